"""However a grammar file is damaged, the result is a diagnostic and never a traceback."""

from random import Random

import pytest

from tests.language.mutations import MUTATIONS, TEXT, examine
from wofp.workbench.checking import report


def test_the_undamaged_grammar_has_no_errors(tmp_path):
    path = tmp_path / "grammar.wog"
    path.write_text(TEXT, encoding="utf-8")
    assert [str(p) for p in report(str(path))[1] if p.severity == "error"] == []


@pytest.mark.parametrize("mutation", MUTATIONS)
def test_damage_gives_diagnostics(tmp_path, mutation):
    for seed in range(15):
        examine(tmp_path / f"seed-{seed}.wog", mutation(Random(seed)))
