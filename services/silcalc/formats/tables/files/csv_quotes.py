"""Finds a stray quotation mark, which makes one cell of several rows and so loses them."""

import csv
import io
from collections import Counter
from collections.abc import Iterator, Sequence

from silcalc.calc.errors import InvalidInputError
from silcalc.formats.tables.table import Cell

_FEWEST_COLUMNS = 3
"""In a narrower table, a line of a remark cannot be told from a row."""


def read_lines(text: str, separator: str, strict: bool = False) -> Iterator[list[str]]:
    """The rows of a text."""
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def check_quotes(text: str, separator: str, rows: Sequence[Sequence[Cell]]) -> None:
    """Refuse a text in which a cell seems to hold other rows. `rows` is the text as it was read."""
    lines = io.StringIO(text, newline="").readlines()
    if len(lines) == len(rows):
        return
    widths = Counter(len(row) for row in rows if len(row) > 1)
    width = max(widths, key=widths.__getitem__, default=0)
    is_spaced = 2 * text.count(f"{separator} ") > text.count(separator)
    reader, start = csv.reader(lines, delimiter=separator, skipinitialspace=True), 0
    for number, cells in enumerate(reader, 1):
        of_row, start = lines[start : reader.line_num], reader.line_num
        if len(of_row) > 1 and (
            _is_left_open(of_row, separator)
            or _has_a_row_in_a_cell(cells, separator, width)
            or sum(_is_a_row(line, separator, width, is_spaced) for line in of_row) > 1
        ):
            raise InvalidInputError(
                f"/rows/{number}",
                f"A quotation mark in row {number} is not closed, or encloses lines that look like "
                "rows. If the cell is right, save the file as XLSX.",
            )


def _is_left_open(lines: list[str], separator: str) -> bool:
    """Whether a row's quotation marks are not valid CSV, and a later line of it has cells."""
    try:
        list(read_lines("".join(lines), separator, strict=True))
    except csv.Error:
        return any(separator in line for line in lines[1:])
    return False


def _has_a_row_in_a_cell(cells: list[str], separator: str, width: int) -> bool:
    later_lines = (line for cell in cells for line in cell.splitlines()[1:])
    return any(line.count(separator) >= max(4, width // 2) for line in later_lines)


def _is_a_row(line: str, separator: str, width: int, is_spaced: bool) -> bool:
    """Two such lines come from two ditto marks: one opens a cell, and the other closes it.

    In a sentence a space follows each comma. `is_spaced` says that the whole file is written so.
    """
    count = line.count(separator)
    in_sentences = 0 if is_spaced else line.count(f"{separator} ") - line.count(f'{separator} "')
    return width >= _FEWEST_COLUMNS and count >= width - 1 and 2 * (count - in_sentences) >= width
