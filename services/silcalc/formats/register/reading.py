"""From a register's bytes to its functions: open it, find its mapping, and apply that."""

from collections.abc import Iterator
from functools import cache
from itertools import islice

from msgspec import Struct

from silcalc.calc.doubts import CONFIRMED, GUESSED
from silcalc.calc.errors import InvalidInputError
from silcalc.calc.working import Working
from silcalc.formats.register.assemble.functions import Function
from silcalc.formats.register.assemble.register import register_of
from silcalc.formats.register.assemble.row_reader import RowReader
from silcalc.formats.register.assemble.settled import Settled
from silcalc.formats.register.assemble.titles import record_titles
from silcalc.formats.register.fields.columns import TARGETS
from silcalc.formats.register.fields.doubts import Query, doubt
from silcalc.formats.register.fields.drafted import Draft
from silcalc.formats.register.fields.table_fields import FIELDS
from silcalc.formats.register.fields.title_sheet import TitleSheet, is_title_sheet, read_title_sheet
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.files import open_sheets
from silcalc.formats.tables.files.text_encoding import text_codec
from silcalc.formats.tables.headers import all_columns, header_rating, missing_columns, own_columns
from silcalc.formats.tables.layout import Layout, apply_mapping, sheet_keys
from silcalc.formats.tables.mapping import MappedSheet, TableMapping, wrong
from silcalc.formats.tables.mapping_checks import check_mapping, read_mapping
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.table import Sheet, Table, loaded
from silcalc.formats.tables.units import UnitWords
from silcalc.formats.tables.unread import UnreadPart, unread_columns, unread_sheets

_MOST_COMMENTS = 100


class ReadOptions(Struct, kw_only=True):
    """How a register is to be read."""

    sheet: str | None = None
    encoding: str | None = None
    mapping: str | bytes | None = None
    charset: str | None = None
    """That of the program which sent the file."""


class Opened(Struct):
    """A file with its mapping applied."""

    stated: TableMapping
    """The user's own mapping."""
    draft: Draft
    """The mapping that is applied. A complete one is its own draft, and has no doubts."""
    sheets: list[Sheet]
    title_sheet: TitleSheet
    layout: Layout
    used: set[str]
    """The keys of the user's `columns` that found a column."""

    def is_unknown(self, section: Section, column: Column) -> bool:
        """Whether the draft could make nothing of a column that holds something."""
        role = self.draft.roles.get((section.table.sheet, section.top, column.index))
        is_unplaced = column.role == "note" and role in ("unread", "perhaps")
        return column.role == "unread" or (is_unplaced and bool(section.texts(column.index)))


class Read(Struct):
    """A register's functions, and how sure their reading is."""

    functions: list[Function]
    notes: list[str]
    reading: str
    unread: list[UnreadPart]
    rows_dropped: int
    is_from_a_guess: bool = False
    """Whether the file was written from a guessed reading, and no person has confirmed it since."""

    @property
    def at_its_origin(self) -> str:
        """The reading that `strict` and a project go by. A conversion confirms nothing."""
        return GUESSED if self.is_from_a_guess else self.reading


def open_register(body: bytes, options: ReadOptions, work: Working) -> Opened:
    """Find a file's tables. The word lists are not even imported where the mapping is complete."""
    stated = read_mapping(options.mapping)
    if stated.encoding is not None and text_codec(stated.encoding) is None:
        raise wrong(("encoding",), f"{stated.encoding[:40]!r} is not a known text encoding.")
    if stated.complete:
        check_mapping(stated, FIELDS, UnitWords(stated.units))
        rating = header_rating(stated)
    else:
        from silcalc.formats.register.draft.guess import Drafter

        drafter = Drafter(stated)
        rating = drafter.rate_header
    sheets = open_sheets(
        body,
        rating,
        work,
        sheet=options.sheet,
        encoding=options.encoding or stated.encoding,
        charset=options.charset,
    )
    title_sheet = _take_title_sheet(sheets)
    sheets = [Sheet(sheet.head, cache(sheet.whole), sheet.unseen) for sheet in sheets]
    draft = Draft(stated) if stated.complete else drafter.draft(sheets, options.sheet)
    layout = apply_mapping(sheets, draft.mapping, FIELDS)
    if not stated.complete:
        record_titles(layout, draft.mapping)
    if options.sheet and stated.complete:
        wanted = (None, options.sheet)
        layout.sections = [s for s in layout.sections if s.is_lookup or s.table.sheet in wanted]
        names = {section.table.sheet for section in layout.sections}
        layout.outside = {name: rows for name, rows in layout.outside.items() if name in names}
    used = layout.used if stated.complete else drafter.used
    return Opened(stated, draft, sheets, title_sheet, layout, used)


