"""The checks of a function's requirements, and what a doubt or a failed check does elsewhere."""

import pytest

from tests.calc.plant.history import found, proofs, record, review
from tests.calc.project.loop import device, trip, voted
from tests.support import YEAR, call, codes, near

DOUBT = {"code": "unit_missing", "message": "The interval has no unit."}


def checked(valve=None, sif=None, **requirements):
    return call("sif", trip(valve=valve, target_sil=2, requirements=requirements) | (sif or {}))


def holds(result):
    return [check["holds"] for check in result["checks"]]


def test_the_response_time_by_hand():
    solenoids = voted("SOV", device(["A", "B"], 1e-7, 2), architecture="1oo2", beta=0.1)
    channels = [
        {"elements": [device("XV-1", 1e-7, 9)], "groups": [solenoids]},
        {"elements": [device("XV-2", 1e-7, 10)]},
    ]
    valves = [
        voted("Valves", architecture="1oo2", beta=0.1, channels=channels),
        voted("Pump", device("P-1", 1e-7, 6)),
    ]
    relay = {"pfd_avg": 1e-5, "sil_limit": 3, "response_time_s": 0.25}
    sif = {"final_elements": valves, "certified": [relay]}
    result = checked(sif=sif, process_safety_time_s=15)
    assert (result["response_time_s"], holds(result)) == (1 + 0.5 + 11 + 0.25, [True])
    assert {"response_time_tight", "response_time_if_in_series"} <= codes(result)
    assert checked(sif=sif, process_safety_time_s=25.5)["warnings"] == []


@pytest.mark.parametrize(("limit", "meets"), [(13.5, True), (13.4, False)])
def test_the_limit_itself_holds(limit, meets):
    assert checked(process_safety_time_s=limit)["meets_target"] is meets


@pytest.mark.parametrize(("limit", "meets"), [(60, None), (1, False)])
def test_a_missing_response_time_is_unsure_unless_the_rest_misses(limit, meets):
    untimed = voted("Valve", device("XV-1", 9e-7, None))
    result = checked(untimed, process_safety_time_s=limit)
    assert (result["meets_target"], holds(result)) == (meets, [meets])
    assert result["response_time_s"] is None
    assert ("requirement_not_checked" in codes(result)) == (meets is None)


def test_a_failed_check_misses_with_no_other_target():
    assert call("sif", trip(requirements={"process_safety_time_s": 5}))["meets_target"] is False
    assert call("sif", trip(requirements={"process_safety_time_s": 50}))["meets_target"] is None


def test_spurious_trips_need_safe_rates():
    assert holds(checked(max_spurious_trips_per_year=1)) == [None]
    tripping = voted("Valve", device("XV-1", 9e-7, lambda_su=2e-5))
    result = checked(tripping, max_spurious_trips_per_year=0.18)
    assert (result["meets_target"], result["checks"][0]["value"]) == (True, near(0.1752))
    assert "safe_rates_missing" in codes(result)


@pytest.mark.parametrize(("limit", "warned"), [(0.005, True), (0.02, False)])
def test_safe_failures_that_may_wait_are_held_against_the_limit(limit, warned):
    # β·λ is 8.8e-4 a year. Waiting adds 2λ·λT/2, which is 7.7e-3 a year.
    pair = voted("Valve", device(["A", "B"], 1e-7, lambda_su=1e-5), architecture="2oo2", beta=0.01)
    result = checked(pair, max_spurious_trips_per_year=limit)
    assert result["meets_target"]
    assert ("safe_failures_assumed_found" in codes(result)) == warned


@pytest.mark.parametrize(("demands", "pfh"), [(87.6, 1.1e-7), (88, 2.11e-6)])
def test_diagnostics_at_high_demand_must_run_100_times_for_each_demand(demands, pfh):
    drive = voted("Drive", device("D-1", 1e-12, lambda_dd=2e-6, diagnostic_interval_h=1), mttr_h=8)
    result = checked(drive, {"demand_mode": "high"}, demands_per_year=demands)
    assert (result["pfh"], holds(result)) == (near(pfh, 1e-4), [True])
    assert ("diagnostics_too_slow" in codes(result)) == (demands == 88)
    assert "demand_rate_not_stated" not in codes(result)


