"""Lists every word of a morphology by applying docs/reference/morphology.md literally.

Sound changes are regular expressions over whole words here, and nothing is pruned. Features are
flat, and no slot can be reached twice. It shares only the grammar model with the analyser.
"""

import re
from typing import NamedTuple


class Word(NamedTuple):
    morphs: tuple[str, ...]
    category: str
    features: frozenset
    lemma: str
    glosses: frozenset


def _members(sound, lexicon):
    if sound.literal:
        return [sound.text]
    return list(lexicon.sounds[sound.text].members)


def _context(neighbours, lexicon):
    """Joins are `+` and the ends of the word `#`. A join may stand anywhere in a context."""

    def one(sound):
        special = {"+": r"\+", "edge": "#", "any": "[^+#]"}
        if not sound.literal and sound.text in special:
            return special[sound.text]
        return "|".join(r"\+*".join(text) for text in _members(sound, lexicon))

    return "".join(
        rf"(?:\+*(?:{'|'.join(map(one, alternatives))})){quantifier}"
        for alternatives, quantifier in neighbours
    )


def _cases(change, lexicon):
    for pairs, left, right in change.alternations:
        at_join = bool(right) and any(sound.text == "+" for sound in right[0].alternatives)
        for source, target in pairs:
            olds, news = _members(source, lexicon), _members(target, lexicon)
            for number, old in enumerate(olds):
                before = re.compile(_context(left, lexicon) + r"\+*$")
                after = re.compile(re.escape(old) + _context(right, lexicon))
                yield old, news[number % len(news)], before, after, at_join


def changed(text, cases):
    """One change over a word."""
    done, rest, inserted = "#", text + "#", False
    while rest:
        for old, new, before, after, at_join in cases:
            if not old and (inserted or (rest[0] == "+" and not at_join)):
                continue
            if before.search(done) and after.match(rest):
                done, rest, inserted = done + new, rest[len(old) :], not old
                break
        else:
            done, rest, inserted = done + rest[0], rest[1:], False
    return done[1:-1]


def _lineage(name, lexicon):
    own = lexicon.classes[name]
    return [own, *(c for parent in own.parents for c in _lineage(parent, lexicon))]


def _names(slot, affix):
    return {slot.name, affix.reading.gloss, *affix.reading.morphotactics.names}


def _goes_on(slot, names, lexicon):
    """Whether a slot goes on a morpheme with these names, or on an empty slot that does."""
    skipped = [lexicon.slots[base] for base in slot.bases if base in lexicon.slots]
    return bool(names & set(slot.bases)) or any(
        other.optional and _goes_on(other, names, lexicon) for other in skipped
    )


def _sequences(names, lexicon):
    slots = [slot for slot in lexicon.slots.values() if _goes_on(slot, names, lexicon)]
    if all(slot.optional for slot in slots):
        yield ()
    for slot in slots:
        for affix in slot.affixes:
            for rest in _sequences(_names(slot, affix), lexicon):
                yield ((slot, affix), *rest)


def _features(readings):
    values = {}
    for name, value in (pair for reading in readings for pair in reading.description.features):
        values[name] = values.get(name, frozenset(value.atoms)) & frozenset(value.atoms)
    return values if all(values.values()) else None


def _holds(condition, names, features):
    if isinstance(condition, str):
        return condition in names
    return all(name in features and features[name] <= set(v.atoms) for name, v in condition)


def _is_allowed(morphemes, features):
    """Each morpheme is its names and its readings."""
    every = set().union(*(names for names, _ in morphemes))
    for at, (_, readings) in enumerate(morphemes):
        others = set().union(*(names for n, (names, _) in enumerate(morphemes) if n != at))
        for rule in (reading.morphotactics for reading in readings):
            if any(_holds(condition, others, features) for condition in rule.forbids):
                return False
            if not all(any(_holds(c, every, features) for c in group) for group in rule.requires):
                return False
    return True


def words(lexicon):
    """Every word that has a stem."""
    changes = [list(_cases(change, lexicon)) for change in lexicon.changes.values()]
    for form, reading, _ in lexicon.words:
        classes = _lineage(reading.morphotactics.stem_class, lexicon)
        own = [*(c.reading for c in classes), reading]
        names = {c.name for c in classes}.union(*(r.morphotactics.names for r in own))
        category = next(r.description.category for r in own if r.description.category)
        for sequence in _sequences(names, lexicon):
            affixes = [affix for _, affix in sequence]
            features = _features([*own, *(affix.reading for affix in affixes)])
            morphemes = [(names, own), *((_names(s, a), [a.reading]) for s, a in sequence)]
            if features is None or not _is_allowed(morphemes, features):
                continue
            text = form
            for prefix, suffix in (affix.exponent for affix in affixes):
                text = "+".join(filter(None, (prefix, text, suffix)))
            for cases in changes:
                text = changed(text, cases)
            glosses = frozenset([reading.gloss, *(affix.reading.gloss for affix in affixes)])
            if morphs := tuple(filter(None, text.split("+"))):
                yield Word(morphs, category, frozenset(features.items()), form, glosses)
