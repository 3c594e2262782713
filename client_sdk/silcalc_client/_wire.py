"""One call, as it goes over the wire."""

import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, TypeVar, cast

import httpx
import msgspec

from silcalc_client._skew import check_items, refusal_of, unreadable
from silcalc_client._version import __version__

T = TypeVar("T")
JSON = "application/json"
File = bytes | str | os.PathLike[str]


@dataclass(frozen=True)
class Call(Generic[T]):
    """A request, and the type of its result."""

    path: str
    result: type[T]
    query: dict[str, Any]
    body: bytes | None = None
    content_type: str = JSON
    accept: str = JSON

    def parameters(self) -> dict[str, Any]:
        """The query's fields that are set."""
        return {
            name: to_json(value).decode() if isinstance(value, dict) else value
            for name, value in self.query.items()
            if value is not msgspec.UNSET and value is not None
        }

    def request(self, http: httpx.Client | httpx.AsyncClient) -> httpx.Request:
        """The call as an httpx request."""
        return http.build_request(
            "GET" if self.body is None else "POST",
            self.path,
            params=self.parameters(),
            content=self.body,
            headers={"accept": self.accept, "content-type": self.content_type},
        )

    def read(self, response: httpx.Response) -> T:
        """The result, or the exception that carries the problem."""
        if response.status_code != 200:
            raise refusal_of(response)
        if self.accept != JSON:
            return self._read_file(response)
        try:
            result = msgspec.json.decode(response.content, type=self.result)
        except (msgspec.DecodeError, UnicodeDecodeError) as error:
            raise unreadable(self.path, response, str(error)) from error
        check_items(response, getattr(result, "engine_version", __version__))
        return result

    def _read_file(self, response: httpx.Response) -> T:
        # A release in which a route has only JSON does not look at `Accept`.
        if response.headers.get("content-type", "").startswith(JSON):
            raise unreadable(self.path, response, f"It is JSON, not {self.accept}")
        body = response.content
        return cast(T, body.decode(errors="replace") if self.result is str else body)


def encode(base: msgspec.Struct | None = None, /, **fields: Any) -> bytes:
    """A JSON object of the fields that are set, over those of `base`."""
    given = {} if base is None else msgspec.structs.asdict(base)
    given |= {name: value for name, value in fields.items() if value is not msgspec.UNSET}
    given = {name: value for name, value in given.items() if value is not msgspec.UNSET}
    return to_json(given)


def read_file(file: File) -> bytes:
    """A file's bytes."""
    return file if isinstance(file, bytes) else Path(file).read_bytes()


def save_body(body: bytes, file: str | os.PathLike[str] | None, query: dict[str, Any]) -> None:
    """Keep the bytes whose SHA-256 a report will have, and have the report name their file."""
    if file is not None:
        Path(file).write_bytes(body)
        query["file_name"] = query.get("file_name") or Path(file).name


def to_json(given: object) -> bytes:
    """Models and plain data as JSON."""
    body = msgspec.json.encode(given, enc_hook=_plain)
    if b"null" in body:
        # msgspec writes NaN and infinity as null, which reads as "not given". Send them as they
        # are, so that the service refuses them by name.
        return json.dumps(msgspec.to_builtins(given, enc_hook=_plain)).encode()
    return body


def _plain(value: Any) -> Any:
    """numpy's numbers and arrays as Python's."""
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"A {type(value).__name__} cannot be sent to silcalc.")
