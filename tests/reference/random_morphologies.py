"""Small random morphologies over so few letters that their words are often ambiguous."""

from tests.reference.morphology import Word, words
from wofp.language.wog import read_text
from wofp.lexicon import Vocabulary

LETTERS = "aeikst"
SOUNDS = """
sounds vowel = a | e | i
sounds stop = k | t
sounds other = s | st
"""


def _text(random, longest, letters=LETTERS + "A"):
    return "".join(random.choices(letters, k=random.randint(1, longest)))


def _features(random):
    names = [name for name in "fg" if random.random() < 0.3]
    pairs = (f"{name}={'|'.join(random.sample('xyz', random.randint(1, 2)))}" for name in names)
    return f"[{', '.join(pairs)}]"


def _demands(random, names):
    def condition():
        return random.choice(names) if random.random() < 0.8 else f"[f={random.choice('xyz')}]"

    clauses = [f"requires {condition()} | {condition()}", f"forbids {condition()}"]
    return " ".join(clause for clause in clauses if random.random() < 0.15)


def _context(random):
    choices = ["vowel", "stop", "other", "+", "+", "edge", "any*", "stop*", "vowel?", '("a" | +)']
    return " ".join(random.choices([*choices, f'"{_text(random, 2)}"'], k=random.randint(0, 2)))


def _alternation(random):
    old, new = _text(random, 2), _text(random, 2, LETTERS)
    pair = random.choice(
        [f'"{old[0]}" -> "{new[0]}"'] * 3
        + [f'"{old}" -> "{new}"', f'"{old[0]}" -> ""', 'vowel -> ""', "stop -> other"]
        + [f'"" -> "{new[0]}"']
    )
    return f"{pair} / {_context(random)} _ {_context(random)}"


def _exponent(random):
    prefix, suffix = f'"{_text(random, 2)}-"', f'"-{_text(random, 2)}"'
    return random.choice([suffix, suffix, suffix, prefix, prefix, '""', f"{prefix} + {suffix}"])


def random_morphology(random):
    """The text of a grammar."""
    sizes = [random.randint(1, 3) for _ in range(random.randint(1, 4))]
    glosses = [[f"G{slot}{affix}" for affix in range(size)] for slot, size in enumerate(sizes)]
    bases = ["one", "two", "three"]
    names = [
        *bases,
        *(f"s{slot}" for slot in range(len(sizes))),
        *(g for own in glosses for g in own),
    ]
    lines = ["start N", SOUNDS, "class one: N", f"class two (one): {_features(random)}"]
    lines.append(f"class three: V {_demands(random, names)}")
    for slot, own in enumerate(glosses):
        on = {bases[-1] if slot else "one", random.choice(bases)}
        affixes = (
            f"{_exponent(random)}: {_features(random)} gloss {gloss} {_demands(random, names)}"
            for gloss in own
        )
        mark = random.choice(["?", "?", ""])
        lines.append(f"slot s{slot}{mark} on {', '.join(sorted(on))}: {'; '.join(affixes)}")
        bases += [own[0], f"s{slot}"]
    for number in range(random.randint(0, 3)):
        alternations = (_alternation(random) for _ in range(random.randint(1, 2)))
        lines.append(f"change c{number}: {'; '.join(alternations)}")
    for number in range(4):
        reading = f"{random.choice(bases[:3])}{_features(random)} {_demands(random, names)}"
        lines.append(f"stem {_text(random, 3)}: {reading} gloss stem{number}")
    return "\n".join(lines)


def _as_word(entry):
    features = frozenset((name, frozenset(value.atoms)) for name, value in entry.features)
    glosses = frozenset(part for morph in entry.morphs for part in morph.gloss.split("."))
    return Word(tuple(m.form for m in entry.morphs), entry.category, features, entry.lemma, glosses)


def compare(random):
    """Checks analysis and generation against enumeration, and returns the number of words."""
    text = random_morphology(random)
    grammar, problems = read_text(text)
    assert not [problem for problem in problems if problem.severity == "error"], text
    vocabulary, _ = Vocabulary.build(grammar)
    expected = set(words(grammar.lexicon))
    lemmas = {word.form for word in grammar.lexicon.words}
    generated = {_as_word(entry) for lemma in lemmas for entry in vocabulary.lexemes.entries(lemma)}
    assert generated == expected, text
    by_form = {}
    for word in expected:
        by_form.setdefault("".join(word.morphs), set()).add(word)
    forms = random.sample(sorted(by_form), min(len(by_form), 40))
    slips = [form[:at] + form[at + 1 :] for form in forms for at in [random.randrange(len(form))]]
    for form in [*forms, *filter(None, slips), *(_text(random, 6) for _ in range(10))]:
        found = set(map(_as_word, vocabulary.lookup(form)))
        assert found == by_form.get(form, set()), f"{text}\n{form}"
        for word in found:
            assert word in map(_as_word, vocabulary.lookup("-".join(word.morphs))), (
                f"{text}\n{form}"
            )
        if not found and (fault := vocabulary.fault(form)) and fault.replacement:
            assert fault.replacement in by_form, f"{text}\n{form}"
    return len(expected)
