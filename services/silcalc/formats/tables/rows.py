"""A section's rows, with each cell under the name of its field, or accounted for."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cache, partial

from msgspec import Struct

from silcalc.formats.tables.columns import CellReader, Column
from silcalc.formats.tables.fields import CellValue, Values
from silcalc.formats.tables.findings import CellFinding, CellFindingKind, marks_on
from silcalc.formats.tables.forms import Context
from silcalc.formats.tables.mapping import scalar_text
from silcalc.formats.tables.numbers import CellError, decimal_mark
from silcalc.formats.tables.patterns import any_of
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.table import Cell, cell_at, text_of
from silcalc.formats.tables.units import Unit, known_units


class MappedRow(Struct, gc=False):
    """One row that is not empty, or one block of it. A row that is dropped is still given."""

    number: int
    section: Section
    values: Values
    findings: tuple[CellFinding, ...] = ()
    lists: dict[str, tuple[str, ...]] | None = None
    """The names in each of its cells that is split."""


def read_rows(section: Section, held_back: Collection[str] = ()) -> Iterator[MappedRow]:
    """The section's rows. The caller fills in the constants that it has `held_back`."""
    parts = [_Part(part, held_back) for part in section.parts()]
    if not section.blocks:
        yield from parts[0].rows()
        return
    for rows in zip(*(part.rows() for part in parts), strict=True):
        filled = [row for row, part in zip(rows, parts, strict=True) if part.holds(row.number - 1)]
        yield from filled or [_without_block(rows[0], section)]


def unit_beside(cells: list[Cell], column: Column, section: Section) -> Unit | None:
    """The unit of a column's cell in this row."""
    word = "" if column.unit_column is None else text_of(cell_at(cells, column.unit_column))
    if word in ("", "-"):
        return column.unit
    assert column.field
    unit, of_column = section.words.find(word, column.field.is_brief), column.unit
    if unit is None or not column.field.takes(unit):
        raise CellError(f"has the unit {word!r}; known are {known_units(column.field.kind)}.")
    if of_column and unit.differs(of_column):
        raise CellError(f"has the unit {word!r} beside it, but {of_column.name} in its header.")
    return unit


def _without_block(row: MappedRow, section: Section) -> MappedRow:
    """A row whose blocks are all empty has the values of no block."""
    of_blocks = {name for constants in section.blocks.values() for name in constants}
    row.values = {name: value for name, value in row.values.items() if name not in of_blocks}
    row.section = section
    return row


def _decimal_mark(section: Section) -> str | None:
    rows, body = section.table.rows, (*section.body, *section.skipped)
    numeric = [
        column.index for column in section.columns if column.field and column.field.is_numeric
    ]
    return decimal_mark({cell_at(rows[row], index) for row in body for index in numeric})


