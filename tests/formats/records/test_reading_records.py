"""A test earns credit only if it was done, and an outage lasts until the file ends it."""

import csv
import json
import shutil
from urllib.parse import urlencode

import pytest
from click.testing import CliRunner

from silcalc import cli
from tests.formats.register import books
from tests.support import ROOT, call, codes, near, refusal
from tests.test_cli import run

MAPPED, UNMAPPED = (ROOT / "tests/reference/records" / name for name in ("mapped", "unmapped"))
CASES = json.loads((MAPPED / "index.json").read_bytes())
GUESSED = list(csv.DictReader((UNMAPPED / "index.csv").read_text("utf-8").splitlines()))
FUNCTIONS = MAPPED / "functions.json"
SIFS = json.loads(FUNCTIONS.read_bytes())["sifs"]
YEAR = {"since": "2026-01-01", "as_of": "2027-01-01"}
FLAGS = ("--since", YEAR["since"], "--as-of", YEAR["as_of"])
JOURNAL = CASES[2]["mapping"]
TESTED = "Time,Module,Event\n2026-01-01,XV-1,Proof test\n2026-01-01,XV-2,Proof test\n"


def read(body, mapping=None, **query):
    query |= {"mapping": json.dumps(mapping)} if mapping else {}
    return call("records/read", body.encode() if isinstance(body, str) else body, urlencode(query))


def reviewed(reading, sifs=SIFS):
    result = call("plant/review", {"sifs": sifs, "records": reading["records"], **YEAR})
    return [item["result"] for item in result["items"]]


def verdicts(body, mapping=None, **query):
    return [result["verdict"] for result in reviewed(read(body, mapping, **query))]


def both_tested(header, first, second):
    """Both valves are tested on time, with these further cells."""
    rows = [f"XV-{n},Proof test,2026-01-01,{more}" for n, more in ((1, first), (2, second))]
    return "\n".join([f"Tag,Event,Date,{header}", *rows, ""])


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_mapped_files(case):
    body = (MAPPED / case["file"]).read_bytes()
    reading = read(body, case["mapping"])
    assert (reading["reading"], reading["doubts"]) == ("confirmed", [])
    left_out = sum(len(part["rows"]) for part in reading["left_out"])
    assert reading["rows_used"] + left_out == len(body.splitlines()) - 1
    for result, expected in zip(reviewed(reading), case["expect"].values(), strict=True):
        assert result["verdict"] == expected["verdict"]
        assert result["pfd_avg"] == near(expected["pfd_avg"], 5e-3)


@pytest.mark.parametrize("case", GUESSED, ids=lambda case: case["file"])
def test_a_guess_never_passes_these(case):
    file, functions = UNMAPPED / case["file"], UNMAPPED / "functions.json"
    assert run("review", functions, file, *FLAGS).exit_code in (1, 2)
    sifs, reading = json.loads(functions.read_bytes())["sifs"], read(file.read_bytes())
    assert reviewed(reading, sifs)[0]["verdict"] in ("missed", "unsure")
    for is_complete in (False, True):  # A draft that nobody has looked at settles nothing.
        again = read(file.read_bytes(), reading["mapping"] | {"complete": is_complete})
        if not is_complete or reading["mapping"].get("open") or reading["unread"]:
            assert reviewed(again, sifs)[0]["verdict"] != "met"


@pytest.mark.parametrize(
    ("header", "first", "second", "expected"),
    [
        ("Technician", "Kim", "Lee", "met met"),
        ("Work order", "40001", "40002", "met met"),
        ("Result", "Pass", "OK", "met met"),
        ("Comment", "all well", "deferred to the shutdown", "met unsure"),
        ("Result", "Pass", "", "met unsure"),
        ("Result,Status", "Pass,Closed", "Pass,Open", "met unsure"),
        ("End", "2026-01-01 04:00", "", "met unsure"),
        ("End", "2026-01-01 04:00", "2026-01-09", "met unsure"),
        ("SysSt", "TECO", "CRTD", "unsure unsure"),
        ("Erl.", "1", "0", "unsure unsure"),
        ("Abschluss", "02.01.2026", "", "unsure unsure"),
        ("Actual date", "", "", "unsure unsure"),
    ],
)
def test_a_doubt_touches_only_its_own_functions(header, first, second, expected):
    assert verdicts(both_tested(header, first, second)) == expected.split()


