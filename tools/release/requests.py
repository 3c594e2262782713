"""The requests whose replies are stored with a release, and the way to ask the engine."""

import json
from collections.abc import Iterator
from pathlib import Path

from msgspec.structs import replace

from silcalc.api.replies import Asked, answer
from silcalc.api.routes import ROUTES
from silcalc.api.settings import Settings
from silcalc.selftest.cases import published_cases
from tools.release.store import Reference, Request

ROOT = Path(__file__).parents[2]
_CASE_FILES = ("tests/reference/release-requests.json", "tests/reference/loops.json")
_EXAMPLE_FILES = {
    "examples/x77.json": "sif",
    "examples/real_loop.json": "sif",
    "examples/two_lines.json": "fault-tree",
    "examples/emergency_stop.json": "performance-level",
    "examples/register.csv": "register",
    "examples/real_loop.csv": "register",
    "tests/reference/register.csv": "register",
}
EXPLAINED = "explain=true"


def ask(request: Request) -> Reference:
    """The reply of the engine that is imported, with the default settings."""
    if request.route not in ROUTES:
        return Reference(request, 404, None)
    if request.body is None:
        body = ""
    elif isinstance(request.body, str):
        body = request.body
    else:
        body = json.dumps(request.body)
    reply = answer(Asked(request.route, body.encode(), request.query.encode()), Settings())
    return Reference(request, reply.status, json.loads(reply.body))


def reference_requests() -> Iterator[Request]:
    """Each request to a route that answers in JSON: plain, and with its working."""
    for request in _plain_requests():
        route = ROUTES.get(request.route)
        if route is None or route.result is None:
            continue
        yield request
        if "explain" in route.query.__struct_fields__:
            yield replace(request, name=f"{request.name}, explained", query=EXPLAINED)


def _plain_requests() -> Iterator[Request]:
    for path, route in ROUTES.items():
        yield Request(f"example of {path}", path, route.example)
    for file in _CASE_FILES:
        for case in json.loads((ROOT / file).read_text("utf-8")):
            yield Request(case["name"], case["route"], case["request"])
    for file, path in _EXAMPLE_FILES.items():
        text = (ROOT / file).read_text("utf-8")
        yield Request(file, path, json.loads(text) if file.endswith(".json") else text)
    for published in published_cases():
        yield Request(f"{published.source}: {published.name}", published.route, published.request)
