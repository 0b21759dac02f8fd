"""The shared heat-transfer model at one place in a flue: inner film, wall and outer film.

It is a steady state with no latent heat and no radiation from the gas.
"""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from attrs import frozen

from fluecheck.core.constants import GRAVITY, celsius
from fluecheck.core.geometry import Section
from fluecheck.core.sheet import Sheet
from fluecheck.core.system import Layer, Point, Segment, System
from fluecheck.core.thermo import flow, gas, heat
from fluecheck.core.thermo.flow import LAMINAR_BELOW, TURBULENT_FROM

SETTLED = 0.01  # K: the change in the wall's temperatures that ends their iteration
DAMPING = 0.8  # of the first step
MOST_ITERATIONS = 200
TALLEST_GAP = 80.0  # height over width
BUOYANCY_MATTERS = 0.1  # Gr/Re²


class NotSettledError(ArithmeticError):
    """An iteration did not converge. The audit skips the method there, with this reason."""


class Station(NamedTuple):
    """The state at one place."""

    gas_temperature: float
    wall_temperature: float  # of the inner surface
    conductance: float  # W/(m K)
    heat_capacity: float
    dynamic_pressure: float
    friction_factor: float
    faces: Sequence[float]  # the temperatures of the wall's faces, inside to outside


@frozen(kw_only=True)
class Duct:
    """A segment at a point, with what surrounds it."""

    segment: Segment
    point: Point
    start: float  # of its inlet, along the connector or the chimney
    run_length: float
    ambient: float
    wind: float

    @classmethod
    def of(cls, system: System, point: Point, segment: Segment) -> "Duct":
        start, run_length = system.run_of(segment)
        return cls(
            segment=segment,
            point=point,
            start=start,
            run_length=run_length,
            ambient=point.around(segment),
            wind=system.site.wind_speed if segment.location == "outside" else 0.0,
        )

    def at(
        self,
        distance: float,
        temperature: float,
        sheet: Sheet,
        x: float = 0.0,
        near: Station | None = None,
    ) -> Station:
        """The state at that distance into the segment, where the gas has that temperature.

        The entrance effect counts from the inlet of the whole connector or chimney, so that it
        does not depend on how they are cut into segments. `x` overrides that distance. A station
        `near` by gives the wall's iteration a good start.
        """
        point, field = self.point, self.segment.field
        section = self.segment.section_at(distance / self.segment.length)
        m, D, A, P = point.mass_flow, section.bore, section.area, section.perimeter
        c_p, mu, k = point.load.gas.properties(temperature)
        if sheet.recording:
            sheet.note("t_g", celsius(temperature), "°C", "Gas temperature", "this method")
            sheet.note("c_p", c_p, "J/(kg K)", "Heat capacity of the gas", gas.SOURCE)
            sheet.note("mu", mu, "Pa s", "Viscosity of the gas", gas.SOURCE)
            sheet.note("k", k, "W/(m K)", "Conductivity of the gas", gas.SOURCE)

        M = point.load.gas.molar_mass
        rho = sheet.work(gas.gas_density, p=point.site.pressure, M=M, T=temperature)
        w = sheet.work(flow.velocity, m=m, rho=rho, A=A)
        Re = sheet.work(flow.reynolds, m=m, D=D, A=A, mu=mu)
        Pr = sheet.work(heat.prandtl, mu=mu, c_p=c_p, k=k)
        epsilon = self.segment.roughness / D
        f = flow.friction_factor(epsilon, Re, sheet)
        Nu = _inner_nusselt(Re, Pr, f, epsilon, D, x or self.start + distance, sheet)
        h = sheet.work(heat.film, Nu=Nu, k=k, D=D)
        U, faces = self._conductance(section, h, temperature, near, sheet)
        t_g, t_u = celsius(temperature), celsius(self.ambient)
        drop = t_g - sheet.work(heat.inner_wall, t_g=t_g, U=U, t_u=t_u, h=h, P=P)

        if sheet.recording:
            sheet.within(field, "Gnielinski's formula", "Re", max(Re, 4000), 4000, 5e6)
            sheet.within(field, "The gas data", "T in K", temperature, gas.COLDEST, gas.HOTTEST)
            mixing = GRAVITY * abs(drop) * D / (temperature * w**2)
            if mixing > BUOYANCY_MATTERS:
                sheet.warn(
                    "slow-flow",
                    field,
                    f"the gas is so slow that buoyancy at the wall distorts its flow (Gr/Re² is "
                    f"{mixing:.2g}, above {BUOYANCY_MATTERS}), so its temperatures are less sure",
                )
        return Station(temperature, temperature - drop, U, c_p, rho * w**2 / 2, f, faces)

    def wall_of(self, station: Station) -> tuple[float, float]:
        """Mid-segment, the wall's resistance in m² K/W on its inner surface, and the outer film."""
        inner = self.segment.section_at(0.5)
        resistances, h_o, _ = self._outside(inner, station.faces, Sheet(recording=False))
        return sum(resistances) * inner.perimeter, h_o

    def _conductance(
        self, inner: Section, h: float, temperature: float, near: Station | None, sheet: Sheet
    ) -> tuple[float, Sequence[float]]:
        """Iterate the temperatures of the wall's faces, then record the last pass."""
        quiet = Sheet(recording=False)
        count = len(self.segment.wall.layers) or 1
        faces = near.faces if near else [0.2 * temperature + 0.8 * self.ambient] * (count + 1)
        damping, last_change = DAMPING, 0.0
        for _ in range(MOST_ITERATIONS):
            U, resistances = self._pass(inner, h, faces, quiet)
            flux = U * (temperature - self.ambient)
            behind = accumulate(resistances, initial=1 / (h * inner.perimeter))
            changes = [temperature - flux * R - T for R, T in zip(behind, faces, strict=True)]
            if max(map(abs, changes)) < SETTLED:
                if sheet.recording:
                    self._pass(inner, h, faces, sheet)
                return U, faces
            if abs(changes[-1]) < abs(last_change):  # a secant step, on the outer surface
                damping = min(1.0, damping / (1 - changes[-1] / last_change))
            last_change = changes[-1]
            # Radiation from the outer surface is what overshoots, so only that face is damped.
            changes[-1] *= damping
            faces = [T + change for T, change in zip(faces, changes, strict=True)]
        raise NotSettledError(f"the wall temperature of {self.segment.field} does not converge")

    def _pass(
        self, inner: Section, h: float, faces: Sequence[float], sheet: Sheet
    ) -> tuple[float, list[float]]:
        resistances, h_o, P_o = self._outside(inner, faces, sheet)
        R, P = sum(resistances), inner.perimeter
        return sheet.work(heat.conductance, h=h, P=P, R=R, h_o=h_o, P_o=P_o), resistances

    def _outside(
        self, inner: Section, faces: Sequence[float], sheet: Sheet
    ) -> tuple[list[float], float, float]:
        """Each layer's resistance, the outer film and the outer perimeter."""
        wall, face = self.segment.wall, inner
        resistances = []
        for index, layer in enumerate(wall.layers):
            if layer.conductivity is None:
                resistances.append(self._gap(face, index, faces, sheet))
            else:
                resistances.append(_conduct(face, layer, layer.conductivity, sheet))
            face = face.grown(layer.thickness)
        if not wall.layers:
            resistances.append(sheet.work(heat.declared_wall, r=wall.resistance, P=inner.perimeter))
        outer = self.segment.outside_of(inner)
        return resistances, self._outer_film(outer, faces[-1], sheet), outer.perimeter

    def _outer_film(self, outer: Section, surface: float, sheet: Sheet) -> float:
        sheet.note("T_s", surface, "K", "Outer surface, iterated until it repeats", "heat balance")
        T, D = (surface + self.ambient) / 2, outer.bore
        k, nu, Pr = self._air(T)
        Re = self.wind * D / nu
        Nu_w = sheet.work(heat.cross_wind, Re=Re, Pr=Pr) if Re * Pr > 0.4 else 0.0
        upright = abs(self.segment.rise) >= 0.7 * self.segment.length  # 45° or steeper
        a, b, L = (0.825, 0.492, self.run_length) if upright else (0.60, 0.559, D)
        Ra = sheet.work(heat.rayleigh, DeltaT=surface - self.ambient, T=T, L=L, nu=nu, Pr=Pr)
        Nu_s = sheet.work(heat.still_air, a=a, Ra=Ra, b=b, Pr=Pr)
        epsilon = self.segment.wall.emissivity
        h_r = sheet.work(heat.radiation, epsilon=epsilon, T_1=surface, T_2=self.ambient)
        return sheet.work(heat.outer_film, k=k, Nu_w=Nu_w, D=D, Nu_s=Nu_s, L=L, h_r=h_r)

    def _gap(self, inner: Section, index: int, faces: Sequence[float], sheet: Sheet) -> float:
        wall, field = self.segment.wall, self.segment.field
        layer, T_1, T_2 = wall.layers[index], faces[index], faces[index + 1]
        T, s, P = (T_1 + T_2) / 2, layer.thickness, inner.perimeter
        k, nu, Pr = self._air(T)
        Ra = sheet.work(heat.rayleigh, DeltaT=T_1 - T_2, T=T, L=s, nu=nu, Pr=Pr)
        sheet.within(field, "The air gap's formula", "Ra", Ra, 0, 1e7)
        # A taller gap is worked at the end of the range, which loses more heat.
        slenderness = self.run_length / s
        sheet.within(field, "The air gap's formula", "height/width", slenderness, 0, TALLEST_GAP)
        Nu = sheet.work(heat.closed_gap, Pr=Pr, Ra=Ra, a=min(slenderness, TALLEST_GAP))
        epsilon = sheet.work(
            heat.gap_emissivity,
            epsilon_1=wall.layers[index - 1].emissivity if index else wall.liner_emissivity,
            epsilon_2=wall.layers[index + 1].emissivity,
            P_1=P,
            P_2=inner.grown(s).perimeter,
        )
        h_r = sheet.work(heat.radiation, epsilon=epsilon, T_1=T_1, T_2=T_2)
        R_air = _conduct(inner, layer, k, sheet)
        return sheet.work(heat.gap_resistance, Nu_gap=Nu, R_air=R_air, h_r=h_r, P=P)

    def _air(self, temperature: float) -> tuple[float, float, float]:
        """Conductivity, kinematic viscosity and Prandtl number."""
        c_p, mu, k = gas.DRY_AIR.properties(temperature)
        return k, mu / gas.DRY_AIR.density(temperature, self.point.site.pressure), mu * c_p / k


