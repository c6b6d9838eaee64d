"""A grammar's words by what they can mean."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial

from wofp.engine.budget import Budget
from wofp.engine.tables.alternatives import WordOrder
from wofp.engine.tables.tables import Tables
from wofp.engine.tables.terms import Label
from wofp.grammar.constraints import SELF
from wofp.grammar.features import Description, Features, Value
from wofp.grammar.frames import Frame
from wofp.grammar.lexicon import Affix, Entry, Reading
from wofp.grammar.meaning import NOTHING, Contribution
from wofp.parser import Parser
from wofp.results.meaning.contributions import Contributions
from wofp.workbench.generation.heads import atomic, may_unify
from wofp.workbench.generation.possibilities import possible, properties_of
from wofp.workbench.generation.signs import FIRST_ARGUMENT

CLOSED_CLASS = 300
"""A category with more lemmas is not searched for particles, expletives and their like."""


class Word:
    """An entry with one of the contributions that it may make, and the features that go with it."""

    def __init__(
        self,
        entry: Entry,
        features: Features,
        label: Label,
        contribution: Contribution,
        order: WordOrder,
    ) -> None:
        self.entry = entry
        self.label = label
        self.contribution = contribution
        self.order = order
        self.values = dict(features)
        self.frame = entry.frame or Frame("")
        self.predicate = stated_predicate(contribution) or NOTHING
        self.properties = properties_of(contribution.properties, features)

    def fits(self, description: Description) -> bool:
        """Whether it can have the category and the atoms of a description."""
        return self.entry.category == description.category and may_unify(
            self.values, description.features
        )

    @cached_property
    def proxy(self) -> str:
        """The name of what it stands for, if it has no node."""
        own, frame, stated = self.contribution, self.frame, self.contribution.value_of(SELF)
        names = [stated] if isinstance(stated, str) else []
        names += [e.value for e in own.equations if e.name == SELF and isinstance(e.value, str)]
        functions = [argument.function for argument in frame.arguments]
        names += [s.complement for s in frame.sharings if s.complement in functions]
        names += [f for f in functions if f not in own.targets() and f not in own.vacuous]
        return names[0] if names else FIRST_ARGUMENT

    @cached_property
    def complement(self) -> tuple[str, Value] | None:
        """The function and the description of its proxy, if that is an argument of its frame."""
        for function, value, *_ in self.frame.arguments:
            if function == self.proxy:
                return function, self.values.get(function, value)
        return None


def stated_predicate(contribution: Contribution) -> str | None:
    """A word that stands for something else has no predicate either."""
    return NOTHING if isinstance(contribution.value_of(SELF), str) else contribution.predicate


class Inventory:
    """Nothing here depends on a graph. Entries are made for a lemma when it is first needed."""

    def __init__(self, parser: Parser, tables: Tables) -> None:
        self.contributions = Contributions(parser.grammar.meanings)
        self._grammar = parser.grammar
        self._vocabulary = parser.vocabulary
        self._lexemes = parser.vocabulary.lexemes
        self._tables = tables
        self._listed: dict[str, list[Word]] = {}
        self._by_category: defaultdict[str, dict[str, None]] = defaultdict(dict)
        self._by_predicate: defaultdict[str, dict[str, None]] = defaultdict(dict)
        self._closed: dict[Description, list[Word]] = {}
        self._index()

    def lemmas(self, predicate: str) -> list[str]:
        """Those of which some entry may have this predicate, or none if it is `NOTHING`."""
        own = [predicate] if predicate else []
        return list(dict.fromkeys([*own, *self._by_predicate.get(predicate, ())]))

    def predicates(self) -> list[str]:
        """Those that the grammar names, and the lemmas that it gives no other."""
        renamed = {lemma for lemmas in self._by_predicate.values() for lemma in lemmas}
        lemmas = {lemma for own in self._by_category.values() for lemma in own}
        return sorted((lemmas - renamed | self._by_predicate.keys()) - {NOTHING})

    def words(
        self, lemma: str, wanted: Features = (), admits: Callable[[Affix], bool] | None = None
    ) -> Iterator[Word]:
        """The words of a lemma. `wanted` and `admits` only narrow down those with affixes."""
        if lemma in self._lexemes.stems:
            yield from self.of_entries(self._lexemes.entries(lemma, wanted, admits))
            return
        if lemma not in self._listed:
            # Patterns and word tables know a form, but not the other forms of its lemma.
            alone = (e for e in self._vocabulary.lookup(lemma) if (e.lemma or e.form) == lemma)
            entries = dict.fromkeys([*self._lexemes.entries(lemma), *alone])
            self._listed[lemma] = list(self.of_entries(entries))
        yield from self._listed[lemma]

    def has_form(self, entry: Entry) -> bool:
        """Whether the form of an entry is among those that its lemma leads to."""
        lemma = entry.lemma or entry.form
        if lemma in self._lexemes.stems:
            return True
        return any(
            (e.form, e.category) == (entry.form, entry.category)
            for e in (word.entry for word in self.words(lemma))
        )

    def of_entries(self, entries: Iterable[Entry]) -> Iterator[Word]:
        for entry in entries:
            of_word = partial(self.contributions.of_word, entry)
            for each, features in possible(of_word, entry.features, self._fixed(entry)):
                label = self._tables.label(entry.category, features)
                if label is not None:
                    yield Word(
                        entry, features, label, each, self._tables.word_orders.of(entry.types)
                    )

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

    def closed_class(self, description: Description, budget: Budget) -> list[Word]:
        """The words that unify with a description, unless its category is an open class."""
        if description not in self._closed:
            lemmas = self._by_category.get(description.category, {})
            found: list[Word] = []
            for lemma in lemmas if len(lemmas) <= CLOSED_CLASS else ():
                if lemma not in self._listed:
                    self._listed[lemma] = list(self.words(lemma))
                budget.work(5 * len(self._listed[lemma]))
                found += (word for word in self._listed[lemma] if word.fits(description))
            self._closed[description] = found
        return self._closed[description]

    def _index(self) -> None:
        for lemma, categories in self._vocabulary.index.lemmas.items():
            for category in categories:
                forms = [lemma] if lemma else self._lexemes.forms(None, category)
                self._by_category[category] |= dict.fromkeys(forms)
        stems = {lemma: self._readings(lemma) for lemma in self._lexemes.stems}
        for lemma, readings in stems.items():
            for category in dict.fromkeys(reading.description.category for reading in readings):
                self._by_category[category][lemma] = None
        self._index_statements(stems)
        self._index_forms()
        affixes = [a.reading for slot in self._grammar.lexicon.slots.values() for a in slot.affixes]
        of_affixes = self._predicates(affixes)
        for lemma, readings in stems.items():
            for predicate in self._predicates(readings) | of_affixes:
                self._by_predicate[predicate][lemma] = None

    def _index_statements(self, stems: dict[str, list[Reading]]) -> None:
        self._of_frames: defaultdict[str, set[str]] = defaultdict(set)
        for statement in self._grammar.meanings:
            predicate = stated_predicate(statement.contribution)
            if statement.kind != "word" or predicate is None:
                continue
            if statement.names:
                self._by_predicate[predicate] |= dict.fromkeys(statement.names)
            elif statement.frames:
                for names in statement.frames:
                    self._of_frames[names[0]].add(predicate)
            else:
                for description in statement.descriptions:
                    self._by_predicate[predicate] |= self._described(description, stems)
        for description, variants, _ in self._grammar.lexicon.refinements:
            for predicate in self._predicates(variants):
                self._by_predicate[predicate] |= self._by_category[description.category]

    def _described(
        self, description: Description, stems: dict[str, list[Reading]]
    ) -> dict[str, None]:
        """The lemmas of its category, without the stems to which nothing gives its atoms."""
        lexicon = self._grammar.lexicon
        added = [affix.reading for slot in lexicon.slots.values() for affix in slot.affixes]
        added += [variant for each in lexicon.refinements for variant in each.variants]

        def stated(readings: Sequence[Reading]) -> set[str]:
            uses = [use for reading in readings for uses in reading.valency for use in uses]
            groups = [each.description.features for each in readings] + [u.features for u in uses]
            groups += [lexicon.frames[u.name].features for u in uses if u.name in lexicon.frames]
            return {n for own in groups for n, v in own if may_unify({n: v}, wanted)}

        wanted = atomic(description.features)
        lacking = dict(wanted).keys() - stated(added)
        lemmas = self._by_category[description.category]
        return {
            each: None for each in lemmas if each not in stems or lacking <= stated(stems[each])
        }

    def _index_forms(self) -> None:
        """The listed words that get a predicate from a `means` clause or through a frame."""
        index = self._vocabulary.index
        special = {
            n: found for n, part in index.parts.items() if (found := self._predicates([part]))
        }
        for form, records in index.records.items() if special else ():
            for part in {part for _, chain in records for part in chain if part in special}:
                lemmas = dict.fromkeys(e.lemma or e.form for e in self._vocabulary.lookup(form))
                for predicate in special[part]:
                    self._by_predicate[predicate] |= lemmas

    def _readings(self, lemma: str) -> list[Reading]:
        """Those of its stems and of their classes."""
        assert self._vocabulary.morphology is not None
        lineage, stems = self._vocabulary.morphology.slots.lineage, self._lexemes.stems[lemma]
        classes = [each.reading for stem in stems for each in lineage(stem.stem_class)]
        return [*classes, *(reading for stem in stems for reading in stem.readings)]

    def _predicates(self, readings: Sequence[Reading]) -> set[str]:
        stated = {stated_predicate(each) for reading in readings for each in reading.means}
        frames = {use.name for reading in readings for uses in reading.valency for use in uses}
        found = {predicate for predicate in stated if predicate is not None}
        return found.union(*(self._of_frames.get(name, ()) for name in frames))
