"""The routes behind the workbench: typed values, drawings, parts of the report, and previews."""

import json
import re
from urllib.parse import urlencode

import pytest

from silcalc.api.openapi import openapi_json
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import DU, changed, headed, rows
from tests.support import ROOT, YEAR, call, group, near, refusal, reply_to

INTERVAL, BETA, RATE = "Group.proof_test_interval_h", "Group.beta", "Element.lambda_du"
SCHEMAS = json.loads(openapi_json())["components"]["schemas"]


def typed(field, text, query=""):
    return call("values/read", {"values": [{"field": field, "text": text}]}, query)["values"][0]


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        (BETA, "10 %", 0.1),
        (BETA, "10", 0.1),
        (BETA, "0,5", 0.005),
        (BETA, "0.1%", 0.001),
        (BETA, " ", None),
        (INTERVAL, "2 years", 2 * YEAR),
        (INTERVAL, "2년", 2 * YEAR),
        (INTERVAL, "6", YEAR / 2),
        (INTERVAL, "8760 h", YEAR),
        ("Group.mission_time_h", "10", 10 * YEAR),
        ("Group.mttr_h", "30 min", 0.5),
        (RATE, "650 FIT", 6.5e-7),
        (RATE, "650", 6.5e-7),
        (RATE, "6.5e-7 /h", 6.5e-7),
        (RATE, "0.0876 /year", 1e-5),
        ("Element.response_time_s", "500 ms", 0.5),
        ("Element.response_time_s", "2", 2),
        ("Scenario.initiating_per_year", "1 in 20 years", 0.05),
        ("Scenario.initiating_per_year", "0.1", 0.1),
        ("Layer.pfd", "0.1", 0.1),
        ("Layer.pfd", "1 %", 0.01),
        ("DiagnosedComponent.mttfd_years", "18 months", 1.5),
        ("FailureRatesRequest.lambda_total", "2000", 2e-6),
        ("PlanRequest.intervals_h", "3", YEAR / 4),
    ],
)
def test_a_text_is_read_in_its_own_unit_or_in_the_usual_one(field, text, value):
    assert typed(field, text) == {"value": value and near(value, 1e-12), "problem": None}


@pytest.mark.parametrize(
    ("field", "text", "words"),
    [
        (BETA, "0.1", "% sign"),
        (BETA, "150", "at most 100 %"),
        (BETA, "10 FIT", "not one number"),
        ("Element.proof_test_coverage", "0.9", "% sign"),
        ("Group.test_error_probability", "0.01", "0.01 % or 1 %"),
        (RATE, "6.5e-7", "/h"),
        (RATE, "0.02", "/year"),
        (RATE, "-5", "at least 0"),
        (RATE, "1e999", "too large"),
        (INTERVAL, "1.000", "1000 or 1"),
        (INTERVAL, "12-24", "not one number"),
        (INTERVAL, "6 min", "not one number"),
        ("DiagnosedComponent.quantity", "1.5", "whole number"),
    ],
)
def test_a_text_that_could_mean_two_things_is_not_taken(field, text, words):
    read = typed(field, text)
    assert read["value"] is None and words in read["problem"]
    assert re.search("[가-힣]", typed(field, text, "lang=ko")["problem"])


def test_every_number_of_a_form_reads_back_in_the_unit_that_the_contract_shows():
    for name in ("Sif", "Group", "Element", "CertifiedPart", "Requirements", "DiagnosedComponent"):
        for field, schema in SCHEMAS[name]["properties"].items():
            if usual := schema.get("x-usual-unit"):
                text = "2e-9" if usual["name"] == "/h" else "2"
                for written in (text, f"{text} {usual['name']}"):
                    value = typed(f"{name}.{field}", written)["value"]
                    assert value == near(float(text) * usual["size"]), field


def test_an_unknown_field_is_refused():
    faults = refusal("values/read", {"values": [{"field": "Group.bta", "text": "1"}]})
    assert "Group.beta" in faults["/values/0/field"]


def test_the_diagram_is_that_of_the_report_with_pointers():
    sif = json.loads((ROOT / "examples/real_loop.json").read_bytes())
    drawn = call("sif/diagram", {"sif": sif})["html"]
    assert 'data-at="/final_elements/0"' in drawn
    assert (
        re.sub(r' data-at="[^"]*"', "", drawn) in reply_to("sif/report", {"sif": sif}).body.decode()
    )


def test_tags_run_through_the_channels_and_a_repeated_one_is_shared():
    inner = group("1oo2", element={"tags": ["A", "B", "C", "a"]})
    drawn = call("sif/diagram", {"sif": {"sensors": [{"architecture": "2oo2", "groups": [inner]}]}})
    boxes = re.findall(r'<span( class="shared")? data-at="[^"]+">(\w)', drawn["html"])
    assert [(tag, bool(shared)) for shared, tag in boxes] == [
        ("A", True), ("B", False), ("C", False), ("a", True),
    ]  # fmt: skip


@pytest.mark.parametrize(
    "sensors",
    [
        5,
        [5],
        [{}],
        [{"architecture": 3, "elements": {}}],
        [{"elements": [{"tags": [1]}], "channels": [{}]}],
    ],
)
def test_anything_can_be_drawn(sensors):
    assert "diagram" in call("sif/diagram", {"sif": {"sensors": sensors}})["html"]


def test_a_drawing_is_bounded_and_keeps_text_as_text():
    nested = {"architecture": "1oo64", "name": "<i>", "elements": [{"tags": ["<i>"]}]}
    for _ in range(4):
        nested = {"architecture": "64oo64", "groups": [nested]}
    drawn = call("sif/diagram", {"sif": {"sensors": [nested]}})["html"]
    assert "…" in drawn and "<i>" not in drawn and len(drawn) < 5e6


