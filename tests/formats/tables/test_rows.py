"""`formats.tables` serves any kind of table. Here it reads work orders, and knows no register."""

import json
import time

import pytest

from silcalc.formats.tables.fields import Field
from silcalc.formats.tables.layout import apply_mapping
from silcalc.formats.tables.mapping_checks import check_mapping, read_mapping
from silcalc.formats.tables.mapping_text import mapping_json
from silcalc.formats.tables.patterns import Pattern, Patterns, literal
from silcalc.formats.tables.rows import read_rows
from silcalc.formats.tables.table import Table, loaded, text_of
from silcalc.formats.tables.units import OWN_NAMES

FIELDS = {
    name: Field(name, lambda cell, *_: text_of(cell) or None, name)
    for name in ("id", "kind", "tag", "at", "result")
}
MAPPING = {
    "complete": True,
    "date_order": "dmy",
    "constants": {"result": "passed"},
    "columns": {
        "Order": "id",
        "Text": {"field": "kind", "values": {"*PROOF TEST*": "proof_test"}, "drop": ["PAINT*"]},
        "Location": {"field": "tag", "pattern": "1000-U1-*"},
        "Finish": "at",
        "Status": {"drop": ["*NCMP*"], "keep": ["TECO*"]},
    },
}


def test_rows_of_named_values_with_an_account_of_each():
    table = Table(
        [
            ["Orders of unit 1"],
            ["ORDER", "Text", "Location", "Finish", "Status", "Cost"],
            ["1", "12M proof test", "1000-U1-XV-1", "01.02.2026", "TECO CNF"],
            ["2", "12M proof test", "1000-U1-XV-1", "01.02.2026", "TECO NCMP"],
            ["3", "Paint it", "1000-U1-XV-1", "", "TECO"],
            ["4", "12M proof test", "2000-XV-1", "", "REL", "5"],
        ]
    )
    mapping = read_mapping(json.dumps(MAPPING))
    check_mapping(mapping, FIELDS, OWN_NAMES)
    layout = apply_mapping([loaded(table)], mapping, FIELDS)
    first, *others = read_rows(*layout.sections)
    expected = {"id": "1", "kind": "proof_test", "tag": "XV-1", "at": "01.02.2026"}
    assert (first.values, first.findings) == (expected | {"result": "passed"}, ())
    assert [{(one.kind, one.where) for one in row.findings} for row in others] == [
        {("dropped", "E4")},
        {("dropped", "B5")},
        {("fault", "C6"), ("unlisted", "E6"), ("unmapped", "F6")},
    ]
    assert layout.outside == {None: [0]}
    assert json.loads(mapping_json(mapping)) == MAPPING


@pytest.mark.parametrize("text", ["*", "a*b", "~", "~*", "a~~b", "~ ~~*", "İ*"])
def test_any_text_can_be_matched_as_it_is(text):
    patterns = Patterns([(literal(text), True)])
    assert text in patterns and f"{text}x" not in patterns


def test_the_first_match_counts():
    patterns = Patterns([("a*", 1), ("ab", 2), ("b", 3), ("*", 4)])
    assert [patterns.first(text) for text in (" AB ", "b", "c")] == [1, 3, 4]


def test_many_stars_take_no_long_search():
    started = time.process_time()
    assert Pattern("*a" * 200 + "*b*").value_in("a" * 30_000) is None
    assert time.process_time() - started < 20  # Backtracking would take years.
