"""Writes what is guessed down as a mapping, as short as it can be."""

from collections import Counter, defaultdict

from msgspec.structs import asdict, replace

from silcalc.calc.project.equipment import identity
from silcalc.formats.register.draft.headers import DraftColumn
from silcalc.formats.register.draft.sections import DraftSection
from silcalc.formats.register.fields.columns import VARIANTS
from silcalc.formats.tables.headers import headers_of
from silcalc.formats.tables.layout import locate
from silcalc.formats.tables.mapping import (
    IGNORE,
    NOTE,
    UNIT,
    Columns,
    MappedColumn,
    MappedSheet,
    MappedTable,
    MappingError,
    SheetEntry,
    TableMapping,
    column_entry,
)
from silcalc.formats.tables.patterns import any_of, literal
from silcalc.formats.tables.sections import is_skipped, row_text
from silcalc.formats.tables.table import Table, text_of

_LOOSE = {usual: name for name, usual in VARIANTS.items()}
_MANY = 5
"""More entries than this that are alike are written as one pattern."""


def table_entry(section: DraftSection) -> MappedTable:
    """A section's entry, with the place of its header and with all its columns."""
    table, heading = section.table, section.heading
    end = heading.end
    while end > section.top + 1 and not any(cell != "" for cell in table.rows[end - 1]):
        end -= 1
    count = end - heading.start
    headers = headers_of(table, heading.start, count)
    headers += [""] * (len(heading.columns) - len(headers))
    counts = Counter(map(identity, headers))
    keys = [
        header if header and counts[identity(header)] == 1 else column.place
        for column, header in zip(heading.columns, headers, strict=False)
    ]
    columns: Columns = {
        key: _column_entry(column, keys)
        for column, key in zip(heading.columns, keys, strict=True)
        if headers[column.index] or column.choice or section.holds_anything(column)
    }
    rows = None if count == 1 else count
    return replace(section.entry, header_row=heading.start + 1, header_rows=rows, columns=columns)


def _column_entry(column: DraftColumn, keys: list[str]) -> MappedColumn | str:
    entry = replace(column.choice or MappedColumn(), field=_field(column), block=column.block_name)
    if entry.field in (None, NOTE, IGNORE, UNIT):
        entry = MappedColumn(entry.field, keep=entry.keep, drop=entry.drop, block=entry.block)
    else:
        unit = column.detail.unit if column.detail and not column.field else column.unit
        entry.unit = unit.name if unit else None
        entry.unit_column = None if column.unit_column is None else keys[column.unit_column]
        entry.values = {**(column.values or {}), **(entry.values or {})} or None
    return entry.field if entry.field and entry == MappedColumn(entry.field) else entry


def _field(column: DraftColumn) -> str | None:
    choice = column.choice or MappedColumn()
    if column.field or choice.field:
        return column.field or choice.field
    if column.spec and column.spec.name != NOTE:
        name = column.spec.name
        return _LOOSE.get(name, name) if column.loose else name
    if column.detail and column.detail.is_clear:
        return column.detail.spec.name
    if column.role == "units":
        return UNIT
    if column.role == "ignored":
        return IGNORE if choice.keep is None and choice.drop is None else None
    return None if column.is_open else NOTE


def skip_entries(sections: list[DraftSection], rows: list[int]) -> list[str]:
    """Patterns for these rows that match none of the sections' bodies."""
    if not rows:
        return []
    table = sections[0].table
    kept = [table.rows[row] for section in sections for row in section.body]
    firsts = {identity(next(text_of(c) for c in cells if c != "")) for cells in kept}
    found: dict[str, None] = {}
    for cells in (table.rows[row] for row in rows):
        first = next(text_of(cell) for cell in cells if cell != "")
        found[literal(row_text(cells) if identity(first) in firsts else first)] = None
    starts = Counter(text.split()[0] for text in found if " " in text)
    for start in (start for start, count in starts.most_common(10) if count > _MANY):
        pattern = any_of([f"{start} *"])
        if not any(is_skipped(cells, pattern) for cells in kept):
            found = {(f"{start} *" if text in pattern else text): None for text in found}
    wholes = {identity(row_text(cells)) for cells in kept if cells.count("") > len(cells) - 4}
    return [text for text in found if identity(text) not in wholes]


