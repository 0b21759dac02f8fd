"""The flow that a chimney really draws through an appliance that is open to the room."""

from collections.abc import Callable
from math import exp, log

from attrs import evolve

from fluecheck.core.mixing import diluted
from fluecheck.core.sheet import Sheet
from fluecheck.core.system import Load, System
from fluecheck.core.thermo.duct import NotSettledError

LEAST, MOST = 0.02, 100.0  # times the appliance's own gas
SETTLED = 0.01  # Pa
MOST_ITERATIONS = 40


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
