"""The studies on real loops, and a deferral that is not diluted."""

import math

import numpy as np
import pytest

from tests.support import call, codes, group, near, refusal

GOOD = {"type": "A", "sff": 0.95}
INTERVAL = "sif/proof-test-interval"
SOLENOIDS = group("1oo2", 6e-7, 4380, GOOD, beta=0.05, mttr_h=0, name="SOV")
VALVES = group("1oo2", 9e-7, 17520, GOOD, beta=0.1, mttr_h=0, groups=[SOLENOIDS], name="XV")


def function(one, **fields):
    return {"final_elements": [one], "target_rrf": 500, **fields}


def defer(sif, hours, name="XV"):
    return call("sif/deferral", {"sif": sif, "group": name, "deferred_by_h": hours})


def mean_down(x):
    return 1 - (1 - math.exp(-x)) / x


def test_the_uncovered_share_of_a_late_cycle_counts_at_its_mean():
    device = GOOD | {"proof_test_coverage": 0.8}
    valve = group(du=1e-6, interval=2e4, element=device, mttr_h=0, mission_time_h=1e5, name="XV")
    result = defer(function(valve, method="time_dependent", target_rrf=40), 1e4)
    uncovered = mean_down(2e-7 * 1e5)
    assert result["pfd_avg"] == near(uncovered + (1 - uncovered) * mean_down(8e-7 * 3e4), 1e-8)
    at_most = mean_down(8e-7 * (2e4 + result["max_deferral_h"]))
    assert uncovered + (1 - uncovered) * at_most == near(1 / 40, 1e-5)


def test_the_channels_of_a_late_cycle_are_of_one_age():
    device = GOOD | {"proof_test_coverage": 0.7}
    pair = group("1oo2", 2e-6, element=device, beta=0, mttr_h=0, mission_time_h=175_200, name="XV")
    ages, times = np.meshgrid(*((np.arange(600) + 0.5) / 600 * end for end in (175_200, 13_140)))
    expected = np.mean(np.expm1(-6e-7 * ages - 1.4e-6 * times) ** 2)
    assert defer(function(pair, method="time_dependent"), 4380)["pfd_avg"] == near(expected, 1e-4)


def test_a_late_test_starts_in_step_with_the_other_channels():
    channels = [{"groups": [group(du=1e-9, interval=1e4, mttr_h=0, name=name)]} for name in "AB"]
    pair = {"architecture": "1oo2", "beta": 0, "proof_test_interval_h": 1e4, "channels": channels}
    # A waits 1.98 T, and B is tested after T: the mean of t², then of t·(t − 1).
    expected = (1 / 3 + 0.98**3 / 3 + 0.98**2 / 2) / 1.98 * 1e-10
    assert defer(function(pair), 9800, "A")["pfd_avg"] == near(expected, 1e-4)
    soon = defer(function(pair), 48, "A")
    assert soon["pfd_avg"] == soon["planned_pfd_avg"]


def test_a_late_test_never_lowers_the_figure():
    device = GOOD | {"proof_test_coverage": 0.5}
    pair = group("1oo2", 2e-6, element=device, beta=0.02, mission_time_h=175_200, name="XV")
    result = defer(function(pair, method="time_dependent"), 48)
    assert result["pfd_avg"] >= result["planned_pfd_avg"]


@pytest.mark.parametrize("mission", [{}, {"mission_time_h": 175_200}])
def test_deferring_a_valve_leaves_its_solenoids_on_their_own_tests(mission):
    result = defer(function(VALVES | mission), 4380)
    longer = call("pfd", VALVES | {"proof_test_interval_h": 21900})["pfd_avg"]
    assert result["pfd_avg"] == near(longer)
    assert "SOV is still tested every 4380 h." in result["assumptions"]
    odd = [defer(function(VALVES | mission), hours)["pfd_avg"] for hours in (4379.3, 4380.7)]
    assert odd == near([longer] * 2, 0.005)


def test_what_is_due_on_the_same_day_is_deferred_too():
    inner = SOLENOIDS | {"proof_test_interval_h": 17520}
    own = [{"lambda_du": 9e-7, "proof_test_interval_h": 17520}]
    late = {"proof_test_interval_h": 20_000}
    expected = call("pfd", VALVES | late | {"groups": [inner | late]})["pfd_avg"]
    loop = VALVES | {"groups": [inner], "elements": own}
    assert defer(function(loop), 2480)["pfd_avg"] == near(expected)


def test_an_inner_group_can_be_named():
    expected = call("pfd", VALVES | {"groups": [SOLENOIDS | {"proof_test_interval_h": 8760}]})
    assert defer(function(VALVES), 4380, "SOV")["pfd_avg"] == near(expected["pfd_avg"])


