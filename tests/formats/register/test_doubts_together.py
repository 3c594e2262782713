"""A doubt must still count beside other doubts, under a plan, and against a default."""

import pytest
from click.testing import CliRunner

from silcalc.cli import main
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import only, rows, with_column

HEADER = [
    "SIF", "Target SIL", "Subsystem", "Group", "Architecture", "Type", "SFF", "λDU (FIT)",
    "λD (FIT)", "DC", "Proof test interval (h)", "MTTR (h)",
]  # fmt: skip


def stating_too_little(*dangerous):
    """Each device states a λDU of 10 FIT, whatever its λD gives."""
    parts = zip(("Sensor", "Logic solver", "Final element"), dangerous, strict=True)
    return [HEADER] + [
        ["Z-7", 2, part, f"G-{n}", "1oo1", "A", 0.95, 10, fit, 0, 10000, 0]
        for n, (part, fit) in enumerate(parts)
    ]


def test_an_impossible_reading_does_not_hide_two_that_miss_together():
    # 600 FIT twice is past SIL 2's 1e-6 an hour. An RRF cannot be at high demand.
    table = with_column(stating_too_little(600, 600, 10), "Demand mode", "high")
    assert only(with_column(table, "RRF", 400))["verdict"] == "unsure"


@pytest.mark.parametrize(("hours", "status"), [("10000", 0), ("43800", 2)])
def test_a_plan_weighs_a_doubt_at_the_planned_intervals(tmp_path, hours, status):
    # 1,500 FIT give 7.5e-3 at 10,000 h, and 3.3e-2 at five years.
    (file := tmp_path / "plant.csv").write_bytes(as_csv(stating_too_little(10, 10, 1500)))
    assert CliRunner().invoke(main, ["plan", str(file), "--intervals", hours]).exit_code == status


@pytest.mark.parametrize("beta_d", ["", 10])
def test_neighbouring_votes_are_joined_with_the_worse_default(beta_d):
    # With βD 10 % the joined pair has βD·λDD·MTTR = 0.1 · 4e-4 · 24 = 9.6e-4 from that alone.
    table = [
        *rows()[:3],
        ["Z-7", 2, "Final element", "UY-7", "1oo2", "Pilot", "A", 100, 200000, 6000, 10, 12],
        ["Z-7", 2, "Final element", "UV-7", "1oo2", "Gate valve", "A", 100, 200000, 6000, 2, 12],
    ]
    for row in table[1:]:
        row[1] = 3
    table = with_column(table, "Beta D (%)", "", "", beta_d, 1)
    assert only(with_column(table, "MTTR (h)", "", "", 24, 24))["verdict"] == "unsure"
