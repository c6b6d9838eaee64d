from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wofp.grammar.features import CATEGORY, Description, Value, atom, structure
from wofp.grammar.lexicon import Lexicon, Reading, Word
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Daughter, Rule, Start
from wofp.language import bundled
from wofp.language.lexer import CLAUSES, STATEMENTS
from wofp.language.wog import read_grammar, read_text
from wofp.language.wog.duplicates import without_places
from wofp.language.writer import WIDTH, write_grammar


def content(part):
    if isinstance(part, Grammar):
        return [content(field) for field in part._replace(files=())]
    if isinstance(part, Lexicon):
        return [content(field) for field in part]
    return without_places(tuple(part.items()) if isinstance(part, dict) else part)


def assert_reads_back(grammar):
    text = write_grammar(grammar)
    again, problems = read_text(text)
    assert [str(problem) for problem in problems if problem.severity == "error"] == []
    assert content(again) == content(grammar)
    return text


@pytest.mark.parametrize(
    "name", [str(Path(__file__).with_name("every-statement.wog")), "german-v2", "serbo-croatian"]
)
def test_a_grammar_reads_back_the_same(name):
    text = assert_reads_back(read_grammar(bundled.locate(name))[0])
    assert max(map(len, text.splitlines())) <= WIDTH


def test_the_statements_for_word_tables_read_back():
    assert_reads_back(read_text('tokens exact\nlexicon "a.tsv" map "t.yaml"\nlexicon map "u"')[0])


NAMES = st.sampled_from(STATEMENTS + CLAUSES) | st.text(
    "aZ3ж_-+/^<>'{},[]#\\?. ", min_size=1
).filter(str.strip)


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.lists(NAMES, min_size=7, max_size=7), NAMES | st.just('a"b'))
def test_any_name_survives(names, form):
    mother, first, second, feature, value, variable, inner = names
    nested = Value(features=structure({CATEGORY: atom(inner), feature: Value(variable=variable)}))
    open_category = Value(features=((CATEGORY, Value(variable=variable)),))
    daughters = (
        Daughter(None, (first,)),
        Daughter(None, (second,)),
        Daughter(None, (f'"{form}"',)),
        Daughter(None, (first,), ((feature, open_category),)),
        Daughter(None, (second,)),
    )
    assert_reads_back(
        Grammar(
            starts=(Start(Description(mother)),),
            rules=(Rule(Description(mother, ((feature, nested),)), daughters, None, True),),
            lexicon=Lexicon((Word(form, Reading(Description(first, ((feature, atom(value)),)))),)),
        )
    )
