"""Reads the register's sheet from an XLSX workbook."""

import io
import posixpath
import re
import zlib
from xml.parsers import expat
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineWorkbook

from silcalc.calc.errors import InvalidInputError, LimitError, suggest
from silcalc.calc.working import Working
from silcalc.formats.register.columns import find_header
from silcalc.formats.register.table import (
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    Cell,
    Percent,
    Table,
    Unreadable,
    check_extent,
)

_REFERENCE = re.compile(r"([A-Za-z]{1,3})(\d{1,9})")
_LITERALS = re.compile(r'"[^"]*"|[\\_*].')
_BUILT_IN_PERCENT = ("9", "10")
_BROKEN = (
    BadZipFile, CalamineError, expat.ExpatError, zlib.error,
    EOFError, LookupError, NotImplementedError, RuntimeError, ValueError,
)  # fmt: skip
Position = tuple[int, int]


def read_xlsx(body: bytes, sheet: str | None, work: Working) -> Table:
    """The sheet named, or else the one sheet that has a register's header."""
    try:
        with ZipFile(io.BytesIO(body)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise LimitError(
                    "", f"The workbook unpacks to over {MAX_UNPACKED_BYTES >> 20} MiB."
                )
            paths = _sheet_paths(archive)
            if sheet is not None and sheet not in paths:
                raise InvalidInputError("", f"There is no sheet {sheet!r}.{suggest(sheet, paths)}")
            percent_styles = _percent_styles(archive)
            scans = {
                name: _Scan(archive, path, percent_styles)
                for name, path in paths.items()
                if sheet in (None, name)
            }
        with CalamineWorkbook.from_filelike(io.BytesIO(body)) as book:
            tables = {name: _table(book, name, scan) for name, scan in scans.items() if scan.used}
    except _BROKEN as error:
        raise InvalidInputError(
            "", f"The file cannot be read as an XLSX workbook ({error}). Save it as XLSX or CSV."
        ) from None

    found = [name for name, table in tables.items() if find_header(table.rows) is not None]
    if len(found) > 1:
        raise InvalidInputError(
            "",
            f"The sheets {', '.join(found)} each hold a register. Name one with the option sheet.",
        )
    if found and (others := [name for name in tables if name not in found]):
        work.warn(
            "sheets_not_read", f"These sheets have no register's header: {', '.join(others)}."
        )
    return tables[found[0]] if found else next(iter(tables.values()), Table([]))


def _table(book: CalamineWorkbook, name: str, scan: "_Scan") -> Table:
    sheet = book.get_sheet_by_name(name)
    rows = [[_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
    width = scan.extent[1]
    rows += [[] for _ in range(scan.extent[0] - len(rows))]
    for cells in rows:
        cells += [""] * (width - len(cells))
    for row, column in scan.percentages:
        if isinstance(value := rows[row][column], float):
            rows[row][column] = Percent(value)
    for (row, column), what in scan.unreadable.items():
        rows[row][column] = Unreadable(what)
    table = Table(rows)
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        for row in range(top + 1, min(bottom + 1, len(rows)) if left < width else 0):
            rows[row][left] = rows[top][left]
            table.carried.add((row, left))
    return table


def _cell(value: object) -> Cell:
    if isinstance(value, str | bool):
        return str(value).strip()
    if isinstance(value, int | float):
        return float(value)
    return Unreadable(f"a date or time ({value})")


class _Scan:
    """What calamine does not tell of a sheet, found before it lays the sheet out in memory.

    It gives an error value or an uncomputed formula as an empty cell, and 10% as plain 0.1.
    """

    def __init__(self, archive: ZipFile, path: str, percent_styles: set[str]) -> None:
        self.percentages: list[Position] = []
        self.unreadable: dict[Position, str] = {}
        self.extent = (0, 0)
        self._styles = percent_styles
        self._row, self._column = -1, -1
        self._cell: dict[str, str] = {}
        self._awaited = False
        self._parser = _parser()
        self._parser.StartElementHandler = self._start
        with archive.open(path) as part:
            self._parser.ParseFile(part)

    @property
    def used(self) -> bool:
        return self.extent != (0, 0)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "c":
            self._cell, self._column, self._awaited = attributes, self._column + 1, False
            self._parser.CharacterDataHandler = None
            if reference := _REFERENCE.fullmatch(attributes.get("r", "")):
                self._row, self._column = int(reference[2]) - 1, -1
                for letter in reference[1].upper():
                    self._column = (self._column + 1) * 26 + ord(letter) - ord("A")
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
        elif tag in ("v", "is", "f") and self._column >= 0:
            here, kind = (self._row, self._column), self._cell.get("t")
            if self._row >= MAX_ROWS or self._column >= MAX_COLUMNS:
                check_extent(self._row + 1, self._column + 1)
            self.extent = max(self.extent[0], self._row + 1), max(self.extent[1], self._column + 1)
            if kind == "e":
                self.unreadable[here] = "an error value such as #N/A or #REF!"
            elif tag == "f":
                self.unreadable[here], self._awaited = "a formula that was never calculated", True
            elif self._awaited and kind == "str":
                self._calculated("")
            elif self._awaited:
                self._parser.CharacterDataHandler = self._calculated
            if tag == "v" and self._cell.get("s", "0") in self._styles:
                self.percentages.append(here)

    def _calculated(self, _: str) -> None:
        if self._awaited:
            self.unreadable.pop((self._row, self._column), None)


def _parser() -> expat.XMLParserType:
    def refuse(*_: object) -> None:
        raise ValueError("it declares a document type")

    parser = expat.ParserCreate()
    parser.StartDoctypeDeclHandler = refuse
    return parser


def _elements(archive: ZipFile, path: str) -> list[tuple[str, dict[str, str]]]:
    """A small part's elements in order, with namespace prefixes dropped."""
    found: list[tuple[str, dict[str, str]]] = []
    parser = _parser()
    parser.StartElementHandler = lambda tag, attributes: found.append(
        (tag.rpartition(":")[2], {k.rpartition(":")[2]: v for k, v in attributes.items()})
    )
    parser.Parse(archive.read(path), True)
    return found


def _sheet_paths(archive: ZipFile) -> dict[str, str]:
    targets = {
        link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"]))[1:]
        for tag, link in _elements(archive, "xl/_rels/workbook.xml.rels")
        if tag == "Relationship"
    }
    sheets = _elements(archive, "xl/workbook.xml")
    return {sheet["name"]: targets[sheet["id"]] for tag, sheet in sheets if tag == "sheet"}


def _percent_styles(archive: ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    formats, styles, section = set(_BUILT_IN_PERCENT), [], ""
    for tag, attributes in _elements(archive, "xl/styles.xml"):
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif tag == "numFmt" and section == "numFmts":
            if "%" in _LITERALS.sub("", attributes["formatCode"]):
                formats.add(attributes["numFmtId"])
        elif tag == "xf" and section == "cellXfs":
            styles.append(attributes.get("numFmtId"))
    return {str(index) for index, used in enumerate(styles) if used in formats}
