"""A complete mapping alone decides how a file is read, and what it lacks is a doubt."""

import json
from urllib.parse import quote, urlencode

import pytest

from silcalc.formats.tables import mapping_checks as limits
from tests.formats.register.books import FORMATS, Styled, xlsx
from tests.formats.register.plant import COLUMNS, complete, confirmed, one_oo_one, verdicts
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import (
    BETA,
    DU,
    ELEMENT,
    GROUP,
    INTERVAL,
    SIF,
    SUBSYSTEM,
    TARGET,
    TYPE,
    by_hand,
    changed,
    doubts,
    headed,
    rows,
    verified,
    with_column,
    without,
)
from tests.support import ROOT, call, codes, near, refusal

FOLDER = ROOT / "tests/reference/mapped"
CASES = json.loads((FOLDER / "index.json").read_text("utf-8"))
STATUS = {"Status": {"keep": ["In*"], "drop": ["Out"]}}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_the_reference_files(case):
    result = verified((FOLDER / case["file"]).read_bytes(), **case["mapping"])
    assert verdicts(result) == {name: one["verdict"] for name, one in case["expect"].items()}
    for item in result["items"]:
        if pfd := case["expect"][item["name"]].get("pfd_avg"):
            assert item["result"]["pfd_avg"] == near(pfd, 1e-5)
    assert result["reading"] == ("guessed" if case["file"].startswith("new-") else "confirmed")


def two(first=None, second=None):
    """Two functions that share nothing."""
    other = changed(changed(second or rows(), SIF, "Z-8"), GROUP, lambda name: f"{name}8")
    return [*(first or rows()), *other[1:]]


def with_cell(row, column, cell):
    table = rows()
    table[row][column] = cell
    return table


GAPS = {
    "a column": (with_column(two(), "Weight", *[""] * 7, 5), {}),
    "an open column": (with_column(two(), "Weight", *[""] * 7, 5), {"Weight": {}}),
    "a status": (with_column(two(), "Status", *["In use"] * 7, "Held"), STATUS),
    "no status": (with_column(two(), "Status", *["in use"] * 7, ""), STATUS),
    "a subsystem that only a word list knows": (two(second=with_cell(2, SUBSYSTEM, "Logik")), {}),
    "a type": (two(second=with_cell(2, TYPE, "complex")), {}),
    "a comment": (
        xlsx({"L": two(second=with_cell(4, INTERVAL, Styled(12, comment="Now 48")))}),
        {},
    ),
}


@pytest.mark.parametrize("name", GAPS)
def test_what_the_mapping_lacks_is_a_doubt_for_the_function_that_it_touches(name):
    result = confirmed(*GAPS[name])
    assert verdicts(result) == {"Z-7": "met", "Z-8": "unsure"}
    (found,) = result["items"][1]["doubts"]
    assert found["code"] == "not_in_mapping"
    settled = confirmed(*GAPS[name], settled=[found["id"]])
    assert (settled["summary"]["met"], settled["reading"]) == (2, "confirmed")


def test_no_doubt_comes_from_wording():
    table = with_column(rows(), "RRF required", "Removed")
    table = [["Valves are rarely tested"], *table, ["The required RRF is now 4000."]]
    result = confirmed(table, {"RRF required": "note"})
    assert (verdicts(result), result["warnings"]) == ({"Z-7": "met"}, [])
    assert len(result["notes"]) == 2


@pytest.mark.parametrize(
    ("sheets", "hidden", "verdict"),
    [({}, (), "unsure"), ({"Old": "ignore"}, (), "met"), ({"O*": "ignore", "*": {}}, (), "met"),
     ({"Now": {}, "Old": None}, (), "unsure"), ({"*": {}}, ("Old",), "unsure")],
)  # fmt: skip
def test_a_second_sheet_needs_an_entry(sheets, hidden, verdict):
    body = xlsx({"Now": rows(), "Empty": [], "Old": [["Kept for reference"]]}, hidden=hidden)
    assert verdicts(confirmed(body, sheets=sheets)) == {"Z-7": verdict}


