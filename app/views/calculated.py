"""A stand-alone calculation in words and as JSON."""

from fluecheck.core.base import units
from fluecheck.core.engine.calculations import Calculated, example_of
from fluecheck.core.plugin.discovery import BUILT_IN
from fluecheck.core.plugin.hooks import Calculation, Result
from fluecheck.views import typeset

AS_THEY_ARE = ("°C", "%")  # results hold these, and not SI
_DIMENSIONS = [one for one in vars(units).values() if isinstance(one, units.Dimension)]


def command_for(calculation: Calculation) -> str:
    pairs = (f'"{key}={value}"' for key, value in example_of(calculation).items())
    return f"fluecheck calc {calculation.id} {' '.join(pairs)}"


def figure(result: Result) -> str:
    """In the unit that it names.

    >>> figure(Result("bore_m", 0.048, "", "mm")), figure(Result("load_w_m2", 2e4, "", "W/cm²"))
    ('48 mm', '2 W/cm²')
    """
    if isinstance(result.value, str):
        return result.value
    size = 1e4 if result.unit == "W/cm²" else 1.0
    if result.unit and result.unit not in AS_THEY_ARE:
        size = next((scale[0] for one in _DIMENSIONS if (scale := one.scale(result.unit))), size)
    return f"{typeset.digits(result.value / size)} {result.unit}".strip()


def notes(result: Calculated) -> list[tuple[str, str]]:
    """Leads and sentences."""
    sheet, state = result.sheet, "left as printed" if result.as_published else "corrected"
    items = [
        (f"Warning {w.code}", f"{w.field}: {w.message}." if w.field else f"{w.message}.")
        for w in sheet.warnings
    ]
    items.append(("Assumed", "; ".join(f"{a.field} = {a.value}" for a in sheet.assumptions)))
    for e in result.calculation.errata:
        effect = f" Here it is {state}." if e in sheet.errata else ""
        told = f"{e.place}. Printed: {e.printed}. Read as: {e.corrected}. {e.reason}{effect}"
        items.append((f"Erratum {e.id}", told))
    origin = "" if result.origin == BUILT_IN else f" From {result.origin}."
    items.append(("Source", f"{result.calculation.source}.{origin}"))
    return [(lead, text) for lead, text in items if text]
