"""A check with its own table in the case."""

from collections.abc import Iterator

from attrs import frozen

from fluecheck.core import (
    Check,
    Ledger,
    Outcome,
    Point,
    Reading,
    System,
    Undetermined,
    quantity,
    units,
)


@frozen(kw_only=True)
class Window:
    top: float | None = quantity(
        units.LENGTH,
        "-100 m",
        "450 m",
        "Of the highest window nearby, above the appliance's outlet.",
    )


def above_window(system: System, point: Point, ledger: Ledger) -> Iterator[Outcome]:
    """The outlet stands above the highest window nearby.

    Otherwise the plume can drift indoors. Raise the chimney.
    """
    top = system.tables["window"].top
    if top is None:
        yield Undetermined("The window's height is not given", "Give window.top")
        return
    outlet = sum(segment.rise for segment in system.flue)
    yield Reading(
        value=outlet - top,
        found=f"The outlet is at {outlet:.2f} m, and the window's top at {top:.2f} m",
        if_low="Raise the chimney",
    )


CHECK = Check(
    id="above-window",
    title="height above the window",
    unit="m",
    measure=above_window,
    tables={"window": Window},
    source="the example's own",
)
