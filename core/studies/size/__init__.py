"""Sizing: the sources' own designs, the mends of a chimney, and the map of height and bore."""
