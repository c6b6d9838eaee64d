"""Engine against reference on one random grammar, and shrinking where they disagree."""

import re
import traceback
from collections import Counter
from functools import partial
from itertools import permutations
from random import Random

import wofp
from tests import reference
from tests.reference.random_grammars import random_grammar

MOST_TREES = 3_000
FEW_TREES = 500
"""A quick run gives a grammar up at so many, since such grammars would take most of its time."""
MOST_SENTENCES = 24
MOST_ANALYSES = 200
"""After so many, the other sentences of a grammar are skipped."""


def engine_forms(parse, order):
    for analysis in parse.analyses():
        fields = None if analysis.fields is None else tuple(sorted(map(tuple, analysis.fields)))
        yield reference.Form(analysis.cost, reference.written(analysis.tree, order), fields)


def compare(parser, sentence, order, most=MOST_TREES):
    """The number of analyses, and what the engine does differently, if anything."""
    scan = parser.vocabulary.scan(sentence)
    expected = reference.analyses(parser.grammar, scan, order, most)
    try:
        parse = parser.parse_scan(scan, order=order)
        found = list(engine_forms(parse, order))
    except Exception:  # A crash is a disagreement too, and worth shrinking.
        return len(expected), traceback.format_exc(limit=-2)
    faults = [f"only the engine: {form}" for form in Counter(found) - Counter(expected)][:3]
    faults += [f"only the reference: {form}" for form in Counter(expected) - Counter(found)][:3]
    if parse.count != len(expected):
        faults.insert(0, f"{parse.count} analyses instead of {len(expected)}")
    if not faults and [form.cost for form in found] != [form.cost for form in expected]:
        faults.append("the analyses do not come cheapest first")
    return len(expected), "\n".join(faults)


def sentences(random, tokens):
    """All orders of the tokens, or a sample if they are many, some with punctuation."""
    orders = sorted(set(permutations(tokens)) - {tuple(tokens)})
    for order in [tokens, *random.sample(orders, min(len(orders), MOST_SENTENCES - 1))]:
        words = [token + ("," if random.random() < 0.2 else "") for token in order]
        yield " ".join(words) + random.choice(["", "", "", " .", " ?"])


def check(family, seed, size, order=True, most=MOST_TREES):
    """Assert agreement on one random grammar. Returns whether some sentence had an analysis."""
    random = Random(f"{family} {seed}")
    text, tokens = random_grammar(random, family, size)
    parser = wofp.loads(text)
    total = 0
    for sentence in sentences(random, tokens):
        try:
            count, faults = compare(parser, sentence, order, most)
        except reference.TooManyTreesError:
            break
        assert not faults, f"{family}, seed {seed}, size {size}\n{shrink(text, sentence, order)}"
        total += count
        if total > MOST_ANALYSES:
            break
    return total > 0


def check_family(family, grammars, sizes, order=True, most=FEW_TREES):
    """Check the same random grammars on every run. Returns the share in which something parsed."""
    outcomes = [
        check(family, seed, sizes[seed % len(sizes)], order, most) for seed in range(grammars)
    ]
    return sum(outcomes) / len(outcomes)


def check_orders(parser, sentence, most):
    """Assert agreement on up to `most` orders of a sentence's words. Returns their analyses."""
    orders = list(permutations(sentence.split()))
    total = 0
    for words in orders[:: -(-len(orders) // most)]:
        count, faults = compare(parser, " ".join(words), True, most=2_000_000)
        assert not faults, f"{' '.join(words)}\n{faults}"
        total += count
    return total


def shrink(text, sentence, order):
    """A report on a small grammar and sentence on which the two parsers still disagree."""
    before = None
    while before != (text, sentence):
        before = text, sentence
        sentence = _cut(sentence, r" ?\w+| ?[,.?]", partial(_faults, text, order=order))
        for pattern in _REMOVABLE:
            text = _cut(text, pattern, partial(_faults, sentence=sentence, order=order))
    return f"{text}sentence: {sentence}\norder: {order}\n{_faults(text, sentence, order)}"


def _cut(text, pattern, still_fails):
    for match in reversed(list(re.finditer(pattern, text))):
        shorter = text[: match.start()] + text[match.end() :]
        if shorter.strip(" ,.?") and still_fails(shorter):
            text = shorter
    return text


def _faults(text, sentence, order):
    try:
        return compare(wofp.loads(text), sentence, order)[1]
    except (wofp.GrammarError, reference.TooManyTreesError):
        return ""


_REMOVABLE = [
    r".*\n",
    r" where .*| is .*| cost \d| \(t\d+\)|: .*",
    r"\[[^][]*\]|\[.*?\]\]",
    r", [^],\n]+|(?<=: )[^,\n]+, |(?<=\[)[^],\n]+, |(?<=where )[^,\n]+, ",
    r" [-+|] [\w:]+|\bt\d+ [+|] | \S+[?*!]|[?*+]",
]
