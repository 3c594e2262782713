"""From a register's bytes to its functions' rows, with an account of all that is left out."""

from collections.abc import Iterator
from itertools import chain

from msgspec import Struct, field

from silcalc.calc.errors import Fault, InvalidInputError
from silcalc.calc.project.equipment import identity
from silcalc.calc.working import Working
from silcalc.formats.register.fields.cells import voting_in
from silcalc.formats.register.fields.columns import RATES, parse_header
from silcalc.formats.register.fields.details import limit_named_in
from silcalc.formats.register.assemble.detail_tables import (
    add_table_details,
    detail_sections,
    without_details,
)
from silcalc.formats.register.fields.doubts import doubt
from silcalc.formats.tables.files import open_sheets
from silcalc.formats.register.assemble.functions import Aside, Function, Gatherer, aside, states_a_limit
from silcalc.formats.register.draft.headers import Column, header_score
from silcalc.formats.register.assemble.lookups import Lookup
from silcalc.formats.tables.mapping import Mapping, for_column
from silcalc.formats.register.assemble.rows import Query, read_rows
from silcalc.formats.register.draft.sections import Section, sections_of
from silcalc.formats.tables.table import Cell, Sheet, Table, cell_at, loaded, text_of
from silcalc.formats.register.fields.title_sheet import TitleSheet, is_title_sheet, read_title_sheet
from silcalc.formats.register.draft.unread import could_matter, fit_of, labelled_figure, unlabelled_figure
from silcalc.formats.register.draft.vocabulary import WORDS

REQUIRED = ("subsystem", "architecture", "lambda_du", "proof_test_interval_h")
_USUAL_UNIT = {"lambda_du": "FIT", "proof_test_interval_h": "months"}


class Layout(Struct):
    """A file's tables, sorted by what they hold."""

    registers: list[Section] = field(default_factory=list)
    lookups: list[Section] = field(default_factory=list)
    others: list[Section] = field(default_factory=list)
    """Headers of which nothing is read."""
    helpers: list[Section] = field(default_factory=list)
    """Sheets with a register's words and none of its rates, such as an I/O list."""
    unread: list[Sheet] = field(default_factory=list)
    of_details: list[Section] = field(default_factory=list)
    """Tables on the `unread` sheets, of which the details alone are read."""
    title_sheet: TitleSheet = field(default_factory=TitleSheet)

    @property
    def shown(self) -> list[Section]:
        """The sections to show a user: with no register, the one most like it."""
        nearest = sorted([*self.lookups, *self.others], key=lambda one: -len(one.named))[:1]
        return [*self.registers, *self.lookups, *self.of_details] if self.registers else nearest


def layout_of(
    body: bytes, mapping: Mapping, work: Working, sheet: str | None, **text: str | None
) -> Layout:
    """Find a file's tables. Only a sheet that holds one is read past its top."""
    layout = Layout()
    sheets = open_sheets(body, lambda row: header_score(row, mapping), work, sheet=sheet, **text)
    for one in sheets:
        if is_title_sheet(one.head) and not layout.title_sheet.lines:
            layout.title_sheet = read_title_sheet(one.whole())
            continue
        sections = sections_of(one.head, mapping)
        kinds = {section.kind for section in sections}
        if sheet not in (None, one.head.sheet) and one.head.sheet and kinds != {"lookup"}:
            if "register" not in kinds:
                layout.of_details += detail_sections(one, mapping)
            continue
        if not kinds - {"other"} or _is_list(one, sections):
            layout.others += sections
            layout.unread += [one] if one.head.rows or one.unseen else []
            layout.of_details += detail_sections(one, mapping)
            continue
        if (whole := one.whole()) is not one.head:
            sections = sections_of(whole, mapping)
        for section in sections:
            if section.kind == "register":
                layout.registers.append(section)
            elif section.kind == "lookup" and not section.heading.faults:
                layout.lookups.append(section)
            else:
                layout.others.append(section)
    _set_helpers_aside(layout)
    names = {section.table.sheet for section in (*layout.registers, *layout.lookups)}
    for section in (*layout.registers, *layout.lookups):
        section.among_sheets = len(names) > 1
    for section in layout.of_details:
        section.among_sheets = True
    return layout


