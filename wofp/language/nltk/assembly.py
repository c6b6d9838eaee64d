"""Makes phrases, words and a start of the productions that were read."""

from wofp.errors import Place, error, warning
from wofp.grammar.features import Description, Features, is_literal
from wofp.grammar.lexicon import Lexicon, Reading, Word
from wofp.grammar.model import FeatureDeclaration, Grammar
from wofp.grammar.rules import Rule, Start
from wofp.grammar.terms import is_closed, terms_in
from wofp.language.nltk.probabilities import (
    Production,
    probability_faults,
    with_best_probabilities,
)
from wofp.language.nltk.productions import ProductionReader
from wofp.language.nltk.repeats import without_repeats
from wofp.language.nltk.values import truth_features, with_truth_values


class Assembler:
    """Adds the faults that show only in the whole grammar to the reader's problems."""

    def __init__(self, read: ProductionReader) -> None:
        self._read = read
        self._truth: set[str] = set()

    def grammar(self) -> Grammar:
        productions = self._read.productions
        if self._read.probabilistic:
            # The sum of a left-hand side may lack a line that was not read.
            self._read.problems += () if self._read.unread else probability_faults(productions)
            productions = with_best_probabilities(productions)
        if self._read.features is not None and self._read.features.has_numbers:
            start = [self._read.start.features] if self._read.start else []
            stated = ([p.mother.features, *(d.features for d in p.daughters)] for p in productions)
            self._truth = truth_features([start, *stated])
        rules: list[Rule] = []
        words: list[Word] = []
        for mother, daughters, place, probability in filter(self._can_match, productions):
            mother = mother._replace(features=self._completed(mother.category, mother.features))
            if len(daughters) == 1 and is_literal(daughters[0].categories[0]):
                reading = Reading(mother, probability=probability)
                words.append(Word(daughters[0].categories[0][1:-1], reading, daughters[0].place))
                continue
            if self._read.features is not None:
                daughters = [
                    d._replace(features=self._completed(d.categories[0], d.features))
                    for d in daughters
                ]
            head = 0 if len(daughters) == 1 else None
            rules.append(
                Rule(mother, tuple(daughters), head, True, place=place, probability=probability)
            )
        kept, warnings = without_repeats(rules, (word.reading.description for word in words))
        self._read.problems += warnings
        names = self._read.features.names if self._read.features else ()
        return Grammar(
            starts=self._starts(),
            rules=kept,
            lexicon=Lexicon(tuple(words), exact_tokens=True),
            features={name: FeatureDeclaration(name) for name in names},
            files=(self._read.file,),
        )

    def _can_match(self, production: Production) -> bool:
        """Whether none of its terminals is blank. One that is gets a warning."""
        for daughter in production.daughters:
            literal = daughter.categories[0]
            if is_literal(literal) and not literal[1:-1].strip():
                message = f"`{literal}` is no empty rule but a word that no sentence has"
                mend = "for an empty rule, write nothing there, as in `A -> 'a' |`"
                self._read.problems.append(warning("empty-word", message, daughter.place, mend))
                return False
        return True

    def _starts(self) -> tuple[Start, ...]:
        start = self._read.start or self._read.first
        if start is None or not self._read.productions:
            if not self._read.problems:
                message, mend = "the file has no productions", "write one as `S -> NP VP`"
                place = Place(self._read.file)
                self._read.problems.append(error("empty-grammar", message, place, mend))
            return ()
        category, features, place = start
        if self._read.start is None and not all(is_closed(term) for _, term in terms_in(features)):
            message = "the start is this left-hand side, whose term no computed value is equal to"
            self._read.problems.append(
                warning("term-in-start", message, place, f"add `%start {category}`")
            )
        return (
            Start(Description(category, self._completed(category, features), place), place=place),
        )

    def _completed(self, category: str, features: Features) -> Features:
        if self._truth:
            features = with_truth_values(features, self._truth)
        return (
            self._read.features.with_defaults(category, features)
            if self._read.features
            else features
        )
