import json

import pytest
import yaml
from click.testing import CliRunner

from tests.render.samples import AWKWARD, CLAUSES, SENTENCE, awkward_grammar
from wofp.cli.main import cli
from wofp.render.exports import FORMATS

REJECTED = "das Buch der Mann hat gelesen."


@pytest.fixture
def parse(tmp_path):
    def run(*arguments, grammar=CLAUSES, suffix=".wog", stdin=None):
        path = tmp_path / f"g{suffix}"
        path.write_text(grammar)
        command = ["parse", "-g", str(path), *arguments]
        return CliRunner().invoke(cli, command, stdin, {"COLUMNS": "80", "WOFP_TRACEBACK": "1"})

    return run


def test_json_has_the_documented_keys(parse):
    result = parse(SENTENCE, "--format", "json")
    record = json.loads(result.stdout)
    assert list(record) == ["sentence", "tokens", "status", "count", "edges", "seconds", "analyses"]
    (analysis,) = record["analyses"]
    assert analysis["tree"]["positions"] == [0, 1, 2, 3, 4, 5]
    assert analysis["tree"]["children"][1] == {
        "category": "Aux",
        "role": "head",
        "features": {},
        "positions": [2],
        "word": "hat",
    }
    assert analysis["fields"][0].items() >= {"name": "vf", "depth": 0, "positions": [0, 1]}.items()
    assert "predicates" not in analysis
    assert (result.exit_code, result.stderr) == (0, "")


def test_yaml_says_the_same_as_json(parse):
    as_json = json.loads(parse(SENTENCE, "-f", "json").stdout)
    as_yaml = yaml.safe_load(parse(SENTENCE, "-f", "yaml").stdout)
    assert as_yaml | {"seconds": 0} == as_json | {"seconds": 0}


def test_the_words_need_no_quotes(parse):
    assert parse(*SENTENCE.split()).stdout == parse(SENTENCE).stdout


def test_a_rejection_shows_pieces_and_a_reason_and_points_to_explain(parse):
    result = parse(REJECTED)
    assert result.exit_code == 1
    for part in ("rejected", "No full analysis", "NP", "Why: ", "wofp explain -g"):
        assert part in result.stdout


def test_an_unknown_word_gets_near_spellings(parse):
    result = parse("das Buch hat der Mann gelesn")
    assert result.exit_code == 1
    assert '"gelesn" is not in the lexicon. Did you mean "gelesen"?' in result.stdout


def test_guessing_and_order_can_be_switched_off(parse):
    guessed = "das Zeitung hat der Mann gelesen"
    assert [parse(guessed).exit_code, parse(guessed, "--no-guess").exit_code] == [0, 1]
    assert parse(REJECTED, "--no-order").exit_code == 0


def test_a_limit_names_the_busiest_rule(parse):
    grammar = "start S\nphrase S -> S S\nword x: S"
    result = parse("x " * 30, "--max-edges", "200", grammar=grammar)
    assert result.exit_code == 3
    assert "phrase S -> S S" in result.stdout and "rejected" not in result.stdout
    record = json.loads(
        parse("x " * 30, "--max-edges", "200", "-f", "json", grammar=grammar).stdout
    )
    assert (record["status"], record["limit"]["rules"][0]["line"]) == ("limit", 2)


def test_n_caps_what_is_shown_and_not_the_count(parse):
    def run(*arguments):
        return parse("x " * 25, *arguments, grammar="S -> S S | 'x'", suffix=".cfg").stdout

    record = json.loads(run("-n", "2", "-f", "json"))
    assert (record["count"], len(record["analyses"])) == (1_289_904_147_324, 2)
    assert run("-n", "3").count("Analysis ") == 3
    assert "1,289,904,147,324" in run("-n", "0") and "│" not in run("-n", "0")


def test_a_failure_with_an_nltk_grammar_names_the_start_symbol(parse):
    result = parse("x y", grammar="N -> 'x'\nS -> N 'y'", suffix=".cfg")
    assert "The start symbol is N." in result.stdout


def test_the_chart_has_bitvectors_dotted_rules_and_constraints(parse):
    text = parse(SENTENCE, "--chart").stdout
    assert "110000  NP → head:N Det •" in text or "110000  NP → Det head:N •" in text
    assert "is v2" in text and "stored < self" in text


