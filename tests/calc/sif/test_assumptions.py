"""The fields that replace a default, and the warnings where a default decides the verdict."""

import re

import numpy as np
import pytest

from tests.calc.plant.history import GOOD, function, proofs, record, review, valve
from tests.support import YEAR, call, check_case, codes, group, near, reference_cases, refusal

METHODS = ["iec_61508", "time_dependent"]
SWITCH = {"lambda_du": 1e-7, "proof_test_interval_h": 730, **GOOD}
STROKED = {"lambda_dd": 8e-7, "type": "A"}


def sif(*sensors, **fields):
    return {"route": "iec_61511", "sensors": list(sensors)} | fields


def message(result, code):
    (found,) = [warning["message"] for warning in result["warnings"] if warning["code"] == code]
    return found


@pytest.mark.parametrize("case", reference_cases("assumptions"))
def test_the_reference_cases_over_http(http, case):
    check_case(http, case)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("of_group", "hours_out"), [(0, 12 * 4), (2, 12 * 4), (10, 11 * 4 + 10)], ids=str
)
def test_bypasses_that_end_on_one_date_overlap(method, of_group, hours_out):
    device = {"proof_test_interval_h": 730, "test_duration_h": 4}
    body = group(du=1e-12, element=device, test_duration_h=of_group, method=method)
    assert call("pfd", body)["pfd_avg"] == near(hours_out / YEAR, 1e-6)


def test_bypasses_on_other_dates_add_up():
    device = {"proof_test_interval_h": 600, "test_duration_h": 4}
    body = group(du=1e-12, interval=1000, element=device, test_duration_h=10)
    # In 3,000 h the device has 5 tests and the group 3, and their last ones coincide.
    timed = call("pfd", body | {"method": "time_dependent"})["pfd_avg"]
    assert timed == near((4 * 4 + 3 * 10) / 3000, 1e-6)
    assert call("pfd", body)["pfd_avg"] == near((5 * 4 + 3 * 10) / 3000, 1e-6)


def test_staggering_keeps_bypasses_apart_but_for_a_shared_device():
    def pfd(**more):
        device = {"proof_test_interval_h": 730, "test_duration_h": 4, **more}
        body = group("1oo2", 1e-12, element=device, beta=0.1, channels=[{}, {"test_offset_h": 48}])
        return call("pfd", body)["pfd_avg"]

    assert pfd() < 1e-9
    assert pfd(shared="S") == near(4 / 730, 1e-6)


@pytest.mark.parametrize(
    ("body", "pointer"),
    [
        (group(element=SWITCH | {"test_duration_h": 730}), "/elements/0/test_duration_h"),
        (group("3oo6", beta=0.1, voting_table="iec_61508"), "/voting_table"),
        (group("3oo7", beta=0.1, voting_table="pds"), "/voting_table"),
    ],
)
def test_what_cannot_be_is_refused_by_name(body, pointer):
    assert pointer in refusal("pfd", body)


@pytest.mark.parametrize(
    "body",
    [
        group("2oo2", beta=0.1, voting_table="pds"),
        group(safe_failures_found_by="proof_test"),
        group(element={"diagnostic_interval_h": 2190}),
    ],
)
def test_a_field_with_no_effect_is_warned_of(body):
    assert "input_not_used" in codes(call("pfd", body))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("hours", "wait"), [(8, 0), (730, 730), (2 * YEAR, YEAR)])
def test_slow_diagnostics_by_hand(method, hours, wait):
    device = STROKED | {"diagnostic_interval_h": hours}
    result = call("pfd", group(du=8e-8, element=device, method=method))
    assert result["pfd_avg"] == near(8e-8 * (YEAR / 2 + 8) + 8e-7 * (wait / 2 + 8), 5e-3)


def test_slow_diagnostics_of_a_pair_on_a_grid():
    device = {"lambda_dd": 2e-5, "diagnostic_interval_h": 1000, "partial_test_coverage": 0.5}
    body = group("1oo2", 1e-5, element=device, beta=0.1, beta_d=0.01, mrt_h=0)
    body |= {"partial_test_interval_h": 2190, "method": "time_dependent"}
    t = np.arange(YEAR) + 0.5
    exposure = 5e-6 * t + 5e-6 * (t % 2190) + 2e-5 * (t % 1000)
    # λDD counts as λDU, so it gives up β and not βD.
    own, common = -np.expm1(-0.9 * exposure), -np.expm1(-0.1 * exposure)
    assert call("pfd", body)["pfd_avg"] == near(np.mean(common + (1 - common) * own**2), 1e-5)


