import json
from pathlib import Path

import pytest

from wofp.errors import FileError
from wofp.suites.fingerprints import Fingerprint
from wofp.suites.running import Settings, run_suites
from wofp.suites.saving import Record, SavedRun, load_run, save_run

VERSION_1 = Path(__file__).with_name("run-version-1.json")
"""Never write this file again: users have ones like it."""


def test_version_1_is_read():
    records = load_run(str(VERSION_1)).records
    tree = "(S (subj:NP (N 0=Kim)) (V 1=sleeps))"
    marks = Fingerprint(tree, "4f53cda18c2b", "4f53cda18c2b", "4f53cda18c2b", "9c02fff8b8d4")
    first = Record(
        "s.tsv", "Kim sleeps.", "good", ("order",), "parsed", 1, True, 5, 0.001793, marks
    )
    assert records[0] == first
    assert [record.judgment for record in records] == ["good", "bad", "good", "marginal"]


def test_a_saved_run_reads_back_and_has_the_keys_of_version_1(opened, tmp_path):
    (tmp_path / "g.cfg").write_text("S -> S S | 'ä'\n", "utf-8")
    path = tmp_path / "run.json"
    with run_suites([opened("ä ä ä\n*b\n", "s.txt")], Settings(str(tmp_path / "g.cfg"))) as run:
        save_run(str(path), run)
        assert load_run(str(path)) == SavedRun.of(str(path), run)
    old, new = (json.loads(file.read_bytes()) for file in (VERSION_1, path))
    for keys in (lambda d: d, lambda d: d["items"][0], lambda d: d["items"][0]["fingerprint"]):
        assert set(keys(old)) <= set(keys(new))


def test_a_run_file_that_an_editor_saved_again(tmp_path):
    text = json.dumps(json.loads(VERSION_1.read_bytes()) | {"later": 1}, indent=2, sort_keys=True)
    path = tmp_path / "run.json"
    path.write_text(text.replace("Kim sleeps", "Kim\u00a0sleeps"), "utf-16", newline="\r\n")
    assert load_run(str(path)).records == load_run(str(VERSION_1)).records


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\n]}", "", "cut short"),
        ('"version": 1', '"version": 2', "has version 2"),
        ('"version": 1', '"version": "1"', "no version number"),
        ('"count": 0', '"count": "none"', "damaged at item 2"),
        ("wofp-run", "other", "no saved run"),
    ],
)
def test_what_is_no_run_of_a_known_version(tmp_path, old, new, message):
    (tmp_path / "run.json").write_text(VERSION_1.read_text().replace(old, new))
    with pytest.raises(FileError, match=message):
        load_run(str(tmp_path / "run.json"))
