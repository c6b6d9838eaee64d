"""Whether a line that is no UTF-8 can be trusted to be Windows-1252, and what else it may be."""

import re
import unicodedata

from wofp.errors import Diagnostic, Place, error, warning

FALLBACK = "cp1252"
"""It has all the letters of Latin-1."""
_OTHERS = (
    *("cp1250", "cp1254", "cp1257", "iso8859-2", "cp850", "cp852", "mac-roman"),
    *("cp1251", "cp1253", "koi8-r", "cp866", "cp1255", "cp1256", "shift-jis", "gbk", "euc-kr"),
)
_MOST_READINGS = 3
_SAMPLED_WORDS = 100

_IMPOSSIBLE = (
    rb"[\x81\x8d\x8f\x90\x9d]"  # unassigned in Windows-1252
    rb"|\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]"  # UTF-8 in the same line
    rb"|[a-z][\x84\x87\x8a\x94\x9f\xa7][a-z]|[A-Za-z]\x9f"  # umlauts of DOS and the old Mac
    rb"|[\xc0-\xff]{5}"  # Cyrillic or Greek
)
# What the Latin code pages of Windows agree on, where it stands as no other code page's would.
_CERTAIN = (
    r"[äöüÄÖÜßéÉ]{1,3}(?=[A-Za-z])|(?<=[A-Za-z])[äöüÄÖÜßéÉ]{1,3}"
    r"|[’…—\xa0]|(?<![^\W\d])[–§°€©®·•×](?![^\W\d])|°(?=[CF]\b)"
)
_QUOTED = r"(?<!\w)[„“‚‘«»]([^„“”‚‘«»]*)[“”‘’«»](?!\w)"
_WORD = rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,40}"


def is_impossible(line: bytes) -> bool:
    """Whether `problem_of` would give an error."""
    return re.search(_IMPOSSIBLE, line) is not None


def problem_of(line: bytes, block: bytes, place: Place) -> Diagnostic | None:
    """An error if the line cannot be in the fallback, and a warning if it need not be.

    >>> problem_of("„Schön“, süße Grüße".encode("cp1252"), b"", Place())
    >>> problem_of("kuća".encode("cp1250"), b"", Place()).message
    'this file is not UTF-8, and as Windows-1252 it may be garbled: `kuæa`'
    """
    if impossible := re.search(_IMPOSSIBLE, line):
        message = "the encoding of this line is not UTF-8, UTF-16, Windows-1252 or Latin-1"
        mend = _mend(_word_at(line, impossible.end() - 1), block + line)
        return error("encoding", f"{message}; name it with --encoding", place, mend)
    text = re.sub(_QUOTED, r" \1 ", line.decode(FALLBACK))
    text = re.sub(_CERTAIN, lambda found: " " * len(found[0]), text)
    if text.isascii():
        return None
    at = next(at for at, letter in enumerate(text) if not letter.isascii())
    word, place = _word_at(line, at), place._replace(column=at + 1, length=1)
    shown = word.decode(FALLBACK)
    message = f"this file is not UTF-8, and as Windows-1252 it may be garbled: `{shown}`"
    mend = f"if that is right, give --encoding {FALLBACK}; {_mend(word, block + line)}"
    return warning("encoding", message, place, mend)


def _word_at(line: bytes, at: int) -> bytes:
    return next((word[0] for word in re.finditer(_WORD, line) if word.end() > at), b"")


def _mend(word: bytes, block: bytes) -> str:
    """The likeliest other readings of a word. Its writer can tell the right one at a glance."""
    sample = re.findall(_WORD, block)[:_SAMPLED_WORDS]
    ranked = sorted(_OTHERS, key=lambda name: -sum(_is_word(each, name) for each in sample))
    readings: dict[str, str] = {}
    for name in ranked:
        if _is_word(word, name) and word.decode(name) != word.decode(FALLBACK, "replace"):
            readings.setdefault(word.decode(name), name)
    offers = [f"--encoding {name} gives `{text}`" for text, name in readings.items()]
    return ", ".join(offers[:_MOST_READINGS]) or "save the file as UTF-8"


def _is_word(data: bytes, encoding: str) -> bool:
    """Whether the bytes spell letters of one script, with capitals where words have them."""
    try:
        word = data.decode(encoding).strip("„“”‚‘’«»…。、")
    except UnicodeError:
        return False
    if not word.isalpha() or word[1:] not in (word[1:].lower(), word[1:].upper()):
        return False
    if word[0].islower() and word != word.lower():
        return False
    scripts = {unicodedata.name(letter, "?").split()[0] for letter in word}
    if scripts == {"LATIN"}:
        return any(map(str.isascii, word))
    return len(scripts) == 1 or scripts <= {"CJK", "HIRAGANA", "KATAKANA"}
