import csv
import io

import pytest

from tests.suites.samples import gist


def test_an_opening_quote_does_not_swallow_rows(opened):
    suite = opened('sentence\tgrammatical\n"Er kam\t1\nEr ging\t0\nEr blieb"\t1\n')
    assert [item.sentence for item in suite.items()] == ['"Er kam', "Er ging", 'Er blieb"']
    suite = opened('sentence\tcomment\n"Er kam\nEr ging\nEr blieb"\n')
    assert suite.size == 3


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("s.csv", 'sentence,grammatical\n"a,1\nb,0\nc",1\n'),
        ("s.csv", 'sentence, grammatical\n"a, 1\nb, 0\nc", 1\n'),
        ("s.csv", 'grammatical;sentence\n1;"a\n0;b\n1;c"\n'),
        ("s.csv", 'sentence\n"a\nb\nc"\n'),
        ("s.csv", 'sentence,grammatical\n"a,\nb,\nc",0\n'),
        ("s.txt", '"a\nb\nc"\n'),
    ],
)
def test_an_opening_quote_swallows_nothing_with_any_separator(opened, name, text):
    assert [item.sentence for item in opened(text, name).items()] == ['"a', "b", 'c"']


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("lineterminator", ["\n", "\r\n"])
def test_cells_with_line_breaks_as_a_spreadsheet_saves_them(opened, separator, lineterminator):
    rows = [
        ["id", "comment", "sentence", "phenomenon", "grammatical"],
        ["1", 'so "far",\n\ngood; ja, no, 1', "Er kam,\nsah, und siegte,", "word\norder", "0"],
        ["2", "", '"Geh"\n', "V2", "1"],
    ]
    file = io.StringIO()
    csv.writer(file, delimiter=separator, lineterminator=lineterminator).writerows(rows)
    suite = opened(file.getvalue(), "s.csv")
    assert gist(suite) == [
        ("Er kam, sah, und siegte,", "bad", None, ("word order",)),
        ('"Geh"', "good", None, ("V2",)),
    ]
    first, second = suite.items()
    assert (first.comment, second.place.line) == ('so "far", good; ja, no, 1', 7)
    assert suite.warnings == ()


def test_commas_in_a_last_comment_a_directive_and_curled_quotes(opened):
    text = "# phenomenon: a, b\nsentence,parses,comment\nc,1,one, two\n"
    (item,) = opened(text, "s.csv").items()
    assert (item.phenomena, item.comment) == (("a", "b"), "one, two")
    assert gist(opened("sentence,parses\n“Ja, gut”,2\n", "s.csv")) == [("Ja, gut", "good", 2, ())]
