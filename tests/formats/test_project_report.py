"""What an assessor finds in the report of a project, of a change to it, and of a review."""

import csv
import io
import json
import re
from copy import deepcopy
from hashlib import sha256
from urllib.parse import urlencode

import numpy as np
import pytest
from python_calamine import CalamineWorkbook

from silcalc.api.examples import OVERFILL_SIF, X77_SIF
from silcalc.api.route import CSV, HTML, XLSX
from silcalc.api.routes import ROUTES
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.sketch import POINTS, sketched
from silcalc.calc.sif.verify import Verification
from silcalc.formats.schema_check import convert
from tests.benchmarks import plant
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import headed, rows
from tests.formats.test_outputs import Page
from tests.support import ROOT, call, encoded, group, near, reply_to
from tests.test_cli import run

EXAMPLE = ROOT / "examples/unit200.json"
PROJECT = json.loads(EXAMPLE.read_bytes())
RECORDS = "kind,group,at\nproof_test,PT-201,2026-01-10\nproof_test,XV-201,2025-01-10\n"
DOUBT = {"code": "rate", "message": "Ask the maker about this rate."}


def text_of(path, body, query=""):
    reply = reply_to(path, body, query, HTML)
    assert reply.status == 200, reply.body
    return Page(reply.body[reply.body.index(b"<body") :]).text


def troubled():
    """The example with a miss, a doubt, a check that lacks an input, and many warnings."""
    project = deepcopy(PROJECT)
    first, second = project["sifs"]
    first["lopa"]["scenarios"][1]["layers"][0]["tags"] = ["PT-201A"]
    first["lopa"]["scenarios"][0]["tags"] = ["XV-201A"]
    first["sensors"][0] |= {"k": 0.9, "voting_table": "none"}
    del second["sensors"][0]["elements"][0]["response_time_s"]
    second["risk_graph"] = {"demand_rate": "W1", "assessments": [{"consequence": "CB"}]}
    project["sifs"].append({"sensors": [group("2oo3", beta=0, interval=12)], "target_rrf": 1e7})
    project["machinery"][0]["subsystems"][2]["ccf_measures"] = ["emc"]
    return project


def nameless(data):
    """Without the user's own words, so that all that a report then says is silcalc's."""
    texts = {"name", "title", "model", "source", "hazard", "safe_state", "trip_point", "reset"}
    if isinstance(data, dict):
        return {k: nameless(v) for k, v in data.items() if k not in texts | {"reference"}}
    return [nameless(one) for one in data] if isinstance(data, list) else data


def test_the_example_is_met_with_no_warning():
    result = call("project", PROJECT)
    assert result["summary"]["met"] == 3
    del result["machinery"][0]["performance_level"]["conditions"]  # They have codes too.
    assert '"code"' not in json.dumps(result)


def test_the_report_has_all_that_the_verdict_rests_on():
    parts = [
        "SV-200-01", "The application program is not covered", "A 2026-03-01 First issue",
        "Overpressure bursts", "Hydrogen feed shut off", "18 bar g",
        # (0.1 · 0.01 · 0.2 + 0.1 · 0.1 · 0.01 · 0.2) / 1e-6, and 0.5 + 0.3 + 0.2 + 6
        "From the LOPA, with every layer as stated: SIL 2 and RRF 220", "7 s 30 s ✓ holds",
        # β is 5 % times 1.5 in a 2oo3. The SFF is 1200 of 1350 FIT.
        "7.5 %, 7.5 %", "Transmitter B 88.8 % 1 Route 1H SIL 2", "Tightest margins",
        "SF-203 Drum filler guard", "PL d required", "Device list",
        "PT-201B PT-201: Transmitter Example P-30 150 FIT Plant records, 2015 to 2025 15 years",
        "Proof-test schedule", "LSHH-202 (Level switch) Proof test 12 months 95 % 2 h",
        "scoring of β", "Has it passed recognised immunity tests",
    ]  # fmt: skip
    text = text_of("project", PROJECT)
    assert re.search(".*".join(map(re.escape, parts)), text)
    assert text.count("SIS-200 Safety PLC") == 1


def test_the_query_takes_the_place_of_the_projects_title():
    text = text_of("project", PROJECT, "revision=C&revisions=C, 2027, Third")
    assert "SV-200-01 Revision C" in text and "Third" in text and "First issue" not in text


@pytest.mark.parametrize(
    ("target", "words"),
    [
        (200, "is met at.*900 FIT at most 1140 FIT.*at most 15.2 months"),
        (300, "would be met at.*761 FIT.*10.1 mon"),
    ],
)
def test_a_margin_is_rounded_to_the_side_that_meets(target, words):
    """λT/2 = 1/200 at 1141.6 FIT or 15.22 months, and 1/300 at 761.04 FIT or 10.15 months."""
    valve = group(du=9e-7, element={"type": "A", "sff": 0.9}, mttr_h=0)
    text = text_of("sif/report", {"sif": {"final_elements": [valve], "target_rrf": target}})
    first, *values = words.split(".*")
    assert all(value in text.partition(first)[2] for value in values)


