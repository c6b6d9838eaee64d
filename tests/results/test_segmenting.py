"""Clitics and scripts without spaces, from the sentence to its trees and back."""

from collections import Counter

import pytest

import wofp
from tests.reference.segmentations import RandomLexicon, shape
from wofp.text.tokens import GivenToken
from wofp.workbench.explain.explanation import explain
from wofp.workbench.orders.listing import Orders
from wofp.workbench.sampling import Sampler

LATIN = """start S
ignore ","
rule S -> head:V NP Q? where NP < head
rule NP -> head:N A?
rule NP -> head:Conj left:N right:NP where left < right, first(right) << head
phrase S -> Adv V
clitic "=que": Conj
clitic "=ne": Q
word ne, itaque: Adv
word arma, virum, sermo, sermone, ita, "res publica", publica: N
word bonum: A
word cano: V
"""
UNSPACED = """start S
tokens unspaced
phrase S -> NP+ V
phrase NP -> N P
word 猫, 子, 子猫, 魚, すもも, もも: N
word が, を, も: P
word 食べた: V
"""


def words(analysis):
    leaves = sorted((node.positions, node.word) for node in analysis.tree.walk() if node.word)
    return [word for _, word in leaves]


@pytest.fixture(scope="module")
def latin():
    return wofp.loads(LATIN)


@pytest.mark.parametrize("seed", range(30))
def test_the_analyses_are_those_of_all_segmentations(seed):
    lexicon = RandomLexicon(seed)
    for sentence in dict.fromkeys(lexicon.sentence() for _ in range(6)):
        parse = lexicon.parser.parse(sentence)
        apart = [lexicon.parse_apart(forms) for forms in lexicon.segmentations(sentence)]
        assert parse.count == sum(each.count for each in apart), (lexicon.text, sentence)
        assert (parse.status == "unknown-word") == (not apart)
        assert all(parse.tokens) and "".join(parse.tokens) == sentence.replace(" ", "")
        if parse.count < 60:
            found = [(analysis.cost, shape(analysis.tree)) for analysis in parse.analyses()]
            wanted = [(a.cost, shape(a.tree)) for each in apart for a in each.analyses()]
            assert Counter(found) == Counter(wanted)
            assert [cost for cost, _ in found] == sorted(cost for cost, _ in found)
            for analysis in parse.analyses():
                assert words(analysis) == [
                    leaf.entry.form.strip("=")
                    for leaf in sorted(analysis.tree.walk(), key=lambda node: node.positions)
                    if leaf.entry
                ]


@pytest.mark.parametrize(
    ("sentence", "tokens"),
    [
        ("Arma virumque cano.", "Arma virum que cano ."),
        ("arma virumque bonum cano", "arma virum que bonum cano"),
        ("arma virumquene cano", "arma virum que ne cano"),
        ("arma virum=que=ne cano", "arma virum =que =ne cano"),
        ("arma virum-que cano", "arma virum -que cano"),
        ("arma virum =que cano", "arma virum =que cano"),
        ("arma virum -que cano", "arma virum -que cano"),
        ("arma=virumque cano", "arma =virum que cano"),
        ("itaque cano", "itaque cano"),
        ("arma itaque cano", "arma ita que cano"),
        ("arma sermoneque cano", "arma sermone que cano"),
        ("res publicane cano", "res publica ne cano"),
    ],
)
def test_the_tokens_are_the_words_of_the_analysis(latin, sentence, tokens):
    parse = latin.parse(sentence)
    assert (parse.count, " ".join(parse.tokens)) == (1, tokens)


@pytest.mark.parametrize(
    ("sentence", "status"),
    [
        ("armaque virum cano", "rejected"),
        ("arma virum ne cano", "rejected"),
        ("arma virum que cano", "unknown-word"),
        ("arma quevirum cano", "unknown-word"),
        ("arma virumarma cano", "unknown-word"),
    ],
)
def test_a_clitic_needs_its_host(latin, sentence, status):
    assert latin.parse(sentence).status == status


def test_a_clitic_after_the_second_word_is_rejected_and_moved(latin):
    parse = latin.parse("arma virum bonumque cano")
    found = explain(latin, parse, True)
    assert found.mendings[0][0].kind == "order"
    assert latin.parse(found.nearest).count and "que" in found.nearest


def test_a_word_that_another_analysis_cuts_is_one_leaf(latin):
    parse = latin.parse("sermone cano")
    assert parse.tokens == ("sermo", "ne", "cano")
    assert sorted(map(words, parse.analyses())) == [["sermo", "ne", "cano"], ["sermone", "cano"]]
    own = {analysis.tokens: analysis.tree.positions for analysis in parse.analyses(own_tokens=True)}
    assert own == {("sermo", "ne", "cano"): (0, 1, 2), ("sermone", "cano"): (0, 1)}


def test_the_unknown_word_is_the_written_one_unless_the_input_cuts_it(latin):
    for sentence, unknown in (("arma blorpque cano", "blorpque"), ("arma blorp=que cano", "blorp")):
        parse = latin.parse(sentence)
        assert [parse.tokens[position] for position in parse.unknown] == [unknown]


def test_a_host_is_guessed_only_if_no_cut_is_known():
    parser = wofp.loads(LATIN + 'guess "*": N')
    (known,) = parser.parse("arma virumque cano").analyses()
    assert not any(node.guessed for node in known.tree.walk())
    (guessed,) = parser.parse("arma blorpque cano").analyses()
    assert [node.word for node in guessed.tree.walk() if node.guessed] == ["blorp"]
    assert parser.parse("arma blorpque cano", guess=False).status == "unknown-word"


