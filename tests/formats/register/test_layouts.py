"""Layouts that are unlike any reference file. Each is read by its mapping alone.

Each holds the function of `trip`, whose PFDavg is worked out by hand.
"""

import pytest

from tests.formats.register.books import xlsx
from tests.formats.register.plant import one_oo_one
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import by_hand, verified
from tests.support import near


def rates(prefix="", unit="FIT", **more):
    return {
        f"{prefix}{name}": {"field": f"lambda_{name.lower()}", "unit": unit, **more}
        for name in ("DU", "DD", "SU")
    }


def data_sheets_one_under_another():
    """A Dutch print-out: a form for each function, with a sign-off and words for its units."""

    def form(name, interval):
        return [
            [f"Beveiliging: {name} (rev. 2)"],
            ["Eis", "klasse II", "", "Testinterval", interval],
            ["Deel", "Stem", "Soort", "DU", "DD", "SU", "CCF"],
            ["Opnemer", "1 uit 2", "B", "0,2", "0,8", "1", "10"],
            ["Logica", "enkel", "B", "0,02", "1,98", "2", ""],
            ["Klep", "enkel", "A", "1,1", "0", "3,3", ""],
            ["Paraaf", "JB"],
            [],
        ]

    parts = {"Opnemer": "sensor", "Logica": "logic solver", "Klep": "final element"}
    cells = {
        "sif": {"cell": "A1", "pattern": "Beveiliging: * (rev*"},
        "target_sil": {"cell": "B2", "values": {"klasse II": 2}},
        "proof_test_interval_h": "E2",
    }
    mapping = {
        "units": {"jaar": "years", "maanden": "months"},
        "sheets": {"*": {"header_row": 3, "stacked": True, "cells": cells, "skip": ["Paraaf"]}},
        "columns": {
            "Deel": {"field": "subsystem", "values": parts},
            "Stem": {"field": "architecture", "values": {"1 uit 2": "1oo2", "enkel": "1oo1"}},
            "Soort": "type",
            "CCF": {"field": "beta", "unit": "%"},
            **rates(unit="per million h"),
        },
    }
    body = as_csv([*form("Z-7", "12 maanden"), *form("Z-8", "3 jaar")], ";")
    return body, mapping, {"Z-7": by_hand(12), "Z-8": by_hand(36)}


def a_database_export():
    """Four sheets that are joined by keys. A device lists the functions that it serves."""
    sheets = {
        "ASSET": [
            ["FLOC", "SERVES", "CLS", "MOON", "MATNR", "DEL"],
            ["P1/LT-7", "Z-7|Z-8", "10", "1oo2", "M-100", ""],
            ["P1/ESD-1", "ALL", "20", "", "M-200", ""],
            ["P1/UV-6", "Z-7", "30", "", "M-300", "X"],
            ["P1/UV-7", "Z-7|Z-8", "30", "", "M-300", ""],
            ["P1/UV-8", "Z-8", "30", "", "M-300", ""],
        ],
        "MATERIAL": [
            ["MATNR", "HW", "DU", "DD", "SU"],
            ["M-100", "B", 200, 800, 1000],
            ["M-200", "B", 20, 1980, 2000],
            ["M-300", "A", 1100, 0, 3300],
        ],
        "PLAN": [
            ["FLOC", "CYCLE", "UOM"],
            *([f"P1/{tag}", 1, "ANN"] for tag in ("LT-7", "ESD-1", "UV-7")),
            ["P1/UV-8", 6, "MON"],
        ],
        "LOOP": [["LOOP", "IL"], ["Z-7", 2], ["Z-8", 2]],
    }
    parts = {"10": "sensor", "20": "logic solver", "3*": "final element"}
    mapping = {
        "sheets": {"ASSET": {}, "*": {"lookup": True}},
        "constants": {"architecture": "1oo1", "beta": "10 %"},
        "units": {"ANN": "years", "MON": "months"},
        "columns": {
            "FLOC": {"field": "tag", "pattern": "P1/*"},
            "SERVES": {"field": "sif", "split": "|", "values": {"ALL": "*"}},
            "CLS": {"field": "subsystem", "values": parts},
            "MOON": "architecture",
            "MATNR": "model",
            "DEL": {"keep": [""], "drop": ["X"]},
            "HW": "type",
            "CYCLE": {"field": "proof_test_interval_h", "unit_column": "UOM"},
            "LOOP": "sif",
            "IL": "target_sil",
            **rates(),
        },
    }
    return xlsx(sheets), mapping, {"Z-7": by_hand(), "Z-8": by_hand() + one_oo_one(1100, 6)}


