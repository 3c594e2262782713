"""Tests a default by its effect: a request that leaves the field out must equal one that gives it.

Both requests go to the same engine, so a corrected formula or a new warning changes nothing here.
This also sees a default that the working does not show, or shows wrongly.
"""

from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from msgspec.structs import replace

from tools.release.difference import differences
from tools.release.requests import ask
from tools.release.stated_defaults import (
    Schema,
    choices_of,
    request_fields,
    schema_names,
    stated_default,
)
from tools.release.store import DefaultProbe, Request

Place = tuple[str | int, ...]
PROBES_PER_FIELD = 2
MOST_TRIES_PER_FIELD = 60
# These may say whether a value was given, or repeat the request.
_NOT_COMPARED = {"warnings", "assumptions", "steps", "doubts", "sif"}


def failed_probes(probes: list[DefaultProbe]) -> Iterator[str]:
    """Each field for which the engine no longer takes the released default."""
    for probe in probes:
        if any(differences(_outcome(probe.given), _outcome(probe.left_out))):
            yield f"{probe.field}: leaving it out no longer gives the result of {probe.value!r}"


def find_probes(contract: Schema, requests: list[Request]) -> list[DefaultProbe]:
    """For each stated default, requests in which the default holds and its value matters."""
    objects: dict[str, list[tuple[Request, Place]]] = {}
    for request in requests:
        if isinstance(request.body, dict):
            bodies = contract["paths"][f"/v1/{request.route}"]["post"]["requestBody"]["content"]
            schema = bodies["application/json"]["schema"]
            for name, place in _objects(request.body, schema, contract["components"]["schemas"]):
                objects.setdefault(name, []).append((request, place))
    probes: list[DefaultProbe] = []
    for name, field in sorted(request_fields(contract).items()):
        stated = stated_default(field)
        if stated is None or not stated.values:
            continue
        value = list(stated.values) if stated.is_list else stated.values[0]
        found: list[DefaultProbe] = []
        for request, place in objects.get(name.partition(".")[0], [])[:MOST_TRIES_PER_FIELD]:
            if probe := _probe(name, value, _other_values(value, field), request, place):
                found.append(probe)
            if len(found) == PROBES_PER_FIELD:
                break
        probes += found
    return probes


def _probe(
    name: str, value: object, other_values: list[Any], request: Request, place: Place
) -> DefaultProbe | None:
    field_name = name.partition(".")[2]
    left_out = _with_field(request, place, field_name, None)
    given = _with_field(request, place, field_name, value)
    outcome = _outcome(left_out)
    if outcome is None or any(differences(outcome, _outcome(given))):
        return None
    for other_value in other_values:
        other_outcome = _outcome(_with_field(request, place, field_name, other_value))
        if other_outcome is not None and any(differences(outcome, other_outcome)):
            return DefaultProbe(name, value, left_out, given)
    return None


def _other_values(value: object, field: Schema) -> list[Any]:
    if isinstance(value, bool):
        return [not value]
    if isinstance(value, float):
        return [value / 2, value + 1, 1] if value else [1e-6, 1]
    if isinstance(value, list):
        return [[number / 2 for number in value]]
    return [choice for choice in choices_of(field) if choice != value]


def _objects(
    data: object, schema: Schema, schemas: Schema, place: Place = ()
) -> Iterator[tuple[str, Place]]:
    """The schema's name and the place of each object in a request."""
    if isinstance(data, list):
        for index, item in enumerate(data):
            yield from _objects(item, schema, schemas, (*place, index))
    elif isinstance(data, dict):
        for name in schema_names(schema):
            yield name, place
            for key, field in schemas[name]["properties"].items():
                yield from _objects(data.get(key), field, schemas, (*place, key))


def _with_field(request: Request, place: Place, name: str, value: object) -> Request:
    """The request with a field set, or left out for None."""
    body = deepcopy(request.body)
    holder = body
    for key in place:
        holder = holder[key]
    holder.pop(name, None)
    if value is not None:
        holder[name] = value
    return replace(request, body=body)


def _outcome(request: Request) -> object:
    """The values of the result; None for a refusal."""
    reference = ask(request)
    return _values(reference.reply) if reference.status == 200 else None


def _values(data: object) -> object:
    if isinstance(data, list):
        return [_values(item) for item in data]
    if isinstance(data, dict):
        return {name: _values(value) for name, value in data.items() if name not in _NOT_COMPARED}
    return data