def test_a_value_beside_a_fields_name_or_left_open_is_a_doubt():
    assert verdicts(confirmed([["Target RRF:", 400], *rows()])) == {"Z-7": "unsure"}
    assert verdicts(confirmed([["Revision", 4], *rows()], titles=["Revision *"])) == {"Z-7": "met"}
    assert verdicts(confirmed(rows(), open=["Row 1 is not read"])) == {"Z-7": "unsure"}


@pytest.mark.parametrize("entry", [{"skip": ["* Gate valve *"]}, {"cells": {"target_sil": "B6"}}])
def test_a_device_that_an_entry_swallows_is_a_doubt(entry):
    table = [*rows(), rows()[4]]
    table[5][GROUP] = "UV-8"
    (item,) = confirmed(table, sheets={"*": entry})["items"]
    assert (item["verdict"], set(doubts(item))) == ("unsure", {"not_in_mapping"})


def test_a_later_form_with_a_row_less_is_refused():
    table = without(rows(), SIF)
    body = as_csv([["Name", "Z-7"], ["Date", "March"], *table, ["Name", "Z-8"], *table])
    mapping = complete(sheets={"*": {"stacked": True, "cells": {"sif": "B1"}}})
    assert "stacked" in refusal("register", body, 400, f"mapping={json.dumps(mapping)}")[""]


def test_a_unit_that_gainsays_its_header_holds_with_a_warning():
    entry = {"field": "proof_test_interval_h", "unit": "days"}
    result = confirmed(rows(365), {"Proof test interval (months)": entry})
    assert result["items"][0]["result"]["pfd_avg"] == near(by_hand())
    assert codes(result) == {"unit_differs"}


def test_a_struck_name_counts_in_a_redundant_vote_alone():
    for row, verdict in ((1, "unsure"), (4, "met")):
        body = xlsx({"L": with_cell(row, ELEMENT, Styled("Old name", struck=True))})
        assert verdicts(confirmed(body)) == {"Z-7": verdict}


def test_a_later_header_or_row_of_units_is_never_read_as_the_first():
    later = headed(changed(rows(3), SIF, "Z-8"), INTERVAL="Interval (years)")
    entry = {"Interval (years)": "proof_test_interval_h"}
    in_years = [*rows(), [*[""] * INTERVAL, "years"], *later[1:]]
    for body, columns in (([*rows(), *later], entry), (in_years, {})):
        figures = [item["result"]["pfd_avg"] for item in confirmed(body, columns)["items"]]
        assert figures == [near(by_hand(12)), near(by_hand(36))]
    query = urlencode({"mapping": json.dumps(complete())})
    assert "lacks" in refusal("register", as_csv([*rows(), *later]), query=query)["/rows/6"]


def test_a_dropped_row_still_names_its_function_and_its_group():
    table = rows()
    old = [*table[3][:ELEMENT], "Old pilot", "A", 9000, 0, 900, "", 12]
    table[3:] = [old, *([*[""] * ELEMENT, *row[ELEMENT:INTERVAL], ""] for row in table[3:])]
    table[1][TARGET] = table[2][TARGET] = ""
    result = confirmed(with_column(table, "Status", "In", "In", "Out", "In", "In"), STATUS)
    (item,) = result["items"]
    assert (item["verdict"], item["result"]["pfd_avg"]) == ("met", near(by_hand()))
    assert result["rows_dropped"] == 1


def test_a_vote_that_loses_a_channel_is_not_met():
    header, sensor, *others = rows()
    pair = [[*sensor[:ELEMENT], tag, *sensor[TYPE:]] for tag in ("LT-7A", "LT-7B", "LT-7C")]
    lost = with_column([header, *pair[:2], *others], "Status", "In", "Out", "In", "In", "In")
    assert doubts(confirmed(lost, STATUS)["items"][0]) == ["channel_dropped"]
    replaced = with_column([header, *pair, *others], "Status", "In", "In", "Out", *["In"] * 3)
    assert verdicts(confirmed(replaced, STATUS)) == {"Z-7": "met"}


