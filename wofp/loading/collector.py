"""Pausing Python's garbage collector."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_collection(lasting: bool = False) -> Iterator[None]:
    """A grammar or a chart is millions of objects and no garbage, so collecting only costs time.

    What is `lasting` goes to the oldest generation afterwards, without a look at each object.
    """
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            if lasting and not gc.get_freeze_count():
                gc.freeze()
                gc.unfreeze()
            gc.enable()
