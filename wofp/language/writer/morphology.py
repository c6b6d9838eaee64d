"""Writes sounds, changes, classes and slots as `.wog` statements."""

from collections.abc import Iterable, Iterator

from wofp.grammar.lexicon import Affix, Slot, StemClass
from wofp.grammar.morphology import Alternation, Change, Neighbour, Sound, Sounds
from wofp.grammar.notation import show_exponent, show_name, show_names, show_reading, show_text
from wofp.language.writer.clauses import body, show_parents


def show_sounds(sounds: Sounds) -> str:
    return f"sounds {show_name(sounds.name)} = {' | '.join(map(show_name, sounds.members))}"


def show_change(change: Change) -> str:
    return f"change {show_name(change.name)}: {'; '.join(map(_alternation, change.alternations))}"


def show_class(stem_class: StemClass) -> str:
    name, parents, reading, _ = stem_class
    stated = show_reading(reading) or ("" if parents else "[]")
    return f"class {show_name(name)}{show_parents(parents)}{body(stated)}"


def show_slot(slot: Slot) -> str:
    heading = f"slot {show_name(slot.name)}{'?' * slot.optional} on "
    affixes = "; ".join(map(_affix, slot.affixes))
    return f"{heading}{show_names(slot.bases)}{body(affixes)}"


def _affix(affix: Affix) -> str:
    stated = show_reading(affix.reading, of_affix=True)
    return f"{show_exponent(affix.exponent)}{body(stated)}"


def _sound(sound: Sound) -> str:
    return show_text(sound.text) if sound.literal else sound.text


def _context(neighbours: Iterable[Neighbour]) -> Iterator[str]:
    for alternatives, quantifier in neighbours:
        shown = " | ".join(map(_sound, alternatives))
        yield (f"({shown})" if alternatives[1:] else shown) + quantifier


def _alternation(alternation: Alternation) -> str:
    pairs, left, right = alternation
    shown = ", ".join(f"{_sound(old)} -> {_sound(new)}" for old, new in pairs)
    return (
        " ".join((shown, "/", *_context(left), "_", *_context(right))) if left or right else shown
    )
