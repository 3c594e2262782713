"""A file's tables as its functions, with an account of all that is left out."""

from itertools import chain, groupby

from msgspec import Struct

from silcalc.calc.errors import Fault, InvalidInputError
from silcalc.calc.project.equipment import identity
from silcalc.calc.working import Working
from silcalc.formats.register.assemble.constants import fill_constants
from silcalc.formats.register.assemble.detail_tables import add_table_details
from silcalc.formats.register.assemble.fragments import doubt_fragments
from silcalc.formats.register.assemble.functions import Function, Gatherer
from silcalc.formats.register.assemble.left_out import leave_out
from silcalc.formats.register.assemble.lookups import Lookup
from silcalc.formats.register.assemble.outside import check_outside, outside_texts
from silcalc.formats.register.assemble.row_reader import RowReader
from silcalc.formats.register.assemble.targets import strictest
from silcalc.formats.register.fields.columns import KEYS, RATES, REQUIRED
from silcalc.formats.register.fields.details import DETAILS
from silcalc.formats.register.fields.doubts import Query, Remark, RowKey, doubt
from silcalc.formats.tables.columns import unit_in_header
from silcalc.formats.tables.layout import Layout
from silcalc.formats.tables.mapping import TableMapping
from silcalc.formats.tables.mapping_text import for_column
from silcalc.formats.tables.sections import Section, row_text

_MOST_NAMED = 20


class Register(Struct):
    """What a file holds."""

    functions: list[Function]
    texts: dict[RowKey, str]
    """Its titles, totals and footnotes."""
    rows_dropped: int


def register_of(
    layout: Layout, mapping: TableMapping, reader: RowReader, work: Working
) -> Register:
    """The functions of a file whose mapping is applied."""
    main = [section for section in layout.sections if not section.is_lookup]
    _name_sheets(layout)
    _check_columns(main, layout)
    tables = [
        (section, list(reader.rows(section)))
        for section in layout.sections
        if _is_looked_up(section)
    ]
    lookups = [Lookup(section, rows) for section, rows in tables if not _has_only_details(section)]
    gatherer = Gatherer(sorted(lookups, key=lambda lookup: lookup.has_rates))
    for sheet, sections in groupby(main, lambda section: section.table.sheet):
        gatherer.take(sheet, chain.from_iterable(map(reader.rows, sections)))
    functions = _filled_in(gatherer, main, work)

    for section, rows in tables:
        add_table_details(section, rows, functions)
    if any(section.constants or section.blocks for section in main):
        for function in functions:
            fill_constants(function)
    for lookup in lookups:
        _doubt_stray_targets(lookup, functions)
    doubt_fragments(functions)
    remarks = reader.drafted.remarks
    if reader.is_complete:
        remarks = check_outside(layout, mapping, gatherer.remarks, reader)
        _warn_of_other_units(layout, work)
    for remark in remarks:
        _cast(remark, functions)

    if any("sif" not in section.gives for section in main):
        work.warn(
            "no_sif_column", "There is no column 'sif', so a sheet's rows count as one function."
        )
    if numbers := ", ".join(str(row.number) for row in gatherer.not_read[:_MOST_NAMED]):
        work.warn("rows_not_read", f"Row {numbers} has nothing in the columns that are read.")
    texts = outside_texts(layout)
    texts |= {(r.section.table.sheet, r.number): row_text(r.cells) for r in gatherer.remarks}
    dropped = chain(gatherer.dropped, (r for _, rows in tables for r in rows if r.dropped_by))
    return Register(functions, texts, len({(r.section.table.sheet, r.number) for r in dropped}))


def _name_sheets(layout: Layout) -> None:
    """A sheet of details leaves the names of the other cells alone, and so their doubts' ids."""
    of_details = {
        id(section)
        for section in layout.sections
        if section.is_lookup and _has_only_details(section)
    }
    sheets = {section.table.sheet for section in layout.sections if id(section) not in of_details}
    for section in layout.sections:
        section.among_sheets = len(sheets) > 1 or section.table.sheet not in sheets


def _warn_of_other_units(layout: Layout, work: Working) -> None:
    """The mapping's unit holds, but one that gainsays its own header is likely a slip."""
    messages: dict[str, None] = {}
    for section in layout.sections:
        for column in section.named.values():
            stated = section.words.find(column.entry.unit or "", may_be_brief=True)
            in_header = column.field and unit_in_header(column.header, column.field, section.words)
            if stated and in_header and in_header.differs(stated):
                message = (
                    f"The mapping has {column.key!r} in {stated.name}, but its header says "
                    "otherwise."
                )
                messages[message] = None
    for message in messages:
        work.warn("unit_differs", message)


