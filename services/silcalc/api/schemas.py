"""JSON schemas of our structs, with each field's docstring and unit as its description."""

import ast
import inspect
import json
import sys
from collections.abc import Iterable
from functools import cache
from itertools import pairwise
from typing import Any

import msgspec
from msgspec import inspect as mi

from silcalc.calc.project.labels import FIELDS, UNIT_SIZES
from silcalc.calc.working import Input
from silcalc.formats.json.schema import alternatives, describe, is_required
from silcalc.formats.report.wording.terms import CHOICES
from silcalc.formats.report.wording.words import words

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
    bases = (*kind.cls.__mro__, *getattr(kind.cls, "fields_described_by", object).__mro__)
    for base in reversed(bases):
        if base.__module__.startswith("silcalc."):
            texts |= _docstrings(base.__module__).get(base.__name__, {})
    for field in kind.fields:
        property_schema = schema["properties"][field.encode_name]
        unit = _unit(property_schema)
        property_schema["description"] = texts[field.name] + (f" Unit: {unit}." if unit else "")
        if issubclass(kind.cls, Input):
            _add_labels(property_schema, field.name)
        # A result always holds its defaults, so a client can count on those fields.
        defaulted = "default" in property_schema or field.default_factory is not msgspec.NODEFAULT
        if is_required(field) and not field.required:
            schema["required"].append(field.encode_name)
        if not is_required(field):
            for variant in (property_schema, *property_schema.get("anyOf", ())):
                variant.pop("minItems", None)  # An empty list counts as one left out.
        for variant in (property_schema, *property_schema.get("anyOf", ())):
            if variant.get("x-each-answered"):
                anything = {"description": "Anything else is answered with a problem of its own."}
                variant["items"] = {"anyOf": [variant["items"], anything]}
        if defaulted and not kind.cls.__struct_config__.omit_defaults:
            schema["required"].append(field.encode_name)
        # Generators take a field with a `default` for one that is always there.
        default = property_schema.pop("default", None)
        stated = field.encode_name in schema["required"] or "default" in texts[field.name].lower()
        if default not in (None, [], {}) and not stated:
            property_schema["description"] += f" Default: {json.dumps(default)}."
        _add_generator_hints(property_schema)


def _add_labels(schema: Schema, name: str) -> None:
    """What a form needs: the field's name in words, and the unit in which people give it."""
    if labels := {choice: CHOICES[choice] for choice in _choices(schema) if choice in CHOICES}:
        schema["x-choice-labels"] = labels
    if name not in FIELDS:
        return
    about = FIELDS[name]
    schema["x-label"] = words("en").field_with(name, next(iter(_choices(schema)), None))
    if about.unit and _unit(schema):
        schema["x-usual-unit"] = {"name": about.unit, "size": UNIT_SIZES.get(about.unit, 1)}


def _add_generator_hints(schema: Schema) -> None:
    """Without these, generators take 32 bits for a number, and take a free object as empty."""
    if schema.get("type") == "object" and "properties" not in schema:
        schema.setdefault("additionalProperties", {})
    if schema.get("type") == "number":
        schema["format"] = "double"
    elif schema.get("type") == "integer":
        schema["format"] = "int32" if schema.get("maximum", 2**31) < 2**31 else "int64"
    for part in _parts(schema):
        _add_generator_hints(part)


def _parts(schema: Schema) -> list[Schema]:
    inner = [*schema.get("anyOf", ()), schema.get("items"), schema.get("additionalProperties")]
    return [part for part in inner if isinstance(part, dict)]


def _choices(schema: Schema) -> list[str]:
    inner = (choice for part in _parts(schema) for choice in _choices(part))
    return [*schema.get("enum", ()), *inner]


def _unit(schema: Schema) -> str | None:
    return schema.get("x-unit") or next(filter(None, map(_unit, _parts(schema))), None)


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
