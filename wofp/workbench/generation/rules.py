"""The rules of a grammar, indexed for the generator's chart."""

from collections.abc import Iterable, Iterator
from weakref import WeakKeyDictionary

from wofp.engine.tables.dots import RIGHT
from wofp.engine.tables.productions import Item, Move
from wofp.engine.tables.slots import Slot
from wofp.engine.tables.terms import Label
from wofp.engine.tables.unifier import Unifier
from wofp.grammar.bits import bit_set
from wofp.grammar.constraints import selectors
from wofp.grammar.features import Description, Features, Value, categories_of
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Daughter
from wofp.results.meaning.contributions import Contributions
from wofp.results.meaning.coordination import UNMARKED
from wofp.results.predication import CONJUNCT
from wofp.workbench.generation.constructions import Construction, Dependent
from wofp.workbench.generation.heads import atomic
from wofp.workbench.generation.signs import Vacuity
from wofp.workbench.generation.words import Word
from wofp.workbench.orders.bags import BagParser


def _demanded(grammar: Grammar) -> dict[str, dict[Features, None]]:
    carried = grammar.carried_features()
    found: dict[str, dict[Features, None]] = {}
    for rule in grammar.rules if carried else ():
        for name, _, features, subtracted, _ in (s for c in rule.where for s in selectors(c)):
            part = tuple(pair for pair in features if pair[0] in carried)
            for daughter in rule.daughters if part and subtracted else ():
                for category in daughter.categories if daughter.role == name else ():
                    found.setdefault(category, {})[part] = None
    return found


class Selected:
    """What a function word asks of its complement: `categories`, as a bit set, and atoms."""

    def __init__(self, categories: int, atoms: Features, unifier: Unifier) -> None:
        self.categories = categories
        self._atoms = atoms
        self._unifier = unifier
        self._verdicts: dict[Label, bool] = {}

    def accepts(self, label: Label) -> bool:
        if not self.categories >> label.category & 1:
            return False
        if label not in self._verdicts:
            self._verdicts[label] = self._unifier.described(label, self._atoms) is not None
        return self._verdicts[label]


