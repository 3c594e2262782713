"""What stands outside a register's tables: other sheets, titles, totals and footnotes."""

from silcalc.formats.register.assemble.row_reader import RowReader
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.assemble.titles import check_titles
from silcalc.formats.register.fields.cells import voting_in
from silcalc.formats.register.fields.columns import RATES
from silcalc.formats.register.fields.doubts import NOT_IN_MAPPING, Remark, RowKey
from silcalc.formats.tables.layout import Layout
from silcalc.formats.tables.mapping import TableMapping
from silcalc.formats.tables.numbers import PLAIN_NUMBER
from silcalc.formats.tables.places import cell_reference
from silcalc.formats.tables.sections import Section, row_text
from silcalc.formats.tables.table import cell_at, text_of


def outside_texts(layout: Layout) -> dict[RowKey, str]:
    """The rows of a register's sheets that are in no table which is read."""
    texts = {}
    firsts = {section.table.sheet: section for section in reversed(layout.sections)}
    with_functions = {section.table.sheet for section in layout.sections if not section.is_lookup}
    for sheet, rows in layout.outside.items():
        idle = [s for s in layout.sections if s.table.sheet == sheet and not s.gives]
        more = [row for section in idle for row in (section.top, *section.body)]
        for row in sorted([*rows, *more]):
            if sheet in with_functions or row > firsts[sheet].top:
                texts[sheet, row + 1] = row_text(firsts[sheet].table.rows[row])
    return texts


def check_outside(
    layout: Layout, mapping: TableMapping, remarks: list[Row], reader: RowReader
) -> list[Remark]:
    """Under a complete mapping, the doubts about what it lacks outside the functions' rows."""
    found = [Remark(q) for row in remarks for q in row.queries if q.doubt.id in _of_columns(row)]
    for sheet in layout.unmapped:
        name = sheet.head.sheet or ""
        what = f"The sheet {name!r} is not in the mapping."
        found.append(Remark(reader.gap(f"{name}!", what, "Add the sheet to the mapping")))
    for text in mapping.open:
        what = f"The mapping leaves this open: {text[:400]!r}."
        found.append(
            Remark(reader.gap(text[:100], what, "Check it and delete it from the mapping"))
        )
    firsts = {
        section.table.sheet: section
        for section in reversed(layout.sections)
        if not section.is_lookup
    }
    for section in firsts.values():
        sections = [other for other in layout.sections if other.table is section.table]
        skipped = {row for section in sections for row in section.skipped}
        read = {
            given.source.where.rpartition("!")[2] for s in sections for given in s.form.values()
        }
        for row in layout.outside[section.table.sheet]:
            if _holds_a_device(section, row, read, row > section.top and row not in skipped):
                name = section.row_name(row + 1)
                what = f"{name} is not read, but looks like a device."
                found.append(Remark(reader.gap(name, what, "Correct the mapping")))
    return found + check_titles(layout, mapping, reader)


def _of_columns(row: Row) -> set[str]:
    return {f"{NOT_IN_MAPPING}:{column.key}" for column in row.section.columns}


def _holds_a_device(section: Section, row: int, read: set[str], by_rate: bool) -> bool:
    """Whether a row has a voting in its column; or, if that is enough, a rate in its own."""
    cells = section.table.rows[row]
    for name in ("architecture", *(RATES if by_rate else ())):
        column = section.named.get(name)
        if column and cell_reference(section.table, row, column.index) not in read:
            cell = cell_at(cells, column.index)
            if name == "architecture" and voting_in(cell):
                return True
            if name != "architecture" and PLAIN_NUMBER.fullmatch(text_of(cell)):
                return True
    return False
