"""The file in which a treebank's decisions are kept. It names no tree, so it outlasts edits."""

import os
import re
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

from wofp.errors import NOWHERE, Diagnostic, FileError, Place, error
from wofp.ranking.discriminants import KINDS, Discriminant
from wofp.results.weighting.events import NO_NAME
from wofp.text.suggestions import did_you_mean
from wofp.text.typography import tidy
from wofp.text.versioned import Format
from wofp.workbench.quoting import quote

FORMAT = Format("decisions", 1, 32 << 20)
SUFFIX = ".decisions"
MAX_TOKENS = 5000
MAX_DECISIONS = 1000
"""For one sentence, as is `MAX_TOKENS`."""
_MAX_ERRORS = 20
_NUMBERS = re.compile(r"[0-9]{1,4}(-[0-9]{1,4})?(,[0-9]{1,4}(-[0-9]{1,4})?)*")


class Decision(NamedTuple):
    """An answer: the right analysis makes this claim, or does not."""

    claim: Discriminant
    holds: bool


class Annotation(NamedTuple):
    """The decisions about one sentence, whose positions count its `tokens`."""

    sentence: str
    tokens: tuple[str, ...] = ()
    decisions: tuple[Decision, ...] = ()
    rejected: int = 0
    """If none of the analyses that the decisions left was right, their number."""
    comments: tuple[str, ...] = ()
    place: Place = NOWHERE

    def over(self, tokens: Sequence[str]) -> "Annotation":
        """The same for another tokenisation. A token goes where its first letter was."""
        new = tuple("".join(token.split()) or NO_NAME for token in tokens)
        ends = list(accumulate(map(len, self.tokens)))
        sources = [bisect_right(ends, at) for at in accumulate(map(len, new[:-1]), initial=0)]

        def moved(old: tuple[int, ...]) -> tuple[int, ...]:
            # A token that has become the end of another must not take its claim out of the file.
            found = tuple(at for at, source in enumerate(sources) if source in old)
            return found or tuple(max(bisect_right(sources, at) - 1, 0) for at in old[:1])

        decisions = tuple(
            Decision(claim._replace(words=moved(claim.words), head=moved(claim.head)), holds)
            for claim, holds in self.decisions
        )
        return self._replace(tokens=new, decisions=decisions)


def wording(claim: Discriminant, tokens: Sequence[str], holds: bool = True) -> str:
    """A claim, or its denial, as a sentence. A word that occurs twice is told by its number.

    >>> wording(Discriminant("attach", (2, 3), "adj", (1,)), "a b c b".split())
    '"c b" is adj of "b" (word 2)'
    """

    def quoted(at: tuple[int, ...]) -> str:
        shown = [tokens[position] for position in at]
        starts = range(len(tokens) - at[-1] + at[0]) if at else ()
        twice = sum([tokens[start + p - at[0]] for p in at] == shown for start in starts) > 1
        number = f" (word{'s' * (len(at) > 1)} {_numbers(at)})" if twice else ""
        return quote(at, tokens) + number

    name = "a dependent" if claim.name == NO_NAME else claim.name
    template = KINDS[claim.kind] if holds else KINDS[claim.kind].replace(" is ", " is not ", 1)
    return template.format(words=quoted(claim.words), name=name, head=quoted(claim.head))


def key_of(sentence: str) -> str:
    """What finds the annotation of a sentence, however it is spaced and its quotes are typed."""
    return " ".join(tidy(sentence).split())


def path_beside(suite: str) -> str:
    """Where the decisions about a suite are kept, unless another file is named.

    >>> path_beside("v2.tsv"), path_beside("dev.conllu.gz")
    ('v2.decisions', 'dev.decisions')
    """
    return os.path.splitext(os.path.normpath(suite).removesuffix(".gz"))[0] + SUFFIX


def load_decisions(path: str) -> dict[str, Annotation]:
    """The annotations in a file, by `key_of` their sentences. Raises `FileError`."""
    annotations: dict[str, Annotation] = {}
    problems: list[Diagnostic] = []
    comments: list[str] = []
    current: Annotation | None = None
    for number, line in FORMAT.read(path):
        place, (keyword, *cells) = Place(path, number), line.split()
        try:
            if keyword.startswith("#"):
                comments.append(line)
                continue
            if keyword == "sentence":
                current = Annotation(key_of(line.removeprefix(keyword)), place=place)
                _check_new(current, annotations)
            elif current is None:
                raise _LineError("this line belongs to no sentence", "begin with `sentence …`")
            else:
                current = _extended(current, keyword, cells)
        except _LineError as fault:
            problems.append(error("decisions-file", fault.args[0], place, fault.args[1]))
            if len(problems) == _MAX_ERRORS:
                break
            continue
        current = current._replace(comments=(*current.comments, *comments))
        annotations[current.sentence], comments = current, []
    if problems:
        raise FileError(problems)
    if current is not None:
        annotations[current.sentence] = current._replace(comments=(*current.comments, *comments))
    return annotations


