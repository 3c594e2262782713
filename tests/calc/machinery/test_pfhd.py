"""PFHd by Annex K and from makers."""

import pytest

from silcalc.calc.machinery.annex_k import COLUMNS, TABLE, category_4
from tests.support import call, codes, near, printed, refusal

PATH = "performance-level"
DC = {"none": 0, "low": 0.6, "medium": 0.9, "high": 0.99}
CELLS = [
    (category, DC[level], years, pfhd)
    for years, row in TABLE.items()
    for (category, level), pfhd in zip(COLUMNS, row, strict=True)
    if pfhd
]


def designed(category, dc, years, **fields):
    channels = [{"components": [{"mttfd_years": years, "dc": dc}]}] * (1 + (category in "34"))
    score = {} if category in "B1" or "ccf_measures" in fields else {"ccf_score": 65}
    return {"category": category, "channels": channels, **score, **fields}


def stated(pfhd, pl="e"):
    return {"stated_pl": pl, "stated_pfhd": pfhd}


def rated(*subsystems, **fields):
    return call(PATH, {"subsystems": list(subsystems), **fields})


def test_makers_figures_add_up():
    parts = [stated(pfhd) for pfhd in (2.5e-8, 2.5e-8, 2.5e-9, 2.5e-8)]
    result = rated(*parts, required_pl="e")
    assert (result["pl"], result["pfhd"], result["meets_target"]) == ("e", near(7.75e-8), True)
    assert result["subsystems"][0]["share"] == near(25 / 77.5) and not result["warnings"]
    assert rated(*parts, procedure="simplified")["pl"] == "d"
    assert rated(*parts, stated(2.25e-8))["pl"] == "d"
    assert rated(stated(1e-9), stated(1e-9, "c"))["pl"] == "c"


def test_the_simplified_table_flatters_33_cells_and_says_so():
    results = [rated(designed(*cell[:3])) for cell in CELLS]
    assert [result["pfhd"] for result in results] == [cell[3] for cell in CELLS]
    assert (len(CELLS), sum("annex_k_is_lower" in codes(one) for one in results)) == (204, 33)


@pytest.mark.parametrize(
    ("category", "dc", "years", "pfhd", "pl"),
    [
        ("3", 0.6, 500, 1.01e-7, "d"),
        ("3", 0.89, 61.9, 2.52e-7, "d"),
        ("3", 0.995, 62, 8.84e-8, "e"),
        ("2", 0.9, 30, 1.21e-6, "c"),
        ("B", 0, 100, 4.23e-6, "b"),
    ],
)
def test_the_row_and_column_at_or_below(category, dc, years, pfhd, pl):
    result = rated(designed(category, dc, years), procedure="annex_k")
    assert (result["pfhd"], result["pl"]) == (pfhd, pl)


def test_category_4_past_the_table():
    for category, _, years, pfhd in CELLS:
        assert category != "4" or category_4(years) == near(pfhd, 0.0085)
    result = rated(designed("4", 0.99, 9000), procedure="annex_k")
    assert result["pfhd"] == near(9.06e-10 * 1.012, 1e-3)
    assert result["subsystems"][0]["mttfd_years"] == near(2500)


def test_a_subsystem_with_only_a_pl_is_never_counted_as_nothing():
    result = rated(stated(1e-9), *[{"stated_pl": "e"}] * 3)
    assert (result["pl"], result["pfhd"], codes(result)) == ("d", None, {"pfhd_incomplete"})
    assert rated(stated(6e-8), stated(6e-8), {"stated_pl": "e"})["pl"] == "d"


@pytest.mark.parametrize(
    "other", [designed("3", 0.3, 50), designed("1", 0, 10), stated(2e-4, "a"), stated(9.9e-5, "a")]
)
def test_with_no_pl_a_function_never_passes(other):
    result = rated(stated(2e-6, "c"), other, required_pl="a")
    assert (result["pl"], result["meets_target"]) == (None, False) and result["reasons"]


def test_of_a_makers_two_figures_the_lower_counts():
    result = rated(stated(2e-7))
    assert (result["pl"], codes(result)) == ("d", {"stated_figures_differ"})


def test_annex_f():
    enough = ["separation", "overload_protection", "emc", "environment"]
    assert rated(designed("3", 0.9, 50, ccf_measures=enough))["pl"] == "d"
    short = rated(designed("3", 0.9, 50, ccf_measures=[*enough[:3], "emc", "fmea"]))
    assert short["pl"] is None and "it is 60" in short["reasons"][0]


def test_t10d_and_a_long_mission():
    result = call("mttfd", {"channels": [{"components": [{"t10d_years": 4.5}]}]})
    assert (result["mttfd_years"], codes(result)) == (near(45), {"replace_before_mission_ends"})
    assert codes(rated(stated(1e-9), mission_time_years=21)) == {"mission_beyond_20_years"}


@pytest.mark.parametrize(
    ("subsystem", "field"),
    [
        ({"stated_pfhd": 1e-8}, "stated_pl"),
        (designed("3", 0.9, 50) | stated(1e-8), "channels"),
        (designed("3", 0.9, 50, ccf_measures=["emc"], ccf_score=70), "ccf_measures"),
    ],
)
def test_impossible_combinations(subsystem, field):
    assert list(refusal(PATH, {"subsystems": [subsystem]})) == [f"/subsystems/0/{field}"]


def test_a_makers_example():
    assert rated(designed("3", 0.6, 150))["pfhd"] == printed("1.01e-7")
