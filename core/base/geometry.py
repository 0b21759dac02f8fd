"""The cross-section of a duct."""

import math

from attrs import field, frozen


@frozen
class Section:
    """Round, with `width` as its diameter, unless it has a `depth`. In m.

    `bore` is the hydraulic diameter, 4 S / P.
    """

    width: float
    depth: float | None = None
    area: float = field(init=False, eq=False, repr=False)
    perimeter: float = field(init=False, eq=False, repr=False)
    bore: float = field(init=False, eq=False, repr=False)

    @area.default
    def _area(self) -> float:
        return math.pi / 4 * self.width**2 if self.depth is None else self.width * self.depth

    @perimeter.default
    def _perimeter(self) -> float:
        return math.pi * self.width if self.depth is None else 2 * (self.width + self.depth)

    @bore.default
    def _bore(self) -> float:
        return self.width if self.depth is None else 4 * self.area / self.perimeter

    @property
    def sides(self) -> tuple[float, float]:
        """Its extent both ways, the shorter first."""
        depth = self.width if self.depth is None else self.depth
        return min(self.width, depth), max(self.width, depth)

    def grown(self, thickness: float) -> "Section":
        """The outside of a layer of that thickness around it."""
        depth = None if self.depth is None else self.depth + 2 * thickness
        return Section(self.width + 2 * thickness, depth) if thickness else self
