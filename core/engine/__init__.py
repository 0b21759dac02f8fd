"""The flow network, its solver, and the verdict."""
