"""A table's headers, their entries in a mapping, and the row in which they stand."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence

from silcalc.calc.project.equipment import identity
from silcalc.formats.tables.mapping import (
    IGNORE,
    NOTE,
    Columns,
    MappedColumn,
    MappedSheet,
    TableMapping,
    column_entry,
)
from silcalc.formats.tables.patterns import tidy
from silcalc.formats.tables.table import Cell, Table, cell_at, text_of

HEADER_ROWS = 100
"""How far down a first header is looked for."""
_BY_PLACE = re.compile(r"column[a-z]{1,2}|row\d+")
Scope = dict[str, tuple[str, MappedColumn]]
"""One `columns` of a mapping by the identity of each key, with the key as it is written."""


def scope_of(columns: Columns | None) -> Scope:
    """The entries, ready to be looked up."""
    return {identity(key): (key, column_entry(entry)) for key, entry in (columns or {}).items()}


def all_columns(mapping: TableMapping) -> list[Columns]:
    """Every `columns` in a mapping."""
    sheets = [sheet for sheet in mapping.sheets.values() if isinstance(sheet, MappedSheet)]
    return [mapping.columns, *own_columns(sheets)]


def own_columns(sheets: Sequence[MappedSheet]) -> list[Columns]:
    """Every `columns` in the entries of some sheets."""
    tables = [*sheets, *(table for sheet in sheets for table in sheet.tables or ())]
    return [table.columns for table in tables if table.columns]


def missing_columns(listed: list[Columns], used: set[str]) -> Iterator[tuple[str, MappedColumn]]:
    """The entries that would bear on a result, and are not among those that found a column."""
    for columns in listed:
        for key, stated in columns.items():
            entry = column_entry(stated)
            is_read = entry.field not in (None, IGNORE, NOTE, "id") or entry.keep or entry.drop
            if is_read and key not in used:
                yield key, entry


class Entries:
    """The entries that could be about one table's columns, the nearest first."""

    def __init__(self, scopes: list[Scope], sheet: str | None, used: set[str]) -> None:
        """`used` collects the keys that find a column."""
        self._scopes, self._used = [scope for scope in scopes if scope], used
        self._prefix = identity(f"{sheet}!")

    def __contains__(self, header: str) -> bool:
        key = identity(header)
        return any(key in scope or self._prefix + key in scope for scope in self._scopes)

    def find(self, *names: str) -> MappedColumn | None:
        """The entry for the first of these ways to name a column."""
        keys = [identity(name) for name in names if name]
        for scope in self._scopes:
            for key in (*(self._prefix + key for key in keys), *keys):
                if key in scope:
                    written, entry = scope[key]
                    self._used.add(written)
                    return entry
        return None


def headers_of(table: Table, start: int, count: int) -> list[str]:
    """Each column's header: its texts in so many rows, from the top.

    A merged cell counts for each column under it. So does the nearest text to the left in the
    top row, where headers would otherwise repeat: that is a merged cell once it is saved as text.
    """
    rows = range(start, min(start + count, len(table.rows)))
    width = max((len(table.rows[row]) for row in rows), default=0)
    headers = [_header(table, rows, index) for index in range(width)]
    if len(rows) > 1:
        counts, above = Counter(headers), ""
        for index, header in enumerate(headers):
            heading = text_of(cell_at(table.rows[start], index))
            above = heading or above
            if (
                header
                and not heading
                and counts[header] > 1
                and (start, index) not in table.spanned
            ):
                headers[index] = tidy(f"{above} {header}")
    return headers


def _header(table: Table, rows: range, index: int) -> str:
    texts: list[str] = []
    for row in reversed(rows):
        origin = table.spanned.get((row, index), index) if texts else index
        text = text_of(cell_at(table.rows[row], origin))
        if text and text not in texts and (text != "-" or len(rows) == 1):
            texts.insert(0, text)
    return tidy(" ".join(texts))


def first_header(table: Table, count: int, entries: Entries) -> int | None:
    """The row near the top that starts the most headers with an entry; None where none does."""
    scores = [
        sum(header in entries for header in headers_of(table, row, count) if header)
        for row in range(min(len(table.rows), HEADER_ROWS))
    ]
    best = max(scores, default=0)
    if not best:
        return None
    # A later header may have a column more, and the rows above it are still the table's.
    return next(row for row, score in enumerate(scores) if score >= min(best, max(3, best * 0.6)))


def next_header(table: Table, start: int, count: int, keys: Iterable[str]) -> int | None:
    """The first row from `start` on that starts all these headers."""
    wanted = {key for key in map(identity, keys) if not _BY_PLACE.fullmatch(key)}
    if wanted:
        for row in range(start, len(table.rows)):
            cells = table.rows[row]
            is_all_text = any(cells) and all(
                isinstance(c, str) and not c.isdecimal() for c in cells
            )
            if is_all_text and wanted <= set(map(identity, headers_of(table, row, count))):
                return row
    return None


def header_rating(mapping: TableMapping) -> Callable[[Sequence[Cell]], int]:
    """Counts the cells of a row that are the mapping's headers, or the ends of them."""
    keys = [identity(key) for columns in all_columns(mapping) for key in columns]
    ends = {key[start:] for key in keys for start in range(max(len(key) - 2, 1)) if len(key) < 200}
    return lambda cells: sum(identity(cell) in ends for cell in cells if cell != "")
