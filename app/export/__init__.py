"""Results as JSON, the JSON Schema, and remedies as case files."""
