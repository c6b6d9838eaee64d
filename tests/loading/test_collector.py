"""What is hidden from the garbage collector is still freed."""

import gc
import sys
import weakref

from wofp.loading import collector
from wofp.loading.collector import without_collection


class Cycle:
    def __init__(self):
        self.itself, self.parts = self, [[] for _ in range(2 * collector.MANY)]


def test_dead_grammars_do_not_pile_up(monkeypatch):
    gc.collect()
    live = sys.getallocatedblocks()
    monkeypatch.setattr(without_collection, "live_blocks", live)
    monkeypatch.setattr(collector, "LEAST_BLOCKS", 0)
    monkeypatch.setattr(collector, "GROWTH", 1 + 5 * collector.MANY / live)
    made, alive = [], []
    for _ in range(3):
        with without_collection(lasting=True):
            made.append(weakref.ref(Cycle()))
        alive.append(sum(each() is not None for each in made))
    assert alive == [1, 2, 0]


def test_the_garbage_of_a_sentence_goes_at_once(monkeypatch):
    monkeypatch.setattr(gc, "get_threshold", lambda: (700, 10, 10))
    with without_collection():
        made = weakref.ref(Cycle())
    assert (made(), gc.isenabled(), gc.get_freeze_count()) == (None, True, 0)


def test_a_collector_that_is_off_stays_off():
    gc.disable()
    try:
        with without_collection():
            pass
        assert not gc.isenabled()
    finally:
        gc.enable()
