"""Numbers, judgments and glosses, as a paper has them."""

import pytest

from tests.suites.samples import EXAMPLES, GLOSSED, examples, gist, workbook


def ids(suite):
    return [(item.id, item.sentence) for item in suite.items()]


def codes(suite):
    return [(found.code, found.place.line) for found in suite.warnings]


@pytest.mark.parametrize(
    "text",
    [
        EXAMPLES,
        "\n".join(line.strip() for line in EXAMPLES.split("\n") if line),
        EXAMPLES.replace(") ", ")\t").replace("a. ", "a.\t"),
        EXAMPLES.replace("(1) a.", "(1) German (Lee 2004)\n a.").replace("(2) ", "(2)\n"),
        EXAMPLES.replace("‘", "`").replace("’", "'").replace("\n    `He", "\n\n`He"),
    ],
)
def test_the_layout_does_not_matter(opened, text):
    suite = opened(text, "s.txt")
    assert (examples(suite), suite.warnings) == (GLOSSED, ())


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("(12a) Kim ran", "12a"),
        ("(12) (b) Kim ran", "12b"),
        ("(3.14') Kim ran", "3.14'"),
        ("[7] Kim ran", "7"),
        ("7) Kim ran", "7"),
        ("7b. Kim ran", "7b"),
        ("7.\tKim ran", "7"),
        ("7\tKim ran", "7"),
        ("7. *Kim ran", "7"),
        ("*(7) Kim ran", "7"),
        ("(ii) Kim ran", "ii"),
        ("False: (7) Kim ran", "7"),
        ("(7) 2 : Kim ran", "7"),
    ],
)
def test_ways_to_write_a_number(opened, line, expected):
    suite = opened(line, "s.txt")
    assert (ids(suite), suite.warnings) == ([(expected, "Kim ran")], ())
    assert gist(suite)[0][1] == ("bad" if "*" in line or "False" in line else "good")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("s.txt", "4. x y\n5. x z\n9. y z\n"),
        ("s.tsv", "sentence\tgrammatical\n4. x y\t1\n5. x z\t0\n9. y z\t1\n"),
        ("s.yaml", "- 4. x y\n- sentence: 5. x z\n- 9. y z\n"),
    ],
)
def test_a_list_shows_that_its_ordinals_are_numbers(opened, name, text):
    suite = opened(text, name)
    assert (ids(suite), suite.warnings) == ([("4", "x y"), ("5", "x z"), ("9", "y z")], ())


@pytest.mark.parametrize("line", ["3. Mai ist frei.", "(1990) war gut.", "a. Kim ran."])
def test_what_may_be_a_word_stays_with_a_warning(opened, line):
    suite = opened(f"Er kam.\n{line}\n", "s.txt")
    assert (ids(suite)[1], codes(suite)) == (("", line), [("example-number", 2)])
    assert opened(f"True: {line}", "s.txt").warnings == ()
    assert ids(opened(f"(1) b. {line}", "s.txt")) == [("1b", line)]


@pytest.mark.parametrize(
    "text",
    [
        "z. B. kam er.\nd. h. er kam.\nA. Müller kam.\n1.000 Leute kamen.",
        "(1) + 2\n( 1 )\n(1)\n(2)",
        'Kim sleeps.\nLee runs.\n"Lee runs."',
        'Kim sleeps\nLee runs\n"Lee runs"',
        "dog sleep\ndog-NOM sleep-3SG\ncat-NOM sleep-3SG",
    ],
)
def test_lines_that_only_resemble_examples_are_sentences(opened, text):
    suite = opened(text, "s.txt")
    assert (ids(suite), suite.warnings) == ([("", line) for line in text.split("\n")], ())


def test_a_count_and_a_number_with_a_colon(opened):
    suite = opened("(15) x\n16: y\n3: z\n", "s.txt")
    assert [(i.id, i.parses) for i in suite.items()] == [("15", None), ("16", None), ("", 3)]
    assert codes(suite) == [("example-number", 2)]
    suite = opened("1: x\n2: y\n3: z\n", "s.txt")
    assert [i.parses for i in suite.items()] == [1, 2, 3]
    assert codes(suite) == [("example-number", 1)]


