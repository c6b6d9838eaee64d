"""The reasons that an analysis after some change gives for rejecting the sentence as it was."""

from collections.abc import Iterator
from itertools import islice, product

from wofp.grammar.constraints import Constraint
from wofp.grammar.features import Value
from wofp.grammar.lexicon import Entry, Scan
from wofp.grammar.model import Grammar
from wofp.grammar.notation import show_features, show_statement
from wofp.grammar.topology import FieldCondition, Synchronisation
from wofp.parser import Parser
from wofp.results.tree import Node
from wofp.workbench.explain.clashes import clashes, starts_of
from wofp.workbench.explain.inspection import Inspector
from wofp.workbench.explain.lexemes import asked, differences
from wofp.workbench.explain.reasons import Reason, joined
from wofp.workbench.explain.subcategorisation import unrealised
from wofp.workbench.explain.trials import Trial
from wofp.workbench.quoting import quote

_MOST_READINGS = 12
_OPENING = {"feature", "selection", "name"}
"""The ways that leave a feature open."""


class Diagnosis:
    """Puts the entries and rules of a tree back as they were written, and sees what then fails."""

    def __init__(self, parser: Parser, scan: Scan, trial: Trial) -> None:
        """The positions in the trial's tree must be those of `scan`."""
        self.parser = parser
        self.grammar = parser.grammar
        self.scan = scan
        self.attempt, self.analysis = trial.attempt, trial.analysis
        self.tree = self.analysis.tree
        self.ways = {relaxation.way for relaxation in self.attempt.relaxations}
        self.lifted = [s for relaxation in self.attempt.relaxations for s in relaxation.statements]

    def reasons(self, moved: bool = False) -> list[Reason]:
        """If the words were `moved` to get the tree, it may break any statement about order."""
        found: list[Reason] = []
        for node in self.tree.walk():
            node.rule = self.attempt.rules.get(id(node.rule), node.rule)
        if moved or self.lifted:
            inspector = Inspector(self.parser, self.scan, self.analysis.terms)
            of_types = [each for each in self.lifted if isinstance(each, Constraint)]
            found += inspector.reasons(self.tree, of_types)
        reformed: dict[Node, list[Entry]] = {}
        for word in self.tree.walk():
            if word.entry is not None and (given := self.attempt.entries.get(id(word.entry))):
                if given[0].form != word.entry.form:
                    reformed[word] = given
                else:
                    found += self._of_word(word, word.entry, given[0])
        found += self._of_features(reformed)
        return found + list(self._of_sentence())

    def _of_word(self, word: Node, relaxed: Entry, given: Entry) -> Iterator[Reason]:
        word.entry = given
        for role, value in given.features if "argument" in self.ways else ():
            if role not in dict(relaxed.features) and value.features is not None:
                yield unrealised(self.grammar, self.scan, word, role, value)
        around = [f for f in self.analysis.fields or () if word.positions[0] in f.positions]
        if around and relaxed.fields != given.fields:
            field = max(around, key=lambda field: field.depth)
            message = (
                f"{quote(word.positions, self.scan.tokens)} stands in the field {field.name} of "
                f"{field.region}, but belongs in {' or '.join(given.fields) or 'no field'}"
            )
            yield Reason("field", message, word.positions, given.place)

    def _of_features(self, reformed: dict[Node, list[Entry]]) -> list[Reason]:
        """What clashes anyway, and then what does once each word has its given form again."""
        found = clashes(self.grammar, self.scan, self.tree) if self.ways & _OPENING else []
        for word, given in reformed.items():
            found.append(wrong_form(self.grammar, self.scan, self.tree, {word: given}, found))
        return found

    def _of_sentence(self) -> Iterator[Reason]:
        scan, tree = self.scan, self.tree
        if "mark" in self.ways:
            start = starts_of(self.grammar, scan, tree.category)[0]
            message = f'the words form a {tree.category}, but not one that can end in "{scan.mark}"'
            yield Reason("punctuation", message, (len(scan.tokens) - 1,), start.place)
        for statement in self.lifted:
            if isinstance(statement, Synchronisation | FieldCondition):
                yield from self._of_synchronisation(statement)
        if "topology" in self.ways and self.grammar.topology is not None:
            topology = self.grammar.topology
            message = f"the words do not fill the fields of the region {topology.outermost}"
            yield Reason("field", message, scan.positions, topology.place)

    def _of_synchronisation(self, statement: Synchronisation | FieldCondition) -> Iterator[Reason]:
        """The likeliest words. Whether the statement is at fault is left to the engine."""
        fields = [f.positions for f in self.analysis.fields or () if f.name in statement.labels]
        if isinstance(statement, FieldCondition):
            names = {selector.name for selector in statement.operand.selectors}
            nodes = [
                child.positions
                for node in self.tree.walk()
                if node.rule and statement in node.rule.fields
                for child in node.children
                if names & node.rule.names_in_where(child.index, child.category)
            ]
            if not nodes:
                return
        else:
            categories = {description.category for description in statement.descriptions}
            nodes = [node.positions for node in self.tree.walk() if node.category in categories]
            if not statement.of_nodes:
                nodes, fields = fields, nodes
        odd = [words for words in nodes if words and words not in fields]
        split = [words for words in odd if words[-1] - words[0] >= len(words)]
        words = (split or odd or [self.scan.positions])[0]
        text = f"{quote(words, self.scan.tokens)} does not line up with the fields"
        shown = show_statement(statement)
        yield Reason("field", text, words, statement.place, constraint=shown, statement=statement)


