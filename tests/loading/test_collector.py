"""What is hidden from the garbage collector is still freed."""

import gc
import weakref

from wofp.loading import collector
from wofp.loading.collector import without_collection


class Cycle:
    def __init__(self):
        self.itself, self.parts = self, [[] for _ in range(2 * collector.MANY)]


def test_dead_grammars_do_not_pile_up(monkeypatch):
    monkeypatch.setattr(collector._Oldest, "added", 0)
    monkeypatch.setattr(collector._Oldest, "allowed", 3 * collector.MANY)
    made = []
    for _ in range(3):
        with without_collection(lasting=True):
            made.append(weakref.ref(Cycle()))
    assert [each() for each in made] == [None] * 3


def test_the_garbage_of_a_sentence_goes_at_once():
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
