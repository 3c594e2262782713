"""Verdicts, findings, and records that are wrong."""

from math import log

import pytest

from tests.calc.plant.history import at, found, function, proofs, record, request, review, valve
from tests.support import YEAR, call, codes, near, refusal

PATH = "plant/review"


def test_a_clean_record_is_met_with_nothing_to_say():
    result = review(function(), proofs(0, YEAR), YEAR + 100)
    assert (result["verdict"], result["findings"]) == ("met", [])
    assert result["warnings"] == call("sif", function())["warnings"]
    dates = {"name": "XV", "last_test": at(YEAR), "due": at(2 * YEAR), "overdue_h": 0}
    counts = {"bypassed_h": 0, "tests": 2, "failures": 0}
    assert result["groups"] == [dates | counts | {"lambda_du_upper_bound": near(log(10) / YEAR)}]


@pytest.mark.parametrize("records", [[], proofs(10), proofs(0, channel=1)], ids=str)
@pytest.mark.parametrize("target", [2, None])
def test_a_missing_record_is_no_pass(records, target):
    result = review(function(valve("1oo2", beta=0.1), target_sil=target), records, 1000)
    assert result["verdict"] == "unsure" and "no_record" in found(result)


def test_late_tests_share_the_margin():
    """Each alone gives 6.6e-3 + 2.2e-3, which is SIL 2; together they give 1.3e-2."""
    sif = function(valve(du=5e-7), sensors=[valve(du=5e-7, name="PT")])
    late = proofs(0) + proofs(0, name="PT")
    assert review(sif, late + proofs(YEAR, 2 * YEAR, 3 * YEAR), 3 * YEAR)["verdict"] == "met"
    on_time = [-20 * YEAR + YEAR * n for n in range(21)]
    records = proofs(*on_time) + proofs(*on_time, name="PT")
    body = request([sif], records, 3 * YEAR) | {"since": at(-20 * YEAR)}
    result = call(PATH, body)["items"][0]["result"]
    assert result["pfd_avg"] < 0.01 and result["stretched_pfd_avg"] == near(1e-6 * 1.5 * YEAR)
    assert result["verdict"] == "missed" and found(result) == ["overdue", "overdue"]
    assert [group["overdue_h"] for group in result["groups"]] == [2 * YEAR - 24] * 2


def test_a_design_that_misses_is_missed_whatever_the_record():
    result = review(function(valve(du=5e-6)), proofs(*range(0, YEAR, 100)), YEAR)
    assert result["pfd_avg"] < 1e-3 and result["verdict"] == "missed"


def test_a_bypass_alone_can_miss():
    result = review(function(), [*proofs(0), record("bypass", 8000)], YEAR)
    assert result["verdict"] == "missed" and found(result) == ["bypass_open"]


def test_high_demand_is_judged_by_the_stretched_pfh():
    sif = function(valve("1oo2", 5e-6, beta=0.01), demand_mode="high")
    result = review(sif, proofs(0), 5 * YEAR)
    sif["final_elements"][0]["proof_test_interval_h"] = 5 * YEAR
    assert result["pfh"] == near(call("sif", sif)["pfh"]) and result["pfd_avg"] is None
    assert result["design_pfh"] < 1e-6 < result["pfh"] and result["verdict"] == "missed"


@pytest.mark.parametrize(
    ("records", "expected"),
    [
        # λT is 0.088: one failure or more has a chance of 0.084, and two of 0.0036.
        ([record("failure", 10)], []),
        ([record("failure", 10), record("failure", 5000)], ["fails_more_than_assumed"]),
        ([record("demand", 10, None, sif="SIF")], []),
        ([record("demand", hours, None, sif="SIF") for hours in (1, 2)], ["high_demand"]),
        ([record("renewal", -9 * YEAR)], []),
        ([record("renewal", -9 * YEAR - 96)], ["past_mission_time"]),
    ],
)
def test_findings(records, expected):
    sif = function(valve(du=1e-5, mission_time_h=10 * YEAR), target_sil=1)
    assert found(review(sif, proofs(0) + records, YEAR)) == expected


def test_an_inner_group_on_its_own_schedule_needs_its_own_records():
    inner = valve("1oo2", name="SOV", beta=0.05, proof_test_interval_h=2190)
    sif = function(valve(groups=[inner]))
    assert review(sif, proofs(0), 2000)["verdict"] == "unsure"
    result = review(sif, proofs(0) + proofs(0, name="SOV"), 3000)
    assert [(g["name"], g["overdue_h"]) for g in result["groups"]] == [("XV", 0), ("SOV", 810)]


def two(records):
    other = function(valve(name="XV-2"), name="Other")
    return call(PATH, request([function(), other], proofs(0, name="XV-2") + records, YEAR))


@pytest.mark.parametrize(
    ("wrong", "field"),
    [
        (record("bypass", 100, until=50), "until"),
        (record("proof_test", 100, until=200), "until"),
        (record("proof_test", 100, channel=2), "channel"),
        (record("bypass", 1) | {"at": "2020-02-30"}, "at"),
    ],
)
def test_a_wrong_record_costs_only_what_it_names(wrong, field):
    result = two([wrong, *proofs(0)])
    first, other = result["items"]
    assert first["problem"]["errors"][0]["pointer"] == f"/records/1/{field}"
    assert "XV" in first["problem"]["detail"] and other["result"]["verdict"] == "met"
    assert codes(result) == {"functions_refused"}


def test_a_record_after_as_of_earns_nothing():
    result = two(proofs(-YEAR, YEAR + 1))
    assert codes(result) == {"record_after_as_of"} and "records/2" in str(result["warnings"])
    assert result["items"][0]["result"]["groups"][0]["last_test"] == at(-YEAR)


def test_a_record_of_nothing_is_warned_of():
    result = two([*proofs(0, name=" xv"), record("bypass", 5, "XV-22")])
    assert codes(result) == {"record_not_used"} and "XV-22" in result["warnings"][0]["message"]
    assert result["items"][0]["result"]["verdict"] == "met"


def test_one_name_for_two_groups_is_warned_of():
    sifs = [function(), function(valve(du=2e-6), name="Other"), {"name": "Broken", "sensors": 3}]
    result = call(PATH, request(sifs, proofs(0), YEAR))
    assert codes(result) == {"group_differs", "functions_refused"}
    assert "XV has a different lambda_du in Other" in result["warnings"][0]["message"]
    assert ["result" in item for item in result["items"]] == [True, True, False]


def test_times():
    body = request([function()], proofs(0), YEAR)
    local = body | {"since": "2020-01-01", "as_of": "2020-12-31T09:00:00+09:00"}
    assert call(PATH, local) == call(PATH, body)
    assert "as_of" in str(refusal(PATH, body | {"as_of": at(0)}))
    assert "2026-03-04" in str(refusal(PATH, body | {"since": "03/04/2020"}, 400))


def test_the_working_shows_the_dates():
    body = request([function()], proofs(0, 4000), YEAR)
    result = call(PATH, body, "explain=true")["items"][0]["result"]
    assert "0, 4000" in str(result["steps"]) and result["steps"][-1]["value"] == result["pfd_avg"]
