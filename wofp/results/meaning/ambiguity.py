"""How many of a sentence's analyses differ in meaning."""

from itertools import islice
from typing import NamedTuple

from wofp.results.parse import Parse

MOST_ANALYSES = 200


class MeaningCount(NamedTuple):
    """The best `examined` analyses have `distinct` meanings. `complete` if there are no others."""

    distinct: int
    examined: int
    complete: bool


def count_meanings(parse: Parse, most: int = MOST_ANALYSES) -> MeaningCount:
    """Fewer meanings than analyses show spurious ambiguity."""
    forms = {analysis.meaning.canonical() for analysis in islice(parse.analyses(), most)}
    return MeaningCount(len(forms), min(most, parse.count), parse.count <= most)
