"""The program of a worker: it reads what is served, and then answers one query after another.

Messages are pickles, each after its length, on pipes that only the server holds. A float tells
what share of the work is done, and anything else is the answer or the error.
"""

import gc
import os
import pickle
import sys
from contextlib import suppress
from queue import SimpleQueue
from struct import Struct
from threading import Thread
from typing import Any, BinaryIO

from wofp.text.settings import ignore, reading
from wofp.web.answers import Answers
from wofp.web.sources import usable

LENGTH = Struct("!Q")


def framed(message: object) -> bytes:
    data = pickle.dumps(message)
    return LENGTH.pack(len(data)) + data


def main() -> None:
    gc.set_threshold(100_000)
    pipe, sys.stdout = sys.stdout.buffer, sys.stderr
    inbox: SimpleQueue[Any] = SimpleQueue()
    Thread(target=_listen, args=(sys.stdin.buffer, inbox), daemon=True).start()

    def send(message: bytes) -> None:
        try:
            pipe.write(message)
            pipe.flush()
        except OSError:
            os._exit(0)

    served = inbox.get()
    answers = Answers(served, lambda share: send(framed(share)))
    # The command has warned of doubtful encodings already.
    with reading(served.encoding, ignore):
        with suppress(Exception):  # The first query meets the same error, and reports it.
            answers.parser.prepare()
        while True:
            try:
                send(framed(answers.answer(*inbox.get())))
            except Exception as error:
                send(framed(usable(error)))


def _listen(pipe: BinaryIO, inbox: SimpleQueue[Any]) -> None:
    """On a thread of its own, so that even a busy worker ends if the server is killed."""
    try:
        while True:
            inbox.put(pickle.loads(pipe.read(*LENGTH.unpack(pipe.read(LENGTH.size)))))
    finally:
        os._exit(0)


if __name__ == "__main__":
    main()
