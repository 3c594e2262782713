"""A maker's library, from its file to a printed report."""

import json
import re
from urllib.parse import urlencode

import pytest
from click.testing import CliRunner

from silcalc.cli import main
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import headed, rows
from tests.support import ROOT, call, codes, near, refusal, reply_to

FILE = ROOT / "examples/library.xml"
LIBRARY = FILE.read_text("utf-8")
PROJECT = json.loads((ROOT / "examples/unit200.json").read_bytes())


def entries(text=LIBRARY, **query):
    return call("machinery/library", text, urlencode(query))["entries"]


def given(part):
    return {field: value for field, value in part.items() if value is not None}


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def text_of(page):
    return re.sub(r"<style>.*?</style>|<[^>]+>", " ", page, flags=re.DOTALL)


def test_each_use_case_is_an_entry_that_the_routes_take():
    relay, single, contactor, encoder, lock = entries()
    source = "Example Devices, example-2026.xml, version 2.1; part 1001; Dual channel"
    assert given(relay["subsystem"]) == {
        "name": "Safety relay R-1", "category": "4", "stated_pl": "e", "stated_pfhd": 2.5e-9,
        "mission_time_years": 20, "source": source,
    }  # fmt: skip
    assert call("machinery-sil", {"subsystems": [relay["sil_subsystem"]]})["sil"] == 3
    assert "sil_subsystem" not in single and "sil_subsystem" not in lock
    result = call("performance-level", {"subsystems": [own["subsystem"] for own in (single, lock)]})
    assert result["pl"] == "c" and "replace_before_mission_ends" in codes(result)
    assert (encoder["use"], encoder["is_archived"]) == ("revision from V2.0", True)
    parts = [contactor["component"] | {"operations_per_year": 140_000}, encoder["component"]]
    result = call(
        "performance-level",
        {"subsystems": [{"category": "B", "channels": [{"components": parts}]}]},
    )
    assert result["subsystems"][0]["mttfd_years"] == near(1 / (1 / 100 + 1 / 310.5))


def test_a_search_needs_every_word_and_keeps_the_numbers():
    assert [own["number"] for own in entries(search="SINGLE emergency")] == [2]
    assert entries(search="nothing") == []


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("2,50E-09", "2,50E-09 1/a", "not a number"),
        ("2,50E-09", "0", "out of range"),
        ("2,50E-09", "1.234,5", "not a number"),
        ("<PFH_d>2,50E-09</PFH_d>", "", "not a number"),
        ("<PL>PL_e</PL>", "<PL>PL_e</PL><PL>PL_b</PL>", "given twice"),
        ("<PL>PL_e</PL>", "<PL>PL_e</PL><Derating>2</Derating>", "Derating"),
        ("PL_e", "PL_f", "not known"),
        ("CAT_4", "CAT_5", "not known"),
        ("<PL>PL_e</PL><SILCL>SIL_3", "<PL>PL_na</PL><SILCL>SIL_na", "neither"),
        ("</DeviceType1>", "</DeviceType1><DeviceType4/>", "exactly one"),
    ],
)
def test_a_use_case_that_is_not_understood_gives_no_values(old, new, words):
    result = call("machinery/library", LIBRARY.replace(old, new, 1))
    first, second = result["entries"][:2]
    assert words in first["problem"] and first.keys().isdisjoint(("subsystem", "sil_subsystem"))
    assert second["subsystem"] and codes(result) == {"entries_not_read"}


def test_a_b10_takes_the_makers_dangerous_share():
    part = entries(LIBRARY.replace("B10d", "B10"))[2]["component"]
    assert (part["b10"], part["dangerous_fraction"]) == (1.4e6, 0.73)


