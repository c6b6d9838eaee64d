"""A set of morphemes that can be walked letter by letter."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator


class Trie:
    """A sorted list, whose branches are found when they are first walked.

    >>> trie = Trie(["ev", "el", "elma"])
    >>> sorted(trie.letters_after("e")), "el" in trie, "elm" in trie
    (['l', 'v'], True, False)
    """

    def __init__(self, morphemes: Iterable[str]) -> None:
        self._morphemes = sorted(filter(None, morphemes))
        self._branches: dict[str, frozenset[str]] = {}

    def __bool__(self) -> bool:
        return bool(self._morphemes)

    def __iter__(self) -> Iterator[str]:
        return iter(self._morphemes)

    def __contains__(self, text: str) -> bool:
        at = bisect_left(self._morphemes, text)
        return at < len(self._morphemes) and self._morphemes[at] == text

    def letters_after(self, beginning: str) -> frozenset[str]:
        """The letters with which some morpheme goes on."""
        letters = self._branches.get(beginning)
        if letters is None:
            morphemes, found = self._morphemes, []
            at = bisect_left(morphemes, beginning + "\0")
            while at < len(morphemes) and morphemes[at].startswith(beginning):
                found.append(morphemes[at][len(beginning)])
                at = bisect_left(morphemes, beginning + found[-1] + "\U0010ffff", at + 1)
            letters = self._branches[beginning] = frozenset(found)
        return letters
