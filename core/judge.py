"""The one place where a reading meets its limits. Here NaN and what is missing never pass."""

import math
from collections.abc import Iterable, Mapping

from attrs import evolve, frozen

from fluecheck.core.faults import describe_in_plugin
from fluecheck.core.notes import Notice
from fluecheck.core.plugin import Check, NotApplicable, Outcome, Reading, Undetermined, Unmet
from fluecheck.core.profile import LIMIT_UNITS, Limits, Rule
from fluecheck.core.reading.quantity import Amount
from fluecheck.core.registry import Registry
from fluecheck.core.runs import Run
from fluecheck.core.system import System
from fluecheck.core.vetting import vet_texts

# From best to worst.
VERDICTS = ("not-applicable", "pass", "undetermined", "fail", "error")

Runs = Mapping[str, Mapping[str, Run]]  # by method, then by point


@frozen(kw_only=True)
class Finding:
    """A rule's result at its worst point. `reason` and `mend` are sentences without full stops."""

    id: str
    title: str
    severity: str
    source: str
    unit: str = ""
    method: str
    point: str | None = None
    verdict: str = "error"
    value: float | None = None
    minimum: float | None = None
    maximum: float | None = None
    marginal_within: float | None = None
    wall: str = ""
    reason: str = ""
    mend: str = ""

    @property
    def margin(self) -> float:
        """How far the value lies inside its nearer limit; negative outside."""
        if self.value is None:
            return math.inf
        above = math.inf if self.minimum is None else self.value - self.minimum
        below = math.inf if self.maximum is None else self.maximum - self.value
        return min(above, below)

    @property
    def marginal(self) -> bool:
        judged = self.verdict in ("pass", "fail")
        return judged and abs(self.margin) < (self.marginal_within or 0.0)

    @property
    def too_low(self) -> bool:
        return self.value is not None and self.minimum is not None and self.value < self.minimum


def overall_verdict(findings: Iterable[Finding]) -> str:
    """The worst of the required rules. Where none applies, nothing was shown to pass."""
    required = (finding.verdict for finding in findings if finding.severity == "required")
    worst = max(required, key=VERDICTS.index, default="not-applicable")
    return "undetermined" if worst == "not-applicable" else worst


def governing_check(findings: Iterable[Finding]) -> Finding | None:
    """The required check with the worst verdict, and then the least margin.

    Margins have different units, so each counts in multiples of what its rule calls marginal.
    """

    def badness(finding: Finding) -> tuple[int, float]:
        unit = finding.marginal_within
        return VERDICTS.index(finding.verdict), -finding.margin / unit if unit else -math.inf

    judged = (f for f in findings if f.severity == "required" and f.verdict != "not-applicable")
    return max(judged, key=badness, default=None)


def judge(
    rule: Rule, method: str, system: System, runs: Runs, registry: Registry
) -> tuple[Finding, list[Notice]]:
    """One rule under one governing method, and the warnings that its check raised."""
    blank = Finding(
        id=rule.check, title=rule.check, severity=rule.severity, source=rule.source, method=method
    )
    check = registry.checks.get(rule.check)
    if check is None:
        return evolve(blank, reason=f"The check {rule.check} is not installed"), []
    if check.method:
        method = check.method
    elif check.reads_wall and method in registry.methods:
        method = registry.methods[method].walls_by or method
    blank = evolve(blank, title=check.title, unit=check.unit, method=method)
    if method not in runs:
        return evolve(blank, reason=f"The method {method} is not installed"), []
    notices: list[Notice] = []
    try:
        return _worst(_findings(blank, rule, check, system, runs[method], notices)), notices
    except (Exception, SystemExit) as error:
        return evolve(
            blank, reason=f"Error in check {check.id}: {describe_in_plugin(error)}"
        ), notices


