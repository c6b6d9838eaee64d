"""The rules that the words of one sentence can head, by head-corner reachability."""

from wofp.compiler.tables.prospects import Prospect, Use
from wofp.compiler.tables.routes import Route
from wofp.engine.yields import positions


class Plan:
    """Sets of categories are bit sets."""

    def __init__(self, route: Route, words: list[Prospect]) -> None:
        self.route = route
        self.available = 0
        """The categories that can be built at all."""
        self.uses: dict[Prospect, list[Use]] = {}
        """The rules that each kind of node can head."""
        self.headless: list[Use] = []
        self.makers: dict[Prospect, list[Use]] = {}
        """The rules that can build it."""
        self._reach(words + [route.plain_prospect(category) for category in route.handed_over])
        self.hideable = 0
        """The categories of which a node may have words and yet none be seen."""
        if any(word.ordering.stores_itself for word in words):
            self._find_hideable()
        self._lists: dict[int, list[int]] = {}

    def categories(self, wanted: int) -> list[int]:
        """Those of a set of categories that can be built."""
        found = self._lists.get(wanted)
        if found is None:
            found = self._lists[wanted] = positions(wanted & self.available)
        return found

    def _reach(self, pending: list[Prospect]) -> None:
        blocked = self.route.headless.copy()
        while True:
            for prospect in pending:
                if prospect not in self.uses:
                    self.uses[prospect] = []
                    self.available |= 1 << prospect.label.category
                    blocked.extend(self.route.leads(prospect))
            leads, blocked, pending = blocked, [], []
            for lead in leads:
                if not _can_fill(lead.needs, self.available):
                    blocked.append(lead)
                    continue
                use = self.route.use(lead)
                if use is None:
                    continue
                if _can_fill(use.needs, self.available):
                    (self.headless if use.head is None else self.uses[use.head]).append(use)
                    self.makers.setdefault(use.mother, []).append(use)
                    pending.append(use.mother)
                else:
                    blocked.append(lead)
            if not pending:
                return

    def _find_hideable(self) -> None:
        wordless = []
        for prospect in self.uses:
            if prospect.ordering.stores_itself:
                self.hideable |= 1 << prospect.label.category
            elif prospect.ordering is self.route.orderings.wordless:
                wordless.extend(self.makers.get(prospect, []))
        before = 0
        while before != self.hideable:
            before = self.hideable
            for use in wordless:
                if _can_fill(use.needs, self.hideable | self.route.nullable):
                    self.hideable |= 1 << use.mother.label.category


def _can_fill(needs: list[int], categories: int) -> bool:
    for needed in needs:  # noqa: SIM110
        if not needed & categories:
            return False
    return True
