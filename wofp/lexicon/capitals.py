"""For `tokens caseless`: the ways in which a grammar may have spelled a token."""

from functools import cached_property

from wofp.grammar.lexicon import Lexicon
from wofp.lexicon.index import Index
from wofp.lexicon.spelling import Spellings


class Capitals:
    """Gives a token the capitals of the words, stems and affixes that it may hold."""

    def __init__(self, lexicon: Lexicon, index: Index) -> None:
        self._lexicon = lexicon
        self._index = index

    @cached_property
    def _spellings(self) -> Spellings:
        index, slots = self._index, self._lexicon.slots.values()
        exponents = [affix.exponent for slot in slots for affix in slot.affixes]
        exponents += [half.exponent for half in index.halves]
        texts = [*index.forms.values(), index.stem_forms, *(p for e in exponents for p in e)]
        morphs = dict.fromkeys(morph for text in texts for morph in text.split())
        return Spellings((morph.lower(), morph) for morph in morphs if morph != morph.lower())

    def variants(self, token: str) -> tuple[str, ...]:
        """The token as it is typed, and then as the grammar may have it."""
        plain = token.lower()
        return tuple(dict.fromkeys((token, plain, *self._spellings.variants(plain))))
