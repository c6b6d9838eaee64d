"""`german` against real short sentences in which one article or ending is made wrong.

The treebank's features say what is wrong. A damaged sentence can still be good German with another
structure, so the share that parses is an upper bound on the grammar's errors.
"""

from random import Random

import pytest

import wofp
from wofp.text.conllu import read_sentences

TREEBANKS = ("de_gsd-ud-dev.conllu", "de_pud-part.conllu")
MOST_WORDS = 12
CASES = ("Nom", "Acc", "Dat", "Gen")
DEFINITE = {
    "Masc": ("der", "den", "dem", "des"),
    "Fem": ("die", "die", "der", "der"),
    "Neut": ("das", "das", "dem", "des"),
    "Plur": ("die", "die", "den", "der"),
}
INDEFINITE = {
    "Masc": ("ein", "einen", "einem", "eines"),
    "Fem": ("eine", "eine", "einer", "einer"),
    "Neut": ("ein", "ein", "einem", "eines"),
}
ENDINGS = ("en", "em", "er", "es", "e")
PLURALS = {"ist": "sind", "hat": "haben", "war": "waren", "wird": "werden", "kann": "können"}
OTHER_NUMBER = PLURALS | {plural: singular for singular, plural in PLURALS.items()}


def features(word):
    return dict(pair.split("=") for pair in word["FEATS"].split("|") if "=" in pair)


def wrong_articles(word, head):
    """The same article in the noun's case and another gender, or its gender and another case."""
    noun, form = features(head), word["FORM"].lower()
    column = "Plur" if noun.get("Number") == "Plur" else noun.get("Gender")
    if word["DEPREL"] != "det" or head["UPOS"] != "NOUN" or noun.get("Case") not in CASES:
        return []
    case = CASES.index(noun["Case"])
    for table in (DEFINITE, INDEFINITE):
        if column in table and table[column][case] == form:
            return sorted({*table[column], *(forms[case] for forms in table.values())} - {form})
    return []


def wrong_endings(word, head):
    """An attributive adjective with each other ending."""
    form = word["FORM"].lower()
    ending = next((each for each in ENDINGS if form.endswith(each)), None)
    if word["DEPREL"] != "amod" or not ending or word["LEMMA"].lower() == form:
        return []
    return [form.removesuffix(ending) + other for other in ENDINGS if other != ending]


def wrong_numbers(word, head):
    """A finite verb of the third person in the other number."""
    verb, form = features(word), word["FORM"].lower()
    if verb.get("VerbForm", "Fin") != "Fin" or verb.get("Person") != "3" or "Tense" not in verb:
        return []
    if form in OTHER_NUMBER:
        return [OTHER_NUMBER[form]]
    if verb.get("Number") == "Plur":
        return [form[:-1]] if form.endswith(("ten", "den")) and verb["Tense"] == "Past" else []
    if verb["Tense"] == "Past":
        return [form + ("n" if form.endswith("e") else "en")]
    return [word["LEMMA"]] if form[:2] == word["LEMMA"][:2] and form != word["LEMMA"] else []


def settles_number(words):
    """Whether a verb in the other number is sure to be wrong.

    It is not if a subject is dropped or is "sie", or if an object or predicative could replace it.
    """
    nouns = [word for word in words if word["UPOS"] in ("NOUN", "PROPN", "PRON")]
    subjects = [word for word in nouns if word["DEPREL"].startswith("nsubj")]
    rivals = [word for word in nouns if word["DEPREL"] in ("obj", "root")]
    numbers = {features(word).get("Number") for word in subjects + rivals}
    return subjects and len(numbers) == 1 and all(w["FORM"].lower() != "sie" for w in subjects)


def damages(sentence, random):
    """For each of the three ways that applies, the sentence with one word made wrong."""
    words = sentence.words
    ways = [wrong_articles, wrong_endings] + ([wrong_numbers] if settles_number(words) else [])
    for way in ways:
        options = [
            (row, form)
            for row, (first, *contracted) in sentence.tokens
            if not contracted
            for form in way(words[first], words[int(words[first]["HEAD"]) - 1])
        ]
        if options:
            row, form = random.choice(options)
            yield written(sentence, row, form.capitalize() if row["FORM"][0].isupper() else form)


def written(sentence, changed=None, form=None):
    return "".join(
        (form if row is changed else row["FORM"]) + ("" if "SpaceAfter=No" in row["MISC"] else " ")
        for row, _ in sentence.tokens
    ).strip()


def short_sentences(data, held_out):
    """Each with its damaged versions. Every third sentence of a treebank is held out."""
    for name in TREEBANKS:
        lines = (data / "treebanks" / name).read_text(encoding="utf-8").splitlines()
        for number, sentence in enumerate(read_sentences(lines, name), 1):
            length = sum(any(map(str.isalnum, row["FORM"])) for row, _ in sentence.tokens)
            if (number % 3 == 0) == held_out and length <= MOST_WORDS:
                yield written(sentence), list(damages(sentence, Random(number)))


@pytest.mark.parametrize(("part", "most"), [("development", 0.105), ("held-out", 0.13)])
def test_damaged_sentences_are_rejected(data, part, most):
    parser = wofp.load("german")
    verdicts = [
        parser.parse(damaged).status == "parsed"
        for sentence, versions in short_sentences(data, part == "held-out")
        if versions and parser.parse(sentence).status == "parsed"
        for damaged in versions
    ]
    share = sum(verdicts) / len(verdicts)
    print(f"\n{part}: {sum(verdicts)} of {len(verdicts)} damaged sentences parse, {share:.1%}")
    assert share <= most
