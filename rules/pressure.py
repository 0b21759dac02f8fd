"""Can gas leak out of the flue?"""

from collections.abc import Iterator

from fluecheck.core import (
    Check,
    Ledger,
    Notice,
    Outcome,
    Point,
    Reading,
    Segment,
    System,
    Undetermined,
    Unmet,
)
from fluecheck.core.flue.pressure import highest_overpressures, pressure_at_inlet
from fluecheck.core.schema.designation import UNCONFIRMED_PRESSURE_CLASSES

OVERPRESSURE_FROM = 1.0  # Pa; less counts as none. The project's choice.
RELIEVE = "or widen or raise the flue until it is under suction"


def flue_pressure(system: System, point: Point, ledger: Ledger) -> Iterator[Outcome | Notice]:
    """A flue under static overpressure is rated for it, or stands outside.

    Under suction a leak draws air in; under pressure it lets gas out, into the building. From
    1 Pa, with wind and cap left out, the pressure must be within the segment's designation. An
    unrated segment passes outside, fails in indoor masonry, and is otherwise undetermined. Fit a
    liner of class P1 or H1, or widen or raise the flue. The flue below the lowest running
    appliance, and an idle one's connector, hold the pressure of the inlet that they are open to.
    """
    for segment, pressure in (*overpressures(system, ledger), *_dead_ends(system, ledger)):
        yield judge_pressure(segment, pressure)
        rated = segment.designation
        if rated and rated.pressure_class in UNCONFIRMED_PRESSURE_CLASSES:
            limit = f"{rated.rated_overpressure:g} Pa"
            message = f"the {limit} of class {rated.pressure_class} is unconfirmed; ask the maker"
            yield Notice("unconfirmed-rating", f"{segment.field}.designation", message)


def overpressures(system: System, ledger: Ledger) -> Iterator[tuple[Segment, float]]:
    """Each segment's highest overpressure."""
    highest = highest_overpressures(ledger)
    for segment in system.flue:
        yield segment, highest[segment.field] + _depression_around(segment, system)


def _dead_ends(system: System, ledger: Ledger) -> Iterator[tuple[Segment, float]]:
    for segment, inlet in system.dead_ends:
        pressure = pressure_at_inlet(ledger, inlet) + _depression_around(segment, system)
        if pressure >= OVERPRESSURE_FROM:
            yield segment, pressure


def _depression_around(segment: Segment, system: System) -> float:
    """Extract fans add to the overpressure in the appliance's room."""
    indoor_connector = segment.kind == "connector" and segment.location != "outside"
    return (indoor_connector or segment.location == "boiler-room") * system.site.room_depression


def judge_pressure(segment: Segment, pressure: float) -> Outcome:
    rated, name = segment.designation, segment.label
    if pressure < OVERPRESSURE_FROM:
        state = (
            f"a suction of {-pressure:.1f} Pa" if pressure < 0 else "no overpressure to speak of"
        )
        return Reading(value=pressure, found=f"At its highest pressure, {name} has {state}")

    found = f"The gas in {name} is at {pressure:.1f} Pa of overpressure"
    outside = segment.location_given and segment.location == "outside"
    location, designation = f"{segment.field}.location", f"{segment.field}.designation"
    if rated:
        letters = f"{rated.pressure_class}{rated.tightness}"
        if pressure <= rated.rated_overpressure and rated.tightness == 2 and not outside:
            found += f", and class {letters} may hold pressure outdoors only"
            if not segment.location_given:
                return Undetermined(found, f"Give {location}", pressure, needs=location)
            return Unmet(found, f"Fit a liner of class {rated.pressure_class}1, {RELIEVE}")
        return Reading(
            value=pressure,
            maximum=rated.rated_overpressure,
            found=f"{found}, and its class is {letters}",
            if_high=f"Fit a liner rated for it (P1 to 200 Pa, H1 to 5000 Pa), {RELIEVE}",
        )
    if outside:
        return Reading(value=pressure, found=f"{found}; it is unrated, but stands outside")
    if not segment.location_given:
        mend = f"Give {location} and designation"
        return Undetermined(f"{found}, and it is unrated", mend, pressure, needs=location)
    if segment.material and segment.material.masonry:
        found += ", and indoor masonry is not gas-tight"
        mend = f"Fit a pressure-tight liner (P1 or H1), {RELIEVE}"
        return Reading(value=pressure, maximum=0.0, found=found, if_high=mend)
    mend = f"Give {designation}, {RELIEVE}"
    return Undetermined(f"{found}, indoors, and it is unrated", mend, pressure, needs=designation)


CHECK = Check(
    id="flue-pressure",
    title="flue pressure",
    unit="Pa",
    measure=flue_pressure,
    at_drawn_flow=True,
    has_own_limits=True,
)
