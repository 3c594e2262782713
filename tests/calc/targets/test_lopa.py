import pytest

from silcalc.api.examples import LOPA
from tests.support import call, codes, near


def lopa(*scenarios, tolerable=1e-5):
    return call("lopa", {"tolerable_per_year": tolerable, "scenarios": list(scenarios)})


def test_the_worked_example():
    result = call("lopa", LOPA)
    assert (result["mitigated_per_year"], result["required_rrf"]) == near((2.5e-4, 25))
    assert (result["target_sil"], result["required_pfd_avg"], result["warnings"]) == (1, 0.04, [])


def test_floating_point_noise_does_not_raise_the_target():
    result = lopa({"initiating_per_year": 0.1, "layers": [{"pfd": 0.1}] * 2})
    assert (result["required_rrf"], result["target_sil"]) == (100, 1)


@pytest.mark.parametrize(
    ("rrf", "sil", "warned"),
    [(0.5, 0, None), (1, 0, None), (1.01, 0, "gap_below_sil_1"), (10, 0, "gap_below_sil_1"),
     (10.01, 1, None), (100, 1, None), (100.01, 2, None), (1e3, 2, None), (1001, 3, None),
     (1e4, 3, None), (10001, 4, None), (1e5, 4, None), (100001, None, "beyond_sil_4")],
)  # fmt: skip
def test_band_edges(rrf, sil, warned):
    result = lopa({"initiating_per_year": rrf * 1e-6}, tolerable=1e-6)
    assert (result["target_sil"], codes(result)) == (sil, {warned} - {None})
    assert result["required_pfd_avg"] == near(min(1, 1 / rrf))


def test_scenarios_add_up_and_only_earlier_layers_lower_the_demand():
    before = {"initiating_per_year": 3, "layers": [{"pfd": 0.1, "acts_before_function": True}]}
    after = {"initiating_per_year": 0.7, "layers": [{"pfd": 0.1}]}
    result = lopa(before, after)
    assert [one["share"] for one in result["scenarios"]] == near([30 / 37, 7 / 37])
    assert (result["required_rrf"], result["demands_per_year"]) == near((37_000, 1))
    assert "high_demand" not in codes(result)
    assert "high_demand" in codes(lopa(before, after | {"initiating_per_year": 0.71}))


CONTROL = {"kind": "control_system", "pfd": 0.1}


@pytest.mark.parametrize(
    ("scenario", "doubtful"),
    [
        ({"layers": [CONTROL]}, False),
        ({"layers": [CONTROL | {"pfd": 0.099}]}, True),
        ({"layers": [{"name": "BPCS loop", "pfd": 0.01}]}, True),
        ({"layers": [{"name": "Alarm", "pfd": 0.01}]}, True),
        ({"layers": [{"name": "DCS_LIC101", "pfd": 0.01}]}, True),
        ({"layers": [{"name": "운전원 대응", "pfd": 0.01}]}, True),
        ({"layers": [{"name": "BPCS alarm", "pfd": 0.1}]}, False),
        ({"layers": [{"name": "BPCS alarm", "pfd": 0.1}, CONTROL]}, True),
        ({"modifiers": [{"name": "Ignition", "probability": 0.5}] * 2}, True),
        ({"layers": [{"pfd": 0}]}, True),
        ({"layers": [CONTROL] * 2}, True),
        ({"layers": [CONTROL], "control_system_is_cause": True}, True),
        ({"layers": [{"name": "PSV-1", "pfd": 0.01}] * 2}, True),
        ({"modifiers": [{"probability": 0.1}] * 2}, False),
        ({"modifiers": [{"probability": 0.1}] * 3}, True),
        ({"initiating_per_year": 0}, True),
    ],
)
def test_doubtful_credit(scenario, doubtful):
    assert ("doubtful_credit" in codes(lopa({"initiating_per_year": 0.1} | scenario))) == doubtful


def test_high_demand_takes_the_scenario_that_most_surely_follows():
    earlier = {"pfd": 0.1, "acts_before_function": True}
    scenarios = [
        {"initiating_per_year": 50, "layers": [earlier], "modifiers": [{"probability": 0.01}]},
        {"initiating_per_year": 0.1, "layers": [earlier, {"pfd": 0.1}]},
    ]
    result = call("lopa", {"tolerable_per_year": 1e-4, "scenarios": scenarios})
    assert result["required_pfh"] == near(1e-4 / 8760 / 0.1)
    assert result["target_sil_high_demand"] == 2
    low = call("lopa", {"tolerable_per_year": 1e-4, "scenarios": scenarios[1:]})
    assert (low["required_pfh"], low["target_sil_high_demand"]) == (None, None)


@pytest.mark.parametrize(
    ("scenario", "doubted"),
    [
        ({"initiating_per_year": 0.0876, "control_system_is_cause": True}, False),
        ({"initiating_per_year": 0.08, "control_system_is_cause": True}, True),
        ({"initiating_per_year": 0.01, "name": "BPCS fails high"}, True),
        ({"initiating_per_year": 0.01, "name": "Tube rupture"}, False),
        ({"initiating_per_year": 0.1, "layers": [{"pfd": 0.1, "name": "Alarm"}]}, False),
        ({"initiating_per_year": 0.1,
          "layers": [{"pfd": 0.1, "name": "Alarm"}, {"pfd": 0.1, "kind": "operator"}]}, True),
    ],
)  # fmt: skip
def test_a_rare_control_failure_and_several_operators_are_doubted(scenario, doubted):
    result = call("lopa", {"tolerable_per_year": 1e-5, "scenarios": [scenario]})
    assert ("doubtful_credit" in codes(result)) == doubted


def test_a_control_loop_cannot_protect_against_its_own_failure():
    layer = {"name": "BPCS", "pfd": 0.1}
    scenario = {"name": "BPCS loop fails", "initiating_per_year": 0.1, "layers": [layer]}
    result = call("lopa", {"tolerable_per_year": 1e-4, "scenarios": [scenario]})
    assert "doubtful_credit" in codes(result)
