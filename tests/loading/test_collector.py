"""What is hidden from the garbage collector is still freed."""

import gc
import sys
import weakref

import pytest

import wofp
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
    for _ in range(4):
        with without_collection(lasting=True):
            made.append(weakref.ref(Cycle()))
        alive.append(sum(each() is not None for each in made))
    assert alive == [1, 2, 3, 1]


@pytest.mark.parametrize("sentence", ["a b", "b a b"])
def test_a_parse_is_freed_without_the_collector(sentence):
    parser = wofp.loads("start S\nrule S -> head:A B\nword a: A\nword b: B")
    with without_collection():
        parse = parser.parse(sentence, robust=True)
        assert next(parse.best()).tree
        parse = weakref.ref(parse)
        assert parse() is None


def test_a_collector_that_is_off_stays_off():
    gc.disable()
    try:
        with without_collection():
            pass
        assert not gc.isenabled()
    finally:
        gc.enable()
