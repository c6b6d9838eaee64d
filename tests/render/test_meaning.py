import json

import penman
import pytest
from click.testing import CliRunner
from delphin.codecs import simpledmrs
from penman.constant import evaluate

from wofp.cli.parse import command

GRAMMAR = """
start S
phrase S -> subj:N head:V comp:W? adj:Adv*
frame tries: subj:N as agent, comp:W as part-of, comp.subj = subj by control
frame acts: subj:N as agent
word Kim: N means "Kim \\"K\\" (Jr.)" [title="a b/c"]
word x1: N
word tries: V takes tries
word "to go": W takes acts
word often: Adv
word oh: Adv means nothing, aside()
word eh: S means nothing
"""


@pytest.fixture
def parse(tmp_path):
    (tmp_path / "g.wog").write_text(GRAMMAR)

    def run(sentence, *options, grammar=str(tmp_path / "g.wog")):
        result = CliRunner().invoke(command, ["-g", grammar, *options, sentence])
        assert result.exit_code == 0, result.output
        return result.stdout

    return run


SENTENCES = ["Kim tries to go often often", "x1 tries to go oh"]


@pytest.mark.parametrize("sentence", SENTENCES)
def test_penman_reads_the_graph_back(parse, sentence):
    graph = json.loads(parse(sentence, "--format", "json"))["analyses"][0]["meaning"]
    read = penman.decode(parse(sentence, "--format", "penman"))
    assert (read.top, read.metadata["snt"]) == (f"x{graph['top']}", sentence)
    concepts = {each.source: evaluate(each.target) for each in read.instances()}
    assert concepts == {f"x{node['id']}": node["predicate"] for node in graph["nodes"]}
    assert {edge for edge in read.edges() if edge.role != ":unlinked"} == {
        (f"x{link['source']}", ":" + link["role"].replace("-of", "_of"), f"x{link['target']}")
        for link in graph["links"]
    }
    assert len(read.attributes()) == sum(len(node["properties"]) for node in graph["nodes"])


@pytest.mark.parametrize("sentence", SENTENCES)
def test_pydelphin_reads_the_graph_back(parse, sentence):
    graph = json.loads(parse(sentence, "--format", "json"))["analyses"][0]["meaning"]
    (read,) = simpledmrs.loads(parse(sentence, "--format", "dmrs"))
    ids = {theirs.id: ours["id"] for theirs, ours in zip(read.nodes, graph["nodes"], strict=True)}
    assert (ids[read.top], read.surface) == (graph["top"], sentence)
    assert [list(node.lnk.data) for node in read.nodes] == [n["positions"] for n in graph["nodes"]]
    assert [
        {"source": ids[link.start], "target": ids[link.end], "role": link.role}
        for link in read.links
    ] == graph["links"]


def test_a_graph_without_nodes(parse):
    assert "no predications" in parse("eh", "--meaning")
    assert penman.decode(parse("eh", "--format", "penman")).top == "x0"
    assert simpledmrs.loads(parse("eh", "--format", "dmrs"))[0].nodes == []


def test_a_shared_node_is_drawn_once(parse):
    assert parse("x1 tries to go often", "--meaning").splitlines()[-5:] == [
        "tries",
        "├─ agent > x1",
        "├─ part-of > to go",
        "│  └─ agent > (x1)",
        "└─ < ARG1 often",
    ]


def test_spurious_ambiguity_is_counted_within_a_bound(parse, tmp_path):
    path = tmp_path / "lists.wog"
    path.write_text("start S\nphrase S -> conjunct:S conjunct:S\nword x: S")
    assert "The 5 analyses have 1 meaning." in parse("x x x x", "--meaning", grammar=str(path))
    record = json.loads(parse("x " * 8, "--meaning", "--format", "json", grammar=str(path)))
    assert record["meanings"] == {"distinct": 1, "examined": 200, "complete": False}
    assert "The other 229 were not compared" in parse("x " * 8, "--meaning", grammar=str(path))