def an_outline():
    """Functions and subsystems as two levels of headings, and assumptions on another sheet."""

    def function(name, months):
        return [
            [f"Trip {name}"],
            ["a) Detection"],
            ["LT-7", "1oo2", "B", 200, 800, 1000, months],
            ["b) Decision"],
            ["ESD-1", "1oo1", "B", 20, 1980, 2000, months],
            ["c) Action"],
            [f"UV-{months}", "1oo1", "A", 1100, 0, 3300, months],
        ]

    table = [["Item", "MooN", "HW", "DU", "DD", "SU", "Months"], *function("Z-7", 12)]
    parts = {"a)*": "sensor", "b)*": "logic solver", "c)*": "final element"}
    entry = {
        "headings": [
            {"field": "sif", "pattern": "Trip *"},
            {"field": "subsystem", "values": parts},
        ],
        "cells": {"target_sil": "Site rules!B1", "beta": {"cell": "Site rules!B2", "unit": "%"}},
    }
    mapping = {
        "sheets": {"Outline": entry, "Site rules": "ignore"},
        "columns": {
            "Item": "tag",
            "MooN": "architecture",
            "HW": "type",
            "Months": {"field": "proof_test_interval_h", "unit": "months"},
            **rates(),
        },
    }
    rules = [["Every trip", "SIL 2"], ["Common cause", 10]]
    body = xlsx({"Site rules": rules, "Outline": [*table, *function("Z-8", 36)]})
    return body, mapping, {"Z-7": by_hand(12), "Z-8": by_hand(36)}


def a_column_for_each_function():
    """On its side, with two columns of headers, and blocks of which one may be empty."""
    table = [["Loop", "", "Z-7", "Z-8"], ["Class", "", 2, 2], ["Years", "", 1, 1]]
    blocks = {
        "In": ("sensor", "1oo2", "B", 200, 800, 1000),
        "Cpu": ("logic solver", "1oo1", "B", 20, 1980, 2000),
        "Out": ("final element", "1oo1", "A", 1100, 0, 3300),
        "Pump": ("final element", "1oo1", "A", 400, 0, 1200),
    }
    columns = {
        "Loop": "sif",
        "Class": "target_sil",
        "Years": {"field": "proof_test_interval_h", "unit": "years"},
    }
    for name, (_, *cells) in blocks.items():
        for number, (label, cell) in enumerate(
            zip(("Vote", "HW", "DU", "DD", "SU"), cells, strict=True)
        ):
            table.append(["" if number else name, label, "-" if name == "Pump" else cell, cell])
        columns |= rates(f"{name} ", block=name)
        columns[f"{name} Vote"] = {"field": "architecture", "block": name}
        columns[f"{name} HW"] = {"field": "type", "block": name}
    constants = {name: {"subsystem": own[0]} for name, own in blocks.items()}
    constants["In"]["beta"] = 0.1
    mapping = {
        "sheets": {"*": {"transposed": True, "header_rows": 2}},
        "columns": columns,
        "blocks": constants,
    }
    return as_csv(table), mapping, {"Z-7": by_hand(), "Z-8": by_hand() + one_oo_one(400)}


def a_dump_with_no_header():
    """A control system's export, with a row for each channel and a table of rates under it."""
    table = [
        ["Z-7", "I", "north", "RAD", "12"],
        ["Z-7", "I", "south", "RAD", "12"],
        ["Z-7", "L", "cpu", "SYS", "11"],
        ["Z-7", "O", "inlet", "VLV", "11"],
        [],
        ["Code", "HW", "DU", "DD", "SU"],
        ["RAD", "B", 200, 800, 1000],
        ["SYS", "B", 20, 1980, 2000],
        ["VLV", "A", 1100, 0, 3300],
    ]
    parts = {"I": "sensor", "L": "logic solver", "O": "final element"}
    devices = {
        "column A": "sif",
        "column B": {"field": "subsystem", "values": parts},
        "column C": "element",
        "column D": "model",
        "column E": {"field": "architecture", "values": {"12": "1oo2", "11": "1oo1"}},
    }
    tables = [
        {"header_rows": 0, "columns": devices},
        {"lookup": True, "columns": {"Code": "model", "HW": "type", **rates()}},
    ]
    constants = {
        "target_sil": 2,
        "proof_test_interval_h": "1 year",
        "beta": 0.1,
        "rows_are": "channels",
    }
    mapping = {"sheets": {"*": {"tables": tables}}, "constants": constants}
    return as_csv(table, "\t"), mapping, {"Z-7": by_hand()}


LAYOUTS = [
    data_sheets_one_under_another,
    a_database_export,
    an_outline,
    a_column_for_each_function,
    a_dump_with_no_header,
]


@pytest.mark.parametrize("is_complete", [True, False])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_is_read_by_its_mapping(layout, is_complete):
    body, mapping, expected = layout()
    result = verified(body, complete=is_complete, **mapping)
    assert [item.get("problem") for item in result["items"]] == [None] * len(expected)
    found = {item["name"]: item["result"]["pfd_avg"] for item in result["items"]}
    assert found == {name: near(pfd) for name, pfd in expected.items()}
    assert result["reading"] == ("confirmed" if is_complete else "guessed")
    if is_complete:
        assert result["items"][0]["result"]["required_sil"] == 2
        assert {d["code"] for item in result["items"] for d in item["doubts"]} <= {"tag_differs"}
