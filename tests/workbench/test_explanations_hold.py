"""On random grammars, what `explain` blames is broken, and without it the sentence parses.

The reference parser is the judge of both, and the statements are lifted here, by other means.
tests/conformance/test_reasons.py does the same on more grammars.
"""

from collections import Counter
from itertools import islice
from random import Random

import wofp
from tests import reference
from tests.reference.comparison import sentences
from tests.reference.random_grammars import FAMILIES, random_grammar
from wofp.grammar.constraints import Choice, Condition, Placing
from wofp.grammar.rules import Rule
from wofp.workbench.explain.explanation import explain
from wofp.workbench.explain.inspection import Inspector

GRAMMARS = 2
SENTENCES = 3


def lifted(grammar, statements):
    def kept(stated):
        return tuple(each for each in stated if each not in statements)

    def weakened(constraint):
        if constraint in statements and isinstance(constraint, Placing):
            return [constraint._replace(optional=True)]
        if constraint in statements and isinstance(constraint, Choice):
            return [constraint._replace(quantifier={"": "?", "+": "*"}[constraint.quantifier])]
        return kept([constraint])

    types = {
        name: order._replace(constraints=tuple(w for c in order.constraints for w in weakened(c)))
        for name, order in grammar.types.items()
    }
    rules = [
        rule._replace(
            where=kept(rule.where),
            fields=kept(rule.fields),
            ordered=rule.ordered and not any(isinstance(s, Rule) and s == rule for s in statements),
        )
        for rule in grammar.rules
    ]
    topology = grammar.topology
    return grammar._replace(
        types=types,
        rules=tuple(rules),
        compacts=kept(grammar.compacts),
        islands=kept(grammar.islands),
        topology=topology and topology._replace(synchronisations=kept(topology.synchronisations)),
    )


def parses(grammar, scan):
    return bool(reference.analyses(grammar, scan, most=5_000))


def check(parser, sentence, reasons):
    """Assert what a set of reasons claims, and say what sort of claim it is."""
    scan = parser.vocabulary.scan(sentence)
    statements = {reason.statement for reason in reasons}
    if None not in statements:
        assert parses(lifted(parser.grammar, statements), scan)
        for statement in statements:
            assert not parses(lifted(parser.grammar, statements - {statement}), scan)
        return "statements"
    if all(reason.replacement is not None for reason in reasons):
        tokens = list(scan.tokens)
        for reason in reasons:
            for position in reason.replaced:
                tokens[position] = reason.replacement if position == reason.replaced[0] else ""
        assert parses(parser.grammar, parser.vocabulary.scan(" ".join(tokens)))
        return "words"
    return "other"


def is_unexplained(parser, parse, mendings):
    """Whether one condition is all that is broken, and the best reason names no statement."""
    grammar, best = parser.grammar, mendings[0][0]
    if best.statement or best.kind not in ("order", "no-rule") or grammar.topology:
        return False
    stated = [c for order in grammar.types.values() for c in order.constraints]
    stated += [condition for rule in grammar.rules for condition in rule.where]
    conditions = (c for c in stated if isinstance(c, Condition))
    others = (wofp.Parser(lifted(grammar, {c}), parser.vocabulary) for c in conditions)
    return any(other.parse_scan(parse.scan).count for other in others)


def claims(family, seeds):
    found = Counter()
    for seed in seeds:
        random = Random(f"explain {family} {seed}")
        text, tokens = random_grammar(random, family, random.choice([3, 4]))
        parser = wofp.loads(text)
        parsed = (parser.parse(sentence) for sentence in sentences(random, tokens))
        for parse in [parse for parse in parsed if parse.status == "rejected"][:SENTENCES]:
            mendings = explain(parser, parse, guess=True, seconds=600).mendings
            found["unexplained"] += is_unexplained(parser, parse, mendings)
            for reasons in mendings:
                try:
                    found[check(parser, parse.sentence, reasons)] += 1
                except reference.TooManyTreesError:
                    break
                except AssertionError as error:
                    blamed = "\n".join(reason.message for reason in reasons)
                    raise AssertionError(f"{seed}\n{text}{parse.sentence}\n{blamed}") from error
    return found


def test_what_is_blamed_is_broken_and_is_all_that_is():
    found = sum((claims(family, range(GRAMMARS)) for family in FAMILIES), Counter())
    assert found["statements"] + found["words"] >= len(FAMILIES)
    assert found["unexplained"] == 0


def inspected_trees(family, seeds):
    """Assert that no tree of the engine breaks a statement, and count them."""
    trees = 0
    for seed in seeds:
        random = Random(f"sound {family} {seed}")
        text, tokens = random_grammar(random, family, 4)
        parser = wofp.loads(text)
        for parse in map(parser.parse, islice(sentences(random, tokens), 8)):
            for analysis in islice(parse.analyses(), 3):
                trees += 1
                inspector = Inspector(parser, parse.scan, analysis.terms)
                assert list(inspector.reasons(analysis.tree)) == [], f"{text}{parse.sentence}"
    return trees


def test_nothing_is_found_broken_in_a_tree_that_the_engine_made():
    assert sum(inspected_trees(family, range(4)) for family in FAMILIES) >= 50
