"""Counts of outcomes: for a whole run, a suite or a phenomenon."""

from wofp.suites.attachment import Attachment, score_attachment
from wofp.suites.outcomes import Outcome
from wofp.suites.scoring import Score


class Tally:
    """A running count. `coverage` is over the good items, `overgeneration` over the bad ones."""

    def __init__(self) -> None:
        self.items = 0
        self.failed = 0
        self.marginal = 0
        self.inconclusive = 0
        """Bad items that prove nothing."""
        self.limits = 0
        """Items that failed because a limit stopped them."""
        self.errors = 0
        self.edges = 0
        self.seconds = 0.0
        self.coverage = Score()
        self.overgeneration = Score()
        self.arguments = Score()
        self.fields = Score()
        self.attachment = Attachment()

    @property
    def passed(self) -> int:
        return self.items - self.failed

    def add(self, outcome: Outcome) -> None:
        result = outcome.result
        self.items += 1
        self.failed += not outcome.passed
        self.inconclusive += outcome.proves_nothing
        self.limits += result.status == "limit" and not outcome.passed
        self.errors += result.status == "error"
        self.edges += result.edges
        self.seconds += result.seconds
        self.arguments = self.arguments.plus(result.arguments)
        self.fields = self.fields.plus(result.fields)
        crashed = result.status == "error"
        attachment = score_attachment(outcome.item, None) if crashed else result.attachment
        self.attachment = self.attachment.plus(attachment)
        accepted = Score(int(result.status == "parsed"), 1)
        if outcome.item.judgment == "good":
            self.coverage = self.coverage.plus(accepted)
        elif outcome.item.judgment == "bad":
            self.overgeneration = self.overgeneration.plus(accepted)
        else:
            self.marginal += 1
