"""Files of weights: a line for each feature of the log-linear model, such as `-0.5 cost`."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from math import prod

from wofp.errors import Diagnostic, FileError, Place, error
from wofp.text.versioned import Format

Weights = Mapping[str, float]
"""By feature: the name of a template and its cells, separated by single spaces."""

FORMAT = Format("weights", 1, 32 << 20)
MAX_WEIGHTS = 1_000_000
MAX_WEIGHT = 1_000_000
_MAX_ERRORS = 20

TEMPLATES = {
    "cost": "",
    "improbability": "",
    "preference": "DAUGHTER",
    "start": "CATEGORY MARK",
    "start-value": "MARK VALUE",
    "rule": "RULE",
    "region": "REGION",
    "word": "CATEGORY LEMMA",
    "word-shape": "CATEGORY SHAPE",
    "word-value": "CATEGORY VALUE",
    "frame": "CATEGORY FRAME",
    "word-frame": "LEMMA FRAME",
    "attach": "RULE DAUGHTER SIDE",
    "mark": "RULE DAUGHTER MARK",
    "agree": "RULE DAUGHTER FEATURE",
    "distance": "CATEGORY DAUGHTER SIDE WORDS",
    "length": "CATEGORY DAUGHTER WORDS",
    "head-value": "CATEGORY DAUGHTER VALUE",
    "daughter-value": "CATEGORY DAUGHTER VALUE",
    "side-value": "DAUGHTER SIDE VALUE",
    "head": "LEMMA DAUGHTER",
    "daughter": "CATEGORY DAUGHTER LEMMA",
    "pair": "LEMMA ROLE LEMMA",
    "head-complement": "CATEGORY LEMMA DAUGHTER",
    "complement": "CATEGORY LEMMA LEMMA",
    "object-value": "LEMMA VALUE",
    "lemma-value": "CATEGORY LEMMA VALUE",
}
"""The cells of each kind of feature. `results/weighting/features.py` fills them."""
_CELLS = {name: len(cells.split()) for name, cells in TEMPLATES.items()}


def load_weights(path: str) -> Weights:
    """The weights in a file, read anew. Raises `FileError`."""
    weights: dict[str, float] = {}
    problems: list[Diagnostic] = []
    stated = 0
    for number, line in FORMAT.read(path):
        if line[0] == "#":
            continue
        written, *cells = line.split()
        try:
            weight = float(written)
        except ValueError:
            weight = float("nan")
        if not (abs(weight) <= MAX_WEIGHT and cells and _CELLS.get(cells[0]) == len(cells) - 1):
            problems.append(_problem(written, weight, cells, Place(path, number)))
            if len(problems) == _MAX_ERRORS:
                break
            continue
        choices = [cell.split("|") for cell in cells] if "|" in line else None
        stated += 1 if choices is None else prod(map(len, choices))
        if stated > MAX_WEIGHTS:
            message = f"this file has more than the limit of {MAX_WEIGHTS:,} weights"
            raise FileError.at(Place(path, number), "size-limit", message)
        for feature in [" ".join(cells)] if choices is None else map(" ".join, product(*choices)):
            weights[feature] = weights.get(feature, 0.0) + weight
    if problems:
        raise FileError(problems)
    return weights


def _problem(written: str, weight: float, cells: list[str], place: Place) -> Diagnostic:
    from wofp.text.suggestions import did_you_mean

    mend = "write a weight and its feature, as in `-0.5 rule passive`"
    if not abs(weight) <= MAX_WEIGHT:
        message = f"`{written[:40]}` is no number from -{MAX_WEIGHT:,} to {MAX_WEIGHT:,}"
    elif not cells:
        message = "this weight has no feature"
    elif cells[0] not in TEMPLATES:
        message = f"there is no kind of feature `{cells[0][:40]}`"
        mend = did_you_mean(cells[0], TEMPLATES) or f"there are {', '.join(TEMPLATES)}"
    else:
        message = f"`{cells[0]}` has {_CELLS[cells[0]]} cells, and this line has {len(cells) - 1}"
        mend = f"write `{written} {cells[0]} {TEMPLATES[cells[0]]}".strip() + "`"
    return error("weights-file", message, place, mend)


def save_weights(path: str, weights: Weights, comments: Iterable[str] = ()) -> None:
    """Write the weights by kind, and within a kind by feature, so that versions compare well."""
    FORMAT.write(path, [*(f"# {line}".rstrip() for line in comments), *_lines(weights)])


def _lines(weights: Weights) -> Iterator[str]:
    by_kind: dict[str, list[str]] = {name: [] for name in TEMPLATES}
    for feature in sorted(weights):
        by_kind[feature.partition(" ")[0]].append(f"{weights[feature]:+.3f} {feature}")
    for name, lines in by_kind.items():
        if lines:
            yield from ("", f"# {name} {TEMPLATES[name]}".rstrip(), *lines)
