"""What can be checked of the workbench without a browser."""

import json
import re
import tomllib

from silcalc.api.openapi import openapi_json
from silcalc.calc.project.labels import column_label
from silcalc.formats.records.fields.table_fields import fields_of
from silcalc.formats.register.fields.table_fields import FIELDS
from silcalc.formats.report.wording.words import words
from silcalc.formats.tables.units import ALL_UNITS
from tests.support import ROOT

WEB = ROOT / "services/silcalc/web"
SCRIPTS = "".join(file.read_text("utf-8") for file in WEB.rglob("*.js"))
OWN_KOREAN = tomllib.loads((WEB / "ko.toml").read_text("utf-8"))
FORMS = ("Project", "PerformanceLevelRequest", "MachinerySilRequest", "FailureRatesRequest")


def labels_of_the_forms():
    schemas, pending, seen = json.loads(openapi_json())["components"]["schemas"], [*FORMS], set()
    while pending:
        seen.add(name := pending.pop())
        for field in schemas[name]["properties"].values():
            pending += set(re.findall(r"schemas/(\w+)", json.dumps(field))) - seen
            yield from (field.get("x-label", ""), *field.get("x-choice-labels", {}).values())


def labels():
    in_scripts = re.findall(r'\b(?:t|heading)\(\s*"([^"]+)"[,)]', SCRIPTS)
    fields = FIELDS | fields_of(None)
    choices = (choice.replace("_", " ") for field in fields.values() for choice in field.choices)
    return {*in_scripts, *labels_of_the_forms(), *map(column_label, fields), *choices, *ALL_UNITS}


def test_every_label_has_its_korean():
    korean = words("ko").labels | OWN_KOREAN
    worded = {label for label in labels() if re.search(r"\b[A-Z]?[a-z]{2}", label)}
    assert len(worded) > 400
    assert sorted(worded - korean.keys()) == []
    assert [label for label in korean if label.count("{}") != korean[label].count("{}")] == []


def test_the_workbench_has_no_korean_that_is_unused_or_that_the_report_has():
    known = labels()
    assert [own for own in OWN_KOREAN if own not in known and f'"{own}"' not in SCRIPTS] == []
    assert OWN_KOREAN.keys() & words("ko").labels.keys() == set()


def test_only_one_place_turns_text_into_markup():
    assert not re.search(r"innerHTML|outerHTML|insertAdjacentHTML|document\.write|eval\(", SCRIPTS)
    assert SCRIPTS.count("DOMParser") == 1


def test_the_examples_are_those_of_the_manual(http):
    for served, kept in (("example.csv", "register.csv"), ("example.json", "unit200.json")):
        assert http.get(f"/web/{served}").content == (ROOT / "examples" / kept).read_bytes()


def test_the_page_is_served_with_the_reports_drawings_and_korean(http):
    assert ".diagram" in http.get("/web/drawings.css").text
    assert {"Target met", "New project"} <= http.get("/web/ko.json").json().keys()
    assert http.get("/web/model/store.js").headers["content-type"].startswith("text/javascript")
