"""Finds a sheet's runs of rows, each under one header."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise
from typing import Literal

from msgspec import field

from silcalc.calc.errors import Fault
from silcalc.calc.project.equipment import identity
from silcalc.formats.register.draft.blocks import blocks_in
from silcalc.formats.register.draft.given import GivenMapping, GivenSheet
from silcalc.formats.register.draft.header_names import parse_header
from silcalc.formats.register.draft.headers import (
    DraftColumn,
    Heading,
    header_score,
    is_unit_row,
    read_heading,
)
from silcalc.formats.register.draft.sentences import units_stated_in
from silcalc.formats.register.draft.spelling import flag_in, looks_like_a_figure, voting_in
from silcalc.formats.register.draft.unit_words import unit_of
from silcalc.formats.register.draft.unread import is_note_header
from silcalc.formats.register.draft.vocabulary import WORDS, tokens
from silcalc.formats.register.fields.columns import KEYS, RATES, SPECS
from silcalc.formats.register.fields.details import AS_STATED
from silcalc.formats.tables.headers import HEADER_ROWS
from silcalc.formats.tables.mapping import MappedTable
from silcalc.formats.tables.places import TablePlace, column_name
from silcalc.formats.tables.table import Cell, Table, cell_at, text_of
from silcalc.formats.tables.units import Unit

_SMALL = set(map(str, range(1, 13)))
_SHORT_TIMES = ("mttr_h", "mrt_h", "test_duration_h")


class DraftSection(TablePlace, kw_only=True):
    """A header, and the rows up to the next."""

    top: int
    """The header's main row."""
    heading: Heading
    named: dict[str, DraftColumn]
    """The columns that are read, by our names."""
    entry: MappedTable
    """What its entry says beside its columns: by the user's word, and then by guess."""
    beside: set[str] = field(default_factory=set)
    """The fields that it gets from other than its columns."""
    repeats: list[int] = field(default_factory=list)
    """The rows that repeat its header."""
    units_at: int | None = None
    """The row of units that starts it, under the header of the section before."""
    as_stated_at: int | None = None
    """The column that says which rows are to be read as stated."""

    def is_as_stated(self, cells: list[Cell]) -> bool:
        """Whether nothing is to be guessed about a row."""
        return self.as_stated_at is not None and bool(flag_in(cell_at(cells, self.as_stated_at)))

    @property
    def gives(self) -> set[str]:
        """The fields that its rows may have."""
        return self.named.keys() | self.beside

    @property
    def kind(self) -> Literal["register", "lookup", "other"]:
        """Rows of functions; figures to look up by a name; or neither."""
        has = self.gives
        if self.entry.lookup is not None:
            return "lookup" if self.entry.lookup else "register"
        signs = {"sif", "subsystem", "architecture", "proof_test_interval_h"} & has
        count = len(signs) + (not has.isdisjoint(RATES))
        if count >= 3 and ("architecture" in signs or {"sif", "subsystem"} <= signs):
            return "register"
        return "other" if has.isdisjoint(KEYS) else "lookup"

    def holds_anything(self, column: DraftColumn) -> bool:
        """Whether any of a column's cells is filled."""
        return any(cell_at(self.table.rows[row], column.index) != "" for row in self.body)

    def overlooks(self, unit: Unit) -> bool:
        """Whether no column has a unit, and its figures would be higher if they were in it."""
        columns = [c for c in self.named.values() if c.spec and c.spec.kind == unit.kind]
        lead = self.named.get("lambda_du" if unit.kind == "rate" else "proof_test_interval_h")
        if lead is None or lead.unit_column is not None:
            return False
        higher = unit.convert(Decimal(1)) > (lead.unit.convert(Decimal(1)) if lead.unit else 1)
        return higher and all(not c.unit or c.unit.differs(unit) for c in columns)

    def header_faults(self) -> list[Fault]:
        """What is wrong with its header."""
        row = self.row_name(self.top + 1)
        return [Fault(f"/rows/{self.top + 1}", f"{row}, {text}") for text in self.heading.faults]


