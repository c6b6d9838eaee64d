"""What the page is told, without a server."""

import json
import random
import re
from xml.etree import ElementTree

import pytest

from tests.web.serving import AMBIGUOUS, GRAMMAR, MARKUP, SUITE, TYPES
from wofp.errors import WofpError
from wofp.render.serial import to_json
from wofp.suites.batch import GrammarSource
from wofp.suites.outcomes import Trial
from wofp.web.answers import TOPICS, Answers
from wofp.web.assets import ASSETS, PAGE
from wofp.web.queries import BadQuery, Query, read_query
from wofp.web.settings import Served


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("answers")
    for name, text in {"grammar.wog": GRAMMAR, "types.wog": TYPES, "suite.txt": SUITE}.items():
        (folder / name).write_text(text)
    source = GrammarSource(str(folder / "grammar.wog"))
    return Served(source, Trial(max_edges=20_000), str(folder / "suite.txt"))


@pytest.fixture(scope="module")
def answers(served):
    return Answers(served, lambda share: None)


def labels(svg):
    texts = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    return [(text.get("data-node"), text.text) for text in texts]


def test_each_label_of_the_tree_leads_to_its_node(answers):
    analysis = answers.parse(Query(AMBIGUOUS, rank=9))["analysis"]
    nodes = analysis["nodes"]
    assert (analysis["rank"], analysis["count"], analysis["standing"]) == (2, "2", "cost 1")
    numbered = [(int(number), text) for number, text in labels(analysis["tree"]) if number]
    assert numbered == [(number, node["category"]) for number, node in enumerate(nodes)]
    (phrase,) = (node for node in nodes if node["text"] == "dogs with stars")
    assert (phrase["features"], phrase["words"]) == ({"num": "pl"}, [2, 3, 4])
    assert "".join(nodes[0]["source"]["line"]).endswith("obj:NP\n    adj:PP*")


def test_markup_in_a_word_stays_text(answers):
    analysis = answers.parse(Query(f"Kim sees {MARKUP}"))["analysis"]
    assert (None, MARKUP) in labels(analysis["tree"])
    assert MARKUP in dict.fromkeys(text for _, text in labels(analysis["meaning"]))


def test_a_reason_has_its_words_its_line_and_a_mended_sentence(answers):
    explanation = answers.explain(Query("Kim see dogs."))
    reason = explanation["mendings"][0]["reasons"][0]
    assert reason["kind"] == "feature" and 1 in reason["words"]
    assert "rule clause" in "".join(reason["source"]["line"])
    assert answers.parse(Query("Kim sees dgos."))["verdict"] == "not in the lexicon: dgos"
    (mended,) = answers.explain(Query("Boks see dgos."))["mendings"]
    assert mended["mended"] == "Books see dogs."


def test_moved_words_leave_the_capital_and_the_full_stop(answers):
    moved = answers.reorder(Query("Dogs see Kim.", order=(2, 1, 0)))
    assert (moved["sentence"], moved["status"]) == ("Kim see dogs.", "rejected")
    with pytest.raises(BadQuery, match="each word"):
        answers.reorder(Query("Dogs see Kim.", order=(0, 0, 1)))


def test_a_refused_step_quotes_its_statement(answers):
    steps = answers.trace(Query("sees Kim dogs"))["trace"]
    refusals = [step["refused"] for step in steps if step["refused"]]
    assert {"".join(each["source"]["line"]) for each in refusals} == {TYPES.strip()}
    narrowed = answers.trace(Query("sees Kim dogs", word="dogs"))["trace"]
    assert {step["bitvector"][2] for step in narrowed} == {"1"}


def test_yes_and_no_divide_the_analyses_as_the_question_says(answers):
    query = Query("Kim sees dogs" + " with stars" * 4, questions=3)
    first = answers.choice(query).record
    assert len(first["questions"]) == 3 and first["more"] == 12
    for question in first["questions"]:
        yes, no = (
            answers.choice(query._replace(action=action, claim=question["claim"]))
            for action in ("yes", "no")
        )
        counts = [each.record["analysis"]["count"] for each in (yes, no)]
        assert counts[0] == question["analyses"] and sum(map(int, counts)) == int(first["count"])
    undone = answers.choice(query._replace(action="undo", annotation=no.annotation))
    assert undone.record == first
    assert answers.choice(query._replace(action="reject")).record["state"] == "rejected"


def test_the_suite_reports_its_progress_and_gives_the_examples(served, answers):
    shares = []
    run = Answers(served, shares.append).suite(Query())
    assert [item["passed"] for item in run["items"]] == [True, True, True, False, True]
    assert shares == [0.0, 0.2, 0.4, 0.6, 0.8, 1.0]
    assert answers.examples(Query())["sentences"][:2] == ["Kim sees Sandy.", AMBIGUOUS]


def test_the_check_lists_the_files(answers):
    files = answers.check(Query())["files"]
    assert [file.rpartition("/")[2] for file in files] == ["grammar.wog", "types.wog"]


@pytest.mark.parametrize(
    "body",
    [
        b"[]",
        b"\xff",
        pytest.param(b"[" * 60_000, id="nested"),
        b'{"sentence": 1}',
        b'{"sentence": "\\ud800"}',
        b'{"rank": true}',
        b'{"rank": 1001}',
        b'{"order": [0, 2]}',
        b'{"action": "faults"}',
        b'{"annotation": null}',
        b'{"decisions": "other.decisions"}',
    ],
)
def test_a_bad_query_is_refused(body):
    with pytest.raises(BadQuery):
        read_query(body)


def test_any_query_gets_an_answer_or_a_clear_error(answers):
    chance, answered = random.Random(18), 0
    pieces = ["Kim", "sees", "dogs", "with", ".", ",", "x", "", "\n", "\x1b", "<b>", "=", "שלום"]
    for _ in range(150):
        fields = {
            "sentence": " ".join(chance.choices(pieces, k=chance.randrange(5))),
            "order": chance.choice([[], [0], [1, 0], [2, 0, 1]]),
            "word": chance.choice(["", "", "1", "Kim", "?"]),
            "action": chance.choice(["yes", "undo", "reject", "confirm"]),
        }
        try:
            answer = answers.answer(
                chance.choice(TOPICS[:5]), read_query(json.dumps(fields).encode())
            )
        except WofpError:
            continue
        answered += bool(to_json(answer))
    assert answered > 40


def test_the_page_names_no_other_site_and_makes_no_markup_of_text():
    texts = [
        PAGE,
        *(asset.content.decode() for name, asset in ASSETS.items() if name != "icon.svg"),
    ]
    assert not re.findall(r"https?:|innerHTML|outerHTML|insertAdjacentHTML", "".join(texts))
