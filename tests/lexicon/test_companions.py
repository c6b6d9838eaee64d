import pytest

import wofp

GRAMMAR = """
start S
rule S -> head:V subj:NP! prt:Prt!
frame acts: subj:NP[] as agent
frame particle [form=?f]: prt:Prt[form=?f]
paradigm split(verb, form, prt): form: V takes particle[form=$prt]
word geht: V takes acts
lemma angehen: split(geht, an) takes acts
lemma ausgehen: split(geht, aus) takes acts
lemma nachahmen: split(ahmt, nach) takes acts
word er: NP
word an: Prt[form=an]
word aus: Prt[form=aus]
word irgendwie: Prt
"""


def verbs(scan):
    return {entry.lemma or entry.form for _, _, entry in scan.matches if entry.category == "V"}


@pytest.mark.parametrize(
    ("sentence", "lemmas", "count"),
    [
        ("er geht", {"geht"}, 1),
        ("er geht aus", {"geht", "ausgehen"}, 1),
        ("Geht er an", {"geht", "angehen"}, 1),
        ("er geht irgendwie", {"geht", "angehen", "ausgehen"}, 2),
        ("er ahmt", {"nachahmen"}, 0),
    ],
)
def test_an_entry_is_made_only_if_its_companion_is_there(sentence, lemmas, count):
    parser = wofp.loads(GRAMMAR)
    parse = parser.parse(sentence)
    assert (verbs(parse.scan), parse.count, parse.scan.unknown) == (lemmas, count, ())
    assert parser.parse_scan(parser.vocabulary.scan(sentence)).count == count


def test_the_beginning_of_a_sentence_has_every_entry():
    assert verbs(wofp.loads(GRAMMAR).vocabulary.scan("er geht")) == {"geht", "angehen", "ausgehen"}


def test_an_argument_that_a_rule_builds_is_no_companion():
    parser = wofp.loads(GRAMMAR + 'phrase Prt[form=aus] -> "hin" "aus"\n')
    assert verbs(parser.parse("er geht").scan) == {"geht", "angehen", "ausgehen"}
