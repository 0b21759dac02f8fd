"""The audit: every method at every point, judged by a profile's rules."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from attrs import evolve, frozen

from fluecheck.core.base.errors import InputError, plain_name
from fluecheck.core.base.notes import Assumption, Log, Notice
from fluecheck.core.base.sheet import Sheet
from fluecheck.core.engine.details import Detailed, details_of
from fluecheck.core.engine.judge import (
    Finding,
    Runs,
    concerns,
    governing_check,
    judge,
    method_for,
    overall_verdict,
)
from fluecheck.core.engine.measured import Measurement, compare_with_readings
from fluecheck.core.engine.runs import Run, run
from fluecheck.core.model.duties import Duty, design_duties
from fluecheck.core.model.profile import Profile, Rule
from fluecheck.core.model.system import System
from fluecheck.core.plugin.hooks import Method
from fluecheck.core.plugin.registry import Registry
from fluecheck.core.resolve.own_profile import names_a_file, read_own_profile
from fluecheck.core.resolve.whole import read_tables, resolve
from fluecheck.core.schema.case import Case

DEFAULT_PROFILE = "general"


@frozen(kw_only=True, eq=False)
class Audit:
    """All that an audit found."""

    case: Case
    registry: Registry
    system: System
    profile: Profile
    rules: tuple[Rule, ...]  # those of the profile that concern this installation
    governing_method: str
    methods: Mapping[str, Method]  # the governing one first, and then the referee
    uncorrected: frozenset[str]  # the errata that were left as published
    duties: Mapping[str, Duty]
    runs: Runs
    findings_by_method: Mapping[str, tuple[Finding, ...]]  # as if each one governed
    details: Mapping[str, Detailed]  # by check, in a full audit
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

    def with_steps(self, method: str, point: str) -> Run:
        """That run, worked again if its steps were not kept."""
        found = self.runs[method][point]
        if found.sheet.recording:
            return found
        sheet = Sheet(as_published=self.uncorrected)
        return run(self.methods[method], self.system, self.duties[point], sheet)

    def unconfirmed(self, method: str) -> list[str]:
        """What a method's results rest on, and could not be confirmed in its source."""
        sheets = (one.sheet for one in self.runs[method].values() if one.ledger)
        return list(dict.fromkeys(item for sheet in sheets for item in sheet.unconfirmed))

    @property
    def method_verdicts(self) -> dict[str, str]:
        """The verdict that each method would give if it governed."""
        judged = self.findings_by_method
        return {id: overall_verdict(judged[id]) for id in self.methods if id in judged}

    @property
    def needs(self) -> list[str]:
        """The missing fields that leave required checks open."""
        required = (f for f in self.checks if f.severity == "required" and not f.unchecked)
        return list(dict.fromkeys(field for finding in required for field in finding.needs))

    def waivers_of(self, check: str) -> list[str]:
        return [w.reason or "" for w in self.case.waiver if plain_name(w.check or "") == check]


@frozen(kw_only=True, repr=False, eq=False)
class Terms:
    """How cases are audited: by which profile and methods, and whether sheets are kept."""

    registry: Registry
    profile: Profile
    governing: str
    methods: tuple[str, ...]  # the governing one first, and then the referee
    judged: tuple[str, ...]  # those that get a verdict
    uncorrected: frozenset[str]
    recording: bool = True

    def brief(self) -> "Terms":
        """For many audits: the same verdict, from the methods that it reads and with no sheets."""
        checks = (self.registry.checks.get(rule.check) for rule in self.profile.rule)
        read = {
            self.governing,
            *(method_for(c, self.governing, self.registry) for c in checks if c),
        }
        methods = tuple(id for id in self.methods if id in read)
        return evolve(self, methods=methods, judged=(self.governing,), recording=False)

    def audit(self, document: Mapping[str, Any], file: str = "case") -> Audit:
        """Of a case's tables. `InputError` holds their faults."""
        log = Log(recording=self.recording)
        case = read_tables(document, file, self.registry, log)
        return _audit(case, resolve(case, self.registry, log), self)

    def audit_case(self, case: Case) -> Audit:
        return _audit(case, resolve(case, self.registry), self)


