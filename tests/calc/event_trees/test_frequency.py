"""A sequence's frequency takes the higher of its probability at the end and its mission average."""

from math import exp

from tests.support import call, near


def demand_on(pump, mission):
    """A leak occurs 0.1 times a year, and calls on one pump."""
    leak = {
        "name": "Leak",
        "frequency_per_year": 0.1,
        "functions": [{"name": "Cooling", "gate": "Pump"}],
        "sequences": [
            {"name": "Cooled", "works": ["Cooling"]},
            {"name": "Damage", "fails": ["Cooling"]},
        ],
    }
    tree = {"gates": [], "events": [{"name": "Pump", **pump}], "mission_time_h": mission}
    return call("event-tree", {"initiating_events": [leak], "tree": tree})


def frequencies(outcomes):
    return {outcome["name"]: outcome["frequency_per_year"] for outcome in outcomes}


def test_a_mission_that_ends_just_after_a_test_takes_the_average():
    # Q(t) = 1 − exp(−λt) starts again at each test, so its integral over t hours is t − Q(t)/λ.
    # The mission has two cycles of 1000 h and one of 1 h. It ends at Q = 1e-5; the mean is 5e-3.
    integral = sum(t - (1 - exp(-1e-5 * t)) / 1e-5 for t in (1000, 1000, 1))
    result = demand_on({"failure_rate": 1e-5, "proof_test_interval_h": 1000, "mttr_h": 0}, 2001)
    for outcomes in (result["sequences"], result["end_states"]):
        assert frequencies(outcomes)["Damage"] == near(0.1 * integral / 2001, 1e-6)


def test_a_part_that_is_never_tested_takes_the_end_of_the_mission():
    # λt = 0.1. Failure is likeliest at the end, 1 − exp(−λt). Success has the mean (1 − e^−λt)/λt.
    found = frequencies(demand_on({"failure_rate": 1e-4}, 1000)["sequences"])
    assert found["Damage"] == near(0.1 * (1 - exp(-0.1)), 1e-6)
    assert found["Cooled"] == near(0.1 * (1 - exp(-0.1)) / 0.1, 1e-6)