class Rules:
    """All constructions of a grammar, with what the chart asks about them."""

    def __init__(self, bag: BagParser, contributions: Contributions) -> None:
        self.all = [Construction(free, bag, contributions) for free in bag.tables.grammar.rules]
        self.headless = [each for each in self.all if each.spine < 0]
        self.coordinations = {each.own.predicate or UNMARKED for each in self.all if each.joins}
        """The predicates of the coordinations that need no conjunction."""
        self._selectable = {d.role for each in self.all for d in each.rule.daughters if d.selected}
        self._sisters: WeakKeyDictionary[Word, bool] = WeakKeyDictionary()
        self._beside_a_head = {
            Description(category, atomic(daughter.features))
            for each in self.all
            for index, daughter in enumerate(each.rule.daughters)
            if each.spine not in (-1, index) and each.dependents[index].role != CONJUNCT
            for category in daughter.categories
        }
        self.demanded = _demanded(bag.grammar)
        """By category, the carried features without which a `where` excludes a daughter."""
        self._carried: dict[Label, frozenset[Features]] = {}
        self._bounds = bag.bounds
        self._unifier = bag.tables.unifier
        self._selected: dict[Value, Selected] = {}
        self._alike: dict[tuple[int, Features], Selected] = {}
        self._categories = bag.tables.terms.categories
        roots = [start.description.category for start in bag.grammar.starts]
        self.roots = bit_set([self._categories.number(name) for name in roots])
        """The start categories, as a bit set."""
        self._headed: dict[int, list[Construction]] = {}
        frames = bag.grammar.lexicon.frames.values()
        self._early = {sharing.complement for frame in frames for sharing in frame.sharings}
        """The names of the daughters that tell which nodes their sisters stand for."""
        equations = (e for each in bag.grammar.meanings for e in each.contribution.equations)
        self._early.update(equation.name for equation in equations if equation.role)
        self._moves: dict[tuple[Item, int], list[tuple[int, Move]]] = {}

    def headed_by(self, label: Label) -> list[Construction]:
        if label.category not in self._headed:
            name = self._categories.names[label.category]
            headed = (each for each in self.all if each.spine >= 0)
            self._headed[label.category] = [
                each for each in headed if name in each.rule.daughters[each.spine].categories
            ]
        return self._headed[label.category]

    def carried_by(self, label: Label) -> frozenset[Features]:
        """Those of the demanded features that a phrase has itself."""
        if label not in self._carried:
            name = self._categories.names[label.category]
            tests = (Description(name, each) for own in self.demanded.values() for each in own)
            self._carried[label] = frozenset(
                t.features for t in tests if self._bounds.fits(label, t)
            )
        return self._carried[label]

    def buildable(
        self, constructions: Iterable[Construction], categories: set[str]
    ) -> set[Construction]:
        """Those whose required daughters can be built from words of these categories."""
        found: set[Construction] = set()
        pending, categories = set(constructions), set(categories)
        while new := {c for c in pending if not any(map(categories.isdisjoint, c.required))}:
            found |= new
            pending -= new
            categories.update(each.rule.mother.category for each in new)
        return found

    def placeable(self, categories: set[str]) -> frozenset[Features]:
        """The features that are demanded of the projections of words with these categories."""
        spines = [(each.rule, each.spine) for each in self.all if each.spine >= 0]
        while new := {
            rule.mother.category
            for rule, spine in spines
            if not categories.isdisjoint(rule.daughters[spine].categories)
        }.difference(categories):
            categories = categories | new
        return frozenset(each for name in categories for each in self.demanded.get(name, ()))

    def with_carried(self, label: Label, carried: frozenset[Features]) -> list[Label]:
        """The other labels that a phrase has if one of its parts is stored and placed in it."""
        demanded = self.demanded.get(self._categories.names[label.category], ())
        labels = (self._unifier.described(label, each) for each in demanded if each in carried)
        return [each for each in labels if each is not None and each is not label]

    def may_be_sister(self, word: Word) -> bool:
        """Whether it is an auxiliary that a rule can set beside its main verb, and not above it."""
        if word not in self._sisters:
            self._sisters[word] = bool(word.frame.sharings) and any(
                map(word.fits, self._beside_a_head)
            )
        return self._sisters[word]

    def needs_complement(self, word: Word) -> bool:
        """Whether a function word is of no use until there is a phrase that it can select."""
        return word.proxy in self._selectable and not self.may_be_sister(word)

    def selection(self, argument: Value) -> Selected:
        """The categories and the atoms that a frame asks of an argument."""
        if argument not in self._selected:
            names = categories_of(argument)
            categories = bit_set([self._categories.number(name) for name in names]) or -1
            key = (categories, atomic(argument.features or ()))
            if key not in self._alike:
                self._alike[key] = Selected(*key, self._unifier)
            self._selected[argument] = self._alike[key]
        return self._selected[argument]

    def moves(self, construction: Construction, item: Item, turn: int) -> list[tuple[int, Move]]:
        """The moves, each with its turn, from this turn up to the first slot that must be filled.

        The daughters that tell most about the others have the first turns.
        """

        def lateness(slot: Slot) -> tuple[bool, ...]:
            dependent = construction.dependents[slot.index]
            is_main = construction.proxy in dependent.names
            return not is_main, dependent.repeats, dependent.names.isdisjoint(self._early)

        if (item, turn) not in self._moves:
            found = self._moves[item, turn] = []
            moves = item.moves(RIGHT) if item.waits else []
            missing = item.production.right_side.required
            for filled, _ in item.dot.fillings:
                missing &= ~filled
            slots = sorted(item.production.slots, key=lateness) if moves else []
            for place, slot in enumerate(slots[turn:], turn):
                found += ((place, move) for move in moves if move.slot is slot)
                if slot.indices & missing:
                    break
        return self._moves[item, turn]

    def daughters_as(self, role: str) -> Iterator[Daughter]:
        """Those that count as having a role."""
        return (daughter for daughter, dependent in self._daughters() if dependent.role == role)

    def vacuous_daughters(self) -> Iterator[Daughter]:
        return (d for d, dependent in self._daughters() if dependent.vacuity is not Vacuity.KEPT)

    def _daughters(self) -> Iterator[tuple[Daughter, Dependent]]:
        for each in self.all:
            yield from zip(each.rule.daughters, each.dependents, strict=True)
