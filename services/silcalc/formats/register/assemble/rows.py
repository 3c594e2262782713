"""A section's rows, with every cell read or accounted for."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache

from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.errors import Fault
from silcalc.calc.plausible import LOWEST_LIKELY_RATE
from silcalc.formats.register.fields.cells import (
    CellError,
    Mark,
    NoUnitError,
    Value,
    decimal_mark,
    has_own_unit,
    read_cell,
)
from silcalc.formats.register.fields.columns import LATER_COLUMNS, NUMERIC, SPECS, Spec
from silcalc.formats.register.fields.detail_cells import Detail, read_detail
from silcalc.formats.register.fields.details import DetailColumn
from silcalc.formats.register.fields.doubts import Doubt, Note, doubt
from silcalc.formats.register.draft.headers import Column
from silcalc.formats.tables.mapping import IGNORE, for_column
from silcalc.formats.register.fields.namesakes import without_number
from silcalc.formats.register.draft.sections import Section
from silcalc.formats.register.draft.sentences import count_stated_in, sil_stated_in, target_stated_in
from silcalc.formats.tables.table import NEVER_CALCULATED, Cell, Unreadable, cell_at, text_of
from silcalc.formats.tables.units import Unit, known_units, unit_of
from silcalc.formats.register.draft.unread import could_matter
from silcalc.formats.register.draft.vocabulary import WORDS

Values = dict[str, Value]
"""By column name, without the empty cells."""
_MOST_DAYS = {
    "proof_test_interval_h": 3660,
    "element_proof_test_interval_h": 3660,
    "partial_test_interval_h": 730,
    "mission_time_h": 18_300,
    "mttr_h": 7,
    "mrt_h": 7,
    "test_duration_h": 7,
    "element_test_duration_h": 7,
    "diagnostic_interval_h": 3660,
}
"""A column with no unit could be in days while none of its figures is above this."""
_WHY_NOT_USED = {
    "scoring": "needs one X score and one Y score for its group, and no beta.",
    "part": "has no device or certified part that takes it.",
}


class Query(Struct, gc=False):
    """A doubt about a row."""

    doubt: Doubt
    otherwise: Values | None = None
    """The values of its other reading, where None takes one away; None where there is none."""
    if_possible: bool = False
    """Whether the doubt falls where that reading is impossible."""


class Row(Struct, gc=False):
    """One row that is not empty. Its tuples grow, which in most rows they never do."""

    number: int
    section: Section
    values: Values
    faults: tuple[Fault, ...] = ()
    queries: tuple[Query, ...] = ()
    notes: tuple[Note, ...] = ()
    targets: tuple[tuple[Column, Spec, float], ...] = ()
    """Figures that may be its function's target."""
    sources: "dict[str, Row] | None" = None
    """The rows of other tables that some of its values come from."""
    details: tuple[Detail, ...] = ()
    as_stated: bool = False
    """Whether it says that nothing is to be guessed about it."""

    @property
    def name(self) -> str:
        return self.section.row_name(self.number)

    @property
    def cells(self) -> list[Cell]:
        return self.section.table.rows[self.number - 1]

    @property
    def label(self) -> str | None:
        """What it calls its device, or else its group."""
        values = self.values
        name = values.get("tag") or values.get("element") or values.get("group")
        if name is None:
            return None
        return without_number(str(name)) if self.as_stated else str(name)

    def fault(self, name: str, detail: str) -> Fault:
        """A fault that names the cell of this column."""
        if self.sources and name in self.sources:
            return self.sources[name].fault(name, detail)
        column = self.section.named.get(name)
        label = column.label if column else f"column {name} (not in the file)"
        for other in self.section.heading.columns:
            if other.detail and other.detail.spec.name == name:
                label = other.label
        return Fault(f"/rows/{self.number}/{name}", f"{self.name}, {label}: {detail}")


