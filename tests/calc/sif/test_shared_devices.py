"""The common cause of shared devices, against models that are written out by hand."""

from itertools import product

import numpy as np
import pytest

from tests.support import YEAR, call, near

T = np.arange(YEAR) + 0.5


def vote(architecture, beta, *channels, **fields):
    body = {"architecture": architecture, "beta": beta, "proof_test_interval_h": YEAR, "mttr_h": 0}
    body["method"] = "time_dependent"
    return body | ({"channels": list(channels)} if channels else {}) | fields


def holding(*devices):
    """A channel of devices, each a λDU or a key with its λDU."""
    return {
        "elements": [
            {"shared": one[0], "lambda_du": one[1]}
            if isinstance(one, tuple)
            else {"lambda_du": one}
            for one in devices
        ]
    }


def enumerated(fails, **rates):
    """The PFDavg of independent events that are tested yearly, summed over all their states."""
    down = {name: -np.expm1(-rate * T) for name, rate in rates.items()}
    total = 0.0
    for states in product([False, True], repeat=len(rates)):
        if fails(**dict(zip(rates, states, strict=True))):
            factors = [q if s else 1 - q for q, s in zip(down.values(), states, strict=True)]
            total += np.prod(factors, axis=0).mean()
    return total


A, B, C = ("A", 2e-5), ("B", 2e-5), ("C", 2e-5)
PAIR = vote("1oo2", 0.1, holding(A), holding(B))


def test_a_device_in_two_channels_of_three_gives_up_beta():
    body = vote("1oo3", 0.1, holding(A, 1e-5), holding(A, 1e-5), holding(3e-5))
    expected = enumerated(
        lambda a, x, y, z, common: common or ((a or (x and y)) and z),
        a=1.8e-5, x=9e-6, y=9e-6, z=2.7e-5, common=3e-6,
    )  # fmt: skip
    assert call("pfd", body)["pfd_avg"] == near(expected, 1e-6)


def test_a_device_that_is_shared_within_each_channel_counts_once_in_its_rate():
    def both_need(key):
        return {"groups": [vote("2oo2", 0.1) | holding((key, 2e-5))]}

    shared = call("pfd", vote("1oo2", 0.1, both_need("A"), both_need("B")))
    assert shared["pfd_avg"] == near(call("pfd", vote("1oo2", 0.1) | holding(2e-5))["pfd_avg"])


@pytest.mark.parametrize("outer", ["1oo2", "2oo2", "2oo3"])
@pytest.mark.parametrize("more", [{}, {"test_error_probability": 0.02}], ids=["", "errors"])
@pytest.mark.parametrize(("route", "name"), [("pfd", "pfd_avg"), ("pfh", "pfh")])
def test_a_pair_that_serves_every_channel_is_one_pair(outer, more, route, name):
    alone = vote("1oo2", 0.1) | holding(2e-5) | more
    nested = vote(outer, 0.3, groups=[PAIR | more])
    assert call(route, nested)[name] == near(call(route, alone)[name], 1e-7)


def test_a_pair_that_is_written_twice_takes_the_higher_beta():
    body = vote("1oo2", 0.1, {"groups": [PAIR | {"beta": 0.02}]}, {"groups": [PAIR]})
    expected = enumerated(
        lambda a, b, common: common or (a and b), a=1.96e-5, b=1.96e-5, common=2e-6
    )
    assert call("pfd", body)["pfd_avg"] == near(expected, 1e-6)


def test_a_pair_in_two_channels_of_three_gives_up_beta_to_both_votes():
    body = vote("1oo3", 0.2, {"groups": [PAIR]}, {"groups": [PAIR]}, holding(2e-5))
    expected = enumerated(
        lambda a, b, z, inner, outer: outer or ((inner or (a and b)) and z),
        a=1.44e-5, b=1.44e-5, z=1.6e-5, inner=1.6e-6, outer=4e-6,
    )  # fmt: skip
    assert call("pfd", body)["pfd_avg"] == near(expected, 1e-6)


def test_a_common_cause_fails_its_shared_devices_in_other_groups_too():
    other = vote("1oo2", 0.1, holding(B), holding(C))
    body = vote("1oo2", 0, {"groups": [PAIR]}, {"groups": [other]})
    # Only B stands outside its pairs, and both pairs hold it: they are one group.
    expected = enumerated(
        lambda a, b, c, common: common or (a and b and c), a=1.8e-5, b=1.8e-5, c=1.8e-5, common=2e-6
    )
    assert call("pfd", body)["pfd_avg"] == near(expected, 1e-6)


def test_a_staggered_outer_vote_earns_the_pair_no_further_tests():
    staggered = vote("1oo2", 0.1, {}, {"test_offset_h": YEAR / 2}, groups=[PAIR])
    assert call("pfd", staggered)["pfd_avg"] == near(call("pfd", PAIR)["pfd_avg"], 1e-7)


def test_a_batch_gives_each_function_its_own_result():
    sifs = [
        {"sensors": [vote("1oo2", 0.1, groups=[PAIR | {"beta": beta}]) | holding(1e-6)]}
        for beta in (0.02, 0.1)
    ]
    together = [
        item["result"] for item in call("sif/batch", {"sifs": sifs}, "explain=true")["items"]
    ]
    assert together == [call("sif", sif, "explain=true") for sif in sifs]


def test_the_common_cause_of_spurious_trips_takes_its_share_too():
    def channel(key):
        return {"elements": [{"lambda_du": 1e-7, "lambda_su": 1e-6, "shared": key}]}

    body = vote("3oo4", 0.1, *map(channel, "AABB"))
    assert call("pfd", body)["spurious_trip_rate"] == near(0.1 * 1e-6)
