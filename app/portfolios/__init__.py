"""A portfolio: a sheet with a chimney in each row, in, and a row of results for each, out."""
