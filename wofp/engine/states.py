"""The state of a word's projection: its yield, its stores, and the constraints still pending."""

from wofp.engine.preferences import PreferenceState
from wofp.engine.registers import Registers
from wofp.engine.tables.steps import Step
from wofp.engine.tables.terms import Label
from wofp.grammar.yields import Yield, is_contiguous

Stores = tuple[Yield, ...]
Carried = tuple[Label | None, ...]


class Coverage:
    """The words of a finished constituent, as its mother sees them."""

    def __init__(self, words: Yield, stores: Stores, carried: Carried) -> None:
        self.id = 0
        self.words = words
        self.stores = stores
        self.carried = carried
        """For each store, the features that ride in it."""
        self.seen = words
        """The yield without what is stored."""
        self.filled = 0
        """The stores that are not empty, as a bit set."""
        for store, stored in enumerate(stores):
            if stored:
                self.seen &= ~stored
                self.filled |= 1 << store
        self.contiguous = is_contiguous(self.seen)
        self.stranded = 0
        """The stores that no word outside the yield could place, as a bit set."""
        self.pending: tuple[Registers, ...] = ()
        """If its word's types speak of `mod`, the alternatives that wait to see it."""
        self.unplaced: Stores = stores
        self.stands_alone = True
        """Whether its word's types hold if it modifies nothing."""


class Projection:
    """A projection so far. Equal ones are the same object."""

    def __init__(
        self,
        coverage: Coverage,
        alternatives: tuple[Registers, ...],
        preferences: PreferenceState,
        own: int,
        incoming: int,
    ) -> None:
        self.coverage = coverage
        self.words = coverage.words
        self.alternatives = alternatives
        self.preferences = preferences
        self.own = own
        """The stores into which the word has put something, as a bit set."""
        self.incoming = incoming
        self.store_positions: list[Yield] = []
        """For each store, the positions of what could still go there. Empty if nothing can."""
        self.argument_positions: Yield = 0
        """The positions at which some alternative lets a further argument stay in situ."""
        self.adjunct_positions: Yield = 0
        self.tops: list[ProjectionTop] | None = None


class Extension:
    """A projection after one more constituent, which goes into `store`."""

    def __init__(self, store: int, projection: Projection, cost: int) -> None:
        self.store = store
        self.projection = projection
        self.cost = cost


class ProjectionTop:
    """One way in which a projection can end."""

    def __init__(self, step: Step, coverage: Coverage, arrived: list[Label]) -> None:
        self.step = step
        self.coverage = coverage
        self.arrived = arrived
        """The features that rode in the placed stores."""
