"""All the rows of a file, and what its mapping does not cover."""

from collections.abc import Iterator

from silcalc.formats.records.assemble.account import Account, RecordSource
from silcalc.formats.records.assemble.rows import TableReader, Terms
from silcalc.formats.records.fields.dates import is_a_date
from silcalc.formats.records.fields.doubts import NOT_IN_MAPPING, TableDoubt, doubt
from silcalc.formats.records.fields.table_fields import NAMES
from silcalc.formats.tables.layout import Layout
from silcalc.formats.tables.patterns import any_of
from silcalc.formats.tables.sections import Section, row_text
from silcalc.formats.tables.table import Cell, text_of


def lacking_in(section: Section) -> list[str]:
    """What every record needs, and a table does not give."""
    lacking = [name for name in ("kind", "at") if name not in section.gives]
    return [*lacking, "tag"] if section.gives.isdisjoint(NAMES) else lacking


def lack_in_words(section: Section) -> str:
    """Says what a table lacks."""
    names = ("at (the date)" if name == "at" else name for name in lacking_in(section))
    header, lacking = RecordSource(section, section.top + 1).name, ", ".join(names)
    return f"The header in {header} has no column for {lacking}. Name it in a mapping."


def assemble(
    layout: Layout,
    drafted: list[TableDoubt],
    account: Account,
    *,
    titles: list[str] | None,
    terms: Terms,
) -> None:
    """Read each table into the account. Its switches are still to be paired."""
    is_complete = terms.is_complete
    for sheet in layout.unmapped:
        name = sheet.head.sheet or ""
        message = (
            f"The sheet {name!r} has no entry in a mapping, and may hold bypasses or failures. In "
            "the mapping, set it to be read or ignored."
        )
        account.doubt(doubt(NOT_IN_MAPPING if is_complete else "sheet_not_read", name, message))
    for section in layout.sections:
        for row in section.skipped:
            account.leave_out(
                RecordSource(section, row + 1), "skipped", "The mapping skips the row."
            )
        if lacking_in(section):
            account.doubt(
                doubt("table_not_read", section.table.sheet or "", lack_in_words(section))
            )
            for row in section.body:
                account.leave_out(
                    RecordSource(section, row + 1), "not_read", lack_in_words(section)
                )
            continue
        place = (section.table.sheet, section.top)
        doubts = [found for found in drafted if (found.sheet, found.top) == place]
        doubts += _of_columns(section) if is_complete else []
        TableReader(section, doubts, account, terms).read()
        if terms.is_strict and section.table.sheet is None:
            _doubt_damage(section, account)
    for section in {section.table.sheet: section for section in layout.sections}.values():
        for row in layout.outside[section.table.sheet]:
            _outside(RecordSource(section, row + 1), section.table.rows[row], titles, account)


def _doubt_damage(section: Section, account: Account) -> None:
    """A lost line break hides a record in a long row. A cut leaves the last row short."""
    rows, width = section.table.rows, len(section.table.rows[section.top])
    damaged = [row for row in section.body if len(rows[row]) >= 2 * width - 1 > 1]
    short = [row for row in section.body if len(rows[row]) < width]
    if short == section.body[-1:]:
        damaged += short
    for row in damaged:
        source = RecordSource(section, row + 1)
        message = (
            f"The file may be damaged or cut short: {source.name} does not have as many cells as "
            "the header."
        )
        account.doubt(doubt("table_not_read", row_text(rows[row]), message), source=source)


def _of_columns(section: Section) -> Iterator[TableDoubt]:
    for column in section.columns:
        if column.role == "unread" and section.texts(column.index):
            name = f"{section.table.sheet}!{column.key}" if section.among_sheets else column.key
            message = f"The column {name!r} is not in the mapping. Give it a field, or ignore it."
            found = doubt(NOT_IN_MAPPING, name, message, column.key)
            yield TableDoubt(found, section.table.sheet, section.top)


def _outside(
    source: RecordSource, cells: list[Cell], titles: list[str] | None, account: Account
) -> None:
    """A row above a header is a title, unless it has a date beside what may be a tag.

    Where the mapping lists its `titles`, any other text with a number is in doubt.
    """
    account.leave_out(source, "outside", "The row is outside every table.")
    known = any_of(titles or ())
    unlisted = [text for text in map(text_of, cells) if text and text not in known]
    if not unlisted or row_text(cells) in known:
        return
    is_new = titles is not None and any(map(str.isdigit, "".join(unlisted)))
    others = [text_of(cell) for cell in cells if not is_a_date(cell)]
    has_a_tag = any(len(text.split()) == 1 and any(map(str.isdigit, text)) for text in others)
    if is_new or (has_a_tag and len(others) < len(cells)):
        message = f"There may be a record in {source.name}, which is outside every table."
        account.doubt(doubt("table_not_read", row_text(cells), message), source=source)
