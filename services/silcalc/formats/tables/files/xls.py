"""The sheets of an Excel 97-2003 workbook."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

import xlrd

from silcalc.formats.tables.files.style import Style, style_of
from silcalc.formats.tables.table import ERROR, Cell, Comment, Merge, PlacedCell, Sheet, sheet_of


def xls_sheets(body: bytes) -> Iterator[Sheet]:
    """Its worksheets, in order."""
    book = xlrd.open_workbook(
        file_contents=body, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    formats = {
        key: number_format.format_str
        for key, number_format in book.format_map.items()
        if key > 58 or key < 9
    }
    struck_fonts = {index for index, font in enumerate(book.font_list) if font.struck_out}
    styles = [
        style_of(xf.format_key, formats, xf.font_index in struck_fonts) for xf in book.xf_list
    ]
    for sheet in book.sheets():
        parts = partial(_parts, sheet, styles, struck_fonts, bool(book.datemode))
        yield sheet_of(sheet.name, parts, partial(_comments, sheet), hidden=bool(sheet.visibility))


def _comments(sheet: Any) -> Iterator[Comment]:
    for (row, column), note in sheet.cell_note_map.items():
        yield Comment(row, column, note.text.strip())


def _parts(
    sheet: Any, styles: list[Style], struck_fonts: set[int], from_1904: bool
) -> Iterator[PlacedCell | Merge]:
    for top, bottom, left, right in sheet.merged_cells:
        yield Merge(top, left, bottom - 1, right - 1)
    for row in range(sheet.nrows):
        for column, stored in enumerate(sheet.row(row)):
            if stored.ctype in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                continue
            style = styles[stored.xf_index]
            struck = style.struck
            cell: Cell
            if stored.ctype == xlrd.XL_CELL_ERROR:
                cell = ERROR
            elif stored.ctype == xlrd.XL_CELL_TEXT:
                cell = stored.value.strip()
                runs = sheet.rich_text_runlist_map.get((row, column), ())
                struck = struck or any(font in struck_fonts for _, font in runs)
            elif stored.ctype == xlrd.XL_CELL_BOOLEAN:
                cell = str(bool(stored.value))
            else:
                cell = style.show(float(stored.value), from_1904)
            # An empty text comes only from a formula, and is what a script stores for any.
            yield PlacedCell(row, column, cell, struck, stale=stored.value == "")
