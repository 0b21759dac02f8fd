"""What the commands share."""

import json
import sys
from collections.abc import Iterable
from contextlib import AbstractContextManager, redirect_stdout
from pathlib import Path

import click

from fluecheck import api

EXIT_STATUS = {"pass": 0, "fail": 1, "undetermined": 3, "error": 4}
FILE = click.Path(path_type=Path, readable=False)

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON instead.")
lang_option = click.option(
    "--lang",
    metavar="CODE",
    default="en",
    envvar="FLUECHECK_LANG",
    help="The report's language: en, pt, es or ro. The terminal and JSON stay in English.",
)


def _load_plugins(context: click.Context, _: object, files: tuple[Path, ...]) -> tuple[Path, ...]:
    """Failures are told first, since one can be why a key or a name is unknown later."""
    with quietly():
        failures = api.registry_with(files).failures
    tell(f"Warning: {failure.message}." for failure in failures)
    return files


plugin_option = click.option(
    "--plugin",
    "plugins",
    type=FILE,
    multiple=True,
    callback=_load_plugins,
    help="Load the plugin in this Python file too.",
)


def quietly() -> AbstractContextManager[object]:
    """What a plugin prints must not land among the results."""
    return redirect_stdout(sys.stderr)


def print_json(data: object) -> None:
    click.echo(json.dumps(data, indent=2, allow_nan=False))


def tell(lines: Iterable[str]) -> None:
    for line in lines:
        click.echo(line, err=True)
