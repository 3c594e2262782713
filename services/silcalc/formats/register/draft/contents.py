"""Reads the different cells of a table's columns, to see what a mapping must say of them."""

import re
from functools import cache, partial

from msgspec.structs import replace

from silcalc.calc.sif.generic_rates import GENERIC_RATES
from silcalc.formats.register.draft.header_names import LATER_COLUMNS
from silcalc.formats.register.draft.headers import DraftColumn
from silcalc.formats.register.draft.sections import DraftSection
from silcalc.formats.register.draft.spelling import respelt
from silcalc.formats.register.draft.unit_words import AnyUnitWords
from silcalc.formats.register.fields.columns import KEYS, NUMERIC, RATES, REQUIRED, TARGETS, Spec
from silcalc.formats.register.fields.table_fields import FIELDS
from silcalc.formats.tables import columns
from silcalc.formats.tables.fields import CellValue
from silcalc.formats.tables.mapping import NOTE, MappedColumn
from silcalc.formats.tables.numbers import (
    PLAIN_NUMBER,
    AmbiguousError,
    CellError,
    decimal_mark,
)
from silcalc.formats.tables.patterns import literal
from silcalc.formats.tables.table import Cell, Unreadable, cell_at, text_of

_WORDED_TEXTS = ("architecture", "shared", "channel", "parent_channel")
Misfits = dict[Cell, CellError]


def spec_of(column: DraftColumn) -> Spec | None:
    """What a column is read as, if anything."""
    if column.spec:
        return None if column.spec.name == NOTE else column.spec
    return column.detail.spec.cell if column.detail and column.detail.is_clear else None


