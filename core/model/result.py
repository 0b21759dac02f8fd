"""What a method found at a point."""

from attrs import frozen

from fluecheck.core.base.notes import Assumption
from fluecheck.core.base.sheet import Sheet
from fluecheck.core.model.ledger import Ledger
from fluecheck.core.model.system import Point, System


@frozen(kw_only=True, repr=False, eq=False)
class Run:
    """A method at a point: its ledger, or the reason that there is none.

    With several appliances it is that of the worst path: one that is short of draught first, and
    then the least reserve.
    """

    system: System  # as that path's appliance meets it
    point: Point | None
    ledger: Ledger | None = None
    reason: str = ""
    needs: tuple[str, ...] = ()  # the missing fields, where they are the reason
    broke: bool = False  # the method raised, or handed back nonsense
    sheet: Sheet
    defaults: tuple[Assumption, ...] = ()  # its assumptions that stand in for the case's load
    others: "tuple[Run, ...]" = ()  # the other running appliances' paths
    drawn: "Run | None" = None  # the same path, at the flows that open appliances really draw
    calmer: "tuple[Run, ...]" = ()  # and at those with no wind, with and without extract fans
    leak: float = 0.0  # kg/s of room air, through the diverters of idle appliances

    @property
    def paths(self) -> "tuple[Run, ...]":
        return (self, *self.others)
