"""The forms that the paradigms of `german` make, against LanguageTool's german-pos-dict."""

from collections import defaultdict

import pytest

import wofp
from tests.grammars.german_words import atoms, inflections, lemmas, select
from wofp.text.files import read_lines

TABLE = "lexicon/german-fullform.tsv.gz"

PARTS = {
    "NOM": ("case", "nom"),
    "AKK": ("case", "acc"),
    "DAT": ("case", "dat"),
    "GEN": ("case", "gen"),
    "SIN": ("num", "sg"),
    "PLU": ("num", "pl"),
    "MAS": ("gender", "m"),
    "FEM": ("gender", "f"),
    "NEU": ("gender", "n"),
    "1": ("per", "1"),
    "2": ("per", "2"),
    "3": ("per", "3"),
    "PRÄ": ("tense", "present"),
    "PRT": ("tense", "past"),
    "KOM": ("degree", "comparative"),
    "GRU": ("degree", "positive"),
    "PA2": ("vform", "part"),
}

CLASSES = {
    "nouns": (("masculine-nouns.wog", "feminine-nouns.wog", "neuter-nouns.wog"), ("SUB:",)),
    "verbs": (("-verbs.wog",), ("VER:1", "VER:2", "VER:3", "VER:PA2")),
    "adjectives": (("adjectives.wog",), ("ADJ:PRD:KOM", "ADJ:NOM:SIN:NEU:GRU")),
}


@pytest.fixture(scope="module")
def table(data):
    """For each lemma of the grammar, the table's forms by tag."""
    listed = {statement.lemma for statement in lemmas(".wog")}
    beginnings = tuple(tag for _, tags in CLASSES.values() for tag in tags)
    found = defaultdict(lambda: defaultdict(set))
    for line in read_lines(str(data / TABLE)):
        form, lemma, tag = line.split("\t")
        if lemma in listed and tag.startswith(beginnings) and ":KJ" not in tag:
            # A weak and a strong verb may have one spelling, and the grammar only one of them.
            found[lemma][tag.replace(":NON", ":SFT")].add(form)
    return found


@pytest.mark.parametrize("name", CLASSES)
def test_the_table_has_the_form_that_a_paradigm_puts_in_a_cell(table, name):
    files, beginnings = CLASSES[name]
    cells, wrong = 0, []
    for lemma, forms in inflections(lemmas(*files)).items():
        for tag, expected in table[lemma].items():
            wanted = dict(PARTS[part] for part in tag.split(":") if part in PARTS)
            made = select(forms, **{"vform": "fin", **wanted})
            if made and tag.startswith(beginnings):
                cells += 1
                wrong += [] if made & expected else [(lemma, tag)]
    print(f"\n{name}: {cells - len(wrong):,} of {cells:,} cells agree")
    assert cells > 3000
    assert len(wrong) <= 0.01 * cells, wrong


def test_the_tag_map_reads_the_table(data):
    parser = wofp.load("german", lexicons=(str(data / TABLE),))
    for sentence, status in [
        ("Der Mann destilliert eine ölige Tinktur.", "parsed"),
        ("Er versucht, die Tinkturen zu destillieren.", "parsed"),
        ("Die Männer destillierst eine Tinktur.", "rejected"),
        ("Ich destilliert eine Tinktur.", "rejected"),
        ("Die gezuckerte Tinktur stinkt.", "parsed"),
        ("Der Mann destilliert einen Tinktur.", "rejected"),
    ]:
        assert parser.parse(sentence, guess=False).status == status, sentence
    (entry,) = parser.vocabulary.lookup("Tinktur")
    assert atoms(entry.features)["gender"] == {"f"}
