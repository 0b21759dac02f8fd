"""What an engineer would write without fluecheck: a march in 20 steps, on library functions.

It works methane in a round, insulated steel flue outdoors, and shares no code with the product.
"""

from math import exp, pi, sqrt

import fluids
import ht
from CoolProp.CoolProp import PropsSI

P, G, STEPS = 101325.0, 9.80665, 20
WIND, ROUGHNESS, EMISSIVITY, INSULANT = 4.0, 1e-3, 0.93, 0.05
MOLAR_MASS = {"Nitrogen": 28.16, "Oxygen": 32.0, "CO2": 44.01, "Water": 18.015}  # argon in N2


def flue_gas(heat_input: float, air_ratio: float) -> tuple[float, dict[str, float]]:
    """Its mass flow and its mole fractions. A kmol of methane gives 802.6 MJ."""
    air = air_ratio * 2 / 0.21
    moles = {"Nitrogen": 0.79 * air, "Oxygen": 0.21 * air - 2, "CO2": 1, "Water": 2 + 0.0161 * air}
    mass = sum(n * MOLAR_MASS[name] for name, n in moles.items())
    return heat_input / 802.6e6 * mass, {name: n / sum(moles.values()) for name, n in moles.items()}


def properties(x: dict[str, float], T: float) -> tuple[float, float, float, float]:
    """Density, heat capacity, viscosity and conductivity; the last two by Herning and Zipperer."""
    M = sum(x[name] * MOLAR_MASS[name] for name in x)
    weights = sum(x[name] * sqrt(MOLAR_MASS[name]) for name in x)
    cp = mu = k = 0.0
    for name in x:
        pure = PropsSI(["C", "V", "L"], "T", T, "P", 500, name)
        cp += x[name] * MOLAR_MASS[name] / M * pure[0]
        mu += x[name] * sqrt(MOLAR_MASS[name]) / weights * pure[1]
        k += x[name] * sqrt(MOLAR_MASS[name]) / weights * pure[2]
    return P * M / (8314.46 * T), cp, mu, k


def outer_film(T_s: float, T_air: float, D_o: float, H: float) -> float:
    T = (T_s + T_air) / 2
    rho, cp, mu, k = PropsSI(["D", "C", "V", "L"], "T", T, "P", P, "Air")
    Pr, Gr = mu * cp / k, G * (T_s - T_air) / T * H**3 * (rho / mu) ** 2
    still = ht.Nu_vertical_plate_Churchill(Pr, Gr) * k / H
    forced = ht.Nu_cylinder_Churchill_Bernstein(WIND * D_o * rho / mu, Pr) * k / D_o
    return (still**3 + forced**3) ** (1 / 3) + ht.q_rad(EMISSIVITY, T_s, T_air) / (T_s - T_air)


def march(
    heat_input: float, air_ratio: float, T: float, H: float, D: float, wall: float, T_air: float
) -> dict[str, float]:
    """In SI and kelvin, with figures under the keys of fluecheck's JSON."""
    m, x = flue_gas(heat_input, air_ratio)
    A, D_o, dz = pi * D**2 / 4, D + 2 * wall, H / STEPS
    rho_air = PropsSI("D", "T", T_air, "P", P, "Air")
    draught = friction = cooling = 0.0
    T_s = T_air + 10
    for step in range(STEPS):
        z, T_m = (step + 0.5) * dz, T - cooling / 2
        rho, cp, mu, k = properties(x, T_m)
        Re, Pr = m * D / (A * mu), mu * cp / k
        f, f_0 = fluids.friction_factor(Re, ROUGHNESS / D), fluids.friction_factor(Re, 0)
        Nu = ht.turbulent_Gnielinski(Re, Pr, f_0) * (f / f_0) ** 0.67 * (1 + (D / z) ** (2 / 3) / 3)
        R_film, R_wall = 1 / (Nu * k * pi), ht.R_cylinder(D, D_o, INSULANT, 1)
        R_out = 1 / (outer_film(T_s, T_air, D_o, H) * pi * D_o)  # at the last step's surface
        flux = (T_m - T_air) / (R_film + R_wall + R_out)
        T_s, cooling = T_air + flux * R_out, flux * dz / (m * cp)
        draught += G * dz * (rho_air - rho) * exp(-G * rho_air * z / P)
        friction += f * dz / D * (m / A) ** 2 / (2 * rho)
        T -= cooling
    w = m / (A * rho * T_m / T)
    return {
        "theoretical_draught_pa": draught,
        "total_loss_pa": friction + m / A * w / 2,
        "exit_velocity_m_s": w,
        "exit_temperature_c": T - 273.15,
        "inner_wall_temperature_c": T - flux * R_film - 273.15,
    }