def test_a_group_whose_interval_changes_nothing_is_refused():
    sif = function(group(element={"proof_test_interval_h": 730}, name="XV"))
    assert "/group" in refusal("sif/deferral", {"sif": sif, "group": "XV", "deferred_by_h": 100})
    assert "/groups" in refusal(INTERVAL, {"sif": sif})


@pytest.mark.parametrize("mission", [{}, {"mission_time_h": 175_200}])
def test_the_interval_of_a_nested_loop_can_be_verified(mission):
    result = call(INTERVAL, {"sif": function(VALVES | mission)})
    assert result["groups"] == ["XV"] and ("interval_in_steps" in codes(result)) == (not mission)
    for more, met in ((0, True), (146, False)):
        loop = VALVES | mission | {"proof_test_interval_h": result["interval_h"] + more}
        assert call("sif", function(loop))["meets_target"] == met


def test_a_vote_over_groups_passes_its_interval_on():
    either = {name: value for name, value in VALVES.items() if name != "elements"}
    result = call(INTERVAL, {"sif": function(either)})
    assert (result["groups"], result["limited_by"]) == (["XV", "SOV"], "target")


def test_tests_that_take_time_can_be_too_frequent():
    # 5e-7·T + 8/T = 5e-3 at 2,000 h and 8,000 h.
    for start in (500, 4000, 50_000):
        valve = group(interval=start, element=GOOD, mttr_h=0, test_duration_h=8)
        assert call(INTERVAL, {"sif": function(valve, target_rrf=200)})["interval_h"] == near(
            8e3, 1e-5
        )
    hopeless = call(INTERVAL, {"sif": function(valve, target_rrf=300)})
    assert hopeless["pfd_avg"] == near(4e-3, 1e-5) and "bypass" in hopeless["obstacles"][0]


def test_a_pfh_target_in_the_studies():
    pair = group("1oo2", 1e-6, element=GOOD, beta=0, mttr_h=0)
    sif = {"demand_mode": "high", "target_pfh": 2e-8, "sensors": [pair]}
    assert call(INTERVAL, {"sif": sif})["interval_h"] == near(2e4, 1e-5)
    sif["target_pfh"] = 1e-12 * 8760
    result = call("sif/uncertainty", {"sif": sif, "error_factor": 1.2})
    assert result["confidence"] == near(0.5, 0.05)


def test_studies_carry_the_assumptions_and_warn_of_a_long_life():
    sif = {"target_sil": 1, "sensors": [group(du=1e-6, element=GOOD, name="XV")]}
    assumed = call("sif", sif)["groups"][0]["assumptions"]
    interval, late = call(INTERVAL, {"sif": sif}), defer(sif, 1000)
    others = [call(path, {"sif": sif}) for path in ("sif/uncertainty", "sif/curve")]
    assert assumed and all(one["assumptions"] == assumed for one in (interval, late, *others))
    assert "beyond_useful_life" in codes(interval) & codes(late)
    assert "implausible_interval" in codes(defer(sif, 6))
    assert "implausible_interval" in codes(call("sif/curve", {"sif": sif, "horizon_h": 10}))


def test_the_curve_of_a_bypassed_loop():
    sif = function(VALVES | {"test_duration_h": 16})
    result = call("sif/curve", {"sif": sif})
    assert (result["horizon_h"], result["peak_pfd"]) == (17520, near(1))
    assert result["pfd_avg"] == near(call("sif", sif)["pfd_avg"])
    assert result["time_in_band"][0]["share"] == near(16 / 17520, 1e-6)


def test_uncertainty_reaches_inner_and_shared_devices():
    shared = {"lambda_du": 1e-9, "shared": "S", "name": "S"}
    inner = group("1oo2", 1e-12, 1e4, beta=0.1, mttr_h=0, name="inner")
    inner["channels"] = [{"elements": [shared]}, {"elements": [shared | {"name": "again"}]}]
    sif = {"sensors": [group(du=1e-12, interval=1e4, mttr_h=0, groups=[inner])]}
    entry = {"parameter": "lambda_du", "distribution": "uniform", "low": 0, "high": 8e-9}
    for name in ("S", "again"):
        uncertain = [entry | {"groups": ["inner"], "element": name, "independent": True}]
        result = call("sif/uncertainty", {"sif": sif, "uncertain": uncertain, "samples": 40_000})
        assert result["mean"] == near(2e-5, 0.01)
    sif = function(VALVES | {"test_error_probability": 0.01, "test_duration_h": 4})
    fixed = call("sif/uncertainty", {"sif": sif, "error_factor": 1, "samples": 100})
    assert fixed["mean"] == near(fixed["nominal"], 1e-5)
