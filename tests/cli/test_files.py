"""Files as linguists keep them, through the commands."""

import json
import os
import subprocess
import sys
import time
import unicodedata
from pathlib import Path
from xml.etree import ElementTree

import conllu
import pytest
from click.testing import CliRunner

import wofp
from tests.suites.samples import workbook
from wofp.cli.main import COMMANDS, cli
from wofp.loading.cache import CLOCK_TICK

GRAMMAR = """start S
rule S -> head:V NP
word spava, "geht's", ʔə: V
word kuća, Jörg: NP
"""
GLOSSED = "(4) Kuća spav-a.\n    house sleep-3SG\n    ‘The house sleeps.’\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "200")
    write("g.wog", GRAMMAR)


def write(name, text, encoding="utf-8"):
    Path(name).write_bytes(text.encode(encoding))


def run(call, *words, stdin=None):
    return CliRunner().invoke(cli, [*call.split(), *words], stdin, catch_exceptions=False)


@pytest.mark.parametrize("name", [name for name in COMMANDS if name != "init"])
def test_every_command_that_reads_takes_an_encoding(name):
    result = run(f"{name} --encoding klingon")
    assert result.exit_code == 2 and "`klingon` is no encoding" in result.stderr


BASE = "start S\nrule S -> head:V NP\nword spava: V\n"
ONE_FILE = {
    "grammar": ("x.wog", BASE + "word kuća: NP", "parse -g x.wog kuća spava"),
    "import": ("words.wog", "word kuća: NP", "parse -g importing.wog kuća spava"),
    "nltk": ("x.cfg", "S -> 'kuća'", "parse -g x.cfg kuća"),
    "input": ("in.txt", "kuća spava", "parse -g g.wog -i in.txt"),
    "suite": ("s.txt", "kuća spava", "testsuite -g g.wog s.txt"),
    "table": ("t.tsv", "kuća\tNP", "parse -g base.wog --lexicon t.tsv kuća spava"),
    "tag map": ("m.yaml", "tags: {ć: NP}", "parse -g mapped.wog --lexicon u.tsv kuća spava"),
    "meaning": ("m.penman", "(k / kuća)", "generate -g noun.wog --meaning m.penman"),
}


@pytest.mark.parametrize("kind", ONE_FILE)
def test_each_kind_of_file_in_a_code_page_with_a_cold_and_a_warm_cache(kind):
    name, text, call = ONE_FILE[kind]
    write("base.wog", BASE)
    write("noun.wog", "start NP\nword kuća: NP")
    write("importing.wog", BASE + 'import "words.wog"')
    write("mapped.wog", BASE + 'lexicon map "m.yaml"')
    write("u.tsv", "kuća\tć")
    write(name, text, "cp1250")
    time.sleep(2 * CLOCK_TICK / 1e9)
    for _ in range(2):
        garbled, named = run(call), run(f"{call} --encoding cp1250")
        assert garbled.exit_code and garbled.stderr.count("may be garbled") == 1
        assert named.exit_code == 0 and "warning" not in named.stderr


def test_questionnaires_weights_and_decisions_in_a_code_page():
    noun = "noun1_det=imp\nnoun1_stem1_orth=kuća\nnoun1_stem1_pred=_house_n_rel"
    write("choices", f"version=35\nword-order=svo\n{noun}", "cp1250")
    assert "kuća" in run("convert choices --encoding cp1250").stdout
    write("x.wog", BASE + "word kuća: NP\nword kuća: NP[a=b]")
    for option, score in (("", 0), ("--encoding cp1250", 2)):
        write(f"w{score}", "wofp-weights 1\n2 word NP kuća", "cp1250")
        printed = run(f"parse -g x.wog -f json --weights w{score} kuća spava {option}").stdout
        assert json.loads(printed)["analyses"][0]["score"] == score
    write("s.txt", "kuća spava")
    write("d", "wofp-decisions 1\nsentence kuća spava\ntokens kuća spava\nyes role 1 x", "cp1250")
    assert "may be garbled" in run("testsuite -g g.wog s.txt --decisions d").stderr
    assert run("testsuite -g g.wog s.txt --decisions d --encoding cp1250").exit_code == 1


def test_check_and_the_api():
    write("x.wog", BASE + "word kuća: NP", "cp1250")
    write("s.txt", "kuća spava", "cp1250")
    assert "--encoding cp1250 gives `kuća`" in run("check x.wog").stdout
    assert [problem.code for problem in wofp.check("x.wog")] == ["encoding"]
    assert wofp.check("x.wog", encoding="cp1250") == []
    assert wofp.load("x.wog", encoding="cp1250").parse("kuća spava").count == 1
    assert wofp.run_suite("s.txt", "x.wog", encoding="cp1250").passed
    assert [problem.code for problem in wofp.run_suite("s.txt", "g.wog").warnings] == ["encoding"]


def test_a_number_is_no_reason_to_reject_a_sentence():
    write("s.tsv", "sentence\tgrammatical\n(13) Kuća spava.\tno\n")
    result = run("testsuite -g g.wog s.tsv --strict")
    assert result.exit_code == 1 and "accepted, with 1 analysis [13]" in result.stdout


