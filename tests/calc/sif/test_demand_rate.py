"""Requirements that state more demands than the LOPA or the risk graph assumes."""

import pytest

from tests.calc.project.loop import device, lopa, voted
from tests.support import YEAR, call, codes

OFFERED = {"intervals_h": [4380, 8760, 17520]}
GRAPH = {"demand_rate": "W2", "assessments": [{"consequence": "CC"}]}  # SIL 3, and SIL 4 at W3.


def function(demands, du=1e-6, **source):
    """Its RRF is 2/(λT): 228 at 1e-6. The LOPA asks for 100, at 0.01 demands a year."""
    valve = voted("Valve", device("XV-1", du))
    sif = {"name": "F", "final_elements": [valve], "requirements": {"demands_per_year": demands}}
    return sif | (source or {"lopa": lopa(100)})


def longest_interval(rrf):
    return pytest.approx(2 / rrf / 1e-6, rel=1e-4)


@pytest.mark.parametrize(
    ("sif", "meets"),
    [
        (function(0.02), True),
        (function(0.03), None),
        (function(0.5, lopa=lopa(0)), None),
        (function(0.2, du=1e-7, risk_graph=GRAPH), True),
        (function(0.5, du=1e-7, risk_graph=GRAPH), None),
        (function(2, du=1e-8, risk_graph=GRAPH) | {"demand_mode": "high"}, None),
    ],
)
def test_it_is_unsure_where_it_would_miss_the_higher_target(sif, meets):
    result = call("sif", sif)
    assert (result["meets_target"], result["shortfalls"]) == (meets, [])
    doubts = [doubt["code"] for doubt in result.get("doubts", ())]
    assert doubts == ([] if meets else ["demand_rates_differ"])


@pytest.mark.parametrize(("demands", "rrf"), [(0.02, 200), (0.03, 300)])
def test_the_studies_aim_at_the_higher_target(demands, rrf):
    body = {"sif": function(demands)}
    assert call("sif/proof-test-interval", body)["interval_h"] == longest_interval(rrf)
    limits = {m["pointer"].split("/")[-1]: m["limit"] for m in call("sif/margins", body)["margins"]}
    assert limits["proof_test_interval_h"] == longest_interval(rrf)


def test_a_deferral_ends_at_the_higher_target():
    result = call("sif/deferral", {"sif": function(0.02), "group": "Valve", "deferred_by_h": 2000})
    assert result["meets_target"] is None
    assert result["max_deferral_h"] + YEAR == longest_interval(200)


def test_there_is_no_confidence_in_a_sil_that_the_architecture_does_not_allow():
    result = call("sif/uncertainty", {"sif": function(0.5, du=1e-10, risk_graph=GRAPH)})
    assert result["confidence"] == 0 and "target_out_of_reach" in codes(result)


def test_advice_and_the_plan_settle_the_doubt():
    options = call("sif/advice", {"sif": function(0.03)})["options"]
    assert options and all(one["meets_target"] and one["pfd_avg"] <= 1 / 300 for one in options)
    (planned,) = call("plant/test-plan", {"sifs": [function(0.03)]} | OFFERED)["functions"]
    assert planned["meets_target"] and planned["pfd_avg"] <= 1 / 300


def test_a_plan_that_cannot_settle_it_is_unsure():
    (planned,) = call("plant/test-plan", {"sifs": [function(0.9)]} | OFFERED)["functions"]
    assert planned["meets_target"] is None


@pytest.mark.parametrize(("as_of", "verdict"), [("2026-12-01", "met"), ("2027-06-01", "unsure")])
def test_a_review_holds_the_late_test_against_the_higher_target(as_of, verdict):
    records = [{"kind": "proof_test", "group": "Valve", "at": "2026-01-01"}]
    body = {"sifs": [function(0.02)], "since": "2026-01-01", "as_of": as_of, "records": records}
    assert call("plant/review", body)["items"][0]["result"]["verdict"] == verdict
