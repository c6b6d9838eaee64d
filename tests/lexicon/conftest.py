import pytest

from wofp.grammar.features import CATEGORY
from wofp.language.wog import read_text
from wofp.lexicon import Vocabulary


@pytest.fixture
def build():
    """The vocabulary of some lexical statements, with its diagnostics."""

    def build(text):
        grammar, problems = read_text(text + "\nstart S\n")
        assert not [problem for problem in problems if problem.code == "syntax"]
        return Vocabulary.build(grammar)

    return build


@pytest.fixture
def vocabulary(build):
    """The same for statements without a fault."""

    def vocabulary(text):
        vocabulary, problems = build(text)
        assert problems == []
        return vocabulary

    return vocabulary


@pytest.fixture
def plain():
    """An entry's features as nested dictionaries, with `cat` for a category."""

    def plain(features):
        return {
            "cat" if name == CATEGORY else name: (
                "|".join(value.atoms or "?") if value.features is None else plain(value.features)
            )
            for name, value in features
        }

    return lambda entry: plain(entry.features)
