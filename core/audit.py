"""The audit: every method at every point, judged by a profile's rules."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from attrs import evolve, frozen

from fluecheck.core.case import Case
from fluecheck.core.faults import InputError, plain_name
from fluecheck.core.judge import Finding, Runs, governing_check, judge, overall_verdict
from fluecheck.core.measured import Measurement, compare_with_readings
from fluecheck.core.notes import Assumption, Log, Notice
from fluecheck.core.own_profile import names_a_file, read_own_profile
from fluecheck.core.plugin import Method
from fluecheck.core.profile import Profile
from fluecheck.core.registry import Registry
from fluecheck.core.resolve.whole import resolve
from fluecheck.core.runs import Duty, design_duties, run
from fluecheck.core.sheet import Sheet
from fluecheck.core.system import System

DEFAULT_PROFILE = "general"


@frozen(kw_only=True)
class Audit:
    """All that an audit found."""

    case: Case
    registry: Registry
    system: System
    profile: Profile
    governing_method: str
    methods: Mapping[str, Method]  # the governing one first, and then the referee
    uncorrected: frozenset[str]  # the errata that were left as published
    duties: Mapping[str, Duty]
    runs: Runs
    findings_by_method: Mapping[str, tuple[Finding, ...]]  # as if each one governed
    readings: tuple[Measurement, ...]
    warnings: tuple[Notice, ...]
    assumptions: tuple[Assumption, ...]

    @property
    def checks(self) -> tuple[Finding, ...]:
        return self.findings_by_method[self.governing_method]

    @property
    def verdict(self) -> str:
        """pass, fail, undetermined or error."""
        return overall_verdict(self.checks)

    @property
    def governing_check(self) -> Finding | None:
        return governing_check(self.checks)

    @property
    def deciding_methods(self) -> list[str]:
        """The governing one, and any that a check reads instead."""
        ids = dict.fromkeys([self.governing_method, *(f.method for f in self.checks if f.point)])
        return [id for id in ids if id in self.methods]

    @property
    def own_warnings(self) -> list[Notice]:
        """Those of the case and of the methods that decide."""
        return [w for w in self.warnings if w.method in (None, *self.deciding_methods)]

    def unconfirmed(self, method: str) -> list[str]:
        """What a method's results rest on, and could not be confirmed in its source."""
        sheets = (one.sheet for one in self.runs[method].values() if one.ledger)
        return list(dict.fromkeys(item for sheet in sheets for item in sheet.unconfirmed))

    @property
    def method_verdicts(self) -> dict[str, str]:
        """The verdict that each method would give if it governed."""
        return {id: overall_verdict(self.findings_by_method[id]) for id in self.methods}

    def waivers_of(self, check: str) -> list[str]:
        return [w.reason or "" for w in self.case.waiver if plain_name(w.check or "") == check]


def audit_case(
    case: Case,
    registry: Registry,
    *,
    profile: str | None = None,
    method: str | None = None,
    as_published: bool = False,
) -> Audit:
    """`profile` replaces the case's own, and `method` replaces the profile's governing method."""
    system = resolve(case, registry)
    rules, governing = _choose(case, registry, profile, method)
    in_order = sorted(registry.methods.values(), key=lambda m: (m.id != governing, not m.referee))
    methods = {one.id: one for one in in_order}
    errata = frozenset(erratum.id for one in methods.values() for erratum in one.errata)
    uncorrected = errata if as_published else frozenset()
    duties = design_duties(system)
    runs = {
        id: {
            name: run(one, system, duty, Sheet(as_published=uncorrected))
            for name, duty in duties.items()
        }
        for id, one in methods.items()
    }
    judged = {
        id: [judge(rule, id, system, runs, registry) for rule in rules.rule]
        for id in dict.fromkeys([governing, *methods])
    }
    readings, mismatches = compare_with_readings(
        case.measured, system, methods.get(governing), uncorrected
    )

    deciding = {finding.method for finding, _ in judged[governing]}
    warnings = [*registry.failures, *system.warnings, *mismatches]
    warnings += _first_of_each(notice for _, notices in judged[governing] for notice in notices)
    assumptions = list(system.assumptions)
    for id, by_point in runs.items():
        sheets = [one.sheet for one in by_point.values() if one.ledger]
        warnings += _first_of_each(evolve(n, method=id) for s in sheets for n in s.warnings)
        if id in deciding:
            assumptions += [assumption for sheet in sheets for assumption in sheet.assumptions]
        else:  # its verdict stands beside the others, and may rest on these
            assumptions += [evolve(a, method=id) for one in by_point.values() for a in one.defaults]
    return Audit(
        case=case,
        registry=registry,
        system=system,
        profile=rules,
        governing_method=governing,
        methods=methods,
        uncorrected=uncorrected,
        duties=duties,
        runs=runs,
        findings_by_method={id: tuple(f for f, _ in results) for id, results in judged.items()},
        readings=readings,
        warnings=tuple(warnings),
        assumptions=tuple(dict.fromkeys(assumptions)),
    )


def _choose(
    case: Case, registry: Registry, profile: str | None, method: str | None
) -> tuple[Profile, str]:
    """A case's profile file counts from the case's own folder."""
    log = Log()
    name = profile or case.profile or DEFAULT_PROFILE
    rules: Profile | None
    if names_a_file(name):
        rules = read_own_profile(Path(name) if profile else case.folder / name, registry)
    else:
        rules = log.look_up("profile", name, registry.profiles, "profile, nor a .toml file")
    chosen = log.look_up("method", method, registry.methods, "method")
    if rules is None or log.faults:
        raise InputError(case.file, log.faults)
    return rules, chosen.id if chosen else rules.method


def _first_of_each(notices: Iterable[Notice]) -> list[Notice]:
    """The same warning comes up at several points, with other figures. One is enough."""
    first: dict[tuple[str, str, str], Notice] = {}
    for notice in notices:
        first.setdefault((notice.code, notice.field, notice.wording), notice)
    return list(first.values())
