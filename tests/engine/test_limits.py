import signal
from itertools import chain, count, repeat
from types import SimpleNamespace

import psutil
import pytest

import wofp
from wofp.engine.budget import Budget, LimitError
from wofp.results.parse import MAX_WORDS

RUNAWAY = """start S
rule S -> head:S S
phrase T -> S
word x: S
"""


def test_too_many_edges_is_a_limit_that_names_the_busiest_rule():
    parse = wofp.loads(RUNAWAY).parse("x " * 30, max_edges=200)
    assert (parse.status, parse.count, parse.edges) == ("limit", 0, 200)
    assert parse.limit.reason == "more than 200 edges"
    assert parse.limit.rules[0][0].place.line == 2


def test_few_edges_with_too_many_derivations_are_a_limit():
    parse = wofp.loads("start S\nphrase S -> S S\nword x: S").parse("x " * 120, max_edges=20_000)
    assert (parse.status, parse.limit.reason) == ("limit", "more than 200,000 derivations")


def _weigh_with(monkeypatch, megabytes):
    """Let the process seem to hold each of these amounts in turn."""
    amounts = iter(megabytes)

    def memory_info(process):
        return SimpleNamespace(rss=next(amounts) << 20)

    monkeypatch.setattr(psutil.Process, "memory_info", memory_info)


def _work(budget):
    for _ in range(1000):
        budget.work(10_000)


@pytest.mark.parametrize("held", [50, 440, 3000])
@pytest.mark.parametrize(("max_edges", "allowed"), [(200, 550), (10**6, 550), (2 * 10**6, 1100)])
def test_memory_is_a_limit_whatever_the_process_held_before(monkeypatch, held, max_edges, allowed):
    _weigh_with(monkeypatch, chain([held], repeat(held + allowed)))
    _work(Budget(max_edges, 0))
    _weigh_with(monkeypatch, [held, held + allowed + 1])
    with pytest.raises(LimitError, match=f"more than {allowed:,} MB of memory"):
        _work(Budget(max_edges, 0))


def test_lifting_the_limit_on_edges_lifts_that_on_memory(monkeypatch):
    _weigh_with(monkeypatch, count(0, 1000))
    parser, sentence = wofp.loads("start S\nphrase S -> S S\nword x: S"), "x " * 85
    assert parser.parse(sentence).limit.reason == "more than 550 MB of memory"
    assert parser.parse(sentence, max_edges=0).status == "parsed"


def test_a_timeout_is_a_limit():
    parse = wofp.loads(RUNAWAY).parse("x " * 40, max_edges=0, timeout=0.05)
    assert (parse.status, parse.limit.reason) == ("limit", "more than 0.05 seconds")


def test_a_sentence_that_is_too_long_is_refused_without_parsing():
    parse = wofp.loads(RUNAWAY).parse("x " * (MAX_WORDS + 1))
    assert (parse.status, parse.edges) == ("limit", 0)


def test_the_longest_sentence_gives_a_tree_without_recursion():
    parse = wofp.loads("start S\nphrase S -> X S\nword x: X\nword y: S").parse(
        "x " * (MAX_WORDS - 1) + "y"
    )
    assert sum(1 for _ in next(parse.analyses()).tree.walk()) == 2 * MAX_WORDS - 1


@pytest.mark.parametrize("keyword", ["rule", "phrase"])
def test_features_that_grow_without_end_are_an_error_at_the_rule(keyword):
    parser = wofp.loads(f"start A\nword x: A[f=end]\n{keyword} A[f=[g=?x]] -> A[f=?x]")
    with pytest.raises(wofp.GrammarError, match="grows without end") as error:
        parser.parse("x")
    assert error.value.diagnostics[0].place.line == 3


def test_a_structure_may_contain_itself():
    parser = wofp.loads("start S\nphrase S[f=?x] -> A[f=?x, g=[h=?x]]\nword x: A[f=?y, g=?y]")
    assert next(parser.parse("x").analyses()).tree.features == {"f": {"h": {}}}


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer that sends a signal")
def test_ctrl_c_stops_a_parse_long_before_its_limit():
    def interrupt(number, frame):
        raise KeyboardInterrupt

    parser = wofp.loads(RUNAWAY)
    before = signal.signal(signal.SIGVTALRM, interrupt)
    # The timer repeats, as Python drops an exception raised in a garbage collector's callback.
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.2, 0.5)
    try:
        with pytest.raises(KeyboardInterrupt) as stopped:
            parser.parse("x " * 40)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
    # A compiled engine that ignores signals lets the handler run only once it has returned.
    assert "fill" in [entry.name for entry in stopped.traceback]
