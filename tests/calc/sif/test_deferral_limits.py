"""A late test: its result, and what ends the search for the longest deferral."""

import pytest

from tests.support import call, codes, group, near, refusal

PATH = "sif/deferral"
GOOD = {"type": "A", "sff": 0.95, "systematic_capability": 3}


def valve(du=1e-6, architecture="1oo1", interval=1e4, element=None, **fields):
    """As a 1oo1 it has PFDavg = λT/2: 5e-3 at the defaults."""
    fields = {"name": "XV", "mttr_h": 0} | fields
    return group(architecture, du, interval, GOOD | (element or {}), **fields)


def late(hours, *groups, name="XV", **fields):
    sif = {"target_sil": 2, "final_elements": groups} | fields
    return {"sif": sif, "group": name, "deferred_by_h": hours}


def test_a_deferral_that_loses_the_sil():
    result = call(PATH, late(15_000, valve()))  # 1e-6·25,000/2
    assert (result["pfd_avg"], result["rrf"], result["sil"]) == (near(0.0125), near(80), 1)
    assert result["meets_target"] is False and "SIL 1" in result["shortfalls"][0]
    assert result["max_deferral_h"] == near(10_000, 1e-5)
    assert "target_sets_no_limit" not in codes(result)


@pytest.mark.parametrize(("method", "rel"), [("iec_61508", 1e-5), ("time_dependent", 0.01)])
def test_a_deferral_at_high_demand(method, rel):
    # With β = 0 a 1oo2 has PFH = λ²T to first order: 1e-14·T, which is 3e-10 at 30,000 h.
    pair = valve(1e-7, "1oo2", beta=0, method=method)
    result = call(PATH, late(20_000, pair, demand_mode="high"))
    assert (result["pfh"], result["pfd_avg"]) == (near(3e-10, rel), None)


def test_a_late_test_earns_no_pfh_credit():
    # A single channel fails only while it works, so λ(1 − PFDavg) falls as the cycle grows.
    body = late(50_000, valve(method="time_dependent"), demand_mode="high", target_sil=1)
    assert call(PATH, body)["pfh"] == near(1e-6 * (1 - 5e-3), 1e-4)


@pytest.mark.parametrize(("rrf", "most"), [(200, 0), (1 / 5.00025e-3, 0.5)])
def test_a_function_at_its_target_has_little_or_no_room(rrf, most):
    # Each hour adds λ/2 = 5e-7 to 5e-3.
    assert call(PATH, late(0, valve(), target_rrf=rrf))["max_deferral_h"] == near(most, 1e-4)


@pytest.mark.parametrize(
    ("fields", "most"),
    [({"mission_time_h": 15_000}, 5000), ({"mission_time_h": 10_000}, 0), ({}, 866_000)],
    ids=str,
)
def test_the_mission_or_100_years_ends_the_search(fields, most):
    result = call(PATH, late(0, valve(1e-9, **fields)))
    assert result["max_deferral_h"] == most and "target_sets_no_limit" in codes(result)


def test_a_target_that_binds_late_in_the_mission_sets_the_limit():
    result = call(PATH, late(0, valve(mission_time_h=21_000)))  # SIL 2 ends at 20,000 h.
    assert result["max_deferral_h"] == near(10_000, 1e-5)
    assert "target_sets_no_limit" not in codes(result)


def test_a_cycle_may_last_the_mission_and_no_longer():
    short_lived = valve(mission_time_h=15_000)
    assert call(PATH, late(5000, short_lived))["pfd_avg"] == near(7.5e-3)
    assert list(refusal(PATH, late(5001, short_lived))) == ["/deferred_by_h"]


def test_the_longest_of_the_deferred_cycles_must_fit_the_mission():
    inner = [valve(1e-8, name="A", interval=5000), valve(1e-8, name="B")]
    outer = {"name": "XV", "architecture": "1oo1", "proof_test_interval_h": 5000, "groups": inner}
    outer |= {"mission_time_h": 15_000}
    assert call(PATH, late(0, outer))["max_deferral_h"] == 5000
    assert list(refusal(PATH, late(6000, outer))) == ["/deferred_by_h"]


def test_a_device_that_states_the_groups_interval_is_deferred_with_it():
    result = call(PATH, late(2000, valve(element={"proof_test_interval_h": 1e4})))
    assert result["pfd_avg"] == near(6e-3)


@pytest.mark.parametrize(
    ("target", "code", "other"),
    [(None, "no_target", "target_missed_on_time"), (3, "target_missed_on_time", "no_target")],
)
def test_why_there_is_no_longest_deferral(target, code, other):
    result = call(PATH, late(1000, valve(), target_sil=target))
    assert result["max_deferral_h"] is None and codes(result) & {code, other} == {code}


def test_the_name_must_be_that_of_one_group():
    assert "XV" in refusal(PATH, late(1000, valve(), name="Pump"))["/group"]
    assert list(refusal(PATH, late(1000, valve(), valve()))) == ["/group"]


def test_the_working_is_that_of_the_longer_cycle():
    values = [step["value"] for step in call(PATH, late(2000, valve()), "explain=true")["steps"]]
    assert 12_000 in values and near(6e-3) in values


def test_a_test_that_is_already_due_after_the_mission_has_no_room():
    body = late(0, valve(1e-8, mission_time_h=5000))
    result = call(PATH, body)
    assert (result["max_deferral_h"], result["pfd_avg"]) == (0, result["planned_pfd_avg"])
    assert list(refusal(PATH, body | {"deferred_by_h": 100})) == ["/deferred_by_h"]
