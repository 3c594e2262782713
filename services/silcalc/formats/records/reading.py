"""From files to records: each is opened, drafted unless its mapping is complete, and assembled."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import PurePath

from msgspec import Struct, field
from msgspec.structs import replace

from silcalc.calc.doubts import CONFIRMED, GUESSED, FunctionDoubt
from silcalc.calc.errors import Fault, InvalidInputError, RefusalError
from silcalc.calc.plant.records import PlantRecord
from silcalc.calc.working import Working
from silcalc.formats.json.reading import is_json, parse
from silcalc.formats.json.records import records_in
from silcalc.formats.records.assemble.account import Account
from silcalc.formats.records.assemble.bypasses import pair_switches
from silcalc.formats.records.assemble.file import assemble, lack_in_words, lacking_in
from silcalc.formats.records.assemble.rows import Terms
from silcalc.formats.records.draft.guess import RecordsDraft, guess, header_score
from silcalc.formats.records.fields.dates import Order
from silcalc.formats.records.fields.doubts import NOT_IN_MAPPING, doubt
from silcalc.formats.records.fields.table_fields import fields_of
from silcalc.formats.tables.files import open_sheets
from silcalc.formats.tables.headers import all_columns, header_rating, missing_columns
from silcalc.formats.tables.layout import Layout, apply_mapping
from silcalc.formats.tables.mapping import TableMapping, column_entry, wrong
from silcalc.formats.tables.mapping_checks import check_mapping, read_mapping
from silcalc.formats.tables.table import Sheet, SheetLimits
from silcalc.formats.tables.units import UnitWords
from silcalc.formats.tables.unread import UnreadPart, unread_columns, unread_sheets

LIMITS = SheetLimits(
    "file of records",
    rows=2_000_000,
    cells=30_000_000,
    file_bytes=256 * 2**20,
    unpacked_bytes=600 * 2**20,
)
_PLACE = re.compile(r"/?records/(\d+)(/\w+)?")
_MOST_ROWS_NAMED = 50
_NOT_CONFIRMED = FunctionDoubt(
    "reading_not_confirmed",
    "The reading of the records is guessed, but strict requires a confirmed reading. Confirm it "
    "with a complete mapping.",
)


class RecordsFile(Struct):
    """A file, and the user's word on it. The mapping comes before `date_order` and `encoding`."""

    body: bytes
    name: str = ""
    mapping: str | bytes | None = None
    date_order: Order | None = None
    encoding: str | None = None
    charset: str | None = None


class OpenedRecords(Struct):
    """A file as its mapping, or the draft of one, has it."""

    sheets: list[Sheet]
    stated: TableMapping
    draft: RecordsDraft
    layout: Layout

    @property
    def reading(self) -> str:
        is_template = self.draft.is_template and self.layout.sections and not self.layout.unmapped
        return CONFIRMED if self.stated.complete or is_template else GUESSED

    @property
    def unread(self) -> list[UnreadPart]:
        return unread_columns(self.layout, ("unread", "note")) + unread_sheets(self.layout.unmapped)


class ReadFile(Struct):
    """What one file gave."""

    file: RecordsFile
    account: Account
    reading: str
    opened: OpenedRecords | None = None
    """None for JSON."""


class RecordsOfFiles(Struct):
    """The records of some files, with the row that each came from."""

    files: list[ReadFile] = field(default_factory=list)
    records: list[PlantRecord] = field(default_factory=list)
    sources: list[str] = field(default_factory=list)
    unreadable: dict[str, list[Fault]] = field(default_factory=dict)
    """The faults of the rows that cannot be read, by what each row names."""

    def by_row(self, text: str) -> str:
        """A message with rows in place of the records' places."""

        def row(found: re.Match[str]) -> str:
            place = int(found[1])
            return self.sources[place] if place < len(self.sources) else found[0]

        return _PLACE.sub(row, text)


def sheets_of(file: RecordsFile, mapping: TableMapping, work: Working) -> list[Sheet]:
    """A file's sheets, each of which is parsed at most once."""
    rating = header_rating(mapping)
    sheets = open_sheets(
        file.body,
        rating if mapping.complete else lambda row: max(rating(row), header_score(row)),
        work,
        encoding=mapping.encoding or file.encoding,
        charset=file.charset,
        limits=LIMITS,
    )
    return [replace(sheet, whole=cache(sheet.whole)) for sheet in sheets]


def open_records(file: RecordsFile, work: Working) -> OpenedRecords:
    """Find a file's tables, and the field of each column."""
    stated = read_mapping(file.mapping)
    stated.date_order = stated.date_order or file.date_order
    check_mapping(stated, fields_of(stated.date_order), UnitWords(stated.units))
    sheets = sheets_of(file, stated, work)
    if not any(any(map(any, sheet.head.rows)) or sheet.unseen for sheet in sheets):
        raise InvalidInputError("", "The file of records is empty. It needs at least a header row.")
    draft = RecordsDraft(stated) if stated.complete else guess(sheets, stated)
    layout = apply_mapping(sheets, draft.mapping, fields_of(draft.mapping.date_order))
    if any(section.is_lookup for section in layout.sections):
        raise wrong(("sheets",), "Records have no lookup tables. Give a column its values.")
    return OpenedRecords(sheets, stated, draft, layout)


def check_readable(opened: OpenedRecords) -> None:
    """Refuse a file of which no table gives records."""
    sections = opened.layout.sections
    if not sections:
        raise InvalidInputError(
            "", "The records have no header row. It must name at least kind, tag and date."
        )
    if all(map(lacking_in, sections)):
        raise InvalidInputError("", lack_in_words(sections[0]))


