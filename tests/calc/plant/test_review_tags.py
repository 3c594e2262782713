"""A record reaches every function that holds its device, and no other."""

import random

import numpy as np
import pytest

from tests.calc.plant.history import (
    GOOD,
    found,
    function,
    of_tag,
    proofs,
    record,
    request,
    review,
    tagged,
    valve,
)
from tests.support import YEAR, call, codes, near


def plant(groups, records, span=YEAR):
    sifs = [function(group, name=f"F{n}") for n, group in enumerate(groups, 1)]
    return call("plant/review", request(sifs, records, span))


def verdicts(result):
    return [item["result"]["verdict"] if "result" in item else None for item in result["items"]]


def with_solenoid(valve_tag="XV-1", solenoid_tag="XY-1", **fields):
    solenoid = {"tags": [solenoid_tag]} if solenoid_tag else {}
    elements = [{"lambda_du": 5e-7, **GOOD} | own for own in ({"tags": [valve_tag]}, solenoid)]
    return valve(elements=elements, **fields)


@pytest.mark.parametrize(
    "names",
    [
        {"tag": "xv_1"},
        {"group": "XV 1"},
        {"group": "Pair", "channel": 1},
        {"group": "Pair"},
        {"tag": "Pair", "channel": 1},
        {"group": "Single", "sif": "F2"},
        {"group": "Pair", "tag": "XV-1"},
    ],
    ids=str,
)
def test_however_a_record_names_a_device(names):
    groups = [tagged("XV-1", "XV-2", name="Pair"), tagged("XV-1", name="Single")]
    groups.append(valve(name="XV-1"))
    tested = plant(groups, [record("proof_test", 0, None, **names)])
    assert verdicts(tested)[1:] == ["met", "met"] and not tested["summary"]["records_not_used"]
    bypass = record("bypass", 100, None, 976, **names)
    for item in plant(groups, [*proofs(0, name="Pair"), bypass])["items"][1:]:
        assert item["result"]["pfd_avg"] == near(0.1 + 0.00437, 0.002)
        assert item["result"]["groups"][0]["bypassed_h"] == 876


def test_a_bypass_of_the_other_channel_leaves_the_shared_valve_alone():
    groups = [tagged("XV-1", "XV-2", name="Pair"), tagged("XV-1", name="Single")]
    records = [*proofs(0, name="Pair"), record("bypass", 0, "Pair", channel=2)]
    pair, single = (item["result"] for item in plant(groups, records)["items"])
    assert single["findings"] == [] and pair["pfd_avg"] == near(single["pfd_avg"])


def test_a_bypass_of_a_channel_leaves_a_device_that_serves_the_other():
    group = tagged("XV-1", "XV-2")
    group["elements"].append({"lambda_du": 1e-7, "tags": ["XY-1", "XY-1"], **GOOD})
    assert (
        review(function(group), [*proofs(0), record("bypass", 0, channel=1)], 100)["pfd_avg"] < 1e-4
    )
    assert review(function(group), [*proofs(0), of_tag("bypass", 0, "XY-1")], 100)[
        "pfd_avg"
    ] == near(1)


def test_a_name_for_two_things_earns_no_credit_and_hides_no_bypass():
    groups = [tagged("XV-1", name="Valve"), tagged("XV-2", name="Valve", du=2e-6)]
    result = plant(groups, proofs(0, name="Valve"))
    assert verdicts(result) == ["unsure"] * 2 and result["summary"]["records_not_used"] == 1
    assert codes(result) == {"record_ambiguous"}
    tests = [of_tag("proof_test", 0, tag) for tag in ("XV-1", "XV-2")]
    assert verdicts(plant(groups, [*tests, record("bypass", 0, "Valve")])) == ["missed"] * 2
    assert verdicts(plant(groups, [*tests, record("bypass", 0, "Valve", sif="F2")]))[0] == "met"


def test_a_test_of_a_function_that_is_not_reviewed_is_not_credited():
    assert verdicts(plant([tagged("XV-1", name="Valve")], proofs(0, name="Valve", sif="F9"))) == [
        "unsure"
    ]


def test_a_function_alone_means_all_its_groups():
    sifs = [
        function(tagged("XV-1"), valve(name=None)),
        function(tagged("XV-1", name="B"), name="B"),
    ]
    result = call("plant/review", request(sifs, proofs(0, name=None, sif="SIF"), YEAR))
    assert verdicts(result) == ["met", "met"]


def test_a_channel_is_tested_once_all_its_tagged_devices_are():
    sif, of_valve = function(with_solenoid()), of_tag("proof_test", 0, "XV-1")
    assert review(sif, [of_valve], 100)["verdict"] == "unsure"
    old = review(sif, [of_valve, of_tag("proof_test", -5 * YEAR, "XY-1", id="WO-3")], 100)
    assert old["verdict"] == "missed" and old["findings"][0]["records"] == ["WO-3"]
    assert review(sif, [of_valve, of_tag("proof_test", -48, "XY-1")], 100)["verdict"] == "met"
    untagged = review(function(with_solenoid(solenoid_tag=None)), [of_valve], 100)
    assert untagged["verdict"] == "met" and "no tag" in str(untagged["assumptions"])


