import math

import numpy as np

from silcalc.api.examples import OVERFILL_SIF, X77_SIF
from tests.support import call, codes, group, near, refusal

SAW = {"method": "time_dependent", "sensors": [group(du=1e-6, interval=2e4, mttr_h=0)]}


def test_a_sawtooth_by_hand():
    result = call("sif/curve", {"sif": SAW, "horizon_h": 4e4})
    peak = 1 - math.exp(-0.02)
    assert (result["peak_pfd"], result["peak_time_h"]) == (near(peak), 2e4)
    at_test = [p for t, p in zip(result["time_h"], result["pfd"], strict=True) if t == 2e4]
    assert at_test == [near(peak), 0]
    reached = [-math.log(1 - edge) / 0.02 for edge in (1e-2, 1e-3, 1e-4)]
    shares = [0, *-np.diff([1, *reached, 0])]
    assert [band["share"] for band in result["time_in_band"]] == near(shares, 1e-6)


def test_the_curve_is_the_sum_of_its_groups_and_averages_to_the_verified_figure():
    result = call("sif/curve", {"sif": OVERFILL_SIF, "points": 5000})
    assert result["horizon_h"] == 87600
    assert result["time_h"] == sorted(result["time_h"])
    assert result["pfd"] == near(np.sum([g["pfd"] for g in result["groups"]], axis=0))
    assert result["pfd_avg"] == near(call("sif", OVERFILL_SIF)["pfd_avg"])
    assert np.trapezoid(result["pfd"], result["time_h"]) / 87600 == near(result["pfd_avg"], 1e-3)
    assert sum(band["share"] for band in result["time_in_band"]) == near(1)


def test_unlike_intervals_are_followed_until_they_repeat():
    sif = SAW | {"final_elements": [group(interval=3e4 + 0.0), group(interval=1e4 / 3)]}
    result = call("sif/curve", {"sif": sif})
    assert (result["horizon_h"], result["pfd_avg"]) == (6e4, near(result["verified_pfd_avg"]))


def test_a_group_with_no_model_is_drawn_flat_and_says_so():
    result = call("sif/curve", {"sif": X77_SIF})
    assert [g["flat"] for g in result["groups"]] == [False, True, False, False]
    assert {"drawn_flat", "curve_is_time_dependent"} <= codes(result)


def test_refusals():
    assert "/sif/demand_mode" in refusal("sif/curve", {"sif": SAW | {"demand_mode": "high"}})
    daily = {"sensors": [group(interval=24)]}
    assert "/horizon_h" in refusal("sif/curve", {"sif": daily, "horizon_h": 1e7}, 413)
