"""The outcomes of running suites, with their tallies."""

import pickle
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from typing import Self

from wofp.errors import WofpError
from wofp.suites.coverage import Coverage
from wofp.suites.items import phenomenon_key
from wofp.suites.outcomes import Outcome
from wofp.suites.tallies import Tally


class Run:
    """The outcomes are kept on disk, so memory stays flat. Leaving a `with` block drops them."""

    def __init__(self) -> None:
        self.total = Tally()
        self.suites: dict[str, Tally] = defaultdict(Tally)
        self.phenomena: dict[str, Tally] = defaultdict(Tally)
        """By their first spelling. Items without a phenomenon are under the empty name."""
        self._spellings: dict[str, str] = {}
        self.grammars: dict[str, str] = {}
        """The grammar of each suite."""
        self.coverage: list[Coverage] = []
        self._file = tempfile.SpooledTemporaryFile(1 << 20)  # noqa: SIM115 (closed by __exit__)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def add(self, outcome: Outcome) -> None:
        names = outcome.item.phenomena or ("",)
        spelt = dict.fromkeys(self._spellings.setdefault(phenomenon_key(n), n) for n in names)
        phenomena = [self.phenomena[name] for name in spelt]
        for tally in (self.total, self.suites[outcome.suite], *phenomena):
            tally.add(outcome)
        try:
            pickle.dump(outcome, self._file)
        except OSError as error:
            raise WofpError(f"results cannot be kept in a temporary file: {error}") from None

    def outcomes(self) -> Iterator[Outcome]:
        """All outcomes in input order. One walk must end before the next starts."""
        self._file.seek(0)
        for _ in range(self.total.items):
            yield pickle.load(self._file)
