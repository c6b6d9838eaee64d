"""`german` with `--robust` on the third of each treebank that its weights were not trained on."""

import json

from click.testing import CliRunner

from wofp.cli.main import cli

TREEBANKS = ("de_gsd-ud-dev.conllu", "de_pud-part.conllu")


def test_held_out_text(data, tmp_path):
    paths = [tmp_path / name for name in TREEBANKS]
    for path in paths:
        sentences = (data / "treebanks" / path.name).read_text(encoding="utf-8").strip()
        path.write_text("\n\n".join(sentences.split("\n\n")[2::3]) + "\n", encoding="utf-8")
    call = ["testsuite", *map(str, paths), "--robust", "--timeout", "0", "-f", "json", "-j", "auto"]
    summary = json.loads(CliRunner().invoke(cli, call).stdout)["summary"]
    scores = summary["attachment"]
    heads = scores["content_unlabelled"]["right"] / scores["content_unlabelled"]["total"]
    f1 = scores["subjects_objects"]["f1"]
    print(f"\ncontent words with the right head: {heads:.1%}; subjects and objects, F1: {f1:.1%}")
    print(f"full analyses: {summary['good']}")
    assert scores["trees"]["right"] == scores["trees"]["total"]
    assert summary["good"]["parsed"] >= 0.75 * summary["good"]["items"]
    assert heads >= 0.815
    assert f1 >= 0.855
