"""What each kind of choice means."""

import pytest

from tests.questionnaires import AUXILIARY, CASES, feature, links, misjudged, parser, suffixes

PLUS = ("negation", "plus", "verb")
NEGATIVE_AUXILIARY = (
    AUXILIARY
    + "aux1_sem=add-pred aux1_stem1_pred=neg_rel"
    + feature("aux1_feat1", "negation", "plus")
)
ADVERB = "neg-mod-orth=N neg-mod=vp neg-mod-order=after"


@pytest.mark.parametrize(
    ("answers", "sentences"),
    [
        ("adv-neg=on neg-adv-orth=N neg-mod=s neg-order=before", "N S V O | S I | *S N V O"),
        ("adv-neg=on neg-adv-orth=N neg-mod=vp neg-order=after", "S V O N | *S V N O | *S N I"),
        ("adv-neg=on neg-adv-orth=N neg-mod=v neg-order=either", "S V N O | S N V O | *S V O N"),
        (AUXILIARY + "adv-neg=on neg-adv-orth=N neg-mod=v neg-order=after", "S X N I | *S N X I"),
        (
            AUXILIARY + "comp-neg=on comp-neg-orth=N comp-neg-head=v comp-neg-order=before",
            "S V N O | S X N V O | S V O | *S V O N | *S X V N O",
        ),
        (
            "word-order=sov comp-neg=on comp-neg-orth=N comp-neg-head=v comp-neg-order=after",
            "S N O V | *S O N V | *N S O V",
        ),
        (suffixes("verb-pc1", "verb", ("n", PLUS)), "S In | S I"),
        (AUXILIARY + suffixes("verb-pc1", "aux", ("n", PLUS)), "S Xn I | *S In"),
        (NEGATIVE_AUXILIARY + "neg-aux=on", "S X I | S I"),
        (
            f"neg-exp=2 bineg-type=head-mod {ADVERB} {NEGATIVE_AUXILIARY}",
            "S X V O N | S V O | *S X V O | *S V O N",
        ),
        (
            f"neg-exp=2 bineg-type=head-comp comp-neg-orth=N {NEGATIVE_AUXILIARY}",
            "S X N I | S I | *S X I | *S I N",
        ),
        (
            f"neg-exp=2 bineg-type=infl-mod {ADVERB}" + suffixes("verb-pc1", "verb", ("n", PLUS)),
            "S In N | S I | *S In | *S I N | *S In N N",
        ),
        (
            f"neg-exp=2 bineg-type=comp-mod comp-neg-orth=M comp-neg-head=v {ADVERB} neg-mod=v",
            "S V N M O | S V O | *S V M O | *S V N O",
        ),
        (
            "neg-exp=2 bineg-type=mod-mod neg1-mod-orth=M neg1-mod=vp neg1-mod-order=after"
            " neg2-mod-orth=N neg2-mod=vp neg2-mod-order=before",
            "S N V O M | S V O | *S N V O | *S V O M",
        ),
        (
            f"neg-exp=2 bineg-type=comp-comp comp-neg1-orth=M comp-neg2-orth=N {AUXILIARY}",
            "S X M V N O | S X V O | *S X M V O | *S V N O",
        ),
        (
            f"neg-exp=2 bineg-type=infl-infl neg1b-neg2b=on {AUXILIARY} nf-subform1_name=plain"
            " aux1_compfeature1_value=plain"
            + suffixes("verb-pc1", "aux", ("n", PLUS))
            + suffixes(
                "verb-pc2",
                "iverb",
                ("m", ("form", "negform")),
                ("", ("form", "plain,~finite")),
                obligatory=True,
            ),
            "S Xn Im | S X I | *S Xn I | *S X Im",
        ),
    ],
)
def test_negation(answers, sentences):
    language = parser(CASES, answers)
    assert misjudged(language, sentences) == []
    for meaning in links(language, sentences.split("|")[0]):
        assert [link[:-4] for link in meaning if link.startswith("neg")] == ["neg ARG1 "]
        assert any(link.endswith("ARG1 _s_n") for link in meaning)


AND = "cs1_mark=word cs1_orth=C cs1_order=before"


