"""Tells the gloss and the translation under a sentence from further sentences."""

import re
import unicodedata
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from wofp.suites.formats.cells import marks_of
from wofp.suites.glosses import uncut, words_of
from wofp.text.typography import tidy

_TAG = re.compile(r"[^\W\d][.:][^\W\d]{2}|\w[-.=][123]?[A-Z]{2}|(?<!\d)[123](?i:sg|pl|du)\b")
_SURE_TAG = re.compile(r"[a-z]\.[123]?[A-Z]{2}")
_TRANSLATION = re.compile(
    r"""(?P<lead>\(?(?i:intended|int|lit|literally)[\w ]{0,12}[.:)]{1,3} ?)?"""
    r"""(?P<quote>[`'"])[`']?(?P<text>.*?[^'])['"]{1,2}(?P<stop>[.?!]?)(?P<remark> ?[(\[].*)?"""
)
_REMARK = re.compile(r"(?<=[.?!])\s+([(\[][^()]{0,200}[)\]]|[`'][^()]{0,500}')$")
_STOP = re.compile(r"""[.?!…。？！]["')]?$""")


class Layout(NamedTuple):
    """What sets the lines of an example apart from those around it."""

    is_labelled: bool = False
    """Whether the first has a number, which the others lack."""
    is_indented: bool = False
    """Whether the others are indented further."""
    is_paragraph: bool = False

    @property
    def is_set_off(self) -> bool:
        return self.is_labelled or self.is_indented


class Interlinear(NamedTuple):
    """A sentence with what stands under it."""

    sentence: str
    segmented: str = ""
    gloss: str = ""
    translation: str = ""
    lines: int = 0
    """How many lines under the first it takes."""

    @property
    def may_be_two_sentences(self) -> bool:
        """Whether the gloss has neither labels nor a translation to show what it is."""
        return self.lines == 1 and bool(self.gloss) and not _tags(self.gloss)

    def cells(self) -> dict[str, str]:
        """As the cells of an item, whose sentence has no cuts."""
        sentence, segmented = self.sentence, self.segmented
        if (
            self.gloss
            and not segmented
            and (whole := uncut(sentence, self.gloss)) != tidy(sentence)
        ):
            sentence, segmented = whole, sentence
        return {
            "sentence": sentence,
            "segmented": segmented.removeprefix(marks_of(segmented)),
            "gloss": self.gloss,
            "translation": self.translation,
        }


def translation_in(line: str) -> str | None:
    """What the line says, if it is in quotes as a translation is.

    >>> translation_in("'Kim's dog sleeps.' (Lee 2004)"), translation_in("Intended: `Go'")
    ("Kim's dog sleeps. (Lee 2004)", 'Intended: Go')
    """
    found = _TRANSLATION.fullmatch(line) if len(line) < 5000 else None
    return found and "".join(filter(None, found.group("lead", "text", "stop", "remark")))


def with_remark_apart(sentence: str) -> dict[str, str]:
    """The cells for a numbered sentence, which a source or a translation may follow in its line."""
    found = _REMARK.search(sentence)
    if found is None:
        return {"sentence": sentence}
    translation = translation_in(found[1])
    remark = {"comment": found[1][1:-1]} if translation is None else {"translation": translation}
    return {"sentence": sentence[: found.start()], **remark}


def has_stop(line: str) -> bool:
    """Whether the line ends as a sentence does."""
    return _STOP.search(line[-2:]) is not None


def respells(line: str, sentence: str) -> bool:
    """Whether the line is the sentence again, cut into morphs or transliterated."""
    if marks_of(line) not in ("", marks_of(sentence)):
        return False
    if _is_latin(line) and not _is_latin(sentence):
        return True
    ours, theirs = ("".join(filter(str.isalpha, text[:500].lower())) for text in (line, sentence))
    has_cuts = len(re.findall(r"\w[-=]\w", line)) > len(re.findall(r"\w[-=]\w", sentence))
    return ours == theirs or (has_cuts and SequenceMatcher(None, ours, theirs).ratio() > 0.6)


def _is_latin(line: str) -> bool:
    return any(unicodedata.name(letter, "").startswith("LATIN") for letter in line)


def looks_like_gloss(line: str, above: str) -> bool:
    """Whether the line has a word for each one above it, and labels such as `the.NOM`."""
    return bool(_SURE_TAG.search(line)) and not _TAG.search(above) and _is_aligned(line, above)


