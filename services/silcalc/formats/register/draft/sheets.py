"""Guesses what each sheet of a file holds."""

from collections.abc import Iterator

from msgspec import Struct, field
from msgspec.structs import replace

from silcalc.calc.errors import RefusalError
from silcalc.calc.project.equipment import identity
from silcalc.formats.register.draft.detail_names import detail_column
from silcalc.formats.register.draft.given import GivenMapping, GivenSheet
from silcalc.formats.register.draft.header_names import parse_header
from silcalc.formats.register.draft.headers import DraftColumn
from silcalc.formats.register.draft.sections import DraftSection, sections_of
from silcalc.formats.register.draft.shapes import guess_shape
from silcalc.formats.register.draft.spelling import subsystem_in
from silcalc.formats.register.draft.unread import could_matter
from silcalc.formats.register.draft.vocabulary import WORDS
from silcalc.formats.register.fields.columns import KEYS, RATES, TARGETS
from silcalc.formats.tables.headers import HEADER_ROWS
from silcalc.formats.tables.layout import sheet_keys
from silcalc.formats.tables.mapping import IGNORE, MappedSheet, cell_entry, reference_in
from silcalc.formats.tables.places import transposed
from silcalc.formats.tables.table import Cell, Sheet, Table, cell_at, text_count, text_of

_ON_ANY_SHEET = ("source", "reference", "category", "tags")
"""These headers alone do not make a sheet one of details."""


class Found(Struct):
    """One sheet, with its tables."""

    sheet: Sheet
    key: str | None
    stated: MappedSheet
    """What the user's mapping says of it."""
    sections: list[DraftSection] = field(default_factory=list)
    """All its tables, where it is read past its top."""
    registers: list[DraftSection] = field(default_factory=list)
    lookups: list[DraftSection] = field(default_factory=list)
    of_details: list[DraftSection] = field(default_factory=list)
    """The tables of which the details alone are read."""
    is_left_out: bool = False
    """Whether nothing on it is judged: it is ignored, or is not the one that was asked for."""
    is_helper: bool = False
    """Whether it has a register's words and none of its rates, as an I/O list has."""
    superseded: list[str] = field(default_factory=list)
    """The functions of a hidden sheet that a visible one has too."""

    @property
    def name(self) -> str | None:
        return self.sheet.head.sheet

    def turned(self, table: Table) -> Table:
        """Its cells, with the headers across."""
        return transposed(table) if self.stated.transposed else table

    def tables_in(
        self, table: Table, given: GivenMapping, top: int | None = None
    ) -> list[DraftSection]:
        """The sections of its top, or of all of it."""
        table = self.turned(table)
        return sections_of(table, GivenSheet(given, table, self.key, self.stated), top)


def sort_sheets(sheets: list[Sheet], given: GivenMapping, only: str | None) -> list[Found]:
    """Find each sheet's tables. Only a sheet that holds one is read past its top."""
    found = []
    for sheet, key in sheet_keys(sheets, given.mapping):
        entry = None if key is None else given.mapping.sheets[key]
        scanned = Found(sheet, key, entry if isinstance(entry, MappedSheet) else MappedSheet())
        scanned.is_left_out = entry == IGNORE
        if (sheet.head.rows or sheet.unseen) and not scanned.is_left_out:
            _sort(scanned, given, is_wanted=only in (None, scanned.name) or not scanned.name)
        found.append(scanned)
    if not any(scanned.registers for scanned in found):
        _try_other_ways(found, given, only)
    _set_helpers_aside(found)
    for scanned in found:
        if scanned.registers:
            guess_shape(scanned.registers)
    _set_old_copies_aside(found)
    return found


def _sort(scanned: Found, given: GivenMapping, is_wanted: bool) -> None:
    head = scanned.sheet.head
    is_placed = bool(scanned.stated.tables or scanned.stated.header_row)
    table = scanned.sheet.whole() if is_placed else head
    sections = scanned.tables_in(table, given)
    kinds = {section.kind for section in sections}
    scanned.is_left_out = not is_wanted and kinds != {"lookup"}
    if scanned.is_left_out or not kinds - {"other"} or _is_list(scanned, sections):
        scanned.sections = [] if scanned.is_left_out else sections
        if "register" not in kinds or not scanned.is_left_out:
            scanned.of_details = _detail_sections(scanned, given)
        return
    if not is_placed and (whole := scanned.sheet.whole()) is not head:
        sections = scanned.tables_in(whole, given)
    scanned.sections = sections
    scanned.registers = [section for section in sections if section.kind == "register"]
    lookups = (section for section in sections if section.kind == "lookup")
    scanned.lookups = [s for s in lookups if s.entry.lookup or not s.heading.faults]


