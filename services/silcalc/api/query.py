"""Reads a query string as strictly as a body."""

from typing import Any
from urllib.parse import parse_qsl

from msgspec import inspect as mi
from msgspec.structs import asdict

from silcalc.calc.errors import Fault, InvalidInputError
from silcalc.calc.working import Input
from silcalc.formats.json.schema import Repeated, alternatives, convert, describe


def read_query(query: bytes, kind: type[Input]) -> dict[str, Any]:
    """The query's fields as keyword arguments."""
    if not query:
        return {}
    info = describe(kind)
    assert isinstance(info, mi.StructType)
    types = {field.name: alternatives(field.type)[0][0] for field in info.fields}
    data: dict[str, Any] = {}
    for key, text in parse_qsl(query.decode(errors="replace"), keep_blank_values=True):
        data[key] = Repeated() if key in data else _typed(text, types.get(key))
    try:
        return asdict(convert(data, kind))
    except InvalidInputError as error:
        raise InvalidInputError.of(
            [Fault("", f"Query parameter {f.pointer[1:]}: {f.detail}") for f in error.faults]
        ) from None


def _typed(text: str, kind: mi.Type | None) -> object:
    if isinstance(kind, mi.BoolType):
        return {"true": True, "false": False}.get(text.lower(), text)
    if isinstance(kind, mi.IntType | mi.FloatType):
        try:
            return float(text)
        except ValueError:
            return text
    return text
