"""The ASGI application: its routes, the page, and the check of the host."""

import threading
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager
from pathlib import Path

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Receive, Scope, Send

from lexdb.web import openapi
from lexdb.web.endpoints import Endpoint, encode, send_json
from lexdb.web.operations import OPERATIONS
from lexdb.web.resources import Files, Location, Reloader

_PAGE = Path(__file__).with_name("page")
_MEDIA = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_PAGE_HEADERS = {
    "content-security-policy": "default-src 'self'; base-uri 'none'; form-action 'self'",
    "x-content-type-options": "nosniff",
    "cache-control": "no-cache",
}


def create_app(
    db: Location | None = None,
    user: Location | None = None,
    *,
    thesaurus: Location | None = None,
    other_dbs: Iterable[Location] = (),
    index: Location | None = None,
    tmx: Location | None = None,
    hosts: Iterable[str] | None = None,
) -> Starlette:
    """The service, for any ASGI server. With `hosts`, it answers only requests that name one of them."""
    return app_of(Files(db, user, thesaurus, tuple(other_dbs), index, tmx), hosts)


def app_of(files: Files, hosts: Iterable[str] | None) -> Starlette:
    reloader = Reloader(files)

    @asynccontextmanager
    async def watching(_: Starlette) -> AsyncIterator[None]:
        stop = threading.Event()
        threading.Thread(target=reloader.watch, args=[stop], daemon=True).start()
        try:
            yield
        finally:
            stop.set()

    async def health(_: Request) -> Response:
        return JSONResponse({"status": "stale" if reloader.has_failed else "ok", "generation": reloader.generation})

    routes = [
        Route(f"/api/{name}", Endpoint(operation, reloader), methods=["GET", "POST"] if operation.input else ["GET"])
        for name, operation in OPERATIONS.items()
    ]
    routes += [Route("/health", health), _fixed("/openapi.json", encode(openapi.describe()), "application/json")]
    for path in (path for path in _PAGE.iterdir() if path.suffix in _MEDIA):
        routes.append(_fixed("/" + path.name.removesuffix("index.html"), path.read_bytes(), _MEDIA[path.suffix]))
    middleware = [] if hosts is None else [Middleware(_OnlyHosts, hosts)]
    app = Starlette(routes=routes, middleware=middleware, exception_handlers={HTTPException: _fault}, lifespan=watching)
    app.state.reloader = reloader
    return app


def _fixed(path: str, content: bytes, media: str) -> Route:
    async def respond(_: Request) -> Response:
        return Response(content, headers=_PAGE_HEADERS, media_type=media)

    return Route(path, respond)


async def _fault(_: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    return JSONResponse({"error": f"{error.detail}: see /openapi.json"}, error.status_code, error.headers)


class _OnlyHosts:
    """A page elsewhere can point its own name at loopback, and then read what is served there."""

    def __init__(self, app: ASGIApp, hosts: Iterable[str]) -> None:
        self._app, self._hosts = app, {host.lower().strip("[]").encode() for host in hosts}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        for name, value in scope.get("headers", ()):
            if name == b"host":
                host = value[1:].partition(b"]")[0] if value.startswith(b"[") else value.partition(b":")[0]
                if host.lower() not in self._hosts:
                    reason = "this server does not answer to that host name: start it with --allow-host NAME"
                    return await send_json(send, 403, encode({"error": reason}))
        return await self._app(scope, receive, send)
