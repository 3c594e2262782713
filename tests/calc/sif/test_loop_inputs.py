"""What a real loop is refused for or warned of, and which method and route each group takes."""

import pytest

from silcalc.api.examples import X77_SIF
from silcalc.api.replies import Asked, answer_if_light
from silcalc.api.settings import Settings
from silcalc.calc.sif.model import Element, Group
from silcalc.calc.sif.pfd import GroupRequest, calculate_pfd
from tests.support import call, codes, encoded, group, near, printed, refusal

PAIR = group("1oo2", beta=0.1)
SHARED = {"lambda_du": 1e-6, "shared": "S"}
NO_DEVICES = {name: value for name, value in PAIR.items() if name != "elements"}
BEYOND_FORMULAS = {
    "/groups": {"groups": [PAIR]},
    "/channels": {"channels": [{}, {}]},
    "/test_error_probability": {"test_error_probability": 0.01},
    "/on_detected_failure": {"on_detected_failure": "degrade"},
    "/elements/0/shared": {"elements": [SHARED]},
}


def deep(levels, voting="1oo1"):
    return group(voting, beta=0.1) | ({"groups": [deep(levels - 1, voting)]} if levels else {})


def in_channels(*devices):
    return NO_DEVICES | {"channels": [{"elements": [device]} for device in devices]}


@pytest.mark.parametrize("pointer", BEYOND_FORMULAS)
def test_a_group_takes_the_time_dependent_method_unless_another_is_named(pointer):
    body = PAIR | BEYOND_FORMULAS[pointer]
    assert call("pfd", body)["method"] == "time_dependent"
    sif = {"sensors": [body], "final_elements": [PAIR]}
    assert [g["method"] for g in call("sif", sif)["groups"]] == ["time_dependent", "iec_61508"]
    assert "time_dependent" in refusal("pfd", body | {"method": "iec_61508"})[pointer]
    assert f"/sensors/0{pointer}" in refusal("sif", sif | {"method": "kosha_x77"})
    for path, request in (("pfd", body), ("sif", sif)):
        assert answer_if_light(Asked(path, encoded(request)), Settings()) is None


def test_a_group_has_its_own_method_and_route():
    logic = group("1oo2D", beta=0.1, method="iec_61508", route="iec_61511")
    result = call("sif", {"method": "time_dependent", "sensors": [PAIR], "logic_solvers": [logic]})
    used = [(g["method"], g["route"], g["sil_architecture"]) for g in result["groups"]]
    assert used == [("time_dependent", "1H", 1), ("iec_61508", "iec_61511", 3)]
    assert "route_needs_evidence" in codes(result)


def test_subsystem_totals_of_x77():
    totals = call("sif", X77_SIF)["subsystems"]
    figures = [one["pfd_avg"] for one in totals.values()]
    assert figures == [printed("2.3e-4"), printed("4.8e-6"), printed("1.3e-2"), 0]
    assert sum(one["share"] for one in totals.values()) == near(1)
    part = {"pfh": 1e-8, "sil_limit": 3, "subsystem": "support"}
    result = call("sif", {"demand_mode": "high", "certified": [part]})
    assert result["subsystems"]["support"] == {"pfd_avg": None, "pfh": 1e-8, "share": 1}


@pytest.mark.parametrize(
    ("target", "sil_limit", "met", "required"),
    [(6e-7, 2, True, 2), (5.9e-7, 2, False, 2), (9e-7, 1, False, 2), (1e-10, 4, False, 4)],
)
def test_a_pfh_target(target, sil_limit, met, required):
    sif = {"certified": [{"pfh": 6e-7, "sil_limit": sil_limit}], "target_pfh": target}
    result = call("sif", sif | {"demand_mode": "high"})
    assert (result["meets_target"], result["required_sil"]) == (met, required)
    assert "/target_pfh" in refusal("sif", sif)