def _try_other_ways(found: list[Found], given: GivenMapping, only: str | None) -> None:
    """With no register, try the sheets on their sides. Else take the table most like one."""
    open_ones = [
        scanned for scanned in found if scanned.sheet.head.rows and not scanned.is_left_out
    ]
    for scanned in open_ones:
        if scanned.stated.transposed is None and len(scanned.sheet.head.rows) < HEADER_ROWS:
            turned = Found(scanned.sheet, scanned.key, replace(scanned.stated, transposed=True))
            _sort(turned, given, is_wanted=only in (None, scanned.name) or not scanned.name)
            if turned.registers:
                found[found.index(scanned)] = turned
    if any(scanned.registers for scanned in found) or not open_ones:
        return
    tables = [(scanned, section) for scanned in open_ones for section in scanned.sections]
    if tables:
        scanned, nearest = max(tables, key=lambda pair: len(pair[1].named))
        top = nearest.top
    else:
        heads = [
            (scanned, scanned.turned(scanned.sheet.head).rows[:HEADER_ROWS])
            for scanned in open_ones
        ]
        rows = [(o, n, cells) for o, head in heads for n, cells in enumerate(head[:-1])]
        scanned, top, cells = max(
            rows, key=lambda row: text_count(row[2]), default=(found[0], 0, [])
        )
        if text_count(cells) < 3:
            return
    scanned.sections = scanned.tables_in(scanned.sheet.whole(), given, top)[:1]
    scanned.registers, scanned.lookups, scanned.of_details = scanned.sections, [], []


def _is_list(scanned: Found, sections: list[DraftSection]) -> bool:
    """Whether it is named as drop-down lists are, and has no rates."""
    named = WORDS["lists"].any_in(scanned.name or "") and scanned.stated.lookup is None
    return named and all(section.gives.isdisjoint((*RATES, "sif")) for section in sections)


def _detail_sections(scanned: Found, given: GivenMapping) -> list[DraftSection]:
    """The tables of a sheet that is otherwise not read, which give details by a name."""
    for top, cells in enumerate(scanned.sheet.head.rows[:HEADER_ROWS]):
        if _heads_details(cells, given):
            try:
                sections = scanned.tables_in(scanned.sheet.whole(), given, top)
            except RefusalError:
                return []  # It is too large or damaged, and is doubted as any unread sheet is.
            of_details = [section for section in sections if not section.gives.isdisjoint(KEYS)]
            scanned.sections = sections if of_details else scanned.sections
            return of_details
    return []


def _heads_details(cells: list[Cell], given: GivenMapping) -> bool:
    has_key = has_detail = False
    for text in (cell for cell in cells if isinstance(cell, str) and cell):
        meaning, mapped = parse_header(text).meaning, given.field_of(text)
        column = detail_column(text)
        is_telling = bool(column and column.is_clear and column.spec.name not in _ON_ANY_SHEET)
        has_key = has_key or mapped in KEYS or bool(meaning and meaning.names[0] in KEYS)
        has_detail = has_detail or given.names_a_detail(text) or is_telling
    return has_key and has_detail


def _has_rates(section: DraftSection) -> bool:
    return not section.gives.isdisjoint(RATES)


def _cells(section: DraftSection, column: DraftColumn | None) -> list[Cell]:
    return section.texts(column.index) if column else []


def _set_helpers_aside(found: list[Found]) -> None:
    """Beside a whole register, a sheet with no rates and no other functions is not one."""
    whole = [section for scanned in found for section in scanned.registers if _has_rates(section)]
    others = [
        scanned
        for scanned in found
        if scanned.registers and not any(map(_has_rates, scanned.registers))
    ]
    if not (whole and others) or any(_has_rates(s) for scanned in found for s in scanned.lookups):
        return
    known = {
        identity(cell) for section in whole for cell in _cells(section, section.named.get("sif"))
    }
    for other in others:
        helpers = [section for section in other.registers if _is_a_helper(section, known)]
        other.registers = [
            section for section in other.registers if all(section is not h for h in helpers)
        ]
        other.of_details += [
            s for s in helpers if any(column.detail for column in s.heading.columns)
        ]
        other.is_helper = bool(helpers)


