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
        ("components schemas GroupTerms required", []),
    ],
)
def test_an_addition_passes(path, change):
    assert after(path, change) == []


def after_rewording(name, old_text, new_text):
    old, new = json.loads(TEXT), json.loads(TEXT)
    for document, text in ((old, old_text), (new, new_text)):
        reduce(getitem, field(name).split(), document)["description"] = text
    return breaking_changes(old, new)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("Group.mttr_h", "Repair time. Default 8.", "Repair time. Default 24."),
        ("Group.mttr_h", "Repair time. Default 8.", "Repair time."),
        ("Group.mttr_h", "Repair time. Default 8.", "Repair time, often 8."),
        ("Group.mttr_h", "Default 8.", "Default 24, where it was 8."),
        ("Group.mttr_h", "If left out, it is 8 h.", "If left out, it is 4 h."),
        ("Group.mrt_h", "Default: `mttr_h`.", "Default 8."),
        ("Group.mrt_h", "Default: `mttr_h`.", "Default: `test_duration_h`."),
        ("Group.mrt_h", "Default: the group's.", "Time to repair."),
        ("Sif.route", "Default `1H`.", "Default `2H`."),
        ("FaultTreeRequest.allow_bounds", "Default false.", "Default true."),
        ("UncertaintyRequest.samples", "Default 10,000.", "Default 10,500."),
        ("UncertaintyRequest.quantiles", "Default 0.05 and 0.95.", "Default 0.05, 0.95 and 0.99."),
        ("Calibration.w1_below_per_year", "Default 1/30.", "Default 1/10."),
        ("Calibration.safety", "Default 0.01, 0.1 and 1.", "Default 0.01, 0.1 and 10."),
    ],
)
def test_a_stated_default_that_changes_or_goes_is_found(name, old, new):
    (found,) = after_rewording(name, old, new)
    assert found.startswith(name)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("Group.mttr_h", "Repair time. Default 8.", "The default is 8 h. It is the MTTR of 1oo2."),
        ("Group.mttr_h", "Default 8.", "Time to restore (default: 8.0)."),
        ("Group.mttr_h", "Default 8.", "If it is left out, silcalc takes 8 hours, or 1 shift."),
        ("Group.mttr_h", "Default 8.", "It is 8 by default."),
        ("Group.mttr_h", "Default 8.", "The default of IEC 61508-6 is 8."),
        ("Group.k", "Default 0.98.", "Defaults to 98 %."),
        ("Group.mrt_h", "Default: `mttr_h`.", "By default it equals the MTTR."),
        ("Group.mrt_h", "Time to repair.", "Time to repair. Default: `mttr_h`."),
        ("Sif.route", "Default `1H`.", "The default is Route 1H."),
        ("UncertaintyRequest.samples", "Default 10,000.", "Default: 10000."),
        ("SilSubsystem.sff", "Default: the DC, which is 0 for A.", "Default: the DC."),
    ],
)
def test_a_default_in_other_words_passes(name, old, new):
    assert after_rewording(name, old, new) == []


def test_a_default_keyword_may_become_words_with_the_same_value():
    old = json.loads(TEXT)
    mttr = reduce(getitem, field("Group.mttr_h").split(), old)
    mttr.update(description="Repair time.", default=8)
    assert breaking_changes(old, json.loads(TEXT)) == []
    mttr["default"] = 24
    assert breaking_changes(old, json.loads(TEXT))
