"""Keeps Python's garbage collector from looking at the same objects again and again.

A grammar, its tables and a chart are millions of objects. Python would walk each of them several
times as it ages, for a quarter of all the time. So they go to the oldest generation at once. Python
does not count those towards its next full collection, and so this module watches the memory.
"""

import gc
import sys

MANY = 10_000
"""Fewer new objects than this are left to Python."""
LEAST_BLOCKS = 1_000_000
"""No full collection is made with fewer blocks of memory in use, which are about 70 MB."""
GROWTH = 1.7
"""One is made when the memory has grown to this multiple of the most that was known to be live."""


class without_collection:  # noqa: N801
    """Pauses the collector. What was made then grows old, if it is `lasting` or due for a look.

    This is a class since it is entered for each sentence, and a generator would take longer.
    """

    has_aged = False
    """Whether the last pause added to the oldest generation."""
    live_blocks = 0
    """The most that were in use after a full collection, or at the first look."""

    def __init__(self, lasting: bool = False) -> None:
        self._lasting = lasting

    def __enter__(self) -> None:
        self._collecting = gc.isenabled()
        # By now the last chart has mostly been freed, and need not be walked.
        if self._collecting and without_collection.has_aged:
            without_collection.has_aged = False
            live = without_collection.live_blocks or sys.getallocatedblocks()
            if sys.getallocatedblocks() > max(LEAST_BLOCKS, GROWTH * live):
                gc.collect()
                live = max(live, sys.getallocatedblocks())
            without_collection.live_blocks = live
        gc.disable()

    def __exit__(self, *_: object) -> None:
        if self._collecting:
            new = gc.get_count()[0]
            is_due = new > MANY and (self._lasting or new > gc.get_threshold()[0])
            # What a program has frozen must stay so.
            if is_due and not gc.get_freeze_count():
                gc.freeze()
                gc.unfreeze()
                without_collection.has_aged = True
            gc.enable()
