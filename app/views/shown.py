"""The units and the language that are shown. Inside, and in JSON, all stays SI and English."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, NamedTuple

from fluecheck.core.base import units as u
from fluecheck.core.engine.audit import Audit

if TYPE_CHECKING:  # an audit in English starts faster without it
    from fluecheck.i18n.translator import Translator

SYSTEMS = ("si", "us")


class Customary(NamedTuple):
    unit: str
    dimension: u.Dimension
    decimals: int | None = None  # None is three significant digits


US = {
    "Pa": Customary("inH₂O", u.PRESSURE, 4),
    "hPa": Customary("inHg", u.PRESSURE, 2),
    "°C": Customary("°F", u.TEMPERATURE, 1),
    "K": Customary("°F", u.TEMPERATURE_DIFFERENCE, 1),
    "K/m": Customary("°F/ft", u.COOLING),
    "m/s": Customary("ft/s", u.VELOCITY, 1),
    "m": Customary("ft", u.LENGTH, 1),
    "mm": Customary("in", u.LENGTH),
    "kW": Customary("kBtu/h", u.POWER, 1),
    "MW": Customary("MMBtu/h", u.POWER),
    "kg/s": Customary("lb/h", u.MASS_FLOW, 1),
    "m³/s": Customary("ft³/min", u.VOLUME_FLOW, 1),
    "kg/m³": Customary("lb/ft³", u.DENSITY),
    "W/(m K)": Customary("Btu/(h ft °F)", u.CONDUCTIVITY),
}
_NUMBER = r"-?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?"
_UNIT = "|".join(map(re.escape, sorted(US, key=len, reverse=True)))
_FIGURE = rf"(?<![\w.,])(?:({_NUMBER})(RANGE))?({_NUMBER}) ({_UNIT})(?![\w/])"

# The users' own words, which stay as they are. None while SI is shown.
_kept: ContextVar[tuple[str, ...] | None] = ContextVar("kept", default=None)
_translator: ContextVar["Translator | None"] = ContextVar("translator", default=None)


@contextmanager
def in_language(translator: "Translator | None") -> Iterator[None]:
    token = _translator.set(translator)
    try:
        yield
    finally:
        _translator.reset(token)


@contextmanager
def in_units(system: str, result: Audit) -> Iterator[None]:
    """Show that audit's figures in "si" or "us" units."""
    labels = (segment.label for segment in result.system.segments)
    token = _kept.set(tuple(labels) if system == "us" else None)
    try:
        yield
    finally:
        _kept.reset(token)


def customary(si_unit: str) -> Customary | None:
    return None if _kept.get() is None else US.get(si_unit)


def unit(si_unit: str) -> str:
    """A ratio is shown in per cent."""
    other = customary(si_unit)
    return other.unit if other else si_unit or "%"


def value(number: float, si_unit: str) -> float:
    other = customary(si_unit)
    if other is None:
        return number if si_unit else 100 * number
    si = other.dimension.to_si(number, si_unit) or 0.0
    zero, one = (other.dimension.to_si(x, other.unit) or 0.0 for x in (0, 1))
    return (si - zero) / (one - zero)


def digits(number: float, si_unit: str, form: str) -> str:
    """In SI by that format, and otherwise to the digits that suit its unit."""
    other = customary(si_unit)
    if other:
        form = ".3g" if other.decimals is None else f".{other.decimals}f"
    return f"{value(number, si_unit):z{form}}"


def quantity(number: float, si_unit: str, form: str) -> str:
    return f"{digits(number, si_unit, form)} {unit(si_unit)}"


def text(sentence: str) -> str:
    """With each figure in it converted. So a plugin's sentences need no help to follow.

    In another language that waits for `told`, since the catalogues have the sentences in SI.
    """
    return sentence if _translator.get() else _converted(sentence, " to ")


def told(sentence: str, *values: object) -> str:
    """In the report's language. `values` fill its holes first."""
    translator, sentence = _translator.get(), sentence.format(*values) if values else sentence
    if translator is None:
        return sentence
    return _converted(translator(sentence), translator("1 to 2")[1:-1])


def cited(source: str) -> str:
    """The same, for what quotes a source. Its section numbers and its units stay as they are."""
    translator = _translator.get()
    return translator(source, figures=False) if translator else source


def decimals(figures: str) -> str:
    """With the language's decimal mark."""
    translator = _translator.get()
    return translator.decimals(figures) if translator else figures


def _converted(sentence: str, between: str) -> str:
    """`between` is what joins the two ends of a range."""
    kept = _kept.get()
    if kept is None:
        return sentence

    def converted(found: re.Match[str]) -> str:
        low, _, high, si_unit = found.groups()
        if si_unit is None:
            return found[0]
        numbers = [float(number.replace(",", ".")) for number in (low, high) if number]
        figures = [digits(number, si_unit, "") for number in numbers]
        if si_unit == "Pa":  # a tenth of a pascal does not carry four decimals
            figures = [f"{value(number, si_unit):z.3f}" for number in numbers]
        return f"{between.join(map(decimals, figures))} {unit(si_unit)}"

    pattern = "|".join([*map(re.escape, kept), _FIGURE.replace("RANGE", re.escape(between))])
    return re.sub(pattern, converted, sentence)
