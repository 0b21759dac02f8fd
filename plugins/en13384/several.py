"""Part 2's flow condition: the flows that a shared flue really draws. It is unvalidated."""

from collections.abc import Iterator, Mapping, Sequence
from math import copysign, sqrt
from typing import NamedTuple

from attrs import evolve

from fluecheck.core import (
    Appliance,
    Check,
    Load,
    NotApplicable,
    Notice,
    Outcome,
    Reading,
    Segment,
    Sheet,
    Slice,
    System,
    Undetermined,
    Unmet,
)
from fluecheck.core.base.constants import celsius
from fluecheck.core.engine.paths import path_of
from fluecheck.core.flue.duct import NotSettledError
from fluecheck.core.flue.mixing import mix, room_air
from fluecheck.core.model.duties import Duty
from fluecheck.core.model.system import Stream
from fluecheck.core.resolve.appliances import states
from fluecheck.plugins.en13384.appliance import restate
from fluecheck.plugins.en13384.days import design_day
from fluecheck.plugins.en13384.gas import Gas, coefficients
from fluecheck.plugins.en13384.pressures import dynamic_pressure, segment_losses
from fluecheck.plugins.en13384.temperatures import Flue

SETTLED, MOST_ITERATIONS = 1e-3, 60  # of a declared flow
TRICKLE = 0.01  # of a declared flow: the least that a duct is worked at
LEAST_NEED = 0.1  # Pa, so that an appliance has some resistance
MOST_STOREYS = 5


class Branch(NamedTuple):
    appliance: Appliance
    load: Load  # if idle, its nominal one
    declared: float  # kg/s
    stream: Stream  # what it lets in, at that flow
    running: bool


class Duct(NamedTuple):
    """At fixed temperatures it draws `lift`, less `resistance` times the flow squared."""

    lift: float
    resistance: float


def flows(system: System) -> Iterator[Outcome | Notice]:
    """On the warm day, each running appliance gets its flow, and no idle one gets backflow.

    The flows are solved until the draught at each inlet is what its appliance needs, taken as P_W
    and P_B times the square of its flow over the declared one. An idle appliance with no valve lets
    room air in. The reading is the least such share. Raise or widen the flue, or fit valves.
    """
    if any(load.outlet_pressure for one in system.appliances for load in one.loads) or system.fan:
        yield NotApplicable("A fan sets the flows, so the balance and backflow decide")
        return
    if len({one.joins for one in system.appliances}) > MOST_STOREYS:
        yield Notice("formula-range", "appliance", "EN 13384-2 covers five storeys at the most")
    if len({(segment.inlet, segment.outlet, segment.wall) for segment in system.chimney}) > 1:
        yield Notice("formula-range", "chimney", "EN 13384-2 is for one bore and one wall")
    for state, running in states(system.appliances).items():
        branches = _branches(system, {one.field: load for one, load in running})
        if isinstance(branches, Undetermined):
            yield branches
            continue
        try:
            solved = solve(system, branches)
        except NotSettledError as error:
            yield Undetermined(f"At {state}, {error}", "Judge it by physics")
            continue
        for branch in branches:
            name, x = branch.appliance.name, solved[branch.appliance.field] / branch.declared
            if branch.running:
                found = f"At {state}, {name} gets {100 * x:.1f} % of its flow"
                yield Reading(value=x, found=found, if_low="Raise or widen the flue, or fit valves")
            elif x < 0:
                yield Unmet(f"At {state}, gas flows back through {name}", "Fit a non-return valve")


def _branches(system: System, running: Mapping[str, Load]) -> list[Branch] | Undetermined:
    branches = []
    for one in system.appliances:
        if one.field in running or not one.non_return_valve:
            view, quiet = path_of(system, one, {one.field: 1.0}), Sheet(recording=False)
            load = restate(
                view, running.get(one.field, one.loads[0]), system.options["en13384"], quiet
            )
            if load.mass_flow is None or load.temperature is None or load.required_draught is None:
                lacks = load.missing or (f"{one.field}.required_draught",)
                return Undetermined(f"The case lacks {' and '.join(lacks)}", "Give it")
            stream = Stream(load.mass_flow, load.gas, load.temperature)
            stream = stream if one.field in running else room_air(load.mass_flow, system.site)
            branches.append(Branch(one, load, load.mass_flow, stream, one.field in running))
    return branches


