"""A screen for dispersion: the check, and the same as a stand-alone calculation."""
