"""`wofp serve` as a process, through HTTP."""

import json
import os
import re
import signal
import socket
import sys
import time
from pathlib import Path

import pytest
from click.testing import CliRunner

from tests.web.serving import AMBIGUOUS, ENDLESS, GRAMMAR, TYPES, UNLIMITED, Running
from wofp.cli import serve
from wofp.cli.main import cli
from wofp.ranking.decisions import load_decisions
from wofp.web import server as listening
from wofp.web.assets import ASSETS
from wofp.web.guard import MAX_ADDRESS, MAX_BODY

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="processes are found in /proc")


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    arguments = ("--suite", "suite.txt", "--encoding", "cp1250", *UNLIMITED)
    with Running(tmp_path_factory.mktemp("served"), *arguments) as started:
        yield started


@pytest.fixture
def server(running):
    running.reset()
    return running


def workers_of(server):
    pid = server.process.pid
    return set(Path(f"/proc/{pid}/task/{pid}/children").read_text().split())


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def soon(holds):
    for _ in range(600):
        if holds():
            return True
        time.sleep(0.05)
    return False


def begin_endless_parse(server):
    connection = server.send(
        "POST", f"/{server.token}/api/parse", json.dumps({"sentence": ENDLESS})
    )
    assert server.ask("parse", sentence="Kim sees Sandy").json["status"] == "parsed"
    return connection


# The guards share a test each, since a test in another process would start another server.
def test_only_the_printed_address_lets_in(server):
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/\?token=[0-9a-f]{32}", server.address)
    page, own = f"/?token={server.token}", f"127.0.0.1:{server.port}"
    paths = [page, f"/{server.token}/static/main.js", f"/{server.token}/api/status"]
    for path in paths:
        assert server.fetch("GET", path).status == 200
        assert server.fetch("GET", path, Origin=f"http://{own}").status == 200
        assert server.fetch("GET", path, Host=f"localhost:{server.port}").status == 200
        for host in ("evil.test", f"evil.test:{server.port}", f"{own}.evil.test", "127.0.0.1", ""):
            assert server.fetch("GET", path, Host=host).status == 403
        for origin in ("http://evil.test", "null", "http://127.0.0.1", f"https://{own}", ""):
            assert server.fetch("GET", path, Origin=origin).status == 403
        for token in ("", "0" * 32, server.token[:-1], server.token + "0", "%C3%A4%ff"):
            reply = server.fetch("GET", path.replace(server.token, token))
            assert reply.status == 403 and server.token not in reply.text
    assert server.fetch("POST", "/api/parse", "{}").status == 403
    assert server.fetch("POST", f"/{server.token}/api/parse", "{}", Origin="null").status == 403


def test_it_serves_its_own_files_and_no_other(server):
    page = server.fetch("GET", f"/?token={server.token}")
    assert "default-src 'none'" in page.headers["content-security-policy"]
    assert page.headers["x-content-type-options"] == "nosniff"
    for link in re.findall('(?:src|href)="(.*?)"', page.text):
        assert server.fetch("GET", link).text == ASSETS[link.rpartition("/")[2]].content.decode()
    others = ["../app.py", "..%2fapp.py", "%2e%2e/app.py", "..\\app.py", "%00", "", "page.html"]
    for other in [*others, "grammar.wog", str(server.folder / "grammar.wog")]:
        for folder in ("static/", "api/", ""):
            assert server.fetch("GET", f"/{server.token}/{folder}{other}").status in (404, 405)
    for hidden in ("files", "answer", "parser", "_parse"):
        assert server.ask(hidden).status == 404


def test_a_request_past_the_limits_is_refused(server):
    path, sentence = f"/{server.token}/api/parse", '{"sentence": "Kim sees Sandy"}'
    assert server.fetch("POST", path, sentence.ljust(MAX_BODY)).status == 200
    assert server.fetch("POST", path, sentence.ljust(MAX_BODY + 1)).status == 413
    assert server.fetch("POST", path, " " * (8 << 20)).status == 413
    assert server.fetch("POST", path, iter([sentence.encode()])).status == 411
    assert server.fetch("GET", f"/?token={server.token}&{'a' * MAX_ADDRESS}").status == 414
    refused = server.ask("parse", sentence="x " * 3000)
    assert refused.status == 400 and "5,000 characters" in refused.text


@on_linux
def test_a_long_parse_holds_up_nothing_and_ends_with_its_request(server):
    connection = begin_endless_parse(server)
    workers = workers_of(server)
    connection.close()
    assert soon(lambda: workers - workers_of(server))
    assert server.ask("parse", sentence=AMBIGUOUS).json["verdict"] == "2 analyses"