def test_small_shortfalls_of_the_pfh_formula_are_judged_together():
    one = group("1oo2", 3e-7, element={"lambda_dd": 6e-7}, beta=0.1)
    alone = call("pfh", one)
    fuller = call("pfh", one | {"method": "time_dependent"})["pfh"]
    assert "pfh_formula_low" not in codes(alone) and fuller > 1.02 * alone["pfh"]
    sif = {"demand_mode": "high", "sensors": [one] * 2}
    assert "pfh_formula_low" not in codes(call("sif", sif))
    assert "pfh_formula_low" in codes(call("sif", sif | {"target_pfh": 2.02 * alone["pfh"]}))
    rest = {"pfh": 1e-7 - 2.02 * alone["pfh"], "sil_limit": 3}
    assert "pfh_formula_low" in codes(call("sif", sif | {"certified": [rest]}))


def test_the_formulas_by_hand():
    body = group(du=1e-6, interval=1e4, element={"lambda_dd": 1e-5}, mttr_h=10, mrt_h=0)
    own = {"elements": [*body["elements"], {"lambda_du": 2e-6, "proof_test_interval_h": 1e3}]}
    assert call("pfd", body | own)["pfd_avg"] == near(5e-3 + 1e-3 + 1e-4)
    assert call("pfd", body | own | {"method": "simplified"})["pfd_avg"] == near(6e-3)
    assert call("pfd", body | {"on_detected_failure": "trip"})["pfd_avg"] == near(5e-3)
    assert call("pfd", body | own | {"test_duration_h": 20})["pfd_avg"] == near(6.1e-3 + 2e-3)


@pytest.mark.parametrize("path", ["pfd", "pfh"])
def test_a_formula_far_outside_its_range_is_capped(path):
    rates = {"lambda_dd": 0.5, "lambda_su": 0.5}
    for voting in ("1oo64", "32oo64", "64oo64"):
        result = call(path, group(voting, 0.5, 1e7, rates, beta=0.1, mttr_h=1e7), "explain=true")
        assert result.get("pfd_avg", result.get("pfh")) == 1 and result["spurious_trip_rate"] > 0


def test_a_key_that_only_one_device_has_costs_no_common_cause():
    keyed = call("pfd", in_channels(SHARED, SHARED | {"shared": "T"}))
    assert keyed["pfd_avg"] == call("pfd", PAIR | {"method": "time_dependent"})["pfd_avg"]
    assert "input_not_used" in codes(keyed)


@pytest.mark.parametrize(
    ("body", "pointer"),
    [
        (NO_DEVICES, "/elements"),
        (NO_DEVICES | {"channels": [{"groups": [PAIR]}, {}]}, "/channels/1/elements"),
        (PAIR | {"groups": [group("1oo2")]}, "/groups/0/beta"),
        (PAIR | {"groups": [group("3oo2")]}, "/groups/0/architecture"),
        (PAIR | {"groups": [group("1oo2D", beta=0.1)]}, "/groups/0/architecture"),
        (PAIR | {"groups": [group(method="iec_61508")]}, "/groups/0/method"),
        (PAIR | {"groups": [group(lambda_systematic=1e-7)]}, "/groups/0/lambda_systematic"),
        (PAIR | {"groups": [group(element={"proof_test_coverage": 0.9}, mission_time_h=1e5)]},
         "/mission_time_h"),
        (PAIR | {"groups": [group(interval=1000 * 2**0.5)]}, "/mission_time_h"),
        (in_channels(SHARED, SHARED | {"lambda_du": 2e-6}), "/channels/1/elements/0/lambda_du"),
        (in_channels(SHARED, SHARED | {"type": "A"}), "/channels/1/elements/0/type"),
        (PAIR | {"test_duration_h": 8760}, "/test_duration_h"),
        (PAIR | {"on_detected_failure": "repair", "trip_on_detected_failure": True},
         "/on_detected_failure"),
        (PAIR | {"on_detected_failure": "trip", "trip_on_detected_failure": False},
         "/on_detected_failure"),
        (group(element={"proof_test_interval_h": 730, "partial_test_coverage": 0.5},
               partial_test_interval_h=2190), "/elements/0/proof_test_interval_h"),
    ],
)  # fmt: skip
def test_contradictions(body, pointer):
    assert list(refusal("pfd", body)) == [pointer]
    assert list(refusal("sif/curve", {"sif": {"support": [body]}})) == [f"/sif/support/0{pointer}"]


