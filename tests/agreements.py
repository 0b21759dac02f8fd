"""Where the methods agree, each with a bound derived from their constants.

The tests hold every example to its bound, and tools/agreement.py measures the same for the manual.
A measure returns (found, low, high) as fractions, or None where its condition does not hold.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import fluecheck

# With dry air at a ratio of 1.5, this fuel's gas weighs 1.293 kg/Nm³, as the lecture's air does.
AIR_LIKE_FUEL = {"analysis": {"carbon": 0.86324, "hydrogen": 0.13676, "sulphur": 0}}
NO_COOLING = {"layers": None, "wall_resistance": "10000 m2 K/W"}
SLACK = 1e-4  # for that 1.293, which is met to 2e-5, and for second-order terms

# Each method's air density × g × T / P, over the lecture's.
LECTURE = 1.293 * 273 * 9.81 / 101000
CEDRON = 354 * 9.80665 / 101325 / LECTURE  # −0.07 %
ROMANIAN = 9.81 / 287 / LECTURE  # −0.30 %
PHYSICS = 28.962 / 8314.46 * 9.80665 / LECTURE  # −0.37 %
ASHRAE = 0.03424 / LECTURE  # −0.13 %
HEAVIER_THAN_AIR = 1.293 / (28.962 / 22.414) - 1  # 0.07 %: the real air weighs 1.2921


class Flue:
    """A straight flue from `flue_systems`, given gas of air's density."""

    def __init__(self, case):
        self.case = case | {"fuel": AIR_LIKE_FUEL, "site": case["site"] | {"humidity": 0}}
        self.case["appliance"] = case["appliance"] | {"air_ratio": 1.5}
        chimney = case["chimney"][0]
        self.H, self.D = (float(chimney[key].split()[0]) for key in ("height", "diameter"))
        self.T_g = float(case["appliance"]["flue_gas_temperature"].split()[0])
        self.T_a = float(case["site"]["air_temperature"].split()[0])

    def ledgers(self, cooling=None, **chimney):
        case = self.case | {"chimney": [self.case["chimney"][0] | chimney]}
        if cooling is not None:
            case["options"] = {"lecture": {"cooling": f"{cooling} K/m"}}
        runs = fluecheck.audit(fluecheck.load(case)).runs
        return {method: by_point["nominal-warm"].ledger for method, by_point in runs.items()}

    def thinning(self):
        """The pressure at half height, over the site's."""
        return math.exp(-9.81 * self.H / 2 / (287 * self.T_a))

    def kelvin(self):
        """What 273.15 in the place of 273 does to 1/T_a − 1/T_g."""
        return 1 - 0.15 * (1 / self.T_a + 1 / self.T_g)

    def physics_over_lecture(self):
        """In draught, at one gas temperature."""
        heavier = 1 - HEAVIER_THAN_AIR * self.T_a / (self.T_g - self.T_a)
        return PHYSICS * self.thinning() * self.kelvin() * heavier

    def low_pressure(self):
        """The pressure that `en13384` takes, over the standard atmosphere's."""
        z = float(self.case["site"]["altitude"].split()[0])
        standard = 101325 * (1 - 2.25577e-5 * z) ** 5.2559
        return 97000 * math.exp(-9.81 * z / (288 * self.T_a)) / standard

    def share_lost(self, ledger):
        return (self.T_g - ledger.exit_temperature) / (self.T_g - self.T_a)


def draught(ledgers, method, against):
    return ledgers[method].theoretical_draught / ledgers[against].theoretical_draught - 1


def near(found, ratio):
    return found, ratio - 1 - SLACK, ratio - 1 + SLACK


def cedron_draught(flue):
    # At 0.16 K/m, the lecture's mean temperature is Cedrón's T − 0.08 H.
    return near(draught(flue.ledgers(0.16), "cedron", "lecture"), CEDRON)


def romanian_draught(flue):
    found = draught(flue.ledgers(0, **NO_COOLING), "romanian", "lecture")
    return near(found, ROMANIAN * flue.thinning() * flue.kelvin())


def physics_draught(flue):
    found = draught(flue.ledgers(0, **NO_COOLING), "physics", "lecture")
    return near(found, flue.physics_over_lecture())


