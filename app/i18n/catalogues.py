"""The installed catalogues of one language, and a translator for one result."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

from fluecheck.core.base.errors import Fault, InputError, describe, file_label, nearest, quoted
from fluecheck.core.engine.audit import Audit
from fluecheck.core.engine.calculations import Calculated
from fluecheck.core.plugin.registry import Registry
from fluecheck.core.resolve.keys import declared_in
from fluecheck.core.schema.fields import declarations
from fluecheck.i18n.translator import HOLE, Messages, Translator

ENGLISH = "en"


def languages(registry: Registry) -> list[str]:
    return list(dict.fromkeys([ENGLISH, *(one.language for one in registry.translations)]))


def known_language(name: str, registry: Registry) -> str:
    """A region, as in pt-BR, falls back on its language."""
    for language in (name.lower(), name.lower().replace("_", "-").partition("-")[0]):
        if language in languages(registry):
            return language
    fault = Fault("lang", f"{quoted(name)} is not installed", nearest(name, languages(registry)))
    raise InputError("report", [fault])


def translator_for(
    language: str, result: Audit | Calculated | None, registry: Registry
) -> Translator | None:
    """None for English."""
    if language == ENGLISH:
        return None
    files = tuple(Path(one.file) for one in registry.translations if one.language == language)
    ids = [*(id for _, id in registry.origins), *_keys((), registry)]
    titles = {id: check.title for id, check in registry.checks.items()}
    own: list[str] = []
    if isinstance(result, Audit):
        ids += [result.profile.id, result.profile.revision, *(w.code for w in result.warnings)]
        ids += [e.id for method in result.methods.values() for e in method.errata]
        own += [one.name for one in result.system.appliances]
        own += [x for segment in result.system.segments for x in (segment.label, segment.name) if x]
    elif result:
        inputs = declarations(result.calculation.inputs)
        ids += [*inputs, *(word for one in inputs.values() for word in one.choices)]
        ids += [warning.code for warning in result.sheet.warnings]
        ids += [erratum.id for erratum in result.calculation.errata]
    return Translator(_messages(language, files), {id: id for id in ids} | titles, set(own))


def _keys(steps: tuple[str, ...], registry: Registry) -> Iterator[str]:
    """The case's keys, and the words that they choose from."""
    for key, declared in declared_in(steps, registry).items():
        yield from (key, *declared.choices)
        yield from _keys((*steps, key), registry)


@cache
def _messages(language: str, files: tuple[Path, ...]) -> Messages:
    """The first file to translate a message counts."""
    from babel import UnknownLocaleError
    from babel.numbers import get_decimal_symbol

    translations = {id: text for file in reversed(files) for id, text in _read(file)}
    try:
        return Messages(translations, get_decimal_symbol(language.replace("-", "_")))
    except (UnknownLocaleError, ValueError):
        return Messages(translations, ".")


def _read(file: Path) -> Iterator[tuple[str, str]]:
    """A translation that would lose a figure is refused."""
    from babel.messages.pofile import PoFileError, read_po

    try:
        with file.open("rb") as stream:
            catalogue = read_po(stream, abort_invalid=True)
    except (OSError, ValueError, LookupError, PoFileError) as error:
        fault = Fault("", f"cannot be read: {describe(error)}", "Give a gettext .po file, in UTF-8")
        raise InputError(file_label(file), [fault]) from None
    for message in catalogue:
        id, text = message.id, message.string
        if id and text and isinstance(id, str) and isinstance(text, str) and not message.fuzzy:
            holes = [(str(n), kind) for n, (_, kind) in enumerate(HOLE.findall(id))]
            stray = set("{}") & set(HOLE.sub("", text))
            if stray or not sorted(HOLE.findall(text)) == sorted(HOLE.findall(id)) == holes:
                mend = "Number its holes from {0}, and keep each once in the translation"
                raise InputError(
                    file_label(file), [Fault("", f"{quoted(id)} has wrong holes", mend)]
                )
            yield id, text
