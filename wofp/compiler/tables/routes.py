"""The division of rules between the two completers, so that free order costs only where used."""

from bitarray import bitarray

from wofp.compiler.tables.bits import bit_set
from wofp.compiler.tables.bounds import Bounds
from wofp.compiler.tables.corners import Corners, union
from wofp.compiler.tables.ordering import Ordering, Orderings
from wofp.compiler.tables.plain import Automaton, Phrase
from wofp.compiler.tables.productions import Production, spine_of
from wofp.compiler.tables.prospects import Lead, Prospect, Use, openings
from wofp.compiler.tables.terms import Label, Symbols
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Rule


class Route:
    """The tables for sentences in which only `phrases` can be read as context-free rules."""

    def __init__(
        self,
        grammar: Grammar,
        phrases: list[Phrase],
        rules: list[Rule],
        orderings: Orderings,
        bounds: Bounds,
        nullable: int,
    ) -> None:
        self.orderings = orderings
        self.kinds = orderings.kinds
        self.unifier = orderings.kinds.unifier
        self.bounds = bounds
        self.nullable = nullable
        self.phrases = phrases
        self.has_rules = bool(rules)
        numbers = self.unifier.terms.categories
        self.headless: list[Lead] = []
        self._by_spine: dict[int, list[tuple[Rule, list[int]]]] = {}
        self._productions: dict[int, Production] = {}
        self._prospects: dict[tuple[int, int, bool, bool], Prospect] = {}
        self.touched = 0
        """The categories that the head-corner completer takes as daughters, as a bit set."""
        self._loose = 0
        """The categories that a `rule` builds."""
        made = set()
        for rule in rules:
            spine = spine_of(rule)
            needs = _needs(rule, spine, numbers)
            if spine < 0:
                self.headless.append(Lead(rule, needs, None))
            else:
                for name in rule.daughters[spine].categories:
                    self._by_spine.setdefault(numbers.number(name), []).append((rule, needs))
            made.add(numbers.number(rule.mother.category))
            if not rule.ordered:
                self._loose |= 1 << numbers.number(rule.mother.category)
            for daughter in rule.daughters:
                for name in daughter.categories:
                    self.touched |= 1 << numbers.number(name)
                if not daughter.categories:
                    self.touched = -1
        self.handed_over: list[int] = sorted(
            {phrase.category for phrase in phrases if self.touched >> phrase.category & 1}
        )
        """The categories that plain phrases build for the head-corner completer."""
        self.plain_daughters = 0
        """The categories that plain phrases take."""
        for phrase in phrases if rules else []:
            for categories in phrase.categories:
                for category in categories:
                    self.plain_daughters |= 1 << category
        self.width = width = len(numbers.names) if phrases else 0
        self.automaton = Automaton(phrases, self.unifier, width)
        self.corners = corners = Corners(phrases, nullable, width)
        # What the other completer takes or makes may stand anywhere.
        taken = [category for category in range(width) if self.touched >> category & 1]
        roots = [numbers.number(start.description.category) for start in grammar.starts]
        roots = roots if phrases else []
        self.made: list[int] = sorted(made) if phrases else []
        self.nullable_row = bitarray([nullable >> category & 1 for category in range(width)])
        self.always_predicted = union(corners.begins_with, taken, width)
        self.first_predicted = union(corners.begins_with, taken + roots, width)
        self.always_beginning = union(corners.begins, self.made, width)
        self.always_ending = union(corners.ends_with, taken, width)
        self.last_ending = union(corners.ends_with, taken + roots, width)
        for category in self.made:
            self.always_ending |= corners.preceding(category)

    def prospect(self, label: Label, ordering: Ordering, word: bool, tight: bool) -> Prospect:
        gaps = self.bounds.of(label).gaps
        tight = tight or gaps == 0
        key = (label.id, ordering.id, word, tight)
        prospect = self._prospects.get(key)
        if prospect is None:
            prospect = self._prospects[key] = Prospect(label, ordering, word, tight)
            prospect.gaps = gaps
            prospect.bare = label is self.unifier.terms.bare(label.category)
        return prospect

    def plain_prospect(self, category: int) -> Prospect:
        """The prospect of a node that a plain phrase builds."""
        label = self.unifier.terms.bare(category)
        return self.prospect(label, self.orderings.wordless, False, True)

    def leads(self, prospect: Prospect) -> list[Lead]:
        if prospect.leads is None:
            rules = self._by_spine.get(prospect.label.category, [])
            prospect.leads = [Lead(rule, needs, prospect) for rule, needs in rules]
        elif prospect.has_dead_leads:
            prospect.leads = [lead for lead in prospect.leads if lead.use or not lead.followed]
            prospect.has_dead_leads = False
        return prospect.leads

    def use(self, lead: Lead) -> Use | None:
        """The rule of a lead as its head would use it, or None if the head does not suit."""
        if not lead.followed:
            lead.use = self._use(lead.rule, lead.head)
            lead.followed = True
            if lead.use is None and lead.head is not None:
                lead.head.has_dead_leads = True
        return lead.use

    def _use(self, rule: Rule, head: Prospect | None) -> Use | None:
        production = self._productions.get(id(rule))
        if production is None:
            production = self._productions[id(rule)] = Production(rule, self.kinds, self.nullable)
        ordering = self.orderings.wordless if head is None else head.ordering
        found = openings(production, head, ordering)
        if found is None:
            return None
        item, rest = found
        # Features are worth following only where nodes with gaps are at stake.
        label = self.unifier.terms.bare(production.category)
        loose = self._loose >> production.category & 1 != 0 and self.bounds.of(label).gaps != 0
        if (loose and not production.ordered) or (head is not None and not head.tight):
            label = self.unifier.outline(item.mother())
        tight = (
            (production.ordered or (not rest and head is not None and head.tight))
            and not ordering.placers
            and not ordering.stores_itself
            and not any(opening.storable for opening in rest)
        )
        return Use(production, head, self.prospect(label, ordering, False, tight), rest)


def _needs(rule: Rule, spine: int, numbers: Symbols) -> list[int]:
    return [
        bit_set([numbers.number(name) for name in daughter.categories])
        for index, daughter in enumerate(rule.daughters)
        if index != spine and daughter.required
    ]
