"""For each limit of docs/reference/limits.md, a call that goes past it."""

import gzip
import io
import shlex
import zipfile

import pytest

from tests.capped import MB, run_capped
from tests.manual import ROOT

BASE = "start S\nword x: S\n"
PARSE = "parse x -g g.wog"
DECIDED = "wofp-decisions 1\nsentence x\ntokens x"


def _stated():
    """Each limit's figure and exit code."""
    stated, group = {}, ""
    for line in (ROOT / "docs" / "reference" / "limits.md").read_text("utf-8").splitlines():
        if line.startswith("| ") and not line.startswith("| Where"):
            where, what, figure = (cell.strip() for cell in line.split("|")[1:-1])
            group = where or group
            stated[what] = figure, 3 if group == "Parsing" else 2
    return stated


STATED = _stated()


def numbered(pattern, count, separator="\n"):
    """The pattern for each number, with `{0}` for the number and `{1}` for the next."""
    return separator.join(pattern.format(number, number + 1) for number in range(count))


def zipped(megabytes, head=""):
    """A small gzip file of comment lines."""
    return gzip.compress(head.encode()) + gzip.compress((b"#" * 8191 + b"\n") * 128) * megabytes


def workbook_of(megabytes):
    """A small archive with the main part of a workbook."""
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as parts:
        parts.writestr("xl/workbook.xml", bytes(megabytes * MB))
    return file.getvalue()


def doubling(levels):
    """Paradigms of which each uses the next twice."""
    chain = numbered("paradigm p{0}(a): use p{1}(a); use p{1}(a)", levels)
    return f"{chain}\nparadigm p{levels}(a): a: S\n"


def grammar(text, call=PARSE):
    return call, {"g.wog": BASE + text}


def suite(name, content):
    return f"testsuite {name} -g g.wog", {"g.wog": BASE, name: content}


def weights(content):
    return f"{PARSE} --weights w", {"g.wog": BASE, "w": content}


def decisions(content):
    return "testsuite s.txt -g g.wog", {"g.wog": BASE, "s.txt": "x", "s.decisions": content}


def questionnaire(text):
    return "convert choices", {"choices": "version=35\nword-order=svo\n" + text}