def _findings(
    blank: Finding,
    rule: Rule,
    check: Check,
    system: System,
    runs: Mapping[str, Run],
    notices: list[Notice],
) -> list[Finding]:
    if screened := _without_table(rule, check, system) or check.screen(system):
        return [_finding(blank, screened, rule, system)]
    if not check.has_own_limits and not all(
        x.minimum or x.maximum for x in rule.limits_for(system)
    ):
        raise ValueError("the profile's rule has no limit, so it could not fail")
    findings = []
    for name, run in runs.items():
        if not rule.covers(name):
            continue
        at_point = evolve(blank, point=name)
        if run.ledger is None or run.point is None:
            verdict = "error" if run.broke else "undetermined"
            reason = f"No result at {name.split('-')[0]} load: {run.reason}"
            findings.append(evolve(at_point, verdict=verdict, reason=reason))
            continue
        results = list(check.measure(system, run.point, run.ledger))
        for result in results:
            if not isinstance(result, Outcome | Notice):
                raise TypeError("it must yield Reading, Unmet, Undetermined or NotApplicable")
            vet_texts(result)
        notices += [result for result in results if isinstance(result, Notice)]
        outcomes = [result for result in results if not isinstance(result, Notice)]
        if not outcomes:
            raise ValueError(f"it measured nothing at {name}")
        findings += [_finding(at_point, outcome, rule, system) for outcome in outcomes]
    no_point = NotApplicable(f"The case has no {rule.points} point")
    return findings or [_finding(blank, no_point, rule, system)]


def _without_table(rule: Rule, check: Check, system: System) -> Undetermined | NotApplicable | None:
    absent = " and ".join(f"[{name}]" for name in check.tables if name not in system.tables)
    if not absent:
        return None
    found = f"The case does not give {absent}"
    mend = f"Give it; fluecheck explain {check.id} lists its keys"
    return Undetermined(found, mend) if rule.severity == "required" else NotApplicable(found)


def _worst(findings: list[Finding]) -> Finding:
    """The worst verdict, then the least margin, then, where there is no limit, the most."""
    return max(
        findings,
        key=lambda f: (
            VERDICTS.index(f.verdict),
            -f.margin,
            -math.inf if f.value is None else f.value,
        ),
    )


def _finding(blank: Finding, outcome: Outcome, rule: Rule, system: System) -> Finding:
    if isinstance(outcome, NotApplicable):
        return evolve(blank, verdict="not-applicable", point=None, reason=outcome.found)
    if isinstance(outcome, Unmet):
        return evolve(blank, verdict="fail", reason=outcome.found, mend=outcome.mend)
    if isinstance(outcome, Undetermined):
        found = evolve(blank, value=outcome.value, reason=outcome.found, mend=outcome.mend)
        low, high = (_in(blank.unit, limit) for limit in (rule.minimum, rule.maximum))
        return evolve(found, verdict="undetermined", minimum=low, maximum=high)
    candidates = [_compare(blank, outcome, rule, limits) for limits in rule.limits_for(system)]
    worst = _worst(candidates)
    if any(candidate.verdict != worst.verdict for candidate in candidates):
        reason = f"{outcome.found}, and its limit depends on the heat input, which is unknown"
        mend = "Give the fuel, or appliance.heat_input"
        return evolve(blank, verdict="undetermined", value=outcome.value, reason=reason, mend=mend)
    return worst


def _compare(blank: Finding, reading: Reading, rule: Rule, limits: Limits) -> Finding:
    minima = [x for x in (_in(blank.unit, limits.minimum), reading.minimum) if x is not None]
    maxima = [x for x in (_in(blank.unit, limits.maximum), reading.maximum) if x is not None]
    finding = evolve(
        blank,
        value=reading.value,
        minimum=max(minima, default=None),
        maximum=min(maxima, default=None),
        reason=reading.found,
        source=limits.source or rule.source,
        marginal_within=_in(blank.unit, rule.marginal),
        wall=reading.wall,
    )
    if finding.margin < 0:
        mend = reading.if_low if finding.too_low else reading.if_high
        return evolve(finding, verdict="fail", mend=mend)
    worst_holds = (
        reading.at_worst is not None and evolve(finding, value=reading.at_worst).margin >= 0
    )
    if reading.doubt and not worst_holds:
        doubt = reading.doubt
        return evolve(finding, verdict="undetermined", reason=doubt.found, mend=doubt.mend)
    return evolve(finding, verdict="pass")


def _in(unit: str, limit: Amount | None) -> float | None:
    """A profile's limit, if it is of the kind that the check measures."""
    if limit is None:
        return None
    if limit.dimension is not LIMIT_UNITS[unit]:
        raise ValueError(f"the profile's limit is a {limit.dimension.name}, not in {unit or '%'}")
    return limit.value
