"""Undoes what word processors and web pages do to typed text."""

import unicodedata

_SPACES = "\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a"
_SPACES += "\u202f\u205f\u3000\u2028\u2029\u0085"
# The joiners U+200C and U+200D are not here, because they are part of the spelling in some scripts.
_INVISIBLE = "\u00ad\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\ufeff"

_PLAIN: dict[int, str | None] = {
    ord(character): plain
    for characters, plain in (
        (_SPACES, " "),
        (_INVISIBLE, None),
        ("“”„‟«»″", '"'),
        ("‘’‚‛‹›′´", "'"),
        ("\u2010\u2011", "-"),
    )
    for character in characters
}


def normalise(text: str) -> str:
    """The text with composed letters, plain spaces, quotes and hyphens, and no invisible marks.

    >>> normalise("„Geht’s\\u00a0scho\\u0308n?“")
    '"Geht\\'s schön?"'
    """
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", text.translate(_PLAIN))


def tidy(text: str) -> str:
    """The normalised text with single spaces, and none at its ends."""
    return " ".join(normalise(text).split())


def letter_class(text: str) -> str:
    """A pattern for a letter of a name in this text.

    `\\w` leaves out the vowel signs and joiners that many scripts are written with.
    """
    marks = sorted(c for c in set(text) if unicodedata.category(c)[0] == "M")
    return rf"[\w{''.join(marks)}\u200c\u200d\u00ad]"
