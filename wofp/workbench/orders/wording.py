"""Writing the words of a sentence in another order."""

import unicodedata
from collections.abc import Sequence
from itertools import pairwise

from wofp.grammar.lexicon import Lexicon, Scan
from wofp.lexicon.cutting import SIGN
from wofp.lexicon.scanning import QUOTES
from wofp.lexicon.spelling import dotless, lowered


class Wording:
    """An ignored token travels with the word after it, and the capital stays at the beginning.

    Among the `words`, a clitic has its `=`. In a sentence it is written onto its host.
    """

    def __init__(self, scan: Scan, lexicon: Lexicon) -> None:
        self.exact = lexicon.exact_tokens
        self._clitics = lexicon.clitics
        self._space = "" if lexicon.unspaced else " "
        self.words = [scan.tokens[position] for position in scan.positions]
        capital = bool(self.words) and not self.exact and self.words[0][:1].isupper()
        for start, end, entry in scan.matches:
            if entry.form in self._clitics:
                self.words[start] = entry.form
            elif end == start + 1 and SIGN not in entry.form:
                self.words[start] = self.words[start].removeprefix(SIGN)
        starts = [0, *(position + 1 for position in scan.positions)]
        self.lead_ins = [scan.tokens[a:b] for a, b in zip(starts, scan.positions, strict=False)]
        self.ending = scan.tokens[starts[-1] :]
        self._typed = "".join(scan.tokens)
        self.capitalised = False
        if capital:
            self.capitalised = True
            entries = [match.entry for match in scan.matches if match.start == 0]
            best = min(entries, key=lambda e: (e.guessed, e.form[:1].isupper()), default=None)
            if best is not None and best.form[:1].islower():
                turkish = dotless(self.words[0]) if best.form.startswith("ı") else ()
                self.words[0] = turkish[0] if turkish else lowered(self.words[0])

    def sentence(self, order: Sequence[int]) -> str:
        tokens: list[tuple[str, bool]] = []
        for word in order:
            if tokens:
                tokens.extend((token, True) for token in self.lead_ins[word])
            tokens.append((self.words[word], False))
        tokens.extend((token, True) for token in self.ending)
        text = ""
        for (before, after_mark), (token, mark) in pairwise([("", True), *tokens]):
            if mark:
                joined = not self.exact and _leans_back(token)
            else:
                enclitic = token in self._clitics and token.startswith(SIGN)
                proclitic = before in self._clitics and before.endswith(SIGN)
                joined = not after_mark and (enclitic or proclitic)
            bare = token.strip(SIGN) if token in self._clitics else token
            text += bare if joined or not text else self._space + bare
        if not self.capitalised:
            return text
        dotted = text.startswith("i") and any(letter in self._typed for letter in "ıİ")
        return ("İ" if dotted else text[:1].upper()) + text[1:]


def _leans_back(mark: str) -> bool:
    """Whether a mark is written right after the word before it.

    >>> [_leans_back(mark) for mark in ',。)("–']
    [True, True, True, False, False, False]
    """
    return mark not in QUOTES and unicodedata.category(mark[0]) in ("Po", "Pe")