# Each case gives a command line and its files. A number stands for a sparse file of that size,
# and the file `-` is standard input.
QUICK = {
    "Words in a sentence": lambda: grammar("", f"parse -g g.wog '{'x ' * 20_000}'"),
    "Words given to `orders`": lambda: grammar("", f"orders -g g.wog '{'x ' * 41}'"),
    "Depth of a feature structure that unification builds": lambda: grammar(
        "word y: A[f=end]\nphrase A[f=[g=?x]] -> A[f=?x]\nphrase S -> A", "parse y -g g.wog"
    ),
    "Nodes of a graph to [generate](generation.md#limits) from": lambda: (
        "generate -g g.wog --meaning m.penman",
        {"g.wog": BASE, "m.penman": f"(top / x {numbered(':part (n{0} / x)', 60, ' ')})"},
    ),
    "A meaning graph": lambda: ("generate -g g.wog --meaning m", {"g.wog": BASE, "m": 3 * MB}),
    "A line": lambda: suite("s.txt", "x " * MB),
    "A grammar file or a tag map": lambda: (PARSE, {"g.wog": zipped(2000)}),
    "A suite from a pipe": lambda: suite("-", zipped(2000)),
    "A YAML suite": lambda: suite("s.yaml", zipped(17, "- x\n")),
    "A LaTeX source": lambda: suite("s.tex", zipped(17, "\\ex. x\n")),
    "A workbook, with its parts unzipped": lambda: suite("s.xlsx", workbook_of(65)),
    "Any other suite": lambda: suite("s.txt", 1025 * MB),
    "A file of [weights](ranking.md)": lambda: weights(33 * MB),
    "Weights in it": lambda: weights("wofp-weights 1\n1 pair" + (" " + "a|" * 200) * 3),
    "A file of decisions": lambda: decisions(33 * MB),
    "Tokens of one of its sentences": lambda: decisions(f"{DECIDED} {'x ' * 5000}"),
    "Decisions about one sentence": lambda: decisions(DECIDED + "\nno role 1 a" * 1001),
    "A run file": lambda: (
        "testsuite s.txt -g g.wog --compare run.json",
        {"g.wog": BASE, "s.txt": "x", "run.json": 1025 * MB},
    ),
    "A gzip file, once it has given 64 MB": lambda: suite("s.txt.gz", zipped(2000)),
    "Nesting in YAML": lambda: suite("s.yaml", "items: " + "[" * 50_000 + "]" * 50_000),
    "Values that YAML aliases stand for": lambda: suite(
        "s.yaml", "a0: &a0 [x]\n" + numbered("a{1}: &a{1} [*a{0}, *a{0}]", 60)
    ),
    "Nesting of an expected `tree`": lambda: suite(
        "s.yaml", f"- sentence: x\n  tree: {'(S ' * 50_000}x{')' * 50_000}"
    ),
    "Nesting of brackets": lambda: grammar(f"word y: S{'[f=' * 20_000}a{']' * 20_000}"),
    "Nesting of features in an NLTK grammar": lambda: (
        "parse x -g g.fcfg",
        {"g.fcfg": f"S{'[f=' * 20_000}a{']' * 20_000} -> 'x'"},
    ),
    "Characters in a formula as it is written": lambda: grammar(f"word y: S[f=<{'a' * 20_000}>]"),
    "Members of a tuple or a set, with theirs": lambda: grammar(
        "word y: Y\nword z: S[f=a]\nphrase S[f=(?f + ?f)] -> Y S[f=?f]",
        f"parse -g g.wog '{'y ' * 40}z'",
    ),
    "Depth of imports": lambda: (
        PARSE,
        {"g.wog": BASE + 'import "0.wog"'}
        | {f"{number}.wog": f'import "{number + 1}.wog"' for number in range(60)},
    ),
    "Depth of inheritance among types": lambda: grammar(
        numbered("order t{0} (t{1})", 3000) + "\norder t3000\nword y: S is t0"
    ),
    "A cost, a weight or a number of gaps": lambda: grammar("word y: S cost " + "9" * 10_000),
    "Precedences in one chain": lambda: grammar(
        f"order t: ({numbered('a{0}', 3000, ', ')}) < ({numbered('b{0}', 3000, ', ')})"
    ),
    "Atoms under one `value` name": lambda: grammar("value v = " + numbered("a{0}", 10_001, "|")),
    "Rules that one rule with category variables stands for": lambda: grammar(
        f"category A = {numbered('a{0}', 101, '|')}\ncategory B = A\nphrase S -> $A $B"
    ),
    "Entries from one statement": lambda: grammar(
        f"word {numbered('w{0}', 2000, ', ')}: {numbered('C{0}', 2000, '; ')}"
    ),
    "Entries from one reading, through frames and `words`": lambda: grammar(
        f"frame f: {numbered('a{0}:S[]?', 40, ', ')}\nword y: S takes f", "parse y -g g.wog"
    ),
    "Lines of paradigms that one lemma runs through": lambda: grammar(doubling(40) + "lemma y: p0"),
    "Depth of paradigms within paradigms": lambda: grammar(
        numbered("paradigm p{0}(a): use p{1}(a)", 2000) + "\nparadigm p2000(a): a: S\nlemma y: p0"
    ),
    "Characters in a form that sound changes make": lambda: grammar(
        "class c: S\nstem y: c\n" + numbered('change c{0}: "y" -> "yy"', 40), "parse y -g g.wog"
    ),
    "Steps in the analysis of one word into morphemes": lambda: grammar(
        "class s0: S\nstem y: s0\n" + numbered('slot s{1}? on s{0}: ""', 40), "parse y -g g.wog"
    ),
    "Characters in a form that a paradigm makes": lambda: grammar(
        numbered("paradigm p{0}(a): use p{1}(a + a)", 40) + "\nparadigm p40(a): a: S\nlemma y: p0"
    ),
    "A `choices` file": lambda: questionnaire(f"comment={'x' * 1000}\n" * 17_000),
    "Items in one of its lists, other than stems and sentences": lambda: questionnaire(
        numbered("noun{0}_det=imp", 1001)
    ),
    "Depth of its supertypes or inputs": lambda: questionnaire(
        numbered("noun{0}_supertypes=noun{1}", 900) + "\nnoun900_det=imp"
    ),
    "Ranks on a direct-inverse scale": lambda: questionnaire(
        "verb1_valence=trans,dirinv\n" + numbered("scale{0}_feat1_name=person", 900)
    ),
}

SLOW = {
    "Characters in the value of a term that the chart compares": lambda: grammar(
        "word y: A[f=a]\nphrase A[f=(?f + a)] -> A[f=?f]\nphrase S -> A[f=a]", "parse y -g g.wog"
    ),
    "Edges in one parse, unless `--max-edges` is given": lambda: grammar(
        numbered("word y: L{0}\nphrase L{0} -> L{0} Y\nphrase S -> L{0}", 3)
        + "\nphrase S -> Y S\nword y: Y",
        f"parse -g g.wog --timeout 0 '{'y ' * 1000}'",
    ),
    "Ways to derive those edges": lambda: grammar(
        "phrase S -> S S\nword y: S", f"parse -g g.wog --timeout 0 '{'y ' * 1000}'"
    ),
    "Lines of paradigms that all lemmas run through": lambda: grammar(
        doubling(10) + numbered("lemma w{0}: p0", 5000)
    ),
}


def _write(folder, files):
    for name, content in files.items():
        with open(folder / name, "wb") as file:
            if isinstance(content, int):
                file.truncate(content)
            else:
                file.write(content.encode() if isinstance(content, str) else content)


def assert_refused(case, figure, exit_code, folder, megabytes=512, seconds=15):
    """The call ends within the caps, and names the limit with its figure."""
    pytest.importorskip("resource")
    call, files = case()
    _write(folder, {"-": ""} | files)
    code, output = run_capped(shlex.split(call), folder, megabytes, seconds)
    assert code == exit_code, output[-2000:]
    assert f" {figure.replace('zipped ', '')}" in output, output[-2000:]
