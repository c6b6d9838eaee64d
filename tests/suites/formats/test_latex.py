import pytest

from tests.suites.samples import GB4E, GLOSSED, LINGUEX, examples
from wofp.errors import FileError


@pytest.mark.parametrize(("name", "text"), [("s.tex", GB4E), ("s.tex", LINGUEX), ("s", GB4E)])
def test_both_packages_give_the_items_of_plain_text(opened, name, text):
    suite = opened(text, name)
    assert (examples(suite), suite.warnings) == (GLOSSED, ())


def test_an_item_has_the_line_of_its_command(opened):
    assert [item.place.line for item in opened(GB4E, "s.tex").items()] == [9, 12, 13, 15]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"\ea x \z \eal \ex y \ex z \zl \ea \ea v \ex w \z \z", "1 x, 2a y, 2b z, 3a v, 3b w"),
        (r"\begin{exe}\ex x \sn y \exi{(9)} z \ex w\end{exe} prose", "1 x,  y, 9 z, 2 w"),
        ("\\ex. \\a. \\a. x \\b. y \\z. \\b. z\n\nprose \\b. v", "1a.i x, 1a.ii y, 1b z"),
        ("\\setcounter{ExNo}{6}\\ex. x\n\n\\ex.[(3')] y\n\n\\ex. z", "7 x, 3' y, 8 z"),
        (
            "\\begin{comment}\n\\ex. x\n\\end{comment}\\verb|\\ex.|\\iffalse\\ex. y\\fi\\ex. z",
            "1 z",
        ),
    ],
)
def test_the_numbers_are_those_that_latex_prints(opened, text, expected):
    assert ", ".join(f"{i.id} {i.sentence}" for i in opened(text, "s.tex").items()) == expected


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (r"Ju\v{c}e \'ce \c{c}a Stra\ss e", "Juče će ça Straße"),
        (r"[$_{CP}$ Wen$_i$ [sah er t$_i$]]?", "Wen sah er?"),
        (r"[\textsubscript{NP} Kim] \sout{Kim} ran.\hfill (English)", "Kim ran."),
        ("Kim~\\emph{ran} % fast\n  off.\\label{a}", "Kim ran off."),
        (r'Er schl"aft gro"s.', "Er schläft groß."),
        (r"Kim ran. `Kim lief.'", "Kim ran."),
        (r"\foc{Kim} ran.", "Kim ran."),
        (r"English:\\ Kim ran.\\ `Kim lief.'", "Kim ran."),
    ],
)
def test_markup(opened, body, expected):
    preamble = r"\usepackage[ngerman]{babel}\newcommand{\foc}[1]{\textbf{#1}}"
    suite = opened(f"{preamble}\n\\ex. {body}\n", "s.tex")
    assert ([item.sentence for item in suite.items()], suite.warnings) == ([expected], ())


def test_directives_and_labels(opened):
    text = "% grammar: toy\n\\ex. x\n\n% phenomenon: V2\n\\ex.\\label{ex:y} $^{*}$y\n"
    suite = opened(text, "s.tex")
    found = [(i.phenomena, i.comment, i.judgment) for i in suite.items()]
    assert (suite.grammar.name, found) == ("toy", [((), "", "good"), (("V2",), "ex:y", "bad")])


def test_what_is_not_read_gets_a_warning(opened):
    text = "\\input{more}\n\\ex. \\Tree [.S x ]\n\n\\ex. *Kim \\vb{} off.\n"
    suite = opened(text, "s.tex")
    assert (suite.size, [found.place.line for found in suite.warnings]) == (1, [1, 2, 4])


@pytest.mark.parametrize(("text", "cause"), [("Prose.", "no examples"), (r"\ex x \xe", "expex")])
def test_a_source_without_such_examples_is_refused(opened, text, cause):
    with pytest.raises(FileError, match=cause):
        opened(text, "s.tex")