def wrong_form(
    grammar: Grammar, scan: Scan, tree: Node, given: dict[Node, list[Entry]], known: list[Reason]
) -> Reason:
    """The first clash, besides the `known`, if words that fit have one of their `given` entries."""
    fitting = [word.entry for word in given]
    options: dict[Reason, tuple[int, int, int]] = {}
    for entries in islice(product(*given.values()), _MOST_READINGS):
        for word, reading in zip(given, entries, strict=True):
            word.entry = reading
        if found := [r for r in clashes(grammar, scan, tree) if r not in known]:
            # "mit den Bus": a reading in which the noun phrase is sound is the one that was meant.
            widest = max(found, key=lambda reason: len(reason.positions))
            rank = (sum(entry.cost for entry in entries), len(found), -len(widest.positions))
            options[widest] = min(rank, options.get(widest, rank))
    for word, entry in zip(given, fitting, strict=True):
        word.entry = entry
    if not options:
        return _replaced(scan, list(given), _unfit(scan, given))
    first = min(options, key=options.__getitem__)
    positions = joined(first.positions, *(word.positions for word in given))
    return _replaced(
        scan, list(given), first._replace(kind="feature", positions=positions, by_rule=False)
    )


def _unfit(scan: Scan, given: dict[Node, list[Entry]]) -> Reason:
    """The reason if no rule shows a clash: a store carries the value, or a constraint tests it."""
    word, (entry, *_) = next(iter(given.items()))
    assert word.entry is not None
    names = differences(entry, word.entry)
    has, needs = (
        show_features(tuple((n, Value(v.atoms)) for n, v in e.features if n in names))[1:-1]
        for e in (entry, word.entry)
    )
    says = f"has {has}, but here it must have {needs}" if has else "does not fit here in this form"
    positions = joined(*(each.positions for each in given))
    text = f"{quote(word.positions, scan.tokens)} {says}"
    # A value that the word passes on is one that another word has to agree with.
    is_carried = any(name in names for name, _ in asked(entry))
    return Reason("feature", text, positions, entry.place, by_rule=not is_carried)


def _replaced(scan: Scan, words: list[Node], reason: Reason) -> Reason:
    """The reason with the words as they would fit, and what stands between them."""
    replaced = tuple(range(words[0].positions[0], words[-1].positions[-1] + 1))
    forms = {position: scan.tokens[position] for position in replaced}
    for word in words:
        assert word.entry is not None
        forms |= dict.fromkeys(word.positions, "") | {word.positions[0]: word.entry.form}
    text = " ".join(filter(None, forms.values()))
    return reason._replace(remedy=f'"{text}" would fit', replacement=text, replaced=replaced)