@pytest.mark.parametrize(
    ("name", "verdict"),
    [("Proof tests 2026", "met"), ("Test log", "met"), ("Tests to do", "unsure"),
     ("Planned tests", "unsure")],
)  # fmt: skip
def test_a_sheets_name_may_be_a_status(name, verdict):
    book = books.xlsx({name: [["Tag", "Date"], ["XV-1", "2026-01-01"]]})
    assert verdicts(book)[0] == verdict


def test_an_unread_sheet_is_a_doubt_until_it_is_ignored():
    tests = [row.split(",") for row in TESTED.splitlines()]
    book = books.xlsx({"Log": tests, "MOS": [["Was", "Seit"], ["XV-1", "gestern"]]})
    assert verdicts(book) == verdicts(book, JOURNAL) == ["unsure"] * 2
    assert verdicts(book, JOURNAL | {"sheets": {"MOS": "ignore"}}) == ["met"] * 2


def test_a_bypass_that_matches_no_tag():
    body = TESTED + "2026-03-01,XV-01,MOS ON\n"
    assert (verdicts(body), verdicts(body, JOURNAL)) == (["unsure"] * 2, ["met"] * 2)


def test_strict_needs_a_confirmed_reading():
    assert verdicts(TESTED, strict="true") == ["unsure"] * 2
    own_form = "kind,tag,at\nproof_test,XV-1,2026-01-01\nproof_test,XV-2,2026-01-01\n"
    assert verdicts(own_form, strict="true") == ["met"] * 2
    assert verdicts(TESTED, JOURNAL, strict="true") == ["met"] * 2


@pytest.mark.parametrize(
    ("events", "bypasses"),
    [
        ("1 ON,2 OFF,3 ON", [("1", "2"), ("3", "")]),
        ("4 OFF,3 ON,2 OFF,1 ON", [("1", "2"), ("3", "4")]),
        ("1 ON,2 OFF,2 ON", [("1", "2"), ("2", "")]),
        ("2 ON,1 ON,3 OFF,4 OFF", [("1", "3")]),
        ("2 ON,1 ON,3 ON,3 OFF", [("1", "3"), ("3", "")]),
    ],
)
def test_pairing(events, bypasses):
    rows = [f"2026-03-0{event[0]},XV-1,MOS {event[2:]}" for event in events.split(",")]
    records = read("\n".join(["Time,Module,Event", *rows]), JOURNAL)["records"]
    records = [one for one in records if one["kind"] == "bypass"]
    assert [(one["at"][-1], one.get("until", "")[-1:]) for one in records] == bypasses


@pytest.mark.parametrize(("day", "verdict"), [("2026-03-01", "unsure"), ("2025-03-01", "met")])
def test_an_end_with_no_start(day, verdict):
    assert verdicts(f"{TESTED}{day},XV-1,MOS OFF\n", JOURNAL) == [verdict, "met"]


def test_a_failure_lasts_until_its_repair():
    """It is out for the last 92 days of 365."""
    body = both_tested("Repaired", "", "") + "XV-1,Failure,2026-10-01,\n"
    result = reviewed(read(body))[0]
    assert result["pfd_avg"] == near(92 / 365 + 9.9e-7 * 6552 / 2 * 273 / 365, 1e-3)
    assert "failure_open" in [finding["code"] for finding in result["findings"]]
    released = "kind,group,at,until\nfailure,XV-1,2026-10-01,\n"
    assert "until" not in read(released)["records"][0]


def test_an_open_order_keeps_the_failure_that_it_found():
    records = read(both_tested("Result,Status", "Failed,Open", "Pass,Done"))["records"]
    assert (records[0]["kind"], records[0]["until"][:4]) == ("failure", "9999")


@pytest.mark.parametrize(
    ("old", "new", "code", "expected"),
    [
        ("CLSD CNF", "WAIT", "not_in_mapping", "missed unsure"),
        ("Basic fin. date", "User status", "not_in_mapping", "missed unsure"),
        ("PAINT ACTUATOR", "REPAIR", "not_in_mapping", "missed met"),
        ("PAINT ACTUATOR,1000-U1", "PROOF TEST,2000-U1", "record_not_read", "missed unsure"),
    ],
)
def test_what_a_complete_mapping_does_not_cover(old, new, code, expected):
    body = (MAPPED / "work-orders.csv").read_text("utf-8").replace(old, new)
    reading = read(body, CASES[0]["mapping"])
    assert {doubt["code"] for doubt in reading["doubts"]} == {code}
    assert [result["verdict"] for result in reviewed(reading)] == expected.split()


