import pytest

from wofp.errors import FileError
from wofp.text.conllu import read_sentences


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
