"""Runs `wofp serve` on a small project, and asks it as a plain HTTP client would."""

import json
import subprocess
import sys
from http.client import HTTPConnection
from typing import NamedTuple
from urllib.parse import parse_qs, urlsplit

GRAMMAR = """\
import "types.wog"
start S
start Heap
ignore "."
feature num = sg | pl

rule clause: S -> head:V[num=?n] subj:NP[num=?n] obj:NP
    adj:PP*
phrase extended: NP[num=?n] -> head:NP[num=?n] adj:PP cost 1
phrase prepositional: PP -> head:P obj:NP
rule Heap -> head:Heap Heap

word Kim, Sandy: NP[num=sg]
word books, dogs, stars, friends: NP[num=pl]
word "<img/src=x/onerror=document.title='hacked'>": NP[num=pl]  # <script>alert(1)</script>
word sees: V[num=sg] is svo
word see: V[num=pl] is svo
word with: P
word x: Heap
"""
TYPES = "order svo: subj < self, self < obj, self < adj\n"
SUITE = """\
# grammar: grammar.wog
Kim sees Sandy.
Kim sees dogs with stars.
*Sees Kim dogs.
Kim see dogs.
Sandy sees books with friends.
"""
MARKUP = "<img/src=x/onerror=document.title='hacked'>"
AMBIGUOUS = "Kim sees dogs with stars."
ENDLESS = " ".join(["x"] * 40)
"""Every set of these words is a Heap."""
UNLIMITED = ("--timeout", "0", "--max-edges", "0")


class Reply(NamedTuple):
    status: int
    headers: dict
    text: str

    @property
    def json(self):
        return json.loads(self.text)


class Running:
    """A server in a folder of its own. Leaving a `with` block stops it."""

    def __init__(self, folder, *arguments):
        self.folder = folder
        self.reset()
        command = [sys.executable, "-m", "wofp", "serve", "--no-browser", "--port", "0"]
        self.process = subprocess.Popen(
            [*command, *arguments],
            cwd=folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )
        self.address = self.process.stdout.readline().strip()
        assert self.address, self.process.stderr.read()
        parts = urlsplit(self.address)
        self.port, (self.token,) = parts.port, parse_qs(parts.query)["token"]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.communicate(timeout=30)

    def reset(self):
        """The files as they were at first. One that is so already is not saved again."""
        for name, text in {"grammar.wog": GRAMMAR, "types.wog": TYPES, "suite.txt": SUITE}.items():
            path = self.folder / name
            if not path.exists() or path.read_bytes() != text.encode():
                path.write_text(text)
        (self.folder / "suite.decisions").unlink(missing_ok=True)

    def send(self, method, path, body=None, **headers):
        """The connection, on which the reply is still to be read."""
        connection = HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request(method, path, body, headers)
        return connection

    def fetch(self, method, path, body=None, **headers):
        connection = self.send(method, path, body, **headers)
        response = connection.getresponse()
        named = {name.lower(): value for name, value in response.getheaders()}
        reply = Reply(response.status, named, response.read().decode())
        connection.close()
        return reply

    def ask(self, topic, **query):
        return self.fetch("POST", f"/{self.token}/api/{topic}", json.dumps(query))

    def status(self):
        return self.fetch("GET", f"/{self.token}/api/status").json
