"""Plain phrases, merged into one deterministic automaton over the labels of their daughters."""

from bitarray import bitarray

from wofp.engine.tables.steps import NEXT_INDEX, Step
from wofp.engine.tables.terms import Bindings, Label, Pattern, Symbols
from wofp.engine.tables.unifier import Unifier
from wofp.grammar.rules import Rule
from wofp.grammar.terms import TermError


class Phrase:
    """A `phrase` whose daughters are all there, once each, under no further constraint."""

    def __init__(self, number: int, rule: Rule, unifier: Unifier) -> None:
        terms = unifier.terms
        scope = Symbols()
        self.id = number
        self.rule = rule
        self.cost: int = rule.cost
        self.step = Step(rule, NEXT_INDEX)
        self.category = terms.categories.number(rule.mother.category)
        self.mother = terms.pattern(rule.mother.features, scope, rule.mother.category)
        self.categories: list[list[int]] = []
        self.patterns: list[Pattern | None] = []
        for _, categories, features, _, _, _ in rule.daughters:
            self.categories.append([terms.categories.number(name) for name in categories])
            self.patterns.append(terms.pattern(features, scope) if features else None)
        self.variables = len(scope.names)
        self.live = [self.mother.variables]
        """For each daughter, the variables that matter after it."""
        for pattern in reversed(self.patterns[1:]):
            self.live.append(self.live[-1] | (0 if pattern is None else pattern.variables))
        self.live.reverse()


class Ending:
    """A phrase that is complete in a state, with the label of its mother."""

    __slots__ = ("cost", "label", "rivalry", "step")

    def __init__(self, phrase: Phrase, label: Label, rivalry: int) -> None:
        self.label = label
        self.rivalry = rivalry
        self.step = phrase.step
        self.cost = phrase.cost


class State:
    """The phrases that a sequence of daughters begins, each with its bindings."""

    __slots__ = ("depth", "endings", "id", "mothers", "next", "waiting", "wanted", "wants")

    def __init__(self, number: int, depth: int, width: int) -> None:
        self.id = number
        self.depth = depth
        self.endings: list[Ending] = []
        self.waiting: dict[int, list[tuple[Phrase, Bindings]]] = {}
        """The unfinished phrases, by the category of their next daughter."""
        self.wanted: list[int] = []
        self.wants = bitarray(width)
        self.mothers = bitarray(width)
        """The categories of the unfinished phrases."""
        self.next: dict[int, State | None] = {}


class Automaton:
    """Shares the common prefixes of phrases. A state is built when a sentence first needs it."""

    def __init__(self, phrases: list[Phrase], unifier: Unifier, width: int) -> None:
        self.unifier = unifier
        self.width = width
        self._states: dict[tuple[int, ...], State] = {}
        members = []
        for phrase in phrases:
            bindings = unifier.start(phrase.mother, phrase.variables)
            if bindings is not None:
                members.append((phrase, bindings))
        self.root = self._state(0, members)

    def advance(self, state: State, label: Label) -> State | None:
        """The state after a daughter with this label."""
        members = []
        for phrase, bindings in state.waiting.get(label.category, []):
            pattern = phrase.patterns[state.depth]
            after: Bindings | None = bindings
            if pattern is not None:
                live = phrase.live[state.depth]
                after = self.unifier.advance(bindings, pattern, label, phrase.variables, live)
            if after is not None:
                members.append((phrase, after))
        target = state.next[label.id] = self._state(state.depth + 1, members) if members else None
        return target

    def _state(self, depth: int, members: list[tuple[Phrase, Bindings]]) -> State:
        key = tuple([depth] + [bindings.id << 24 | phrase.id for phrase, bindings in members])
        state = self._states.get(key)
        if state is not None:
            return state
        state = State(len(self._states), depth, self.width)
        for phrase, bindings in members:
            if depth == len(phrase.patterns):
                self._end(state, phrase, bindings)
                continue
            state.mothers[phrase.category] = 1
            for category in phrase.categories[depth]:
                if category not in state.waiting:
                    state.waiting[category] = []
                    state.wanted.append(category)
                    state.wants[category] = 1
                state.waiting[category].append((phrase, bindings))
        self._states[key] = state
        return state

    def _end(self, state: State, phrase: Phrase, bindings: Bindings) -> None:
        """Add a complete phrase to a state, unless a rival has computed the same mother."""
        try:
            label = self.unifier.mother(bindings, phrase.mother, phrase.category)
        except TermError as fault:
            raise fault.at(phrase.rule.place) from None
        rivalry = self.unifier.terms.rivalry(phrase.rule)
        if rivalry < 0 or not any(
            ending.label is label and ending.rivalry == rivalry for ending in state.endings
        ):
            state.endings.append(Ending(phrase, label, rivalry))
