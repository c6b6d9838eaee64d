"""Other ways to spell a token: its first letter, the grammar's variants, and near misses."""

from collections.abc import Callable, Iterable, Iterator

MAX_VARIANTS = 64


def lowered(word: str) -> str:
    """The word without a capital on its first letter."""
    # Python lowers İ to i with a second, combining dot, which no lexicon has.
    return word[:1].lower()[:1] + word[1:]


def raised(word: str) -> str:
    """The word with a capital on its first letter."""
    return word[:1].title() + word[1:]


class Spellings:
    """What a typed word may stand for.

    >>> Spellings([("ue", "ü"), ("ss", "ß")]).variants("Fuesse")
    ['Füsse', 'Fueße', 'Füße']
    """

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        found: dict[tuple[str, str], None] = {}
        for typed, standard in pairs:
            if typed:
                found[typed, standard] = found[raised(typed), raised(standard)] = None
        self._pairs = list(found)

    def variants(self, word: str) -> list[str]:
        """The word with one or more of its spellings replaced, without the word itself."""
        pairs = [pair for pair in self._pairs if pair[0] in word]
        if not pairs:
            return []
        # Going from the right leaves each position to the left where it was.
        found = [(word, len(word))]
        for start in reversed(range(len(word))):
            for typed, standard in pairs:
                if word.startswith(typed, start) and len(found) < MAX_VARIANTS:
                    end = start + len(typed)
                    found += [
                        (text[:start] + standard + text[end:], start)
                        for text, untouched in found
                        if end <= untouched
                    ]
        texts = sorted({text for text, _ in found} - {word}, reverse=True)
        return sorted(texts, key=len, reverse=True)


def near_spellings(word: str, forms: Callable[[range], Iterable[str]]) -> Iterator[str]:
    """The forms that are a slip or two away from `word`, the nearest first.

    `forms` gives those of some lengths.

    >>> list(near_spellings("hnud", lambda lengths: ["Hand", "Hund", "Katze"]))
    ['Hund']
    """
    folded = word.lower()
    most = 1 if len(word) < 5 else 2
    letters = set(folded)
    found = []
    for form in forms(range(len(word) - most, len(word) + most + 1)):
        if form != word:
            other = form.lower()
            if len(letters.symmetric_difference(other)) <= 2 * most:
                slips = _distance(folded, other, most)
                if slips <= most and slips < len(word):
                    found.append((slips, form[0] != word[0], len(form) != len(word), form))
    return (form for *_, form in sorted(found))


def _distance(left: str, right: str, most: int) -> int:
    """How many letters must be added, dropped, changed or swapped; `most + 1` if more."""
    same = 0
    while same < len(left) and same < len(right) and left[same] == right[same]:
        same += 1
    left, right = left[same:], right[same:]
    if not left or not right or not most:
        return min(max(len(left), len(right)), most + 1)
    rests = [(left[1:], right[1:]), (left[1:], right), (left, right[1:])]
    if left[:2] == right[1::-1]:
        rests.append((left[2:], right[2:]))
    return 1 + min(_distance(one, other, most - 1) for one, other in rests)