@pytest.mark.parametrize(
    ("more", "why"),
    [
        ({"doubts": [DOUBT]}, "Open doubt: Ask the maker about this rate."),
        ({"requirements": {"process_safety_time_s": 9}}, "safety time cannot be checked"),
    ],
)
def test_an_unsettled_function_looks_met_in_no_report(more, why):
    sif = {"name": "F", "target_sil": 1, "sensors": [group(element={"type": "A"}, name="S")]} | more
    tests = [{"kind": "proof_test", "group": "S", "at": "2026-01-01"}]
    for path, body in {
        "sif/report": {"sif": sif},
        "project": {"sifs": [sif]},
        "project/compare": {"before": {}, "after": {"sifs": [sif]}},
        "plant/review": {
            "sifs": [sif],
            "since": "2026-01-01",
            "as_of": "2026-06-01",
            "records": tests,
        },
        "plant/test-plan": {"sifs": [sif], "intervals_h": [8760]},
    }.items():
        page = reply_to(path, body, form=HTML).body.decode()
        assert not re.search(r'class="[^"]*\bmet\b|SIL \d verified', page), path
        assert why.removeprefix("Open doubt: ") in page and "Unsure" in page, path


def test_a_functions_report_keeps_its_notes_and_sources():
    note = {"subject": "XV", "header": "Drawing", "text": "PID_7, lambda_du as agreed"}
    sif = {"sensors": [group(element={"source": "Report 9"})], "notes": [note]}
    text = text_of("sif/report", {"sif": sif})
    assert "XV Drawing: PID_7, lambda_du as agreed" in text and text.count("Report 9") == 2


def some_reports():
    project, records = nameless(troubled()), [{"kind": "bypass", "sif": "F", "at": "2026-02-01"}]
    named = [project["sifs"][1] | {"name": "F"}, *project["sifs"]]
    yield "project", project
    yield "project/compare", {"before": nameless(PROJECT), "after": project}
    yield (
        "plant/review",
        {"sifs": named, "since": "2026-01-01", "as_of": "2029-01-01", "records": records},
    )
    yield "plant/test-plan", {"sifs": named, "intervals_h": [4380, 8760]}
    yield "sif/report", {"sif": nameless(X77_SIF)}
    yield "sif/report", {"sif": nameless(OVERFILL_SIF)}
    yield "machinery-sil/report", nameless(ROUTES["machinery-sil"].example)
    yield "performance-level/report", nameless(ROUTES["performance-level"].example)
    yield "register", plant.register(3)


@pytest.mark.parametrize(("path", "body"), list(some_reports()), ids=lambda one: str(one)[:16])
def test_no_field_is_named_and_korean_has_no_english(path, body):
    for query in ("explain=true", "explain=true&lang=ko"):
        named = re.findall(r"\w*[A-Za-z]{2}_\w+|/v1/\S*|\w+\[\d+\]", text_of(path, body, query))
        assert named == []  # A symbol, such as n_op, has one letter before its index.
    korean = re.sub("[0-9a-f]{64}|silcalc|[vV]oting", "", text_of(path, body, "lang=ko"))
    assert re.findall(r"\b[A-Z]?[a-z]{3,}\b.{,40}", korean) == []


def test_a_doubt_that_was_saved_as_text_is_korean_too():
    (item,) = call("register", as_csv(headed(rows(1095), INTERVAL="TI")))["items"]
    sif = {"sensors": [group()], "doubts": item["doubts"]}
    text = text_of("project", {"sifs": [sif]}, "lang=ko")
    assert "일 단위일 수 있습니다" in text and "{" not in text


def test_a_project_made_from_a_register_keeps_its_reading_in_words():
    header, *devices = headed(rows(1095), INTERVAL="TI")
    mapping = {"columns": {"TI": {"field": "proof_test_interval_h", "unit": "h"}}}
    register = as_csv([[*header, "Drawing"], *([*row, "PID-77"] for row in devices)])
    query = urlencode({"mapping": json.dumps(mapping)})
    project = call("register/read", register, query)["project"]
    for text in (text_of("project", project), text_of("register", register, query)):
        assert "TI: proof-test interval (h)" in text and "Drawing: PID-77" in text
        assert sha256(encoded(register)).hexdigest() in text


def test_a_refusal_says_where_in_words():
    text = text_of("project", {"sifs": [{"sensors": [group("1oo2")]}], "machinery": [{}]})
    assert "sensor group 1, β: β is required" in text and "Machine function 1" in text


def proposed():
    project = deepcopy(PROJECT)
    project["sifs"][0]["final_elements"][0]["proof_test_interval_h"] = 43800
    del project["machinery"]
    return project


