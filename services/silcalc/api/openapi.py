"""The OpenAPI 3.1 document, made from the route table."""

import inspect
import json
from functools import cache

from silcalc import __version__
from silcalc.api.route import JSON, Route
from silcalc.api.routes import ROUTES, SECTIONS
from silcalc.api.schemas import REF, Schema, schemas_of
from silcalc.calc.problems import PROBLEM_JSON, Problem

_ABOUT = """\
Functional-safety calculations for IEC 61508, IEC 61511, ISO 13849-1 and the KOSHA guides.

Rates are per hour and fractions run from 0 to 1; other units are in the field's name. Unknown \
fields are refused. Read each result's `warnings`, and add `?explain=true` to see its working. \
silcalc holds no certification."""
_KEY = {"type": "http", "scheme": "bearer", "description": "Needed where the service has keys."}
_REFUSALS = {
    "400": "The request cannot be read, or is against the schema.",
    "401": "The service has API keys, and the request has none of them.",
    "406": "The result has no form that `Accept` allows.",
    "408": "The body did not arrive in time.",
    "413": "The request is past a limit.",
    "415": "The body has a `Content-Encoding` other than gzip.",
    "422": "The request is valid by the schema, but impossible.",
    "503": "The service is overloaded. Try again after `Retry-After` seconds.",
}


@cache
def openapi_json() -> bytes:
    """The document as it is served and committed."""
    kinds = [kind for route in ROUTES.values() for kind in (route.request, route.result) if kind]
    document = {
        "openapi": "3.1.0",
        "info": {"title": "silcalc", "version": __version__, "description": _ABOUT},
        "tags": [{"name": section} for section in SECTIONS],
        "paths": {
            route.url: {route.method.lower(): _operation(route, section)}
            for section, routes in SECTIONS.items()
            for route in routes
        },
        "security": [{}, {"api_key": []}],
        "components": {
            "schemas": schemas_of(kind for kind in [*kinds, Problem] if kind is not bytes),
            "securitySchemes": {"api_key": _KEY},
        },
    }
    return json.dumps(document, indent=2, ensure_ascii=False).encode() + b"\n"


def _operation(route: Route, section: str) -> Schema:
    summary, _, more = inspect.cleandoc(route.function.__doc__ or "").partition("\n\n")
    forms = {kind: _content(route.result if kind == JSON else kind) for kind in route.media_types}
    responses = {"200": {"description": "The result.", "content": forms}}
    for status, meaning in _REFUSALS.items():
        can_occur = {"400": True, "401": True, "406": route.forms}.get(status, route.request)
        if can_occur:
            content = {PROBLEM_JSON: _content(Problem)}
            responses[status] = {"description": meaning, "content": content}
    query = schemas_of([route.query])[route.query.__name__]["properties"]
    operation: Schema = {
        "operationId": route.operation_id,
        "tags": [section],
        "summary": summary.rstrip("."),
        "description": " ".join((more or summary).split()),
        "parameters": [
            {
                "name": name,
                "in": "query",
                "description": schema.pop("description"),
                "schema": {key: value for key, value in schema.items() if key != "x-label"},
            }
            for name, schema in query.items()
        ],
    }
    if route.request:
        body = {kind: _content(kind) for kind in route.files} or {JSON: _content(route.request)}
        next(iter(body.values()))["example"] = route.example
        operation["requestBody"] = {"required": True, "content": body}
    return operation | {"responses": responses}


def _content(kind: type | str | None) -> Schema:
    """The schema of a struct, or of a file of some media type."""
    if isinstance(kind, type):
        return {"schema": {"$ref": REF.format(name=kind.__name__)}}
    return {"schema": {"type": "string", "format": "binary"}}
