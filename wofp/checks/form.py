"""Statements that the language gives no meaning. The engine cannot run a grammar with one."""

from collections.abc import Iterator

from wofp.checks.survey import store_names
from wofp.errors import Diagnostic, Place, error
from wofp.grammar.constraints import (
    ADJUNCTS,
    ARGS,
    HEAD,
    MOD,
    SELF,
    SITU,
    Choice,
    OrderType,
    Placing,
    Selector,
    Storing,
    inherited,
    selectors,
)
from wofp.grammar.cycles import ancestors_first, inheritance_cycles
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Rule

MAX_INHERITANCE = 100

SETS = (SELF, ARGS, ADJUNCTS, SITU)
"""The names whose meaning in a type is fixed."""


def check(grammar: Grammar) -> Iterator[Diagnostic]:
    """The faults of form."""
    if not grammar.starts:
        root = grammar.rules[0].mother.category if grammar.rules else "S"
        place = Place(grammar.files[0] if grammar.files else "", 1, 1)
        yield error(
            "missing-start", "the grammar has no start category", place, f"add `start {root}`"
        )
    for rule in grammar.rules:
        yield from _heads(rule)
        yield from _selected(rule)
    inheritance = list(_inheritance(grammar))
    yield from inheritance
    if all(problem.code != "inheritance-limit" for problem in inheritance):
        yield from _dislocation(grammar)


def _heads(rule: Rule) -> Iterator[Diagnostic]:
    heads = [daughter for daughter in rule.daughters if daughter.role == HEAD]
    for extra in heads[1:]:
        yield error("two-heads", "this rule has a head already", extra.place, "use another role")
    if rule.head is None and rule.daughters and not rule.ordered:
        mend = "put `head:` before one daughter, or write `phrase` for a fixed order"
        yield error("missing-head", "this rule has no head", rule.place, mend)
    for head in heads[:1]:
        if head.quantifier or head.selected:
            message = "a head cannot be optional, repeated or selected"
            mend = f"remove the `{head.quantifier or '!'}`"
            yield error("optional-head", message, head.place, mend)


def _selected(rule: Rule) -> Iterator[Diagnostic]:
    roles = set()
    for daughter in rule.daughters:
        if daughter.selected and rule.ordered:
            mend = "write a `rule` with `where`, or make the daughter optional with `?`"
            yield error(
                "bad-selection", "a `phrase` has no selected daughters", daughter.place, mend
            )
        elif daughter.selected and daughter.role in roles:
            message = f"the head selects only one `{daughter.role}`"
            yield error("bad-selection", message, daughter.place, "use another role")
        elif daughter.selected:
            roles.add(daughter.role)


def _inheritance(grammar: Grammar) -> Iterator[Diagnostic]:
    graph = {name: order.parents for name, order in grammar.types.items()}
    yield from inheritance_cycles("type", graph, lambda name: grammar.types[name].place)
    depths: dict[str, int] = {}
    for name in ancestors_first(graph):
        depths[name] = 1 + max((depths.get(parent, 0) for parent in graph[name]), default=0)
        if depths[name] > MAX_INHERITANCE:
            message = f"types inherit more than the limit of {MAX_INHERITANCE} deep"
            place = grammar.types[name].place
            yield error("inheritance-limit", message, place, "make the hierarchy flatter")
            return


def _dislocation(grammar: Grammar) -> Iterator[Diagnostic]:
    barred = dict.fromkeys(store_names(grammar), "a store")
    # Outside an adjunction, `mod` is a role like any other.
    if not any(d.role == MOD for r in grammar.rules if r.modified is None for d in r.daughters):
        barred[MOD] = "what an adjunct modifies"
    for name, store in grammar.stores.items():
        if name in SETS:
            yield _reserved(name, store.place)
    for order in grammar.types.values():
        for constraint in order.constraints:
            if isinstance(constraint, Choice):
                yield from _choice(constraint, barred)
            elif isinstance(constraint, Storing | Placing):
                yield from _store(constraint, barred)
    # A subtype can bring two choices together. Each fault is reported once, where it is written.
    nested = (each for order in grammar.types.values() for each in _nested_choices(order, grammar))
    for selector in dict.fromkeys(nested):
        if selector.name not in barred and selector.name != SITU:
            yield _bad_choice(selector, "another choice")


def _choice(choice: Choice, barred: dict[str, str]) -> Iterator[Diagnostic]:
    if choice.name in SETS or choice.name in barred:
        yield _reserved(choice.name, choice.place)
    for selector in choice.source.selectors:
        if selector.name in barred or selector.name == SITU:
            yield _bad_choice(selector, barred.get(selector.name, "known only afterwards"))


def _nested_choices(order: OrderType, grammar: Grammar) -> list[Selector]:
    """Where a choice of the type, its own or inherited, picks from one of its choices."""
    choices = [c for c in inherited([order.name], grammar.types) if isinstance(c, Choice)]
    chosen = {choice.name for choice in choices}
    return [each for choice in choices for each in choice.source.selectors if each.name in chosen]


def _bad_choice(selector: Selector, what: str) -> Diagnostic:
    message = f"`choose` cannot name `{selector.name}`, which is {what}"
    return error("bad-choice", message, selector.place, "choose from `args`, `adjuncts` or roles")


def _store(constraint: Storing | Placing, barred: dict[str, str]) -> Iterator[Diagnostic]:
    if constraint.store in SETS:
        yield _reserved(constraint.store, constraint.place)
    for selector in selectors(constraint):
        if selector.name in barred or selector.name == SITU:
            what = barred.get(selector.name, "what is not stored")
            message = f"`{selector.name}` cannot be stored: it is {what}"
            mend = "store a choice, a role, `self`, `args` or `adjuncts`"
            yield error("bad-store", message, selector.place, mend)


def _reserved(name: str, place: Place) -> Diagnostic:
    message = f"the name `{name}` has another meaning in a type already"
    return error("reserved-name", message, place, "choose another name")
