import pytest

from silcalc.api.examples import X77_SIF
from silcalc.calc.plant.advice import search
from tests.calc.plant.history import GOOD, function, valve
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
        (function(valve(du=1e-3, **WORN)), "No single change or pair of changes is enough"),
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


@pytest.mark.parametrize(
    "fields",
    [
        {},
        {"element": {"tags": ["XV-1", "XV-2"]}},
        {"channels": [{}, {"elements": [{"lambda_du": 1e-6, "tags": ["XV-2"], **GOOD}]}],
         "element": {"tags": ["XV-1"]}},
    ],
    ids=["identical", "tagged", "diverse"],
)  # fmt: skip
def test_valves_that_must_both_close_each_get_a_further_channel(fields):
    """Each becomes a 1oo2: 2·(β·λT/2 + ((1 − β)·λT)²/3)."""
    sif = function(valve("2oo2", **fields), target_sil=3, route="iec_61511")
    if "channels" not in fields:
        sif["method"] = "iec_61508"
    first, *others = call("sif/advice", {"sif": sif})["options"]
    assert first["pfd_avg"] == near(2 * (0.1 * 4.38e-3 + (0.9 * 8.76e-3) ** 2 / 3), 0.01)
    for option in (first, *others):
        assert option["sif"]["final_elements"][0]["architecture"] == "2oo2"


def test_a_further_channel_inside_keeps_inner_groups():
    solenoids = valve("1oo2", 1e-7, {"tags": ["Y-1", "Y-2", "Y-3", "Y-4"]}, name="Y", beta=0.1)
    valves = valve("2oo2", 5e-7, {"tags": ["XV-1", "XV-2"]}, groups=[solenoids])
    sif = function(valves, target_sil=3, route="iec_61511")
    (inner,) = call("sif/advice", {"sif": sif})["options"][0]["sif"]["final_elements"][0]["groups"]
    assert inner["elements"][0]["tags"][::2] == ["XV-1", "XV-2"]
    assert [tag[:3] for tag in inner["groups"][0]["elements"][0]["tags"]] == [
        f"Y-{n}" for n in (1, 2, 1, 2, 3, 4, 3, 4)
    ]


def test_a_pair_of_changes_reaches_the_devices_that_move_inside():
    sif = function(valve("2oo2", 1e-4), target_rrf=120)
    options = call("sif/advice", {"sif": sif})["options"]
    paired = [one["sif"]["final_elements"][0] for one in options if "1oo" in one["description"]]
    assert paired
    for group in paired:
        assert group["groups"][0]["proof_test_interval_h"] == group["proof_test_interval_h"]


@pytest.mark.parametrize("target", [2, 3, 4])
@pytest.mark.parametrize("name", ["common cause", "worn", "nested"])
def test_giving_up_on_the_largest_contributor_loses_no_option(name, target, monkeypatch):
    sif = MISSING[name] | {"method": "time_dependent", "target_sil": target}
    quick = advice(sif)["options"]
    monkeypatch.setattr(search, "_in_vain_on_the_largest", lambda *_: [])
    assert quick == advice(sif)["options"]


def test_a_further_channel_is_staggered_where_a_bypass_uses_up_the_target():
    """8 h a year is 9.1e-4 of the 1e-3 that SIL 3 allows, while the channels are out together."""
    result = advice(function(valve(du=3.9e-7, test_duration_h=8), target_sil=3))
    assert "1oo2" in said(result) and "Stagger" in said(result)