class _LineError(Exception):
    """What is wrong with a line, and how to mend it."""


def _check_new(annotation: Annotation, earlier: Mapping[str, Annotation]) -> None:
    if not annotation.sentence:
        raise _LineError("this sentence is empty", "write it after `sentence`")
    if annotation.sentence in earlier:
        line = earlier[annotation.sentence].place.line
        raise _LineError(f"this sentence is in line {line} already", "remove one of them")


def _extended(annotation: Annotation, keyword: str, cells: list[str]) -> Annotation:
    """The annotation with one more line."""
    if keyword == "tokens":
        if annotation.tokens or not 0 < len(cells) <= MAX_TOKENS:
            raise _LineError(f"a sentence has one line of 1 to {MAX_TOKENS:,} tokens", "")
        return annotation._replace(tokens=tuple(cells))
    if keyword == "none":
        if len(cells) != 1 or not re.fullmatch("[1-9][0-9]{0,999}", cells[0]):
            raise _LineError("`none` takes the number of analyses that were left", "write `none 2`")
        return annotation._replace(rejected=int(cells[0]))
    if keyword not in ("yes", "no"):
        mend = "a line begins with sentence, tokens, yes, no, none or #"
        raise _LineError(f"`{keyword[:40]}` is no keyword", mend)
    if len(annotation.decisions) == MAX_DECISIONS:
        raise _LineError(f"a sentence has at most {MAX_DECISIONS:,} decisions", "")
    decision = Decision(_claim(cells, len(annotation.tokens)), keyword == "yes")
    return annotation._replace(decisions=(*annotation.decisions, decision))


def _claim(cells: list[str], tokens: int) -> Discriminant:
    kind = cells[0] if cells else ""
    if kind not in KINDS:
        mend = did_you_mean(kind, KINDS) or f"there are {', '.join(KINDS)}"
        raise _LineError(f"there is no kind of discriminant `{kind[:40]}`", mend)
    size = 4 if kind == "attach" else 3
    if len(cells) < size or (len(cells) > size and not cells[size].startswith("#")):
        mend = f"write `{kind} WORDS NAME{' HEAD' * (size - 3)}`"
        raise _LineError(f"`{kind}` is followed by {size - 1} cells", mend)
    head = _positions(cells[3], tokens) if kind == "attach" else ()
    return Discriminant(kind, _positions(cells[1], tokens), cells[2], head)


def _positions(written: str, tokens: int) -> tuple[int, ...]:
    if not tokens:
        raise _LineError("this sentence has no tokens to count", "put its line `tokens …` first")
    runs = [run.split("-") for run in written.split(",")] if _NUMBERS.fullmatch(written) else []
    bounds = sorted({(int(run[0]), int(run[-1])) for run in runs})
    if not bounds or len(runs) > tokens or not all(1 <= a <= b <= tokens for a, b in bounds):
        raise _LineError(f"`{written[:40]}` are no tokens from 1 to {tokens}", "write `1,3-4`")
    return tuple(sorted({at for first, last in bounds for at in range(first - 1, last)}))


def save_decisions(path: str, annotations: Mapping[str, Annotation]) -> None:
    """Replace the file in one step."""
    FORMAT.write(path, (line for each in annotations.values() for line in _lines(each)))


def _lines(annotation: Annotation) -> Iterator[str]:
    if not (annotation.decisions or annotation.rejected or annotation.comments):
        return
    yield from ("", *annotation.comments, f"sentence {annotation.sentence}")
    if annotation.tokens:
        yield f"tokens {' '.join(annotation.tokens)}"
    for claim, holds in annotation.decisions:
        cells = ("yes" if holds else "no", claim.kind, _numbers(claim.words), claim.name)
        line = " ".join((*cells, _numbers(claim.head))).rstrip()
        yield f"{line:<30} # {wording(claim, annotation.tokens)}"
    if annotation.rejected:
        yield f"none {annotation.rejected}"


def _numbers(positions: tuple[int, ...]) -> str:
    """Positions as people count them.

    >>> _numbers((0, 2, 3, 4))
    '1,3-5'
    """
    groups = groupby(enumerate(positions), lambda pair: pair[1] - pair[0])
    runs = ([position + 1 for _, position in group] for _, group in groups)
    return ",".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