@pytest.mark.parametrize(
    ("answers", "sentences"),
    [
        ("cs1_np=on cs1_pat=mono", "S O C S I | S C O C S I | *S O I | *C S O I | *S I C I"),
        ("cs1_np=on cs1_pat=poly", "S C O C S I | *S O C S I"),
        ("cs1_np=on cs1_pat=omni", "C S C O C S I | *S C O I | *C S I"),
        ("cs1_np=on cs1_pat=a", "S O S I | *S I I"),
        ("cs1_n=on cs1_pat=omni cs1_order=after cs1_mark=affix", "SC OC I | *S C O C I | *S OC I"),
        ("cs1_vp=on cs1_pat=mono", "S I C V O | *S I C O I | *S C O I"),
        ("cs1_vp=on cs1_pat=mono word-order=free", "I C I S | *I S C I"),
        ("cs1_s=on cs1_pat=mono word-order=v2", "S I C O I | *S I C I O | *S I I O C O I"),
        ("cs1_vp=on cs1_pat=mono word-order=v2", "S I C V O"),
        ("cs1_s=on cs1_pat=mono cs1_order=after", "S I O I C | *S I C O I"),
    ],
)
def test_coordination(answers, sentences):
    assert misjudged(parser(AND, answers), sentences) == []


@pytest.mark.parametrize("order", ["svo", "sov", "vso", "vos", "osv", "ovs"])
@pytest.mark.parametrize("side", ["before", "after"])
def test_coordinated_clauses_keep_their_order(order, side):
    language = parser(CASES, AND, f"word-order={order} cs1_s=on cs1_pat=omni cs1_order={side}")
    good, bad = (" ".join(each.upper()) for each in (order, order[::-1]))
    frame = "C {} C {}" if side == "before" else "{} C {} C"
    assert misjudged(language, f"{frame.format(good, good)} | *{frame.format(good, bad)}") == []


@pytest.mark.parametrize(
    ("pattern", "sentence"), [("mono", "S I C V O"), ("omni", "S C I C V O"), ("a", "S I V O")]
)
def test_coordinated_verb_phrases_share_their_subject(pattern, sentence):
    expected = "_i_v ARG1 _s_n, _v_v ARG1 _s_n, _v_v ARG2 _o_n, and ARG1 _i_v, and ARG2 _v_v"
    language = parser(AND, f"cs1_vp=on cs1_pat={pattern}")
    assert links(language, sentence) == {frozenset(expected.split(", "))}


def test_values_unify_if_they_have_a_common_subtype():
    language = parser(
        "number1_name=sg number2_name=nonsg number3_name=du number3_supertype1_name=nonsg",
        "number4_name=pl number4_supertype1_name=nonsg",
        feature("noun1_feat1", "number", "du") + feature("noun2_feat1", "number", "sg"),
        suffixes("verb-pc1", "verb", *((n, ("number", n, "subj")) for n in ("nonsg", "pl"))),
    )
    assert misjudged(language, "S Inonsg | *S Ipl | *O Inonsg | O I") == []


def test_inclusive_and_exclusive():
    language = parser(
        "number1_name=sg number2_name=pl person=1-2-3 first-person=incl-excl incl-excl-number=pl",
        feature("noun1_feat1", "pernum", "1pl_incl") + feature("noun2_feat1", "pernum", "2pl"),
        suffixes("verb-pc1", "verb", *((n, ("pernum", n, "subj")) for n in ("1st", "pl", "2sg"))),
    )
    assert misjudged(language, "S I1st | S Ipl | O Ipl | *O I1st | *O I2sg") == []


def test_an_auxiliary_without_a_predicate_has_the_tense_of_its_verb():
    answers = (
        "tense-definition=choose past=on present=on future=on nonpast=on"
        + feature("aux1_feat1", "tense", "nonpast")
        + suffixes("verb-pc1", "iverb", *((t, ("tense", t)) for t in ("past", "future")))
    )
    assert misjudged(parser(AUXILIARY, answers), "S X Ifuture | *S X Ipast") == []
    own = "aux1_sem=add-pred aux1_stem1_pred=_x_v_rel"
    assert links(parser(AUXILIARY, answers, own), "S X Ipast") == {
        frozenset(["_x_v ARG1 _i_v", "_i_v ARG1 _s_n"])
    }


