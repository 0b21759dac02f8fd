"""Reading a printed table between its rows, and solving equations."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise


def interpolate(table: Mapping[float, float], x: float) -> float:
    """Linearly, from rising keys. Past an end it gives that end: the caller warns of it.

    >>> interpolate({0: 10, 100: 20}, 25), interpolate({0: 10, 100: 20}, 500)
    (12.5, 20.0)
    """
    x = min(max(x, min(table)), max(table))
    low, high = next(pair for pair in pairwise(table) if x <= pair[1])
    return table[low] + (table[high] - table[low]) * (x - low) / (high - low)


def root_near_zero(rising: Callable[[float], float], within: float) -> float:
    """It steps out from 0 to the first change of sign, and closes in by the Illinois rule.

    Its last call is at the root.

    >>> round(root_near_zero(lambda x: x**3 - 8, 1e-9), 6)
    2.0
    """
    a = b = 0.0
    at_a = at_b = rising(b)
    step = -max(-0.3, min(at_b / 4, 0.3))
    for _ in range(100):
        if abs(at_b) < within or (at_a * at_b < 0 and abs(b - a) < 1e-12):
            break
        if at_a * at_b > 0:
            a, at_a, b, step = b, at_b, b + step, 1.5 * step
            at_b = rising(b)
        else:
            c = b - at_b * (b - a) / (at_b - at_a)
            at_c = rising(c)
            a, at_a = (b, at_b) if at_c * at_b < 0 else (a, at_a / 2)
            b, at_b = c, at_c
    return b


def solved_linear(rows: Sequence[Sequence[float]], right: Sequence[float]) -> list[float]:
    """By Gauss and Jordan. It is empty where a pivot is not above 0.

    >>> solved_linear([[2, 1], [0, 4]], [4, 8])
    [1.0, 2.0]
    """
    table = [[*row, value] for row, value in zip(rows, right, strict=True)]
    for n in range(len(table)):
        if table[n][n] <= 0:
            return []
        pivot = [x / table[n][n] for x in table[n]]
        table = [[x - row[n] * y for x, y in zip(row, pivot, strict=True)] for row in table]
        table[n] = pivot
    return [row[-1] for row in table]
