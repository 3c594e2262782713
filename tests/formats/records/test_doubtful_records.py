"""A file that contradicts itself, or leaves something unsaid, makes no function met."""

import pytest

from tests.formats.records.test_reading_records import JOURNAL, TESTED, both_tested, read, verdicts
from tests.formats.register import books

OWN = "kind,tag,at,id,status\nproof_test,XV-1,2026-01-01,1,done\n"
SECOND = "proof_test,XV-2,2026-01-01,2,done\n"
MET = ["met", "met"]


def doubts(body, mapping=None):
    return {doubt["code"] for doubt in read(body, mapping)["doubts"]}


@pytest.mark.parametrize(
    ("events", "verdict"),
    [
        ("03-01 08:00 ON,03-01 09:00 OFF,06-01 OFF", "unsure"),
        ("03-01 08:00 ON,03-01 09:00 OFF,03-01 09:01 OFF", "met"),
        ("03-01 08:00 ON,03-01 09:00 OFF,03-01 ON", "unsure"),
        ("03-01 ON,03-01 08:00 ON,03-01 09:00 OFF", "unsure"),
        ("10-25 02:20 ON,10-25 02:50 OFF,10-25 02:10 ON", "unsure"),
        ("10-25 02:10 ON,10-25 02:50 OFF,10-25 02:20 ON", "unsure"),
        ("10-25 02:10 ON,10-25 02:20 ON,10-25 02:50 OFF", "met"),
        ("03-01 08:00 ON,03-01 09:00 OFF,03-01 08:00 ON,03-01 09:00 OFF", "met"),
    ],
)
def test_a_lost_or_misplaced_on(events, verdict):
    pairs = (event.rsplit(" ", 1) for event in events.split(","))
    body = TESTED + "".join(f"2026-{time},XV-1,MOS {state}\n" for time, state in pairs)
    assert verdicts(body, JOURNAL) == [verdict, "met"]


def test_an_off_ends_only_the_bypass_with_its_id():
    body = OWN + SECOND + "bypass_on,XV-1,2026-03-01 08:00,A,\nbypass_on,XV-1,2026-03-01 09:00,B,\n"
    body += "bypass_off,XV-1,2026-03-01 10:00,B,\n"
    assert (verdicts(body), doubts(body)) == (["missed", "met"], {"bypass_not_paired"})
    body += "bypass_off,XV-1,2026-03-01 11:00,A,\n"
    assert verdicts(body) == MET and read(body)["records"][-1]["until"] == "2026-03-01T11:00:00"


def test_an_off_with_no_status():
    body = OWN + SECOND + "bypass_on,XV-1,2026-03-01,,done\nbypass_off,XV-1,2026-03-01,,"
    assert (verdicts(body), doubts(body)) == (["missed", "met"], {"result_missing"})
    assert verdicts(body + "done") == MET


def test_an_order_that_is_both_done_and_not_done():
    assert verdicts(OWN + SECOND + "proof_test,XV-2,2026-01-01,2,not_done") == ["met", "unsure"]
    assert verdicts(OWN + SECOND + "proof_test,XV-2,2026-01-01,1,not_done") == MET


@pytest.mark.parametrize("field", ["result", "status"])
def test_a_column_that_is_blank_for_every_test(field):
    mapping = {"complete": True, "columns": {"Tag": "tag", "Event": "kind", "Date": "at"}}
    mapping["columns"]["Outcome"] = field
    body = both_tested("Outcome", "", "")
    assert verdicts(body, mapping) == ["unsure"] * 2
    assert verdicts(body, mapping | {"settled": ["result_missing:Outcome"]}) == MET


def test_a_dash_is_no_result_but_an_empty_column_is_read_as_released():
    assert verdicts(both_tested("Result", "-", "-")) == ["unsure"] * 2
    assert verdicts(both_tested("Result", "", "")) == MET


def test_strict_needs_every_bypass_to_match():
    body = TESTED + "2026-03-01,XV-1.MOS,MOS ON\n"
    assert verdicts(body, JOURNAL, strict="true") == ["unsure"] * 2


@pytest.mark.parametrize("heading", ["Cancelled,,,,", ",Put off,,,", ",,,,Later"])
def test_a_heading_among_the_records(heading):
    body = f"{OWN}{heading}\n{SECOND}"
    assert verdicts(body) == ["met", "unsure"]
    failed = read(body.replace("2,done", "2,failed"))["records"]
    assert [one["kind"] for one in failed if one["kind"] != "doubt"] == ["proof_test", "failure"]
    assert verdicts(body, {"sheets": {"*": {"skip": [heading.strip(",")]}}}) == MET


@pytest.mark.parametrize("remark", ["valve did not close", "stuck open", "took 95 s"])
def test_a_remark_is_harmless_only_if_it_is_known(remark):
    assert verdicts(both_tested("Notes", "No findings", remark)) == ["met", "unsure"]


def test_a_remark_on_a_pass_or_a_bypass():
    assert verdicts(both_tested("Result,Notes", "Pass,", "Pass,new seal")) == MET
    body = both_tested("End,Notes", ",", ",") + "XV-1,Bypass,2026-03-01,2026-03-01 01:00,new seal"
    assert verdicts(body) == MET


@pytest.mark.parametrize("name", ["Schedule", "To do", "Forecast", "Upcoming", "Sheet1"])
def test_a_sheets_name_is_harmless_only_if_it_is_known(name):
    book = books.xlsx({name: [row.split(",") for row in TESTED.splitlines()]})
    assert verdicts(book) == ["met" if name == "Sheet1" else "unsure"] * 2
