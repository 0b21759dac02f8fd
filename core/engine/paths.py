"""A shared flue as one appliance meets it: its path, the junctions' losses, and what joins it."""

from collections.abc import Collection, Mapping, Sequence

from attrs import evolve

from fluecheck.core.base.catalogue import Fitting
from fluecheck.core.base.sheet import Sheet
from fluecheck.core.flue.mixing import mixed_gas, with_gas
from fluecheck.core.model.system import Appliance, Point, Segment, Stream, System
from fluecheck.core.physics.flow import sudden_narrowing, sudden_widening

JUNCTION = "EN 13384-2, for a square junction; unconfirmed"


def branch_zeta(q: float, a: float) -> float:
    """On the joined flow. q is the branch's share of that, and a the flue's area over the branch's.

    >>> round(branch_zeta(1, 1), 2)
    1.2
    """
    return -0.92 * (1 - q) ** 2 + q**2 * (1.2 - 0.8 * (1 - a**2)) + (2 - 1 / a) * q * (1 - q)


def through_zeta(q: float, a: float) -> float:
    return 0.03 * (1 - q) ** 2 + q**2 * (0.62 + 0.38 * (1 - 1 / a)) + (2 - 1 / a) * q * (1 - q)


def path_of(
    system: System, appliance: Appliance, flows: Mapping[str, float], idle: Collection[str] = ()
) -> System:
    """`flows` are those that enter, by the appliance's field. Those of the `idle` are room air.

    The lowest inlet is like a lone appliance's, so its tee is the case's to list. Each other inlet
    gets its junction as a fitting, and a loss below 0 counts as none.
    """
    lowest = min(one.place for one in system.appliances)
    start, flow, shared = appliance.place, 0.0, []
    for index, segment in enumerate(system.flue):
        here = [one for one in system.appliances if one.joins == segment.field]
        added = sum(flows.get(one.field, 0.0) for one in here)
        flow += added
        if index == start:
            segment = evolve(segment, share=flows[appliance.field] / flow)
        if index >= start and here and index > lowest:
            running = [one for one in here if one.field in flows] or here
            a = segment.inlet.area / sum(_mouth(one, segment, len(running)) for one in running)
            q, entering = added / flow, index == start
            zeta = branch_zeta(q, a) - _step(appliance, q, a) if entering else through_zeta(q, a)
            id = "junction-branch" if entering else "junction-through"
            junction = Fitting(id=id, zeta=max(0.0, zeta), description=id, source=JUNCTION)
            segment = evolve(segment, fittings=(*segment.fittings, junction))
        shared += [segment] * (index >= start)
    path = (*appliance.connector, *shared)
    chimney = tuple(segment for segment in path if segment.kind == "chimney")
    return evolve(
        system,
        burner=appliance.burner,
        burner_given=appliance.burner_given,
        loads=appliance.loads,
        appliances=(evolve(appliance, connector=(), joins=path[0].field),),
        plant=system.loads,
        below=system.height - sum(segment.rise for segment in chimney),
        idle=tuple(one for one in system.appliances if one.field in idle or one.field not in flows),
        connector=tuple(segment for segment in path if segment.kind == "connector"),
        chimney=chimney,
        fan=system.fan if chimney[0].field == system.chimney[0].field else None,
    )


def dead_ends(system: System, running: Sequence[Appliance]) -> tuple[tuple[Segment, str], ...]:
    """The flue below the lowest of `running`, which comes first, and the idle ones' connectors."""
    lowest = running[0]
    found = [(segment, lowest.joins) for segment in system.flue[: lowest.place]]
    for idle in (one for one in system.appliances if one not in running):
        found += [(segment, inlet_met(idle, lowest)) for segment in idle.connector]
    return tuple(found)


def inlet_met(idle: Appliance, lowest: Appliance) -> str:
    """Where an idle appliance meets moving gas: at its inlet, or the lowest running one's."""
    return idle.joins if idle.place > lowest.place else lowest.joins


def _mouth(appliance: Appliance, segment: Segment, count: int) -> float:
    return (
        appliance.connector[-1].outlet.area if appliance.connector else segment.inlet.area / count
    )


def _step(appliance: Appliance, q: float, a: float) -> float:
    """What a method charges already for the change of section, on the joined flow."""
    if not appliance.connector:
        return 0.0
    if q * a >= 1:
        return sudden_widening(A_1=1, A_2=q * a, q_1=(q * a) ** 2)
    return sudden_narrowing(A_1=1, A_2=q * a, q_2=1)


def with_inflows(system: System, point: Point, inflows: Mapping[str, Sequence[Stream]]) -> Point:
    """`inflows` are by segment. The point learns the flow and the gas in each."""
    load, mixed, quiet = point.load, {}, Sheet(recording=False)
    stream = Stream(point.mass_flow, load.gas, point.gas_temperature)
    on_path = {s.field: tuple(inflows[s.field]) for s in system.flue if inflows.get(s.field)}
    for segment in system.flue:
        if added := on_path.get(segment.field):
            mass_flow = stream.mass_flow + sum(one.mass_flow for one in added)
            stream = Stream(mass_flow, mixed_gas([stream, *added]), stream.temperature)
            load = with_gas(load, stream, system.fuel, system.site, quiet)
        if load is not point.load:
            mixed[segment.field] = load
    return evolve(point, inflows=on_path, mixed=mixed) if on_path else point
