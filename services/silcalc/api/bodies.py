"""Reads request bodies and sends large replies, within a bound on the bytes that all hold."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import BytesIO

from litestar.types import Receive, Send
from prometheus_client import CollectorRegistry, Gauge

from silcalc.api.replies import LIGHT_BODY_BYTES, RETRY, Reply, refuse, too_large
from silcalc.api.settings import Settings
from silcalc.calc.problems import problem

PIECE_BYTES = 2**20


class Holding:
    """The bytes of one request. They count as they arrive, so a slow sender reserves nothing."""

    size = 0


class Bodies:
    """A small body is always taken, so large uploads cannot shut out the rest."""

    def __init__(self, settings: Settings, registry: CollectorRegistry) -> None:
        self._settings, self._held, self._unsent = settings, 0, 0
        held = Gauge("silcalc_held_body_bytes", "Bodies and replies held", registry=registry)
        held.set_function(lambda: self._held + self._unsent)

    @contextmanager
    def holding(self) -> Iterator[Holding]:
        """For as long as a request is in hand."""
        holding = Holding()
        try:
            yield holding
        finally:
            self._held -= holding.size

    async def read(self, receive: Receive, declared: int | None, holding: Holding) -> bytes | Reply:
        """The body; or the refusal of one that is too large, too slow or cut short."""
        settings, body = self._settings, BytesIO()
        try:
            async with asyncio.timeout(settings.upload_timeout_s):
                while max(holding.size, declared or 0) <= settings.max_body_bytes:
                    message = await receive()
                    if message["type"] == "http.request":
                        size = body.write(message["body"])
                        holding.size, self._held = holding.size + size, self._held + size
                        if self._is_one_too_many(holding):
                            detail = "The service holds too many large requests. Try again soon."
                            return refuse(problem(503, detail), RETRY)
                        if message.get("more_body") or holding.size > settings.max_body_bytes:
                            continue
                        if declared in (None, holding.size):
                            return body.getvalue()
                    # Half a register would still read as one, with devices missing.
                    return refuse(problem(400, "The body was cut short."))
        except TimeoutError:
            detail = f"The body did not arrive within {settings.upload_timeout_s:g} s."
            return refuse(problem(408, detail))
        return too_large(settings)

    def admitted(self, reply: Reply) -> Reply:
        """The reply; or a refusal, while callers that do not read hold too many large ones."""
        if len(reply.body) > PIECE_BYTES and self._unsent >= self._settings.held_bytes:
            detail = "The service holds too many large replies that are not read. Try again soon."
            return refuse(problem(503, detail), RETRY)
        return reply

    async def send_in_pieces(self, body: bytes, send: Send) -> None:
        """Each piece waits for the caller to read. One that stops reading loses the connection."""
        self._unsent += len(body)
        try:
            with suppress(TimeoutError, RuntimeError, OSError):
                for start in range(0, len(body), PIECE_BYTES):
                    piece, more = body[start : start + PIECE_BYTES], start + PIECE_BYTES < len(body)
                    async with asyncio.timeout(self._settings.upload_timeout_s):
                        await send({"type": "http.response.body", "body": piece, "more_body": more})
        finally:
            self._unsent -= len(body)

    def _is_one_too_many(self, holding: Holding) -> bool:
        is_large = LIGHT_BODY_BYTES < holding.size <= self._settings.max_body_bytes
        return is_large and self._held > self._settings.held_bytes
