import json
import os
import pty
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml
from click.testing import CliRunner

from wofp.cli.main import cli
from wofp.suites import outcomes

WOFP = [sys.executable, "-c", "from wofp.cli.main import main; main()"]
VERSION_1 = Path(__file__).parents[1] / "suites" / "run-version-1.json"

GRAMMAR = """\
start S
ignore "."
rule S -> head:V subj:NP
rule S -> head:V subj:NP Adv
rule NP -> head:N
order base: subj < self
order sv (base): {subj, self}
order vs: self < subj
word sleeps: V is sv
word comes: V is sv | vs
word Kim: N
word "[b]<&>": N
word often: Adv
"""
SUITE = """\
# grammar: g.wog
sentence\tgrammatical\tparses\tphenomenon
Kim sleeps.\tyes\t1\torder
sleeps Kim.\tno\t\torder
Kim comes.\tyes\t\tother verbs
Kim Kim.\t?\t\tother verbs
"""


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    write("g.wog", GRAMMAR)
    write("s.tsv", SUITE)


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")


def run(*arguments, input=None):
    return CliRunner().invoke(cli, ["testsuite", *arguments], input, catch_exceptions=False)


def data(*arguments, **keys):
    return json.loads(run(*arguments, "--format", "json", **keys).stdout)


def words(text):
    return " ".join(text.split())


def test_a_suite_that_passes():
    result = run("s.tsv")
    assert (result.exit_code, result.stderr) == (0, "")
    assert "order 2 0 1/1 100% 0/1 0% other verbs 2 0 1/1 100% -" in words(result.stdout)
    assert "4 passed, 0 failed (1 marginal)" in result.stdout


def test_a_narrow_terminal(monkeypatch):
    monkeypatch.setenv("COLUMNS", "30")
    shown = run("s.tsv").stdout
    assert max(map(len, shown.splitlines())) <= 30
    assert "order: 0 of 2 failed, coverage 1/1, overgeneration 0/1" in words(shown)


@pytest.mark.parametrize("setting", [{"PYTHONIOENCODING": "ascii"}, {"LC_ALL": "C"}])
def test_a_narrow_terminal_without_unicode(setting):
    write("s.tsv", SUITE.replace("order", "Übereinstimmungsphänomene") + "Kim schläft\tyes\n")
    environment = os.environ | {"COLUMNS": "30", "PYTHONUTF8": "0", **setting}
    result = subprocess.run([*WOFP, "testsuite", "s.tsv"], capture_output=True, env=environment)
    failures, tallies = result.stdout.decode("ascii").split("\n\n", 1)
    assert (result.returncode, result.stderr) == (1, b"") and "FAIL Kim schl" in failures
    assert max(map(len, tallies.splitlines())) <= 30


def test_failures_have_their_line_and_reason():
    write("f.txt", "sleeps Kim\n*[b]<&> sleeps\n2 : Kim comes\nKim snores\n")
    result = run("f.txt", "-g", "g.wog")
    assert result.exit_code == 1
    assert result.stdout.splitlines()[:8] == [
        "FAIL sleeps Kim",
        "  f.txt:1: rejected",
        "FAIL *[b]<&> sleeps",
        "  f.txt:2: accepted, with 1 analysis",
        "FAIL Kim comes",
        "  f.txt:3: 1 analysis, not 2",
        "FAIL Kim snores",
        "  f.txt:4: unknown word `snores`",
    ]
    assert result.stdout.splitlines()[-2] == "Parsed with g.wog"


def test_json_and_yaml_say_the_same():
    found = data("s.tsv")
    assert [found["summary"][key] for key in ("items", "passed", "failed")] == [4, 4, 0]
    keys = ("sentence", "status", "count", "passed", "line")
    rows = [[item[key] for key in keys] for item in found["items"]]
    assert rows[:2] == [
        ["Kim sleeps.", "parsed", 1, True, 3],
        ["sleeps Kim.", "rejected", 0, True, 4],
    ]
    other = yaml.safe_load(run("s.tsv", "--format", "yaml").stdout)
    assert [[item[key] for key in keys] for item in other["items"]] == rows


def test_junit():
    write("f.txt", "# grammar: g.wog\n*[b]<&> sleeps\nKim\x01 schläft\n")
    root = ElementTree.fromstring(run("s.tsv", "f.txt", "--format", "junit").stdout)
    assert [(s.get("tests"), s.get("failures")) for s in root] == [("4", "0"), ("2", "2")]
    assert root[1][0].get("name") == "*[b]<&> sleeps"
    assert root[1][0].find("failure").get("message") == "accepted, with 1 analysis"


