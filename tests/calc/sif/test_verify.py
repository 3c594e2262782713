import pytest

from tests.support import call, codes, group, near, refusal

GOOD = {"type": "A", "sff": 0.95, "systematic_capability": 3}


def loop(valve_du=1e-6, valve=GOOD, **fields):
    """PFDavg 5e-5 + 5e-6 + 5000·valve_du."""
    return {
        "sensors": [group(du=1e-8, interval=1e4, element=GOOD, mttr_h=0)],
        "logic_solvers": [group(du=1e-9, interval=1e4, element=GOOD, mttr_h=0)],
        "final_elements": [group(du=valve_du, interval=1e4, element=valve, mttr_h=0, name="XV")],
        **fields,
    }


@pytest.mark.parametrize(
    ("sif", "sil", "limit", "also"),
    [
        (loop(), 2, "probability", []),
        (loop(valve=GOOD | {"sff": 0.5}), 1, "architecture", []),
        (loop(valve=GOOD | {"systematic_capability": 1}), 1, "systematic", []),
        (loop(valve=GOOD | {"systematic_capability": 0}), 0, "systematic", []),
        (loop(1e-7), 3, "probability", ["architecture", "systematic"]),
    ],
)
def test_the_lowest_limit_sets_the_sil(sif, sil, limit, also):
    result = call("sif", sif)
    assert (result["sil"], result["limited_by"], result["also_limited_by"]) == (sil, limit, also)
    assert (result["meets_target"], result["warnings"]) == (None, [])


def test_shares():
    result = call("sif", loop())
    assert result["dominant_group"] == "XV"
    assert [g["name"] for g in result["groups"]] == ["sensors[0]", "logic_solvers[0]", "XV"]
    assert [g["share"] for g in result["groups"]] == near([50 / 5055, 5 / 5055, 5000 / 5055])


@pytest.mark.parametrize(
    ("sif", "shortfall"),
    [
        (loop(target_sil=2), None),
        (loop(target_rrf=197), None),
        (loop(target_sil=3), "probability"),
        (loop(target_sil=2, target_rrf=198), "RRF"),
        (loop(valve=GOOD | {"sff": 0.5}, target_sil=2), "architecture of XV"),
        (loop(valve=GOOD | {"sff": 0.5}, target_rrf=150), "architecture of XV"),
        (loop(valve=GOOD | {"systematic_capability": 1}, target_sil=2), "capability of XV"),
        (loop(target_rrf=1e6), "beyond SIL 4"),
    ],
)
def test_targets(sif, shortfall):
    result = call("sif", sif)
    assert result["meets_target"] is (shortfall is None)
    assert shortfall in result["shortfalls"][0] if shortfall else not result["shortfalls"]


def test_a_certified_part_adds_its_figure_and_its_limit():
    part = {"name": "PLC", "pfd_avg": 1e-4, "sil_limit": 1, "subsystem": "logic_solvers"}
    result = call("sif", loop(logic_solvers=[], certified=[part]))
    assert (result["pfd_avg"], result["sil"], result["warnings"]) == (near(5.15e-3), 1, [])
    assert "/certified/0/pfd_avg" in refusal("sif", {"certified": [{"pfh": 1e-9, "sil_limit": 3}]})


def test_what_is_left_out_is_warned_of():
    result = call("sif", {"sensors": [group()]})
    assert codes(result) == {"subsystem_missing", "systematic_capability_not_stated"}
    assert (result["sil_systematic"], result["sil_architecture"]) == (None, 0)


def test_an_empty_function_has_no_sil():
    assert "empty" in refusal("sif", {"name": "nothing"})[""]


def test_a_fault_is_pointed_at_within_its_group():
    assert list(refusal("sif", loop(support=[group(), group("1oo2")]))) == ["/support/1/beta"]
