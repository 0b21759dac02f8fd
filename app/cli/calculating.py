"""The command for stand-alone calculations."""

from pathlib import Path

import click

from fluecheck import api
from fluecheck.cli.common import (
    FILE,
    json_option,
    lang_option,
    plugin_option,
    print_json,
    quietly,
    tell,
)
from fluecheck.core.base.errors import quoted
from fluecheck.files import check_report_path


@click.command(add_help_option=False)
@click.argument("name", required=False)
@click.argument("inputs", nargs=-1, metavar="[KEY=VALUE]...")
@click.option("--as-published", is_flag=True, help="Leave the source's misprints in.")
@json_option
@click.option("--report", type=FILE, multiple=True, help="Write the sheet as F.html or F.pdf.")
@click.option("--firm", type=FILE, envvar="FLUECHECK_FIRM", help="Your letterhead.")
@lang_option
@plugin_option
@click.option("-h", "--help", "wants_help", is_flag=True, help="Show this, or NAME's own help.")
@click.pass_context
def calc(
    context: click.Context,
    name: str | None,
    inputs: tuple[str, ...],
    as_published: bool,
    as_json: bool,
    report: tuple[Path, ...],
    firm: Path | None,
    lang: str,
    plugins: tuple[Path, ...],
    wants_help: bool,
) -> None:
    """Work one calculation: a fan, a burner, a boiler's losses.

    `fluecheck calc NAME --help` lists its inputs, with an example.
    """
    from fluecheck.cli import explanation, terminal, terminal_studies
    from fluecheck.core.engine.calculations import find_calculation

    with quietly():
        registry = api.registry_with(plugins, calculations=True)
    known = api.registry_with(plugins).failures
    tell(f"Warning: {one.message}." for one in registry.failures if one not in known)
    if name is None:
        click.echo(f"{context.get_help()}\n")
        rows = [(id, one.title) for id, one in registry.calcs.items()]
        terminal.console().print(terminal.grid(("NAME", ""), rows, whole_ids=True))
        return
    if wants_help:
        explanation.show_explanation(registry, find_calculation(name, registry).id, "calc")
        return
    for path in report:
        check_report_path(path)
    if not inputs:
        id = find_calculation(name, registry).id
        tell([f"For its inputs and an example: fluecheck calc {id} --help"])
    with quietly():
        result = api.calc(name, _pairs(inputs), as_published=as_published, plugins=plugins)
    if as_json:
        print_json(api.to_json(result))
    else:
        terminal_studies.show_calculated(result)
    for path in report:
        tell([*api.render(result, path, firm=firm, lang=lang), f"Wrote {path}"])


def _pairs(arguments: tuple[str, ...]) -> dict[str, str]:
    """A word with no "=" is the rest of the value before it, so a unit needs no quotes."""
    pairs: dict[str, str] = {}
    key = ""
    for argument in arguments:
        if "=" in argument:
            key, _, value = (part.strip() for part in argument.partition("="))
            if key in pairs:
                raise click.UsageError(f"{quoted(key)} is given twice. Keep one.")
            pairs[key] = value
        elif key:
            pairs[key] = f"{pairs[key]} {argument}"
        else:
            raise click.UsageError(
                f'{quoted(argument)} is no input. Write it like "flow=300 m3/h".'
            )
    return pairs


COMMANDS = (calc,)
