"""Constants, units, geometry, errors, notes and the calculation sheet."""
