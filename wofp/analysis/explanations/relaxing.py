"""The ways to relax a grammar for one sentence, and parsing under some of them.

Where it can, a relaxation adds variants of entries or rules at a high cost and keeps the originals.
The cheapest analysis then relaxes as few words and nodes as possible.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wofp.analysis.parser import Parse, Parser
from wofp.grammar.constraints import (
    ARGS,
    HEAD,
    MOD,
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
from wofp.grammar.features import CATEGORY, Description, Features
from wofp.grammar.lexicon import Entry, Match, Scan
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Compact, Island, Rule

PENALTY = 100_000


class Relaxation(NamedTuple):
    """`way` is one of the names in `Relaxer.relaxations`, and `subject` what it applies to."""

    way: str
    subject: object = None


class Attempt(NamedTuple):
    """A parse under relaxations, with the originals of the variants that it may use."""

    relaxations: Sequence[Relaxation]
    parse: Parse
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

    def relaxations(self) -> dict[str, list[Relaxation]]:
        """All that could matter to the sentence, by way."""
        grammar, entries = self.grammar, [match.entry for match in self.scan.matches]
        names = dict.fromkeys(n for entry in entries for option in entry.types for n in option)
        constraints = [c for order in lineage(names, grammar.types) for c in order.constraints]
        statements: list[Compact | Island] = [*grammar.compacts, *grammar.islands]
        phrases = [rule for rule in grammar.rules if rule.ordered and len(rule.daughters) > 1]
        held = {s.description.category for s in statements} | {r.mother.category for r in phrases}
        features = {name for entry in entries for name in _atomic(entry.features)}
        topology = grammar.topology
        subjects: dict[str, Sequence[object]] = {
            "type": [c for c in constraints if weakened(c) != c],
            "mark": [None] if self.scan.mark is not None else [],
            "feature": sorted(features - _positional(grammar)),
            "where": [None] if any(rule.where or rule.fields for rule in grammar.rules) else [],
            "missing": [None],
            "phrase": [None] if phrases else [],
            "field": [None] if topology else [],
            "synchronisation": topology.synchronisations if topology else [],
            "category": sorted(held & self.categories),
            "topology": [None] if topology else [],
        }
        return {way: [Relaxation(way, s) for s in found] for way, found in subjects.items()}

    def attempt(self, relaxations: Sequence[Relaxation], max_edges: int, timeout: float) -> Attempt:
        by_way: dict[str, list[object]] = {}
        for way, subject in relaxations:
            by_way.setdefault(way, []).append(subject)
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
        if by_way.keys() - {"type", "mark", "feature", "field"}:
            parser = Parser(self._grammar(parser.grammar, by_way, rules), parser.vocabulary)
        parse = parser.parse_scan(scan, max_edges=max_edges, timeout=timeout)
        return Attempt(relaxations, parse, entries, rules, self._originals)

    def _entry(self, entry: Entry, by_way: dict[str, list[object]]) -> Entry:
        if "type" in by_way:
            types = tuple(self._type(option, by_way["type"]) for option in entry.types)
            entry = entry._replace(types=types)
        if "feature" in by_way:
            entry = entry._replace(features=_without(entry.features, by_way["feature"]))
        if "field" in by_way and self.grammar.topology is not None:
            regions = self.grammar.topology.regions
            names = {name.rpartition(":")[2] for r in regions for name, _ in r.descriptors}
            entry = entry._replace(fields=tuple(sorted(names.union(entry.fields))))
        return entry

    def _type(self, names: tuple[str, ...], dropped: list[object]) -> tuple[str, ...]:
        before = [c for order in lineage(names, self.grammar.types) for c in order.constraints]
        numbers = [number for number, constraint in enumerate(before) if constraint in dropped]
        if not numbers:
            return names
        name = f"{' + '.join(names)} without {numbers}"
        after = [weakened(c) if c in dropped else c for c in before]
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
        if "missing" in by_way:
            wanted = argument_categories(grammar, self.scan)
            rules.extend(Rule(Description(name), (), None, True, cost=PENALTY) for name in wanted)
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


def weakened(constraint: Constraint) -> Constraint | None:
    """What is left of a constraint when it asks for nothing."""
    if isinstance(constraint, Choice):
        return constraint._replace(quantifier="?" if constraint.quantifier in ("", "?") else "*")
    if isinstance(constraint, Placing):
        return constraint._replace(optional=True)
    return constraint if isinstance(constraint, Storing) else None


def argument_categories(grammar: Grammar, scan: Scan) -> list[str]:
    """The categories that heads ask for. In a grammar without heads, those of words."""
    found: set[str] = set()
    selected = set()
    for rule in grammar.rules:
        for index, daughter in enumerate(rule.daughters):
            if rule.head not in (None, index) and daughter.role != MOD and not daughter.quantifier:
                found.update(daughter.categories)
                if daughter.selected:
                    selected.add(daughter.role)
    for match in scan.matches:
        for name, value in match.entry.features:
            if name in selected and value.features:
                found.update(dict(value.features).get(CATEGORY, value).atoms or ())
    if not found:
        found = {c for rule in grammar.rules for d in rule.daughters for c in d.categories}
        phrasal = found & {rule.mother.category for rule in grammar.rules}
        found = found if len(found) < 30 else found - phrasal
    return sorted(found)


def _positional(grammar: Grammar) -> set[str]:
    """The features that only tell a word's places apart. Relaxing them would hide an order."""
    found: set[str] = set()
    for _, variants, _ in grammar.lexicon.refinements:
        placed = [set(dict(v.description.features)) for v in variants if v.types or v.fields]
        if len(placed) > 1:
            found |= set.intersection(*placed)
    return found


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
