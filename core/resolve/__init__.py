"""From a case as given to a system: checks across fields, defaults, and the flue gas."""
