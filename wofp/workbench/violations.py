"""Which statement about order some constituents break, and with which words.

The engine only says yes or no. This names the cause, from the engine's own tables and the one
definition of each operator.
"""

from collections.abc import Collection, Iterator, Sequence
from functools import reduce
from itertools import combinations, islice, product
from operator import or_
from typing import Literal, NamedTuple, assert_never

from wofp.engine.registers import is_marked, marks_of
from wofp.engine.tables.effects import IN_SITU, Effect
from wofp.engine.tables.kinds import Kind
from wofp.engine.tables.programs import Program
from wofp.engine.tables.tables import Tables
from wofp.engine.tables.terms import Label
from wofp.grammar.constraints import (
    Choice,
    Compactness,
    Condition,
    Constraint,
    Contiguity,
    Exclusion,
    Marking,
    Placing,
    Precedence,
    Storing,
    inherited,
    without,
)
from wofp.grammar.lexicon import Scan
from wofp.grammar.notation import OrderStatement
from wofp.grammar.operators import BEFORE, Part, entails
from wofp.grammar.rules import Rule
from wofp.grammar.yields import Yield, first, gaps, hull, positions
from wofp.workbench.grounding import Member, arrivals, compared, gathered
from wofp.workbench.quoting import quote

_MOST_CHOICES = 256
"""How many ways to make a word's choices are compared."""


class Constituent(NamedTuple):
    """A word or a daughter, as the order check sees it."""

    kind: Kind
    words: Yield
    stores: tuple[Yield, ...] = ()
    """What it brings in each store."""
    store: int | None = IN_SITU
    """The store that the word puts it into. None if that is yet to be decided."""

    @property
    def seen(self) -> Yield:
        return self.words & ~sum(self.stores)


class Violation(NamedTuple):
    statement: OrderStatement
    kind: Literal["order", "contiguity", "punctuation", "field"]
    text: str
    words: Yield