def read_functions(opened: Opened, settled: Settled, work: Working, strict: bool = False) -> Read:
    """The functions of a file that is opened."""
    draft, layout, is_complete = opened.draft, opened.layout, bool(opened.stated.complete)
    if draft.faults:
        raise InvalidInputError.of(draft.faults)
    reader = RowReader(is_complete, draft.doubts)
    work.warnings += draft.warnings
    register = register_of(layout, draft.mapping, reader, work)
    if strict and is_complete:
        for query in _of_missing_columns(opened):
            for function in register.functions:
                function.queries.append(query)
    if opened.title_sheet.is_from_a_guess:
        work.warn(
            "source_guessed", "This workbook was written from a register whose reading was guessed."
        )
    notes = [text for key, text in register.texts.items() if key not in draft.totals]

    if is_complete:
        is_confirmed = all(map(settled.lists, reader.gaps.values()))
        unread = unread_columns(layout, ("unread",)) + unread_sheets(layout.unmapped)
    else:
        has_more = notes or reader.comments or opened.title_sheet.has_unread_rows
        read = layout.outside.keys() - draft.idle_sheets
        others = unread_sheets(sheet for sheet in opened.sheets if sheet.head.sheet not in read)
        is_confirmed = draft.is_template and not (has_more or others)
        unread = unread_columns(layout, ("unread", "note", "ignored")) + others
    for where, text in islice(reader.comments.items(), _MOST_COMMENTS):
        unread.append(UnreadPart("comment", None, where, [text[:400]]))
    reading = CONFIRMED if is_confirmed else GUESSED
    return Read(
        functions=register.functions,
        notes=notes,
        reading=reading,
        unread=[] if is_confirmed else unread,
        rows_dropped=register.rows_dropped,
        is_from_a_guess=opened.title_sheet.is_from_a_guess and not is_complete,
    )


def _of_missing_columns(opened: Opened) -> Iterator[Query]:
    """A default would stand in for such a column, and nobody reads an unattended run's warnings."""
    missing = dict(missing_columns(all_columns(opened.stated), opened.used))
    for name, sheet in opened.stated.sheets.items():
        if isinstance(sheet, MappedSheet):
            used = opened.layout.used_in.get(name, set()) | missing.keys()
            of_sheet = missing_columns(own_columns([sheet]), used)
            missing |= {f"{name}!{key}": entry for key, entry in of_sheet}
    for key, entry in missing.items():
        what = f"The mapping reads the column {key!r}, which the file does not have."
        found = doubt("column_missing", key, what, "Restore the column or remove its entry")
        yield Query(found, {"target_sil": 4} if entry.field in TARGETS else None)


def warn_of_unused(opened: Opened, settled: Settled, work: Working) -> None:
    """Warn of each entry of the user's mapping that matched nothing."""
    stated = opened.stated
    for header in dict.fromkeys(key for columns in all_columns(stated) for key in columns):
        if header not in opened.used:
            work.unused(f"The mapping of {header!r}", "the file has no such header")
    keys = {key for _, key in sheet_keys(opened.sheets, stated)}
    for name in (name for name in stated.sheets if name not in keys):
        work.unused(f"The mapping of {name!r}", "the file has no such sheet")
    if stated.date_order:
        work.unused("date_order", "a register has no dates")
    settled.warn_of_unused(work)


def _take_title_sheet(sheets: list[Sheet]) -> TitleSheet:
    """Read the sheet that silcalc writes a title block on, and leave it empty."""
    for place, sheet in enumerate(sheets):
        if is_title_sheet(sheet.head):
            sheets[place] = loaded(Table([], sheet.head.sheet))
            return read_title_sheet(sheet.whole())
    return TitleSheet()
