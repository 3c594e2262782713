"""Registers as people keep them give the result of the clean file."""

from decimal import Decimal

import pytest

from silcalc.api.examples import X77_SIF
from tests.formats.register.sample import (
    CLEAN,
    HEADER,
    PLAIN,
    as_csv,
    as_xlsx,
    items,
    rows,
    with_cell,
    with_column,
)
from tests.support import call, codes, group, near, printed


def times(factor, unit=""):
    return lambda cell: f"{(Decimal(cell) * Decimal(factor)).normalize():f}{unit}"


def test_the_plain_form_gives_x77s_example_and_a_hand_derivation():
    first, second = CLEAN
    assert (first["name"], first["result"]["pfd_avg"]) == ("SIF-101", printed("1.3e-2"))
    assert first["result"]["pfd_avg"] == call("sif", X77_SIF | {"method": "iec_61508"})["pfd_avg"]
    # XV-201: λDU 1.2e-6, of which 2.5e-7 waits for the mission.
    t = (9.5e-7 * 8760 + 2.5e-7 * 131400) / 1.2e-6
    valves = 2 * 1.08e-6**2 * (t / 2 + 48) * (t / 3 + 48) + 1.2e-7 * (t / 2 + 48)
    assert second["result"]["groups"][2]["pfd_avg"] == near(valves)


def carried_on():
    table = rows()
    for above, row in zip(rows()[1:], table[2:], strict=False):
        if above[0] == row[0]:
            same_group = above[3] == row[3]
            row[0] = row[1] = ""
            for index in (2, 3, 4, 11, 12, 13, 14, 16) if same_group else ():
                row[index] = ""
    return table


def with_units_row():
    table = with_column("lambda_du", "lambda_du", times("1e9"))
    return [table[0], ["FIT" if name == "lambda_du" else "" for name in HEADER], *table[1:]]


SAME = {
    "bom": as_csv(rows(), encoding="utf-8-sig"),
    "utf-16 with tabs": as_csv(rows(), "\t", "utf-16"),
    "utf-16 with no mark": as_csv(rows(), ",", "utf-16-le"),
    "decimal commas": as_csv([[c.replace(".", ",") for c in row] for row in rows()], ";"),
    "quoted decimal commas": [[c.replace(".", ",") for c in row] for row in rows()],
    "old mac lines": PLAIN.replace("\n", "\r").encode(),
    "titles and empty rows": [["Unit 2, rev. B; draft"], [], *rows()[:4], [""] * 17, *rows()[4:]],
    "repeated header": [*rows()[:5], HEADER, *rows()[5:]],
    "reversed columns": [row[::-1] for row in rows()],
    "scattered rows": [rows()[i] for i in (0, 1, 5, 2, 7, 3, 6, 4, 8, 9, 10)],
    "spaced headers": [[f" {name.replace('_', ' ').title()} " for name in HEADER], *rows()[1:]],
    "fit": with_column("lambda_du", "λDU (FIT)", times("1e9")),
    "fit suffix": with_column("lambda_dd", "lambda_dd_fit", times("1e9")),
    "per year": with_column("lambda_du", "Lambda DU [1/yr]", times(8760)),
    "units row": with_units_row(),
    "percent header": with_column("beta", "Beta (%)", times(100)),
    "percent cells": with_column("beta", "beta", times(100, " %")),
    "percent in both": with_column("proof_test_coverage", "PTC %", times(100, "%")),
    "months": with_column("proof_test_interval_h", "proof_test_interval_h (months)",
                          lambda cell: int(cell) // 730),
    "years": with_column("mission_time_h", "Mission time (years)", lambda cell: 15),
    "unit in the cell": with_cell(2, "proof_test_interval_h", "1 year"),
    "thousands": with_column("proof_test_interval_h", "Test interval (h)", lambda c: f"{int(c):,}"),
    "spaced thousands": with_cell(6, "mission_time_h", "131\u00a0400"),
    "times ten": with_cell(2, "lambda_du", "2.5 × 10⁻⁷"),
    "sil": with_column("target_sil", "Target SIL", lambda cell: f"SIL {cell}"),
    "capitals": with_column("architecture", "Voting", str.upper),
    "zeros": with_column("architecture", "architecture", lambda cell: cell.replace("oo", "00")),
    "words": with_column("subsystem", "Sub-system", lambda c: c.replace("_", " ").capitalize()),
    "type a": with_column("type", "Type (A/B)", lambda cell: f"Type {cell.lower()}"),
    "not applicable": with_cell(4, "beta", "n/a"),
    "ditto": with_cell(3, "sif", '"'),
    "carried on": carried_on(),
    "heading row": [HEADER, ["SIF-101", "2", *[""] * 15], *with_cell(2, "sif", "")[1:]],
    "xlsx": as_xlsx(rows()),
    "xlsx off the corner": as_xlsx([[], ["", "Title"], *(["", *row] for row in rows())]),
    "xlsx 1002": as_xlsx(with_cell(6, "architecture", "1002")),
}  # fmt: skip


@pytest.mark.parametrize("name", SAME)
def test_the_same_result_as_the_clean_file(name):
    assert items(SAME[name]) == CLEAN


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("밸브", "cp949"),
        ("반응기 과압 차단", "cp949"),
        ("Größe", "cp1252"),
        ("Überdruck 5 °C", "cp1252"),
    ],
)
def test_code_pages(name, encoding):
    body = PLAIN.replace("SIF-102", name).encode(encoding)
    assert items(body)[1]["name"] == name == items(body, f"encoding={encoding}")[1]["name"]


