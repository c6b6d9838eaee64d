"""The unit of work of a batch, wherever it runs."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from wofp.errors import WofpError
from wofp.parser import Parser

T = TypeVar("T")
R = TypeVar("R")

Task = Callable[[Parser, T], R]
"""What to do with one item. It, its items and its results must survive pickling."""

LARGEST_CHUNK = 256


class Crash(NamedTuple):
    """Stands for the result of an item that could not be finished."""

    reason: str


def attempt(task: Task[T, R], parser: Parser, item: T) -> R | Crash:
    """The task's result. One bad item never ends a batch."""
    try:
        return task(parser, item)
    except WofpError as error:
        return Crash(str(error))
    except MemoryError:
        return Crash("out of memory")
    except Exception as error:
        return Crash(f"internal error: {type(error).__name__}: {error}")


def next_chunk_size(finished: int, seconds: float, wanted_seconds: float) -> int:
    """How many items to send at once, so that sending costs little and no worker gets them all.

    >>> next_chunk_size(4, 0.001, 0.02), next_chunk_size(4, 0.04, 0.02), next_chunk_size(1, 9, 0.02)
    (8, 2, 1)
    """
    fitting = int(finished * wanted_seconds / max(seconds, 1e-6))
    return max(1, min(fitting, 2 * finished, LARGEST_CHUNK))