@pytest.mark.parametrize(("of_device", "meets"), [(8, True), (9, False)])
def test_the_longest_bypass_of_any_test(of_device, meets):
    valve = voted("Valve", device("XV-1", 9e-7, test_duration_h=of_device), test_duration_h=2)
    assert checked(valve, max_bypass_h=8)["meets_target"] is meets


@pytest.mark.parametrize(
    ("group", "meets"),
    [
        ({"mission_time_h": 5 * YEAR}, True),
        ({"mission_time_h": 6 * YEAR}, False),
        ({}, None),
        ({"proof_test_interval_h": 6 * YEAR}, False),
    ],
)
def test_a_useful_life(group, meets):
    valve = voted("Valve", device("XV-1", 1e-8, useful_life_h=5 * YEAR), **group)
    result = call("sif", trip(valve=valve, target_sil=2))
    assert (result["meets_target"], result["checks"][0]["subject"]) == (meets, "XV-1")
    assert "input_not_used" not in codes(result)


@pytest.mark.parametrize(("own", "meets"), [({}, False), ({"mission_time_h": 5 * YEAR}, True)])
def test_a_certified_parts_useful_life(own, meets):
    part = {"pfd_avg": 1e-5, "sil_limit": 3, "useful_life_h": 5 * YEAR} | own
    valve = voted("Valve", device("XV-1", 1e-8), mission_time_h=10 * YEAR)
    assert call("sif", trip(valve=valve, target_sil=2, certified=[part]))["meets_target"] is meets


UNSURE = {
    "a doubt": {"doubts": [DOUBT]},
    "an unchecked limit": {"requirements": {"max_spurious_trips_per_year": 1}},
}
ON_TIME = [one for name in ("Pressure", "PLC", "Valve") for one in proofs(0, YEAR, name=name)]


def planned(sif):
    return call("plant/test-plan", {"sifs": [sif], "intervals_h": [4380, YEAR, 2 * YEAR]})


@pytest.mark.parametrize("why", UNSURE)
def test_no_route_calls_an_unsure_function_met(why):
    sif = trip(target_sil=2) | UNSURE[why]
    late = call("sif/deferral", {"sif": sif, "group": "Valve", "deferred_by_h": 730})
    options = call("sif/advice", {"sif": sif | {"target_rrf": 300}})["options"]
    results = [
        call("sif", sif),
        call("sif/batch", {"sifs": [sif]})["items"][0]["result"],
        call("sif/advice", {"sif": sif}),
        call("sif/margins", {"sif": sif}),
        planned(sif)["functions"][0],
        late,
        options[0],
    ]
    assert [result["meets_target"] for result in results] == [None] * len(results)
    assert review(sif, ON_TIME, YEAR)["verdict"] == "unsure"
    assert call("project", {"sifs": [sif]})["summary"]["unsure"] == 1
    interval = call("sif/proof-test-interval", {"sif": sif})
    assert interval["interval_h"] == near(0.02 / 1.01e-6, 1e-5)
    assert codes(interval) & {"open_doubt", "requirement_not_checked"}
    assert late["max_deferral_h"] > 0


def test_no_route_mends_a_function_that_is_too_slow():
    sif = trip(target_sil=2, requirements={"process_safety_time_s": 5})
    advice = call("sif/advice", {"sif": sif})
    assert advice["options"] == []
    assert "response time" in advice["obstacles"][0]
    assert call("sif/proof-test-interval", {"sif": sif})["interval_h"] is None
    assert call("sif/uncertainty", {"sif": sif})["confidence"] == 0
    assert [one["name"] for one in planned(sif)["unmet"]] == ["SIF-1"]
    assert {one["limit"] for one in call("sif/margins", {"sif": sif})["margins"]} == {None}
    assert review(sif, ON_TIME, YEAR)["verdict"] == "missed"


