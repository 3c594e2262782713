"""Shows each column with some of its values, and what it is taken for."""

from itertools import groupby

from msgspec.structs import replace

from silcalc.cli.mapping.sitting import Sitting
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.mapping import scalar_text
from silcalc.formats.tables.sections import Section, row_text
from silcalc.formats.tables.table import text_of
from silcalc.formats.tables.unread import samples_of, unread_sheets
from silcalc.formats.text.columns import aligned, printable

_WIDTH = 44
_ROLES = {"note": "a note", "ignored": "ignored", "units": "units", "filter": "a filter of rows"}


def overview(sitting: Sitting) -> str:
    """The tables, and then the sheets that are not read."""
    lines: list[str] = []
    by_table = groupby(sitting.columns(), lambda pair: (pair[0].table.sheet, pair[0].top))
    numbered = 0
    for _, pairs in by_table:
        rows: list[tuple[str, ...]] = [("", "column", "header", "some values", "read as")]
        for section, column in pairs:
            numbered += 1
            taken = (
                "? not known" if sitting.opened.is_unknown(section, column) else taken_for(column)
            )
            place = column.place.partition(" ")[2]
            rows.append((f"{numbered}.", place, _cut(column.header), shown(section, column), taken))
        lines += ["", _title(section), *aligned(rows)]
    for section in sitting.layout.sections[:20]:
        lines += _beside_columns(section)
    unread = (
        sheet for sheet in sitting.opened.sheets if sheet.head.sheet not in sitting.layout.outside
    )
    for part in unread_sheets(unread):
        lines += [
            "",
            f"The sheet {part.name!r} is not read. It has: {_cut(' | '.join(part.samples))}",
        ]
    warnings = (w for w in sitting.opened.draft.warnings if w.code == "hidden_sheet_not_read")
    lines += [warning.message for warning in warnings]
    return "\n".join(map(printable, lines))


def shown(section: Section, column: Column) -> str:
    """Some of a column's values."""
    return _cut(" | ".join(samples_of(section.cells(column.index)))) or "(empty)"


def taken_for(column: Column) -> str:
    """A column's entry in a few words."""
    entry = column.entry
    words = [column.field.name if column.field else _ROLES.get(column.role, "? not known")]
    if column.unit_column is not None:
        words.append(f"in the unit under {entry.unit_column!r}")
    elif column.unit:
        words.append(f"in {column.unit.name}")
    if entry.block:
        words.append(f"of {entry.block}")
    if entry.split:
        words.append(f"split at {entry.split!r}")
    if entry.values:
        meant = (
            f"{text} = {scalar_text(value) or 'empty'}" for text, value in entry.values.items()
        )
        words.append(f"({_cut(', '.join(meant), 2 * _WIDTH)})")
    if entry.drop:
        words.append(f"(drops {_cut(', '.join(map(scalar_text, entry.drop)))})")
    return " ".join(words)


def still_open(sitting: Sitting) -> list[str]:
    """What a user who edits the draft has to decide."""
    lines = [
        f'Open: the column {column.key!r}. Give it a "field", "note" or "ignore".'
        if column.role == "unread"
        else f'Check: the column {column.key!r} is not known. It is written as a "note".'
        for section, column in sitting.columns()
        if sitting.opened.is_unknown(section, column)
    ]
    lines += [
        f'Open: the sheet {name!r}. Give it "ignore", or {{}} to have it read.'
        for name, entry in sitting.mapping.sheets.items()
        if entry is None
    ]
    lines += [
        f'Open: {text} Check it, and delete it under "open".' for text in sitting.mapping.open
    ]
    return list(map(printable, lines))


def _title(section: Section) -> str:
    sheet = f"Sheet {section.table.sheet!r}" if section.table.sheet else "The table"
    use = ", looked up by name" if section.is_lookup else ""
    header = replace(section, among_sheets=False).row_name(section.top + 1)
    return f"{sheet}{use}, with its header in {header[0].lower()}{header[1:]}"


def _beside_columns(section: Section) -> list[str]:
    sheet = f"{section.table.sheet}: " if section.table.sheet else ""
    lines = [
        f"{sheet}{name} is {text_of(given.source.cell)!r}, from {given.source.where}"
        for name, given in section.form.items()
    ]
    lines += [f"{sheet}{name} is {value} in every row" for name, value in section.constants.items()]
    lines += [f"{sheet}{name} comes from the heading rows" for name in section.of_headings]
    rows = section.table.rows
    lines += [f"{sheet}skipped: {_cut(row_text(rows[row]), 80)}" for row in section.skipped[:5]]
    return lines


def _cut(text: str, width: int = _WIDTH) -> str:
    text = " ".join(text.split())
    return text if len(text) <= width else f"{text[: width - 1]}…"
