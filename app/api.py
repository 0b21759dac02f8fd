"""The Python API. The command line does nothing that this cannot."""

from collections.abc import Iterable, Mapping
from functools import partial
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING, Any

from attrs import asdict, evolve

from fluecheck.core.audit import Audit as Audit
from fluecheck.core.audit import audit_case
from fluecheck.core.case import Case as Case
from fluecheck.core.faults import InputError as InputError
from fluecheck.core.faults import file_label, plain_name, printable
from fluecheck.core.reading.document import parse, read_source, source_of
from fluecheck.core.registry import Registry, installed
from fluecheck.core.resolve.whole import read_case
from fluecheck.output.data import audit_data
from fluecheck.output.files import ReportError as ReportError

if TYPE_CHECKING:  # an audit alone starts faster without them
    from fluecheck.core.compare import Comparison
    from fluecheck.signing.verify import Verification
    from fluecheck.validation import Trial

File = str | PathLike[str]


def load(source: File | Mapping[str, Any], *, plugins: Iterable[File] = ()) -> Case:
    """Read a case from a TOML or JSON file, or from a mapping of the same shape.

    `plugins` are Python files to load beside the installed plugins, for this case and all that is
    done with it. `InputError` holds all of its faults.
    """
    files = _plugin_files(plugins)
    if isinstance(source, Mapping):
        case = read_case(source, "case", installed(*files))
        return evolve(case, source=source_of(source), plugins=files)
    path = Path(source)
    saved, file = read_source(path), file_label(path)
    case = read_case(parse(saved, file), file, installed(*files))
    name = case.name or printable(path.stem, 200)
    return evolve(case, name=name, source=saved, folder=path.parent, plugins=files)


def audit(
    case: Case,
    *,
    profile: File | None = None,
    method: str | None = None,
    as_published: bool = False,
) -> Audit:
    """Run every method at every point, and judge the case.

    `profile`, an id or a profile file, replaces the case's own. `method` replaces the profile's
    governing method. `as_published` leaves the sources' misprints in, to reproduce a hand
    calculation.
    """
    registry, name = installed(*case.plugins), fspath(profile) if profile else None
    return audit_case(case, registry, profile=name, method=method, as_published=as_published)


def compare(
    case: Case,
    *,
    profile: File | None = None,
    method: str | None = None,
    as_published: bool = False,
) -> "Comparison":
    """An audit, with each method's difference from the referee broken down by cause."""
    from fluecheck.core.compare import compare_methods

    audited = audit(case, profile=profile, method=method, as_published=as_published)
    return compare_methods(audited)


def validate(*paths: File, plugins: Iterable[File] = ()) -> "list[Trial]":
    """Try every `[[expect]]` in these case files, or in the shipped reference cases."""
    from fluecheck.validation import SHIPPED, trials

    def result(case: Case, as_published: bool) -> dict[str, Any]:
        return audit_data(audit(case, as_published=as_published))

    files = _plugin_files(plugins)
    cases = [load(path, plugins=files) for path in paths or SHIPPED]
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
    path: File,
    *,
    firm: File | None = None,
    sheets: Iterable[str] = (),
    units: str = "si",
) -> list[str]:
    """Write the report as HTML or PDF, by the path's ending, and return any warning about it.

    `firm` is a file with a letterhead. `sheets` names methods, or "all", whose calculation sheets
    an audit's report prints whole. `units` is "si" or "us". `ReportError` says why it cannot
    be written.
    """
    from fluecheck.output.firm import Firm, read_firm
    from fluecheck.output.report import write_report

    letterhead = read_firm(Path(firm)) if firm else Firm()
    names = [sheets] if isinstance(sheets, str) else list(sheets)
    return write_report(result, Path(path), letterhead, names, plain_name(units))


def sign(
    path: File,
    *,
    key: File,
    password: str,
    role: str,
    registration: str = "",
    out: File | None = None,
    time_stamp_url: str | None = None,
    plugins: Iterable[File] = (),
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
    return sign_report(Path(path), Path(out or path), request, registry_with(plugins))


def verify(
    path: File, *, trust: Iterable[File] = (), plugins: Iterable[File] = ()
) -> "Verification":
    """Is a PDF report intact, who signed it, and does it recompute?

    `trust` names certificate files. With none, nobody is trusted.
    """
    from fluecheck.signing.verify import verify_report

    return verify_report(Path(path), _paths(trust), registry_with(plugins))


def extract_case(path: File, out: File) -> list[str]:
    """Write the case that a PDF report embeds to a new TOML or JSON file. Return any warning."""
    from fluecheck.signing.extract import write_case

    return write_case(Path(path), Path(out))


def make_key(path: File, *, name: str, password: str) -> Path:
    """Write a self-signed key to a new .p12 file, and return the path of its certificate."""
    from fluecheck.signing import keys

    return keys.make_key(Path(path), name, password)


def _paths(files: Iterable[File]) -> list[Path]:
    """One file may stand for a list of one."""
    return [Path(file) for file in ([files] if isinstance(files, str | PathLike) else files)]


def registry_with(plugins: Iterable[File]) -> Registry:
    return installed(*_plugin_files(plugins))


def _plugin_files(plugins: Iterable[File]) -> tuple[Path, ...]:
    return tuple(dict.fromkeys(path.resolve() for path in _paths(plugins)))
