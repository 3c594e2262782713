"""Which layers earn credit in a LOPA, at high demand and at the edges of the checks."""

import pytest

from tests.support import call, codes, near

NOISE = 1 + 1e-14


def lopa(*scenarios, tolerable=1e-4):
    return call("lopa", {"tolerable_per_year": tolerable, "scenarios": scenarios})


def test_at_high_demand_only_later_layers_lower_the_target():
    layers = [{"pfd": 0.5, "acts_before_function": True}, {"pfd": 0.01}]
    result = lopa({"initiating_per_year": 10, "layers": layers})
    # tolerable / (8760 · 0.01) = 1.14e-6 an hour, which lies in the band of SIL 1.
    assert (result["required_pfh"], result["target_sil_high_demand"]) == (near(1e-4 / 87.6), 1)


@pytest.mark.parametrize(("tolerable", "sil"), [(1e-5, 4), (8e-6, None)])
def test_a_pfh_beyond_sil_4_is_warned_of(tolerable, sil):
    # The band of SIL 4 ends at 1e-9 an hour, or 8.76e-6 a year. The rare cause has no layer, and
    # the frequent one keeps the RRF near 2000.
    frequent = {"initiating_per_year": 2, "layers": [{"pfd": 0.01}]}
    result = lopa(frequent, {"initiating_per_year": 1e-4}, tolerable=tolerable)
    assert (result["target_sil"], result["target_sil_high_demand"]) == (3, sil)
    assert ("beyond_sil_4" in codes(result)) is (sil is None)


def test_harm_that_cannot_follow_needs_no_sil():
    result = lopa({"initiating_per_year": 10, "modifiers": [{"probability": 0}]})
    assert (result["required_pfh"], result["target_sil_high_demand"]) == (None, 0)
    assert result["scenarios"][0]["share"] == 0


def test_floating_point_noise_does_not_make_high_demand():
    assert lopa({"initiating_per_year": NOISE})["required_pfh"] is None


def test_a_scenario_has_its_name_or_its_place():
    result = lopa({"initiating_per_year": 0.1, "name": "Overfill"}, {"initiating_per_year": 0.1})
    assert [scenario["name"] for scenario in result["scenarios"]] == ["Overfill", "scenarios[1]"]


CONTROL, OPERATOR = ({"kind": kind, "pfd": 0.1} for kind in ("control_system", "operator"))


@pytest.mark.parametrize(
    "scenario",
    [
        {"layers": [CONTROL, OPERATOR]},
        {"layers": [CONTROL, {"kind": "relief", "name": "Pressure control valve", "pfd": 0.1}]},
        {"layers": [OPERATOR, OPERATOR | {"pfd": 1}]},
        {"layers": [CONTROL | {"pfd": 0.1 / NOISE}]},
        {"modifiers": [{"probability": 0.01 / NOISE}]},
        {"initiating_per_year": 0.0876 / NOISE, "control_system_is_cause": True},
    ],
    ids=str,
)
def test_sound_credit_is_not_doubted(scenario):
    assert "doubtful_credit" not in codes(lopa({"initiating_per_year": 0.1} | scenario))


@pytest.mark.parametrize(
    ("scenario", "words"),
    [
        ({"layers": [{"name": "PSV-1", "pfd": 1e-4}]}, "PSV-1"),
        ({"layers": [CONTROL] * 2}, "control system"),
        ({"layers": [OPERATOR] * 2}, "operators"),
        ({"modifiers": [{"probability": 1e-3}]}, "modifiers"),
        ({"initiating_per_year": 0.01, "control_system_is_cause": True}, "control system"),
        ({"initiating_per_year": 0}, "frequency"),
    ],
)
def test_a_doubt_names_its_scenario_and_its_reason(scenario, words):
    result = lopa({"initiating_per_year": 0.1, "name": "Overfill"} | scenario)
    (doubt,) = (found for found in result["warnings"] if found["code"] == "doubtful_credit")
    assert "Overfill" in doubt["message"] and words in doubt["message"]
