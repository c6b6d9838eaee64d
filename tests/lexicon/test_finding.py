import pytest

WORDS = """
spelling "ae" -> "ä", "ue" -> "ü", "ss" -> "ß", "daß" -> "dass"
paradigm one(form): form: V cost 4
word Tür, Tor, Haus, Ärger, Maße, Masse, Füße, "süße Träume": N[num=sg]
word Türen: N[num=pl] lemma Tür
word dass, der, über: C
word rot: A
lemma leben: one
pattern "[0-9]*": Num
compound N cost 2
compound A cost 2
guess "[A-Z]*": N cost 3
guess "[A-Z]*": Name cost 3
guess "[a-z]*te": V[tense=past] lemma "[]*en" cost 5
"""


@pytest.fixture
def read(vocabulary):
    words = vocabulary(WORDS)

    def read(sentence, guess=True):
        scan = words.scan(sentence, guess)
        entries = [entry for _, end, entry in scan.matches if end == len(scan.positions)]
        return [(e.category, e.lemma or e.form, e.cost, e.guessed) for e in entries]

    return read


@pytest.mark.parametrize(
    ("typed", "form"),
    [
        ("der Tuer", "Tür"),
        ("der Aerger", "Ärger"),
        ("der Fuesse", "Füße"),
        ("der Masse", "Masse"),
        ("der daß", "dass"),
        ("Ueber", "über"),
        ("Suesse Traeume", "süße Träume"),
    ],
)
def test_spelling_variants_are_no_guesses(read, typed, form):
    assert [entry[1:] for entry in read(typed)] == [(form, 0, False)]


def test_a_pattern_is_no_guess(read):
    assert read("42", guess=False) == [("Num", "42", 0, False)]


def test_a_guess_has_its_lemma(read):
    assert read("der blorpte") == [("V", "blorpen", 5, True)]
    assert ("V", "blorpen", 5, True) in read("Blorpte")


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        ("Haustüren", "Haustür"),
        ("Haustuer", "Haustür"),
        ("US-Tür", "US-Tür"),
        ("Lebenstor", "Lebenstor"),
    ],
)
def test_a_compound_is_read_like_its_ending(read, word, lemma):
    assert read(f"der {word}") == [("N", lemma, 2, True), ("Name", word, 3, True)]


def test_an_ending_that_may_be_chance_does_not_stop_guessing(read):
    assert [entry[::2] for entry in read("der Motor")] == [("N", 2), ("N", 3), ("Name", 3)]


def test_a_compound_has_the_case_of_its_ending(read):
    assert read("der blutrot") == [("A", "blutrot", 2, True)]
    assert [entry[0] for entry in read("der Abendrot")] == ["N", "Name"]


def test_guessing_can_be_turned_off(read):
    assert read("der Haustür", guess=False) == read("der blorpte", guess=False) == []


def test_a_capital_inside_a_sentence_is_guessed(read):
    assert read("der Leben") == [("N", "Leben", 3, True), ("Name", "Leben", 3, True)]


def test_a_first_word_that_is_known_in_lower_case_is_not_guessed(read):
    assert read("Leben") == [("V", "leben", 4, False)]
    assert read("Der") == [("C", "der", 0, False)]


def test_a_word_in_capitals_is_a_guess(read):
    assert ("A", "rot", 1, True) in read("der ROT")
    assert ("N", "Haus", 1, True) in read("der HAUS")


def test_a_compound_that_is_a_word_in_lower_case_is_still_guessed(vocabulary):
    scan = vocabulary(WORDS + "word haustüren: V\n").scan("der Haustüren")
    lemmas = {entry.lemma or entry.form for *_, entry in scan.matches if entry.category == "N"}
    assert lemmas == {"Haustür", "Haustüren"}


def test_a_missing_capital_is_a_guess(read):
    assert read("der haus") == [("N", "Haus", 1, True)]


@pytest.mark.parametrize(
    ("word", "near"),
    [("Huas", ["Haus"]), ("haus", ["Haus"]), ("Tur", ["Tor", "Tür"]), ("Xylophon", []), ("", [])],
)
def test_near_spellings(vocabulary, word, near):
    assert vocabulary(WORDS).near(word) == near


def test_a_dotted_capital_i_may_begin_a_sentence(vocabulary):
    scan = vocabulary("word inek: N").scan("İnek")
    assert [match.entry.form for match in scan.matches] == ["inek"]
