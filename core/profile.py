"""A profile: the governing method, and the limits that a flue must meet. It is data, in TOML."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from attrs import asdict, evolve, frozen

from fluecheck.core.case import BURNERS
from fluecheck.core.faults import InputError
from fluecheck.core.notes import Log
from fluecheck.core.reading import units as u
from fluecheck.core.reading.document import read_document
from fluecheck.core.reading.fields import Range, amount, choice, flag, quantity, tables, text
from fluecheck.core.reading.quantity import Amount
from fluecheck.core.reading.tables import read_table
from fluecheck.core.system import System


def _limit(help: str) -> Any:
    return amount(
        Range(u.RATIO, "-100", "100"),
        Range(u.PRESSURE, "-100 kPa", "100 kPa"),
        Range(u.TEMPERATURE_DIFFERENCE, "-1000 K", "1000 K"),
        Range(u.VELOCITY, "0 m/s", "300 m/s"),
        help=help,
    )


@frozen(kw_only=True)
class Limits:
    minimum: Amount | None = _limit("In a unit of the check's reading.")
    maximum: Amount | None = _limit("Likewise.")
    source: str = text("Where the limits come from.", "")


@frozen(kw_only=True)
class Band(Limits):
    """Limits that replace a rule's own where all of the conditions hold."""

    heat_input_below: float | None = quantity(u.POWER, "1 kW", "10 GW", "At nominal load.")
    height_below: float | None = quantity(u.LENGTH, "0 m", "450 m", "Of the chimney.")
    burner: str | None = choice(BURNERS, "The appliance's.")
    mechanical_draught: bool | None = flag("Whether a fan drives the gas through the flue.")

    def holds_for(self, system: System) -> bool | None:
        """None where the case does not say enough."""
        load = system.loads[0]
        if (
            self.burner not in (None, system.burner)
            or self.mechanical_draught not in (None, bool(load.outlet_pressure))
            or (self.height_below is not None and system.height >= self.height_below)
        ):
            return False
        if self.heat_input_below is None:
            return True
        return None if load.heat_input is None else load.heat_input < self.heat_input_below


@frozen(kw_only=True)
class Rule(Limits):
    check: str = text("A check's id.", "")
    severity: str = choice(("required", "advisory"), "Only required rules decide.", "required")
    points: str = choice(("all", "nominal", "low", "warm", "cold"), "Where it is judged.", "all")
    marginal: Amount | None = _limit("A reading this near to a limit is flagged.")
    band: tuple[Band, ...] = tables(Band, 20, "Other limits for some plant. The first counts.")

    def covers(self, point: str) -> bool:
        return self.points == "all" or self.points in point.split("-")

    def limits_for(self, system: System) -> list[Limits]:
        """The limits in force: several where the case does not say which are."""
        possible: list[Limits] = []
        for band in self.band:
            holds = band.holds_for(system)
            if holds is not False:
                possible.append(band)
            if holds:
                return possible
        return [*possible, self]


@frozen(kw_only=True)
class Profile:
    id: str = text("Its name.", "")
    revision: str = text("Printed in the report.", "1")
    title: str = text("One line on what it is for.", "")
    method: str = text("The governing method.", "")
    rule: tuple[Rule, ...] = tables(Rule, 200, "One for each check.")


def read_profile(path: Path, base: Profile | None = None) -> Profile:
    """The profile in a file. It keeps those rules of `base` that it does not replace."""
    return profile_from(read_document(path), str(path), base)


def profile_from(document: Mapping[str, Any], file: str, base: Profile | None = None) -> Profile:
    log = Log()
    profile = read_table(Profile, document, "", log)
    for key in ("id", "method"):
        if not getattr(profile, key):
            log.missing(key, "Give it")
    for index, rule in enumerate(profile.rule):
        if not rule.check:
            log.missing(f"rule[{index}].check", "Name a check")
        elif any(rule.check == earlier.check for earlier in profile.rule[:index]):
            log.fault(f"rule[{index}].check", "has a rule already", "Keep one")
    if log.faults:
        raise InputError(file, log.faults)
    inherited = base.rule if base else ()
    rules = {rule.check: rule for rule in (*inherited, *profile.rule)}
    return evolve(profile, rule=tuple(rules.values()))


def profile_document(profile: Profile) -> dict[str, Any]:
    """The whole profile as tables, which `profile_from` reads back exactly."""
    plain = {"heat_input_below": u.POWER, "height_below": u.LENGTH}

    def written(table: object, field: Any, value: Any) -> Any:
        if field is not None and field.name in plain and value is not None:
            value = Amount(value, plain[field.name])
        if not isinstance(value, Amount):
            return list(value) if isinstance(value, tuple) else value
        si = (unit for unit in value.dimension.spellings if value.dimension.to_si(1, unit) == 1)
        return f"{value.value!r} {next(si, '')}".strip()

    return asdict(profile, value_serializer=written)
