"""One route of the table as an ASGI endpoint.

The body and the reply are handled here, as Litestar's own request and response objects cost more
than a light calculation does. So does its router, which only sees the paths that are not exact.
"""

import asyncio
import re
from collections.abc import Awaitable, Coroutine, Mapping
from typing import Any

from litestar.types import ASGIApp, Receive, Scope, Send

from silcalc.api.accept import negotiate
from silcalc.api.bodies import PIECE_BYTES, Bodies, Holding
from silcalc.api.encoding import WORTH_PACKING_BYTES, is_packed, packed, unpacked
from silcalc.api.estimate import SHORT_BODY_BYTES
from silcalc.api.pool import Pool
from silcalc.api.replies import (
    Asked,
    Reply,
    answer_if_light,
    failure_of,
    refuse,
    report_failure,
)
from silcalc.api.route import CSV, Route
from silcalc.api.settings import Settings
from silcalc.calc.problems import problem

_CHARSET = re.compile(rb';\s*charset\s*=\s*"?([^\s;,"]+)', re.IGNORECASE)


def endpoint(route: Route, settings: Settings, pool: Pool, bodies: Bodies) -> ASGIApp:
    """The handler of a route."""
    method = route.method

    async def reply_to(connection: Any, receive: Receive) -> Reply:
        if connection["method"] != method:
            return refuse(problem(405, f"Method not allowed; use {method}."), {"allow": method})
        asked = Asked(route.path, b"", connection["query_string"])
        if route.forms:
            accept = header(connection, b"accept").decode("latin-1")
            asked.form = negotiate(accept, route.media_types) or ""
            if not asked.form:
                return refuse(problem(406, f"Accept {' or '.join(route.media_types)}."))
        if CSV in route.files and (found := _CHARSET.search(header(connection, b"content-type"))):
            asked.charset = found[1].decode("latin-1")
        with bodies.holding() as holding:
            if route.request:
                limit = settings.max_body_bytes
                if refusal := await _read_body(asked, connection, receive, bodies, holding, limit):
                    return refusal
            return answer_if_light(asked, settings) or await _while_wanted(
                pool.run(asked, connection["request_id"]), receive
            )

    async def handle(scope: Scope, receive: Receive, send: Send) -> None:
        try:
            reply = await reply_to(scope, receive)
        except Exception as error:
            reply = report_failure(failure_of(error), str(scope.get("request_id")))
        if len(reply.body) >= WORTH_PACKING_BYTES:
            reply = await packed(reply, header(scope, b"accept-encoding"))
        reply = bodies.admitted(reply)
        await send_reply(reply, send, bodies)

    return handle


def directly(endpoints: Mapping[str, ASGIApp], otherwise: ASGIApp) -> ASGIApp:
    """Hands a request for exactly one of these paths straight to its endpoint."""

    def dispatch(scope: Scope, receive: Receive, send: Send) -> Awaitable[None]:
        return endpoints.get(scope.get("path", ""), otherwise)(scope, receive, send)

    return dispatch


async def send_reply(reply: Reply, send: Send, bodies: Bodies | None = None) -> None:
    """Send a whole response. With `bodies`, a large one counts there until it is read."""
    kind = reply.media_type + ("; charset=utf-8" if reply.media_type.startswith("text/") else "")
    headers = [(b"content-type", kind.encode()), (b"content-length", b"%d" % len(reply.body))]
    if reply.headers:
        headers += [(name.encode(), value.encode()) for name, value in reply.headers.items()]
    await send({"type": "http.response.start", "status": reply.status, "headers": headers})
    if bodies and len(reply.body) > PIECE_BYTES:
        await bodies.send_in_pieces(reply.body, send)
    else:
        await send({"type": "http.response.body", "body": reply.body, "more_body": False})


def header(connection: Any, wanted: bytes) -> bytes:
    """A request's header; several of one name are joined by commas."""
    return b",".join([value for name, value in connection["headers"] if name == wanted])


async def _while_wanted(work: Coroutine[Any, Any, Reply], receive: Receive) -> Reply:
    """The work's reply. Should the caller go first, the work is stopped."""

    async def gone() -> None:
        while (await receive())["type"] != "http.disconnect":
            pass

    async with asyncio.TaskGroup() as tasks:
        working, watching = tasks.create_task(work), tasks.create_task(gone())
        await asyncio.wait((working, watching), return_when=asyncio.FIRST_COMPLETED)
        working.cancel()
        watching.cancel()
    return refuse(problem(499, "The caller has gone.")) if working.cancelled() else working.result()


async def _read_body(
    asked: Asked, connection: Any, receive: Receive, bodies: Bodies, holding: Holding, limit: int
) -> Reply | None:
    """Put the body into `asked`, or give its refusal. A small one is unpacked here."""
    declared, gzipped = None, None
    for name, value in connection["headers"]:
        if name == b"content-length":
            declared = int(value)  # The server has checked its form.
        elif name == b"content-encoding":
            gzipped = is_packed(header(connection, name))
    if isinstance(gzipped, Reply):
        return gzipped
    body = await bodies.read(receive, declared, holding)
    if isinstance(body, Reply):
        return body
    asked.body, asked.is_packed = body, bool(gzipped)
    if gzipped and len(body) <= SHORT_BODY_BYTES:
        content = unpacked(body, min(limit, SHORT_BODY_BYTES))
        if isinstance(content, bytes):
            asked.body, asked.is_packed = content, False
        elif content.status != 413 or limit <= SHORT_BODY_BYTES:
            return content
    return None
