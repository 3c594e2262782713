"""Fails where openapi/v1.json would break a program written against a released contract."""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from hypothesis import find, settings
from hypothesis.errors import NoSuchExample
from hypothesis.strategies import from_regex

from tools.release.stated_defaults import changed_defaults
from tools.release.store import load_releases

Schema = dict[str, Any]
CONTRACT = Path(__file__).parent.parent / "openapi/v1.json"
_LOWER = ("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties")
_UPPER = ("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties")
_WALKED = {"type", "enum", "properties", "required", "items", "additionalProperties"}
_PROSE = {"title", "description", "examples", "deprecated", "x-label", "x-choice-labels"}
_ONLY_FOR_NEW_INPUTS = {
    # These are null only with allow_bounds, or for a model that the release refused.
    "TreeResult.probability: may now give null",
    "CutSet.probability: may now give null",
    # These are null only for a function with doubts, or with a check that lacks an input.
    "AdviceResult.meets_target: may now give null",
    "Option.meets_target: may now give null",
}
_ALREADY_RELEASED = {
    # Release 1.0.0+fe00c37 stopped stating these. Leaving the field out gives what it gave before.
    "Group.trip_on_detected_failure: 'Default false' is no longer stated",
    "GroupRequest.trip_on_detected_failure: 'Default false' is no longer stated",
    "GroupRequest.method: 'Default `iec_61508`' is no longer stated",
    # That release already went by the name, although it said false. Only warnings depend on it.
    "Scenario.control_system_is_cause: the default went from 'Default false' to "
    '"Default: true only if the scenario\'s name says so"',
}


def breaking_changes(old: Schema, new: Schema) -> list[str]:
    """Each change that takes something away, in words."""
    found = [*_Comparison(old, new).of_documents(), *changed_defaults(old, new)]
    accepted = _ONLY_FOR_NEW_INPUTS | _ALREADY_RELEASED
    return [change for change in dict.fromkeys(found) if change not in accepted]


class _Comparison:
    """A request may come to take more, and a reply to give less. No name may go from either."""

    def __init__(self, old: Schema, new: Schema) -> None:
        self._old, self._new = old, new
        self._seen: set[tuple[str, bool]] = set()

    def of_documents(self) -> Iterator[str]:
        schemas = (document["components"]["schemas"] for document in (self._old, self._new))
        yield from _gone("the schema", *schemas)
        old, new = map(_operations, (self._old, self._new))
        yield from _gone("the operation", old, new)
        for name in old:
            if name in new:
                yield from self._of_operation(name, old[name], new[name])

    def _of_operation(self, at: str, old: Schema, new: Schema) -> Iterator[str]:
        if old["operationId"] != new["operationId"]:
            yield f"{at}: the operation id, and so the SDK's method, changed"
        if any(way not in new["security"] for way in old["security"]):
            yield f"{at}: a way to authenticate is gone"
        yield from self._of_schema(f"{at} query", _query(old), _query(new), sent=True)
        if ("requestBody" in new) > ("requestBody" in old):
            yield f"{at}: a body is now required"
        yield from _gone(f"{at}: the status", old["responses"], new["responses"])
        bodies = [("request", old.get("requestBody", {}), new.get("requestBody", {}))]
        for status, reply in old["responses"].items():
            bodies.append((status, reply, new["responses"].get(status, reply)))
        for part, before, after in bodies:
            was, now = before.get("content", {}), after.get("content", {})
            yield from _gone(f"{at} {part}: the media type", was, now)
            if part == "200" and list(was)[:1] != list(now)[:1]:
                yield f"{at}: the default media type changed"
            for kind in was:
                if kind in now:
                    schemas = was[kind]["schema"], now[kind]["schema"]
                    yield from self._of_schema(f"{at} {part}", *schemas, sent=part == "request")

    def _of_schema(self, at: str, old: Schema, new: Schema, sent: bool) -> Iterator[str]:
        was, now = _alternatives(old), _alternatives(new)
        needed, offered = (was, now) if sent else (now, was)
        for kind in needed:
            if kind not in offered and not (kind == "integer" and "number" in offered):
                yield f"{at}: {'no longer takes' if sent else 'may now give'} {kind}"
        for kind, before in was.items():
            after = now.get(kind, now.get("number") if kind == "integer" else None)
            if after is None:
                continue
            if "$ref" not in before:
                yield from self._of_one(at, before, after, sent)
            elif kind in self._new["components"]["schemas"] and (kind, sent) not in self._seen:
                self._seen.add((kind, sent))
                before, after = (d["components"]["schemas"][kind] for d in (self._old, self._new))
                yield from self._of_one(kind, before, after, sent)

    def _of_one(self, at: str, old: Schema, new: Schema, sent: bool) -> Iterator[str]:
        narrow, wide = (old, new) if sent else (new, old)
        if "enum" in wide and not set(narrow.get("enum", [object()])) <= set(wide["enum"]):
            yield f"{at}: {'takes fewer' if sent else 'may give more'} values"
        for name in sorted(set(wide.get("required", ())) - set(narrow.get("required", ()))):
            yield f"{at}.{name}: {'is now required' if sent else 'may now be missing'}"
        for key in sorted((old.keys() | new.keys()) - _WALKED - _PROSE):
            # A default, a unit, or a keyword that this check does not know, must stay as it is.
            changed = old.get(key) != new.get(key) and not _only_a_hint(key, old, new)
            if changed and not _looser(key, narrow, wide):
                yield f"{at}: {key} went from {old.get(key)!r} to {new.get(key)!r}"
        was, now = old.get("properties", {}), new.get("properties", {})
        yield from _gone(f"{at}: the field", was, now)
        for name in was:
            if name in now:
                yield from self._of_schema(f"{at}.{name}", was[name], now[name], sent)
        for key in ("items", "additionalProperties"):
            if isinstance(old.get(key), dict) or isinstance(new.get(key), dict):
                yield from self._of_schema(f"{at}[]", old.get(key) or {}, new.get(key) or {}, sent)
            elif sent and new.get(key) is False and old.get(key) is not False:
                yield f"{at}: no longer takes other fields"


