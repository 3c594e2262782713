"""What a reading could pass over in the plant's favour, and the harmless likes of each."""

import json

import pytest

from silcalc.calc.sif.model import Sif
from silcalc.formats.json.schema import convert
from silcalc.formats.register.assemble import weighing
from tests.calc.project.loop import lopa, trip
from tests.formats.register.books import Styled, xlsx
from tests.formats.register.plant import complete, confirmed, one_oo_one, verdicts
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import (
    BETA,
    ELEMENT,
    INTERVAL,
    SIF,
    TARGET,
    doubts,
    only,
    rows,
    verified,
    with_column,
    without,
)
from tests.support import refusal

MET, UNSURE = {"Z-7": "met"}, {"Z-7": "unsure"}


def two_valves(header, first, second):
    """As a 1oo2 it meets SIL 2. One valve of 3000 FIT gives 1.3e-2, and misses."""
    valve = ["Z-7", 2, "Final element", "V", "1oo2", "", "A", 3000, 0, 9000, 5, 12]
    table = with_column([*rows()[:3], valve, list(valve)], "Channel", "", "", 1, 2)
    if header != "Element":
        return with_column(table, header, "", "", first, second)
    table[3][ELEMENT], table[4][ELEMENT] = first, second
    return table


@pytest.mark.parametrize("header", ["Element", "Tag", "tags"])
@pytest.mark.parametrize("second", ["XV-101", "XV101", "xv_101", "XV 101", "XV-102"])
def test_one_valve_on_both_rows_is_not_two(header, second):
    item = only(two_valves(header, "XV-101", second))
    expected = ("met", []) if second == "XV-102" else ("unsure", ["same_device_twice"])
    assert (item["verdict"], doubts(item)) == expected


@pytest.mark.parametrize(("second", "verdict"), [("XV101", "missed"), ("XV-102", "met")])
def test_one_name_that_is_shared_is_one_device(second, verdict):
    table = with_column(two_valves("Tag", "XV-101", second), "shared", "", "", "yes", "yes")
    item = only(table)
    assert item["verdict"] == verdict
    assert (item["result"]["pfd_avg"] > 0.98 * one_oo_one(3000)) == (verdict == "missed")


@pytest.mark.parametrize("title", [[], ["More"]])
@pytest.mark.parametrize("start", [120, 5000])
def test_a_sheet_that_starts_far_down_is_seen(start, title):
    body = xlsx({"SIFs": rows(), "New": {0: title} | dict(enumerate(rows(36), start))})
    assert verdicts(verified(body)) == verdicts(confirmed(body)) == UNSURE


@pytest.mark.parametrize(
    "title",
    [["Target SIL: 3"], ["target_sil = 3"], ["SIL 3 trips"], ["Required RRF 500"], ["Stufe", 3],
     ["Valves: every 6 years"], ["Intervals in years"], [*[""] * INTERVAL, "yr"]],
    ids=str,
)  # fmt: skip
def test_a_title_with_a_value_is_a_doubt_until_it_is_listed(title):
    assert verdicts(confirmed([title, *rows()])) == UNSURE
    listed = " ".join(map(str, title)).strip()
    assert verdicts(confirmed([title, *rows()], titles=[listed])) == MET


@pytest.mark.parametrize(
    "title",
    [["Unit 200 SIF register"], ["SIL 2 trips"], ["Rev 4 of 2026-03-04"], ["Date", "2026-03-04"],
     [*[""] * INTERVAL, "months"]],
    ids=str,
)  # fmt: skip
def test_a_plain_title_is_none(title):
    result = confirmed([title, *rows()])
    assert (verdicts(result), result["reading"]) == (MET, "confirmed")


def test_a_title_that_changes_after_it_was_confirmed_shows():
    draft = verified([["Stufe 2"], *rows()], "register/read")["mapping"] | {"complete": True}
    assert verdicts(verified([["Stufe 2"], *rows()], **draft)) == MET
    assert verdicts(verified([["Stufe 3"], *rows()], **draft)) == UNSURE


def form(*head):
    return [["SIF", "Z-7"], *head, *without(rows(), SIF, TARGET)]


def test_a_form_that_has_shifted_is_not_read_by_place():
    shifted = form(["Achieved", 2], ["Target SIL", 3])
    cells = {"sif": "B1", "target_sil": "B2"}
    assert verdicts(confirmed(shifted, sheets={"*": {"cells": cells}})) == UNSURE
    draft = verified(form(["Target SIL", 2], []), "register/read")["mapping"] | {"complete": True}
    faults = refusal("register", as_csv(shifted), 400, f"mapping={json.dumps(draft)}")
    assert "target_sil > label" in faults[""]


