"""A default is warned of exactly where stating its alternative changes the verdict."""

import random
from copy import deepcopy

import pytest

from silcalc.calc.sif.engine.assumptions import CODES
from tests.support import YEAR, call, codes, group


def random_function(rng):
    def voted(voting, kind, **more):
        device = {"type": kind, "lambda_dd": 10 ** rng.uniform(-8, -5.5)}
        device |= {"lambda_su": 10 ** rng.uniform(-7, -5), "systematic_capability": 4}
        if rng.random() < 0.2:
            device["proof_test_interval_h"] = 2190
            more["test_duration_h"] = rng.choice([0.5, 4])
        beta = {} if voting == "1oo1" else {"beta": rng.choice([0.02, 0.1])}
        return group(voting, 10 ** rng.uniform(-7.5, -5.5), element=device, **beta, **more)

    sif = {
        "sensors": [voted(rng.choice(["1oo2", "2oo3", "3oo4", "4oo6", "2oo4"]), "A")],
        "final_elements": [voted(rng.choice(["1oo1", "1oo2", "2oo3"]), rng.choice("AAB"))],
        "demand_mode": rng.choice(["low", "low", "high"]),
        "route": rng.choice(["1H", "iec_61511"]),
    }
    if rng.random() < 0.15:
        sif["sensors"] = [
            group("1oo2", 1e-8, element={"type": "A"}, beta=0.05, groups=sif["sensors"])
        ]
    result = call("sif", sif)
    margin = rng.choice([0.9, 1.02, 1.2, 2, 10])
    if rng.random() < 0.3:
        sif["target_sil"] = result["sil"]
    elif result["pfh"]:
        sif["target_pfh"] = result["pfh"] * margin
    else:
        sif["target_rrf"] = result["rrf"] / margin
    if rng.random() < 0.3:
        limit = result["spurious_trip_rate"] * YEAR * rng.choice([0.9, 1.01, 3])
        sif["requirements"] = {"max_spurious_trips_per_year": limit}
    return sif


def stated(sif, wanted=CODES):
    """The function with the cautious alternatives to these defaults written out."""
    sif = deepcopy(sif)
    sensors = sif["sensors"][0].get("groups", sif["sensors"])[0]
    for voted in (sensors, sif["final_elements"][0]):
        (device,) = voted["elements"]
        if "device_tests_not_bypassed" in wanted and "test_duration_h" in voted:
            device["test_duration_h"] = voted["test_duration_h"]
        table = {"2oo3": "iec_61508", "3oo4": "iec_61508", "4oo6": "pds"}.get(voted["architecture"])
        if "beta_not_scaled" in wanted and table:
            voted["voting_table"] = table
        if "safe_failures_assumed_found" in wanted and not voted["architecture"].startswith("1"):
            voted["safe_failures_found_by"] = "proof_test"
    if "diagnostics_assumed_immediate" in wanted and device["type"] == "A":
        device["diagnostic_interval_h"] = 2190
    return sif


def standing(sif):
    """The SIL, whether the targets are met, and whether the limit on spurious trips holds."""
    result = call("sif", sif)
    holds = all(check["holds"] for check in result.get("checks", ()))
    return result["sil"], len(result["shortfalls"]) == (not holds), holds


def is_lost(sif, wanted=CODES):
    pairs = zip(standing(stated(sif, wanted)), standing(sif), strict=True)
    return any(cautious < as_given for cautious, as_given in pairs)


@pytest.mark.parametrize("seed", range(3))
def test_against_stating_the_alternatives(seed):
    rng = random.Random(seed)
    sifs = [random_function(rng) for _ in range(40)]
    found = [codes(item["result"]) & CODES for item in call("sif/batch", {"sifs": sifs})["items"]]
    assert 5 < sum(map(bool, found)) < 35
    for sif, warned in zip(sifs, found, strict=True):
        assert bool(warned) == is_lost(sif), sif
        for code in CODES if warned else ():
            if is_lost(sif, {code}):
                assert code in warned, sif
            if stated(sif, {code}) == sif:
                assert code not in warned, sif


def test_an_alternative_that_cannot_be_calculated_is_warned_of():
    daily = group(element={"proof_test_interval_h": 24}, test_duration_h=48, name="PS-1")
    warnings = call("sif", {"sensors": [daily]})["warnings"]
    (message,) = [one["message"] for one in warnings if one["code"] == "device_tests_not_bypassed"]
    assert message.startswith("PS-1: ")
    assert "could not be calculated" in message
