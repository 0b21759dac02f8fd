"""The room air that a shared flue draws in through the diverter of an idle appliance."""

from collections.abc import Callable, Mapping, Sequence
from math import sqrt

from attrs import evolve

from fluecheck.core.flue.duct import NotSettledError
from fluecheck.core.flue.mixing import room_air
from fluecheck.core.flue.pressure import pressure_over_the_room
from fluecheck.core.model.result import Run
from fluecheck.core.model.system import Appliance, Load, System

SETTLED, MOST_ITERATIONS = 0.002, 60  # of the flow at the outlet

Leaks = Mapping[str, float]  # kg/s, by the appliance's field


def leaking(path: System) -> list[Appliance]:
    return [one for one in path.idle if one.diverter and not one.non_return_valve]


def with_leaks(
    system: System, idle: Sequence[Appliance], work: Callable[[Sequence[Load], Leaks], list[Run]]
) -> Callable[[Sequence[Load]], list[Run]]:
    """`work`, with the leaks that the flue's suction draws. Each call starts from the last's."""
    resistances = {one.field: resistance(one, system) for one in idle}
    leaks = dict.fromkeys(resistances, 0.0)

    def settled(loads: Sequence[Load]) -> list[Run]:
        share, last = 1.0, 0.0
        for _ in range(MOST_ITERATIONS):
            paths = work(loads, {field: flow for field, flow in leaks.items() if flow})
            wanted, total = _next(paths[0], idle, resistances, leaks)
            steps = {field: wanted[field] - flow for field, flow in leaks.items()}
            if sum(map(abs, steps.values())) < SETTLED * total:
                return [evolve(path, leak=sum(leaks.values())) for path in paths]
            swings = (step := sum(steps.values())) * last < 0 and abs(step) > abs(last) / 2
            share, last = share / 2 if swings else share, step
            leaks.update({field: flow + share * steps[field] for field, flow in leaks.items()})
        raise NotSettledError("the flow that the chimney draws does not converge")

    return settled


def resistance(idle: Appliance, system: System) -> float:
    """The suction that a leak needs, over the square of its flow.

    The diverter's and the air supply's losses go with that square, as when the appliance runs. To
    them come the connector's fittings and its jet. Its friction is left out, so more leaks in.
    """
    load, air = idle.loads[0], room_air(1.0, system.site)
    rho = air.gas.density(air.temperature, system.site.pressure)
    mouth = idle.connector[-1].outlet if idle.connector else system.flue[idle.place].inlet
    ducts = sum(
        (s.zeta + sum(f.zeta for f in s.fittings)) / s.inlet.area**2 for s in idle.connector
    )
    need = (load.required_draught or 0.0) + (0.0 if system.air_duct else load.air_supply_loss)
    own = need / load.mass_flow**2 if load.mass_flow else 0.0
    return own + (ducts + 1 / mouth.area**2) / (2 * rho)


def _next(
    lowest: Run, idle: Sequence[Appliance], resistances: Mapping[str, float], leaks: Leaks
) -> tuple[dict[str, float], float]:
    """Better leaks, and the flow at the outlet.

    More air cools the flue and adds to its losses, so each suction is taken to fall in a straight
    line with the sum of the leaks. That slope steers the iteration, and does not move its end.
    """
    ledger, point, system = lowest.ledger, lowest.point, lowest.system
    assert ledger and point
    total, now = point.load_in(system.chimney[-1]).mass_flow or 1.0, sum(leaks.values())
    suctions = {one.field: -pressure_over_the_room(system, point, ledger, one) for one in idle}
    losses = ledger.losses.chimney_friction + ledger.losses.chimney_fittings + ledger.losses.exit

    def drawn(in_all: float) -> dict[str, float]:
        more = (in_all - now) / total
        return {
            field: sqrt(max(0.0, suction - more * (abs(suction) + 2 * losses)) / resistances[field])
            for field, suction in suctions.items()
        }

    low, high = 0.0, now + total
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if sum(drawn(middle).values()) > middle else (low, middle)
    return drawn(high), total
