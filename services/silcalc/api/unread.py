"""The middleware for requests that are refused before their body has been read.

The server would drop such a connection unannounced. A caller that is still sending would then see
a broken pipe instead of the refusal, or on its next request.
"""

import asyncio
from contextlib import suppress
from typing import Any

from litestar.types import ASGIApp, Receive, Scope, Send

PATIENCE_S = 1.0


class DiscardUnread:
    """Throws the rest of the body away first, or else says that the connection will close."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        unread = True

        async def receive_and_note() -> Any:
            nonlocal unread
            message = await receive()
            unread = bool(message.get("more_body"))
            return message

        async def send_when_read(message: Any) -> None:
            if unread and message.get("status", 0) >= 400:
                # A caller that waits for leave to send its body is spared sending it.
                if all(name != b"expect" for name, _ in scope["headers"]):
                    with suppress(TimeoutError):
                        async with asyncio.timeout(PATIENCE_S):
                            while unread:
                                await receive_and_note()
                if unread:
                    message["headers"] = [*message["headers"], (b"connection", b"close")]
            await send(message)

        await self._app(scope, receive_and_note, send_when_read)
