"""Which calculation sheets a report prints, and how much of each."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from math import isfinite
from typing import NamedTuple

from fluecheck.core.base.constants import celsius
from fluecheck.core.base.errors import nearest, plain_name, quoted
from fluecheck.core.base.sheet import Step
from fluecheck.core.engine.audit import Audit
from fluecheck.core.engine.judge import Finding
from fluecheck.core.flue.pressure import highest_overpressures
from fluecheck.core.model.ledger import Ledger
from fluecheck.core.model.scenario import Flows, Scenario
from fluecheck.core.model.system import Segment
from fluecheck.files import ReportError
from fluecheck.views import shown, words
from fluecheck.views.grids import Grid, Row

FEW_SEGMENTS = 4
ALONG = {"Gas in": "°C", "Gas out": "°C", "Coldest wall": "°C"}
ALONG |= {"Draught": "Pa", "Losses": "Pa", "Highest static": "Pa"}


class Working(NamedTuple):
    """One sheet: the checks that rest on it, its segments, and its steps by heading."""

    title: str
    checks: list[str]
    segments: Grid | None
    groups: list[tuple[str, list[Step]]]


def chosen_methods(result: Audit, names: Sequence[str]) -> list[str]:
    """The methods whose whole sheets were asked for."""
    known = [*result.methods, "all"]
    for name in names:
        if plain_name(name) not in known:
            raise ReportError(f"sheet: {quoted(name)} is no known method. {nearest(name, known)}.")
    wanted = set(map(plain_name, names))
    return [id for id in result.methods if wanted & {id, "all"}]


def sheets(result: Audit, whole: Sequence[str]) -> Iterator[Working]:
    """Combustion, the sheets at the governing points, and every sheet of the methods in `whole`."""
    checks = _governing_points(result)
    for id in whole:
        for scenario in result.points.values():
            checks.setdefault((id, scenario), [])
    system = result.system
    steps = list(system.fuel.steps if system.fuel else ())
    loads = {load.field for _, scenario in checks for _, load in scenario.running}
    for load in (load for one in system.appliances for load in one.loads if load.field in loads):
        whose = f"{load.field.partition('.')[0]}: " * (len(system.appliances) > 1)
        steps += [step._replace(heading=whose + step.heading) for step in load.steps]
    yield Working("Combustion" if system.fuel else "Standard gas", [], None, grouped(steps))

    for (id, scenario), findings in checks.items():
        worst, point = result.with_steps(id, scenario), scenario.name
        for run in worst.paths if id in whole else [worst]:
            if run.ledger:
                steps = run.sheet.steps
                steps = steps if id in whole else _needed(result, steps, id, scenario, findings)
                names, along = [f.id for f in findings], _along(run.system.flue, run.ledger)
                path = f", on the path of {run.system.appliances[0].name}" * bool(worst.others)
                solved = "" if scenario.flows is Flows.DECLARED else ", with the flows solved"
                half = ", at half the leak" * scenario.half_leak
                title = f"Method {id} at {point}{path}{solved}{half}"
                yield Working(title, names, along, grouped(steps))
    for id, one in result.details.items():
        if one.sheet.steps:
            yield Working(f"Check {id}", [], None, grouped(one.sheet.steps))


def is_long(result: Audit) -> bool:
    return len(result.system.flue) > FEW_SEGMENTS


def _governing_points(result: Audit) -> dict[tuple[str, Scenario], list[Finding]]:
    """By method and point, the required checks that fail there or have a limit there."""
    points: dict[tuple[str, Scenario], list[Finding]] = {}
    if result.governing_method in result.runs:
        points[result.governing_method, result.points[words.draught_point(result)]] = []
    for f in result.checks:
        if f.scenario and f.severity == "required" and (f.verdict == "fail" or isfinite(f.margin)):
            points.setdefault((f.method, f.scenario), []).append(f)
    return points


def _needed(
    result: Audit, steps: list[Step], method: str, scenario: Scenario, findings: list[Finding]
) -> list[Step]:
    """Without the heat loss of walls that govern nothing.

    Away from the point that governs the draught, a sheet for walls alone ends at them, and a long
    flue's segments stand only in their table.
    """
    walls = {finding.wall for finding in findings}
    for_draught = (method, scenario) == next(iter(_governing_points(result)))
    if for_draught and not any(finding.wall for finding in result.checks):
        walls.add(result.system.flue[-1].field)  # as one worked example
    steps = [s for s in steps if not s.wall or s.wall in walls]
    if for_draught:
        return steps
    if is_long(result):
        fields = tuple(segment.field for segment in result.system.flue)
        steps = [step for step in steps if step.wall or not step.heading.startswith(fields)]
    details = [index for index, step in enumerate(steps) if step.wall]
    return steps[: details[-1] + 1] if details and all(walls) else steps


def grouped(steps: Iterable[Step]) -> list[tuple[str, list[Step]]]:
    return [(heading, list(group)) for heading, group in groupby(steps, lambda s: s.heading)]


def _along(flue: Sequence[Segment], ledger: Ledger) -> Grid:
    pressures, rows = highest_overpressures(ledger), []
    for segment in flue:
        parts = ledger.slices_of(segment)
        figures = (
            celsius(parts[0].inlet_temperature),
            celsius(parts[-1].outlet_temperature),
            celsius(ledger.wall_temperature_of(segment)),
            sum(part.buoyancy for part in parts),
            sum(part.loss for part in parts),
            pressures[segment.field],
        )
        rows.append(Row([segment.field, *map(words.number, figures, ALONG.values())]))
    return Grid(
        ["Segment", *(f"{label}, {shown.unit(unit)}" for label, unit in ALONG.items())], rows
    )
