"""Runs a task on each of many items: here, on several cores, or on a cluster."""

import os
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from wofp.errors import WofpError
from wofp.loading.grammars import load_grammar
from wofp.parser import Parser
from wofp.suites.batch.tasks import Crash, R, T, Task, attempt

__all__ = ["Crash", "GrammarSource", "cores", "run_batch"]


class GrammarSource(NamedTuple):
    """What a process needs in order to load the parser."""

    grammar: str
    lexicons: tuple[str, ...] = ()
    weights: str | None = None

    def load(self) -> Parser:
        return Parser(*load_grammar(self.grammar, self.lexicons, weights=self.weights))


def cores() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_batch(
    source: GrammarSource,
    task: Task[T, R],
    items: Iterable[T],
    jobs: int = 1,
    scheduler: str | None = None,
    parser: Parser | None = None,
) -> Iterator[tuple[T, R | Crash]]:
    """Each item with its result, in input order and in constant memory.

    `jobs=0` uses all cores. `parser` saves loading `source` again. An item on which the task
    raises, or its worker dies, has a `Crash` for a result. If reading `items` fails, the error
    comes after the results of the items before it.
    """
    parser = parser or source.load()
    jobs = jobs or cores()
    if scheduler is None and jobs == 1:
        for item in items:
            yield item, attempt(task, parser, item)
        return
    errors: list[WofpError] = []
    readable = _until_error(items, errors)
    if scheduler is not None:
        from wofp.suites.batch.cluster import run_on_cluster

        yield from run_on_cluster(scheduler, parser, source.lexicons, task, readable)
    else:
        from wofp.suites.batch.pool import Pool

        yield from Pool(parser, source.load, task, jobs).run(readable)
    if errors:
        raise errors[0]


def _until_error(items: Iterable[T], errors: list[WofpError]) -> Iterator[T]:
    try:
        yield from items
    except WofpError as error:
        errors.append(error)
