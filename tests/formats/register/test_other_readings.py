"""The other reading of a doubt is the worse one, and no doubt goes unweighed."""

import pytest

from tests.formats.register.sample import as_csv
from tests.formats.register.trip import (
    BETA,
    GROUP,
    TARGET,
    changed,
    doubts,
    only,
    rows,
    with_column,
    without,
)
from tests.test_cli import run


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


def test_a_harmless_doubt_is_left_out_beside_a_decisive_one():
    assert doubted_rows(only(disputed(HARMLESS, DECISIVE, HARMLESS))) == [3]


def test_a_doubt_that_is_too_late_to_be_tried_stands():
    item = only(disputed(*[HARMLESS] * 21))
    assert (item["verdict"], doubted_rows(item)) == ("unsure", [22])


def test_two_doubts_that_miss_only_together_both_stand():
    item = only(disputed(1100, 1100, 10))  # 1120 FIT with either, and 2210 FIT with both.
    assert (item["verdict"], doubted_rows(item)) == ("unsure", [2, 3])


def test_two_missing_units_are_read_as_days_together():
    # The valve gives 1.5e-6·(0.9·T + 0.1·mission)/2. With the mission alone in days that is 6.8e-3,
    # and with both 1.25e-2. The interval alone in days would outlast the mission.
    table = without(disputed(HARMLESS, 10, 1500), HEADER.index("Proof test interval (h)"))
    table[3][HEADER.index("λDU (FIT)")] = 1500
    for header, cell in (("TI", 365), ("Mission", 3650), ("PTC", 0.9)):
        table = with_column(table, header, cell)
    item = only(table)
    assert (item["verdict"], doubts(item)) == ("unsure", ["unit_missing"] * 2)


@pytest.mark.parametrize("rate", [10, HARMLESS])
def test_a_column_that_cannot_be_a_target_is_no_doubt(rate):
    # An RRF is no target at high demand. The PFH is at most 4e-8.
    table = with_column(with_column(disputed(rate, 10, 10), "Demand mode", "high"), "RRF", 400)
    assert only(table)["verdict"] == "met"


def test_a_doubt_stands_where_its_other_reading_cannot_be_calculated():
    # The target PFH may mean high demand, for which this method has no formula.
    table = disputed(10, 10, 10)
    for header, cell in (("Target RRF", 150), ("Target PFH", 1e-6), ("Method", "kosha_x77")):
        table = with_column(table, header, cell)
    item = only(table)
    assert (item["verdict"], doubts(item)) == ("unsure", ["demand_mode_unclear"])


def test_with_no_target_every_doubt_is_listed_and_none_decides():
    item = only(with_column(disputed(DECISIVE, 10, 10, target=""), "Antall", 4))
    assert item["verdict"] == "no_target"
    assert sorted(doubts(item)) == ["column_not_read", "rates_differ"]


@pytest.mark.parametrize(("as_of", "code"), [("2026-12-01", 0), ("2028-01-01", 2)])
def test_a_doubt_that_the_design_survives_can_decide_a_review(tmp_path, as_of, code):
    # The other reading has 1520 FIT: 7.6e-3 as designed, and 1.3e-2 two years after a test.
    register, records = tmp_path / "register.csv", tmp_path / "records.csv"
    register.write_bytes(as_csv(disputed(10, 10, 1500)))
    tests = [f"proof_test,G-{row},2026-01-01" for row in (2, 3, 4)]
    records.write_text("\n".join(["kind,group,at", *tests]))
    done = run("review", register, records, "--since", "2026-01-01", "--as-of", as_of)
    assert done.exit_code == code and ("1 unsure" in done.stdout) is (code == 2)
