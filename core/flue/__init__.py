"""Gas along one run of pipe."""