def read_rows(section: Section) -> Iterator[Row]:
    """The section's rows."""
    table, columns = section.table, section.heading.columns
    numeric = [c.index for c in columns if c.spec and c.spec.kind in NUMERIC]

    @cache
    def mark() -> str | None:
        return decimal_mark({cell_at(table.rows[r], i) for r in section.body for i in numeric})

    readers = [_Reader(column, section, mark) for column in columns if column.spec]
    readers = [reader for reader in readers if reader.spec.level != "note"]
    simple = [(r.column.index, r.spec.name, r.seen, r) for r in readers]
    texts = {r.spec.name: r.column.index for r in readers if r.spec.kind == "text"}
    texts.pop("architecture", None)
    but_texts = [entry for entry in simple if entry[1] not in texts]
    others = [
        c
        for c in columns
        if c.role in ("perhaps", "note", "unread") or (c.spec and c.spec.level == "note")
    ]
    marked = {row for row, _ in table.struck | table.stale}
    widths = Counter(len(table.rows[row]) for row in section.body)
    usual = max([len(columns), *(width for width, _ in widths.most_common(1))])
    for index in section.body:
        cells = table.rows[index]
        row = Row(index + 1, section, {})
        values, count = row.values, len(cells)
        if section.is_as_stated(cells):
            row.as_stated = True
            _take_texts(texts, row)
        for place, name, seen, reader in but_texts if row.as_stated else simple:
            if place < count and (cell := cells[place]) != "":
                value = seen[cell] if cell in seen else reader.read(cell, row)
                if value is not None:
                    values[name] = value
        for column in others:
            if column.index < count and cells[column.index] != "":
                if column.detail:
                    _take_detail(cells[column.index], column, column.detail, row, mark)
                elif row.as_stated and column.spec:
                    row.notes += (_stated_note(cells[column.index], column, row),)
                else:
                    _account_for(cells[column.index], column, row, mark)
        if count > len(columns):
            _check_width(row, usual, mark)
        if index in marked:
            _query_marks(row, readers)
        yield row


class _Reader:
    """Reads one column. A register repeats its values, so it remembers the plain ones."""

    def __init__(self, column: Column, section: Section, mark: Mark) -> None:
        assert column.spec
        self.column, self.spec, self._mark = column, column.spec, mark
        self.seen: dict[Cell, Value] = {}
        self._names_devices = (
            self.spec.name in ("element", "tag") and "quantity" not in section.named
        )
        self._could_be_days = self.spec.name in _MOST_DAYS and column.unit is None
        self._is_short = (
            self._could_be_days and self._longest(section) <= _MOST_DAYS[self.spec.name]
        )

    def read(self, cell: Cell, row: Row) -> Value:
        """The cell's value. What is wrong or doubtful about it goes to the row."""
        column, spec, unit = self.column, self.spec, self.column.unit
        try:
            if column.unit_column is not None:
                unit = self._unit_beside(row) or unit
            value = read_cell(cell, spec, unit, self._mark)
        except CellError as error:
            if spec.name in LATER_COLUMNS and column.header != spec.name:
                self._leave_unread(cell, str(error), row)
                return None
            advice = ""
            if isinstance(error, NoUnitError):
                advice = (
                    f", or with a mapping such as {for_column(column.key, {'unit': 'months'})}."
                )
            row.faults += (row.fault(spec.name, f"The cell {error}{advice}"),)
            return None
        if isinstance(value, float) and value:
            if (
                self._could_be_days
                and not unit
                and self._fits_days(value)
                and not has_own_unit(cell)
            ):
                row.queries += (Query(self._days(value, row), {spec.name: value * 24}, True),)
                return value
            if spec.kind == "rate" and value < LOWEST_LIKELY_RATE and unit and unit.by < 1:
                row.queries += (self._too_low(cell, row),)
                return value
        if self._names_devices and (count := count_stated_in(str(value))):
            where = row.section.cell_name(row.number, column)
            what = f"Cell {where} holds {value!r}, which is read as one device."
            found = doubt("quantity_unclear", where, what, "Give a column quantity")
            row.queries += (Query(found, {"quantity": count}, True),)
            return value
        if column.unit_column is None:
            self.seen[cell] = value
        return value

    def _leave_unread(self, cell: Cell, why: str, row: Row) -> None:
        """Keep a cell that does not fit its column as a note, and doubt it if it could matter."""
        column = self.column
        row.notes += (Note(row.label, column.key, text_of(cell)),)
        if could_matter(cell, column.header) or self.spec.kind == "choice":
            where = row.section.cell_name(row.number, column)
            what = f"Cell {where} under {column.key!r} is not read: it {why.rstrip('.')}."
            found = doubt("column_not_read", column.key, what, "Correct it")
            row.queries += (Query(replace(found, header=column.key)),)

    def _unit_beside(self, row: Row) -> Unit | None:
        word = text_of(cell_at(row.cells, self.column.unit_column or 0))
        if word in ("", "-"):
            return None
        unit, own = unit_of(word), self.column.unit
        if unit is None or unit.kind != self.spec.kind:
            raise CellError(f"has the unit {word!r}; known are {known_units(self.spec.kind)}.")
        if own and unit.differs(own):
            raise CellError(f"has the unit {word!r} beside it, but {own.name} in its header.")
        return unit

    def _longest(self, section: Section) -> float:
        longest = 0.0
        for cell in {cell_at(section.table.rows[row], self.column.index) for row in section.body}:
            with suppress(CellError):
                value = None if has_own_unit(cell) else read_cell(cell, self.spec, None, self._mark)
                longest = max(longest, float(value or 0))
        return longest

    def _fits_days(self, value: float) -> bool:
        """Even among hours, 365 or 180 is a count of days."""
        in_days = value % 730 == 365 or value in (180, 182, 183)
        return self._is_short or (in_days and value <= _MOST_DAYS[self.spec.name])

    def _days(self, value: float, row: Row) -> Doubt:
        key, cell = self.column.key, row.section.cell_name(row.number, self.column)
        message = (
            f"Cell {cell} holds {value:g} under {key!r} with no unit. It is read as hours, but "
            f"could be days. State the unit in the header, or with the mapping "
            f"{for_column(key, {'unit': 'days'})} or {for_column(key, {'unit': 'h'})}."
        )
        return Doubt("unit_missing", message, f"unit_missing:{key}", key)

    def _too_low(self, cell: Cell, row: Row) -> Query:
        where = row.section.cell_name(row.number, self.column)
        what = f"Cell {where} holds {text_of(cell)}, which in its unit is below any real rate."
        per_hour = None
        with suppress(CellError):
            per_hour = {self.spec.name: read_cell(cell, self.spec, None, self._mark)}
        return Query(
            doubt("rate_too_low", where, what, "If it is per hour, write /h after it"), per_hour
        )