@pytest.mark.parametrize(("cell", "verdict"), [("", "unsure"), ("n/a", "no_target"), (2, "met")])
def test_a_forms_target_that_is_empty_is_a_doubt(cell, verdict):
    sheets = {"*": {"cells": {"sif": "B1", "target_sil": "B2"}}}
    assert verdicts(confirmed(form(["Integrity", cell]), sheets=sheets)) == {"Z-7": verdict}


def test_a_draft_leaves_a_value_that_it_does_not_read_open():
    (line,) = verified(form(["Integrity", 2]), "register/read")["mapping"]["open"]
    assert "Integrity 2" in line


@pytest.mark.parametrize(
    ("tags", "split", "verdict"),
    [("XV-1, XV-2, XV-3", ";", "unsure"), ("XV-1;XV-2A/B", ";", "unsure"),
     ("XV-1;XV-2", ";", "met"), ("3 x XV-1", None, "unsure"), ("XV-1 (x3)", None, "unsure")],
)  # fmt: skip
def test_more_tags_than_are_counted(tags, split, verdict):
    """Two gate valves give 9.3e-3 in all, and three 1.3e-2."""
    table = with_column(rows(), "Tag", "", "", "", tags)
    assert verdicts(confirmed(table, {"Tag": {"field": "tag", "split": split}})) == {"Z-7": verdict}


def test_a_comment_on_a_header_counts():
    table = rows()
    table[0][INTERVAL] = Styled(table[0][INTERVAL], comment="now in years")
    body = xlsx({"SIFs": table})
    assert verdicts(confirmed(body)) == UNSURE
    assert verified(body)["reading"] == "guessed"


@pytest.mark.parametrize(("demands", "misses"), [(1e-3, False), (0.9, True)])
def test_a_reading_that_misses_at_the_stated_demand_rate_counts(monkeypatch, demands, misses):
    """No column gives a LOPA, so the other reading is put in by hand."""
    request = trip(lopa=lopa(200), requirements={"demands_per_year": demands})
    monkeypatch.setattr(weighing, "assemble", lambda *_: (convert(request, Sif), None))
    assert weighing._misses(None, [], None) is misses


@pytest.mark.parametrize(
    ("header", "cell", "verdict"),
    [("Max response time (s)", 10, "unsure"), ("PST (s)", 10, "unsure"), ("PST (s)", 60, "met"),
     ("Allowed", "10 s", "unsure"), ("Allowed time (min)", 0.2, "unsure"),
     ("Stroke time (s)", 10, "met")],
)  # fmt: skip
def test_unread_seconds_are_tried_as_the_time_limit(header, cell, verdict):
    table = with_column(rows(), "Response time (s)", 1, 1, 1, 20)
    assert only(with_column(table, header, cell, "", "", ""))["verdict"] == verdict


@pytest.mark.parametrize(
    ("header", "cell", "verdict"),
    [("In service", "No", "unsure"), ("In service", "Yes", "met"), ("Weight kg", 85, "met"),
     ("Remarks", "tested only every 6 years", "unsure"), ("Remarks", "6 years old", "met"),
     ("Warranty", "2 years", "met")],
)  # fmt: skip
def test_what_an_unread_column_says_of_a_valve(header, cell, verdict):
    assert only(with_column(rows(), header, "", "", "", cell))["verdict"] == verdict


@pytest.mark.parametrize("name", ["Test duration", "MTTR", "MRT"])
def test_brief_times_may_be_in_minutes(name):
    ways = [(f"{name} (h)", 0.5), (f"{name} (min)", 30), (name, "30 min")]
    assert len({only(with_column(rows(), *way))["result"]["pfd_avg"] for way in ways}) == 1


def test_two_sil_bands_are_no_doubt():
    bands = [["SIL", "PFD", "RRF"], [1, "0.1-0.01", "10-100"], [2, "0.01-0.001", "100-1000"]]
    assert verdicts(verified(xlsx({"SIFs": rows(), "Bands": bands}))) == MET


@pytest.mark.parametrize("score", [250, "abc"])
def test_a_bad_score_is_named(score):
    table = with_column(without(rows(), BETA), "beta_score_x", score, "", "", "")
    item = only(with_column(table, "beta_score_y", 30, "", "", ""))
    assert "Row 2, column L (beta_score_x)" in item["problem"]["detail"]


@pytest.mark.parametrize("constant", [{"beta": 5}, {"mttr_h": -1}, {"dc": 90}], ids=str)
def test_a_constant_out_of_range_names_its_entry(constant):
    query = f"mapping={json.dumps(complete(constants=constant))}"
    assert (
        f"constants > {next(iter(constant))}" in refusal("register", as_csv(rows()), 400, query)[""]
    )
