"""Files of weights and decisions: those of version 1, faulty ones, and damaged ones."""

import gzip
import random
from pathlib import Path

import pytest

import wofp
from tests.ranking.grammars import FREE, on_noun
from wofp.errors import FileError
from wofp.language.weights import load_weights
from wofp.ranking.choices import Choice
from wofp.ranking.decisions import load_decisions, save_decisions

WEIGHTS = Path(__file__).with_name("version_1") / "sample.weights"
DECISIONS = WEIGHTS.with_suffix(".decisions")
W, D = "wofp-weights 1\n", "wofp-decisions 1\nsentence a b\ntokens a b\n"


def test_weights_of_version_1_give_the_same_scores(tmp_path):
    (tmp_path / "g.wog").write_text(FREE)
    parse = wofp.load(tmp_path / "g.wog", weights=WEIGHTS).parse("she buys books about dogs")
    assert [(on_noun(a), a.score) for a in parse.analyses()] == [(True, 2.925), (False, 0.3)]


def test_decisions_of_version_1_choose_the_same_and_are_written_as_they_were(tmp_path):
    parser, annotations = wofp.loads(FREE), load_decisions(str(DECISIONS))
    decided, rejected = (Choice(parser.parse(key), each) for key, each in annotations.items())
    assert on_noun(next(decided.analyses())) and not decided.lost and rejected.is_rejected
    save_decisions(str(tmp_path / "copy"), annotations)
    assert (tmp_path / "copy").read_text() == DECISIONS.read_text()


@pytest.mark.parametrize(
    ("load", "text", "line", "message"),
    [
        (load_weights, "", 0, "no file of weights"),
        (load_weights, D, 1, "no file of weights"),
        (load_weights, "# new\nwofp-weights 2\n", 2, "upgrade wofp"),
        (load_weights, W + "0,5 cost", 2, "`0,5` is no number"),
        (load_weights, W + "\nnan cost", 3, "`nan` is no number"),
        (load_weights, W + "1e99 cost", 2, "is no number from"),
        (load_weights, W + "1", 2, "no feature"),
        (load_weights, W + "1 rules a", 2, "did you mean `rule`"),
        (load_weights, W + "1 pair a b", 2, "pair LEMMA ROLE LEMMA"),
        (load_weights, W + "1 pair" + (" " + "a|" * 200) * 3, 2, "limit of 1,000,000"),
        (load_decisions, "wofp-decisions 7\n", 1, "upgrade wofp"),
        (load_decisions, "wofp-decisions 1\nyes role 1 a", 2, "belongs to no sentence"),
        (load_decisions, D + "sentence a  b", 4, "in line 2 already"),
        (load_decisions, D + "<<<<<<< HEAD", 4, "no keyword"),
        (load_decisions, D + "yes atach 1 a 2", 4, "did you mean `attach`"),
        (load_decisions, D + "yes attach 1 a", 4, "attach WORDS NAME HEAD"),
        (load_decisions, D + "no role 2-3 a", 4, "no tokens from 1 to 2"),
        (load_decisions, D + "none many", 4, "number of analyses"),
        (load_decisions, D + "no role 1 a\n" * 1001, 1004, "at most 1,000"),
    ],
    ids=lambda value: str(value)[-20:] if isinstance(value, str) else "",
)
def test_a_fault_is_named_with_its_line(tmp_path, load, text, line, message):
    (tmp_path / "f").write_text(text)
    with pytest.raises(FileError) as raised:
        load(str(tmp_path / "f"))
    assert raised.value.diagnostics[0].place.line == line and message in str(raised.value)


@pytest.mark.parametrize(("load", "path"), [(load_weights, WEIGHTS), (load_decisions, DECISIONS)])
def test_files_as_people_save_them(tmp_path, load, path):
    text = path.read_text()
    for number, data in enumerate(
        [
            text.replace("\n", "\r\n").encode("utf-8-sig"),
            text.replace(" ", "\t").replace("#\t", "# ").encode("utf-16"),
            gzip.compress(text.encode()),
        ]
    ):
        (tmp_path / str(number)).write_bytes(data)
        assert list(load(str(tmp_path / str(number)))) == list(load(str(path)))


def mutated(path, rng):
    data = bytearray(path.read_bytes())
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(data))
        data[at : at + rng.choice([0, 1, 1, 9])] = rng.choice(
            [b"", b" ", b"\n", b"|", b"#", b"-", b"0", b"9", b",", b"\xff", b"\0", "²".encode()]
        )
    return bytes(data)


def test_a_damaged_file_is_used_or_refused_with_its_name(tmp_path):
    rng, parser, used = random.Random(0), wofp.loads(FREE), 0
    for number in range(300):
        path = tmp_path / str(number)
        path.write_bytes(mutated(DECISIONS if number % 2 else WEIGHTS, rng))
        parse = parser.parse("she buys books, about dogs")
        try:
            if number % 2:
                for annotation in load_decisions(str(path)).values():
                    choice = Choice(parse, annotation)
                    choice.faults()
                    save_decisions(str(path), {"": choice.annotation})
                    load_decisions(str(path))
            else:
                parse.weights = str(path)
                assert len(list(parse.analyses())) == 2
            used += 1
        except FileError as error:
            assert {each.place.file for each in error.diagnostics} == {str(path)}
    assert 30 < used < 270
