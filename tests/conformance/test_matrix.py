"""Converted questionnaires against the judgments and meanings of the Grammar Matrix's grammars."""

import hashlib
import json
import re
from collections import Counter

import wofp
from wofp.language import matrix
from wofp.text.files import read_text
from wofp.workbench.checking import report

COLUMNS = {
    "Languages wholly right": ("right languages", "languages"),
    "Judgments": ("right judgments", "sentences"),
    "Meanings": ("right meanings", "good sentences"),
    "Clean checks": ("clean checks", "languages"),
}


def part_of(name):
    """A fifth of the languages was not read while the converter was written."""
    return "held out" if hashlib.sha256(name.encode()).digest()[0] % 5 == 0 else "development"


def meanings(parse, predicates):
    """For each reading, its `ARGn` links among these predicates."""
    found = set()
    for meaning in (analysis.meaning for analysis in parse.analyses()):
        names = {node.id: node.predicate for node in meaning.nodes if node.predicate in predicates}
        links = (k for k in meaning.links if k.source in names and k.target in names)
        found.add(frozenset(f"{names[k.source]} {k.role} {names[k.target]}" for k in links))
    return found


def score(folder, grammar):
    text = read_text(str(folder / "choices"))
    grammar.write_text(matrix.convert(text, str(folder / "choices")).grammar, "utf-8")
    parser = wofp.load(grammar)
    named = re.findall(r"(?m)^\s*(?:noun|verb|adj)\d+_(?:bi)?stem\d+_pred=(.*)", text)
    predicates = {name.strip().lower().removesuffix("_rel") for name in named}
    counts = Counter({"languages": 1, "clean checks": not report(str(grammar))[1]})
    for item in map(json.loads, (folder / "items.jsonl").read_text("utf-8").splitlines()):
        parse = parser.parse(item["sentence"])
        judged = parse.status != "limit" and bool(parse.count) == item["good"]
        meant = item["good"] and meanings(parse, predicates) == {*map(frozenset, item["meanings"])}
        counts.update({"sentences": 1, "right judgments": judged})
        counts.update({"good sentences": item["good"], "right meanings": meant})
        if not judged or meant != item["good"]:
            print(f"{folder.name}: {'meaning' if judged else 'judgment'} of {item['sentence']}")
    counts["right languages"] = counts["right judgments"] == counts["sentences"]
    return counts


def test_judgments_and_meanings(data, tmp_path):
    print()
    parts = {"development": Counter(), "held out": Counter(), "all": Counter()}
    for folder in sorted(path.parent for path in (data / "matrix").glob("*/choices")):
        counts = score(folder, tmp_path / "grammar.wog")
        parts[part_of(folder.name)].update(counts)
        parts["all"].update(counts)
    print(f"{'':12}" + "".join(f"{column:>24}" for column in COLUMNS))
    for part, counts in parts.items():
        cells = (f"{counts[right]:,} of {counts[total]:,}" for right, total in COLUMNS.values())
        print(f"{part:12}" + "".join(f"{cell:>24}" for cell in cells))
    total = parts["all"]
    assert total["languages"] == 178
    assert total["right languages"] == total["languages"]
    assert total["right meanings"] == total["good sentences"]
    assert total["clean checks"] == total["languages"]