def _take_texts(texts: dict[str, int], row: Row) -> None:
    """In a row that is read as stated, a name such as `n/a` or `Valve x3` is only a name."""
    for name, index in texts.items():
        cell = cell_at(row.cells, index)
        if isinstance(cell, Unreadable):
            row.faults += (row.fault(name, f"The cell holds {cell.what}."),)
        elif cell != "":
            row.values[name] = text_of(cell)


def _stated_note(cell: Cell, column: Column, row: Row) -> Note:
    """A note, with the subject and the header that its row gives it."""
    given = {
        other.detail.spec.cell.field: text_of(cell_at(row.cells, other.index))
        for other in row.section.heading.columns
        if other.detail and other.detail.spec.owner == "note"
    }
    header = given.get("header") or (column.key if row.label else "")
    return Note(given.get("subject") or row.label, header, text_of(cell))


def _take_detail(cell: Cell, column: Column, stated: DetailColumn, row: Row, mark: Mark) -> None:
    """Read a detail. A text, and a cell that does not fit, is also weighed as any other note."""
    spec, table, position = stated.spec, row.section.table, (row.number - 1, column.index)
    if spec.owner == "row" or (spec.owner == "note" and row.as_stated):
        return
    note, value, why = Note(row.label, column.key, text_of(cell)), None, None
    try:
        if spec.cell.is_figure and (position in table.struck or position in table.stale):
            raise CellError("is struck through, or was never calculated.")
        value = read_detail(cell, stated, mark, row.as_stated)
    except CellError as error:
        why, column.has_unread_cells = str(error), True
    is_text = spec.cell.kind == "text" and not row.as_stated
    if why or is_text or _could_be_another(column, stated, row):
        _account_for(cell, column, row, mark)
    elif not row.as_stated:
        row.notes += (note,)
    if value is None and why is None:
        return
    unused = None
    bears_on_a_limit = spec.is_limit or spec.name == "response_time_s"
    if bears_on_a_limit or spec.owner == "doubt" or (spec.owner == "scoring" and not why):
        where = row.section.cell_name(row.number, column)
        what = f"Cell {where} under {column.key!r} is not used: it "
        what += why or _WHY_NOT_USED.get(spec.owner, "belongs to no function's rows.")
        code = "limit_not_read" if bears_on_a_limit else "column_not_read"
        unused = replace(doubt(code, where, what, "Correct it"), header=column.key)
    row.details += (Detail(spec, value, note, unused),)


