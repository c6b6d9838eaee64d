import os
import signal
import subprocess
import sys

import pytest
from click.testing import CliRunner

import wofp
from wofp.cli.main import COMMANDS, cli

WOFP = [sys.executable, "-m", "wofp"]
PARSE = ["parse", "-g", "german-v2"]
SENTENCE = "Ein Buch haben die Eltern dem Sohn gegeben."
PIPES = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)


def run(*arguments, **environment):
    return subprocess.run([*WOFP, *arguments], capture_output=True, env=os.environ | environment)


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_has_an_example(name):
    result = CliRunner().invoke(cli, [name, "--help"])
    assert f"wofp {name}" in result.stdout.partition("Example")[2]


def test_the_version_names_the_engine():
    text = CliRunner().invoke(cli, ["--version"]).stdout
    assert wofp.__version__ in text and "engine" in text


@pytest.mark.parametrize(("typed", "hint"), [("prase", "'parse'"), ("Er kam", "wofp parse")])
def test_a_wrong_command_gets_a_hint(typed, hint):
    result = CliRunner().invoke(cli, [typed])
    assert result.exit_code == 2 and hint in result.stderr


def test_a_bug_is_not_taken_for_a_rejection(monkeypatch):
    monkeypatch.setattr("wofp.cli.parse.load_parser", lambda *_: 1 / 0)
    result = CliRunner().invoke(cli, ["parse", "x"], env={"WOFP_TRACEBACK": None})
    assert result.exit_code == 70 and "ZeroDivisionError" in result.stderr


def test_completion_knows_the_bundled_grammars():
    words = {"COMP_WORDS": "wofp parse -g german-v", "COMP_CWORD": "3"}
    assert run(_WOFP_COMPLETE="bash_complete", **words).stdout.split() == [b"plain,german-v2"]


def test_an_ascii_locale_reads_and_writes_umlauts():
    plain = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    text = run(*PARSE, "Er schläft.", **plain)
    assert (text.returncode, text.stdout.isascii()) == (0, True)
    assert '"schläft"' in run(*PARSE, "-f", "json", "Er schläft.", **plain).stdout.decode()


def test_colour_follows_the_terminal_and_no_color():
    terminal = {"FORCE_COLOR": "1", "TERM": "xterm"}
    assert b"\x1b[36m" in run(*PARSE, SENTENCE, **terminal, NO_COLOR="").stdout
    assert b"\x1b[36m" not in run(*PARSE, SENTENCE, **terminal, NO_COLOR="1").stdout


@pytest.mark.parametrize("form", ["text", "json"])
def test_a_closed_pipe_ends_quietly(form):
    with subprocess.Popen([*WOFP, *PARSE, "-f", form, "-i", "-"], **PIPES) as process:
        process.stdout.close()
        _, errors = process.communicate(SENTENCE.encode())
    assert (process.returncode, errors) == (141, b"")


def test_a_batch_streams_and_ctrl_c_ends_it_quietly():
    def interruptible():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    command = [*WOFP, *PARSE, "-f", "json", "-i", "-"]
    with subprocess.Popen(command, **PIPES, preexec_fn=interruptible) as process:
        process.stdin.write(SENTENCE.encode() + b"\n")
        process.stdin.flush()
        assert b'"parsed"' in process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert (process.wait(), process.stderr.read()) == (130, b"")


def test_a_warm_parse_imports_nothing_heavy():
    run(*PARSE, SENTENCE)
    listing = run(*PARSE, SENTENCE, PYTHONPROFILEIMPORTTIME="1").stderr.decode()
    imported = {line.rpartition("|")[2].strip() for line in listing.splitlines()}
    heavy = {"lark", "yaml", "pygments", "rich.table", "prompt_toolkit", "multiprocessing"}
    assert "wofp.render.tree" in imported and not imported & heavy


def test_a_width_of_zero_does_not_swallow_the_output():
    result = CliRunner(env={"COLUMNS": "0"}).invoke(cli, ["show", "-g", "german-v2", "Buch"])
    assert "word Buch: N" in result.stdout


def test_an_error_keeps_its_exit_code_when_nobody_reads_the_message(monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    with subprocess.Popen([*WOFP, "check", "missing.wog"], stderr=subprocess.PIPE) as process:
        process.stderr.close()
    assert process.returncode == 2
