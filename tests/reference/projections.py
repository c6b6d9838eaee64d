"""Word-order types, stores and preferences: all that is decided at the top of a projection."""

from itertools import combinations

from tests.reference.conditions import Constituent, Scope
from tests.reference.trees import gaps, unified
from wofp.grammar.constraints import (
    ADJUNCTS,
    ARGS,
    MOD,
    SELF,
    SITU,
    Choice,
    Condition,
    Placing,
    Precedence,
    Store,
    Storing,
    lineage,
)


def alternatives(grammar, entry):
    """For each alternative of an entry, all its constraints."""
    return [
        [c for each in lineage(names, grammar.types) for c in each.constraints]
        if grammar.types
        else []
        for names in entry.types or ((),)
    ]


def declared(grammar, store):
    return grammar.stores.get(store, Store(store))


def stands(grammar, tree):
    """Whether a finished node is as compact as declared, a closed island, and on no cycle."""
    for compact in grammar.compacts:
        if tree.fits(compact.description) and gaps(tree.seen) > compact.gaps:
            return False
    for island in grammar.islands:
        if tree.fits(island.description) and set(tree.stores) & set(island.stores or tree.stores):
            return False
    return not any(below[:3] == tree[:3] for link in tree.links for below in link.tree.nodes())


def finish(grammar, marks, top, modified=None):
    """Each way in which a projection can end at `top`: they differ in what is placed."""
    word = top.word()
    constituents = list(_constituents(top))
    placings = set()
    for constraints in [[]] if word is None else alternatives(grammar, word.entry):
        if not _stores_suit(grammar, top, constituents, constraints):
            continue
        outside = [] if modified is None else [_constituent(MOD, {MOD}, modified)]
        conditions = [c for c in constraints if isinstance(c, Condition)]
        choices = [c for c in constraints if isinstance(c, Choice)]
        for chosen in _choose(constituents, choices, frozenset()):
            scope = Scope(chosen + outside, marks, top.stores)
            if _stores_as_guessed(chosen, constraints) and not any(map(scope.breaches, conditions)):
                asked = {c.store for c in constraints if isinstance(c, Placing)}
                placings.add(frozenset(asked & set(top.stores)))
                break
    if placings and word is not None:
        top = top._replace(cost=top.cost + _penalty(grammar, Scope(constituents, marks)))
    finished = (_place(top, placed) for placed in sorted(placings, key=sorted))
    return [tree for tree in finished if tree.features is not None and stands(grammar, tree)]


def _constituent(key, names, link):
    return Constituent(
        key, frozenset(names), link.tree.seen, link.tree, link.item.features, link.store
    )


def _constituents(top):
    for depth, node in enumerate(top.projection()):
        if node.entry is not None:
            store = next(iter(node.stores), None)
            yield Constituent(SELF, frozenset({SELF}), node.words, node, (), store)
        for number, link in enumerate(node.links):
            if link is not node.spine:
                names = {ARGS, link.name} if node.rule.modified is None else {ADJUNCTS}
                yield _constituent((depth, number), names if link.store else {*names, SITU}, link)


def _choose(constituents, choices, taken):
    """The constituents with the names that the choices give them, in every possible way."""
    if not choices:
        yield constituents
        return
    choice, *rest = choices
    source = Scope(constituents, None).present(choice.source)
    keys = [each.key for each in source if each.key != SELF and each.key not in taken]
    fewest = 0 if choice.quantifier in ("?", "*") else 1
    most = len(keys) if choice.quantifier in ("*", "+") else 1
    for size in range(fewest, most + 1):
        for picked in combinations(keys, size):
            renamed = [
                each._replace(names=each.names | {choice.name}) if each.key in picked else each
                for each in constituents
            ]
            yield from _choose(renamed, rest, taken.union(picked))


def _stores_as_guessed(constituents, constraints):
    """Whether the constraints store just what was dislocated while the tree was built."""
    scope = Scope(constituents, None)
    demanded = {
        (each.key, constraint.store)
        for constraint in constraints
        if isinstance(constraint, Storing)
        for each in scope.present(constraint.operand)
    }
    return demanded == {(each.key, each.store) for each in constituents if each.store}


def _stores_suit(grammar, top, constituents, constraints):
    """Whether there is something to place and to extend, and no store has too much."""
    extended = {c.store for c in constraints if isinstance(c, Storing) and c.extends}
    needed = {c.store for c in constraints if isinstance(c, Placing) and not c.optional}
    for store in {*top.stores, *extended}:
        brought = sum(store in each.tree.stores for each in constituents if each.key != SELF)
        own = store not in extended and any(each.store == store for each in constituents)
        if store in extended and not brought:
            return False
        if brought + own > 1 and not declared(grammar, store).multiple:
            return False
    return needed <= set(top.stores)


def _penalty(grammar, scope):
    cost = 0
    for preference in grammar.preferences:
        breaches = scope.breaches(preference.condition)
        once = isinstance(preference.condition, Precedence)
        cost += preference.weight * (min(breaches, 1) if once else breaches)
    return cost


def _place(top, placed):
    if not placed:
        return top
    riding = [features for store in placed for features in top.carried[store]]
    return top._replace(
        features=unified(top.features, *riding),
        identity=(top.identity, placed),
        stores={store: words for store, words in top.stores.items() if store not in placed},
        carried={store: each for store, each in top.carried.items() if store not in placed},
        placed=placed,
    )
