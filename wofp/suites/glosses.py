"""The words of a glossed example, which are cut into morphs where its gloss is."""

import re

from wofp.parser import Parser
from wofp.suites.items import SuiteItem

_CUT = re.compile(r"[-=~][Øø∅0](?!\w)|(?<!\w)[Ø∅][-=]|(?<=[^\s=-])[-=~](?=\w)|[<>]")


def words_of(line: str) -> list[str]:
    """The words that a gloss is aligned by. Punctuation that stands alone has no gloss."""
    return [word for word in line.split() if any(map(str.isalnum, word))]


def uncut(line: str, gloss: str) -> str:
    """The line as it is spelt. A hyphen is a cut only if the gloss of its word has one.

    >>> uncut("Er schreib-t E-Mails.", "he write-3SG emails")
    'Er schreibt E-Mails.'
    """
    words, glosses = words_of(line), words_of(gloss)
    glosses = glosses if len(glosses) == len(words) else [gloss] * len(words)
    cut = {word for word, own in zip(words, glosses, strict=True) if _CUT.search(own)}
    return " ".join(_CUT.sub("", word) or word if word in cut else word for word in line.split())


def parsed_text(item: SuiteItem, parser: Parser) -> str:
    """The sentence, with or without its cuts: whichever has fewer words that the grammar lacks."""
    other = item.segmented or (uncut(item.sentence, item.gloss) if item.gloss else "")
    if other in ("", item.sentence):
        return item.sentence
    return min(item.sentence, other, key=lambda s: len(parser.vocabulary.scan(s, False).unknown))
