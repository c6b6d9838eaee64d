"""Checking `german` again after an unsaved edit, as `wofp lsp` does, beside a cold `wofp check`."""

import os
import re
import sys
import tempfile
from time import process_time

from tests.benchmarks.measuring import show
from tests.benchmarks.startup import cpu_time
from wofp.editor.projects import Projects, text_of
from wofp.language import bundled

EDITS = [
    ("A new first line among the rules", "clauses", r"\A", "\n"),
    ("A new first line among the types", "clause-order", r"\A", "\n"),
    ("A new last verb", "words/weak-verbs", r"\Z", "lemma wofpen: weak takes trans\n"),
    ("A new first line in the longest word list", "words/weak-verbs", r"\A", "\n"),
    ("A new first line among the paradigms", "conjugation", r"\A", "\n"),
    ("A change of a paradigm", "conjugation", r"(paradigm weak\(.*)\):", r'\1, idle = ""):'),
    ("A change of the transitive frame", "frames", r"frame trans \(.*\)", r"\g<0> cost 1"),
    ("A new feature", "features", r"\Z", "feature wofpish = yes | no\n"),
    ("A new value of a feature", "features", r"feature aux = .*", r"\g<0> | tun"),
    ("A change of a `value`", "features", r"(value inflected = .*) \| es", r"\1"),
    ("A change of the rewrite of verb stems", "conjugation", r'"\*knie",', '"*kniee",'),
    (
        "The same, so that nearly all verbs change",
        "conjugation",
        r'"\*kniee", "\*en" -> "\*',
        r"\g<0>e",
    ),
    ("A new `words` statement for all verbs", "clause-order", r"\Z", "words V: cost 1\n"),
    ("A new `words` statement for all nouns", "noun-phrases", r"\Z", "words N: cost 1\n"),
]


def main():
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"WOFP_CACHE_DIR": folder}
        cold = cpu_time([sys.executable, "-m", "wofp", "check", "german"], environment)
    rows = [("A cold `wofp check german`", f"{cold:.2f} s", "")]
    projects, unsaved = Projects(), {}
    projects.containing(os.path.realpath(bundled.module("german")), {})
    for name, module, pattern, replacement in EDITS:
        file = os.path.realpath(bundled.module(f"german/{module}"))
        text, count = re.subn(pattern, replacement, text_of(file, unsaved), count=1)
        unsaved = unsaved | {file: text}
        began = process_time()
        checked = projects.containing(file, unsaved)
        seconds = process_time() - began
        assert count and all(problem.severity != "error" for problem in checked.problems), name
        rows.append((name, f"{seconds:.2f} s", f"{seconds / cold:.2f}x"))
    show(("Checking german", "CPU time", "Ratio"), rows)
