"""The names that classes, stems, slots and changes may use."""

from collections.abc import Collection, Iterator
from functools import cached_property

from wofp.grammar.lexicon import Inflection, Reading, affix_names
from wofp.grammar.model import Grammar
from wofp.grammar.morphology import ANY, EDGE
from wofp.language.wog.statements import Mention


class MorphemeNames:
    """Each set is gathered when a statement first needs it, since most grammars need none."""

    KINDS = ("class", "slot", "base", "morpheme", "sounds", "removable")

    def __init__(self, grammar: Grammar, functions: Collection[str]) -> None:
        self._grammar = grammar
        self._lexicon = grammar.lexicon
        self._functions = functions

    def expected(self, mention: Mention) -> tuple[str, Collection[str], str]:
        """What the name should be, the names of that kind, and how to mend one that is none."""
        kind, name = mention.kind, mention.name
        if kind == "class":
            return "class", self._lexicon.classes, f"define it with `class {name}: …`"
        if kind == "slot":
            return "slot", self._lexicon.slots, f"define it with `slot {name}? on …`"
        if kind == "sounds":
            mend = f'for these letters, write `"{name}"`; for a set, `sounds {name} = …`'
            return "set of sounds", {*self._lexicon.sounds, EDGE, ANY}, mend
        if kind == "removable":
            return "feature or type", self._removable, "name a feature, argument or type"
        mend = f"name a class, a slot or a gloss, or give an affix the clause `named {name}`"
        return "morpheme named", self._morphemes if kind == "morpheme" else self._bases, mend

    def _readings(self) -> Iterator[Reading]:
        lexicon = self._lexicon
        yield from (word.reading for word in lexicon.words)
        yield from (guess.reading for guess in lexicon.guesses)
        yield from (stem_class.reading for stem_class in lexicon.classes.values())
        yield from (affix.reading for slot in lexicon.slots.values() for affix in slot.affixes)
        yield from (lemma.call.extra for lemma in lexicon.lemmas)
        for paradigm in lexicon.paradigms.values():
            for line in paradigm.lines:
                yield line.reading if isinstance(line, Inflection) else line.extra

    @cached_property
    def _morphemes(self) -> set[str]:
        names = {*self._lexicon.classes, *self._lexicon.slots}
        for slot in self._lexicon.slots.values():
            names.update(name for affix in slot.affixes for name in affix_names(affix))
        return names.union(*(reading.morphotactics.names for reading in self._readings()))

    @cached_property
    def _bases(self) -> set[str]:
        return self._morphemes | {reading.description.category for reading in self._readings()}

    @cached_property
    def _removable(self) -> set[str]:
        frames = self._lexicon.frames.values()
        stated = [reading.description.features for reading in self._readings()]
        stated += (frame.features for frame in frames)
        moves = (move for reading in self._readings() for move in reading.morphotactics.moves)
        names = {name for features in stated for name, _ in features} | {new for _, new in moves}
        return {*names, *self._functions, *self._grammar.features, *self._grammar.types}
