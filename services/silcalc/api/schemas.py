"""JSON schemas of our structs, with each field's docstring and unit as its description."""

import ast
import inspect
import sys
from collections.abc import Iterable
from functools import cache
from itertools import pairwise
from typing import Any

import msgspec
from msgspec import inspect as mi

from silcalc.formats.json.schema import alternatives, describe, is_required

Schema = dict[str, Any]
REF = "#/components/schemas/{name}"


def schemas_of(kinds: Iterable[type]) -> dict[str, Schema]:
    """The named schemas of these structs, and of all that they hold."""
    kinds = list(kinds)
    _, schemas = msgspec.json.schema_components(kinds, ref_template=REF)
    pending = [describe(kind) for kind in kinds]
    done = set()
    while pending:
        for kind, _ in alternatives(pending.pop()):
            if isinstance(kind, mi.ListType):
                pending.append(kind.item_type)
            elif isinstance(kind, mi.StructType) and kind.cls not in done:
                done.add(kind.cls)
                pending += [field.type for field in kind.fields]
                _document(schemas[kind.cls.__name__], kind)
    return dict(sorted(schemas.items()))


def _document(schema: Schema, kind: mi.StructType) -> None:
    schema["description"] = " ".join(schema.get("description", "").split())
    texts: dict[str, str] = {}
    for base in reversed(kind.cls.__mro__):
        if base.__module__.startswith("silcalc."):
            texts |= _docstrings(base.__module__)[base.__name__]
    for field in kind.fields:
        own = schema["properties"][field.encode_name]
        unit = _unit(own)
        own["description"] = texts[field.name] + (f" Unit: {unit}." if unit else "")
        # A result always holds its defaults, so a client can count on those fields.
        defaulted = "default" in own or field.default_factory is not msgspec.NODEFAULT
        if is_required(field) and not field.required:
            schema["required"].append(field.encode_name)
        if own.get("minItems"):
            own.pop("default", None)  # Left out, it is an empty list; but one cannot be sent.
        if own.get("x-each-answered"):
            anything = {"description": "Anything else is answered with a problem of its own."}
            own["items"] = {"anyOf": [own["items"], anything]}
        if defaulted and not kind.cls.__struct_config__.omit_defaults:
            own.pop("default", None)
            schema["required"].append(field.encode_name)


def _unit(schema: Schema) -> str | None:
    inner = [*schema.get("anyOf", ()), schema.get("items"), schema.get("additionalProperties")]
    units = (_unit(part) for part in inner if isinstance(part, dict))
    return schema.get("x-unit") or next(filter(None, units), None)


@cache
def _docstrings(module: str) -> dict[str, dict[str, str]]:
    """For each class of a module, the string that follows each of its fields."""
    tree = ast.parse(inspect.getsource(sys.modules[module]))
    return {
        node.name: {
            ast.unparse(field.target): " ".join(ast.literal_eval(text.value).split())
            for field, text in pairwise(node.body)
            if isinstance(field, ast.AnnAssign) and isinstance(text, ast.Expr)
        }
        for node in tree.body
        if isinstance(node, ast.ClassDef)
    }
