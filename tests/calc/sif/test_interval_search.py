"""The ends of the search for the longest proof-test interval."""

from tests.support import call, codes, group, near

PATH = "sif/proof-test-interval"


def longest(du, sff=0.95, kind="A", **target):
    valve = group(du=du, element={"type": kind, "sff": sff}, mttr_h=0)
    return call(PATH, {"sif": {"final_elements": [valve], **target}})


def test_the_search_ends_at_100_years():
    result = longest(1e-9, target_sil=2)  # λT/2 reaches 1e-2 only at 2e7 h.
    assert (result["interval_h"], result["limited_by"]) == (876_000, "search_limit")
    assert "target_sets_no_limit" in codes(result)


def test_a_shorter_interval_is_found_where_the_target_is_missed():
    assert longest(1e-4, target_rrf=200)["interval_h"] == near(100, 2e-5)  # T = 2/(200λ)


def test_an_architecture_with_no_sil_does_not_block_a_target_below_sil_1():
    # Route 1H allows a single type B device with an SFF of 50 % no SIL. T = 2/(8λ).
    assert longest(1e-5, 0.5, "B", target_rrf=8)["interval_h"] == near(25_000, 2e-5)


def test_the_search_does_not_step_over_the_intervals_that_a_bypass_leaves():
    # λT/2 + 8/T < 1e-2 holds only between the roots of 5e-7·T² − 0.01·T + 8: 835 h and 19,165 h.
    valve = group(interval=80_000, element={"type": "A", "sff": 0.95}, mttr_h=0, test_duration_h=8)
    result = call(PATH, {"sif": {"final_elements": [valve], "target_sil": 2}})
    assert result["interval_h"] == near(19_165, 0.01)