@on_linux
def test_a_worker_that_dies_is_reported_and_replaced(server):
    connection = begin_endless_parse(server)
    for worker in workers_of(server):
        os.kill(int(worker), signal.SIGKILL)
    response = connection.getresponse()
    assert response.status == 422 and b"died, with exit code -9" in response.read()
    connection.close()
    assert soon(lambda: server.ask("parse", sentence=AMBIGUOUS).status == 200)


def test_it_follows_the_files_through_an_error_and_back(server):
    def verdict():
        return server.ask("parse", sentence="sees Kim Sandy")

    assert verdict().json["status"] == "rejected"
    before, waiting = server.status()["versions"], begin_endless_parse(server)
    (server.folder / "types.wog").write_text('import "new.wog"\n')
    problem = verdict().json["problems"][0]
    assert problem["source"] == {"place": "types.wog:1", "line": ["import ", '"new.wog"', ""]}
    assert waiting.getresponse().status == 409
    waiting.close()
    assert server.status()["problems"][0] == problem
    (server.folder / "new.wog").write_text("order svo: self < obj\nword Čapek: NP", "cp1250")
    assert verdict().json["status"] == "parsed"
    assert server.ask("parse", sentence="Kim sees Čapek").json["status"] == "parsed"
    status = server.status()
    assert not status["problems"] and status["versions"]["grammar"] > before["grammar"]


def test_decisions_go_to_the_treebank_and_nothing_else_is_written(server):
    def contents():
        return {path.name: path.read_bytes() for path in server.folder.iterdir()}

    before, file = contents(), server.folder / "suite.decisions"
    questions = server.ask("choice", sentence=AMBIGUOUS).json["questions"]
    assert contents() == before
    (claim,) = (q["claim"] for q in questions if q["text"] == '"with stars" is adj of "dogs"')
    chosen = server.ask("choice", sentence=AMBIGUOUS, action="yes", claim=claim).json
    assert (chosen["state"], chosen["analysis"]["standing"]) == ("decided", "cost 1")
    assert contents() == before | {file.name: file.read_bytes()}
    assert len(load_decisions(str(file))[AMBIGUOUS].decisions) == 1
    assert "breaks the decision" in server.ask("suite").json["items"][1]["reasons"][0]
    assert server.ask("choice", sentence=AMBIGUOUS, action="no", claim=claim).status == 422
    file.write_text("my notes\n")
    assert server.ask("choice", sentence=AMBIGUOUS, action="undo").status == 422
    assert file.read_text() == "my notes\n"


@on_linux
@pytest.mark.parametrize(("sent", "code"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_no_worker_outlives_the_server(tmp_path, sent, code):
    server = Running(tmp_path, "-g", "grammar.wog", *UNLIMITED)
    connection = begin_endless_parse(server)
    workers = workers_of(server)
    server.process.send_signal(sent)
    _, errors = server.process.communicate(timeout=30)
    connection.close()
    assert (server.process.returncode, errors.count("\n")) == (code, 1)
    assert workers and soon(lambda: not any(map(is_alive, workers)))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("-g missing.wog", "missing.wog"),
        ("-g types.wog", "start"),
        ("-g -", "is no file"),
        ("-g grammar.wog --suite missing.tsv", "missing.tsv"),
        ("-g grammar.wog --decisions types.wog", "it is not overwritten"),
    ],
)
def test_what_cannot_be_used_ends_the_command(tmp_path, monkeypatch, arguments, message):
    (tmp_path / "grammar.wog").write_text(GRAMMAR)
    (tmp_path / "types.wog").write_text(TYPES)
    monkeypatch.chdir(tmp_path)
    result = CliRunner().invoke(cli, ["serve", "--port", "0", *arguments.split()])
    assert (result.exit_code, result.stdout) == (2, "") and message in result.stderr


def test_a_port_in_use_is_passed_over_or_reported():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with listening.listen([port, 0]) as free:
            assert free.getsockname()[0] == "127.0.0.1" and free.getsockname()[1] != port
        result = CliRunner().invoke(cli, ["serve", "--port", str(port)])
    assert result.exit_code == 2 and f"port {port} cannot be used" in result.stderr


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setattr(serve, "find_spec", lambda name: None)
    result = CliRunner().invoke(cli, ["serve"])
    assert result.exit_code == 2 and "pip install '.[serve]'" in result.stderr
