"""How much of its target a function has left for the groups whose intervals are planned."""

import pytest

from tests.calc.plant.history import function, valve
from tests.support import call, near

STEPS = list(range(2000, 20_001, 2000))


def plan(*sifs, intervals=STEPS, **fields):
    return call("plant/test-plan", {"sifs": sifs, "intervals_h": intervals} | fields)


def chosen(result):
    return {group["name"]: group["interval_h"] for group in result["groups"]}


def certified(quantity, *values):
    return [{quantity: value, "sil_limit": 3} for value in values]


@pytest.mark.parametrize("parts", [[4.5e-3], [2e-3, 2.5e-3]], ids=str)
def test_certified_parts_use_up_their_share_of_the_pfd(parts):
    # SIL 2 leaves 1e-2 − 4.5e-3 for λT/2, so T < 11,000 h. The valve alone could have 18,000 h.
    result = plan(function(certified=certified("pfd_avg", *parts)))
    assert chosen(result) == {"XV": 10_000} and result["unmet"] == []
    assert result["functions"][0]["pfd_avg"] == near(9.5e-3)


def test_certified_parts_use_up_their_share_of_the_pfh():
    # With β = 0 a 1oo2 has PFH = λ²T = 2.5e-11·T. It is left 4.6e-7 − 3e-7, so T ≤ 6400 h.
    sif = function(valve("1oo2", 5e-6, beta=0), demand_mode="high", target_pfh=4.6e-7)
    result = plan(sif | {"certified": certified("pfh", 3e-7)})
    assert chosen(result) == {"XV": 6000} and result["unmet"] == []


def test_a_certified_part_can_leave_no_plan():
    # The shortest interval adds 1e-3 to 9.5e-3.
    result = plan(function(certified=certified("pfd_avg", 9.5e-3)))
    assert chosen(result) == {"XV": 2000} and result["functions"][0]["meets_target"] is False


def test_a_certificate_of_zero_uses_up_nothing():
    assert chosen(plan(function(certified=certified("pfd_avg", 0)))) == {"XV": 18_000}


def test_an_rrf_may_be_equalled():
    # λT/2 = 1/200 at 10,000 h.
    assert chosen(plan(function(target_rrf=200))) == {"XV": 10_000}


def test_a_sil_at_high_demand_sets_the_budget():
    # λ²T = 2.5e-11·T stays below 1e-6 up to 40,000 h.
    sif = function(valve("1oo2", 5e-6, beta=0), demand_mode="high")
    assert chosen(plan(sif, intervals=[10_000, 39_000, 41_000])) == {"XV": 39_000}


def test_a_pfh_target_below_sil_1_is_the_whole_budget():
    # The pair adds at most λ²T = 5e-7 to 2e-4.
    pair = valve("1oo2", 5e-6, beta=0)
    sif = function(pair, demand_mode="high", target_sil=None, target_pfh=5e-4)
    assert chosen(plan(sif | {"certified": certified("pfh", 2e-4)})) == {"XV": 20_000}


def test_the_margin_can_leave_no_plan():
    # 1e-3 at the shortest interval meets SIL 2, but eleven times that does not.
    result = plan(function(), margin=11)
    assert result["functions"][0]["meets_target"] is False
    assert [unmet["name"] for unmet in result["unmet"]] == ["SIF"]


def test_a_group_that_stands_twice_in_a_function_counts_twice():
    # 2·λT/2 < 1e-2 needs T < 10,000 h.
    assert chosen(plan(function(valve(), sensors=[valve()]))) == {"XV": 8000}


def test_shared_groups_stop_short_of_the_edge_of_a_band():
    # Both at 10,000 h give 1e-2 exactly, which is SIL 1. One hour less on one of them is enough.
    sifs = [function(valve(name="A"), valve(name="B"), name=name) for name in ("First", "Second")]
    result = plan(*sifs, intervals=[5000, 9999, 10_000])
    assert sorted(chosen(result).values()) == [9999, 10_000] and result["unmet"] == []


def test_the_safest_interval_is_not_the_shortest_where_a_test_needs_a_bypass():
    # λT/2 + 24/T is 0.053 at 500 h, 0.031 at 1500 h and 0.055 at 5000 h. None reaches SIL 2.
    result = plan(function(valve(du=2e-5, test_duration_h=24)), intervals=[500, 1500, 5000])
    assert chosen(result) == {"XV": 1500} and result["functions"][0]["meets_target"] is False
