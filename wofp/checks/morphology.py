"""Classes, slots and sound changes that cannot work, or that no word uses."""

from collections.abc import Iterator

from wofp.checks.survey import Survey
from wofp.errors import Diagnostic, error, warning
from wofp.grammar.cycles import inheritance_cycles
from wofp.grammar.lexicon import Lexicon
from wofp.grammar.morphology import ANY, EDGE
from wofp.grammar.notation import show_exponent


def errors(lexicon: Lexicon) -> Iterator[Diagnostic]:
    """What has no meaning."""
    yield from _classes(lexicon)
    yield from _changes(lexicon) if lexicon.sounds or lexicon.changes else ()


def _classes(lexicon: Lexicon) -> Iterator[Diagnostic]:
    classes = lexicon.classes
    parents = {name: own.parents for name, own in classes.items()}
    yield from inheritance_cycles("class", parents, lambda name: classes[name].place)
    for name, slot in lexicon.slots.items():
        if name in classes:
            message = f"`{name}` names a class already, so `on {name}` could mean either"
            yield error("duplicate-definition", message, slot.place, "rename the slot")


def _changes(lexicon: Lexicon) -> Iterator[Diagnostic]:
    from wofp.lexicon.morphology.contexts import members, sound_sets

    sets = sound_sets(lexicon.sounds)
    later = set(sets)
    for name, listed, place in lexicon.sounds.values():
        later.remove(name)
        if name in (EDGE, ANY):
            message = f"the name `{name}` has another meaning in a change already"
            yield error("reserved-name", message, place, "choose another name")
        for member in (member for member in listed if member in later and len(member) > 1):
            message = f"the sounds `{member}` are defined only after this statement"
            yield error("bad-sounds", message, place, f"move `sounds {member}` above it")
    for _, alternations, place in lexicon.changes.values():
        for old, new in (pair for alternation in alternations for pair in alternation.pairs):
            olds, news = len(members(old, sets)), len(members(new, sets))
            if any(sound.text in (EDGE, ANY) and not sound.literal for sound in (old, new)):
                message = f"`{EDGE}` and `{ANY}` can stand only in the context of a change"
                yield error("bad-change", message, place, "name letters or a set of sounds")
            elif olds and news > 1 and olds != news:
                message = f"`{old.text}` has {olds} sounds, and `{new.text}` has {news}"
                mend = "two sets pair up in order, so give them the same size"
                yield error("bad-change", message, place, mend)


def check(survey: Survey) -> Iterator[Diagnostic]:
    """Stems that give no word, and affixes that are in none."""
    words, lexicon = survey.affixed, survey.grammar.lexicon
    if words is None:
        return
    yield from words.warnings
    for stem in words.uncategorised:
        message = f"the words of the stem `{stem.form}` have no category"
        mend = f"give its class one, as in `class {stem.stem_class}: N`"
        yield warning("no-category", message, stem.place, mend)
    for stem in words.barren:
        mend = "its features clash with its class, or no affix of an obligatory slot fits it"
        yield warning("no-entry", f"the stem `{stem.form}` gives no word", stem.place, mend)
    for slot in lexicon.slots.values():
        unused = [affix for affix in slot.affixes if (slot.name, affix) in words.unused]
        if not survey.owns(slot.place) or not unused:
            continue
        if len(unused) == len(slot.affixes) > 1:
            mend = f"check that a stem or an affix is one of {', '.join(slot.bases)}"
            yield warning("unused-slot", f"no word fills the slot `{slot.name}`", slot.place, mend)
            continue
        for affix in unused:
            message = f"no word has the affix `{show_exponent(affix.exponent)}` of `{slot.name}`"
            mend = "check its features, and what it requires and forbids, against the stems"
            yield warning("unused-affix", message, affix.place, mend)
