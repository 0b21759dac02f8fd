"""The command for the local page."""

import sys
from pathlib import Path

import click

from fluecheck.cli.common import FILE, plugin_option, tell


@click.command()
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8384,
    show_default=True,
    help="0 takes a free one.",
)
@click.option("--no-browser", is_flag=True, help="Only print the page's address.")
@click.option(
    "--profile", "profiles", type=FILE, multiple=True, help="Offer this profile file too."
)
@click.option("--firm", type=FILE, envvar="FLUECHECK_FIRM", help="The reports' letterhead.")
@plugin_option
def serve(
    port: int,
    no_browser: bool,
    profiles: tuple[Path, ...],
    firm: Path | None,
    plugins: tuple[Path, ...],
) -> None:
    """Open a page in your browser, to audit without writing a case file."""
    import webbrowser

    from fluecheck.core.resolve.own_profile import read_own_profile
    from fluecheck.report.firm import read_firm
    from fluecheck.web import server
    from fluecheck.web.settings import Settings

    settings = Settings(
        plugins=plugins, profiles=tuple(str(path.resolve()) for path in profiles), firm=firm
    )
    for path in profiles:
        read_own_profile(path, settings.registry)
    if firm:
        read_firm(firm)

    def announce(address: str) -> None:
        click.echo(address)
        tell(["The page is at that address, for this machine alone. Ctrl+C stops it."])
        if sys.stdout.isatty() and not no_browser:
            webbrowser.open(address)

    server.serve(settings, port, announce)


COMMANDS = (serve,)
