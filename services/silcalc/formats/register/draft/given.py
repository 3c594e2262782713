"""What the user's own mapping says. The draft keeps all of it, and guesses only the rest."""

from silcalc.calc.project.equipment import identity
from silcalc.formats.register.fields.columns import SPECS, VARIANTS
from silcalc.formats.register.fields.details import DETAILS
from silcalc.formats.tables.headers import Entries, all_columns, scope_of
from silcalc.formats.tables.layout import Located, locate
from silcalc.formats.tables.mapping import (
    MappedColumn,
    MappedSheet,
    MappedTable,
    TableMapping,
    heading_entries,
)
from silcalc.formats.tables.table import Table


class GivenMapping:
    """A mapping that is not complete."""

    def __init__(self, mapping: TableMapping) -> None:
        self.mapping = mapping
        self.used: set[str] = set()
        """The keys of `columns` that found a column."""
        self._fields = {
            key: VARIANTS.get(entry.field or "", entry.field)
            for columns in reversed(all_columns(mapping))
            for key, (_, entry) in scope_of(columns).items()
        }

    def field_of(self, header: str) -> str | None:
        """The column that it makes of this text, if any."""
        return self._fields.get(identity(header)) if self._fields else None

    def names_a_field(self, header: str) -> bool:
        """Whether it makes this text one of our columns."""
        return self.field_of(header) in SPECS

    def names_a_detail(self, header: str) -> bool:
        """Whether it makes this text a column of details."""
        return self.field_of(header) in DETAILS


class GivenSheet:
    """What it says of one sheet."""

    def __init__(
        self, given: GivenMapping, table: Table, key: str | None, entry: MappedSheet
    ) -> None:
        self.given, self.entry = given, entry
        shared = [scope_of(entry.columns), scope_of(given.mapping.columns)]
        self._whole = Located(entry, Entries(shared, table.sheet, given.used), 0)
        self.tables: list[Located] = []
        """The tables whose places it states."""
        if entry.tables or entry.header_row or entry.header_rows is not None or entry.lookup:
            self.tables = locate(table, key or "*", entry, given.mapping, given.used)

    def at(self, row: int) -> Located:
        """The table that a row is in."""
        above = [table for table in self.tables if table.start <= row]
        return above[-1] if above else self._whole

    def choice(self, row: int, *names: str) -> MappedColumn | None:
        """Its entry for the first of these ways to name a column. An open one counts as none."""
        entry = self.at(row).entries.find(*names)
        return None if entry == MappedColumn() else entry

    def beside_columns(self, entry: MappedTable, blocks: set[str]) -> set[str]:
        """The fields that a table gets from constants, cells and headings."""
        mapping = self.given.mapping
        names = {*(entry.constants or ()), *(entry.cells or ())}
        names |= {headings.field for headings in heading_entries(entry)}
        names |= {name for block in blocks for name in mapping.blocks.get(block, ())}
        return {VARIANTS.get(name, name) for name in names}
