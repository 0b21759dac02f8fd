"""The Python API. The command line does nothing that this cannot."""

from collections.abc import Mapping
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from attrs import evolve

from fluecheck.core.audit import Audit, audit_case
from fluecheck.core.case import Case
from fluecheck.core.faults import InputError, file_label, printable
from fluecheck.core.reading.document import read_document
from fluecheck.core.registry import installed
from fluecheck.core.resolve.whole import read_case
from fluecheck.output.data import audit_data
from fluecheck.output.files import ReportError

if TYPE_CHECKING:  # an audit alone starts faster without them
    from fluecheck.core.compare import Comparison
    from fluecheck.validation import Trial

__all__ = [
    "Audit",
    "Case",
    "InputError",
    "ReportError",
    "audit",
    "compare",
    "load",
    "render",
    "to_json",
    "validate",
]


def load(source: str | PathLike[str] | Mapping[str, Any]) -> Case:
    """Read a case from a TOML or JSON file, or from a mapping of the same shape.

    `InputError` holds all of its faults.
    """
    if isinstance(source, Mapping):
        return read_case(source, "case", installed())
    path = Path(source)
    case = read_case(read_document(path), file_label(path), installed())
    return evolve(case, name=case.name or printable(path.stem, 200))


def audit(
    case: Case, *, profile: str | None = None, method: str | None = None, as_published: bool = False
) -> Audit:
    """Run every method at every point, and judge the case.

    `profile` replaces the case's own. `method` replaces the profile's governing method.
    `as_published` leaves the sources' misprints in, to reproduce a hand calculation.
    """
    return audit_case(case, installed(), profile=profile, method=method, as_published=as_published)


def compare(
    case: Case, *, profile: str | None = None, method: str | None = None, as_published: bool = False
) -> "Comparison":
    """An audit, with each method's difference from the referee broken down by cause."""
    from fluecheck.core.compare import compare_methods

    audited = audit(case, profile=profile, method=method, as_published=as_published)
    return compare_methods(audited, installed())


def validate(*paths: str | PathLike[str]) -> "list[Trial]":
    """Try every `[[expect]]` in these case files, or in the shipped reference cases."""
    from fluecheck.validation import SHIPPED, trials

    def result(case: Case, as_published: bool) -> dict[str, Any]:
        return audit_data(audit(case, as_published=as_published))

    cases = [load(path) for path in paths or SHIPPED]
    return [trial for case in cases for trial in trials(case, partial(result, case))]


def to_json(result: "Audit | Comparison") -> dict[str, Any]:
    """What `--json` prints, as plain dicts and lists."""
    if isinstance(result, Audit):
        return audit_data(result)
    from fluecheck.output.comparison_data import comparison_data

    return comparison_data(result)


def render(result: "Audit | Comparison", path: str | PathLike[str]) -> None:
    """Write the report as HTML or PDF, by the path's ending. `ReportError` says why it cannot."""
    from fluecheck.output.report import write_report

    write_report(result, Path(path))
