"""Holding a case's results against the `[[expect]]` entries that it carries."""

from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from attrs import frozen

from fluecheck.core.case import Case, Expectation
from fluecheck.core.faults import InputError
from fluecheck.core.notes import Log

SHIPPED = sorted((Path(__file__).parent / "reference").glob("*.toml"))


@frozen(kw_only=True)
class Trial:
    """One expectation. `computed` is None where the result has no such figure."""

    file: str
    case: str
    subject: str
    expected: float | str
    computed: float | str | None
    tolerance: float | None = None
    as_published: bool
    met: bool
    source: str


def trials(case: Case, result: Callable[[bool], dict[str, Any]]) -> Iterator[Trial]:
    """`result` gives the audit's JSON, corrected or as published."""
    _refuse_incomplete(case)
    result = cache(result)
    for expect in case.expect:
        found = result(bool(expect.as_published))
        subject, expected, computed = _look_up(expect, found)
        if isinstance(expected, float):
            met = isinstance(computed, float) and abs(computed - expected) <= (
                expect.tolerance or 0
            )
        else:
            met = computed == expected
        yield Trial(
            file=case.file,
            case=case.name or case.file,
            subject=subject,
            expected=expected,
            computed=computed,
            tolerance=expect.tolerance,
            as_published=bool(expect.as_published),
            met=met,
            source=expect.source or "",
        )


def _look_up(
    expect: Expectation, found: dict[str, Any]
) -> tuple[str, float | str, float | str | None]:
    if expect.figure and expect.value is not None:
        value: Any = found
        for key in expect.figure.split("."):
            value = value.get(key) if isinstance(value, dict) else None
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        return expect.figure, expect.value, float(value) if is_number else None
    if expect.warning:
        raised = any(warning["code"] == expect.warning for warning in found["warnings"])
        return f"warning {expect.warning}", "raised", "raised" if raised else "not raised"
    verdicts = {check["id"]: check["verdict"] for check in found["checks"]}
    return f"check {expect.check}", expect.verdict or "", verdicts.get(expect.check)


def _refuse_incomplete(case: Case) -> None:
    log = Log()
    for index, expect in enumerate(case.expect):
        kinds = [key for key in ("figure", "warning", "check") if getattr(expect, key)]
        if len(kinds) != 1:
            log.fault(f"expect[{index}]", "must name one thing", "Give figure, warning or check")
            continue
        for key in {"figure": ("value", "tolerance"), "warning": (), "check": ("verdict",)}[
            kinds[0]
        ]:
            if getattr(expect, key) is None:
                log.missing(f"expect[{index}].{key}", f"A {kinds[0]} needs it")
    if log.faults:
        raise InputError(case.file, log.faults)
