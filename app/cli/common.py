"""What the commands share."""

import json
from collections.abc import Iterable
from pathlib import Path

import click

EXIT_STATUS = {"pass": 0, "fail": 1, "undetermined": 3, "error": 4}
FILE = click.Path(path_type=Path, readable=False)

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON instead.")


def print_json(data: object) -> None:
    click.echo(json.dumps(data, indent=2, allow_nan=False))


def tell(lines: Iterable[str]) -> None:
    for line in lines:
        click.echo(line, err=True)