def functions_of(layout: Layout, work: Working) -> tuple[list[Function], list[str]]:
    """The functions, and the file's titles and remarks."""
    _check_headers(layout)
    lookups = sorted(map(Lookup, layout.lookups), key=lambda lookup: lookup.has_rates)
    gatherer = Gatherer(lookups)
    tables = {id(section.table): section.table for section in layout.registers}
    for table in tables.values():
        own = [section for section in layout.registers if section.table is table]
        gatherer.take(table.sheet, chain.from_iterable(map(read_rows, own)))
    if not (functions := gatherer.functions()):
        raise InvalidInputError("", "The register has a header, but no rows.")

    for section in (*layout.lookups, *layout.helpers, *layout.of_details):
        add_table_details(section, functions)
    useful = [one.section for one in lookups if one.used or one.has_rates]
    notes = []
    for table in tables.values():
        asides = _outside(table, [*layout.registers, *useful]) + gatherer.asides.get(
            table.sheet, []
        )
        notes += [one.text for one in asides]
        on_sheet = [function for function in functions if function.sheet == table.sheet]
        for one in asides:
            if one.query:
                _cast(one.query, one.text, on_sheet or functions)
    for section in useful:
        for one in _footnotes(section):
            notes.append(one.text)
            if one.query:
                _cast(one.query, one.text, functions)
    idle = {id(one.section.table): one.section.table for one in lookups}
    for section in (*layout.registers, *useful):
        idle.pop(id(section.table), None)
    unread = layout.unread + [loaded(table) for table in idle.values()]
    lists = {name for table in tables.values() for name in table.lists}
    for sheet in unread:
        if sheet.head.sheet not in lists and (query := _sheet_query(sheet, layout)):
            text = " ".join(text_of(cell) for cells in sheet.head.rows for cell in cells)
            _cast(query, text if len(sheet.head.rows) < 100 else "", functions)
    left = [sheet.head for sheet in unread] + [section.table for section in layout.helpers]
    _warn(layout, [str(table.sheet) for table in left], gatherer, work)
    return functions, notes


def _set_helpers_aside(layout: Layout) -> None:
    """Beside a whole register, a sheet with no rates and no other functions is not one."""
    whole = [one for one in layout.registers if not one.named.keys().isdisjoint(RATES)]
    others = [one for one in layout.registers if all(one.table is not w.table for w in whole)]
    if (
        not whole
        or not others
        or any(not one.named.keys().isdisjoint(RATES) for one in layout.lookups)
    ):
        return
    known = {identity(cell) for one in whole for cell in _cells(one, one.named.get("sif"))}
    for section in others:
        named, columns = section.named, section.heading.columns
        figures = any(
            could_matter(cell, column.header)
            for column in columns
            if column.role == "unread" or (column.spec and column.spec.is_figure and "sif" in named)
            for cell in _cells(section, column)
        )
        if not figures and known.issuperset(map(identity, _cells(section, named.get("sif")))):
            layout.helpers.append(section)
    layout.registers = [
        one for one in layout.registers if all(one is not h for h in layout.helpers)
    ]


def _cells(section: Section, column: Column | None) -> set[Cell]:
    rows = section.table.rows
    return {cell_at(rows[row], column.index) for row in section.body} - {""} if column else set()


def _is_list(sheet: Sheet, sections: list[Section]) -> bool:
    """Whether it is named as drop-down lists are, and has no rates."""
    named = WORDS["lists"].any_in(sheet.head.sheet or "")
    return named and all(section.named.keys().isdisjoint((*RATES, "sif")) for section in sections)


def _check_headers(layout: Layout) -> None:
    if not layout.registers and max((len(one.named) for one in layout.shown), default=0) < 3:
        raise InvalidInputError(
            "",
            f"No header row was found. It must name at least {', '.join(REQUIRED)}. Headers in "
            f"other words need a mapping, such as {for_column('Your header', 'subsystem')}.",
        )
    sections = layout.registers or layout.shown
    faults = [fault for section in sections for fault in section.header_faults()]
    elsewhere = {name for section in layout.lookups for name in section.named}
    for section in () if faults else sections:
        has = section.named.keys() | (elsewhere - {"subsystem"} if layout.registers else set())
        has |= {"lambda_du"} if not has.isdisjoint(RATES) else set()
        if missing := [name for name in REQUIRED if name not in has]:
            faults.append(_lacking(section, missing))
    if faults:
        raise InvalidInputError.of(faults)


def _lacking(section: Section, missing: list[str]) -> Fault:
    """Names the headers that could not be placed, and shows a mapping for the likeliest."""
    row = section.row_name(section.top + 1)
    detail = f"The header in r{row[1:]} lacks the columns {', '.join(missing)}."
    columns = [
        c for c in section.heading.columns if c.header and not c.spec and c.role != "ignored"
    ]
    if columns:
        rows = [section.table.rows[index] for index in section.body[:20]]
        likeliest = max(
            columns, key=lambda c: fit_of(missing[0], [cell_at(r, c.index) for r in rows])
        )
        choice = {"field": missing[0]}
        if missing[0] in _USUAL_UNIT and not parse_header(likeliest.header).units:
            choice["unit"] = _USUAL_UNIT[missing[0]]
        detail += (
            f" These could not be placed: {', '.join(repr(c.header) for c in columns)}. Say which "
            f"is which with a mapping such as {for_column(likeliest.key, choice)}."
        )
    return Fault(f"/rows/{section.top + 1}", detail)


