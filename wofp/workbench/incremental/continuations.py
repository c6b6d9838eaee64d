"""The ways in which the words so far may go on: parses of them with stand-ins for a few more."""

from collections.abc import Iterator, Sequence
from time import perf_counter

from wofp.engine.budget import LimitError
from wofp.grammar.features import Value
from wofp.grammar.lexicon import Entry, Match, Scan
from wofp.grammar.yields import span
from wofp.parser import Parser
from wofp.workbench.incremental.beginnings import Beginning
from wofp.workbench.incremental.forests import WINDOW, distinct_trees
from wofp.workbench.incremental.hypotheses import Hypothesis, Words, governs, hypothesis, is_unread
from wofp.workbench.incremental.inventory import UNREAD, Inventory

# An unusual order stays in view for longer than an unusual construction.
_MARKEDNESS_WINDOW = 2
_SURPRISE = 6
"""A word that makes the best reading dearer by more than this calls for more stand-ins."""
_MOST_EDGES = 30_000

Slots = Sequence[Sequence[Entry]]
"""For each word to come, the entries that it may have."""


class Continuations:
    """Finds the readings of a sentence word by word, trying first what was expected before."""

    def __init__(self, parser: Parser, inventory: Inventory, max_edges: int) -> None:
        self._parser = parser
        self._inventory = inventory
        self._max_edges = max_edges
        self._deadline = 0.0
        self._expected: list[Entry] = []
        self._cost = 0
        self._is_stuck = False

    def begin_again(self) -> None:
        """The words to come are parsed without the earlier ones, and without their costs."""
        self._cost = 0

    def readings(self, beginning: Beginning, deadline: float) -> list[Hypothesis]:
        """The cheapest analyses, the best first. Raises `LimitError` at the deadline."""
        scan, self._deadline = beginning.scan(), deadline
        covered = {word for start, end, _ in scan.matches for word in range(start, end)}
        if not covered.issuperset(range(len(scan.positions) - 1)):
            return []
        found: list[Hypothesis] = []
        for slots in self._attempts(scan, beginning.selected(), found):
            more = self._continued(scan, slots, beginning)
            if more is None:
                break
            found[:] = _best(found + more)
            if found and found[0].cost <= self._cost + _SURPRISE:
                break
        self._is_stuck = not found
        if found:
            self._cost = found[0].cost
            leaves = (node for each in found for node in each.tree.walk() if is_unread(node))
            self._expected = [node.entry for node in leaves if node.entry and node.entry.frame]
        return found

    def _attempts(self, scan: Scan, selected: set[str], found: list[Hypothesis]) -> Iterator[Slots]:
        """Ever wider continuations. The widest are only for when nothing has been `found`."""
        inventory = self._inventory
        read = [match.entry for match in scan.matches if match.entry.frame is not None]
        last = [match.entry for match in scan.matches if match.end == len(scan.positions)]
        plain = inventory.plain + [
            e for e in inventory.of_categories(selected) if e not in inventory.plain
        ]
        forms = (UNREAD, _begun(scan))
        framed = [entry for entry in inventory.commonest if entry.form in forms]
        if not read:
            yield [plain + framed, plain + framed]
        else:
            below = {value for entry in last if governs(entry) for value in _complements(entry)}
            lower = [e for e in framed if any(_suits(e, value) for value in below)]
            expected = inventory.alike(framed, self._expected)
            # A predicate may be the one that was expected.
            if any(entry.frame for entry in last):
                yield [plain, plain + lower]
            else:
                yield [plain, plain + expected]
        wanted = [entry for entry in last if entry.frame is not None]
        governors = [e for e in inventory.governors if e.form in forms] if wanted else []
        above = [entry for entry in governors if _selects(entry, wanted)]
        if above:
            yield [above]
        if read:
            yield [plain, plain + framed]
        # Words that have led nowhere once seldom do with a rare word after them.
        if found or self._is_stuck:
            return
        rarer = [entry for entry in inventory.predicates if entry.form in forms]
        yield [plain + inventory.others, plain + rarer]
        if not found:
            yield [plain + framed] * 3
        if above and not found:
            yield [above, governors]
        if not found:
            yield [inventory.phrases(selected)]

    def _continued(self, scan: Scan, slots: Slots, beginning: Beginning) -> list[Hypothesis] | None:
        """The readings with at most a word more for each of `slots`, or None for too many edges."""
        left = self._deadline - perf_counter()
        if left <= 0:
            raise LimitError
        longer = _with_stand_ins(scan, slots)
        words = Words(
            len(scan.tokens), beginning.lemmas, beginning.auxiliaries(), beginning.homographs()
        )
        most = min(self._max_edges or _MOST_EDGES, _MOST_EDGES)
        # A parser renews its tables when they are full, and a forest is of no use without its own.
        tables = self._parser.tables()
        parse = self._parser.parse_scan(longer, max_edges=most, timeout=left)
        found = []
        for cost, tree in distinct_trees(tables, parse, span(0, len(scan.positions))):
            found.append(hypothesis(cost, tree, words)._replace(tables=tables))
        if perf_counter() > self._deadline:
            raise LimitError
        return None if parse.limit else found


def _begun(scan: Scan) -> str:
    """The form of a stand-in of several words, of which the last word read is the first."""
    return f"{scan.tokens[scan.positions[-1]]} {UNREAD}".lower()


def _with_stand_ins(scan: Scan, slots: Slots) -> Scan:
    """One scan for continuations of all lengths: the last word stretches over the unused slots."""
    words, read, more = len(scan.positions), len(scan.tokens), len(slots)
    last = [match for match in scan.matches if match.end == words]
    matches, begun = list(scan.matches), _begun(scan)
    for at, slot in enumerate(slots, words):
        matches += [match._replace(end=at + 1) for match in last]
        matches += [Match(at, at + 1, entry) for entry in slot if entry.form == UNREAD]
        matches += [Match(words - 1, at + 1, entry) for entry in slot if entry.form == begun]
    return Scan(
        scan.tokens + (UNREAD,) * more,
        scan.positions + tuple(range(read, read + more)),
        tuple(matches),
    )


def _best(found: list[Hypothesis]) -> list[Hypothesis]:
    found = sorted(found, key=lambda each: each.cost)
    return [
        each
        for each in found
        if each.cost <= found[0].cost + WINDOW
        and each.markedness <= found[0].markedness + _MARKEDNESS_WINDOW
    ]


def _complements(governor: Entry) -> list[Value]:
    """What a governor asks of the predicate below it."""
    assert governor.frame is not None
    names = {sharing.complement for sharing in governor.frame.sharings}
    functions = names or {argument.function for argument in governor.frame.arguments}
    return [value for name, value in governor.features if name in functions]


def _selects(governor: Entry, entries: Sequence[Entry]) -> bool:
    return any(_suits(entry, value) for value in _complements(governor) for entry in entries)


def _suits(entry: Entry, wanted: Value) -> bool:
    """Whether no atom of an entry contradicts what is wanted of its phrase."""
    asked = {name: set(value.atoms) for name, value in wanted.features or () if value.atoms}
    return not any(
        value.atoms and name in asked and asked[name].isdisjoint(value.atoms)
        for name, value in entry.features
    )
