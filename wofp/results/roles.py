"""Argument tables: who did what to whom."""

from collections.abc import Sequence

from wofp.results.predication import predications
from wofp.results.tree import Node, Predicate, PredicateArgument


def predicates(tree: Node, tokens: Sequence[str]) -> tuple[Predicate, ...]:
    """The table of each word that has a frame and is no auxiliary, from left to right.

    An entry of several words, such as an infinitive with its marker, stands at the last of them.
    """
    return tuple(
        Predicate(
            predication.lemma,
            predication.word.positions[-1],
            tuple(
                PredicateArgument(
                    slot.function,
                    slot.argument.role,
                    node.positions,
                    " ".join(tokens[position] for position in node.positions),
                    via,
                )
                for slot in predication.slots
                for node, via in slot.fillers
            ),
        )
        for predication in predications(tree)
        if not predication.is_auxiliary
    )