def _filled_in(gatherer: Gatherer, main: list[Section], work: Working) -> list[Function]:
    """The functions, less the rows that are dropped."""
    functions = gatherer.functions()
    if any(section.blocks for section in main):
        for function in functions:
            _keep_subsystems_together(function)
    if gatherer.dropped:
        for function in functions:
            leave_out(function)
        if gone := [str(function.name) for function in functions if not function.rows]:
            names = ", ".join(gone[:_MOST_NAMED])
            work.warn("functions_dropped", f"The mapping drops every row of {names}.")
        functions = [function for function in functions if function.rows]
    if not functions and gatherer.dropped:
        raise InvalidInputError("", "The mapping drops every row of the register.")
    if not functions:
        raise InvalidInputError("", "The register has a header, but no rows.")
    return functions


def _keep_subsystems_together(function: Function) -> None:
    """A block's row continues the same block in the row above, and not the block beside it."""
    order: dict[object, int] = {}
    for row in function.rows:
        order.setdefault(row.section.block and row.values.get("subsystem"), len(order))
    function.rows.sort(key=lambda row: order[row.section.block and row.values.get("subsystem")])


def _is_looked_up(section: Section) -> bool:
    return section.is_lookup and not section.gives.isdisjoint(KEYS)


def _has_only_details(section: Section) -> bool:
    has_notes = any(column.role in ("note", "unread") for column in section.columns)
    gives = section.gives
    return len(gives - DETAILS.keys()) == 1 < len(gives) and not has_notes


def _check_columns(main: list[Section], layout: Layout) -> None:
    if max((len(section.gives) for section in main), default=0) < 3:
        raise InvalidInputError(
            "",
            f"No header row was found. It must name at least {', '.join(REQUIRED)}. Headers in "
            "other words need a mapping, which `silcalc map` helps to write.",
        )
    faults, elsewhere = [], set[str]()
    for section in layout.sections:
        if _is_looked_up(section):
            elsewhere |= section.gives - {"subsystem"}
        elif section.is_lookup and section.gives:
            detail = f"{section.row_name(section.top + 1)} heads a table that is looked up, but by "
            faults.append(Fault(f"/rows/{section.top + 1}", f"{detail}none of {', '.join(KEYS)}."))
    for section in main:
        has = section.gives | elsewhere
        has |= {"lambda_du"} if not has.isdisjoint(RATES) else set()
        if missing := [name for name in REQUIRED if name not in has]:
            faults.append(_lacking(section, missing))
    if faults:
        raise InvalidInputError.of(faults)


def _lacking(section: Section, missing: list[str]) -> Fault:
    """Names the headers that could not be placed. It does not guess which is which."""
    row = section.row_name(section.top + 1)
    detail = f"The header in {row[0].lower()}{row[1:]} lacks the columns {', '.join(missing)}."
    headers = [c.header for c in section.columns if c.header and c.role in ("unread", "note")]
    if headers:
        hint = for_column("<its header>", {"field": "<its field>", "unit": "<its unit>"})
        detail += (
            f" These headers were not recognised: {', '.join(map(repr, headers))}. Say which is "
            f"which with `silcalc map`, or with a mapping such as {hint}."
        )
    return Fault(f"/rows/{section.top + 1}", detail)


def _doubt_stray_targets(lookup: Lookup, functions: list[Function]) -> None:
    """A target for a name that no function has may be meant for one that the table lacks."""
    strays = list(lookup.stray_targets())
    if not strays:
        return
    unlisted = [function for function in functions if not lookup.has(function.name)]
    names = {identity(function.name) for function in functions}
    strays = [
        (row, stray) for row, stray in strays if identity(row.values.get("sif", "")) not in names
    ]
    for row, targets in strictest(strays) if len(strays) > _MOST_NAMED else strays:
        what = f"{row.name} has a target, but matches no function."
        query = Query(doubt("target_not_matched", row.name, what, "Correct its name"), targets)
        key = identity(row.values.get("sif", ""))
        near = [f for f in functions if key and identity(f.name).endswith(key)]
        for function in near or unlisted:
            function.queries.append(query)


def _cast(remark: Remark, functions: list[Function]) -> None:
    """Lay a doubt on the functions that a text names, or on all where it names none."""
    some = [
        function for function in functions if remark.sheet and function.sheet == remark.sheet
    ] or functions
    words = identity(remark.text)
    named = [
        function
        for function in some
        if function.name and len(function.name) > 2 and identity(function.name) in words
    ]
    for function in named or some:
        function.queries.append(remark.query)
