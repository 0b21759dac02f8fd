"""Rewrite the manual's reference tables from the code: python tools/manual.py

A page marks each with `<!-- generated: NAME -->` and `<!-- end -->`. A test fails on a stale one.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path

import fluecheck
from fluecheck.core.case import Case, ChimneyTable, DuctTable, LoadTable, SegmentTable
from fluecheck.core.profile import Limits
from fluecheck.core.reading import units
from fluecheck.core.reading.fields import declarations
from fluecheck.core.reading.quantity import Amount
from fluecheck.core.registry import installed
from fluecheck.output import listing
from fluecheck.output.firm import FirmTable

DOCS = Path(__file__).resolve().parent.parent / "docs"
BLOCK = re.compile(r"(<!-- generated: ([\w-]+) -->\n).*?(<!-- end -->)", re.DOTALL)


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(c.replace('|', '&#124;') for c in line)} |\n" for line in lines)


def key_table(cls: type, without: type | None = None) -> str:
    known = declarations(without) if without else {}
    rows = [
        (f"`{key}`", declared.accepts, declared.help)
        for key, declared in declarations(cls).items()
        if declared.holds is None and key not in known
    ]
    return table(("key", "accepts", "meaning"), rows)


def case_tables(cls: type = Case, path: str = "") -> Iterator[str]:
    for key, declared in declarations(cls).items():
        holds, name = declared.holds, f"{path}{key}"
        if holds is None:
            continue
        title = f"[[{name}]]" if declared.most else f"[{name}]"
        most = f" At most {declared.most}." if declared.most else ""
        yield f"### `{title}`\n\n{declared.help}{most}\n"
        if holds is LoadTable:
            yield "It takes the keys of `[appliance]` from `flue_gas_flow` to `air_flow`.\n"
        elif holds in (DuctTable, ChimneyTable):
            yield "It takes the keys of every segment, below, and:\n"
            yield key_table(holds, without=SegmentTable)
        else:
            yield key_table(holds)
            yield from case_tables(holds, f"{name}.")


def keys() -> str:
    segment = [
        "### Every segment\n",
        key_table(SegmentTable),
        *case_tables(SegmentTable, "chimney."),
    ]
    return "\n".join([key_table(Case), *case_tables(), *segment])


def unit_table() -> str:
    dimensions = (value for value in vars(units).values() if isinstance(value, units.Dimension))
    rows = [
        (d.name, "; ".join(" or ".join(f"`{s}`" for s in unit.split("|")) for unit in d.units))
        for d in dimensions
    ]
    return table(("quantity", "units"), rows)


def catalogue() -> str:
    parts = []
    for kind in ("fuels", "materials", "fittings"):
        rows = listing.rows(installed(), kind)
        parts += [f"## {kind.capitalize()}\n", table(*listing.as_text(kind, rows))]
    return "\n".join(parts)


def checks() -> str:
    return "\n".join(f"### `{id}`\n\n{c.explanation}\n" for id, c in installed().checks.items())


def profiles() -> str:
    def shown(limit: Amount) -> str:
        scale = 100 if limit.dimension is units.RATIO else 1
        return f"{scale * limit.value:g} {limit.dimension.spellings[0]}"

    def limits(one: Limits) -> str:
        ends = [f"{sign} {shown(x)}" for sign, x in (("≥", one.minimum), ("≤", one.maximum)) if x]
        return ", ".join(ends) or "the case's"

    general, parts = installed().profiles["general"], []
    for id, profile in installed().profiles.items():
        own = [rule for rule in profile.rule if profile is general or rule not in general.rule]
        rows = []
        for rule in own:
            near = shown(rule.marginal) if rule.marginal else ""
            rows.append(
                (f"`{rule.check}`", limits(rule), near, rule.points, rule.severity, rule.source)
            )
            rows += [("", f"or {limits(band)}", "", "", "", band.source) for band in rule.band]
        rest = "" if profile is general else " Its other rules are those of `general`."
        parts.append(f"### `{id}`\n\n{profile.title}. `{profile.method}` governs.{rest}\n")
        parts.append(
            table(("check", "limit", "marginal within", "points", "severity", "source"), rows)
        )
    return "\n".join(parts)


def options() -> str:
    methods = installed().methods.items()
    return "\n".join(
        f"### `[options.{id}]`\n\n{key_table(m.options)}"
        for id, m in methods
        if declarations(m.options)
    )


def errata() -> str:
    found = dict.fromkeys(e for method in installed().methods.values() for e in method.errata)
    rows = [(f"`{e.id}`", e.place, e.printed, e.corrected, e.reason) for e in found]
    return table(("id", "place", "printed", "read as", "why"), rows)


def validation() -> str:
    def shown(value: float | str | None) -> str:
        return f"{value:.4g}" if isinstance(value, float) else value or ""

    parts = []
    for case, trials in groupby(fluecheck.validate(), lambda trial: trial.case):
        rows = [
            (
                f"`{t.subject.removeprefix('methods.')}`" + ", as published" * t.as_published,
                *(f"{x:g}" if isinstance(x, float) else x or "" for x in (t.expected, t.tolerance)),
                shown(t.computed) + ", **missed**" * (not t.met),
                t.source,
            )
            for t in trials
        ]
        header = ("figure", "expected", "±", "computed", "source")
        parts += [f"### {case}\n", table(header, rows)]
    return "\n".join(parts)


def uncovered() -> str:
    subjects = " ".join(f"{trial.subject} " for trial in fluecheck.validate())
    methods = [f"`{id}`" for id in installed().methods if f"methods.{id}." not in subjects]
    checks = [f"`{id}`" for id in installed().checks if f"check {id} " not in subjects]
    return (
        f"No shipped case names these, which only the tests cover: {', '.join(methods + checks)}.\n"
    )


BLOCKS: dict[str, Callable[[], str]] = {
    "keys": keys,
    "firm": lambda: key_table(FirmTable),
    "units": unit_table,
    "catalogue": catalogue,
    "checks": checks,
    "profiles": profiles,
    "options": options,
    "errata": errata,
    "validation": validation,
    "uncovered": uncovered,
}


def refreshed(page: str) -> str:
    return BLOCK.sub(lambda found: f"{found[1]}{BLOCKS[found[2]]()}{found[3]}", page)


if __name__ == "__main__":
    for path in DOCS.glob("*.md"):
        path.write_text(refreshed(path.read_text(encoding="utf-8")), encoding="utf-8")