def _outside(table: Table, read: list[Section]) -> list[Aside]:
    """A register sheet's rows that belong to no table which is read, such as its titles."""
    own = [section for section in read if section.table is table]
    inside = {row for s in own for row in (*range(s.heading.start, s.heading.end), *s.body)}
    headers = [table.rows[section.top] for section in own]
    rows = [
        index
        for index, cells in enumerate(table.rows)
        if index not in inside and cells not in headers and any(cell != "" for cell in cells)
    ]
    asides, voting = [], own[0].named.get("architecture")
    for index in rows:
        where = own[0].row_name(index + 1)
        if voting and voting_in(cell_at(table.rows[index], voting.index)):
            place = "above the header" if index < own[0].top else "under a header that is not read"
            raise InvalidInputError(
                f"/rows/{index + 1}", f"{where} holds a device but stands {place}."
            )
        text = " ".join(text_of(cell) for cell in table.rows[index] if cell != "")
        near = (
            [index, index + 1]
            if index + 1 not in inside and index + 1 < len(table.rows)
            else [index]
        )
        figure = text if labelled_figure(table, near, [index]) else None
        asides.append(aside(own[0], index + 1, text, figure))
    return asides


def _footnotes(section: Section) -> Iterator[Aside]:
    """The remarks among the rows of a table that is looked up."""
    for index in section.body:
        texts = [text_of(cell) for cell in section.table.rows[index] if cell != ""]
        if len(texts) == 1 and " " in texts[0]:
            yield aside(section, index + 1, texts[0])


def _sheet_query(sheet: Sheet, layout: Layout) -> Query | None:
    name = str(sheet.head.sheet)
    table = without_details(sheet.head, [*layout.lookups, *layout.of_details])
    if sheet.unseen:
        found: str | None = "cells too far apart to be looked at"
    elif WORDS["lists"].any_in(name):
        return None
    else:
        found = labelled_figure(table, range(len(table.rows))) or unlabelled_figure(table)
        found = found or _limit_in(table)
    if found is None:
        return None
    what = f"The sheet {name!r} is not read, but has {found}."
    return Query(doubt("sheet_not_read", name, what, "Give it a header that can be read"))


def _limit_in(table: Table) -> str | None:
    """The first limit of a requirement that has a number beside or under it, in words."""
    for row, cells in enumerate(table.rows):
        for index, cell in enumerate(cells):
            if isinstance(cell, str) and limit_named_in(cell):
                under = [cell_at(lower, index) for lower in table.rows[row + 1 : row + 2]]
                near = " ".join(map(text_of, [*cells[index : index + 3], *under]))
                if states_a_limit(near):
                    return repr(near.strip()[:200])
    return None


def _cast(query: Query, text: str, functions: list[Function]) -> None:
    """Lay a doubt on the functions that a text names, or on all where it names none."""
    words = identity(text)
    named = [
        one for one in functions if one.name and len(one.name) > 2 and identity(one.name) in words
    ]
    for function in named or functions:
        function.queries.append(query)


def _warn(layout: Layout, unread: list[str], gatherer: Gatherer, work: Working) -> None:
    columns = (
        column
        for section in layout.registers
        for column in section.heading.columns
        if column.role in ("perhaps", "note", "unread")
        and (column.detail is None or column.has_unread_cells)
        and (column.header or section.holds_anything(column))
    )
    if keys := dict.fromkeys(repr(column.key) for column in columns):
        work.warn("unknown_columns", f"These columns are only carried as notes: {', '.join(keys)}.")
    if any("sif" not in section.named for section in layout.registers):
        work.warn(
            "no_sif_column", "There is no column sif, so a sheet's rows count as one function."
        )
    detailed = {section.table.sheet for section in layout.of_details}
    if unread := [f"{name} (but for its details)" if name in detailed else name for name in unread]:
        work.warn(
            "sheets_not_read", f"These sheets have no register's header: {', '.join(unread)}."
        )
    if numbers := ", ".join(str(row.number) for row in gatherer.not_read[:20]):
        work.warn("rows_not_read", f"Row {numbers} has nothing in the columns that are read.")
