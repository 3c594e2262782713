"""Tags, requirements and the other details, and the registers that had such headers before."""

import pytest

from silcalc.formats.register.draft.detail_names import detail_column
from silcalc.formats.register.fields.details import DETAILS
from tests.formats.register.books import xlsx
from tests.formats.register.test_assumption_columns import read
from tests.formats.register.test_loops import table
from tests.formats.register.trip import (
    BETA,
    by_hand,
    doubts,
    headed,
    only,
    rows,
    verified,
    with_column,
    without,
)
from tests.support import codes, near


def timed(body=None):
    """1 s + 0.1 s + (0.4 s + 6 s) = 7.5 s."""
    return with_column(body or rows(), "Response time (s)", 1, "100 ms", 0.4, "<6")


def tags(sif, subsystem):
    return [element.get("tags") for element in sif[subsystem][0]["elements"]]


def test_each_column_is_known_by_its_own_name():
    assert all(detail_column(name).spec.name == name for name in DETAILS)


@pytest.mark.parametrize(
    ("header", "cell", "verdict"),
    [
        ("process_safety_time_s", 7.5, "met"),
        ("Process safety time (s)", 7.4, "missed"),
        ("Process safety time (min)", 0.2, "met"),
        ("Process safety time", "7000 ms", "missed"),
        ("공정 안전 시간 (초)", 7, "missed"),
        ("Process safety time (s)", "n/a", "met"),
        ("Process safety time", 60, "unsure"),
        ("Process safety time (s)", "<60", "unsure"),
        ("Process safety time (s)", "TBD", "unsure"),
        ("Process safety time (s)", -1, "unsure"),
        ("Process safety time at full load (s)", 60, "unsure"),
        ("Demand rate", "1 in 10 years", "met"),
        ("Demand rate", "Low", "met"),
        ("Demand rate (1/h)", 0.001, "missed"),
        ("Demand rate", "often", "unsure"),
        ("Max spurious trips (per year)", 0.01, "missed"),  # The valve alone: 2400 FIT, or 0.021.
        ("max_spurious_trips_per_year", 1, "met"),
        ("max_bypass_h", 8, "met"),
        ("Max bypass (h)", 8, "unsure"),
        ("certified_mission_time_h", 87600, "unsure"),
    ],
)
def test_a_limit_holds_or_the_function_is_not_met(header, cell, verdict):
    item = only(with_column(timed(), header, cell))
    assert (item["verdict"], item["result"]["response_time_s"]) == (verdict, 7.5)


def test_the_strictest_of_several_limits_counts():
    assert (
        only(with_column(timed(), "Process safety time (s)", 60, "", 5, 9))["verdict"] == "missed"
    )


def test_a_response_time_with_no_unit_leaves_the_limit_unchecked_until_it_is_mapped():
    body = with_column(with_column(rows(), "Response time", 1), "Process safety time (s)", 60)
    assert only(body)["verdict"] == "unsure"
    assert only(body, columns={"Response time": {"unit": "min"}})["verdict"] == "missed"
    body[0][-2] = "Tid"
    mapped = {"Tid": {"field": "response_time_s", "unit": "s"}}
    assert only(body, columns=mapped)["verdict"] == "met"


@pytest.mark.parametrize(
    ("sheet", "verdict"),
    [
        ([["SIF", "Hazard", "Process safety time (s)"], ["Z-7", "Overfill", 60]], "met"),
        ([["SIF", "Hazard", "Process safety time (s)"], ["Z-7", "Overfill", 5]], "missed"),
        ([["SIF", "Target SIL", "Process safety time (s)"], ["Z-7", 2, 5]], "missed"),
        ([["SIF", "Process safety time (s)"], ["Z7 trip", 60]], "unsure"),
        ([["SIF", "Process safety time (s)"], ["Z-7", 60], ["Z-8", 1]], "met"),
        ([["Element", "Response time (s)"], ["Radar", 9]], "met"),
        ([["Process safety time", "5 s"]], "unsure"),
    ],
)
def test_a_limit_on_another_sheet(sheet, verdict):
    assert only(xlsx({"Register": timed(), "SRS": sheet}))["verdict"] == verdict


def test_a_response_time_in_a_row_with_no_device_is_a_doubt():
    body = with_column(timed(), "Process safety time (s)", 10)
    body.insert(1, ["Z-7", 2, *[""] * 10, 5, 10])
    assert (only(body)["verdict"], doubts(only(body))) == ("unsure", ["limit_not_read"])


def test_a_limit_in_a_title_is_a_doubt():
    assert doubts(only([["Process safety time: 5 s"], *timed()])) == ["row_not_read"]


def test_useful_life_alone_is_still_the_mission_time():
    (sensors,) = read(with_column(rows(), "Useful life (years)", 10))["sensors"]
    assert sensors["mission_time_h"] == 87600 and "useful_life_h" not in sensors["elements"][0]