def test_a_plan_keeps_the_limit_on_spurious_trips():
    # Yearly tests give 8.5e-3 trips a year, and tests every two years 1.6e-2.
    pair = voted("Valve", device(["A", "B"], 1e-8, lambda_su=1e-5), architecture="2oo2", beta=0.01)
    pair["safe_failures_found_by"] = "proof_test"
    plan = planned(
        trip(valve=pair, target_sil=2, requirements={"max_spurious_trips_per_year": 0.01})
    )
    assert plan["functions"][0]["meets_target"]
    assert plan["groups"][-1]["interval_h"] <= YEAR


def test_advice_renews_a_device_within_its_useful_life():
    valve = voted("Valve", device("XV-1", 1e-8, useful_life_h=8 * YEAR), mission_time_h=20 * YEAR)
    (option,) = call("sif/advice", {"sif": trip(valve=valve, target_sil=2)})["options"]
    assert option["sif"]["final_elements"][0]["mission_time_h"] == 8 * YEAR


def test_advice_can_change_a_tagged_group_with_a_scored_beta():
    scoring = {"subsystem": "field", "scores": {"x": 5, "y": 5}, "architecture": "1oo2"}
    pair = voted("XV", device(["A", "B"], 8e-6), architecture="1oo2", beta_scoring=scoring)
    options = call("sif/advice", {"sif": trip(valve=pair, target_rrf=205)})["options"]
    changed = [option["sif"]["final_elements"][0] for option in options]
    assert any(group.get("beta") == 0.05 for group in changed)
    (wider,) = [group for group in changed if group["architecture"] == "1oo3"]
    assert wider["elements"][0]["tags"][:2] == ["A", "B"]


@pytest.mark.parametrize(
    ("bypasses", "verdict"),
    [([(100, 108)], "met"), ([(100, 109)], "missed"), ([(100, 105), (105, 110)], "missed")],
)
def test_a_review_holds_each_bypass_against_the_limit(bypasses, verdict):
    records = [record("bypass", start, "Valve", until=end) for start, end in bypasses]
    result = review(trip(target_sil=2, requirements={"max_bypass_h": 8}), ON_TIME + records, YEAR)
    assert result["verdict"] == verdict
    assert ("bypass_too_long" in found(result)) == (verdict == "missed")


def test_a_response_time_is_given_wherever_it_is_stated():
    assert call("sif", trip())["response_time_s"] == 13.5
    part = {"pfd_avg": 1e-5, "sil_limit": 3}
    assert call("sif", {"certified": [part | {"response_time_s": 2}]})["response_time_s"] == 2
    assert call("sif", trip(certified=[part]))["response_time_s"] is None
    assert "response_time_s" not in call("sif", {"certified": [part]})


def test_a_certified_parts_trip_rate_is_an_input_of_the_check():
    def with_part(**fields):
        part = {"pfd_avg": 1e-5, "sil_limit": 3} | fields
        return call(
            "sif", {"certified": [part], "requirements": {"max_spurious_trips_per_year": 1}}
        )

    assert holds(with_part()) == [None]
    assert holds(with_part(spurious_trip_rate=1e-6)) == [True]
    assert "safe_rates_missing" not in codes(with_part(spurious_trip_rate=1e-6))


@pytest.mark.parametrize(("demands", "warned"), [(10, False), (12, True)])
def test_frequent_demands_need_a_stated_diagnostic_interval(demands, warned):
    drive = voted("Drive", device("D-1", 1e-8, lambda_dd=2e-6), mttr_h=8)
    result = checked(drive, {"demand_mode": "high"}, demands_per_year=demands)
    assert ("diagnostic_interval_not_stated" in codes(result)) == warned
