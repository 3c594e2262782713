"""Tables of details on other sheets, such as each function's requirements."""

from collections import defaultdict

from msgspec.structs import replace

from silcalc.calc.errors import RefusalError
from silcalc.calc.project.equipment import identity
from silcalc.formats.register.fields.columns import parse_header
from silcalc.formats.register.fields.detail_cells import Detail
from silcalc.formats.register.fields.details import detail_column
from silcalc.formats.register.assemble.functions import Function
from silcalc.formats.tables.mapping import Mapping
from silcalc.formats.register.assemble.rows import Query, Row, read_rows
from silcalc.formats.register.draft.sections import HEADER_ROWS, KEYS, Section, sections_of
from silcalc.formats.tables.table import Cell, Sheet, Table

_OF_A_FUNCTION = ("function", "requirements", "doubt")
_ON_ANY_SHEET = ("source", "reference", "category", "tags")
"""These headers alone do not make a sheet one of details."""


def detail_sections(sheet: Sheet, mapping: Mapping) -> list[Section]:
    """The tables of a sheet that is otherwise not read, which give details by a name."""
    for top, cells in enumerate(sheet.head.rows[:HEADER_ROWS]):
        if _is_header(cells, mapping):
            try:
                sections = sections_of(sheet.whole(), mapping, top)
            except RefusalError:
                return []  # It is too large or damaged, and is doubted as any unread sheet is.
            return [one for one in sections if not one.named.keys().isdisjoint(KEYS)]
    return []


def _is_header(cells: list[Cell], mapping: Mapping) -> bool:
    texts = [cell for cell in cells if isinstance(cell, str) and cell]
    has_key = has_detail = False
    for text in texts:
        meaning, mapped = parse_header(text).meaning, mapping.field_of(text)
        column = detail_column(text)
        is_telling = bool(column and column.is_clear and column.spec.name not in _ON_ANY_SHEET)
        has_key = has_key or mapped in KEYS or bool(meaning and meaning.names[0] in KEYS)
        has_detail = has_detail or mapping.names_a_detail(text) or is_telling
    return has_key and has_detail


def without_details(table: Table, sections: list[Section]) -> Table:
    """What is left to doubt of a sheet whose details are read."""
    rows = [list(cells) for cells in table.rows]
    for section in sections:
        if section.table.sheet != table.sheet:
            continue
        read = [
            c.index for c in section.heading.columns if c.detail and c.detail.spec.cell.is_figure
        ]
        for row in (section.top, *section.body):
            for index in read:
                if row < len(rows) and index < len(rows[row]):
                    rows[row][index] = ""
    return replace(table, rows=rows)


def add_table_details(section: Section, functions: list[Function]) -> None:
    """Give each function, group or device the details that a table has for it."""
    if not any(column.detail for column in section.heading.columns):
        return
    keys = [key for key in KEYS[:-1] if key in section.named]
    of_functions: dict[str, list[Detail]] = defaultdict(list)
    of_rows: dict[tuple[str, str], list[Detail]] = defaultdict(list)
    scope = ""
    for entry in read_rows(section):
        scope = identity(entry.values["sif"]) if "sif" in entry.values else scope
        for detail in entry.details:
            if scope and detail.spec.owner in _OF_A_FUNCTION:
                of_functions[scope].append(detail)
            elif detail.spec.name != "tags":
                for name in _names(entry, keys):
                    of_rows[scope, name].append(detail)

    names = {identity(function.name) for function in functions}
    strays = [d for name, own in of_functions.items() if name not in names for d in own]
    for function in functions:
        name = identity(function.name)
        function.rows[0].details += tuple(of_functions.get(name, ()))
        if name not in of_functions:
            # A limit under a name that no function has may be meant for this one.
            function.queries += [Query(d.doubt) for d in strays if d.doubt and d.could_fail][:20]
        for row in function.rows:
            for key in _names(row, KEYS[:-1]):
                row.details += (*of_rows.get((name, key), ()), *of_rows.get(("", key), ()))


def _names(row: Row, keys: list[str] | tuple[str, ...]) -> list[str]:
    return list(dict.fromkeys(identity(row.values[key]) for key in keys if key in row.values))
