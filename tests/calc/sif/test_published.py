"""Figures printed in the sources."""

import csv

import pytest

from tests.support import ROOT, YEAR, call, group, near, printed

with (ROOT / "tests/reference/iec-61508-6-pfd.csv").open() as file:
    ROWS = list(csv.DictReader(file))


def channel(architecture, lambda_d, dc, interval=YEAR, sd=None, more=None, **fields):
    sd = lambda_d * dc if sd is None else sd
    rates = {"lambda_dd": lambda_d * dc, "lambda_sd": sd, "lambda_su": lambda_d - sd}
    return group(architecture, lambda_d * (1 - dc), interval, rates | (more or {}), **fields)


def test_the_table_is_whole():
    assert len(ROWS) == 457


@pytest.mark.parametrize("row", ROWS, ids=lambda row: "-".join(row.values()))
def test_iec_61508_6_tables(row):
    numbers = [float(row[name]) for name in ("lambda_d", "dc", "proof_test_interval_h")]
    betas = {"beta": float(row["beta"]), "beta_d": float(row["beta_d"])}
    result = call("pfd", channel(row["architecture"], *numbers, sd=numbers[0], **betas))
    if row["printed"].startswith(">"):
        assert result["pfd_avg"] > float(row["printed"][1:])
    else:
        assert result["pfd_avg"] == printed(row["printed"], 0.75)


@pytest.mark.parametrize(
    ("dc", "b9", "x77"),
    [(0, "6.0e-3", "1.1e-3"), (0.6, "2.0e-3", "2.0e-4"), (0.9, "4.4e-4", "4.5e-5"),
     (0.99, "4.4e-5", "4.8e-6")],
)  # fmt: skip
def test_table_b9_and_x77s_1oo2d(dc, b9, x77):
    imperfect = channel(
        "1oo2", 5e-6, dc, more={"proof_test_coverage": 0.9},
        beta=0.1, beta_d=0.05, mission_time_h=10 * YEAR,
    )  # fmt: skip
    assert call("pfd", imperfect)["pfd_avg"] == printed(b9)
    older = channel("1oo2D", 5e-6, dc, beta=0.02, beta_d=0.01, method="kosha_x77")
    assert call("pfd", older)["pfd_avg"] == printed(x77)


def x77(interval, valve="1oo1", **betas):
    return {
        "method": "kosha_x77",
        "sensors": [channel("2oo3", 2.5e-6, 0.9, interval, beta=0.2, beta_d=0.1)],
        "logic_solvers": [channel("1oo2D", 5e-6, 0.99, interval, beta=0.02, beta_d=0.01)],
        "final_elements": [
            channel("1oo1", 2.5e-6, 0.6, interval, more={"type": "A"}),
            channel(valve, 5e-6, 0.6, interval, more={"type": "A"}, **betas),
        ],
    }


@pytest.mark.parametrize(
    ("sif", "groups", "total", "sil"),
    [
        (x77(YEAR), ["2.3e-4", "4.8e-6", "4.4e-3", "8.8e-3"], "1.3e-2", 1),
        (x77(YEAR / 2), ["1.1e-4", "2.6e-6", "2.2e-3", "4.4e-3"], "6.7e-3", 2),
        (x77(YEAR, "1oo2", beta=0.1, beta_d=0.05), ["2.3e-4", "4.8e-6", "4.4e-3", "9.7e-4"],
         "5.6e-3", 2),
    ],
)  # fmt: skip
def test_x77_worked_example(sif, groups, total, sil):
    result = call("sif", sif)
    assert [g["pfd_avg"] for g in result["groups"]] == [printed(text) for text in groups]
    assert (result["pfd_avg"], result["sil"]) == (printed(total), sil)


@pytest.mark.parametrize(("years", "figure"), [(1, "3.05e-5"), (2, "6.10e-5"), (5, "1.52e-4")])
def test_datasheet_example(years, figure):
    du = call("failure-rates", {"unit": "fit", "lambda_total": 29, "sff": 0.76})["lambda_du"]
    assert du == near(6.96e-9)
    result = call("pfd", group("1oo1", du, years * YEAR, method="simplified"))
    assert result["pfd_avg"] == printed(figure)
