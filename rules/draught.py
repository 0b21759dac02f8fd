"""Is there enough draught, and not too much?"""

from collections.abc import Iterator

from attrs import asdict, evolve

from fluecheck.core import (
    Check,
    Ledger,
    NotApplicable,
    Outcome,
    Point,
    Reading,
    System,
    Undetermined,
)

LOSSES_AND_MENDS = {
    "air_supply": ("the air supply", "enlarge the air openings, or relieve the room's depression"),
    "appliance": ("the appliance's own need", "raise the chimney, or fit an exhaust fan"),
    "connector": ("the connector", "shorten or widen it, or take bends out"),
    "chimney_friction": ("the chimney's friction", "widen the bore, or give it a smoother liner"),
    "chimney_fittings": ("the chimney's fittings", "ease its bends and changes of section"),
    "exit": ("the exit", "widen the top, or remove the cap"),
    "other": ("the wind", "raise the outlet clear of the roof and of nearby buildings"),
}


def draught_reserve(system: System, point: Point, ledger: Ledger) -> Iterator[Outcome]:
    """The draught, with any fan pressure, exceeds all losses by a reserve.

    The reserve covers what a calculation cannot know: soot, leaks, a warm still day. Without it
    the appliance may burn badly or spill gas into the room. Cut the largest loss, raise the
    chimney, or keep its gas hotter.
    """
    if ledger.draught_reserve is None:
        yield NotApplicable("Nothing is lost, so the balance alone decides")
        return
    found = f"{_driving(ledger)} meets losses of {ledger.losses.total:.1f} Pa"
    reading = Reading(value=ledger.draught_reserve, found=found, if_low=_mend(ledger))
    yield _unless_pressure_is_unknown(reading, system, point)


def draught_balance(system: System, point: Point, ledger: Ledger) -> Iterator[Outcome]:
    """The draught, with any fan pressure, covers all losses and the method's own allowance.

    This is each text's own test, with its own safety factor. The mends are the reserve's.
    """
    found = f"{_driving(ledger)} meets losses of {ledger.losses.total:.1f} Pa"
    if ledger.safety_allowance:
        found += f" and an allowance of {ledger.safety_allowance:.1f} Pa"
    reading = Reading(value=ledger.balance, found=found, if_low=_mend(ledger))
    yield _unless_pressure_is_unknown(reading, system, point)


def max_draught(system: System, point: Point, ledger: Ledger) -> Iterator[Outcome]:
    """The suction left at the appliance's outlet is no more than the appliance tolerates.

    Too much draught overfires a stove and can lift a flame. Wind and extract fans are left out,
    since they are not always there. Fit a draught regulator or a damper.
    """
    if point.load.max_draught is None:
        yield NotApplicable("The appliance declares no max_draught")
        return
    steady = ledger.losses.total - point.site.wind_pressure - point.site.room_depression
    suction = ledger.theoretical_draught - (steady - ledger.losses.appliance)
    yield Reading(
        value=suction,
        maximum=point.load.max_draught,
        found=f"The chimney pulls {suction:.1f} Pa at the appliance's outlet",
        if_high="Fit a draught regulator or a damper, or narrow the outlet",
    )


def _has_max_draught(system: System) -> NotApplicable | None:
    if all(load.max_draught is None for load in system.loads):
        return NotApplicable("The appliance declares no max_draught")
    return None


def _driving(ledger: Ledger) -> str:
    fan = f", with {ledger.fan_pressure:.1f} Pa from the fan," if ledger.fan_pressure else ""
    return f"A draught of {ledger.theoretical_draught:.1f} Pa{fan}"


def _mend(ledger: Ledger) -> str:
    if ledger.theoretical_draught + ledger.fan_pressure <= 0:
        return "The flue does not draw at all: raise it, insulate it, or fit an exhaust fan"
    line, loss = max(asdict(ledger.losses).items(), key=lambda item: item[1])
    what, mend = LOSSES_AND_MENDS[line]
    return f"The largest loss is {what}, {loss:.1f} Pa: {mend}. Hotter gas draws harder too"


def _unless_pressure_is_unknown(reading: Reading, system: System, point: Point) -> Outcome:
    """An atmospheric appliance needs some suction, so with 0 it can fail but not pass."""
    load = point.load
    if load.required_draught is not None or load.outlet_pressure is not None:
        return reading
    found = f"{reading.found}, but what the appliance needs is not given"
    missing = "appliance.required_draught or appliance.outlet_pressure, from the data sheet"
    if system.burner_given and system.burner == "atmospheric":
        return evolve(reading, found=found, missing=missing)
    return Undetermined(found, f"Give {missing}", reading.value)


CHECKS = (
    Check(id="draught-reserve", title="draught reserve", unit="", measure=draught_reserve),
    Check(id="draught-balance", title="draught balance", unit="Pa", measure=draught_balance),
    Check(
        id="max-draught",
        title="greatest draught",
        unit="Pa",
        measure=max_draught,
        screen=_has_max_draught,
    ),
)
