"""Writes frames, paradigms and words."""

from collections.abc import Iterable, Sequence

from wofp.grammar.features import Value
from wofp.grammar.frames import Argument, Frame, Sharing
from wofp.grammar.lexicon import (
    Guess,
    Inflection,
    Paradigm,
    ParadigmCall,
    Reading,
    Refinement,
    Spelling,
    Word,
)
from wofp.grammar.notation import (
    show_category,
    show_features,
    show_name,
    show_reading,
    show_text,
    show_value,
)
from wofp.language.writer.clauses import body, clause


def _argument(argument: Argument) -> str:
    function, value, role, optional = argument
    shown = show_value(Value(variable=f"_{function}") if value == Value() else value)
    mark = "?" if optional else ""
    return f"{show_name(function)}:{shown}{mark}{clause('as', role and show_name(role))}"


def _sharing(sharing: Sharing) -> str:
    complement, target, source = map(show_name, sharing.functions)
    via = clause("by", sharing.via and show_name(sharing.via))
    return f"{complement}.{target} = {source}{via}"


def show_frame(frame: Frame) -> str:
    parts = ", ".join([*map(_argument, frame.arguments), *map(_sharing, frame.sharings)])
    heading = f"frame {show_name(frame.name)} {show_features(frame.features)}".rstrip()
    return f"{heading}{body(parts)}{clause('cost', frame.cost)}"


def _spelling(spelling: Spelling) -> str:
    return " + ".join(
        (show_text(text) if literal else text) + (f"({_spelling(argument)})" if argument else "")
        for text, literal, argument, _ in spelling
    )


def show_call(call: ParadigmCall) -> str:
    arguments = ", ".join(
        (f"{show_name(name)} = " if name else "") + _spelling(text) for name, text in call.arguments
    )
    extra = show_reading(call.extra)
    space = " " if extra[:1].isalpha() else ""
    return f"{show_name(call.paradigm)}{arguments and f'({arguments})'}{space}{extra}"


def is_stem(reading: Reading) -> bool:
    return bool(reading.morphotactics.stem_class)


def show_paradigm(paradigm: Paradigm) -> str:
    parameters = ", ".join(
        show_name(name) + clause("=", _spelling(default or ()))
        for name, default in paradigm.parameters
    )
    lines = (
        f"{'stem ' * is_stem(line.reading)}{_spelling(line.spelling)}: {show_reading(line.reading)}"
        if isinstance(line, Inflection)
        else f"use {show_call(line)}"
        for line in paradigm.lines
    )
    return f"paradigm {show_name(paradigm.name)}({parameters}): {'; '.join(lines)}"


def show_replacements(pairs: Iterable[tuple[str, str]]) -> str:
    return ", ".join(f"{show_text(old)} -> {show_text(new)}" for old, new in pairs)


def show_words(words: Sequence[Word]) -> str:
    """One statement for the words, or the stems, that have one form."""
    keyword = "stem" if is_stem(words[0].reading) else "word"
    readings = "; ".join(show_reading(word.reading) for word in words)
    return f"{keyword} {show_name(words[0].form)}: {readings}"


def show_refinement(refinement: Refinement) -> str:
    words = show_category(refinement.description.category, refinement.description.features)
    return f"words {words}: {'; '.join(show_reading(v) or '[]' for v in refinement.variants)}"


def show_guess(guess: Guess) -> str:
    keyword = "pattern" if guess.certain else "guess stem" if is_stem(guess.reading) else "guess"
    return f"{keyword} {show_text(guess.pattern)}: {show_reading(guess.reading)}"
