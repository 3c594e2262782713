"""A column with its entry in a mapping, which says how each of its cells is read."""

import re
from typing import Literal

from msgspec import Struct

from silcalc.calc.project.equipment import identity
from silcalc.formats.tables.fields import CellValue, Field, Fields
from silcalc.formats.tables.headers import Entries
from silcalc.formats.tables.mapping import IGNORE, NOTE, UNIT, MappedColumn, scalar_text, wrong
from silcalc.formats.tables.numbers import CellError, Mark
from silcalc.formats.tables.patterns import Pattern, Patterns
from silcalc.formats.tables.places import column_name
from silcalc.formats.tables.table import Cell, Table, Unreadable, text_of
from silcalc.formats.tables.units import Unit, UnitWords

Role = Literal["read", "units", "filter", "note", "ignored", "unread"]
_ROLES: dict[str, Role] = {NOTE: "note", IGNORE: "ignored", UNIT: "units"}
_BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]")
_OPEN = MappedColumn()


class Column(Struct):
    """A column as one table has it. A form's cell and a heading are read as one too."""

    index: int
    header: str
    place: str
    """Such as `column H`."""
    entry: MappedColumn
    role: Role = "unread"
    field: Field | None = None
    unit: Unit | None = None
    unit_column: int | None = None
    """The column whose cells give the unit of this one's."""

    @property
    def key(self) -> str:
        """How a mapping names it."""
        return self.header or self.place

    @property
    def label(self) -> str:
        return f"{self.place} ({self.field.fills if self.field else self.header})"

    @property
    def is_filter(self) -> bool:
        return self.entry.keep is not None or self.entry.drop is not None


def columns_of(
    table: Table, headers: list[str], entries: Entries, fields: Fields, words: UnitWords
) -> list[Column]:
    """The columns under these headers."""
    columns = []
    for index, header in enumerate(headers):
        place = column_name(table, index)
        entry = entries.find(place, header) or _OPEN
        columns.append(column_for(Column(index, header, place, entry), fields, words))
    taken: dict[tuple[str | None, str], Column] = {}
    for column in columns:
        if column.field is None:
            continue
        first = taken.setdefault((column.entry.block, column.field.fills), column)
        if first is not column:
            detail = f"Both {first.place} and {column.place} are {column.field.fills}."
            raise wrong(("columns", column.key), f"{detail} Ignore one, or give each a block.")
        if column.entry.unit_column:
            _find_unit_column(column, columns)
    return columns


def column_for(column: Column, fields: Fields, words: UnitWords) -> Column:
    """The column with the role, the field and the unit that its entry gives it."""
    entry = column.entry
    if entry.field in _ROLES:
        column.role = _ROLES[entry.field]
    elif entry.field:
        column.role, column.field = "read", fields[entry.field]
        if entry.unit:
            column.unit = words.find(entry.unit, may_be_brief=True)
        else:
            column.unit = unit_in_header(column.header, column.field, words)
    elif column.is_filter:
        column.role = "filter"
    return column


def unit_in_header(header: str, field: Field, words: UnitWords) -> Unit | None:
    """The one unit of a field that a header has in brackets."""
    units = {words.find(text, may_be_brief=True) for text in _BRACKETS.findall(header[:400])}
    fitting = [unit for unit in units if field.takes(unit)]
    return fitting[0] if len(fitting) == 1 else None


def _find_unit_column(column: Column, columns: list[Column]) -> None:
    wanted = identity(column.entry.unit_column)
    named = [
        column for column in columns if wanted in (identity(column.header), identity(column.place))
    ]
    if len(named) != 1:
        detail = f"{len(named)} columns of its table are {column.entry.unit_column!r}; one must be."
        raise wrong(("columns", column.key, "unit_column"), detail)
    column.unit_column = named[0].index
    if named[0].field is None:
        named[0].role = "units"


class CellReader:
    """Reads the cells of one column that has a field."""

    def __init__(self, column: Column, mark: Mark, words: UnitWords) -> None:
        assert column.field
        entry = column.entry
        self._field, self._mark, self._words, self._split = column.field, mark, words, entry.split
        self._values = Patterns((text, scalar_text(v)) for text, v in (entry.values or {}).items())
        self._pattern = Pattern(entry.pattern) if entry.pattern else None
        self._is_plain = not (self._values or self._pattern or self._split)
        self._written = entry.pattern

    def read(self, cell: Cell, unit: Unit | None) -> CellValue:
        """The cell's value. Several names are joined by commas."""
        if self._is_plain or cell == "":
            return self._field.read(cell, unit, self._mark, self._words)
        if self._split and isinstance(cell, str):
            return ", ".join(self.parts(cell)) or None
        meant = self.meant_by(cell)
        mark = self._mark if self._values.first(text_of(cell)) is None else lambda: "."
        return self._field.read(meant, unit, mark, self._words)

    def parts(self, cell: str) -> tuple[str, ...]:
        """The names in a cell that is split. What stands for the whole cell is split too."""
        assert self._split
        whole = self._values.named(cell)
        if whole is None:
            texts = [self.meant_by(text) for text in cell.split(self._split) if text.strip()]
        else:
            texts = list(whole.split(self._split))
        names = (self._field.read(text, None, self._mark, self._words) for text in texts)
        return tuple(str(name) for name in names if name is not None)

    def meant_by(self, cell: Cell) -> Cell:
        """What a cell stands for, by `values` and then by `pattern`."""
        if isinstance(cell, Unreadable):
            return cell
        text = text_of(cell)
        if (meant := self._values.first(text)) is not None:
            return meant
        if self._pattern is None:
            return cell
        inner = self._pattern.value_in(text)
        if inner is None:
            raise CellError(f"holds {text[:200]!r}, which does not match {self._written!r}.")
        meant = self._values.first(inner)
        return inner if meant is None else meant
