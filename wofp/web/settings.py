"""What the server was started with."""

from typing import NamedTuple

from wofp.suites.batch import GrammarSource
from wofp.suites.outcomes import Trial


class Served(NamedTuple):
    """The grammar and how to parse with it, the suite, and the one file that may be written."""

    source: GrammarSource
    trial: Trial = Trial()
    suite: str | None = None
    decisions: str | None = None
    encoding: str | None = None
    """That of `--encoding`."""
