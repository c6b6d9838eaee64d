"""Stand-ins for the words that are still to come: one entry for each kind of word in a lexicon."""

from collections.abc import Iterator, Sequence
from functools import cached_property, reduce
from itertools import islice

from wofp.errors import NOWHERE
from wofp.grammar.features import Description, Features, Value, categories_of, subsumes
from wofp.grammar.frames import Argument, FrameUse
from wofp.grammar.lexicon import Entry, Reading
from wofp.grammar.model import Grammar
from wofp.lexicon import Vocabulary
from wofp.lexicon.readings import extend
from wofp.workbench.incremental.census import Kind, census

UNREAD = "…"

_COMMON_VALENCIES = 6
_COMMONEST_VALENCIES = 3
_CHAINS_A_KIND = 120


class Inventory:
    """The kinds of word that a vocabulary has, the most frequent first."""

    def __init__(self, grammar: Grammar, vocabulary: Vocabulary, deadline: float) -> None:
        """Goes through the whole lexicon, and raises `LimitError` at the deadline."""
        self._lexicon = grammar.lexicon
        self._rules = grammar.rules
        self._completer = vocabulary.builder
        self._parts, self._chains, self._kinds = census(vocabulary, deadline)
        self._entries: dict[Kind, list[Entry]] = {}

    @cached_property
    def predicates(self) -> list[Entry]:
        """Predicates of the commonest valencies."""
        return self._stand_ins(self._common_valencies)

    @cached_property
    def commonest(self) -> list[Entry]:
        """Those of them that are tried first."""
        return self._stand_ins(self._common_valencies[:_COMMONEST_VALENCIES])

    def endings(self, selected: set[str]) -> set[str]:
        """The categories of word that can be an argument by themselves.

        That is an argument of a common predicate, or one of the categories `selected`.
        """
        wanted = self._wanted | selected
        alone = (self._sole_daughters.get(category, ()) for category in wanted)
        return wanted.union({entry.category for entry in self.plain}, *alone)

    @cached_property
    def _sole_daughters(self) -> dict[str, set[str]]:
        """For each category, those that a rule needs nothing besides to make it."""
        found: dict[str, set[str]] = {}
        for rule in self._rules:
            needed = [daughter for daughter in rule.daughters if daughter.required]
            if len(needed) == 1:
                found.setdefault(rule.mother.category, set()).update(needed[0].categories)
        return found

    @cached_property
    def _wanted(self) -> set[str]:
        kinds = self._common_valencies[:_COMMONEST_VALENCIES]
        arguments = (each for kind in kinds for each in self._arguments(kind))
        return {category for each in arguments for category in categories_of(each.value)}

    @cached_property
    def plain(self) -> list[Entry]:
        """The words that can be or end the arguments of those."""
        wanted = self._wanted
        heads = {
            category
            for rule in self._rules
            if rule.mother.category in wanted and rule.head is not None
            for category in rule.daughters[rule.head].categories
        }
        nouns = [k for k in self._kinds if not k.frames and k.category in heads - wanted]
        return self._stand_ins(nouns[:1]) + self.of_categories(wanted)

    @cached_property
    def others(self) -> list[Entry]:
        """The words of all other categories that have no frame."""
        plain = set(self.plain)
        frameless = self._stand_ins([kind for kind in self._kinds if not kind.frames])
        return [entry for entry in frameless if entry not in plain]

    @cached_property
    def governors(self) -> list[Entry]:
        """Auxiliaries, and verbs of control and raising."""
        return self._stand_ins([kind for kind in self._valencies() if self._shares(kind)])

    def of_categories(self, categories: set[str]) -> list[Entry]:
        """The words of these categories that have no frame."""
        return self._stand_ins([k for k in self._frameless if k.category in categories])

    def phrases(self, selected: set[str]) -> list[Entry]:
        """Stand-ins for whole phrases, such as clauses: the `selected` and their daughters."""
        rules = [rule for rule in self._rules if rule.mother.category in selected]
        daughters = {name for rule in rules for each in rule.daughters for name in each.categories}
        built = {rule.mother.category for rule in self._rules}
        return [
            Entry(UNREAD, name, lemma=UNREAD) for name in sorted(built & (selected | daughters))
        ]

    def alike(self, entries: Sequence[Entry], models: Sequence[Entry]) -> list[Entry]:
        """Those of some predicates that have the form of a model, whatever their valency."""
        forms = {self._form(model) for model in models}
        return [entry for entry in entries if self._form(entry) in forms]

    def _form(self, entry: Entry) -> tuple[object, ...]:
        return entry.category, *(v.atoms for name, v in entry.features if name in self._formal)

    @cached_property
    def _formal(self) -> set[str]:
        """The features for which every predicate has a value, and that `words` statements test."""
        names = {name for r in self._lexicon.refinements for name, _ in r.description.features}
        for entry in self.predicates:
            names &= {name for name, value in entry.features if value.atoms}
        return names

    @cached_property
    def _frameless(self) -> list[Kind]:
        return [kind for kind in self._kinds if not kind.frames]

    @cached_property
    def _common_valencies(self) -> list[Kind]:
        kinds = (kind for kind in self._valencies() if self._gives_all_roles(kind))
        return list(islice(kinds, _COMMON_VALENCIES))

    def _valencies(self) -> Iterator[Kind]:
        """One kind for each set of functions, and one for each frame that takes a predicate."""
        known: set[object] = set()
        for kind in self._kinds:
            functions = self._functions(kind)
            key = (kind.category, self._shares(kind) or functions)
            if functions and key not in known:
                known.add(key)
                yield kind

    def _arguments(self, kind: Kind) -> list[Argument]:
        return [
            argument for name in kind.frames for argument in self._lexicon.frames[name].arguments
        ]

    def _functions(self, kind: Kind) -> frozenset[str]:
        return frozenset(argument.function for argument in self._arguments(kind))

    def _gives_all_roles(self, kind: Kind) -> bool:
        with_role = {argument.function for argument in self._arguments(kind) if argument.role}
        return not self._shares(kind) and with_role == self._functions(kind)

    def _shares(self, kind: Kind) -> frozenset[str]:
        """The frames by which a word shares an argument, or all of them if it gives no role."""
        frames = [self._lexicon.frames[name] for name in kind.frames]
        gives_role = any(argument.role for argument in self._arguments(kind))
        return frozenset(frame.name for frame in frames if frame.sharings or not gives_role)

    def _stand_ins(self, kinds: Sequence[Kind]) -> list[Entry]:
        for kind in kinds:
            if kind not in self._entries:
                self._entries[kind] = list(self._generalised(kind))
        return [entry for kind in dict.fromkeys(kinds) for entry in self._entries[kind]]

    def _generalised(self, kind: Kind) -> Iterator[Entry]:
        """A kind as few entries. Predicates stay apart if different `words` statements fit them."""
        refinements = [
            r for r in self._lexicon.refinements if r.description.category == kind.category
        ]
        refinements = refinements if kind.frames else []
        # A disjunction fits no filter that asks for one of its atoms, as those on verb clusters do.
        tested = {name for r in refinements for name, _ in r.description.features}
        tested = tested if self._shares(kind) else set()
        groups: dict[object, list[Entry]] = {}
        chains = self._chains[kind]
        each_inflection = {chain.parts[0]: chain for chain in reversed(chains)}
        for parts, lead in dict.fromkeys([*chains[:_CHAINS_A_KIND], *each_inflection.values()]):
            readings = [self._parts[part]._replace(valency=()) for part in parts]
            for entry in extend(Entry(f"{lead} {UNREAD}".lstrip(), ""), readings, {}):
                fitting = [subsumes(r.description.features, entry.features) for r in refinements]
                values = [pair for pair in entry.features if pair[0] in tested]
                key = (entry.form, entry.types, entry.fields, *values, *fitting)
                groups.setdefault(key, []).append(entry)
        valency = (tuple(map(FrameUse, kind.frames)),) if kind.frames else ()
        for first, *others in groups.values():
            features = reduce(in_common, (entry.features for entry in others), first.features)
            description = Description(kind.category, features)
            cost = min(entry.cost for entry in (first, *others))
            reading = Reading(description, first.types, first.fields, valency, UNREAD, cost)
            for entry in self._completer.complete([reading], NOWHERE):
                # With an optional argument left out, it is a word of another kind.
                if entry.frame is None or len(entry.frame.arguments) == len(self._functions(kind)):
                    yield entry._replace(form=first.form)


def in_common(left: Features, right: Features) -> Features:
    """What two structures both say. Atoms that differ become a disjunction."""
    others = dict(right)
    common = []
    for name, value in left:
        other = others.get(name, Value())
        variable = value.variable if value.variable == other.variable else None
        if value.atoms and other.atoms:
            common.append(
                (name, Value(tuple(sorted({*value.atoms, *other.atoms})), None, variable))
            )
        elif value.features is not None and other.features is not None:
            common.append((name, Value(None, in_common(value.features, other.features), variable)))
        elif variable is not None:
            common.append((name, Value(variable=variable)))
    return tuple(common)