@pytest.mark.parametrize(
    ("device", "sil"),
    [
        ({"lambda_su": 2e-6}, 2),  # 2/2.88 is 69 %, where prompt diagnostics give 97 %.
        ({"sff": 0.99}, 1),  # 0.99 − 0.8/0.88
        ({"sff": 0.95, "lambda_dd": 1e-9}, 3),  # 0.95 − 1/81
    ],
)
def test_slow_diagnostics_lower_the_sff(device, sil):
    slow = group(du=8e-8, element=STROKED | {"diagnostic_interval_h": 2190} | device)
    assert call("sif", {"final_elements": [slow]})["sil_architecture"] == sil


def test_slow_diagnostics_still_trip_the_process():
    device = STROKED | {"diagnostic_interval_h": 2190}
    result = call("pfd", group(du=0, element=device, on_detected_failure="trip"))
    assert result["spurious_trip_rate"] == near(8e-7)
    assert result["pfd_avg"] == near(8e-7 * (1095 + 8))


def test_diagnostics_at_high_demand():
    def pfh(voting, hours):
        device = {"lambda_dd": 2e-6, "diagnostic_interval_h": hours}
        return call("pfh", group(voting, 5e-8, element=device, beta=0.1))

    assert pfh("1oo1", 24)["pfh"] == near(2.05e-6)
    assert pfh("1oo1", 1)["pfh"] == near(5e-8)
    assert "demand_rate_not_stated" in codes(pfh("1oo1", 1))
    assert "demand_rate_not_stated" not in codes(pfh("1oo2", 1))


def test_too_many_runs_of_diagnostics_are_refused_by_name():
    body = group(element=STROKED | {"diagnostic_interval_h": 0.01}, mttr_h=0)
    faults = refusal("pfd", body | {"method": "time_dependent"}, 413)
    assert "/elements/0/diagnostic_interval_h" in faults


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("voting", "table", "factor"),
    [("1oo3", "iec_61508", 0.5), ("3oo4", "iec_61508", 1.75), ("5oo6", "pds", 4.5)],
)
def test_a_voting_table_multiplies_both_betas(method, voting, table, factor):
    body = group(voting, element={"lambda_dd": 5e-6}, method=method)
    scaled = call("pfd", body | {"beta": 0.04, "beta_d": 0.02, "voting_table": table})
    stated = call("pfd", body | {"beta": 0.04 * factor, "beta_d": 0.02 * factor})
    assert scaled["pfd_avg"] == near(stated["pfd_avg"])


def test_an_uncertain_beta_takes_the_voting_factor():
    scored = group("2oo3", beta=0.1, voting_table="pds")
    entry = {"parameter": "beta", "distribution": "uniform", "low": 0.0999, "high": 0.1001}
    result = call("sif/uncertainty", {"sif": sif(scored), "uncertain": [entry]})
    assert result["mean"] == near(result["nominal"], 1e-3)


@pytest.mark.parametrize(
    ("voting", "warned"), [("7oo8", True), ("5oo8", True), ("4oo8", False), ("8oo8", False)]
)
def test_past_both_tables_no_margin_is_enough(voting, warned):
    result = call("sif", sif(group(voting, 1e-9, beta=0.1), target_sil=1))
    assert ("beta_not_scaled" in codes(result)) == warned


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("rrf", "warned"), [(400, False), (455, True)])
def test_two_alternatives_miss_together_where_each_alone_passes(method, rrf, warned):
    # The 2oo3 gives 4.9e-4, or 7.0e-4 scaled. The valve gives 1.32e-3, or 1.58e-3 with a
    # quarterly stroke. So one alternative gives at most 2.07e-3, and both 2.28e-3: RRF 439.
    sensors = group("2oo3", beta=0.1, element=GOOD)
    body = sif(sensors, final_elements=[valve(du=3e-7, mttr_h=8, element={"lambda_dd": 2.4e-7})])
    result = call("sif", body | {"target_rrf": rrf, "method": method})
    both = {"beta_not_scaled", "diagnostics_assumed_immediate"}
    assert result["meets_target"]
    assert codes(result) & both == (both if warned else set())
    if warned:
        given = re.search(r"PFDavg of (\S+)", message(result, "beta_not_scaled"))[1]
        assert float(given) == near(2.28e-3, 0.02)


def test_an_alternative_that_adds_next_to_nothing_is_not_named():
    sensors = group("2oo3", 1e-10, beta=0.1, element=GOOD)
    body = sif(sensors, final_elements=[valve(du=8e-8, element=STROKED)], target_rrf=1000)
    found = codes(call("sif", body))
    assert "diagnostics_assumed_immediate" in found
    assert "beta_not_scaled" not in found


