"""The node of a coordination, whose conjuncts are its `ARG1`, `ARG2` and so on."""

from wofp.results.meaning.dependents import CONJUNCTION, Dependents
from wofp.results.meaning.draft import Draft, Referent, Vertex
from wofp.results.tree import Node

UNMARKED = "and"
"""The predicate of a coordination that has no conjunction, and whose rule names none."""


def coordinate(
    tree: Dependents, draft: Draft, phrase: Node, own: Referent, joined: list[Node]
) -> Vertex:
    """Join `own`, which is what the phrase stands for so far, with the conjuncts in `joined`.

    A list is one coordination however its rules nest: `A [B [and C]]` and `[A B] and C` alike.
    """
    marks = [draft.resolve(each) for each in joined if tree.role(each) == CONJUNCTION]
    conjunction = _merged(draft, [mark for mark in marks if mark])
    main = tree.main[phrase]
    daughters = [d for d in phrase.children if d is main or d in joined]
    conjuncts: list[Referent] = [own] if main is None and own else []
    for daughter in daughters:
        if daughter is not main and tree.role(daughter) == CONJUNCTION:
            continue
        referent = own if daughter is main else daughter
        inner = draft.resolve(referent)
        if inner is None or not _is_partial(inner, daughter is daughters[-1], conjunction):
            conjuncts.append(referent)
            continue
        conjuncts += inner.conjuncts
        if conjunction is None and inner.positions:
            conjunction = inner
        else:
            draft.merge(inner, phrase)
            if conjunction is not None:
                conjunction.positions = tuple(sorted(conjunction.positions + inner.positions))
    if conjunction is None:
        conjunction = draft.add(tree.own[phrase].predicate or UNMARKED, phrase)
    conjunction.conjuncts = conjuncts
    return conjunction


def _is_partial(inner: Vertex, is_last: bool, conjunction: Vertex | None) -> bool:
    """Whether a conjunct is only a stretch of the list that its mother forms."""
    if not inner.conjuncts:
        return False
    if len(inner.conjuncts) == 1 or not inner.positions:
        return (
            conjunction is None or not inner.positions or inner.predicate == conjunction.predicate
        )
    return is_last and conjunction is None


def _merged(draft: Draft, marks: list[Vertex]) -> Vertex | None:
    """One node for a conjunction that is repeated or has two parts: that of the first mark."""
    for mark in marks[1:]:
        marks[0].positions = tuple(sorted(marks[0].positions + mark.positions))
        draft.merge(mark, marks[0])
    return marks[0] if marks else None