def test_a_host_may_have_affixes():
    parser = wofp.loads(
        'start S\nphrase S -> N C\nclitic "=que": C\n'
        'class noun: N\nstem vir: noun\nslot case on noun: "-um"\n'
    )
    assert [parser.parse(s).count for s in ("virumque", "vir-um=que", "virque")] == [1, 1, 0]


def test_proclitics_stack_and_take_the_capital():
    parser = wofp.loads(
        'start S\nphrase S -> C P N\nclitic "ve=": C\nclitic "be=": P\nword bait: N'
    )
    assert parser.parse("Vebebait").tokens == ("Ve", "be", "bait")
    assert [parser.parse(s).count for s in ("ve=be=bait", "ve= be= bait", "bevebait")] == [1, 1, 0]
    assert [order.sentence for order in Orders(parser, "Bevebait")] == ["Vebebait"]


def test_a_sign_between_plain_words_is_a_space_unless_it_is_a_word():
    grammar = "start S\nphrase S -> N Aux\nword Ana: N\nword je: Aux\n"
    assert wofp.loads(grammar).parse("Ana=je").tokens == ("Ana", "=je")
    assert [order.sentence for order in Orders(wofp.loads(grammar), "Ana=je")] == ["Ana je"]
    assert wofp.loads(grammar + 'word "=": Aux').parse("Ana=je").tokens == ("Ana", "=", "je")


def test_a_form_with_a_sign_is_no_clitic_unless_it_is_declared():
    grammar = 'start S\nphrase S -> N "=kin"\nword talo: N\n'
    assert wofp.loads(grammar).parse("talokin").status == "unknown-word"
    assert wofp.loads(grammar + 'clitic "=kin"').parse("talokin").count == 1


def test_orders_and_samples_write_a_clitic_onto_its_host(latin):
    orders = {order.sentence for order in Orders(latin, "Armaque virum cano.")}
    assert orders == {"Arma virumque cano.", "Virum armaque cano."}
    sentences = Sampler(latin, 1, 4).sentences()
    sample = [next(sentences) for _ in range(25)]
    assert any("que" in sentence for sentence in sample) and "=" not in "".join(sample)


def test_a_script_without_spaces():
    parser = wofp.loads(UNSPACED)
    assert parser.parse("子猫が魚を食べた。").tokens == ("子猫", "が", "魚", "を", "食べた", "。")
    assert parser.parse("すもももももも食べた").tokens == ("すもも", "も", "もも", "も", "食べた")
    assert parser.parse("子 猫が食べた").status == "rejected"
    unknown = parser.parse("子猫がパンを食べた")
    assert [unknown.tokens[position] for position in unknown.unknown] == ["パン"]
    assert wofp.loads(UNSPACED + 'guess "*": N').parse("子猫がパンを食べた").count == 1
    orders = {order.sentence for order in Orders(parser, "子猫が魚を食べた。")}
    assert "魚を子猫が食べた。" in orders and len(orders) == 4


def test_all_segmentations_share_one_chart():
    parser = wofp.loads("start S\ntokens unspaced\nphrase S -> W+\nword a, aa: W")
    parse = parser.parse("a" * 80)
    assert parse.count == 37889062373143906 and parse.edges < 20_000  # The 81st Fibonacci number


def test_a_file_s_own_tokens_are_kept(latin):
    given = [GivenToken("arma"), GivenToken("virumque", ("virum", "que")), GivenToken("cano")]
    assert latin.parse("", tokens=given).tokens == ("arma", "virum", "que", "cano")
    assert latin.parse("", tokens=["arma", "virum", "que", "cano"]).count == 1
    assert latin.parse("", tokens=["arma", "virumque", "cano"]).count == 1
    assert latin.parse("", tokens=["res publica", "cano"]).tokens == ("res publica", "cano")
    assert latin.parse("", tokens=["arma", ",,", "cano", "..."]).count == 1
    assert latin.parse("", tokens=["arma,blorp", "\u200b"]).tokens == ("arma,blorp",)
    whole = latin.parse("", tokens=[GivenToken("Itaque", ("Ita", "que")), "cano", "."])
    assert (whole.count, whole.tokens) == (1, ("Itaque", "cano", "."))


def test_fields_follow_the_segmentation_of_their_analysis():
    parser = wofp.loads(
        "start S\nrule S -> head:V N Q?\ntopology clause\nregion clause -> vf cl? rest\n"
        'word sermo, sermone: N in vf\nclitic "=ne": Q in cl\nword placet: V in rest'
    )
    analyses = parser.parse("sermone placet").analyses(own_tokens=True)
    assert sorted([(f.name, *f.positions) for f in analysis.fields] for analysis in analyses) == [
        [("vf", 0), ("cl", 1), ("rest", 2)],
        [("vf", 0), ("rest", 1)],
    ]


def test_the_limits_hold_for_all_segmentations_together(latin):
    parse = latin.parse("sermone " * 30 + "cano", max_edges=2000)
    assert parse.status == "limit" and parse.edges <= 2000


def test_the_turkish_capital_goes_with_its_word():
    parser = wofp.loads("start S\nrule S -> head:N A\nword ışık: N\nword iyi: A")
    assert {order.sentence for order in Orders(parser, "Işık iyi")} == {"Işık iyi", "İyi ışık"}