def sections_of(table: Table, given: GivenSheet, top: int | None = None) -> list[DraftSection]:
    """A table's sections. A repeated header starts another, and so does a row of units.

    `top` is the row of the first header, where that is known.
    """
    rows, sections, known = table.rows, list[DraftSection](), given.given
    starts = {table.start for table in given.tables}
    if top is None:
        top = min(starts) if starts else _first_header(table, known)
    heading = None if top is None else read_heading(table, top, top if starts else 0, given)
    units_at = None
    while heading is not None and top is not None:
        section = _section(table, top, heading, given, units_at)
        voting = section.named["architecture"].index if "architecture" in section.named else None
        following = units_at = None
        for row in range(heading.end, len(rows)):
            cells = rows[row]
            has_voting = voting is not None and voting_in(cell_at(cells, voting))
            if row in starts and row != top:
                following, top = read_heading(table, row, row, given), row
                break
            if not (has_voting or section.is_as_stated(cells)):
                if not any(cell != "" for cell in cells):
                    continue
                if heading.start == heading.end:  # The table has no header.
                    section.body.append(row)
                    continue
                if _is_header(cells, 3, known):
                    following = read_heading(table, row, heading.end, given)
                    if cells == rows[top] and (following.start, following.end) == (row, row + 1):
                        following = None  # The top of a page, which leaves the units as they are.
                        section.repeats.append(row)
                        continue
                    if following.start < row and section.body:
                        section.body.pop()
                    top = row
                    break
                next_row = rows[row + 1] if row + 1 < len(rows) else []
                if _gives_units(cells, heading) and not _is_header(next_row, 3, known):
                    following, units_at = read_heading(table, top, 0, given, units_at=row), row
                    break
            section.body.append(row)
        _place_unit_columns(section)
        _pass_over_row_numbers(section)
        _try_counts(section)
        if not sections:
            _take_unit_from_title(section)
        _add_nameless_columns(section, given)
        sections.append(section)
        heading = following
    return sections


def _section(
    table: Table, top: int, heading: Heading, given: GivenSheet, units_at: int | None
) -> DraftSection:
    named = {column.spec.name: column for column in heading.columns if column.spec}
    stated = given.at(top).entry
    entry = MappedTable(
        lookup=stated.lookup,
        stacked=stated.stacked,
        constants=stated.constants,
        cells=stated.cells,
        headings=stated.headings,
        skip=stated.skip,
    )
    section = DraftSection(
        table=table, top=top, heading=heading, named=named, body=[], entry=entry, units_at=units_at
    )
    blocks = {name for column in heading.columns if (name := column.block_name)}
    section.beside = given.beside_columns(entry, blocks)
    if any(column.block for column in heading.columns):
        section.beside.add("subsystem")
    if "architecture" in section.gives or "architecture" in given.given.mapping.constants:
        has_rate_or_place = not section.gives.isdisjoint((*RATES, "subsystem"))
        section.beside |= given.given.mapping.constants.keys() if has_rate_or_place else set()
    for column in heading.columns:
        if column.detail and column.detail.spec.name == AS_STATED:
            section.as_stated_at, column.role = column.index, "note"
    return section


def _add_nameless_columns(section: DraftSection, given: GivenSheet) -> None:
    """In a workbook, cells past the header are a column with no name."""
    table, columns = section.table, section.heading.columns
    if table.sheet is not None:
        width = max((len(table.rows[row]) for row in section.body), default=0)
        for index in range(len(columns), width):
            column = DraftColumn(index, "", column_name(table, index))
            column.choice = given.choice(section.top, column.place)
            column.role = "ignored" if column.choice else "unread"
            columns.append(column)


def _first_header(table: Table, given: GivenMapping) -> int | None:
    """The first row that names three of our columns; or else two, as a small table may."""
    head = table.rows[:HEADER_ROWS]
    for least in (3, 2):
        for row, cells in enumerate(head):
            if _is_header(cells, least, given):
                return row
    return next((row for row, cells in enumerate(head) if _has_blocks(cells)), None)


def _has_blocks(cells: list[Cell]) -> bool:
    return bool(blocks_in([[cell] if isinstance(cell, str) else [] for cell in cells]))


def _is_header(cells: list[Cell], least: int, given: GivenMapping) -> bool:
    score = header_score(cells, given)
    return score >= least and score > 2 * sum(map(looks_like_a_figure, cells))


def _gives_units(cells: list[Cell], heading: Heading) -> bool:
    figures = {c.index for c in heading.columns if c.spec and c.spec.is_figure}
    return is_unit_row(cells) and all(c in ("", "-") or i in figures for i, c in enumerate(cells))


