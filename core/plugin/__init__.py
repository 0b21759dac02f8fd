"""Hooks, the registry, and the validation of what plugins return."""
