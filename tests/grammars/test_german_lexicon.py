import ablaut
import pytest

import wofp
from tests.grammars.german_words import (
    FOLDER,
    atoms,
    grammar,
    inflections,
    lemmas,
    select,
    vocabulary,
)

PERSONS = [(per, num) for num in ("sg", "pl") for per in "123"]

# Where `ablaut` has another standard form, or is mistaken
OTHER_FORMS = {
    *("aufsaugen", "backen", "einreihen", "erschaffen", "erschrecken", "offenbaren", "rumoren"),
    *("anhängen", "reihen", "saugen", "schaffen"),
}

# Verbs with these are separable or not according to their sense, and `ablaut` picks one.
TWO_WAY_PREFIXES = ("durch", "über", "um", "unter")

# Particles that `ablaut` does not know in some of their verbs
RARE_PARTICLES = (
    *("breit", "dahinter", "fallen", "gegen", "geheim", "hängen", "instand", "leicht", "leid"),
    *("pleite", "schwer", "trocken", "vorwärts", "wert"),
)


def paradigm(lemma):
    return inflections(s for s in grammar().lexicon.lemmas if s.lemma == lemma)[lemma]


def readings(word, **options):
    scan = vocabulary().scan(f"und {word}", **options)
    return [match.entry for match in scan.matches if match.start == 1]


def has(word, category, **wanted):
    entries = [entry for entry in readings(word) if entry.category == category]
    return bool(select([(word, atoms(entry.features)) for entry in entries], **wanted))


@pytest.mark.parametrize(
    ("files", "least"),
    [(["-verbs.wog"], 3500), (["-nouns.wog"], 4500), (["adjectives.wog"], 1900)],
)
def test_the_core_lexicon_keeps_its_size(files, least):
    assert len({statement.lemma for statement in lemmas(*files)}) >= least


def test_every_verb_has_a_valency():
    assert [s.lemma for s in lemmas("-verbs.wog") if not s.call.extra.valency] == []


def test_every_particle_is_a_word():
    needed = {s.call.arguments[0][1][0].text for s in lemmas("particle-verbs.wog")}
    assert needed == {statement.lemma for statement in lemmas("particles.wog")}


def test_verbs_are_conjugated_as_ablaut_does():
    wrong = []
    for verb, forms in inflections(lemmas("-verbs.wog")).items():
        if verb in OTHER_FORMS or verb.startswith(RARE_PARTICLES):
            continue
        expected = ablaut.conjugate(verb)
        separable = bool(select(forms, particle="split"))
        if verb.startswith(TWO_WAY_PREFIXES) and separable != (" " in expected.present[0]):
            continue
        finite = [pair for pair in forms if pair[1]["vform"] == {"fin"}]
        for tense, row in (("present", expected.present), ("past", expected.preterite)):
            for (per, num), words in zip(PERSONS, row, strict=True):
                made = select(finite, per=per, num=num, tense=tense, mood="indicative")
                wrong += [] if words.split()[0] in made else [words]
        if expected.past_participle not in select(forms, vform="part"):
            wrong.append(expected.past_participle)
    assert wrong == []


