import json
from random import Random

import pytest
from click.testing import CliRunner

import wofp
from tests.reference.comparison import sentences
from tests.reference.random_grammars import FAMILIES, random_grammar
from wofp.cli.dialogue import Dialogue
from wofp.cli.main import cli
from wofp.grammar.notation import show_statement
from wofp.render.chart import chart_records
from wofp.workbench.trace.steps import Focus, trace

GRAMMAR = """start S
ignore ","
compact NP
rule S -> head:VP subj:NP[case=nom]
rule object: VP -> head:V obj:NP[case=acc] prt:Prt where head < prt
rule NP[case=?c] -> head:N[case=?c] Det
order svo: subj < self, self < obj, {self, obj, prt}
word ring: V is svo
word up: Prt
word I: NP[case=nom]
word John: NP[case=acc]
word boss: N[case=acc]
word the: Det
"""


@pytest.fixture
def run(tmp_path):
    (tmp_path / "g.wog").write_text(GRAMMAR)

    def run(*arguments):
        return CliRunner().invoke(cli, ["parse", "-g", str(tmp_path / "g.wog"), *arguments])

    return run


def steps(run, *arguments):
    return json.loads(run("-f", "json", *arguments).stdout)["trace"]


def test_the_steps_are_those_of_the_paper(run):
    found = steps(run, "--trace", "I ring John up")
    assert [step["step"] for step in found] == list(range(1, len(found) + 1))
    assert {s["operation"] for s in found} == {"lexical initialisation", "predictor", "completer"}
    last = [step for step in found if step["bitvector"] == "1111" and not step["refused"]][-1]
    assert (last["operation"], last["rule"]) == ("completer", "S → head:VP subj:NP •")
    assert [found[parent - 1]["bitvector"] for parent in last["parents"]] == ["0111", "1000"]


@pytest.mark.parametrize(
    ("sentence", "bitvector", "constraint", "line"),
    [
        ("I John ring up", "0110", "self < obj", 7),
        ("I up ring John", "0110", "head < prt", 5),
        ("ring John up I", "1111", "subj < self", 7),
        ("I ring the up boss", "00101", "compact NP", 3),
    ],
)
def test_a_refusal_names_its_constraint_and_line(run, sentence, bitvector, constraint, line):
    refused = [step for step in steps(run, "--trace", sentence) if step["refused"]]
    found = {(s["bitvector"], s["refused"]["constraint"], s["refused"]["line"]) for s in refused}
    assert (bitvector, constraint, line) in found
    assert f"`{constraint}`" in run("--trace", sentence).stdout


def test_a_narrowed_trace_keeps_its_numbers(run):
    whole = steps(run, "--trace", "I John ring up")
    over_john = [step for step in whole if step["bitvector"][1] == "1"]
    assert steps(run, "--trace-word", "john", "I John ring up") == over_john
    assert steps(run, "--trace-word", "2", "I John ring up") == over_john
    of_vp = [step for step in whole if step["rule"].startswith("VP")]
    for rule in ("object", "VP", "5", "g.wog:5"):
        assert steps(run, "--trace-rule", rule, "I John ring up") == of_vp != []


def test_a_second_way_to_an_edge_is_a_step():
    parse = wofp.loads("start S\nphrase S -> S S\nword x: S").parse("x x x")
    found = list(trace(parse, Focus(), 0))
    (again,) = [step for step in found if step.packed]
    first = found[again.packed - 1]
    assert again.edge.coverage == first.edge.coverage and again.parents != first.parents


def test_a_trace_that_is_too_long_says_so(run, monkeypatch):
    monkeypatch.setattr("wofp.render.trace.MAX_STEPS", 3)
    record = json.loads(run("-f", "json", "--trace", "I ring John up").stdout)
    assert (len(record["trace"]), record["trace_complete"]) == (3, False)
    assert "Narrow it" in run("--trace", "I ring John up").stdout


def test_a_word_that_is_not_there_cannot_be_traced(run):
    result = run("--trace-word", "Mary", "I ring John up")
    assert result.exit_code == 2 and 'cannot trace "Mary"' in result.stderr


def test_the_shell_steps_forward_and_back(tmp_path, capsys):
    (tmp_path / "g.wog").write_text(GRAMMAR)
    dialogue = Dialogue(str(tmp_path / "g.wog"))
    shown = []
    for line in ["I ring John up", ":step", "", ":step 2", ":back", ":step 999"]:
        dialogue.answer(line)
        shown.append(capsys.readouterr().out)
    firsts = [[line.split()[0] for line in out.splitlines() if line[:4].strip()] for out in shown]
    assert firsts[1:5] == [["1"], ["2"], ["3", "4"], ["3"]]
    assert shown[-1].rstrip().endswith("That is the last step.")


@pytest.mark.parametrize("family", FAMILIES)
def test_on_random_grammars_every_edge_is_a_step_and_every_refusal_has_a_cause(family):
    for seed in range(3):
        random = Random(f"trace {family} {seed}")
        text, tokens = random_grammar(random, family, 4)
        parser = wofp.loads(text)
        for sentence in list(sentences(random, tokens))[:4]:
            parse, made = parser.parse(sentence), {}
            for step in trace(parse, Focus(), 0):
                words = [made[parent] for parent in step.parents]
                if words:
                    assert sum(map(as_number, words)) == as_number(step.edge.coverage), text
                if step.refused:
                    statement = step.refused.statement
                    line = text.splitlines()[statement.place.line - 1]
                    assert show_statement(statement).split()[0].strip("{") in line, text
                elif not step.packed:
                    made[step.step] = step.edge.coverage
            listed = [json.dumps(record) for record in chart_records(parse)]
            assert len(made) == len(set(listed)) == parse.edges, f"{text}{sentence}"


def as_number(bits):
    return int(bits.to01() or "0", 2)