def _operations(document: Schema) -> Schema:
    return {
        f"{method.upper()} {path}": {"security": document.get("security", [{}])} | operation
        for path, methods in document["paths"].items()
        for method, operation in methods.items()
    }


def _query(operation: Schema) -> Schema:
    """The parameters as the schema of one object."""
    given = operation.get("parameters", ())
    return {
        "type": "object",
        "properties": {
            parameter["name"]: parameter["schema"] | {"description": parameter["description"]}
            for parameter in given
        },
        "required": [parameter["name"] for parameter in given if parameter.get("required")],
    }


def _alternatives(schema: Schema) -> dict[str, Schema]:
    """What a schema allows, by type or by the name of the schema that it refers to."""
    if "anyOf" in schema:
        shared = {key: value for key, value in schema.items() if key != "anyOf"}
        return {
            k: v for option in schema["anyOf"] for k, v in _alternatives(shared | option).items()
        }
    if "$ref" in schema:
        return {schema["$ref"].rpartition("/")[2]: schema}
    return {schema.get("type", "string" if "enum" in schema else "anything"): schema}


def _only_a_hint(key: str, old: Schema, new: Schema) -> bool:
    """A first `format`, or a `default` that is gone: `changed_defaults` looks for it in words."""
    if key == "x-usual-unit":
        return key not in old  # Once released, it decides what /v1/values/read makes of a number.
    if key == "default" and key not in new:
        return True
    return key == "format" and key not in old


def _looser(key: str, narrow: Schema, wide: Schema) -> bool:
    if key == "x-each-answered":  # With it, a list takes any item.
        return key in wide
    if key not in wide:
        return key in (*_LOWER, *_UPPER, "pattern")
    if key == "pattern":
        return key in narrow and _takes_all(wide[key], narrow[key])
    return key in narrow and (
        (key in _LOWER and wide[key] < narrow[key]) or (key in _UPPER and wide[key] > narrow[key])
    )


def _takes_all(wide: str, narrow: str) -> bool:
    """Whether a seeded search finds no text that only the narrow pattern takes."""
    search = settings(max_examples=2000, derandomize=True, database=None)
    try:
        find(from_regex(narrow), lambda text: not re.search(wide, text), settings=search)
    except NoSuchExample:
        return True
    return False


def _gone(what: str, old: Schema, new: Schema) -> Iterator[str]:
    return (f"{what} {name} is gone" for name in old if name not in new)


def main(contract: Path = CONTRACT) -> int:
    """List the breaking changes since each release, and give the exit code."""
    new = json.loads(contract.read_text("utf-8"))
    failed = False
    for release in load_releases():
        for change in breaking_changes(release.contract, new):
            print(f"Breaking change since {release.name}: {change}", file=sys.stderr)
            failed = True
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
