"""Listens on this machine only, and runs until it is interrupted."""

import os
import secrets
import socket
from collections.abc import Callable, Sequence

import uvicorn

from wofp.errors import WofpError
from wofp.web.app import application
from wofp.web.guard import HOST, Guard
from wofp.web.session import Session

_HEADERS = [
    ("Cache-Control", "no-store"),
    ("Cross-Origin-Resource-Policy", "same-origin"),
    ("Referrer-Policy", "same-origin"),
    ("X-Content-Type-Options", "nosniff"),
]


def listen(ports: Sequence[int]) -> socket.socket:
    """A socket on the first of these ports that is free. 0 is any."""
    for port in ports:
        try:
            return socket.create_server((HOST, port))
        except OSError as error:
            cause = os.strerror(error.errno or 0).lower()
    raise WofpError(f"port {ports[-1]} cannot be used: {cause}; --port 0 picks a free one")


class Server(uvicorn.Server):
    """`announce` is given the address, with a new token, once the server answers there."""

    def __init__(self, session: Session, port: int, announce: Callable[[str], None]) -> None:
        token = secrets.token_hex(16)
        self._session = session
        self._address = f"http://{HOST}:{port}/?token={token}"
        self._announce = announce
        config = uvicorn.Config(
            Guard(application(session, token), port, token),
            # The guard relies on h11, which holds a request to its stated length and one `Host`.
            http="h11",
            ws="none",
            lifespan="off",
            headers=_HEADERS,
            proxy_headers=False,
            server_header=False,
            # Every failure goes to the page, and a log of requests would show the token.
            log_config=None,
            log_level="critical",
            timeout_graceful_shutdown=1,
        )
        super().__init__(config)

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        self._session.start()
        self._announce(self._address)

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        await self._session.close()
        await super().shutdown(sockets)
