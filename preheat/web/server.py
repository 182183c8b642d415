"""Serve the page, and pass each call of the API to a worker."""

import ipaddress
import json
import socket
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager
from importlib.resources import files
from pathlib import PurePosixPath
from urllib.parse import urlsplit

from starlette.applications import Starlette
from starlette.datastructures import Headers, MutableHeaders
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import JSONResponse, Response, StreamingResponse
from starlette.routing import Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from preheat.web.api import LIVE, LONG
from preheat.web.workers import Pool

REQUEST_BYTES = 60_000_000  # room for a file of 40 MB, in base64
PROJECT_BYTES = 140_000_000  # and for a whole project of 100 MB, to save or to open
LIVE_SECONDS, LONG_SECONDS = 60, 600

_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def make_app(host: str = "127.0.0.1", names: Iterable[str] = (), packs: Iterable[str] = ()) -> Starlette:
    """Make the app for a server on `host`, which also answers to `names` and applies the office's `packs`."""
    packs = tuple(packs)
    live, long = Pool(2, LIVE_SECONDS, packs), Pool(2, LONG_SECONDS, packs, stops_if_left=True)
    page = {each.name: each for each in files(__package__).joinpath("page").iterdir()}

    async def static(request: Request) -> Response:
        name = request.path_params.get("name", "index.html")
        kind = _TYPES.get(PurePosixPath(name).suffix)
        if name not in page or kind is None:
            return _refusal(404, "There is no such page.")
        return Response(page[name].read_bytes(), media_type=kind)

    async def call(request: Request) -> Response:
        name, body = request.path_params["name"], bytearray()
        if name not in LIVE | LONG:
            return _refusal(404, "There is no such operation.")
        if request.headers.get("content-type", "").partition(";")[0] != "application/json":
            return _refusal(415, "Send the request as application/json.")
        async for chunk in request.stream():
            body += chunk
            if len(body) > (PROJECT_BYTES if name in ("save", "open") else REQUEST_BYTES):
                return _refusal(413, "This passes the limit of 40 MB for a file, or 100 MB for a project.")
        pool = live if name in LIVE else long
        if pool.is_full:
            return _refusal(503, "The server is busy. Try again in a minute.")
        lines = (json.dumps(each) + "\n" async for each in pool.run(name, bytes(body)))
        return StreamingResponse(lines, media_type="application/x-ndjson")

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        live.warm(2, "check")
        long.warm(1, "open", "read-drawing")
        try:
            yield
        finally:
            live.close()
            long.close()

    return Starlette(
        routes=[Route("/", static), Route("/{name}", static), Route("/api/{name}", call, methods=["POST"])],
        middleware=[Middleware(_Guard, host=host, names=names)],
        lifespan=lifespan,
    )


def is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host.lower() == "localhost"


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def _refusal(status: int, message: str) -> Response:
    return JSONResponse({"error": [message]}, status)


class _Guard:
    """Refuse a request for another host's name, or from another site's page."""

    def __init__(self, app: ASGIApp, host: str, names: Iterable[str]) -> None:
        self._app, self._is_shared = app, not is_loopback(host)
        own = [host, socket.gethostname()] if self._is_shared else []
        self._names = {name.lower() for name in (*names, *own)}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        fault = self._fault(Headers(scope=scope)) if scope["type"] == "http" else None
        await (_refusal(403, fault) if fault else self._app)(scope, receive, with_headers)

    def _fault(self, headers: Headers) -> str | None:
        host, origin = headers.get("host", "").lower(), headers.get("origin")
        try:
            name = urlsplit(f"//{host}").hostname or ""
        except ValueError:
            name = ""
        # Another site can point a name of its own at this server, but not a bare address.
        if not (is_loopback(name) or name in self._names or (self._is_shared and _address(name))):
            return "This server does not answer to that name. Start it with --allow-host and the name."
        if origin is not None and origin.lower() not in (f"http://{host}", f"https://{host}"):
            return "This server answers only its own page."
        return None
