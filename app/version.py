"""The product's version, printed on every report."""

VERSION = "1.0.0"
