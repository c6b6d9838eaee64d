"""Short marks of a sentence's analyses, by which two runs tell whether they changed."""

import json
from hashlib import sha256
from itertools import islice
from typing import NamedTuple

from wofp.results.analysis import Analysis
from wofp.results.parse import Parse
from wofp.results.tree import Node

MOST_ANALYSES = 20
"""Of a sentence with more analyses than this, only the first is marked."""


class Fingerprint(NamedTuple):
    """Each part is empty where it is not known. What goes into one is part of the run format."""

    tree: str = ""
    """The first tree, readably."""
    features: str = ""
    roles: str = ""
    fields: str = ""
    analyses: str = ""
    """The set of all analyses."""
    meaning: str = ""
    meanings: str = ""
    """The set of all meanings."""


def fingerprint(parse: Parse) -> Fingerprint:
    """The marks of the first analysis, and one for all if they are few."""
    wanted = MOST_ANALYSES if parse.count <= MOST_ANALYSES else 1
    analyses = list(islice(parse.analyses(), wanted))
    if not analyses:
        return Fingerprint()
    marks = [_mark(analysis) for analysis in analyses]
    meanings = [_digest(analysis.meaning.canonical()) for analysis in analyses]
    first = marks[0]._replace(meaning=meanings[0])
    if len(marks) < parse.count:
        return first
    # The mark of all analyses covers what it did before there were meanings, so older runs agree.
    syntax = sorted((m.tree, m.features, m.roles, m.fields, "") for m in marks)
    return first._replace(analyses=_digest(syntax), meanings=_digest(sorted(set(meanings))))


def _mark(analysis: Analysis) -> Fingerprint:
    predicates = [
        (p.lemma, p.position, [(a.function, a.role, a.positions, a.via) for a in p.arguments])
        for p in analysis.predicates or ()
    ]
    return Fingerprint(
        bracketed(analysis.tree, analysis.tokens),
        _digest([node.features for node in analysis.tree.walk() if node.features]),
        _digest(predicates),
        _digest([(field.name, field.depth, field.positions) for field in analysis.fields or ()]),
    )


def bracketed(tree: Node, tokens: tuple[str, ...]) -> str:
    """The tree in the notation of a YAML suite, with every word pinned to its position."""
    pieces = []
    pending: list[Node | None] = [tree]
    while pending:
        node = pending.pop()
        if node is None:
            pieces.append(")")
            continue
        role = f"{node.role}:" if node.role not in (None, "head") else ""
        pieces.append(f" ({role}{node.category}")
        for position in () if node.children else node.positions:
            word = tokens[position].replace("(", "#LRB#").replace(")", "#RRB#")
            pieces.append(f" {position}={word}")
        pending += [None, *reversed(node.children)]
    return "".join(pieces).lstrip()


def _digest(data: object) -> str:
    return sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:12]
