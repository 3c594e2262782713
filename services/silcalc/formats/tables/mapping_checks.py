"""Reads a mapping, and refuses one that is wrong or too large by the name of its entry."""

from collections.abc import Iterator

from silcalc.calc.errors import InvalidInputError, LimitError, suggest
from silcalc.formats.json.reading import read_json
from silcalc.formats.tables.fields import CellValue, Field, Fields
from silcalc.formats.tables.mapping import (
    IGNORE,
    NOTE,
    UNIT,
    Columns,
    Constants,
    MappedCell,
    MappedColumn,
    MappedHeadings,
    MappedSheet,
    MappedTable,
    MappingError,
    Scalar,
    TableMapping,
    cell_entry,
    column_entry,
    heading_entries,
    reference_in,
    scalar_text,
    wrong,
)
from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.patterns import Pattern
from silcalc.formats.tables.units import ALL_UNITS, Unit, UnitWords, known_units, unit_named

MAX_MAPPING_BYTES = 2**20
MAX_STARRED = 200
"""Each text of a file is tried against every pattern with a star, so their number is held down."""
MAX_BLOCKS = 64
MAX_TABLES = 1000
MappingPath = tuple[str, ...]


def read_mapping(text: str | bytes | None) -> TableMapping:
    """The mapping, held against its schema."""
    if not text:
        return TableMapping()
    body = text.encode(errors="replace") if isinstance(text, str) else text
    if len(body) > MAX_MAPPING_BYTES:
        raise LimitError("", f"The mapping is larger than {MAX_MAPPING_BYTES >> 20} MiB.")
    try:
        return read_json(body, TableMapping)
    except InvalidInputError as error:
        faults = [wrong(_path(fault.pointer), fault.detail).faults[0] for fault in error.faults]
        raise MappingError.of(faults) from None


def check_mapping(mapping: TableMapping, fields: Fields, words: UnitWords) -> None:
    """Hold a mapping against the fields. `words` has the units that its entries may name."""
    _Checker(mapping, fields, words).check()


def _path(pointer: str) -> MappingPath:
    return tuple(key.replace("~1", "/").replace("~0", "~") for key in pointer.split("/")[1:])