class _Part:
    """Reads a section, or one of its blocks, column by column: a table repeats its cells."""

    def __init__(self, section: Section, held_back: Collection[str]) -> None:
        self._section = section
        self._findings: dict[int, list[CellFinding]] = defaultdict(list)
        self._lists: dict[int, dict[str, tuple[str, ...]]] = defaultdict(dict)
        self._constants = {n: v for n, v in section.constants.items() if n not in held_back}
        self._in_block: set[int] = set()
        self._mark = cache(partial(_decimal_mark, section))

    def holds(self, row: int) -> bool:
        """Whether the block's own columns have anything in a row."""
        return row in self._in_block

    def rows(self) -> Iterator[MappedRow]:
        section = self._section
        read = [column for column in section.columns if column.field]
        names = [column.field.fills for column in read if column.field]
        columns = [self._read(column) for column in read]
        for column in section.columns:
            if column.is_filter:
                self._filter(column)
            elif column.role == "unread":
                self._note("unmapped", column, section.texts(column.index))
        self._find_marks()
        if section.table.sheet is None:
            self._find_wide_rows()

        findings, lists, constants = self._findings, self._lists, self._constants
        has_more = bool(section.form or section.headings or constants or lists)
        by_row = zip(*columns, strict=True) if columns else [()] * len(section.body)
        for index, cells in zip(section.body, by_row, strict=True):
            values = dict(zip(names, cells, strict=False))
            if None in cells:
                values = {name: value for name, value in values.items() if value is not None}
            row = MappedRow(index + 1, section, values)
            if index in findings:
                row.findings = tuple(findings[index])
            if has_more and (values or row.findings):
                row.lists = lists.get(index)
                _inherit(row, section.headings.get(index, {}))
                _inherit(row, section.form)
                row.values = constants | values
            yield row

    def _read(self, column: Column) -> list[CellValue]:
        """The column's values, one for each row."""
        section, cells = self._section, self._section.cells(column.index)
        reader = CellReader(column, self._mark, section.words)
        if column.unit_column is not None:
            values = self._read_with_units(column, reader, cells)
        else:
            known: dict[Cell, CellValue] = dict.fromkeys(cells)
            errors: dict[Cell, CellError] = {}
            for cell in known:
                try:
                    known[cell] = reader.read(cell, column.unit)
                except CellError as error:
                    errors[cell] = error.with_traceback(None)
            if errors:
                for row, cell in zip(section.body, cells, strict=True):
                    if cell in errors:
                        self._fail(row, column, cell, errors[cell])
            values = list(map(known.__getitem__, cells))
        if column.field and (column.entry.block or column.entry.split):
            for row, cell, value in zip(section.body, cells, values, strict=True):
                if value is not None and column.entry.block:
                    self._in_block.add(row)
                if value is not None and column.entry.split and isinstance(cell, str):
                    self._lists[row][column.field.fills] = reader.parts(cell)
        return values

    def _read_with_units(
        self, column: Column, reader: CellReader, cells: list[Cell]
    ) -> list[CellValue]:
        section, values = self._section, list[CellValue]()
        for row, cell in zip(section.body, cells, strict=True):
            value = None
            try:
                if cell != "":
                    value = reader.read(cell, unit_beside(section.table.rows[row], column, section))
            except CellError as error:
                self._fail(row, column, cell, error.with_traceback(None))
            values.append(value)
        return values

    def _fail(self, row: int, column: Column, cell: Cell, error: CellError) -> None:
        where = self._section.cell_name(row + 1, column.index)
        self._findings[row].append(CellFinding("fault", column, where, cell, error))
        if column.entry.block:
            self._in_block.add(row)

    def _filter(self, column: Column) -> None:
        """A column with a field reads what it does not drop, unless it lists what to keep."""
        entry = column.entry
        drop, keep = (any_of(map(scalar_text, texts or ())) for texts in (entry.drop, entry.keep))
        cells = set(self._section.cells(column.index))
        dropped = {cell for cell in cells if text_of(cell) in drop}
        self._note("dropped", column, dropped)
        if entry.keep is not None or entry.field is None:
            others = cells - dropped - ({""} if column.field else set())
            self._note("unlisted", column, [cell for cell in others if text_of(cell) not in keep])

    def _note(self, kind: CellFindingKind, column: Column, cells: Iterable[Cell]) -> None:
        """Add a finding for each row that has one of these cells."""
        section, wanted = self._section, set(cells)
        if not wanted:
            return
        for row, cell in zip(section.body, section.cells(column.index), strict=True):
            if cell in wanted:
                where = section.cell_name(row + 1, column.index)
                self._findings[row].append(CellFinding(kind, column, where, cell))

    def _find_marks(self) -> None:
        section, table = self._section, self._section.table
        if not (table.struck or table.stale or table.comments):
            return
        read = [
            column
            for column in section.columns
            if column.role in ("read", "units") or column.is_filter
        ]
        for row in section.body:
            for column in read:
                at = (row, column.index)
                if at in table.struck or at in table.stale or at in table.comments:
                    where = section.cell_name(row + 1, column.index)
                    cell = cell_at(table.rows[row], column.index)
                    self._findings[row] += marks_on(table, row, column, where, cell)

    def _find_wide_rows(self) -> None:
        section, rows = self._section, self._section.table.rows
        widths = Counter(len(rows[row]) for row in section.body)
        if not widths or max(widths) <= section.width:
            return
        usual = max(section.width, widths.most_common(1)[0][0])
        for row in section.body:
            if len(rows[row]) > usual or any(cell != "" for cell in rows[row][section.width :]):
                where = section.cell_name(row + 1, section.width)
                self._findings[row].append(CellFinding("too_wide", section.columns[-1], where, ""))


def _inherit(row: MappedRow, context: Context) -> None:
    for name, given in context.items():
        row.findings += given.findings
        if given.value is not None and row.values.setdefault(name, given.value) != given.value:
            row.findings += (given.source,)
