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
    number = _cell_with_rows(rows, separator, _has_stray_quotes(text, separator))
    number = number or _row_of_several(lines, separator, rows)
    if number:
        raise InvalidInputError(
            f"/rows/{number}",
            f"A quotation mark in row {number} is not closed, so the rows after it cannot be read.",
        )


def _has_stray_quotes(text: str, separator: str) -> bool:
    try:
        for _ in read_lines(text, separator, strict=True):
            pass
    except csv.Error:
        return True
    return False


def _cell_with_rows(
    rows: Sequence[Sequence[Cell]], separator: str, has_stray_quotes: bool
) -> int | None:
    """The first row with a cell in which a later line has many separators."""
    width = max(map(len, rows))
    separators_in_a_row = max(4, width // 2)
    if has_stray_quotes:  # In a narrow table, a remark's line would otherwise look like a row.
        separators_in_a_row = max(1, min(separators_in_a_row, width - 2))
    for number, row in enumerate(rows, 1):
        for cell in row:
            if isinstance(cell, str) and ("\n" in cell or "\r" in cell):
                lines = cell.splitlines()[1:]
                if any(line.count(separator) >= separators_in_a_row for line in lines):
                    return number
    return None


def _row_of_several(lines: list[str], separator: str, rows: Sequence[Sequence[Cell]]) -> int | None:
    """The first row of which two lines are each as wide as the table.

    Two ditto marks give such a row: the first opens a cell, and the second closes it.
    """
    widths = Counter(len(row) for row in rows if len(row) > 1)
    width = max(widths, key=widths.__getitem__, default=0)
    if width < _FEWEST_COLUMNS:
        return None
    spaced = sum(line.count(f"{separator} ") for line in lines)
    is_spaced = 2 * spaced > sum(line.count(separator) for line in lines)

    def is_a_row(line: str) -> bool:
        in_sentences = 0 if is_spaced else line.count(f"{separator} ")
        return line.count(separator) - in_sentences >= width - 1

    reader, start = csv.reader(lines, delimiter=separator, skipinitialspace=True), 0
    for number, _ in enumerate(reader, 1):
        if reader.line_num > start + 1 and sum(map(is_a_row, lines[start : reader.line_num])) > 1:
            return number
        start = reader.line_num
    return None
