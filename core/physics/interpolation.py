"""Reading a printed table between its rows."""

from collections.abc import Mapping
from itertools import pairwise


def interpolate(table: Mapping[float, float], x: float) -> float:
    """Linearly, from rising keys. Past an end it gives that end: the caller warns of it.

    >>> interpolate({0: 10, 100: 20}, 25), interpolate({0: 10, 100: 20}, 500)
    (12.5, 20.0)
    """
    x = min(max(x, min(table)), max(table))
    low, high = next(pair for pair in pairwise(table) if x <= pair[1])
    return table[low] + (table[high] - table[low]) * (x - low) / (high - low)