def test_a_lower_sil_is_warned_of_with_no_target_and_in_a_batch():
    # β·λ·T/2 is 7.0e-4, and 1.05e-3 with the factor.
    body = sif(group("2oo3", 8e-7, beta=0.2, element=GOOD))
    sifs = [body, body | {"method": "time_dependent"}]
    for item in call("sif/batch", {"sifs": sifs})["items"]:
        assert "lower SIL" in message(item["result"], "beta_not_scaled")
    assert "beta_not_scaled" in codes(call("pfd", body["sensors"][0]))


def test_a_function_that_misses_anyway_is_not_warned():
    result = call("sif", sif(group("2oo3", beta=0.1, element=GOOD), target_rrf=5000))
    assert result["meets_target"] is False
    assert "beta_not_scaled" not in codes(result)
    assert any("voting_table" in text for text in result["groups"][0]["assumptions"])


def test_an_inner_group_on_its_own_dates_may_be_bypassed_too():
    outer = valve(
        du=1e-8, interval=4 * YEAR, test_duration_h=4, groups=[valve(du=1e-7, interval=730)]
    )
    assert "device_tests_not_bypassed" in codes(call("sif", sif(outer, target_rrf=500)))
    outer["groups"][0]["test_duration_h"] = 0
    assert "device_tests_not_bypassed" not in codes(call("sif", sif(outer, target_rrf=500)))


def test_the_studies_warn_too():
    body = sif(group("2oo3", beta=0.1, element=GOOD, name="PT"), target_rrf=1200)
    assert "beta_not_scaled" not in codes(call("sif", body))
    late = call("sif/deferral", {"sif": body, "group": "PT", "deferred_by_h": 4380})
    assert late["meets_target"]
    assert "beta_not_scaled" in codes(late)
    assert "beta_not_scaled" in codes(call("sif/proof-test-interval", {"sif": body}))


def test_a_review_warns_where_the_records_have_used_up_the_margin():
    body = function(valve("2oo3", beta=0.1), target_rrf=1200)
    on_time = review(body, proofs(0, YEAR), YEAR)
    late = review(body, proofs(0), 1.3 * YEAR)  # Judged at 7.7e-4, against the limit of 8.3e-4.
    assert (on_time["verdict"], late["verdict"]) == ("met", "met")
    assert "beta_not_scaled" not in codes(on_time)
    assert "beta_not_scaled" in codes(late)


def test_a_review_bypasses_a_device_for_each_of_its_recorded_tests():
    device = {"name": "PS-1", "proof_test_interval_h": 730, "test_duration_h": 4}
    records = proofs(0) + proofs(700, 1400, 2000, name="PS-1")
    result = review(function(valve(du=1e-12, element=device)), records, 2100)
    assert result["pfd_avg"] == near(3 * 4 / 2100, 1e-6)


def test_diagnostics_that_are_the_partial_tests_need_their_records():
    device = STROKED | {"diagnostic_interval_h": 2190}
    stroked = function(valve(du=1e-12, element=device, partial_test_interval_h=2190))
    halfway = [record("partial_test", YEAR / 2)]
    assert review(stroked, proofs(0), YEAR)["pfd_avg"] == near(8e-7 * YEAR / 2, 5e-3)
    assert review(stroked, proofs(0) + halfway, YEAR)["pfd_avg"] == near(8e-7 * YEAR / 4, 5e-3)
    automatic = function(valve(du=1e-12, element=device))
    assert review(automatic, proofs(0), YEAR)["pfd_avg"] == near(8e-7 * 2190 / 2, 5e-3)


def test_advice_charges_the_bypass_for_the_tests_that_it_adds():
    # Yearly it gives 1.3e-2. Monthly would give 1.1e-3, and 8/730 more for the bypass.
    device = {"proof_test_interval_h": YEAR}
    body = function(valve(du=3e-6, interval=4 * YEAR, element=device, test_duration_h=8))
    strict = call("sif/advice", {"sif": body | {"target_rrf": 500}})
    assert not any("every month" in option["description"] for option in strict["options"])
    first = call("sif/advice", {"sif": body})["options"][0]
    assert first["pfd_avg"] == near(3e-6 * 4380 / 2 + 8 / 4380)
    assert "bypass of 8 h" in first["description"]


def test_advice_scales_beta_for_a_new_voting():
    options = call("sif/advice", {"sif": sif(valve("2oo2", 1e-7), target_sil=3)})["options"]
    groups = [option["sif"]["sensors"][0] for option in options]
    assert groups[0]["architecture"] == "2oo3"
    assert all(one["voting_table"] == "iec_61508" for one in groups)