def ashrae_draught(flue):
    return near(draught(flue.ledgers(0, **NO_COOLING), "ashrae", "lecture"), ASHRAE * flue.kelvin())


def en13384_draught(flue):
    # Its air has R = 288, and this gas 8314.46 / (1.293 × 22.414) = 286.89. It counts the wall
    # half, so that even this one lets a little heat through.
    ledgers = flue.ledgers(0, **NO_COOLING)
    weights = (1 / 288 / flue.T_a - 1 / 286.89 / flue.T_g) / (1 / flue.T_a - 1 / flue.T_g)
    ratio = 9.81 * weights / LECTURE * flue.kelvin() * flue.low_pressure()
    found, low, high = near(draught(ledgers, "en13384", "lecture"), ratio)
    return found, low - flue.share_lost(ledgers["en13384"]) / 2, high


def ashrae_loss(flue):
    # 0.4 for each foot over an inch is 1/30. Its air weighs 0.003482 P/T.
    ledgers = flue.ledgers(0, **NO_COOLING)
    q, losses = ledgers["lecture"].path[0].outlet_dynamic_pressure, ledgers["ashrae"].losses
    found = (losses.chimney_friction + losses.exit) / ((1 + flue.H / flue.D / 30) * q) - 1
    return near(found, 1.293 * 273 / 101000 / 0.003482 * (1 + 0.15 / flue.T_g))


def en13384_friction(flue):
    # Both are Colebrook's. A loss goes with 1/density. Its viscosity is within 6 % of the shared
    # one, and the factor goes with Re to a power of at most a quarter.
    ledgers = flue.ledgers(0, **NO_COOLING)
    own, real = (ledgers[method].losses.chimney_friction for method in ("en13384", "physics"))
    ratio = 1 / flue.low_pressure()
    return own / real - 1, 0.985 * ratio - 1, 1.015 * ratio - 1


def velocity(method, cooling, constants):
    def measure(flue):
        ledgers = flue.ledgers(cooling, **NO_COOLING)
        found = ledgers[method].exit_velocity / ledgers["lecture"].exit_velocity - 1
        return near(found, constants(flue))

    return measure


def cedron_loss(flue):
    # His 18 is 1.3 × 273 / (2 g) = 18.095 rounded down, and his 1.3 kg/Nm³ is our 1.293.
    ledgers = flue.ledgers(0.08)
    q = ledgers["lecture"].path[0].outlet_dynamic_pressure  # at the same temperature
    losses = ledgers["cedron"].losses
    found = (losses.chimney_friction + losses.exit) / ((1 + 0.035 * flue.H / flue.D) * q) - 1
    return near(found, 18 / 18.0949 * 1.293 / 1.3 * 101325 / 101000)


def lecture_with_real_cooling(flue):
    real = flue.ledgers()["physics"]
    share = flue.share_lost(real)
    if share >= 0.25:
        return None
    found = draught(flue.ledgers((flue.T_g - real.exit_temperature) / flue.H), "lecture", "physics")
    # Real gas cools fastest low down, so a straight line is too warm. The entrance, whose film is
    # higher by e on average, takes e/(4 (1 + e)) of the drop off the mean. The exponential, the
    # fall of the conductance as it cools, and 1/T each take under share/12 more.
    e = (flue.D / flue.H) ** (2 / 3)
    bend = share / (1 - share) * (e / (4 * (1 + e)) + share / 4)
    same_temperature = 1 / flue.physics_over_lecture() - 1
    return found, same_temperature - SLACK, same_temperature + bend + SLACK


def romanian_against_physics(flue):
    ledgers = flue.ledgers()
    share = flue.share_lost(ledgers["physics"])
    if share >= 0.25:
        return None
    # They share their temperatures. The notes take the density at the mean one, and 1/T is convex:
    # by a variance of at most (drop/2)², for any cooling curve.
    T_m, drop = ledgers["physics"].mean_temperature, share * (flue.T_g - flue.T_a)
    leverage = flue.T_a / (T_m - flue.T_a)
    constants = ROMANIAN / PHYSICS / (1 - HEAVIER_THAN_AIR * leverage) - 1
    convexity = (drop / 2 / T_m) ** 2 * leverage
    # `physics` weighs its warmer, lower gas at a higher pressure.
    tilt = share * (1 - flue.thinning())
    found = draught(ledgers, "romanian", "physics")
    return found, constants - tilt - SLACK, constants + convexity + SLACK


