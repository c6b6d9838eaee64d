"""The words that could stand in the place of a given one: mostly other forms of its lemma.

A verb has hundreds of entries, which take longer to make than a sentence takes to parse. So the
forms of such a word are chosen from its table of inflections, and the likely ones come first.
"""

from collections.abc import Container, Iterator, Sequence
from enum import Enum, auto
from os.path import commonprefix
from typing import TYPE_CHECKING, NamedTuple

from wofp.grammar.features import CATEGORY
from wofp.grammar.lexicon import Entry, Scan
from wofp.grammar.model import Grammar
from wofp.workbench.explain.edits import Span, by_word
from wofp.workbench.explain.forms import Forms
from wofp.workbench.explain.lexemes import (
    asked,
    differences,
    leaves,
    letters_apart,
    markedness,
    own_names,
    positional,
    unlikeness,
    values_of,
)

if TYPE_CHECKING:
    from wofp.lexicon import Vocabulary

_MANY_ENTRIES = 60
_MOST_DIFFERENCES = 2
"""For a lemma with many entries. One with few may differ in one feature more."""
_LONGEST_ENDING = 2
_ANOTHER_WORD = 4
_WITH_FORMS = 2
_PER_MARKED = 2
_SELECTING, _SELECTED = 2, 9
"""The size of the step to another lemma: to an auxiliary, and to a governed preposition."""


class Tier(Enum):
    """Which substitutes are meant. No substitute is in two tiers."""

    FEW = auto()
    """Those of a lemma with few entries, and the other lemmas that the sentence asks for."""
    LIKELY = auto()
    """Of a lemma with many, the forms whose new values some other word has or asks for."""
    UNLIKELY = auto()
    CLASS = auto()
    """For a word that is an argument by itself, the like words of its class."""


class Substitute(NamedTuple):
    entry: Entry
    given: list[Entry]
    """The entries of the given word that come closest to it."""
    size: int
    """Roughly the letters that change, and one more for each further feature."""
    is_another_word: bool = False
    """Whether it has only its class in common with the given word."""


