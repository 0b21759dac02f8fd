"""Translating finished English sentences, by matching them against a catalogue's messages.

A message may have holes: {0:n} takes a figure, and {0} any text, which is translated in its turn.
What matches no message is cut at its punctuation. So a method or a check writes plain f-strings,
and JSON cannot change with the language.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

EDGES = " .,;:"
LONGEST = 3000  # characters; what is longer is only cut into sentences
JOINT = 10  # characters; a message with no more, like "{0} and {1}", is tried last
HOLE = re.compile(r"\{(\d+)(:n)?\}")
_FIGURE = re.compile(r"[-+]?\d+(\.\d+)?(e[-+]?\d+)?")
_POINT = re.compile(r"(?<![\w.])(\d+)\.(\d+)(?!\.?\d)")
_CUT = re.compile(r"[.;:,] ")
_FIELD = re.compile(r"\S*(\w[._][a-z]|\w\[|\w\])\S*")
_UNITS = re.compile(
    r"(?<![A-Za-z])([mck][mg]|ft|lb|min|kcal|kmol|M*k?Btu|ppm|m?bar|eqs?|in$|in(?=H)|mmHg)(?![a-z])"
)
_JOINTS = ("{0} ({1})", "{0} ± {1}", "{0} = {1}")  # the same in every language


def has_words(text: str) -> bool:
    """Beyond figures, units, symbols and the fields of a case."""
    return bool(
        re.search(
            r"[a-z]{2}|\b(At|By|If|In|Is|It|No|Of|On|To)\b", _UNITS.sub("", _FIELD.sub("", text))
        )
    )


class Pattern(NamedTuple):
    literals: Sequence[str]  # before, between and after its holes
    holes: Sequence[tuple[int, bool]]  # each one's number, and whether it takes a figure
    translation: str

    @property
    def wording(self) -> int:
        return len("".join(self.literals))


class Messages:
    """One language's, ready to be matched. The patterns with the most wording come first."""

    def __init__(self, translations: Mapping[str, str], decimal: str) -> None:
        self.decimal, self.whole = decimal, {x: x for x in _JOINTS} | dict(translations)
        patterns = [
            Pattern(
                HOLE.split(id)[::3],
                [(int(number), bool(kind)) for number, kind in HOLE.findall(id)],
                text.replace(":n}", "}"),
            )
            for id, text in self.whole.items()
            if HOLE.search(id)
        ]
        patterns.sort(key=lambda one: -one.wording)
        self.patterns = [one for one in patterns if one.wording > JOINT]
        self.joints = [one for one in patterns if one.wording <= JOINT]


class Translator:
    """For one report.

    `names` maps ids to the words that stand for them, or to themselves. `own` is the user's text,
    which always stays as it is.
    """

    def __init__(self, messages: Messages, names: Mapping[str, str], own: Collection[str]) -> None:
        self.messages, self.names, self.own = messages, names, own
        self.missing: dict[str, None] = {}
        self._known: dict[tuple[str, bool], str | None] = {}

    def __call__(self, text: str, *, figures: bool = True) -> str:
        """A sentence that has no translation stays in English.

        Without `figures`, a number that stands alone keeps its point, as a section's does.
        """
        if len(text) <= LONGEST and (whole := self._whole(text, figures)) is not None:
            return whole
        sentences = re.split(r"(?<!eq\.)(?<=\.) (?=[A-Z])", text)
        if len(sentences) > 1:
            return " ".join(self(one, figures=figures) for one in sentences)
        self.missing[text] = None
        return text

    def decimals(self, text: str) -> str:
        return _POINT.sub(rf"\1{self.messages.decimal}\2", text)

    def _whole(self, text: str, figures: bool) -> str | None:
        if text in self.own:
            return text
        if (text, figures) not in self._known:
            self._known[text, figures] = None
            core = text.strip(EDGES)
            before, _, after = text.partition(core) if core else (text, "", "")
            found = next(self._readings(core, figures), None)
            self._known[text, figures] = None if found is None else before + found + after
        return self._known[text, figures]

    def _readings(self, text: str, figures: bool) -> Iterator[str]:
        """The likeliest first."""
        if text in self.own or re.fullmatch(r"fluecheck explain \S+", text):
            yield text
        if text in self.messages.whole:
            yield self.messages.whole[text]
        if name := self.names.get(text):
            yield name if name == text else self(name)
        if not has_words(text) and not _CUT.search(text):
            yield self.decimals(text) if figures else text
        yield from self._cut(text, ".;", figures)
        yield from self._matched(text, self.messages.patterns, figures)
        yield from self._cut(text, ":,", figures)
        yield from self._matched(text, self.messages.joints, figures)
        if text[:1].isupper() and (found := self._whole(text[0].lower() + text[1:], figures)):
            yield found[0].upper() + found[1:]

    def _cut(self, text: str, marks: str, figures: bool) -> Iterator[str]:
        for cut in (cut for cut in _CUT.finditer(text) if cut[0][0] in marks):
            left = self._whole(text[: cut.start()], figures)
            right = None if left is None else self._whole(text[cut.end() :], figures)
            if left is not None and right is not None:
                yield left + cut[0] + right

    def _matched(self, text: str, patterns: Sequence[Pattern], figures: bool) -> Iterator[str]:
        for (start, *literals), holes, translation in patterns:
            if text.startswith(start) and all(literal in text for literal in literals):
                for filled in self._fillings(text[len(start) :], literals, holes, figures):
                    yield translation.format(*map(filled.__getitem__, sorted(filled)))

    def _fillings(
        self, text: str, literals: Sequence[str], holes: Sequence[tuple[int, bool]], figures: bool
    ) -> Iterator[dict[int, str]]:
        """Each way to fill the holes, of which `text` begins with the first."""
        if not holes:
            yield from [{}] * (not text)
            return
        (number, is_figure), literal = holes[0], literals[0]
        for end in (found.start() for found in re.finditer(f"(?={re.escape(literal)})", text)):
            part, rest = text[:end], text[end + len(literal) :]
            if (rest and not holes[1:]) or (is_figure and not _FIGURE.fullmatch(part)):
                continue
            told = self.decimals(part) if is_figure else self._whole(part, figures)
            if told and re.match(r"\.[a-z]", literal):  # the start of a field's path
                told = part
            if told is not None:
                for others in self._fillings(rest, literals[1:], holes[1:], figures):
                    yield {number: told} | others
