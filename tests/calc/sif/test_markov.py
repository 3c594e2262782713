import math
from fractions import Fraction

import pytest

from silcalc.api.examples import MARKOV
from tests.support import call, codes, group, near, refusal


def chain(count, failing, repairing, horizon, **fields):
    """States 0 to count − 1 in a row; the last is failed."""
    links = [(k, k + 1, failing) for k in range(count - 1)]
    links += [(k + 1, k, repairing) for k in range(count - 1)]
    return {
        "states": [{"name": str(k), "failed": k == count - 1} for k in range(count)],
        "transitions": [{"source": str(a), "target": str(b), "rate": r} for a, b, r in links],
        "horizon_h": horizon,
        **fields,
    }


def test_one_repairable_part():
    result = call("markov", chain(2, 0.01, 0.04, 100))
    average = 0.2 * (1 - (1 - math.exp(-5)) / 5)
    assert result["pfd_avg"] == near(average, 1e-12)
    assert result["pfd"] == near([-0.2 * math.expm1(-0.05 * t) for t in result["time_h"]], 1e-11)
    assert result["failure_frequency"] == near(0.01 * (1 - average), 1e-12)


def test_stiff_rates_keep_tiny_probabilities_accurate():
    result = call("markov", chain(5, 1e-9, 1e4, 1e6))
    step = Fraction(1, 10**13)
    assert result["pfd"][-1] == near(float(step**4 / sum(step**k for k in range(5))), 1e-11)
    assert result["pfd_avg"] == near(1e-52, 1e-8)


def test_a_long_path_in_a_short_time():
    assert call("markov", chain(7, 1e-9, 0, 1))["pfd"][-1] == near(1e-54 / math.factorial(6), 1e-8)


def test_a_tested_part_agrees_with_time_dependent():
    body = MARKOV | {"transitions": MARKOV["transitions"][::2]}
    tested = group(du=2e-6, mission_time_h=43800, method="time_dependent")
    assert call("markov", body)["pfd_avg"] == near(call("pfd", tested)["pfd_avg"])


def test_a_test_that_works_half_the_time():
    moves = [{"source": "1", "target": "0", "probability": 0.5}]
    result = call("markov", chain(2, 1e-3, 0, 2000, tests=[{"interval_h": 1000, "moves": moves}]))
    at_test = [p for t, p in zip(result["time_h"], result["pfd"], strict=True) if t == 1000]
    assert at_test == near([1 - 1 / math.e, (1 - 1 / math.e) / 2])


def test_a_state_that_nothing_leads_to_is_warned_of():
    assert codes(call("markov", chain(2, 0, 1, 10))) == {"state_never_reached"}


TWO = chain(2, 1e-6, 0, 1e4)
BACK = {"source": "1", "target": "0"}


@pytest.mark.parametrize(
    ("change", "pointer", "status"),
    [
        ({"states": [TWO["states"][1]] * 2}, "/states/1/name", 422),
        ({"states": [s | {"failed": False} for s in TWO["states"]]}, "/states", 422),
        ({"states": [s | {"initial_probability": 0.4} for s in TWO["states"]]}, "/states", 422),
        ({"transitions": [BACK | {"target": "O", "rate": 1}]}, "/transitions/0/target", 422),
        ({"tests": [{"interval_h": 100, "moves": [BACK, BACK]}]}, "/tests/0/moves/1", 422),
        ({"tests": [{"interval_h": 0.01, "moves": [BACK]}]}, "/tests", 413),
        (chain(257, 1, 1, 1), "/states", 413),
    ],
)
def test_refusals(change, pointer, status):
    assert pointer in refusal("markov", TWO | change, status)


@pytest.mark.parametrize("rate", [1e-4, 1e-2])
def test_many_short_steps_along_a_chain(rate):
    """The number of steps that the chain has taken is Poisson."""
    body = {
        "states": [{"name": f"s{n}", "failed": n == 12} for n in range(13)],
        "transitions": [
            {"source": f"s{n}", "target": f"s{n + 1}", "rate": rate} for n in range(12)
        ],
        "horizon_h": 1000,
        "points": 10_000,
    }
    result, mean = call("markov", body), rate * 1000
    beyond = [math.exp(-mean) * mean**k / math.factorial(k) for k in range(12, 90)]
    assert result["pfd"][-1] == near(sum(beyond), 1e-10)
    assert result["pfd_avg"] == near(sum(k * p for k, p in enumerate(beyond)) / mean, 1e-10)
