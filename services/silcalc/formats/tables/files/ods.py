"""The sheets of an OpenDocument spreadsheet."""

import re
from collections.abc import Iterator
from datetime import datetime
from functools import partial
from xml.etree.ElementTree import Element

from msgspec import Struct
from msgspec.structs import replace

from silcalc.formats.tables.files.archive import Archive, attributes, local
from silcalc.formats.tables.table import (
    ERROR,
    MAX_COLUMNS,
    NEVER_CALCULATED,
    Cell,
    Merge,
    Placed,
    Sheet,
    Shown,
    Unreadable,
    sheet_of,
)

_NUMBER_SHOWN = re.compile(r"[-+]?[\d.,'\s]*\d(?:[eE][-+]?\d+)?")
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")
_ERROR_TEXT = re.compile(r"#[A-Z/0]+[!?]?|Err:\d+")


class _Run(Struct):
    """A row's cells, and how many rows repeat them."""

    cells: list[Placed]
    rows: int


def ods_sheets(archive: Archive) -> Iterator[Sheet]:
    """Its sheets, in order. They share one part, so all are parsed; none is laid out."""
    archive.check_size("content.xml")
    struck: set[str] = set()
    for path in ("styles.xml",) if "styles.xml" in archive else ():
        for element in archive.elements(path):
            _note_style(element, struck)
    runs: list[_Run | Merge] = []
    row, column_styles = 0, list[str]()
    for element in archive.elements("content.xml"):
        tag = local(element.tag)
        if tag == "style":
            _note_style(element, struck)
        elif tag == "table-column":
            own = attributes(element)
            count = min(int(own.get("number-columns-repeated", 1)), MAX_COLUMNS)
            column_styles += [own.get("default-cell-style-name", "")] * count
        elif tag == "table-row":
            count = int(attributes(element).get("number-rows-repeated", 1))
            runs += _row(element, row, count, struck, column_styles)
            row += count
            element.clear()
        elif tag == "table":
            yield sheet_of(attributes(element).get("name", ""), partial(_parts, runs))
            runs, row, column_styles = [], 0, []


def _parts(runs: list[_Run | Merge]) -> Iterator[Placed | Merge]:
    for run in runs:
        if isinstance(run, Merge):
            yield run
            continue
        yield from run.cells
        for later in range(1, run.rows):
            yield from (replace(cell, row=cell.row + later) for cell in run.cells)


def _row(
    element: Element, row: int, count: int, struck: set[str], column_styles: list[str]
) -> Iterator[_Run | Merge]:
    cells, column = [], 0
    for stored in element:
        own = attributes(stored)
        repeats = int(own.get("number-columns-repeated", 1))
        if local(stored.tag) == "table-cell" and (cell := _cell(stored, own)) != "":
            styles = {attributes(part).get("style-name") for part in stored.iter()}
            if "style-name" not in own:
                styles.update(column_styles[column : column + 1])
            for place in range(column, column + min(repeats, MAX_COLUMNS + 1)):
                cells.append(Placed(row, place, cell, not struck.isdisjoint(styles)))
            down, across = (int(own.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
            if down > 1 or across > 1:
                yield Merge(row, column, row + down - 1, column + across - 1)
        column += repeats
    if cells:
        yield _Run(cells, count)


def _cell(stored: Element, own: dict[str, str]) -> Cell:
    text = "\n".join(_text(part) for part in stored if local(part.tag) == "p").strip()
    kinds = {value for name, value in stored.items() if local(name) == "value-type"}
    if "error" in kinds or ("formula" in own and _ERROR_TEXT.fullmatch(text)):
        return ERROR
    if "value" in own:
        number = float(own["value"])
        if "percentage" in kinds:
            return Shown(float(f"{number * 100:.15g}"), "%")
        unit = _NUMBER_SHOWN.sub("", text, 1).strip(" ()-#")
        return Shown(number, unit) if unit and re.search(r"\d", text) else number
    if "date-value" in own:
        return datetime.fromisoformat(own["date-value"]).replace(tzinfo=None)
    if "time-value" in own:
        if not (parts := _DURATION.fullmatch(own["time-value"])):
            return Unreadable(f"a time ({text})")
        return Shown(int(parts[1]) + int(parts[2]) / 60 + float(parts[3]) / 3600, "h")
    if "boolean-value" in own:
        return own["boolean-value"]
    if "formula" in own and not kinds and not len(stored):
        return NEVER_CALCULATED
    return text or own.get("string-value", "").strip()


def _text(element: Element) -> str:
    inner = "".join(_text(part) + (part.tail or "") for part in element)
    return " " if local(element.tag) in ("s", "tab", "line-break") else (element.text or "") + inner


def _note_style(element: Element, struck: set[str]) -> None:
    if local(element.tag) == "style":
        own = attributes(element)
        lines = [
            line for part in element if (line := attributes(part).get("text-line-through-style"))
        ]
        if lines[0] != "none" if lines else own.get("parent-style-name") in struck:
            struck.add(own.get("name", ""))