def _is_a_helper(section: DraftSection, functions: set[str]) -> bool:
    named = section.named
    has_figures = any(
        could_matter(cell, column.header)
        for column in section.heading.columns
        if column.role == "unread" or (column.spec and column.spec.is_figure and "sif" in named)
        for cell in _cells(section, column)
    )
    names = map(identity, _cells(section, named.get("sif")))
    return section.entry.lookup is None and not has_figures and functions.issuperset(names)


def names_by_row(section: DraftSection) -> Iterator[tuple[list[Cell], str]]:
    """Each row with its function's name, as far as that can be told before it is read."""
    name, column, rows = section.table.sheet or "", section.named.get("sif"), section.table.rows
    if stated := (section.entry.cells or {}).get("sif"):
        _, row, index = reference_in(cell_entry(stated).cell) or ("", 0, 0)
        name = text_of(cell_at(rows[row], index)) if row < len(rows) else name
    for row in section.body:
        name = (column and text_of(cell_at(rows[row], column.index))) or name
        yield rows[row], name


def _whole_functions(sections: list[DraftSection]) -> tuple[dict[str, str], int]:
    """The names of those with a sensor and a final element, by identity; and the count of all."""
    subsystems: dict[str, set[str | None]] = {}
    for section in sections:
        column = section.named.get("subsystem")
        known = {cell: subsystem_in(text_of(cell)) for cell in _cells(section, column)}
        for cells, name in names_by_row(section):
            kinds = subsystems.setdefault(name, set())
            if column:
                kinds.add(known.get(cell_at(cells, column.index)))
            elif not section.entry.constants:
                kinds.update(("sensor", "final element"))  # It has blocks or headings.
    whole = {
        identity(n): n for n, kinds in subsystems.items() if {"sensor", "final element"} <= kinds
    }
    return whole, sum(bool(kinds - {None}) for kinds in subsystems.values())


def _set_old_copies_aside(found: list[Found]) -> None:
    """A hidden sheet is an old copy of each function that is whole on a visible one too."""
    hidden = [
        scanned
        for scanned in found
        if scanned.registers and scanned.sheet.head.hidden and not scanned.key
    ]
    visible = [s for scanned in found if not scanned.sheet.head.hidden for s in scanned.registers]
    live = _whole_functions(visible)[0] if hidden else {}
    for scanned in hidden:
        whole, count = _whole_functions(scanned.registers)
        scanned.superseded = [name for key, name in whole.items() if key in live]
        if scanned.superseded and len(scanned.superseded) == count:
            scanned.registers, scanned.lookups, scanned.sections, scanned.is_left_out = (
                [],
                [],
                [],
                True,
            )


def is_used(lookup: DraftSection, found: list[Found]) -> bool:
    """Whether a table that is looked up has rates, or a name that a register has."""
    if _has_rates(lookup):
        return True
    sources = [
        s for scanned in found for s in (*scanned.registers, *scanned.lookups) if s is not lookup
    ]
    if "sif" in lookup.named:
        functions = {identity(name) for s in sources for _, name in names_by_row(s)}
        if functions.isdisjoint(map(identity, _cells(lookup, lookup.named["sif"]))):
            return False
    keys = [lookup.named[key] for key in KEYS[:-1] if key in lookup.named]
    keys_held = {identity(cell) for column in keys for cell in _cells(lookup, column)}
    columns = (
        (s, c) for s in sources for c in s.heading.columns if c.spec and c.spec.name in KEYS[:-1]
    )
    return not keys or any(
        not keys_held.isdisjoint(map(identity, _cells(s, c))) for s, c in columns
    )


def has_a_target_or_details(lookup: DraftSection) -> bool:
    """Such a table is read even if it names no function, so that its strays are doubted."""
    has_details = any(column.detail for column in lookup.heading.columns)
    return has_details or not lookup.gives.isdisjoint(TARGETS) or lookup.entry.lookup is True
