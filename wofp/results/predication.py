"""Argument interpretation: which constituent fills which argument of which word."""

from collections.abc import Container, Iterator, Mapping
from typing import NamedTuple

from wofp.grammar.constraints import MOD
from wofp.grammar.features import categories_of
from wofp.grammar.frames import Argument, Frame, Sharing
from wofp.results.tree import Node

CONJUNCT = "conjunct"
"""The role of a daughter that takes the arguments it lacks from the projection that it is on."""


class Projection:
    """The chain of nodes from `top` down through heads, and all their other daughters."""

    __slots__ = ("daughters", "frame", "nodes", "top", "word")

    def __init__(self, top: Node) -> None:
        self.top = top
        self.nodes = [top]
        while (spine := self.nodes[-1].spine) is not None:
            self.nodes.append(spine)
        self.daughters = [c for node in self.nodes for c in node.children if c is not node.spine]
        entry = self.nodes[-1].entry
        self.word = None if entry is None else self.nodes[-1]
        self.frame = None if entry is None else entry.frame

    def functions(self, function: str) -> list[str]:
        """What a function of the frame is called as it goes up through each `with` that names it.

        The list is empty if another argument takes its name and it gets no new one.
        """
        names = [function]
        for node in reversed(self.nodes):
            links = dict(node.rule.links) if node.rule else {}
            if names[-1] in links:
                names.append(links[names[-1]])
            elif names[-1] in links.values():
                return []
        return names


class Filler(NamedTuple):
    """A constituent as an argument. `via` says how it is shared with a higher predicate."""

    node: Node
    via: str | None = None


Fillers = Mapping[str, tuple[Filler, ...]]

Understood = Mapping[Node, Fillers]
"""For words and phrases, what fills the arguments of their projection that nothing else fills."""


class Slot(NamedTuple):
    """An argument of a frame, the function that it has in this tree, and what fills it."""

    argument: Argument
    function: str
    fillers: tuple[Filler, ...]


class Predication(NamedTuple):
    """A word with a frame. `governor` has it as an argument, through the daughter `complement`."""

    word: Node
    frame: Frame
    slots: tuple[Slot, ...]
    is_auxiliary: bool
    governor: "Predication | None"
    complement: Node | None

    @property
    def lemma(self) -> str:
        assert self.word.entry is not None
        return self.word.entry.citation_form


class _Context(NamedTuple):
    """What a projection is given from above."""

    fillers: Fillers = {}
    modified: tuple[str, Node] | None = None
    """The category of the phrase that it modifies, and the word of that phrase."""
    governor: Predication | None = None
    complement: Node | None = None


def predications(
    tree: Node, understood: Understood | None = None, conjuncts: Container[Node] = ()
) -> list[Predication]:
    """Every word of a tree that has a frame, from left to right.

    `conjuncts` are daughters that count as such though they have another role.
    """
    understood = understood or {}
    found = []
    pending = [(tree, _Context())]
    while pending:
        top, context = pending.pop()
        projection = Projection(top)
        if projection.word is None or projection.frame is None:
            pending.extend(_through_wrapper(projection, context, understood))
            continue
        fillers = _fillers(projection, context.fillers, understood)
        slots = tuple(
            _slot(projection, argument, fillers, context) for argument in projection.frame.arguments
        )
        predication = Predication(
            projection.word,
            projection.frame,
            slots,
            _is_auxiliary(projection.frame, slots),
            context.governor,
            context.complement,
        )
        found.append(predication)
        pending.extend(_below(projection, predication, fillers, context, conjuncts))
    return sorted(found, key=lambda predication: predication.word.positions)


def _fillers(projection: Projection, shared: Fillers, understood: Understood) -> Fillers:
    fillers = {**shared, **_realised(projection)}
    for node in projection.nodes:
        fillers |= {f: each for f, each in understood.get(node, {}).items() if not fillers.get(f)}
    return fillers


def _realised(projection: Projection) -> dict[str, tuple[Filler, ...]]:
    fillers: dict[str, tuple[Filler, ...]] = {}
    for daughter in projection.daughters:
        if daughter.role is not None and daughter.positions:
            fillers[daughter.role] = (*fillers.get(daughter.role, ()), Filler(daughter))
    return fillers


