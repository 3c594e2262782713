"""A file's own cells beside what its mapping takes them for, for a person to confirm."""

from collections.abc import Callable, Iterator
from heapq import nlargest
from itertools import islice

import msgspec
from msgspec import Struct

from silcalc.calc.errors import pointer_to
from silcalc.calc.project.labels import column_label
from silcalc.calc.units import Count
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.fields import Fields
from silcalc.formats.tables.layout import apply_mapping, sheet_keys
from silcalc.formats.tables.mapping import Columns, MappedSheet, TableMapping, column_entry
from silcalc.formats.tables.patterns import literal
from silcalc.formats.tables.places import Transposed
from silcalc.formats.tables.rows import read_rows
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.table import Sheet, Table, text_of
from silcalc.formats.tables.units import ALL_UNITS

TOP_ROWS, ROWS_OF_A_TABLE, MOST_ROWS = 30, 8, 100
MOST_VALUES = 40
_LONGEST = 200


class PreviewField(Struct):
    """Something that a column may be."""

    name: str
    """Its name in a mapping."""
    label: str
    """Its name in words."""
    units: list[str]
    """The units that its bare numbers may have."""
    choices: list[str]
    """What its cells may stand for; empty if the field has no fixed choices."""
    may_split: bool
    """Whether one cell may list several."""


class PreviewValue(Struct):
    """One text of a column."""

    text: str
    """The cell."""
    key: str
    """The same as a key of `values`, `keep` or `drop`."""
    problem: str | None
    """Why it cannot be read, as the end of a sentence that starts with "The cell"."""


class PreviewColumn(Struct):
    """One column, and how it is read."""

    index: Count
    """Its place in a row's `cells`, from 0."""
    place: str
    """Such as `column H`."""
    header: str
    """Its header; empty where it has none."""
    entry: str
    """The JSON pointer to its entry in the `mapping`, or to where that would stand."""
    role: str
    """As in `columns`."""
    field: str | None
    """The field that it is read as."""
    unit: str | None
    """The unit of its bare numbers, where its header or its entry gives one."""
    is_known: bool
    """False where it holds something, and neither the mapping nor the draft can tell what."""
    values: list[PreviewValue]
    """Up to 40 of its different texts. Those that cannot be read come first; in a column that gives
    no value, those with most words."""


class PreviewTable(Struct):
    """One table of a sheet."""

    header_row: Count
    """The row in which its header starts, from 1."""
    is_lookup: bool
    """Whether its rows only give values to other tables."""
    columns: list[PreviewColumn]
    """Its columns."""


class PreviewRow(Struct):
    """One row that is filled."""

    number: Count
    """Its number, from 1."""
    cells: list[str]
    """Its cells as text."""
    role: str
    """`header`, `data`, or `other` for a title or a row that is skipped."""


class PreviewSheet(Struct):
    """One sheet. One that is transposed is shown with its rows and columns exchanged."""

    name: str | None
    """Its name; null in a text file."""
    entry: str
    """The JSON pointer to its entry in the `mapping`, or to where that would stand."""
    is_transposed: bool
    """Whether its headers run down a column."""
    rows: list[PreviewRow]
    """Its first rows, and the first of each table."""
    has_more_rows: bool
    """Whether some of its rows are not shown."""
    tables: list[PreviewTable]
    """Its tables; none where it is not read."""


class Preview(Struct):
    """A file's cells, and how they are read."""

    sheets: list[PreviewSheet]
    """The sheets that hold anything."""
    fields: list[PreviewField]
    """What a column may be, other than `note`, `ignore` or a filter of rows."""


IsUnknown = Callable[[Section, Column], bool]


def preview_of(
    sheets: list[Sheet], applied: TableMapping, fields: Fields, is_unknown: IsUnknown
) -> Preview:
    """The sheets as a mapping has them."""
    mapping = msgspec.json.decode(msgspec.json.encode(applied), type=TableMapping)
    pointers = {}
    for at, columns in _scopes(mapping):
        for header, stated in columns.items():
            columns[header] = entry = column_entry(stated)
            pointers[id(entry)] = pointer_to(at, header)
    sections, shown = apply_mapping(sheets, mapping, fields).sections, []
    for sheet, key in sheet_keys(sheets, mapping):
        name = sheet.head.sheet
        of_sheet = [section for section in sections if section.table.sheet == name]
        if not (of_sheet or sheet.head.rows or sheet.unseen):
            continue
        table = of_sheet[0].table if of_sheet else sheet.head
        rows, has_more = _rows(table, of_sheet)
        shown.append(
            PreviewSheet(
                name=name,
                entry=pointer_to("/sheets", literal(name) if name else key or "*"),
                is_transposed=isinstance(table, Transposed),
                rows=rows,
                has_more_rows=has_more,
                tables=_tables(of_sheet, pointers, is_unknown),
            )
        )
        if key is not None and isinstance(mapping.sheets[key], MappedSheet):
            shown[-1].entry = pointer_to("/sheets", key)
    return Preview(shown, [_field(fields, name) for name in fields])


