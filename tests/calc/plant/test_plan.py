import json
import random
from copy import deepcopy
from functools import cache
from itertools import product

import pytest

from silcalc.api.replies import Asked, answer
from silcalc.api.settings import Settings
from tests.calc.plant.history import function, valve
from tests.support import YEAR, call, codes, encoded, near, refusal

PATH = "plant/test-plan"
INTERVALS = [2190, YEAR, 2 * YEAR, 4 * YEAR]


def plan(sifs, **fields):
    return call(PATH, {"sifs": sifs, "intervals_h": INTERVALS} | fields)


def intervals(result):
    return {group["name"]: group["interval_h"] for group in result["groups"]}


def small_plant(rng):
    groups = []
    for n in range(6):
        element = {"proof_test_coverage": rng.choice([1, 0.95]), "lambda_dd": 1e-6}
        voting, du = rng.choice([("1oo1", 4e-7), ("1oo2", 4e-6), ("2oo3", 2e-6)])
        fields = {"beta": 0.1, "mission_time_h": 10 * YEAR, "mttr_h": 8, "name": f"G{n}"}
        groups.append(valve(voting, du * rng.uniform(0.3, 1.5), element, **fields))
    method = rng.choice(["iec_61508", "time_dependent"])
    return [
        function(*rng.sample(groups, 3), name=f"F{n}", target_rrf=rng.randrange(101, 200))
        | {"method": method}
        for n in range(rng.randrange(2, 5))
    ]


@pytest.mark.parametrize("seed", range(12))
def test_against_brute_force(seed):
    rng = random.Random(seed)
    sifs, margin = small_plant(rng), rng.choice([1, 1.2])
    names = sorted({group["name"] for sif in sifs for group in sif["final_elements"]})
    costs = {name: rng.randrange(1, 9) for name in names}

    @cache
    def meets(place, hours):
        sif = deepcopy(sifs[place])
        for group, interval in zip(sif["final_elements"], hours, strict=True):
            group["proof_test_interval_h"] = interval
        return call("sif", sif)["pfd_avg"] * margin <= 1 / sif["target_rrf"]

    def feasible(chosen):
        own = (tuple(chosen[group["name"]] for group in sif["final_elements"]) for sif in sifs)
        return all(meets(place, hours) for place, hours in enumerate(own))

    every = (dict(zip(names, one, strict=True)) for one in product(INTERVALS, repeat=len(names)))
    best = min(sum(costs[n] * YEAR / h for n, h in one.items()) for one in every if feasible(one))
    result = plan(sifs, margin=margin, groups=[{"name": n, "cost": c} for n, c in costs.items()])
    assert result["cost_per_year"] == near(best) and feasible(intervals(result))
    assert (result["optimal"], result["gap"], result["unmet"]) == (True, 0, [])
    assert result["was_cost_per_year"] == near(sum(costs.values()))


def test_the_edge_of_a_band_is_not_inside_it():
    """λT/2 is 1e-2 exactly at 20,000 h, which is SIL 1."""
    assert intervals(plan([function()], intervals_h=[19_999, 20_000])) == {"XV": 19_999}


def test_what_misses_only_by_probability_gets_the_shortest_interval():
    hopeless = function(valve(du=2e-5, name="A"), valve(name="B"), name="Hopeless")
    incapable = function(valve(element={"systematic_capability": 1}, name="C"), name="Incapable")
    result = plan([hopeless, incapable, function(valve(name="B"), valve(name="D"))])
    assert intervals(result) == {"A": 2190, "B": 2190, "C": YEAR, "D": 2 * YEAR}  # 9.86e-3
    assert [one["name"] for one in result["unmet"]] == ["Hopeless", "Incapable"]
    assert "A is the largest contributor" in result["unmet"][0]["why"]
    assert "capability" in result["unmet"][1]["why"]


def test_the_limits_on_a_groups_interval():
    idle = function(valve(name="Idle", proof_test_interval_h=5000), target_sil=None)
    short_lived = valve(du=1e-9, name="Short-lived", mission_time_h=3 * YEAR)
    own = [{"name": "Own", "intervals_h": [1000, 3000]}]
    result = plan([idle, function(short_lived, valve(du=1e-9, name="Own"))], groups=own)
    assert intervals(result) == {"Idle": 5000, "Short-lived": 2 * YEAR, "Own": 3000}


def test_groups_with_no_name_are_their_functions_own():
    result = plan([function(valve(du=du, name=None), name=None) for du in (1e-6, 2e-6)])
    assert list(intervals(result).values()) == [2 * YEAR, YEAR]


def test_a_wrong_function_holds_its_groups_where_they_are():
    wrong = function(valve(), valve(du=-1, name="Bad"), name="Wrong")
    result = plan([wrong, function(valve(), valve(du=1e-8, name="Free"))])
    assert intervals(result) == {"XV": YEAR, "Free": 4 * YEAR}
    assert "lambda_du" in str(result["unmet"][0]["problem"])
    assert "functions_refused" in codes(result)


def test_high_demand_is_planned_by_pfh():
    """2(λ(1 − β))²·T/2 + βλ is 9.1e-7 at four years, which misses 5e-7; at two it is 4.8e-7."""
    sif = function(valve("1oo2", 5e-6, beta=0.01), demand_mode="high", target_pfh=5e-7)
    assert intervals(plan([sif])) == {"XV": 2 * YEAR}


def test_terms_that_name_nothing_or_one_thing_twice():
    assert "input_not_used" in codes(plan([function()], groups=[{"name": "XW"}]))
    body = {"sifs": [function()], "intervals_h": [YEAR], "groups": [{"name": "XV"}] * 2}
    assert "/groups/1/name" in str(refusal(PATH, body))
    assert plan([])["groups"] == []


def test_a_group_that_is_elsewhere_a_device_never_waits_longer():
    holder = valve(du=1e-7, name="Valves")
    holder["elements"].append({"name": "SOV", "lambda_du": 1e-6})
    sifs = [function(valve(name="SOV"), target_sil=1), function(holder, name="Other")]
    assert intervals(plan(sifs))["SOV"] == YEAR


def test_inner_groups_that_follow_are_named():
    result = plan([function(valve(du=1e-7, groups=[valve(du=3e-6, name="SOV")]))])
    assert [(g["interval_h"], g["inner_groups"]) for g in result["groups"]] == [(2190, ["SOV"])]


def test_lying_failed_for_longer_meets_no_pfh():
    sif = function(valve(du=1.01e-6), demand_mode="high", method="time_dependent")
    result = plan([sif])
    assert intervals(result) == {"XV": 2190} and result["unmet"]


def test_a_plan_out_of_time_says_so_and_still_meets_every_target():
    rng = random.Random(0)
    groups = [valve(du=rng.uniform(1e-7, 6e-7), name=f"G{n}") for n in range(150)]
    sifs = [function(*rng.sample(groups, 4), name=f"F{n}") for n in range(500)]
    body = encoded({"sifs": sifs, "intervals_h": INTERVALS})
    result = json.loads(answer(Asked(PATH, body), Settings(deadline_s=1)).body)
    assert not result["optimal"] and 0 < result["gap"] <= 1
    assert all(one["meets_target"] for one in result["functions"])
