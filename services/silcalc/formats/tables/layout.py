"""A file's tables, where its mapping says that they are, and all that the mapping leaves out."""

from collections.abc import Iterator
from functools import cache

from msgspec import Struct, field

from silcalc.calc.errors import suggest
from silcalc.calc.project.equipment import identity
from silcalc.formats.tables.fields import Fields
from silcalc.formats.tables.headers import Entries, first_header, headers_of, next_header, scope_of
from silcalc.formats.tables.mapping import (
    IGNORE,
    MappedSheet,
    MappedTable,
    TableMapping,
    table_entries,
    wrong,
)
from silcalc.formats.tables.patterns import Patterns
from silcalc.formats.tables.places import column_name, transposed
from silcalc.formats.tables.sections import Section, Splitter
from silcalc.formats.tables.table import Sheet, Table


class Layout(Struct):
    """A file as its mapping has it."""

    sections: list[Section] = field(default_factory=list)
    outside: dict[str | None, list[int]] = field(default_factory=dict)
    """By sheet, the rows that are filled and belong to no table, such as titles."""
    unmapped: list[Sheet] = field(default_factory=list)
    """The sheets that hold something and have no entry. They may be read all the same."""
    used: set[str] = field(default_factory=set)
    """The keys of `columns` that found a column."""
    used_in: dict[str, set[str]] = field(default_factory=dict)
    """The same for each key of `sheets`."""


class Located(Struct):
    """One table of a sheet's entry."""

    entry: MappedTable
    entries: Entries
    start: int


def sheet_keys(sheets: list[Sheet], mapping: TableMapping) -> Iterator[tuple[Sheet, str | None]]:
    """Each sheet with its key in `sheets`. A name comes before a pattern.

    A pattern does not have a hidden sheet read, since that is often an old copy.
    """
    keys = Patterns((key, key) for key in mapping.sheets)
    read = [key for key, entry in mapping.sheets.items() if isinstance(entry, MappedSheet)]
    for sheet in sheets:
        name = sheet.head.sheet
        if name is None:
            yield sheet, read[0] if len(read) == 1 else keys.first("")
        elif (key := keys.named(name)) is not None:
            yield sheet, key
        else:
            key = keys.first(name)
            yield sheet, None if sheet.head.hidden and key in read else key


def locate(
    table: Table, key: str, sheet: MappedSheet, mapping: TableMapping, used: set[str]
) -> list[Located]:
    """Where each table of a sheet starts."""
    shared = [scope_of(sheet.columns), scope_of(mapping.columns)]
    found: list[Located] = []
    floor = 0
    for number, entry in enumerate(table_entries(sheet)):
        path = ("sheets", key, "tables", str(number)) if sheet.tables else ("sheets", key)
        entries = Entries([scope_of(entry.columns), *shared], table.sheet, used)
        count = 1 if entry.header_rows is None else entry.header_rows
        if entry.header_row:
            start: int | None = entry.header_row - 1
        elif not count:
            start = floor
        elif found or (sheet.tables and entry.columns):
            start = next_header(table, floor, count, entry.columns or ())
        else:
            start = first_header(table, count, entries)
            if start is None:
                start = next((n for n, cells in enumerate(table.rows) if any(cells)), 0)
        where = f" of the sheet {table.sheet!r}" if table.sheet else ""
        if start is None:
            raise wrong(path, f"No further row{where} has the headers of its own columns.")
        if start < floor:
            raise wrong((*path, "header_row"), "It is not under the header of the table before.")
        if entry.header_row and count:
            headers = headers_of(table, start, count)
            names = [*headers, *(column_name(table, index) for index in range(len(headers)))]
            if not headers or (mapping.complete and not any(n and n in entries for n in names)):
                detail = f"Row {start + 1}{where} has none of the headers under columns."
                raise wrong((*path, "header_row"), detail)
        found.append(Located(entry, entries, start))
        floor = start + max(count, 1)
    return found


def apply_mapping(sheets: list[Sheet], mapping: TableMapping, fields: Fields) -> Layout:
    """Find the tables. Only a sheet that is read is opened past its top."""
    layout = Layout()
    keyed = sheet_keys(sheets, mapping)
    filled = [(sheet, key) for sheet, key in keyed if sheet.head.rows or sheet.unseen]
    layout.unmapped = [s for s, key in filled if key is None or mapping.sheets[key] is None]
    chosen = {
        id(sheet): (key, entry)
        for sheet, key in filled
        if key is not None and isinstance(entry := mapping.sheets[key], MappedSheet)
    }
    if all(entry.lookup for _, entry in chosen.values()):
        keyless = [sheet for sheet, key in filled if key is None]
        likely = _likely(keyless, mapping) if len(keyless) > 1 else keyless
        chosen |= {id(sheet): (sheet.head.sheet or "*", MappedSheet()) for sheet in likely}
        if len(likely) == 1:
            layout.unmapped = [sheet for sheet in layout.unmapped if sheet is not likely[0]]

    @cache
    def table_at(place: int) -> Table:
        whole = sheets[place].whole()
        is_turned = id(sheets[place]) in chosen and chosen[id(sheets[place])][1].transposed
        return transposed(whole) if is_turned else whole

    def other_sheet(name: str, field_name: str) -> Table:
        names = [sheet.head.sheet or "" for sheet in sheets]
        for place, sheet_name in enumerate(names):
            if identity(sheet_name) == identity(name):
                return table_at(place)
        raise wrong(("cells", field_name), f"There is no sheet {name!r}.{suggest(name, names)}")

    for place, sheet in enumerate(sheets):
        if id(sheet) not in chosen:
            continue
        table, (key, entry) = table_at(place), chosen[id(sheet)]
        used = layout.used_in.setdefault(key, set())
        located = locate(table, key, entry, mapping, used)
        ends = [position.start for position in located[1:]] + [len(table.rows)]
        taken: set[int] = set()
        for number, (position, end) in enumerate(zip(located, ends, strict=True)):
            splitter = Splitter(table, position.entry, position.entries, mapping, fields)
            above = max(position.start - 1, 0) if number else 0
            sections = splitter.sections(above, position.start, end, other_sheet)
            layout.sections += sections
            taken.update(splitter.read_rows, *(section.body for section in sections))
        layout.used |= used
        layout.outside[table.sheet] = [
            row
            for row, cells in enumerate(table.rows)
            if row not in taken and cells.count("") < len(cells)
        ]
    for section in layout.sections:
        section.among_sheets = len(layout.outside) > 1
    return layout


def _likely(sheets: list[Sheet], mapping: TableMapping) -> list[Sheet]:
    """Of several sheets with no entry, those that show most of the mapping's headers."""
    scope, found = scope_of(mapping.columns), []
    for sheet in sheets:
        entries = Entries([scope], sheet.head.sheet, set())
        top = first_header(sheet.head, 1, entries)
        if top is not None and not sheet.head.hidden:
            known = sum(header in entries for header in headers_of(sheet.head, top, 1) if header)
            read = [key for key, entry in scope.values() if entry.field != IGNORE]
            if known * 2 > len(read):
                found.append(sheet)
    return found