def _conduct(inner: Section, layer: Layer, k: float, sheet: Sheet) -> float:
    if inner.depth is None:
        return sheet.work(heat.round_layer, s=layer.thickness, D=inner.width, k=k)
    return sheet.work(heat.rectangular_layer, P=inner.perimeter, s=layer.thickness, k=k)


def _inner_nusselt(
    Re: float, Pr: float, f: float, epsilon: float, D: float, x: float, sheet: Sheet
) -> float:
    def laminar(Re: float) -> float:
        return sheet.work(heat.laminar_pipe, Gz=sheet.work(heat.graetz, Re=Re, Pr=Pr, D=D, x=x))

    def turbulent(Re: float, f: float) -> float:
        f_0 = flow.solve_colebrook(0, Re)
        Nu_0 = sheet.work(heat.gnielinski, f_0=f_0, Re=Re, Pr=Pr)
        return sheet.work(heat.rough_pipe, Nu_0=Nu_0, f=f, f_0=f_0, D=D, x=x)

    if Re < LAMINAR_BELOW:
        return laminar(Re)
    if Re >= TURBULENT_FROM:
        return turbulent(Re, f)
    Nu_lam = laminar(LAMINAR_BELOW)
    Nu_turb = turbulent(TURBULENT_FROM, flow.solve_colebrook(epsilon, TURBULENT_FROM))
    return sheet.work(heat.transitional_pipe, Nu_lam=Nu_lam, Nu_turb=Nu_turb, Re=Re)