def test_a_function_that_is_dropped_takes_its_unnamed_rows_along_but_a_total_does_not():
    table = two()
    for row in (*table[2:5], *table[6:]):
        row[SIF] = ""
    table.insert(2, ["Subtotal", *[""] * (DU - 1), 200])
    result = confirmed(table, {"SIF": {"field": "sif", "drop": ["Z-8", "Subtotal"]}})
    assert [item["result"]["pfd_avg"] for item in result["items"]] == [near(by_hand())]
    assert result["rows_dropped"] == 5
    gone = confirmed(with_column(two(), "Status", *["In"] * 4, *["Out"] * 4), STATUS)
    assert (verdicts(gone), codes(gone)) == ({"Z-7": "met"}, {"functions_dropped"})


def test_a_constant_yields_to_a_value_in_any_row_of_the_group_or_the_function():
    table = with_column(rows(), "MTTR", "8 h", "", "", "8 h")
    constants = {"mttr_h": "3 days", "target_sil": 3}
    (item,) = confirmed(table, {"MTTR": "mttr_h"}, constants=constants)["items"]
    assert item["verdict"] == "met"
    assert item["result"]["pfd_avg"] == near(by_hand() + 2000e-9 * (72 - 8))


def test_a_form_that_differs_from_its_rows_is_a_doubt():
    form = {"*": {"cells": {"target_sil": "B1"}}}
    (item,) = confirmed([["Needs", "SIL 3"], *rows()], sheets=form)["items"]
    assert (item["verdict"], doubts(item)) == ("unsure", ["tables_differ"])


@pytest.mark.parametrize(
    ("voting", "tags", "verdict", "valves"),
    [("1oo1", "V-1; V-2", "met", 2), ("1oo1", "a;b;c", "missed", 3), ("2oo2", "V-1;V-2", "met", 2),
     ("2oo2", "V-1;V-2;V-3;V-4", "unsure", 2)],
)  # fmt: skip
def test_split_tags_are_in_series_or_the_channels(voting, tags, verdict, valves):
    table = with_column(rows()[:3], "Tag", "")
    table.append(["Z-7", 2, "Final element", "", voting, "", "A", 1000, 0, 3000, "", 12, tags])
    (item,) = confirmed(table, {"Tag": {"field": "tag", "split": ";"}})["items"]
    expected = by_hand() - one_oo_one(1100) + valves * one_oo_one(1000)
    assert (item["verdict"], item["result"]["pfd_avg"]) == (verdict, near(expected))


def test_a_mapping_says_whether_rows_are_channels():
    header, sensor, *others = rows()
    pair = [[*sensor[:ELEMENT], tag, *sensor[TYPE:]] for tag in ("LT-7A", "LT-7B")]
    unlike = [[*sensor[:ELEMENT], name, *sensor[TYPE:]] for name in ("North", "South")]

    def result(channels, **constants):
        return confirmed([header, *channels, *others], constants=constants)["items"][0]["result"]

    assert "channels_by_tags" in codes(result(pair))
    for channels in (pair, unlike):
        stated = result(channels, rows_are="channels")
        assert stated["pfd_avg"] == near(by_hand()) and "channels_by_tags" not in codes(stated)
    assert result(pair, rows_are="devices")["pfd_avg"] > by_hand() + 8e-5
    (item,) = confirmed(rows(), constants={"rows_are": "channels"})["items"]
    assert doubts(item) == ["channel_dropped"]