def _place_unit_columns(section: DraftSection) -> None:
    """Find the columns that hold the unit of the figure beside them."""
    columns, rows = section.heading.columns, section.table.rows
    for column in columns:
        if column.choice and column.choice.unit_column:
            wanted = identity(column.choice.unit_column)
            for other in columns:
                if wanted in (identity(other.header), identity(other.place)):
                    column.unit_column, other.role, other.detail = other.index, "units", None
    for column in columns:
        if column.role not in ("unread", "note"):
            continue
        if column.detail and section.as_stated_at is not None:
            continue
        cells = {cell_at(rows[row], column.index) for row in section.body} - {"", "-"}
        called_so = WORDS["unit"].any_in(column.header)
        after_a_time = any(
            c.index == column.index - 1 and c.spec and c.spec.kind == "hours" for c in columns
        )
        units = [unit for cell in cells if (unit := _unit_in(cell, called_so and after_a_time))]
        if not units or (len(units) < len(cells) and not called_so):
            continue
        for target in _measured_by(column, {unit.kind for unit in units}, section):
            if not (target.choice and target.choice.unit_column):
                target.unit_column = column.index
            column.role, column.detail = "units", None
        if column.role != "units":
            column.role = "unread"


def _unit_in(cell: Cell, expected: bool) -> Unit | None:
    """A capital alone is more often a yes or a plant's unit, unless a unit is `expected`."""
    is_a_letter = isinstance(cell, str) and len(cell) == 1 and cell.isupper()
    is_a_letter = is_a_letter and (cell == "A" or not expected)
    return unit_of(cell) if isinstance(cell, str) and not is_a_letter else None


def _measured_by(
    column: DraftColumn, kinds: set[str], section: DraftSection
) -> Iterator[DraftColumn]:
    """The column that its header names; or else its neighbours; or else the only one it can be."""
    fitting = {c.index: c for c in section.named.values() if c.spec and c.spec.kind in kinds}
    rest = " ".join(
        word for word in column.header.replace("_", " ").split() if word not in WORDS["unit"]
    )
    meaning = parse_header(rest).meaning
    if (
        meaning
        and (named := section.named.get(meaning.names[0]))
        and named.index in fitting
        and "rate" not in kinds
    ):
        yield named
        return
    for step in (-1, 1):
        index = column.index + step
        if index in fitting:
            yield fitting[index]
            while (further := fitting.get(index := index + step)) and not further.unit:
                if further.spec and further.spec.name not in _SHORT_TIMES:
                    yield further
            return
    bare = [column for column in fitting.values() if not column.unit]
    if len(bare) == 1 or kinds == {"rate"}:
        yield from bare


def _pass_over_row_numbers(section: DraftSection) -> None:
    first = section.heading.columns[0] if section.heading.columns else None
    if first and first.role == "unread":
        texts = [text_of(cell_at(section.table.rows[row], 0)) for row in section.body]
        numbers = [int(text) for text in texts if text.isdecimal() and len(text) < 10]
        if len(numbers) > 1 and numbers == list(range(numbers[0], numbers[0] + len(numbers))):
            first.role = "note"


def _try_counts(section: DraftSection) -> None:
    """Among the devices' columns, a No. that holds small numbers may count them."""
    voting = section.named.get("architecture")
    if voting:
        for column in section.heading.columns[voting.index :]:
            words = [word for word in tokens(column.header) if word not in WORDS["numbering"]]
            numbering = column.header == "#" or len(words) < len(tokens(column.header))
            if column.role == "note" and numbering and not is_note_header(" ".join(words)):
                cells = [
                    text_of(cell_at(section.table.rows[r], column.index)) for r in section.body
                ]
                counts = [int(text) if text in _SMALL else 0 for text in cells if text]
                in_turn = all(b in (1, a + 1) for a, b in pairwise(counts)) and counts[1:2] == [2]
                if all(counts) and not in_turn and "quantity" not in section.named:
                    column.role, column.perhaps = "perhaps", (SPECS["quantity"],)


def _take_unit_from_title(section: DraftSection) -> None:
    """A title such as "Test intervals in days" serves an interval that has no other unit."""
    column = section.named.get("proof_test_interval_h")
    if column is None or column.unit or column.unit_column is not None:
        return
    for cell in (cell for cells in section.table.rows[: section.top] for cell in cells):
        units = [unit for unit in units_stated_in(text_of(cell)) if unit.kind == "hours"]
        if len(units) == 1 and (WORDS["interval"].any_in(str(cell)) or unit_of(str(cell))):
            column.unit = units[0]
