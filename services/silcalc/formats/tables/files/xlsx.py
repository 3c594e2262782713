"""The sheets of an XLSX or XLSM workbook."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from xml.etree.ElementTree import Element

from msgspec.structs import replace

from silcalc.formats.tables.files.archive import Archive, attributes, local
from silcalc.formats.tables.files.iso_time import iso_cell
from silcalc.formats.tables.files.style import Style, style_of
from silcalc.formats.tables.table import (
    ERROR,
    NEVER_CALCULATED,
    USUAL_LIMITS,
    Cell,
    Comment,
    Merge,
    PlacedCell,
    Position,
    Sheet,
    SheetLimits,
    Table,
    sheet_of,
)

_WORKBOOK, _STYLES, _STRINGS = "xl/workbook.xml", "xl/styles.xml", "xl/sharedStrings.xml"
_ESCAPE = re.compile(r"_x(00[01][0-9A-Fa-f]|005[Ff])_")
_SHEET_NAMED = re.compile(r"'((?:[^']|'')+)'!|([^\s'!=(,]+)!")
_REFERENCE = re.compile(r"([A-Za-z]+)\$?(\d+)")
_PLAIN = Style()


def xlsx_sheets(archive: Archive) -> Iterator[Sheet]:
    """Its worksheets, in order."""
    book, links = _Book(archive), archive.links(_WORKBOOK)
    sheets = []
    for name, link in book.sheets.items():
        if "chartsheets/" not in (path := links[link]):
            parts, comments = partial(book.parts, path), partial(_comments, archive, path)
            sheets.append((path, sheet_of(name, parts, comments, hidden=name in book.hidden)))

    def whole(path: str, sheet: Sheet, limits: SheetLimits = USUAL_LIMITS) -> Table:
        archive.check_size(path)
        assert sheet.within
        table = sheet.within(limits)
        table.lists = set(book.lists)  # They are named at a sheet's end.
        return table

    for path, sheet in sheets:
        read = partial(whole, path, sheet)
        yield replace(sheet, whole=read, within=read)


class _Book:
    """What the sheets share."""

    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self.sheets: dict[str, str] = {}
        self.hidden: set[str] = set()
        self.lists: set[str] = set()
        self._from_1904 = self._recalculates = False
        for element in archive.elements(_WORKBOOK):
            tag, attrs = local(element.tag), attributes(element)
            if tag == "sheet":
                self.sheets[attrs["name"]] = attrs["id"]
                if attrs.get("state", "visible") != "visible":
                    self.hidden.add(attrs["name"])
            elif tag == "workbookPr":
                self._from_1904 = _is_on(attrs.get("date1904", "0"))
            elif tag == "calcPr":
                self._recalculates = _is_on(attrs.get("fullCalcOnLoad", "0"))
            elif tag == "definedName" and ":" in (element.text or "") and attrs["name"][0] != "_":
                self._note_list(element)
        self._styles = _styles(archive) if _STYLES in archive else {}
        self._strings: list[tuple[str, bool]] = []
        self._more_strings = archive.elements(_STRINGS, "si")

    def parts(self, path: str) -> Iterator[PlacedCell | Merge]:
        """A sheet's cells that hold anything, and its merged ranges."""
        row = -1
        for element in self._archive.elements(path, "row", "mergeCell", "formula1"):
            tag = local(element.tag)
            if tag == "row":
                row, column = int(element.get("r", row + 2)) - 1, -1
                for cell in element:
                    reference = cell.get("r")
                    column = _column(reference.rstrip("0123456789")) if reference else column + 1
                    if len(cell) and (placed := self._placed(row, column, cell)):
                        yield placed
                element.clear()
            elif tag == "mergeCell":
                corners = _REFERENCE.findall(element.attrib["ref"])
                (left, top), (right, bottom) = corners[0], corners[-1]
                yield Merge(int(top) - 1, _column(left), int(bottom) - 1, _column(right))
            elif tag == "formula1":
                self._note_list(element)

    def _placed(self, row: int, column: int, element: Element) -> PlacedCell | None:
        kind, style = element.get("t", "n"), self._styles.get(element.get("s", "0"), _PLAIN)
        stored, is_formula, struck = "", False, style.struck
        for child in element:
            tag = local(child.tag)
            if tag == "v":
                stored = child.text or ""
            elif tag == "is":
                stored, struck = _text(child, struck)
            else:
                is_formula = is_formula or tag == "f"
        cell: Cell
        if kind == "e":
            cell = ERROR
        elif not stored:
            cell = NEVER_CALCULATED if is_formula and kind != "str" else ""
        elif kind == "n":
            cell = style.show(float(stored), self._from_1904)
        elif kind == "s":
            cell, in_part = self._string(int(stored))
            struck = struck or in_part
        elif kind == "d":
            cell = iso_cell(stored)
        else:
            cell = str(stored == "1") if kind == "b" else stored.strip()
        if cell == "":
            return None
        stale = is_formula and self._recalculates and stored in ("0", "0.0")
        return PlacedCell(row, column, cell, struck, stale)

    def _string(self, index: int) -> tuple[str, bool]:
        while index >= len(self._strings):
            if (element := next(self._more_strings, None)) is None:
                raise ValueError("a cell refers to a text that is not there")
            if local(element.tag) == "si":
                self._strings.append(_text(element, False))
                element.clear()
        return self._strings[index]

    def _note_list(self, formula: Element) -> None:
        for quoted, plain in _SHEET_NAMED.findall("".join(formula.itertext())):
            self.lists.add(quoted.replace("''", "'") or plain)


