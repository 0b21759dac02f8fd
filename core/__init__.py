"""The flue-system model, the shared physics and the audit. It names no method and no check.

A plugin is written with the names below.
"""

from fluecheck.core.catalogue import Analysis, Catalogue, Fitting, FuelType, Material
from fluecheck.core.design import Design
from fluecheck.core.faults import RefusalError
from fluecheck.core.ledger import Ledger, Losses, Skipped, Slice, Temperatures
from fluecheck.core.mixing import arrive
from fluecheck.core.notes import Notice
from fluecheck.core.plugin import (
    Calculation,
    Chart,
    Check,
    Detail,
    Met,
    Method,
    NotApplicable,
    Outcome,
    Reading,
    Result,
    Translation,
    Undetermined,
    Unmet,
    hookimpl,
)
from fluecheck.core.profile import Profile, read_profile
from fluecheck.core.reading import units
from fluecheck.core.reading.fields import REQUIRED, choice, flag, quantity, ratio, text
from fluecheck.core.sheet import Erratum, Sheet, formula
from fluecheck.core.system import Appliance, Load, Point, Segment, System
from fluecheck.core.thermo.losses import air_supply_loss, fittings_loss, section_change
from fluecheck.core.thermo.march import shared_temperatures

__all__ = [
    "REQUIRED",
    "Analysis",
    "Appliance",
    "Calculation",
    "Catalogue",
    "Chart",
    "Check",
    "Design",
    "Detail",
    "Erratum",
    "Fitting",
    "FuelType",
    "Ledger",
    "Load",
    "Losses",
    "Material",
    "Met",
    "Method",
    "NotApplicable",
    "Notice",
    "Outcome",
    "Point",
    "Profile",
    "Reading",
    "RefusalError",
    "Result",
    "Segment",
    "Sheet",
    "Skipped",
    "Slice",
    "System",
    "Temperatures",
    "Translation",
    "Undetermined",
    "Unmet",
    "air_supply_loss",
    "arrive",
    "choice",
    "fittings_loss",
    "flag",
    "formula",
    "hookimpl",
    "quantity",
    "ratio",
    "read_profile",
    "section_change",
    "shared_temperatures",
    "text",
    "units",
]
