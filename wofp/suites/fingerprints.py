"""Short marks of a sentence's analyses, by which two runs tell whether they changed."""

import json
from hashlib import sha256
from itertools import islice
from typing import NamedTuple

from wofp.results.parse import Analysis, Parse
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


def fingerprint(parse: Parse) -> Fingerprint:
    """The marks of the first analysis, and one for all if they are few."""
    wanted = MOST_ANALYSES if parse.count <= MOST_ANALYSES else 1
    marks = [_mark(analysis) for analysis in islice(parse.analyses(), wanted)]
    if not marks:
        return Fingerprint()
    return marks[0]._replace(analyses=_digest(sorted(marks)) if len(marks) == parse.count else "")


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
