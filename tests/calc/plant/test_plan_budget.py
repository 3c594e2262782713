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
