"""The semantic index: a grammar's lemmas by the predicates that they may have."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from wofp.engine.budget import Budget
from wofp.grammar.features import Description
from wofp.grammar.lexicon import Reading
from wofp.grammar.meaning import NOTHING
from wofp.parser import Parser
from wofp.workbench.generation.heads import atomic, may_unify
from wofp.workbench.generation.words import stated_predicate


class Lemmas:
    """It is made without any entry, and so may list too many. May raise `LimitError`."""

    def __init__(self, parser: Parser, budget: Budget) -> None:
        self._grammar = parser.grammar
        self._vocabulary = parser.vocabulary
        self._lexemes = parser.vocabulary.lexemes
        self._by_category: defaultdict[str, dict[str, None]] = defaultdict(dict)
        self._by_predicate: defaultdict[str, dict[str, None]] = defaultdict(dict)
        self._of_frames: defaultdict[str, set[str]] = defaultdict(set)
        """The predicates that a statement gives to the words with a frame."""
        self._index(budget)

    def of_category(self, category: str) -> Collection[str]:
        return self._by_category.get(category, ())

    def of_predicate(self, predicate: str) -> list[str]:
        """Those of which some entry may have this predicate, or none if it is `NOTHING`."""
        own = [predicate] if predicate else []
        return list(dict.fromkeys([*own, *self._by_predicate.get(predicate, ())]))

    def predicates(self) -> list[str]:
        """Those that the grammar names, and the lemmas that it gives no other."""
        renamed = {lemma for lemmas in self._by_predicate.values() for lemma in lemmas}
        lemmas = {lemma for own in self._by_category.values() for lemma in own}
        return sorted((lemmas - renamed | self._by_predicate.keys()) - {NOTHING})

    def _index(self, budget: Budget) -> None:
        for lemma, categories in self._vocabulary.index.lemmas.items():
            budget.work(1)
            for category in categories:
                forms = [lemma] if lemma else self._lexemes.forms(None, category)
                self._by_category[category] |= dict.fromkeys(forms)
        stems: dict[str, list[Reading]] = {}
        for lemma in self._lexemes.stems:
            budget.work(10)
            readings = stems[lemma] = self._readings(lemma)
            for category in dict.fromkeys(reading.description.category for reading in readings):
                self._by_category[category][lemma] = None
        self._index_statements(stems)
        self._index_listed(budget)
        affixes = [a.reading for slot in self._grammar.lexicon.slots.values() for a in slot.affixes]
        of_affixes = self._predicates(affixes)
        for lemma, readings in stems.items():
            for predicate in self._predicates(readings) | of_affixes:
                self._by_predicate[predicate][lemma] = None

    def _index_statements(self, stems: dict[str, list[Reading]]) -> None:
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

    def _index_listed(self, budget: Budget) -> None:
        """The listed words that get a predicate from a `means` clause or through a frame."""
        index = self._vocabulary.index
        for part, lemmas in index.users.items():
            budget.work(5)
            for predicate in sorted(self._predicates([index.parts[part]])):
                self._by_predicate[predicate] |= dict.fromkeys(lemmas.splitlines())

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
