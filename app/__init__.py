"""Audit a chimney by several calculation methods, with every figure traceable.

The names below are the public interface. Plugins use those of `fluecheck.core`.
"""

from fluecheck.api import Audit, Case, InputError, ReportError, audit, load, render, to_json
from fluecheck.version import VERSION as __version__

__all__ = [
    "Audit",
    "Case",
    "InputError",
    "ReportError",
    "__version__",
    "audit",
    "load",
    "render",
    "to_json",
]
