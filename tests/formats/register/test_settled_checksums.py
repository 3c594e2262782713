"""A doubt that is settled with its checksum opens again when its cells change."""

import json
from urllib.parse import urlencode

import pytest

from silcalc.formats.tables.places import TablePlace, transposed
from silcalc.formats.tables.table import Table
from tests.cli.test_map import run
from tests.formats.register.books import xlsx
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import (
    DU,
    GROUP,
    changed,
    doubts,
    only,
    rows,
    verified,
    with_column,
)
from tests.support import call, codes


def valve(total_fit):
    """Its λDU of 800 FIT meets SIL 2. A λD of 4000 FIT at a DC of 25 % would not."""
    table = with_column(rows(), "λD (FIT)", "", "", "", total_fit)
    table[4][DU + 1] = ""
    return with_column(table, "DC (%)", "", "", "", 25)


def accepted(body):
    found = only(body)["doubts"]
    return {
        "settled": [doubt["id"] for doubt in found],
        "checksums": {doubt["id"]: [doubt["checksum"]] for doubt in found},
    }


def no_sensor(table):
    return [table[0], *table[2:]]


@pytest.mark.parametrize(
    ("checked", "later", "code"),
    [
        (valve(4000), valve(40_000), "rates_differ"),
        (changed(rows(), DU, 4e-6), changed(rows(), DU, 9e-6), "rate_too_low"),
        (no_sensor(rows()), no_sensor(rows())[:-1], "subsystem_missing"),
    ],
    ids=["a row", "a cell", "a function"],
)
def test_changed_cells_open_the_doubt_again(checked, later, code):
    mapping = accepted(checked)
    assert only(checked, **mapping)["verdict"] == "met"
    reply = verified(later, **mapping)
    assert reply["items"][0]["verdict"] == "unsure" and code in doubts(reply["items"][0])
    assert "its cells changed" in str(reply["warnings"])
    assert only(later, settled=mapping["settled"])["verdict"] == "met"


def test_another_row_of_the_function_opens_it_too():
    table, mapping = valve(4000), accepted(valve(4000))
    table[1][DU] = 210
    assert only(table, **mapping)["verdict"] == "unsure"


def test_another_function_may_be_added_and_the_file_may_be_a_workbook():
    other = [[cell if cell != "Z-7" else "Z-8" for cell in row] for row in rows()[1:]]
    book = xlsx({"SIFs": valve(4000) + changed([[], *other], GROUP, lambda name: f"{name}0")[1:]})
    items = verified(book, **accepted(valve(4000)))["items"]
    assert [item["verdict"] for item in items] == ["met", "met"]


@pytest.mark.parametrize(("answer", "verdict"), [("y", "met"), ("n", "unsure")])
def test_map_asks_again_about_a_doubt_with_no_checksum(tmp_path, answer, verdict):
    file, old, new = (tmp_path / name for name in ("plant.csv", "old.json", "new.json"))
    file.write_bytes(as_csv(valve(4000)))
    old.write_text(json.dumps({"settled": accepted(valve(4000))["settled"]}))
    done = run("map", file, "--ask", "--mapping", old, "-o", new, answers=f"0|{answer}|y")
    assert done.exit_code == 0, done.output
    mapping = json.loads(new.read_text("utf-8"))
    assert only(valve(4000), **mapping)["verdict"] == verdict
    assert only(valve(40_000), **mapping)["verdict"] == "unsure"


def test_strict_warns_of_a_settled_doubt_with_no_checksum():
    def warnings(**mapping):
        query = urlencode({"mapping": json.dumps(mapping), "strict": "true"})
        return call("register", as_csv(valve(4000)), query)

    mapping = accepted(valve(4000))
    bare = warnings(settled=mapping["settled"])
    assert json.dumps(mapping["checksums"]) in "".join(w["message"] for w in bare["warnings"])
    assert "settled_without_checksum" not in codes(warnings(**mapping))


@pytest.mark.parametrize("among_sheets", [False, True])
@pytest.mark.parametrize("turn", [lambda table: table, transposed])
def test_every_name_of_a_row_or_cell_leads_back_to_its_row(turn, among_sheets):
    table = turn(Table([[""] * 30 for _ in range(30)], "Unit 1!"))
    place = TablePlace(table=table, body=[], among_sheets=among_sheets, block="Valve")
    for number in (1, 26, 27, 30):
        assert place.number_of(place.row_name(number)) == number
        assert place.number_of(place.cell_name(number, 28)) == number
    for other in ("Row 31", "Row 3 of Unit 2", "Unit 2!A1", "Interval", ""):
        assert place.number_of(other) is None


def test_a_second_lost_channel_opens_the_doubt_about_the_first():
    def sensors(*states):
        header, sensor, *others = rows()
        channels = [[*sensor[:4], "1oo3", f"LT-7{letter}", *sensor[6:]] for letter in "ABC"]
        return with_column([header, *channels, *others], "State", *states, "On", "On", "On")

    columns = {"State": {"keep": ["On"], "drop": ["Removed"]}}
    (doubt,) = only(sensors("Removed", "On", "On"), columns=columns)["doubts"]
    mapping = {"settled": [doubt["id"]], "checksums": {doubt["id"]: [doubt["checksum"]]}}
    assert only(sensors("Removed", "On", "On"), columns=columns, **mapping)["verdict"] == "met"
    later = only(sensors("Removed", "On", "Removed"), columns=columns, **mapping)
    assert doubts(later) == ["channel_dropped"]
