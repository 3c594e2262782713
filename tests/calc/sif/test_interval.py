from copy import deepcopy

import pytest

from silcalc.api.examples import OVERFILL_SIF, X77_SIF
from tests.support import call, codes, group, near, refusal

PATH = "sif/proof-test-interval"
GOOD = {"type": "A", "sff": 0.95}
SIMPLE = {"target_sil": 2, "final_elements": [group(element=GOOD, mttr_h=0, name="XV")]}
HIGH = {
    "demand_mode": "high",
    "target_sil": 3,
    "sensors": [group("1oo2", 1e-6, element=GOOD | {"lambda_dd": 2e-6}, beta=0.02, name="PT")],
}


def meets_at(sif, names, hours):
    sif = deepcopy(sif)
    for subsystem in ("sensors", "logic_solvers", "final_elements"):
        for one in sif.get(subsystem, ()):
            if one["name"] in names:
                one["proof_test_interval_h"] = hours
    return call("sif", sif)["meets_target"]


def test_a_sil_target_is_met_strictly_inside_its_band():
    assert call(PATH, {"sif": SIMPLE})["interval_h"] == 19999.9
    assert call(PATH, {"sif": SIMPLE | {"target_rrf": 400}})["interval_h"] == near(5000, 1e-5)


@pytest.mark.parametrize(
    ("sif", "groups"),
    [
        (X77_SIF, None),
        (X77_SIF, ["XV-102"]),
        (X77_SIF | {"target_rrf": 300, "method": "iec_61508"}, None),
        (OVERFILL_SIF, None),
        (OVERFILL_SIF | {"target_rrf": 160}, ["XV-201"]),
        (HIGH, None),
        (HIGH | {"method": "time_dependent"}, None),
    ],
)
def test_the_answer_meets_the_target_and_1_percent_more_does_not(sif, groups):
    result = call(PATH, {"sif": sif, "groups": groups})
    assert result["limited_by"] == "target"
    assert meets_at(sif, result["groups"], result["interval_h"])
    assert not meets_at(sif, result["groups"], result["interval_h"] * 1.01)


def test_offsets_can_scale_with_the_interval():
    pair = group("1oo2", 1e-6, 1e5, GOOD, beta=1, mttr_h=0, channels=[{}, {"test_offset_h": 5e4}])
    sif = {"method": "time_dependent", "target_rrf": 1000, "sensors": [pair]}
    assert "scale_offsets" in call(PATH, {"sif": sif})["obstacles"][0]
    assert call(PATH, {"sif": sif, "scale_offsets": True})["interval_h"] == near(4000, 1e-3)


@pytest.mark.parametrize(
    ("body", "word"),
    [
        ({"sif": X77_SIF | {"target_sil": 3}}, "architecture of XV-101"),
        ({"sif": X77_SIF, "groups": ["PT-101"]}, "from XV-102, and is outside"),
        (
            {"sif": OVERFILL_SIF | {"target_rrf": 900}, "groups": ["XV-201"]},
            "which is the partial-test interval",
        ),
    ],
)
def test_what_stands_in_the_way(body, word):
    result = call(PATH, body)
    assert result["interval_h"] is None
    assert word in " ".join(result["obstacles"])


def test_the_mission_time_bounds_the_interval():
    result = call(PATH, {"sif": OVERFILL_SIF | {"target_sil": 1}})
    assert (result["interval_h"], result["limited_by"]) == (87600, "mission_time")
    assert "target_sets_no_limit" in codes(result)


def test_refusals():
    assert "/sif/target_sil" in refusal(PATH, {"sif": SIMPLE | {"target_sil": None}})
    assert "XV-101" in refusal(PATH, {"sif": X77_SIF, "groups": ["XV101"]})["/groups"]
    assert "/sif/sensors/0/beta" in refusal(PATH, {"sif": {"sensors": [group("1oo2")]}})


def defer(sif, name, hours):
    return call("sif/deferral", {"sif": sif, "group": name, "deferred_by_h": hours})


def test_deferral_by_hand():
    result = defer(SIMPLE, "XV", 1240)
    assert (result["pfd_avg"], result["planned_pfd_avg"]) == (near(5e-3), near(4.38e-3))
    assert (result["meets_target"], result["max_deferral_h"]) == (True, 11239.9)


def test_the_longest_deferral_meets_the_target_and_1_percent_more_does_not():
    most = defer(OVERFILL_SIF, "XV-201", 0)["max_deferral_h"]
    assert defer(OVERFILL_SIF, "XV-201", most)["meets_target"]
    assert not defer(OVERFILL_SIF, "XV-201", most * 1.01)["meets_target"]


def test_no_deferral_where_the_target_is_missed_on_time():
    result = defer(X77_SIF, "XV-101", 100)
    assert (result["meets_target"], result["max_deferral_h"]) == (False, None)
    body = {"sif": OVERFILL_SIF, "group": "XV-201", "deferred_by_h": 1e5}
    assert "/deferred_by_h" in refusal("sif/deferral", body)
