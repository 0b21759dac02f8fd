"""The forms of an audit: JSON, terminal and report. None of them holds any engineering."""
