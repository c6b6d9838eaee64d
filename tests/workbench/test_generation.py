"""Generation from graphs: complete, sound, cheapest first, and clear about what it cannot say."""

import json

import pytest
from click.testing import CliRunner

import wofp
from tests.grammars.orders import satos_eighteen
from tests.workbench.enumeration import compare_with_enumeration
from wofp.cli.main import cli
from wofp.workbench.generation import generating

NOUN = "paradigm noun(stem): stem: N"
SATO = "Ein Buch haben die Eltern dem Sohn gegeben"


@pytest.fixture(scope="module")
def fragments():
    return {name: wofp.load(name) for name in ("german-v2", "dutch", "english")}


def texts(generation):
    return [each.sentence for each in generation.sentences]


def meaning(parser, sentence):
    return next(parser.parse(sentence).analyses()).meaning


def run(*arguments, text=None):
    return CliRunner().invoke(cli, arguments, input=text)


def test_the_paraphrases_are_satos_eighteen(fragments):
    generation = fragments["german-v2"].paraphrase(SATO)
    found = [each.casefold() for each in texts(generation)]
    assert sorted(found) == sorted(each.casefold().rstrip(".") for each in satos_eighteen())
    assert (generation.status, generation.complete, generation.exact) == ("generated", True, True)


def test_fewer_sentences_are_the_first_of_all(fragments):
    parser = fragments["german-v2"]
    few = parser.paraphrase(SATO, n=5)
    assert (few.sentences, few.complete) == (parser.paraphrase(SATO).sentences[:5], False)


@pytest.mark.parametrize("seed", range(8))
def test_the_list_is_what_enumeration_finds(seed):
    compare_with_enumeration(seed, longest=3)


@pytest.mark.parametrize(
    ("source", "target", "sentence", "translation"),
    [
        ("english", "dutch", "I have a dog.", "Ik heb een hond."),
        ("english", "german-v2", "Has John rung Mary up?", "Hat Hans Maria angerufen?"),
        ("english", "german-v2", "They are playing in the park.", "Sie spielen im Park."),
        ("english", "dutch", "My sister's car is red.", "De auto van mijn zus is rood."),
        ("dutch", "english", "Waar woon jij?", "Where do you live?"),
        ("dutch", "english", "Zij zingt en danst.", "She sings and dances."),
        ("german-v2", "english", "Er will nicht schlafen.", "He wants to not sleep."),
        ("german-v2", "dutch", "Er hilft dem Sohn.", "Hij helpt de zoon."),
    ],
)
def test_translation(fragments, source, target, sentence, translation):
    assert translation in texts(fragments[source].paraphrase(sentence, to=fragments[target]))


def test_a_property_that_is_left_out_varies(fragments):
    parser = fragments["english"]
    graph = meaning(parser, "The dog sleeps.")
    nodes = [n._replace(properties={}) if n.predicate == "dog" else n for n in graph.nodes]
    generation = parser.generate(graph._replace(nodes=tuple(nodes)))
    assert texts(generation)[:2] in (
        ["The dog sleeps.", "The dogs sleep."],
        ["The dogs sleep.", "The dog sleeps."],
    )
    assert not generation.exact


def test_affixes_are_chosen_and_sounds_changed():
    parser = wofp.load("examples/turkish.wog")
    assert set(texts(parser.paraphrase("Çocuklar kitabımı okumadı."))) == {
        f"{words} {verb}."
        for words in ("Çocuklar kitabımı", "Kitabımı çocuklar")
        for verb in ("okumadı", "okumadılar")
    }


def test_a_clitic_is_written_onto_its_host():
    parser = wofp.loads("""
        start NP
        rule NP -> head:N conj:Conj conjunct:NP where head < conjunct, first(conjunct) << conj
        rule NP -> head:N A?
        clitic "=que": Conj
        word arma, virum: N
        word bonum: A
    """)
    found = texts(parser.paraphrase("arma virumque bonum"))
    assert sorted(found) == ["arma bonumque virum", "arma virumque bonum"]


def test_a_relative_pronoun_stands_for_its_antecedent_and_is_carried_up():
    parser = wofp.loads("""
        start NP[wh=no]
        store stored carries wh
        rule S -> head:V subj:NP! obj:NP!
        phrase relative: NP[wh=no] -> head:N rel:S where no rel - rel[wh=rel]
        frame affects: subj:NP[] as agent, obj:NP[] as patient
        order t: choose w from args[wh=rel], store w, place stored, stored < situ, situ < self
        word sees: V is t takes affects
        word dog: N
        word Kim: NP[wh=no]
        word which, that: NP[wh=rel]
        meaning rule relative: antecedent = head, rel as adj
        meaning NP[wh=rel]: self = antecedent
    """)
    found = texts(parser.paraphrase("dog which Kim sees"))
    assert sorted(found) == ["dog that Kim sees", "dog which Kim sees"]


