"""How a review adds up a function's groups and certified parts, and what it says of them."""

from math import exp

import pytest

from tests.calc.plant.history import found, function, proofs, record, request, review, valve
from tests.support import YEAR, call, codes, near

PATH = "plant/review"
PLC = {"name": "PLC", "pfd_avg": 1e-4, "sil_limit": 3}


def mean(du, hours):
    """The mean of 1 − exp(−λt) from a test."""
    return 1 - (1 - exp(-du * hours)) / (du * hours)


def assumes(result, words):
    return sum(words in text for text in result["assumptions"])


@pytest.mark.parametrize(("target", "verdict"), [(2, "met"), (None, "no_target")])
def test_only_a_function_with_a_target_is_met(target, verdict):
    result = review(function(target_sil=target), proofs(0), 1000)
    assert (result["verdict"], result["required_sil"]) == (verdict, target)


def test_groups_and_certified_parts_add_up():
    parts = [PLC, {"pfd_avg": 0, "sil_limit": 3}]
    sif = function(valve(), valve(du=2e-6, name="PT"), certified=parts)
    result = review(sif, proofs(0) + proofs(0, name="PT"), 1000)
    assert result["pfd_avg"] == near(mean(1e-6, 1000) + mean(2e-6, 1000) + 1e-4, 1e-6)
    assert result["pfd_now"] == near(2 - exp(-1e-3) - exp(-2e-3) + 1e-4, 1e-6)


def test_a_bypass_of_a_certified_part_defeats_the_function():
    records = [*proofs(0), record("bypass", 100, "PLC", until=150)]
    result = review(function(certified=[PLC]), records, 1000)
    assert result["pfd_avg"] == near(mean(1e-6, 1000) + 1e-4 + 50 / 1000, 1e-6)
    assert result["verdict"] == "missed"


def test_a_bypass_of_one_channel_does_not_hide_a_bypass_of_the_function():
    whole = record("bypass", 100, None, until=150, sif="SIF")
    records = [*proofs(0), record("bypass", 100, until=150, channel=1), whole]
    result = review(function(valve("1oo2", beta=0.1)), records, 1000)
    assert result["pfd_avg"] == near(50 / 1000, 0.01)  # The failures add about 5e-5.


@pytest.mark.parametrize(("until", "now"), [(None, 1), (1000, 1 - exp(-1e-3))])
def test_a_function_is_defeated_now_while_its_bypass_is_on(until, now):
    records = [*proofs(0), record("bypass", 900, None, until=until, sif="SIF")]
    assert review(function(), records, 1000)["pfd_now"] == near(now, 1e-6)


def test_no_probability_passes_1():
    # Ten years after its test each valve has λt = 8.76, and so a mean near 0.89.
    sif = function(valve(du=1e-4), valve(du=1e-4, name="PT"))
    result = review(sif, proofs(0) + proofs(0, name="PT"), 10 * YEAR)
    assert [result[name] for name in ("pfd_avg", "pfd_now", "stretched_pfd_avg")] == [1, 1, 1]


def test_a_design_that_misses_has_its_shortfall_once():
    (shortfall,) = review(function(valve(du=5e-6)), proofs(0), YEAR)["shortfalls"]  # 2.2e-2
    assert "designed" in shortfall


def test_at_high_demand_a_bypass_is_a_finding_and_demands_are_not():
    demands = [record("demand", hours, None, sif="SIF") for hours in (1, 2, 3)]
    records = [*proofs(0), *demands, record("bypass", 100, until=102)]
    result = review(function(valve(du=1e-7), demand_mode="high"), records, YEAR)
    assert "bypass_not_in_pfh" in found(result) and "high_demand" not in found(result)
    assert result["stretched_pfd_avg"] is None


def test_each_bypassed_device_is_named():
    devices = [{"name": name, "lambda_du": 1e-7} for name in ("Pilot", "Actuator")]
    records = [*proofs(0), record("bypass", 10, "Pilot"), record("bypass", 20, "Actuator")]
    findings = str(review(function(valve(elements=devices)), records, 1000)["findings"])
    assert "Pilot" in findings and "Actuator" in findings


def test_a_group_with_no_name_takes_records_by_its_place():
    records = proofs(0, name="final_elements[0]", sif="SIF")
    assert review(function(valve(name=None)), records, 1000)["verdict"] == "met"


def test_a_group_with_no_record_has_no_due_date():
    (standing,) = review(function(), [], 1000)["groups"]
    assert (standing["last_test"], standing["due"], standing["bypassed_h"]) == (None, None, 0)


@pytest.mark.parametrize("of_outer", [[], proofs(0, name="Valves")], ids=["no record", "a record"])
def test_a_group_with_no_devices_of_its_own_is_never_due(of_outer):
    outer = {"name": "Valves", "architecture": "1oo1", "proof_test_interval_h": YEAR}
    result = review(function(outer | {"groups": [valve()]}), proofs(0) + of_outer, 1000)
    assert (result["verdict"], result["groups"][0]["due"]) == ("met", None)


@pytest.mark.parametrize(
    ("coverage", "kind", "count"),
    [(0.9, "proof_test", 1), (0.9, "renewal", 0), (1, "proof_test", 0)],
)
def test_an_unknown_age_is_an_assumption_where_a_test_is_imperfect(coverage, kind, count):
    devices = [{"lambda_du": 1e-7, "proof_test_coverage": share} for share in (coverage, 1)]
    sif = function(valve(elements=devices, mission_time_h=10 * YEAR), valve(name="PT"))
    result = review(sif, [record(kind, 0), *proofs(0, name="PT")], 1000)
    assert assumes(result, "no renewal on record") == count


@pytest.mark.parametrize(
    ("fields", "channel", "mode", "count"),
    [
        ({}, {}, "low", 0),
        ({}, {"channel": 1}, "low", 1),
        ({}, {"channel": 1}, "high", 0),
        ({"channels": [{}, {"test_offset_h": 4380}]}, {"channel": 1}, "low", 1),
    ],
)
def test_channels_tested_apart_are_assumed_once_to_be_checked(fields, channel, mode, count):
    sif = function(valve("1oo2", beta=0.1, **fields), valve(name="PT"), demand_mode=mode)
    result = review(sif, proofs(0) + proofs(0, name="PT") + proofs(500, **channel), 1000)
    assert assumes(result, "channels are checked") == count


def test_the_wrong_records_of_every_group_are_named():
    records = [record("bypass", 100, name, until=50) for name in ("XV", "PT")]
    (item,) = call(PATH, request([function(valve(), valve(name="PT"))], records, 1000))["items"]
    pointers = [fault["pointer"] for fault in item["problem"]["errors"]]
    assert pointers == ["/records/0/until", "/records/1/until"]


def test_the_records_of_a_refused_function_are_not_called_unused():
    records = [*proofs(0), record("demand", 10, None, sif="SIF")]
    result = call(PATH, request([function(valve(du=-1))], records, 1000))
    assert "functions_refused" in codes(result) and "record_not_used" not in codes(result)
