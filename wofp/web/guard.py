"""Lets in only the user who started the server.

Other users of the machine can reach the port, so a request needs the token. Other sites can make
the user's browser ask, directly or by pointing a name of theirs here, so `Origin` and `Host` must
be the server's own.
"""

from secrets import compare_digest

from starlette.requests import HTTPConnection
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from wofp.web.assets import LOCKED, LOCKED_POLICY

HOST = "127.0.0.1"
MAX_BODY = 64 << 10
MAX_ADDRESS = 8 << 10
"""In bytes, as is `MAX_BODY`."""


class Guard:
    """The token is `?token=` in the address of the page, and the first folder of all others.

    That way the scripts' relative addresses keep it. A cookie would also go to other ports.
    """

    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        self._app = app
        self._token = token.encode()
        names = (HOST, "localhost")
        self._hosts = {f"{name}:{port}" for name in names} | set(names if port == 80 else ())

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        await (self._refusal(HTTPConnection(scope)) or self._app)(scope, receive, send)

    def _refusal(self, request: HTTPConnection) -> Response | None:
        headers, path = request.headers, request.scope["path"]
        host = headers.get("host", "").lower()
        if host not in self._hosts:
            return _refused(403, "This server answers only at the address that it printed.")
        if any(origin != f"http://{host}" for origin in headers.getlist("origin")):
            return _refused(403, "This server answers only its own page.")
        if len(request.scope["raw_path"]) + len(request.scope["query_string"]) > MAX_ADDRESS:
            return _refused(414, f"An address may have at most {MAX_ADDRESS:,} bytes.")
        if "transfer-encoding" in headers:
            return _refused(411, "A request must state its length.")
        if int(headers.get("content-length", 0)) > MAX_BODY:
            return _refused(413, f"A request may have at most {MAX_BODY:,} bytes.")
        given = request.query_params.get("token", "") if path == "/" else path[1:].split("/")[0]
        if compare_digest(given.encode(errors="replace"), self._token):
            return None
        if path == "/":
            return HTMLResponse(LOCKED, 403, {"Content-Security-Policy": LOCKED_POLICY})
        return _refused(403, "This needs the token in the address that `wofp serve` printed.")


def _refused(status: int, why: str) -> Response:
    return PlainTextResponse(why + "\n", status)
