"""The forms of a lemma, each with the chain of parts that makes its reading."""

from collections.abc import Iterable

from wofp.errors import Diagnostic, GrammarError, Place
from wofp.grammar.features import Description
from wofp.grammar.lexicon import (
    Inflection,
    Lemma,
    Lexicon,
    Paradigm,
    ParadigmCall,
    Piece,
    Reading,
    Spelling,
)
from wofp.lexicon.index import Chain
from wofp.lexicon.parts import PARAMETER, ExpansionError, Parts, parameters_in
from wofp.lexicon.patterns import Pattern
from wofp.text.suggestions import did_you_mean

MAX_LINES = 20_000
"""How many lines of paradigms one lemma may run through."""
MAX_NESTING = 50
MAX_FORM_LENGTH = 1000

MISSING = "-"

Arguments = dict[str, str | None]
"""The text of each parameter; None if the forms made from it do not exist."""

_NOTHING = Reading(Description(""))


class Inflector:
    """Runs paradigms. A faulty line is noted in `problems` and left out."""

    def __init__(self, lexicon: Lexicon, parts: Parts) -> None:
        self.problems: dict[Diagnostic, None] = {}
        self.lines_run = 0
        self.rewritten: dict[tuple[str, str], str] = {}
        """For the last lemma, what each rewrite made of each text."""
        self.substituted: set[str] = set()
        """For the last lemma, the arguments that went into a reading."""
        self._paradigms = lexicon.paradigms
        self._rewrites = {
            name: [(Pattern(pattern), replacement) for pattern, replacement in rewrite.cases]
            for name, rewrite in lexicon.rewrites.items()
        }
        self._parts = parts
        # Readings are keyed by identity, since hashing one costs more than making a form.
        self._parameters: dict[int, tuple[str, ...]] = {}
        self._numbers: dict[tuple[object, ...], tuple[Chain, int]] = {}
        self._forms: list[tuple[str, Chain]] = []
        self._last_line = 0
        self._place = Place()

    def inflect(self, lemma: Lemma) -> list[tuple[str, Chain]]:
        """The forms of a lemma. Raises `ExpansionError`."""
        self._forms, self._place = [], lemma.place
        self.rewritten, self.substituted = {}, set()
        self._last_line = self.lines_run + MAX_LINES
        first = (None, (Piece(lemma.lemma, literal=True),))
        call = lemma.call._replace(arguments=(first, *lemma.call.arguments))
        try:
            self._call(call, None, (), 0, ())
        except ExpansionError:
            raise
        except GrammarError as error:
            self.problems.update(dict.fromkeys(error.diagnostics))
        return self._forms

    def _call(
        self,
        call: ParadigmCall,
        outer: Arguments | None,
        chain: Chain,
        features: int,
        above: tuple[str, ...],
    ) -> None:
        paradigm = self._paradigms.get(call.paradigm)
        if paradigm is None:
            raise _unknown("paradigm", call.paradigm, self._paradigms, call.place)
        if paradigm.is_unread:
            return
        if call.paradigm in above:
            path = " -> ".join((*above[above.index(call.paradigm) :], call.paradigm))
            message = f"the paradigm `{call.paradigm}` uses itself: {path}"
            raise GrammarError.at(call.place, "paradigm-cycle", message, "remove one `use`")
        self.lines_run += len(paradigm.lines) + 1
        if self.lines_run > self._last_line:
            raise self._too_much(f"runs through more than {MAX_LINES:,} lines of paradigms")
        if len(above) >= MAX_NESTING:
            raise self._too_much(f"uses paradigms that are nested more than {MAX_NESTING} deep")
        arguments = self._bind(paradigm, call, outer or {})
        added = self._add(call.extra, outer, chain, features, call.place)
        if added is None:
            return
        for line in paradigm.lines:
            try:
                if isinstance(line, Inflection):
                    form = self._spell(line.spelling, arguments)
                    whole = form and self._add(line.reading, arguments, *added, line.place)
                    if form and whole:
                        self._forms.append((form, whole[0]))
                else:
                    self._call(line, arguments, *added, (*above, call.paradigm))
            except ExpansionError:
                raise
            except GrammarError as error:
                self.problems.update(dict.fromkeys(error.diagnostics))

    def _add(
        self,
        reading: Reading,
        arguments: Arguments | None,
        chain: Chain,
        features: int,
        place: Place,
    ) -> tuple[Chain, int] | None:
        """The chain and its features with one more reading, unless they contradict it."""
        names = self._parameters.get(id(reading))
        if names is None:
            names = () if arguments is None else parameters_in(reading)
            self._parameters[id(reading)] = names
        key: tuple[object, ...] = (id(reading),)
        texts: dict[str, str] = {}
        for name in names:
            text = self._argument(name.removeprefix(PARAMETER), arguments or {}, place)
            if text is None:
                return None
            texts[name] = text
            self.substituted.add(text)
            key += (text,)
        known = self._numbers.get(key)
        if known is None:
            filled = self._parts.substitute(reading, texts, self._place) if texts else reading
            number = self._parts.number(filled)
            own = () if self._parts.readings[number] == _NOTHING else (number,)
            known = self._numbers[key] = (own, self._parts.structure(filled.description.features))
        unified = self._parts.unify(known[1], features)
        return None if unified is None else (known[0] + chain, unified)

    def _bind(self, paradigm: Paradigm, call: ParadigmCall, outer: Arguments) -> Arguments:
        names = [name for name, _ in paradigm.parameters]
        given: Arguments = {}
        positions = iter(names)
        for name, spelling in call.arguments:
            name = name or next(positions, None)
            if name is None:
                message = f"too many arguments for the paradigm `{paradigm.name}`"
            elif name not in names:
                message = f"the paradigm `{paradigm.name}` has no parameter `{name}`"
            elif name in given:
                message = f"the argument `{name}` of `{paradigm.name}` is given twice"
            else:
                text = self._spell(spelling, outer)
                given[name] = None if text == MISSING else text
                continue
            raise _misused(paradigm, message, call.place)
        for name, default in paradigm.parameters:
            if name in given:
                continue
            if default is None:
                message = f"the paradigm `{paradigm.name}` needs the argument `{name}`"
                raise _misused(paradigm, message, call.place)
            text = self._spell(default, given)
            given[name] = None if text == MISSING else text
        return given

    def _spell(self, spelling: Spelling, arguments: Arguments) -> str | None:
        form = ""
        for name, literal, argument, place in spelling:
            text: str | None = name
            if argument is not None:
                text = self._spell(argument, arguments)
                if text is not None:
                    text = self.rewritten.get((name, text)) or self.rewrite(name, text, place)
            elif not literal:
                text = arguments.get(name) or self._argument(name, arguments, place)
            if text is None:
                return None
            form += text
            if len(form) > MAX_FORM_LENGTH:
                raise self._too_much(f"makes a form of more than {MAX_FORM_LENGTH:,} characters")
        return form

    def _argument(self, name: str, arguments: Arguments, place: Place) -> str | None:
        if name not in arguments:
            raise _unknown("parameter", name, arguments, place)
        return arguments[name]

    def rewrite(self, name: str, text: str, place: Place) -> str:
        """What the rewrite of this name makes of a text. Raises `GrammarError` if there is none."""
        if name not in self._rewrites:
            raise _unknown("rewrite", name, self._rewrites, place)
        result = text
        for pattern, replacement in self._rewrites[name]:
            captures = pattern.match(text)
            if captures is not None:
                result = captures.fill(replacement)
                break
        self.rewritten[name, text] = result
        return result

    def _too_much(self, what: str) -> ExpansionError:
        mend = "look for paradigms that use each other many times over, and write them as slots"
        return ExpansionError.at(self._place, "expansion-limit", f"this lemma {what}", mend)


def _misused(paradigm: Paradigm, message: str, place: Place) -> GrammarError:
    names = ", ".join(name for name, _ in paradigm.parameters)
    mend = f"it is `{paradigm.name}({names})`"
    return GrammarError.at(place, "paradigm-arguments", message, mend)


def _unknown(kind: str, name: str, known: Iterable[str], place: Place) -> GrammarError:
    mend = did_you_mean(name, known) or f"declare the {kind}"
    return GrammarError.at(place, f"undefined-{kind}", f"there is no {kind} `{name}`", mend)
