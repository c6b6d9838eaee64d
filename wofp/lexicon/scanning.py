"""From a sentence to the parser's input: its tokens, its words and their entries."""

from wofp.grammar.lexicon import Match, Scan
from wofp.grammar.model import Grammar
from wofp.lexicon.finding import WordFinder
from wofp.lexicon.tokeniser import FINAL_MARKS, Tokeniser, is_letter, standardise

STOPS = (".", "?", "!")
QUOTES = ('"', "'")
OPENERS = (*FINAL_MARKS, ":", *QUOTES)
"""The tokens after which a sentence may begin within another."""


class Scanner:
    """Reads sentences for one grammar."""

    def __init__(self, grammar: Grammar, finder: WordFinder) -> None:
        self._exact = exact = grammar.lexicon.exact_tokens
        self._ignored = {standardise(token, exact) for token in grammar.lexicon.ignored}
        self._marks = {standardise(m, exact): m for start in grammar.starts for m in start.marks}
        self._finder = finder
        if any(start.marks or start.alone for start in grammar.starts):
            # A stop that no start names is a mark all the same, which `before` and `alone` refuse.
            for stop in STOPS:
                if stop not in self._marks and (
                    stop in self._ignored or self._is_idle(stop, STOPS)
                ):
                    self._marks[stop] = stop
        self._tokeniser = Tokeniser(self._is_listed)

    def scan(self, sentence: str, guess: bool) -> Scan:
        text = standardise(sentence, self._exact)
        tokens = text.split() if self._exact else self._tokeniser.split(text)
        start, end, mark = self._body(tokens)
        positions = [at for at in range(start, end) if tokens[at] not in self._ignored]
        initial = self._initial(tokens, positions)
        words = {position: word for word, position in enumerate(positions)}
        matches: list[Match] = []
        unknown: list[int] = []
        covered = known = 0
        for word, position in enumerate(positions):
            longer = self._finder.find_longer(tokens, position, position in initial, guess)
            for last, entries in longer.items():
                if entries and last in words:
                    end = words[last] + 1
                    matches += [Match(word, end, entry) for entry in entries]
                    covered = max(covered, end)
                    known = known if entries[0].guessed else max(known, end)
            guessing = guess and word >= known
            entries = self._finder.find(tokens[position], position in initial, guessing)
            matches += [Match(word, word + 1, entry) for entry in entries]
            if word >= covered and not entries:
                unknown.append(position)
        return Scan(tuple(tokens), tuple(positions), tuple(matches), mark, tuple(unknown))

    def _is_listed(self, token: str, marks: str) -> bool:
        return (
            token in self._ignored or token in self._marks or self._finder.is_listed(token, marks)
        )

    def _is_idle(self, token: str, among: tuple[str, ...]) -> bool:
        """Whether this is everyday punctuation that the grammar has no word for."""
        return not self._exact and token in among and not self._finder.is_listed(token, token)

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
        return int(quoted), end, mark

    def _initial(self, tokens: list[str], positions: list[int]) -> set[int]:
        """The positions at which a capital may be that of a sentence."""
        if self._exact:
            return set()
        first = next((at for at in positions if is_letter(tokens[at][0])), 0)
        return {first, *(at for at in positions if at and tokens[at - 1] in OPENERS)}
