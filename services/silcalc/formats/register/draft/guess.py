"""From a file's sheets to a mapping and its doubts."""

from collections.abc import Sequence
from itertools import pairwise, takewhile

from msgspec.structs import replace

from silcalc.calc.project.equipment import identity
from silcalc.calc.working import Working
from silcalc.formats.register.draft.asides import SetAside, Sorter, doubt_footnotes, doubt_outside
from silcalc.formats.register.draft.cell_doubts import CellDoubts
from silcalc.formats.register.draft.contents import Contents, spec_of
from silcalc.formats.register.draft.entries import joined, mapping_of, skip_entries, table_entry
from silcalc.formats.register.draft.given import GivenMapping
from silcalc.formats.register.draft.headers import DraftColumn, header_score
from silcalc.formats.register.draft.other_sheets import (
    is_background,
    is_chart,
    sheet_doubts,
    sil_bands,
)
from silcalc.formats.register.draft.sections import DraftSection
from silcalc.formats.register.draft.shapes import take_rows_of_shape
from silcalc.formats.register.draft.sheets import (
    Found,
    has_a_target_or_details,
    is_used,
    names_by_row,
    sort_sheets,
)
from silcalc.formats.register.draft.unit_words import AnyUnitWords
from silcalc.formats.register.fields.columns import KEYS, SPECS, TARGETS
from silcalc.formats.register.fields.drafted import Draft
from silcalc.formats.register.fields.starter_columns import starter_headers
from silcalc.formats.register.fields.table_fields import FIELDS
from silcalc.formats.tables.mapping import (
    IGNORE,
    MappedColumn,
    MappedSheet,
    SheetEntry,
    TableMapping,
)
from silcalc.formats.tables.mapping_checks import check_mapping
from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.patterns import literal
from silcalc.formats.tables.table import Cell, Position, Sheet, Table, cell_at, text_of

_MOST_OPEN = 50


class Drafter:
    """Fills in by guess what a user's mapping leaves out."""

    def __init__(self, stated: TableMapping) -> None:
        check_mapping(stated, FIELDS, AnyUnitWords(stated.units))
        self._given = GivenMapping(stated)
        self.used = self._given.used
        """The keys of its `columns` that found a column."""

    def rate_header(self, row: Sequence[Cell]) -> int:
        """How many of our columns a row names."""
        return header_score(row, self._given)

    def draft(self, sheets: list[Sheet], only: str | None) -> Draft:
        """`only` is the one sheet to take functions from."""
        return _Guesser(sort_sheets(sheets, self._given, only), self._given).draft()