def test_limits():
    assert call("pfd", deep(4))["pfd_avg"] > 0
    assert list(refusal("pfd", deep(5), 413)) == ["/groups/0" * 4 + "/groups"]
    assert "deep" in refusal("pfd", deep(300), 413).popitem()[1]
    assert "1,024" in refusal("pfd", deep(4, "1oo64"), 413)["/groups"]
    assert "up to 64" in refusal("pfd", group("1oo65"), 400)["/architecture"]
    hourly = PAIR | {"mission_time_h": 175_200, "groups": [group(interval=1)]}
    assert list(refusal("pfd", hourly, 413)) == ["/groups/0/proof_test_interval_h"]
    wide = {"method": "time_dependent", "sensors": [group("32oo64", beta=0.1, mission_time_h=1e5)]}
    assert "/samples" in refusal("sif/uncertainty", {"sif": wide}, 413)
    keys = [SHARED | {"shared": key} for key in "ABCDEFGHI"]
    assert call("pfd", PAIR | {"elements": keys[:8]})["pfd_avg"] > 0
    assert "/elements/8/shared" in refusal("pfd", PAIR | {"elements": keys}, 413)
    staggered = [{"test_offset_h": 100 + 130 * place} for place in range(64)]
    costly = group("32oo64", beta=0.1, channels=staggered, mission_time_h=1e6, groups=[PAIR])
    assert "too large to calculate" in refusal("pfh", costly, 413)[""]


def test_the_interval_is_still_required():
    assert "/proof_test_interval_h" in refusal("pfd", {"architecture": "1oo1"}, 400)


def test_the_released_order_of_fields_holds():
    assert GroupRequest.__struct_fields__[13:15] == ("channels", "method")
    assert Group("1oo1", [Element(1e-6)], 1e4).proof_test_interval_h == 1e4
    assert calculate_pfd(GroupRequest("1oo1", [Element(1e-6)], 1e4, mttr_h=0)).pfd_avg == near(5e-3)


def named(*names):
    return in_channels(*({"lambda_du": 1e-6, "name": name} for name in names))


@pytest.mark.parametrize(
    ("body", "code"),
    [
        (named("SOV-1", "sov 1"), "same_device_twice"),
        (named("10-PT-101A", "10-PT-101A"), "same_device_twice"),
        (PAIR | {"channels": [{"groups": [group(element={"name": "FY7"})]}] * 2},
         "same_device_twice"),
        (PAIR | {"channels": [{"groups": [PAIR | {"name": "PT-1"}]}] * 2}, "same_device_twice"),
        (group(element={"proof_test_interval_h": 3}), "implausible_interval"),
        (PAIR | {"groups": [group(interval=12)]}, "implausible_interval"),
        (PAIR | {"channels": [{}, {"test_offset_h": 6}]}, "implausible_interval"),
        (PAIR | {"mttr_h": 720, "groups": [PAIR]}, "input_not_used"),
        (group(interval=1e5), "beyond_useful_life"),
        (PAIR | {"mission_time_h": 1e5, "groups": [group(mission_time_h=2e5)]}, "input_not_used"),
        (PAIR | {"on_detected_failure": "trip", "groups": [group(element={"lambda_dd": 1e-6})]},
         "input_not_used"),
    ],
)  # fmt: skip
def test_warnings(body, code):
    assert code in codes(call("pfd", body))


@pytest.mark.parametrize(
    "body",
    [
        named("Solenoid", "Solenoid"),
        named("Rosemount 3051", "Rosemount 3051"),
        named("SOV-1", "SOV-2"),
        in_channels(SHARED | {"name": "SOV-1"}, SHARED | {"name": "SOV-1"}),
        group("1oo2", element={"name": "PT-1"}, beta=0.1, channels=[{}, {"test_offset_h": 4380}]),
        PAIR | {"groups": [PAIR], "test_duration_h": 4, "test_error_probability": 1e-3},
    ],
)
def test_good_loops_draw_no_warning(body):
    assert call("pfd", body)["warnings"] == []


def test_staggering_states_what_it_assumes():
    def said(offset):
        body = PAIR | {"channels": [{}, {"test_offset_h": offset}]}
        return any("channels are checked" in text for text in call("pfd", body)["assumptions"])

    assert said(4380) and not said(0)