class Judge:
    """Holds the constituents of one sentence against the statements of a grammar."""

    def __init__(self, tables: Tables, scan: Scan) -> None:
        self.tables = tables
        self.kinds = tables.kinds
        self.scan = scan
        self._marks = marks_of(scan)
        self._programs: dict[object, Program] = {}

    def of_word(
        self,
        names: tuple[str, ...],
        constituents: Sequence[Constituent],
        complete: bool,
        lifted: Collection[Constraint] = (),
    ) -> list[Violation] | None:
        """What a projection breaks of one alternative of its word, which comes first.

        Unless it is `complete`, only what no further constituent can mend. None if the
        alternative, without the `lifted` constraints, would dislocate something else.
        """
        stated = inherited(names, self.tables.grammar.types)
        dropped = tuple(c for c in stated if c in lifted and not isinstance(c, Condition))
        program = self._program(names, without(stated, dropped))
        ways = [
            [way for way in program.ways(c.kind, c.seen != 0) if c.store in (None, way.store)]
            for c in constituents
        ]
        options = [
            list(_Scope(self, program, constituents, effects, complete).violations(stated, dropped))
            for effects in islice(filter(_choose_once, product(*ways)), _MOST_CHOICES)
        ]
        return min(
            options,
            key=lambda found: (sum(v.statement not in lifted for v in found), len(found)),
            default=None,
        )

    def of_where(
        self, rule: Rule, daughters: Sequence[Constituent], complete: bool
    ) -> list[Violation]:
        program = self._program((), rule.where)
        effects = [program.ways(each.kind, each.seen != 0)[0] for each in daughters]
        return list(_Scope(self, program, daughters, effects, complete).violations(rule.where))

    def of_phrase(self, rule: Rule, daughters: Sequence[tuple[int, Yield]]) -> list[Violation]:
        """Each daughter comes with its index in the rule, and the words that are seen of it."""
        seen = sorted((first(words), index, words) for index, words in daughters if words)
        where = f"in the {rule.mother.category}"
        for (_, index, early), (_, other, late) in combinations(seen, 2):
            if max(rule.twins(other)) < min(rule.twins(index)):
                text = f"{self.quote(late)} {BEFORE.operator.wording} {self.quote(early)} {where}"
                return [Violation(rule, "order", text, early | late)]
        parts = [words for _, _, words in seen]
        split = [self.interrupted(rule, words) for words in (sum(parts), *parts) if gaps(words)]
        return [violation._replace(text=f"{where}, {violation.text}") for violation in split[:1]]

    def of_node(self, label: Label, words: Yield, stores: Sequence[Yield]) -> Iterator[Violation]:
        """What a node breaks of `compact` and `island`."""
        seen = words & ~sum(stores)
        compacts, islands = self.tables.bounds.statements(label)
        yield from (self.interrupted(each, seen) for each in compacts if gaps(seen) > each.gaps)
        for island in islands:
            held = dict(zip(self.kinds.stores, stores, strict=False))
            if leaving := sum(held.get(name, 0) for name in island.stores or held):
                text = f"{self.quote(leaving)} cannot leave {self.quote(seen or words)}"
                yield Violation(island, "order", text, words)

    def interrupted(self, statement: OrderStatement, words: Yield) -> Violation:
        between = self.quote(hull(words) & ~words)
        text = f"{self.quote(words)} must stay together, but {between} comes between"
        return Violation(statement, "contiguity", text, hull(words))

    def is_marked(self, marking: Marking, words: Yield) -> bool:
        return is_marked(marking, marking.operand.part.of(words), self._marks)

    def quote(self, words: Yield, part: Part = Part.WHOLE) -> str:
        quoted = quote([self.scan.positions[word] for word in positions(words)], self.scan.tokens)
        return quoted if part.of(words) == words else f"the {part.value} word of {quoted}"

    def _program(self, names: tuple[str, ...], constraints: Sequence[Constraint]) -> Program:
        key = (names, *map(id, constraints))
        if key not in self._programs:
            self._programs[key] = Program(-1, names, list(constraints), self.kinds)
        return self._programs[key]


def _choose_once(effects: Sequence[Effect]) -> bool:
    """Whether no choice of one constituent picks two."""
    choices = [effect.choice for effect in effects if effect.alone]
    return len(choices) == len(set(choices))


