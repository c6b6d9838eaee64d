"""What a release promises, as plain data.

`promised.json` and `run.json` are the output of this file under release 1.0 (commit 33a65bb), and
`files.zip` has that release's `examples/` and `grammars/`. They are never written again.
"""

import hashlib
import inspect
import json
import sys
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

import click

import wofp
from wofp.cli.main import cli
from wofp.language import bundled, wog
from wofp.suites.reading import open_suite

HERE = Path(__file__).parent
SUITES = {
    "grammars/dutch.wog": ["examples/dutch.tsv"],
    "grammars/english.wog": ["examples/english.tsv"],
    "grammars/german.wog": ["examples/german.tsv", "examples/infinitives.yaml"],
    "grammars/german-topological.wog": ["examples/topological.yaml"],
    "grammars/german-v2.wog": ["examples/v2.tsv"],
    "grammars/serbo-croatian.wog": ["examples/serbo-croatian.tsv"],
    "examples/subjectless-vp.wog": ["examples/subjectless-vp.tsv"],
    "examples/starter/grammar.wog": ["examples/starter/suite.tsv"],
    "examples/tutorial/step3.wog": ["examples/tutorial/suite.tsv"],
    "examples/tutorial/step4.wog": ["examples/tutorial/suite.tsv"],
}


def unpack(folder):
    with zipfile.ZipFile(HERE / "files.zip") as archive:
        archive.extractall(folder)
    return Path(folder)


def flags():
    """Each option of each command, with each of the values that it can be given."""
    context, found = click.Context(cli), []
    for name in cli.list_commands(context):
        for option in cli.get_command(context, name).params:
            if isinstance(option, click.Option):
                values = getattr(option.type, "choices", ["" if option.is_flag else "VALUE"])
                found += [f"{name} {o} {value}".strip() for o in option.opts for value in values]
    return sorted(found)


def signatures():
    """The parameters of each documented call, in order, with their kinds and defaults."""
    calls = [wofp.load, wofp.loads, wofp.Parser.parse, wofp.Node.walk, wofp.Node.lexical_head]
    calls += [wofp.Parse.analyses, wofp.Parse.pieces, wofp.Parse.chart]
    return {
        call.__qualname__: [
            f"{p.name} {p.kind.name} {p.default!r}"
            for p in inspect.signature(call).parameters.values()
        ]
        for call in calls
    }


def tuples():
    """Programs may unpack these."""
    return {
        kind.__name__: list(kind._fields)
        for kind in (wofp.Field, wofp.Place, wofp.Predicate, wofp.PredicateArgument)
    }


def importable(name):
    """The names that a grammar can use once it has imported a bundled file."""
    grammar, _ = wog.read_grammar(bundled.module(name))
    lexicon = grammar.lexicon
    kinds = {
        "order": grammar.types,
        "feature": grammar.features,
        "value": grammar.values,
        "frame": lexicon.frames,
        "paradigm": lexicon.paradigms,
        "rewrite": lexicon.rewrites,
        "rule": [rule.name for rule in grammar.rules if rule.name],
    }
    found = {f"{kind} {each}" for kind, names in kinds.items() for each in names}
    found |= {f"{f.name}={value}" for f in grammar.features.values() for value in f.values or ()}
    return " ".join(sorted(each.replace(" ", ":") for each in found))


def _written(node):
    below = [_written(child) for child in node.children]
    own = [node.category, node.role, node.features, node.positions, node.dislocated, node.placed]
    return [*own, node.word, node.lemma, below]


def analyses(folder, grammar):
    """For each sentence its count, its lowest cost, and a digest of all analyses and costs."""
    parser, found = wofp.load(folder / grammar), {}
    for item in (i for suite in SUITES[grammar] for i in open_suite(str(folder / suite)).items()):
        parse = parser.parse(item.sentence)
        each = sorted(
            (a.cost, json.dumps([_written(a.tree), a.fields, a.predicates], sort_keys=True))
            for a in parse.analyses()
        )
        digest = hashlib.sha256(json.dumps(each).encode()).hexdigest()[:10]
        found[item.sentence] = f"{parse.count} {each[0][0]} {digest}" if each else parse.status
    return found


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        root = unpack(scratch)
        snapshot = {
            "flags": flags(),
            "signatures": signatures(),
            "tuples": tuples(),
            "modules": bundled.modules(),
            "importable": {name: importable(name) for name in bundled.modules() if "/" not in name},
            "analyses": {grammar: analyses(root, grammar) for grammar in SUITES},
        }
    json.dump(snapshot, sys.stdout, ensure_ascii=False, indent=0)
