"""The flue-system model, the shared physics and the audit. It names no method and no check.

A plugin is written with the names below.
"""

from fluecheck.core.base import units
from fluecheck.core.base.catalogue import Analysis, Catalogue, Fitting, FuelType, Material
from fluecheck.core.base.errors import RefusalError
from fluecheck.core.base.notes import Notice
from fluecheck.core.base.sheet import Erratum, Sheet, formula
from fluecheck.core.flue.design import Design
from fluecheck.core.flue.losses import air_supply_loss, fittings_loss, section_change
from fluecheck.core.flue.march import shared_temperatures
from fluecheck.core.flue.mixing import arrive
from fluecheck.core.model.ledger import Ledger, Losses, Skipped, Slice, Temperatures
from fluecheck.core.model.profile import Profile, read_profile
from fluecheck.core.model.system import Appliance, Load, Point, Segment, System
from fluecheck.core.plugin.hooks import (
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
from fluecheck.core.schema.fields import REQUIRED, choice, flag, quantity, ratio, text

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
