"""A risk study in words, in tables and as JSON."""

from fluecheck.core.engine.judge import Finding
from fluecheck.core.studies.risk.study import Influence, Risk
from fluecheck.views import shown, words
from fluecheck.views.grids import Grid, Row

COVERS = (
    "This covers the inputs alone, taken as independent and normally distributed. It does not "
    "cover the method's own error"
)
ASSUMED_SPREADS = "The spreads of assumed inputs are the project's choice"


def per_cent(share: float) -> str:
    """Never 0 or 100 unless it is.

    >>> per_cent(0.0001), per_cent(0.25), per_cent(0)
    ('0.01', '25.0', '0')
    """
    if share in (0, 1):
        return f"{100 * share:.0f}"
    digits = next(n for n in range(1, 6) if 0 < round(100 * share, n) < 100)
    return f"{100 * share:.{digits}f}"


def headline(result: Risk) -> str:
    chance, (low, high) = result.chance, map(per_cent, result.chance.interval)
    text = f"The chance that it fails is {per_cent(chance.of('fail'))} %"
    text += f" ({low} to {high} %, at 95 % confidence)"
    if unjudged := chance.of("undetermined", "error"):
        text += f", and in {per_cent(unjudged)} % of the samples it cannot be judged"
    return text


def _judged(result: Risk) -> list[Finding]:
    return [f for f in result.audit.checks if result.checks[f.id].chance.of("not-applicable") < 1]


def checks_grid(result: Risk) -> Grid:
    rows = []
    for finding in _judged(result):
        one = result.checks[finding.id]
        margin = words.NONE
        if one.mean_margin is not None:
            spread = words.figure(one.margin_spread, finding.unit)
            margin = f"{words.number(one.mean_margin, finding.unit)} ± {spread}"
        cells = [
            finding.id + " (advisory)" * (finding.severity == "advisory"),
            per_cent(one.chance.of("fail")),
            " to ".join(map(per_cent, one.chance.interval)),
            per_cent(one.chance.of("undetermined", "error")),
            margin,
        ]
        rows.append(Row(cells))
    return Grid(["Check", "Fails, %", "95 % interval", "Open, %", "Inside its limit by"], rows)


def influences(result: Risk) -> list[Influence]:
    """On the check that decides. With none, every input has none."""
    if result.deciding_check:
        return result.checks[result.deciding_check].influences
    return [Influence(one, 0.0, False) for one in result.inputs]


def input_rows(result: Risk) -> list[list[str]]:
    return [
        [
            one.field,
            shown.told(f"{shown.text(one.told)}, assumed") if one.assumed else one.told,
            f"{100 * share:.1f}" if share else words.NONE,
            ("lower" if more_is_safer else "higher") if share else "",
        ]
        for one, share, more_is_safer in influences(result)
    ]


def advice(result: Risk) -> str:
    """What to go and measure, or to look up."""
    if needs := result.audit.needs:
        return f"First give {' and '.join(needs)}: no sample can pass while that is missing"
    first = next(iter(influences(result)), None)
    if first is None or not first.share:
        return "No input moves a required check by more than the sampling noise"
    share = f"{100 * first.share:.0f} % of the variance in the margin of {result.deciding_check}"
    return f"To be surer, pin down {first.input.field} first: it explains {share}"


def _audited(result: Risk) -> str:
    if result.audited == result.samples:
        return "Each was audited"
    return f"{result.audited} were audited, and a fit to those puts the rest clear of every limit"


def notes(result: Risk) -> list[tuple[str, str]]:
    refused = "; ".join(f"{count} for {field}" for field, count in result.refused.items())
    exact = "Inputs that the case gives with no ± are taken as exact"
    items = {
        "Method": f"{result.samples} samples, seed {result.seed}. {_audited(result)}. {COVERS}",
        "Spreads": f"A ± is one standard deviation. {ASSUMED_SPREADS}. {exact}",
        "Assumed, and not varied": ", ".join(result.not_varied),
        "Samples left out, as their values contradict each other": refused,
    }
    return [(lead, f"{text}.") for lead, text in items.items() if text]
