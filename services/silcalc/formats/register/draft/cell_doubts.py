"""The doubts about a table's cells that are not read, or that may say more than is read."""

import re
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.doubts import Doubt
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.formats.register.draft.contents import Contents, Misfits, spec_of
from silcalc.formats.register.draft.header_names import BRACKETS, LATER_COLUMNS
from silcalc.formats.register.draft.headers import DraftColumn
from silcalc.formats.register.draft.sections import DraftSection
from silcalc.formats.register.draft.sentences import (
    count_stated_in,
    interval_stated_in,
    sil_stated_in,
    target_stated_in,
)
from silcalc.formats.register.draft.spelling import flag_in, read_in_words, voting_in
from silcalc.formats.register.draft.unit_words import brief_unit_of
from silcalc.formats.register.draft.unread import could_matter
from silcalc.formats.register.draft.vocabulary import WORDS, tokens
from silcalc.formats.register.fields.doubts import DraftDoubts, PossibleTarget, Query, Remark, doubt
from silcalc.formats.tables.fields import Values
from silcalc.formats.tables.mapping import IGNORE
from silcalc.formats.tables.mapping_text import for_column
from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.sections import row_text
from silcalc.formats.tables.table import Cell, cell_at, text_of

_SECONDS = re.compile(r"[<≤= ]*(\d{1,9}(?:[.,]\d{1,9})?) ?([^\W\d]*)")
_OF_A_PARTIAL_TEST = ("partial_test_interval_h", "partial_test_coverage")


class _Suspicion(Struct):
    """One thing that a cell may be, whichever row it is in."""

    otherwise: Values | None = None
    if_possible: bool = False
    target: tuple[str, float] | None = None
    needs_a_partial_test: bool = False


