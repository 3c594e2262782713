"""Fills in what a mapping of records leaves out."""

from collections import Counter
from collections.abc import Sequence
from copy import deepcopy

from msgspec import Struct, field
from msgspec.structs import replace

from silcalc.formats.records.draft import headers, unread, words
from silcalc.formats.records.draft.entries import entry_for
from silcalc.formats.records.fields.dates import order_of
from silcalc.formats.records.fields.doubts import TableDoubt, doubt
from silcalc.formats.records.fields.table_fields import OUTCOMES, WITHIN_MRT, fields_of
from silcalc.formats.register.draft.header_names import parse_header
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.headers import header_rating
from silcalc.formats.tables.layout import apply_mapping, sheet_keys
from silcalc.formats.tables.mapping import (
    NOTE,
    MappedColumn,
    MappedSheet,
    MappedTable,
    TableMapping,
)
from silcalc.formats.tables.patterns import Patterns, literal
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.table import HEAD_ROWS, Cell, Sheet, cell_at, text_count, text_of

_OF_A_REGISTER = {"lambda_du", "lambda_d", "architecture", "certified_pfd_avg", "target_sil"}


class RecordsDraft(Struct):
    """A guessed mapping, and what it is unsure of."""

    mapping: TableMapping
    doubts: list[TableDoubt] = field(default_factory=list)
    is_template: bool = True
    """Whether the file has only silcalc's own headers and words, so that nothing is guessed."""


def header_score(row: Sequence[Cell]) -> int:
    """How much a row looks like the header of records."""
    return len(headers.meanings_in(row))


def are_records(sheets: list[Sheet]) -> bool:
    """Whether a file has a column of dates, and no header that only a register has."""
    tops = [sheet.head.rows[:HEAD_ROWS] for sheet in sheets if sheet.head.rows]
    texts = {text_of(cell) for rows in tops for row in rows for cell in row}
    meanings = (parse_header(text).meaning for text in texts)
    if any(meaning and _OF_A_REGISTER.intersection(meaning.names) for meaning in meanings):
        return False
    return any(
        headers.is_header(max(rows, key=header_score))
        or any(
            headers.holds_dates(cell_at(row, index) for row in rows[1:])
            for index in range(max(map(len, rows)))
        )
        for rows in tops
    )


def guess(sheets: list[Sheet], stated: TableMapping) -> RecordsDraft:
    """A mapping with an entry for every sheet and column. It keeps all that is `stated`."""
    draft = RecordsDraft(replace(deepcopy(stated), complete=False))
    mapping = draft.mapping
    _find_tables(sheets, mapping)
    layout = apply_mapping(sheets, mapping, fields_of(mapping.date_order))
    keys = {sheet.head.sheet: key for sheet, key in sheet_keys(sheets, mapping)}
    named = Patterns((key, True) for key, entry in stated.sheets.items() if entry)
    dates: set[Cell] = set()
    for section in layout.sections:
        name = section.table.sheet
        sheet = mapping.sheets.get(keys[name] or "")
        if not isinstance(sheet, MappedSheet):
            continue
        table = _Table(section, _entry_of(sheet, section.top), draft)
        table.guess_columns()
        table.guess_constants(is_sheet_stated=(name or "") in named)
        if (name or "") not in named:
            table.doubt_its_names(layout.outside[name])
        dates.update(table.dates())
    if mapping.date_order is None and (order := order_of(dates)):
        mapping.date_order, draft.is_template = order, False
    if len(layout.sections) == 1:
        _put_columns_first(mapping)
    return draft


def _find_tables(sheets: list[Sheet], mapping: TableMapping) -> None:
    """Give each sheet an entry, which is null if no header is found on it."""
    rating = header_rating(mapping)
    filled = [pair for pair in sheet_keys(sheets, mapping) if pair[0].head.rows or pair[0].unseen]
    for sheet, key in filled:
        entry = None if key is None else mapping.sheets[key]
        name = literal(sheet.head.sheet) if sheet.head.sheet else "*"
        if isinstance(entry, str):
            continue
        if entry and (entry.header_row or entry.tables or entry.transposed):
            continue
        if entry and entry.header_rows is not None:
            continue
        rows = sheet.head.rows[:HEAD_ROWS]
        top = next((i for i, r in enumerate(rows) if headers.is_header(r) or rating(r) > 1), None)
        if top is None and rows and (entry or len(filled) == 1):
            top = rows.index(max(rows, key=text_count))
        if top is None:
            mapping.sheets[name] = entry
            continue
        mapped_sheet = MappedSheet() if entry is None else deepcopy(entry)
        tops = [top] if mapped_sheet.stacked else headers.header_rows(sheet.whole(), top)
        if len(tops) == 1:
            mapped_sheet.header_row = top + 1
        else:
            mapped_sheet.tables = [MappedTable(header_row=row + 1) for row in tops]
        mapping.sheets[(key or name) if sheet.head.sheet is None else name] = mapped_sheet


