"""The one solver: the flows at which the suction at each inlet is what its branch needs.

The method calculates the network at the flows so far, and a sketch proposes better ones.
"""

from collections.abc import Mapping, Sequence
from math import hypot, inf
from operator import mul

from fluecheck.core.base.errors import NoResultError
from fluecheck.core.engine.elements import diluted_from, idle_resistance, inlet_met, own_flow
from fluecheck.core.engine.network import Network
from fluecheck.core.engine.sketch import Inlet, proposed_flows
from fluecheck.core.flue.pressure import pressures_over_the_room
from fluecheck.core.model.result import Run
from fluecheck.core.model.system import Appliance, Site

SETTLED = 0.01  # Pa, for each flow that is solved
NEARLY_SETTLED = 0.1  # Pa at the most. It serves too where a jump in a method's law allows no less
PATIENCE, MOST_ITERATIONS, MOST_RETREATS = 12, 60, 6
TRICKLE = 0.02  # of its own gas: a running appliance that gets no more has stalled

Vector = list[float]


def solve(
    network: Network, free: Sequence[Appliance], paths: list[Run], flows: Mapping[str, float]
) -> tuple[list[Run], dict[str, float]]:
    """The paths, and the flows of the `free` appliances. It starts from paths at other `flows`."""
    eased, steering = _against(paths[0].system.site) - _against(network.plant.site), Steering()
    for count in range(MOST_ITERATIONS):
        inlets = _inlets(network, free, paths, flows, eased)
        moving = [one for one in inlets if one.resistance < inf]
        within = NEARLY_SETTLED if count > PATIENCE else min(SETTLED * len(free), NEARLY_SETTLED)
        if not eased and all(_is_settled(one, within) for one in moving):
            return paths, {one.field: one.flow for one in moving}
        proposed = proposed_flows(inlets, paths[0])
        wanted = [_bounded(one, proposed[one.field]) for one in moving]
        better = wanted if eased else steering.toward([one.flow for one in moving], wanted)
        flows = {
            one.field: one.least if aim == one.least else _bounded(one, flow)
            for one, aim, flow in zip(moving, wanted, better, strict=True)
        }
        (paths, flows), eased = _as_far_as_possible(network, moving, flows, paths), 0.0
    raise NoResultError("the flow that the chimney draws does not converge")


def _against(site: Site) -> float:
    return site.wind_pressure + site.room_depression


def _is_settled(inlet: Inlet, within: float) -> bool:
    """A branch that gets nothing may be short of suction."""
    return inlet.surplus < within and (inlet.surplus > -within or inlet.flow <= inlet.least)


def _bounded(inlet: Inlet, flow: float) -> float:
    """Gas that is less diluted draws better, so a running appliance does not stall in one step."""
    gas = inlet.least / TRICKLE
    return max(flow, min(gas, 0.7 * inlet.flow) if inlet.flow > gas / 2 else inlet.least)


def _as_far_as_possible(
    network: Network, inlets: Sequence[Inlet], flows: dict[str, float], paths: Sequence[Run]
) -> tuple[list[Run], dict[str, float]]:
    """Where the method has no result, as past the end of a fan's curve, the step is halved."""
    quiet = paths[0].sheet.blank(quiet=True)
    for _ in range(MOST_RETREATS):
        try:
            return network.at(flows, quiet), flows
        except NoResultError:
            flows = {one.field: (one.flow + flows[one.field]) / 2 for one in inlets}
    return network.at(flows, quiet), flows


class Steering:
    """Improves on the sketch's proposals, from how they have gone so far."""

    def __init__(self) -> None:
        self.earlier: list[tuple[Vector, Vector]] = []  # each proposal, and its step
        self.drift, self.boost = 0.0, 1.0

    def toward(self, flows: Vector, wanted: Vector) -> Vector:
        """Where all the flows creep one way, no solution lies near, so they are hurried on."""
        step, drift = _plus(wanted, -1, flows), sum(wanted) / (sum(flows) or 1.0) - 1
        jump = _plus(_anderson(wanted, step, self.earlier), -1, flows)
        creeping = len(self.earlier) > 3 and drift * self.drift > self.drift**2 / 2
        self.boost = 2 * self.boost if creeping else 1.0
        self.earlier, self.drift = [(wanted, step), *self.earlier], drift
        if self.boost > 2:
            return [flow * (1 + max(-0.3, min(self.boost * drift, 0.3))) for flow in wanted]
        if sum(map(mul, jump, step)) <= 0:
            return wanted
        return _plus(flows, min(1.0, 10 * hypot(*step) / hypot(*jump)), jump)


def _anderson(wanted: Vector, step: Vector, earlier: Sequence[tuple[Vector, Vector]]) -> Vector:
    """Anderson's acceleration: the mixture of the last proposals whose step is the least."""
    aim, left, basis = wanted, step, list[tuple[Vector, Vector]]()
    for old_wanted, old_step in earlier[: min(3, len(step))]:
        moved, change = _plus(wanted, -1, old_wanted), _plus(step, -1, old_step)
        size = hypot(*change)
        for its_moved, its_change in basis:  # what is new in it, after Gram and Schmidt
            share = _share(change, its_change)
            moved, change = _plus(moved, -share, its_moved), _plus(change, -share, its_change)
        if hypot(*change) > 0.01 * size:
            share = _share(left, change)
            aim, left = _plus(aim, -share, moved), _plus(left, -share, change)
            basis.append((moved, change))
    return aim


def _plus(a: Vector, factor: float, b: Vector) -> Vector:
    return [x + factor * y for x, y in zip(a, b, strict=True)]


def _share(a: Vector, of: Vector) -> float:
    return sum(map(mul, a, of)) / sum(map(mul, of, of))


def _inlets(
    network: Network,
    free: Sequence[Appliance],
    paths: Sequence[Run],
    flows: Mapping[str, float],
    eased: float,
) -> list[Inlet]:
    """`eased` is the pressure of wind and extract fans that the paths had, and this has not."""
    plant, inlets = network.plant, []
    for (one, _, load, _), path in zip(network.branches, paths, strict=True):
        point, ledger = path.point, path.ledger
        assert point and ledger
        own = [part for part in ledger.path if part.segment.field.startswith(f"{one.field}.")]
        m, T = point.mass_flow, own[-1].outlet_temperature if own else point.gas_temperature
        inlet = Inlet(one.field, one.joins, m, warmth=T - plant.site.room_temperature)
        if one in free:
            need = ledger.losses.appliance + sum(part.loss for part in own)
            need += 0.0 if plant.air_duct else point.load.air_supply_loss
            if m > diluted_from(one, load):  # more air takes away its connector's draught
                need += max(0.0, sum(part.buoyancy for part in own)) / 2
            inlet = inlet._replace(
                surplus=ledger.balance + eased,
                resistance=max(need / m**2, SETTLED / (load.mass_flow or m) ** 2),
                least=TRICKLE * own_flow(load),
                diluted_from=diluted_from(one, load),
            )
        inlets.append(inlet)
    lowest, idle = paths[0], [one for one in network.scenario.idle if one in free]
    assert lowest.point and lowest.ledger
    pressures = pressures_over_the_room(lowest.system, lowest.point, lowest.ledger, idle)
    for one, pressure in zip(idle, pressures, strict=True):
        m, R = flows.get(one.field, 0.0), idle_resistance(plant, one)
        segment = inlet_met(one, network.branches[0].appliance)
        inlets.append(Inlet(one.field, segment, m, eased - pressure - R * m**2, R))
    return inlets
