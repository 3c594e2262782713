import math
import random
from decimal import Decimal, localcontext

import numpy as np
import pytest

from tests.calc.sif.simulation import simulate
from tests.support import call, codes, group, near, printed, refusal

TD = {"method": "time_dependent"}


def pfd(body):
    return call("pfd", body | TD)["pfd_avg"]


def mean_of_power(x, n):
    """The mean of (1 − e^−xs)^n for s from 0 to 1, in 120-digit arithmetic."""
    with localcontext(prec=120):
        x = Decimal(x)
        terms = (
            math.comb(n, k) * (-1) ** k * (1 - (-k * x).exp()) / (k * x) for k in range(1, n + 1)
        )
        return float(1 + sum(terms))


@pytest.mark.parametrize("x", [1e-9, 1e-5, 0.01, 1, 30, 3000])
@pytest.mark.parametrize("n", [1, 2, 3, 8])
def test_closed_form_of_1oon(x, n):
    assert pfd(group(f"1oo{n}", x / 1e4, 1e4, beta=0, mttr_h=0)) == near(mean_of_power(x, n), 1e-11)


def test_closed_forms_of_other_votings():
    body = group("2oo3", 1e-4, 1e4, beta=0, mttr_h=0)
    assert pfd(body) == near(3 * mean_of_power(1, 2) - 2 * mean_of_power(1, 3))
    assert pfd(body | {"architecture": "3oo3"}) == near(mean_of_power(3, 1))
    assert pfd(body | {"beta": 1}) == near(mean_of_power(1, 1))


def test_closed_forms_of_repair():
    body = group(du=0, interval=100, element={"lambda_dd": 0.01}, mttr_h=25)
    assert pfd(body) == near(0.2)
    assert pfd(body | {"mission_time_h": 100}) == near(0.2 * mean_of_power(5, 1))


@pytest.mark.parametrize("mrt", [0.01, 8, 500, 1e5])
def test_closed_form_of_repair_after_a_test(mrt):
    # In the steady state failures, λ·(1 − PFD)·T a cycle, equal repairs, r·(1 − e^−μT).
    rate, repair, t = 1e-3, 1 / mrt, 1000
    working_again = repair * (math.exp(-rate * t) - math.exp(-repair * t)) / (repair - rate)
    r = (1 - math.exp(-rate * t)) / (1 - math.exp(-rate * t) + working_again)
    expected = 1 - r * (1 - math.exp(-repair * t)) / (rate * t)
    assert pfd(group(du=rate, interval=t, mrt_h=mrt)) == near(expected)


def test_equal_failure_and_repair_rates_are_no_special_case():
    at, beside = (pfd(group(du=1e-3, interval=1000, mrt_h=mrt)) for mrt in (1000, 1000.000001))
    assert at == near(beside, 1e-8)


def test_an_untested_share_waits_for_the_mission():
    body = group(du=1e-5, element={"proof_test_coverage": 0}, mission_time_h=1e5)
    assert pfd(body) == near(mean_of_power(1, 1))


def test_staggering_by_half_tends_to_5_24():
    body = group("1oo2", 1e-10, 1e4, beta=0, mttr_h=0, channels=[{}, {"test_offset_h": 5e3}])
    assert pfd(body) == near(5 / 24 * 1e-12, 1e-5)
    assert pfd(body | {"beta": 1}) == near(1e-6 / 4, 1e-5)  # either test reveals a common cause


def test_diverse_channels_share_the_geometric_mean():
    channels = [{}, {"elements": [{"lambda_du": 9e-10}]}]
    body = group("1oo2", 1e-10, 1e4, beta=0.1, mttr_h=0, channels=channels)
    result = call("pfd", body | TD)
    assert result["pfd_common_cause"] == near(0.1 * 3e-6 / 2, 1e-5)
    assert result["pfd_independent"] == near(0.9e-6 * 8.1e-6 / 3, 1e-5)


@pytest.mark.parametrize("voting", ["1oo1", "2oo2", "1oo2", "2oo3", "1oo3", "4oo5", "2oo8"])
@pytest.mark.parametrize("beta", [0, 0.1])
def test_it_tends_to_the_formulas(voting, beta):
    gaps = []
    for du in (1e-6, 1e-8, 1e-10):
        body = group(voting, du, 1e4, beta=beta, mttr_h=0)
        gaps.append(abs(pfd(body) / call("pfd", body)["pfd_avg"] - 1))
        assert call("pfh", body | TD)["pfh"] == near(call("pfh", body)["pfh"], 5e4 * du)
    assert gaps[0] > gaps[1] > gaps[2] < 1e-5


