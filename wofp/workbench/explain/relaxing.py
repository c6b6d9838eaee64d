"""The ways to relax a grammar for one sentence.

Where it can, a relaxation adds variants of entries or rules at a high cost and keeps the originals.
The cheapest analysis then relaxes as few words and nodes as possible.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from wofp.grammar.constraints import Constraint, Placing, Storing, inherited, without
from wofp.grammar.features import Features
from wofp.grammar.lexicon import Entry, Match, Scan
from wofp.grammar.model import Grammar
from wofp.grammar.notation import OrderStatement
from wofp.grammar.rules import Compact, Island, Rule
from wofp.grammar.topology import FieldCondition
from wofp.parser import Parser
from wofp.results.parse import Parse
from wofp.workbench.explain.edits import Span, by_word
from wofp.workbench.explain.lexemes import asked, differences, leaves, own_names, positional
from wofp.workbench.explain.substitutes import Substitutes, Tier

PENALTY = 100_000


class Relaxation(NamedTuple):
    """`way` is one of the names in `mendings.PRICES`."""

    way: str
    statements: tuple[OrderStatement, ...] = ()
    """The statements about order that it lifts."""
    name: str = ""
    """The feature that it leaves open, or the argument that it lets a word go without."""


class Attempt(NamedTuple):
    """A parser and a scan under relaxations, with the originals of the variants that it may use."""

    relaxations: Sequence[Relaxation]
    parser: Parser
    scan: Scan
    entries: dict[int, list[Entry]]
    rules: dict[int, Rule]


class Relaxer:
    def __init__(self, parser: Parser, parse: Parse) -> None:
        self.parser = parser
        self.grammar = parser.grammar
        self.scan = parse.scan
        self.substitutes = Substitutes(parser.grammar, parser.vocabulary, parse.scan)
        self._parse = parse
        self._positional = positional(self.grammar)
        self._parsers: dict[object, tuple[Parser, dict[int, Rule]]] = {}

    @cached_property
    def constituents(self) -> dict[Span, set[str]]:
        """The categories that each stretch of words forms in the failed parse."""
        return self._parse.constituents()

    def relaxations(self, way: str) -> list[Relaxation]:
        """All of one way that could matter to the sentence."""
        if way in self._names:
            return [Relaxation(way, (), name) for name in self._names[way]]
        return [Relaxation(way, tuple(group)) for group in self._statements[way] if group]

    @cached_property
    def _names(self) -> dict[str, list[str]]:
        """By way, the names of the relaxations that lift no statement about order.

        A feature that a word asks of an argument is a `selection`, unless some word inflects for
        it. If its values are words, it is a `name`: one word is seldom meant for another.
        """
        grammar, entries = self.grammar, [match.entry for match in self.scan.matches]
        features = {name for e in entries for name, value in leaves(e.features) if value.atoms}
        wanted = {(name, v.atoms[0]) for e in entries for name, v in asked(e) if v.atoms}
        named = {name for entry in entries for name in own_names(entry)}
        named |= {name for name, atom in wanted if name not in named and self._is_word(name, atom)}
        selection = {name for name, _ in wanted} - (self._inflected() - self._positional) - named
        selected = {d.role or "" for rule in grammar.rules for d in rule.daughters if d.selected}
        return {
            "selection": sorted(selection),
            "name": sorted(named),
            "feature": sorted(features - selection - named - self._positional),
            "argument": sorted(selected & {name for e in entries for name, _ in e.features}),
            "form": [""],
            "mark": [""] if self.scan.mark is not None else [],
            "field": [""] if grammar.topology else [],
            "topology": [""] if grammar.topology else [],
        }

    def _is_word(self, feature: str, value: str) -> bool:
        return any(feature in own_names(entry) for entry in self.parser.vocabulary.lookup(value))

    @cached_property
    def _statements(self) -> dict[str, Sequence[Sequence[OrderStatement]]]:
        """By way, the groups of statements about order that are lifted together."""
        grammar = self.grammar
        names = {n: None for m in self.scan.matches for option in m.entry.types for n in option}
        stated = [c for c in inherited(names, grammar.types) if without([c], [c]) != [c]]
        phrases = [rule for rule in grammar.rules if rule.ordered and len(rule.daughters) > 1]
        by_category: dict[str, list[OrderStatement]] = {}
        bounds: list[Compact | Island] = [*grammar.compacts, *grammar.islands]
        for statement in bounds:
            by_category.setdefault(statement.description.category, []).append(statement)
        for phrase in phrases:
            by_category.setdefault(phrase.mother.category, []).append(phrase)
        topology = grammar.topology
        formed = {name for names in self.constituents.values() for name in names}
        return {
            "store": [[c] for c in stated if isinstance(c, Placing)],
            "unplaced": [[c] for c in stated if isinstance(c, Storing)],
            "type": [[c] for c in stated if not isinstance(c, Placing | Storing)],
            "island": [[c] for c in grammar.islands if c.description.category in formed],
            "where": [[c for rule in grammar.rules for c in _conditions(rule)]],
            "phrase": [phrases],
            "category": [by_category[c] for c in sorted(by_category) if c in formed],
            "synchronisation": [[c] for c in topology.synchronisations] if topology else [],
        }

    def _inflected(self) -> set[str]:
        """The features in which some word of the sentence differs from another of its forms."""
        return {
            name
            for substitutes in self.substitutes.by_word(Tier.FEW, Tier.LIKELY).values()
            for each in substitutes
            for name in differences(each.given[0], each.entry)
        }

    def attempt(self, relaxations: Sequence[Relaxation], scan: Scan) -> Attempt:
        """`scan` is the sentence's, perhaps with other words or in another order."""
        ways = {relaxation.way for relaxation in relaxations}
        lifted = [statement for relaxation in relaxations for statement in relaxation.statements]
        originals: dict[int, list[Entry]] = {}
        matches = list(scan.matches)
        for (start, end), entries in by_word(scan).items():
            options = [(entry, [entry]) for entry in entries]
            if "form" in ways:
                options += [
                    (each.entry._replace(cost=each.entry.cost + each.size), each.given)
                    for each in self.substitutes.of(entries, Tier.FEW, Tier.LIKELY)
                ]
            for entry, given in options:
                for variant in dict.fromkeys([entry, self._entry(entry, relaxations, lifted)]):
                    if changes := (entry is not given[0]) + (variant is not entry):
                        variant = variant._replace(cost=variant.cost + changes * PENALTY)
                        originals[id(variant)] = given
                        matches.append(Match(start, end, variant))
        scan = scan._replace(matches=tuple(matches), mark=None if "mark" in ways else scan.mark)
        parser, rules = self._parser(lifted, "phrase" in ways, "topology" in ways)
        return Attempt(relaxations, parser, scan, originals, rules)

    def _entry(
        self, entry: Entry, relaxations: Sequence[Relaxation], lifted: list[OrderStatement]
    ) -> Entry:
        features, fields = entry.features, entry.fields
        for way, _, name in relaxations:
            if way in ("feature", "selection", "name"):
                features = _without(features, name, name not in self._positional)
            elif way == "argument":
                features = tuple(pair for pair in features if pair[0] != name)
            elif way == "field":
                fields = tuple(sorted({*field_names(self.grammar), *fields}))
        names = (name for option in entry.types for name in option) if lifted else ()
        excused = tuple(c for c in inherited(names, self.grammar.types) if c in lifted)
        return entry._replace(features=features, fields=fields, lifted=excused)

    def _parser(
        self, lifted: list[OrderStatement], together: bool, without_topology: bool
    ) -> tuple[Parser, dict[int, Rule]]:
        """A parser without the statements that are no type's, and the originals of its variants.

        Phrases that lose their order stay contiguous if `together`.
        """
        gone = {id(statement) for statement in lifted}
        grammar, topology = self.grammar, self.grammar.topology
        rules, originals = list(grammar.rules), {}
        for rule in grammar.rules:
            if id(rule) in gone or any(id(condition) in gone for condition in _conditions(rule)):
                variant = rule._replace(
                    where=tuple(c for c in rule.where if id(c) not in gone),
                    fields=tuple(c for c in rule.fields if id(c) not in gone),
                    cost=rule.cost + PENALTY,
                )
                rules.append(variant.unordered(together) if id(rule) in gone else variant)
                originals[id(rules[-1])] = rule
        if topology is not None:
            kept = tuple(c for c in topology.synchronisations if id(c) not in gone)
            topology = None if without_topology else topology._replace(synchronisations=kept)
        relaxed = grammar._replace(
            rules=tuple(rules),
            compacts=tuple(c for c in grammar.compacts if id(c) not in gone),
            islands=tuple(c for c in grammar.islands if id(c) not in gone),
            topology=topology,
        )
        changed = (tuple(rules[len(grammar.rules) :]), relaxed.compacts, relaxed.islands, topology)
        if changed == ((), grammar.compacts, grammar.islands, grammar.topology):
            return self.parser, {}
        if changed not in self._parsers:
            self._parsers[changed] = Parser(relaxed, self.parser.vocabulary), originals
        return self._parsers[changed]


def field_names(grammar: Grammar) -> tuple[str, ...]:
    """All the fields that a word could stand in."""
    regions = grammar.topology.regions if grammar.topology else ()
    return tuple(sorted({name.rpartition(":")[2] for r in regions for name, _ in r.descriptors}))


def _conditions(rule: Rule) -> tuple[Constraint | FieldCondition, ...]:
    return (*rule.where, *rule.fields)


def _without(features: Features, feature: str, own: bool) -> Features:
    """The features with one left open at any depth, though the word's `own` value may stay."""
    return tuple(
        (name, value._replace(features=_without(value.features, feature, True)))
        if value.features
        else (name, value)
        for name, value in features
        if name != feature or value.features is not None or not own
    )
