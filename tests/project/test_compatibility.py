"""The check for breaking changes sees each kind, and lets additions pass."""

import json
from functools import reduce
from operator import getitem

import pytest

from tests.support import ROOT
from tools.compatibility import breaking_changes

TEXT = (ROOT / "openapi/v1.json").read_text("utf-8")
GONE = object()
PFD = "paths /v1/pfd post"


def field(name, more=""):
    return "components schemas {} properties {} {}".format(*name.split("."), more)


def after(path, change):
    new = json.loads(TEXT)
    *parents, key = (int(k) if k.isdigit() and len(k) < 3 else k for k in path.split())
    holder = reduce(getitem, parents, new)
    if change is GONE:
        del holder[key]
    else:
        holder[key] = change(holder[key]) if callable(change) else change
    return breaking_changes(json.loads(TEXT), new)


@pytest.mark.parametrize(
    ("path", "change", "words"),
    [
        ("paths /v1/pfd", GONE, "POST /v1/pfd is gone"),
        (f"{PFD} operationId", "pfd_avg", "operation id"),
        (f"{PFD} parameters", [], "explain is gone"),
        (f"{PFD} parameters 0 required", True, "explain: is now required"),
        ("paths /v1/register post responses 200 content text/csv", GONE, "text/csv is gone"),
        ("security", [{"api_key": []}], "authenticate"),
        ("components schemas Element", GONE, "Element is gone"),
        (field("Element.lambda_dd"), GONE, "lambda_dd is gone"),
        (field("PfdResult.steps"), GONE, "steps is gone"),
        ("components schemas Element required", lambda old: [*old, "sff"], "sff: is now required"),
        ("components schemas PfdResult required", lambda old: old[1:], "may now be missing"),
        (field("Element.lambda_du", "type"), "integer", "no longer takes number"),
        (field("Element.lambda_du", "minimum"), 1e-12, "minimum"),
        (field("Element.lambda_du", "maximum"), 0.1, "maximum"),
        (field("Element.lambda_du", "x-unit"), "FIT", "x-unit"),
        (field("Element.lambda_du", "multipleOf"), 2, "multipleOf"),
        (field("Element.name", "anyOf"), lambda old: old[:1], "no longer takes null"),
        (field("Gate.type", "enum"), lambda old: old[1:], "fewer values"),
        (field("Group.architecture", "pattern"), "^([1-8]oo[1-8]|1oo2D)$", "pattern"),
        (field("Gate.inputs", "items maxLength"), 10, "maxLength"),
        (field("PfdResult.pfd_avg"), lambda old: {"anyOf": [old, {"type": "null"}]}, "give null"),
    ],
)
def test_a_break_is_found(path, change, words):
    assert any(words in found for found in after(path, change))


@pytest.mark.parametrize(
    ("path", "change"),
    [
        ("paths", lambda old: old | {"/v1/new": old["/v1/pfd"]}),
        (field("Element.new"), {"type": "number"}),
        (field("PfdResult.new"), {"type": "number"}),
        (field("Element.lambda_du", "description"), "Other words."),
        (field("PlanRequest.margin", "maximum"), 2000),
        (field("Gate.type", "enum"), lambda old: [*old, "nand"]),
        (field("GroupRequest.architecture", "pattern"), "^[0-9]+oo[0-9]+D?$"),
        (field("Gate.k", "type"), "number"),
        ("components schemas PlantRecord required", []),
    ],
)
def test_an_addition_passes(path, change):
    assert after(path, change) == []