def read_files(
    files: Sequence[RecordsFile], work: Working, *, strict: bool = False, may_lack: bool = False
) -> RecordsOfFiles:
    """The records of all the files. A bypass may start in one and end in another.

    With `may_lack`, a file whose header is not understood gives a doubt, and is not refused.
    """
    found = RecordsOfFiles()
    short_names = [PurePath(file.name).name for file in files]
    for file, short_name in zip(files, short_names, strict=True):
        name = None
        if len(files) > 1:
            name = short_name if short_names.count(short_name) == 1 else file.name
        try:
            if is_json(file.body):
                found.files.append(_read_json(file, name, strict))
            else:
                found.files.append(_read_table(file, name, may_lack, strict, work))
        except RefusalError as error:
            if name is None:
                raise
            faults = [Fault(fault.pointer, f"{name}: {fault.detail}") for fault in error.faults]
            raise type(error).of(faults) from None
    pair_switches(switch for read in found.files for switch in read.account.switches)
    for read in found.files:
        account = read.account
        _doubt_missing_columns(read, found.files)
        _warn_of_rows(read, work.about(account.name) if account.name else work)
        if strict and read.reading == GUESSED:
            account.doubt(_NOT_CONFIRMED)
        found.records += account.records
        found.sources += account.sources
        for subject, own in account.unreadable.items():
            found.unreadable.setdefault(subject, []).extend(own)
    if len(files) == 1 and found.files[0].opened is None:
        found.sources = []
    return found


def _read_json(file: RecordsFile, name: str | None, strict: bool) -> ReadFile:
    """A list of records, or anything that has one, such as the result of /v1/records/read."""
    data, account = parse(file.body), Account([], name)
    account.records = records_in(data.get("records") if isinstance(data, dict) else data)
    if strict:
        for record in account.records:
            if record.kind in ("bypass", "failure") or record.result == "failed":
                record.must_match = True
    account.sources = [f"record {n} of {name}" for n in range(1, len(account.records) + 1)]
    is_guessed = isinstance(data, dict) and data.get("reading") == GUESSED
    return ReadFile(file, account, GUESSED if is_guessed else CONFIRMED)


def _read_table(
    file: RecordsFile, name: str | None, may_lack: bool, strict: bool, work: Working
) -> ReadFile:
    opened = open_records(file, work)
    stated, is_complete = opened.stated, bool(opened.stated.complete)
    if is_complete or not may_lack:
        check_readable(opened)
    account, is_guessed = Account(stated.settled, name), opened.reading == GUESSED
    mapped = {
        column_entry(entry).field
        for by_header in all_columns(stated)
        for entry in by_header.values()
    }
    terms = Terms(is_complete=is_complete, is_guessed=is_guessed, is_strict=strict, mapped=mapped)
    assemble(
        opened.layout,
        opened.draft.doubts,
        account,
        titles=stated.titles,
        terms=terms,
    )
    if not (opened.layout.sections or opened.layout.unmapped):
        check_readable(opened)
    for text in stated.open:
        message = f"The mapping still has {text[:1000]!r} under open."
        account.doubt(doubt(NOT_IN_MAPPING, text, message))
    return ReadFile(file, account, opened.reading, opened)


def _doubt_missing_columns(read: ReadFile, files: list[ReadFile]) -> None:
    """An export that has lost its status would give credit for every order.

    One mapping may serve files of several layouts. A column of another layout is not missed.
    """
    if read.opened is None:
        return
    used = read.opened.layout.used
    for other in files:
        is_shared = other.opened and other.file.mapping == read.file.mapping
        if other.opened and is_shared and not read.opened.layout.used < other.opened.layout.used:
            used = used | other.opened.layout.used
    for key, _ in missing_columns(all_columns(read.opened.stated), used):
        if read.opened.stated.complete or not _is_drafted(key, read.opened):
            message = f"The mapping reads the column {key!r}, which the file does not have."
            read.account.doubt(doubt("column_missing", key, message, key))


def _is_drafted(key: str, opened: OpenedRecords) -> bool:
    """Whether the draft has copied a stated entry under the column's own header."""
    return key.casefold() in {
        name.casefold()
        for section in opened.layout.sections
        for column in section.columns
        for name in (column.header, column.place, f"{section.table.sheet}!{column.header}")
    }


def _warn_of_rows(read: ReadFile, work: Working) -> None:
    """The rows that the user's mapping leaves out on purpose are only counted."""
    reasons = {"struck_through", "in_doubt", "no_name", "repeated"}
    if not (read.opened and read.opened.stated.complete):
        reasons.add("not_done")
    if read.opened and not any(section.body for section in read.opened.layout.sections):
        work.warn("no_records", "The file of records has no rows under its header.")
    for part in read.account.left_out():
        if part.reason in reasons:
            sheet = f" of {part.sheet}" if part.sheet else ""
            rows = ", ".join(f"row {row}{sheet}" for row in part.rows[:_MOST_ROWS_NAMED])
            rows += ", …" if part.rows[_MOST_ROWS_NAMED:] else ""
            work.warn("record_not_used", f"These rows are not used: {rows}. " + part.message)
    if read.opened and read.reading == GUESSED:
        unread = read.opened.unread
        if columns := [repr(part.name) for part in unread if part.kind == "column"]:
            work.warn("unknown_columns", f"These were not read: {', '.join(columns)}.")
        if sheets := [part.name for part in unread if part.kind == "sheet"]:
            message = f"These sheets have no header row for records: {', '.join(sheets)}."
            work.warn("sheets_not_read", message)