def solve(system: System, branches: Sequence[Branch]) -> dict[str, float]:
    """Each one's kg/s, by field. Temperatures and flows are worked in turn."""
    found = {b.appliance.field: b.declared * (1.0 if b.running else 0.3) for b in branches}
    for _ in range(MOST_ITERATIONS):
        ducts, P_L = _ducts(system, branches, found)
        new = _balanced(system, branches, ducts, P_L)
        if all(
            abs(new[b.appliance.field] - found[b.appliance.field]) < SETTLED * b.declared
            for b in branches
        ):
            return new
        found = {field: (flow + new[field]) / 2 for field, flow in found.items()}
    raise NotSettledError("the flows do not converge")


def _ducts(
    system: System, branches: Sequence[Branch], found: Mapping[str, float]
) -> tuple[dict[str, Duct], float]:
    """Each appliance with its connector, and each shared segment, by field; and the wind."""
    entering = {
        b.appliance.field: max(found[b.appliance.field], TRICKLE * b.declared) for b in branches
    }
    quiet, options, ducts = Sheet(recording=False), system.options["en13384"], {}
    row = coefficients(system, quiet)
    warm = Duty.of(system, "nominal-warm", branches[0].load, system.site.air_temperature).point
    assert warm
    day = design_day(system, warm, options, quiet)

    def work(view: System, segment: Segment, stream: Stream) -> tuple[Slice, Duct]:
        m, load = stream.mass_flow, evolve(warm.load, gas=stream.gas)
        sigma = 100 * stream.gas.dry("CO2")
        gas, point = Gas(load, row, sigma), evolve(warm, load=load, mass_flow=m)
        flue = Flue(
            system=view, point=point, options=options, day=day, gas=gas, R=gas.constant(quiet)
        )
        T = flue.temperatures(segment, celsius(stream.temperature), quiet)
        part = segment_losses(flue, segment, T, None, quiet)
        P_E = part.loss
        if segment is view.chimney[-1]:
            P_E += system.outlet_zeta * part.outlet_dynamic_pressure
        return part, Duct(part.buoyancy, day.S_E * P_E / m**2)

    arriving: dict[str, list[Stream]] = {}
    views = {b.appliance.field: path_of(system, b.appliance, entering) for b in branches}
    for branch in branches:
        one, view = branch.appliance, views[branch.appliance.field]
        stream = branch.stream._replace(mass_flow=entering[one.field])
        need = max(LEAST_NEED, (branch.load.required_draught or 0.0) + branch.load.air_supply_loss)
        lift, resistance = -system.site.room_depression, need / branch.declared**2
        for segment in view.flue[: len(one.connector)]:
            part, duct = work(view, segment, stream)
            lift, resistance = lift + duct.lift, resistance + duct.resistance
            stream = stream._replace(temperature=part.outlet_temperature)
        inlet = view.flue[len(one.connector)]
        zeta = sum(fitting.zeta for fitting in inlet.fittings if fitting.id == "junction-branch")
        q = dynamic_pressure(
            1 / inlet.share, warm.gas_density(stream.temperature), inlet.inlet.area
        )
        ducts[one.field] = Duct(lift, resistance + day.S_E * zeta * q)
        arriving.setdefault(one.joins, []).append(stream)

    lowest = min((b.appliance for b in branches), key=lambda one: one.place)
    view, below = views[lowest.field], list[Stream]()
    for segment in view.flue[len(lowest.connector) :]:
        stream = mix([*below, *arriving.get(segment.field, [])], quiet)
        part, ducts[segment.field] = work(view, segment, stream)
        below = [stream._replace(temperature=part.outlet_temperature)]
    return ducts, day.P_L


def _balanced(
    system: System, branches: Sequence[Branch], ducts: Mapping[str, Duct], P_L: float
) -> dict[str, float]:
    """The draught at the lowest inlet is sought that leaves just the wind's at the outlet."""
    found: dict[str, float] = {}

    def at_the_outlet(P_Z: float) -> float:
        m = 0.0
        for segment in (segment for segment in system.flue if segment.field in ducts):
            for field in (
                b.appliance.field for b in branches if b.appliance.joins == segment.field
            ):
                pull = P_Z + ducts[field].lift
                found[field] = copysign(sqrt(abs(pull) / ducts[field].resistance), pull)
                m += found[field]
            P_Z -= ducts[segment.field].lift - ducts[segment.field].resistance * m * abs(m)
            P_Z = max(-1e9, min(P_Z, 1e9))
        return P_Z + P_L

    low, high = -1e4, 1e4
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (low, middle) if at_the_outlet(middle) > 0 else (middle, high)
    return found


CHECK = Check(
    id="en13384-flows",
    title="flow of each appliance",
    unit="",
    inspect=flows,
    only_if=lambda system: len(system.appliances) > 1,
    source="EN 13384-2, as its summary and other programs restate it",
    limits="It is unvalidated: no worked result of EN 13384-2 was found",
)
