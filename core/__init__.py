"""The flue-system model, the shared physics and the audit. It names no method and no check.

A plugin is written with the names below.
"""

from fluecheck.core.catalogue import Analysis, Catalogue, Fitting, FuelType, Material
from fluecheck.core.ledger import Ledger, Losses, Skipped, Slice
from fluecheck.core.notes import Notice
from fluecheck.core.plugin import (
    Check,
    Method,
    NotApplicable,
    Outcome,
    Reading,
    Undetermined,
    Unmet,
    hookimpl,
)
from fluecheck.core.profile import Profile, read_profile
from fluecheck.core.sheet import Erratum, Sheet, formula
from fluecheck.core.system import Point, Segment, System

__all__ = [
    "Analysis",
    "Catalogue",
    "Check",
    "Erratum",
    "Fitting",
    "FuelType",
    "Ledger",
    "Losses",
    "Material",
    "Method",
    "NotApplicable",
    "Notice",
    "Outcome",
    "Point",
    "Profile",
    "Reading",
    "Segment",
    "Sheet",
    "Skipped",
    "Slice",
    "System",
    "Undetermined",
    "Unmet",
    "formula",
    "hookimpl",
    "read_profile",
]
