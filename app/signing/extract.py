"""A report's case, written back out for the next revision."""

from pathlib import Path
from typing import Any

import tomli_w

from fluecheck.core.reading.document import parse, source_of
from fluecheck.output.files import ReportError, write_new
from fluecheck.signing.opened import open_report


def write_case(path: Path, target: Path) -> None:
    """Byte for byte, unless the target's ending asks for the other of TOML and JSON."""
    report = open_report(path)
    if report.contents is None or report.faults():
        raise ReportError(f"{path}: {report.faults()[0]}. Get a sound copy of the report.")
    case, wanted = report.contents.case, target.suffix.lower().lstrip(".")
    if wanted not in ("toml", "json"):
        raise ReportError(f"{target}: a case is TOML or JSON. End its name in .toml or .json.")
    data = case.data
    if wanted != case.kind:
        document = parse(case, f"{path}: the embedded case")
        data = source_of(document).data if wanted == "json" else _as_toml(document)
    write_new(target, data)


def _as_toml(document: dict[str, Any]) -> bytes:
    def without_nulls(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: without_nulls(one) for key, one in value.items() if one is not None}
        return [without_nulls(one) for one in value] if isinstance(value, list) else value

    return tomli_w.dumps(without_nulls(document)).encode()