@pytest.mark.parametrize("header", ["Useful life (years)", "Device useful life (years)"])
def test_beside_a_mission_time_it_is_checked(header):
    body = with_column(rows(), "Mission time (years)", 15)
    assert only(with_column(body, header, 20))["verdict"] == "met"
    assert only(with_column(body, header, 20, 20, 10, 20))["verdict"] == "missed"


def test_category_is_still_the_subsystem_where_there_is_no_other():
    assert only(headed(rows(), SUBSYSTEM="Category"))["verdict"] == "met"
    item = only(with_column(rows(), "Category", "Critical", "", "", "ball valve assembly"))
    assert "category_not_known" not in codes(item["result"])
    item = only(with_column(rows(), "Category", "", "", "Ball valve", ""))
    assert "rate_below_experience" not in codes(item["result"])  # 300 FIT is the lower end.
    item = only(with_column(rows(), "Category", "", "Ball valve", "", ""))
    assert "rate_below_experience" in codes(item["result"])


@pytest.mark.parametrize(
    "header", ["category", "source", "Hazard", "Reference", "Response time", "Model", "tags", "Tag"]
)
@pytest.mark.parametrize("cells", [["x" * 300], ["a", "b", "c", "d"], ["XV-1"], ["A-1, A-2, A-3"]])
def test_a_saved_register_with_such_a_header_over_anything_keeps_its_result(header, cells):
    if header == "Tag" and len(cells[0]) > 200:
        cells = ["to follow"]
    item = only(with_column(rows(), header, *cells))
    lists_more_devices = header in ("tags", "Tag") and "," in cells[0]
    assert item["verdict"] == ("unsure" if lists_more_devices else "met")
    assert item["result"]["pfd_avg"] == near(by_hand(), 1e-6)


def test_a_text_that_was_a_doubt_still_is():
    assert only(with_column(rows(), "Hazard", "Required RRF is 900"))["verdict"] == "unsure"


def test_texts_reach_the_request_and_stay_notes():
    body = with_column(with_column(rows(), "Hazard", "Overfill"), "Source", "Cert 1", "", "", "")
    sif = read(with_column(with_column(body, "Model", "R-5", "", "", ""), "Restart time", "2 days"))
    assert (sif["requirements"], sif["restart_time_h"]) == ({"hazard": "Overfill"}, 48)
    (radar,) = sif["sensors"][0]["elements"]
    assert (radar["source"], radar["model"]) == ("Cert 1", "R-5")
    assert {"subject": "Radar", "header": "Source", "text": "Cert 1"} in only(body)["notes"]


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("Tag", "LT-7A, LT-7B", ["LT-7A", "LT-7B"]),
        ("Tags", "LT-7A/B", ["LT-7A", "LT-7B"]),
        ("Tags", "LT-7A\nLT-7B", ["LT-7A", "LT-7B"]),
        ("Tag", "LT-7", None),
        ("Tags", "upper, lower", None),
    ],
)
def test_tags_name_physical_devices(header, cell, expected):
    sif = read(with_column(rows(), header, cell, "", "SOV-7", "UV-7"))
    assert tags(sif, "sensors") == [expected]
    assert tags(sif, "final_elements") == [["SOV-7"], ["UV-7"]]


def test_a_list_of_the_wrong_length_is_warned_of():
    item = only(with_column(rows(), "Tags", "LT-1, LT-2, LT-3", "", "", ""))
    assert "tags_not_placed" in codes(item["result"])


def test_a_tag_that_is_listed_twice_may_be_one_device():
    body = with_column(rows(), "Tags", "LT-1, LT-1", "", "", "")
    item = only(body)  # One type B transmitter with an SFF of 90 % still reaches SIL 2.
    assert item["result"]["pfd_avg"] == near(by_hand(), 1e-6)
    assert doubts(verified(body, "register/read")["items"][0]) == ["same_device_twice"]


def test_a_row_for_each_channel_keeps_one_element_with_the_worst_time():
    like = {"architecture": "1oo2", "beta": 0.1, "proof_test_interval_h": 8760, "lambda_du": 1e-7}
    body = table(
        like | {"tag": "PT-1B", "response_time_s": 3}, like | {"tag": "PT-1A", "response_time_s": 2}
    )
    (element,) = read(body)["sensors"][0]["elements"]
    assert (element["tags"], element["response_time_s"]) == (["PT-1A", "PT-1B"], 3)


def test_scores_give_beta_and_never_replace_a_stated_one():
    body = with_column(rows(), "Beta score X", 20, "", "", "")
    body = with_column(body, "Beta score Y", 24, "", "", "")
    # S = 44 is under 45, so β and βD are 10 % in the field.
    assert only(without(body, BETA))["result"]["pfd_avg"] == near(by_hand(), 1e-6)
    assert (only(body)["verdict"], "beta_scoring" in read(body)["sensors"][0]) == ("unsure", False)
