"""What `verify` found, in the terminal."""

from rich.text import Text

from fluecheck.cli import terminal
from fluecheck.core.base.errors import printable
from fluecheck.signing.answers import answers, particulars
from fluecheck.signing.verify import Verification

STYLES = {"yes": "bold green", "NO": "bold red"}


def show_verification(found: Verification, asked_for_trust: bool) -> None:
    screen = terminal.console()
    if found.name is not None:
        screen.print(Text(found.name, "bold"))
        screen.print(f"Its verdict: {found.summary}")
        screen.print(f"Under profile {found.profile}, by method {found.governing_method}")
        screen.print(f"Written on {found.date} by fluecheck {found.version}", end="\n\n")
    for question, (answer, why) in answers(found, asked_for_trust).items():
        styled = (answer, STYLES.get(answer, "bold yellow"))
        screen.print(Text.assemble((f"{question}: ", "bold"), styled, f". {why}."))
    screen.print()
    terminal.show_paragraphs(screen, particulars(found))
    if found.drift:
        rows = [map(_figure, (one.figure, one.reported, one.recomputed)) for one in found.drift]
        header = ("Figure", "Reported", "Recomputed")
        screen.print("", terminal.grid(header, map(list, rows), right=(1, 2)), sep="\n")


def _figure(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.8g}"
    return "none" if value is None else printable(str(value), 100)
