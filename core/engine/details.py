"""A check's own workings, for the report. They are made after the verdict, and cannot change it."""

from collections.abc import Iterable
from typing import NamedTuple

from fluecheck.core.base.errors import describe_in_plugin
from fluecheck.core.base.sheet import Sheet
from fluecheck.core.engine.judge import Finding, Runs
from fluecheck.core.model.system import System
from fluecheck.core.plugin.hooks import Chart, Detail, real
from fluecheck.core.plugin.registry import Registry
from fluecheck.core.plugin.validation import vet_sheet


class Detailed(NamedTuple):
    detail: Detail
    sheet: Sheet


def details_of(
    findings: Iterable[Finding],
    system: System,
    runs: Runs,
    registry: Registry,
    uncorrected: frozenset[str],
) -> dict[str, Detailed]:
    """Of those that have a figure."""
    details = {}
    for finding in (finding for finding in findings if finding.value is not None):
        work = registry.checks[finding.id].detail
        if work is None:
            continue
        run = next((x for x in runs[finding.method] if x.scenario == finding.scenario), None)
        sheet = Sheet(as_published=uncorrected)
        try:
            detail = work(system, run.point if run else None, run.ledger if run else None, sheet)
            vet_sheet(sheet)
            details[finding.id] = Detailed(_vetted(detail), sheet)
        except (Exception, SystemExit) as error:
            note = f"Its workings could not be shown: {describe_in_plugin(error)}"
            details[finding.id] = Detailed(Detail(note), Sheet())
    return details


def _vetted(detail: Detail) -> Detail:
    values, chart = {str(key): real(x) for key, x in detail.values.items()}, detail.chart
    if chart:
        (x_name, x_unit), (y_name, y_unit) = chart.x, chart.y
        chart = Chart(
            str(chart.title),
            (str(x_name), str(x_unit)),
            (str(y_name), str(y_unit)),
            {str(name): [(real(x), real(y)) for x, y in xy] for name, xy in chart.curves.items()},
            {str(name): real(level) for name, level in chart.levels.items()},
        )
    return Detail(str(detail.note), values, chart)
