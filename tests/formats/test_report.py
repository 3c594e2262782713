"""The report as a document to file."""

import json
import re
from hashlib import sha256
from urllib.parse import urlencode

import pytest

from silcalc.api.examples import OVERFILL_SIF
from silcalc.api.route import HTML
from tests.formats.register.sample import PLAIN
from tests.formats.test_outputs import Page
from tests.support import ROOT, call, encoded, group, reply_to
from tests.test_cli import run

BLOCK = {"title": "<b>Unit 2", "document": "SV-1", "revision": "B7", "prepared_by": "Safety team"}
SOURCE = ROOT / "services/silcalc"


@pytest.mark.parametrize(
    ("path", "body"), [("register", PLAIN), ("sif/report", {"sif": OVERFILL_SIF})]
)
def test_the_title_block(path, body):
    plain, dated = (
        Page(reply_to(path, body, urlencode(BLOCK | more), HTML).body)
        for more in ({}, {"date": "2026-03-04"})
    )
    for words in (*BLOCK.values(), "Checked", "Approved", sha256(encoded(body)).hexdigest()):
        assert words in plain.text
    assert "2026-03-04" in dated.text and not re.search(r"20\d\d-\d\d", plain.text)
    assert "Appendix" not in plain.text


def test_the_command_writes_what_the_route_does(tmp_path):
    (tmp_path / "in.csv").write_bytes(encoded(PLAIN))
    given = BLOCK | {"lang": "ko"}
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in given.items()]
    run("verify", tmp_path / "in.csv", "-o", tmp_path / "out.html", "--explain", *flags)
    page = reply_to("register", PLAIN, urlencode(given | {"explain": "true"}), HTML).body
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
    results = [item["result"] for item in call("register", PLAIN)["items"]]
    assumed = [{text for one in r["groups"] for text in one["assumptions"]} for r in results]
    text = Page(reply_to("register", PLAIN, form=HTML).body).text
    assert {text.count(common) for common in set.intersection(*assumed)} == {1}


def test_every_label_has_its_korean():
    files = [*SOURCE.glob("web/*.js"), *SOURCE.glob("formats/report/templates/*.html")]
    text = "".join(file.read_text("utf-8") for file in files)
    used = set(re.findall(r'\b(?:t|button|download)\("([^"]+)"[,)]', text))
    assert len(used) > 50
    assert used - json.loads((SOURCE / "web/ko.json").read_bytes()).keys() == set()
