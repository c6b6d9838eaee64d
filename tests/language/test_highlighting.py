import json
import re
from pathlib import Path

import pytest
from pygments.token import Comment, Error, Keyword, Name, Operator, String

import wofp.language
from wofp.grammar import operators
from wofp.language.lexer import CLAUSES, PARTS, SIGNS, STATEMENTS, WogLexer
from wofp.language.wog.parsing import statement_parser
from wofp.language.wog.syntax_errors import EXAMPLES

TEXTMATE = Path(wofp.language.__file__).with_name("wog.tmLanguage.json")
KEYWORDS = {text for text in statement_parser().terminals if text[0].isalpha()}


def tokens(text):
    return {value.strip(): kind for kind, value in WogLexer().get_tokens(text)}


def test_the_lexer_knows_the_keywords_of_the_syntax():
    assert {*STATEMENTS, *CLAUSES} == KEYWORDS
    assert set(STATEMENTS) == set(EXAMPLES)


def test_the_lexer_keeps_all_text():
    text = Path(__file__).with_name("every-statement.wog").read_text(encoding="utf-8")
    found = list(WogLexer().get_tokens(text))
    assert "".join(value for _, value in found) == text
    assert Error not in {kind for kind, _ in found}


def test_a_keyword_is_one_by_its_place():
    found = tokens('word in: P[cost=?c, order=no] is vf-is lemma "#" # note')
    assert [found[text] for text in ("word", "is", "lemma")] == [Keyword] * 3
    assert [found[text] for text in ("in", "cost", "no", "vf-is", "?c", '"#"', "# note")] == [
        Name.Function,
        Name.Attribute,
        Name.Constant,
        Name,
        Name.Variable,
        String.Double,
        Comment.Single,
    ]


def test_an_open_bracket_ends_with_its_statement():
    assert tokens("word a: N[f=[g=\nrule S -> A")["rule"] == Keyword


@pytest.mark.parametrize("keyword", sorted(KEYWORDS))
def test_the_textmate_grammar_knows_each_keyword(keyword):
    patterns = json.loads(TEXTMATE.read_text(encoding="utf-8"))["patterns"]
    keywords = [p["match"] for p in patterns if p.get("name", "").startswith("keyword")]
    assert any(re.fullmatch(pattern, keyword) for pattern in keywords)
    assert not any(re.match(pattern, keyword + "-v") for pattern in keywords)


@pytest.mark.parametrize("sign", [*operators.SIGNS, *operators.SYNONYMS])
def test_each_operator_is_one_token(sign):
    found = tokens(f"order t: first(a) {sign} last")
    assert [found[text] for text in ("first", sign, "last")] == [Name.Builtin, Operator, Name]


@pytest.mark.parametrize("pattern", [SIGNS, PARTS])
def test_the_textmate_grammar_has_the_patterns_of_the_lexer(pattern):
    assert json.dumps(pattern, ensure_ascii=False) in TEXTMATE.read_text(encoding="utf-8")
