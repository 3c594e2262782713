from itertools import product

import pytest

from tests.support import call, codes, near, refusal

PATH = "performance-level"


def subsystem(category, years=50, dc=0.99, count=None, **fields):
    channel = {"components": [{"mttfd_years": years, "dc": dc}]}
    count = count or (2 if str(category) in "34" else 1)
    return {"category": category, "channels": [channel] * count, "ccf_score": 65, **fields}


def rate(*subsystems, **fields):
    return call(PATH, {"subsystems": list(subsystems), **fields})


# At DCavg none, low, medium and high: the PL for an unacceptable, low, medium and high MTTFd.
TABLE = {
    "B": "-abb -abb -abb -abb",
    1: "---c ---c ---c ---c",
    2: "---- -abc -bcd -bcd",
    "3": "---- -bcd -cdd -cdd",
    4: "---- ---- ---- ---e",
}
DC_EDGES = [(0, 0.599), (0.6, 0.899), (0.9, 0.989), (0.99, 1)]
YEAR_EDGES = [(1, 2.99), (3, 9.99), (10, 29.99), (30, 500)]


@pytest.mark.parametrize("category", TABLE)
def test_every_cell_at_both_its_edges(category):
    for dcs, column in zip(DC_EDGES, TABLE[category].split(), strict=True):
        for years, expected in zip(YEAR_EDGES, column, strict=True):
            for dc, mttfd in product(dcs, years):
                result = rate(subsystem(category, mttfd, dc), procedure="simplified")
                assert (result["pl"] or "-") == expected, (dc, mttfd)
                assert bool(result["reasons"]) == (expected == "-")


def test_dc_avg_weighs_by_uncapped_rate_and_quantity():
    first = [{"mttfd_years": 200, "quantity": 2, "dc": 0.99}, {"mttfd_years": 50}]
    channels = [{"components": first}, {"components": [{"mttfd_years": 1000, "dc": 0.9}]}]
    (result,) = rate(subsystem(3, channels=channels))["subsystems"]
    assert result["dc_avg"] == near((0.0099 + 0.0009) / 0.031)
    assert result["mttfd_years"] == near(2 / 3 * (100 / 3 + 100 - 25))


UNEVEN = [{"components": [{"mttfd_years": years, "dc": 0.99}]} for years in (2, 100)]


@pytest.mark.parametrize(
    ("given", "word"),
    [
        (subsystem(2, ccf_score=64), "it is 64"),
        (subsystem(3, ccf_score=None), "none is given"),
        (subsystem(3, count=1), "two channels"),
        (subsystem(3, channels=UNEVEN), "under 3 years"),
    ],
)
def test_what_the_standard_does_not_cover_has_no_pl(given, word):
    result = rate({"stated_pl": "e"}, given, required_pl="a")
    assert (result["pl"], result["meets_target"]) == (None, False)
    assert word in result["reasons"][0] and "no_performance_level" in codes(result)


def test_a_single_channel_category_gets_no_credit_for_a_second():
    channels = [{"components": [{"mttfd_years": years}]} for years in (5, 100)]
    assert rate(subsystem("B", channels=channels))["pl"] == "a"


@pytest.mark.parametrize(
    ("pls", "expected"),
    [("aaa", "a"), ("aaaa", None), ("bb", "b"), ("bbb", "a"), ("cceee", "c"), ("ccc", "b"),
     ("ddd", "d"), ("dddd", "c"), ("eee", "e"), ("eeee", "d")],
)  # fmt: skip
def test_series(pls, expected):
    assert rate(*({"stated_pl": pl} for pl in pls))["pl"] == expected


def test_the_required_pl():
    for (s, f, p), required in zip(product("12", repeat=3), "abbccdde", strict=True):
        risk = {"severity": f"S{s}", "frequency": f"F{f}", "avoidance": f"P{p}"}
        result = rate({"stated_pl": "c"}, risk=risk)
        assert (result["required_pl"], result["meets_target"]) == (required, required in "abc")


@pytest.mark.parametrize(
    ("given", "pointer"),
    [
        ({}, "category"),
        ({"category": "B"}, "channels"),
        (subsystem("B", stated_pl="e"), "channels"),
        (subsystem("B", years=None), "channels/0/components/0"),
    ],
)
def test_refusals(given, pointer):
    assert f"/subsystems/0/{pointer}" in refusal(PATH, {"subsystems": [given]})


@pytest.mark.parametrize(("category", "years", "pl"), [(4, (30, 4000), "e"), (3, (10, 100), "d")])
def test_a_channel_with_no_diagnostics_is_warned_of(category, years, pl):
    channels = [
        {"components": [{"mttfd_years": y, "dc": dc}]}
        for y, dc in zip(years, (0.999, 0), strict=True)
    ]
    result = rate(subsystem(category, channels=channels), procedure="simplified")
    assert (result["pl"], codes(result)) == (pl, {"weak_channel"})
