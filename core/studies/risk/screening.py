"""Sparing the audits of samples that lie well clear of every limit.

Each check's margin is fitted, by a parabola in each input, to the samples that have been audited.
That puts all samples in order. Those where passes meet failures are audited too, with a third as
many again on each side, until none is left. The numbers here are the project's choice.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from math import inf, isfinite
from operator import mul
from statistics import fmean
from typing import NamedTuple

FIRST, FIRST_FOR_EACH_INPUT = 150, 10  # samples, which are audited whatever the fit
EXTREMES = 4  # samples at each end, of each input and of each check's figure
FEWEST_BEYOND = 20  # samples on each side of those among which passes and failures mingle
ALIKE = 8  # samples, for each whose verdict its margin does not explain

Row = Sequence[float]


class Sampled(NamedTuple):
    """Of one check in one sample."""

    verdict: str = "not-applicable"
    margin: float = inf
    value: float | None = None


Sample = dict[str, Sampled] | str  # by check, or else the field that was refused


def screened(
    rows: Sequence[Row], audit: Callable[[list[Row]], Sequence[Sample]]
) -> tuple[list[Sample], int]:
    """A sample for each row of inputs, and how many of them were audited."""
    columns = list(zip(*rows, strict=True))
    wanted = set(range(min(len(rows), max(FIRST, FIRST_FOR_EACH_INPUT * len(columns)))))
    wanted.update(*map(_extremes, columns))
    means, known = list(map(fmean, columns)), dict[int, Sample]()
    terms = [[*row, *((x - mean) ** 2 for x, mean in zip(row, means, strict=True))] for row in rows]
    while new := sorted(wanted - known.keys()):
        known.update(zip(new, audit([rows[index] for index in new]), strict=True))
        audited = {index: {} if isinstance(one, str) else one for index, one in known.items()}
        if {} in audited.values() or len(known) == len(rows):  # any may be refused
            wanted.update(range(len(rows)))
            continue
        fitted = {}
        for id in {id for one in audited.values() for id in one}:
            readings = {index: one.get(id, Sampled()) for index, one in audited.items()}
            fitted[id], doubtful = _fitted(readings, terms)
            wanted.update(doubtful)
    samples = [known.get(n) or {id: x[n] for id, x in fitted.items()} for n in range(len(rows))]
    return samples, len(known)


def _fitted(known: Mapping[int, Sampled], rows: Sequence[Row]) -> tuple[list[Sampled], set[int]]:
    """One check in each row, and the rows in which only an audit can tell."""
    values = {index: one.value for index, one in known.items() if one.value is not None}
    doubtful = _extremes(_surface(values, rows)) if len(set(values.values())) > 1 else set()
    kinds = Counter((isfinite(x.margin), x.margin >= 0, x.verdict) for x in known.values())
    has_margin = kinds.most_common(1)[0][0][0]
    usual = {
        side: verdict for (has, side, verdict), _ in kinds.most_common()[::-1] if has == has_margin
    }
    plain = {
        index: one
        for index, one in known.items()
        if isfinite(one.margin) == has_margin and usual[one.margin >= 0] == one.verdict
    }
    if odd := len(known) - len(plain):  # no margin explains them, so those most like them are tried
        likeness = _surface({index: float(index not in plain) for index in known}, rows)
        doubtful.update(_ascending(likeness)[-ALIKE * odd :])
    margins = {index: one.margin for index, one in plain.items()}
    if len(set(margins.values())) == 1:
        return [next(iter(plain.values()))] * len(rows), doubtful
    fit = _surface(margins, rows)
    order = _ascending(fit)
    outside = [place for place, n in enumerate(order) if margins.get(n, 0) < 0]
    inside = [place for place, n in enumerate(order) if margins.get(n, -1) >= 0]
    low, high = sorted([max(outside, default=-1), min(inside, default=len(order))])
    beyond = max(FEWEST_BEYOND, (high - low) // 3)
    doubtful.update(order[max(0, low - beyond) : high + beyond + 1])
    passing = set(order[high:])
    return [Sampled(usual.get(n in passing, ""), x) for n, x in enumerate(fit)], doubtful


def _surface(known: Mapping[int, float], rows: Sequence[Row]) -> list[float]:
    """Its height at each row. The terms hardly correlate, so least squares takes each in turn."""
    columns = list(zip(*(rows[index] for index in known), strict=True))
    means, level = [fmean(column) for column in columns], fmean(known.values())
    centred = [[x - mean for x in column] for column, mean in zip(columns, means, strict=True)]
    left, slopes = [y - level for y in known.values()], [0.0] * len(columns)
    for _ in range(4):
        for place, column in enumerate(centred):
            more = sum(map(mul, column, left)) / (sum(map(mul, column, column)) or 1.0)
            left = [y - more * x for x, y in zip(column, left, strict=True)]
            slopes[place] += more
    level -= sum(map(mul, slopes, means))
    return [level + sum(map(mul, slopes, row)) for row in rows]


def _extremes(figures: Sequence[float]) -> set[int]:
    ordered = _ascending(figures)
    return {*ordered[:EXTREMES], *ordered[-EXTREMES:]}


def _ascending(figures: Sequence[float]) -> list[int]:
    return sorted(range(len(figures)), key=figures.__getitem__)