def test_an_unknown_word_or_a_limit_proves_nothing():
    write("f.txt", "# grammar: g.wog\n*Kim snores\n")
    result = run("f.txt")
    assert result.exit_code == 0 and "proves nothing: unknown word `snores`" in result.stdout
    assert run("f.txt", "--strict").exit_code == 1
    write("x.cfg", "S -> S S | 'x'\n")
    write("f.txt", "*" + "x " * 30)
    result = run("f.txt", "-g", "x.cfg", "--max-edges", "50")
    assert result.exit_code == 3 and "proves nothing: stopped by a limit" in result.stdout


def test_an_empty_item_is_reported_and_the_rest_runs():
    write("s.tsv", SUITE + "\tno\n")
    result = run("s.tsv")
    assert "s.tsv:7: warning: this item has no sentence" in result.stderr
    assert "4 passed" in result.stdout


def test_standard_input_with_a_byte_order_mark():
    assert data("-", input=SUITE.encode("utf-8-sig"))["summary"]["passed"] == 4


def test_the_grammar_is_found_beside_the_suite(monkeypatch):
    os.mkdir("elsewhere")
    monkeypatch.chdir("elsewhere")
    assert run("../s.tsv").exit_code == 0


def test_a_bundled_suite_runs_from_any_folder():
    assert data("examples/v2.tsv")["suites"][0]["grammar"] == "german-v2"


def test_spellings_of_a_phenomenon_count_together():
    write("s.tsv", SUITE + "Kim sleeps\tyes\t\tOrder.\n")
    found = data("s.tsv")["phenomena"]
    assert [(one["name"], one["items"]) for one in found] == [("order", 3), ("other verbs", 2)]


def test_selection():
    assert data("s.tsv", "--phenomenon", "OTHER*")["summary"]["items"] == 2
    write("f.txt", "Kim sleeps .\nKim sleeps often\n")
    assert data("f.txt", "-g", "g.wog", "--max-words", "2")["summary"]["items"] == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.tsv"], "does not exist"),
        (["."], "is a folder"),
        (["g.wog"], "give it after -g"),
        (["lost.txt"], "lost.txt:1: error: `nowhere` is no bundled grammar"),
        (["moved.txt"], "there is no grammar file `step3.wog`"),
        (["typo.txt"], "did you mean `german`?"),
        (["s.tsv", "--save", "-"], "needs the name of a file"),
        (["s.tsv", "-p", "ordre"], "did you mean `order`?"),
        (["s.tsv", "--max-words", "1"], "no item is selected"),
        (["s.tsv", "--save", "g.wog"], "not overwritten"),
        (["s.tsv", "--save", "no/run.json"], "folder does not exist"),
        (["s.tsv", "--compare", "s.tsv"], "no saved run"),
        (["s.tsv", "--regressions-only"], "needs --compare"),
        (["s.tsv", "--coverage", "--no-order"], "cannot go with"),
        (["-", "--watch"], "standard input"),
    ],
)
def test_what_cannot_be_used(arguments, message):
    write("lost.txt", "# grammar: nowhere\na\n")
    write("moved.txt", "# grammar: step3.wog\na\n")
    write("typo.txt", "# grammar: germna\na\n")
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (2, "") and message in words(result.stderr)
    assert Path("g.wog").read_text() == GRAMMAR


def changes(found):
    kinds = ("gained", "lost", "changed")
    return {c["sentence"]: (k, c["change"], c["regressed"]) for k in kinds for c in found[k]}


def test_compare_lists_what_an_edit_changed():
    assert run("s.tsv", "--save", "run.json").exit_code == 0
    write("g.wog", GRAMMAR.replace("sleeps: V is sv", "sleeps: V is vs").replace("NP", "DP"))
    assert changes(data("s.tsv", "--compare", "run.json")["comparison"]) == {
        "sleeps Kim.": ("gained", "rejected, now parsed", True),
        "Kim sleeps.": ("lost", "parsed, now rejected", True),
        "Kim comes.": ("changed", "another first tree", False),
    }
    result = run("s.tsv", "--compare", "run.json", "--save", "run.json")
    assert result.exit_code == 1 and "now (S (subj:DP (N 0=Kim)) (V 1=comes))" in result.stdout
    assert "1 gained, 1 lost, 1 analysed differently; 2 regressions" in result.stdout
    assert run("s.tsv", "--compare", "run.json").exit_code == 1
    assert run("s.tsv", "--compare", "run.json", "--regressions-only").exit_code == 0


