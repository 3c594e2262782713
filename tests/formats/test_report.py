"""The report as a document to file."""

import json
import re
from functools import partial
from hashlib import sha256
from urllib.parse import urlencode

import pytest

from silcalc.api.examples import OVERFILL_SIF
from silcalc.api.route import HTML
from silcalc.api.routes import ROUTES
from silcalc.formats.report.wording.words import words
from tests.formats.register.sample import PLAIN
from tests.formats.test_outputs import Page
from tests.support import ROOT, call, encoded, group, reply_to
from tests.test_cli import run

BLOCK = {
    "title": "<b>Unit 2",
    "document": "SV-1",
    "revision": "B7",
    "prepared_by": "Safety team",
    "scope": "The reactor alone",
}
REPORTS = [route for route in ROUTES.values() if HTML in route.media_types]
SOURCE = ROOT / "services/silcalc"


@pytest.mark.parametrize("route", REPORTS, ids=lambda route: route.path)
def test_every_report_has_the_title_block(route):
    query = BLOCK | {"date": "2031-03-04", "file_name": "in.dat", "revisions": "A, 2030, One, two"}
    body = reply_to(route.path, route.example, urlencode(query), HTML).body
    text, digest = Page(body).text, sha256(encoded(route.example)).hexdigest()
    for part in (*BLOCK.values(), "Checked", "Approved", "2031-03-04", "A 2030 One, two"):
        assert part in text
    assert f"in.dat SHA-256 {digest}" in text
    assert re.search('@bottom-left { content: "[^"]*Document SV-1 · Revision B7" }', body.decode())
    assert "defaults and working" not in text


def test_no_date_is_added():
    assert not re.search(r"20\d\d-\d\d", Page(reply_to("register", PLAIN, form=HTML).body).text)


def test_a_document_number_cannot_leave_the_style_sheet():
    query = urlencode({"document": '"}</style><script>\\'})
    assert "script" not in Page(reply_to("register", PLAIN, query, HTML).body).tags


def test_the_sdk_saves_the_file_whose_digest_the_report_has(sil, tmp_path):
    project = json.loads((ROOT / "examples/unit200.json").read_bytes())
    for report in (
        partial(sil.project_html, **project),
        partial(sil.sif_report, sif=OVERFILL_SIF),
    ):
        text = Page(report(save_input=tmp_path / "sent.json").encode()).text
        digest = sha256((tmp_path / "sent.json").read_bytes()).hexdigest()
        assert f"sent.json SHA-256 {digest}" in text


def test_the_command_writes_what_the_route_does(tmp_path):
    (tmp_path / "in.csv").write_bytes(encoded(PLAIN))
    given = BLOCK | {"lang": "ko"}
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in given.items()]
    run("verify", tmp_path / "in.csv", "-o", tmp_path / "out.html", "--explain", *flags)
    page = reply_to(
        "register", PLAIN, urlencode(given | {"explain": "true", "file_name": "in.csv"}), HTML
    ).body
    assert (tmp_path / "out.html").read_bytes() == page
    assert all(w in page.decode() for w in ('lang="ko"', "보증시험 주기", "목표 미달", "부록"))


def test_inputs_are_in_fit_months_and_per_cent_with_their_source():
    element = {"name": "Valve", "proof_test_coverage": 0.85, "source": "Certificate 17-A"}
    valves = group("1oo2", 1.25e-6, 17520, element, beta=0.07, mission_time_h=87600, name="XV")
    text = Page(reply_to("sif/report", {"sif": {"final_elements": [valves]}}).body).text
    assert re.search(
        r"XV\s+1oo2\s+7\s+24\s+120\s+Valve\s+1250\s+85\s+Source: Certificate 17-A", text
    )


def test_an_assumption_of_every_function_stands_once():
    english = words("en").message
    results = [item["result"] for item in call("register", PLAIN)["items"]]
    assumed = [{text for one in r["groups"] for text in one["assumptions"]} for r in results]
    text = Page(reply_to("register", PLAIN, form=HTML).body).text
    assert {text.count(english(common)) for common in set.intersection(*assumed)} == {1}