def test_an_auxiliary_can_be_the_sister_of_its_verb():
    parser = wofp.loads("""
        start S
        rule S -> aux:Aux head:V subj:NP! comp:VP! where subj < aux < head
        frame acts: subj:NP[] as agent
        frame helps: subj:NP[], comp:VP[], comp.subj = subj
        word has: Aux takes helps means nothing, [perfect=yes]
        word slept: V takes acts
        word Kim: NP
    """)
    assert texts(parser.paraphrase("Kim has slept")) == ["Kim has slept"]


def test_a_mark_that_a_rule_needs_is_written():
    parser = wofp.loads("""
        start S
        ignore ","
        phrase S -> head:V voc:N where voc after ","
        word come: V
        word Kim: N
    """)
    assert texts(parser.paraphrase("come, Kim")) == ["come, Kim"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"book"', '"bok"', "no word or rule expresses node 2 `bok`; did you mean `book`?"),
        ('"theme"', '"goal"', "the link `goal` from node 7 `give` to node 2 `book`"),
        ('"present"', '"remote"', "node 7 `give` with tense=remote"),
        ('"statement"', '"wish"', "node 7 `give` with sf=wish"),
    ],
)
def test_what_cannot_be_expressed_is_named(fragments, old, new, message):
    graph = json.dumps(meaning(fragments["german-v2"], SATO).record()).replace(old, new)
    generation = fragments["german-v2"].generate(graph)
    assert generation.status == "inexpressible"
    assert message in generation.reasons[0].message


def test_a_missing_argument_is_named(fragments):
    graph = meaning(fragments["english"], "John loves Mary.")
    graph = graph._replace(nodes=graph.nodes[:2], links=graph.links[:1])
    (reason,) = fragments["english"].generate(graph).reasons
    assert (reason.node, "without a link `patient`" in reason.message) == (2, True)


def test_a_limit_keeps_what_was_found():
    parser = wofp.loads(
        "start S\nrule S -> head:V A*\nword v: V\nword a, b, c, d, e, f, g, h, i: A"
    )
    generation = parser.paraphrase("v a b c d e f g h i", n=0, timeout=0.5)
    assert (generation.status, generation.limit) == ("limit", "more than 0.5 seconds")
    assert not generation.complete


def test_the_time_limit_covers_indexing(monkeypatch):
    nouns = ", ".join(f"n{number}" for number in range(3000))
    parser = wofp.loads(f"start S\nrule S -> head:V N\nword v: V\nlemma {nouns}: noun\n" + NOUN)
    graph = meaning(parser, "v n7")
    with monkeypatch.context() as patch:
        patch.setattr(generating, "Realiser", lambda *_: pytest.fail("the index was finished"))
        assert parser.generate(graph, timeout=1e-9).limit == "more than 1e-09 seconds"
    assert sorted(texts(parser.generate(graph))) == ["n7 v", "v n7"]


def test_other_punctuation_is_no_other_sentence():
    parser = wofp.loads("""
        start S
        ignore "," "!"
        rule S -> head:V subj:N where subj < head
        order plain: subj < self
        order after-comma: self after ","
        order after-cry: self after "!"
        word says: V is after-cry | plain | after-comma
        word Kim: N
    """)
    assert texts(parser.paraphrase("Kim says")) == ["Kim says"]


def test_a_graph_with_a_loose_link_is_refused(fragments):
    graph = wofp.Meaning(1, (wofp.MeaningNode(1, "sleep"),), (wofp.Link(1, 2, "agent"),))
    with pytest.raises(wofp.WofpError, match="the end 2"):
        fragments["english"].generate(graph)


@pytest.mark.parametrize("form", ["json", "yaml", "penman", "dmrs"])
def test_generate_reads_what_parse_writes(form):
    graph = run("parse", "-g", "english", "-f", form, "The dog slept because of Mary.").stdout
    result = run("generate", "-g", "dutch", "--meaning", "-", "-f", "json", text=graph)
    assert result.exit_code == 0, result.output
    best = {"sentence": "De hond sliep vanwege Marie.", "cost": 0}
    assert best in json.loads(result.stdout)["sentences"]


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["paraphrase", "-g", "english", "Sleeps John."], 1, "no analysis"),
        (["paraphrase", "-g", "english", "Blorp sleeps."], 1, "Not in the lexicon: Blorp"),
        (["paraphrase", "-g", "english", "--analysis", "3", "John sleeps."], 2, "no analysis 3"),
        (["paraphrase", "-g", "english", "--max-edges", "40", "John sleeps."], 3, "40 edges"),
        (["generate", "-g", "english", "-n", "0"], 2, "needs --meaning"),
        (["generate", "-g", "english", "--meaning", "-", "--seed", "1"], 2, "is for sampling"),
    ],
)
def test_exit_codes(arguments, code, message):
    result = run(*arguments)
    assert (result.exit_code, message in result.stderr) == (code, True), result.output


@pytest.mark.parametrize("phrase", ["an apple", "a red apple", "an old dog", "a dog"])
def test_english_chooses_between_a_and_an(fragments, phrase):
    generation = fragments["english"].paraphrase(f"I see {phrase}.", n=0)
    found = [each.sentence for each in generation.sentences]
    assert found == [f"I see {phrase}.", f"I do see {phrase}."]
