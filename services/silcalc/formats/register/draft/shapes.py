"""Guesses the shape of a sheet: the cells of a form, heading rows, and its name as a subsystem."""

import re
from collections.abc import Iterator

from msgspec import Struct

from silcalc.calc.sif.engine.sharing import looks_like_a_tag
from silcalc.formats.register.draft.header_names import parse_header
from silcalc.formats.register.draft.sections import DraftSection
from silcalc.formats.register.draft.spelling import looks_like_a_figure, subsystem_in
from silcalc.formats.register.fields.columns import TARGETS
from silcalc.formats.tables.mapping import (
    MappedCell,
    MappedHeadings,
    cell_entry,
    heading_entries,
    reference_in,
)
from silcalc.formats.tables.patterns import literal
from silcalc.formats.tables.places import Transposed, cell_reference
from silcalc.formats.tables.table import Cell, Position, cell_at, text_of

_IN_ONE_CELL = re.compile(r"([^:=]{2,60}[:=])\s*(\S.{0,60})")


class _Labelled(Struct):
    """A value above a table, with a label that names one of our columns."""

    name: str
    label: Position
    at: Position
    cell: Cell
    pattern: str | None = None


def guess_shape(sections: list[DraftSection]) -> None:
    """Add to the entries of one sheet's registers what their columns lack."""
    first = sections[0]
    if not first.entry.cells and len(sections) == 1:
        _guess_form(first)
    for section in sections:
        if "subsystem" not in section.gives:
            _guess_subsystem(section)


def take_rows_of_shape(section: DraftSection) -> set[Position]:
    """Take headings and forms out of the body. Gives the cells of the forms, with their labels."""
    rows, taken = section.table.rows, set[Position]()
    shifts = [0, *(row - section.top for row in section.repeats if section.entry.stacked)]
    heads: set[int] = set()
    for stated in (section.entry.cells or {}).values():
        sheet, row, index = reference_in(cell_entry(stated).cell) or ("", 0, 0)
        if sheet not in (None, section.table.sheet):
            continue
        if isinstance(section.table, Transposed):
            row, index = index, row
        for shift in shifts:
            cells = rows[row + shift] if row + shift < len(rows) else []
            labels = [i for i in range(index) if cell_at(cells, i) != ""][-1:]
            taken.update((row + shift, i) for i in (*labels, index))
            heads.update(range(row + shift, section.top + shift), [row + shift])
    if heading_entries(section.entry):
        heads.update(row for row in section.body if _only_cell(section, row) is not None)
    if heads:
        section.body = [row for row in section.body if row not in heads]
    return taken


def _only_cell(section: DraftSection, row: int) -> Cell | None:
    table = section.table
    filled = [c for i, c in enumerate(table.rows[row]) if c != "" and (row, i) not in table.carried]
    return filled[0] if len(filled) == 1 else None


def _guess_subsystem(section: DraftSection) -> None:
    above = range(max(section.heading.start - 1, 0), section.heading.start)
    cells = (_only_cell(section, row) for row in (*above, *section.body))
    texts = dict.fromkeys(cell for cell in cells if isinstance(cell, str) and len(cell) > 1)
    values = {literal(text): name for text in texts if (name := subsystem_in(text))}
    sheet = section.table.sheet or ""
    if values:
        guessed = MappedHeadings("subsystem", dict(values))
        others = heading_entries(section.entry)
        section.entry.headings = [guessed, *others] if others else guessed
    elif len(sheet) > 1 and (subsystem := subsystem_in(sheet)):
        section.entry.constants = (section.entry.constants or {}) | {"subsystem": subsystem}
    else:
        return
    section.beside.add("subsystem")


def _guess_form(section: DraftSection) -> None:
    """A name or a target above a table counts for its rows, where it has no such column."""
    wanted = {"sif"} - section.gives
    if section.gives.isdisjoint(TARGETS):
        wanted.update(TARGETS)
    found: dict[str, _Labelled] = {}
    for labelled in _labelled_values(section):
        is_a_tag = labelled.name == "sif" and looks_like_a_tag(text_of(labelled.cell))
        known = found.get(labelled.name)
        if labelled.name in wanted and not (
            known and (not is_a_tag or looks_like_a_tag(str(known.cell)))
        ):
            found[labelled.name] = labelled
    shifts = [row - section.top for row in section.repeats]
    is_stacked = bool(shifts) and all(
        _repeats(section, labelled, shifts) for labelled in found.values()
    )
    if shifts and not is_stacked:
        found.pop("sif", None)
    if not found:
        return
    section.entry.stacked, section.entry.cells = is_stacked or None, {}
    for name, labelled in found.items():
        cell = cell_reference(section.table, *labelled.at)
        label = (
            None
            if labelled.pattern
            else text_of(section.table.rows[labelled.label[0]][labelled.label[1]])
        )
        section.entry.cells[name] = MappedCell(cell, pattern=labelled.pattern, label=label)
    section.beside.update(found)


def _repeats(section: DraftSection, labelled: _Labelled, shifts: list[int]) -> bool:
    """Whether each later header has the same label at the same distance."""
    row, index = labelled.label
    labels = (text_of(cell_at(section.table.rows[row + shift], index)) for shift in (0, *shifts))
    return len({re.split("[:=]", label)[0] for label in labels}) == 1


def _labelled_values(section: DraftSection) -> Iterator[_Labelled]:
    rows, end = section.table.rows, section.heading.start
    for row in range(end):
        for index, cell in enumerate(rows[row]):
            if not isinstance(cell, str) or not cell:
                continue
            if (both := _IN_ONE_CELL.fullmatch(cell)) and (name := _name_of(both[1])):
                if name == "sif" or looks_like_a_figure(both[2]):
                    yield _Labelled(
                        name, (row, index), (row, index), both[2], f"{literal(both[1])}*"
                    )
            elif name := _name_of(cell):
                beside = [
                    (row, i) for i in range(index + 1, index + 4) if cell_at(rows[row], i) != ""
                ]
                for at in (*beside[:1], *([(row + 1, index)] if row + 1 < end else [])):
                    value = cell_at(rows[at[0]], at[1])
                    if _is_a_value(value, name):
                        yield _Labelled(name, (row, index), at, value)
                        break


def _name_of(label: str) -> str | None:
    meaning = parse_header(label.rstrip(":= ")).meaning
    is_sure = meaning and meaning.rank < 1000 and meaning.names[0] in ("sif", *TARGETS)
    return meaning.names[0] if meaning and is_sure else None


def _is_a_value(cell: Cell, name: str) -> bool:
    text = text_of(cell)
    if name != "sif":
        return looks_like_a_figure(cell)
    return bool(text) and not text.endswith(":") and parse_header(text).meaning is None
