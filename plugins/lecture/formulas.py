"""The formulas of lecture 20, with its own symbols and constants. t is in °C, the rest in SI."""

from math import pow

from fluecheck.core import formula

TEXT = "Nhambiu, lecture 20"


@formula("t_s", "t_base - Deltat * L", "°C", f"{TEXT}, eq. 20.31")
def outlet_temperature(*, t_base: float, Deltat: float, L: float) -> float:
    """Gas temperature at the outlet."""
    return t_base - Deltat * L


@formula("t_m", "(t_base + t_s) / 2", "°C", f"{TEXT}, step 22")
def mean_temperature(*, t_base: float, t_s: float) -> float:
    """Mean gas temperature."""
    return (t_base + t_s) / 2


@formula("rho", "rho_0 * 273 / (273 + t) * P_B / 101000", "kg/m³", f"{TEXT}, eq. 20.33")
def density(*, rho_0: float, t: float, P_B: float) -> float:
    """Density, from the normal one."""
    return rho_0 * 273 / (273 + t) * P_B / 1.01e5


@formula("V", "V_N * (t + 273) / 273 * 101000 / P_B", "m³/s", f"{TEXT}, eq. 20.14")
def gas_flow(*, V_N: float, t: float, P_B: float) -> float:
    """Volume flow."""
    return V_N * (t + 273) / 273 * 1.01e5 / P_B


@formula("c_m", "0.5 * (V / S_base + V / S_top)", "m/s", f"{TEXT}, steps 15 and 16")
def mean_velocity(*, V: float, S_base: float, S_top: float) -> float:
    """Mean velocity."""
    return 0.5 * (V / S_base + V / S_top)


@formula("c", "V / S", "m/s", f"{TEXT}, eq. 20.18")
def velocity(*, V: float, S: float) -> float:
    """Velocity."""
    return V / S


@formula("h_nat", "H * (rho_air - rho_gas) * 9.81", "Pa", f"{TEXT}, eq. 20.6")
def natural_draught(*, H: float, rho_air: float, rho_gas: float) -> float:
    """Natural draught.

    >>> round(natural_draught(H=10, rho_air=1.2, rho_gas=0.7), 2)
    49.05
    """
    return H * (rho_air - rho_gas) * 9.81


@formula("Re", "rho * c * d / mu", "", f"{TEXT}, step 23")
def reynolds(*, rho: float, c: float, d: float, mu: float) -> float:
    """Reynolds number."""
    return rho * c * d / mu


@formula("lam", "A / Re", "", f"{TEXT}, eqs. 20.19 and 20.20")
def laminar(*, A: float, Re: float) -> float:
    """Friction factor, laminar."""
    return A / Re


@formula("lam", "0.316 / Re^0.25", "", f"{TEXT}, eq. 20.23")
def blasius(*, Re: float) -> float:
    """Friction factor, smooth, to Re 1e5."""
    return 0.316 / pow(Re, 0.25)


@formula("lam", "0.0032 + 0.221 / Re^0.237", "", f"{TEXT}, eq. 20.24")
def smooth(*, Re: float) -> float:
    """Friction factor, smooth, above Re 1e5."""
    return 0.0032 + 0.221 / pow(Re, 0.237)


@formula("lam", "0.11 * (Delta / d + 68 / Re)^0.25", "", f"{TEXT}, eq. 20.25")
def altshul(*, Delta: float, d: float, Re: float) -> float:
    """Friction factor, rough."""
    return 0.11 * pow(Delta / d + 68 / Re, 0.25)


@formula("q", "c^2 / 2 * rho", "Pa", f"{TEXT}, eq. 20.16")
def velocity_term(*, c: float, rho: float) -> float:
    """Dynamic pressure."""
    return c**2 / 2 * rho


@formula("c", "c * (273 + t_base) / (273 + t)", "m/s", f"{TEXT}, steps 11 and 12")
def velocity_at_the_foot(*, c: float, t_base: float, t: float) -> float:
    """Velocity as the text takes it, from the flow at the chimney's foot."""
    return c * (273 + t_base) / (273 + t)


@formula(
    "q", "c^2 / 2 * rho_0 * (1 + t / 273) * P_B / 101000", "Pa", f"{TEXT}, eq. 20.30 as printed"
)
def printed_velocity_term(*, c: float, rho_0: float, t: float, P_B: float) -> float:
    """Velocity term."""
    return c**2 / 2 * rho_0 * (1 + t / 273) * P_B / 1.01e5


@formula("DeltaP_at", "lam * L / d * q", "Pa", f"{TEXT}, eq. 20.18")
def friction(*, lam: float, L: float, d: float, q: float) -> float:
    """Friction loss."""
    return lam * L / d * q


@formula("DeltaP_at", "lam * L / (3 * d) * q", "Pa", f"{TEXT}, eq. 20.30 as printed")
def printed_friction(*, lam: float, L: float, d: float, q: float) -> float:
    """Friction loss."""
    return lam * L / (3 * d) * q


@formula("DeltaP_e", "(1.06 + zeta) * q", "Pa", f"{TEXT}, eq. 20.30, and outlet.zeta")
def exit_loss(*, zeta: float, q: float) -> float:
    """Loss at the outlet."""
    return (1.06 + zeta) * q


@formula("DeltaP_s", "(k - 1) * SigmaDeltaP", "Pa", f"{TEXT}, eq. 20.29")
def allowance(*, k: float, SigmaDeltaP: float) -> float:
    """Allowance on the losses before the chimney."""
    return (k - 1) * SigmaDeltaP
