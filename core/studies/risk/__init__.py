"""How sure a verdict is, given uncertain inputs."""
