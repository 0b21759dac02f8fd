"""From a file's bytes to declared attrs classes, with every fault found on the way."""
