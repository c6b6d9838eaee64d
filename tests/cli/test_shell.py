import pytest
from click.testing import CliRunner
from prompt_toolkit.application import create_app_session
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output import DummyOutput

from tests.render.samples import CLAUSES, SENTENCE
from wofp.cli.dialogue import Dialogue
from wofp.cli.main import cli
from wofp.cli.prompt import ShellCompleter, typed_lines


@pytest.fixture
def grammar(tmp_path):
    path = tmp_path / "g.wog"
    path.write_text(CLAUSES)
    return path


@pytest.fixture
def dialogue(grammar):
    dialogue = Dialogue(str(grammar))
    dialogue.begin()
    return dialogue


@pytest.fixture
def say(dialogue, capsys):
    def say(line):
        assert dialogue.answer(line)
        return "".join(capsys.readouterr())

    return say


def test_commands_share_one_parser_and_the_last_sentence(say, monkeypatch):
    monkeypatch.setattr("wofp.cli.loading.load_grammar", None)
    assert "rejected" in say("das Buch der Mann hat gelesen.")
    assert "Det" in say(":show das")
    assert '"reasons"' in say(":explain --format json")
    assert SENTENCE.lower() in say("orders").lower()


def test_check_takes_the_current_grammar(say):
    assert '"diagnostics"' in say(":check --format json")


def test_a_view_stays_on_until_it_is_switched_off(say):
    assert "vf" not in say(SENTENCE)
    assert "vf" in say(":fields") and "vf" in say(SENTENCE)
    say(":fields off")
    assert "vf" not in say(SENTENCE)


def test_an_edit_is_picked_up_and_a_broken_one_is_survived(say, grammar):
    sentence = "das Heft hat der Mann gelesen"
    assert "unknown word" in say(sentence)
    grammar.write_text(CLAUSES + "word Heft N\n")
    assert "error" in say(sentence)
    grammar.write_text(CLAUSES + "word Heft: N in noun\n")
    assert "Reloaded" in say(sentence) and "1 analysis" in say(sentence)


def test_mistakes_change_nothing(say):
    assert "did you mean :explain?" in say(":explian")
    for line in (":n many", ":format pdf", ":grammar absent.wog", ':parse --nonsense "'):
        assert "rror" in say(line)
    assert "1 analysis" in say(SENTENCE)


def test_lines_can_be_piped_in(grammar):
    stdin = f":help\n{SENTENCE}\n:quit\n{SENTENCE}\n"
    result = CliRunner().invoke(cli, ["shell", "-g", str(grammar)], stdin)
    assert (result.exit_code, result.stdout.count("1 analysis")) == (0, 1)
    assert ":testsuite" in result.stdout


@pytest.mark.parametrize(
    ("typed", "wanted"),
    [
        (":expl", ":explain"),
        ("das Buch hat der Mann gel", "gelesen"),
        ("Da", "Das"),
        (":parse --cha", "--chart"),
        (":format sv", "svg"),
        (":grammar serbo", "serbo-croatian"),
        (":show fro", "front"),
    ],
)
def test_completion(dialogue, typed, wanted):
    completions = ShellCompleter(dialogue).get_completions(Document(typed), CompleteEvent())
    assert wanted in [completion.text for completion in completions]


def test_ctrl_c_drops_a_line_and_history_is_saved(dialogue, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    with create_pipe_input() as keys, create_app_session(keys, DummyOutput()):
        keys.send_text("dropped\x03kept\r\x04")
        assert list(typed_lines(dialogue)) == ["kept"]
    assert "+kept" in (tmp_path / "wofp" / "history").read_text()
