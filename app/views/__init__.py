"""A result as plain rows and sentences, for the terminal, the page and the report alike."""
