"""The middleware that answers HEAD wherever GET is answered, as load balancers expect."""

from collections.abc import Awaitable
from typing import Any

from litestar.types import ASGIApp, Receive, Scope, Send


class AnswerHead:
    """Runs the request as a GET, and leaves the body out."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    def __call__(self, scope: Scope, receive: Receive, send: Send) -> Awaitable[None]:
        connection: Any = scope
        if connection.get("method") != "HEAD":
            return self._app(scope, receive, send)

        async def send_without_body(message: Any) -> None:
            await send(message | {"body": b""} if "body" in message else message)

        return self._app(connection | {"method": "GET"}, receive, send_without_body)