@pytest.mark.parametrize(
    ("mark", "judgment"),
    [("#", "marginal"), ("%", "marginal"), ("??", "marginal"), ("*?", "bad"), ("?*", "bad")],
)
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("s.txt", "(1) {}Kim ran"),
        ("s.tsv", "id\tsentence\n1\t{} Kim ran"),
        ("s.tsv", "grammatical\tsentence\n{}\tKim ran"),
        ("s.yaml", "- '{}Kim ran'"),
    ],
)
def test_judgments(opened, name, text, mark, judgment):
    (item,) = opened(text.format(mark), name).items()
    assert (item.sentence, item.judgment, item.mark) == ("Kim ran", judgment, mark)


def test_a_comment_that_may_be_a_judgment_gets_a_warning(opened):
    suite = opened("#Kim ran.\n% a remark\n%Lee ran.\n####\nKim sat.\n", "s.txt")
    assert (suite.size, codes(suite)) == (1, [("commented-row", 1), ("commented-row", 3)])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Er schläft.\nhe sleeps\n‘He is asleep.’", ("Er schläft.", "he sleeps", "He is asleep.")),
        ("Er kam.\nhe come.PST\nHe came.", ("Er kam.", "he come.PST", "He came.")),
        ("*Er kamen.\nhe come.PL", ("Er kamen.", "he come.PL", "")),
        ("(1) dass er kam\n    that he came", ("dass er kam", "that he came", "")),
        ("Er kam.\nhe came.\n“He came.”", ("Er kam.", "he came.", "He came.")),
        ("(1) Context: Who came?\nEr kam.", ("Er kam.", "", "")),
        ("(1) Er kam. ‘He came.’", ("Er kam.", "", "He came.")),
        ("(1) Er kam. (German)\n‘He came.’", ("Er kam.", "", "He came.")),
        ("(1) German\nEr kam.\nhe came\n‘He came.’", ("Er kam.", "he came", "He came.")),
        ("Он спит.\nOn spit\nhe sleeps\n‘He sleeps.’", ("Он спит.", "he sleeps", "He sleeps.")),
        (
            "virum=que vid-et-Ø\nman=and see-3SG\n“and …”",
            ("virumque videt", "man=and see-3SG", "and …"),
        ),
        (
            "(1) Er hat\n he has\n Bären gesehen.\n bear.PL seen\n ‘He saw bears.’",
            ("Er hat Bären gesehen.", "he has bear.PL seen", "He saw bears."),
        ),
    ],
)
def test_glossed_examples(opened, text, expected):
    suite = opened(f"Kim ran.\n\n{text}\n\nLee ran.\n", "s.txt")
    assert [row[2:] for row in examples(suite)][1:-1] == [expected] and not suite.warnings


@pytest.mark.parametrize(("indent", "warnings"), [("", [("stray-line", 2)]), ("    ", [])])
def test_a_gloss_that_may_be_a_sentence_gets_a_warning(opened, indent, warnings):
    suite = opened(f"(1) Er sah uns.\n{indent}he saw us\n", "s.txt")
    assert (ids(suite), codes(suite)) == ([("1", "Er sah uns.")], warnings)


def test_a_line_that_may_be_part_of_an_example_gets_a_warning(opened):
    suite = opened("(1) Er hat gestern\n    geschlafen.\nEr kam.\nhe come.PST\nEs ging.", "s.txt")
    assert (suite.size, codes(suite)) == (5, [("stray-line", 2), ("stray-line", 4)])


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("s.tsv", "sentence\tGlosses\ttranslation\n(3) Er kam.\the came\tHe came."),
        ("s.yaml", "- {id: 3, sentence: Er kam., gloss: he came, translation: He came.}"),
        ("s.yaml", "- sentence: |\n    (3) Er kam.\n    he came\n    ‘He came.’"),
        ("s.csv", 'id,sentence\n3,"Er kam.\nhe came\n‘He came.’"'),
        ("s.xlsx", workbook(a=[["sentence"], ["(3) Er kam.\nhe came\n‘He came.’"]])),
    ],
    ids=lambda value: str(value)[:12],
)
def test_gloss_and_translation_in_tables_and_yaml(opened, name, text):
    suite = opened(text, name)
    assert (examples(suite), suite.warnings) == ([("3", "", "Er kam.", "he came", "He came.")], ())
