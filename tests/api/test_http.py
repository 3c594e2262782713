"""What callers in other languages, and their proxies, send."""

import gzip
import json

import httpx
import pytest

from silcalc.api.examples import BATCH, PFD, UNCERTAINTY
from silcalc.api.openapi import openapi_json
from silcalc.api.routes import ROUTES
from tests.support import (
    call,
    encoded,
    group,
    refusal,
    reply_to,
    running_server,
    without_digest,
)

DOCUMENT = json.loads(openapi_json())
SCHEMAS = DOCUMENT["components"]["schemas"]
GZIP = {"content-encoding": "gzip"}


@pytest.mark.parametrize("path", ["/healthz", "/readyz", "/metrics", "/v1/beta/checklist"])
def test_head_is_answered_as_get_is(http, path):
    head, get = http.head(path), http.get(path)
    assert (head.status_code, head.content) == (200, b"")
    assert head.headers["content-type"] == get.headers["content-type"]


def test_head_on_a_calculation_is_not_allowed(http):
    assert http.head("/v1/pfd").status_code == 405


def test_a_gzip_request_is_unpacked(http):
    body = encoded(PFD)
    for packed in (gzip.compress(body), gzip.compress(body[:9]) + gzip.compress(body[9:])):
        assert http.post("/v1/pfd", content=packed, headers=GZIP).json() == call("pfd", PFD)


@pytest.mark.parametrize(
    ("body", "encoding", "status", "words"),
    [
        (encoded(PFD), "br", 415, "gzip is"),
        (gzip.compress(encoded(PFD)), "gzip, gzip", 415, "gzip is"),
        (encoded(PFD), "gzip", 400, "no whole gzip"),
        (gzip.compress(encoded(PFD))[:-6], "gzip", 400, "no whole gzip"),
        (gzip.compress(encoded(PFD)), "identity", 400, "Content-Encoding: gzip"),
    ],
    ids=["brotli", "twice", "not packed", "cut short", "not said"],
)
def test_other_encodings_are_refused_by_cause(http, body, encoding, status, words):
    reply = http.post("/v1/pfd", content=body, headers={"content-encoding": encoding})
    assert reply.status_code == status and words in reply.json()["detail"]


def test_the_size_limit_is_on_the_unpacked_body(tmp_path):
    with running_server(tmp_path, max_body_bytes=4096) as server:
        for size, status in ((4096, 200), (4097, 413)):
            body = gzip.compress(encoded(PFD).ljust(size))
            reply = httpx.post(f"{server.url}/v1/pfd", content=body, headers=GZIP)
            assert reply.status_code == status


def test_a_large_reply_is_packed_for_those_who_ask(http):
    body = {"sifs": BATCH["sifs"] * 20}
    packed, plain, refused = (
        http.post("/v1/sif/batch", json=body, headers={"accept-encoding": asked})
        for asked in ("gzip", "identity", "gzip;q=0")
    )
    assert packed.headers["content-encoding"] == "gzip" and packed.content == plain.content
    assert packed.num_bytes_downloaded * 5 < plain.num_bytes_downloaded
    assert "content-encoding" not in {*plain.headers, *refused.headers}
    assert packed.headers["vary"] == plain.headers["vary"] == "Accept-Encoding"
    assert "content-encoding" not in http.post("/v1/pfd", json=PFD).headers


def schemas_in(part):
    if isinstance(part, dict):
        yield part
    for inner in (
        part.values() if isinstance(part, dict) else part if isinstance(part, list) else ()
    ):
        yield from schemas_in(inner)


def test_the_contract_suits_generators():
    operations = [one for methods in DOCUMENT["paths"].values() for one in methods.values()]
    for schema in schemas_in([SCHEMAS, [one["parameters"] for one in operations]]):
        assert "default" not in schema
        if schema.get("type") in ("number", "integer"):
            assert schema["format"] in ("double", "int64", "int32")
    assert SCHEMAS["TreeResult"]["properties"]["cut_set_count"]["anyOf"][0]["format"] == "int64"
    for operation in operations:
        for kind, content in operation.get("requestBody", {}).get("content", {}).items():
            assert kind == "application/json" or content["schema"]["format"] == "binary"


def as_java_sends(value, schema):
    """With an empty list or map for each that was left out."""
    for option in schema.get("anyOf", [schema]):
        if "$ref" in option and isinstance(value, dict):
            filled = {}
            for name, own in SCHEMAS[option["$ref"].rpartition("/")[2]]["properties"].items():
                kind = own.get("anyOf", [own])[0].get("type")
                if name in value:
                    filled[name] = as_java_sends(value[name], own)
                elif kind in ("array", "object"):
                    filled[name] = [] if kind == "array" else {}
            return filled
        if "items" in option and isinstance(value, list):
            return [as_java_sends(item, option["items"]) for item in value]
    return value


@pytest.mark.parametrize("path", [p for p, r in ROUTES.items() if isinstance(r.example, dict)])
def test_an_empty_list_counts_as_left_out(path):
    route = ROUTES[path]
    sent = as_java_sends(route.example, {"$ref": route.request.__name__})
    first, second = (reply_to(path, body).body.decode("latin-1") for body in (sent, route.example))
    assert without_digest(first) == without_digest(second)


def test_a_limit_is_written_in_full():
    (detail,) = refusal("sif/uncertainty", UNCERTAINTY | {"samples": 1_000_001}, 400).values()
    assert "at most 1,000,000; got 1,000,001" in detail


def test_a_tree_too_long_to_average_is_refused_before_the_work():
    tested = {"failure_rate": 1e-8, "proof_test_interval_h": 8760}
    events = [tested | {"name": f"e{n}", "first_test_h": 1 + n * 1.7} for n in range(5000)]
    gate = {"name": "top", "type": "or", "inputs": [event["name"] for event in events]}
    tree = {"events": events, "gates": [gate], "top": "top", "mission_time_h": 8760}
    assert "the limit is 10,000,000,000" in refusal("fault-tree", tree, 413)[""]
    assert call("fault-tree", tree | {"include_average": False})["cut_set_count"] == 5000


def test_a_list_that_is_needed_cannot_be_empty():
    assert refusal("pfd", group(elements=[])) == {"/elements": "Give elements, groups or channels."}
    assert "at least 1" in refusal("lopa", {"scenarios": []}, 400)["/scenarios"]


def test_the_workbench_is_at_the_root_under_a_strict_policy(http):
    page = http.get("/")
    policy = page.headers["content-security-policy"]
    assert "web/main.js" in page.text and "default-src 'none'" in policy and "unsafe" not in policy
    assert http.get("/web/main.js").headers["content-type"].startswith("text/javascript")
