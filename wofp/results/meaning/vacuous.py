"""The words that mean nothing where they stand: particles, expletives, selected prepositions."""

from collections.abc import Iterator

from wofp.grammar.frames import Frame
from wofp.grammar.meaning import NOTHING, Contribution
from wofp.results.meaning.contributions import link_roles
from wofp.results.meaning.dependents import Dependents
from wofp.results.predication import CONJUNCT, Projection
from wofp.results.tree import Node


def vacuous_words(tree: Dependents) -> set[Node]:
    """The head word of each phrase that is vacuous, and those of its conjuncts."""
    pending = [*_stated(tree), *_roleless(tree)]
    for node in pending:
        main = tree.main.get(node)
        pending += [c for c in node.children if c is main or tree.role(c) == CONJUNCT]
    return {node for node in pending if node.entry}


def _stated(tree: Dependents) -> Iterator[Node]:
    for node, own in tree.own.items():
        for name in own.vacuous:
            yield from tree.refer(node, name)
    for daughter, stated in tree.by_role.items():
        if stated.predicate == NOTHING:
            yield daughter
        for name in stated.vacuous:
            yield from tree.refer(tree.mother[daughter], name)


def roleless_functions(frame: Frame, own: Contribution) -> list[str]:
    """The arguments that get no role from a frame that gives roles, and are not handed on."""
    roles = link_roles(frame)
    accounted = {*roles, *own.linked()}
    for sharing in frame.sharings:
        accounted |= {sharing.complement, sharing.source}
    return [a.function for a in frame.arguments if roles and a.function not in accounted]


def _roleless(tree: Dependents) -> Iterator[Node]:
    """Each lone word that is such an argument."""
    for word, predication in tree.predication.items():
        functions = roleless_functions(predication.frame, tree.own[word])
        for slot in predication.slots:
            if slot.argument.function in functions:
                yield from (filler.node for filler in slot.fillers if _is_lone_word(filler.node))


def _is_lone_word(phrase: Node) -> bool:
    projection = Projection(phrase)
    return bool(projection.word) and not projection.daughters and projection.frame is None
