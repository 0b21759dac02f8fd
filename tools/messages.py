"""Bring the catalogues in line with the code: python tools/messages.py

A new message gets an empty translation, and a test fails until it is filled.
"""

import io
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path

import jinja2
from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from fluecheck.core.plugin.registry import installed
from fluecheck.i18n.extract import as_message, extract

ROOT = Path(__file__).resolve().parent.parent
CATALOGUES = sorted((ROOT / "templates/locale").glob("*.po"))
SOURCES = ("core/**/*.py", "plugins/**/*.py", "rules/**/*.py", "app/views/*.py", "app/report/*.py")
NOT_IN_REPORTS = re.compile(
    r"core/schema/.*|.*/(units|calculations|errors|own_profile|profile|hooks|validation)\.py|"
    r"app/.*/(firm|listing|opened|pdf|writing|shown|typeset)\.py"
)
# What no extractor can tell from a key, or the code puts together.
WORDS = """
pass; fail; undetermined; error; advisory; marginal; n/a; required; nominal; low; all; warm; cold;
{0}-warm; {0}-cold; {0}-low; only-{0}; without-{0}; turned-down-{0}; with-{0}; {0}+{1};
 Prepared; Checked; Approved;
Client; Address; Reference; Site visit; Condition; Instruments; Notes; outside; boiler-room; heated;
unheated; atmospheric; forced; exhauster; ejector; appliance; connector; chimney; air; gas; wet;
dry; friction; fittings; exit; allowance; limit; spread; in; draught; losses; balance; lower;
higher; fan; water; acid; {0} more {1}; {0} less {1}; smooth; semi-rough; rough; laminar; Colebrook;
Altshul; Blasius; so2; junction-branch; junction-through; silico-aluminous; borosilicate;
special-steel; m³/unit; Diverter; eq; eqs; as-fired; dry-ash-free; positive;
negative; {0} is missing; {0} with a fan; {0} without a fan; {0} below {1:n} kW; {0} under {1:n} m;
{0} with a burner that is {1}
"""


def messages() -> dict[str, str]:
    """Each with the first file that has it."""
    found: dict[str, str] = {}
    for path, message in _all():
        if message:
            found.setdefault(message, path.relative_to(ROOT).as_posix())
    return found


def _all() -> Iterator[tuple[Path, str]]:
    yield from ((Path(__file__).resolve(), " ".join(word.split())) for word in WORDS.split(";"))
    for path in sorted((ROOT / "templates").glob("*.[hc]*")):
        tree = jinja2.Environment().parse(path.read_text(encoding="utf-8"))
        for call in tree.find_all(jinja2.nodes.Call):
            yield from ((path, as_message(re.sub(r"\{\d\}", "{}", x))) for x in _shown_in(call))
    for path in (path for pattern in SOURCES for path in sorted(ROOT.glob(pattern))):
        if not NOT_IN_REPORTS.fullmatch(path.relative_to(ROOT).as_posix()):
            with path.open("rb") as file:
                yield from ((path, message) for _, _, message, _ in extract(file))
    for path in sorted((ROOT / "rules/profiles").glob("*.toml")):
        profile = tomllib.loads(path.read_text(encoding="utf-8"))
        rules = profile.get("rule", [])
        for table in (profile, *rules, *(band for rule in rules for band in rule.get("band", []))):
            yield from ((path, as_message(table.get(key, ""))) for key in ("title", "source"))
    registry = installed()
    assert not registry.failures, registry.failures
    yield from ((ROOT / "rules/__init__.py", check.title) for check in registry.checks.values())
    for id in (*registry.fuels, *registry.materials, *registry.fittings):
        yield ROOT / "plugins/catalogue/__init__.py", id


def _shown_in(call: jinja2.nodes.Call) -> Iterator[str]:
    """The texts that a template gives to _(), and the sentences that it gives to its macros."""
    is_marked = getattr(call.node, "name", "") == "_"
    for argument in [*call.args[:1]] if is_marked else [call.node, *call.args]:
        for node in (argument, *argument.find_all(jinja2.nodes.Const)):
            text = node.value if isinstance(node, jinja2.nodes.Const) else None
            if isinstance(text, str) and (is_marked or re.match(r"[A-Z]\w* ", text) or " " in text):
                yield text


def update(path: Path) -> None:
    """It keeps the file's own head, which Babel would fill with placeholders and dates."""
    head, new, body = path.read_bytes().partition(b"\n\n")[0], Catalog(), io.BytesIO()
    old = read_po(io.BytesIO(path.read_bytes()))
    for message, place in messages().items():
        translation = old[message].string if message in old else ""
        new.add(message, translation, locations=[(place, 0)]).flags.clear()
    write_po(body, new, width=0, omit_header=True, include_lineno=False)
    path.write_bytes(head.rstrip() + b"\n\n" + body.getvalue().rstrip() + b"\n")


if __name__ == "__main__":
    for catalogue in CATALOGUES:
        update(catalogue)
