"""No saving hides an outage, and no doubtful record counts in the plant's favour."""

import json

import pytest

from silcalc.calc.working import Working
from silcalc.formats.records.reading import RecordsFile, read_files
from tests.calc.plant.history import (
    GOOD,
    at,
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
from tests.calc.plant.test_review_rules import FIVE_YEARS, dated, on
from tests.calc.plant.test_review_tags import plant, verdicts, with_solenoid
from tests.support import YEAR, codes, near, refusal

PATH = "plant/review"
MONTHLY = range(0, 3 * YEAR, 730)


@pytest.mark.parametrize("kind", ["bypass", "failure"])
def test_an_early_test_cancels_no_outage(kind):
    outage = record(kind, 1000, until=1116, id="WO-9")
    result = review(function(valve(**FIVE_YEARS)), [*proofs(-4 * YEAR, 24), outage], YEAR)
    assert result["judged_pfd_avg"] == near(8.76e-3 + 116 / YEAR)
    assert (result["verdict"], found(result)[-1]) == ("missed", "out_of_service")
    assert result["findings"][-1]["records"] == ["WO-9"]


def test_early_tests_cancel_no_bypass_of_a_channel():
    """With one channel of a 1oo2 out, the other's λ·730/2 takes the place of (λ·730)²/3."""
    records = [*proofs(*MONTHLY), record("bypass", 0, until=YEAR, channel=1)]
    result = review(function(valve("1oo2", beta=0)), records, YEAR)
    added = 7.3e-4 / 2 - 7.3e-4**2 / 3
    assert result["judged_pfd_avg"] - result["design_pfd_avg"] == near(added, 1e-3)


def test_the_record_of_a_planned_bypass_adds_nothing():
    records = [*proofs(0, YEAR), record("bypass", YEAR - 24, until=YEAR)]
    result = review(function(valve(test_duration_h=24)), records, YEAR + 100)
    assert result["judged_pfd_avg"] == result["design_pfd_avg"]


@pytest.mark.parametrize("in_one_group", [False, True])
def test_early_tests_of_one_device_hide_no_lateness_of_another(in_one_group):
    """Cycles of 2 and 1 years have a mean wait of 5/6 year, against 1/2."""
    groups = [tagged("XV-1", du=5e-7), tagged("XY-1", name="XY", du=5e-7)]
    sif = function(with_solenoid()) if in_one_group else function(*groups)
    records = [of_tag("proof_test", hours, "XV-1") for hours in (0, 2 * YEAR)]
    records += [of_tag("proof_test", hours, "XY-1") for hours in MONTHLY]
    result = review(sif, records, 3 * YEAR)
    assert result["judged_pfd_avg"] - result["design_pfd_avg"] == near(5e-7 * YEAR / 3, 0.02)


def behind_solenoid(**own):
    elements = [{"lambda_du": 1e-7, "tags": ["XY-1"], **GOOD}, {"lambda_du": 9e-7, **GOOD, **own}]
    return valve(elements=elements, mission_time_h=10 * YEAR)


def test_a_new_solenoid_neither_renews_nor_tests_its_valve():
    records = [record("renewal", -16 * YEAR), of_tag("renewal", 0, "XY-1")]
    result = review(function(behind_solenoid(useful_life_h=10 * YEAR)), records, 100)
    assert found(result) == ["overdue", "past_mission_time", "past_useful_life"]


@pytest.mark.parametrize(
    ("names", "verdict"),
    [
        ({"sif": "F2"}, "unsure"),
        ({"group": "Solenoid"}, "unsure"),
        ({"tag": "XY-1", "sif": "F2"}, "unsure"),
        ({"tag": "XY-1", "group": "Solenoid"}, "unsure"),
        ({"tag": "XY-1"}, "met"),
        ({"group": "XY-1"}, "met"),
        ({"tag": "XY-1", "sif": "F1"}, "met"),
        ({"tag": "XY-1", "group": "XV"}, "met"),
    ],
    ids=str,
)
def test_a_test_of_the_solenoid_elsewhere_is_none_of_its_valve(names, verdict):
    groups = [behind_solenoid(), tagged("XY-1", name="Solenoid", du=1e-7)]
    result = plant(groups, [record("proof_test", 0, None, **names)])
    assert verdicts(result) == [verdict, "met"]
    assert ("no tag" in str(result["items"][0]["result"]["assumptions"])) == (verdict == "met")


def test_a_name_with_tags_and_without_is_ambiguous():
    result = plant([tagged("XV-1"), valve()], proofs(0))
    assert verdicts(result) == ["unsure"] * 2 and "record_ambiguous" in codes(result)
    assert verdicts(plant([tagged("XV-1"), valve()], proofs(0, sif="F2"))) == ["unsure", "met"]


@pytest.mark.parametrize("field", ["tag", "group"])
def test_one_device_is_not_both_channels_of_a_group_of_its_name(field):
    groups = [tagged("XV-1"), valve("1oo2", name="XV-1", beta=0.1)]
    result = plant(groups, [record("proof_test", 0, None, **{field: "XV-1"})])
    assert verdicts(result) == ["met", "unsure"] and "record_ambiguous" in codes(result)
    assert verdicts(plant(groups, proofs(0, name="XV-1", sif="F2"))) == ["met", "met"]


def test_a_function_against_the_schema_keeps_its_tags():
    wrong = tagged("XV-1", name="Valve") | {"architecture": 1}
    assert verdicts(plant([wrong, tagged("XV-2", name="Valve")], proofs(0, name="Valve"))) == [
        None,
        "unsure",
    ]
    same = [wrong, tagged("XV-1", name="Valve"), tagged("XV-1")]
    assert verdicts(plant(same, proofs(0, name="Valve"))) == [None, "met", "met"]
    for group, name in ((wrong, "Valve"), (wrong | {"name": None}, "final_elements[0]")):
        records = [*proofs(0), record("bypass", 0, name, sif="F1")]
        assert verdicts(plant([group, tagged("XV-1")], records)) == [None, "missed"]


@pytest.mark.parametrize("wrong", [{"sif": "F2"}, {"channel": 2}, {"group": "Other"}], ids=str)
def test_names_that_contradict_each_other(wrong):
    groups = [tagged("XV-1", "XV-2"), tagged("XV-3", name="Other")]
    test = [of_tag("proof_test", 0, "XV-1", **wrong)]
    rest = [of_tag("proof_test", 0, tag) for tag in ("XV-2", "XV-3")]
    assert verdicts(plant(groups, test + rest)) == ["unsure", "met"]
    result = plant(groups, test + rest + proofs(0))
    assert result["summary"]["needs_attention"] and "record_ambiguous" in codes(result)
    bypassed = plant(groups, [*rest, *proofs(0), of_tag("bypass", 0, "XV-1", 500, **wrong)])
    assert verdicts(bypassed) != ["met", "met"]


@pytest.mark.parametrize(("du", "verdict"), [(1e-6, "met"), (2e-6, "unsure")])
def test_a_bypass_within_one_bare_date(du, verdict):
    """A whole day adds 2.7e-3."""
    records = [on("2026-01-01"), on("2026-03-01", "bypass", until="2026-03-01")]
    result = dated(function(valve(du=du)), records, "2026-01-01", "2027-01-01")
    assert (result["verdict"], found(result)) == (verdict, ["bypass_of_no_length"])


@pytest.mark.parametrize(
    ("group", "end", "findings"),
    [
        (valve(du=1e-6), "2026-03-01", []),
        (valve(du=2e-6), "2026-03-01", ["repair_of_no_length"]),
        (valve(du=2e-6), "2026-03-01T02:00", []),
        (valve(du=2e-6), None, []),
        (valve("1oo2", 1.2e-5, beta=0.1), "2026-03-01", []),
    ],
)
def test_a_repair_within_one_bare_date(group, end, findings):
    """A whole day adds 2.7e-3 to a 1oo1's 4.4e-3 or 8.8e-3, and little to a 1oo2's 8.2e-3."""
    failure = on("2026-03-01", "failure", failure_class="DD", channel=1, id="F2", until=end)
    result = dated(function(group), [on("2026-01-01"), failure], "2026-01-01", "2027-01-01")
    assert (result["verdict"], found(result)) == ("unsure" if findings else "met", findings)
    assert [finding["records"] for finding in result["findings"]] == [["F2"]] * len(findings)


def test_an_overdue_group_with_no_name_tells_which_device_is_late():
    tests = [of_tag("proof_test", 0, tag, id=tag) for tag in ("XV-1", "XV-2")]
    records = [*tests, of_tag("proof_test", YEAR, "XV-1")]
    result = review(function(tagged("XV-1", "XV-2", name=None)), records, 1.5 * YEAR)
    (overdue,) = result["findings"]
    assert overdue["message"].startswith("final_elements[0] (XV-2) is")
    assert overdue["records"] == ["XV-2"]


@pytest.mark.parametrize(("age", "codes"), [(8, []), (11, ["past_mission_time"])])
def test_a_certified_part_past_its_mission_time(age, codes):
    part = {"pfd_avg": 1e-4, "sil_limit": 3, "tags": ["PLC"], "mission_time_h": 10 * YEAR}
    records = [*proofs(0), of_tag("renewal", -age * YEAR, "PLC")]
    result = review(function(certified=[part]), records, YEAR)
    assert (result["verdict"], found(result)) == ("unsure" if codes else "met", codes)


@pytest.mark.parametrize(
    "wrong", [{"at": None}, {"channel": 0}, {"result": "cancelled"}, {"id": 4711}, {"foo": 1}]
)
def test_a_record_against_the_schema_costs_the_functions_that_it_names(wrong):
    records = [of_tag("proof_test", 0, "XV-2"), of_tag("proof_test", 0, "XV-1") | wrong]
    result = plant([tagged("XV-1", name="A"), tagged("XV-2")], records)
    problem = result["items"][0]["problem"]
    assert verdicts(result) == [None, "met"] and problem["status"] == 400
    assert problem["errors"][0]["pointer"] == f"/records/1/{next(iter(wrong))}"
    assert (
        read_files([RecordsFile(json.dumps(records).encode())], Working()).records[1].tag == "XV-1"
    )


@pytest.mark.parametrize(
    "wrong",
    [5, {"tag": 7}, {"group": "XV", "tag": ""}, {"sif": "SIF", "grp": "XV"}, {"at": None}],
    ids=str,
)
def test_a_record_whose_names_cannot_be_told_refuses_the_request(wrong):
    if isinstance(wrong, dict):
        wrong = {"kind": "bypass", "at": at(0)} | wrong
    assert "sif cannot be read" in refusal(PATH, request([function()], [wrong], YEAR))["/records/0"]


def test_a_record_with_no_name_is_told_all_three():
    faults = refusal(PATH, request([function()], [record("bypass", 0, None)], YEAR))
    assert "a tag, a group or a sif" in faults["/records/0/group"]


def test_an_empty_json_file_has_no_records():
    assert read_files([RecordsFile(b" [ ]\n")], Working()).records == []


@pytest.mark.parametrize(
    ("hours", "last", "as_of", "due", "overdue_h", "findings"),
    [
        (YEAR, "2023-03-01", "2024-03-01", "2024-03-01T00:00:00Z", 0, []),
        (YEAR, "2023-03-01", "2024-03-01T02:00", "2024-03-01T00:00:00Z", 2, []),
        (YEAR, "2023-03-01", "2024-03-02", "2024-03-01T00:00:00Z", 24, ["overdue"]),
        (4380, "2025-07-01", "2026-01-01", "2026-01-01T00:00:00Z", 0, []),
        (YEAR, "2023-03-01T00:00+09:00", "2024-03-01T00:00+09:00", "2024-02-29T15:00:00Z", 0, []),
        (8000, "2025-01-01", "2025-11-30T09:00", "2025-11-30T08:00:00Z", 1, ["overdue"]),
    ],
)
def test_due_dates_follow_the_calendar(hours, last, as_of, due, overdue_h, findings):
    result = dated(function(valve(proof_test_interval_h=hours)), [on(last)], last, as_of)
    (group,) = result["groups"]
    assert (group["due"], group["overdue_h"], found(result)) == (due, overdue_h, findings)


def test_a_test_later_on_the_same_date_is_on_time():
    sif = function(valve(du=1e-7), demand_mode="high")
    records = [on("2025-03-01T08:00"), on("2026-03-01T10:00")]
    assert found(dated(sif, records, "2025-06-01", "2026-12-01")) == []