class _Guesser:
    def __init__(self, found: list[Found], given: GivenMapping) -> None:
        self._found, self._given, self._work = found, given, Working()
        self._draft = Draft(given.mapping)
        self._words = AnyUnitWords(given.mapping.units)
        self._skipped: dict[int, list[int]] = {}
        """The rows that are set aside, by the id of their section."""
        self._unread: list[str] = []
        self._open: dict[str, str] = {}
        """The doubts that no open column or sheet stands for, in words, by their ids."""

    def draft(self) -> Draft:
        found, draft = self._found, self._draft
        idle = {id(s) for scanned in found for s in scanned.lookups if not is_used(s, found)}
        for scanned in (scanned for scanned in found if scanned.registers):
            scanned.lookups = [
                s for s in scanned.lookups if id(s) not in idle or has_a_target_or_details(s)
            ]
        read = [
            scanned
            for scanned in found
            if scanned.registers or scanned.lookups or scanned.of_details
        ]
        are_several = sum(bool(scanned.registers or scanned.lookups) for scanned in read) > 1
        for scanned in read:
            for section in scanned.sections:
                section.among_sheets = are_several or not (scanned.registers or scanned.lookups)
        draft.faults = [
            f
            for scanned in found
            for s in (*scanned.registers, *scanned.lookups)
            for f in s.header_faults()
        ]
        for scanned in read:
            self._judge_tables(scanned, idle)
        self._open |= {r.query.doubt.id: r.query.doubt.message for r in draft.doubts.remarks}
        of_rows = (
            possible_target.doubt
            for possible_targets in draft.doubts.targets.values()
            for possible_target in possible_targets
        )
        self._open |= {doubt.id: doubt.message for doubt in of_rows if not doubt.header}
        sheets = [(_table_of(scanned), self._entry(scanned, idle)) for scanned in found]

        stated = self._given.mapping
        blocks = {
            column.block.name: {"subsystem": column.block.subsystem}
            for scanned in found
            for section in scanned.registers
            for column in section.heading.columns
            if column.block and column.block_name == column.block.name
        }
        asked = [text.partition(", or accept this")[0] for text in self._open.values()]
        base = replace(
            stated,
            complete=False,
            blocks={**blocks, **stated.blocks},
            units=self._words.needed | stated.units,
            open=list(dict.fromkeys(asked))[:_MOST_OPEN],
        )
        draft.mapping = mapping_of(base, sheets)
        self._warn()
        draft.warnings, draft.is_template = self._work.warnings, self._is_template(draft.mapping)
        return draft

    def _judge_tables(self, scanned: Found, idle: set[int]) -> None:
        doubts, table = self._draft.doubts, scanned.sections[0].table
        is_of_risk = not scanned.registers and is_background(table)
        inside: set[int] = set()
        taken: set[Position] = set()
        for section in scanned.of_details:
            _keep_only_details(section)
        for section in (*scanned.registers, *scanned.lookups, *scanned.of_details):
            taken |= take_rows_of_shape(section)
            if id(section) not in idle:
                inside.update(range(section.heading.start, section.heading.end), section.body)
            contents, aside = Contents(section, self._words), SetAside()
            if any(section is register for register in scanned.registers):
                if section.kind == "register":
                    aside = Sorter(section, contents, doubts).set_aside()
                _drop_old_copies(section, scanned.superseded)
            elif id(section) not in idle and any(section is lookup for lookup in scanned.lookups):
                aside = doubt_footnotes(section, doubts)
                if is_of_risk and is_chart(table) and section.gives.isdisjoint(KEYS[:-1]):
                    _unread(section, "architecture")  # It is the voting of the cause alone.
            self._skipped[id(section)] = sorted([*aside.totals, *aside.remarks])
            self._draft.totals.update((table.sheet, row + 1) for row in aside.totals)
            self._judge_columns(section, contents, is_of_risk)
        if scanned.registers:
            others = [row for row in range(len(table.rows)) if row not in inside]
            taken |= sil_bands(table, others)
            self._draft.faults += doubt_outside(scanned.registers, inside, taken, doubts)

    def _judge_columns(self, section: DraftSection, contents: Contents, is_of_risk: bool) -> None:
        columns = section.heading.columns
        misfits = {c.index: contents.explain(c, is_of_risk) for c in columns if spec_of(c)}
        if section.units_at is not None:
            for column, cell in zip(columns, section.table.rows[section.units_at], strict=False):
                self._words.find(
                    text_of(cell) if cell != "-" else "",
                    column.spec is not None and column.spec.is_brief,
                )
        details = {
            column.detail.spec.name
            for scanned in self._found
            for other in scanned.sections
            for column in other.heading.columns
            if column.detail
        }
        is_timed, responds = "process_safety_time_s" in details, "response_time_s" in details
        doubts = CellDoubts(section, contents, self._draft.doubts, is_of_risk, responds)
        for column in columns:
            doubts.find(column, misfits.get(column.index, {}), is_timed)
            key = (section.table.sheet, section.heading.start, column.index)
            self._draft.roles[key] = column.role
        if section.kind != "other":
            _take_default_target(section, contents)
        for column in columns:
            if column.is_open and spec_of(column):
                text = f"Some cells under {column.key!r} may say more than is read."
                self._open[f"column_not_read:{column.key}"] = text

    def _entry(self, scanned: Found, idle: set[int]) -> SheetEntry:
        """A sheet's entry. One that is not read is open where it has a doubt."""
        useful = scanned.registers or [s for s in scanned.lookups if id(s) not in idle]
        has_doubts = False
        if not (useful or scanned.is_left_out) and (
            scanned.sheet.head.rows or scanned.sheet.unseen
        ):
            has_doubts = self._judge_unread(scanned)
        read = {
            id(section) for section in (*scanned.registers, *scanned.lookups, *scanned.of_details)
        }
        if not read:
            return None if has_doubts else IGNORE
        tables = []
        for number, section in enumerate(scanned.sections):
            if id(section) not in read:
                _ignore(section)
            if section.units_at is not None:
                continue
            run = [section]
            run += list(
                takewhile(lambda later: later.units_at is not None, scanned.sections[number + 1 :])
            )
            rows = [row for part in run for row in self._skipped.get(id(part), ())]
            rows += _join_units(run)
            entry = table_entry(section)
            entry.lookup = None if any(section is s for s in scanned.registers) else True
            entry.skip = (
                list(dict.fromkeys([*(entry.skip or ()), *skip_entries(run, rows)])) or None
            )
            tables.append(entry)
        return MappedSheet(transposed=scanned.stated.transposed, tables=joined(tables))

    def _judge_unread(self, scanned: Found) -> bool:
        """Doubt a sheet that gives no values. Says whether it has a doubt."""
        detailed = (
            " (except for its details)" if scanned.of_details and not scanned.is_helper else ""
        )
        self._unread.append(f"{scanned.name}{detailed}")
        self._draft.idle_sheets.add(scanned.name)
        lists = {name for f in self._found for s in f.registers for name in s.table.lists}
        if scanned.is_helper or scanned.name in lists:
            return False
        read = {
            (row, column.index)
            for section in (*scanned.lookups, *scanned.of_details)
            for column in section.heading.columns
            if column.detail and column.detail.spec.cell.is_figure
            for row in (section.top, *section.body)
        }
        registers = (section for other in self._found for section in other.registers)
        names = {identity(name) for section in registers for _, name in names_by_row(section)}
        remarks = sheet_doubts(scanned.sheet, read, {name for name in names if len(name) > 2})
        self._draft.doubts.remarks += remarks
        if scanned.lookups or scanned.of_details:
            self._open |= {r.query.doubt.id: r.query.doubt.message for r in remarks}
        return bool(remarks)

    def _warn(self) -> None:
        work, registers = Working(), [s for scanned in self._found for s in scanned.registers]
        columns = (
            column
            for section in registers
            for column in section.heading.columns
            if column.role in ("perhaps", "note", "unread")
            and (not spec_of(column) or column.has_unread_cells)
            and (column.header or section.holds_anything(column))
        )
        if keys := dict.fromkeys(repr(column.key) for column in columns):
            names = ", ".join(keys)
            work.warn("unknown_columns", f"These columns are only kept as notes: {names}.")
        if self._unread:
            names = ", ".join(self._unread)
            work.warn(
                "sheets_not_read", f"These sheets have no header row for a register: {names}."
            )
        for scanned in (scanned for scanned in self._found if scanned.superseded):
            work.warn(
                "hidden_sheet_not_read",
                f"The hidden sheet {scanned.name!r} is assumed to be an old copy, and is not read "
                f"for {', '.join(scanned.superseded[:20])}.",
            )
        self._work.warnings[:0] = work.warnings

    def _is_template(self, mapping: TableMapping) -> bool:
        """Whether every sheet is a plain table under our own headers, with nothing left over."""
        stated, doubts = self._given.mapping, self._draft.doubts
        if (
            replace(stated, settled=[], checksums={}, encoding=None, complete=None)
            != TableMapping()
        ):
            return False
        if doubts.of_rows or doubts.targets or doubts.remarks or self._work.warnings:
            return False
        for scanned in self._found:
            sections = [*scanned.registers, *scanned.lookups]
            if (scanned.sheet.head.rows or scanned.sheet.unseen) and len(sections) != 1:
                return False
            for section in sections:
                heading = section.heading
                is_plain = len(scanned.sections) == 1 and not (
                    section.beside or self._skipped[id(section)]
                )
                has_title = any(
                    cell != "" for cells in section.table.rows[: section.top] for cell in cells
                )
                if (
                    not is_plain
                    or has_title
                    or heading.end - heading.start > 1
                    or scanned.stated.transposed
                ):
                    return False
                if not all(_is_own(column, section) for column in heading.columns):
                    return False
        return not mapping.units