def random_group(seed):
    rng = random.Random(seed)
    n = 1 + seed % 4
    mission = seed % 3 > 0

    def devices():
        return [
            {
                "lambda_du": rng.uniform(1e-4, 4e-4),
                "lambda_dd": rng.uniform(1e-4, 8e-4),
                "proof_test_coverage": rng.uniform(0.7, 1) if mission else 1,
                "partial_test_coverage": rng.uniform(0, 0.7),
            }
            for _ in range(rng.randint(1, 2))
        ]

    return {
        "architecture": f"{rng.randint(1, max(1, n - (seed % 5 > 0)))}oo{n}",
        "elements": devices(),
        "channels": [
            {"test_offset_h": rng.uniform(0, 1000)} | ({"elements": devices()} if place else {})
            for place in range(n)
        ],
        "beta": rng.uniform(0.02, 0.3),
        "beta_d": rng.uniform(0.02, 0.3),
        "proof_test_interval_h": 1000,
        "partial_test_interval_h": rng.choice([250, 300, 450]),
        "mttr_h": rng.uniform(20, 200),
        "mrt_h": rng.choice([0, 60, 250]),
    } | ({"mission_time_h": rng.uniform(2000, 5000)} if mission else {})


@pytest.mark.parametrize("seed", range(12))
def test_it_agrees_with_an_event_by_event_simulation(seed):
    body = random_group(seed)
    ours = pfd(body), call("pfh", body | TD)["pfh"]
    for figure, samples in zip(ours, simulate(body, 20_000, seed), strict=True):
        error = np.std(samples) / math.sqrt(len(samples))
        assert error < 0.05 * figure
        assert abs(figure - np.mean(samples)) < 4 * error


OMEIRI = group("2oo3", 2e-6, 4380, {"lambda_dd": 3e-6}, beta=0)


def test_the_published_pfh_by_formula_and_by_markov():
    by_formula = call("pfh", OMEIRI)
    assert by_formula["pfh"] == printed("5.304e-8")
    assert "pfh_formula_low" in codes(by_formula)
    assert call("pfh", OMEIRI | TD)["pfh"] == near(1.299e-7, 0.01)


@pytest.mark.parametrize("voting", ["1oo2", "2oo3", "1oo3", "2oo4"])
@pytest.mark.parametrize("beta", [0, 0.02, 0.2])
@pytest.mark.parametrize("dd", [0, 1e-6, 2e-5])
def test_the_formula_warns_where_it_falls_well_short(voting, beta, dd):
    body = group(voting, 5e-7, element={"lambda_dd": dd}, beta=beta)
    by_formula = call("pfh", body)
    short = call("pfh", body | TD)["pfh"] / by_formula["pfh"]
    if not 1.0 < short < 1.1:
        assert ("pfh_formula_low" in codes(by_formula)) == (short > 1)
    assert short > 0.95


def test_pfh_by_hand():
    assert call("pfh", group("3oo3", 1e-7))["pfh"] == near(3e-7)
    body = group("1oo2D", 1e-6, 1e4, {"lambda_dd": 9e-6}, beta=0.1, mttr_h=0, k=0.9)
    assert call("pfh", body)["pfh"] == near(2 * 9e-7 * 9e-6 * 500 + 1.8e-6 + 1e-7)


def test_high_demand_judges_a_function_by_its_pfh():
    sif = {
        "demand_mode": "high",
        "route": "iec_61511",
        "sensors": [group(du=2e-8)],
        "certified": [{"pfh": 1e-8, "sil_limit": 3}],
    }
    result = call("sif", sif)
    assert (result["pfh"], result["pfd_avg"], result["rrf"]) == (near(3e-8), None, None)
    assert (result["sil_probability"], result["sil"]) == (3, 1)
    assert "/target_rrf" in refusal("sif", sif | {"target_rrf": 100})
    assert "iec_61508" in refusal("sif", sif | {"method": "isa_tr84"})["/method"]


def test_a_pfh_that_is_low_because_the_group_lies_failed_is_warned_of():
    assert "mostly_failed" in codes(call("pfh", group(du=1e-4, interval=1e6) | TD))


def test_refusals():
    assert "iec_61508" in refusal("pfd", group("1oo2D", beta=0.1) | TD)["/architecture"]
    assert "/channels" in refusal("pfd", group("1oo2", beta=0.1, channels=[{}]) | TD)
    late = group(channels=[{"test_offset_h": 1e4}])
    assert "/channels/0/test_offset_h" in refusal("pfd", late | TD)
    assert "limit" in refusal("pfd", group(interval=1, mission_time_h=1e7) | TD, 413).popitem()[1]


def test_weekly_staggered_tests_over_40_years_are_within_the_limit():
    body = group(
        "2oo8", element={"partial_test_coverage": 0.5}, beta=0.1, partial_test_interval_h=168,
        mission_time_h=40 * 8760, channels=[{"test_offset_h": 1000 * k} for k in range(8)],
    )  # fmt: skip
    assert 0 < pfd(body) < pfd(body | {"channels": None})
