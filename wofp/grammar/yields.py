"""Sets of word positions as bitvectors: bit i stands for word i."""

from wofp.grammar.bits import numbers_in

Yield = int


def span(start: int, end: int) -> Yield:
    """The words from `start` up to `end`.

    >>> bin(span(1, 4))
    '0b1110'
    """
    return (1 << end) - (1 << start)


def first(words: Yield) -> int:
    """The position of the first word, or -1.

    >>> first(0b10100), first(0)
    (2, -1)
    """
    return (words & -words).bit_length() - 1


def last(words: Yield) -> int:
    """The position of the last word, or -1."""
    return words.bit_length() - 1


def hull(words: Yield) -> Yield:
    """The words with their gaps filled.

    >>> bin(hull(0b10010))
    '0b11110'
    """
    return (1 << words.bit_length()) - (words & -words) if words else 0


def is_contiguous(words: Yield) -> bool:
    """Whether there is no gap.

    >>> is_contiguous(0b0110), is_contiguous(0b1010), is_contiguous(0)
    (True, False, True)
    """
    return not words & (words + (words & -words))


def gaps(words: Yield) -> int:
    """The number of gaps.

    >>> gaps(0b1101001), gaps(0b11), gaps(0)
    (2, 0, 0)
    """
    return (words & ~(words << 1)).bit_count() - 1 if words else 0


def positions(words: Yield) -> list[int]:
    """The positions, in order.

    >>> positions(0b10110)
    [1, 2, 4]
    """
    return numbers_in(words)


def free_after(words: Yield, position: int) -> int:
    """The first position after `position` that is not among the words.

    >>> free_after(0b01110, 0)
    4
    """
    return position + 1 + first(~(words >> (position + 1)))


def free_before(words: Yield, position: int) -> int:
    """The last position before `position` that is not among the words, or -1.

    >>> free_before(0b01110, 4)
    0
    """
    return last(~words & ((1 << position) - 1))
