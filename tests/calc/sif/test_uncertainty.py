import math
from statistics import NormalDist

import pytest

from silcalc.api.examples import OVERFILL_SIF, UNCERTAINTY, X77_SIF
from tests.support import call, codes, group, near, refusal

PATH = "sif/uncertainty"
VALVE = group(interval=1e4, element={"type": "A", "sff": 0.7}, mttr_h=0)
ONE = {"target_sil": 2, "final_elements": [VALVE]}  # PFDavg 5e-3
SIGMA = math.log(3) / NormalDist().inv_cdf(0.95)


def sample(sif=ONE, **fields):
    return call(PATH, {"sif": sif, "samples": 200_000, **fields})


def test_a_lognormal_rate_by_hand():
    result = sample(error_factor=3, quantiles=[0.5, 0.95])
    assert result["mean"] == near(5e-3 * math.exp(SIGMA**2 / 2), 0.01)
    assert [q["value"] for q in result["quantiles"]] == near([5e-3, 15e-3], 0.01)
    assert result["confidence"] == near(NormalDist().cdf(math.log(2) / SIGMA), 0.005)


@pytest.mark.parametrize(
    ("entry", "mean", "median"),
    [
        ({"distribution": "gamma", "shape": 1}, 1, math.log(2)),
        ({"distribution": "uniform", "low": 0, "high": 4e-6}, 2, 2),
        ({"distribution": "triangular", "low": 0, "high": 5e-6}, 2, 5 - math.sqrt(10)),
    ],
)
def test_the_other_distributions(entry, mean, median):
    result = sample(uncertain=[{"parameter": "lambda_du", **entry}], quantiles=[0.5])
    assert result["mean"] == near(5e-3 * mean, 0.01)
    assert result["quantiles"][0]["value"] == near(5e-3 * median, 0.01)


def test_values_move_together_unless_independent():
    entry = {"parameter": "lambda_du", "distribution": "gamma", "shape": 4}
    together, apart = (
        sample({"sensors": [VALVE] * 4}, uncertain=[entry | {"independent": flag}])
        for flag in (False, True)
    )
    assert together["standard_error"] == near(2 * apart["standard_error"], 0.02)


def test_an_uncertain_beta():
    sif = {"sensors": [group("1oo2", 1e-9, 1e4, beta=0.05, mttr_h=0)]}
    entry = {"parameter": "beta", "distribution": "uniform", "low": 0, "high": 0.2}
    assert sample(sif, uncertain=[entry])["mean"] == near(0.1 * 5e-6, 0.01)


HIGH = {"demand_mode": "high", "certified": []}
DIVERSE = group("1oo2", beta=0.1, channels=[{}, {"elements": [{"lambda_du": 5e-6}]}])


@pytest.mark.parametrize(
    "sif",
    [X77_SIF, OVERFILL_SIF, OVERFILL_SIF | HIGH, X77_SIF | HIGH | {"method": "iec_61508"},
     ONE | {"method": "isa_tr84"}, {"method": "time_dependent", "sensors": [DIVERSE]}],
)  # fmt: skip
def test_with_no_spread_every_method_gives_the_verified_figure(sif):
    result, verified = call(PATH, {"sif": sif, "error_factor": 1, "samples": 100}), call("sif", sif)
    assert result["mean"] == near(verified["pfd_avg"] or verified["pfh"], 1e-5)


def test_the_seed_decides_the_draws():
    first, again, other = (call(PATH, UNCERTAINTY | {"seed": seed}) for seed in (1, 1, 2))
    assert first == again != other


def test_an_architecture_that_misses_leaves_no_confidence():
    result = sample({"target_sil": 1, "sensors": [group()]})
    assert result["confidence"] == 0
    assert {"target_out_of_reach", "uncertainty_assumed"} <= codes(result)


LOGNORMAL = {"parameter": "lambda_du", "error_factor": 2}


@pytest.mark.parametrize(
    ("entries", "pointer"),
    [
        ([LOGNORMAL | {"groups": ["nowhere"]}], "/uncertain/0/groups"),
        ([LOGNORMAL | {"element": "nothing"}], "/uncertain/0"),
        ([LOGNORMAL | {"low": 0}], "/uncertain/0/low"),
        ([LOGNORMAL, LOGNORMAL], "/uncertain/1"),
        (
            [{"parameter": "lambda_du", "distribution": "uniform", "low": 0, "high": 1e-9}],
            "/uncertain/0",
        ),
    ],
)
def test_refusals(entries, pointer):
    assert pointer in refusal(PATH, {"sif": ONE, "uncertain": entries})


def test_too_much_work_is_refused():
    assert "/samples" in refusal(PATH, {"sif": OVERFILL_SIF, "samples": 1_000_000}, 413)
