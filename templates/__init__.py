"""The reports' templates and style sheet, and the starter case."""
