"""The geometry of the section drawing, and of the two charts that share its height axis."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import ceil, sqrt
from typing import NamedTuple

from fluecheck.core.audit import Audit
from fluecheck.core.geometry import Section
from fluecheck.core.ledger import Ledger
from fluecheck.core.pressure import static_pressures
from fluecheck.core.system import Segment
from fluecheck.output import charts, shown
from fluecheck.output.charts import Axis, Plot, Points

# Places on the canvas, which is `charts.WIDTH` wide.
TOP, TALLEST, LOWEST = 22, 360, 200
LEFT, WIDEST, LABELS = 68, 150, 250
APPLIANCE = (22, 24)  # the symbol's width and height
LABEL_PITCH = 15
THINNEST = 0.7  # half a bore, or a wall, so that it shows at any scale

Place = tuple[float, float]


class Shape(NamedTuple):
    """A length of duct, and the disc that rounds the bend at its inlet."""

    corners: list[Place]
    inlet: Place
    bend: float  # the disc's radius; 0 where the duct runs straight on


class Label(NamedTuple):
    text: str
    start: Place
    end: Place


class Drawing(NamedTuple):
    y: Axis
    walls: list[Shape]
    bores: list[Shape]
    appliance: tuple[float, float, float, float]  # left, top, width, height
    labels: list[Label]
    plots: list[Plot]
    caption: str  # what the charts show


def section(result: Audit) -> Drawing:
    """One scale serves for height, length and bore. Heights count from the appliance's outlet."""
    system = result.system
    flue, air = _axis_of(system.flue, 1), _axis_of(system.air_duct[::-1], -1)[::-1]
    ducts = system.air_duct + system.flue
    girth = max(s.outside_of(end).width for s in ducts for end in (s.inlet, s.outlet))
    left, right = air[0][0] - girth / 2, flue[-1][0] + girth / 2
    fits_across = WIDEST / (right - left)
    heights = [z for _, z in flue + air]
    heights.append(min(heights) + LOWEST / fits_across)
    ticks = Axis.over("", "m", heights, 0, 1).ticks
    span = (ticks[-1] - ticks[0]) / shown.value(1, "m")
    scale = min(fits_across, TALLEST / span)
    y = Axis("Height above the appliance", "m", ticks, TOP + scale * span, TOP)
    origin = LEFT + (WIDEST - scale * (right + left)) / 2

    width, height = max(APPLIANCE[0], scale * ducts[len(air) - 1].inlet.width + 8), APPLIANCE[1]
    flue_line = [(origin + scale * x, y.at(z)) for x, z in flue]
    air_line = [(origin + scale * x - width / 2, y.at(z) + height * 0.7) for x, z in air]
    walls, bores = (
        _shapes(system.air_duct, air_line, scale, outer)
        + _shapes(system.flue, flue_line, scale, outer)
        for outer in (True, False)
    )
    labels = _labels(flue_line, y)
    if system.air_duct:
        x, top = air_line[0]
        labels.append(Label("air", (x, top), (x, top - 14)))
    appliance = (origin - width / 2, y.at(0), width, height)
    return Drawing(y, walls, bores, appliance, labels, *_plots(result, y))


def _axis_of(segments: Sequence[Segment], sense: int) -> list[Place]:
    """The ends of the segments in m, each laid straight and all in one plane."""
    across = accumulate((sqrt(max(0.0, s.length**2 - s.rise**2)) for s in segments), initial=0.0)
    up = accumulate((s.rise for s in segments), initial=0.0)
    return [(sense * x, sense * z) for x, z in zip(across, up, strict=True)]


def _shapes(
    segments: Sequence[Segment], line: Sequence[Place], scale: float, outer: bool
) -> list[Shape]:
    def half(segment: Segment, inner: Section) -> float:
        bore = max(THINNEST, scale * inner.width / 2)
        return max(bore + THINNEST, scale * segment.outside_of(inner).width / 2) if outer else bore

    shapes, slope = [], None
    for segment, (x0, y0), (x1, y1) in zip(segments, line, line[1:], strict=False):
        sine = segment.rise / segment.length
        cosine = sqrt(max(0.0, 1 - sine**2))
        a, b = half(segment, segment.inlet), half(segment, segment.outlet)
        ends = ((x0, y0, a), (x1, y1, b), (x1, y1, -b), (x0, y0, -a))
        corners = [(x + side * sine, y + side * cosine) for x, y, side in ends]
        shapes.append(Shape(corners, (x0, y0), 0.0 if slope in (None, sine) else a))
        slope = sine
    return shapes


def _labels(line: Sequence[Place], y: Axis) -> list[Label]:
    """A number for each segment, or for every few, in a column where none covers another."""
    middles = [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in pairwise(line)]
    floor = y.start + LABEL_PITCH
    every = ceil(len(middles) * LABEL_PITCH / (floor - TOP))
    numbered = list(enumerate(middles, 1))[::every]
    labels, level = [], floor + LABEL_PITCH
    for index, (number, middle) in enumerate(numbered):
        room_above = TOP + LABEL_PITCH * (len(numbered) - 1 - index)
        level = max(room_above, min(middle[1] + 10, level - LABEL_PITCH))
        labels.append(Label(str(number), middle, (LABELS, level)))
    return labels


def _plots(result: Audit, y: Axis) -> tuple[list[Plot], str]:
    runs = result.runs.get(result.governing_method, {})
    ledgers = {name: run.ledger for name, run in runs.items() if run.ledger}
    if not ledgers:
        return [], ""
    lines = [
        charts.series(i, name, _pressure(one)) for i, (name, one) in enumerate(ledgers.items())
    ]
    x = Axis.over(
        "Static pressure", "Pa", [0.0, *(p[0] for s in lines for p in s.points)], 285, 450, 4
    )
    pressure = Plot(x, y, lines, [("", 0.0)], [])

    method, point = _wall_point(result, ledgers)
    ledger = result.runs[method][point].ledger
    assert ledger is not None
    gas, wall = charts.up_the_height(ledger.path)
    guides = charts.dew_points(result, point)
    degrees = [*(p[0] for p in (*gas, *wall)), *(value for _, value in guides)]
    lines = [charts.series(0, "gas", gas), charts.series(1, "inner wall", wall)]
    temperature = Plot(Axis.over("Temperature", "°C", degrees, 480, 645, 4), y, lines, guides, [])
    caption = (
        f"Pressure is by {result.governing_method}, over the outside air's at that height: below 0 "
        f"is suction. Temperatures are by {method}, at {point}."
    )
    return [pressure, temperature], caption


def _wall_point(result: Audit, ledgers: dict[str, Ledger]) -> tuple[str, str]:
    """The method and point of the wall check with the least margin, or of the coldest wall."""
    walls = [(f.margin, f.method, f.point) for f in result.checks if f.wall and f.point]
    if walls:
        return min(walls)[1:]
    coldest = min(ledgers, key=lambda name: ledgers[name].inner_wall_temperature)
    return result.governing_method, coldest


def _pressure(ledger: Ledger) -> Points:
    tops = dict(zip(map(id, ledger.path), accumulate(p.rise for p in ledger.path), strict=True))
    places = static_pressures(ledger)
    return [(pressure, tops[id(part)] - down * part.rise) for part, down, pressure in places]