def test_a_comparison_cannot_be_taken_for_the_installed_design():
    body = reply_to("project/compare", {"before": PROJECT, "after": proposed()}, form=HTML).body
    assert re.search(b"<h1>(.*?)</h1>", body)[1] == b"Proposed change"
    assert b'@top-center { content: "PROPOSED CHANGE' in body
    text = Page(body).text
    assert "XV-201 proof-test interval 12 months 60 months" in text
    assert "The function is removed." in text and not re.search(r"SIL \d verified", text)


def test_the_command_compares_and_exits_as_verify_does(tmp_path):
    (after := tmp_path / "after.json").write_text(json.dumps(proposed()))
    done = run("compare", EXAMPLE, after, "-o", tmp_path / "c.html", "-o", tmp_path / "c.json")
    assert done.exit_code == 1 and run("compare", after, EXAMPLE).exit_code == 0
    assert "from 12 months to 60 months" in done.output and "proposed: MISSED" in done.output
    both = {"before": PROJECT, "after": proposed()}
    assert json.loads((tmp_path / "c.json").read_bytes()) == call("project/compare", both)
    text = Page((tmp_path / "c.html").read_bytes()).text
    for role, file in (("As it is", EXAMPLE), ("Proposed", after)):
        assert f"{role} {file.name} SHA-256 {sha256(file.read_bytes()).hexdigest()}" in text

    register = ROOT / "examples/register.csv"
    assert "0 changed, 3 unchanged" in run("compare", register, register).output
    after.write_text('{"format": 99}')
    wrong = run("compare", EXAMPLE, after)
    assert wrong.exit_code == 2 and "after.json" in wrong.output


@pytest.mark.parametrize("command", ["review", "plan", "advise"])
def test_the_plants_commands_write_a_report_with_their_inputs(command, tmp_path):
    (records := tmp_path / "tests.csv").write_text(RECORDS)
    files = [EXAMPLE, records] if command == "review" else [EXAMPLE]
    run(command, *files, "-o", tmp_path / "r.html", "--document=RV-1", "--lang=ko")
    text = Page((tmp_path / "r.html").read_bytes()).text
    assert "문서 번호 RV-1" in text and "승인" in text
    assert all(f"{f.name} SHA-256 {sha256(f.read_bytes()).hexdigest()}" in text for f in files)


def test_the_tables_and_the_text_have_the_machinery_the_checks_and_the_doubts(tmp_path):
    table = reply_to("project", troubled(), form=CSV).body.decode("utf-8-sig")
    _, unsure, _, machine = csv.DictReader(io.StringIO(table))
    assert unsure["verdict"] == "unsure" and "no response_time_s" in unsure["unsure_because"]
    assert "max_bypass_h: 2, limit 8, holds" in unsure["checks"]
    assert (machine["verdict"], machine["required_pl"]) == ("missed", "d")

    book = CalamineWorkbook.from_filelike(
        io.BytesIO(reply_to("project", troubled(), form=XLSX).body)
    )
    assert book.get_sheet_by_name("Functions").to_python()[-1][0] == "SF-203 Drum filler guard"
    assert "not checked" in [row[-1] for row in book.get_sheet_by_name("Checks").to_python()]

    (file := tmp_path / "p.json").write_text(json.dumps(troubled()))
    text = run("verify", file).output
    assert re.search("SF-203 Drum filler guard +MISSED +no PL +PL d", text)
    assert "Not checked\n  SIF-202" in text and "max_bypass_h: 2, limit 8, holds" in text


def test_sketches_made_together_have_the_points_of_each_curve_alone():
    loop = json.loads((ROOT / "examples/real_loop.json").read_bytes())
    other = json.loads(json.dumps(PROJECT["sifs"][0]).replace("2e-06", "3e-06"))
    sifs = [*plant.functions(12), *PROJECT["sifs"], other, loop, loop, OVERFILL_SIF]
    verifications = [Verification(convert(sif, Sif)) for sif in sifs]
    for sif, drawn in zip(sifs, sketched((v, v.result({})) for v in verifications), strict=True):
        curve = call("sif/curve", {"sif": sif, "points": POINTS})
        assert drawn.sketch.pfd.tolist() == near(curve["pfd"], 1e-9)
        shares = [band["share"] for band in curve["time_in_band"]]
        assert np.allclose(drawn.sketch.time_in_band(), shares, atol=0.005)


def test_a_report_says_where_it_has_no_work_left_for_margins(monkeypatch):
    monkeypatch.setattr("silcalc.formats.report.section.MARGIN_WORK", 1)
    timed = {"target_sil": 1, "method": "time_dependent", "sensors": [group()]}
    sifs = [timed, timed, timed | {"method": "iec_61508"}]
    page = reply_to("project", {"sifs": sifs}, form="text/html").body.decode()
    assert page.count("too many time-dependent functions") == 1