def test_each_outcome_on_the_drawn_graph_is_the_one_that_the_route_gives():
    drawn = call("risk-graph/diagram", {})["html"]
    nodes = re.findall(r"<span([^>]*data-demand-rate[^>]*)>([^<]+)", drawn)
    assert len(nodes) == 13 * 3
    for attributes, text in nodes:
        path = dict(re.findall(r'data-([a-z-]+)="(\w+)"', attributes))
        demand = path.pop("demand-rate")
        outcome = call("risk-graph", {"assessments": [path], "demand_rate": demand})["outcome"]
        assert text.removeprefix("SIL ") == outcome.replace("none", "–")


@pytest.mark.parametrize(
    ("architecture", "element", "route", "row", "marked"),
    [
        ("1oo1", {"type": "A", "sff": 0.6}, "1H", "60 – &lt; 90 %", "SIL 2"),
        ("1oo2", {"sff": 0.5999}, "1H", "&lt; 60 %", "SIL 1"),
        ("1oo4", {"sff": 0.99}, "1H", "≥ 99 %", "SIL 4"),
        ("1oo2", {"type": "A"}, "iec_61511", "any", "SIL 3"),
        ("1oo2", {}, "2H", "type B with a DC below 60 %", "no SIL"),
    ],
)
def test_the_groups_place_is_marked_in_the_table(architecture, element, route, row, marked):
    sif = {"route": route, "sensors": [group(architecture, element=element, beta=0.1)]}
    table = call("sif/report/parts", {"sif": sif})["constraints"]["/sensors/0"]
    (line,) = [line for line in table.split("<tr>") if "marked" in line]
    assert f">{row}</th>" in line and f"<b>{marked}</b>" in line


@pytest.mark.parametrize(
    ("target", "label"),
    [
        ({"target_sil": 2}, "1.00e-02"),
        ({"target_sil": 1, "target_rrf": 400}, "2.50e-03"),
        ({}, None),
    ],
)
def test_the_chart_has_the_strictest_target(target, label):
    chart = call("sif/report/parts", {"sif": {"sensors": [group()], **target}})["chart"]
    assert re.findall("Target ([^<]+)", chart) == ([label] if label else [])


@pytest.mark.parametrize("architecture", ["1oo1", "1oo2", "2oo3"])
def test_a_group_that_cannot_fail_is_drawn(architecture):
    sif = {"target_sil": 2, "final_elements": [group(architecture, 0, beta=0.1)]}
    assert call("sif/report/parts", {"sif": sif})["chart"]
    assert set(call("sif/curve", {"sif": sif})["pfd"]) == {0}
    assert reply_to("project", {"sifs": [sif, sif]}, form="text/html").status == 200


@pytest.mark.parametrize(
    "broken",
    [
        {"sensors": [{"architecture": "1oo1", "elements": [{}]}]},
        {"sensors": [group("3oo2")]},
        {"nme": 1},
    ],
)
def test_what_a_refused_function_says_of_a_tag_counts_against_the_others(broken):
    valves = [
        group(du=du, element={"tags": ["XV-1"], "type": "A", "sff": 0.9}) for du in (1e-6, 4e-6)
    ]
    sifs = [{"target_sil": 2, "final_elements": [valve]} for valve in valves]
    items = call("project", {"sifs": [sifs[0], sifs[1] | broken]})["items"]
    assert [item["verdict"] for item in items] == ["unsure", "refused"]
    assert call("project", {"sifs": [sifs[0], sifs[0] | broken]})["summary"]["met"] == 1


def test_messages_are_worded_as_in_a_report():
    messages = {
        "messages": ["The RRF is 74.5, below the target of 100.", "Ring Bob about lambda_du."]
    }
    first, second = call("wording", messages, "lang=ko")["messages"]
    assert "74.5" in first and "목표" in first and second == "Ring Bob about λDU."


def test_a_preview_has_the_cells_and_where_each_column_stands_in_the_mapping():
    header, *devices = changed(headed(rows(), INTERVAL="Wait/test"), DU, "lots")
    file = as_csv([["Unit 7"], [*header, "Zork"], *([*row, "x*"] for row in devices)])
    mapping = {"columns": {"Wait/test": {"field": "proof_test_interval_h", "unit": "months"}}}
    reading = call(
        "register/read", file, urlencode({"preview": "true", "mapping": json.dumps(mapping)})
    )
    (sheet,) = reading["preview"]["sheets"]
    assert [row["role"] for row in sheet["rows"][:3]] == ["other", "header", "data"]
    columns = {column["header"]: column for column in sheet["tables"][0]["columns"]}
    assert (columns["Wait/test"]["entry"], columns["Wait/test"]["unit"]) == (
        "/columns/Wait~1test",
        "months",
    )
    assert "not one number" in columns[header[DU]]["values"][0]["problem"]
    assert [header for header, column in columns.items() if not column["is_known"]] == ["Zork"]
    assert columns["Zork"]["values"] == [{"text": "x*", "key": "x~*", "problem": None}]
    assert "preview" not in call("register/read", file)


def test_a_file_with_no_known_header_still_shows_its_cells():
    assert refusal("register/read", "foo,bar\n1,2\n")
    assert refusal("register/read", "", query="preview=true")
    (sheet,) = call("register/read", "foo,bar\n1,2\n", "preview=true")["preview"]["sheets"]
    assert [row["cells"] for row in sheet["rows"]] == [["foo", "bar"], ["1", "2"]]
