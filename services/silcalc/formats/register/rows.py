"""A table's rows below its header, with every cell read."""

from collections import Counter
from collections.abc import Iterator

from msgspec import Struct

from silcalc.calc.errors import Fault, InvalidInputError
from silcalc.calc.working import Working
from silcalc.formats.register.cells import (
    NUMERIC,
    VOTING,
    CellError,
    Value,
    decimal_mark,
    read_cell,
)
from silcalc.formats.register.columns import (
    REQUIRED,
    Column,
    find_header,
    is_unit_row,
    plain,
    read_header,
)
from silcalc.formats.register.table import Cell, Table

Columns = dict[str, Column]


class Row(Struct, gc=False):
    """One row that is not empty."""

    number: int
    values: dict[str, Value]
    """By column name, without the empty cells."""
    faults: list[Fault]
    merged: bool
    """Whether its architecture is a merged cell that begins above."""
    short: bool
    """Whether it ends before the last of our columns."""


def cell_fault(number: int, column: Column | None, name: str, detail: str) -> Fault:
    """A fault that names its row and column."""
    label = column.label if column else f"column {name} (not in the file)"
    return Fault(f"/rows/{number}/{name}", f"Row {number}, {label}: {detail}")


def read_rows(table: Table, work: Working) -> tuple[Columns, Iterator[Row]]:
    """The table's columns by name, and its rows."""
    rows = table.rows
    top = find_header(rows)
    if top is None:
        raise InvalidInputError(
            "", f"No header row was found. It must name at least {', '.join(REQUIRED)}."
        )
    header, first = [cell if isinstance(cell, str) else "" for cell in rows[top]], top + 1
    if first < len(rows):
        second = [cell for i, cell in enumerate(rows[first]) if (first, i) not in table.carried]
        if is_unit_row(second) or not any(second):
            for index, unit in enumerate(rows[first][: len(header)]):
                if unit and (first, index) not in table.carried and unit != "-":
                    header[index] += f" ({str(unit).strip('()[]')})"
            first += 1
    body = [
        (index, cells)
        for index, cells in enumerate(rows[first:], first)
        if cells != rows[top] and any(cell != "" for cell in cells)
    ]
    nameless = [index for index, name in enumerate(header) if not name]
    used = {i for _, cells in body for i in nameless if i < len(cells) and cells[i] != ""}
    columns = {c.spec.name: c for c in read_header(header, top + 1, used, work)}
    _check_nothing_above(rows[:top], columns["architecture"])
    return columns, _read_body(body, len(header), columns, table)


def _check_nothing_above(titles: list[list[Cell]], architecture: Column) -> None:
    for number, cells in enumerate(titles, 1):
        voting = cells[architecture.index] if architecture.index < len(cells) else ""
        if isinstance(voting, str) and VOTING.fullmatch(plain(voting)):
            raise InvalidInputError(
                f"/rows/{number}", f"Row {number} holds a device but stands above the header."
            )


def _read_body(
    body: list[tuple[int, list[Cell]]], width: int, columns: Columns, table: Table
) -> Iterator[Row]:
    numeric = [column.index for column in columns.values() if column.spec.kind in NUMERIC]
    mark = decimal_mark({cells[i] for _, cells in body for i in numeric if i < len(cells)})
    widths = Counter(len(cells) for _, cells in body)
    usual = max([width, *(count for count, _ in widths.most_common(1))])
    needed = max(column.index for column in columns.values()) + 1
    # A register repeats its values, so each column remembers those that it has read.
    readers = [(name, column, dict[Cell, Value]()) for name, column in columns.items()]
    for index, cells in body:
        merged = (index, columns["architecture"].index) in table.carried
        row = Row(index + 1, {}, [], merged, len(cells) < needed)
        if len(cells) > usual or any(cell != "" for cell in cells[width:]):
            detail = (
                f"Row {row.number} has {len(cells)} cells, but the header has {width}. A value "
                "that holds the separator needs quotation marks."
            )
            row.faults.append(Fault(f"/rows/{row.number}", detail))
        for name, column, seen in readers:
            cell = cells[column.index] if column.index < len(cells) else ""
            if cell == "":
                continue
            try:
                value = seen[cell] if cell in seen else read_cell(cell, column, mark)
            except CellError as error:
                row.faults.append(cell_fault(row.number, column, name, f"The cell {error}"))
                continue
            seen[cell] = value
            if value is not None:
                row.values[name] = value
        yield row
