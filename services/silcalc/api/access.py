"""The middleware that asks for an API key, and notes its name for the log."""

from collections.abc import Collection, Mapping
from hashlib import sha256
from hmac import compare_digest
from typing import Any

from litestar.types import ASGIApp, Receive, Scope, Send

from silcalc.api.endpoint import send_reply
from silcalc.api.replies import refuse
from silcalc.calc.problems import problem


class RequireKey:
    """Answers 401 to any path but the open ones, before its body is read."""

    def __init__(self, app: ASGIApp, keys: Mapping[str, str], open_paths: Collection[str]) -> None:
        self._app = app
        self._digests = [(sha256(key.encode()).digest(), name) for key, name in keys.items()]
        self._open = frozenset(path.rstrip("/") for path in open_paths)
        detail = "Send a valid API key as `Authorization: Bearer KEY`."
        self._refusal = refuse(problem(401, detail), {"www-authenticate": "Bearer"})

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        connection: Any = scope
        if connection["type"] == "lifespan" or self._allows(connection):
            await self._app(scope, receive, send)
        else:
            await send_reply(self._refusal, send)

    def _allows(self, connection: Any) -> bool:
        if connection["path"].rstrip("/") in self._open:
            return True
        given = next((v for name, v in connection["headers"] if name == b"authorization"), b"")
        scheme, _, key = given.partition(b" ")
        # Digests are of one length, and all are compared, so the time tells nothing of a key.
        digest = sha256(key.strip()).digest()
        names = [name for known, name in self._digests if compare_digest(digest, known)]
        is_valid = scheme.lower() == b"bearer" and bool(names)
        connection["key_name"] = names[0] if is_valid else "(wrong)" if given else "(none)"
        return is_valid