def test_merged_cells_carry_even_across_groups():
    def merge(_, sheet):
        sheet.merge_range("A2:A5", "SIF-101")
        sheet.merge_range("D9:D11", "XV-201")
        sheet.merge_range("N2:N5", "")
        sheet.write("N2", 8760)

    assert items(as_xlsx(rows(), merge)) == CLEAN


@pytest.mark.parametrize("number_format", ["0%", "0.0%"])
def test_a_cell_shown_as_a_percentage_is_not_divided_again(number_format):
    def percentages(book, sheet):
        shown = book.add_format({"num_format": number_format})
        for number, row in enumerate(rows()[1:], 1):
            if row[11]:
                sheet.write_number(number, 11, float(row[11]), shown)

    assert items(as_xlsx(with_column("beta", "beta (%)"), percentages)) == CLEAN


def test_a_formula_counts_by_its_saved_value():
    def formulas(_, sheet):
        sheet.write_formula("N2", "=365*24", None, 8760)
        sheet.write_formula("A3", "=A2", None, "SIF-101")

    assert items(as_xlsx(rows(), formulas)) == CLEAN


def test_only_the_required_columns_are_needed():
    body = (
        "subsystem,architecture,lambda_du,proof_test_interval_h\n" + "sensor,1oo1,1e-6,8760\n" * 2
    )
    result = call("register", body)
    assert result["items"][0]["result"] == call("sif", {"sensors": [group()] * 2})
    assert codes(result) == {"no_sif_column"}


def test_every_plain_field_can_be_a_column():
    function = {"target_rrf": 50, "method": "iec_61508", "route": "2H", "demand_mode": "low"}
    shared = {"beta": 0.1, "mrt_h": 4, "k": 0.9, "partial_test_interval_h": 730,
              "lambda_systematic": 0, "trip_on_detected_failure": True}  # fmt: skip
    device = {
        "lambda_dd": 5e-6,
        "sff": 0.9,
        "systematic_capability": 2,
        "partial_test_coverage": 0.5,
    }
    first = {"sif": "F", "subsystem": "support", "architecture": "1oo2D", "lambda_du": 1e-6,
             "proof_test_interval_h": 8760} | function | shared | device  # fmt: skip
    part = {"subsystem": "logic solver", "group": "PLC", "certified_pfd_avg": 1e-4, "sil_limit": 3}
    names = list(first | part)
    (item,) = items([names, *([row.get(name, "") for name in names] for row in (first, part))])
    certified = {"name": "PLC", "subsystem": "logic_solvers", "pfd_avg": 1e-4, "sil_limit": 3}
    sif = {
        "name": "F",
        "support": [group("1oo2D", element=device, **shared)],
        "certified": [certified],
    }
    assert item["result"] == call("sif", sif | function) | {"meets_target": None}
    assert [doubt["code"] for doubt in item["doubts"]] == ["subsystem_missing"]


def test_unknown_columns_are_listed():
    table = [[*row, "x", "y"] for row in rows()]
    table[0][-2:] = "Maker", "PFDavg"
    result = call("register", as_csv(table))
    assert [item["result"] for item in result["items"]] == [item["result"] for item in CLEAN]
    assert "'Maker', 'PFDavg'" in result["warnings"][0]["message"]


@pytest.mark.parametrize(
    ("table", "code"),
    [
        (with_cell(11, "sif", "sif\u2013102"), "names_joined"),
        (with_cell(11, "proof_test_coverage", ""), "coverage_left_empty"),
        ([[c for i, c in enumerate(row) if i != 3] for row in rows()], "rows_not_grouped"),
        ([*rows()[:7], rows()[7][:15], *rows()[8:]], "short_rows"),
    ],
)
def test_a_reading_that_may_flatter_is_warned_of(table, code):
    _, second = items(table)
    assert code in codes(second["result"])
