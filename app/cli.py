"""The command line. Results go to standard output, everything else to standard error."""

import io
import json
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click
from attrs import asdict

from fluecheck import api
from fluecheck.core.faults import file_label
from fluecheck.core.registry import describe, installed
from fluecheck.output import listing
from fluecheck.output.files import check_report_path, write_atomically
from fluecheck.version import VERSION

EXIT_STATUS = {"pass": 0, "fail": 1, "undetermined": 3, "error": 4}
BAD_INPUT, INTERRUPTED, BROKEN_PIPE = 2, 130, 141
FILE = click.Path(path_type=Path, readable=False)

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON instead.")


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="fluecheck")
def commands() -> None:
    """Audit a chimney by several calculation methods.

    Exit status: 0 pass, 1 fail, 2 bad input or usage, 3 undetermined, 4 an error in the program
    or a plugin.
    """


def case_options(command: Callable[..., int]) -> Callable[..., int]:
    """What `audit` and `compare` both take."""
    options = [
        click.argument("case", type=FILE),
        click.option("--profile", metavar="ID", help="The limits to meet, instead of the case's."),
        click.option(
            "--method", metavar="ID", help="The governing method, instead of the profile's."
        ),
        click.option("--as-published", is_flag=True, help="Leave the sources' misprints in."),
        json_option,
        click.option("--report", type=FILE, multiple=True, help="Write F.html or F.pdf, or both."),
    ]
    for option in reversed(options):
        command = option(command)
    return command


@commands.command()
@case_options
def audit(**options: Any) -> int:
    """Judge the chimney in CASE, a TOML or JSON file."""
    return _study(api.audit, **options)


@commands.command()
@case_options
def compare(**options: Any) -> int:
    """Show every method side by side, and why they differ."""
    return _study(api.compare, **options)


def _study(
    study: Callable[..., Any], case: Path, as_json: bool, report: tuple[Path, ...], **options: Any
) -> int:
    for path in report:
        check_report_path(path)
    result = study(api.load(case), **options)
    if as_json:
        _print_json(api.to_json(result))
    elif isinstance(result, api.Audit):
        from fluecheck.output.terminal import show_audit

        show_audit(result)
    else:
        from fluecheck.output.terminal_comparison import show_comparison

        show_comparison(result)
    for path in report:
        api.render(result, path)
        click.echo(f"Wrote {path}", err=True)
    return EXIT_STATUS[result.verdict]


@commands.command()
@click.argument("cases", type=FILE, nargs=-1)
@json_option
def validate(cases: tuple[Path, ...], as_json: bool) -> int:
    """Prove this installation on the shipped reference cases, or on CASES."""
    trials = api.validate(*cases)
    for path in cases:
        if not any(trial.file == file_label(path) for trial in trials):
            click.echo(f"{path}: it has no [[expect]], so nothing was tried.", err=True)
    if as_json:
        _print_json([asdict(trial) for trial in trials])
    else:
        from fluecheck.output.terminal_comparison import show_trials

        show_trials(trials)
    if not trials:
        return EXIT_STATUS["undetermined"]
    return EXIT_STATUS["pass" if all(trial.met for trial in trials) else "fail"]


@commands.command()
@click.argument("file", type=FILE, required=False)
def init(file: Path | None) -> None:
    """Write a starter case to FILE, or print it."""
    from importlib.resources import files

    starter = files("fluecheck.templates").joinpath("starter.toml").read_bytes()
    if file is None:
        click.echo(starter, nl=False)
        return
    if os.path.lexists(file):
        raise api.ReportError(f"{file}: it exists already. Choose another name.")
    if file.suffix.lower() == ".json":
        import tomllib

        starter = json.dumps(tomllib.loads(starter.decode()), indent=2, ensure_ascii=False).encode()
    write_atomically(file, starter)
    click.echo(f"Wrote {file}. Put your own figures in it, then: fluecheck audit {file}", err=True)


@commands.command("list")
@click.argument(
    "kind", type=click.Choice(list(listing.KINDS), case_sensitive=False), required=False
)
@json_option
def list_installed(kind: str | None, as_json: bool) -> None:
    """Show what is installed."""
    registry = installed()
    for failure in registry.failures:
        click.echo(failure.message, err=True)
    found = {one: listing.rows(registry, one) for one in ([kind] if kind else listing.KINDS)}
    if as_json:
        _print_json(found[kind] if kind else found)
        return
    from fluecheck.output.terminal import console, grid

    screen = console()
    for index, (one, rows) in enumerate(found.items()):
        table = grid(*listing.as_text(one, rows))
        table.columns[0].no_wrap = True
        screen.print(*["\n"] * bool(index), table, end="")


def run(arguments: list[str]) -> int:
    """Run a command. Nothing but a verdict of fail exits with 1, and nothing shows a traceback."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        with commands.make_context("fluecheck", arguments) as context:
            status = commands.invoke(context) or 0
        sys.stdout.flush()
    except click.exceptions.Exit as done:
        status = done.exit_code
    except click.ClickException as error:
        error.show()
        status = BAD_INPUT
    except (api.InputError, api.ReportError) as error:
        click.echo(error, err=True)
        status = BAD_INPUT
    except KeyboardInterrupt:
        status = INTERRUPTED
    except (BrokenPipeError, SystemExit):  # rich meets a closed pipe by exiting with 1
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = BROKEN_PIPE
    except Exception as error:
        click.echo(f"fluecheck stopped on an error of its own: {describe(error)}", err=True)
        status = EXIT_STATUS["error"]
    return int(status)


def _print_json(data: object) -> None:
    click.echo(json.dumps(data, indent=2, allow_nan=False))