def _comments(archive: Archive, path: str) -> Iterator[Comment]:
    """A sheet's threaded comments and its notes. A thread has a stand-in among the notes."""
    threaded: set[Position] = set()
    for part in archive.attached(path, "threadedComment"):
        for element in archive.elements(part, "threadedComment"):
            if reference := element.get("ref"):
                threaded.add(position := _position(reference))
                yield Comment(*position, _text(element.findall("{*}text"), False, "text")[0])
            element.clear()
    for part in archive.attached(path, "comments"):
        for element in archive.elements(part, "comment"):
            if (position := _position(element.attrib["ref"])) not in threaded:
                yield Comment(*position, _text(element.findall("{*}text/*"), False)[0])
            element.clear()


def _position(reference: str) -> Position:
    letters, number = _REFERENCE.findall(reference)[0]
    return int(number) - 1, _column(letters)


def _text(holder: Iterable[Element], struck: bool, tag: str = "t") -> tuple[str, bool]:
    """A text's runs joined, and whether any is struck through."""
    pieces = []
    for run in holder:
        if local(run.tag) != "rPh":
            for part in run.iter():
                if local(part.tag) == tag:
                    pieces.append(part.text or "")
                struck = struck or _is_strike(part)
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), "".join(pieces)).strip(), struck


def _styles(archive: Archive) -> dict[str, Style]:
    archive.check_size(_STYLES)
    parts = {local(element.tag): element for element in archive.elements(_STYLES)}
    formats = {int(f.attrib["numFmtId"]): f.attrib["formatCode"] for f in parts.get("numFmts", ())}
    struck = {
        str(index)
        for index, font in enumerate(parts.get("fonts", ()))
        if any(map(_is_strike, font.iter()))
    }
    return {
        str(index): style_of(int(xf.get("numFmtId", 0)), formats, xf.get("fontId") in struck)
        for index, xf in enumerate(parts.get("cellXfs", ()))
    }


def _is_strike(element: Element) -> bool:
    return local(element.tag) == "strike" and _is_on(element.get("val", "1"))


def _is_on(flag: str) -> bool:
    return flag.lower() in ("1", "true")


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    column = 0
    for letter in letters.upper()[:4]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return max(column - 1, 0)
