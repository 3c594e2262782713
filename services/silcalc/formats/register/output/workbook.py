"""Writes workbooks in which users' text stays text, and the same rows give the same bytes."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from rich.cells import cell_len

SheetRow = Sequence[object]
_LONGEST_CELL = 32_767
_WIDEST = 60
_SMALL, _PERCENT = "0.00E+00", "0.0%"
_NUMBER_FORMATS = {"rrf": "#,##0.0", "share": _PERCENT, "common_cause_share": _PERCENT}
_FILLS = {"missed": "#FCEBEA", "unsure": "#FFF4E0", "refused": "#FFF4E0", "met": "#E9F6ED"}


class Workbook:
    """A workbook being written."""

    def __init__(self, book: Any) -> None:
        self._book, self._formats = book, dict[tuple[Any, ...], Any]()

    def format(self, **style: str | float) -> Any:
        """The one format with this style."""
        key = tuple(style.items())
        if key not in self._formats:
            self._formats[key] = self._book.add_format({"align": "left", "valign": "top", **style})
        return self._formats[key]

    def table(self, name: str, rows: Sequence[SheetRow], filter_rows: int = 0) -> Any:
        """Add a sheet with a frozen header, filters, and widths and formats that fit its cells."""
        sheet, header = self._book.add_worksheet(name), [str(title) for title in rows[0]]
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, max(len(rows) - 1, filter_rows), len(header) - 1)
        sheet.set_landscape()
        sheet.repeat_rows(0)
        heading = self.format(bold=True, bg_color="#EEEEEE", bottom=1)
        for column, title in enumerate(header):
            texts = [cell_len(_text(row[column])) for row in rows[1:500] if _is_text(row[column])]
            sheet.set_column(column, column, min(max([len(title) + 3, 10, *texts]) + 1, _WIDEST))
            sheet.write_string(0, column, title, heading)
        for number, row in enumerate(rows[1:], 1):
            for column, value in enumerate(row):
                if value is not None and value != "" and value != []:
                    self._write(sheet, (number, column), header[column], value)
        return sheet

    def _write(self, sheet: Any, at: tuple[int, int], title: str, value: object) -> None:
        if isinstance(value, bool):
            sheet.write_boolean(*at, value)
        elif isinstance(value, int | float):
            small = 0 < value < 0.01 or title.endswith(("pfd_avg", "pfh", "pfd_now"))
            shown = _NUMBER_FORMATS.get(title, _SMALL if small else "General")
            sheet.write_number(*at, value, self.format(num_format=shown))
        else:
            text = _text(value)
            if text.startswith("<r>"):  # XlsxWriter would take it for rich-text XML.
                text = f" {text}"
            fill = _FILLS.get(text) if title == "verdict" else None
            style = self.format(bg_color=fill, bold=True) if fill else self.format()
            sheet.write_string(*at, text[:_LONGEST_CELL], style)


@contextmanager
def workbook(output: io.BytesIO) -> Iterator[Workbook]:
    """A workbook that is written to `output` at the end."""
    import xlsxwriter  # Slow to import, and most runs write no workbook.

    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})
        yield Workbook(book)


def write_xlsx(sheets: dict[str, Sequence[SheetRow]]) -> bytes:
    """A workbook whose sheets each start with a header."""
    with workbook(output := io.BytesIO()) as book:
        for name, rows in sheets.items():
            book.table(name, rows)
    return output.getvalue()


def _is_text(value: object) -> bool:
    return isinstance(value, str | list)


def _text(value: object) -> str:
    return " ".join(value) if isinstance(value, list) else str(value)
