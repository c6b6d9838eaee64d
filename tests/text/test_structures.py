import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wofp.errors import FileError
from wofp.text.conllu import read_sentences
from wofp.text.tables import SEPARATORS, join_row, split_row
from wofp.text.typography import tidy
from wofp.text.yaml import parse_yaml


def test_typography_is_undone_but_joiners_stay():
    assert tidy("\ufeff»Ja«,\u00a0 sagt\u00adest\u200b du ") == '"Ja", sagtest du'
    assert tidy("می\u200cروم") == "می\u200cروم"


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.text('ab";,|'), min_size=1), st.sampled_from(SEPARATORS))
def test_a_joined_row_splits_into_its_cells(cells, separator):
    assert split_row(join_row(cells, separator), separator) == cells


def test_every_yaml_scalar_stays_a_string_and_has_its_place():
    words = parse_yaml("no:\n  - null\n  - 007\n  - on\n", "f").mapping("it")["no"]
    assert [(w.data, w.place.line) for w in words.data] == [("null", 2), ("007", 3), ("on", 4)]


def test_curled_quotes_count_as_quotes_only_around_a_whole_scalar():
    found = parse_yaml("- “*a”\n- „a“ und „b“\n- '„a“'\n- |\n  a\n  - b\n", "f").data
    assert [value.data for value in found] == ["*a", "„a“ und „b“", "„a“", "a\n- b\n"]


def test_yaml_aliases_and_merges():
    found = parse_yaml("a: &x {k: v, l: w}\nb: {<<: *x, l: z}", "f").data["b"].data
    assert {key: value.data for key, value in found.items()} == {"k": "v", "l": "z"}


LAUGHS = "- &a0 [x]\n" + "".join(f"- &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(9))


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("a: 1\nb: !!python/object/apply:print [x]", 2, "tags are not read"),
        ("a: 1\na: 2", 2, "already in line 1"),
        ("- ok\n- *Er", 2, "in quotes"),
        ('- ok\n- "Go\n- on\n', 2, "in quotes"),
        ('- ok\n- "Go" he said\n', 2, "quotes of the other kind"),
        ("- ok\n- 's geht\n- so geht'\n", 2, "runs on over the item in line 3"),
        ("- ok\n  - on\n", 1, "indent the items of a list alike"),
        ("a:\n\t- b", 2, "not tabs"),
        ("a\n---\nb", 3, "second YAML document"),
        ("[" * 500, 1, "nested deeper"),
        ("- ä\n- \x01", 2, "U+0001"),
        (LAUGHS, 7, "aliases stand for more"),
    ],
    ids=range(12),
)
def test_bad_yaml_names_its_line(text, line, words):
    with pytest.raises(FileError) as caught:
        parse_yaml(text, "f")
    assert caught.value.diagnostics[0].place.line == line and words in str(caught.value)


def conllu(*rows):
    return ["\t".join([*row.split(), *"_" * 8]) if row[:1].isdigit() else row for row in rows]


def test_multiword_tokens_and_empty_nodes():
    lines = conllu("# sent_id = a", "1 geh", "1.1 du", "2-3 zum", "2 zu", "3 dem", "4 Zug", "1 So")
    first, second = read_sentences(lines, "f")
    assert [word["FORM"] for word in first.words] == ["geh", "zu", "dem", "Zug"]
    assert [(row["FORM"], list(words)) for row, words in first.tokens][1] == ("zum", [1, 2])
    assert (first.comments, second.place.line) == ({"sent_id": "a"}, 8)


@pytest.mark.parametrize("end", ["\t", "\t_\t\t", "\t_ "])
def test_empty_cells_at_the_end_of_a_conllu_line(end):
    (sentence,) = read_sentences(["1\tEr" + "\t_" * 7 + end, "\t\t"], "f")
    assert sentence.words[0]["MISC"] == "_"


def test_conllu_plus_names_its_columns():
    (sentence,) = read_sentences(["# global.columns = FORM TopF", "Er\tVF"], "f")
    assert sentence.words == [{"FORM": "Er", "TOPF": "VF"}]


@pytest.mark.parametrize("lines", [["", "1\tEr"], conllu("1 a", "3 b"), conllu("1 a", "2-3 b")])
def test_bad_conllu_names_its_line(lines):
    with pytest.raises(FileError, match="f:2"):
        list(read_sentences(lines, "f"))
