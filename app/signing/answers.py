"""What `verify` found, in words."""

from fluecheck.signing.signatures import DAMAGED, Signature
from fluecheck.signing.verify import Verification

RECOMPUTED = {
    "reproduced": ("yes", "Its case gives the same figures and verdict"),
    "changed-same-verdict": ("with drift", "Some figures differ now, and the verdict is the same"),
    "changed-verdict": ("NO", "Its case now gives another verdict"),
    "unavailable": ("unknown", "See the note"),
}
TIMES = {
    "signer": "by the signer's own clock",
    "time-stamp": "by a time stamp whose server you have not trusted",
    "trusted-time-stamp": "by a trusted time stamp",
}


def answers(found: Verification, asked_for_trust: bool) -> dict[str, tuple[str, str]]:
    """Each of the three questions, with its answer and the reason."""
    return {
        "Intact": _intact(found),
        "Trusted": _trusted(found, asked_for_trust),
        "Recomputes": RECOMPUTED[found.recomputation],
    }


def particulars(found: Verification) -> list[tuple[str, str]]:
    """Leads and sentences: each role, and the notes."""
    lines = [(one.role.capitalize(), _signature(one)) for one in found.signatures]
    absent = "no signature could be read" if DAMAGED in found.alterations else "not signed"
    lines += [(role.capitalize(), absent) for role in found.unsigned_roles]
    if found.unsigned_roles:
        lines.append(("Draft", "it is one until all three roles are signed."))
    return [*lines, *(("Note", f"{note}.") for note in found.notes)]


def _intact(found: Verification) -> tuple[str, str]:
    if found.alterations:
        return "NO", f"Do not rely on it: {'; '.join(found.alterations)}"
    if not found.signatures:
        return "unknown", "It is not signed, so nothing proves it"
    return "yes", "Nothing but signatures was added since it was written"


def _trusted(found: Verification, asked: bool) -> tuple[str, str]:
    if DAMAGED in found.alterations:
        return "no", "Not every signature could be read"
    if not found.signatures:
        return "no", "No signature was found"
    if not asked:
        return "not judged", "Give the certificate of a signer or an authority, as with --trust"
    if found.trusted:
        return "yes", "Each signer's certificate leads to one that you gave"
    doubted = ", ".join(one.role for one in found.signatures if not one.trusted)
    return "NO", f"The certificates that you gave do not vouch for: {doubted}"


def _signature(one: Signature) -> str:
    who = f"{one.signer} ({one.registration})" if one.registration else one.signer
    origin = "Self-signed certificate" if one.self_signed else f"Certificate from {one.issuer}"
    expired = ", expired by now" * one.expired
    when = f"{one.time} {TIMES[one.time_source]}" if one.time else "no stated time"
    return f"{who}, at {when}. {origin}{expired}, SHA-256 {one.fingerprint[:32]}…"