@pytest.mark.parametrize("group", ["", "Shutoff"])
@pytest.mark.parametrize(
    ("tags", "verdict"),
    [
        (("XV-40A", "XV-40B"), "met"),
        (("10-XV-40", "10-XV-52"), "met"),
        (("SOV-40", "XV-40"), "unsure"),
        (("U1-XV-40", "U1-XY-40"), "unsure"),
        (("XV-40", "XV-40-SOV"), "unsure"),
        (("XV-40A/B", "XV-41A/B"), "unsure"),
    ],
)
def test_rows_that_are_channels_by_a_constant_may_be_in_series(group, tags, verdict):
    """By β alone, two channels of 12,000 FIT give 5.3e-3. Two such devices in each give 1.05e-2."""
    header, _, logic, *_ = rows()
    sensor = ["Z-7", 2, "Sensor", "", "1oo1", "LT-7", "A", 10, 0, 1000, "", 12]
    valves = [
        ["Z-7", 2, "Final element", group, "1oo2", tag, "A", 12000, 0, 9000, 10, 12] for tag in tags
    ]
    table = [header, sensor, logic, *valves]
    (item,) = confirmed(table, constants={"rows_are": "channels"})["items"]
    expected = ["channels_or_series"] if verdict == "unsure" else []
    assert (item["verdict"], doubts(item)) == (verdict, expected)


@pytest.mark.parametrize("name", ["Common solenoid", "", "XV-1S", "SOV-1"])
def test_one_row_beside_the_channels_may_be_one_shared_device(name):
    """One solenoid of 2,500 FIT for both valves gives 1.1e-2 by itself."""
    group = ["Z-7", 2, "Final element", "Shutoff", "1oo2"]
    devices = (("XV-1A", 1000), ("XV-1B", 1000), (name, 2500))
    table = rows()[:3] + [[*group, tag, "A", du, 0, 9000, 10, 12] for tag, du in devices]
    table = with_column(table, "Rows", "", "", *["channels"] * 3)
    assert confirmed(table, {"Rows": "rows_are"})["items"][0]["verdict"] == "unsure"


@pytest.mark.parametrize(("switch", "verdict"), [("yes", "met"), ("No", "missed"), ("", "unsure")])
def test_a_column_switches_the_partial_test(switch, verdict):
    table = with_column(rows(30), "On", "", "", switch, switch)
    table = with_column(with_column(table, "Every", "", "", 1, 1), "Finds", "", "", 0.7, 0.7)
    columns = {
        "On": "partial_test_credited",
        "Every": {"field": "partial_test_interval_h", "unit": "months"},
        "Finds": "partial_test_coverage",
    }
    (item,) = confirmed(table, columns)["items"]
    assert item["verdict"] == verdict
    assert (item["result"]["pfd_avg"] == near(by_hand(30))) == (switch == "No")


@pytest.mark.parametrize(("factor", "verdict"), [(1.49, "met"), (1.51, "unsure"), (0.1, "met")])
def test_the_plants_own_result_is_shown_and_held_against_ours(factor, verdict):
    stated = float(f"{by_hand() * factor:.4g}")
    table, columns = with_column(rows(), "Ours", stated, "", "", ""), {"Ours": "stated_pfd_avg"}
    (item,) = confirmed(table, columns)["items"]
    assert (item["verdict"], item["stated_pfd_avg"]) == (verdict, stated)
    project = verified(table, "register/read", **complete(columns))["project"]
    assert verdicts(call("project", project)) == {"Z-7": verdict}


@pytest.mark.parametrize("write", FORMATS.values(), ids=FORMATS)
def test_a_struck_status_is_a_doubt(write):
    table = with_column(rows(), "Status", "In", "In", "In", Styled("In", struck=True))
    assert doubts(confirmed(write({"L": table}), STATUS)["items"][0]) == ["struck_through"]


def test_an_incomplete_mapping_is_filled_in_by_guess():
    table = with_column(changed(without(rows(), BETA), INTERVAL - 1, "TAR"), "Status", "In")
    columns = {"Proof test interval (months)": {"values": {"tar": "3 years"}}} | STATUS
    result = verified(table, columns=columns, constants={"beta": "10 %"})
    assert result["items"][0]["result"]["pfd_avg"] == near(by_hand(36))
    assert result["reading"] == "guessed"


def test_a_mapping_that_denies_the_header_is_answered():
    query = urlencode({"mapping": json.dumps({"sheets": {"*": {"header_rows": 0}}})})
    assert "No header" in refusal("register", as_csv(rows()), query=query)[""]


