"""Other ways to spell a token: its first letter, the grammar's variants, and near misses."""

from collections.abc import Callable, Iterable, Iterator

MAX_VARIANTS = 64


def lowered(word: str) -> str:
    """The word without a capital on its first letter."""
    # Python lowers İ to i with a second, combining dot, which no lexicon has.
    return word[:1].lower()[:1] + word[1:]


def dotless(word: str) -> tuple[str, ...]:
    """What else the word may be without its capital: in Turkish, I is the capital of ı.

    >>> dotless("Işık"), dotless("İyi")
    (('ışık',), ())
    """
    return ("ı" + word[1:],) if word.startswith("I") else ()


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
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    most = 1 if len(word) < 5 else 2
    others = [form for form in forms(range(len(word) - most, len(word) + most + 1)) if form != word]
    near = process.extract(
        word, others, scorer=OSA.distance, processor=str.lower, score_cutoff=most, limit=None
    )
    ranked = ((slips, form[0] != word[0], len(form) != len(word), form) for form, slips, _ in near)
    return (form for slips, *_, form in sorted(ranked) if slips < len(word))
