"""The flows that a chimney really draws through appliances that are open to the room."""

from collections.abc import Callable, Sequence
from math import exp, inf, log

from attrs import evolve

from fluecheck.core.base.sheet import Sheet
from fluecheck.core.flue.duct import NotSettledError
from fluecheck.core.flue.mixing import diluted
from fluecheck.core.model.ledger import Drawn
from fluecheck.core.model.result import Run
from fluecheck.core.model.system import Load, System

LEAST, MOST = 0.02, 1000.0  # times the appliance's own gas
SETTLED = 0.01  # Pa
MOST_ITERATIONS = 40
AGREED, MOST_ROUNDS = 0.005, 60  # of a declared flow, between several open appliances


def with_drawn_flows(
    declared: Sequence[Run],
    start: Sequence[Run],
    one_path: Callable[[Run, Load], Run],
    all_paths: Callable[[Sequence[Load]], list[Run]],
) -> list[Run]:
    """Each path, with its run at the flows that are really drawn.

    `start` is the declared paths with any leaks. `one_path` works a path at another load, and
    `all_paths` works them all. Each open appliance is solved against the others as they stand, and
    all then move a share of the way, in rounds. The share falls while the flows swing.
    """
    loads = {n: path.point.load for n, path in enumerate(declared) if path.point}
    opened = [n for n in loads if declared[n].system.appliances[0].diverter]
    flows = {n: loads[n].mass_flow or 0.0 for n in opened}
    current, share, last = list(start), 1 / max(1, len(opened)) ** 0.5, inf
    before: list[float] = []
    for _ in range(MOST_ROUNDS):
        solved = {n: _alone(current[n], loads[n], one_path) for n in opened}
        if len(declared) == 1 or not opened:
            current = [solved[0][1]] if opened else current
            break
        wanted = {n: max(solved[n][0], LEAST * own_flow(loads[n])) for n in opened}
        gap = max(abs(wanted[n] - flows[n]) / (loads[n].mass_flow or 1.0) for n in opened)
        if gap < AGREED:
            break
        steps = [wanted[n] - flows[n] for n in opened]
        swings = gap > 0.7 * last and any(a * b < 0 for a, b in zip(steps, before, strict=False))
        share, last, before = share / 2 if swings else min(1.0, 1.2 * share), gap, steps
        flows = {n: flow + share * (wanted[n] - flow) for n, flow in flows.items()}
        system = declared[0].system
        current = all_paths(
            [at_flow(system, x, flows[n]) if n in flows else x for n, x in loads.items()]
        )
    else:
        raise NotSettledError("the flow that the chimney draws does not converge")
    for path, real in zip(declared, current, strict=True):
        if real.leak:
            path.sheet.begin("The idle appliances")
            what = "Room air that their diverters let in"
            path.sheet.note("m_leak", real.leak, "kg/s", what, "iterated")
    return [
        _told(path, solved[n][0], real) if n in solved else evolve(path, drawn=real)
        for (n, path), real in zip(enumerate(declared), current, strict=True)
    ]


def _alone(path: Run, declared: Load, one_path: Callable[[Run, Load], Run]) -> tuple[float, Run]:
    """The flow at which this path's balance is 0, and its run there."""
    assert path.point and path.ledger
    start, losses = path.point.mass_flow, abs(path.ledger.losses.total)
    tried = {start: path}

    def balance(flow: float) -> float:
        one = tried[flow] = one_path(path, at_flow(path.system, declared, flow))
        return one.ledger.balance if one.ledger else -losses

    flow = drawn_flow(balance, start, path.ledger.balance, own_flow(declared))
    found = tried[min(tried, key=lambda one: abs(one - flow))]
    if flow > start and (found.ledger is None or abs(found.ledger.balance) > 1 + 0.01 * losses):
        reasons = (one.reason for one in tried.values() if one.reason)
        raise NotSettledError(next(reasons, "the flow that the chimney draws does not converge"))
    return flow, found


def _told(declared: Run, flow: float, real: Run) -> Run:
    assert declared.point and declared.ledger
    least, sheet = own_flow(declared.point.load), declared.sheet
    sheet.begin("The open appliance")
    sheet.note("m_drawn", flow, "kg/s", "Flow at which the balance is 0", "iterated")
    sheet.note("m_least", least, "kg/s", "Flow that keeps all gas out of the room", "the case")
    ledger = evolve(declared.ledger, drawn=Drawn(flow, least))
    return evolve(declared, ledger=ledger, drawn=real if flow and real.ledger else None)


def own_flow(load: Load) -> float:
    """What must go up. With no dilution given, that is all of the declared flow."""
    return (load.mass_flow or 0.0) / (1 + (load.declared.dilution or 0.0))


def at_flow(system: System, load: Load, flow: float) -> Load:
    """With more room air in it, or with some of its gas left behind.

    The diverter's and the air supply's losses go with the square of the flow, as EN 13384-2 takes
    them where there are no data.
    """
    own, least, declared = load.undiluted or load, own_flow(load), load.mass_flow or 1.0
    own = evolve(own, mass_flow=min(flow, least))
    if flow > least:
        own = diluted(own, flow - least, system.fuel, system.site, Sheet(recording=False))
    return evolve(
        own,
        air_flow=(load.air_flow or 0.0) * flow / declared,
        required_draught=load.required_draught and load.required_draught * (flow / declared) ** 2,
        air_supply_loss=load.air_supply_loss * (flow / declared) ** 2,
        max_draught=None,
    )


def drawn_flow(
    balance: Callable[[float], float], start: float, surplus: float, least: float
) -> float:
    """Where the balance, which is `surplus` at the flow `start`, comes to 0; 0 if it never does.

    From there it steps outwards to the nearest change of sign, and then closes in by false
    position.
    """
    a, at_a, step = log(start), surplus, 0.3 if surplus > 0 else -0.3
    b, at_b = a, at_a
    for _ in range(MOST_ITERATIONS):
        if abs(at_b) < SETTLED or (at_a * at_b < 0 and abs(b - a) < 1e-4):
            return exp(b)
        if at_a * at_b > 0:
            a, at_a, b = b, at_b, b + step
            if b < log(LEAST * least):
                return 0.0
            if b > log(MOST * least):
                break
            at_b = balance(exp(b))
        else:
            c = b - at_b * (b - a) / (at_b - at_a)
            at_c = balance(exp(c))
            a, at_a = (b, at_b) if at_c * at_b < 0 else (a, at_a / 2)
            b, at_b = c, at_c
    raise NotSettledError("the flow that the chimney draws does not converge")
