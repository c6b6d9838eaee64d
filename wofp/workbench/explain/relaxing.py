"""The ways to relax a grammar for one sentence.

Where it can, a relaxation adds variants of entries or rules at a high cost and keeps the originals.
The cheapest analysis then relaxes as few words and nodes as possible.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wofp.grammar.constraints import (
    ARGS,
    HEAD,
    Choice,
    Compactness,
    Constraint,
    Contiguity,
    OrderType,
    Placing,
    Selector,
    Storing,
    lineage,
)
from wofp.grammar.features import CATEGORY, Features
from wofp.grammar.lexicon import Entry, Match, Scan
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Compact, Island, Rule
from wofp.parser import Parser
from wofp.workbench.explain.lexemes import positional

PENALTY = 100_000

_MEANS = {"store": "type", "unplaced": "type", "selection": "feature"}
"""The ways that are carried out like another, and only rank differently."""


class Relaxation(NamedTuple):
    """`way` is one of the names in `Relaxer.relaxations`, and `subject` what it applies to."""

    way: str
    subject: object = None


class Attempt(NamedTuple):
    """A parser and a scan under relaxations, with the originals of the variants that it may use."""

    relaxations: Sequence[Relaxation]
    parser: Parser
    scan: Scan
    entries: dict[int, Entry]
    rules: dict[int, Rule]
    types: dict[str, tuple[str, ...]]
    """For each relaxed type, the types that it stands for."""


class Relaxer:
    def __init__(self, parser: Parser, scan: Scan, categories: set[str]) -> None:
        """`categories` are those of the edges in the failed parse."""
        self.grammar = parser.grammar
        self.scan = scan
        self.categories = categories
        # Relaxed types are added as they are needed; a parser compiles a type when a word has it.
        self._types = dict(self.grammar.types)
        self._originals: dict[str, tuple[str, ...]] = {}
        self._parser = parser
        self._typed = Parser(self.grammar._replace(types=self._types), parser.vocabulary)

    def relaxations(self, inflected: set[str]) -> dict[str, list[Relaxation]]:
        """All that could matter to the sentence, by way.

        A feature that a word asks of an argument is a `selection`, unless it is `inflected`.
        """
        grammar, entries = self.grammar, [match.entry for match in self.scan.matches]
        names = dict.fromkeys(n for entry in entries for option in entry.types for n in option)
        constraints = [c for order in lineage(names, grammar.types) for c in order.constraints]
        statements: list[Compact | Island] = [*grammar.compacts, *grammar.islands]
        phrases = [rule for rule in grammar.rules if rule.ordered and len(rule.daughters) > 1]
        held = {s.description.category for s in statements} | {r.mother.category for r in phrases}
        features = {name for entry in entries for name in _atomic(entry.features)}
        features -= positional(grammar)
        asked = {name for e in entries for _, v in e.features for name in _atomic(v.features or ())}
        lexical = (features & asked) - inflected
        selected = {d.role or "" for rule in grammar.rules for d in rule.daughters if d.selected}
        relaxable = [
            constraint for constraint in constraints if _weakened(constraint) != constraint
        ]
        topology = grammar.topology
        subjects: dict[str, Sequence[object]] = {
            "store": [c for c in relaxable if isinstance(c, Placing)],
            "unplaced": [c for c in relaxable if isinstance(c, Storing)],
            "type": [c for c in relaxable if not isinstance(c, Placing | Storing)],
            "mark": [None] if self.scan.mark is not None else [],
            "selection": sorted(lexical),
            "feature": sorted(features - lexical),
            "argument": sorted(selected & {name for e in entries for name, _ in e.features}),
            "where": [None] if any(rule.where or rule.fields for rule in grammar.rules) else [],
            "phrase": [None] if phrases else [],
            "field": [None] if topology else [],
            "synchronisation": topology.synchronisations if topology else [],
            "category": sorted(held & self.categories),
            "topology": [None] if topology else [],
        }
        return {way: [Relaxation(way, s) for s in found] for way, found in subjects.items()}

    def attempt(self, relaxations: Sequence[Relaxation]) -> Attempt:
        by_way: dict[str, list[object]] = {}
        for way, subject in relaxations:
            by_way.setdefault(_MEANS.get(way, way), []).append(subject)
        entries: dict[int, Entry] = {}
        matches = list(self.scan.matches)
        for match in self.scan.matches:
            variant = self._entry(match.entry, by_way)
            if variant != match.entry:
                variant = variant._replace(cost=variant.cost + PENALTY)
                entries[id(variant)] = match.entry
                matches.append(Match(match.start, match.end, variant))
        scan = self.scan._replace(matches=tuple(matches))
        if "mark" in by_way:
            scan = scan._replace(mark=None)
        rules: dict[int, Rule] = {}
        parser = self._typed if "type" in by_way else self._parser
        if by_way.keys() - {"type", "mark", "feature", "argument", "field"}:
            parser = Parser(self._grammar(parser.grammar, by_way, rules), parser.vocabulary)
        return Attempt(relaxations, parser, scan, entries, rules, self._originals)

    def _entry(self, entry: Entry, by_way: dict[str, list[object]]) -> Entry:
        if "type" in by_way:
            types = tuple(self._type(option, by_way["type"]) for option in entry.types)
            entry = entry._replace(types=types)
        if "feature" in by_way:
            entry = entry._replace(features=_without(entry.features, by_way["feature"]))
        if "argument" in by_way:
            kept = (pair for pair in entry.features if pair[0] not in by_way["argument"])
            entry = entry._replace(features=tuple(kept))
        if "field" in by_way:
            entry = entry._replace(
                fields=tuple(sorted({*field_names(self.grammar), *entry.fields}))
            )
        return entry

    def _type(self, names: tuple[str, ...], dropped: list[object]) -> tuple[str, ...]:
        before = [c for order in lineage(names, self.grammar.types) for c in order.constraints]
        numbers = [number for number, constraint in enumerate(before) if constraint in dropped]
        if not numbers:
            return names
        name = f"{' + '.join(names)} without {numbers}"
        after = [_weakened(c) if c in dropped else c for c in before]
        self._types[name] = OrderType(name, (), tuple(c for c in after if c is not None))
        self._originals[name] = names
        return (name,)

    def _grammar(
        self, grammar: Grammar, by_way: dict[str, list[object]], originals: dict[int, Rule]
    ) -> Grammar:
        loosened = by_way.get("category", [])
        rules = list(grammar.rules)
        for rule in grammar.rules:
            for variant in _variants(rule, by_way, loosened):
                rules.append(variant._replace(cost=rule.cost + PENALTY))
                originals[id(rules[-1])] = rule
        topology = grammar.topology
        if topology is not None:
            dropped = by_way.get("synchronisation", [])
            kept = tuple(c for c in topology.synchronisations if c not in dropped)
            topology = None if "topology" in by_way else topology._replace(synchronisations=kept)
        return grammar._replace(
            rules=tuple(rules),
            compacts=tuple(c for c in grammar.compacts if c.description.category not in loosened),
            islands=tuple(c for c in grammar.islands if c.description.category not in loosened),
            topology=topology,
        )


def _variants(
    rule: Rule, by_way: dict[str, list[object]], loosened: list[object]
) -> Iterator[Rule]:
    if "where" in by_way and (rule.where or rule.fields):
        yield rule._replace(where=(), fields=())
    if rule.ordered and len(rule.daughters) > 1:
        if rule.mother.category in loosened:
            yield rule._replace(ordered=False)
        elif "phrase" in by_way:
            everyone = (Selector(HEAD), Selector(ARGS))
            together = (Contiguity((everyone,)), Compactness(everyone))
            yield rule._replace(ordered=False, where=rule.where + together)


def _weakened(constraint: Constraint) -> Constraint | None:
    """What is left of a constraint when it asks for nothing."""
    if isinstance(constraint, Choice):
        return constraint._replace(quantifier="?" if constraint.quantifier in ("", "?") else "*")
    if isinstance(constraint, Placing):
        return constraint._replace(optional=True)
    return None


def field_names(grammar: Grammar) -> tuple[str, ...]:
    """All the fields that a word could stand in."""
    regions = grammar.topology.regions if grammar.topology else ()
    return tuple(sorted({name.rpartition(":")[2] for r in regions for name, _ in r.descriptors}))


def _atomic(features: Features) -> Iterator[str]:
    for name, value in features:
        if value.features is not None:
            yield from _atomic(value.features)
        elif value.atoms is not None and name != CATEGORY:
            yield name


def _without(features: Features, names: list[object]) -> Features:
    return tuple(
        (
            name,
            value._replace(features=_without(value.features, names)) if value.features else value,
        )
        for name, value in features
        if name not in names or value.features is not None
    )
