"""The rules that the words of one sentence can head, by head-corner reachability."""

from wofp.compiler.tables.bits import numbers_in
from wofp.compiler.tables.prospects import REFUSED, Lead, Opening, Prospect, Use
from wofp.compiler.tables.routes import Route
from wofp.engine.synchronisation import Synchroniser
from wofp.engine.yields import Yield


class Plan:
    """Sets of categories are bit sets."""

    def __init__(
        self, route: Route, words: dict[Prospect, Yield], synchroniser: Synchroniser | None
    ) -> None:
        """`words` has each kind of word, with the positions that all words of that kind share."""
        self.route = route
        self.synchroniser = synchroniser
        self.available = 0
        """The categories that can be built at all."""
        self.uses: dict[Prospect, list[Use]] = {}
        """The rules that each kind of node can head."""
        self.headless: list[Use] = []
        self._lists: dict[int, list[int]] = {}
        self.makers: dict[Prospect, list[Use]] = {}
        """The rules that can build it."""
        self._reach([*words] + [route.plain_prospect(category) for category in route.handed_over])
        self._owners = words.copy()
        self._find_owners()
        self._by_category: dict[int, list[Prospect]] = {}
        """The kinds of node that openings tell apart."""
        self._others: dict[int, list[Prospect]] = {}
        self._distinguished = 0
        for prospect in self.uses:
            if not prospect.tight or not (prospect.word or prospect.bare):
                self._by_category.setdefault(prospect.label.category, []).append(prospect)
                self._distinguished |= 1 << prospect.label.category
            else:
                self._others.setdefault(prospect.label.category, []).append(prospect)
        self._daughters: dict[Opening, list[Prospect]] = {}
        self.hideable = 0
        """The categories of which a node may have words and yet none be seen."""
        if any(word.ordering.stores_itself for word in words):
            self._find_hideable()

    def categories(self, wanted: int) -> list[int]:
        """Those of a set of categories that can be built."""
        found = self._lists.get(wanted)
        if found is None:
            found = self._lists[wanted] = numbers_in(wanted & self.available)
        return found

    def daughters(self, use: Use, opening: Opening) -> list[Prospect]:
        """The kinds of node that may fill an opening, but for contiguous ones without features."""
        daughters = self._daughters.get(opening)
        if daughters is None:
            daughters = self._daughters[opening] = []
            head = 0 if use.head is None else self._owners.get(use.head, 0)
            for category in self.categories(opening.categories & self._distinguished):
                for prospect in self._by_category[category]:
                    # No word is its own argument, however many readings it has.
                    overlaps = head & self._owners.get(prospect, 0) != 0
                    if not overlaps and opening.fate(prospect.label) != REFUSED:
                        daughters.append(prospect)
        return daughters

    def keep_useful(self, mark: str | None) -> None:
        """Drop the rules whose mothers can be part of no root before this final punctuation."""
        wanted = self.route.plain_daughters
        pending = [
            prospect
            for prospect in self.uses
            if wanted >> prospect.label.category & 1
            or self.route.bounds.start(prospect.label, mark) is not None
        ]
        useful: set[Prospect] = set()
        while pending:
            prospect = pending.pop()
            if prospect in useful:
                continue
            useful.add(prospect)
            for use in self.makers.get(prospect, []):
                if use.head is not None:
                    pending.append(use.head)
                for opening in use.openings:
                    if opening.categories & self._distinguished:
                        pending.extend(self.daughters(use, opening))
                    if opening.categories & ~wanted:
                        for category in self.categories(opening.categories & ~wanted):
                            pending.extend(self._others.get(category, []))
                        wanted |= opening.categories
        self.headless = [use for use in self.headless if use.mother in useful]
        self.makers = {mother: uses for mother, uses in self.makers.items() if mother in useful}
        self.uses = {
            prospect: [use for use in uses if use.mother in useful]
            for prospect, uses in self.uses.items()
            if prospect in useful
        }

    def _find_owners(self) -> None:
        """For each kind of node, the positions that its head word has for certain."""
        pending = list(self._owners)
        while pending:
            head = pending.pop()
            for use in self.uses[head]:
                before = self._owners.get(use.mother, -1)
                if before & ~self._owners[head]:
                    self._owners[use.mother] = before & self._owners[head]
                    pending.append(use.mother)

    def _reach(self, words: list[Prospect]) -> None:
        leads = self.route.headless.copy()
        for word in words:
            self._enter(word, leads)
        blocked: list[Lead] = []
        tried_with = self.available
        while leads:
            lead = leads.pop()
            if not _can_fill(lead.needs, self.available):
                blocked.append(lead)
            else:
                use = self.route.use(lead)
                if use is not None and not _can_fill(use.needs, self.available):
                    blocked.append(lead)
                elif use is not None and not (
                    self.synchroniser and self.synchroniser.rules_out(use)
                ):
                    self._enter(use.mother, leads)
                    (self.headless if use.head is None else self.uses[use.head]).append(use)
                    self.makers.setdefault(use.mother, []).append(use)
            if not leads and tried_with != self.available:
                leads, blocked, tried_with = blocked[::-1], [], self.available

    def _enter(self, prospect: Prospect, leads: list[Lead]) -> None:
        if prospect not in self.uses:
            self.uses[prospect] = []
            self.available |= 1 << prospect.label.category
            leads.extend(reversed(self.route.leads(prospect)))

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