@pytest.mark.parametrize(
    ("answers", "sentences"),
    [
        ("aux1_subj=np-comp-case", "S X I | *O X I"),
        ("aux1_subj=np", "S X I | O X I"),
        ("aux1_subj=np-aux-case aux1_subj_case=acc", "*S X I | O X I"),
    ],
)
def test_the_subject_of_an_auxiliary(answers, sentences):
    assert misjudged(parser(CASES, AUXILIARY, answers), sentences) == []


@pytest.mark.parametrize(
    ("answers", "sentences"),
    [
        ("", "S V O P | *S V O | *S P V O P | *S V O P P"),
        ("adp1_opt=on", "S V O P | S V O | *S P V O"),
        (
            suffixes("noun-pc1", "noun", *((c, ("case", c)) for c in ("nom", "acc")), obligatory=1),
            "Snom V O P | Snom V Oacc | *Snom V O | *Snom V Oacc P | *S V O P",
        ),
    ],
)
def test_case_adpositions(answers, sentences):
    language = parser(
        "case-marking=nom-acc verb1_valence=nom verb2_valence=nom-acc adp1_orth=P adp1_order=after",
        feature("adp1_feat1", "case", "acc"),
        answers,
    )
    assert misjudged(language, sentences) == []
    assert links(language, sentences.split("|")[0]) == {
        frozenset(["_v_v ARG1 _s_n", "_v_v ARG2 _o_n"])
    }


def test_an_affix_chooses_the_valence():
    patterns = [(o, ("argument~structure", v)) for o, v in (("a", "nom-acc"), ("e", "erg-abs"))]
    language = parser(
        "case-marking=split-v",
        suffixes("noun-pc1", "noun", *((c[0], ("case", c)) for c in ("nom", "erg")), obligatory=1),
        suffixes("noun-pc2", "noun", ("c", ("case", "acc,~abs")), obligatory=1),
        suffixes("verb-pc1", "verb", *patterns, obligatory=True),
    )
    assert misjudged(language, "Sn Va Oc | Se Ve Oc | *Se Va Oc | *Sn Ia") == []


def test_direct_and_inverse():
    language = parser(
        "person=1-2-3 verb2_valence=trans,dirinv scale-equal=direct",
        feature("scale1_feat1", "person", "1st,~2nd") + feature("scale2_feat1", "person", "3rd"),
        feature("noun1_feat1", "person", "1st") + feature("noun2_feat1", "person", "3rd"),
        suffixes("verb-pc1", "tverb", *((d, ("direction", d)) for d in ("dir", "inv"))),
        suffixes("verb-pc2", "verb-pc1", ("1", ("person", "1st", "higher"))),
    )
    sentences = "S Vdir O | O Vinv S | O Vdir O | *S Vinv O | *O Vdir S | *O Vinv O"
    assert misjudged(language, sentences + "| O Vinv1 S | *O Vdir1 O") == []


@pytest.mark.parametrize(
    ("answers", "sentences"),
    [
        ("subj-drop=subj-drop-all", "I | V O | *S V"),
        ("obj-drop=obj-drop-all", "S V | *V O | *S I O"),
        ("subj-drop=subj-drop-lex" + feature("verb1_feat1", "OPT", "minus", "subj"), "V O | *I"),
        (
            "subj-drop=subj-drop-all subj-con=subj-con-some perimper=on"
            + feature("context1_feat1", "aspect", "perfective", "verb")
            + feature("verb1_feat1", "aspect", "imperfective", "verb"),
            "V O | S I | *I",
        ),
        (
            "obj-drop=obj-drop-all obj-mark-drop=obj-mark-drop-req"
            " obj-mark-no-drop=obj-mark-no-drop-not"
            + suffixes(
                "verb-pc1", "tverb", ("o", ("overt-arg", "not-permitted", "obj")), obligatory=True
            ),
            "S Vo | S V O | *S V | *S Vo O",
        ),
        (f"{AUXILIARY} aux-comp=v subj-drop=subj-drop-all obj-drop=obj-drop-all", "X V | *X"),
    ],
)
def test_dropped_arguments(answers, sentences):
    assert misjudged(parser(CASES, answers), sentences) == []


