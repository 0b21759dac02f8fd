"""The Python API. The command line does nothing that this cannot."""

from collections.abc import Iterable, Mapping
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from attrs import asdict, evolve

from fluecheck.core.audit import Audit as Audit
from fluecheck.core.audit import audit_case
from fluecheck.core.case import Case as Case
from fluecheck.core.faults import InputError as InputError
from fluecheck.core.faults import file_label, plain_name, printable
from fluecheck.core.reading.document import parse, read_source, source_of
from fluecheck.core.registry import installed
from fluecheck.core.resolve.whole import read_case
from fluecheck.output.data import audit_data
from fluecheck.output.files import ReportError as ReportError

if TYPE_CHECKING:  # an audit alone starts faster without them
    from fluecheck.core.compare import Comparison
    from fluecheck.signing.verify import Verification
    from fluecheck.validation import Trial


def load(source: str | PathLike[str] | Mapping[str, Any]) -> Case:
    """Read a case from a TOML or JSON file, or from a mapping of the same shape.

    `InputError` holds all of its faults.
    """
    if isinstance(source, Mapping):
        return evolve(read_case(source, "case", installed()), source=source_of(source))
    path = Path(source)
    saved, file = read_source(path), file_label(path)
    case = read_case(parse(saved, file), file, installed())
    return evolve(case, name=case.name or printable(path.stem, 200), source=saved)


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


def to_json(result: "Audit | Comparison | Verification") -> dict[str, Any]:
    """What `--json` prints, as plain dicts and lists."""
    if isinstance(result, Audit):
        return audit_data(result)
    from fluecheck.core.compare import Comparison
    from fluecheck.output.comparison_data import comparison_data

    return comparison_data(result) if isinstance(result, Comparison) else asdict(result)


def render(
    result: "Audit | Comparison",
    path: str | PathLike[str],
    *,
    firm: str | PathLike[str] | None = None,
    sheets: Iterable[str] = (),
) -> list[str]:
    """Write the report as HTML or PDF, by the path's ending, and return any warning about it.

    `firm` is a file with a letterhead. `sheets` names methods, or "all", whose calculation sheets
    an audit's report prints whole. `ReportError` says why it cannot be written.
    """
    from fluecheck.output.firm import Firm, read_firm
    from fluecheck.output.report import write_report

    letterhead = read_firm(Path(firm)) if firm else Firm()
    names = [sheets] if isinstance(sheets, str) else list(sheets)
    return write_report(result, Path(path), letterhead, names)


def sign(
    path: str | PathLike[str],
    *,
    key: str | PathLike[str],
    password: str,
    role: str,
    registration: str = "",
    out: str | PathLike[str] | None = None,
    time_stamp_url: str | None = None,
) -> list[str]:
    """Sign a PDF report as prepared, checked or approved, and return any warning.

    The signature is added to the file itself, or to a copy at `out`. `ReportError` says why not.
    """
    from fluecheck.signing.keys import load_key
    from fluecheck.signing.sign import Request, sign_report

    request = Request(
        role=plain_name(role),
        signer=load_key(Path(key), password),
        registration=" ".join(registration.split()),
        time_stamp_url=time_stamp_url,
    )
    return sign_report(Path(path), Path(out or path), request, installed())


def verify(
    path: str | PathLike[str], *, trust: Iterable[str | PathLike[str]] = ()
) -> "Verification":
    """Is a PDF report intact, who signed it, and does it recompute?

    `trust` names certificate files. With none, nobody is trusted.
    """
    from fluecheck.signing.verify import verify_report

    files = [trust] if isinstance(trust, str | PathLike) else trust
    return verify_report(Path(path), [Path(file) for file in files], installed())


def extract_case(path: str | PathLike[str], out: str | PathLike[str]) -> list[str]:
    """Write the case that a PDF report embeds to a new TOML or JSON file. Return any warning."""
    from fluecheck.signing.extract import write_case

    return write_case(Path(path), Path(out))


def make_key(path: str | PathLike[str], *, name: str, password: str) -> Path:
    """Write a self-signed key to a new .p12 file, and return the path of its certificate."""
    from fluecheck.signing import keys

    return keys.make_key(Path(path), name, password)
