import pytest

import wofp
from wofp.lexicon.sentences import Splitter
from wofp.suites.inputs import splitter_of

GRAMMAR = """
start S
ignore "," "(" ")"
rule S -> head:V NP Adv*
phrase NP -> Title? head:Name
phrase Adv -> P Ordinal head:N
phrase Adv -> P head:Year
word kam, ging, fragte: V
word er, sie: NP
word Kim, Lee, Art: Name
word "Dr.": Title
word dann, "z. B.", "usw.": Adv
word am, seit: P
word Mai, "guten Tag": N
word guten: Adv
pattern "[0-9]*.": Ordinal
pattern "[0-9]*[0-9]": Year
"""
PARSER = wofp.loads(GRAMMAR)


@pytest.mark.parametrize(
    "text",
    [
        "Er kam.|Sie ging!|Kam Kim?|Lee kam",
        "Dr. Kim kam am 3. Mai.|Er ging z. B. dann.",
        "Er kam seit 1990.|Dann ging er.",
        "Er kam seit 1990.|Kim ging.",
        "Er kam usw.|Kim ging usw. dann.",
        "„Kam er?“ fragte sie.|„Er kam.“|(Sie ging.)|Er kam.",
        "Er kam (dann!) am 3. Mai.",
        "er kam.|sie ging am 3. dann.|kam er?|sie kam.",
        "Er kam .|Sie ging .",
        '" Er kam . "|Sie ging .',
        "K. Lee kam, vgl. dann Abs. 3.|Dann ging er ...|Dann kam sie ... dann.",
        "Er kam seit 3.50 dann.|Er ging?!|Sie kam.",
    ],
)
def test_sentences(text):
    assert list(splitter_of(PARSER).sentences([text.replace("|", " ")])) == text.split("|")


def test_only_the_grammar_knows_abbreviations():
    text = ["Er kam usw. Kim ging. Bzzt. Kim ging."]
    assert len(list(Splitter(PARSER.vocabulary).sentences(text))) == 3
    other = wofp.loads(GRAMMAR.replace("usw.", "Bzzt."))
    assert [*Splitter(other.vocabulary).sentences(text)][-1] == "Bzzt. Kim ging."


def test_lines_and_paragraphs():
    lines = ["Titel", "", "Dr.", "Kim frag-", "te. Er", "ging.", "# Zwei", "Sie kam."]
    expected = ["Titel", "Dr. Kim fragte.", "Er ging.", "# Zwei", "Sie kam."]
    assert list(splitter_of(PARSER).sentences(lines)) == expected


def test_marks_of_scripts_without_spaces():
    found = splitter_of(PARSER).sentences(["太郎が来た。「行く？」花子も来た。"])
    assert list(found) == ["太郎が来た。", "「行く？」", "花子も来た。"]


def test_sentences_come_before_the_text_ends():
    def lines():
        yield from ["Er kam dann."] * 5
        raise AssertionError

    assert next(splitter_of(PARSER).sentences(lines())) == "Er kam dann."
