"""Reading "3,5 mm H2O": a number as people write it, and a unit from the table."""

import math
import re
from collections.abc import Sequence

from attrs import frozen

from fluecheck.core.faults import RefusalError, printable, quoted
from fluecheck.core.reading.units import (
    AMBIGUOUS,
    MILLI_OR_MEGA,
    RATIO,
    Dimension,
    unit_key,
)

LONGEST = 80  # characters
_TYPOGRAPHY = str.maketrans("−–‐‑”“’", '----""\'')
_QUANTITY = re.compile(
    r"([+-]?) ?([0-9.,]*[0-9][0-9.,]*(?: [0-9][0-9.,]*)*)([eE][+-]?[0-9]+)? ?(.*)"
)
_TWO_WAYS = re.compile(r"(?!0,)[0-9]{1,3},[0-9]{3}")
_PLAIN = re.compile(r"[0-9]*[.,]?[0-9]*")
_SPACED = re.compile(r"[0-9]{1,3}( [0-9]{3})+([.,][0-9]+)?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?")


@frozen
class Amount:
    """A value in SI, with the dimension that its unit had."""

    value: float
    dimension: Dimension


def read_quantity(raw: object, dimensions: Sequence[Dimension]) -> Amount:
    """A quantity of one of these dimensions. Only a ratio may be a bare number.

    >>> from fluecheck.core.reading.units import LENGTH
    >>> read_quantity("0,25 km", [LENGTH]).value
    250.0
    """
    usual = dimensions[0].spellings[0]
    example = (
        'Write it like 1.2 or "12 %"' if RATIO in dimensions else f'Write it like "12 {usual}"'
    )
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise RefusalError(f"is {quoted(raw)}, not a quantity", example)
    number, unit = _split(raw, example) if isinstance(raw, str) else (raw, "")
    if abs(number) > 1e30 or math.isnan(number):
        raise RefusalError("is not a finite number", example)
    if not unit:
        if RATIO in dimensions:
            return Amount(float(number), RATIO)
        raise RefusalError(f"{quoted(raw)} has no unit", f'Write it like "{number:g} {usual}"')
    if readings := AMBIGUOUS.get(unit_key(unit)):
        either = readings.format(n=f"{number:g}")
        raise RefusalError(f"{quoted(raw)} can be read two ways", f"Say whether it is {either}")
    if MILLI_OR_MEGA.match(unit):
        either = f"m{unit[1:]} is milli and M{unit[1:]} is mega"
        raise RefusalError(f"{quoted(raw)} looks mistyped: {printable(either)}", "Mend its case")
    for dimension in dimensions:
        value = dimension.to_si(number, unit)
        if value is not None:
            return Amount(value, dimension)
    kinds = " or ".join(dimension.name for dimension in dimensions)
    known = ", ".join(name for dimension in dimensions for name in dimension.spellings)
    raise RefusalError(f"{quoted(unit)} is no known unit of {kinds}", f"Use one of {known}")


def _split(raw: str, example: str) -> tuple[float, str]:
    text = " ".join(raw.translate(_TYPOGRAPHY).split())
    match = _QUANTITY.fullmatch(text) if len(text) <= LONGEST else None
    if match is None:
        problem = f"{quoted(raw)} is not a number and a unit"
        raise RefusalError(problem, example)
    sign, digits, exponent, unit = match.groups(default="")
    if _TWO_WAYS.fullmatch(digits):
        whole, decimal = (f"{sign}{digits.replace(',', mark)} {unit}".strip() for mark in ("", "."))
        raise RefusalError(
            f"{quoted(raw)} can be read two ways", f"Write {quoted(whole)} or {quoted(decimal)}"
        )
    if _PLAIN.fullmatch(digits) or _SPACED.fullmatch(digits):
        digits = digits.replace(" ", "").replace(",", ".")
    elif _GROUPED.fullmatch(digits):
        digits = digits.replace(",", "")
    else:
        raise RefusalError(
            f"the number in {quoted(raw)} is unclear",
            "Write it with one decimal point and no thousands separators",
        )
    return float(sign + digits + exponent), unit
