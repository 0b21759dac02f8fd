"""The case as given, and its reader."""
