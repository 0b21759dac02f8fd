"""The example cases. They are installed too, for the local page."""
