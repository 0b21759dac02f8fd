"""The Python API. The command line does nothing that this cannot."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from attrs import evolve

from fluecheck.core.audit import Audit, audit_case
from fluecheck.core.case import Case
from fluecheck.core.faults import InputError, printable
from fluecheck.core.reading.document import read_document
from fluecheck.core.registry import installed
from fluecheck.core.resolve.whole import read_case
from fluecheck.output.data import to_json
from fluecheck.output.files import ReportError

__all__ = ["Audit", "Case", "InputError", "ReportError", "audit", "load", "render", "to_json"]


def load(source: str | PathLike[str] | Mapping[str, Any]) -> Case:
    """Read a case from a TOML or JSON file, or from a mapping of the same shape.

    `InputError` holds all of its faults.
    """
    if isinstance(source, Mapping):
        return read_case(source, "case", installed())
    path = Path(source)
    case = read_case(read_document(path), printable(str(path), 500), installed())
    return evolve(case, name=case.name or printable(path.stem, 200))


def audit(case: Case, *, profile: str | None = None, method: str | None = None) -> Audit:
    """Run every method at every point, and judge the case.

    `profile` replaces the case's own. `method` replaces the profile's governing method.
    """
    return audit_case(case, installed(), profile=profile, method=method)


def render(result: Audit, path: str | PathLike[str]) -> None:
    """Write the report as HTML or PDF, by the path's ending. `ReportError` says why it cannot."""
    from fluecheck.output.report import write_report

    write_report(result, Path(path))
