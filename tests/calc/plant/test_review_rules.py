"""The two rules on the verdict, failures, the summary and the time zone."""

from math import exp

import pytest
from scipy.stats import chi2

from tests.calc.plant.history import at, found, function, proofs, record, request, review, valve
from tests.support import YEAR, call, near, refusal

PATH = "plant/review"
FIVE_YEARS = {"du": 4e-7, "proof_test_interval_h": 5 * YEAR}  # 8.76e-3


def dated(sif, records, since, as_of, **fields):
    body = {"sifs": [sif], "since": since, "as_of": as_of, "records": records} | fields
    return call(PATH, body)["items"][0]["result"]


def on(day, kind="proof_test", **fields):
    return {"kind": kind, "group": "XV", "at": day} | fields


@pytest.mark.parametrize("year", range(0, 20, 3))
@pytest.mark.parametrize(
    "fields",
    [
        FIVE_YEARS,
        {"element": {"proof_test_coverage": 0.8}, "mission_time_h": 10 * YEAR},
        {"test_duration_h": 24},
        {"element": {"partial_test_coverage": 0.6}, "partial_test_interval_h": 2190},
    ],
    ids=["five years", "imperfect", "bypass", "partial"],
)
def test_records_that_follow_the_design_give_its_verdict(fields, year):
    group = valve(**fields)
    step = group["proof_test_interval_h"] // YEAR
    records = [
        on(f"{y}-03-01", "renewal" if y % 10 == 0 else "proof_test")
        for y in range(2000, 2021, step)
    ]
    records += [on(f"{y}-{m:02}-01", "partial_test") for y in range(2000, 2021) for m in (6, 9, 12)]
    for since, as_of in (("03-01", "03-01"), ("12-30", "03-02")):
        result = dated(function(group), records, f"{2000 + year}-{since}", f"{2001 + year}-{as_of}")
        assert result["judged_pfd_avg"] == result["design_pfd_avg"]
        assert "overdue" not in found(result)


@pytest.mark.parametrize("age", [0, 4])
@pytest.mark.parametrize(("hours", "verdict"), [(8, "met"), (14, "missed")])
def test_a_bypass_adds_its_share_in_any_year_of_the_cycle(age, hours, verdict):
    records = [*proofs(-age * YEAR), record("bypass", 100, until=100 + hours)]
    result = review(function(valve(**FIVE_YEARS)), records, YEAR)
    assert result["judged_pfd_avg"] == near(8.76e-3 + hours / YEAR, 0.003)
    assert result["verdict"] == verdict


def test_a_late_test_that_has_been_done_adds_to_the_design():
    """Cycles of 2 and 1 years have a mean wait of 5/6 year, against 1/2."""
    result = review(function(valve(du=1e-7)), proofs(0, 2 * YEAR), 3 * YEAR)
    assert result["judged_pfd_avg"] == near(1e-7 * YEAR * 5 / 6, 1e-3)


def test_partial_tests_that_were_not_done_add_to_the_design():
    group = valve(du=3e-6, element={"partial_test_coverage": 0.6}, partial_test_interval_h=2190)
    result = review(function(group), proofs(0), YEAR)
    assert result["judged_pfd_avg"] == near(3e-6 * YEAR / 2, 0.01) and result["verdict"] == "missed"


def test_a_stagger_that_was_not_kept_adds_to_the_design():
    """(λT)²/3 together, and 5(λT)²/24 staggered."""
    sif = function(valve("1oo2", beta=0, channels=[{}, {"test_offset_h": YEAR / 2}]))
    together = review(sif, proofs(0, YEAR), 2 * YEAR)
    assert together["judged_pfd_avg"] == near((1e-6 * YEAR) ** 2 / 3, 0.01)
    apart = proofs(0, YEAR, channel=1) + proofs(-YEAR / 2, YEAR / 2, 1.5 * YEAR, channel=2)
    assert review(sif, apart, 2 * YEAR)["judged_pfd_avg"] == together["design_pfd_avg"]


