"""The commands that work on a PDF report."""

import os
from pathlib import Path

import click

from fluecheck import api
from fluecheck.cli.common import (
    EXIT_STATUS,
    FILE,
    json_option,
    plugin_option,
    print_json,
    quietly,
    tell,
)

PASSWORD = "FLUECHECK_KEY_PASSWORD"


@click.command()
@click.argument("report", type=FILE)
@click.option("--key", type=FILE, required=True, help="Your key, a .p12 or .pfx file.")
@click.option("--role", metavar="ROLE", required=True, help="prepared, checked or approved.")
@click.option("--registration", default="", help="Your professional body and number.")
@click.option("--out", type=FILE, help="Sign a copy, and leave REPORT as it is.")
@click.option("--time-stamp-url", metavar="URL", help="An RFC 3161 server, to prove the time.")
@plugin_option
def sign(
    report: Path,
    key: Path,
    role: str,
    registration: str,
    out: Path | None,
    time_stamp_url: str | None,
    plugins: tuple[Path, ...],
) -> None:
    """Fill one sign-off box of a PDF report.

    The key's password comes from FLUECHECK_KEY_PASSWORD, or else is asked for.
    """
    notes = api.sign(
        report,
        key=key,
        password=_password(key),
        role=role,
        registration=registration,
        out=out,
        time_stamp_url=time_stamp_url,
        plugins=plugins,
    )
    tell([*notes, f"Signed {out or report} as {role}"])


@click.command()
@click.argument("report", type=FILE)
@click.option(
    "--trust", type=FILE, multiple=True, help="The certificate of a signer or an authority."
)
@click.option("--case-out", type=FILE, help="Write the embedded case to this new file.")
@json_option
@plugin_option
def verify(
    report: Path,
    trust: tuple[Path, ...],
    case_out: Path | None,
    as_json: bool,
    plugins: tuple[Path, ...],
) -> int:
    """Say whether a PDF report is intact, who signed it, and whether it recomputes.

    Exit status: 1 if it is unsigned, altered, not trusted under --trust, or recomputes to another
    verdict; 3 if it cannot be recomputed.
    """
    with quietly():
        found = api.verify(report, trust=trust, plugins=plugins)
    if as_json:
        print_json(api.to_json(found))
    else:
        from fluecheck.cli.verification import show_verification

        show_verification(found, asked_for_trust=bool(trust))
    if case_out and found.alterations:
        tell([f"{case_out} was not written, since the report is altered."])
    elif case_out:
        tell([*api.extract_case(report, case_out), f"Wrote {case_out}"])
    if (
        not found.intact
        or found.recomputation == "changed-verdict"
        or (trust and not found.trusted)
    ):
        return EXIT_STATUS["fail"]
    return EXIT_STATUS["undetermined" if found.recomputation == "unavailable" else "pass"]


@click.command("key")
@click.argument("file", type=FILE)
@click.option("--name", required=True, help="The signer's name, as the stamp shows it.")
def make_key(file: Path, name: str) -> None:
    """Make a self-signed key in FILE, a new .p12 file, to try signing.

    Its password comes from FLUECHECK_KEY_PASSWORD, or else is asked for.
    """
    certificate = api.make_key(file, name=name, password=_password(file, new=True))
    tell(
        [
            f"Wrote {file}, a self-signed key: no authority vouches for its name. Keep it secret.",
            f"Wrote {certificate}, its certificate. Others can give that to verify --trust.",
        ]
    )


def _password(key: Path, new: bool = False) -> str:
    if PASSWORD in os.environ:
        return os.environ[PASSWORD]
    try:
        asked = click.prompt(
            f"Password of {key}",
            default="",
            show_default=False,
            hide_input=True,
            confirmation_prompt=new,
            err=True,
        )
    except click.Abort:
        raise api.ReportError(f"\n{key}: no password was given. Set {PASSWORD}.") from None
    return str(asked)


COMMANDS = (sign, verify, make_key)