def test_an_export_that_has_lost_its_status():
    mapping = JOURNAL | {"columns": JOURNAL["columns"] | {"Status": {"keep": ["COMP"]}}}
    assert verdicts(TESTED, mapping) == ["unsure"] * 2
    assert verdicts(TESTED, mapping | {"settled": ["column_missing:Status"]}) == ["met"] * 2


def test_a_split_cell_and_a_second_header():
    mapping = {"columns": {"Tag": {"field": "tag", "split": "+"}}}
    body = "Tag,Event,Date\nXV-1+XV-2,Test,2026-01-01\nEvent,Start,Tag\nBypass,2026-06-01,XV-2\n"
    assert verdicts(body, mapping) == ["met", "missed"]


def test_a_doubt_lengthens_no_interval():
    records = read(both_tested("Comment", "", "not done"))["records"]
    sifs = [sif | {"target_sil": 1} for sif in SIFS]
    terms = {"intervals_h": [8760, 17520], "as_of": "2026-06-01"}
    plan = call("plant/test-plan", {"sifs": sifs, "records": records, **terms})
    assert [group["interval_h"] for group in plan["groups"]] == [17520, 8760]
    assert [function["verdict"] for function in plan["functions"]] == ["met", "unsure"]


def test_headers_that_are_not_known_give_a_draft():
    reading = read("Wann,Was\n2026-01-01,XV-1\n")
    assert list(reading["mapping"]["columns"]) == ["Wann", "Was"]
    assert "doubtful_reading" in codes(reading) and reading["left_out"][0]["rows"] == [2]


@pytest.mark.parametrize(
    ("body", "query"), [(b"\n", ""), (b"[]", ""), (TESTED.encode(), "mapping=5")]
)
def test_refusals(body, query):
    assert refusal("records/read", body, 400 if query else 422, query)


def test_more_rows_than_a_register_may_have():
    reading = read(TESTED + "2026-01-01,XV-2,Proof test\n" * 100_000, JOURNAL)
    assert reading["rows_used"] == 100_002


def test_a_bypass_may_end_in_another_file(tmp_path):
    files = [tmp_path / name for name in ("march.csv", "april.csv", "mapping.json")]
    files[0].write_text(TESTED + "2026-03-31 23:00,XV-1,MOS ON\n")
    files[1].write_text("Time,Module,Event\n2026-04-01 01:00,XV-1,MOS OFF\n")
    files[2].write_text(json.dumps(JOURNAL))
    mapped = ("--records-mapping", files[2], "--strict")
    assert run("review", FUNCTIONS, *files[:2], *FLAGS, *mapped).exit_code == 0
    assert run("review", FUNCTIONS, files[0], *FLAGS, *mapped).exit_code == 1
    page = tmp_path / "review.html"
    guessed = run("review", FUNCTIONS, *files[:2], *FLAGS, "--strict", "-o", page)
    assert guessed.exit_code == 2 and "silcalc map --records" in guessed.output
    assert "DRAFT" in page.read_text("utf-8")
    planned = ("plan", FUNCTIONS, "--records", files[0], "--records", files[1], *FLAGS[2:])
    assert (run(*planned, *mapped).exit_code, run(*planned, "--strict").exit_code) == (0, 2)


def test_map_asks_about_what_is_open(tmp_path):
    file = shutil.copy(UNMAPPED / "order-status.csv", tmp_path)
    drafted = run("map", file, "--no-ask", "-o", tmp_path / "draft.json")
    assert "Open: the column 'System status'" in drafted.output
    answers = "filter\ny\nn\nn\n0\ny\n"
    done = CliRunner().invoke(cli.main, ["map", file, "--ask"], input=answers)
    assert "3 rows used; left out: 2 dropped" in done.output
    mapping = ("--records-mapping", tmp_path / "order-status.mapping.json", "--strict")
    assert run("review", UNMAPPED / "functions.json", file, *FLAGS, *mapping).exit_code == 1


