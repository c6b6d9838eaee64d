"""Parsing words as a bag, while keeping what each rule and word says about order."""

from wofp.engine.budget import Budget
from wofp.engine.edges import Edge
from wofp.engine.recognition import Recogniser
from wofp.engine.registers import marks_of
from wofp.engine.tables.bounds import Bounds
from wofp.engine.tables.programs import Program
from wofp.engine.tables.tables import Tables
from wofp.grammar.constraints import Condition, Exclusion, Marking, OrderType
from wofp.grammar.features import Description
from wofp.grammar.lexicon import Entry, Scan
from wofp.grammar.model import Grammar
from wofp.grammar.operators import Part
from wofp.grammar.rules import Rule


class BagParser:
    """A grammar whose rules only combine. Each of them, and each entry, knows its original."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.commuting = _commuting_categories(grammar)
        """The categories whose adjuncts can stack in any order, so that one stands for all."""
        rules = tuple(self._free(rule) for rule in grammar.rules)
        self._rules = {id(free): rule for free, rule in zip(rules, grammar.rules, strict=True)}
        # The tables learn the grammar's filters from its types, so those of `where` join them.
        wheres = OrderType("", (), tuple(c for rule in grammar.rules for c in rule.where))
        self.tables = Tables(
            grammar._replace(
                rules=rules,
                types={**grammar.types, "": wheres},
                compacts=(),
                islands=(),
                preferences=(),
                topology=None,
            )
        )
        self.bounds = Bounds(grammar, self.tables.kinds)
        self._entries: dict[int, Entry] = {}
        self._wheres: dict[int, Program] = {}

    def _free(self, rule: Rule) -> Rule:
        free = rule._replace(ordered=False, where=(), fields=())
        mod = rule.modified
        if mod is None or rule.mother.category in self.commuting:
            return free._replace(where=tuple(filter(_is_orderless, rule.where)))
        daughters = tuple(d._replace(role=None) for d in rule.daughters)
        return free._replace(daughters=daughters, head=mod)

    def rule(self, free: Rule) -> Rule:
        return self._rules[id(free)]

    def entry(self, free: Entry) -> Entry:
        return self._entries[id(free)]

    def where(self, rule: Rule) -> Program:
        if id(rule) not in self._wheres:
            self._wheres[id(rule)] = Program(-1, (), list(rule.where), self.tables.kinds)
        return self._wheres[id(rule)]

    def roots(self, scan: Scan, budget: Budget) -> list[Edge]:
        """The roots of the forest of all trees over the words, whatever their order."""
        matches = []
        for match in scan.matches:
            matches.append(match._replace(entry=match.entry._replace(types=())))
            self._entries[id(matches[-1].entry)] = match.entry
        # A token that the sentence has at all counts as standing before every word.
        marks = dict.fromkeys(marks_of(scan), -1)
        recogniser = Recogniser(self.tables, matches, len(scan.positions), marks, budget)
        recogniser.fill(scan.mark)
        root = recogniser.forest(recogniser.root(scan.mark))[-1]
        return [edge for _, edge, _, _ in root.derivations if edge is not None]


def _is_orderless(condition: Condition) -> bool:
    if isinstance(condition, Exclusion):
        return condition.operand.part is Part.WHOLE
    return isinstance(condition, Marking) and condition.present


def _commuting_categories(grammar: Grammar) -> set[str]:
    """Where all adjunctions are free and pass on the same features, and no node is special."""
    singled_out: list[Description] = [statement.description for statement in grammar.compacts]
    singled_out += [statement.description for statement in grammar.islands]
    if grammar.topology is not None:
        singled_out += [d for c in grammar.topology.synchronisations for d in c.descriptions]
    unsafe = {description.category for description in singled_out}
    passed: dict[str, set[tuple[str, ...]]] = {}
    for rule in grammar.rules:
        mod, mother = rule.modified, rule.mother
        if mod is not None:
            passed.setdefault(mother.category, set()).add(tuple(dict(mother.features)))
            if rule.ordered or rule.where or mother.features != rule.daughters[mod].features:
                unsafe.add(mother.category)
    return {name for name, features in passed.items() if len(features) == 1} - unsafe