def _table_of(scanned: Found) -> Table:
    is_read = scanned.registers or scanned.lookups or scanned.of_details
    return scanned.sections[0].table if is_read else scanned.sheet.head


def _is_own(column: DraftColumn, section: DraftSection) -> bool:
    if not column.header:
        return not section.holds_anything(column)
    is_named = column.is_own_name or bool(column.detail and column.detail.is_named)
    is_read = column.spec is not None or spec_of(column) is not None
    is_plain = not (column.has_unread_cells or column.values)
    return is_read and is_plain and (is_named or column.header in starter_headers())


def _unread(section: DraftSection, name: str) -> None:
    if column := section.named.pop(name, None):
        column.role, column.spec = "note", None


def _ignore(section: DraftSection) -> None:
    for column in section.heading.columns:
        column.role, column.spec, column.detail, column.choice = "ignored", None, None, None


def _keep_only_details(section: DraftSection) -> None:
    for column in section.heading.columns:
        if not column.detail and not (column.spec and column.spec.name in KEYS):
            column.role, column.spec, column.choice = "ignored", None, None
    section.named = {name: column for name, column in section.named.items() if name in KEYS}


def _drop_old_copies(section: DraftSection, names: list[str]) -> None:
    if names and (column := section.named.get("sif")):
        choice = column.choice or MappedColumn()
        column.choice = replace(choice, drop=[*(choice.drop or ()), *map(literal, names)])


