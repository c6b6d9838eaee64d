"""The readings that statements write, each kept once however many words share it."""

from collections.abc import Mapping

from wofp.errors import NOWHERE, GrammarError, Place
from wofp.grammar.features import Description, Features, Value, atom
from wofp.grammar.frames import FrameUse
from wofp.grammar.lexicon import Reading
from wofp.grammar.model import Grammar
from wofp.grammar.unification import unify
from wofp.text.suggestions import did_you_mean

PARAMETER = "$"
"""What the atom that stands for a paradigm's parameter starts with."""


class ExpansionError(GrammarError):
    """A lemma is beyond a limit, so that the others are not worth trying."""


class Parts:
    """Numbers for readings. Readings that differ only in their place have the same number."""

    def __init__(self, grammar: Grammar) -> None:
        self.readings: dict[int, Reading] = {}
        self._values = grammar.values
        self._features = grammar.features
        self._arguments: dict[tuple[str, str], tuple[str, ...]] = {}
        """The atoms that each text has stood for as the value of each feature."""
        self._numbers: dict[Reading, int] = {}
        self._structures: list[Features] = [()]
        self._structure_numbers: dict[Features, int] = {(): 0}
        self._unified: dict[tuple[int, int], int | None] = {}

    def redeclare(self, grammar: Grammar) -> set[str]:
        """Take over the grammar's features and values. Returns the arguments that this affects."""
        self._values, self._features = grammar.values, grammar.features
        earlier, self._arguments = self._arguments, {}
        changed = set()
        for (feature, text), atoms in earlier.items():
            try:
                if self._atoms(feature, text, NOWHERE) != atoms:
                    changed.add(text)
            except GrammarError:
                changed.add(text)
        return changed

    def number(self, reading: Reading) -> int:
        reading = placeless(reading)
        number = self._numbers.setdefault(reading, len(self._numbers))
        self.readings.setdefault(number, reading)
        return number

    def structure(self, features: Features) -> int:
        """A number for these features; 0 for none."""
        number = self._structure_numbers.setdefault(features, len(self._structures))
        if number == len(self._structures):
            self._structures.append(features)
        return number

    def unify(self, left: int, right: int) -> int | None:
        """The number of what two numbered structures say together, or None if they clash."""
        if not left or not right:
            return left or right
        if (left, right) not in self._unified:
            features = unify(self._structures[left], self._structures[right])
            self._unified[left, right] = None if features is None else self.structure(features)
        return self._unified[left, right]

    def substitute(self, reading: Reading, texts: Mapping[str, str], place: Place) -> Reading:
        """The reading with each `$name` replaced by its text, or by the atoms that this names.

        Raises `GrammarError` at `place` if a feature gets a value that it is not declared with.
        """

        def replaced(features: Features) -> Features:
            return tuple((name, replaced_value(name, value)) for name, value in features)

        def replaced_value(feature: str, value: Value) -> Value:
            if value.features is not None:
                return value._replace(features=replaced(value.features))
            if value.atoms is None:
                return value
            atoms: list[str] = []
            for name in value.atoms:
                text = texts.get(name)
                atoms += (name,) if text is None else self._atoms(feature, text, place)
            return value._replace(atoms=atom(*atoms).atoms)

        category, features, _ = reading.description
        return reading._replace(
            description=Description(texts.get(category, category), replaced(features)),
            valency=tuple(
                tuple(FrameUse(use.name, replaced(use.features)) for use in uses)
                for uses in reading.valency
            ),
            lemma=reading.lemma and texts.get(reading.lemma, reading.lemma),
        )

    def _atoms(self, feature: str, text: str, place: Place) -> tuple[str, ...]:
        atoms = self._values.get(text, (text,))
        declared = self._features[feature].values if feature in self._features else None
        if declared is not None and not set(atoms) <= set(declared):
            mend = did_you_mean(text, declared) or "declare it, or pass another argument"
            message = f"the argument `{text}` is not a value of `{feature}`"
            raise GrammarError.at(place, "undeclared-value", message, mend)
        self._arguments[feature, text] = atoms
        return atoms


def placeless(reading: Reading) -> Reading:
    """The reading, equal to all that say the same elsewhere."""
    return reading._replace(
        description=Description(*reading.description[:2]),
        valency=tuple(tuple(FrameUse(*use[:2]) for use in uses) for uses in reading.valency),
    )


def parameters_in(reading: Reading) -> tuple[str, ...]:
    """Every `$name` that a reading holds."""
    names = [reading.lemma or "", reading.description.category]
    pending = [reading.description.features]
    pending += [use.features for uses in reading.valency for use in uses]
    for features in pending:
        for _, value in features:
            names += value.atoms or ()
            if value.features:
                pending.append(value.features)
    return tuple(sorted({name for name in names if name.startswith(PARAMETER) and name[1:]}))
