"""How a method's `calculate` gets the gas's way from its `along`."""

from collections.abc import Callable, Sequence
from typing import Any

from fluecheck.core.base.sheet import Sheet
from fluecheck.core.model.ledger import Slice, Stretch
from fluecheck.core.model.point import Point
from fluecheck.core.model.system import Segment, System

# It gets segments that no gas joins, the point at their inlet, and the slices before them.
Along = Callable[[System, Point, Sequence[Segment], Sequence[Slice], Any, Sheet], Stretch]


def follow(along: Along, system: System, point: Point, options: Any, sheet: Sheet) -> Stretch:
    """The whole path, with the `values` of its last stretch.

    Where gases join, the engine has called `along` between the junctions already.
    """
    if not point.stretches:
        return along(system, point, system.flue, (), options, sheet)
    path, heat_lost = list[Slice](), 0.0
    for stretch, its_sheet in point.stretches:
        sheet.include(its_sheet)
        path += stretch.path
        heat_lost += stretch.heat_lost
    return stretch._replace(path=path, heat_lost=heat_lost)
