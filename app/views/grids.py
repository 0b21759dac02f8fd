"""Tables of figures as text, for the terminal and the reports alike."""

from collections.abc import Iterable, Mapping
from math import ceil
from typing import NamedTuple

from fluecheck.core.base.constants import celsius
from fluecheck.core.engine.audit import Audit
from fluecheck.core.model.result import Run
from fluecheck.core.studies.misprints import effects_of_errata
from fluecheck.views import shown, words


class Row(NamedTuple):
    cells: list[str]
    total: bool = False


class Grid(NamedTuple):
    header: list[str]
    rows: list[Row]

    def in_parts(self, most: int) -> "list[Grid]":
        """As few grids as can be with at most that many columns of figures, all about as wide."""
        count = len(self.header) - 1
        width = ceil(count / ceil(count / most)) if count else 1

        def part(cells: list[str], first: int) -> list[str]:
            return [cells[0], *cells[first : first + width]]

        return [
            Grid(part(self.header, first), [Row(part(r.cells, first), r.total) for r in self.rows])
            for first in range(1, max(count, 1) + 1, width)
        ]


def spread(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return max(known) - min(known) if known else None


def ledger_grid(title: str, runs: Mapping[str, Run], *, with_spread: bool = False) -> Grid:
    """A column for each run."""
    rows = []
    for line in words.LEDGER:
        values = [line.of(run.ledger) if run.ledger else None for run in runs.values()]
        cells = [words.number(value, line.unit) for value in values]
        cells += [words.number(spread(values), line.unit.replace("°C", "K"))] * with_spread
        rows.append(Row([f"{line.label}, {shown.unit(line.unit)}", *cells], line.total))
    return Grid([title, *runs, *["spread"] * with_spread], rows)


def main_runs(result: Audit) -> dict[str, Run]:
    return {name: result.runs[result.governing_method][name] for name in words.main_points(result)}


def methods_grid(result: Audit) -> Grid:
    """The methods at the governing point."""
    point = words.draught_point(result)
    grid = ledger_grid(f"Methods at {point}", {id: runs[point] for id, runs in result.runs.items()})
    verdicts = Row(["Verdict if it governed", *result.method_verdicts.values()], total=True)
    return Grid(grid.header, [*grid.rows, verdicts])


def brief_grid(result: Audit) -> Grid:
    """A row for each method, with the ledger's main lines where they are not all nothing."""
    point = words.draught_point(result)
    ledgers = [runs[point].ledger for runs in result.runs.values()]
    columns = [[f"Methods at\n{point}", *result.runs]]
    for line in words.LEDGER:
        values = [line.of(ledger) if ledger else None for ledger in ledgers]
        if line.brief and any(values):
            heading = f"{line.brief}\n{shown.unit(line.unit)}"
            columns.append([heading, *(words.number(value, line.unit) for value in values)])
    walls = [f"Least\nwall, {shown.unit('°C')}"]
    for runs in result.runs.values():
        coldest = (celsius(r.ledger.inner_wall_temperature) for r in runs.values() if r.ledger)
        walls.append(words.number(min(coldest, default=None), "°C"))
    columns += [walls, ["If it\ngoverned", *result.method_verdicts.values()]]
    header, *rows = map(list, zip(*columns, strict=True))
    return Grid(header, [Row(cells) for cells in rows])


def errata_grid(result: Audit) -> Grid:
    """What each misprint, left as printed and alone, does to its method's ledger."""
    point, rows = words.draught_point(result), []
    for effect in effects_of_errata(result):
        if change := effect.changes.get(point):
            figures = (change.draught, change.losses, change.balance)
            rows.append(Row([effect.erratum.id, effect.method, *map(signed, figures)]))
    title = f"As printed, at {point}, {shown.unit('Pa')}"
    return Grid([title, "in", "draught", "losses", "balance"], rows)


def signed(pascals: float) -> str:
    """With its sign, unless it rounds to nothing.

    >>> signed(1.26), signed(-0.04)
    ('+1.3', '0.0')
    """
    text = words.number(pascals, "Pa")
    return f"+{text}" if float(text) > 0 else text
