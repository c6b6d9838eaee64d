"""Reading graphs: every form that wofp writes, and every damage to one."""

from random import Random

import pytest
from click.testing import CliRunner

import wofp
from wofp.cli.main import cli
from wofp.results.meaning.reading import MAX_BYTES, parse_meaning, read_meaning

SENTENCE = "Mary has said that she rang John up because of the dog."
FORMS = ["json", "yaml", "penman", "dmrs"]


@pytest.fixture(scope="module")
def written():
    arguments = ["parse", "-g", "english", SENTENCE, "-n", "2", "-f"]
    return {form: CliRunner().invoke(cli, [*arguments, form]).stdout for form in FORMS}


@pytest.mark.parametrize("form", FORMS)
def test_the_first_graph_is_read_back(written, form):
    expected = next(wofp.load("english").parse(SENTENCE).analyses()).meaning
    assert parse_meaning(written[form]).same_as(expected)


@pytest.mark.parametrize(
    ("text", "place", "message"),
    [
        ("", "g", "has no graph"),
        ('{"top": 1,\n "nodes": [}', "g:2:12", "not JSON"),
        ('{"top": 2, "nodes": [{"id": 1, "predicate": "a"}]}', "g:1:9", "no node has the id `2`"),
        ("top: 1\nnodes: [{id: 1}]", "g:2:9", "a node needs `predicate`"),
        ("top: 1\nnodes: []\nlink: []", "g:3:1", "did you mean `links`"),
        ('{"sentence": "x", "analyses": []}', "g:1:31", "has no analysis"),
        ("(x1 / a\n  :ARG1 x2)", "g:2:9", "no node has the id `x2`"),
        ("(x1 / a :ARG1 (x1 / b))", "g:1:16", "two nodes have the id `x1`"),
        ("(x1 / a :num sg :num pl)", "g:1:22", "two values for `num`"),
        ("(x1 / a :ARG1 (x2 / b)", "g:1:22", "not the end of the file"),
        ("dmrs {\n  1 [a i];\n}", "g:1", "no top"),
        ("dmrs {\n  [top=1] 1 [a i]\n}", "g:3:1", "needs `;` here"),
    ],
)
def test_errors_have_a_place(text, place, message):
    with pytest.raises(wofp.FileError) as caught:
        parse_meaning(text, "g")
    assert str(caught.value).startswith(f"{place}: ")
    assert message in str(caught.value)


def test_deep_and_large_files(tmp_path):
    depth = 2000
    deep = "".join(f"(x{n} / a :ARG1 " for n in range(depth)) + "(y / b" + ")" * (depth + 1)
    assert wofp.load("english").generate(deep).limit == "more than 60 nodes"
    (tmp_path / "large").write_bytes(b" " * (MAX_BYTES + 1))
    with pytest.raises(wofp.FileError, match="limit of 2 MB"):
        read_meaning(str(tmp_path / "large"))


@pytest.mark.parametrize("form", FORMS)
def test_a_damaged_file_gives_a_graph_or_a_located_error(written, form):
    random, text = Random(form), written[form]
    for _ in range(25 if form in ("json", "yaml") else 200):
        at = random.randrange(len(text))
        insertion = random.choice(["", "", *'()[]{}":,/-~#\n\0', "null", "x1"])
        try:
            graph = parse_meaning(text[:at] + insertion + text[at + random.randrange(6) :], "g")
        except wofp.FileError as error:
            assert error.diagnostics[0].place.file == "g"  # noqa: PT017 (either outcome is right)
        else:
            assert graph.fault() is None
