"""Reads the defaults that a contract's descriptions state, so that their wording is free."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

Schema = dict[str, Any]
Value = bool | float | str

_SENTENCE_END = re.compile(r"(?<=\.)\s+(?=[A-Z`\d])")
_ANNOUNCEMENT = re.compile(
    r"^defaults?\b|\b(?:by|the|its) default\b|\bdefaults? (?:is|are|to)\b|[(;,] ?default\b"
    r"|^(?:if|when|where) (?:\w+ ){0,3}(?:left out|not given|omitted)\b",
    re.IGNORECASE,
)
_EXPLANATION = re.compile(r", (?:which|because|as|so)\b|\bUnit:")
_STANDARD = re.compile(r"\b(?:IEC|ISO|ISA|EN|Table|Annex|clause|SIL) [\w.-]*\w")
_NUMBER = re.compile(
    r"(?<![\w.-])(-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?)(?:/(\d+(?:\.\d+)?))?( ?%)?(?!\w)"
)
_NOT_ABOUT_THE_FIELD = {
    # These describe the default calibration, which is guarded in the schema `Calibration`.
    "Assessment.consequence",
    "RiskGraphRequest.demand_rate",
}


@dataclass(frozen=True)
class StatedDefault:
    """What a description says is taken for a field that is left out."""

    text: str
    values: tuple[Value, ...]
    """The numbers, truth values or choices in it. A rule such as "the group's" has none."""
    names: frozenset[str]
    """The other fields that it names, as in "Default: `mttr_h`."."""
    is_list: bool


def changed_defaults(old: Schema, new: Schema) -> Iterator[str]:
    """Each default that the old contract states, and the new one states otherwise or not at all."""
    new_fields = request_fields(new)
    for name, old_field in request_fields(old).items():
        if name not in new_fields or name in _NOT_ABOUT_THE_FIELD:
            continue
        was, now = stated_default(old_field), stated_default(new_fields[name])
        if was is None:
            continue
        if now is None or (was.values and not now.values):
            yield f"{name}: {was.text!r} is no longer stated"
        elif not _means_the_same(was, now):
            yield f"{name}: the default went from {was.text!r} to {now.text!r}"


def _means_the_same(was: StatedDefault, now: StatedDefault) -> bool:
    if not was.values:
        names_another_field = was.names and now.names and was.names.isdisjoint(now.names)
        return not now.values and not names_another_field
    if was.is_list:
        return was.values == now.values
    if len(was.values) > 1 and isinstance(was.values[0], str):
        return set(was.values) <= set(now.values)  # A choice for each case, in any order.
    # What follows the first value explains it: "Default 8760, which is 1 year."
    return was.values[:1] == now.values[:1]


def stated_default(field: Schema) -> StatedDefault | None:
    """The default of a field, from its `default` keyword or else from its description."""
    text = _statement(field)
    if text is None:
        return None
    kinds = {part.get("type") for part in parts_of(field)}
    choices = choices_of(field)
    values: list[Value] = []
    # A list or an object has several values: "Default 0.01, 0.1 and 1."
    is_list = "array" in kinds or bool(schema_names(field))
    if kinds & {"number", "integer"} or schema_names(field):
        values += _numbers(text)
    if "boolean" in kinds:
        values += [word == "true" for word in re.findall(r"\b(true|false)\b", text.lower())]
    quoted = re.findall(r'[`"]([^`"]+)[`"]', text)
    values += [word for word in quoted or re.findall(r"\w+", text) if word in choices]
    names = frozenset(word for word in quoted if word not in choices)
    return StatedDefault(text, tuple(values), names, is_list)


def _statement(field: Schema) -> str | None:
    if field.get("default") not in (None, [], {}):
        return f"Default {field['default']}"
    for sentence in _SENTENCE_END.split(field.get("description", "")):
        if announcement := _ANNOUNCEMENT.search(sentence):
            text = sentence[announcement.start() :]
            if not re.search(r"\w", sentence[announcement.end() :]):
                text = sentence  # The value comes first: "It is 8 by default."
            return _EXPLANATION.split(text)[0].strip(" .")
    return None


def _numbers(text: str) -> Iterator[float]:
    text = re.sub(r"\bzero\b", "0", _STANDARD.sub("", text))
    for digits, divisor, percent in _NUMBER.findall(text):
        number = float(digits.replace(",", "")) / float(divisor or 1) / (100 if percent else 1)
        yield float(f"{number:.15g}")


def request_fields(contract: Schema) -> dict[str, Schema]:
    """Each field that a caller can send, as `Group.mttr_h` or `/v1/register?lang`."""
    fields: dict[str, Schema] = {}
    pending: list[Schema] = []
    for path, methods in contract["paths"].items():
        for operation in methods.values():
            for parameter in operation.get("parameters", ()):
                description = {"description": parameter["description"]}
                fields[f"{path}?{parameter['name']}"] = parameter["schema"] | description
            bodies = operation.get("requestBody", {}).get("content", {})
            pending += [body["schema"] for body in bodies.values()]
    unseen = dict(contract["components"]["schemas"])
    while pending:
        for name in schema_names(pending.pop()):
            for field_name, field in unseen.pop(name, {}).get("properties", {}).items():
                fields[f"{name}.{field_name}"] = field
                pending.append(field)
    return fields


def parts_of(schema: Schema) -> Iterator[Schema]:
    """A schema, its alternatives, and the schemas of its items."""
    yield schema
    for part in (*schema.get("anyOf", ()), schema.get("items")):
        if isinstance(part, dict):
            yield from parts_of(part)


def schema_names(schema: Schema) -> list[str]:
    """The named schemas that a field holds."""
    return [part["$ref"].rpartition("/")[2] for part in parts_of(schema) if "$ref" in part]


def choices_of(field: Schema) -> list[str]:
    """The values of a field that takes one of several words."""
    return [choice for part in parts_of(field) for choice in part.get("enum", ())]
