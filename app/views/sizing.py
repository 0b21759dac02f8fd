"""A sizing in words, in tables and as JSON."""

import string
from collections.abc import Sequence

from fluecheck.core.engine.audit import Audit
from fluecheck.core.studies.size.chart import Map, Tile
from fluecheck.core.studies.size.study import Designed, Sizing
from fluecheck.views import shown, words
from fluecheck.views.grids import Grid, Row

PASS, OPEN, NO_CASE = "✓", "?", ""
OF_A_DESIGN = ("height-not-by-draught", "mixed-design")
SIDES = {"lower": "Lower", "taller": "Taller", "narrower": "Narrower", "wider": "Wider"}


def headline(result: Sizing) -> str:
    audit, needs = result.audit, " and ".join(result.needs)
    if result.built and audit.verdict == "pass":
        return "It needs no mend"
    if result.mends:
        if not result.built:
            return "These sizes pass, each by a full audit"
        single = "+" not in result.mends[0].kind
        lead = "Each of these changes" if single else "No single change is enough. Each pair"
        return f"{lead} makes it pass, by a full audit"
    if needs:
        return f"No {'mend' if result.built else 'size'} can be confirmed without {needs}"
    if result.built and result.map.passing:
        return "The sizes that pass break a rule of construction that it now meets"
    return "Nothing that was tried passes"


def outcome(audit: Audit) -> str:
    """How near the limit a changed case comes, and which methods would not pass it."""
    check = audit.governing_check
    if audit.verdict != "pass" or check is None:
        return f"Its audit: {words.summary(audit)}"
    text = f"Nearest its limit: {check.title}, {words.value_of(check)} ({words.limit_of(check)})"
    if missed := [f.title for f in audit.checks if f.verdict == "fail"]:
        text += f". Advisory: {', '.join(missed)}"
    dissent = [id for id, verdict in audit.method_verdicts.items() if verdict == "fail"]
    return text + f". It would fail by {', '.join(dissent)}" * bool(dissent)


def design_told(one: Designed) -> str:
    if one.design is None:
        return f"{one.reason[:1].upper()}{shown.text(one.reason[1:])}"
    base, top = (_bore(D) for D in (one.design.base_diameter, one.design.top_diameter))
    bore = f"{base} at the base and {top} at the top" if base != top else top
    told = [f"{shown.quantity(one.design.height, 'm', '.2f')} high, with a bore of {bore}"]
    told += [w.message.capitalize() for w in one.sheet.warnings if w.code in OF_A_DESIGN]
    if one.audit:
        by = f"By {one.audit.governing_method}, under profile {one.audit.profile.id}"
        told.append(f"{by}: {words.summary(one.audit).partition(';')[0]}")
    return ". ".join(told)


def letters(chart: Map) -> dict[str, str]:
    """A letter for each check that fails somewhere."""
    failing = dict.fromkeys(check for cell in chart.cells.values() for check in cell.failed)
    return dict(zip(failing, string.ascii_uppercase * 8, strict=False))


def map_grid(result: Sizing) -> Grid:
    """The tallest first. The chimney as built stands in brackets."""
    chart, key, rows = result.map, letters(result.map), []
    for row, height in reversed(list(enumerate(chart.heights))):
        cells = []
        for column in range(len(chart.bores)):
            cell = chart.cells.get((row, column))
            mark = NO_CASE if cell is None else PASS if cell.verdict == "pass" else OPEN
            mark = "".join(sorted(key[id] for id in cell.failed)) or mark if cell else mark
            cells.append(f"[{mark}]" if (row, column) == chart.as_built else mark)
        rows.append(Row([shown.digits(height, "m", ".4g"), *cells]))
    title = f"{shown.unit('m')} \\ {shown.unit('mm')}"
    return Grid([title, *(shown.digits(1e3 * bore, "mm", ".0f") for bore in chart.bores)], rows)


def map_key(result: Sizing) -> str:
    key = [f"{PASS} passes", *(f"{mark} fails {id}" for id, mark in letters(result.map).items())]
    if any(not c.failed and c.verdict != "pass" for c in result.map.cells.values()):
        key.append(f"{OPEN} fails nothing, but cannot be judged")
    return "; ".join(key + ["[ ] as built"] * result.built)


def bounds(chart: Map) -> str:
    if all(cell.failed for cell in chart.cells.values()):
        return ""
    return ". ".join(
        f"{SIDES[side]}: {', '.join(checks) or 'nothing, as far as the map goes'}"
        for side, checks in chart.bounds.items()
    )


def conflict(chart: Map) -> str:
    """Why no height and bore pass with this wall."""
    met = chart.conflict
    if len(met) == 1:
        return f"{next(iter(met))} fails at every height and bore on the map, with this wall"
    wheres = (f"{check} holds only {_extent(cells, chart)}" for check, cells in met.items())
    return f"No height and bore meet {' and '.join(met)} together: {'; '.join(wheres)}" * bool(met)


def _extent(cells: Sequence[Tile], chart: Map) -> str:
    heights, bores = [cell.height for cell in cells], [cell.bore for cell in cells]
    lowest, highest = (shown.quantity(x, "m", ".4g") for x in (min(heights), max(heights)))
    limits = [
        (min(heights) > chart.heights[0], f"from a height of {lowest}"),
        (max(heights) < chart.heights[-1], f"up to a height of {highest}"),
        (min(bores) > chart.bores[0], f"from a bore of {_bore(min(bores))}"),
        (max(bores) < chart.bores[-1], f"up to a bore of {_bore(max(bores))}"),
    ]
    return " and ".join(text for bounded, text in limits if bounded) or "in a part of the map"


def _bore(metres: float) -> str:
    return shown.quantity(1e3 * metres, "mm", ".0f")