def test_items_are_matched_though_they_are_moved_added_or_removed():
    run("s.tsv", "--save", "run.json")
    write("f.txt", "Kim comes.\nKim sleeps often.\nKim sleeps.\n")
    found = data("f.txt", "-g", "g.wog", "--compare", "run.json")["comparison"]
    assert (changes(found), found["shared"], found["added"], found["removed"]) == ({}, 2, 1, 2)


def test_fingerprints_are_still_those_of_version_1():
    found = data("s.tsv", "--compare", str(VERSION_1))["comparison"]
    assert (changes(found), found["shared"]) == ({}, 4)


def test_coverage_lists_what_no_item_used():
    (unused,) = data("s.tsv", "--coverage", "--jobs", "2")["unused"]
    assert [rule["line"] for rule in unused["rules"]] == [4]
    assert [found["name"] for found in unused["types"]] == ["vs"]
    assert "the items use 2 of 3 rules and 2 of 3 types" in run("s.tsv", "--coverage").stdout


def test_a_tree_that_is_not_as_expected():
    write("s.yaml", "# grammar: g.wog\n- {sentence: Kim sleeps, tree: (S (obj:NP Kim) sleeps)}")
    result = run("s.yaml")
    assert result.exit_code == 1 and "they are subj:NP" in result.stdout


def test_a_treebank_is_scored():
    frames = "frame alone: subj:NP as agent\nword naps: V takes alone\n"
    write("g.wog", GRAMMAR.replace("head:V subj:NP\n", "head:V subj:NP!\n") + frames)
    write("t.conllup", "# global.columns = ID FORM HEAD DEPREL\n1\tKim\t2\tnsubj\n2\tnaps\t0\troot")
    found = data("t.conllup", "-g", "g.wog")
    scores = {"arguments": {"right": 1, "total": 1}}
    assert found["summary"]["scores"] == found["items"][0]["scores"] == scores
    assert "main verb: 1 of 1 right (100%)" in run("t.conllup", "-g", "g.wog").stdout


def test_an_attached_lexicon():
    write("forms.tsv", "Sandy\tSandy\tN\n")
    write("f.txt", "# grammar: g.wog\nSandy sleeps\n")
    assert run("f.txt").exit_code == 1
    assert run("f.txt", "--lexicon", "forms.tsv", "--jobs", "2").exit_code == 0


def test_guessing_can_be_switched_off():
    write("g.wog", GRAMMAR + 'guess "*y": N\n')
    write("f.txt", "# grammar: g.wog\nSandy sleeps\n")
    assert (run("f.txt").exit_code, run("f.txt", "--no-guess").exit_code) == (0, 1)


@pytest.mark.skipif(sys.platform != "linux", reason="workers must inherit the patch")
def test_a_dead_worker_is_reported(monkeypatch):
    def fatal(parse):
        return os._exit(1) if parse.sentence == "sleeps Kim." else ()

    monkeypatch.setattr(outcomes, "_obstacles", fatal)
    items = data("s.tsv", "--jobs", "2")["items"]
    assert [item["passed"] for item in items] == [True, False, True, True]
    assert items[1]["status"] == "error" and "worker died" in items[1]["reasons"][0]


def test_a_terminal_gets_a_progress_bar():
    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm"}
    command = [*WOFP, "testsuite", "s.tsv"]
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=theirs, env=environment)
    os.close(theirs)
    shown = b""
    with suppress(OSError):
        while chunk := os.read(ours, 4096):
            shown += chunk
    os.close(ours)
    assert b"Testing" in shown and b"/4" in shown and b"Testing" not in result.stdout


def test_watch_reruns_on_each_save_and_outlives_a_broken_grammar():
    write("words.wog", "word Sandy: N\n")
    write("g.wog", 'import "words.wog"\n' + GRAMMAR)
    command = [*WOFP, "testsuite", "s.tsv", "--watch"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen(command, **pipes) as child:

        def report():
            lines = [child.stdout.readline()]
            while lines[-1] and not lines[-1].startswith("Watching"):
                lines.append(child.stdout.readline())
            return "".join(lines)

        previous = signal.signal(signal.SIGALRM, lambda *_: child.kill())
        signal.alarm(60)
        try:
            assert "4 passed" in report()
            write("s.tsv", SUITE + "Sandy sleeps\tyes\n")
            assert "5 passed" in report()
            write("words.wog", "word Sandy N\n")
            assert "words.wog:1" in report()
            write("words.wog", "word Sandy: Adv\n")
            assert "Since the last run: 0 gained, 1 lost" in report()
            child.send_signal(signal.SIGINT)
            assert "Traceback" not in child.stdout.read()
        finally:
            signal.alarm(0)
            signal.signal(signal.SIGALRM, previous)
            child.kill()
