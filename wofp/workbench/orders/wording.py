"""Writing the words of a sentence in another order."""

import unicodedata
from collections.abc import Sequence

from wofp.grammar.lexicon import Scan
from wofp.lexicon.scanning import QUOTES
from wofp.lexicon.spelling import lowered


class Wording:
    """An ignored token travels with the word after it, and the capital stays at the beginning."""

    def __init__(self, scan: Scan, exact: bool) -> None:
        self.exact = exact
        self.words = [scan.tokens[position] for position in scan.positions]
        starts = [0, *(position + 1 for position in scan.positions)]
        self.lead_ins = [scan.tokens[a:b] for a, b in zip(starts, scan.positions, strict=False)]
        self.ending = scan.tokens[starts[-1] :]
        self.capitalised = False
        if self.words and not exact and self.words[0][:1].isupper():
            self.capitalised = True
            entries = [match.entry for match in scan.matches if match.start == 0]
            best = min(entries, key=lambda e: (e.guessed, e.form[:1].isupper()), default=None)
            if best is not None and best.form[:1].islower():
                self.words[0] = lowered(self.words[0])

    def sentence(self, order: Sequence[int]) -> str:
        tokens: list[tuple[str, bool]] = []
        for word in order:
            if tokens:
                tokens.extend((token, True) for token in self.lead_ins[word])
            tokens.append((self.words[word], False))
        tokens.extend((token, True) for token in self.ending)
        text = "".join(
            token if mark and not self.exact and _leans_back(token) else f" {token}"
            for token, mark in tokens
        ).lstrip()
        return text[:1].upper() + text[1:] if self.capitalised else text


def _leans_back(mark: str) -> bool:
    """Whether a mark is written right after the word before it.

    >>> [_leans_back(mark) for mark in ',。)("–']
    [True, True, True, False, False, False]
    """
    return mark not in QUOTES and unicodedata.category(mark[0]) in ("Po", "Pe")