def test_the_manuals_nightly_command(tmp_path, monkeypatch):
    manual = (ROOT / "docs/integration.md").read_text("utf-8")
    words = manual.partition("```sh\n")[2].partition("```")[0].replace("\\", "").split()
    monkeypatch.chdir(ROOT)
    done = run(*words[1:-1], tmp_path / words[-1])
    assert (
        done.exit_code == 2 and "2 missed, 1 unsure" in done.output and "guessed" not in done.output
    )


def test_a_total_is_no_doubt_and_an_empty_export_is_warned_of():
    assert verdicts(both_tested("Result", "Pass", "Pass") + "Total: 2\n") == ["met"] * 2
    assert codes(read("Time,Module,Event\n", JOURNAL)) == {"no_records"}


@pytest.mark.parametrize("later", ["MOS ON", '"MOS ON"'])
def test_a_quotation_mark_cannot_swallow_the_rows_of_a_narrow_file(later):
    body = TESTED + f'2026-02-01,XV-1,"Alarm\n2026-03-01,XV-1,{later}\n'
    assert "quotation mark in row 4" in refusal("records/read", body.encode())["/rows/4"]


def test_a_remark_may_have_lines_with_commas():
    body = 'Time,Module,Event,Remark\n2026-01-01,XV-1,Proof test,"Done.\nStem, seat, seal, good"\n'
    assert read(body)["rows_used"] == 1


@pytest.mark.parametrize(
    "last", ["2026-03-01,XV-1,ALARM,a2026-03-02,XV-1,MOS ON,a\n", "2026-03-01,XV-1,Proof test"]
)
def test_strict_doubts_joined_rows_and_a_file_that_is_cut(last):
    kind = {"field": "kind", "values": {"Proof test": "proof_test"}, "drop": ["ALARM"]}
    columns = {"Time": "at", "Module": "tag", "Event": kind, "User": "ignore"}
    mapping = {"complete": True, "columns": columns}
    whole = "Time,Module,Event,User\n2026-01-01,XV-1,Proof test,a\n2026-01-01,XV-2,Proof test,a\n"
    assert verdicts(whole, mapping, strict="true") == ["met"] * 2
    assert verdicts(whole + last, mapping, strict="true") == ["unsure"] * 2


BYPASS = "\nXV-1,bypass,2026-02-01T08:00,,2026-02-01T09:00"
ORDERS = {
    "complete": True,
    "columns": {"Tag": "tag", "Event": "kind", "Date": "at", "Result": "result", "Fixed": "until"},
}


@pytest.mark.parametrize(
    ("first", "second", "is_in_doubt"),
    [
        ("passed,", "passed,2026-01-01", False),
        ("passed,", "passed,2026-01-05", True),
        ("passed,", ",2026-01-05", True),
        ("passed,", "passed,open", True),
        ("passed,2026-01-01", "passed,2026-01-05", True),
        ("passed,2026-01-03", f"passed,2026-01-05{BYPASS}", False),
        ("passed,2026-01-03", f"passed,2026-02-12{BYPASS}", True),
    ],
)
def test_a_test_that_passed_as_left_may_hide_a_repair(first, second, is_in_doubt):
    body = both_tested("Result,Fixed", first, second).replace("Proof test", "proof_test")
    reading = read(body, ORDERS)
    assert [doubt["code"] for doubt in reading["doubts"]] == ["may_be_a_bypass"] * is_in_doubt
    assert [r["verdict"] == "met" for r in reviewed(reading)] == [True, not is_in_doubt]


def test_a_settled_footer_does_not_cover_another_text_in_its_row():
    mapping = {"complete": True, "columns": {"Time": "at", "Module": "tag", "Event": "kind"}}
    body = TESTED.replace("Proof test", "proof_test")
    found = read(f"{body}2 rows selected,,\n", mapping, strict="true")["doubts"]
    mapping["settled"] = [doubt["id"] for doubt in found]
    assert verdicts(f"{body}2 rows selected,,\n", mapping, strict="true") == ["met", "met"]
    assert verdicts(f"{body}export aborted,,\n", mapping, strict="true") == ["unsure", "unsure"]
