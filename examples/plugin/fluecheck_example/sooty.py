"""A method with an option."""

from math import log10

from attrs import frozen

from fluecheck.core import (
    Ledger,
    Losses,
    Method,
    Point,
    Segment,
    Sheet,
    Slice,
    System,
    air_supply_loss,
    fittings_loss,
    formula,
    quantity,
    section_change,
    shared_temperatures,
    units,
)

USUAL_SOOT = 0.002  # m


@frozen(kw_only=True)
class Options:
    soot: float | None = quantity(units.LENGTH, "0 mm", "10 mm", "Added roughness. Default 2 mm.")


@formula("f", "(-1.8 * log10((k / D / 3.7)^1.11 + 6.9 / Re))^-2", "", "Haaland, 1983")
def haaland(*, k: float, D: float, Re: float) -> float:
    """Darcy friction factor."""
    return (-1.8 * log10((k / D / 3.7) ** 1.11 + 6.9 / Re)) ** -2


@formula("Deltap_b", "9.81 * H * (rho_a - rho_g)", "Pa", "weight of both columns")
def buoyancy(*, H: float, rho_a: float, rho_g: float) -> float:
    """Buoyancy."""
    return 9.81 * H * (rho_a - rho_g)


@formula("Deltap_f", "f * L / D * q", "Pa", "Darcy and Weisbach")
def friction(*, f: float, L: float, D: float, q: float) -> float:
    """Friction loss."""
    return f * L / D * q


def calculate(system: System, point: Point, options: Options, sheet: Sheet) -> Ledger:
    """The flue just before it is swept: soot adds to its roughness, and Haaland gives the friction.

    Its temperatures come from the shared heat-transfer model.
    """
    soot = USUAL_SOOT if options.soot is None else options.soot
    if options.soot is None:
        sheet.assume("options.sooty.soot", "2 mm", "the example's choice")
    air_supply = air_supply_loss(system, point, sheet)

    path: list[Slice] = []
    for segment in system.flue:
        inlet = path[-1].outlet_temperature if path else point.gas_temperature
        path.append(_segment(system, point, segment, inlet, soot, sheet))

    top = path[-1]
    exit = (1 + system.outlet_zeta) * top.outlet_dynamic_pressure
    sheet.note("Deltap_e", exit, "Pa", "Loss of the jet and the cap", "definition")
    return Ledger(
        path=path,
        air_density=point.air_density,
        losses=Losses.along(path, point, air_supply=air_supply, exit=exit),
        fan_pressure=point.load.outlet_pressure or 0.0,
        exit_velocity=top.outlet_velocity,
        values={"soot": soot},
    )


def _segment(
    system: System, point: Point, segment: Segment, inlet: float, soot: float, sheet: Sheet
) -> Slice:
    sheet.begin(segment.label)
    T = shared_temperatures(system, point, segment, inlet, sheet)
    section, m, rho = segment.section_at(0.5), point.mass_flow, point.gas_density(T.mean)
    D, mu = section.bore, point.load.gas.properties(T.mean).viscosity
    q = sheet.note("q", (m / section.area) ** 2 / (2 * rho), "Pa", "Dynamic pressure", "definition")
    Re = sheet.note("Re", m * D / (section.area * mu), "", "Reynolds number", "definition")
    sheet.within(segment.field, "Haaland's formula", "Re", Re, 4000, 1e8)
    f = sheet.work(haaland, k=segment.roughness + soot, D=D, Re=Re)
    q_outlet = q * (section.area / segment.outlet.area) ** 2
    return Slice.of(
        segment,
        T,
        mass_flow=m,
        gas_density=rho,
        buoyancy=sheet.work(buoyancy, H=segment.rise, rho_a=point.air_density, rho_g=rho),
        friction=sheet.work(friction, f=f, L=segment.length, D=D, q=q),
        fittings=fittings_loss(segment, q, sheet),
        section_change=section_change(system, segment, q_outlet, sheet),
    )


METHOD = Method(
    id="sooty",
    revision=1,
    title="The flue before it is swept, with Haaland's friction",
    source="S. E. Haaland, Journal of Fluids Engineering 105, 1983, as in the fluids library",
    calculate=calculate,
    options=Options,
    limits="It is an example. Soot narrows and insulates a flue too, which it leaves out.",
)