def terms_of(
    case: Case,
    registry: Registry,
    *,
    profile: str | None = None,
    method: str | None = None,
    as_published: bool = False,
) -> Terms:
    """`profile` replaces the case's own, and `method` replaces the profile's governing method."""
    rules, governing = _choose(case, registry, profile, method)
    in_order = sorted(registry.methods.values(), key=lambda m: (m.id != governing, not m.referee))
    errata = frozenset(erratum.id for one in in_order for erratum in one.errata)
    return Terms(
        registry=registry,
        profile=rules,
        governing=governing,
        methods=tuple(one.id for one in in_order),
        judged=tuple(dict.fromkeys([governing, *(one.id for one in in_order)])),
        uncorrected=errata if as_published else frozenset(),
    )


def audit_case(case: Case, registry: Registry, **choices: Any) -> Audit:
    """`choices` are those of `terms_of`."""
    return terms_of(case, registry, **choices).audit_case(case)


def _audit(case: Case, system: System, terms: Terms) -> Audit:
    registry, rules = terms.registry, terms.profile
    methods = {id: registry.methods[id] for id in terms.methods}
    governing, uncorrected = terms.governing, terms.uncorrected
    duties = design_duties(system)
    recording = terms.recording and len(system.appliances) == 1  # else few of them are ever read
    runs = {
        id: {
            name: run(one, system, duty, Sheet(recording, uncorrected))
            for name, duty in duties.items()
        }
        for id, one in methods.items()
    }
    in_force = tuple(rule for rule in rules.rule if concerns(rule, system, registry))
    judged = _judged(in_force, system, runs, terms)
    warm_day = runs[governing]["nominal-warm"] if governing in runs else None
    readings, mismatches = compare_with_readings(
        case.measured, system, methods.get(governing), uncorrected, warm_day
    )

    deciding = {finding.method for finding, _ in judged[governing]}
    warnings = [*registry.failures, *system.warnings, *mismatches]
    warnings += _first_of_each(notice for _, notices in judged[governing] for notice in notices)
    assumptions = list(system.assumptions)
    for id, by_point in runs.items():
        sheets = [path.sheet for one in by_point.values() if one.ledger for path in one.paths]
        own = _first_of_each(notice for sheet in sheets for notice in sheet.warnings)
        warnings += [evolve(notice, method=id) for notice in own]
        if id in deciding:
            assumptions += [assumption for sheet in sheets for assumption in sheet.assumptions]
        else:  # its verdict stands beside the others, and may rest on these
            assumptions += [
                evolve(a, method=id)
                for one in by_point.values()
                for path in one.paths
                for a in path.defaults
            ]
    found = (finding for finding, _ in judged[governing])
    details = details_of(found, system, runs, registry, uncorrected) if terms.recording else {}
    assumptions += [assumption for one in details.values() for assumption in one.sheet.assumptions]
    return Audit(
        details=details,
        case=case,
        registry=registry,
        system=system,
        profile=rules,
        rules=in_force,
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


def _judged(
    rules: Sequence[Rule], system: System, runs: Runs, terms: Terms
) -> dict[str, list[tuple[Finding, list[Notice]]]]:
    """As if each method governed. A check that reads another method is judged once."""
    registry, known = terms.registry, dict[tuple[str, str], tuple[Finding, list[Notice]]]()

    def judged(rule: Rule, governing: str) -> tuple[Finding, list[Notice]]:
        check = registry.checks.get(rule.check)
        key = rule.check, method_for(check, governing, registry) if check else governing
        if key not in known:
            known[key] = judge(rule, governing, system, runs, registry)
        return known[key]

    return {id: [judged(rule, id) for rule in rules] for id in terms.judged}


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
