"""The sentences to parse in a file: one a line, running text, a treebank, or a suite's items."""

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from wofp.errors import Place, warning
from wofp.parser import Parser
from wofp.text.settings import current
from wofp.text.tokens import InputSentence

if TYPE_CHECKING:
    from wofp.lexicon.sentences import Splitter

SPLITTING_EDGES = 20_000
"""For each parse that decides whether a sentence ends at an abbreviation or an ordinal."""

_OF_SUITES = {
    r"#(?:[\s#]|$)|[#%][^\W\d]": "looks like a comment, but is parsed as a sentence",
    r"\(\d{1,3}[a-z]?\)\s|[*∗]\w": "has an example's number or star, which is parsed with it",
}


def splitter_of(parser: Parser) -> "Splitter":
    """One that asks the grammar where its words leave a doubt."""
    from wofp.lexicon.sentences import Splitter

    def parses(text: str) -> bool:
        return parser.parse(text, max_edges=SPLITTING_EDGES, timeout=0).count > 0

    return Splitter(parser.vocabulary, parses)


def read_input(
    source: str, parser: Parser, split: bool = False, as_typed: bool = False
) -> Iterator[InputSentence]:
    """The number is that of the line, or in a treebank or a `split` text that of the sentence."""
    from wofp.text import conllu
    from wofp.text.files import is_archive, read_lines, shown_name

    if is_archive(source) or source.lower().endswith(".tex"):
        yield from _items(source, parser)
        return
    file = shown_name(source)
    is_treebank, lines = conllu.sniffed(read_lines(source), source)
    if is_treebank:
        text_of = conllu.typed_text if as_typed else conllu.text_of
        for number, sentence in enumerate(conllu.read_sentences(lines, file), 1):
            yield InputSentence(number, text_of(sentence), conllu.given_tokens(sentence))
    elif split:
        sentences = splitter_of(parser).sentences(_watched(lines, file))
        yield from (InputSentence(*numbered) for numbered in enumerate(sentences, 1))
    else:
        stripped = enumerate(map(str.strip, _watched(lines, file)), 1)
        yield from (InputSentence(number, line) for number, line in stripped if line)


def _items(path: str, parser: Parser) -> Iterator[InputSentence]:
    from wofp.suites.glosses import parsed_text
    from wofp.suites.reading import open_suite

    suite = open_suite(path)
    for problem in suite.warnings:
        current().warn(problem)
    for number, item in enumerate(suite.items(), 1):
        yield InputSentence(number, parsed_text(item, parser))


def _watched(lines: Iterable[str], file: str) -> Iterator[str]:
    """The lines, with a warning for the first of each kind that only a suite would read rightly."""
    unseen = {re.compile(pattern): what for pattern, what in _OF_SUITES.items()}
    for number, line in enumerate(lines, 1):
        for pattern in [pattern for pattern in unseen if pattern.match(line.lstrip())]:
            message = f"this line {unseen.pop(pattern)}"
            mend = "so are any others like it; `wofp testsuite` reads such files"
            current().warn(warning("input-line", message, Place(file, number), mend))
        yield line
