"""Tags, requirements and records in a plan, and the limits of its solver."""

import json
import random
from itertools import product

import pytest

from silcalc.api.replies import Asked, answer
from silcalc.api.settings import Settings
from tests.calc.plant.history import at, function, of_tag, proofs, record, tagged, valve
from tests.calc.plant.test_plan import INTERVALS, PATH, intervals, plan
from tests.support import YEAR, call, codes, encoded, near, refusal


def verdicts(result):
    return [one["verdict"] for one in result["functions"]]


def test_a_tag_has_one_interval_whatever_its_groups_are_called():
    sifs = [
        function(tagged("XV-1", "XV-2", name="Pair")),
        function(tagged("xv 1", name="Single"), name="B", target_rrf=200),
        function(valve(name="XV-2"), name="C", target_sil=1),
    ]
    result = plan(sifs)
    assert intervals(result) == dict.fromkeys(["Pair", "Single", "XV-2"], YEAR)
    assert result["groups"][0]["tags"] == ["XV-1", "XV-2"]


def test_one_device_under_two_names_is_tested_once():
    sifs = [function(tagged("XV-1", name=name), name=name) for name in "AB"]
    result = plan(sifs, groups=[{"name": "xv-1", "cost": 6}])
    assert (result["cost_per_year"], result["was_cost_per_year"]) == (3, 6)


def test_one_name_for_two_devices_is_two_things():
    sifs = [function(tagged(f"XV-{n}", du=n * 1e-6), name=f"F{n}") for n in (1, 2)]
    assert intervals(plan(sifs)) == {"F1: XV": 2 * YEAR, "F2: XV": YEAR}


def test_a_tag_that_the_plan_cannot_move_elsewhere_never_waits_longer():
    holder = valve(du=1e-8, name="Other")
    holder["elements"].append({"lambda_du": 1e-6, "tags": ["XV-1"], "proof_test_interval_h": YEAR})
    wrong = function(tagged("XV-1", name="Other", du=-1), name="Wrong")
    for other in (function(holder, name="B", target_sil=1), wrong):
        assert intervals(plan([function(tagged("XV-1"), target_sil=1), other]))["XV"] == YEAR


@pytest.mark.parametrize(("du", "verdict"), [(5e-6, "met"), (2e-5, "unsure")])
def test_a_tag_with_two_sets_of_data_is_planned_for_the_worse(du, verdict):
    other = function(tagged("XV-1", name="Other", du=du), name="B", target_sil=None)
    result = plan([function(tagged("XV-1")), other])
    assert intervals(result) == {"XV": 2190, "Other": 2190} and "tag_differs" in codes(result)
    assert verdicts(result) == [verdict, "no_target"]
    assert result["functions"][0]["pfd_avg"] == near(1e-6 * 2190 / 2)
    assert [item["verdict"] for item in call("project", result["project"])["items"]] == verdicts(
        result
    )


def test_the_project_has_every_function_with_its_planned_intervals():
    sifs = [function(valve(du=-1, name="Bad"), name="Wrong"), function()]
    result = plan(sifs)
    wrong, changed = call("project", result["project"])["items"]
    assert (wrong["name"], wrong["verdict"]) == ("Wrong", "refused")
    assert changed["result"]["pfd_avg"] == result["functions"][0]["pfd_avg"] == near(1e-6 * YEAR)


def voted(limit, **fields):
    """The pair trips 2λ²·T/2 = 1e-10·T times an hour: 7.7e-3 a year if it is tested yearly."""
    fields = {"safe_failures_found_by": "proof_test", "name": "PT", "beta": 0} | fields
    sensors = [valve("2oo2", 1e-8, {"lambda_su": 1e-5}, **fields)]
    limits = {"max_spurious_trips_per_year": limit}
    return function(valve(element={"lambda_su": 0}), sensors=sensors, requirements=limits)


@pytest.mark.parametrize(("limit", "hours"), [(0.002, 2190), (0.008, YEAR), (1, 4 * YEAR)])
def test_a_limit_on_spurious_trips_shortens_only_the_group_that_trips(limit, hours):
    result = plan([voted(limit)])
    assert intervals(result) == {"PT": hours, "XV": 2 * YEAR} and verdicts(result) == ["met"]


def test_a_limit_on_spurious_trips_where_a_test_needs_a_bypass():
    result = plan([voted(0.002, test_duration_h=2)])
    assert intervals(result)["PT"] == 2190 and verdicts(result) == ["met"]


def test_a_limit_on_spurious_trips_that_no_plan_keeps_changes_nothing():
    result = plan([voted(0.001)])
    assert set(intervals(result).values()) == {YEAR} and "spurious" in result["unmet"][0]["why"]


@pytest.mark.parametrize(("life", "hours"), [(12_000, YEAR), (5000, 2190)])
def test_no_interval_passes_a_useful_life(life, hours):
    result = plan([function(valve(du=1e-7, element={"useful_life_h": life}), valve(name="B"))])
    assert intervals(result) == {"XV": hours, "B": 2 * YEAR}
    assert verdicts(result) == ["unsure"]  # There is no mission time to check.


def test_a_blocked_function_shortens_nothing_and_keeps_its_probability():
    incapable = valve(element={"systematic_capability": 1}, name="C")
    shared = valve(name="Shared")
    sifs = [function(incapable, shared), function(shared, name="B", target_sil=1)]
    assert intervals(plan(sifs)) == {"C": YEAR, "Shared": YEAR}
    sifs[0]["target_rrf"] = 900
    assert intervals(plan(sifs)) == {"C": YEAR, "Shared": YEAR}


