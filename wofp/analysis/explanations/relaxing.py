"""The ways to relax a grammar for one sentence, and parsing under some of them.

Where it can, a relaxation adds variants of entries or rules at a high cost and keeps the originals.
The cheapest analysis then relaxes as few words and nodes as possible.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wofp.analysis.parser import Parse, Parser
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
from wofp.grammar.features import CATEGORY, Description, Features
from wofp.grammar.lexicon import Entry, Inflection, Match, Scan
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Compact, Island, Rule

PENALTY = 100_000

_MEANS = {"store": "type", "inflection": "feature"}
"""The ways that are carried out like another, and only rank differently."""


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
        self._inflectional = _inflectional(self.grammar)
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
        features -= _positional(grammar)
        inflectional = set().union(*self._inflectional.values()) or features
        selected = {d.role or "" for rule in grammar.rules for d in rule.daughters if d.selected}
        relaxable = [constraint for constraint in constraints if weakened(constraint) != constraint]
        topology = grammar.topology
        subjects: dict[str, Sequence[object]] = {
            "store": [c for c in relaxable if isinstance(c, Placing)],
            "type": [c for c in relaxable if not isinstance(c, Placing)],
            "mark": [None] if self.scan.mark is not None else [],
            "inflection": sorted(features & inflectional),
            "feature": sorted(features - inflectional),
            "form": range(len(self.scan.positions)) if self._inflectional else [],
            "argument": sorted(selected & {name for e in entries for name, _ in e.features}),
            "where": [None] if any(rule.where or rule.fields for rule in grammar.rules) else [],
            "missing": _required_categories(grammar),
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
            by_way.setdefault(_MEANS.get(way, way), []).append(subject)
        entries: dict[int, Entry] = {}
        matches = list(self.scan.matches)
        for match in self.scan.matches:
            variant = self._entry(match.entry, by_way)
            if match.start in by_way.get("form", []):
                varying = self._inflectional.get(variant.category, set())
                kept = (pair for pair in variant.features if pair[0] not in varying)
                variant = variant._replace(features=tuple(kept))
            if variant != match.entry:
                variant = variant._replace(cost=variant.cost + PENALTY)
                entries[id(variant)] = match.entry
                matches.append(Match(match.start, match.end, variant))
        scan = self.scan._replace(matches=tuple(matches))
        if "mark" in by_way:
            scan = scan._replace(mark=None)
        rules: dict[int, Rule] = {}
        parser = self._typed if "type" in by_way else self._parser
        if by_way.keys() - {"type", "mark", "feature", "form", "argument", "field"}:
            parser = Parser(self._grammar(parser.grammar, by_way, rules), parser.vocabulary)
        parse = parser.parse_scan(scan, max_edges=max_edges, timeout=timeout)
        return Attempt(relaxations, parse, entries, rules, self._originals)

    def _entry(self, entry: Entry, by_way: dict[str, list[object]]) -> Entry:
        if "type" in by_way:
            types = tuple(self._type(option, by_way["type"]) for option in entry.types)
            entry = entry._replace(types=types)
        if "feature" in by_way:
            entry = entry._replace(features=_without(entry.features, by_way["feature"]))
        if "argument" in by_way:
            kept = (pair for pair in entry.features if pair[0] not in by_way["argument"])
            entry = entry._replace(features=tuple(kept))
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
        for name in by_way.get("missing", []):
            rules.append(Rule(Description(str(name)), (), None, True, cost=PENALTY))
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


def argument_categories(grammar: Grammar, scan: Scan) -> set[str]:
    """The categories that can be a selected daughter, or else those that a rule requires."""
    daughters = [d for rule in grammar.rules for d in rule.daughters if d.selected]
    roles = {daughter.role for daughter in daughters}
    found = {category for daughter in daughters for category in daughter.categories}
    for match in scan.matches:
        for name, value in match.entry.features:
            if name in roles and value.features:
                found.update(dict(value.features).get(CATEGORY, value).atoms or ())
    return found or set(_required_categories(grammar))


def _required_categories(grammar: Grammar) -> list[str]:
    """The categories that rules cannot do without beside their heads, the most used first."""
    uses = Counter(
        category
        for rule in grammar.rules
        for index, daughter in enumerate(rule.daughters)
        if index not in (rule.head, rule.modified) and daughter.quantifier in ("", "+")
        for category in (() if daughter.selected else daughter.categories)
    )
    return [category for category, _ in uses.most_common()]


def _inflectional(grammar: Grammar) -> dict[str, set[str]]:
    """For each category, the features in which the forms of some paradigm differ."""
    found: dict[str, set[str]] = {}
    for paradigm in grammar.lexicon.paradigms.values():
        forms = [
            line.reading.description for line in paradigm.lines if isinstance(line, Inflection)
        ]
        values = {(form.category, *pair) for form in forms for pair in form.features}
        for (category, name), count in Counter(value[:2] for value in values).items():
            if count > 1:
                found.setdefault(category, set()).add(name)
    return found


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