def joined(tables: list[MappedTable]) -> list[MappedTable]:
    """Tables that follow one another with the same entry are one, with a repeated header."""
    found = tables[:1]
    for table in tables[1:]:
        above = found[-1]
        are_alike = replace(table, header_row=above.header_row, columns=above.columns) == above
        columns = _merged(above.columns or {}, table.columns or {}) if are_alike else None
        if columns is None:
            found.append(table)
        else:
            above.columns = columns
    return found


def _merged(first: Columns, second: Columns) -> Columns | None:
    if list(first) != list(second):
        return None
    both = {key: _either(first[key], second[key]) for key in first}
    return None if None in both.values() else both


def _either(
    first: MappedColumn | str | None, second: MappedColumn | str | None
) -> MappedColumn | str | None:
    """The entry that serves for two which differ in their `values` at most."""
    if first == second:
        return first
    ours, theirs = column_entry(first), column_entry(second)
    values = (ours.values or {}) | (theirs.values or {})
    agree = all(values[text] == value for text, value in (ours.values or {}).items())
    if not agree or replace(ours, values=None) != replace(theirs, values=None):
        return None
    return replace(ours, values=values)


def mapping_of(base: TableMapping, sheets: list[tuple[Table, SheetEntry]]) -> TableMapping:
    """`base` with these sheets, each of whose `tables` has all its own columns as yet."""
    read = [(table, entry) for table, entry in sheets if isinstance(entry, MappedSheet)]
    tables = [table for _, entry in read for table in entry.tables or ()]
    mapping = replace(base, columns=_shared_columns(tables), sheets={})
    shared = set(map(identity, mapping.columns))
    for table, entry in sheets:
        if isinstance(entry, MappedSheet):
            entry = _shortened(table, entry, shared, mapping)
        name = "*" if table.sheet is None else literal(table.sheet)
        if table.sheet is not None or entry != MappedSheet():
            mapping.sheets[name] = entry
    _gather_like_sheets(mapping, {literal(t.sheet or "") for t, _ in read if t.hidden})
    return mapping


def _shared_columns(tables: list[MappedTable]) -> Columns:
    """The entries on which all the tables that have their header agree."""
    entries: dict[str, list[tuple[str, MappedColumn | str | None]]] = defaultdict(list)
    for table in tables:
        for key, entry in (table.columns or {}).items():
            entries[identity(key)].append((key, entry))
    shared: Columns = {}
    for of_header in entries.values():
        key, entry = of_header[0]
        for _, other in of_header[1:]:
            entry = None if entry is None else _either(entry, other)
        is_by_place = key.startswith(("column ", "row ")) and len(of_header) < len(tables)
        if entry is not None and not is_by_place:
            shared[key] = entry
    return shared


def _shortened(
    table: Table, sheet: MappedSheet, shared: set[str], mapping: TableMapping
) -> MappedSheet:
    """Without the columns that are shared, and without the rows that its headers tell."""
    tables = sheet.tables or []
    unshared = {
        k: entry for k, entry in (tables[0].columns or {}).items() if identity(k) not in shared
    }
    if len(tables) == 1:
        fields = asdict(replace(tables[0], columns=unshared or None))
        sheet = MappedSheet(**fields, transposed=sheet.transposed)
        free = replace(sheet, header_row=None)
    else:
        free = replace(sheet, tables=[replace(table, header_row=None) for table in tables])
    if any(table.cells for table in tables):
        return sheet  # A row that is put in above would move the cells too.
    try:
        starts = [located.start + 1 for located in locate(table, "", free, mapping, set())]
    except MappingError:
        return sheet
    return free if starts == [table.header_row for table in tables] else sheet


def _gather_like_sheets(mapping: TableMapping, hidden: set[str]) -> None:
    read = {
        name: e
        for name, e in mapping.sheets.items()
        if isinstance(e, MappedSheet) and name not in hidden
    }
    counts = Counter(map(repr, read.values()))
    for usual, count in counts.most_common(1):
        if count > _MANY:
            names = [name for name, entry in read.items() if repr(entry) == usual]
            mapping.sheets = {name: e for name, e in mapping.sheets.items() if name not in names}
            mapping.sheets["*"] = read[names[0]]
