"""Reads a JSON document into an input struct, strictly."""

import json
import re
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

import msgspec
import numpy as np

from silcalc.calc.errors import InvalidInputError, LimitError
from silcalc.formats.json.schema import Repeated, convert

T = TypeVar("T")
DEFAULT_NESTING = 32
_decoder: Callable[[Any], msgspec.json.Decoder[Any]] = cache(msgspec.json.Decoder)
_SURROGATE = re.compile(rb"\\u[dD][89a-fA-F]")


def is_json(body: bytes) -> bool:
    """Whether a file starts as a JSON object or list does."""
    start = body[:400].decode(json.detect_encoding(body), "ignore").lstrip()
    packed = "".join(start.split())
    return packed.startswith(("{", "[{")) or packed == "[]"


def read_json(body: bytes, kind: type[T], max_nesting: int = DEFAULT_NESTING) -> T:
    """Decode `body` as a `kind`, or refuse it with every fault named."""
    value = decode_clean(body, kind)
    return convert(parse(body, max_nesting), kind) if value is None else value


def decode_clean(body: bytes, kind: type[T]) -> T | None:
    """The fast way: the struct if `body` is beyond doubt, else None."""
    try:
        value: T = _decoder(kind).decode(body)
        again = msgspec.json.encode(value)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError):
        return None
    # msgspec lets a repeated key overwrite the first. A lost key is a lost colon.
    return value if _colons(again) == _colons(body) else None


def _colons(text: bytes) -> int:
    if len(text) < 10_000:
        return text.count(b":")
    return int(np.count_nonzero(np.frombuffer(text, np.uint8) == ord(":")))  # Ten times as fast.


def parse(body: bytes, max_nesting: int = DEFAULT_NESTING) -> Any:
    """The slow way: plain data in which NaN and repeated keys survive, so they can be named."""
    if not body.strip():
        raise InvalidInputError("", "The input is empty; expected a JSON object.")
    if body.startswith(b"\x1f\x8b"):
        raise InvalidInputError("", "The input is gzip: unpack it, or send Content-Encoding: gzip.")
    too_deep = LimitError("", f"The JSON is nested more than {max_nesting} levels deep.")
    try:
        # Decoding here is strict, where json.loads would let encoded surrogates pass.
        encoding = json.detect_encoding(body)
        data = json.loads(body.decode(encoding), object_pairs_hook=_object)
        if encoding != "utf-8" or _SURROGATE.search(body):
            json.dumps(data, ensure_ascii=False, default=repr).encode()
    except json.JSONDecodeError as error:
        raise InvalidInputError(
            "", f"Broken JSON at line {error.lineno}, column {error.colno}: {error.msg}."
        ) from None
    except UnicodeError:
        raise InvalidInputError(
            "", "The JSON is not valid Unicode text; save it as UTF-8."
        ) from None
    except ValueError:
        raise InvalidInputError("", "The JSON holds a number too long to read.") from None
    except RecursionError:
        raise too_deep from None
    level = [data]
    for _ in range(max_nesting + 1):
        level = [
            child
            for node in level
            if isinstance(node, dict | list)
            for child in (node.values() if isinstance(node, dict) else node)
        ]
    if level:
        raise too_deep
    return data


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                found[key] = Repeated()
            seen.add(key)
    return found
