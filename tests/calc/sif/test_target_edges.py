"""A function at the edge of its target, and the shortfalls that are named."""

import pytest

from tests.support import call, codes, group

NOISE = 1 + 1e-14
GOOD = {"type": "A", "sff": 0.95, "systematic_capability": 3}


def judged(quantity, value, **target):
    """A function of one certified part, whose value is therefore known exactly."""
    mode = "low" if quantity == "pfd_avg" else "high"
    part = {quantity: value, "sil_limit": 4}
    return call("sif", {"demand_mode": mode, "certified": [part], **target})


@pytest.mark.parametrize(
    ("pfd", "rrf", "met"),
    [(4e-3, 250, True), (4e-3 * NOISE, 250, True), (4e-3, 250 * NOISE, True),
     (4e-3, 250.000001, False)],
)  # fmt: skip
def test_an_rrf_is_met_when_it_is_equalled(pfd, rrf, met):
    assert judged("pfd_avg", pfd, target_rrf=rrf)["meets_target"] is met


@pytest.mark.parametrize(
    ("pfh", "target", "met"),
    [(4e-7 * NOISE, 4e-7, True), (4e-7, 4e-7 / NOISE, True), (4.000001e-7, 4e-7, False)],
)
def test_a_pfh_is_met_when_it_is_equalled(pfh, target, met):
    result = judged("pfh", pfh, target_pfh=target)
    assert result["meets_target"] is met
    assert ["PFH" in text for text in result["shortfalls"]] == ([] if met else [True])


@pytest.mark.parametrize("target", [{"target_rrf": 4}, {"target_sil": 0}], ids=str)
def test_a_target_below_sil_1_asks_for_no_sil(target):
    result = judged("pfd_avg", 0.2, **target)  # An RRF of 5. SIL 1 starts above 10.
    assert (result["required_sil"], result["sil"], result["meets_target"]) == (0, 0, True)


@pytest.mark.parametrize(("quantity", "none"), [("pfd_avg", "pfh"), ("pfh", "pfd_avg")])
def test_a_certificate_of_zero_is_taken_and_doubted(quantity, none):
    result = judged(quantity, 0, target_sil=4)
    assert (result[quantity], result[none], result["rrf"]) == (0, None, None)
    assert result["meets_target"] is True and "implausible_rate" in codes(result)
    assert result["groups"][0]["share"] == 0


def test_only_a_limit_below_the_target_is_a_shortfall():
    # Route 1H allows a single type A device with an SFF of 70 % SIL 2.
    at_target = group(du=1e-8, element=GOOD | {"sff": 0.7, "systematic_capability": 2})
    weak = {"name": "Relay", "pfd_avg": 1e-4, "sil_limit": 1}
    result = call("sif", {"sensors": [at_target], "certified": [weak], "target_sil": 2})
    (shortfall,) = result["shortfalls"]
    assert "Relay" in shortfall and (result["sil"], result["sil_systematic"]) == (1, 1)


@pytest.mark.parametrize(("target", "warned"), [(6.35e-8, True), (7e-8, False)])
def test_what_the_pfh_formula_leaves_out_adds_up_over_the_groups(target, warned):
    # Each 1oo2 has PFH = 2·8.1e-7·2.7e-7·1468 + 3e-8 = 3.064e-8. A DD failure that follows a DU
    # failure adds (2·5.4e-7 + 2·6e-8)·2.7e-7·4388 = 1.4e-9. The two groups give 6.13e-8, or 6.27e-8
    # with one such term, or 6.41e-8 with both.
    pair = group("1oo2", 3e-7, element=GOOD | {"lambda_dd": 6e-7}, beta=0.1)
    result = call("sif", {"demand_mode": "high", "sensors": [pair] * 2, "target_pfh": target})
    assert result["meets_target"] is True
    assert ("pfh_formula_low" in codes(result)) is warned