def test_gloss_and_translation_are_kept():
    write("s.txt", GLOSSED)
    kept = {"id": "4", "gloss": "house sleep-3SG", "translation": "The house sleeps."}
    (item,) = json.loads(run("testsuite -g g.wog s.txt -f json --save r.json").stdout)["items"]
    (saved,) = json.loads(Path("r.json").read_text("utf-8"))["items"]
    assert item["passed"] and item.items() >= kept.items() <= saved.items()
    for form in ("text", "junit"):
        assert "house sleep-3SG" in run(f"testsuite -g g.wog s.txt -v -f {form}").stdout


def test_a_grammar_that_lists_the_morphs_gets_them():
    write("s.txt", GLOSSED)
    write("x.wog", 'start S\nphrase S -> N V T\nword kuća: N\nword spav: V\nword "-a": T')
    assert run("testsuite -g x.wog s.txt").exit_code == 0


def test_xunit_has_only_the_attributes_of_its_schema_and_keeps_the_place():
    write("s.txt", "Kuća spava.")
    root = ElementTree.fromstring(run("testsuite -g g.wog s.txt -f xunit").stdout_bytes)
    case = root.find("testsuite/testcase")
    assert set(root.attrib) == {"name", "tests", "failures", "errors", "time"}
    assert (set(case.attrib), case[0].text) == ({"classname", "name", "time"}, "s.txt:1")


def test_running_text():
    text = "Kuća spava. Jörg\nspava."
    result = run("parse -g g.wog -i - --split -f json", stdin=text)
    found = [json.loads(line)["sentence"] for line in result.stdout.splitlines()]
    assert (result.exit_code, found) == (0, ["Kuća spava.", "Jörg spava."])
    assert run("parse -g g.wog --split", text).stdout.count("1 analysis") == 2
    assert "two sentences; --split" in run("parse -g g.wog", text).stderr


@pytest.mark.parametrize("line", ["# a remark", "(1) Kuća spava.", "*Kuća."])
def test_input_that_is_rather_a_suite_gets_one_warning(line):
    result = run("parse -g g.wog -i - -f json", stdin=f"Kuća spava.\n{line}\n{line}\n")
    assert (result.stderr.count(":2: warning"), result.stderr.count("warning")) == (1, 1)


def test_a_workbook_as_input():
    Path("s.xlsx").write_bytes(workbook(a=[["id", "sentence"], [1, "Kuća spava."]]))
    assert run("parse -g g.wog -i s.xlsx").exit_code == 0


def test_skipped_rows_of_a_word_table_are_counted_by_tag():
    write("t.tsv", "Kim\tNP\nAl\tnp\nBo\tnp\nCy\tX\n")
    for _ in range(2):
        warning = run("parse -g g.wog --lexicon t.tsv Kim spava").stderr
        assert "3 rows are skipped" in warning and "`np` (2), `X` (1)" in warning
    write("m.yaml", "tags: {NP: NP, np: NP, X: }")
    write("x.wog", GRAMMAR + 'lexicon map "m.yaml"')
    assert "warning" not in run("parse -g x.wog --lexicon t.tsv Kim spava").stderr


def test_conllu_has_the_forms_as_typed_and_composed():
    text = unicodedata.normalize("NFD", "„Geht’s Jörg?“")
    (tree,) = conllu.parse(run("parse -g g.wog -f conllu", text).stdout)
    joined = "".join(word["form"] + " " * (not word["misc"]) for word in tree).strip()
    assert joined == tree.metadata["text"] == "„Geht’s Jörg?“"


def test_export_has_editor_date_and_origin():
    assert "\n#BOS 1 0 0 0 %% " in run("parse -g g.wog -f export kuća spava").stdout


def test_latex_says_which_engine_it_needs():
    plain, phonetic = (run(f"parse -g g.wog -f latex kuća {verb}") for verb in ("spava", "ʔə"))
    assert "lualatex" not in plain.stderr and "needs lualatex" in phonetic.stderr
    assert "\\unicodetext{ʔə}" in phonetic.stdout


def test_redirected_output_is_utf_8():
    call = [sys.executable, "-m", "wofp", "generate", "-g", "g.wog"]
    done = subprocess.run(
        call, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}
    )
    assert "uća" in done.stdout.decode()


def test_on_windows_only_file_arguments_are_expanded(monkeypatch):
    monkeypatch.setattr("wofp.cli.file_options.SHELL_EXPANDS", False)
    for name in ("verb1.txt", "verb2.txt"):
        write(name, "# phenomenon: verbs\nKuća spava.")
    assert "2 passed" in run("testsuite verb*.txt -p verb* -g g.*").stdout
    assert "stands for 2 files" in run("parse -g g.wog -i verb*").stderr


def test_json_may_escape_a_letter_as_two_halves():
    write("s.json", json.dumps([{"sentence": "𐌰𐍄𐍄𐌰 \\ud800\\udf30"}]))
    (item,) = json.loads(run("testsuite -g g.wog s.json -f json").stdout)["items"]
    assert item["sentence"] == "𐌰𐍄𐍄𐌰 \\ud800\\udf30"


def test_an_empty_file_is_not_converted():
    write("choices", "\n")
    assert "this file is empty" in run("convert choices").stderr