class Substitutes:
    """Finds them for the words of one sentence."""

    def __init__(self, grammar: Grammar, vocabulary: "Vocabulary", scan: Scan) -> None:
        self.forms = Forms(vocabulary, scan)
        self._grammar = grammar
        self._positional = positional(grammar)
        self._vocabulary = vocabulary
        self._scan = scan
        self._words = by_word(scan)
        self._found: dict[tuple[Tier, tuple[int, ...]], list[Substitute]] = {}

    def of(self, entries: Sequence[Entry], *tiers: Tier) -> list[Substitute]:
        """The substitutes for a word that has these entries."""
        found = []
        for tier in tiers:
            key = (tier, tuple(map(id, entries)))
            if key not in self._found:
                self._found[key] = list(self._of(entries, tier))
            found += self._found[key]
        return found

    def by_word(self, *tiers: Tier) -> dict[Span, list[Substitute]]:
        """Those of each word of the sentence that has any."""
        found = {span: self.of(entries, *tiers) for span, entries in self._words.items()}
        return {span: substitutes for span, substitutes in found.items() if substitutes}

    def _of(self, entries: Sequence[Entry], tier: Tier) -> Iterator[Substitute]:
        given = {entry.form for entry in entries}
        lexemes: dict[tuple[str, str | None], list[Entry]] = {}
        for entry in entries:
            lexemes.setdefault((entry.category, entry.lemma), []).append(entry)
        others = [m.entry for m in self._scan.matches if m.entry.form not in given]
        for (category, lemma), own in lexemes.items():
            forms = [f for f in self._vocabulary.lexemes.forms(lemma, category) if f not in given]
            # Of two forms that are equally near, the one that names the lemma is the plainer.
            forms.sort(key=lambda form: form != lemma)
            if lemma is None:
                forms = [form for form in forms if _differ_in_ending(form, own[0].form)]
            if tier is Tier.CLASS:
                if not own[0].frame and len(own) == len(entries):
                    yield from self._of_its_class(own, others, {*given, *forms})
                continue
            if tier is Tier.FEW:
                yield from self._other_lemmas(own, others)
            if lemma is None or len(forms) * len(own) <= _MANY_ENTRIES:
                is_rare = min(entry.cost for entry in own) > min(e.cost for e in entries) + 1
                found = self._among_few(own, forms) if tier is not Tier.LIKELY else []
                plain = [] if is_rare else _undominated(found, others)
                yield from (each for each in found if (each in plain) == (tier is Tier.FEW))
            elif tier is not Tier.FEW:
                # A word that is also a determiner or the like is seldom meant as this one.
                is_rare = any(
                    _frame_name(e) is None and not e.cost for e in entries if e not in own
                )
                likely = set() if is_rare and own[0].frame else self._likely(own, others)
                forms = [form for form in forms if (form in likely) == (tier is Tier.LIKELY)]
                entered = [
                    entry for form in forms for entry in self.forms.entries(form, lemma, category)
                ]
                yield from map(
                    self._marked, _paired(own, entered, _MOST_DIFFERENCES, self._positional)
                )

    def _marked(self, substitute: Substitute) -> Substitute:
        """Where the given word is silent, the plainest value is meant: "bin" before "sei"."""
        stated = dict(substitute.given[0].features)
        more = _PER_MARKED * markedness(self._grammar, substitute.entry, stated)
        return substitute._replace(size=substitute.size + more)

    def _among_few(self, own: list[Entry], forms: list[str]) -> list[Substitute]:
        form, category, lemma = own[0].form, own[0].category, own[0].lemma
        listed = [entry for other in forms for entry in self.forms.entries(other, lemma, category)]
        affixed = self._vocabulary.lexemes.neighbours(lemma, form) if lemma else []
        affixed = [entry for entry in affixed if entry.form != form and entry.category == category]
        return [
            *_paired(own, listed, _MOST_DIFFERENCES + 1),
            *_paired(own, affixed, _MOST_DIFFERENCES),
        ]

    def _of_its_class(
        self, own: list[Entry], others: list[Entry], tried: set[str]
    ) -> Iterator[Substitute]:
        wanted = {name for entry in others for name, _ in asked(entry)}
        arguments = values_of(
            pair for e in others for _, v in e.features for pair in v.features or ()
        )
        if own[0].guessed or own[0].category not in arguments.get(CATEGORY, ()):
            return
        words = [
            entry
            for entry in self.forms.closed_class(own[0].category)
            if entry.form not in tried and entry.form.islower() == own[0].form.islower()
        ]
        for each in _paired(own, words, _MOST_DIFFERENCES):
            if wanted.issuperset(differences(each.given[0], each.entry)):
                # A word with forms of its own is less often a stopgap for its whole class.
                size = _ANOTHER_WORD + _WITH_FORMS * (own[0].lemma is not None)
                yield each._replace(size=size, is_another_word=True)

    def _likely(self, own: list[Entry], others: list[Entry]) -> set[str]:
        word = own[0]
        table = self.forms.inflections(word.lemma or "", word.category)
        given = [entry for entry in table if entry.form == word.form]
        # A word of its own category has values of its own, and none to agree with.
        values = values_of(
            leaf
            for other in others
            for leaf in (
                asked(other) if other.category == word.category else leaves(other.features)
            )
        )
        # What no word settles may be settled by a rule, as is the person of a noun.
        unsettled = {name for e in own for name, value in asked(e) if not value.atoms}

        def is_wanted(entry: Entry, name: str) -> bool:
            atoms = dict(entry.features)[name].atoms or ()
            return not values[name].isdisjoint(atoms) if name in values else name in unsettled

        return {
            entry.form
            for entry in table
            for reading in given
            if (names := differences(reading, entry))
            if all(name in dict(entry.features) and is_wanted(entry, name) for name in names)
        }

    def _other_lemmas(self, own: list[Entry], others: list[Entry]) -> Iterator[Substitute]:
        """If a feature names the word's lemma, the words that its other values name."""
        for name in dict.fromkeys(name for entry in own for name in own_names(entry)):
            selecting = [e for e in own if name in dict(asked(e))]
            named = selecting or own
            stated = (leaf for e in others for leaf in (e.features if selecting else asked(e)))
            for lemma in sorted(values_of(stated).get(name, set()) - {own[0].citation_form}):
                for entry in self._counterparts(named, name, lemma):
                    if given := [e for e in named if _frame_name(e) == _frame_name(entry)]:
                        least = min(unlikeness(e, entry) for e in given)
                        given = [e for e in given if unlikeness(e, entry) == least]
                        yield Substitute(entry, given, _SELECTING if selecting else _SELECTED)

    def _counterparts(self, own: list[Entry], name: str, lemma: str) -> Iterator[Entry]:
        """The entries of another lemma that `name` names, inflected as closely as may be."""
        category = own[0].category
        table = self.forms.inflections(lemma, category)
        if not table:
            yield from (
                e for e in self.forms.entries(lemma, None, category) if name in own_names(e)
            )
            return
        # Of two readings of a form the cheaper is meant, and of two like forms the earlier.
        cheapest = min(entry.cost for entry in own)
        closest = (
            min(table, key=lambda other: len(differences(entry, other)))
            for entry in own
            if entry.cost == cheapest
        )
        for form in dict.fromkeys(other.form for other in closest):
            yield from (
                e for e in self.forms.entries(form, lemma, category) if name in own_names(e)
            )


def _paired(
    own: list[Entry], others: list[Entry], most: int, free: Container[str] = ()
) -> Iterator[Substitute]:
    """Each other entry that has a like frame, and at `most` so many differences not `free`."""
    by_frame: dict[object, list[Entry]] = {}
    for entry in own:
        by_frame.setdefault(_takes(entry), []).append(entry)
    for other in others:
        alike = [(unlikeness(entry, other), entry) for entry in by_frame.get(_takes(other), ())]
        least = min((counts for counts, _ in alike if counts[0]), default=None)
        given = [entry for counts, entry in alike if counts == least]
        if least and sum(name not in free for name in differences(given[0], other)) <= most:
            yield Substitute(other, given, letters_apart(given[0].form, other.form) + least[0] - 1)


def _undominated(found: list[Substitute], others: list[Entry]) -> list[Substitute]:
    """Without those that only add to another's changes some that no other word cares about."""
    category = found[0].entry.category if found else ""
    known = {name for e in others if e.category != category for name, _ in leaves(e.features)}
    changes = [
        {(n, dict(each.entry.features).get(n)) for n in differences(each.given[0], each.entry)}
        for each in found
    ]
    return [
        each
        for each, own in zip(found, changes, strict=True)
        if not any(less < own and known.isdisjoint(dict(own - less)) for less in changes)
    ]


def _takes(entry: Entry) -> tuple[tuple[str, str | None], ...]:
    """The frame without its features, which vary with the form."""
    return tuple((a.function, a.role) for a in entry.frame.arguments) if entry.frame else ()


def _frame_name(entry: Entry) -> str | None:
    return entry.frame.name if entry.frame else None


def _differ_in_ending(form: str, other: str) -> bool:
    """Whether two words that name no lemma look like forms of one.

    >>> _differ_in_ending("dem", "der"), _differ_in_ending("dog", "cat")
    (True, False)
    """
    stem = len(commonprefix([form, other]))
    return stem >= max(1, len(form) - _LONGEST_ENDING, len(other) - _LONGEST_ENDING)