def test_a_test_of_a_group_is_none_of_a_device_that_waits_longer():
    group = with_solenoid()
    group["elements"][1]["proof_test_interval_h"] = 2 * YEAR
    assert verdicts(plant([group, tagged("XY-1", name="B", du=5e-7)], proofs(0)))[1] == "unsure"


def test_a_tag_of_a_certified_part():
    sif = function(certified=[{"pfd_avg": 1e-4, "sil_limit": 3, "tags": ["PLC-1"]}])
    assert review(sif, [*proofs(0), of_tag("bypass", 0, "PLC-1", 50)], 100)["pfd_avg"] > 0.5
    failed = review(sif, [*proofs(0), of_tag("failure", 5, "PLC-1")], 100)
    assert (failed["verdict"], found(failed)) == ("unsure", ["certified_part_failed"])


def test_bypasses_of_tags_in_two_groups_count_once():
    sif = function(tagged("XV-1", du=0), tagged("PT-1", "PT-2", name="PT", du=0))
    records = [of_tag("bypass", 10, tag, 30) for tag in ("XV-1", "PT-1", "PT-2")]
    assert review(sif, records, 1000)["pfd_avg"] == near(0.02)


def test_a_bypass_in_a_refused_function_reaches_its_devices_elsewhere():
    wrong = tagged("XV-1", "XV-2", name="Pair", beta=None)
    records = [*proofs(0), record("bypass", 0, "Pair")]
    assert verdicts(plant([wrong, tagged("XV-1")], records)) == [None, "missed"]


@pytest.mark.parametrize("date", ["03/04/2020", "", "2020-13-01", "soon"])
def test_an_unreadable_date_costs_the_functions_that_hold_the_device(date):
    groups = [tagged("XV-1", "XV-2", name="Pair"), tagged("XV-1", name="A"), tagged("XV-3")]
    result = plant(groups, [*proofs(0), of_tag("bypass", 0, "XV-1", id="B-7") | {"at": date}])
    assert verdicts(result) == [None, None, "met"] and "B-7" in str(result["items"][0])


def test_a_bypass_of_a_part_that_its_function_lacks():
    result = plant([valve()], [*proofs(0), record("bypass", 5, "XW", sif="F1")])
    assert verdicts(result) == ["unsure"] and found(result["items"][0]["result"]) == [
        "record_not_placed"
    ]


@pytest.mark.parametrize(
    ("du", "bypass_h", "verdict"), [(5e-6, 0, "unsure"), (2e-6, 0, "met"), (2e-6, 24, "unsure")]
)
def test_a_tag_with_worse_data_elsewhere(du, bypass_h, verdict):
    """At 2e-6 the design gives 8.8e-3, and a day's bypass adds 2.7e-3."""
    other = function(tagged("XV-1", name="Other", du=du), name="Other", target_sil=None)
    records = proofs(0) + [record("bypass", 10, until=10 + bypass_h)] * (bypass_h > 0)
    result = call("plant/review", request([function(tagged("XV-1")), other], records, YEAR))
    assert verdicts(result)[0] == verdict and "tag_differs" in codes(result)


@pytest.mark.parametrize("seed", range(4))
def test_each_device_on_its_own_dates(seed):
    """A 1oo2 of valves, each behind a 2oo2 of solenoids, against the product of probabilities."""
    rng, span = random.Random(seed), 20_000
    channels = [["XV-1", "ZA-1", "XY-1A", "XY-1B"], ["XV-2", "ZA-2", "XY-2A", "XY-2B"]]
    solenoids = valve("2oo2", 3e-6, {"tags": channels[0][2:] + channels[1][2:]}, name="XY")
    elements = [
        {"lambda_du": du, "tags": [own[place] for own in channels]}
        for place, du in enumerate((1e-5, 2e-5))
    ]
    group = valve("1oo2", elements=elements, groups=[solenoids], beta=0)
    times, records, pfd = np.arange(0.5, span), [], 1.0
    for tags in channels:
        works = 1.0
        for tag, du in zip(tags, (1e-5, 2e-5, 3e-6, 3e-6), strict=True):
            dates = np.array([-rng.randrange(5000), *sorted(rng.sample(range(1, span), 3))])
            start, kind = rng.randrange(span), rng.choice(["bypass", "failure"])
            records += [of_tag("proof_test", int(date), tag) for date in dates]
            records.append(of_tag(kind, start, tag, start + 500))
            works = works * np.exp(-du * (times - dates[dates.searchsorted(times) - 1]))
            works = works * ((times < start) | (times > start + 500))
        pfd = pfd * (1 - works)
    assert review(function(group), records, span)["pfd_avg"] == near(pfd.mean(), 1e-6)
