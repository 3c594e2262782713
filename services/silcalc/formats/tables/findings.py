"""What there is to know of a row's cells beside their values. The caller judges each finding."""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.table import Cell, Table

CellFindingKind = Literal[
    "fault", "dropped", "unlisted", "unmapped", "differs", "too_wide", "struck", "stale", "comment"
]


class CellFinding(Struct, gc=False):
    """One thing about one cell.

    fault     it cannot be read, for the `error`
    dropped   its value is under `drop`
    unlisted  its value is under neither `keep` nor `drop`, or is a heading that no entry fits
    unmapped  it is filled, and its column has no entry
    differs   it is a form's cell or a heading, and the row has another value of its own
    too_wide  it stands past the header of a text file, as a stray separator makes it
    struck, stale, comment  it is read, and has this mark
    """

    kind: CellFindingKind
    column: Column
    where: str
    """Such as `H5`."""
    cell: Cell
    error: CellError | None = None
    comment: str = ""
    is_in_row: bool = True
    """False for a form's cell or a heading."""


def marks_on(
    table: Table, row: int, column: Column, where: str, cell: Cell
) -> Iterator[CellFinding]:
    """The marks on one cell."""
    position = (row, column.index)
    if position in table.stale:
        yield CellFinding("stale", column, where, cell)
    elif position in table.struck:
        yield CellFinding("struck", column, where, cell)
    if position in table.comments:
        yield CellFinding("comment", column, where, cell, comment=table.comments[position])
