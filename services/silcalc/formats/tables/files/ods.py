"""The sheets of an OpenDocument spreadsheet."""

import re
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from msgspec import Struct
from msgspec.structs import replace

from silcalc.formats.tables.files.archive import Archive, attributes, local
from silcalc.formats.tables.files.iso_time import iso_cell
from silcalc.formats.tables.table import (
    ERROR,
    MAX_COLUMNS,
    NEVER_CALCULATED,
    Cell,
    Comment,
    Merge,
    PlacedCell,
    Sheet,
    Shown,
    sheet_of,
)

_NUMBER_SHOWN = re.compile(r"[-+]?[\d.,'\s]*\d(?:[eE][-+]?\d+)?")
_ERROR_TEXT = re.compile(r"#[A-Z/0]+[!?]?|Err:\d+")


class _Run(Struct):
    """A row's cells, and how many rows repeat them."""

    cells: list[PlacedCell]
    rows: int


class _Remark(Struct):
    """A comment, and the cells that repeat it."""

    rows: range
    columns: range
    text: str


class _Styles:
    """Which styles strike text through, and which hide a sheet."""

    def __init__(self) -> None:
        self.struck: set[str] = set()
        self.hidden: set[str] = set()
        self._heirs: dict[str, list[str]] = {}

    def add(self, style: Element) -> None:
        """Take in a style. It may come before the style that it inherits from."""
        name, parent = (attributes(style).get(key, "") for key in ("name", "parent-style-name"))
        properties = {key: value for part in style for key, value in attributes(part).items()}
        if properties.get("display") == "false":
            self.hidden.add(name)
        line = properties.get("text-line-through-style") or properties.get("text-line-through-type")
        if line is None:
            self._heirs.setdefault(parent, []).append(name)
        is_struck = parent in self.struck if line is None else line != "none"
        pending = [name] if is_struck and name else []
        while pending:
            self.struck.add(heir := pending.pop())
            pending += self._heirs.pop(heir, [])


def ods_sheets(archive: Archive) -> Iterator[Sheet]:
    """Its sheets, in order. They share one part, so all are parsed; none is laid out."""
    archive.check_size("content.xml")
    styles = _Styles()
    if "styles.xml" in archive:
        for element in archive.elements("styles.xml", "}style"):
            styles.add(element)
    runs: list[_Run | Merge] = []
    remarks: list[_Remark] = []
    row, column_styles = 0, list[str]()
    for element in archive.elements("content.xml"):
        tag = local(element.tag)
        if tag == "style":
            styles.add(element)
        elif tag == "table-column":
            attrs = attributes(element)
            count = min(int(attrs.get("number-columns-repeated", 1)), MAX_COLUMNS)
            column_styles += [attrs.get("default-cell-style-name", "")] * count
        elif tag == "table-row":
            count = int(attributes(element).get("number-rows-repeated", 1))
            for part in _row(element, row, count, styles.struck, column_styles):
                if isinstance(part, _Remark):
                    remarks.append(part)
                else:
                    runs.append(part)
            row += count
            element.clear()
        elif tag == "table":
            name, style = (attributes(element).get(key) for key in ("name", "style-name"))
            hidden = style in styles.hidden
            yield sheet_of(name or "", partial(_parts, runs), partial(_comments, remarks), hidden)
            runs, remarks, row, column_styles = [], [], 0, []


def _comments(remarks: list[_Remark]) -> Iterator[Comment]:
    for remark in remarks:
        for row in remark.rows:
            yield from (Comment(row, column, remark.text) for column in remark.columns)


def _parts(runs: list[_Run | Merge]) -> Iterator[PlacedCell | Merge]:
    for run in runs:
        if isinstance(run, Merge):
            yield run
            continue
        yield from run.cells
        for later in range(1, run.rows):
            yield from (replace(cell, row=cell.row + later) for cell in run.cells)


def _row(
    element: Element, row: int, count: int, struck: set[str], column_styles: list[str]
) -> Iterator[_Run | Merge | _Remark]:
    cells, column = [], 0
    row_style = attributes(element).get("default-cell-style-name")
    for stored in element:
        attrs = attributes(stored)
        repeats = int(attrs.get("number-columns-repeated", 1))
        for note in [part for part in stored if local(part.tag) == "annotation"]:
            stored.remove(note)  # Its text and its styles are not the cell's.
            text = "\n".join(map(_text, note.iterfind(".//{*}p"))).strip()
            yield _Remark(range(row, row + count), range(column, column + max(repeats, 1)), text)
        if local(stored.tag) == "table-cell" and (cell := _cell(stored, attrs)) != "":
            styles = {attributes(part).get("style-name") for part in stored.iter()}
            if "style-name" not in attrs:
                styles.update([row_style, *column_styles[column : column + 1]])
            for place in range(column, column + min(repeats, MAX_COLUMNS + 1)):
                cells.append(PlacedCell(row, place, cell, not struck.isdisjoint(styles)))
            down, across = (
                int(attrs.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns")
            )
            if down > 1 or across > 1:
                yield Merge(row, column, row + down - 1, column + across - 1)
        column += repeats
    if cells:
        yield _Run(cells, count)


def _cell(stored: Element, attrs: dict[str, str]) -> Cell:
    text = "\n".join(_text(part) for part in stored if local(part.tag) == "p").strip()
    kinds = {value for name, value in stored.items() if local(name) == "value-type"}
    if "error" in kinds or ("formula" in attrs and _ERROR_TEXT.fullmatch(text)):
        return ERROR
    if "value" in attrs:
        number = float(attrs["value"])
        if "percentage" in kinds:
            return Shown(float(f"{number * 100:.15g}"), "%")
        unit = _NUMBER_SHOWN.sub("", text, 1).strip(" ()-#")
        return Shown(number, unit) if unit and re.search(r"\d", text) else number
    if moment := attrs.get("date-value") or attrs.get("time-value"):
        return iso_cell(moment)
    if "boolean-value" in attrs:
        return attrs["boolean-value"]
    if "formula" in attrs and not kinds and not len(stored):
        return NEVER_CALCULATED
    return text or attrs.get("string-value", "").strip()


def _text(element: Element) -> str:
    inner = "".join(_text(part) + (part.tail or "") for part in element)
    return " " if local(element.tag) in ("s", "tab", "line-break") else (element.text or "") + inner
