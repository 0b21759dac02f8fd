"""Pure correlations. They know nothing of a case."""
