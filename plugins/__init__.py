"""The built-in methods, a package for each, and the catalogue."""
