"""A time-dependent 1oo2 group in process, beside PyPFD's Markov model and RePyability.

Each call goes from plain numbers to a PFDavg, so it includes building the model. The case is one
that all three can state: λDU 2e-6, β 10 %, a yearly test, no detected failures, repair at once.
"""

import surpyval
from PyPFD.PyPFDMarkov import markov_cal_Ntest
from PyPFD.PyPFDMarkovTransition import markovMatrixDict_1oo2
from repyability import RepairableRBD

from silcalc.calc.sif.pfd import GroupRequest, calculate_pfd
from silcalc.formats.schema_check import convert
from tests.benchmarks.measure import best_times, goal
from tests.support import YEAR, group

DU, BETA = 2e-6, 0.1


def ours(**more):
    body = group("1oo2", DU, beta=BETA, mttr_h=0, method="time_dependent") | more
    return calculate_pfd(convert(body, GroupRequest)).pfd_avg


def ours_with_repair():
    return ours(elements=[{"lambda_du": DU, "lambda_dd": 3e-6}], mttr_h=8)


def pypfd():
    model = markovMatrixDict_1oo2(DU, 0, 0, 0, BETA, 0, 8)
    return markov_cal_Ntest(model["transitionM"], model["safeVector"], [model["testM"]], [YEAR])[
        "pfdavg"
    ]


def repyability():
    rates = {"a": (1 - BETA) * DU, "b": (1 - BETA) * DU, "common": BETA * DU}
    parts = {
        name: {
            "reliability": surpyval.Exponential.from_params([rate]),
            "repairability": "instant",
            "inspection": {"interval": float(YEAR)},
        }
        for name, rate in rates.items()
    }
    links = [("in", "a"), ("in", "b"), ("a", "common"), ("b", "common"), ("common", "out")]
    return RepairableRBD(links, parts).mean_unavailability()


def main():
    runs = (ours, pypfd, repyability, ours_with_repair)
    times = best_times(*runs)
    for run, seconds in zip(runs, times, strict=True):
        print(f"{run.__name__:17} PFDavg {run():.6e}  {1 / seconds:8.0f} calls/s")
    goal("times as fast as PyPFD", times[1] / times[0], at_least=50)
    goal("times as fast as RePyability", times[2] / times[0], at_least=5)
