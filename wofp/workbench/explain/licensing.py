"""For a sentence that parses: which types allow its order, and where its analyses differ."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wofp.grammar.lexicon import Types
from wofp.grammar.notation import show_features, show_rule
from wofp.results.analysis import Analysis
from wofp.results.tree import Node
from wofp.workbench.quoting import quote


class Licence(NamedTuple):
    """A word, its alternatives that hold, and what it does with stores."""

    positions: tuple[int, ...]
    types: Types
    dislocations: tuple[str, ...]


def licences(analysis: Analysis) -> list[Licence]:
    found = []
    for top in analysis.tree.walk():
        word = top.lexical_head()
        if top.types and word is not None:
            moved = [f"stores itself in `{word.dislocated}`"] if word.dislocated else []
            node = top
            while node.spine is not None:
                for child in node.children:
                    seen = set(child.positions) - set(child.stored)
                    if child.dislocated and seen:
                        moved.append(
                            f"stores {quote(seen, analysis.tokens)} in `{child.dislocated}`"
                        )
                node = node.spine
            moved.extend(f"places `{store}`" for store in top.placed)
            found.append(Licence(word.positions, top.types, tuple(moved)))
    return sorted(found)


def differences(analyses: Sequence[Analysis]) -> list[list[str]]:
    """For each analysis, what it says and not all of the others do.

    Rules and features are mentioned only between analyses that nothing else tells apart.
    """
    said: list[list[str]] = [[] for _ in analyses]
    for facts in (_structure, _choices):
        stated = [dict.fromkeys(f for n in a.tree.walk() for f in facts(n, a)) for a in analyses]
        groups: dict[tuple[str, ...], list[int]] = {}
        for index, lines in enumerate(said):
            groups.setdefault(tuple(sorted(lines)), []).append(index)
        for group in groups.values():
            for index in group:
                said[index] += [f for f in stated[index] if any(f not in stated[i] for i in group)]
    return said


def _structure(node: Node, analysis: Analysis) -> Iterator[str]:
    tokens, word = analysis.tokens, node.lexical_head()
    if node.entry is not None:
        yield f"{quote(node.positions, tokens)} is a {node.category}"
    elif word is None and node.positions:
        yield f"{quote(node.positions, tokens)} forms a {node.category}"
    for child in node.children:
        words = quote(child.positions, tokens) if child.positions else f"an empty {child.category}"
        if word is not None and child is not node.spine:
            head = quote(word.positions, tokens)
            if node.rule is not None and node.rule.modified is not None:
                yield f"{words} modifies {head}"
            else:
                yield f"{words} is the {child.role or child.category} of {head}"


def _choices(node: Node, analysis: Analysis) -> Iterator[str]:
    words = quote(node.positions, analysis.tokens)
    if node.dislocated:
        yield f"{words} is stored in `{node.dislocated}`"
    for store in node.placed:
        yield f"{words} places `{store}`"
    if node.entry is not None:
        yield f"{words} is {node.category}{show_features(node.entry.features)}"
        if node.lemma:
            yield f"{words} is a form of `{node.lemma}`"
        if node.entry.frame:
            yield f"{words} takes `{node.entry.frame.name}`"
    elif node.rule is not None:
        yield f"{words} is built by `{node.rule.name or show_rule(node.rule)}`"
    if node is analysis.tree:
        for field in analysis.fields or ():
            yield f"{quote(field.positions, analysis.tokens)} is the {field.name} of {field.region}"