def test_features_are_shown_only_on_request(parse):
    assert "case=" not in parse(SENTENCE).stdout
    assert 'obj:NP "das Buch" case=acc' in parse(SENTENCE, "--features").stdout
    assert "case=" not in parse(SENTENCE, "--feature", "num").stdout


def test_a_view_that_the_grammar_cannot_give_is_a_warning(parse):
    result = parse(SENTENCE, "--roles")
    assert result.exit_code == 0 and "no valency frames" in result.stderr


@pytest.mark.parametrize(
    ("view", "wanted"), [("--roles", "agent"), ("--chains", "t_i"), ("--incremental", "settled")]
)
def test_the_views_of_arguments(view, wanted):
    command = ["parse", "-g", "german-v2", view, "Das Buch hat er gelesen."]
    assert wanted in CliRunner().invoke(cli, command).stdout
    assert wanted in CliRunner().invoke(cli, [*command, "-f", "json"]).stdout


def test_words_are_never_markup(tmp_path):
    command = ["parse", "-g", awkward_grammar(tmp_path), " ".join(AWKWARD)]
    result = CliRunner().invoke(cli, command, env={"COLUMNS": "200"})
    assert result.stdout.splitlines()[-1].split() == AWKWARD


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_batch_keeps_its_order_and_survives_bad_sentences(parse, jobs):
    lines = ["\ufeff" + SENTENCE, "", "blorp", "hat " * 1001, REJECTED, SENTENCE]
    result = parse("--input", "-", "-f", "json", "-j", jobs, stdin="\r\n".join(lines).encode())
    statuses = [json.loads(line)["status"] for line in result.stdout.splitlines()]
    assert statuses == ["parsed", "unknown-word", "limit", "rejected", "parsed"]
    assert result.exit_code == 3


@pytest.mark.parametrize("form", ["text", *FORMATS])
def test_workers_give_the_same_output(parse, form):
    stdin = f"{SENTENCE}\n{REJECTED}\n{SENTENCE}\n"
    one, two = (parse("-i", "-", "-f", form, "-j", jobs, stdin=stdin) for jobs in "12")
    assert one.stdout == two.stdout and one.stdout.count("gelesen") >= 2
    assert one.exit_code == two.exit_code == 1
    assert form == "text" or REJECTED in one.stderr


def test_a_sentence_that_breaks_the_parse_does_not_end_a_batch(parse):
    grammar = "S -> A | 'y'\nA[F=[G=?x]] -> A[F=?x]\nA[F=a] -> 'x'"
    result = parse("-i", "-", "-f", "json", grammar=grammar, suffix=".fcfg", stdin="x\ny\n")
    assert [json.loads(line)["status"] for line in result.stdout.splitlines()] == [
        "limit",
        "parsed",
    ]


@pytest.mark.parametrize(
    "arguments",
    [[], [" "], ["x", "-i", "-"], ["-i", "absent.txt"], ["x", "-n", "-1"], ["x", "-j", "many"]],
)
def test_an_unusable_call_exits_with_2(parse, arguments):
    result = parse(*arguments)
    assert (result.exit_code, result.stdout) == (2, "") and result.stderr


def test_a_grammar_error_is_shown_with_its_line(parse):
    result = parse("x", grammar="start S\nword x: S is absent")
    assert result.exit_code == 2
    assert "g.wog:2:" in result.stderr and "word x: S is absent" in result.stderr


def test_a_grammar_without_its_option_is_not_parsed_as_a_word(parse, tmp_path):
    result = parse(str(tmp_path / "g.wog"), SENTENCE)
    assert result.exit_code == 2
    assert "Give it after -g." in result.stderr


def test_a_file_in_place_of_the_sentence_gets_a_warning(parse, tmp_path):
    (tmp_path / "s.txt").write_text(SENTENCE)
    assert "--input" in parse(str(tmp_path / "s.txt")).stderr


def test_a_misspelt_feature_gets_a_warning(parse):
    grammar = "start N\nfeature case\nword a: N[case=nom]"
    assert "did you mean `case`?" in parse("a", "--feature", "kase", grammar=grammar).stderr
    assert not parse("a", "--feature", "case", grammar=grammar).stderr


def test_punctuation_alone_is_rejected_with_the_cause(parse):
    result = parse(".")
    assert result.exit_code == 1
    assert "There are no words" in result.stdout


def test_an_unknown_comma_points_to_ignore(parse):
    assert '`ignore ","`' in parse("kim, kim", grammar="start N\nword kim: N").stdout