@pytest.mark.parametrize(
    ("answers", "sentences"),
    [
        ("adj1_mod=attr adj1_modpos=before", "S A A I | *A S I | *S A | *S B A"),
        ("adj1_mod=attr adj1_modpos=after adj1_modunique=on", "A S I | *A A S I"),
        ("adj1_mod=pred adj1_predcop=obl", "S B A | *S A | *S A I"),
        ("adj1_mod=both adj1_predcop=imp word-order=v2", "S A | *S B A | S A I"),
        (
            "adj1_mod=pred adj1_predcop=opt gender1_name=m gender2_name=f"
            + feature("adj1_feat1", "gender", "f", "xarg")
            + feature("noun2_feat1", "gender", "m"),
            "S A | S B A | *O A | *O B A",
        ),
        (
            "adj1_mod=pred adj1_predcop=obl feature1_name=length feature1_new=no"
            " feature1_existing=bool feature1_cat=both"
            + feature("cop1_feat1", "length", "+", "comp")
            + suffixes("adj-pc1", "adj", ("l", ("length", "+")), ("s", ("length", "-"))),
            "S B Al | *S B As",
        ),
        (
            "adj1_mod=none adj-pc1_switching=on adj-pc1_lrt1_mod=attr adj-pc1_lrt1_modpos=after"
            " adj-pc1_lrt2_mod=pred adj-pc1_lrt2_predcop=on"
            + suffixes("adj-pc1", "adj1", ("e",), ("",), obligatory=True),
            "Ae S I | S B A | *S Ae I | *A S I | *S A | *S B Ae",
        ),
        (
            suffixes("noun-pc1", "noun")
            + "noun-pc1_is-lrt1_lri1_orth=a noun-pc1_is-lrt1_lri1_pred=a adj1_mod=attr",
            "Sa I | *S Ia",
        ),
    ],
)
def test_adjectives(answers, sentences):
    language = parser("adj1_stem1_orth=A adj1_stem1_pred=a cop1_stem1_orth=B", answers)
    assert misjudged(language, sentences) == []
    (meaning,) = links(language, sentences.split("|")[0])
    assert "a ARG1 _s_n" in meaning


@pytest.mark.parametrize(
    ("answers", "sentences"),
    [
        ("", "S I | S Ia | S Ib | S Iab | S Ic | *S Iba | *S Iac"),
        ("verb-pc1_obligatory=on", "S Ia | S Iab | *S I | *S Ib | *S Ic"),
        ("verb-pc2_obligatory=on verb-pc3_obligatory=on", "S Ib | S Ic | *S I | *S Ia"),
        ("verb-pc1_require1_others=verb-pc2", "S Iab | S Ib | *S Ia"),
        ("verb-pc2_lrt1_forbid1_others=verb-pc1_lrt1", "S Ia | S Ib | *S Iab"),
        ("verb1_require1_others=verb-pc2 verb1_require2_others=verb-pc3", "S Ib | S Ic | *S Ia"),
        (
            "verb1_bipartitepc=verb-pc2 verb1_bistem1_orth=J verb1_bistem1_aff=k",
            "S Jak | S Jk | *S J | *S Ik",
        ),
    ],
)
def test_position_classes(answers, sentences):
    language = parser(
        suffixes("verb-pc1", "verb", ("a",)) + suffixes("verb-pc2", "verb-pc1", ("b",)),
        suffixes("verb-pc3", "verb", ("c",)),
        answers,
    )
    assert misjudged(language, sentences) == []


@pytest.mark.parametrize(
    ("answers", "sentences"),
    [
        ("", "s i. | S,I | *S-I"),
        ("punctuation-chars=discard-all", "S-I"),
        ("punctuation-chars=keep-all", "S I | *S I."),
        ("punctuation-chars=keep-list punctuation-chars-list=,", "S-I | *S,I"),
        ("version=24 punctuation-chars=,;", "S-I | *S,I"),
    ],
)
def test_punctuation_and_capitals(answers, sentences):
    assert misjudged(parser(answers), sentences) == []
