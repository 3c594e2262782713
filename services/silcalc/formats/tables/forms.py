"""Values that stand outside a table's rows and hold for them: a form's cells, and headings."""

from collections.abc import Callable

from msgspec import Struct, field
from msgspec.structs import replace

from silcalc.calc.project.equipment import identity
from silcalc.formats.tables.columns import CellReader, Column, column_for
from silcalc.formats.tables.fields import CellValue, Fields
from silcalc.formats.tables.findings import CellFinding, marks_on
from silcalc.formats.tables.mapping import (
    MappedColumn,
    MappedTable,
    cell_entry,
    heading_entries,
    reference_in,
    wrong,
)
from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.places import Transposed, cell_reference
from silcalc.formats.tables.table import Cell, Position, Table, cell_at, text_of
from silcalc.formats.tables.units import UnitWords


class Given(Struct, gc=False):
    """One such value, with the cell that it comes from."""

    value: CellValue
    source: CellFinding
    """What to say where a row has another value."""
    findings: tuple[CellFinding, ...] = ()


Context = dict[str, Given]
"""By the name of the value."""


class Form(Struct):
    """The cells of one form."""

    given: Context = field(default_factory=dict)
    rows: set[int] = field(default_factory=set)
    """The rows of its own sheet that they stand in."""


class Outside:
    """Reads the forms and the headings of one table's entry."""

    def __init__(self, table: Table, entry: MappedTable, fields: Fields, words: UnitWords) -> None:
        self._table, self._entry, self._fields, self._words = table, entry, fields, words
        self._headings = []
        for mapped_headings in heading_entries(entry):
            stated = MappedColumn(
                mapped_headings.field,
                values=mapped_headings.values,
                pattern=mapped_headings.pattern,
            )
            column = column_for(Column(0, "", "heading", stated), fields, words)
            self._headings.append((column, CellReader(column, lambda: None, words)))

    @property
    def heading_names(self) -> list[str]:
        """The values that the headings set."""
        return [column.field.fills for column, _ in self._headings if column.field]

    def form(self, shift: int, other_sheet: Callable[[str, str], Table]) -> Form:
        """The form that stands so many rows under the first. `other_sheet` takes a field too."""
        form = Form()
        for name, stated in (self._entry.cells or {}).items():
            entry = cell_entry(stated)
            reference = reference_in(entry.cell)
            assert reference
            sheet, row, index = reference
            table = other_sheet(sheet, name) if sheet else self._table
            if isinstance(table, Transposed):
                row, index = index, row
            if table is self._table:
                row += shift
                form.rows.add(row)
            cells = table.rows[row] if row < len(table.rows) else []
            label = next((text_of(cell) for cell in cells[:index][::-1] if cell != ""), "")
            if entry.label is not None:
                _check_label(table, (row, index), label, entry.label, name)
            mapped_column = MappedColumn(
                name, entry.unit, values=entry.values, pattern=entry.pattern
            )
            place = f"cell {_name(table, row, index)}"
            column = column_for(
                Column(index, label, place, mapped_column), self._fields, self._words
            )
            reader = CellReader(column, lambda: None, self._words)
            form.given[self._fields[name].fills] = _given(table, row, column, reader)
        return form

    def under_heading(self, row: int, above: Context) -> Context | None:
        """What holds below a row that is a heading; None for any other row."""
        if not self._headings:
            return None
        table = self._table
        filled = [
            index
            for index, cell in enumerate(table.rows[row])
            if cell != "" and (row, index) not in table.carried
        ]
        if len(filled) != 1:
            return None
        known = {name: given for name, given in above.items() if name}
        for column, reader in self._headings:
            assert column.field
            given = _given(table, row, replace(column, index=filled[0]), reader)
            if given.value is not None:
                return known | {column.field.fills: given}
        unlisted = replace(given.source, kind="unlisted")
        return known | {"": Given(None, given.source, (unlisted,))}


def _check_label(table: Table, at: Position, left: str, wanted: str, name: str) -> None:
    """A form that has shifted would give the wrong cell."""
    row, index = at
    above = text_of(cell_at(table.rows[row - 1], index)) if 0 < row <= len(table.rows) else ""
    if identity(wanted.rstrip(":= ")) not in (identity(t.rstrip(":= ")) for t in (left, above)):
        detail = f"The cell {_name(table, row, index)} is beside {left[:60]!r}, not {wanted!r}."
        raise wrong(("cells", name, "label"), detail)


def _name(table: Table, row: int, index: int) -> str:
    return (f"{table.sheet}!" if table.sheet else "") + cell_reference(table, row, index)


def _given(table: Table, row: int, column: Column, reader: CellReader) -> Given:
    cell: Cell = cell_at(table.rows[row], column.index) if row < len(table.rows) else ""
    source = CellFinding("differs", column, _name(table, row, column.index), cell, is_in_row=False)
    marks = marks_on(table, row, column, source.where, cell)
    findings = tuple(replace(mark, is_in_row=False) for mark in marks)
    try:
        return Given(reader.read(cell, column.unit), source, findings)
    except CellError as error:
        return Given(None, source, (*findings, replace(source, kind="fault", error=error)))
