"""The reference cases that `fluecheck validate` runs."""
