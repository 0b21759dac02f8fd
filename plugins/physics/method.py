"""The march: real gas, heat loss through the wall, friction and both columns' weight."""

from collections.abc import Sequence

from attrs import evolve

from fluecheck.core import Ledger, Losses, Point, Segment, Sheet, Slice, System, formula
from fluecheck.core.constants import celsius
from fluecheck.core.thermo import flow, gas
from fluecheck.core.thermo.duct import Station
from fluecheck.core.thermo.losses import air_supply_loss, fittings_loss, section_change
from fluecheck.core.thermo.march import Stride, march


@formula("Deltap_e", "(1 + zeta) * q", "Pa", "the jet's kinetic energy, and outlet.zeta")
def exit_loss(*, zeta: float, q: float) -> float:
    """Loss at the outlet."""
    return (1 + zeta) * q


def calculate(system: System, point: Point, options: object, sheet: Sheet) -> Ledger:
    """It marches along each segment with real mixture properties.

    - Friction: 64/Re below Re 2300, Colebrook from 4000, and a straight line between (the project's
      choice).
    - Inner film: Gnielinski for a smooth pipe, times EN 13384-1's factors for roughness and
      entrance; Hausen when laminar.
    - Wall: each layer's conduction; a closed gap by convection and radiation.
    - Outer film: Churchill and Bernstein in wind, Churchill and Chu in still air, added as cubes
      (the project's choice), plus radiation.
    - Changes of section: Borda and Carnot; Crane for a narrowing; the Romanian table 3 for a
      widening cone.
    - Draught: the weight of both columns, at the pressure of each height.

    The entrance effect counts from the inlet of the whole connector or chimney, so the result does
    not depend on how either is cut into segments.

    It leaves out radiation from the gas, and the small pressure that cooling gas regains as it
    slows, which is on the safe side. Velocities are at the site's pressure, which understates the
    exit velocity by 1.2 % for each 100 m of height.
    """
    p, M = system.site.pressure, point.load.gas.molar_mass
    sheet.begin("Outside air")
    sheet.work(gas.gas_density, p=p, M=point.air.molar_mass, T=point.air_temperature)
    air_supply = air_supply_loss(system, point, sheet)

    path: list[Slice] = []
    temperature, elevation, heat_lost = point.gas_temperature, 0.0, 0.0
    for segment in system.flue:
        sheet.begin(segment.label)
        strides = march(system, point, segment, temperature, sheet)
        slices = [_slice(point, segment, stride, elevation) for stride in strides]
        _record_sums(point, segment, strides, slices, elevation, sheet)
        q_in, q_out = strides[0].inlet.dynamic_pressure, strides[-1].outlet.dynamic_pressure
        slices[0] = evolve(slices[0], fittings=fittings_loss(segment, q_in, sheet))
        slices[-1] = evolve(
            slices[-1], section_change=section_change(system, segment, q_out, sheet)
        )
        path += slices
        heat_lost += sum(_heat_through_wall(stride, point.around(segment)) for stride in strides)
        temperature, elevation = slices[-1].outlet_temperature, elevation + segment.rise

    sheet.begin("Outlet")
    rho = sheet.work(gas.gas_density, p=p, M=M, T=temperature)
    w = sheet.work(flow.velocity, m=point.mass_flow, rho=rho, A=system.chimney[-1].outlet.area)
    q = sheet.work(flow.dynamic_pressure, rho=rho, w=w)
    exit = sheet.work(exit_loss, zeta=system.outlet_zeta, q=q)
    chimney_inlet = next(part for part in path if part.segment.kind == "chimney").inlet_temperature
    return Ledger(
        path=path,
        air_density=point.air_density,
        losses=Losses.along(path, point, air_supply=air_supply, exit=exit),
        fan_pressure=point.load.outlet_pressure or 0.0,
        exit_velocity=w,
        values={
            "rho_a": point.air_density,
            "rho_exit": rho,
            "t_inlet": celsius(chimney_inlet),
            "Q_wall": heat_lost,
        },
    )


def _heat_through_wall(stride: Stride, ambient: float) -> float:
    return stride.mean.conductance * stride.length * (stride.mean.gas_temperature - ambient)


def _slice(point: Point, segment: Segment, stride: Stride, elevation: float) -> Slice:
    """One step's buoyancy and friction, at its own temperature. `elevation` is the segment's."""
    p, rho_a, slope = point.site.pressure, point.air_density, segment.rise / segment.length
    middle, mean = stride.start + stride.length / 2, stride.mean
    p_z = flow.pressure_at_height(p=p, rho_a=rho_a, z=elevation + slope * middle)
    rho_g = point.gas_density(mean.gas_temperature)

    def friction(station: Station, distance: float) -> float:
        D = segment.section_at(distance / segment.length).bore
        f, q = station.friction_factor, station.dynamic_pressure
        return flow.friction_loss(f=f, L=stride.length, D=D, q=q)

    # Simpson's rule, since friction in a taper goes with the fifth power of the bore.
    ends = friction(stride.inlet, stride.start) + friction(
        stride.outlet, stride.start + stride.length
    )
    return Slice(
        segment=segment,
        start=stride.start,
        length=stride.length,
        inlet_temperature=stride.inlet.gas_temperature,
        outlet_temperature=stride.outlet.gas_temperature,
        mean_temperature=mean.gas_temperature,
        gas_density=rho_g,
        wall_temperature=stride.wall_temperature,
        inlet_dynamic_pressure=stride.inlet.dynamic_pressure,
        outlet_dynamic_pressure=stride.outlet.dynamic_pressure,
        buoyancy=flow.buoyancy(H=slope * stride.length, rho_a=rho_a, rho_g=rho_g, p_z=p_z, p=p),
        friction=(ends + 4 * friction(mean, middle)) / 6,
        fittings=0.0,
        section_change=0.0,
    )


def _record_sums(
    point: Point,
    segment: Segment,
    strides: Sequence[Stride],
    slices: Sequence[Slice],
    elevation: float,
    sheet: Sheet,
) -> None:
    """Write the steps' sums as one formula each, with the means that give the same result."""
    p, rho_a, H, L = point.site.pressure, point.air_density, segment.rise, segment.length
    marched = f"march in {len(strides)} steps"
    if H:
        p_z = sheet.work(flow.pressure_at_height, p=p, rho_a=rho_a, z=elevation + H / 2)
        per_density = flow.buoyancy(H=H, rho_a=1, rho_g=0, p_z=p_z, p=p)
        rho_g = rho_a - sum(part.buoyancy for part in slices) / per_density
        sheet.note("rho_g", rho_g, "kg/m³", "Mean density of the gas", marched)
        sheet.work(flow.buoyancy, H=H, rho_a=rho_a, rho_g=rho_g, p_z=p_z, p=p)
    D = segment.section_at(0.5).bore
    q = sum(stride.mean.dynamic_pressure * stride.length for stride in strides) / L
    f = sum(part.friction for part in slices) / (L / D * q)
    sheet.note("q", q, "Pa", "Mean dynamic pressure", marched)
    sheet.note("f", f, "", "Mean friction factor, on the mean bore", marched)
    sheet.work(flow.friction_loss, f=f, L=L, D=D, q=q)
