"""Takes a row's details out of its values. One that cannot be read refuses nothing."""

from contextlib import suppress

from msgspec.structs import replace

from silcalc.calc.doubts import Note
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.fields.detail_cells import Detail, within_range
from silcalc.formats.register.fields.details import DETAILS, DetailSpec
from silcalc.formats.register.fields.doubts import doubt
from silcalc.formats.tables.fields import CellValue
from silcalc.formats.tables.findings import CellFinding
from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.table import Unreadable, cell_at, text_of

_WHY_NOT_USED = {
    "scoring": "needs one X score and one Y score for its group, and no beta.",
    "part": "has no device or certified part to which it applies.",
}


def take_stated_texts(row: Row, findings: tuple[CellFinding, ...]) -> tuple[CellFinding, ...]:
    """In a row that is read as stated, a name such as `n/a` is only a name. Gives the findings."""
    cells, taken = row.cells, set[int]()
    for name, column in row.section.named.items():
        cell, entry = cell_at(cells, column.index), column.entry
        is_text = column.field and column.field.kind == "text" and name != "architecture"
        is_mapped = entry.values or entry.pattern or entry.split
        if is_text and not is_mapped and cell != "" and not isinstance(cell, Unreadable):
            with suppress(CellError):
                text = text_of(cell)
                row.values[name] = (
                    within_range(text, cell, DETAILS[name]) if name in DETAILS else text
                )
                taken.add(column.index)
    return tuple(
        finding
        for finding in findings
        if finding.kind != "fault" or finding.column.index not in taken
    )


def take_details(row: Row, notes: dict[str, Note], findings: tuple[CellFinding, ...]) -> None:
    """`notes` has each detail's cell as it is written."""
    why: dict[str, str] = {}
    for finding in findings:
        name = finding.column.field.fills if finding.column.field else ""
        if name not in DETAILS or finding.cell == "":
            continue
        if finding.kind in ("struck", "stale") and DETAILS[name].cell.is_figure:
            why[name] = "is struck through, or was never calculated."
        elif finding.kind == "fault":
            why.setdefault(name, str(finding.error))
    for name in dict.fromkeys([*notes, *row.values, *why]):
        if name not in DETAILS:
            continue
        spec, value = DETAILS[name], row.values.pop(name, None)
        if name in why and row.as_stated and name in notes:
            row.notes += (notes[name],)
        if (value is not None or name in why) and not (spec.owner == "note" and row.as_stated):
            value = None if name in why else value
            row.details += (detail_of(row, spec, value, notes.get(name), why.get(name)),)


def detail_of(
    row: Row, spec: DetailSpec, value: CellValue, note: Note | None = None, why: str | None = None
) -> Detail:
    """A detail, with the doubt that holds if it is not used. `why` says why it cannot be read."""
    section, unused = row.section, None
    column = section.named.get(spec.name)
    key = column.key if column else spec.name
    bears_on_a_limit = spec.is_limit or spec.name == "response_time_s"
    if bears_on_a_limit or spec.owner == "doubt" or (spec.owner == "scoring" and not why):
        where = section.cell_name(row.number, column.index) if column else row.name
        what = f"Cell {where} under {key!r} is not used: it "
        what += why or _WHY_NOT_USED.get(spec.owner, "belongs to no function's rows.")
        code = "limit_not_read" if bears_on_a_limit else "column_not_read"
        unused = replace(doubt(code, where, what, "Correct it"), header=key)
    return Detail(spec, value, note or Note(row.label, key, str(value)), unused, why)
