"""A comparison, and the result of a validation, in the terminal."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from rich.text import Text

from fluecheck.core.compare import Comparison
from fluecheck.output import reasons, side_by_side, terminal, words
from fluecheck.output.grids import errata_grid
from fluecheck.validation import Trial


def show_comparison(result: Comparison) -> None:
    audit, screen = result.audit, terminal.console()
    point = words.draught_point(audit)
    terminal.show_heading(screen, audit)
    if words.has_results(audit):
        terminal.show_grid(screen, side_by_side.ledgers(result, point))
    terminal.show_grid(screen, side_by_side.checks(result))
    if result.differences:
        terminal.show_grid(screen, side_by_side.causes(result, point))
    for method in result.differences:
        sides = reasons.unsafe_sides(result, method)
        mark = f"Unsafe side for the {' and the '.join(sides)}. " if sides else ""
        screen.print(Text.assemble((mark, "bold red"), reasons.account(result, method)), end="\n\n")
    if audit.uncorrected:
        terminal.show_grid(screen, errata_grid(audit))
    unjudged = [f for f in audit.checks if f.verdict in ("undetermined", "error")]
    notes = [("Note", words.walls_note(audit)), *terminal.skips(audit)]
    notes += [
        ("Not judged", why) for why in dict.fromkeys(words.reason(f, audit) for f in unjudged)
    ]
    notes += [
        (f"Unconfirmed in {id}", f"{'; '.join(items)}.")
        for id in audit.methods
        if (items := audit.unconfirmed(id))
    ]
    terminal.show_paragraphs(screen, [*notes, *terminal.warnings(audit)])


def show_trials(trials: Sequence[Trial]) -> None:
    screen = terminal.console()
    for file, of_case in groupby(trials, lambda trial: trial.file):
        screen.print(Text(Path(file).name, "bold"))
        for trial in of_case:
            mark = Text("met   ", "green") if trial.met else Text("MISSED", "bold red")
            subject, expected, computed = describe(trial)
            line = f" {subject}: {computed}, expected {expected}"
            screen.print(Text.assemble("  ", mark, line), soft_wrap=True)
            if not trial.met:
                screen.print(Text(f"         Source: {trial.source}"), soft_wrap=True)
    screen.print(f"\n{sum(trial.met for trial in trials)} of {len(trials)} expectations are met.")


def describe(trial: Trial) -> tuple[str, str, str]:
    """Its subject, and what was expected and computed."""
    subject = trial.subject.removeprefix("methods.") + (", as published" * trial.as_published)
    if isinstance(trial.expected, str):
        return subject, trial.expected, str(trial.computed or "no such check")
    computed = "no such figure"
    if isinstance(trial.computed, float):
        digits = len(f"{trial.tolerance or 0:.8f}".rstrip("0").partition(".")[2]) + 1
        computed = f"{trial.computed:z.{digits}f}"
    return subject, f"{trial.expected:g} ± {trial.tolerance:g}", computed
