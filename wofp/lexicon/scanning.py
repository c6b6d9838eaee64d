"""From a sentence to the parser's input: its tokens, its words and their entries."""

from bisect import bisect
from collections.abc import Callable, Sequence
from functools import partial

from wofp.grammar.lexicon import Entry, Match, Scan
from wofp.grammar.model import Grammar
from wofp.lexicon.cutting import SIGN, Cutter, Part
from wofp.lexicon.finding import WordFinder
from wofp.lexicon.tokeniser import FINAL_MARKS, FOREIGN_MARKS, Tokeniser, is_letter, standardise
from wofp.text.tokens import GivenToken

Input = str | Sequence[GivenToken]
"""A sentence as it is typed, or the tokens that a file gives for it."""

STOPS = (".", "?", "!")
OPENING_MARKS = ("¿", "¡")
QUOTES = ('"', "'")
OPENERS = frozenset((*FINAL_MARKS, ":", *QUOTES))
"""The tokens after which a sentence may begin within another."""

_as_match: Callable[[tuple[int, int, Entry]], Match] = partial(tuple.__new__, Match)
"""This is several times faster than a named tuple's own constructor."""


class Scanner:
    """Reads sentences for one grammar."""

    def __init__(self, grammar: Grammar, finder: WordFinder) -> None:
        self._exact = exact = grammar.lexicon.exact_tokens
        self._ignored = {standardise(token, exact) for token in grammar.lexicon.ignored}
        self._marks = {standardise(m, exact): m for start in grammar.starts for m in start.marks}
        self.finder = finder
        self._separators = dict.fromkeys(map(ord, grammar.lexicon.separators), " ")
        if any(start.marks or start.alone for start in grammar.starts):
            # A stop that no start names is a mark all the same, which `before` and `alone` refuse.
            for stop in STOPS:
                if stop not in self._marks and (
                    stop in self._ignored or self._is_idle(stop, STOPS)
                ):
                    self._marks[stop] = stop
        for foreign, plain in FOREIGN_MARKS.items():
            stated = foreign in self._marks or foreign in self._ignored
            if plain in self._marks and not stated and self._is_idle(foreign, FINAL_MARKS):
                self._marks[foreign] = self._marks[plain]
        self._clitics = frozenset(grammar.lexicon.clitics)
        self._cutter = Cutter(grammar.lexicon, finder.find)
        self._tokeniser = Tokeniser(self._is_listed, finder.lists, self._joins)

    def scan(self, sentence: Input, guess: bool) -> Scan:
        if not isinstance(sentence, str):
            return self._cut(self._look_up(self._given(sentence), guess), guess, given=True)
        spaced = sentence.translate(self._separators) if self._separators else sentence
        text = standardise(spaced, self._exact)
        tokens = text.split() if self._exact else self._tokeniser.split(text)
        scan = self._look_up(tokens, guess)
        signed = SIGN in text and not self._exact
        return self._cut(scan, guess) if signed or self._cutter.cuts_any else scan

    def _given(self, given: Sequence[GivenToken]) -> list[str]:
        """A file's own tokens. One of several words stays whole if the lexicon knows it so."""
        tokens: list[str] = []
        for form, words in given:
            initial = not self._exact and not any(is_letter(token[0]) for token in tokens)
            whole = standardise(form, self._exact)
            if self._is_known(whole, initial):
                tokens.append(whole)
            elif words:
                tokens += filter(None, (standardise(word, self._exact) for word in words))
            else:
                # A grammar that ignores `:`, `-` and `)` also ignores the token `:-)`.
                pieces = [] if self._exact else self._tokeniser.split(whole)
                known = all(p in FINAL_MARKS or self._is_known(p, initial) for p in pieces)
                tokens += pieces if pieces and known else filter(None, [whole])
        return tokens

    def _is_known(self, token: str, initial: bool) -> bool:
        punctuation = token in self._ignored or token in self._marks
        return bool(token) and (punctuation or bool(self.finder.find(token, initial, False)))

    def _cut(self, scan: Scan, guess: bool, given: bool = False) -> Scan:
        """The scan with the parts of its words. A `given` token is cut only if it is unknown."""
        initial = self._initial(scan.tokens, scan.positions)
        longer = {w for a, b, e in scan.matches if b > a + 1 and not e.guessed for w in range(a, b)}
        parts: dict[int, list[Part]] = {}
        for word, position in enumerate(scan.positions):
            token, capital = scan.tokens[position], position in initial
            if not (self._cutter.cuts_any or (SIGN in token and not self._exact)):
                continue
            if given:
                own = self._cutter.given_parts(token, capital)
            elif word in longer:
                own = self._cutter.known_parts(token, capital)
            else:
                own = self._cutter.parts(token, capital, guess)
            if own:
                parts[word] = own
        if not parts:
            return scan
        from wofp.lexicon.lattice import joined, lattice

        return lattice(scan, parts, list(joined(scan, parts, initial, self.finder)))

    def _look_up(self, tokens: list[str], guess: bool) -> Scan:
        start, end, mark = self._body(tokens)
        positions = [at for at in range(start, end) if tokens[at] not in self._ignored]
        initial = self._initial(tokens, positions)
        find, has_longer = self.finder.find, self.finder.has_longer
        found: list[tuple[int, int, Entry]] = []
        unknown: list[int] = []
        covered = known = 0
        for word, position in enumerate(positions):
            capital = position in initial
            if has_longer:
                longer = self.finder.find_longer(tokens, position, capital, guess)
                for last, entries in longer.items():
                    end = bisect(positions, last)
                    if entries and positions[end - 1] == last:
                        found += [(word, end, entry) for entry in entries]
                        covered = max(covered, end)
                        known = known if entries[0].guessed else max(known, end)
            entries = find(tokens[position], capital, guess and word >= known)
            for entry in entries:
                found.append((word, word + 1, entry))  # noqa: PERF401
            if not entries and word >= covered:
                unknown.append(position)
        matches = tuple(map(_as_match, found))
        return Scan(tuple(tokens), tuple(positions), matches, mark, tuple(unknown))

    def _is_listed(self, token: str, marks: str) -> bool:
        if token in self._clitics and not self.finder.is_listed(SIGN, SIGN):
            return False
        return token in self._ignored or token in self._marks or self.finder.is_listed(token, marks)

    def _joins(self, sign: str, word: str) -> bool:
        """Whether a sign is no token, but marks a cut before or after this word."""
        if sign == SIGN:
            return not (self._is_listed(sign, sign) or self.finder.find(sign, False, False))
        return sign == "-" and SIGN + word in self._clitics

    def _is_idle(self, token: str, among: tuple[str, ...]) -> bool:
        """Whether this is everyday punctuation that the grammar has no word for."""
        if self._exact or token not in among or self.finder.is_listed(token, token):
            return False
        # The marks of other scripts are words for a pattern that takes any token.
        return token.isascii() or token == "…" or not self.finder.find(token, False, False)

    def _body(self, tokens: list[str]) -> tuple[int, int, str | None]:
        """Where the words are, within quotes and before the final punctuation; and its mark."""
        end, mark, quoted = len(tokens), None, False
        opened = end > 2 and self._is_idle(tokens[0], QUOTES)
        while end:
            token = tokens[end - 1]
            if token in self._marks:
                # Of "?!" the first counts, but of `?".` the last.
                if mark is None or tokens[end] in self._marks:
                    mark = self._marks[token]
            elif opened and not quoted and end > 1 and token == tokens[0]:
                quoted = True
            elif token not in self._ignored and not self._is_idle(token, FINAL_MARKS):
                break
            end -= 1
        start = int(quoted)
        opening = start < end and self._is_idle(tokens[start], OPENING_MARKS)
        return start + opening, end, mark

    def _initial(self, tokens: Sequence[str], positions: Sequence[int]) -> set[int]:
        """The positions at which a capital may be that of a sentence."""
        if self._exact:
            return set()
        found = {0}
        for at in positions:
            if is_letter(tokens[at][0]):
                found = {at}
                break
        if not OPENERS.isdisjoint(tokens):
            found.update(at for at in positions if at and tokens[at - 1] in OPENERS)
        return found