def _could_be_another(column: Column, stated: DetailColumn, row: Row) -> bool:
    """A useful life could be the mission time, and the longest bypass that of each test."""
    if stated.is_named or row.as_stated:
        return False
    is_only_bypass = (
        stated.spec.name == "max_bypass_h" and "test_duration_h" not in row.section.named
    )
    return is_only_bypass or column.role == "perhaps"


def _account_for(cell: Cell, column: Column, row: Row, mark: Mark) -> None:
    """Carry a cell that is not read as a note, and doubt it if it could matter."""
    row.notes += (Note(row.label, column.key, text_of(cell)),)
    if column.role not in ("perhaps", "unread"):
        if isinstance(cell, str):
            _try_note(cell, column, row)
        return
    tried = False
    for spec in column.perhaps:
        with suppress(CellError):
            value = read_cell(cell, spec, column.unit, mark)
            tried = True
            if value is None:
                continue
            if spec.name.startswith("target_"):
                row.targets += ((column, spec, float(value)),)
            else:
                row.queries += (Query(unread_doubt(column, row), {spec.name: value}),)
    if not tried and could_matter(cell, column.header):
        row.queries += (Query(unread_doubt(column, row)),)


def _try_note(text: str, column: Column, row: Row) -> None:
    """A note may yet state a target, or a certificate's SIL."""
    if target := target_stated_in(text):
        row.targets += ((column, SPECS[target[0]], target[1]),)
    elif _is_about_capability(column.header) and (sil := sil_stated_in(text)):
        row.queries += (Query(unread_doubt(column, row), {"systematic_capability": sil}, True),)


_is_about_capability = lru_cache(maxsize=256)(WORDS["capable"].any_in)


def unread_doubt(column: Column, row: Row) -> Doubt:
    """The doubt about a column that is not read, as it shows in this row."""
    key, cell = column.key, row.section.cell_name(row.number, column)
    field = column.perhaps[0].name if column.perhaps else "<one of silcalc's columns>"
    message = (
        f"Cell {cell} holds {text_of(cell_at(row.cells, column.index))} under {key!r}, a column "
        f"that is not read. Say what it is with the mapping {for_column(key, {'field': field})}, "
        f"or that it has no bearing with {for_column(key, IGNORE)}."
    )
    return Doubt("column_not_read", message, f"column_not_read:{key}", key)


def _check_width(row: Row, usual: int, mark: Mark) -> None:
    """Cells past the header are a column with no name; in text, the sign of a stray separator."""
    cells, width = row.cells, len(row.section.heading.columns)
    beyond = [index for index in range(width, len(cells)) if cells[index] != ""]
    if row.section.table.sheet is not None:
        for index in beyond:
            _account_for(cells[index], Column(index, ""), row, mark)
    elif beyond or len(cells) > usual:
        detail = (
            f"{row.name} has {len(cells)} cells, but the header has {width}. A value that holds "
            "the separator needs quotation marks."
        )
        row.faults += (Fault(f"/rows/{row.number}", detail),)


def _query_marks(row: Row, readers: list[_Reader]) -> None:
    """Cells that are struck through, and formulas whose stored value may be a stand-in."""
    table = row.section.table
    for reader in readers:
        position, name = (row.number - 1, reader.column.index), reader.spec.name
        where = row.section.cell_name(row.number, reader.column)
        if position in table.stale and not reader.spec.is_figure and name in row.values:
            row.faults += (row.fault(name, f"The cell holds {NEVER_CALCULATED.what}."),)
        elif position in table.stale and reader.spec.is_figure:
            what = f"Cell {where} is a formula that may never have been calculated."
            mend = "Recalculate and save the workbook in a spreadsheet program"
            row.queries += (Query(doubt("formula_not_calculated", where, what, mend)),)
        elif position in table.struck and name in row.values and name not in ("element", "tag"):
            what = f"Cell {where} is struck through, and is read all the same."
            row.queries += (Query(doubt("struck_through", where, what, "Correct or delete it")),)
