"""Steps 11 to 25, which size a new chimney."""

from math import sqrt

from fluecheck.core import Design, Point, Sheet, Skipped, System, formula
from fluecheck.core.constants import celsius
from fluecheck.core.design import LOWEST, NEVER, balancing_height, settle, try_out
from fluecheck.plugins.lecture import formulas as f
from fluecheck.plugins.lecture.method import AIR_DENSITY, Options, calculate

NATURAL, MECHANICAL = 6.0, 10.0  # m/s, by step 12; the first is the middle of 4 to 8


@formula("d_boca", "1.13 * sqrt(V / c)", "m", f"{f.TEXT}, step 12")
def top_bore(*, V: float, c: float) -> float:
    """Bore at the top."""
    return 1.13 * sqrt(V / c)


@formula("d_base", "1.5 * d_boca", "m", f"{f.TEXT}, step 13")
def base_bore(*, d_boca: float) -> float:
    """Bore at the base."""
    return 1.5 * d_boca


@formula("H_0", "DeltaP / (9.81 * (rho_air - rho_gas))", "m", f"{f.TEXT}, eq. 20.33")
def first_height(*, DeltaP: float, rho_air: float, rho_gas: float) -> float:
    """First height, in place of the nomogram of step 20."""
    return DeltaP / (9.81 * (rho_air - rho_gas))


@formula("H", "(DeltaP + DeltaP_e) / (h_1 - DeltaP_1)", "m", f"{f.TEXT}, step 25")
def height(*, DeltaP: float, DeltaP_e: float, h_1: float, DeltaP_1: float) -> float:
    """Height, from a metre's draught and a metre's friction."""
    return (DeltaP + DeltaP_e) / (h_1 - DeltaP_1)


def design(system: System, point: Point, options: Options, sheet: Sheet) -> Design | Skipped:
    """A cone with 1.5 times the top's bore at its base, for a chosen velocity at the top.

    The text's nomogram is missing, so the height starts from eq. 20.33 and is iterated.
    """
    P_B, rho_0 = system.site.pressure, point.load.gas.normal_density
    first = Design(height=LOWEST, base_diameter=1, top_diameter=1)
    before = try_out(calculate, first, system, point, options, Sheet(recording=False))
    if isinstance(before, Skipped):
        return before

    sheet.begin("Steps 11 to 13: the bores")
    t = celsius(before.ledger.chimney[0].inlet_temperature)
    V = sheet.work(f.gas_flow, V_N=point.mass_flow / rho_0, t=t, P_B=P_B)
    c = options.design_velocity or (MECHANICAL if system.mechanical_draught else NATURAL)
    source = "options.lecture.design_velocity" if options.design_velocity else f"{f.TEXT}, step 12"
    d_boca = sheet.work(top_bore, V=V, c=sheet.note("c", c, "m/s", "Velocity at the top", source))
    d_base = sheet.work(base_bore, d_boca=d_boca)

    sheet.begin("Step 20: the first height")
    rho_air = sheet.work(f.density, rho_0=AIR_DENSITY, t=celsius(point.air_temperature), P_B=P_B)
    rho_gas = sheet.work(f.density, rho_0=rho_0, t=t, P_B=P_B)
    if rho_gas >= rho_air:
        return Skipped("the gas is no lighter than the air")
    DeltaP = max(0.0, before.ledger.losses.appliance - before.ledger.fan_pressure)
    H_0 = sheet.work(first_height, DeltaP=DeltaP, rho_air=rho_air, rho_gas=rho_gas)

    def one_pass(H: float, sheet: Sheet) -> tuple[Design, float] | Skipped:
        chimney = Design(height=H, base_diameter=d_base, top_diameter=d_boca)
        trial = try_out(calculate, chimney, system, point, options, sheet)  # steps 14 to 24
        if isinstance(trial, Skipped):
            return Skipped(NEVER)
        sheet.begin("Step 25: the height, iterated until it repeats")
        return chimney, balancing_height(height, trial, sheet)

    return settle(one_pass, H_0, sheet)
