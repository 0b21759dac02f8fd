"""A screen for vortex shedding: the check, and the same as a stand-alone calculation."""
