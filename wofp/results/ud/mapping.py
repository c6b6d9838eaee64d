"""What the `ud` statements say of one daughter under one mother."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from wofp.grammar.lexicon import Entry
from wofp.grammar.ud import Annotation, Pattern, UdStatement, universal
from wofp.results.meaning.contributions import has_settled
from wofp.results.tree import Settled

Statements = tuple[UdStatement, ...]


class Facts(NamedTuple):
    """All that a pattern can ask of a node."""

    category: str = ""
    role: str | None = None
    features: Settled = {}
    rule: str | None = None
    entry: Entry | None = None
    """That of the word whose projection the node is on."""
    form: str = ""
    """In lower case, a word that a rule names or that is part of an entry."""
    tag: str = ""
    """The tag of its content word."""
    relations: Collection[str] = ()
    """Those of the dependents that its content word has so far."""
    mark: str = ""
    """The token before its first word."""


class _Decisions:
    """Some statements, found by the name in their pattern."""

    def __init__(self, statements: Sequence[UdStatement]) -> None:
        self._named: defaultdict[str, list[tuple[int, UdStatement]]] = defaultdict(list)
        for number, statement in enumerate(statements):
            self._named[statement.node.name].append((number, statement))
        self._found: dict[tuple[str, str | None], list[tuple[int, UdStatement]]] = {}

    def about(self, node: Facts) -> list[tuple[int, UdStatement]]:
        """Those that may fit, in their order and with their numbers."""
        key = node.category, node.role
        if key not in self._found:
            names = {"", node.category, node.role or ""}
            self._found[key] = sorted(each for name in names for each in self._named[name])
        return self._found[key]

    def fitting(self, node: Facts, mother: Facts) -> Iterator[tuple[int, UdStatement]]:
        """The last first."""
        return (each for each in reversed(self.about(node)) if _applies(each[1], node, mother))


class Mapping:
    """The `ud` statements of a grammar, indexed. Of two that disagree, the later holds."""

    def __init__(self, statements: Statements) -> None:
        self.statements = statements
        self._heads = _Decisions([each for each in statements if each.annotation.is_head])
        self._relations = _Decisions([each for each in statements if each.annotation.relation])
        self._tags = _Decisions([each for each in statements if each.annotation.tag])
        self._all = _Decisions(statements)

    def claim(self, daughter: Facts, mother: Facts) -> int:
        """Above 0 if a statement makes it the head. The daughter with the highest claim is."""
        return next((number + 1 for number, _ in self._heads.fitting(daughter, mother)), 0)

    def relation(self, daughter: Facts, mother: Facts) -> str:
        """The relation that it has unless it is the head; empty if none is stated."""
        return self.link(daughter, mother).relation

    def link(self, daughter: Facts, mother: Facts) -> Annotation:
        """What the statement that gives it its relation says."""
        fitting = self._relations.fitting(daughter, mother)
        return next((statement.annotation for _, statement in fitting), Annotation())

    def word(self, word: Facts, mother: Facts) -> Annotation:
        """All that is said of a word. Its tag is settled first, so that patterns can ask for it."""
        for _, statement in self._tags.about(word):
            if _applies(statement, word, mother):
                word = word._replace(tag=statement.annotation.tag)
        found = Annotation()
        for _, statement in self._all.about(word):
            if _applies(statement, word, mother):
                found = found.plus(statement.annotation)
        return found._replace(tag=word.tag)


_latest = [Mapping(())]


def mapping_of(statements: Statements) -> Mapping:
    """The index of the statements. The latest is kept, since analyses come a grammar at a time."""
    if _latest[0].statements is not statements:
        _latest[0] = Mapping(statements)
    return _latest[0]


def _applies(statement: UdStatement, node: Facts, mother: Facts) -> bool:
    mothers = statement.mothers
    return _fits(statement.node, node) and (not mothers or any(_fits(m, mother) for m in mothers))


def _fits(pattern: Pattern, node: Facts) -> bool:
    entry = node.entry
    if pattern.category:
        if (pattern.name, pattern.category) != (node.role, node.category):
            return False
    elif pattern.name and pattern.name not in (node.role, node.category):
        return False
    if pattern.lemmas and not (entry and entry.citation_form in pattern.lemmas):
        return False
    if pattern.frames:
        taken = entry.frame.name.split(" + ") if entry and entry.frame else ()
        if not any(frame in taken for frame in pattern.frames):
            return False
    if pattern.relations and not any(
        each in pattern.relations or universal(each) in pattern.relations for each in node.relations
    ):
        return False
    return (
        pattern.form in ("", node.form)
        and (not pattern.rules or node.rule in pattern.rules)
        and (not pattern.tags or node.tag in pattern.tags)
        and (not pattern.marks or node.mark in pattern.marks)
        and has_settled(node.features, pattern.features)
    )
