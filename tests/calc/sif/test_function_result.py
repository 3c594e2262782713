"""What a function's result says beside its verdict, against hand calculations."""

import pytest

from tests.support import call, codes, group, near, refusal

GOOD = {"type": "A", "sff": 0.95, "systematic_capability": 3}
SUBSYSTEMS = ("sensors", "logic_solvers", "final_elements")


def single(du=1e-6, element=None, **fields):
    """A 1oo1 with PFDavg = λT/2 = 5000·du and PFH = du."""
    return group("1oo1", du, 1e4, GOOD | (element or {}), mttr_h=0, **fields)


def pair(**fields):
    """A 1oo2 with PFDavg = (0.9λT)²/3 + 0.1λT/2 = 2.7e-5 + 5e-4."""
    return group("1oo2", 1e-6, 1e4, GOOD, mttr_h=0, beta=0.1, **fields)


def column(result, name):
    return [part[name] for part in result["groups"]]


def messages(result, code):
    return [warning["message"] for warning in result["warnings"] if warning["code"] == code]


def test_a_function_at_low_demand():
    part = {"pfd_avg": 1e-4, "sil_limit": 3}
    result = call("sif", {"sensors": [pair()], "final_elements": [single()], "certified": [part]})
    assert (result["pfd_avg"], result["rrf"]) == (near(5.627e-3), near(1 / 5.627e-3))
    assert (result["pfh"], result["demand_mode"], result["route"]) == (None, "low", "1H")
    assert column(result, "name") == ["sensors[0]", "final_elements[0]", "certified[0]"]
    assert column(result, "subsystem") == ["sensors", "final_elements", "certified"]
    assert column(result, "pfd_avg") == near([5.27e-4, 5e-3, 1e-4])
    assert column(result, "pfh") == [None] * 3
    assert column(result, "hft") == [1, 0, None]
    assert column(result, "common_cause_share") == [near(5 / 5.27), 0, None]


def test_a_function_at_high_demand():
    part = {"pfh": 1e-8, "sil_limit": 3}
    result = call("sif", {"demand_mode": "high", "sensors": [single()], "certified": [part]})
    assert (result["pfh"], result["demand_mode"]) == (near(1.01e-6), "high")
    assert column(result, "pfh") == near([1e-6, 1e-8])
    assert column(result, "pfd_avg") == [None] * 2


def test_a_group_that_cannot_fail_adds_nothing():
    result = call("sif", {"sensors": [single(0)], "final_elements": [single()]})
    assert result["pfd_avg"] == near(5e-3)
    assert column(result, "share") == [0, 1] and column(result, "common_cause_share") == [0, 0]


def test_spurious_trips_add_up():
    parts = [{"pfd_avg": 1e-4, "sil_limit": 3} | own for own in ({"spurious_trip_rate": 3e-6}, {})]
    result = call("sif", {"sensors": [single(element={"lambda_su": 2e-6})], "certified": parts})
    assert result["spurious_trip_rate"] == near(5e-6)
    assert result["mttf_spurious_years"] == near(200_000 / 8760)
    _, stated, unstated = (" ".join(texts) for texts in column(result, "assumptions"))
    assert "spurious_trip_rate" in unstated and "spurious_trip_rate" not in stated


def test_a_sum_of_probabilities_stops_at_1():
    parts = [
        {"pfd_avg": pfd, "sil_limit": 1, "subsystem": subsystem}
        for subsystem, pfd in (("sensors", 0.6), ("sensors", 0.6), ("final_elements", 0.3))
    ]
    result = call("sif", {"certified": parts})
    assert (result["pfd_avg"], result["rrf"], result["sil"]) == (1, 1, 0)
    assert [result["subsystems"][name]["pfd_avg"] for name in SUBSYSTEMS] == [1, 0, 0.3]


def test_a_groups_probability_stops_at_1():
    result = call("pfd", single(3e-4))  # λT/2 = 1.5
    parts = [result[f"pfd_{part}"] for part in ("independent", "common_cause", "systematic")]
    assert (result["pfd_avg"], parts) == (1, [1, 0, 0])


