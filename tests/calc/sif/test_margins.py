"""Each margin is where the verdict of /v1/sif changes."""

from copy import deepcopy

import msgspec
import pytest

from silcalc.calc.sif.margins import tightest_margins
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.verify import Verification
from tests.calc.project.loop import device, trip, voted
from tests.support import YEAR, call, codes, near, refusal

VALVE = "/sif/final_elements/0"
STROKED = device(["A", "B"], 4e-6, proof_test_coverage=0.9, partial_test_coverage=0.5)
PAIR = voted("XV", STROKED, architecture="1oo2", beta=0.1, mission_time_h=15 * YEAR)
PAIR |= {"partial_test_interval_h": 2190, "beta_d": 0.05}
LOOPS = {
    "formula": PAIR,
    "time-dependent": PAIR | {"method": "time_dependent"},
    "bypassed": PAIR | {"test_duration_h": 2},
    "shared": PAIR | {"elements": [STROKED, device(["S", "S"], 1e-7, proof_test_interval_h=4380)]},
    "no mission": voted(
        "XV", device("A", 2e-7), device("B", 4e-7, proof_test_interval_h=4380),
        method="time_dependent",
    ),
}  # fmt: skip


def margins(sif):
    return {one["pointer"]: one for one in call("sif/margins", {"sif": sif})["margins"]}


def meets(sif, margin, value):
    request = {"sif": deepcopy(sif)}
    for pointer in (margin["pointer"], *margin["moves_with"]):
        holder = request
        *steps, field = pointer.split("/")[1:]
        for step in steps:
            holder = holder[int(step) if step.isdigit() else step]
        holder[field] = value
    return call("sif", request["sif"])["meets_target"]


@pytest.mark.parametrize(("rrf", "budget"), [(200, 5e-3), (400, 2.5e-3)])
def test_by_hand_for_a_function_that_meets_and_one_that_misses(rrf, budget):
    found, left = margins(trip(target_rrf=rrf)), budget - 1.1e-7 * YEAR / 2
    assert found[f"{VALVE}/elements/0/lambda_du"]["limit"] == near(left / (YEAR / 2), 1e-5)
    assert found[f"{VALVE}/proof_test_interval_h"]["limit"] == near(2 * left / 9e-7, 1e-5)
    assert next(iter(found)).startswith(VALVE)
    assert (found["/sif/sensors/0/elements/0/lambda_du"]["limit"] is None) == (rrf == 400)


@pytest.mark.parametrize("rrf", [200, 500])
@pytest.mark.parametrize("loop", LOOPS)
def test_each_limit_is_the_edge(loop, rrf):
    sif = trip(valve=LOOPS[loop], target_rrf=rrf)
    passing = call("sif", sif)["meets_target"]
    limited = [one for one in margins(sif).values() if one["limit"] is not None]
    assert len(limited) >= 2
    for margin in limited:
        value, limit = margin["value"], margin["limit"]
        assert meets(sif, margin, limit)
        if loop != "no mission" or "interval" not in margin["pointer"]:
            beyond = limit + (limit - value) * (1e-3 if passing else -1e-3)
            assert not meets(sif, margin, beyond)


def test_a_default_coverage_has_a_margin_where_there_is_a_mission():
    valve = voted("Valve", device("XV-1", 9e-7), mission_time_h=11 * YEAR)
    coverage = margins(trip(valve=valve, target_rrf=200))[f"{VALVE}/elements/0/proof_test_coverage"]
    spare = 5e-3 - 1.01e-6 * YEAR / 2
    assert (coverage["value"], coverage["limit"]) == (1, near(1 - spare / (9e-7 * 5 * YEAR), 1e-5))
    assert "coverage_margin_not_found" in codes(call("sif/margins", {"sif": trip(target_rrf=200)}))


def test_a_rate_may_lose_the_target_by_the_sff():
    valve = voted("Valve", {"lambda_du": 1e-7, "lambda_su": 3e-7, "type": "A"})
    limit = margins(trip(valve=valve, target_sil=2))[f"{VALVE}/elements/0/lambda_du"]["limit"]
    assert limit == near(2e-7, 2e-5)  # The SFF is then 60 %.


def test_a_scored_beta_has_the_margin_of_a_stated_one():
    vote = voted("XV", device(list("ABC"), 4e-6), architecture="2oo3")
    scored = vote | {"beta_scoring": {"subsystem": "field", "scores": {"x": 25, "y": 25}}}
    stated = vote | {"beta": 0.05, "voting_table": "iec_61508"}
    ours, theirs = (margins(trip(valve=v, target_sil=2))[f"{VALVE}/beta"] for v in (scored, stated))
    assert ours == theirs


@pytest.mark.parametrize("rrf", [200, 500])
@pytest.mark.parametrize("loop", LOOPS)
def test_the_tightest_are_the_first_of_all(loop, rrf):
    sif = trip(valve=LOOPS[loop], target_rrf=rrf)
    verification = Verification(msgspec.convert(sif, Sif))
    tightest = tightest_margins(verification, verification.result({}), 2)
    first = list(margins(sif).values())[:2]
    assert {one.pointer: one.limit for one in tightest} == {
        one["pointer"]: near(one["limit"], 1e-5) for one in first
    }


def test_it_needs_a_target():
    assert "/sif/target_sil" in refusal("sif/margins", {"sif": trip()})
