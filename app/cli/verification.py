"""What `verify` found, in the terminal."""

from rich.text import Text

from fluecheck.core.faults import printable
from fluecheck.output import terminal
from fluecheck.signing.signatures import DAMAGED, Signature
from fluecheck.signing.verify import Verification

RECOMPUTED = {
    "reproduced": ("yes", "Its case gives the same figures and verdict"),
    "changed-same-verdict": ("with drift", "Some figures differ now, and the verdict is the same"),
    "changed-verdict": ("NO", "Its case now gives another verdict"),
    "unavailable": ("unknown", "See the note"),
}
STYLES = {"yes": "bold green", "NO": "bold red"}
TIMES = {
    "signer": "by the signer's own clock",
    "time-stamp": "by a time stamp whose server you have not trusted",
    "trusted-time-stamp": "by a trusted time stamp",
}


def show_verification(found: Verification, asked_for_trust: bool) -> None:
    screen = terminal.console()
    if found.name is not None:
        screen.print(Text(found.name, "bold"))
        screen.print(f"Its verdict: {found.summary}")
        screen.print(f"Under profile {found.profile}, by method {found.governing_method}")
        screen.print(f"Written on {found.date} by fluecheck {found.version}", end="\n\n")
    answers = {
        "Intact": _intact(found),
        "Trusted": _trusted(found, asked_for_trust),
        "Recomputes": RECOMPUTED[found.recomputation],
    }
    for question, (answer, why) in answers.items():
        styled = (answer, STYLES.get(answer, "bold yellow"))
        screen.print(Text.assemble((f"{question}: ", "bold"), styled, f". {why}."))
    screen.print()
    lines = [(one.role.capitalize(), _signature(one)) for one in found.signatures]
    absent = "no signature could be read" if DAMAGED in found.alterations else "not signed"
    lines += [(role.capitalize(), absent) for role in found.unsigned_roles]
    if found.unsigned_roles:
        lines.append(("Draft", "it is one until all three roles are signed."))
    terminal.show_paragraphs(screen, [*lines, *(("Note", f"{note}.") for note in found.notes)])
    if found.drift:
        rows = [map(_figure, (one.figure, one.reported, one.recomputed)) for one in found.drift]
        header = ("Figure", "Reported", "Recomputed")
        screen.print("", terminal.grid(header, map(list, rows), right=(1, 2)), sep="\n")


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
        return "not judged", "Give --trust with the certificate of a signer or an authority"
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


def _figure(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.8g}"
    return "none" if value is None else printable(str(value), 100)