WRONG = [
    ({"columns": {"A": {"field": "beta", "split": ","}}}, "columns > A > split"),
    ({"columns": {"A": {"field": "tag", "pattern": "XV"}}}, "columns > A > pattern"),
    ({"columns": {"A/B": {"field": "type", "values": {"x": "C"}}}}, "columns > A/B > values > x"),
    ({"columns": {"A": {"field": "mttr_h", "values": {"x": "4 moons"}}}}, "A > values > x"),
    ({"columns": {"A": {"keep": "In"}}}, "columns > A > keep"),
    ({"complete": True, "columns": {"A": {"unit": "h"}}}, "columns > A > unit"),
    (complete({"Type": "sif"}), "columns > Type"),
    (complete({"Beta (%)": {"field": "beta", "unit_column": "U"}}), "Beta (%) > unit_column"),
    ({"blocks": {"Sensor": {"subsystem": "sensor"}}}, "blocks > Sensor"),
    ({"constants": {"mtr_h": 8}}, "constants > mtr_h"),
    ({"constants": {"proof_test_interval_h": 12}}, "constants > proof_test_interval_h"),
    ({"sheets": {"*": "skip"}}, "sheets > *"),
    ({"sheets": {"*": {"header_row": 0}}}, "sheets > * > header_row"),
    ({"sheets": {"*": {"header_row": 99}}}, "sheets > * > header_row"),
    (complete(sheets={"*": {"header_row": 2}}), "sheets > * > header_row"),
    ({"sheets": {"*": {"cells": {"sif": "1B"}}}}, "sheets > * > cells > sif"),
    (complete(sheets={"*": {"cells": {"mttr_h": "Basis!B1"}}}), "cells > mttr_h"),
    ({"sheets": {"*": {"headings": {"field": "part"}}}}, "sheets > * > headings"),
    ({"units": {"Monde": "moons"}}, "units > Monde"),
    ({"date_order": "ydm"}, "date_order"),
    ({"encoding": "rot13"}, "encoding"),
    (complete(settled=["struck_through"]), "settled > struck_through"),
]


@pytest.mark.parametrize(("mapping", "entry"), WRONG, ids=[entry for _, entry in WRONG])
@pytest.mark.parametrize("route", ["register", "register/read"])
def test_a_wrong_mapping_is_refused_by_its_entry(route, mapping, entry):
    query = urlencode({"mapping": json.dumps(mapping)})
    assert f"{entry}: " in refusal(route, as_csv(rows()), 400, query)[""]


@pytest.mark.parametrize(
    "mapping",
    [
        {"open": ["x" * limits.MAX_MAPPING_BYTES]},
        {"columns": {"A": {"drop": [f"*{n}" for n in range(limits.MAX_STARRED + 1)]}}},
        {"columns": {f"{n}": {"block": f"{n}"} for n in range(limits.MAX_BLOCKS + 1)}},
        {"sheets": {f"{n}": {} for n in range(limits.MAX_TABLES + 1)}},
    ],
    ids=["bytes", "stars", "blocks", "tables"],
)
def test_a_mapping_has_limits(mapping):
    query = f"mapping={quote(json.dumps(mapping))}"
    assert "mapping" in refusal("register", as_csv(rows()), 413, query)[""]


@pytest.mark.parametrize("encoding", ["gbk", "shift_jis", "cp1251"])
def test_any_encoding_by_the_query_the_sdk_or_the_mapping(sil, encoding):
    name = {"gbk": "反应器", "shift_jis": "弁", "cp1251": "Щит"}[encoding]
    table = changed(rows(), SIF, name)
    table[0] = [header.replace("λ", "") for header in table[0]]
    body = as_csv(table, ";", encoding)
    columns = {header.replace("λ", ""): entry for header, entry in COLUMNS.items()}
    assert sil.register(body, encoding=encoding).items[0].name == name
    assert verdicts(verified(body, complete=True, columns=columns, encoding=encoding)) == {
        name: "met"
    }