def read_interlinear(first: str, below: Sequence[str], layout: Layout) -> Interlinear | None:
    """The example that starts with `first`, if the lines `below` it are its own.

    Where the layout shows nothing, only a translation in quotes makes an example.
    """
    if not below:
        return None
    if any(layout) and (wrapped := _wrapped([first, *below])):
        return wrapped
    for start in (1, 0):
        lines = [first, *below][start:]
        if len(lines) > 1 and (found := _glossed(lines, layout)):
            if not start:
                return found
            if respells(lines[0], first):
                return found._replace(sentence=first, segmented=lines[0], lines=found.lines + 1)
    translation = translation_in(below[0]) if layout.is_set_off else None
    return None if translation is None else Interlinear(first, translation=translation, lines=1)


def with_gloss_apart(cells: dict[str, str]) -> dict[str, str]:
    """The cells of an item whose sentence may have its gloss under it in the same cell."""
    lines = cells.get("sentence", "").splitlines()
    first, *below = [*filter(None, map(tidy, lines if lines[1:] else ()))] or [""]
    found = read_interlinear(first, below, Layout(len(below) > 1, is_paragraph=True))
    if found is None or found.lines < len(below):
        return cells
    return cells | {name: text for name, text in found.cells().items() if text}


def _glossed(lines: Sequence[str], layout: Layout) -> Interlinear | None:
    """The example of a sentence, its gloss, and perhaps its translation."""
    source, gloss, after = [*lines, ""][:3]
    if translation_in(gloss) is not None or marks_of(gloss):
        return None
    is_aligned, is_tagged = _is_aligned(gloss, source), _tags(gloss) > _tags(source)
    is_echoed = _shared(gloss, after) > _shared(source, after)
    lacks_capital = source.removeprefix(marks_of(source))[:1].isupper() and gloss[0].islower()
    is_no_sentence = lacks_capital or (has_stop(source) and not has_stop(gloss))
    if (translation := translation_in(after)) is not None:
        # Three sentences of a suite, of which the last is in quotes, may show one of these signs.
        signs = is_echoed + layout.is_set_off + is_no_sentence + (after[0] != '"')
        if (is_tagged and (is_aligned or signs)) or signs >= (2 if is_aligned else 3):
            return Interlinear(source, "", gloss, translation, 2)
        return None
    is_whole = layout.is_paragraph and len(lines) == 2 + is_echoed
    # The rest of a long sentence has the stop, and another order of it has the same words.
    is_hanging = layout.is_labelled and layout.is_indented and has_stop(source) >= has_stop(gloss)
    has_new_words = 2 * _shared(gloss, source) <= len(gloss.split())
    has_sign = is_tagged or (has_new_words and (is_no_sentence or is_echoed or is_hanging))
    if (is_whole and looks_like_gloss(gloss, source)) or (
        layout.is_set_off and is_aligned and has_sign
    ):
        return Interlinear(source, "", gloss, after if is_echoed else "", 1 + is_echoed)
    return None


def _wrapped(lines: Sequence[str]) -> Interlinear | None:
    """A long example, whose sentence and gloss take turns over four lines or more."""
    end = next((at for at, line in enumerate(lines) if at and translation_in(line)), len(lines))
    sources, glosses = lines[0:end:2], lines[1:end:2]
    if end < 4 or end % 2 or any(map(has_stop, sources[:-1])):
        return None
    source, gloss = " ".join(sources), " ".join(glosses)
    if not all(map(_is_aligned, glosses, sources)) or not (end < len(lines) or _tags(gloss)):
        return None
    if _tags(source) >= _tags(gloss) and not (end < len(lines) and _shared(gloss, lines[end])):
        return None
    translation = translation_in(lines[end]) if end < len(lines) else None
    return Interlinear(source, "", gloss, translation or "", end - (translation is None))


def _is_aligned(gloss: str, source: str) -> bool:
    return len(words_of(gloss)) == len(words_of(source))


def _tags(line: str) -> int:
    return sum(_TAG.search(word) is not None for word in line.split())


def _shared(line: str, other: str) -> int:
    """How many words the lines have in common, by their first letters."""
    ours, theirs = ({w[:4] for w in re.findall(r"\w+", text.lower())} for text in (line, other))
    return len(ours & theirs)
