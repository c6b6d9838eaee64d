"""The order check as an automaton: from one state of a word's registers to the next.

A word's alternative types travel together as one set of live alternatives. A state branches only
where they disagree on what is dislocated, so each analysis has exactly one derivation.
"""

from typing import Final

from wofp.engine.interning import InternTable, Memo
from wofp.engine.landing_sites import LandingSites
from wofp.engine.live_alternatives import Alternative, Alternatives, reduced
from wofp.engine.preferences import Preferences, PreferenceState
from wofp.engine.registers import Marks, block_gaps
from wofp.engine.states import Coverage, OrderState, Stores
from wofp.engine.tables.alternatives import WordOrder, WordOrders
from wofp.engine.tables.effects import IN_SITU, Effect
from wofp.engine.tables.kinds import Kind
from wofp.engine.tables.liveness import Liveness
from wofp.grammar.yields import Yield

ANYWHERE: Final = -2
"""In place of a store's number: the daughter may stay in situ or go into any store."""


class Transition:
    """The state after a constituent that goes into `store`, and what the preferences charge."""

    __slots__ = ("cost", "state", "store")

    def __init__(self, store: int, state: OrderState, cost: int) -> None:
        self.store = store
        self.state = state
        self.cost = cost


class Transitions:
    """Makes the order states of one sentence."""

    def __init__(self, word_orders: WordOrders, landing_sites: LandingSites, marks: Marks) -> None:
        self.single = word_orders.kinds.single
        self.landing_sites = landing_sites
        self._stores = len(word_orders.kinds.stores)
        self._alternatives = Alternatives(marks)
        self._preferences = Preferences(word_orders, marks)
        self._states: InternTable[OrderState] = InternTable()
        self._positions: dict[Stores, Stores] = {}
        """States share equal ones, to save memory."""
        self._transitions: Memo[list[Transition]] = Memo()
        self._blanked: Memo[OrderState] = Memo()
        self._initial: dict[WordOrder, OrderState] = {}
        self._none: list[Transition] = []
        self.wordless = self._first(word_orders.wordless, self._preferences.wordless)
        """The state of a node that no word's types or preferences speak of."""

    def initial(self, word_order: WordOrder) -> OrderState:
        """The state before the word itself."""
        state = self._initial.get(word_order)
        if state is None:
            state = self._initial[word_order] = self._first(word_order, self._preferences.initial)
        return state

    def _first(self, word_order: WordOrder, preferences: PreferenceState) -> OrderState:
        live = [self._alternatives.of(program, program.initial) for program in word_order.programs]
        return self._state(live, preferences, 0, 0)

    def after(
        self,
        before: OrderState,
        kind: Kind,
        daughter: Coverage,
        destination: int,
        liveness: Liveness | None,
    ) -> list[Transition]:
        """The ways to take a daughter to a `destination`: a store, `IN_SITU`, or `ANYWHERE`."""
        if before.unconstrained and not daughter.filled and destination < 0:
            return [Transition(IN_SITU, before, 0)]
        key: object = (before, kind, daughter, destination, liveness)
        found = self._transitions.get(key)
        if found is None:
            found = self._after(before, kind, daughter, destination, liveness)
            self._transitions.put(key, found)
        return found

    def _after(
        self,
        before: OrderState,
        kind: Kind,
        daughter: Coverage,
        destination: int,
        liveness: Liveness | None,
    ) -> list[Transition]:
        if before.incoming & daughter.filled & self.single:
            return self._none
        incoming, seen = before.incoming | daughter.filled, daughter.seen
        by_store: dict[int, list[Alternative]] = {}
        for alternative in before.alternatives:
            program = alternative.program
            received = self._receive(alternative, daughter)
            if received is None:
                continue
            blanks = None if liveness is None else liveness.of(program)
            for effect in program.effects(kind, seen != 0):
                if destination != effect.store and destination != ANYWHERE:
                    continue
                own = before.own if effect.store == IN_SITU else before.own | 1 << effect.store
                if own & incoming & self.single & ~program.extends:
                    continue
                if blanks is not None and blanks.too_late & ~(received.chosen | effect.choice):
                    continue
                after = self._alternatives.after(received, effect, seen, blanks)
                if after is not None and self._lands(effect, seen):
                    by_store.setdefault(effect.store, []).append(after)
        if not by_store:
            return self._none
        found = []
        for store in sorted(by_store):
            preferences, cost = self._preferences.after(before.preferences, kind, store, seen)
            if liveness is not None:
                preferences = self._preferences.blanked(preferences, liveness.preferences)
            own = before.own if store == IN_SITU else before.own | 1 << store
            state = self._state(by_store[store], preferences, own, incoming)
            found.append(Transition(store, state, cost))
        return found

    def blanked(self, state: OrderState, liveness: Liveness) -> OrderState:
        """A state without what only its dead registers tell. It may have no alternative left."""
        if state.unconstrained:
            return state
        key: object = (state, liveness)
        found = self._blanked.get(key)
        if found is None:
            live = []
            for alternative in state.alternatives:
                blanks = liveness.of(alternative.program)
                if not blanks.too_late & ~alternative.chosen:
                    live.append(self._alternatives.blanked(alternative, blanks))
            preferences = self._preferences.blanked(state.preferences, liveness.preferences)
            found = self._state(live, preferences, state.own, state.incoming)
            self._blanked.put(key, found)
        return found

    def fitted(self, state: OrderState, coverage: Coverage) -> OrderState | None:
        """Without the alternatives that have a word in a block's gap, or a store to no purpose."""
        if not state.block_gaps & coverage.words and not coverage.stranded & ~state.places:
            return state
        live = [
            each
            for each in state.alternatives
            if not each.block_gaps & coverage.words and not coverage.stranded & ~each.program.places
        ]
        return self._state(live, state.preferences, state.own, state.incoming) if live else None

    def may_close_blocks(self, state: OrderState, unfillable: Yield) -> bool:
        """Whether some alternative has no gap in a block at these positions."""
        if state.block_gaps & unfillable:
            for each in state.alternatives:
                if not block_gaps(each.program, each.registers, False) & unfillable:
                    return True
            return False
        return True

    def _receive(self, before: Alternative, daughter: Coverage) -> Alternative | None:
        """An alternative after what a daughter brings in its stores."""
        if daughter.filled and before.program.constraints:
            for store, stored in enumerate(daughter.stores):
                if stored:
                    arrival = before.program.arrival(store)
                    after = self._alternatives.after(before, arrival, stored, None)
                    if after is None:
                        return None
                    before = after
        return before

    def _lands(self, effect: Effect, words: Yield) -> bool:
        return effect.store == IN_SITU or self.landing_sites.admits(
            effect.store, words, 0, effect.whole
        )

    def _state(
        self, live: list[Alternative], preferences: PreferenceState, own: int, incoming: int
    ) -> OrderState:
        state = OrderState(reduced(live), preferences, own, incoming)
        known = self._states.find(state)
        if known is not None:
            return known
        self._states.add(state)
        state.unconstrained = not preferences.registers
        for alternative in state.alternatives:
            state.unconstrained = state.unconstrained and not alternative.program.constraints
            state.places &= alternative.program.places
            state.block_gaps |= alternative.block_gaps
            state.argument_positions |= alternative.argument_positions
            state.adjunct_positions |= alternative.adjunct_positions
        self._open_stores(state)
        return state

    def _open_stores(self, state: OrderState) -> None:
        positions: list[Yield] = []
        reach: list[Yield] = []
        for alternative in state.alternatives:
            blocked = state.incoming & self.single & ~alternative.program.extends
            for room in alternative.store_rooms:
                if not blocked >> room.store & 1:
                    if not positions:
                        positions, reach = [0] * self._stores, [0] * self._stores
                    positions[room.store] |= room.positions
                    reach[room.store] |= room.positions & (-room.lead or -1)
                    state.block_lead |= room.lead
        if positions:
            state.store_positions, state.store_reach = self._shared(positions), self._shared(reach)

    def _shared(self, positions: list[Yield]) -> Stores:
        stores = tuple(positions)
        return self._positions.setdefault(stores, stores)