def _scopes(mapping: TableMapping) -> Iterator[tuple[str, Columns]]:
    """Every `columns` in a mapping, with its pointer."""
    yield "/columns", mapping.columns
    for name, sheet in mapping.sheets.items():
        if isinstance(sheet, MappedSheet):
            at = pointer_to("/sheets", name)
            yield f"{at}/columns", sheet.columns or {}
            for number, table in enumerate(sheet.tables or ()):
                yield f"{at}/tables/{number}/columns", table.columns or {}


def _field(fields: Fields, name: str) -> PreviewField:
    field = fields[name]
    units = [unit.name for unit in ALL_UNITS.values() if field.takes(unit)]
    return PreviewField(name, column_label(name), units, list(field.choices), field.may_split)


def _rows(table: Table, sections: list[Section]) -> tuple[list[PreviewRow], bool]:
    filled = (row for row, cells in enumerate(table.rows) if cells.count("") < len(cells))
    wanted = set(islice(filled, TOP_ROWS))
    headers: set[int] = set()
    for section in sections:
        headers.update(range(section.top, section.top + section.header_rows))
        wanted.update(section.body[:ROWS_OF_A_TABLE])
    numbers = [row for row in sorted(wanted | headers) if row < len(table.rows)][:MOST_ROWS]
    data = set(numbers).intersection(row for section in sections for row in section.body)
    rows = [
        PreviewRow(
            number=row + 1,
            cells=[text_of(cell)[:_LONGEST] for cell in table.rows[row]],
            role="header" if row in headers else "data" if row in data else "other",
        )
        for row in numbers
    ]
    return rows, any(row not in numbers for row in filled)


def _tables(
    sections: list[Section], pointers: dict[int, str], is_unknown: IsUnknown
) -> list[PreviewTable]:
    """Sections with the same headers and entries are one table, such as forms that are stacked."""
    alike: dict[tuple[object, ...], list[Section]] = {}
    for section in sections:
        key = tuple((column.key, id(column.entry), column.unit) for column in section.columns)
        alike.setdefault(key, []).append(section)
    tables = []
    for same in alike.values():
        first, problems, columns = same[0], _problems(same), []
        for column in first.columns:
            of_column = problems.get(column.index, {})
            cells = (cell for section in same for cell in section.texts(column.index))
            if column.role in ("note", "ignored"):
                different = dict.fromkeys(map(text_of, cells))
                texts = dict.fromkeys(nlargest(MOST_VALUES, different, key=_word_count))
            else:
                texts = dict.fromkeys([*of_column, *map(text_of, islice(cells, 10 * MOST_VALUES))])
            columns.append(
                PreviewColumn(
                    index=column.index,
                    place=column.place,
                    header=column.header,
                    entry=pointers.get(id(column.entry)) or pointer_to("/columns", column.key),
                    role=column.role,
                    field=column.field.name if column.field else None,
                    unit=column.unit.name if column.unit else None,
                    is_known=not (texts and any(is_unknown(section, column) for section in same)),
                    values=[
                        PreviewValue(text, literal(text), of_column.get(text))
                        for text in islice(texts, MOST_VALUES)
                    ],
                )
            )
        tables.append(PreviewTable(first.top + 1, first.is_lookup, columns))
    return tables


def _word_count(text: str) -> int:
    return len(text.split())


def _problems(sections: list[Section]) -> dict[int, dict[str, str]]:
    """By column and text, why a cell of a row that counts cannot be read."""
    found: dict[int, dict[str, str]] = {}
    for row in (row for section in sections for row in read_rows(section)):
        if any(finding.kind == "dropped" for finding in row.findings):
            continue
        for finding in row.findings:
            if finding.kind in ("fault", "unlisted") and finding.is_in_row:
                of_column = found.setdefault(finding.column.index, {})
                problem = str(finding.error or "is neither kept nor dropped.")
                of_column.setdefault(text_of(finding.cell), problem)
    return found
