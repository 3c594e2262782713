"""A quotation mark never makes rows vanish, and a remark of several lines is still read."""

import csv
import io

import pytest

from silcalc.calc.errors import InvalidInputError
from silcalc.calc.working import Working
from silcalc.formats.tables.files import open_sheets


def table(width):
    return [[f"r{row}c{column}" for column in range(width)] for row in range(7)]


def read(text):
    (sheet,) = open_sheets(text.encode(), len, Working())
    return sheet.whole().rows


@pytest.mark.parametrize("separator", [",", ";", "\t", ", "])
@pytest.mark.parametrize("second", [3, 5])
@pytest.mark.parametrize("width", [3, 4, 14])
def test_two_ditto_marks_in_any_column(width, second, separator):
    for column in range(width):
        rows = table(width)
        rows[2][column] = rows[second][column] = '"'
        with pytest.raises(InvalidInputError, match="quotation mark in row 3"):
            read("".join(separator.join(row) + "\r\n" for row in rows))


@pytest.mark.parametrize("width", [3, 4, 14])
@pytest.mark.parametrize(("first", "second"), [('"', None), (' "', ' "'), (' "', '6"')])
def test_a_mark_in_the_last_column(width, first, second):
    rows = table(width)
    rows[5][-1], rows[6][-1:] = first, [second] if second else []
    with pytest.raises(InvalidInputError, match="quotation mark in row 6"):
        read("".join(",".join(row) + "\n" for row in rows))


@pytest.mark.parametrize("remark", ["one\ntwo", 'a 2" valve\nleaks', "a, b, c, d\ne, f, g, h"])
@pytest.mark.parametrize("width", [3, 4, 14])
def test_a_remark_of_several_lines_in_any_column(width, remark):
    for column in range(width):
        rows, text = table(width), io.StringIO()
        rows[2][column] = remark
        csv.writer(text).writerows(rows)
        assert read(text.getvalue()) == rows