def test_the_longest_interval_of_an_inner_group_is_charged_the_outer_bypass():
    inner = valve(du=5e-6, name="SOV")
    outer = valve(du=1e-12, test_duration_h=8, groups=[inner], mission_time_h=10 * YEAR)
    result = call("sif/proof-test-interval", {"sif": function(outer), "groups": ["SOV"]})
    # At a third of the outer interval the bypasses overlap, and λT/2 + 8/T is just 0.01.
    # With no bypass for these tests it would be 3,600 h.
    assert result["interval_h"] == YEAR / 3


def test_a_plan_keeps_the_bypass_of_a_device_that_was_tested_with_its_group():
    body = valve(du=1e-9, test_duration_h=24)
    body["elements"].append({"lambda_du": 1e-9, "proof_test_interval_h": YEAR, **GOOD})
    plan = call("plant/test-plan", {"sifs": [function(body)], "intervals_h": [YEAR, 4 * YEAR]})
    assert plan["functions"][0]["pfd_avg"] == near(24 / YEAR + 1e-9 * 5 * YEAR / 2)


def test_safe_failures_that_wait_by_hand():
    def trips(body):
        return call("pfd", body | {"safe_failures_found_by": "proof_test"})["spurious_trip_rate"]

    device = {"lambda_su": 1e-6, "lambda_sd": 3e-6}
    down = 4e-6 * 8 + 1e-6 * YEAR / 2
    expected = 6 * 4e-6 * down + 0.02 * 4e-6
    assert trips(group("2oo3", element=device, beta=0.02)) == near(expected)
    nested = group("2oo3", 0, beta=0.02, groups=[group(element=device)])
    assert trips(nested) == near(expected)


@pytest.mark.parametrize(
    ("layers", "factor"),
    [
        ([{"kind": "safety_function"}], 4 / 3),
        ([{"name": "SIF-102"}, {"name": "High level trip"}], 2),
        ([{"name": "Stripper relief valve"}], None),
    ],
)
def test_other_trips_among_the_layers(layers, factor):
    scenario = {"initiating_per_year": 0.1, "layers": [layer | {"pfd": 0.1} for layer in layers]}
    result = call("lopa", {"tolerable_per_year": 1e-5, "scenarios": [scenario]})
    assert result["required_rrf"] == near(1e4 * 0.1 ** len(layers))
    assert result.get("required_rrf_if_dependent") == (
        factor and near(result["required_rrf"] * factor)
    )
    assert ("dependent_layers" in codes(result)) == bool(factor)


def test_a_bypass_for_a_devices_tests_matters_at_high_demand_too():
    # While one channel is out, the other's failure defeats the group: about 2·(8/730)·λ more.
    pair = group("1oo2", 3e-6, element=GOOD | {"proof_test_interval_h": 730}, beta=0.02)
    pair |= {"test_duration_h": 8, "channels": [{}, {"test_offset_h": 365}]}
    result = call("sif", sif(pair, demand_mode="high", target_sil=3))
    assert result["meets_target"]
    assert "device_tests_not_bypassed" in codes(result)


def test_slow_diagnostics_in_one_channel_keep_the_common_cause():
    device = {"lambda_du": 2e-8, "lambda_dd": 2e-6}
    channels = [{"elements": [device]}, {"elements": [device | {"diagnostic_interval_h": 2190}]}]
    body = {"architecture": "1oo2", "beta": 0.1, "proof_test_interval_h": YEAR}
    pfh = call("pfh", body | {"channels": channels, "on_detected_failure": "repair"})["pfh"]
    assert 0.1 * 2.02e-6 < pfh < 0.12 * 2.02e-6


def test_a_valve_of_no_stated_type_may_be_of_type_a():
    body = sif(final_elements=[group(du=8e-8, element={"lambda_dd": 8e-7})], target_rrf=900)
    assert "diagnostics_assumed_immediate" in codes(call("sif", body))


@pytest.mark.parametrize("method", METHODS)
def test_the_longest_interval_finds_where_bypasses_overlap(method):
    # Yearly it gives 1.8e-3. At any other interval near that, both bypasses count: 2.7e-3.
    body = valve(du=1e-7, test_duration_h=8)
    body["elements"].append({"lambda_du": 1e-7, "proof_test_interval_h": YEAR, **GOOD})
    request = {"sif": function(body, target_rrf=500, method=method)}
    assert call("sif/proof-test-interval", request)["interval_h"] == YEAR


def test_a_rate_that_is_found_late_is_as_uncertain_as_lambda_du():
    slow = group(du=8e-8, element=STROKED | {"diagnostic_interval_h": 2190})
    result = call("sif/uncertainty", {"sif": sif(slow), "error_factor": 3, "quantiles": [0.95]})
    assert result["quantiles"][0]["value"] == near(3 * result["nominal"], 0.05)
