"""Levels 1 and 2 from an initiating event's fault tree. The values are by hand."""

from importlib import import_module
from math import exp

import pytest

from tests.calc.trees.trees import gate, tree
from tests.support import call, codes, near, refusal

PATH = "defence-in-depth/initiator"
GATES = [gate("top", "or", "leak", "lost"), gate("lost", "and", "runs", "standby")]


def request(initiators, more=(), **events):
    shared = tree(GATES, **{"leak": 0.001, "runs": 0.5, "standby": 0.01} | events) | dict(more)
    return {"top": shared.pop("top"), "tree": shared, "initiators": initiators}


def test_a_tree_gives_what_its_cut_sets_give():
    result = call(PATH, request(["leak", "runs"]))
    assert result["level_1"] == near(1 - 0.999 * 0.5)
    assert result["level_2"] == near((1 - 0.999 * 0.995) / (1 - 0.999 * 0.5))
    assert codes(result) == set()


def test_a_rate_counts_over_a_year_whatever_the_mission():
    body = request(["leak", "runs"], {"mission_time_h": 24}, runs={"failure_rate": 1e-4}, leak=0)
    assert call(PATH, body)["probability"] == near((1 - exp(-0.876)) * 0.01)


def test_a_common_cause_of_an_initiator_is_one_too():
    groups = [{"name": "Pumps", "members": ["runs", "standby"], "beta": 0.1}]
    body = request(["leak", "runs"], {"common_cause_groups": groups}, runs=0.01)
    assert call(PATH, body)["level_1_sum"] == near(0.001 + 0.009 + 0.001)


@pytest.mark.parametrize(
    ("initiators", "words"), [(["leak"], "has 0"), (["leak", "runs", "standby"], "has 2")]
)
def test_each_cut_set_needs_one_initiator(initiators, words):
    assert words in refusal(PATH, request(initiators))["/initiators"]


def test_what_is_refused():
    repaired = {"failure_rate": 1e-4, "mttr_h": 8}
    body = request(["leak", "runs"], {"mission_time_h": 8760}, runs=repaired)
    assert "each time" in refusal(PATH, body)["/initiators/1"]
    assert "Give events" in refusal(PATH, request(["leak"]) | {"events": []})[""]
    assert "Give events" in refusal(PATH, {})[""]


@pytest.mark.parametrize(
    "path",
    [
        "trees.defence.assess_defence",
        "trees.levels.DefenceLevel",
        "trees.initiator.split_initiator",
        "trees.events.BasicEvent",
        "trees.bounds.Bounds",
        "trees.analysis.CutSet",
        "event_trees.paths.EndState",
    ],
)
def test_a_released_import_path_stays(path):
    module, _, name = f"silcalc.calc.{path}".rpartition(".")
    assert getattr(import_module(module), name).__name__ == name


def test_an_initiator_counts_although_its_recovery_cannot_fail():
    assert call(PATH, request(["leak", "runs"], standby=0))["level_1"] == near(1 - 0.999 * 0.5)
