"""Vetting what a plugin hands over, so that its slip is its own error and breaks nothing later."""

import re
from collections.abc import Iterable
from math import isclose, isfinite
from typing import Any

import attrs
from attrs import astuple

from fluecheck.core.catalogue import Analysis, Fitting, FuelType, Material
from fluecheck.core.ledger import Ledger
from fluecheck.core.plugin import Check, Method
from fluecheck.core.profile import LIMIT_UNITS
from fluecheck.core.sheet import Erratum, Sheet
from fluecheck.core.system import Load, System
from fluecheck.core.thermo.combustion import COMPONENTS


def vet_description(item: Any) -> None:
    """Of a method, a check, a profile or an entry of a catalogue."""
    if not isinstance(item.id, str) or not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", item.id):
        raise ValueError(f"the id {item.id!r} must be small letters and digits, joined by hyphens")
    vet_texts(item)
    if isinstance(item, Method):
        _vet_table(item.options, f"the options of {item.id}")
        if type(item.revision) is not int or not all(isinstance(e, Erratum) for e in item.errata):
            raise TypeError(f"{item.id} needs a whole number as revision, and Erratum as errata")
    elif isinstance(item, Check):
        if item.unit not in LIMIT_UNITS:
            raise ValueError(f"the unit of {item.id} must be one of {list(LIMIT_UNITS)}")
        for name, table in item.tables.items():
            _vet_table(table, f"the table [{name}]")
    elif not all(isfinite(x) and x >= 0 for x in _figures(item)):
        raise ValueError(f"{item.id} has a figure that is negative or not finite")
    elif isinstance(item, Material) and item.conductivity == 0:
        raise ValueError(f"{item.id} has a conductivity of 0")


def vet_texts(item: Any) -> None:
    """Each field that is declared as text holds text."""
    for field in attrs.fields(type(item)):
        if field.type is str and not isinstance(getattr(item, field.name), str):
            raise TypeError(f"the {field.name} of its {type(item).__name__} must be text")


def _vet_table(table: type, what: str) -> None:
    declared = attrs.has(table) and all("declared" in f.metadata for f in attrs.fields(table))
    if not declared:
        raise TypeError(
            f"{what} must be an attrs class, with each field from quantity() or the like"
        )
    table()


def _figures(item: object) -> Iterable[float]:
    figures: list[float | None] = []
    if isinstance(item, Fitting):
        figures = [item.zeta]
    elif isinstance(item, Material):
        figures = [item.conductivity, item.emissivity, item.roughness, item.usual_thickness]
    elif isinstance(item, FuelType):
        shares = item.composition
        if not isinstance(shares, Analysis) and not set(shares) <= set(COMPONENTS):
            raise ValueError(f"the components of {item.id} must be among {', '.join(COMPONENTS)}")
        figures = [*(astuple(shares) if isinstance(shares, Analysis) else shares.values())]
        figures += [item.air_ratio - 1, item.density]
    return (figure for figure in figures if figure is not None)


def vet_load(load: Load) -> None:
    if not isinstance(load, Load):
        raise TypeError("its restate must return a Load")
    sizes = (load.mass_flow, load.air_flow, load.temperature)
    if not all(size is None or (isfinite(size) and size > 0) for size in sizes):
        raise ValueError("its load has a flow or a temperature that is not a number above 0")


def vet_sheet(sheet: Sheet) -> None:
    for step in sheet.steps:
        if not all(map(isfinite, (step.value, *step.arguments.values()))):
            raise ValueError(f"its step {step.formula.symbol} holds a number that is not finite")
    for note in (*sheet.warnings, *sheet.assumptions):
        vet_texts(note)
    if not all(isinstance(text, str) for text in (*sheet.borrowed, *sheet.unconfirmed)):
        raise TypeError("sheet.borrow and sheet.doubt take text")


def vet_ledger(ledger: Ledger, system: System) -> None:
    if not isinstance(ledger, Ledger):
        raise TypeError("it must return a Ledger or Skipped")
    numbers = [ledger.fan_pressure, ledger.safety_allowance, ledger.occasional_loss or 0.0]
    numbers += [*astuple(ledger.losses), *ledger.values.values()]
    positive = [ledger.air_density, ledger.exit_velocity]
    positive += [] if ledger.mass_flow is None else [ledger.mass_flow]
    lengths: dict[str, float] = {}
    for part in ledger.path:
        segment, *figures = astuple(part, recurse=False)
        numbers += figures
        positive += [part.length, part.gas_density, part.mean_temperature, part.outlet_temperature]
        lengths[segment.field] = lengths.get(segment.field, 0.0) + part.length
    if not all(map(isfinite, numbers + positive)):
        raise ValueError("its ledger holds a number that is not finite")
    if min(positive) <= 0:
        raise ValueError("its ledger holds a length, flow, density or kelvin that is not above 0")
    if not all(isinstance(symbol, str) for symbol in ledger.values):
        raise TypeError("the keys of its ledger's values must be text")
    for segment in system.flue:
        if not isclose(lengths.get(segment.field, 0.0), segment.length, rel_tol=1e-6):
            raise ValueError(f"its path does not cover {segment.field}")
    if list(lengths) != [segment.field for segment in system.flue]:
        raise ValueError("its path must be the connector and then the chimney, in flow order")
