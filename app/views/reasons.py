"""Why a method differs from the referee, in sentences."""

from fluecheck.core.engine.judge import overall_verdict
from fluecheck.core.model.ledger import Ledger
from fluecheck.core.studies.causes import Difference, Traits
from fluecheck.core.studies.compare import Comparison
from fluecheck.views import shown, words

CAUSES = {
    "cooling": "Cooling",
    "gas_density": "Gas and air density",
    "flow": "Gas flow",
    "friction": "Friction",
    "fittings": "Fittings",
    "exit": "Exit",
    "cover": "What it must cover",
    "allowance": "Allowance",
    "remainder": "Remainder",
}
UNSAFE = {
    ("draught",): "Unsafe side for the draught",
    ("wall",): "Unsafe side for the wall",
    ("draught", "wall"): "Unsafe side for the draught and the wall",
}
NOTHING = 0.05  # Pa: it would print as 0.0
WORTH_TELLING = 0.2  # of the largest cause


def draught_sentence(result: Comparison, method: str, point: str) -> str:
    """Such as "cedron leaves 31 Pa more than physics: 28 Pa more because it cools ..."."""
    difference = result.differences[method][point]
    ledger = result.audit.runs[method][point].ledger
    assert ledger is not None
    amount = _more_or_less(difference.total) if abs(difference.total) >= NOTHING else "no more"
    head = f"{method} leaves {amount} than {result.referee}"
    ranked = sorted(difference.causes.items(), key=lambda item: -abs(item[1]))
    least = max(NOTHING, WORTH_TELLING * abs(ranked[0][1]))
    told = [
        f"{_more_or_less(pascals)} {_because(cause, difference, ledger)}"
        for cause, pascals in ranked[:3]
        if abs(pascals) >= least
    ]
    return shown.text(f"{head}: {'; '.join(told)}." if told else f"{head}.")


def account(result: Comparison, method: str) -> str:
    """A method's draught at the governing point, its coldest wall, and what it lets pass."""
    by_point, point = result.differences[method], words.draught_point(result.audit)
    sentences = [draught_sentence(result, method, point)] if point in by_point else []
    wall = by_point.get(wall_point(result))
    if wall and abs(wall.wall) >= 1:
        side = "warmer" if wall.wall > 0 else "colder"
        gap = f"{shown.value(abs(wall.wall), 'K'):.0f} {shown.unit('K')}"
        at = wall_point(result)
        if sentences:
            sentences.append(f"At {at}, its coldest wall is {gap} {side}.")
        else:
            sentences.append(f"At {at}, the coldest wall by {method} is {gap} {side}.")
    if result.referee:
        pairs = zip(result.own_findings[method], result.own_findings[result.referee], strict=True)
        passed = [a.id for a, b in pairs if (a.verdict, b.verdict) == ("pass", "fail")]
        if passed and sentences:
            sentences.append(f"So it passes {', '.join(passed)}, which {result.referee} fails.")
        elif passed:
            sentences.append(f"{method} passes {', '.join(passed)}, which {result.referee} fails.")
    return " ".join(sentences)


def unsafe_sides(result: Comparison, method: str) -> tuple[str, ...]:
    """Where it is kinder than the referee, at the point that governs each."""
    by_point = result.differences.get(method, {})
    points = {"draught": words.draught_point(result.audit), "wall": wall_point(result)}
    return tuple(x for x, at in points.items() if at in by_point and x in by_point[at].unsafe)


def wall_point(result: Comparison) -> str:
    """The point at which the referee's wall is coldest. A tie goes to the cold day."""
    runs = result.audit.runs.get(result.referee or "", {})
    ledgers = {name: run.ledger for name, run in runs.items() if name in result.audit.points}
    walls = {name: ledger.inner_wall_temperature for name, ledger in ledgers.items() if ledger}
    return min(reversed(walls), key=walls.__getitem__, default="nominal-cold")


def own_verdicts(result: Comparison) -> dict[str, str]:
    return {method: overall_verdict(found) for method, found in result.own_findings.items()}


def _more_or_less(pascals: float) -> str:
    return f"{words.figure(abs(pascals), 'Pa')} {'more' if pascals > 0 else 'less'}"


def _because(cause: str, difference: Difference, ledger: Ledger) -> str:
    own, real = difference.own, difference.real
    rate, real_rate = f"{own.cooling_rate:z.3g}", f"{real.cooling_rate:z.3g}"
    cooling = f"because it cools the gas by {rate} K/m where this flue loses {real_rate} K/m"
    if rate == real_rate:
        cooling = "because it works at each segment's mean temperature"
    exit = f"its exit costs {own.exit_zeta:z.2f} dynamic pressures, against {real.exit_zeta:.2f}"
    if any(part.acceleration for part in ledger.path):
        exit = "it charges changes of velocity along the flue, and not the jet at the outlet"
    return {
        "cooling": cooling,
        "gas_density": f"because {_densities(own)}",
        "friction": f"because its friction factor comes to {own.friction_factor:.3f}, "
        f"against {real.friction_factor:.3f}",
        "flow": f"because it takes the gas flow as {own.mass_flow:.4g} kg/s, "
        f"against {real.mass_flow:.4g} kg/s",
        "fittings": "because it rates the fittings differently",
        "exit": f"because {exit}",
        "cover": f"because {_cover(own, real)}",
        "allowance": f"because it adds an allowance of {ledger.safety_allowance:.1f} Pa",
        "remainder": "that its temperatures, densities and losses do not explain",
    }[cause]


def _cover(own: Traits, real: Traits) -> str:
    """By the item that differs most."""
    item = max(own.cover, key=lambda item: abs(own.cover[item] - real.cover[item]))
    ours, theirs = (f"{abs(traits.cover[item]):.1f} Pa" for traits in (own, real))
    if item == "connector":
        return f"it leaves {ours} of the connector's loss out of the ledger"
    verb = "credits" if item == "fan" else "charges"
    return f"it {verb} {ours} for the {item.replace('_', ' ')}, against {theirs}"


def _densities(own: Traits) -> str:
    gas, air = (
        f"{100 * abs(weight - 1):.1f} % too {'heavy' if weight > 1 else 'light'}"
        for weight in (own.gas_weight, own.air_weight)
    )
    if max(abs(own.air_weight - 1), abs(own.gas_weight - 1)) < 0.0005:
        return "it leaves out the fall of pressure with height"
    if own.air_weight < 0.99 and abs(own.gas_weight / own.air_weight - 1) < 0.02:
        return f"it takes a day on which the air weighs {100 * (1 - own.air_weight):.1f} % less"
    if abs(own.air_weight - 1) < 0.2 * abs(own.gas_weight - 1):
        return f"it takes the gas as {gas}"
    return f"it takes the gas as {gas} and the air as {air}"
