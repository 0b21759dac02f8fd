"""Writing a file whole or not at all, and never over a signed report."""

import os
import re
from pathlib import Path

REPORT_ENDINGS = (".html", ".htm", ".pdf")
_SIGNATURE = re.compile(rb"/ByteRange\s*\[")  # the PDF format keeps this out of compressed streams


class ReportError(Exception):
    """A file cannot be written. The message names it, the cause and the mend."""


def check_report_path(path: Path) -> None:
    """Refuse early what `write_atomically` would refuse after the work is done."""
    if path.suffix.lower() not in REPORT_ENDINGS:
        raise ReportError(f"{path}: a report is HTML or PDF. End its name in .html or .pdf.")
    _check_target(path)


def write_atomically(path: Path, data: bytes) -> None:
    _check_target(path)
    target = path.resolve()  # write through a link, not over it
    temporary = target.with_name(f".fluecheck-{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            temporary.chmod(target.stat().st_mode)
        temporary.replace(target)
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        if os.path.lexists(temporary):
            temporary.unlink()


def _check_target(path: Path) -> None:
    try:
        if not path.parent.is_dir():
            raise ReportError(f"{path}: its folder does not exist. Make it, or choose another.")
        if path.exists() and not path.is_file():
            raise ReportError(f"{path}: it is not a plain file. Choose another name.")
        old = path.read_bytes() if path.exists() else b""
    except OSError as error:
        raise _unwritable(path, error) from None
    if b"%PDF" in old[:1024] and _SIGNATURE.search(old):
        raise ReportError(f"{path}: it is a signed PDF, and stays as it is. Choose another name.")


def _unwritable(path: Path, error: OSError) -> ReportError:
    mend = "Close it if it is open, free some space, or choose another place"
    return ReportError(f"{path}: it cannot be written: {error.strerror}. {mend}.")
