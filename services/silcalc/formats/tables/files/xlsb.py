"""The sheets of a binary Excel workbook: values from calamine, styles from its records."""

import io
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from functools import partial
from struct import unpack_from
from typing import Any

from python_calamine import CalamineWorkbook

from silcalc.formats.tables.files.archive import Archive
from silcalc.formats.tables.files.style import Style, style_of
from silcalc.formats.tables.table import (
    ERROR,
    MAX_CELLS,
    Cell,
    Merge,
    Placed,
    Sheet,
    Shown,
    Table,
    Unreadable,
    sheet_of,
)

_WORKBOOK, _STYLES = "xl/workbook.bin", "xl/styles.bin"
_ROW, _FONT, _FORMAT, _XF, _SHEET, _MERGE, _CELL_XFS = 0, 43, 44, 47, 156, 176, 617
_CELLS, _ERRORS = range(2, 12), (3, 11)
_STRUCK = 0x08


def xlsb_sheets(archive: Archive, body: bytes) -> Iterator[Sheet]:
    """Its worksheets, in order."""
    archive.check_size("xl/sharedStrings.bin", _STYLES)
    links, styles = archive.links(_WORKBOOK), _styles(archive) if _STYLES in archive else []
    book = CalamineWorkbook.from_filelike(io.BytesIO(body))
    for kind, record in _records(archive, _WORKBOOK):
        if kind == _SHEET:
            link, end = _text(record, 8)
            name, path = _text(record, end)[0], links[link]
            if "worksheets/" in path:
                yield _sheet(book, name, list(_marks(archive, path, styles)))


def _sheet(book: CalamineWorkbook, name: str, marks: list[tuple[Placed, Style] | Merge]) -> Sheet:
    cells = [mark[0] for mark in marks if isinstance(mark, tuple)]
    rows, columns = (
        max([0, *each]) + 1 for each in ([c.row for c in cells], [c.column for c in cells])
    )
    if rows * columns > max(MAX_CELLS // 10, min(20 * len(cells), MAX_CELLS)):
        return Sheet(head=Table([], name), whole=lambda: Table([], name), unseen=True)
    values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    return sheet_of(name, partial(_parts, marks, values))


def _parts(
    marks: list[tuple[Placed, Style] | Merge], values: list[list[Any]]
) -> Iterator[Placed | Merge]:
    for mark in marks:
        if isinstance(mark, Merge):
            yield mark
            continue
        placed, style = mark
        if placed.cell is not ERROR:
            placed.cell = _cell(values[placed.row][placed.column], style)
        yield placed


def _cell(value: object, style: Style) -> Cell:
    if isinstance(value, str | bool):
        return str(value).strip()
    if isinstance(value, int | float):
        return style.show(float(value))
    if isinstance(value, date):
        return value if isinstance(value, datetime) else datetime.combine(value, time())
    if isinstance(value, timedelta):
        return Shown(value.total_seconds() / 3600, "h")
    return Unreadable(f"a time of day ({value})")


def _marks(
    archive: Archive, path: str, styles: list[Style]
) -> Iterator[tuple[Placed, Style] | Merge]:
    row = 0
    for kind, record in _records(archive, path):
        if kind == _ROW:
            (row,) = unpack_from("<I", record)
        elif kind in _CELLS:
            column, index = unpack_from("<II", record)
            style = styles[index & 0xFFFFFF] if index & 0xFFFFFF < len(styles) else Style()
            yield Placed(row, column, ERROR if kind in _ERRORS else "", style.struck), style
        elif kind == _MERGE:
            top, bottom, left, right = unpack_from("<4I", record)
            yield Merge(top, left, bottom, right)


def _styles(archive: Archive) -> list[Style]:
    formats, struck, styles, of_cells = {}, [], [], False
    for kind, record in _records(archive, _STYLES):
        if kind == _FORMAT:
            formats[unpack_from("<H", record)[0]] = _text(record, 2)[0]
        elif kind == _FONT:
            struck.append(bool(unpack_from("<H", record, 2)[0] & _STRUCK))
        elif kind == _CELL_XFS:
            of_cells = True
        elif kind == _XF and of_cells:
            number, font = unpack_from("<HH", record, 2)
            styles.append(style_of(number, formats, font < len(struck) and struck[font]))
    return styles


def _records(archive: Archive, path: str) -> Iterator[tuple[int, bytes]]:
    """Each record's type and content. The type and the length take seven bits to a byte."""
    stream = io.BytesIO(b"".join(archive.chunks(path)))

    def number() -> int | None:
        value = 0
        for shift in range(0, 28, 7):
            if not (byte := stream.read(1)):
                return None
            value |= (byte[0] & 0x7F) << shift
            if byte[0] < 0x80:
                break
        return value

    while (kind := number()) is not None:
        yield kind, stream.read(number() or 0)


def _text(record: bytes, start: int) -> tuple[str, int]:
    """A text, and where it ends."""
    end = start + 4 + 2 * unpack_from("<I", record, start)[0]
    return record[start + 4 : end].decode("utf-16-le"), end