@pytest.mark.parametrize("encoding", ["utf-16", "utf-8-sig", "iso-8859-1"])
def test_other_encodings_and_a_namespace(encoding):
    text = LIBRARY.replace("UTF-8", encoding.removesuffix("-sig")).replace(
        "<VDMA66413", '<VDMA66413 xmlns="urn:x"'
    )
    assert entries(text.encode(encoding)) == entries()


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ('<!DOCTYPE a [<!ENTITY b "c">]><VDMA66413>&b;</VDMA66413>', 422, "Entities"),
        ('<!DOCTYPE a SYSTEM "other.dtd"><VDMA66413/>', 422, "Entities"),
        ("<a>" * 200, 413, "nested"),
        ("<VDMA66413>", 422, "Broken XML"),
        ("<opsa-mef/>", 422, "VDMA66413"),
        (
            f"<VDMA66413><Manufacturer>{'<UseCase/>' * 50_001}</Manufacturer></VDMA66413>",
            413,
            "limit",
        ),
    ],
    ids=lambda value: str(value)[:20],
)
def test_it_has_the_guards_of_all_xml(text, status, words):
    assert words in refusal("machinery/library", text, status)[""]


def test_a_relay_goes_from_the_library_into_a_report_without_retyping(tmp_path):
    function, report = tmp_path / "stop.json", tmp_path / "stop.html"
    assert "PL c, category 1" in run("library", FILE, "relay").output
    assert run("library", FILE, "relay", "--add-to", function).exit_code == 2
    assert run("library", FILE, "contactor", "--add-to", function).exit_code == 2
    assert json.loads(run("library", FILE, "--entry", 3).stdout)["b10d"] == 1.4e6
    assert run("library", FILE, "relay", "dual", "--add-to", function).exit_code == 0
    assert run("library", FILE, "--entry", 1, "--sil", "--add-to", function).exit_code == 2
    assert run("machine", function, "-o", report).exit_code == 0
    for words in ("Safety relay R-1", "2.50e-09", "version 2.1; part 1001", "☐"):
        assert words in report.read_text("utf-8")


def test_the_command_takes_a_project(tmp_path):
    file, report = tmp_path / "line.json", tmp_path / "line.html"
    guard = PROJECT["machinery"][0]
    short_lived = {"name": "Stop", "required_pl": "e", "subsystems": [entries()[1]["subsystem"]]}
    file.write_text(json.dumps(PROJECT | {"machinery": [guard, short_lived]}))
    done = run("machine", file, "-o", report, "--in-service", "2026-01-01")
    assert done.exit_code == 1 and "not verified here: 2" in done.output
    text = text_of(report.read_text("utf-8"))
    assert "2035-12-30" in text and "SIL verification" not in text and "SIF-201" not in text
    assert text.count("Conditions to check") == 2
    file.write_text(json.dumps({"machinery": [guard, {"subsystems": [{}]}]}))
    assert run("machine", file).exit_code == 2


def test_a_machines_page_has_its_values_and_m191s_terms():
    machine = {"machinery": PROJECT["machinery"]}
    english = reply_to("project", machine, form="text/html").body.decode()
    assert re.search(r"Contactors\s+3\s+100\s+90 %\s+65\s+PL e", text_of(english))
    assert 'class="diagram"' in english and not re.search(r"[a-z]_[a-z]", text_of(english))
    korean = text_of(reply_to("project", machine, "lang=ko", "text/html").body.decode())
    terms = (
        "평균위험고장시간",
        "성능수준",
        "성능요구수준",
        "범주",
        "제어시스템의 안전관련부품",
        "평균작동횟수",
    )
    assert [term for term in terms if term not in korean] == [] and not re.search(
        "SIL 검증|안전계장", korean
    )


def test_the_checklist_in_korean(http):
    english, korean = (
        http.get(f"/v1/beta/checklist?lang={lang}").json()["items"] for lang in ("en", "ko")
    )
    assert [item["id"] for item in english] == [item["id"] for item in korean]
    assert all(re.search("[가-힣]", item["question"]) for item in korean)


def test_the_guides_other_spellings_are_read():
    table = headed(
        rows(),
        TARGET="SIL 요구수준",
        BETA="공통요인고장 (%)",
        DU="λD (FIT)",
        DD="자기진단 범위 (%)",
    )
    columns = call("register/read", as_csv(table))["columns"]
    assert {"target_sil", "beta", "dc"} <= {column["field"] for column in columns}


def test_values_that_contradict_are_not_taken():
    in_hours = re.sub("<TM_T1>[^<]*", "<TM_T1>175200", LIBRARY, count=1)
    assert "mission time" in entries(in_hours)[0]["problem"]
    with_b10 = LIBRARY.replace("<B10d>", "<B10>100000</B10><B10d>")
    assert "B10d" in entries(with_b10)[2]["problem"]