def _entry_of(sheet: MappedSheet, top: int) -> MappedTable:
    above = [table for table in sheet.tables or () if (table.header_row or top + 2) <= top + 1]
    return above[-1] if above else sheet


def _put_columns_first(mapping: TableMapping) -> None:
    """With one table, its columns need not stand under its sheet."""
    for sheet in mapping.sheets.values():
        if isinstance(sheet, MappedSheet) and sheet.columns and not sheet.tables:
            mapping.columns, sheet.columns = mapping.columns | sheet.columns, None


class _Table:
    """Writes the entry of one table."""

    def __init__(self, section: Section, entry: MappedTable, draft: RecordsDraft) -> None:
        self._section, self._entry, self._draft = section, entry, draft
        self._guessed = headers.guess_fields(section)
        self._read = section.named | self._guessed
        self._entries: dict[str, MappedColumn] = {}

    def dates(self) -> list[Cell]:
        columns = [self._read[name] for name in ("at", "until") if name in self._read]
        return [cell for column in columns for cell in self._section.texts(column.index)]

    def guess_columns(self) -> None:
        section, draft = self._section, self._draft
        names = {column.index: name for name, column in self._guessed.items()}
        counts = Counter(column.header.casefold() for column in section.columns)
        columns = self._entry.columns = dict(self._entry.columns or {})
        for column in section.columns:
            key = column.key if counts[column.header.casefold()] == 1 else column.place
            if name := names.get(column.index) or (column.field and column.field.name):
                entry = self._entries[name] = entry_for(section, column, name)
                columns[key] = name if entry == MappedColumn(name) else entry
                if column.header != name or entry.values:
                    draft.is_template = False
            elif column.role == "unread" and (column.header or section.texts(column.index)):
                found = unread.of_column(section, column), unread.of_remarks(section, column)
                columns[key], draft.is_template = MappedColumn() if any(found) else NOTE, False
                draft.doubts += filter(None, found)

    def guess_constants(self, is_sheet_stated: bool) -> None:
        section, constants = self._section, {}
        kind, start = headers.kind_of_sheet(section.table.sheet), self._read.get("at")
        if start and (headers.meaning_of(start.header) or ("",))[0] == "tested_at":
            kind = kind or "proof_test"
        has_every_kind = "kind" in self._read and "" not in section.cells(self._read["kind"].index)
        if kind and not has_every_kind:
            constants["kind"], self._draft.is_template = kind, False
        if not is_sheet_stated and (status := unread.status_of_sheet(section.table.sheet)):
            constants["status"] = status
        end = self._guessed.get("until") or self._guessed.get("duration_h")
        if end and "repair" not in section.gives and self._is_only_for_bypasses(end, kind):
            constants["repair"] = WITHIN_MRT
        new = {name: value for name, value in constants.items() if name not in section.constants}
        self._entry.constants = {**new, **(self._entry.constants or {})} or None

    def doubt_its_names(self, outside: list[int]) -> None:
        section = self._section.under(self._section.columns)
        section.named = self._read
        for found in (unread.of_sheet(section), *unread.of_titles(section, outside)):
            if found:
                self._ask(found)

    def _ask(self, found: TableDoubt) -> None:
        """No column is left open for this doubt, so the mapping lists it."""
        draft = self._draft
        draft.doubts.append(found)
        draft.is_template = False
        if found.doubt.message not in draft.mapping.open:
            draft.mapping.open.append(found.doubt.message)

    def _is_only_for_bypasses(self, end: Column, kind_of_all: str | None) -> bool:
        """A column such as End may not be meant for failures, if none of them has an end."""
        section = self._section
        if words.OF_A_REPAIR.any_in(end.header) or kind_of_all == "failure":
            return False
        failures = self._rows_with("kind", "failure")
        failed = {row for name in OUTCOMES for row in self._rows_with(name, "failed")}
        ended = {row for row in failures | failed if cell_at(section.table.rows[row], end.index)}
        # The end of a test that failed may be that of the test, and not of its repair.
        if end.header != "until" and (failed or (failures and not ended)):
            message = f"The column {end.key!r} may not say when a failure was repaired."
            found = doubt("repair_unclear", end.key, message, end.key)
            self._ask(TableDoubt(found, section.table.sheet, section.top, is_of_failures=True))
        return bool(failures or failed) and not ended

    def _rows_with(self, name: str, choice: str) -> set[int]:
        if name not in self._read:
            return set()
        section, index = self._section, self._read[name].index
        values = Patterns((self._entries[name].values or {}).items())
        texts = {
            cell
            for cell in section.texts(index)
            if (values.first(text_of(cell)) or text_of(cell).lower()) == choice
        }
        cells = zip(section.body, section.cells(index), strict=True)
        return {row for row, cell in cells if cell in texts}
