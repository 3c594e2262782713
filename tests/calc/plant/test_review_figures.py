"""The figures as operated, against closed forms and a simulation."""

import random
from itertools import pairwise
from math import exp

import numpy as np
import pytest

from tests.calc.plant.history import function, proofs, record, request, review, valve
from tests.support import YEAR, call, near


def down(rate, length):
    """The integral of 1 − exp(−λt) over one cycle."""
    return length - (1 - exp(-rate * length)) / rate


def test_a_single_channel_over_uneven_cycles():
    dates = [0, 7000, 19_000, 23_500, 40_000]
    result = review(function(valve(du=5e-6)), proofs(*dates[-2::-1]), dates[-1])
    assert result["pfd_avg"] == near(sum(down(5e-6, b - a) for a, b in pairwise(dates)) / 40_000)
    assert result["pfd_now"] == near(1 - exp(-5e-6 * 16_500))


def test_the_first_cycle_began_before_the_review():
    result = review(function(), proofs(-30_000, -3000), 5000)
    assert result["pfd_avg"] == near((down(1e-6, 8000) - down(1e-6, 3000)) / 5000, 1e-8)


@pytest.mark.parametrize("architecture", ["1oo1", "1oo2", "2oo3", "2oo2"])
def test_tests_on_time_give_the_design(architecture):
    element = {"lambda_dd": 2e-6, "proof_test_coverage": 0.9, "partial_test_coverage": 0.5}
    fields = {"partial_test_interval_h": 2190, "mission_time_h": 5 * YEAR, "mttr_h": 8}
    sif = function(valve(architecture, 1e-6, element, beta=0.05, **fields), method="time_dependent")
    records = [record("renewal", 0), *proofs(*range(YEAR, 5 * YEAR, YEAR))]
    records += [record("partial_test", hours) for hours in range(2190, 5 * YEAR, 2190)]
    result = review(sif, records, 5 * YEAR)
    assert result["pfd_avg"] == near(result["design_pfd_avg"], 1e-3)
    assert result["design_pfd_avg"] == call("sif", sif)["pfd_avg"]


def test_what_no_test_finds_grows_from_the_renewal():
    sif = function(valve(element={"proof_test_coverage": 0}, mission_time_h=10 * YEAR))
    old = review(sif, [record("renewal", -8 * YEAR), *proofs(0)], YEAR)
    assert old["pfd_avg"] == near((down(1e-6, 9 * YEAR) - down(1e-6, 8 * YEAR)) / YEAR, 1e-7)
    unknown = review(sif, proofs(0), YEAR)
    assert unknown["pfd_avg"] == near(down(1e-6, 10 * YEAR) / (10 * YEAR), 1e-6)
    assert any("no renewal on record" in text for text in unknown["assumptions"])


def test_overlapping_and_repeated_bypasses_count_once():
    spans = [(100, 200), (150, 260), (100, 200), (-50, 10), (990, None)]
    records = proofs(0) + [record("bypass", start, until=end) for start, end in spans]
    result = review(function(valve(du=0)), records, 1000)
    assert result["pfd_avg"] == near(0.18) and result["pfd_now"] == 1
    assert result["groups"][0]["bypassed_h"] == near(180)


def test_two_groups_bypassed_at_once_count_once():
    records = [*proofs(0), *proofs(0, name="PT"), record("bypass", 10, until=30)]
    records += [record("bypass", 20, "PT", 40), record("bypass", 35, None, 50, sif="SIF")]
    sif = function(valve(du=0), sensors=[valve(du=0, name="PT")])
    assert review(sif, records, 1000)["pfd_avg"] == near(0.04)


def test_a_bypassed_channel_leaves_the_other():
    records = [*proofs(0), record("bypass", 0, channel=2)]
    result = review(function(valve("1oo2", beta=0)), records, YEAR)
    assert result["pfd_avg"] == near(down(1e-6, YEAR) / YEAR, 1e-8)


def test_1oo2d_takes_its_formula_cycle_by_cycle():
    def designed(hours):
        sif = function(valve("1oo2D", element={"lambda_dd": 5e-6}, beta=0.02, mttr_h=8))
        sif["final_elements"][0]["proof_test_interval_h"] = hours
        return sif

    short, long = (call("sif", designed(hours))["pfd_avg"] for hours in (5000, 15_000))
    result = review(designed(YEAR), proofs(0, 5000), 20_000)
    assert result["pfd_avg"] == near((5000 * short + 15_000 * long) / 20_000, 1e-3)


