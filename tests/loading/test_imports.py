"""A plain `wofp parse` imports only what it needs, since importing is much of its time."""

import subprocess
import sys
import time

from wofp.loading import cache

GRAMMAR = "start S\nrule S -> head:V subj:NP\norder t: subj < self\nword v: V is t\nword n: NP\n"
SCRIPT = "import sys; from wofp.cli.main import run; run(sys.argv[1:]); print(*sys.modules)"

LIBRARIES = {"bitarray", "click", "rich", "wofp"}
HEAVY = """
    asyncio concurrent decimal fractions hashlib http json logging multiprocessing socket sqlite3
    subprocess tempfile xml
    rich.markdown rich.progress rich.syntax rich.table
    wofp.checks wofp.workbench wofp.engine.topology wofp.grammar.notation
    wofp.results.segmenting wofp.lexicon.indexing wofp.lexicon.morphology wofp.lexicon.paradigms
    wofp.lexicon.lattice wofp.lexicon.lexemes wofp.engine.tables.unordered
    wofp.results.chart wofp.results.meaning wofp.results.pieces wofp.results.roles
""".split()  # noqa: SIM905
ALLOWED = {
    "wofp": "cli engine errors grammar language lexicon loading parser render results suites text",
    "wofp.cli": "exits file_options loading main options parse sentences",
    "wofp.language": "bundled",
    "wofp.suites": "inputs",
    "wofp.loading": "cache collector grammars packs precompiled",
    "wofp.render": "console exports fields indexing layout report tree views",
}
"""All that may be imported from these packages, so that a new command or view adds nothing."""


def imported(*arguments):
    return subprocess.check_output([sys.executable, "-c", *arguments], encoding="utf-8")


def test_a_warm_parse_imports_nothing_heavy(tmp_path):
    (tmp_path / "g.wog").write_text(GRAMMAR)
    time.sleep(2 * cache.CLOCK_TICK / 1e9)
    command = (SCRIPT, "parse", "-g", tmp_path / "g.wog", "n v")
    assert "lark" in imported(*command).split()
    *shown, listed = imported(*command).splitlines()
    assert shown[0].endswith("n v")
    anyway = imported("import sys, click, rich.console; print(*sys.modules)").split()
    modules = set(listed.split()) - set(anyway)

    libraries = {name.partition(".")[0] for name in modules} - sys.stdlib_module_names
    assert libraries - (set() if sys.platform == "linux" else {"platformdirs"}) <= LIBRARIES
    assert modules.intersection(HEAVY) == set()
    parts = (name.rpartition(".") for name in modules if not name.endswith("__mypyc"))
    assert [f"{p}.{n}" for p, _, n in parts if p in ALLOWED and n not in ALLOWED[p].split()] == []