def _join_units(run: list[DraftSection]) -> list[int]:
    """Give the first of a run of sections what the others found. Gives the rows of units to skip.

    Such a row sets the units under it, unless the user's mapping states them.
    """
    skipped = []
    for above, section in pairwise(run):
        pairs = list(zip(above.heading.columns, section.heading.columns, strict=False))
        if section.units_at and all(ours.unit == theirs.unit for ours, theirs in pairs):
            skipped.append(section.units_at)
        for ours, theirs in zip(run[0].heading.columns, section.heading.columns, strict=False):
            ours.values = {**(theirs.values or {}), **(ours.values or {})} or None
            ours.is_open = ours.is_open or theirs.is_open
    return skipped


def _take_default_target(section: DraftSection, contents: Contents) -> None:
    """A column headed only SIL is the target of each function that has no other."""
    columns = [c for c in section.heading.columns if SPECS["target_sil"] in c.perhaps]
    if not columns or "default_target_sil" in section.gives or section.beside & set(TARGETS):
        return
    stated = [section.named[name].index for name in TARGETS if name in section.named]
    targeted: dict[str, bool] = {}
    for cells, name in names_by_row(section):
        has_one = any(any(map(str.isdigit, text_of(cell_at(cells, index)))) for index in stated)
        targeted[name] = targeted.get(name, False) or has_one
    if all(targeted.values()):
        return
    column = columns[0]
    tried = replace(column, spec=SPECS["default_target_sil"], detail=None)
    misfits = [
        c for c in section.texts(column.index) if isinstance(contents.value(tried, c), CellError)
    ]
    if len(misfits) < len(section.texts(column.index)):
        column.field, column.unit = "default_target_sil", None
        column.values = {literal(text_of(cell)): "" for cell in misfits}
