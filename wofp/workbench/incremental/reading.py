"""Reading a sentence word by word: when to parse again, and how much of it."""

from wofp.grammar.features import is_literal
from wofp.grammar.lexicon import Scan
from wofp.parser import Parser
from wofp.workbench.incremental.beginnings import Beginning
from wofp.workbench.incremental.continuations import Continuations
from wofp.workbench.incremental.hypotheses import Hypothesis, is_unread
from wofp.workbench.incremental.inventory import Inventory
from wofp.workbench.incremental.steps import Row
from wofp.workbench.incremental.tables import rows


class Reader:
    """Keeps the argument table of a sentence up to date."""

    def __init__(
        self, parser: Parser, inventory: Inventory, whole: Scan, guess: bool, max_edges: int
    ) -> None:
        self.table: tuple[Row, ...] = ()
        self.goes_on = True
        """Whether the last parse found a way to go on."""
        self._inventory = inventory
        self._tokens = whole.tokens
        self._beginning = Beginning(parser, whole, guess)
        self._continuations = Continuations(parser, inventory, max_edges)
        self._finished: tuple[Row, ...] = ()
        """The rows of the clauses that are no longer parsed."""
        self._is_behind = False
        """Whether the word before may have been an argument, and has not been parsed."""

    def read(self, position: int, deadline: float) -> None:
        """Take in the word at `position`. Raises `LimitError` at the deadline."""
        beginning = self._beginning
        beginning.read(position)
        if self._can_wait():
            return
        found = self._continuations.readings(beginning, deadline)
        if not found and beginning.start:
            beginning.start, self._finished = 0, ()
            found = self._continuations.readings(beginning, deadline)
        self.goes_on = bool(found)
        if not found:
            self.table = tuple(map(_reopened, self.table))
            return
        self.table = (*self._finished, *rows(found, self._tokens, beginning.restored))
        beginning.leave_out(found)
        if start := self._last_clause(found[0]):
            beginning.start = start
            self._finished = tuple(row for row in self.table if row.positions[-1] < start)
            self._continuations.begin_again()

    def _can_wait(self) -> bool:
        """Whether the table stands until the next word, as it does after an article."""
        entries = self._beginning.last_entries()
        was_behind, self._is_behind = self._is_behind, False
        predicates = {entry.category for entry in self._inventory.commonest}
        if was_behind or not entries or any(e.frame and e.category in predicates for e in entries):
            return False
        # A quoted category is a word that some rule names, whatever else the word is.
        categories = {entry.category for entry in entries if not is_literal(entry.category)}
        endings = self._inventory.endings(self._beginning.selected())
        ends = [category in endings for category in categories]
        if ends and all(ends):
            return False
        self._is_behind = any(e.category in categories for e in self._inventory.plain)
        return True

    def _last_clause(self, best: Hypothesis) -> int:
        """Where a clause begins that could stand alone, and before which all is complete; or 0."""
        assert best.tables is not None
        bounds, words = best.tables.bounds, best.tree.positions
        for node in best.tree.walk():
            head, own = node.lexical_head(), node.positions
            if head is None or is_unread(head) or node.label is None or own == words:
                continue
            if own != words[-len(own) :] or not self._beginning.follows_mark(own[0]):
                continue
            has_predicate = any(each.entry and each.entry.frame for each in node.walk())
            if has_predicate and bounds.start(node.label, None) is not None:
                return own[0]
        return 0


def _reopened(row: Row) -> Row:
    """A row of a reading that the last word did not bear out."""
    return row if row.standing == "uninterpreted" else row._replace(standing="provisional")
