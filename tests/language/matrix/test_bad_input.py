"""A faulty questionnaire gets a message with its line, and a sound one a grammar that loads."""

import random
import re

import pytest

import wofp
from tests.manual import ROOT
from tests.questionnaires import AUXILIARY, choices, feature, links, misjudged, parser, suffixes
from wofp.language import matrix
from wofp.workbench.checking import report

EXAMPLE = (ROOT / "examples" / "questionnaire" / "choices").read_text("utf-8")


def line_of(problem, text):
    return text.split("\n")[problem.place.line - 1]


@pytest.mark.parametrize(
    ("answers", "line", "code", "hint"),
    [
        ("", "version=22", "choices-version", "upload it"),
        ("", "version=new", "choices-version", "23 to 35"),
        ("", "word-order=sow", "unknown-choice", "did you mean `sov`"),
        ("", "verb1_valence=erg-abs", "unknown-choice", "intrans, trans"),
        ("", "noun1_det=perhaps", "unknown-choice", "obl, imp, opt"),
        ("", "noun1_supertypes=noun7", "undefined-choice", "`noun7`"),
        ("noun1_feat1_value=x", "noun1_feat1_name=colour", "undefined-choice", "`colour`"),
        (
            "person=1-2-3 noun1_feat1_name=person",
            "noun1_feat1_value=1st, 4th",
            "undefined-choice",
            "`4th`",
        ),
        ("gender1_name=m", "gender1_supertype1_name=x", "undefined-choice", "`x`"),
        ("verb-pc1_order=suffix", "verb-pc1_inputs=verb-pc9", "undefined-choice", "`verb-pc9`"),
        ("", "verb1_forbid1_others=verb-pc1", "undefined-choice", "`verb-pc1`"),
        ("", "noun1_supertypes=noun1", "choice-cycle", "noun1 -> noun1"),
        ("gender1_name=m", "gender1_supertype1_name=m", "choice-cycle", "m -> m"),
        ("verb-pc1_order=suffix", "verb-pc1_inputs=verb, verb-pc1", "choice-cycle", "own input"),
        ("verb-pc1_order=suffix", "verb-pc1_inputs=,", "unknown-choice", "lists nothing"),
        ("", "verb3_stem1_orth=x", "missing-choice", "`verb3_valence`"),
        (
            "person=1-2-3 noun1_feat2_value=2nd" + feature("noun1_feat1", "person", "1st"),
            "noun1_feat2_name=person",
            "contradictory-choice",
            "`person`",
        ),
    ],
)
def test_an_error_names_its_line(answers, line, code, hint):
    text = choices(answers, line.replace(" ", "~"))
    with pytest.raises(wofp.GrammarError) as raised:
        matrix.convert(text, "choices")
    (problem,) = raised.value.diagnostics
    assert (problem.code, line_of(problem, text)) == (code, line)
    assert hint in str(problem)


@pytest.mark.parametrize(
    ("answers", "named"),
    [
        ("front-matrix=single front-matrix-opt=none", "wh-questions"),
        ("poss-strat1_order=head-initial", "possession"),
        ("verb2_valence=trans,comps1", "clausal complements"),
        ("focus-pos=preverbal", "information structure"),
        (feature("verb1_feat1", "evidential", "direct"), "evidentials"),
        (suffixes("verb-pc1", "verb", ("a",)) + "verb-pc1_lrt1_valchg1_operation=x", "valence"),
        ("colour=blue", "`colour=blue`"),
        ("version=36", "newer"),
        ("cs1_np=on cs1_pat=a cs1_csap1_pat=fr1 fr1_name=rules", "coordinated phrases"),
        ("perimper=sure", "counts as `on`"),
        ("noun1_feat1_name=gender", "`noun1_feat1_value` has no answer"),
        ("noun1_stem2_pred=x", "`noun1_stem2` is left out"),
        (feature("noun1_feat1", "gender", "m"), "no values of `gender`"),
        ("perimper=on" + feature("verb1_feat1", "aspect", "perfective", "it"), "disregarded"),
        ("noun2_stem1_orth=a.b", "never be read"),
    ],
)
def test_what_is_left_out_is_named_and_the_rest_converts(answers, named):
    grammar, _, (warning,) = matrix.convert(choices(answers))
    assert named in warning.message
    assert warning.place.line
    assert wofp.loads(grammar).parse("S I").count == 1


