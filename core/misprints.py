"""What each erratum changes in one case."""

from collections.abc import Mapping

from attrs import frozen

from fluecheck.core.audit import Audit
from fluecheck.core.ledger import Ledger
from fluecheck.core.runs import run
from fluecheck.core.sheet import Erratum, Sheet


@frozen(kw_only=True)
class Change:
    """A ledger with one erratum left as printed, less that with all corrected. In Pa."""

    draught: float
    losses: float
    balance: float


@frozen(kw_only=True)
class Effect:
    method: str
    erratum: Erratum
    changes: Mapping[str, Change]  # by point


def effects_of_errata(audit: Audit) -> list[Effect]:
    """For each erratum that the case passes through. They do not add up where they interact."""
    effects = []
    for id, method in audit.methods.items():
        runs = [one for one in audit.runs[id].values() if one.ledger]
        points = [one.point for one in runs if one.point]
        corrected = [run(method, audit.system, p.load, p, Sheet(recording=False)) for p in points]
        for erratum in dict.fromkeys(e for one in runs for e in one.sheet.errata):
            changes = {}
            for point, right in zip(points, corrected, strict=True):
                sheet = Sheet(recording=False, as_published=frozenset([erratum.id]))
                printed = run(method, audit.system, point.load, point, sheet)
                if right.ledger and printed.ledger:
                    changes[point.name] = _change(right.ledger, printed.ledger)
            effects.append(Effect(method=id, erratum=erratum, changes=changes))
    return effects


def _change(right: Ledger, printed: Ledger) -> Change:
    return Change(
        draught=printed.theoretical_draught - right.theoretical_draught,
        losses=printed.losses.total - right.losses.total,
        balance=printed.balance - right.balance,
    )
