"""One call, as it goes over the wire."""

import io
import os
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any, Generic, TypeVar, cast

import httpx
import msgspec

from silcalc_client._errors import InputTypeError
from silcalc_client._json import fields_of, is_missing, query_value, to_json
from silcalc_client._skew import check_items, refusal_of, unreadable
from silcalc_client._version import __version__

T = TypeVar("T")
JSON = "application/json"
SavedTo = str | os.PathLike[str] | IO[bytes] | IO[str]
File = bytes | SavedTo
_REQUEST_ID = re.compile(r"[A-Za-z0-9._:-]{1,128}")
_HEADER_NAME = re.compile(r"[a-z0-9!#$%&'*+.^_`|~-]+")
_OF_THE_BODY = ("content-length", "transfer-encoding")
_DECLARED_ENCODING = re.compile(r"""\A(\ufeff?<\?xml[^>]*?)\s+encoding=["'][^"']*["']""")


@dataclass(frozen=True)
class Call(Generic[T]):
    """A request, and the type of its result."""

    path: str
    result: type[T]
    query: dict[str, Any]
    body: bytes | None = None
    content_type: str = JSON
    accept: str = JSON
    headers: Mapping[str, str] = field(default_factory=dict)

    def parameters(self) -> dict[str, Any]:
        """The query's fields that are set."""
        values = {name: query_value(name, value) for name, value in self.query.items()}
        return {name: value for name, value in values.items() if value is not None}

    def request(self, http: httpx.Client | httpx.AsyncClient) -> httpx.Request:
        """The call as an httpx request."""
        return http.build_request(
            "GET" if self.body is None else "POST",
            self.path,
            params=self.parameters(),
            content=self.body,
            headers={**self.headers, "accept": self.accept, "content-type": self.content_type},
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


def encode(base: object = None, /, **fields: Any) -> bytes:
    """A JSON object of the fields that are set, over those of `base`."""
    given = {} if base is None else fields_of(base)
    for name, value in fields.items():
        would_erase = is_missing(value) and given.get(name, msgspec.UNSET) is not msgspec.UNSET
        if value is not msgspec.UNSET and not would_erase:
            given[name] = value
    given = {name: value for name, value in given.items() if value is not msgspec.UNSET}
    return to_json(given)


def headers_of(headers: Mapping[str, str] | None, request_id: str | None) -> dict[str, str]:
    """A call's own headers. The service would replace a request id of another form."""
    if not isinstance(headers, Mapping | None):
        raise InputTypeError.of("/headers", headers)
    extra = {str(name).lower(): str(value).strip() for name, value in (headers or {}).items()}
    for name, value in extra.items():
        if not _HEADER_NAME.fullmatch(name) or name in _OF_THE_BODY:
            raise ValueError(f"{name!r} cannot be the name of a further header")
        # httpx would refuse it too, but with the value in its message, and that may be a key.
        if not (value.isascii() and value.isprintable()):
            raise ValueError(f"The header {name!r} must be printable ASCII")
    if request_id is not None:
        if not _REQUEST_ID.fullmatch(str(request_id)):
            raise ValueError("request_id must be 1 to 128 letters, digits and ._:-")
        extra["x-request-id"] = str(request_id)
    return extra


def read_file(file: File, query: Mapping[str, object]) -> bytes:
    """A file's bytes. An open file is read from where it stands, and its text is sent as UTF-8."""
    if isinstance(file, str | os.PathLike):
        return Path(file).read_bytes()
    content = file.read() if hasattr(file, "read") else file
    if isinstance(content, str):
        text = _DECLARED_ENCODING.sub(r"\1", content, count=1)
        if _names_an_encoding(query) and not text.isascii():
            text = "\ufeff" + text.removeprefix("\ufeff")  # This mark has priority over the name.
        with suppress(UnicodeEncodeError):
            return text.encode()
    if isinstance(content, bytes | bytearray | memoryview):
        return bytes(content)
    raise InputTypeError.of("/file", file)


def _names_an_encoding(query: Mapping[str, object]) -> bool:
    mapping = query_value("mapping", query.get("mapping"))
    return isinstance(query.get("encoding"), str) or '"encoding"' in str(mapping)


def save_body(body: bytes, file: SavedTo | None, query: dict[str, Any]) -> None:
    """Keep the bytes whose SHA-256 a report will have, and have the report name their file."""
    if file is None:
        return
    if isinstance(file, str | os.PathLike):
        Path(file).write_bytes(body)
    elif isinstance(file, io.TextIOWrapper):
        file.flush()
        file.buffer.write(body)
    elif isinstance(file, io.StringIO):
        file.write(body.decode())
    elif hasattr(file, "write"):
        cast(IO[bytes], file).write(body)
    else:
        raise InputTypeError.of("/save_input", file)
    path = file if isinstance(file, str | os.PathLike) else getattr(file, "name", None)
    if isinstance(path, str | os.PathLike):
        query["file_name"] = query.get("file_name") or Path(path).name
