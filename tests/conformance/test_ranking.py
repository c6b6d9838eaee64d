"""`german` with `--robust` on the third of each treebank that its weights were not trained on."""

import json

from click.testing import CliRunner

from wofp.cli.main import cli

TREEBANKS = ("de_gsd-ud-dev.conllu", "de_pud-part.conllu")


def scores(path, weights):
    call = ["testsuite", str(path), "--robust", "--weights", weights, "-f", "json", "-j", "auto"]
    summary = json.loads(CliRunner().invoke(cli, call).stdout)["summary"]
    heads, arguments = (
        summary["attachment"][k] for k in ("content_unlabelled", "subjects_objects")
    )
    shares = {"heads": heads["right"] / heads["total"], "f1": arguments["f1"]}
    print(f"\nweights {weights}: {shares}; full analyses: {summary['good']}")
    return shares


def test_the_weights_beat_the_costs_on_held_out_text(data, tmp_path):
    texts = ((data / "treebanks" / name).read_text(encoding="utf-8") for name in TREEBANKS)
    third = [sentence for text in texts for sentence in text.strip().split("\n\n")[2::3]]
    path = tmp_path / "held-out.conllu"
    path.write_text("\n\n".join(third) + "\n", encoding="utf-8")
    by_weights, by_cost = scores(path, "german"), scores(path, "none")
    assert all(by_weights[name] > by_cost[name] for name in by_cost)
