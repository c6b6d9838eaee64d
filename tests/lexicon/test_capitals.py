import wofp
from wofp.language.wog import read_text
from wofp.language.writer import write_grammar

GRAMMAR = """
start S
phrase S -> N V
class verb: V
slot tense? on verb: "--PST"; "-s"
word "New York", McCoy: N
stem pidA: verb
"""


def counts(statements, *sentences):
    parser = wofp.loads(GRAMMAR + statements)
    return [parser.parse(sentence).count for sentence in sentences]


def test_capitals_count_nowhere_if_tokens_are_caseless():
    sentences = "mccoy PIDA-pst", "NEW york pidaS", "McCoy pidA-PST"
    assert counts("", *sentences) == [0, 0, 1]
    assert counts("tokens caseless", *sentences) == [1, 1, 1]
    assert counts("tokens caseless\ntokens exact", *sentences) == [1, 1, 1]


def test_a_separator_counts_as_white_space():
    assert counts("", "McCoy/pidA") == [0]
    assert counts('tokens split "/_"', "McCoy/pidA", "_New_York//pidA") == [1, 1]


def test_both_statements_are_written_back():
    statements = 'tokens caseless\ntokens split "/\\""'
    assert statements in write_grammar(read_text(GRAMMAR + statements)[0])
