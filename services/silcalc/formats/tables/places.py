"""A sheet that is turned on its side, and the names of rows and cells as the user sees them."""

import re
from itertools import zip_longest
from operator import itemgetter

from msgspec import Struct

from silcalc.formats.tables.table import Cell, Position, Table, cell_at, check_extent, column_letter

_ROW_NAME = re.compile(r"(?:Row|Column) ([1-9][0-9]{0,6}|[A-Z]{1,4})")
_CELL_NAME = re.compile(r"([A-Z]{1,4})([1-9][0-9]{0,6})")


class Transposed(Table):
    """A sheet whose columns are taken as its rows."""


def transposed(table: Table) -> Transposed:
    """The same cells, with rows and columns exchanged."""
    check_extent(0, len(table.rows))
    rows: list[list[Cell]] = [list(cells) for cells in zip_longest(*table.rows, fillvalue="")]
    turned = Transposed(rows, table.sheet, lists=table.lists, hidden=table.hidden)
    turned.struck, turned.stale = _exchanged(table.struck), _exchanged(table.stale)
    turned.comments = {(column, row): text for (row, column), text in table.comments.items()}
    for (row, column), left in table.spanned.items():
        if column < len(rows):
            rows[column][row] = rows[left][row]
            turned.carried.add((column, row))
    return turned


def _exchanged(positions: set[Position]) -> set[Position]:
    return {(column, row) for row, column in positions}


def column_name(table: Table, index: int) -> str:
    """Such as `column H`. A mapping may name a column so."""
    return f"row {index + 1}" if isinstance(table, Transposed) else f"column {column_letter(index)}"


def cell_reference(table: Table, row: int, column: int) -> str:
    """Such as `H5`, from a position."""
    if isinstance(table, Transposed):
        row, column = column, row
    return f"{column_letter(column)}{row + 1}"


def _column_number(letters: str) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number


class TablePlace(Struct, kw_only=True):
    """Some rows of a sheet, which messages have to name."""

    table: Table
    body: list[int]
    """Its rows that are not empty, from 0."""
    among_sheets: bool = False
    """Whether a message must name its sheet."""
    block: str | None = None

    def row_name(self, number: int) -> str:
        """Such as `Row 5`, or `Row 5 of Unit 100`."""
        is_turned = isinstance(self.table, Transposed)
        name = f"Column {column_letter(number - 1)}" if is_turned else f"Row {number}"
        if self.among_sheets:
            name += f" of {self.table.sheet}"
        return f"{name} ({self.block})" if self.block else name

    def cell_name(self, number: int, index: int) -> str:
        """Such as `H5`, or `Unit 100!H5`."""
        sheet = f"{self.table.sheet}!" if self.among_sheets else ""
        return sheet + cell_reference(self.table, number - 1, index)

    def number_of(self, place: str) -> int | None:
        """The number of the row in its sheet that a `row_name` or a `cell_name` refers to."""
        is_turned = isinstance(self.table, Transposed)
        sheet = f"{self.table.sheet}!" if self.among_sheets else ""
        if row := _ROW_NAME.match(place):
            number = int(row[1]) if row[1].isdecimal() else _column_number(row[1])
            if place != self.row_name(number):
                return None
        elif place.startswith(sheet) and (cell := _CELL_NAME.fullmatch(place, len(sheet))):
            number = _column_number(cell[1]) if is_turned else int(cell[2])
        else:
            return None
        return number if number <= len(self.table.rows) else None

    def cells(self, index: int) -> list[Cell]:
        """One column's cells, one for each row of the body."""
        rows = self.table.rows
        try:
            return list(map(itemgetter(index), map(rows.__getitem__, self.body)))
        except IndexError:  # Some row ends early.
            return [cell_at(rows[row], index) for row in self.body]

    def texts(self, index: int) -> list[Cell]:
        """The different cells of a column that are filled, in order."""
        return [cell for cell in dict.fromkeys(self.cells(index)) if cell != ""]
