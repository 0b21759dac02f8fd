"""Cedrón's formulas, with his own symbols. Temperatures are in °C and pressures in mm of water.

r is P/P₀, the site's pressure over that at sea level.
"""

from math import sqrt

from fluecheck.core import formula

TEXT = "Cedrón"
MM_OF_WATER = 9.80665  # Pa
MM = "mm H₂O"


@formula("r", "P / 101325", "", f"{TEXT}, eq. 4.2.1.1")
def pressure_ratio(*, P: float) -> float:
    """The site's pressure over that at sea level."""
    return P / 101325


@formula("T_H", "T - 0.08 * H", "°C", f"{TEXT}, eq. 4.2.1.1")
def gas_temperature(*, T: float, H: float) -> float:
    """The one gas temperature."""
    return T - 0.08 * H


@formula(
    "DeltaP_t", "354 * H * (1 / (273 + T_a) - 1 / (273 + T_H)) * r", MM, f"{TEXT}, eq. 4.2.1.2"
)
def draught(*, H: float, T_a: float, T_H: float, r: float) -> float:
    """Natural draught.

    >>> round(draught(H=30, T_a=27, T_H=227, r=1), 2)
    14.16
    """
    return 354 * H * (1 / (273 + T_a) - 1 / (273 + T_H)) * r


@formula("rho", "354 / (273 + T) * r", "kg/m³", f"{TEXT}, eq. 4.2.1.2")
def density(*, T: float, r: float) -> float:
    """The density, of air or gas, that the draught implies."""
    return 354 / (273 + T) * r


@formula("V", "Q / (S * 1.3 * r) * (273 + T_H) / 273", "m/s", f"{TEXT}, eq. 3.1")
def velocity(*, Q: float, S: float, r: float, T_H: float) -> float:
    """Velocity."""
    return Q / (S * 1.3 * r) * (273 + T_H) / 273


@formula("DeltaP_c", "18 * r / (273 + T_H) * V^2", MM, f"{TEXT}, eq. 4.2.2")
def dynamic_pressure(*, r: float, T_H: float, V: float) -> float:
    """Dynamic pressure."""
    return 18 * r / (273 + T_H) * V**2


@formula("DeltaP_2", "0.035 * H / D * DeltaP_c", MM, f"{TEXT}, eq. 4.2.2")
def friction(*, H: float, D: float, DeltaP_c: float) -> float:
    """Friction loss."""
    return 0.035 * H / D * DeltaP_c


@formula("DeltaP_l", "zeta * DeltaP_c", MM, "definition")
def local_loss(*, zeta: float, DeltaP_c: float) -> float:
    """Loss in the fittings."""
    return zeta * DeltaP_c


@formula("DeltaP_e", "(1 + zeta) * DeltaP_c", MM, f"{TEXT}, eq. 4.2.2, and outlet.zeta")
def exit_loss(*, zeta: float, DeltaP_c: float) -> float:
    """Loss at the outlet."""
    return (1 + zeta) * DeltaP_c


@formula(
    "Q_max", "C * A * sqrt(2 * 9.81 * H * (T_i - T_e) / T_i)", "m³/s", f"{TEXT}, opening formula"
)
def flow_capacity(*, C: float, A: float, H: float, T_i: float, T_e: float) -> float:
    """Flow capacity, a cross-check only. Its temperatures are in K."""
    return C * A * sqrt(2 * 9.81 * H * (T_i - T_e) / T_i)
