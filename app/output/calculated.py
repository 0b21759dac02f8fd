"""A stand-alone calculation in words and as JSON."""

from typing import Any

from attrs import asdict

from fluecheck.core.calculate import Calculated, example_of
from fluecheck.core.discovery import BUILT_IN
from fluecheck.core.plugin import Calculation, Result
from fluecheck.core.reading import units
from fluecheck.output import typeset
from fluecheck.output.data import FORMAT, steps_data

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


def calculated_data(result: Calculated) -> dict[str, Any]:
    calculation, sheet = result.calculation, result.sheet
    return {
        "format": FORMAT,
        "calc": calculation.id,
        "revision": calculation.revision,
        "source": calculation.source,
        "as_published": result.as_published,
        "inputs": dict(result.given),
        "results": {one.key: one.value for one in result.results},
        "warnings": [
            {"code": w.code, "field": w.field, "message": w.message} for w in sheet.warnings
        ],
        "assumptions": [
            {"field": a.field, "value": a.value, "origin": a.origin} for a in sheet.assumptions
        ],
        "errata": [asdict(erratum) for erratum in calculation.errata],
        "sheet": steps_data(sheet.steps),
    }
