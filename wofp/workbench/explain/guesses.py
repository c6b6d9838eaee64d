"""The words that the lexicon can only guess, and those of them that misinflect a known lemma."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice, product
from typing import NamedTuple

from wofp.grammar.lexicon import Entry
from wofp.lexicon import Vocabulary
from wofp.results.analysis import Analysis
from wofp.workbench.explain.edits import by_word, with_entries
from wofp.workbench.explain.lexemes import differences, markedness
from wofp.workbench.explain.mendings import Mending
from wofp.workbench.explain.reasons import Reason
from wofp.workbench.explain.trials import Trials
from wofp.workbench.quoting import quote

_LONGEST_AFFIX = 2
_SHORTEST_STEM = 3
_LONG_STEM = 4
_MOST_FORMS = 4
_WITNESSES = 400
"""How many listed forms are looked at to see whether some letters are an affix."""


class Guessed(NamedTuple):
    """A word that an analysis has only by a guess."""

    positions: tuple[int, ...]
    entry: Entry


def guessed_words(analysis: Analysis) -> list[Guessed]:
    words = (node for node in analysis.tree.walk() if node.guessed)
    return sorted(Guessed(word.positions, word.entry) for word in words if word.entry)


def misinflected_words(trials: Trials) -> Iterator[Mending]:
    """The guessed words in whose place the like form of a known lemma parses."""
    scan = trials.scan
    for (start, end), entries in trials.in_time(by_word(scan).items()):
        at = scan.positions[start:end]
        typed = scan.text(at)
        if typed.isupper() or not all(entry.guessed for entry in entries):
            continue
        for known in islice(_known_forms(trials, typed, entries), _MOST_FORMS):
            others = trials.forms.entries(known.form, known.lemma, known.category)
            if best := trials.best(with_entries(scan, start, end, others)):
                text = f'{quote(at, scan.tokens)} is not a form of "{known.lemma}"'
                if typed.lower() == known.form.lower():
                    text = f"{quote(at, scan.tokens)} is not written so"
                reason = Reason("morphology", text, at, known.place)._replace(
                    remedy=f'the word is "{known.form}"', replacement=known.form, replaced=at
                )
                yield Mending("guess", best.cost, (reason,))
                break


class _Known(NamedTuple):
    """A listed form, after what speaks against taking a guessed word for it."""

    differences: int
    cost: int
    unstated: int
    """How many values of the guess the form says nothing of."""
    markedness: int
    entry: Entry


def _known_forms(trials: Trials, typed: str, guesses: list[Entry]) -> Iterator[Entry]:
    """The listed forms that are what a guess takes the word for, the closest first."""
    found = list(_forms_of(trials, _with_lemmas(trials.parser.vocabulary, typed, guesses)))
    if all(each.differences for each in found):
        found += _forms_of(trials, _with_another_ending(trials, typed, guesses))
    found.sort(key=lambda each: (each.differences, each.cost, each.unstated, each.markedness))
    closest = (each.entry for each in found if each.differences == found[0].differences)
    return iter({entry.form: entry for entry in closest}.values())


def _forms_of(trials: Trials, guesses: Iterable[Entry]) -> Iterator[_Known]:
    for guess in guesses:
        for form in trials.forms.inflections(guess.lemma or "", guess.category):
            if (clashing := len(differences(guess, form))) <= 1:
                stated = dict(form.features)
                unstated = sum(bool(v.atoms) and n not in stated for n, v in guess.features)
                marked = markedness(trials.grammar, form)
                yield _Known(clashing, guess.cost + form.cost, unstated, marked, form)


def _with_lemmas(vocabulary: Vocabulary, typed: str, guesses: list[Entry]) -> Iterator[Entry]:
    """The guesses, each with every lemma that it may be meant as a form of."""
    for guess in guesses:
        if guess.lemma and guess.lemma != typed:
            yield from (guess._replace(lemma=lemma) for lemma in _spellings(guess.lemma))
    for length in range(1, min(_LONGEST_AFFIX, len(typed) - _SHORTEST_STEM) + 1):
        shorter = vocabulary.scan(typed[:-length]).matches
        for guess in guesses:
            if _inflects(vocabulary, "", typed[:-length], typed[-length:], guess.category):
                yield guess._replace(lemma=typed[:-length])
            if _inflects(vocabulary, typed[:length], typed[length:], "", guess.category):
                yield guess._replace(lemma=typed[length:])
            # A guess may find the lemma only in a shorter form: "gehte", but "gehten".
            for _, _, base in shorter:
                if base.guessed and base.lemma and base.category == guess.category:
                    features = tuple(sorted((dict(base.features) | dict(guess.features)).items()))
                    both = guess._replace(features=features, cost=guess.cost + base.cost)
                    yield from (both._replace(lemma=each) for each in _spellings(base.lemma))


def _with_another_ending(trials: Trials, typed: str, guesses: list[Entry]) -> Iterator[Entry]:
    """The stem may be right, and the ending that of another class: "getrunkt", "getrunken"."""
    index = trials.parser.vocabulary.index
    inflected = [guess for guess in guesses if guess.lemma or guess.frame]
    stem = typed[: max(len(typed) - _LONGEST_AFFIX, _LONG_STEM)]
    # A form with the same last letter differs in its stem, and is likely to be another word.
    pattern = re.compile(f"^{re.escape(stem)}.*(?<!{re.escape(typed[-1])})$", re.MULTILINE)
    for length in range(len(stem), len(typed) + _LONGEST_AFFIX) if inflected else ():
        for form in pattern.findall(index.forms.get(length, "")):
            lemmas = {index.statements[number].lemma for number, _ in index.records[form]}
            for lemma, guess in product(sorted(filter(None, lemmas)), inflected):
                table = trials.forms.inflections(lemma, guess.category)
                if any(each.form == form and not differences(guess, each) for each in table):
                    yield guess._replace(lemma=lemma)


def _spellings(lemma: str) -> list[str]:
    """A guessed lemma, also without the letter that its ending has doubled.

    >>> _spellings("findeen")
    ['findeen', 'finden']
    """
    return list(dict.fromkeys([lemma, re.sub(r"(.)\1(?=.?$)", r"\1", lemma)]))


def _inflects(vocabulary: Vocabulary, prefix: str, stem: str, suffix: str, category: str) -> bool:
    """Whether the stem is a lemma, and some other lemma makes a form with the same affix."""
    forms = vocabulary.lexemes.forms
    if not forms(stem, category):
        return False
    affixed = (
        form
        for length in range(len(stem), len(stem) + 2 * _LONGEST_AFFIX)
        for form in vocabulary.index.forms.get(length, "").split("\n")
        if form.startswith(prefix) and form.endswith(suffix)
        if form[len(prefix) :][:1].isupper() == stem[0].isupper()
    )
    return any(
        form in forms(form.removeprefix(prefix).removesuffix(suffix), category)
        for form in islice(affixed, _WITNESSES)
    )