def test_an_inner_group_has_its_own_result_and_no_share():
    result = call("sif", {"final_elements": [single(groups=[pair(name="SOV")])]})
    (inner,) = result["groups"][0]["groups"]
    assert (inner["name"], inner["subsystem"], inner["share"]) == ("SOV", "final_elements", 0)
    assert inner["pfd_avg"] == near(5.27e-4, 0.01)  # The formula is of first order in λT = 0.01.
    assert (inner["hft"], result["groups"][0]["hft"]) == (1, 0)


@pytest.mark.parametrize(("inner", "hft"), [(single(), 0), (pair(), 1)])
def test_a_group_of_inner_groups_has_their_fault_tolerance(inner, hft):
    outer = {"architecture": "1oo1", "proof_test_interval_h": 1e4, "groups": [inner]}
    assert column(call("sif", {"sensors": [outer]}), "hft") == [hft]


@pytest.mark.parametrize(
    ("of_function", "of_groups", "method"),
    [
        ({}, ["simplified", "simplified"], "simplified"),
        ({}, ["simplified", "isa_tr84"], "iec_61508"),
        ({"method": "isa_tr84"}, ["simplified"], "isa_tr84"),
    ],
)
def test_the_method_that_a_function_reports(of_function, of_groups, method):
    result = call("sif", {"sensors": [single(method=name) for name in of_groups]} | of_function)
    assert (result["method"], column(result, "method")) == (method, of_groups)


def test_a_method_with_no_pfh_is_refused_unless_every_group_names_another():
    sif, own = {"demand_mode": "high", "method": "kosha_x77"}, single(method="iec_61508")
    assert call("sif", sif | {"sensors": [own]})["pfh"] == near(1e-6)
    assert list(refusal("sif", sif | {"sensors": [own, single()]})) == ["/method"]
    assert list(refusal("sif", sif | {"certified": [{"pfh": 1e-8, "sil_limit": 3}]})) == ["/method"]


@pytest.mark.parametrize("missing", SUBSYSTEMS)
def test_each_missing_subsystem_is_warned_of(missing):
    result = call("sif", {name: [single()] for name in SUBSYSTEMS if name != missing})
    (message,) = messages(result, "subsystem_missing")
    assert missing in message


def test_the_group_with_no_systematic_capability_is_named():
    groups = [single(name="PT-1"), single(name="PT-2", element={"systematic_capability": None})]
    (message,) = messages(call("sif", {"sensors": groups}), "systematic_capability_not_stated")
    assert "PT-2" in message and "PT-1" not in message


def test_a_route_needs_evidence_only_where_it_is_applied():
    alone = {"route": "2H", "certified": [{"pfd_avg": 1e-4, "sil_limit": 3}]}
    assert "route_needs_evidence" in codes(call("sif", alone))
    overruled = {"route": "2H", "sensors": [single(route="1H")]}
    assert "route_needs_evidence" not in codes(call("sif", overruled))


@pytest.mark.parametrize(
    ("sff", "route", "warned"),
    [(0.95, "1H", True), (0.89, "1H", False), (0.5, "1H", False), (0.95, "iec_61511", False)],
)
def test_a_stated_sff_is_doubted_only_where_it_earns_a_higher_band(sff, route, warned):
    device = {"name": "Radar", "lambda_su": 3e-6, "sff": sff}  # Its rates give 75 %.
    result = call("sif", {"route": route, "sensors": [single(element=device)]})
    doubted = ["Radar" in message for message in messages(result, "sff_above_rates")]
    assert doubted == ([True] if warned else [])


def test_a_device_with_only_safe_failures_has_an_sff_of_1():
    # Route 1H allows a single type B device SIL 3 from an SFF of 99 %.
    result = call("sif", {"sensors": [group(du=0, element={"lambda_su": 1e-6})]})
    assert result["sil_architecture"] == 3
