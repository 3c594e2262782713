"""What a reading passes over, with some of its values, for a person to look at."""

from collections.abc import Iterable
from itertools import islice

from msgspec import Struct

from silcalc.formats.tables.layout import Layout
from silcalc.formats.tables.sections import row_text
from silcalc.formats.tables.table import Cell, Sheet, text_of

_SAMPLES, _LONGEST = 4, 80


class UnreadPart(Struct):
    """A column, a sheet or a cell's comment that gave no value."""

    kind: str
    """`column`, `sheet` or `comment`. New kinds may be added."""
    sheet: str | None
    """Its sheet; null in a text file."""
    name: str
    """The column's header, the sheet's name, or the cell."""
    samples: list[str]
    """Some of its values. For a sheet, these are its first rows."""


def samples_of(cells: Iterable[Cell]) -> list[str]:
    """The first few texts that differ."""
    texts: dict[str, None] = {}
    for cell in cells:
        if cell != "":
            text = text_of(cell)
            texts[text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"] = None
            if len(texts) == _SAMPLES:
                break
    return list(texts)


def unread_columns(layout: Layout, roles: tuple[str, ...]) -> list[UnreadPart]:
    """The columns in these roles that hold anything."""
    found: dict[tuple[str | None, str], UnreadPart] = {}
    for section in layout.sections:
        for column in section.columns:
            key = (section.table.sheet, column.key)
            is_new = column.role in roles and key not in found
            if is_new and (samples := samples_of(section.cells(column.index))):
                found[key] = UnreadPart("column", *key, samples)
    return list(found.values())


def unread_sheets(sheets: Iterable[Sheet]) -> list[UnreadPart]:
    """Those of the sheets that hold anything."""
    return [
        UnreadPart(
            "sheet", name, name or "", samples_of(map(row_text, islice(sheet.head.rows, 50)))
        )
        for sheet in sheets
        if (name := sheet.head.sheet) is not None and (sheet.head.rows or sheet.unseen)
    ]
