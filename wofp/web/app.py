"""The addresses of the server."""

import asyncio
from string import Template

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from wofp.errors import WofpError
from wofp.render.serial import to_json
from wofp.web.answers import TOPICS
from wofp.web.assets import ASSETS, PAGE, PAGE_POLICY
from wofp.web.queries import BadQuery, read_query
from wofp.web.session import Session
from wofp.web.sources import problem_records
from wofp.web.workers import Outdated

_ABANDONED = 499
"""The status of an answer that nobody waits for any longer."""


def application(session: Session, token: str) -> Starlette:
    """It must stand behind a `Guard`, which compares the token."""

    async def page(_: Request) -> Response:
        html = Template(PAGE).substitute(token=token)
        return HTMLResponse(html, headers={"Content-Security-Policy": PAGE_POLICY})

    async def asset(request: Request) -> Response:
        found = ASSETS.get(request.path_params["name"])
        if found is None:
            raise HTTPException(404)
        return Response(found.content, media_type=found.media_type)

    async def status(_: Request) -> Response:
        return _json(session.status())

    async def answer(request: Request) -> Response:
        topic = request.path_params["topic"]
        if topic not in TOPICS:
            raise HTTPException(404)
        working = asyncio.create_task(session.answer(topic, read_query(await request.body())))
        # After the body, the only message that can come is that the page has hung up.
        hanging_up = asyncio.ensure_future(request.receive())
        try:
            await asyncio.wait([working, hanging_up], return_when=asyncio.FIRST_COMPLETED)
            return _json(working.result()) if working.done() else Response(None, _ABANDONED)
        finally:
            working.cancel()
            hanging_up.cancel()

    routes = [
        Route("/", page),
        Route(f"/{token}/static/{{name}}", asset),
        Route(f"/{token}/api/status", status),
        Route(f"/{token}/api/{{topic}}", answer, methods=["POST"]),
    ]
    failures = dict.fromkeys((WofpError, ClientDisconnect, Exception), _failure)
    return Starlette(routes=routes, exception_handlers=dict(failures.items()))


def _failure(_: Request, error: Exception) -> Response:
    statuses = {BadQuery: 400, Outdated: 409, WofpError: 422, ClientDisconnect: _ABANDONED}
    status = next((statuses[kind] for kind in statuses if isinstance(error, kind)), 500)
    return _json({"problems": problem_records(error)}, status)


def _json(data: object, status: int = 200) -> Response:
    # The name of a file may hold bytes that are no text.
    return Response(to_json(data).encode(errors="replace"), status, media_type="application/json")