def cedron_above_lecture(flue):
    # Its gas is warmer by 0.545 K for each metre at the least, which outweighs its −0.07 %.
    ledgers = flue.ledgers()
    return (draught(ledgers, "cedron", "lecture"), 0, math.inf) if ledgers["lecture"] else None


def cedron_above_physics(flue):
    # From 0.16 K/m the real mean is below T − 0.08 H, and the constants favour Cedrón too.
    ledgers = flue.ledgers()
    if (flue.T_g - ledgers["physics"].exit_temperature) / flue.H <= 0.17:
        return None
    return draught(ledgers, "cedron", "physics"), 0, math.inf


def cedron_against_his_annex(flue):
    # His "never over 2 %". With no cooling in the annex, the simple gas is 0.08 H colder.
    ledgers = flue.ledgers(**NO_COOLING)
    T_g, T_a = flue.T_g, flue.T_a
    colder = (1 / T_a - 1 / (T_g - 0.08 * flue.H)) / (1 / T_a - 1 / T_g)
    air = 354 * 8314.34 / (101325 * 29) / flue.kelvin()
    gas = 1 + (1 - 1.293 * 22.414 / 29) * T_a / (T_g - T_a)
    # The exact columns thin out upwards: by the mean of their two exponents, over the whole height.
    thinner = 1 - 9.80665 * flue.H * 29 / 8314.34 * (1 / T_a + 1 / T_g) / 2
    return near(draught(ledgers, "cedron", "cedron-annex"), colder * air / gas / thinner)


class Agreement(NamedTuple):
    title: str
    measure: Callable
    wall: str | None = None
    judged: float = 1.0  # the least share of examples that meet its condition


ONE = "at one gas temperature"
AGREEMENTS = (
    Agreement(f"`cedron` draught against `lecture`, {ONE}", cedron_draught),
    Agreement(f"`romanian` draught against `lecture`, {ONE}", romanian_draught),
    Agreement(f"`physics` draught against `lecture`, {ONE}", physics_draught),
    Agreement(f"`ashrae` draught against `lecture`, {ONE}", ashrae_draught),
    Agreement(f"`en13384` draught against `lecture`, {ONE}", en13384_draught),
    Agreement("`ashrae` loss against Darcy's at λ = 1/30, at the lecture's density", ashrae_loss),
    Agreement(f"`en13384` friction against `physics`, {ONE}", en13384_friction),
    Agreement(
        f"`cedron` velocity against `lecture`, {ONE}",
        velocity("cedron", 0.08, lambda flue: 1.293 / 1.3 * 101325 / 101000),
    ),
    Agreement(
        f"`romanian` velocity against `lecture`, {ONE}",
        velocity("romanian", 0, lambda flue: (1 + 0.15 / flue.T_g) / ROMANIAN / flue.thinning()),
    ),
    Agreement(
        f"`physics` velocity against `lecture`, {ONE}",
        velocity("physics", 0, lambda flue: (1 + 0.15 / flue.T_g) * 273 / 273.15 * 101325 / 101000),
    ),
    Agreement("Cedrón's loss against Darcy's at λ = 0.035, at the lecture's density", cedron_loss),
    Agreement(
        "`lecture` draught against `physics`, given its cooling, if it loses under a quarter",
        lecture_with_real_cooling,
        judged=0.4,
    ),
    Agreement(
        "`romanian` draught against `physics`, insulated, likewise",
        romanian_against_physics,
        "insulated",
        0.6,
    ),
    Agreement("`cedron` draught is above `lecture`'s", cedron_above_lecture, judged=0.7),
    Agreement(
        "`cedron` draught is above `physics`'s, if real cooling exceeds 0.17 K/m",
        cedron_above_physics,
        judged=0.5,
    ),
    Agreement(
        "`cedron` draught against `cedron-annex`, with no heat lost", cedron_against_his_annex
    ),
)