def test_functions_reviewed_together_are_as_each_alone():
    rng, sifs, records = random.Random(1), [], []
    for n in range(12):
        element = {"proof_test_coverage": 0.8}
        one = valve("1oo2", rng.uniform(1e-7, 1e-5), element, name=f"XV-{n}", beta=0.1, mttr_h=24)
        sifs.append(function(one | {"mission_time_h": 10 * YEAR}, name=f"SIF-{n}"))
        records += proofs(*rng.sample(range(-9000, 30_000), 5), name=f"XV-{n}")
        records += [record("renewal", rng.randrange(-9000, 9000), f"XV-{n}")] * (n % 3 > 0)
        records += [record("bypass", 29_000 + n, f"XV-{n}", channel=1)] * (n % 4 == 0)
    items = call("plant/review", request(sifs, records, 30_000))["items"]
    for sif, item in zip(sifs, items, strict=True):
        alone = review(sif, records, 30_000)
        for name in ("pfd_avg", "pfd_now"):
            assert item["result"][name] == near(alone[name], 1e-7)


def simulated(m, n, du, beta, shares, records, span, rng, histories=400_000):
    """Each history is looked at once, at a random time, and fails if too few channels can act."""
    now = rng.uniform(0, span, histories)

    def failed(rate, channels):
        kinds = [("renewal", "proof_test", "partial_test"), ("renewal", "proof_test"), ("renewal",)]
        any_mode = np.zeros(histories, bool)
        for share, finders in zip(shares, kinds, strict=True):
            dates = np.sort([h for k, h, _, c in records if k in finders and c in channels])
            since = now - dates[dates.searchsorted(now) - 1]
            any_mode |= rng.exponential(1 / (rate * share), histories) < since
        return any_mode

    out = np.zeros(histories, int)
    for channel in range(1, n + 1):
        own = failed(du * (1 - beta), (None, channel))
        for kind, start, end, which in records:
            own |= (kind == "bypass" and which in (None, channel)) & (now > start) & (now < end)
        out += own
    lost = (out > n - m) | failed(du * beta, (None, *range(1, n + 1)))
    return lost.mean(), lost.std() / histories**0.5


@pytest.mark.parametrize("seed", range(6))
def test_against_a_simulation(seed):
    rng, span = random.Random(seed), 50_000
    m, n = [(1, 2), (2, 3), (1, 3)][seed % 3]
    records = [("renewal", -4000, 0, None), ("renewal", 30_000, 0, None)]
    for kind in ["proof_test"] * 8 + ["partial_test"] * 8 + ["bypass"] * 3:
        start, channel = rng.randrange(-3000, span), rng.choice([None, *range(1, n + 1)])
        records.append((kind, start, start + (3000 if channel else 100), channel))
    element = {"proof_test_coverage": 0.9, "partial_test_coverage": 0.4}
    fields = {"beta": 0.1, "partial_test_interval_h": 2190, "mission_time_h": 10 * YEAR}
    stated = [
        record(kind, start, until=end if kind == "bypass" else None, channel=channel)
        for kind, start, end, channel in records
    ]
    ours = review(function(valve(f"{m}oo{n}", 2e-5, element, **fields)), stated, span)["pfd_avg"]
    rng = np.random.default_rng(seed)
    mean, error = simulated(m, n, 2e-5, 0.1, (0.4, 0.5, 0.1), records, span, rng)
    assert abs(ours - mean) < 4 * error


def test_a_common_cause_outlasts_the_renewal_of_one_channel_in_2oo3():
    """With β = 1 and no coverage, the group is as old as its second oldest channel."""
    fields = {"element": {"proof_test_coverage": 0}, "beta": 1, "mission_time_h": 10 * YEAR}
    sif = function(valve("2oo3", **fields))
    records = [record("renewal", -8 * YEAR), record("renewal", -YEAR, channel=1)]
    assert review(sif, records, 1)["pfd_now"] == near(1 - exp(-1e-6 * (8 * YEAR + 1)))
    records.append(record("renewal", 0, channel=2))
    assert review(sif, records, 1)["pfd_now"] == near(1 - exp(-1e-6 * (YEAR + 1)))


SOV = {"name": "SOV", "lambda_du": 0}
PLAIN = {"lambda_du": 0, "shared": "S"}


@pytest.mark.parametrize(
    ("group", "channel"),
    [
        (valve(elements=[SOV]), None),
        (valve("2oo2", elements=[SOV | {"proof_test_interval_h": 4380}]), 2),
        (valve("1oo2", beta=0, elements=[SOV | PLAIN]), 2),
        (
            valve("1oo2", 0, beta=0, channels=[{"elements": [SOV | PLAIN]}, {"elements": [PLAIN]}]),
            1,
        ),
    ],
)
def test_a_devices_bypass_counts(group, channel):
    records = [*proofs(0), record("bypass", 900, "SOV", channel=channel)]
    result = review(function(group), records, 1000)
    assert result["pfd_avg"] == near(0.1) and "bypass_open" in str(result["findings"])