class _Scope:
    """The constituents of a projection or a rule, each chosen and stored in one way."""

    def __init__(
        self,
        judge: Judge,
        program: Program,
        constituents: Sequence[Constituent],
        effects: Sequence[Effect],
        complete: bool,
    ) -> None:
        self.judge = judge
        self.program = program
        self.complete = complete
        self.named = list(zip(constituents, effects, strict=True))
        self.brought = [member for c in constituents for member in arrivals(program, c.stores)]
        self.members = [Member(effect, each.seen) for each, effect in self.named] + self.brought

    def violations(
        self, constraints: Sequence[Constraint], dropped: Collection[Constraint] = ()
    ) -> Iterator[Violation]:
        for constraint in constraints:
            match constraint:
                case Precedence():
                    yield from self._precedence(constraint)
                case Contiguity():
                    yield from self._contiguity(constraint)
                case Compactness() | Exclusion() | Marking():
                    yield from islice(self._of_each(constraint), 1)
                case Choice() | Placing():
                    yield from self._lack(constraint) if self.complete else ()
                case Storing():
                    yield from self._storing(constraint, constraint in dropped)
                case _:
                    assert_never(constraint)

    def _precedence(self, precedence: Precedence) -> Iterator[Violation]:
        for pair in self.program.comparisons:
            if pair.constraint is not precedence:
                continue
            relation = pair.relation
            if not self.complete and pair in self.program.deferred:
                # The store may yet grow towards what it is compared with.
                if pair not in self.program.precedences:
                    continue
                relation = relation._replace(operator=BEFORE.operator)
            broken = [two for two in compared(pair, self.members) if not relation.holds(*two)]
            # The wrong order is the plainer fault, if the operator asks for more than that.
            plain = relation._replace(operator=BEFORE.operator)
            if entails(relation, plain) and (wrong := [t for t in broken if not plain.holds(*t)]):
                relation, broken = plain, wrong
            if broken:
                left, right = (reduce(or_, side) for side in zip(*broken, strict=True))
                if left & right or relation[1:] != BEFORE[1:]:
                    left, right = broken[0]
                sides = (
                    self.judge.quote(left, relation.left),
                    self.judge.quote(right, relation.right),
                )
                text = f" {relation.operator.wording} ".join(sides)
                yield Violation(precedence, "order", text, left | right)

    def _contiguity(self, contiguity: Contiguity) -> Iterator[Violation]:
        there = -1 if self.complete else sum(each.words for each, _ in self.named)
        for block in self.program.blocks:
            if block.constraint is contiguity and (self.complete or not block.deferred):
                words = reduce(or_, (part.of(w) for part, w in gathered(block, self.members)), 0)
                if hull(words) & ~words & there:
                    yield self.judge.interrupted(contiguity, words)

    def _of_each(self, condition: Compactness | Exclusion | Marking) -> Iterator[Violation]:
        judge, part = self.judge, condition.operand.part
        for each in self._held(condition):
            if isinstance(condition, Exclusion):
                if each.seen or part is Part.WHOLE:
                    what = (
                        judge.quote(each.words) if each.words else f"an empty {each.kind.category}"
                    )
                    yield Violation(condition, "order", f"{what} is not allowed here", each.words)
            elif isinstance(condition, Compactness):
                if gaps(part.of(each.seen)):
                    yield judge.interrupted(condition, each.seen)
            elif each.seen and not judge.is_marked(condition, each.seen):
                must = "must" if condition.present else "must not"
                text = f'{judge.quote(each.seen, part)} {must} come after "{condition.token}"'
                yield Violation(condition, "punctuation", text, each.seen)

    def _held(self, constraint: Compactness | Exclusion | Marking | Storing) -> list[Constituent]:
        holds = self.judge.kinds.holds
        return [c for c, effect in self.named if holds(constraint.operand, c.kind, effect.names)]

    def _lack(self, constraint: Choice | Placing) -> Iterator[Violation]:
        word = self._word()
        if isinstance(constraint, Choice):
            chosen = any(constraint.name in effect.names for _, effect in self.named)
            if not chosen and constraint.quantifier in ("", "+"):
                text = f"{word} has nothing that it could choose as `{constraint.name}`"
                yield Violation(constraint, "order", text, 0)
        elif not constraint.optional and not self._in_store(constraint.store, self.members):
            situ = sum(c.seen for c, e in self.named if c.kind.dependent and e.store == IN_SITU)
            text = f"{word} needs a constituent in the store `{constraint.store}`"
            text += f", but all of {self.judge.quote(situ)} stays in situ" if situ else ""
            yield Violation(constraint, "order", text, situ)

    def _storing(self, storing: Storing, dropped: bool) -> Iterator[Violation]:
        """If it is `dropped`, what it would have stored has stayed in situ."""
        store = f"`{storing.store}`"
        if storing.extends and self.complete and not self._in_store(storing.store, self.brought):
            text = f"{self._word()} must add to the store {store}, but no daughter brings it"
            yield Violation(storing, "order", text, 0)
        elif dropped and (words := sum(each.seen for each in self._held(storing))):
            what = "itself" if words == self.named[0][0].words else self.judge.quote(words)
            text = f"{self._word()} must store {what} in {store}, but no word can place it there"
            yield Violation(storing, "order", text, words)

    def _in_store(self, name: str, members: Sequence[Member]) -> bool:
        store = self.judge.kinds.stores.index(name)
        return any(member.effect.store == store for member in members)

    def _word(self) -> str:
        return self.judge.quote(self.named[0][0].words)
