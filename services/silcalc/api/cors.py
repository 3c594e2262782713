"""The middleware that lets pages from other origins call the service.

Litestar's own never sees the calculations, which bypass its router.
"""

import re
from collections.abc import Collection
from typing import Any

from litestar.types import ASGIApp, Receive, Scope, Send

from silcalc.api.endpoint import header, send_reply
from silcalc.api.replies import refuse
from silcalc.calc.problems import problem

_EXPOSED = b"content-disposition, retry-after, x-request-id, x-silcalc-version"
_HEADER_NAMES = re.compile(rb"[\w, -]{1,2000}")


class AllowOrigins:
    """It stands before the check of keys, since a browser sends none with a preflight."""

    def __init__(self, app: ASGIApp, origins: Collection[str]) -> None:
        self._app, self._origins = app, {origin.encode() for origin in origins}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        connection: Any = scope
        if connection["type"] != "http":
            await self._app(scope, receive, send)
            return
        origin, added = header(connection, b"origin"), [(b"vary", b"Origin")]
        allowed = next(
            (candidate for candidate in (b"*", origin) if candidate in self._origins), None
        )
        if origin and allowed:
            added.append((b"access-control-allow-origin", allowed))
            added.append((b"access-control-expose-headers", _EXPOSED))

        async def send_with_origin(message: Any) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message["headers"], *added]
            await send(message)

        is_preflight = connection["method"] == "OPTIONS" and origin
        if not is_preflight:
            await self._app(scope, receive, send_with_origin)
        elif allowed:
            await _answer_preflight(connection, send_with_origin)
        else:
            detail = "This origin is not in SILCALC_CORS_ORIGINS."
            await send_reply(refuse(problem(403, detail)), send_with_origin)


async def _answer_preflight(connection: Any, send: Send) -> None:
    headers = [(b"access-control-allow-methods", b"GET, POST"), (b"access-control-max-age", b"600")]
    if _HEADER_NAMES.fullmatch(wanted := header(connection, b"access-control-request-headers")):
        headers.append((b"access-control-allow-headers", wanted))
    await send({"type": "http.response.start", "status": 204, "headers": headers})
    await send({"type": "http.response.body", "body": b"", "more_body": False})
