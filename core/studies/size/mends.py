"""The search for mends. Sizes are tried in turn, since more is not always better."""

from collections.abc import Callable
from typing import NamedTuple

from fluecheck.core.base.errors import InputError
from fluecheck.core.engine.audit import Audit, Terms
from fluecheck.core.resolve.keys import Document
from fluecheck.core.studies.size.changes import KINDS, Change

FIRST_STEPS = 2  # that are followed by a second change, where no single one is enough

Misses = Callable[[Audit], int]


class Mend(NamedTuple):
    kind: str
    description: str
    document: Document
    audit: Audit  # in full, by every method


def required_misses(audit: Audit) -> int:
    required = (f for f in audit.checks if f.severity == "required")
    open_or_failed = sum(f.verdict not in ("pass", "not-applicable") for f in required)
    return max(open_or_failed, audit.verdict != "pass")


def all_misses(audit: Audit) -> int:
    advisories = sum(f.severity == "advisory" and f.verdict == "fail" for f in audit.checks)
    return required_misses(audit) + advisories


def spoils(before: Audit, after: Audit) -> bool:
    """Whether it fails a rule of how it is built, such as its height over the roof, anew."""
    failed = {f.id for f in after.checks if f.verdict == "fail"}
    met = (f.id for f in before.checks if f.verdict == "pass" and f.id in failed)
    return any(before.registry.checks[id].inspect for id in met)


def attempt(terms: Terms, document: Document) -> Audit | None:
    """None where the change takes the case past what a case may hold."""
    try:
        return terms.audit(document)
    except InputError:
        return None


def find_mends(document: Document, audit: Audit, terms: Terms, misses: Misses) -> list[Mend]:
    """The smallest change of each kind that leaves no miss. Failing that, pairs of changes."""
    mends, steps = _search(document, audit, terms, misses)
    for first in [] if mends else sorted(steps, key=lambda s: misses(s.audit))[:FIRST_STEPS]:
        seconds, _ = _search(first.document, first.audit, terms, misses, after=first.kind)
        for second in seconds:
            kinds = {first.kind, second.kind}
            if all(set(mend.kind.split("+")) != kinds for mend in mends):
                said = f"{first.description}. {second.description}"
                mends.append(second._replace(kind=f"{first.kind}+{second.kind}", description=said))
    return mends


def _search(
    document: Document, audit: Audit, terms: Terms, misses: Misses, after: str = ""
) -> tuple[list[Mend], list[Mend]]:
    """The mends, and for each other kind the change that mends most without mending all."""
    brief, mends, steps = terms.like(audit), [], []
    for kind, changes in KINDS.items():
        if kind == after or (kind.endswith("liner") and after.endswith("liner")):
            continue
        least, best = misses(audit), None
        for change in changes(document, audit.system):
            tried = attempt(brief, change.document)
            if tried and spoils(audit, tried):
                continue
            if tried and not misses(tried) and (mend := _confirmed(kind, change, terms, misses)):
                mends.append(mend)
                break
            if tried and 0 < misses(tried) < least:
                least, best = misses(tried), Mend(kind, *change, tried)
        else:
            steps += [best] if best else []
    return mends, steps


def _confirmed(kind: str, change: Change, terms: Terms, misses: Misses) -> Mend | None:
    audit = terms.audit(change.document)
    return None if misses(audit) else Mend(kind, *change, audit)
