"""The commands that tell what is installed."""

from pathlib import Path

import click

from fluecheck import api
from fluecheck.cli.common import json_option, plugin_option, print_json
from fluecheck.views import listing


@click.command("list")
@click.argument(
    "kind", type=click.Choice(list(listing.KINDS), case_sensitive=False), required=False
)
@json_option
@plugin_option
def list_installed(kind: str | None, as_json: bool, plugins: tuple[Path, ...]) -> None:
    """Show what is installed, and where each item comes from."""
    registry = api.registry_with(plugins, calculations=True)
    found = {one: listing.rows(registry, one) for one in ([kind] if kind else listing.KINDS)}
    if as_json:
        print_json(found[kind] if kind else found)
        return
    from fluecheck.cli.terminal import console, grid

    screen = console()
    for index, (one, rows) in enumerate(found.items()):
        table = grid(*listing.as_text(one, rows), whole_ids=True)
        screen.print(*["\n"] * bool(index), table, end="")


@click.command()
@click.argument("id")
@plugin_option
def explain(id: str, plugins: tuple[Path, ...]) -> None:
    """Print all about a method, check, profile or calculation: its working, keys and errata."""
    from fluecheck.cli.explanation import show_explanation

    show_explanation(api.registry_with(plugins, calculations=True), id)


@click.command()
@plugin_option
def schema(plugins: tuple[Path, ...]) -> None:
    """Print the case file's JSON Schema, for editors. It has the plugins' keys too."""
    from fluecheck.export.schema import case_schema

    print_json(case_schema(api.registry_with(plugins)))


COMMANDS = (list_installed, explain, schema)
