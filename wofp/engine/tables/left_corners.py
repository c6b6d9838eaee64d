"""Which categories can begin, end and follow each other in plain phrases."""

from bitarray import bitarray

from wofp.engine.tables.plain import Phrase


class Corners:
    """Reachability tables over categories. Features are disregarded, so they only overestimate."""

    def __init__(self, phrases: list[Phrase], nullable: int, width: int) -> None:
        self.width = width
        firsts: list[set[int]] = [set() for _ in range(width)]
        lasts: list[set[int]] = [set() for _ in range(width)]
        self._neighbours: list[set[int]] = [set() for _ in range(width)]
        for phrase in phrases:
            beginning = True
            previous: list[int] = []
            for categories in phrase.categories:
                for category in categories:
                    self._neighbours[category].update(previous)
                if beginning:
                    firsts[phrase.category].update(categories)
                if _any_in(categories, nullable):
                    previous = previous + categories
                else:
                    beginning, previous = False, categories
            lasts[phrase.category].update(previous)
        mothers: list[set[int]] = [set() for _ in range(width)]
        for mother, daughters in enumerate(firsts):
            for daughter in daughters:
                mothers[daughter].add(mother)
        self.begins_with = closure(firsts)
        """For each category, those that can be its left corner, itself included."""
        self.begins = closure(mothers)
        """For each category, those of which it can be the left corner."""
        self.ends_with = closure(lasts)
        self._preceding: dict[int, bitarray] = {}

    def preceding(self, corner: int) -> bitarray:
        """The categories that can end right before a constituent of this category."""
        found = self._preceding.get(corner)
        if found is None:
            neighbours: set[int] = set()
            for category in self.begins[corner].search(1):
                neighbours |= self._neighbours[category]
            found = self._preceding[corner] = union(self.ends_with, list(neighbours), self.width)
        return found


def union(table: list[bitarray], rows: list[int], width: int) -> bitarray:
    bits = bitarray(width)
    for row in rows:
        bits |= table[row]
    return bits


def closure(successors: list[set[int]]) -> list[bitarray]:
    """The reflexive and transitive closure of a relation, a row for each number.

    >>> [row.to01() for row in closure([{1}, {2}, set()])]
    ['111', '011', '001']
    """
    size = len(successors)
    rows = [bitarray(size) for _ in range(size)]
    for number, row in enumerate(rows):
        row[number] = 1
    order = _successors_first(successors)
    total = 0
    while True:
        before, total = total, 0
        for number in order:
            row = rows[number]
            for successor in successors[number]:
                row |= rows[successor]
            total += row.count()
        if total == before:
            return rows


def _successors_first(successors: list[set[int]]) -> list[int]:
    order = []
    seen = [False] * len(successors)
    pending = list(range(len(successors)))
    while pending:
        number = pending.pop()
        if number < 0:
            order.append(~number)
        elif not seen[number]:
            seen[number] = True
            pending.append(~number)
            pending.extend(successors[number])
    return order


def _any_in(categories: list[int], bits: int) -> bool:
    return bits != 0 and any(bits >> category & 1 for category in categories)