def test_further_tests_that_need_a_bypass_add_to_the_design():
    sif = function(valve(du=0, test_duration_h=24))
    result = review(sif, proofs(*range(0, YEAR + 1, 730)), YEAR)
    assert result["judged_pfd_avg"] == near(12 * 24 / YEAR)


def test_a_leap_year_makes_no_test_late():
    def findings(as_of):
        return found(dated(function(), [on("2028-01-01")], "2028-01-01", as_of))

    assert (findings("2029-01-01"), findings("2029-01-02")) == ([], ["overdue"])


@pytest.mark.parametrize(("first", "age"), [(2, 5), (7, 7.5)])
def test_a_device_is_at_least_as_old_as_its_first_record(first, age):
    group = valve(du=1e-8, element={"proof_test_coverage": 0}, mission_time_h=10 * YEAR)
    result = review(function(group), proofs(-first * YEAR, 0), YEAR)
    assert result["pfd_avg"] == near(1e-8 * age * YEAR, 1e-3)


@pytest.mark.parametrize(
    ("fields", "records", "code"),
    [
        ({}, [record("demand", 5, None, sif="SIF", result="failed")], "failed_on_demand"),
        ({}, proofs(5, result="failed"), "fails_more_than_assumed"),
        ({}, [record("demand", hours, None, sif="SIF") for hours in (1, 2)], "high_demand"),
        ({"demand_mode": "high"}, [record("bypass", 5, until=6)], "bypass_not_in_pfh"),
        (
            {"demand_mode": "high"},
            [record("failure", 5, until=6, failure_class="DD")],
            "bypass_not_in_pfh",
        ),
        (
            {"requirements": {"demands_per_year": 0.01}},
            [record("demand", 5, None, sif="SIF")],
            "more_demands_than_assumed",
        ),
    ],
)
def test_met_needs_a_valid_calculation(fields, records, code):
    named = [one | {"id": "WO-7"} for one in records]
    result = review(function(valve(du=1e-7), **fields), proofs(0) + named, YEAR)
    (finding,) = result["findings"]
    assert (result["verdict"], finding["code"], finding["records"]) == ("unsure", code, ["WO-7"])
    assert "WO-7" in finding["message"]


def test_a_late_test_at_high_demand_stays_a_finding():
    result = review(function(valve(du=1e-7), demand_mode="high"), proofs(0, 2 * YEAR), 2 * YEAR + 9)
    assert found(result) == ["test_was_late"]
    assert result["findings"][0]["records"] == ["records/0", "records/1"]


@pytest.mark.parametrize("kind", ["renewal", "proof_test"])
@pytest.mark.parametrize(("years", "verdict"), [(3, "met"), (5, "missed")])
def test_a_device_past_its_useful_life_misses(kind, years, verdict):
    sif = function(valve(element={"useful_life_h": 5 * YEAR}, mission_time_h=5 * YEAR))
    result = review(sif, [record(kind, -years * YEAR), *proofs(0)], YEAR)
    assert result["verdict"] == verdict
    assert ("past_useful_life" in found(result)) == (verdict == "missed")


@pytest.mark.parametrize(("kind", "count"), [("DU", 1), ("DD", 0), ("safe", 0), ("other", 0)])
def test_only_du_failures_count_against_the_rate(kind, count):
    result = review(function(), [*proofs(0), record("failure", 5, failure_class=kind)], YEAR)
    assert (result["groups"][0]["failures"], len(result["findings"])) == (count, count)
    assert "within the MRT" in str(result["assumptions"])


def test_a_failed_test_is_a_test_and_a_failure_until_its_repair():
    result = review(function(), proofs(-YEAR) + proofs(0, result="failed", until=2000), 1000)
    assert result["pfd_avg"] == near(1) and "failure_open" in found(result)
    twice = [*proofs(0), *proofs(500, result="failed"), record("failure", 500)]
    result = review(function(), twice, 1000)
    assert result["groups"][0]["failures"] == 1 and result["pfd_now"] == near(1 - exp(-5e-4))


