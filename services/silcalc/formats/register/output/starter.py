"""A register to start from."""

import io
from importlib.resources import files
from itertools import zip_longest
from typing import Any

from silcalc.formats.register.fields.starter_columns import starter_sheets
from silcalc.formats.register.output.workbook import workbook

STARTER_CSV = files(__package__).joinpath("starter.csv").read_text("utf-8")
_ROWS = 2000
"""How far down the filters and drop-down lists reach."""


def starter_xlsx() -> bytes:
    """The same function as a workbook, with a sheet of devices, drop-down lists and notes."""
    with workbook(output := io.BytesIO()) as book:
        for name, columns in starter_sheets().items():
            cells = [[column["header"], *column.get("examples", ())] for column in columns]
            sheet = book.table(name, list(zip_longest(*cells)), filter_rows=_ROWS)
            for place, column in enumerate(columns):
                annotate(sheet, place, column)
    return output.getvalue()


def annotate(sheet: Any, place: int, column: dict[str, Any], rows: int = 0) -> None:
    """Give a sheet's column its note, and its drop-down list for at least so many rows."""
    sheet.write_comment(0, place, column["note"], {"author": "silcalc", "x_scale": 2})
    if source := column.get("choices"):
        rule = {"validate": "list", "source": source, "error_type": "warning"}
        sheet.data_validation(1, place, max(rows, _ROWS), place, rule)