class _Checker:
    def __init__(self, mapping: TableMapping, fields: Fields, words: UnitWords) -> None:
        self._mapping, self._fields, self._words = mapping, fields, words
        self._blocks: set[str] = set()
        self._starred = 0

    def check(self) -> None:
        mapping = self._mapping
        for word, name in mapping.units.items():
            if unit_named(name) is None:
                raise wrong(("units", word), f"{name!r} is none of {', '.join(ALL_UNITS)}.")
        self._columns(("columns",), mapping.columns)
        self._constants(("constants",), mapping.constants)
        self._count(("sheets",), list(mapping.sheets))
        self._count(("titles",), list(mapping.titles or ()))
        for count, (path, table) in enumerate(self._tables()):
            if count >= MAX_TABLES:
                raise LimitError("", f"The mapping has more than {MAX_TABLES:,} sheets and tables.")
            self._table(path, table)
        for name, constants in mapping.blocks.items():
            if name not in self._blocks:
                raise wrong(("blocks", name), f"No column is in it.{suggest(name, self._blocks)}")
            self._constants(("blocks", name), constants)
        if len(self._blocks) > MAX_BLOCKS:
            raise LimitError("", f"The mapping has more than {MAX_BLOCKS} blocks.")
        if mapping.complete:
            for entry in mapping.settled:
                if ":" not in entry:
                    raise wrong(
                        ("settled", entry), "A complete mapping settles a doubt only by its id."
                    )

    def _tables(self) -> Iterator[tuple[MappingPath, MappedTable]]:
        for name, sheet in self._mapping.sheets.items():
            if not isinstance(sheet, MappedSheet):
                continue
            if sheet.tables and (sheet.header_row or sheet.stacked):
                detail = "Beside tables, header_row and stacked belong in each table."
                raise wrong(("sheets", name), detail)
            yield ("sheets", name), sheet
            for number, table in enumerate(sheet.tables or ()):
                yield ("sheets", name, "tables", str(number)), table

    def _table(self, path: MappingPath, table: MappedTable) -> None:
        self._columns((*path, "columns"), table.columns or {})
        self._constants((*path, "constants"), table.constants or {})
        self._count((*path, "skip"), list(table.skip or ()))
        for name, stated in (table.cells or {}).items():
            at, entry = (*path, "cells", name), cell_entry(stated)
            if reference_in(entry.cell) is None:
                raise wrong(at, f"{entry.cell!r} is not a cell, such as B2 or Basis!B2.")
            field = self._field(at, name)
            self._texts(at, entry, field, self._unit(at, entry.unit, field))
        for headings in heading_entries(table):
            at = (*path, "headings")
            self._texts(at, headings, self._field(at, headings.field), None)
        if table.stacked and not table.cells:
            raise wrong((*path, "stacked"), "Forms that are stacked need cells.")

    def _columns(self, path: MappingPath, columns: Columns) -> None:
        for header, stated in columns.items():
            at, entry = (*path, header), column_entry(stated)
            self._count((*at, "keep"), entry.keep or [])
            self._count((*at, "drop"), entry.drop or [])
            if entry.block is not None:
                self._blocks.add(entry.block)
            if entry.split == "":
                raise wrong((*at, "split"), "The separator is empty.")
            if entry.field is None or entry.field in (NOTE, IGNORE, UNIT):
                self._without_a_field(at, entry)
                continue
            field = self._field(at, entry.field)
            if entry.split and not field.may_split:
                names = ", ".join(name for name, field in self._fields.items() if field.may_split)
                raise wrong((*at, "split"), f"Only these fields can be split: {names}.")
            if entry.unit_column and not known_units(field.kind):
                raise wrong((*at, "unit_column"), f"{field.name} has no unit.")
            self._texts(at, entry, field, self._unit(at, entry.unit, field))

    def _without_a_field(self, at: MappingPath, entry: MappedColumn) -> None:
        """Unless the mapping is complete, the draft may yet find the field."""
        self._count((*at, "values"), list(entry.values or ()))
        self._unit(at, entry.unit, None)
        if entry.field or self._mapping.complete:
            names = ["values", "split", "pattern", "unit_column"]
            for name in [*names, "unit"] if self._mapping.complete else names:
                if getattr(entry, name) is not None:
                    raise wrong((*at, name), "It needs one of silcalc's fields beside it.")

    def _field(self, at: MappingPath, name: str) -> Field:
        if name not in self._fields:
            raise wrong(at, f"No column is {name!r}.{suggest(name, self._fields)}")
        return self._fields[name]

    def _unit(self, at: MappingPath, name: str | None, field: Field | None) -> Unit | None:
        if name is None:
            return None
        unit = self._words.find(name, may_be_brief=True)
        if unit is None or (field and not field.takes(unit)):
            known = (known_units(field.kind) or "none") if field else ", ".join(ALL_UNITS)
            raise wrong((*at, "unit"), f"{name!r} is not one of its units: {known}.")
        return unit

    def _texts(
        self,
        at: MappingPath,
        entry: MappedColumn | MappedCell | MappedHeadings,
        field: Field,
        unit: Unit | None,
    ) -> None:
        if entry.pattern is not None and not Pattern(entry.pattern).has_a_star:
            raise wrong((*at, "pattern"), "It needs a * where the value stands.")
        self._count((*at, "values"), list(entry.values or ()))
        for text, value in (entry.values or {}).items():
            # The unit of a bare number may stand in the file.
            if unit or not (field.is_numeric and scalar_text(value).replace(".", "").isdecimal()):
                self._value((*at, "values", text), value, field, unit)

    def _constants(self, path: MappingPath, constants: Constants) -> None:
        for name, value in constants.items():
            at = (*path, name)
            field = self._field(at, name)
            read = self._value(at, value, field, None)
            if read is not None and field.allows and not field.allows(read):
                advice = ' Write a share as 0.05 or as "5%".' if field.kind == "fraction" else ""
                raise wrong(at, f"{scalar_text(value)[:40]} is out of range.{advice}")

    def _value(
        self, at: MappingPath, value: Scalar | None, field: Field, unit: Unit | None
    ) -> CellValue:
        try:
            return field.read(scalar_text(value), unit, lambda: ".", UnitWords(self._mapping.units))
        except CellError as error:
            raise wrong(at, f"It {str(error).rstrip('.')}.") from None

    def _count(self, path: MappingPath, patterns: list[Scalar]) -> None:
        self._starred += sum(Pattern(scalar_text(text)).has_a_star for text in patterns)
        if self._starred > MAX_STARRED:
            detail = f"The mapping has more than {MAX_STARRED} patterns with a *."
            raise LimitError.of(wrong(path, detail).faults)