class Contents:
    """The cells of one section."""

    def __init__(self, section: DraftSection, words: AnyUnitWords) -> None:
        self._section, self._words = section, words
        self.mark = cache(partial(_decimal_mark, section, list(section.body)))
        self._readers: dict[int, columns.CellReader] = {}
        self._known: dict[tuple[int, Cell], tuple[CellValue, str | None, CellError | None]] = {}

    def value(self, column: DraftColumn, cell: Cell) -> CellValue | CellError:
        """What a cell of a column that is read comes to."""
        value, _, error = self._read(column, cell)
        return error or value

    def explain(self, column: DraftColumn, is_background: bool = False) -> Misfits:
        """Give a column its `values`. Gives the cells that are left unread, each with the reason.

        A column that is only guessed refuses nothing if its cells are mostly something else.
        """
        spec = spec_of(column)
        assert spec
        if column.unit_column is not None:
            for cell in self._section.texts(column.unit_column):
                self._words.find(text_of(cell), spec.is_brief)
        cells = self._worth_reading(column, spec)
        values, misfits = dict[str, str](), Misfits()
        for cell in cells:
            value, meant, error = self._read(column, cell)
            if meant is not None:
                values[literal(text_of(self._extracted(column, cell)))] = meant
            elif error and not isinstance(cell, Unreadable):
                misfits[cell] = error
            elif is_background and spec.name == "target_rrf" and 0 < float(value or 0) <= 1:
                values[literal(text_of(cell))] = ""  # The scenario needs no function.
        if column.detail and spec.name != "category":
            column.has_unread_cells = bool(misfits)
            column.values = values or None
            return misfits
        misfits = self._left_unread(column, spec, misfits, is_background)
        if misfits and column.spec and len(misfits) == len(self._section.texts(column.index)):
            self._give_up(column)
            return misfits if spec.name in LATER_COLUMNS else {}
        values |= {literal(text_of(cell)): "" for cell in misfits}
        column.has_unread_cells = bool(misfits)
        column.values = values or None
        return misfits

    def _worth_reading(self, column: DraftColumn, spec: Spec) -> list[Cell]:
        """A name needs no word list, and no more does a plain number."""
        section = self._section
        if spec.kind == "text" and spec.name not in _WORDED_TEXTS and spec.level != "detail":
            is_carried = spec.level in ("function", "place", "group") and spec.name in KEYS
            cells = section.texts(column.index) if is_carried else []
            return [cell for cell in cells if isinstance(cell, str) and cell.lower() == "ditto"]
        if section.as_stated_at is not None and spec.kind == "text" and spec.name != "architecture":
            rows = (section.table.rows[row] for row in section.body)
            of_column = (
                cell_at(cells, column.index) for cells in rows if not section.is_as_stated(cells)
            )
            return [cell for cell in dict.fromkeys(of_column) if cell != ""]
        cells = section.texts(column.index)
        needs_all = spec.name in (*LATER_COLUMNS, "target_rrf") or spec.level == "detail"
        if spec.kind not in NUMERIC or (needs_all and column.unit_column is None):
            return cells
        is_plain = PLAIN_NUMBER.fullmatch
        return [
            c for c in cells if not (isinstance(c, float) or (isinstance(c, str) and is_plain(c)))
        ]

    def _left_unread(
        self, column: DraftColumn, spec: Spec, misfits: Misfits, is_background: bool
    ) -> Misfits:
        """Of the cells that cannot be read, those that refuse nothing."""
        if not misfits or column.is_stated:
            return {}
        if spec.name == "category" or (spec.name in LATER_COLUMNS and column.header != spec.name):
            return misfits
        others = {cell: why for cell, why in misfits.items() if not isinstance(why, AmbiguousError)}
        if is_background or (spec.name == "systematic_capability" and not column.is_own_name):
            return others
        leads = spec.name in RATES and "lambda_du" not in self._section.named
        if column.is_own_name or leads or spec.name in (*REQUIRED, *TARGETS):
            return {}
        cells = [cell for cell in self._section.cells(column.index) if cell != ""]
        return others if sum(cell in others for cell in cells) * 2 >= len(cells) else {}

    def _give_up(self, column: DraftColumn) -> None:
        assert column.spec
        if self._section.named.get(column.spec.name) is column:
            del self._section.named[column.spec.name]
        column.role, column.spec, column.unit, column.unit_column = "unread", None, None, None

    def _reader(self, column: DraftColumn, spec: Spec) -> columns.CellReader:
        if column.index not in self._readers:
            entry = replace(column.choice or MappedColumn(), field=spec.name)
            applied = columns.Column(column.index, "", "", entry, "read", FIELDS[spec.name])
            self._readers[column.index] = columns.CellReader(applied, self.mark, self._words)
        return self._readers[column.index]

    def _extracted(self, column: DraftColumn, cell: Cell) -> Cell:
        return self._readers[column.index].meant_by(cell) if cell != "" else cell

    def _read(
        self, column: DraftColumn, cell: Cell
    ) -> tuple[CellValue, str | None, CellError | None]:
        """The cell's value, how a mapping must spell it, and why it cannot be read."""
        key = (column.index, cell)
        if key not in self._known:
            try:
                self._known[key] = (*self._read_anew(column, cell), None)
            except CellError as error:
                self._known[key] = None, None, error.with_traceback(None)
        return self._known[key]

    def _read_anew(self, column: DraftColumn, cell: Cell) -> tuple[CellValue, str | None]:
        spec = spec_of(column)
        assert spec
        unit = column.detail.unit if column.detail else column.unit
        reader = self._reader(column, spec)
        meant = respelt(self._extracted(column, cell), spec)
        if meant is None or spec.kind != "text" or spec.name == "architecture":
            try:
                return _checked(reader.read(cell, unit), column), None
            except CellError:
                if meant is None:
                    raise
        return FIELDS[spec.name].read(meant, unit, lambda: ".", self._words), meant


def _decimal_mark(section: DraftSection, body: list[int]) -> str | None:
    rows, named = section.table.rows, section.named.values()
    numeric = [column.index for column in named if column.spec and column.spec.kind in NUMERIC]
    return decimal_mark({cell_at(rows[row], index) for row in body for index in numeric})


def _checked(value: CellValue, column: DraftColumn) -> CellValue:
    """Under a header such as Category, only the name of a generic rate is one."""
    detail = column.detail
    is_loose = detail and detail.spec.name == "category" and not detail.is_named
    if value and is_loose and re.sub(r"[\s-]+", "_", str(value).casefold()) not in GENERIC_RATES:
        raise CellError("names no category of the generic rates.")
    return value