@pytest.mark.parametrize(
    "name", ['a"b', "a\\", "#x", "x:~N~start~Y", "$x", "?x", "[", "gloss", "N", "no", "«a", "a.V"]
)
def test_names_and_spellings_stay_text(name, tmp_path):
    orth = name.replace("~", "")
    answers = (
        f"punctuation-chars=keep-all language={name} noun1_name={name} verb1_name={name}",
        f"gender1_name={name} gender2_name=a gender3_name=b noun1_stem1_pred={name}",
        f"gender2_supertype1_name={name} gender3_supertype1_name={name} noun1_stem1_orth={orth}",
        f"feature1_name={name} feature1_value1_name={name}-{'long' * 30}",
        feature("noun1_feat1", "gender", name),
        suffixes("verb-pc1", "verb1", (orth, (name, f"{name}-{'long' * 30}")), ("z",)),
        f"verb-pc1_name={name} verb-pc1_lrt1_name={name}",
    )
    language = parser(*answers)
    assert misjudged(language, f"{orth} I{orth} | *{orth} I{orth}{orth}") == []
    assert links(language, f"{orth} I") == {
        frozenset([f"_i_v ARG1 {name.lower().replace('~', ' ')}"])
    }
    (tmp_path / "g.wog").write_text(matrix.convert(choices(*answers)).grammar, "utf-8")
    assert report(str(tmp_path / "g.wog"))[1] == []


RICH = choices(
    AUXILIARY,
    "q-inv=on q-inv-verb=aux adv-neg=on neg-adv-orth=N neg-mod=v neg-order=after",
    "case-marking=split-n adp1_orth=P adp1_order=after" + feature("adp1_feat1", "case", "erg"),
    "adj1_mod=both adj1_predcop=opt adj1_stem1_orth=A cop1_stem1_orth=B noun2_supertypes=noun1",
    "cs1_n=on cs1_pat=poly cs1_mark=affix cs1_orth=C cs1_order=after",
    suffixes("verb-pc1", "verb", ("a", ("argument~structure", "s_case")), obligatory=True),
    suffixes("verb-pc2", "verb-pc1_lrt1", ("b", ("OPT", "minus", "subj"))),
    "verb-pc2_require1_others=verb1",
)


def mutated(text, chance):
    """The text with lines lost, and with keys and values that stand elsewhere or nowhere."""
    lines = text.split("\n")
    pieces = [*re.findall(r"[^=\s]+", EXAMPLE + RICH), *'"\\,=-_ \x00ж', "9" * 30, "none", "a b"]
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(lines))
        key, _, value = lines[at].partition("=")
        piece = chance.choice(pieces)
        lines[at] = chance.choice(["", f"{key}={piece}", f"{piece}={value}", lines[at] + piece])
    return "\n".join(lines)


@pytest.mark.parametrize("text", [EXAMPLE, RICH], ids=["example", "rich"])
def test_damage_gives_a_located_error_or_a_grammar_that_loads(text, seeds=range(40)):
    outcomes = set()
    for seed in seeds:
        damaged = mutated(text, random.Random(seed))
        try:
            conversion = matrix.convert(damaged, "choices")
        except wofp.GrammarError as error:
            problems = error.diagnostics
            outcomes.add("refused")
        else:
            problems = conversion.warnings
            assert wofp.loads(conversion.grammar).parse("S I ev geldi").status, seed
            outcomes.add("converted")
        assert all(each.place.file == "choices" and each.place.line for each in problems), seed
    assert outcomes == {"refused", "converted"}
