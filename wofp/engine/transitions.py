"""The order check as an automaton: from one state of a word's registers to the next.

A word's alternative types travel together as one set of live alternatives. A state branches only
where they disagree on what is dislocated, so each analysis has exactly one derivation.
"""

from typing import Final

from wofp.engine.landing_sites import LandingSites
from wofp.engine.preferences import Preferences, PreferenceState
from wofp.engine.registers import Marks, Registers, admit, block_gaps
from wofp.engine.states import Coverage, OrderState
from wofp.engine.tables.alternatives import WordOrder, WordOrders
from wofp.engine.tables.effects import IN_SITU, Effect
from wofp.engine.tables.kinds import Kind
from wofp.engine.tables.liveness import Liveness
from wofp.engine.tables.programs import CHOSEN, PROGRAM, Program
from wofp.grammar.yields import Yield

ANYWHERE: Final = -2
"""In place of a store's number: the daughter may stay in situ or go into any store."""

_REMEMBERED: Final = 100_000
"""So many transitions are kept, which bounds their memory."""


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
        self.programs = word_orders.programs
        self.single = word_orders.kinds.single
        self.landing_sites = landing_sites
        self.marks = marks
        self._stores = len(word_orders.kinds.stores)
        self._preferences = Preferences(word_orders, marks)
        self._states: dict[tuple[object, ...], OrderState] = {}
        self._transitions: dict[tuple[object, ...], list[Transition]] = {}
        self._blanked: dict[tuple[object, ...], OrderState] = {}
        self._initial: dict[WordOrder, OrderState] = {}
        self._none: list[Transition] = []
        self.wordless = self._state(
            [program.initial for program in word_orders.wordless.programs],
            self._preferences.wordless,
            0,
            0,
        )
        """The state of a node that no word's types or preferences speak of."""

    def initial(self, word_order: WordOrder) -> OrderState:
        """The state before the word itself."""
        state = self._initial.get(word_order)
        if state is None:
            alternatives = tuple([program.initial for program in word_order.programs])
            state = OrderState(alternatives, self._preferences.initial, 0, 0)
            self._initial[word_order] = state
        return state

    def after(
        self,
        before: OrderState,
        kind: Kind,
        daughter: Coverage,
        destination: int,
        liveness: Liveness | None,
    ) -> list[Transition]:
        """The ways to take a daughter to a `destination`: a store, `IN_SITU`, or `ANYWHERE`."""
        key: tuple[object, ...] = (before, kind, daughter, destination, liveness)
        found = self._transitions.get(key)
        if found is None:
            if len(self._transitions) > _REMEMBERED:
                self._transitions.clear()
            found = self._transitions[key] = self._after(
                before, kind, daughter, destination, liveness
            )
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
        by_store: dict[int, list[Registers]] = {}
        for alternative in before.alternatives:
            program = self.programs[alternative[PROGRAM]]
            received = self._receive(program, alternative, daughter)
            if received is None:
                continue
            for effect in program.effects(kind, seen != 0):
                if destination != effect.store and destination != ANYWHERE:
                    continue
                own = before.own if effect.store == IN_SITU else before.own | 1 << effect.store
                if own & incoming & self.single & ~program.extends:
                    continue
                blanks = None if liveness is None else liveness.alternatives[program.id]
                after = admit(received, effect, seen, self.marks, blanks)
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
            live = by_store[store] if liveness is None else liveness.hopeful(by_store[store])
            if live:
                found.append(Transition(store, self._state(live, preferences, own, incoming), cost))
        return found

    def blanked(self, state: OrderState, liveness: Liveness) -> OrderState:
        """A state without what only its dead registers tell. It may have no alternative left."""
        key: tuple[object, ...] = (state, liveness)
        found = self._blanked.get(key)
        if found is None:
            if len(self._blanked) > _REMEMBERED:
                self._blanked.clear()
            alternatives = [
                liveness.alternatives[each[PROGRAM]].applied_to(list(each))
                for each in state.alternatives
            ]
            preferences = self._preferences.blanked(state.preferences, liveness.preferences)
            found = self._state(
                liveness.hopeful(alternatives), preferences, state.own, state.incoming
            )
            self._blanked[key] = found
        return found

    def fitted(self, state: OrderState, coverage: Coverage) -> OrderState | None:
        """Without the alternatives that have a word in a block's gap, or a store to no purpose."""
        if not state.block_gaps & coverage.words and not coverage.stranded & ~state.places:
            return state
        live = []
        for alternative in state.alternatives:
            program = self.programs[alternative[PROGRAM]]
            split = block_gaps(program, alternative, True) & coverage.words
            if not split and not coverage.stranded & ~program.places:
                live.append(alternative)
        return self._state(live, state.preferences, state.own, state.incoming) if live else None

    def may_close_blocks(self, state: OrderState, unfillable: Yield) -> bool:
        """Whether some alternative has no gap in a block at these positions."""
        if state.block_gaps & unfillable:
            for alternative in state.alternatives:
                gaps = block_gaps(self.programs[alternative[PROGRAM]], alternative, False)
                if not gaps & unfillable:
                    return True
            return False
        return True

    def _receive(self, program: Program, before: Registers, daughter: Coverage) -> Registers | None:
        """The registers after what a daughter brings in its stores."""
        if daughter.filled and program.constraints:
            for store, stored in enumerate(daughter.stores):
                if stored:
                    after = admit(before, program.arrival(store), stored, self.marks)
                    if after is None:
                        return None
                    before = after
        return before

    def _lands(self, effect: Effect, words: Yield) -> bool:
        return effect.store == IN_SITU or self.landing_sites.admits(
            effect.store, words, 0, effect.whole
        )

    def _state(
        self, live: list[Registers], preferences: PreferenceState, own: int, incoming: int
    ) -> OrderState:
        # Hashing the registers twice would cost more than making a state in vain.
        fresh = OrderState(_canonical(live), preferences, own, incoming)
        state = self._states.setdefault((fresh.alternatives, preferences, own, incoming), fresh)
        if state is fresh:
            state.id = len(self._states)
            for alternative in state.alternatives:
                program = self.programs[alternative[PROGRAM]]
                state.places &= program.places
                state.block_gaps |= block_gaps(program, alternative, True)
                state.argument_positions |= _allowed(alternative, program.argument_registers)
                state.adjunct_positions |= _allowed(alternative, program.adjunct_registers)
            self._open_stores(state)
        return state

    def _open_stores(self, state: OrderState) -> None:
        positions: list[Yield] = []
        reach: list[Yield] = []
        for registers in state.alternatives:
            program = self.programs[registers[PROGRAM]]
            blocked = state.incoming & self.single & ~program.extends
            for target in program.targets:
                if target.choice & registers[CHOSEN] or blocked >> target.store & 1:
                    continue
                allowed = _allowed(registers, target.registers)
                if allowed:
                    if not positions:
                        positions, reach = [0] * self._stores, [0] * self._stores
                    positions[target.store] |= allowed
                    block = 0 if target.block is None else registers[target.block.register]
                    lead = (block & -block) >> 1
                    reach[target.store] |= allowed & -lead if lead else allowed
                    state.block_lead |= lead
        state.store_positions, state.store_reach = tuple(positions), tuple(reach)


def _allowed(alternative: Registers, registers: list[int]) -> Yield:
    forbidden = 0
    for register in registers:
        forbidden |= alternative[register]
    return ~forbidden


def _canonical(alternatives: list[Registers]) -> tuple[Registers, ...]:
    for index in range(1, len(alternatives)):
        if alternatives[index - 1][PROGRAM] >= alternatives[index][PROGRAM]:
            return tuple(sorted(set(alternatives)))
    return tuple(alternatives)
