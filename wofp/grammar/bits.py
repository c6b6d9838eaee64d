"""Sets of small numbers, such as categories, items and stores, as the bits of an integer."""


def bit_set(numbers: list[int]) -> int:
    """The set of these numbers.

    >>> bin(bit_set([0, 3, 3]))
    '0b1001'
    """
    bits = 0
    for number in numbers:
        bits |= 1 << number
    return bits


def numbers_in(bits: int) -> list[int]:
    """The members of a finite set, in order.

    >>> numbers_in(0b10110)
    [1, 2, 4]
    """
    found = []
    while bits:
        found.append((bits & -bits).bit_length() - 1)
        bits &= bits - 1
    return found
