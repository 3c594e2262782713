import pytest

from silcalc.api.examples import X77_SIF
from tests.calc.plant.history import function, valve
from tests.support import YEAR, call, near, refusal

WORN = {"element": {"proof_test_coverage": 0.6}, "mission_time_h": 20 * YEAR}
SOLENOIDS = valve("1oo2", 5e-6, name="SOV", beta=0.1)
MISSING = {
    "X-77": X77_SIF,
    "common cause": function(valve("1oo2", 2.4e-6, beta=0.2), target_sil=3),
    "worn": function(valve(**WORN)),
    "one channel short": function(valve(du=1e-8, element={"sff": 0.7}), target_sil=3),
    "nested": function(valve(du=2e-6, groups=[SOLENOIDS])),
    "high demand": function(valve(du=2e-6), demand_mode="high"),
    "unlike channels": function(valve("1oo2", 4e-6, beta=0.1, channels=[{}, {}]), target_sil=3),
}


def advice(sif):
    return call("sif/advice", {"sif": sif})


def said(result):
    return " | ".join(option["description"] for option in result["options"])


@pytest.mark.parametrize("name", MISSING)
def test_each_option_is_a_whole_function_that_meets_the_target(name):
    result = advice(MISSING[name])
    assert result["options"] and not result["meets_target"] and not result["obstacles"]
    for option in result["options"]:
        verified = call("sif", option["sif"])
        assert verified["meets_target"] is option["meets_target"] is True
        for field in ("pfd_avg", "pfh", "sil", "spurious_trip_rate"):
            assert option[field] == pytest.approx(verified[field])
        assert option["sif"]["target_sil"] == MISSING[name]["target_sil"]


def test_the_least_disruptive_comes_first():
    result = advice(function(valve(du=3e-6, element={"lambda_su": 1e-6})))
    first, *_, last = result["options"]
    assert "every 6 months" in first["description"] and first["pfd_avg"] == near(3e-6 * 4380 / 2)
    assert "50%" in said(result) and "β of 10%" in last["description"]
    assert last["spurious_trip_rate"] > result["spurious_trip_rate"] == first["spurious_trip_rate"]


def test_pairs_where_no_one_change_is_enough():
    """Each valve alone gives 1.7e-2, mostly from what no test finds."""
    sif = function(*(valve(du=4.5e-7, name=name, **WORN) for name in ("XV-1", "XV-2")))
    options = advice(sif)["options"]
    assert options and all(
        "XV-1" in option["description"] and "XV-2" in option["description"] for option in options
    )


@pytest.mark.parametrize(
    ("sif", "words"),
    [
        (function(valve(du=5e-6, element={"systematic_capability": 1})), "systematic capability"),
        (
            function(certified=[{"name": "PLC", "pfd_avg": 0.02, "sil_limit": 2,
                                 "subsystem": "logic_solvers"}]),
            "certificate of PLC",
        ),
        (function(valve(du=1e-3, **WORN)), "no pair is enough"),
    ],
)  # fmt: skip
def test_nothing_is_offered_that_does_not_help(sif, words):
    result = advice(sif)
    assert result["options"] == [] and words in " ".join(result["obstacles"])


def test_a_function_that_meets_its_target_or_has_none():
    result = advice(function())
    assert (result["meets_target"], result["options"], result["obstacles"]) == (True, [], [])
    assert "target_sil" in str(refusal("sif/advice", {"sif": function(target_sil=None)}))


def test_a_devices_own_interval_and_one_below_the_partial_test():
    own = valve(du=3e-6, element={"name": "SOV", "proof_test_interval_h": 2 * YEAR})
    assert "Proof-test SOV of XV every 6 months" in said(advice(function(own)))
    stroked = valve(du=2e-5, element={"partial_test_coverage": 0.3}, partial_test_interval_h=2190)
    assert "Proof-test XV every month" in said(advice(function(stroked)))
