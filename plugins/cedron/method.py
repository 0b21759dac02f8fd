"""Cedrón's sections 3 and 4.2, run from a given chimney to its losses."""

from fluecheck.core import Ledger, Point, Sheet, Skipped, System
from fluecheck.core.base.constants import ZERO_CELSIUS, celsius
from fluecheck.core.flue.losses import air_supply_loss
from fluecheck.core.flue.mixing import arrive
from fluecheck.plugins.cedron import errata
from fluecheck.plugins.cedron import formulas as f
from fluecheck.plugins.cedron.losses import Column, close_ledger, fixed_friction, losses_in


def calculate(system: System, point: Point, options: object, sheet: Sheet) -> Ledger | Skipped:
    """It works in mm of water. One temperature, T − 0.08 H, serves the whole chimney for draught,
    velocity, loss and exit; a connector has its own. His opening formula, with C = 0.675, gives a
    flow capacity: `values.Q_max`, beside the flow `values.Q`. It is a cross-check and decides
    nothing.
    """
    T_a = celsius(point.air_temperature)
    sheet.begin("Site")
    r = sheet.work(f.pressure_ratio, P=system.site.pressure)
    air_supply = air_supply_loss(system, point, sheet, fixed_friction)

    path = []
    T_H = celsius(point.gas_temperature)
    for run in (system.connector, system.chimney):
        if not run:
            continue
        sheet.begin(f"The whole {run[0].kind}")
        if any(segment.field in point.inflows for segment in run[1:]):
            return Skipped(
                f"it has one temperature for the whole {run[0].kind}, and gas joins along it"
            )
        if run[0].field in point.inflows:
            point, T = arrive(point, run[0], T_H + ZERO_CELSIUS, sheet)
            T_H = celsius(T)
            sheet.borrow("the mixing of gases")
        H = sum(segment.length for segment in run)
        T_H = sheet.work(f.gas_temperature, T=T_H, H=H)
        if T_a > T_H:
            return Skipped(f"at 0.08 K/m the gas is colder than the air, in the {run[0].kind}")
        T_draught = T_H
        if not sheet.corrects(errata.COOLED_TWICE):
            T_draught = sheet.work(f.gas_temperature, T=T_H, H=H)
        for segment in run:
            sheet.begin(segment.label)
            draught = sheet.work(f.draught, H=segment.rise, T_a=T_a, T_H=T_draught, r=r)
            density = f.density(T=T_H, r=r)
            column = Column(inlet=T_H, mean=T_H, outlet=T_H, density=density, draught=draught)
            path.append(losses_in(system, point, segment, column, sheet))
    return close_ledger(system, point, path, f.density(T=T_a, r=r), air_supply, sheet)
