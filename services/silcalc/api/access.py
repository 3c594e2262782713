"""API keys: reading them, and the middleware that asks for one. No message ever holds a key."""

import os
import re
from collections.abc import Collection, Mapping
from hashlib import sha256
from hmac import compare_digest
from pathlib import Path
from typing import Any

from litestar.types import ASGIApp, Receive, Scope, Send

from silcalc.api.endpoint import send_reply
from silcalc.api.replies import refuse
from silcalc.api.settings import KEYS, KEYS_FILE, SettingsError
from silcalc.calc.problems import problem

SHORTEST_SAFE_KEY = 16
_KEY = re.compile(r"[!-~]+")
_PATH = re.compile(r"(/|\.\.?[/\\]|~/|[A-Za-z]:\\)|[^,]*\.(txt|keys?)$")


def load_keys(environment: Mapping[str, str] = os.environ) -> list[str]:
    """The keys; none only where neither variable is set, so that a slip never opens the service."""
    keys = []
    for name in (KEYS, KEYS_FILE):
        if (text := environment.get(name)) is None:
            continue
        # What looks like a path must be a file. A mistyped one would make an easy key.
        if name == KEYS_FILE or _PATH.match(text) or os.path.isfile(text):
            try:
                lines = Path(text).expanduser().read_text("utf-8-sig").splitlines()
            except (OSError, UnicodeError, RuntimeError):
                raise SettingsError(f"{name} names a file that cannot be read as UTF-8.") from None
            text = ",".join(line for line in lines if not line.lstrip().startswith("#"))
        found = [key for part in text.split(",") if (key := part.strip())]
        if not found:
            raise SettingsError(f"{name} is set, but holds no key. Unset it to serve without keys.")
        if not all(map(_KEY.fullmatch, found)):
            raise SettingsError(f"A key of {name} holds a space, or a letter outside ASCII.")
        keys += found
    return keys


class RequireKey:
    """Answers 401 to any path but the open ones, before its body is read."""

    def __init__(self, app: ASGIApp, keys: Collection[str], open_paths: Collection[str]) -> None:
        self._app = app
        self._digests = [sha256(key.encode()).digest() for key in keys]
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
        matches = sum(compare_digest(digest, known) for known in self._digests)
        return scheme.lower() == b"bearer" and matches > 0
