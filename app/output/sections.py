"""An audit arranged into the report's tables."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from attrs import evolve

from fluecheck.core.audit import Audit
from fluecheck.core.constants import celsius
from fluecheck.core.ledger import Ledger
from fluecheck.core.notes import Notice
from fluecheck.core.pressure import highest_overpressures
from fluecheck.core.sheet import Erratum, Step
from fluecheck.core.system import Segment
from fluecheck.output import words
from fluecheck.output.data import flue_gas_data

FLUE_GAS = {  # JSON key: label, format
    "heat_input_kw": ("Heat input, on the lower heating value, kW", ".1f"),
    "air_ratio": ("Air ratio", ".3f"),
    "mass_flow_kg_s": ("Mass flow, kg/s", ".4g"),
    "normal_flow_m3_s": ("Normal flow, wet, m³/s", ".4g"),
    "normal_density_kg_m3": ("Normal density, kg/m³", ".3f"),
    "o2_dry_percent": ("O₂, dry, %", ".1f"),
    "co2_dry_percent": ("CO₂, dry, %", ".1f"),
    "h2o_percent": ("H₂O, %", ".1f"),
    "flue_loss_percent": ("Flue loss, %", ".1f"),
    "water_dew_point_c": ("Water dew point, °C", ".1f"),
    "acid_dew_point_c": ("Acid dew point, °C", ".1f"),
}


class Input(NamedTuple):
    key: str
    value: str
    origin: str  # empty where the case gives it


class Working(NamedTuple):
    """One sheet: its title, the segments that it worked, and its steps by heading."""

    title: str
    segments: list[list[str]]
    groups: list[tuple[str, list[Step]]]


def inputs(result: Audit) -> dict[str, list[Input]]:
    """What was given and what was assumed, by table."""
    entries = [(field, value, "") for field, value in result.case.given.items() if "." in field]
    entries += [(a.field, a.value, a.origin) for a in result.assumptions]
    system = result.system
    order = ["site", "fuel", "appliance", *(s.field for s in system.air_duct + system.flue)]
    tables: dict[str, list[Input]] = {table: [] for table in order}
    for field, value, origin in entries:
        table, _, key = field.partition(".")
        if table in ("air_duct", "connector", "chimney"):  # written once, in single brackets
            table += "[0]"
        if table != "project" and not table.startswith("waiver"):
            tables.setdefault(table, []).append(Input(key or table, value, origin))
    return {table: rows for table, rows in tables.items() if rows}


def flue_gas(result: Audit) -> list[list[str]]:
    states = [flue_gas_data(load) for load in result.system.loads]
    return [
        [label, *(words.NONE if gas[key] is None else f"{gas[key]:z{form}}" for gas in states)]
        for key, (label, form) in FLUE_GAS.items()
    ]


def workings(result: Audit) -> Iterator[Working]:
    """Combustion, then the sheet behind each required check and each missed advisory."""
    shown = [f for f in result.checks if f.severity == "required" or f.verdict != "pass"]
    wanted = [(result.governing_method, words.draught_point(result))]
    wanted += [(f.method, f.point) for f in shown if f.point]
    runs = {key: result.runs[key[0]][key[1]] for key in wanted if key[0] in result.runs}

    system = result.system
    steps = list(system.fuel.steps if system.fuel else ())
    for load in system.loads:
        if any(point.startswith(f"{load.state}-") for _, point in runs):
            steps += load.steps
    yield Working("Combustion" if system.fuel else "Standard gas", [], _grouped(steps))
    for (method, point), run in runs.items():
        if run.ledger:
            rows = _along(system.flue, run.ledger)
            yield Working(f"Method {method} at {point}", rows, _grouped(run.sheet.steps))


def warnings(result: Audit) -> list[tuple[Notice, list[str]]]:
    """Each warning once, with the methods that raised it."""
    methods: dict[Notice, list[str]] = {}
    for warning in result.warnings:
        raised_by = methods.setdefault(evolve(warning, method=None), [])
        raised_by += [warning.method] if warning.method else []
    return list(methods.items())


def errata(result: Audit) -> list[Erratum]:
    """Those that touched a figure."""
    sheets = (run.sheet for runs in result.runs.values() for run in runs.values() if run.ledger)
    return list(dict.fromkeys(erratum for sheet in sheets for erratum in sheet.errata))


def borrowed(result: Audit, method: str) -> list[str]:
    return list(
        dict.fromkeys(x for run in result.runs[method].values() for x in run.sheet.borrowed)
    )


def skips(result: Audit, method: str) -> dict[str, list[str]]:
    """The points that a method has no result at, by reason."""
    points: dict[str, list[str]] = {}
    for point, run in result.runs[method].items():
        if not run.ledger:
            points.setdefault(run.reason, []).append(point)
    return points


def _grouped(steps: list[Step]) -> list[tuple[str, list[Step]]]:
    return [(heading, list(group)) for heading, group in groupby(steps, lambda s: s.heading)]


def _along(flue: tuple[Segment, ...], ledger: Ledger) -> list[list[str]]:
    pressures, rows = highest_overpressures(ledger), []
    for segment in flue:
        parts = ledger.slices_of(segment)
        figures = (
            celsius(parts[0].inlet_temperature),
            celsius(parts[-1].outlet_temperature),
            celsius(ledger.wall_temperature_of(segment)),
            sum(part.buoyancy for part in parts),
            sum(part.loss for part in parts),
            pressures[segment.field],
        )
        rows.append([segment.label, *(f"{figure:z.1f}" for figure in figures)])
    return rows
