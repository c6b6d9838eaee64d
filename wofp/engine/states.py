"""The state of a word's projection: its yield, its stores, and the constraints still pending.

Equal states are one object, so they are compared and packed by identity.
"""

from wofp.engine.interning import Interned, mixed
from wofp.engine.live_alternatives import Alternative
from wofp.engine.preferences import PreferenceState
from wofp.engine.registers import Registers
from wofp.engine.tables.steps import Step
from wofp.engine.tables.terms import Label
from wofp.grammar.yields import Yield, is_contiguous

Stores = tuple[Yield, ...]
Carried = tuple[Label | None, ...]


class StoreContents:
    """What is in the stores of a node."""

    __slots__ = ("carried", "filled", "id", "stores", "words")

    def __init__(self, number: int, stores: Stores, carried: Carried) -> None:
        self.id = number
        self.stores = stores
        self.carried = carried
        """For each store, the features that ride in it."""
        self.words = 0
        self.filled = 0
        for store, stored in enumerate(stores):
            if stored:
                self.words |= stored
                self.filled |= 1 << store


class Pending:
    """The alternatives of a word that speak of `mod`, and so wait to see what it modifies."""

    __slots__ = ("alternatives", "unplaced")

    def __init__(self, alternatives: tuple[Registers, ...], unplaced: Stores) -> None:
        self.alternatives = alternatives
        self.unplaced = unplaced
        """The stores before the word placed any."""


class Coverage(Interned):
    """The words of a finished constituent, as its mother sees them."""

    __slots__ = (
        "contents",
        "contiguous",
        "filled",
        "id",
        "seen",
        "stands_alone",
        "stranded",
        "waiting",
        "words",
    )

    def __init__(self, words: Yield, contents: StoreContents) -> None:
        super().__init__(mixed(mixed(0, contents.id), words))
        self.id = 0
        self.words = words
        self.contents = contents
        self.seen = words & ~contents.words if contents.filled else words
        """The yield without what is stored."""
        self.filled = contents.filled
        """The stores that are not empty, as a bit set."""
        self.stranded = 0
        """The stores that no word outside the yield could place, as a bit set."""
        self.waiting: Pending | None = None
        self.contiguous = is_contiguous(self.seen)
        self.stands_alone = True
        """Whether its word's types hold if it modifies nothing."""

    def same_as(self, other: Interned) -> bool:
        assert isinstance(other, Coverage)
        return self.words == other.words and self.contents is other.contents

    @property
    def stores(self) -> Stores:
        return self.contents.stores

    @property
    def pending(self) -> tuple[Registers, ...]:
        return () if self.waiting is None else self.waiting.alternatives


class OrderState(Interned):
    """What the order check remembers of a projection: all but its coverage."""

    __slots__ = (
        "adjunct_positions",
        "alternatives",
        "argument_positions",
        "block_gaps",
        "block_lead",
        "incoming",
        "own",
        "places",
        "preferences",
        "store_positions",
        "store_reach",
        "unconstrained",
    )

    def __init__(
        self,
        alternatives: tuple[Alternative, ...],
        preferences: PreferenceState,
        own: int,
        incoming: int,
    ) -> None:
        code = mixed(mixed(preferences.code, own), incoming)
        for alternative in alternatives:
            code = mixed(code, alternative.id)
        super().__init__(code)
        self.alternatives = alternatives
        self.preferences = preferences
        self.own = own
        """The stores into which the word has put something, as a bit set."""
        self.incoming = incoming
        """Those in which a daughter has brought something."""
        self.places = -1
        """Those that every alternative places."""
        self.block_gaps: Yield = 0
        """The gaps in what some alternative wants to be contiguous."""
        self.argument_positions: Yield = 0
        """The positions at which some alternative lets a further argument stay in situ."""
        self.adjunct_positions: Yield = 0
        self.store_positions: Stores = ()
        """For each store, the positions of what could still go there. Empty if nothing can."""
        self.store_reach: Stores = ()
        """For each store, positions of which that must have one, or leave `block_lead` unfilled."""
        self.block_lead: Yield = 0
        """The positions right before the blocks that stored daughters join."""
        self.unconstrained = False
        """Whether no type or preference has anything to say."""

    def same_as(self, other: Interned) -> bool:
        assert isinstance(other, OrderState)
        return (
            self.preferences is other.preferences
            and self.own == other.own
            and self.incoming == other.incoming
            and self.alternatives == other.alternatives
        )


class Projection:
    """A projection so far."""

    __slots__ = ("coverage", "state")

    def __init__(self, coverage: Coverage, state: OrderState) -> None:
        self.coverage = coverage
        self.state = state

    @property
    def alternatives(self) -> list[Registers]:
        return [alternative.registers for alternative in self.state.alternatives]


class Extension:
    """A projection after one more constituent, which goes into `store`."""

    __slots__ = ("cost", "coverage", "state", "store")

    def __init__(self, store: int, coverage: Coverage, state: OrderState, cost: int) -> None:
        self.store = store
        self.coverage = coverage
        self.state = state
        self.cost = cost


class ProjectionTop:
    """One way in which a projection can end."""

    __slots__ = ("arrived", "coverage", "step")

    def __init__(self, step: Step, coverage: Coverage, arrived: list[Label]) -> None:
        self.step = step
        self.coverage = coverage
        self.arrived = arrived
        """The features that rode in the placed stores."""
