"""The sheets of a binary Excel workbook: values from calamine, styles from its records."""

import io
from collections.abc import Callable, Iterator
from datetime import date, datetime, time, timedelta
from functools import partial
from struct import iter_unpack, unpack_from
from typing import Any

from python_calamine import CalamineWorkbook

from silcalc.formats.tables.files.archive import Archive
from silcalc.formats.tables.files.iso_time import time_of_day
from silcalc.formats.tables.files.style import Style, style_of
from silcalc.formats.tables.table import (
    ERROR,
    MAX_CELLS,
    Cell,
    Comment,
    Merge,
    PlacedCell,
    Sheet,
    Shown,
    Table,
    Unreadable,
    sheet_of,
)

_WORKBOOK, _STYLES, _STRINGS = "xl/workbook.bin", "xl/styles.bin", "xl/sharedStrings.bin"
_ROW, _FONT, _FORMAT, _XF, _SHEET, _MERGE, _CELL_XFS = 0, 43, 44, 47, 156, 176, 617
_CELLS, _ERRORS = range(2, 12), (3, 11)
_SHARED_CELL, _SHARED_TEXT, _RICH_CELL, _COMMENT, _COMMENT_TEXT = 7, 19, 62, 635, 637
_STRUCK, _HAS_RUNS = 0x08, 0x01
_FROM_CALAMINE = Unreadable("a value that was not read")


class _Formatting:
    """The cell styles that the sheets share, and which shared texts are struck through in part."""

    def __init__(self, archive: Archive) -> None:
        self._styles: list[Style] = []
        self._struck_fonts: set[int] = set()
        self.struck_texts: set[int] = set()
        if _STYLES in archive:
            self._read_styles(archive)
        if self._struck_fonts and _STRINGS in archive:
            texts = (record for kind, record in _records(archive, _STRINGS) if kind == _SHARED_TEXT)
            self.struck_texts = {i for i, text in enumerate(texts) if self.has_struck_run(text)}

    def style(self, index: int) -> Style:
        """The cell style with this index."""
        return self._styles[index] if index < len(self._styles) else Style()

    def has_struck_run(self, rich_text: bytes) -> bool:
        """Whether part of a text is struck through. Each run is its start and its font."""
        if not rich_text[0] & _HAS_RUNS:
            return False
        end = _text(rich_text, 1)[1]
        (count,) = unpack_from("<I", rich_text, end)
        runs = iter_unpack("<HH", rich_text[end + 4 : end + 4 + 4 * count])
        return any(font in self._struck_fonts for _, font in runs)

    def _read_styles(self, archive: Archive) -> None:
        formats, fonts, of_cells = {}, 0, False
        for kind, record in _records(archive, _STYLES):
            if kind == _FORMAT:
                formats[unpack_from("<H", record)[0]] = _text(record, 2)[0]
            elif kind == _FONT:
                if unpack_from("<H", record, 2)[0] & _STRUCK:
                    self._struck_fonts.add(fonts)
                fonts += 1
            elif kind == _CELL_XFS:
                of_cells = True
            elif kind == _XF and of_cells:
                number, font = unpack_from("<HH", record, 2)
                self._styles.append(style_of(number, formats, font in self._struck_fonts))


def xlsb_sheets(archive: Archive, body: bytes) -> Iterator[Sheet]:
    """Its worksheets, in order."""
    archive.check_size(_STRINGS, _STYLES)
    links, formatting = archive.links(_WORKBOOK), _Formatting(archive)
    book = CalamineWorkbook.from_filelike(io.BytesIO(body))
    for kind, record in _records(archive, _WORKBOOK):
        if kind == _SHEET:
            link, end = _text(record, 8)
            name, path = _text(record, end)[0], links[link]
            if "worksheets/" in path:
                marks = list(_marks(archive, path, formatting))
                hidden = unpack_from("<I", record)[0] != 0
                yield _sheet(book, name, marks, partial(_comments, archive, path), hidden)


def _sheet(
    book: CalamineWorkbook,
    name: str,
    marks: list[tuple[PlacedCell, Style] | Merge],
    comments: Callable[[], Iterator[Comment]],
    hidden: bool,
) -> Sheet:
    cells = [mark[0] for mark in marks if isinstance(mark, tuple)]
    rows, columns = (
        max([0, *indices]) + 1 for indices in ([c.row for c in cells], [c.column for c in cells])
    )
    if rows * columns > max(MAX_CELLS // 10, min(20 * len(cells), MAX_CELLS)):
        empty = Table([], name, hidden=hidden)
        return Sheet(head=empty, whole=lambda: empty, unseen=True)
    values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    return sheet_of(name, partial(_parts, marks, values), comments, hidden)


def _parts(
    marks: list[tuple[PlacedCell, Style] | Merge], values: list[list[Any]]
) -> Iterator[PlacedCell | Merge]:
    for mark in marks:
        if isinstance(mark, Merge):
            yield mark
            continue
        placed, style = mark
        if placed.cell is _FROM_CALAMINE:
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
    return time_of_day(value) if isinstance(value, time) else _FROM_CALAMINE


def _marks(
    archive: Archive, path: str, formatting: _Formatting
) -> Iterator[tuple[PlacedCell, Style] | Merge]:
    row = 0
    for kind, record in _records(archive, path):
        if kind == _ROW:
            (row,) = unpack_from("<I", record)
        elif kind in _CELLS or kind == _RICH_CELL:
            column, index = unpack_from("<II", record)
            style = formatting.style(index & 0xFFFFFF)
            placed = PlacedCell(
                row, column, ERROR if kind in _ERRORS else _FROM_CALAMINE, style.struck
            )
            if kind == _SHARED_CELL:
                placed.struck |= unpack_from("<I", record, 8)[0] in formatting.struck_texts
            elif kind == _RICH_CELL:
                placed.cell = _text(record, 9)[0].strip()
                placed.struck |= formatting.has_struck_run(record[8:])
            yield placed, style
        elif kind == _MERGE:
            top, bottom, left, right = unpack_from("<4I", record)
            yield Merge(top, left, bottom, right)


def _comments(archive: Archive, path: str) -> Iterator[Comment]:
    """A sheet's notes. Excel repeats the text of a threaded comment in one."""
    for part in archive.attached(path, "comments"):
        row = column = 0
        for kind, record in _records(archive, part):
            if kind == _COMMENT:
                row, _, column = unpack_from("<3I", record, 4)
            elif kind == _COMMENT_TEXT:
                yield Comment(row, column, _text(record, 1)[0].strip())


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
