"""The other reading of a doubt is the worse one, and no doubt goes unweighed."""

import pytest

from tests.formats.register.trip import (
    BETA,
    GROUP,
    TARGET,
    changed,
    doubts,
    only,
    rows,
)


def neighbours(pilots_beta, valves_beta):
    """A 1oo2 of pilots beside a 1oo2 of valves, each device at 1200 FIT. The target is SIL 3."""
    table = changed(rows(), TARGET, 3)
    table[3][GROUP : BETA + 1] = "UY-7", "1oo2", "Pilot", "A", 1200, 0, 6000, pilots_beta
    table[4][GROUP : BETA + 1] = "UV-7", "1oo2", "Gate valve", "A", 1200, 0, 6000, valves_beta
    return table


@pytest.mark.parametrize(
    ("betas", "verdict"), [((2, 10), "unsure"), ((10, 2), "unsure"), ((2, 2), "met")]
)
def test_neighbouring_votes_are_joined_with_the_higher_beta(betas, verdict):
    # A 1oo2 gives 2((1 − β)λ)²·4388·2928 + βλ·4388, and the sensors and logic add 1.9e-4.
    # As two votes at 2 % and 10 %, that is 8.9e-4. As one vote of 2400 FIT, it is 1.37e-3 at
    # β = 10 %, which misses SIL 3, and 5.5e-4 at β = 2 %.
    item = only(neighbours(*betas))
    assert item["verdict"] == verdict
    assert doubts(item) == (["votes_side_by_side"] if verdict == "unsure" else [])


HEADER = [
    "SIF", "Target SIL", "Subsystem", "Group", "Architecture", "Type", "SFF",
    "λDU (FIT)", "λD (FIT)", "DC", "Proof test interval (h)", "MTTR (h)",
]  # fmt: skip
HARMLESS, DECISIVE = 20, 3000


def disputed(*rates, target=2):
    """Devices in series from row 2, each with a λDU of 10 FIT that its λD and DC put at `rate`.

    The PFDavg is 5e-6 for each FIT, so SIL 2 holds while the rates add up to less than 2000 FIT.
    """
    table = [HEADER]
    for row, rate in enumerate(rates, 2):
        subsystem = {2: "Sensor", 3: "Logic solver"}.get(row, "Final element")
        table.append(["Z-7", target, subsystem, f"G-{row}", "1oo1", "A", 0.95, 10, rate, 0, 1e4, 0])
    return table


def doubted_rows(item):
    return [int(doubt["id"].split()[-1]) for doubt in item["doubts"]]


def test_twenty_harmless_doubts_leave_a_function_met():
    item = only(disputed(*[HARMLESS] * 20))
    assert (item["verdict"], item["doubts"]) == ("met", [])


@pytest.mark.parametrize("before", [19, 20, 24])
def test_a_decisive_doubt_is_kept_however_many_come_before_it(before):
    item = only(disputed(*[HARMLESS] * before, DECISIVE))
    assert item["verdict"] == "unsure" and before + 2 in doubted_rows(item)


def test_a_doubt_after_the_twentieth_is_listed_beside_an_earlier_one():
    item = only(disputed(DECISIVE, *[HARMLESS] * 19, DECISIVE))
    assert (item["verdict"], doubted_rows(item)) == ("unsure", [2, 22])
