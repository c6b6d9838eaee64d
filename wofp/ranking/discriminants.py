"""Properties that some analyses of a sentence have and others lack, found on the packed forest."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from wofp.engine.edges import Edge
from wofp.engine.forest import reachable
from wofp.grammar.yields import Yield, positions
from wofp.results.weighting.events import (
    NO_NAME,
    Constituent,
    Dependency,
    Event,
    Increment,
    Leaf,
    LexicalisedForest,
    Region,
)

KINDS = {
    "attach": "{words} is {name} of {head}",
    "category": "{words} is {name}",
    "field": "{words} is the field or region {name}",
    "role": "{words} is {name}",
    "lemma": "{words} is a form of {name}",
    "rule": "{words} is made by the rule {name}",
    "store": "{words} is dislocated into {name}",
    "frame": "{words} is used with the frame {name}",
    "value": "{words} is {name}",
}
"""Each kind of discriminant with its wording, from the easiest to judge to the hardest."""


class Discriminant(NamedTuple):
    """A claim about the tokens at `words`. Only `attach` has a `head`."""

    kind: str
    words: tuple[int, ...]
    name: str
    head: tuple[int, ...] = ()


def claims(event: Event, tokens: Sequence[int], exact: bool = True) -> list[Discriminant]:
    """What an event says of its trees. `tokens` has the token position of each word."""

    def at(words: Yield) -> tuple[int, ...]:
        return tuple(tokens[word] for word in positions(words))

    found = []
    if isinstance(event, Dependency):
        words, role = event.dependent.words, event.dependent.role
        named = [("role", role), ("store", event.dependent.store)]
        if exact and event.head is not None and words:
            found.append(Discriminant("attach", at(words), role, at(event.head.words)))
    elif isinstance(event, Constituent):
        words = event.words
        named = [("rule", event.rule), *_of_node(event.category, event.values)]
    elif isinstance(event, Leaf):
        words, category, lemma = event.word
        named = [("lemma", lemma), ("frame", event.frame_name), *_of_node(category, event.values)]
    elif isinstance(event, Region):
        words, named = event.words, [("field", event.name)]
    else:
        return []
    own = at(words)
    return found + [Discriminant(k, own, name) for k, name in named if own and name.strip(NO_NAME)]


def _of_node(category: str, values: str) -> Iterator[tuple[str, str]]:
    yield "category", category
    yield from (("value", f"{category}[{value}]") for value in values.split())


class Candidates:
    """Some analyses of a sentence, packed. No tree is built to narrow them down."""

    def __init__(self, forest: LexicalisedForest, tokens: Sequence[int]) -> None:
        self.forest = forest
        self.count = forest.edges[-1].count

        @cache
        def of_event(event: Event) -> frozenset[Discriminant]:
            return frozenset(claims(event, tokens, forest.exact))

        @cache
        def of_increment(increment: Increment) -> frozenset[Discriminant]:
            return frozenset().union(*map(of_event, increment.events))

        self._claims = of_increment

    def discriminants(self) -> dict[Discriminant, int]:
        """Each claim that only some analyses make, with the number of times that they make it."""
        edges, increments = self.forest.edges, self.forest.increments
        outside: dict[Edge | None, int] = dict.fromkeys([None, *edges], 0) | {edges[-1]: 1}
        uses: dict[frozenset[Discriminant], int] = {}
        for edge in reversed(edges):
            for derivation, increment in zip(edge.derivations, increments[edge], strict=True):
                left, right, _, _ = derivation
                before, below = (1 if each is None else each.count for each in (left, right))
                outside[left] += outside[edge] * below
                outside[right] += outside[edge] * before
                made = self._claims(increment)
                uses[made] = uses.get(made, 0) + outside[edge] * before * below
        counts: dict[Discriminant, int] = {}
        for made, number in uses.items():
            for claim in made:
                counts[claim] = counts.get(claim, 0) + number
        # A tree can make a claim twice, so the sum does not show whether all trees make it.
        common = self._common(list(counts))
        return {claim: counts[claim] for claim in sorted(counts) if claim not in common}

    def _common(self, listed: list[Discriminant]) -> set[Discriminant]:
        bits = {claim: 1 << number for number, claim in enumerate(listed)}
        bit_set = cache(lambda made: sum(bits[claim] for claim in made))
        in_all: dict[Edge | None, int] = {None: 0}
        for edge in self.forest.edges:
            common = -1
            for index, increment in enumerate(self.forest.increments[edge]):
                below = in_all[edge.left(index)] | in_all[edge.right(index)]
                common &= bit_set(self._claims(increment)) | below
            in_all[edge] = common
        return {claim for claim in listed if in_all[self.forest.edges[-1]] & bits[claim]}

    def given(self, claim: Discriminant, holds: bool) -> "Candidates | None":
        """Those that make the claim, or those that do not. None if there are none."""
        old = self.forest.increments
        increments: dict[Edge, list[Increment]] = {}
        unchanged: dict[bool, Edge | None] = {False: None}
        parts: dict[Edge | None, dict[bool, Edge | None]] = {None: unchanged}
        touched: set[Edge | None] = set()
        for edge in self.forest.edges:
            here = [claim in self._claims(increment) for increment in old[edge]]
            below = (each for n in range(edge.size()) for each in (edge.left(n), edge.right(n)))
            if not any(here) and touched.isdisjoint(below):
                parts[edge], increments[edge] = {False: edge}, old[edge]
                continue
            touched.add(edge)
            split: dict[bool, Edge] = {}
            for index, (left, right, step, cost) in enumerate(edge.derivations):
                for in_left, before in parts[left].items():
                    for in_right, after in parts[right].items():
                        makes = here[index] or in_left or in_right
                        if makes not in split:
                            split[makes] = Edge(edge.words, edge.label)
                            split[makes].count, increments[split[makes]] = 0, []
                        part = split[makes]
                        part.add((before, after, step, cost))
                        part.count += (before.count if before else 1) * (
                            after.count if after else 1
                        )
                        increments[part].append(old[edge][index])
            parts[edge] = dict(split)
        root = parts[self.forest.edges[-1]].get(holds)
        if root is None:
            return None
        kept = set(reachable(root))
        edges = [edge for edge in increments if edge in kept]
        narrowed = Candidates(self.forest._replace(edges=edges, increments=increments), ())
        narrowed._claims = self._claims
        return narrowed
