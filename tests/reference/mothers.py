"""Building one node: a word, or a mother over given daughters."""

from collections import Counter
from itertools import pairwise

from tests.reference.conditions import rule_scope, seen_by_rule
from tests.reference.projections import declared
from tests.reference.trees import NOTHING, Tree, gaps, own_features, unified


def leaf(grammar, number, match, store):
    """The tree of the scan's match `number`, which puts itself into `store` unless that is None."""
    entry, words = match.entry, frozenset(range(match.start, match.end))
    features = unified(entry.features)
    stores = {store: words} if store else {}
    carried = {store: (_riding(grammar, store, features),)} if store else {}
    identity = (number, store)
    return Tree(entry.category, words, features, identity, entry.cost, stores, carried, entry)


def mother(grammar, marks, rule, links):
    """The node over `links`, which are in the rule's order, or None if the rule forbids it."""
    if rule.ordered and not _in_sequence([seen_by_rule(rule, link) for link in links]):
        return None
    if rule.where and any(map(rule_scope(rule, links, marks).breaches, rule.where)):
        return None
    features = own_features(rule, links)
    if features is None:
        return None
    stores, carried = {}, {}
    for link in links:
        entering = [(s, words, link.tree.carried[s]) for s, words in link.tree.stores.items()]
        if link.store:
            riding = _riding(grammar, link.store, link.tree.features)
            entering.append((link.store, link.tree.seen, (riding,)))
        for store, words, riders in entering:
            stores[store] = stores.get(store, NOTHING) | words
            carried[store] = carried.get(store, ()) + riders
    tree = Tree(
        rule.mother.category,
        NOTHING.union(*(link.tree.words for link in links)),
        features,
        _identity(rule, links),
        rule.cost + sum(link.tree.cost for link in links),
        stores,
        carried,
        rule=rule,
        links=links,
        spine=next((link for link in links if link.index == spine_of(rule)), None),
    )
    return tree if _stacks_canonically(tree) else None


def spine_of(rule):
    """The item through which a projection goes on. An optional or repeated head ends it."""
    return None if rule.spine is None or rule.daughters[rule.spine].quantifier else rule.spine


def _riding(grammar, store, features):
    return tuple(pair for pair in features if pair[0] in declared(grammar, store).carries)


def _in_sequence(yields):
    present = [words for words in yields if words]
    return not any(map(gaps, present)) and all(max(a) + 1 == min(b) for a, b in pairwise(present))


def _identity(rule, links):
    """Daughters are told apart by name and description, not by the item that they fill."""
    sequence, unordered, empties = [], set(), Counter()
    for link in links:
        kind = (link.item.role, link.item.categories, link.item.features)
        daughter = (kind, link.store, link.tree.identity)
        if rule.ordered and (seen_by_rule(rule, link) or not link.tree.words):
            sequence.append(daughter)
        elif link.tree.words:
            unordered.add(daughter)
        else:
            empties[kind] += 1
            unordered.add((empties[kind], daughter))
    return id(rule), tuple(sequence), frozenset(unordered)


def _stacks_canonically(tree):
    adjuncts = []
    while tree.rule is not None and tree.rule.modified is not None:
        adjuncts.insert(0, tree.links[tree.rule.head])
        tree = tree.spine.tree
    ranks = [_rank(adjunct, tree) for adjunct in adjuncts]
    return ranks == sorted(ranks)


def _rank(adjunct, modified):
    if adjunct.store or not adjunct.tree.seen:
        return 3, min(adjunct.tree.words)
    first = min(adjunct.tree.seen)
    return (1, -first) if modified.seen and first < min(modified.seen) else (2, first)
