"""The reports' templates, and their translations."""

from pathlib import Path

from fluecheck.core import Translation, hookimpl


@hookimpl
def fluecheck_translations() -> list[Translation]:
    folder = Path(__file__).parent / "locale"
    return [Translation(name, folder / f"{name}.po") for name in ("pt", "es", "ro")]