def _slot(projection: Projection, argument: Argument, fillers: Fillers, context: _Context) -> Slot:
    names = projection.functions(argument.function)
    if not names:
        return Slot(argument, argument.function, ())
    if len(names) > 1 and names[-1] == MOD:
        allowed = categories_of(argument.value)
        if context.modified is None or (allowed and context.modified[0] not in allowed):
            return Slot(argument, names[-2], ())
        return Slot(argument, names[-2], (Filler(context.modified[1]),))
    return Slot(argument, names[-1], fillers.get(names[-1], ()))


def _is_auxiliary(frame: Frame, slots: tuple[Slot, ...]) -> bool:
    """Whether a word gives no role, and shares an argument or has none but predicates."""
    if any(argument.role for argument in frame.arguments):
        return False
    fillers = (filler for slot in slots for filler in slot.fillers)
    return bool(frame.sharings) or all(Projection(filler.node).frame for filler in fillers)


def _below(
    projection: Projection,
    predication: Predication,
    fillers: Fillers,
    context: _Context,
    conjuncts: Container[Node],
) -> Iterator[tuple[Node, _Context]]:
    """The contexts of the daughters of a word with a frame."""
    arguments = {f.node: slot.argument.function for slot in predication.slots for f in slot.fillers}
    for daughter in projection.daughters:
        if daughter in arguments:
            shared: dict[str, tuple[Filler, ...]] = {}
            for sharing in predication.frame.sharings:
                if sharing.complement == arguments[daughter]:
                    shared |= _shared(sharing, predication, fillers, daughter)
            yield daughter, _Context(shared, None, predication, daughter)
        elif daughter.role == CONJUNCT or daughter in conjuncts:
            yield daughter, context._replace(fillers=_for_conjunct(predication.frame, fillers))
        else:
            yield daughter, _Context({}, (projection.top.category, predication.word))


def _shared(
    sharing: Sharing, predication: Predication, fillers: Fillers, complement: Node
) -> dict[str, tuple[Filler, ...]]:
    source = tuple(
        Filler(filler.node, sharing.via or filler.via)
        for slot in predication.slots
        if slot.argument.function == sharing.source
        for filler in slot.fillers
    )
    if sharing.target in fillers and all(s.function != sharing.target for s in predication.slots):
        # A remote passive: the word has no use for its own subject, which is the complement's.
        demoted = Projection(complement).functions(sharing.target)[-1:]
        return dict.fromkeys(demoted, source) | {sharing.target: fillers[sharing.target]}
    return {sharing.target: source}


def _for_conjunct(frame: Frame, fillers: Fillers) -> Fillers:
    """Functions that only a `with` introduces, such as a passive's agent, are not shared."""
    return {function: each for function, each in fillers.items() if function in frame.functions}


def _through_wrapper(
    projection: Projection, context: _Context, understood: Understood
) -> Iterator[tuple[Node, _Context]]:
    """The contexts of the daughters of a phrase that has no frame, and so passes all on."""
    if projection.word is not None:
        modifying = context._replace(modified=(projection.top.category, projection.word))
        for daughter in projection.daughters:
            yield daughter, context if daughter.role == CONJUNCT else modifying
        return
    earlier: list[Node] = []
    for daughter in sorted(projection.daughters, key=lambda node: node.positions):
        fillers = context.fillers
        if daughter.category != projection.nodes[-1].category:
            fillers = {**fillers, **_of_last_conjunct(earlier, understood)}
        yield daughter, context._replace(fillers=fillers)
        earlier.append(daughter)


def _of_last_conjunct(sisters: list[Node], understood: Understood) -> Fillers:
    """The arguments of the conjuncts among `sisters`; for each function, those of the last."""
    fillers: dict[str, tuple[Filler, ...]] = {}
    pending = [sister for sister in sisters if sister.role == CONJUNCT]
    while pending:
        projection = Projection(pending.pop())
        if projection.frame is not None:
            own = _fillers(projection, {}, understood)
            fillers = {**_for_conjunct(projection.frame, own), **fillers}
        elif projection.word is None:
            pending.extend(projection.daughters)
    return fillers
