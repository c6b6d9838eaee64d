"""Each order of a subject `S`, an object `O`, a verb `V` and an auxiliary `X`."""

import pytest

from tests.questionnaires import AUXILIARY, CASES, links, misjudged, orders, parser

ALL = "SVO SOV VSO VOS OSV OVS"


@pytest.mark.parametrize(
    ("order", "expected"),
    [
        *((order.lower(), order) for order in ALL.split()),
        ("v-initial", "VSO VOS"),
        ("v-final", "SOV OSV"),
        ("v2", "SVO OVS"),
        ("free", ALL),
    ],
)
def test_basic_order(order, expected):
    assert orders(parser(CASES, f"word-order={order}"), "SVO") == set(expected.split())


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ("svo vp after", "SVOX"),
        ("svo v after", "SVXO"),
        ("svo s after", "SVOX"),
        ("sov vp before", "SXOV"),
        ("sov v before", "SOXV"),
        ("sov s before", "XSOV"),
        ("vos v before", "XVOS"),
        ("ovs vp before", "XOVS"),
        ("vso vp before", "XSVO"),
        ("vso vp after", "VOXS"),
        ("vso v before", "XVSO"),
        ("osv vp after", "OVSX"),
        ("osv vp before", "SXOV"),
        ("osv v after", "OSVX"),
        ("v-final vp after", "SOVX"),
        ("v-final v before", "SOXV OSXV"),
        ("free vp after", "SOVX SVOX OVSX VOSX OVXS VOXS"),
        ("free v after", "SOVX OSVX SVXO OVXS VXSO VXOS"),
        ("v2 vp either", "SXOV SXVO OVXS VOXS"),
        ("v2 v either", "SXOV SXVO OXSV OXVS VXSO VXOS"),
    ],
)
def test_auxiliary(answers, expected):
    order, complement, side = answers.split()
    answers = f"word-order={order} aux-comp={complement} aux-comp-order={side} multiple-aux=yes"
    language = parser(CASES, AUXILIARY, answers)
    assert orders(language, "SVOX") == set(expected.split())
    assert links(language, " ".join(expected[:4])) == {
        frozenset(["_v_v ARG1 _s_n", "_v_v ARG2 _o_n"])
    }


def test_a_single_auxiliary_in_a_free_order_needs_no_cluster():
    language = parser(CASES, AUXILIARY, "word-order=free aux-comp=v multiple-aux=no")
    assert misjudged(language, "X S O V | O X S V | *V S O X | *S O X X V") == []


@pytest.mark.parametrize(
    ("answers", "sentences"),
    [
        ("q-inv-verb=aux", "X S V O | S X V O | *V S O | *X V S O | *X X S I"),
        ("q-inv-verb=main", "V S O | I S | *X S V O | *S X V S | *V O S"),
        ("q-inv-verb=aux aux-comp=v", "X S V O | *X S O V | *X V S O"),
        ("q-inv-verb=main-aux word-order=v2", "V S O | S V O | X S V O | *S O V"),
    ],
)
def test_inversion(answers, sentences):
    language = parser(CASES, AUXILIARY, "q-inv=on", answers)
    assert misjudged(language, sentences) == []
    meaning = next(language.parse(sentences.split("|")[0]).analyses()).meaning
    assert [node.properties.get("sf") for node in meaning.nodes if node.id == meaning.top] == [
        "question"
    ]


@pytest.mark.parametrize(
    ("side", "expected"), [("before", "QSVO"), ("after", "SVOQ"), ("second", "SQVO")]
)
def test_question_particle(side, expected):
    language = parser(CASES, f"q-part=on q-part-order={side} q-part-orth=Q")
    assert orders(language, "SVOQ") == {expected}


def test_determiners_adjectives_and_adverbs():
    language = parser(
        "has-dets=yes noun-det-order=noun-det noun1_det=obl det1_stem1_orth=D",
        "adj1_mod=attr adj1_modpos=either adj1_stem1_orth=A adv1_stem1_orth=B",
    )
    assert orders(language, "SDAI") == {"SADI", "ASDI"}
    assert orders(language, "SDBI") == {"BSDI", "SDBI", "SDIB"}
    assert misjudged(language, "*S I | *O D I") == []
