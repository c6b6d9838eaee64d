"""Writes sounds, changes, classes and slots as `.wog` statements."""

from collections.abc import Iterable, Iterator

from wofp.grammar.lexicon import Affix, Lexicon, Slot, StemClass
from wofp.grammar.morphology import Alternation, Change, Neighbour, Sound, Sounds
from wofp.grammar.notation import show_exponent, show_name, show_reading, show_text


def morphology_statements(lexicon: Lexicon) -> Iterator[str]:
    """All that a lexicon says below the word, but for its stems."""
    yield from map(show_sounds, lexicon.sounds.values())
    yield from map(show_change, lexicon.changes.values())
    yield from map(show_class, lexicon.classes.values())
    yield from map(show_slot, lexicon.slots.values())


def show_sounds(sounds: Sounds) -> str:
    return f"sounds {show_name(sounds.name)} = {' | '.join(map(show_name, sounds.members))}"


def show_change(change: Change) -> str:
    return f"change {show_name(change.name)}: {'; '.join(map(_alternation, change.alternations))}"


def show_class(stem_class: StemClass) -> str:
    name, parents, reading, _ = stem_class
    inherited = f" ({', '.join(map(show_name, parents))})" if parents else ""
    stated = show_reading(reading) or ("" if parents else "[]")
    return f"class {show_name(name)}{inherited}{stated and ': '}{stated}"


def show_slot(slot: Slot) -> str:
    heading = f"slot {show_name(slot.name)}{'?' * slot.optional} on "
    affixes = "; ".join(map(_affix, slot.affixes))
    return f"{heading}{', '.join(map(show_name, slot.bases))}{affixes and ': '}{affixes}"


def _affix(affix: Affix) -> str:
    stated = show_reading(affix.reading, of_affix=True)
    return f"{show_exponent(affix.exponent)}{stated and ': '}{stated}"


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
