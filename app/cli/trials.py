"""The result of a validation, in the terminal."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from rich.text import Text

from fluecheck.cli import terminal
from fluecheck.validation import Trial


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
        computed = (
            f"{trial.computed:z.{digits}f}"
            if abs(trial.expected) > 1e-3 or not trial.expected
            else f"{trial.computed:.5g}"
        )
    return subject, f"{trial.expected:g} ± {trial.tolerance:g}", computed
