"""Keeps Python's garbage collector from looking at the same objects again and again.

A grammar, its tables and a chart are millions of objects. Python would walk each of them several
times as it ages, for a quarter of all the time. So they go to the oldest generation at once. Python
does not count those towards its next full collection, and so this module does.
"""

import gc
import sys

MANY = 10_000
"""Fewer new objects than this are left to Python."""
LEAST_GROWTH = 500_000
"""No full collection is made for fewer old objects than this."""


class _Oldest:
    """The oldest generation since its last collection from here."""

    added = 0
    allowed = LEAST_GROWTH


def collect_all() -> None:
    """A full collection. The next comes sooner if this one finds much garbage."""
    was_useful = gc.collect() > _Oldest.added // 10
    _Oldest.added = 0
    _Oldest.allowed = max(LEAST_GROWTH, sys.getallocatedblocks() // (4 if was_useful else 1))


class without_collection:  # noqa: N801
    """Pauses the collector, which then looks once at what was made, unless that is `lasting`.

    This is a class since it is entered for each sentence, and a generator would take longer.
    """

    def __init__(self, lasting: bool = False) -> None:
        self._lasting = lasting

    def __enter__(self) -> None:
        self._collecting = gc.isenabled()
        gc.disable()

    def __exit__(self, *_: object) -> None:
        if not self._collecting:
            return
        try:
            new = gc.get_count()[0]
            if new > MANY and (self._lasting or new > gc.get_threshold()[0]):
                self._age(new)
        finally:
            gc.enable()

    def _age(self, new: int) -> None:
        if _Oldest.added > _Oldest.allowed:
            collect_all()
        elif not gc.get_freeze_count():  # What a program has frozen must stay so.
            _Oldest.added += new if self._lasting else max(0, new - gc.collect(1))
            gc.freeze()
            gc.unfreeze()
