"""The report in HTML and PDF, with its drawing and charts."""
