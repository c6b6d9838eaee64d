"""The manual's grammars that import a large bundled one, and so take long to compile."""

import pytest

from tests.manual import fences, is_large, wrong_examples


@pytest.mark.parametrize("fence", [f for f in fences("wog") if is_large(f)], ids=str)
def test_grammar_loads_and_its_examples_hold(fence, tmp_path):
    assert wrong_examples(fence, tmp_path) == []
