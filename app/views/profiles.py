"""A profile in words: its rules, and what it changes in the one that it extends."""

from collections.abc import Iterator

from fluecheck.core.engine.audit import Audit
from fluecheck.core.model.profile import LIMIT_UNITS, Band, Limits, Profile, Rule
from fluecheck.core.plugin.discovery import BUILT_IN
from fluecheck.core.schema.quantity import Amount
from fluecheck.views import shown

OWN = "the check's own"
HEADER = ("check", "limit", "marginal within", "points", "severity", "source")


def amount(limit: Amount | None) -> str:
    if limit is None:
        return ""
    unit = next(unit for unit, dimension in LIMIT_UNITS.items() if dimension is limit.dimension)
    digits = 4 if shown.customary(unit) else 10
    return f"{shown.value(limit.value, unit):z.{digits}g} {shown.unit(unit)}"


def limits(one: Limits) -> str:
    ends = [f"{sign} {amount(x)}" for sign, x in (("≥", one.minimum), ("≤", one.maximum)) if x]
    return " and ".join(ends) or OWN


def band(one: Band) -> str:
    conditions = [
        one.heat_input_below and f"below {one.heat_input_below / 1e3:g} kW",
        one.height_below and f"under {one.height_below:g} m",
        one.burner and f"with a burner that is {one.burner}",
        {True: "with a fan", False: "without a fan", None: ""}[one.mechanical_draught],
    ]
    return f"{limits(one)} {shown.text(' and '.join(c for c in conditions if c))}".strip()


def rows(rule: Rule) -> list[tuple[str, ...]]:
    """Under `HEADER`."""
    first = (rule.check, limits(rule), amount(rule.marginal), rule.points, rule.severity)
    bands = [("", f"or {band(one)}", "", "", "", one.source) for one in rule.band]
    return [(*first, rule.source), *bands]


def changes(profile: Profile) -> list[str]:
    """Each way in which it differs from the profile that it extends."""
    return list(_changes(profile, profile.base)) if profile.base else []


def account(result: Audit) -> str:
    """Where the profile comes from, and what it changes."""
    profile, base = result.profile, result.profile.base
    origin = result.registry.origins.get(("profiles", profile.id), "a profile file")
    source = "built in" if origin == BUILT_IN else f"from {origin}"
    text = f"{profile.id}, revision {profile.revision}, is {source}"
    if base is None:
        return f"{text}, and extends no other"
    changed = "; ".join(changes(profile)) or "it changes nothing"
    return f"{text}, and extends {base.id}, revision {base.revision}: {changed}"


def is_own(result: Audit) -> bool:
    """Whether a reader cannot know it from the manual, so that it belongs beside the verdict."""
    return result.registry.origins.get(("profiles", result.profile.id)) != BUILT_IN


def _changes(profile: Profile, base: Profile) -> Iterator[str]:
    if profile.method != base.method:
        yield f"{profile.method} governs instead of {base.method}"
    inherited = {rule.check: _traits(rule) for rule in base.rule}
    for rule in profile.rule:
        new, old = _traits(rule), inherited.get(rule.check)
        if old is None:
            yield f"{rule.check} is added, {rule.severity}, with the {new[0]}"
        elif changed := [f"{a} instead of {b}" for a, b in zip(new, old, strict=True) if a != b]:
            yield f"{rule.check}: {', '.join(changed)}"


def _traits(rule: Rule) -> tuple[str, ...]:
    whole = ", or ".join([limits(rule), *map(band, rule.band)])
    limit = "check's own limit" if whole == OWN else f"limit {whole}"
    near = f"marginal within {amount(rule.marginal)}" if rule.marginal else "no marginal band"
    return limit, rule.severity, f"{rule.points} points", near
