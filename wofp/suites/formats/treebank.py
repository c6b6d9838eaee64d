"""CoNLL-U and CoNLL-U Plus treebanks. Every sentence is good, and carries its annotation."""

from collections.abc import Iterable, Iterator
from itertools import accumulate

from wofp.errors import Diagnostic
from wofp.suites.formats.cells import directive
from wofp.suites.items import Dependency, Finding, Gold, GoldArgument, GrammarLine, SuiteItem
from wofp.text.conllu import Row, Sentence, given_tokens, read_sentences, text_of
from wofp.text.typography import tidy

FUNCTIONS = {"nsubj": "subj", "nsubj:pass": "subj", "obj": "obj", "iobj": "iobj", "obl:arg": "iobj"}
"""The functions that are scored, by their relation in Universal Dependencies."""
FIELDS = {"LK": "cf", "RK": "vc"}
"""The labels of the column `TopF` that are not simply the field's name in capitals."""


def read(lines: Iterable[str], file: str) -> Iterator[Finding]:
    """The comments `sent_id`, `phenomenon` and `grammar` are read too."""
    for sentence in read_sentences(lines, file):
        stated = _directives(sentence)
        if "grammar" in stated:
            yield GrammarLine(stated["grammar"], sentence.place)
        text = text_of(sentence)
        if not text.strip("_ "):
            message = "this sentence has no words and is not run"
            yield Diagnostic("warning", "empty-item", message, sentence.place)
            continue
        offsets = _offsets(sentence)
        phenomenon = stated.get("phenomenon")
        yield SuiteItem(
            text,
            phenomena=(phenomenon,) if phenomenon else (),
            id=sentence.comments.get("sent_id", ""),
            place=sentence.place,
            tokens=given_tokens(sentence),
            gold=Gold(
                tuple(_arguments(sentence.words, offsets)),
                _fields(sentence, offsets),
                _dependencies(sentence.words, offsets),
            ),
        )


def _directives(sentence: Sentence) -> dict[str, str]:
    comments = (f"# {key}={value}".removesuffix("=") for key, value in sentence.comments.items())
    return dict(filter(None, map(directive, comments)))


def _offsets(sentence: Sentence) -> list[int]:
    """For each word, the offset of its token. The words of one token take its letters in turn."""
    lengths = [len(tidy(row["FORM"]).replace(" ", "")) for row, _ in sentence.tokens]
    tokens = zip(accumulate(lengths, initial=0), lengths, sentence.tokens, strict=False)
    return [
        start + min(at, max(length - 1, 0))
        for start, length, (_, words) in tokens
        for at in range(len(words))
    ]


def _arguments(words: list[Row], offsets: list[int]) -> Iterator[GoldArgument]:
    """The subjects and objects of the main verb. An oblique with a preposition is no object."""

    def dependents(head: int) -> dict[int, str]:
        pairs = enumerate(words)
        return {n: row.get("DEPREL", "") for n, row in pairs if row.get("HEAD") == str(head + 1)}

    root = next(iter(dependents(-1)), None)
    if root is None:
        return
    relations = dependents(root)
    copulas = [word for word, relation in relations.items() if relation == "cop"]
    predicates = tuple(offsets[word] for word in (root, *copulas))
    for word, relation in relations.items():
        if relation in FUNCTIONS and not (
            relation == "obl:arg" and "case" in dependents(word).values()
        ):
            yield GoldArgument(FUNCTIONS[relation], offsets[word], predicates)


def _dependencies(words: list[Row], offsets: list[int]) -> tuple[Dependency, ...]:
    numbers = {str(number): number for number in range(len(words) + 1)}
    if any(row.get("HEAD") not in numbers for row in words):
        return ()
    return tuple(
        Dependency(offset, numbers[row["HEAD"]], row.get("DEPREL", "_"))
        for row, offset in zip(words, offsets, strict=True)
    )


def _fields(sentence: Sentence, offsets: list[int]) -> tuple[tuple[int, str], ...]:
    """The outermost field of each word that has one. Punctuation is left out."""
    fields = []
    for row, offset in zip(sentence.words, offsets, strict=True):
        label = row.get("TOPF", "_").partition("-")[0].upper()
        if label != "_" and any(map(str.isalnum, row["FORM"])):
            fields.append((offset, FIELDS.get(label, label.lower())))
    return tuple(fields)