@pytest.mark.parametrize("dearest", [1e3, 1e8, 1e12])
@pytest.mark.parametrize("seed", range(4))
def test_one_very_expensive_test_hides_no_other(dearest, seed):
    rng = random.Random(seed)
    rates = [rng.uniform(1e-7, 5e-7) for _ in range(6)]
    holds = [(0, 1, 2), (0, 2, 3), (3, 4, 5), (1, 4, 5)]
    sifs = [function(*(valve(du=rates[n], name=f"G{n}") for n in own)) for own in holds]
    feasible = (
        hours
        for hours in product(INTERVALS, repeat=6)
        if all(sum(rates[n] * hours[n] / 2 for n in own) < 0.01 for own in holds)
    )
    best = min((-hours[0], sum(YEAR / h for h in hours[1:])) for hours in feasible)
    result = plan(sifs, groups=[{"name": "G0", "cost": dearest}])
    chosen = intervals(result)
    assert chosen.pop("G0") == -best[0] and result["optimal"]
    assert sum(YEAR / hours for hours in chosen.values()) == near(best[1])


@pytest.mark.parametrize("offered", [INTERVALS, [2190, 4380, 4 * YEAR]], ids=str)
def test_a_plan_out_of_time_costs_no_more_than_the_present_one(offered):
    rng = random.Random(0)
    groups = [valve(du=rng.uniform(3e-7, 5.6e-7), name=f"G{n}") for n in range(150)]
    sifs = [function(*rng.sample(groups, 4), name=f"F{n}") for n in range(500)]
    body = encoded({"sifs": sifs, "intervals_h": [*offered, 2 * YEAR]})
    result = json.loads(answer(Asked(PATH, body), Settings(deadline_s=0.01)).body)
    assert not result["optimal"] and "plan_not_optimal" in codes(result)
    assert result["cost_per_year"] <= result["was_cost_per_year"] and set(verdicts(result)) == {
        "met"
    }


def test_due_dates():
    sif = function(tagged("XV-1", "XV-2"), valve(du=5e-6, name="PT"), valve(du=1e-9, name="LS"))
    records = [of_tag("proof_test", 0, "XV-1"), of_tag("proof_test", 50, "XV-2")]
    result = plan([sif], records=records + proofs(0, name="PT"), as_of=at(3000))
    assert [group["due"] for group in result["groups"]] == [at(4 * YEAR + 24), at(2190), None]
    assert {"overdue", "no_record"} <= codes(result) and "due" not in plan([sif])["groups"][0]
    assert "/as_of" in refusal(PATH, {"sifs": [sif], "intervals_h": [YEAR], "records": records})


@pytest.mark.parametrize(
    ("records", "hours"),
    [
        ([], 2 * YEAR),
        ([record("failure", -100, failure_class="safe")], 2 * YEAR),
        ([record("failure", -9 * YEAR)], 2 * YEAR),  # One in ten years has a probability of 8 %.
        ([record("failure", -100)], YEAR),
        ([record("failure", -years * YEAR) for years in (3, 5)], YEAR),
        ([record("demand", -5, None, sif="SIF", result="failed")], YEAR),
        ([record("failure", 0) | {"at": "?"}], YEAR),
    ],
)
def test_a_group_that_fails_more_than_assumed_gets_no_longer_interval(records, hours):
    result = plan([function()], records=proofs(-10 * YEAR, 0) + records, as_of=at(0))
    assert intervals(result) == {"XV": hours}


@pytest.mark.parametrize(
    ("records", "code"),
    [
        ([record("demand", -hours, None, sif="SIF") for hours in (5, 9)], "high_demand"),
        ([record("failure", -5, "XW", sif="SIF")], "record_not_placed"),
        ([record("failure", -3 * YEAR, "XW", sif="SIF")], "record_not_placed"),
        ([record("failure", -100)], "fails_more_than_assumed"),
        ([record("failure", 0) | {"at": None}], "record_not_read"),
    ],
)
def test_records_that_speak_against_a_function_leave_it_unsure(records, code):
    result = plan([function()], records=proofs(0) + records, as_of=at(0))
    assert intervals(result) == {"XV": YEAR} and code in codes(result)
    assert (verdicts(result), result["functions"][0]["meets_target"]) == (["unsure"], None)


@pytest.mark.parametrize("life", [{}, {"useful_life_h": 10 * YEAR}])
@pytest.mark.parametrize(
    ("renewed", "hours", "due"),
    [
        ("2012-01-01", 2 * YEAR, "2022-01-01"),
        ("2011-01-01", YEAR, "2021-01-01"),
        ("2010-07-01", YEAR, "2020-07-01"),
    ],
)
def test_no_test_is_planned_for_after_a_renewal_is_due(life, renewed, hours, due):
    sif = function(valve(du=1e-7, element=life, mission_time_h=10 * YEAR))
    records = [*proofs(0), record("renewal", 0) | {"at": renewed}]
    result = plan([sif], records=records, as_of=at(100))
    assert (intervals(result), result["groups"][0]["due"][:10]) == ({"XV": hours}, due)
    assert ("renewal_due" in codes(result)) == (due == "2020-07-01")


@pytest.mark.parametrize(("du", "hours"), [(1e-7, YEAR), (5e-7, 2190)])
def test_a_free_test_is_moved_only_to_some_purpose(du, hours):
    """At four years PT takes 1.8e-3 or 8.8e-3, and XV takes 4.4e-3 a year."""
    sif = function(valve(), valve(du=du, name="PT"))
    result = plan([sif], groups=[{"name": "XV", "cost": 0}])
    assert intervals(result) == {"XV": hours, "PT": 4 * YEAR}