class CellDoubts:
    """Finds those of one section."""

    def __init__(
        self,
        section: DraftSection,
        contents: Contents,
        doubts: DraftDoubts,
        is_background: bool,
        has_response_times: bool,
    ) -> None:
        """In a table that `is_background`, only a target can matter."""
        self._section, self._contents, self._doubts = section, contents, doubts
        self._is_background, self._has_response_times = is_background, has_response_times
        self._partial = [
            c.index for c in section.heading.columns if c.spec and c.spec.name in _OF_A_PARTIAL_TEST
        ]

    def find(self, column: DraftColumn, misfits: Misfits, is_timed: bool) -> None:
        """Add a column's doubts. `is_timed` says that the file has a process safety time."""
        spec, detail = spec_of(column), column.detail
        if misfits and not detail:
            self._doubt_misfits(column, misfits)
        elif column.spec and spec:
            if spec.name in ("element", "tag") and "quantity" not in self._section.named:
                self._doubt_counts(column)
        elif detail and spec:
            is_weighed = spec.kind == "text" or self._could_be_another(column)
            if detail.spec.owner != "row":
                self._doubt_unread(column, None if is_weighed else misfits)
        elif column.role in ("perhaps", "note", "unread", "read"):
            self._doubt_unread(column, None)
            if detail and (detail.spec.is_limit or (is_timed and "response" in detail.spec.name)):
                self._doubt_limits(column)

    def _each(
        self, column: DraftColumn, cells: set[Cell], add: Callable[[int, Cell], None]
    ) -> None:
        section = self._section
        if cells:
            for row, cell in zip(section.body, section.cells(column.index), strict=True):
                if cell in cells:
                    add(row, cell)

    def _add(self, row: int, column: DraftColumn, query: Query) -> None:
        query.block = column.block_name
        self._doubts.of_rows.setdefault((self._section.table.sheet, row + 1), []).append(query)

    def _could_be_another(self, column: DraftColumn) -> bool:
        """A useful life could be the mission time, and the longest bypass that of each test."""
        assert column.detail
        name, named = column.detail.spec.name, self._section.named
        is_only_bypass = name == "max_bypass_h" and "test_duration_h" not in named
        return not column.detail.is_named and (is_only_bypass or column.role == "perhaps")

    def _doubt_unread(self, column: DraftColumn, only: Misfits | None) -> None:
        section = self._section
        cells = section.texts(column.index) if only is None else list(only)
        suspected = {cell: found for cell in cells if (found := self._suspicions(cell, column))}

        def add(row: int, cell: Cell) -> None:
            cells = section.table.rows[row]
            if (column.detail or column.spec) and section.is_as_stated(cells):
                return
            for suspicion in suspected[cell]:
                if suspicion.needs_a_partial_test and all(
                    cell_at(cells, i) == "" for i in self._partial
                ):
                    continue
                column.is_open, found = True, self._unread_doubt(column, row, cell)
                if suspicion.target is None:
                    self._add(row, column, Query(found, suspicion.otherwise, suspicion.if_possible))
                    continue
                is_bare = column.role == "perhaps" and suspicion.target[0] not in section.named
                possible = PossibleTarget(
                    found, *suspicion.target, is_bare, len(column.perhaps) > 1
                )
                self._doubts.targets.setdefault((section.table.sheet, row + 1), []).append(possible)

        self._each(column, set(suspected), add)

    def _suspicions(self, cell: Cell, column: DraftColumn) -> list[_Suspicion]:
        if column.role in ("perhaps", "unread"):
            found = self._as_a_value(cell, column)
        else:
            found = _in_a_note(cell, column)
        if self._is_background:
            is_of_a_target = WORDS["target"].any_in(column.header) and re.search(
                r"\b(rrf|sil)\b", column.header.lower()
            )
            return [suspicion for suspicion in found if suspicion.target or is_of_a_target]
        if self._has_response_times and not found:
            found = _as_a_time_limit(cell, column)
        if isinstance(cell, str) and not found and (hours := interval_stated_in(cell)):
            is_short = hours <= HOURS_PER_YEAR
            found = [_Suspicion({"proof_test_interval_h": hours}, if_possible=is_short)]
        if not isinstance(cell, str) or len(cell) > 40:
            return found
        has_mode = WORDS["mode"].any_in(column.header) and "high" in tokens(cell)
        is_denied = flag_in(cell) is False and column.header.rstrip("? ") in WORDS["present"]
        if cell in WORDS["absent"] or is_denied:
            found.insert(0, _Suspicion())
        elif cell in WORDS["high_demand"] or has_mode:
            found.append(_Suspicion({"demand_mode": "high"}))
        elif self._partial and flag_in(cell) is False and not cell.isdigit():
            off: Values = {"partial_test_credited": False}
            found.append(_Suspicion(off, needs_a_partial_test=True))
        return found

    def _as_a_value(self, cell: Cell, column: DraftColumn) -> list[_Suspicion]:
        found, is_tried = [], False
        for spec in column.perhaps:
            with suppress(CellError):
                value = read_in_words(cell, spec, column.unit, self._contents.mark)
                is_tried = True
                if value is not None and spec.name.startswith("target_"):
                    found.append(_Suspicion(target=(spec.name, float(value))))
                elif value is not None:
                    found.append(_Suspicion({spec.name: value}))
        return [_Suspicion()] if not is_tried and could_matter(cell, column.header) else found

    def _unread_doubt(self, column: DraftColumn, row: int, cell: Cell) -> Doubt:
        key, where = column.key, self._section.cell_name(row + 1, column.index)
        message = (
            f"Cell {where} holds {text_of(cell)} under {key!r}, a column that is not read. Say "
            f"what it is with the mapping {for_column(key, {'field': '<its field>'})}, or that it "
            f"does not affect the result with {for_column(key, IGNORE)}."
        )
        return Doubt("column_not_read", message, f"column_not_read:{key}", key)

    def _doubt_misfits(self, column: DraftColumn, misfits: Misfits) -> None:
        """A cell that does not fit its column is a note, and a doubt if it could matter."""
        spec = column.spec
        is_later = spec is None or spec.name in LATER_COLUMNS
        name = spec.name if spec else ""

        def add(row: int, cell: Cell) -> None:
            where = self._section.cell_name(row + 1, column.index)
            why = str(misfits[cell]).rstrip(".")
            what = f"Cell {where} under {column.key!r} is not read: it {why}."
            found = replace(
                doubt("column_not_read", column.key, what, "Correct it"), header=column.key
            )
            column.is_open = True
            if name == "systematic_capability" and (levels := re.findall("[1-4]", text_of(cell))):
                self._add(row, column, Query(found, {name: int(min(levels))}))
            else:
                self._add(row, column, Query(found))

        def matters(cell: Cell) -> bool:
            if name == "systematic_capability":
                return (
                    bool(re.search(r"(?<!\d)[0-4](?!\d)", text_of(cell))) or flag_in(cell) is False
                )
            is_a_choice = "expected one of" in str(misfits[cell]) and (is_later or name != "type")
            has_digits = not is_later and any(map(str.isdigit, text_of(cell)))
            return could_matter(cell, column.header) or is_a_choice or has_digits

        self._each(column, set(filter(matters, misfits)), add)

    def _doubt_counts(self, column: DraftColumn) -> None:
        section = self._section
        column_of_voting = None if column.block_name else section.named.get("architecture")
        is_split = column.choice and column.choice.split
        texts = [] if is_split else section.texts(column.index)
        counts = {cell: count for cell in texts if (count := count_stated_in(text_of(cell)))}

        def add(row: int, cell: Cell) -> None:
            cells = section.table.rows[row]
            voting = column_of_voting and voting_in(cell_at(cells, column_of_voting.index))
            are_its_channels = "/" in text_of(cell) and str(voting).endswith(f"oo{counts[cell]}")
            if not (are_its_channels or section.is_as_stated(cells)):
                where = section.cell_name(row + 1, column.index)
                what = f"Cell {where} holds {text_of(cell)!r}, which is read as one device."
                found = doubt("quantity_unclear", where, what, "Add a column 'quantity'")
                column.is_open = True
                self._add(row, column, Query(found, {"quantity": counts[cell]}, True))

        self._each(column, set(counts), add)

    def _doubt_limits(self, column: DraftColumn) -> None:
        """Nothing is read under a header that holds more than a limit's name and its unit."""
        section = self._section

        def add(row: int, cell: Cell) -> None:
            where = section.cell_name(row + 1, column.index)
            why = "is under a header that is only partly recognised."
            what = f"Cell {where} under {column.key!r} is not used: it {why}"
            query = Query(
                replace(doubt("limit_not_read", where, what, "Correct it"), header=column.key)
            )
            column.is_open = True
            if section.kind == "register":
                self._add(row, column, query)
            else:
                self._doubts.remarks.append(Remark(query, row_text(section.table.rows[row])))

        cells = section.texts(column.index)
        self._each(column, {cell for cell in cells if any(map(str.isalnum, text_of(cell)))}, add)


def _as_a_time_limit(cell: Cell, column: DraftColumn) -> list[_Suspicion]:
    """Seconds may be the process safety time, unless the header makes them a device's own."""
    if column.detail or column.spec or WORDS["own_time"].any_in(column.header):
        return []
    in_cell = _SECONDS.fullmatch(text_of(cell))
    if in_cell is None:
        return []
    words = (
        [in_cell[2]]
        if in_cell[2]
        else [*BRACKETS.findall(column.header), *tokens(column.header)[-1:]]
    )
    unit = next(filter(None, map(brief_unit_of, words)), None)
    seconds = unit.convert(Decimal(in_cell[1].replace(",", ".")) * 3600) if unit else 0
    return [_Suspicion({"process_safety_time_s": seconds})] if seconds else []


def _in_a_note(cell: Cell, column: DraftColumn) -> list[_Suspicion]:
    """A note may yet state a target, or a certificate's SIL."""
    if not isinstance(cell, str):
        return []
    if target := target_stated_in(cell):
        return [_Suspicion(target=target)]
    if WORDS["capable"].any_in(column.header) and (sil := sil_stated_in(cell)):
        return [_Suspicion({"systematic_capability": sil}, if_possible=True)]
    return []