def test_the_bound_counts_the_cycles_that_a_test_has_ended():
    group = valve("2oo3", beta=0.1, element={"proof_test_coverage": 0.9}, mission_time_h=20 * YEAR)
    records = proofs(-1000, 7000, 15_000) + [record("failure", 7000, channel=n) for n in (1, 2)]
    (standing,) = review(function(group), records, 20_000)["groups"]
    assert (standing["tests"], standing["failures"]) == (2, 2)
    assert standing["lambda_du_upper_bound"] == near(chi2.ppf(0.9, 6) / (2 * 3 * 16_000 * 0.9))
    assert review(function(), proofs(-10), 100)["groups"][0]["lambda_du_upper_bound"] is None


@pytest.mark.parametrize(
    ("records", "not_used", "findings", "attention"),
    [
        ([], 0, 0, False),
        (proofs(5, 6, name="Pump"), 2, 0, False),
        (proofs(5, name="Pump", result="failed"), 1, 0, True),
        ([record("failure", 5, "Pump")], 1, 0, True),
        ([record("bypass", 5, "Pump") | {"at": "?"}], 1, 0, True),
        ([record("bypass", YEAR - 1)], 0, 1, True),
    ],
)
def test_the_summary(records, not_used, findings, attention):
    summary = call(PATH, request([function()], proofs(0) + records, YEAR))["summary"]
    verdicts = {"met": 1, "missed": 0, "unsure": 0, "no_target": 0, "refused": 0}
    assert summary == verdicts | {
        "findings": findings,
        "records_not_used": not_used,
        "needs_attention": attention,
    }


@pytest.mark.parametrize("zone", ["Asia/Seoul", "+09:00"])
def test_the_time_zone_applies_to_times_with_no_offset(zone):
    bypass = on("2026-03-01T10:00", "bypass", until="2026-03-01T03:00:00Z")
    result = dated(
        function(), [on("2026-01-01"), bypass], "2026-01-01", "2026-06-01", time_zone=zone
    )
    (standing,) = result["groups"]
    assert (standing["bypassed_h"], standing["last_test"]) == (2, "2026-01-01T00:00:00+09:00")


@pytest.mark.parametrize(
    ("day", "start", "end", "hours"),
    [
        ("03-29", "01:00", "04:00", 2),
        ("10-25", "01:00", "04:00", 4),
        ("10-25", "02:15", "02:45", 1.5),
    ],
)
def test_a_bypass_while_the_clocks_change(day, start, end, hours):
    bypass = on(f"2026-{day}T{start}", "bypass", until=f"2026-{day}T{end}")
    result = dated(function(), [bypass], "2026-01-01", "2027-01-01", time_zone="Europe/Berlin")
    assert result["groups"][0]["bypassed_h"] == near(hours)


@pytest.mark.parametrize("zone", ["Asia/Soul", "Asia", "localtime", "+25:00"])
def test_a_zone_that_there_is_not(zone):
    assert "/time_zone" in refusal(PATH, request([function()], [], YEAR) | {"time_zone": zone})


@pytest.mark.parametrize(
    ("wrong", "field"),
    [
        (record("bypass", 5, result="failed"), "result"),
        (record("proof_test", 5, failure_class="DU"), "failure_class"),
        (record("failure", 5, None, sif="SIF"), "group"),
        (record("failure", 5) | {"until": at(4)}, "until"),
    ],
)
def test_a_field_that_does_not_suit_its_record(wrong, field):
    (item,) = call(PATH, request([function()], [wrong], YEAR))["items"]
    assert item["problem"]["errors"][0]["pointer"] == f"/records/0/{field}"


def test_a_failed_test_of_a_function_of_certified_parts():
    sif = {"name": "SIF", "target_sil": 2, "certified": [{"pfd_avg": 1e-4, "sil_limit": 3}]}
    result = review(sif, proofs(5, name=None, sif="SIF", result="failed"), YEAR)
    assert (result["verdict"], found(result)) == ("unsure", ["certified_part_failed"])
