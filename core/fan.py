"""A fan at the chimney's inlet. The core adds its pressure to every method's ledger alike."""

from attrs import evolve

from fluecheck.core.case import FanTable
from fluecheck.core.constants import NORMAL_PRESSURE, OWN_CHOICE, ZERO_CELSIUS
from fluecheck.core.ledger import Ledger
from fluecheck.core.notes import Log
from fluecheck.core.sheet import Sheet, formula
from fluecheck.core.system import Fan, Point, System
from fluecheck.core.thermo import gas

RATED_ON = ZERO_CELSIUS + 20


@formula("P_v", "P_rated * rho_g / rho_rated", "Pa", "the fan laws, at one speed and volume flow")
def fan_pressure(*, P_rated: float, rho_g: float, rho_rated: float) -> float:
    """The fan's pressure, on the gas that it moves."""
    return P_rated * rho_g / rho_rated


def resolve_fan(table: FanTable | None, log: Log) -> Fan | None:
    if table is None:
        return None
    if table.pressure is None:
        log.missing("fan.pressure", 'Give it, like "200 Pa"')
    if table.rated_temperature is None:
        log.assume("fan.rated_temperature", "20 °C", f"{OWN_CHOICE}: the safe side")
    return Fan(
        pressure=table.pressure or 0.0, rated_temperature=table.rated_temperature or RATED_ON
    )


def with_fan(ledger: Ledger, system: System, point: Point, sheet: Sheet) -> Ledger:
    fan = system.fan
    if fan is None:
        return ledger
    sheet.begin("Fan")
    T, p = ledger.chimney[0].inlet_temperature, system.site.pressure
    rho_g = sheet.work(gas.gas_density, p=p, M=point.load.gas.molar_mass, T=T)
    rho_rated = gas.DRY_AIR.density(fan.rated_temperature, NORMAL_PRESSURE)
    sheet.note("rho_rated", rho_rated, "kg/m³", "The air that it is rated on", "ideal gas law")
    P_v = sheet.work(fan_pressure, P_rated=fan.pressure, rho_g=rho_g, rho_rated=rho_rated)
    return evolve(ledger, fan_pressure=ledger.fan_pressure + P_v, flue_fan=P_v)
