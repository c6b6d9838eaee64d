"""A grammar's words by what they can mean."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial

from wofp.engine.budget import Budget
from wofp.engine.tables.tables import Tables
from wofp.grammar.features import Description, Features
from wofp.grammar.lexicon import Affix, Entry
from wofp.parser import Parser
from wofp.results.meaning.contributions import indexed
from wofp.workbench.generation.heads import may_unify
from wofp.workbench.generation.lemmas import Lemmas
from wofp.workbench.generation.possibilities import possible
from wofp.workbench.generation.words import Word, stated_predicate

CLOSED_CLASS = 300
"""A category with more lemmas is not searched for particles, expletives and their like."""


class Inventory:
    """Nothing here depends on a graph. Words are made when they are first needed.

    All that takes a budget may raise `LimitError`, and goes on where it was when asked again.
    """

    def __init__(self, parser: Parser, tables: Tables, budget: Budget) -> None:
        self.contributions = indexed(parser.grammar.meanings)
        self.lemmas = Lemmas(parser, budget)
        self._grammar = parser.grammar
        self._vocabulary = parser.vocabulary
        self._lexemes = parser.vocabulary.lexemes
        self._tables = tables
        self._stated = [stated_predicate(each.contribution) for each in parser.grammar.meanings]
        self._entries: dict[tuple[str, str | None], list[Entry]] = {}
        self._words: dict[int, list[Word]] = {}
        """By the identity of one of those entries."""
        self._meaning: dict[tuple[str, str], list[Word]] = {}
        self._closed: dict[Description, list[Word]] = {}

    def words(
        self,
        predicate: str,
        budget: Budget,
        wanted: Features = (),
        admits: Callable[[Affix], bool] | None = None,
    ) -> Iterator[Word]:
        """Those with a predicate. `wanted` and `admits` only narrow down those with affixes."""
        for lemma in self.lemmas.of_predicate(predicate):
            if lemma in self._lexemes.stems:
                affixed = self.of_entries(self._lexemes.entries(lemma, wanted, admits), budget)
                yield from (word for word in affixed if word.predicate == predicate)
                continue
            if (lemma, predicate) not in self._meaning:
                entries = (e for e in self._listed(lemma, budget) if self._may_mean(e, predicate))
                words = self._kept(entries, budget)
                self._meaning[lemma, predicate] = [w for w in words if w.predicate == predicate]
            yield from self._meaning[lemma, predicate]

    def closed_class(self, description: Description, budget: Budget) -> list[Word]:
        """The words that unify with a description, unless its category is an open class."""
        if description not in self._closed:
            category, atoms, _ = description
            lemmas = self.lemmas.of_category(category)
            found: list[Word] = []
            for lemma in lemmas if len(lemmas) <= CLOSED_CLASS else ():
                entries = self._of_category(lemma, category, budget)
                budget.work(len(entries))
                fitting = (entry for entry in entries if may_unify(dict(entry.features), atoms))
                found += (word for word in self._kept(fitting, budget) if word.fits(description))
            self._closed[description] = found
        return self._closed[description]

    def has_form(self, entry: Entry) -> bool:
        """Whether the form of an entry is among those that its lemma leads to."""
        lemma = entry.citation_form
        if lemma in self._lexemes.stems or entry.form in self._lexemes.forms(lemma, entry.category):
            return True
        return any((e.form, e.category) == (entry.form, entry.category) for e in self._own(lemma))

    def of_entries(self, entries: Iterable[Entry], budget: Budget) -> Iterator[Word]:
        for entry in entries:
            budget.work(100)
            of_word = partial(self.contributions.of_word, entry)
            for each, features in possible(of_word, entry.features, self._fixed(entry)):
                yield Word(entry, features, each, self._tables)

    def _kept(self, entries: Iterable[Entry], budget: Budget) -> Iterator[Word]:
        """The same for entries that the inventory keeps."""
        for entry in entries:
            if id(entry) not in self._words:
                self._words[id(entry)] = list(self.of_entries([entry], budget))
            yield from self._words[id(entry)]

    def _may_mean(self, entry: Entry, predicate: str) -> bool:
        """A quick test, whatever its features."""
        stated = (self._stated[each.number] for each in self.contributions.about_word(entry))
        own = map(stated_predicate, entry.means)
        return predicate == entry.citation_form or predicate in own or predicate in stated

    def _listed(self, lemma: str, budget: Budget) -> list[Entry]:
        if (lemma, None) not in self._entries:
            found: dict[int, Entry] = {}
            for entry in (*self._lexemes.entries(lemma), *self._own(lemma)):
                budget.work(20)
                found[id(entry)] = entry
            self._entries[lemma, None] = list(found.values())
        return self._entries[lemma, None]

    def _of_category(self, lemma: str, category: str, budget: Budget) -> list[Entry]:
        """Those of a lemma, without the cost of making its verbs for the sake of its particle."""
        if (lemma, category) not in self._entries:
            budget.work(100)
            if lemma in self._lexemes.stems:
                entries = self._listed(lemma, budget)
            else:
                forms = self._lexemes.forms(lemma, category) or [lemma]
                entries = [entry for form in forms for entry in self._vocabulary.lookup(form)]
            wanted = (lemma, category)
            self._entries[wanted] = [e for e in entries if (e.citation_form, e.category) == wanted]
        return self._entries[lemma, category]

    def _own(self, lemma: str) -> list[Entry]:
        """Those whose form is the lemma. Patterns and word tables know no others of a lemma."""
        return [entry for entry in self._vocabulary.lookup(lemma) if entry.citation_form == lemma]

    def _fixed(self, entry: Entry) -> set[str]:
        """The tested features that no rule, frame or variable of the entry can settle."""
        linked = {name for name, value in entry.features if value.variable or value.features}
        return self._unmentioned[entry.category] - linked

    @cached_property
    def _unmentioned(self) -> defaultdict[str, set[str]]:
        """For each category, the features that statements test and its mothers do not name."""
        grammar = self._grammar
        tested = (each for statement in grammar.meanings for each in statement.descriptions)
        found: defaultdict[str, set[str]] = defaultdict(set)
        for category, features, _ in tested:
            found[category].update(dict(features))
        for daughter in (daughter for rule in grammar.rules for daughter in rule.daughters):
            for category in daughter.categories or list(found):
                found[category] = (
                    set() if daughter.selected else found[category] - dict(daughter.features).keys()
                )
        for start in grammar.starts:
            found[start.description.category].clear()
        return found
