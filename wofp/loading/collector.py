"""Pausing Python's garbage collector."""

import gc


class without_collection:  # noqa: N801
    """A grammar or a chart is millions of objects and no garbage, so collecting only costs time.

    What is `lasting` goes to the oldest generation afterwards, without a look at each object.
    """

    def __init__(self, lasting: bool = False) -> None:
        self._lasting = lasting

    def __enter__(self) -> None:
        self._collecting = gc.isenabled()
        gc.disable()

    def __exit__(self, *_: object) -> None:
        if self._collecting:
            if self._lasting and not gc.get_freeze_count():
                gc.freeze()
                gc.unfreeze()
            gc.enable()
