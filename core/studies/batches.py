"""Work on many cases, in order, on any executor and in bounded memory."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future
from itertools import islice
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")

AHEAD = 4  # batches under way, for each core


def in_batches(
    work: Callable[[Sequence[T]], list[R]], items: Iterable[T], size: int, executor: Executor | None
) -> Iterator[R]:
    """`work` turns a batch into a result for each item. For other processes it must pickle."""
    stream = iter(items)
    batches = iter(lambda: list(islice(stream, size)), [])
    if executor is None:
        for batch in batches:
            yield from work(batch)
        return
    under_way: deque[Future[list[R]]] = deque()
    try:
        for batch in batches:
            under_way.append(executor.submit(work, batch))
            if len(under_way) >= AHEAD * (os.cpu_count() or 1):
                yield from under_way.popleft().result()
        while under_way:
            yield from under_way.popleft().result()
    finally:
        for future in under_way:
            future.cancel()