@pytest.mark.parametrize(
    ("lemma", "wanted", "forms"),
    [
        ("geben", {"vform": "imp"}, "gib gebt"),
        ("fahren", {"vform": "imp", "num": "sg"}, "fahr fahre"),
        ("sammeln", {"vform": "imp", "num": "sg"}, "sammle"),
        ("geben", {"vform": "fin", "mood": "subjunctive", "per": "3", "num": "sg"}, "gebe gäbe"),
        ("gehen", {"vform": "fin", "mood": "subjunctive", "tense": "past", "num": "pl"}, "gingen"),
        ("senden", {"vform": "part"}, "gesendet gesandt"),
        ("ansehen", {"vform": "fin", "per": "2", "num": "sg", "particle": "joined"},
            "ansiehst ansahst ansähest"),
        ("ansehen", {"vform": "imp", "particle": "split"}, "sieh seht"),
        ("ansehen", {"vform": "attr-zu", "ending": "es"}, "anzusehendes"),
        ("tun", {"vform": "attr-present", "ending": "e"}, "tuende"),
        ("Hund", {"case": "dat", "num": "pl"}, "Hunden"),
        ("Hund", {"case": "gen"}, "Hunds Hundes Hunde"),
        ("Lehrer", {"case": "gen", "num": "sg"}, "Lehrers"),
        ("Ergebnis", {"case": "gen", "num": "sg"}, "Ergebnisses"),
        ("Auto", {"case": "dat"}, "Auto Autos"),
        ("Student", {"case": "acc"}, "Studenten"),
        ("Herr", {"case": "dat"}, "Herrn Herren"),
        ("Name", {"case": "gen", "num": "sg"}, "Namens"),
        ("Milch", {"num": "pl"}, ""),
        ("Hans", {"case": "gen"}, "Hans'"),
        ("stark", {"ending": "e"}, "starke stärkere stärkste"),
        ("dunkel", {"ending": "none"}, "dunkel dunkler"),
        ("teuer", {"ending": "es"}, "teures teureres teuerstes"),
        ("heutige", {"ending": "none"}, ""),
    ],
)  # fmt: skip
def test_a_paradigm_makes_these_forms_and_no_others(lemma, wanted, forms):
    assert select(paradigm(lemma), **wanted) == set(forms.split())


@pytest.mark.parametrize(
    ("typed", "lemma"),
    [("Maenner", "Mann"), ("Strasse", "Straße"), ("Fluß", "Fluss"), ("Photo", "Foto")],
)
def test_other_spellings_are_no_guesses(typed, lemma):
    assert {entry.lemma for entry in readings(typed, guess=False)} == {lemma}


@pytest.mark.parametrize(
    ("word", "category", "wanted"),
    [
        ("Blorp", "N", {"num": "sg"}),
        ("Blorps", "Name", {"case": "gen"}),
        ("blorpigem", "A", {"ending": "em"}),
        ("blorpte", "V", {"vform": "fin", "tense": "past"}),
        ("geblorpt", "V", {"vform": "part"}),
        ("anzublorpen", "V", {"vform": "zu"}),
        ("dreiundvierzig", "Num", {}),
        ("3,5", "Num", {}),
    ],
)
def test_unknown_words_are_guessed_from_their_shape(word, category, wanted):
    assert has(word, category, **wanted)


@pytest.mark.parametrize("word", ["Gartentür", "Balkon-Tür"])
def test_a_compound_has_the_gender_of_its_last_part(word):
    assert has(word, "N", gender="f")
    assert not has(word, "N", gender="m")
    assert all(entry.guessed for entry in readings(word))


@pytest.mark.parametrize(
    ("file", "row", "category", "wanted"),
    [
        ("t.tsv", "Blorpen\tBlorp\tSUB:DAT:PLU:MAS", "N", {"case": {"dat"}, "num": {"pl"}}),
        ("t.tsv", "blorpem\tblorp\tADJ:DAT:SIN:MAS:GRU:SOL", "A", {"ending": {"em"}}),
        ("t.tsv", "blorpst\tblorpen\tVER:2:SIN:PRÄ:SFT", "V", {"per": {"2"}, "vform": {"fin"}}),
        ("t.conllu", "1\tBlorp\tBlorp\tNOUN\t_\tGender=Fem\t0\troot\t_\t_", "N", {"gender": {"f"}}),
    ],
)
def test_the_tag_map_turns_rows_into_entries(tmp_path, file, row, category, wanted):
    (tmp_path / file).write_text(row + "\n", encoding="utf-8")
    (tmp_path / "g.wog").write_text(
        f'start N\nimport german/guessing\nlexicon "{file}" map "{FOLDER.as_posix()}/tags.yaml"\n',
        encoding="utf-8",
    )
    form = row.removeprefix("1\t").split("\t")[0]
    entry = wofp.load(str(tmp_path / "g.wog")).vocabulary.lookup(form)[0]
    assert entry.category == category
    assert wanted.items() <= atoms(entry.features).items()
