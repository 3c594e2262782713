"""The user's word on how a file is to be read, which leaves the file as it is."""

import re
from typing import Annotated, Final, Literal

from msgspec import Meta, field

from silcalc.calc.errors import InvalidInputError
from silcalc.calc.working import Input

IGNORE: Final = "ignore"
NOTE, UNIT = "note", "unit"
"""What a column may be in place of a field."""
MappingText = Annotated[str, Meta(extra_json_schema={"x-holds-json": True})]
Scalar = str | bool | int | float
ValueTable = dict[str, Scalar | None]
_REFERENCE = re.compile(r"(?:(.+)!)?\$?([A-Za-z]{1,2})\$?([1-9]\d{0,5})", re.ASCII)


class MappingError(InvalidInputError):
    """The mapping is wrong, and not the file."""


def wrong(path: tuple[str, ...], detail: str) -> MappingError:
    """The refusal of the entry at this path."""
    return MappingError("", f"{' > '.join(('mapping', *path))}: {detail}")


class MappedColumn(Input):
    """What one column is. An entry with no `field`, `keep` or `drop` leaves the column open."""

    field: str | None = None
    """One of silcalc's fields; or `note`, `ignore` or `unit`."""
    unit: str | None = None
    """The unit of its bare numbers. Default: one that its header has in brackets."""
    unit_column: str | None = None
    """The header of the column whose cells give the unit."""
    values: ValueTable | None = None
    """What each text stands for. The first match counts. An empty value means an empty cell."""
    keep: list[Scalar] | None = None
    """The values of the rows that count. A value that is in neither list is a doubt."""
    drop: list[Scalar] | None = None
    """The values of the rows that are left out. They are tried first."""
    split: str | None = None
    """The separator of a cell that lists several names."""
    pattern: str | None = None
    """The cell must match it. What its first `*` stands for is the value."""
    block: str | None = None
    """In a row that holds several groups, the one that this column is about."""


class MappedCell(Input):
    """One cell of a form."""

    cell: str
    """Such as `B2`, or `Basis!B2` on another sheet."""
    unit: str | None = None
    """The unit of a bare number."""
    values: ValueTable | None = None
    """As for a column."""
    pattern: str | None = None
    """As for a column."""
    label: str | None = None
    """The text to its left, or above it. A form that has another there is refused."""


class MappedHeadings(Input):
    """A row with one cell sets this field for the rows below it."""

    field: str
    """One of silcalc's fields."""
    values: ValueTable | None = None
    """As for a column."""
    pattern: str | None = None
    """As for a column."""


Columns = dict[str, MappedColumn | str | None]
Constants = dict[str, Scalar]


class MappedTable(Input):
    """Where a table is, and what holds for its rows."""

    header_row: Annotated[int, Meta(ge=1, le=100_000)] | None = None
    """The row in which its header starts. Default: the row that has the headers of `columns`."""
    header_rows: Annotated[int, Meta(ge=0, le=10)] | None = None
    """How many rows the header has. A column's header is their texts, with spaces between."""
    lookup: bool | None = None
    """Whether its rows only give values to the rows of other tables, by a name."""
    stacked: bool | None = None
    """Whether each repeat of the header starts another form, with `cells` at the same distance."""
    constants: Constants | None = None
    """A value for each of these fields, in every row that has none of its own."""
    cells: dict[str, MappedCell | str] | None = None
    """The cell, such as `B2`, that gives each of these fields for all its rows."""
    headings: MappedHeadings | list[MappedHeadings] | None = None
    """What its rows with one cell set. Of several entries, the first that fits counts."""
    skip: list[str] | None = None
    """Totals and footnotes, by the text of the row's first cell, or of all its cells."""
    columns: Columns | None = None
    """Entries that come before the mapping's own `columns`."""


