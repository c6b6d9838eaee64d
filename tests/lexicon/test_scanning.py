from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import wofp
from wofp.loading.grammars import load_text
from wofp.text.typography import normalise

WORDS = r"""
start S before "." "!"
start Q before "?"
ignore "," "\"" ":"
phrase S -> W+
phrase Q -> W W
word er, es, geht, so, schläft, schön, Kim, in, homme, Art: W
word "geht's", "'s", "l'", ":-)", "[b]", "usw.", "Art.", "z. B.", "New York", "E-Mail": W
pattern "[0-9]*": W
pattern "[0-9]*.": W
pattern "*-": W
"""


@pytest.fixture(scope="module")
def words():
    return load_text(WORDS)[1]


@pytest.mark.parametrize(
    ("sentence", "tokens"),
    [
        ("er schläft.", "er schläft ."),
        ("er  schläft .", "er schläft ."),
        ("Kim, er: „so geht’s“!", 'Kim , er : " so geht\'s " !'),
        ("er's l'homme", "er 's l' homme"),
        ("Kim's, O'Neill", "Kim 's , O'Neill"),
        ("so:-) [b], (er)", "so :-) [b] , ( er )"),
        ("Art. 3 usw., so usw.", "Art. 3 usw. , so usw."),
        ("so Art.", "so Art ."),
        ("3,5, 1.000 12:30 3. Art 3.", "3,5 , 1.000 12:30 3. Art 3 ."),
        ("E-Mail, Ost-West-Art Ein- in", "E-Mail , Ost-West-Art Ein- in"),
        ("z.B. z. B. U.S.A. so", "z. B. z. B. U.S.A. so"),
        ("er/es,so", "er / es , so"),
        ("so?!", "so ? !"),
        ("scho\u0308n\u00a0so", "schön so"),
        ("", ""),
    ],
)
def test_tokens(words, sentence, tokens):
    assert words.scan(sentence).tokens == tuple(tokens.split())


@pytest.mark.parametrize(
    ("sentence", "positions", "mark"),
    [
        ("er, es", (0, 2), None),
        ("er geht.", (0, 1), "."),
        ('"er geht?"', (1, 2), "?"),
        ("er geht?!", (0, 1), "?"),
        ('er: "geht?".', (0, 3), "."),
        ("'er geht.'", (1, 2), "."),
        (".", (), "."),
    ],
)
def test_words_and_final_mark(words, sentence, positions, mark):
    scan = words.scan(sentence)
    assert (scan.positions, scan.mark, scan.unknown) == (positions, mark, ())


@pytest.mark.parametrize(
    ("sentence", "unknown"),
    [
        ("Er geht", ()),
        ('"Er geht"', ()),
        ("er: Es geht", ()),
        ("Z. B. er", ()),
        ("so Er", (1,)),
        ("kim", (0,)),
        ("er, Blorp geht", (2,)),
        ("New, York", (0, 2)),
        ("er. es", (1,)),
    ],
)
def test_unknown_words(words, sentence, unknown):
    assert words.scan(sentence).unknown == unknown


def test_an_entry_of_several_words_spans_them(words):
    matches = words.scan("er, in New York").matches
    assert [(start, end, entry.form) for start, end, entry in matches] == [
        (0, 1, "er"),
        (1, 2, "in"),
        (2, 4, "New York"),
    ]


def test_a_final_mark_that_the_grammar_does_not_know_is_no_word(vocabulary):
    scan = vocabulary('word x, "!": S').scan("x ! x?")
    assert (scan.positions, scan.mark, scan.unknown) == ((0, 1, 2), None, ())
    assert vocabulary('word x, "!": S').scan("x!").positions == (0, 1)


def test_exact_tokens(vocabulary):
    scan = vocabulary('tokens exact\nword x, "x,": S').scan("X x, x. x .")
    assert (scan.tokens, scan.unknown) == (("X", "x,", "x.", "x", "."), (0, 2, 4))


def test_a_word_in_both_cases_matches_once(vocabulary):
    assert len(vocabulary("word sie, Sie: NP").scan("Sie").matches) == 1


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text("er3zB .,:-)'\"?/é\u0301", max_size=20))
def test_no_character_is_lost(words, sentence):
    scan = words.scan(sentence)
    assert all(scan.tokens)
    assert "".join(scan.tokens) == "".join(normalise(sentence).split())
    covered = {scan.positions[word] for start, end, _ in scan.matches for word in range(start, end)}
    assert covered | set(scan.unknown) == set(scan.positions)


@pytest.mark.parametrize(
    "tokens", ["ev -ler -de", "na- ev", "Na- be- ev -ler", "ev-ler-de -ki", "na- well-lit -de"]
)
def test_listed_parts_come_off_at_hyphens(vocabulary, tokens):
    words = 'word ev, "-ler", "-de", "-ki", "na-", "be-", well-lit: S\n'
    scan = vocabulary(words + "word ev-ler-de: S" * ("-ki" in tokens)).scan(tokens.replace(" ", ""))
    assert (" ".join(scan.tokens), scan.unknown) == (tokens, ())


def test_a_pattern_does_not_cut_at_a_hyphen(vocabulary):
    assert vocabulary('word mail: S\npattern "*-": S').scan("e-mail").tokens == ("e-mail",)


@pytest.mark.parametrize(
    ("sentence", "mark"), [("x？", "?"), ("x؟", "?"), ("¿x?", "?"), ("x।", "."), ("x。", ".")]
)
def test_the_final_marks_of_other_scripts(vocabulary, sentence, mark):
    scan = vocabulary('word x: S\nstart S before "?"').scan(sentence)
    assert (len(scan.positions), scan.mark, scan.unknown) == (1, mark, ())
    assert vocabulary("word x: S").scan(sentence).unknown == ()


def test_a_foreign_mark_that_the_grammar_names_is_its_own(vocabulary):
    assert vocabulary('word x: S\nstart S before "。" "."').scan("x。").mark == "。"
    assert vocabulary('word x, "。": S').scan("x。").positions == (0, 1)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.booleans(), st.booleans(), st.text("aabbc1=- ,.\u0301", max_size=12))
def test_no_character_is_lost_at_a_cut(unspaced, guess, sentence):
    text = 'start S\nphrase S -> W+\nword a, ab, "b a": W\nclitic "=b", "a=": W\nguess "c*": W\n'
    parse = _parser(text + "tokens unspaced" * unspaced).parse(sentence, guess=guess)
    assert all(parse.tokens)
    assert "".join(parse.tokens) == "".join(normalise(sentence).split())
    assert parse.count or parse.unknown or not parse.scan.positions


_parser = cache(wofp.loads)


def test_a_pattern_for_any_token_keeps_signs_and_foreign_marks_as_words(vocabulary):
    scan = vocabulary('pattern "*": S').scan("a=b。")
    assert (scan.tokens, scan.positions) == (("a", "=", "b", "。"), (0, 1, 2, 3))
