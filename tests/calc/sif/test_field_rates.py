import math

import pytest

from tests.support import call, codes, near

PATH = "failure-rates/from-field"


@pytest.mark.parametrize("failures", [0, 1, 5, 40])
@pytest.mark.parametrize("confidence", [0.7, 0.95])
def test_at_the_bound_so_few_failures_have_the_remaining_chance(failures, confidence):
    result = call(PATH, {"failures": failures, "operating_h": 1e6, "confidence": confidence})
    mean = result["upper_bound"] * 1e6
    so_few = sum(mean**k / math.factorial(k) for k in range(failures + 1)) * math.exp(-mean)
    assert (result["estimate"], so_few) == (failures / 1e6, near(1 - confidence))
    assert ("no_failures" in codes(result)) == (failures == 0)


def test_a_prior_counts_as_earlier_service():
    result = call(PATH, {"failures": 0, "operating_h": 1e6, "prior": {"rate": 1e-6}})
    assert (result["estimate"], result["upper_bound"]) == near((5e-7, math.log(10) / 2e6))


def test_a_prior_that_hides_the_counts_is_warned_of():
    result = call(PATH, {"failures": 5, "operating_h": 1e5, "prior": {"rate": 1e-8}})
    assert codes(result) == {"prior_outweighs_counts"}