class MappedSheet(MappedTable):
    """A sheet that is read."""

    transposed: bool | None = None
    """Whether its headers run down a column. Its columns then count as its rows."""
    tables: list[MappedTable] | None = None
    """Its tables from the top, where it has several. They share the sheet's other entries."""


SheetEntry = MappedSheet | Literal["ignore"] | None


class TableMapping(Input):
    """How a file is read. Texts match in any case, and in sheets and values `*` is any text."""

    complete: bool | None = None
    """Whether a person has confirmed it. Nothing is then guessed."""
    encoding: str | None = None
    """A text file's encoding, by any name that Python knows."""
    date_order: Literal["dmy", "mdy", "ymd"] | None = None
    """How dates are written. A register has none."""
    sheets: dict[str, SheetEntry] = field(default_factory=dict)
    """For each sheet's name: how it is read, or `ignore`. Null leaves it open."""
    columns: Columns = field(default_factory=dict)
    """For each header: a field, `note`, `ignore`, or an object. A key may also be `column L`, and
    may start with `Sheet!`."""
    blocks: dict[str, Constants] = field(default_factory=dict)
    """For each block, its constants."""
    constants: Constants = field(default_factory=dict)
    """A value for each of these fields, in every row that has none of its own."""
    units: dict[str, str] = field(default_factory=dict)
    """The unit that each word stands for, in cells and in rows of units."""
    settled: list[str] = field(default_factory=list)
    """The ids of the doubts that are accepted. Unless it is `complete`, a code accepts its kind."""
    checksums: dict[str, list[str]] = field(default_factory=dict)
    """For the id of a settled doubt, its `checksum` in each function when it was checked."""
    open: list[str] = field(default_factory=list)
    """What a draft asks a person to check. In a complete mapping, each is a doubt."""
    titles: list[str] | None = None
    """The texts over the tables that have no bearing. Any other with a number is then a doubt."""


def column_entry(stated: MappedColumn | str | None) -> MappedColumn:
    """An entry of `columns` in its long form."""
    return stated if isinstance(stated, MappedColumn) else MappedColumn(field=stated or IGNORE)


def cell_entry(stated: MappedCell | str) -> MappedCell:
    """An entry of `cells` in its long form."""
    return stated if isinstance(stated, MappedCell) else MappedCell(stated)


def heading_entries(table: MappedTable) -> list[MappedHeadings]:
    """The entry `headings` in its long form."""
    if isinstance(table.headings, MappedHeadings):
        return [table.headings]
    return table.headings or []


def table_entries(sheet: MappedSheet) -> list[MappedTable]:
    """A sheet's tables, each with what it shares but for the columns."""
    if not sheet.tables:
        return [sheet]
    return [
        MappedTable(
            header_row=table.header_row,
            header_rows=sheet.header_rows if table.header_rows is None else table.header_rows,
            lookup=sheet.lookup if table.lookup is None else table.lookup,
            stacked=table.stacked,
            constants=(sheet.constants or {}) | (table.constants or {}) or None,
            cells=(sheet.cells or {}) | (table.cells or {}) or None,
            headings=table.headings or sheet.headings,
            skip=[*(sheet.skip or ()), *(table.skip or ())],
            columns=table.columns,
        )
        for table in sheet.tables
    ]


def reference_in(text: str) -> tuple[str | None, int, int] | None:
    """The sheet, the row and the column that a text names, from 0.

    >>> reference_in("B2"), reference_in("'Rev A'!AA10"), reference_in("2B")
    ((None, 1, 1), ('Rev A', 9, 26), None)
    """
    found = _REFERENCE.fullmatch(text.strip())
    if found is None:
        return None
    column = 0
    for letter in found[2].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return found[1] and found[1].strip("'"), int(found[3]) - 1, column - 1


def scalar_text(value: Scalar | None) -> str:
    """A value of a mapping as a cell would hold it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value.strip()
    return "" if value is None else str(value) if isinstance(value, int) else f"{value:.15g}"
