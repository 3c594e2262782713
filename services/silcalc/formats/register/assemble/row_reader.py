"""Judges what `formats.tables` finds in a section's rows."""

from collections.abc import Iterator

from msgspec import Struct, field
from msgspec.structs import replace

from silcalc.calc.doubts import Doubt, Note
from silcalc.calc.errors import Fault
from silcalc.formats.register.assemble.row_details import take_details, take_stated_texts
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.assemble.unit_checks import UnitCheck, unit_checks
from silcalc.formats.register.fields.cells import NoUnitError
from silcalc.formats.register.fields.columns import SPECS, TARGETS
from silcalc.formats.register.fields.details import AS_STATED, DETAILS
from silcalc.formats.register.fields.doubts import NOT_IN_MAPPING, DraftDoubts, Query, doubt
from silcalc.formats.register.fields.starter_columns import starter_notes
from silcalc.formats.register.fields.table_fields import FIELDS
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.findings import CellFinding
from silcalc.formats.tables.mapping import scalar_text
from silcalc.formats.tables.mapping_text import for_column
from silcalc.formats.tables.numbers import ChoiceError
from silcalc.formats.tables.patterns import tidy
from silcalc.formats.tables.rows import read_rows
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.table import NEVER_CALCULATED, cell_at, text_of

_HELD_BACK = FIELDS.keys() - {"sif", "subsystem", AS_STATED}
"""Their constants wait until it is known what the other rows and the lookups give."""
_IF_UNKNOWN: dict[str, str | bool] = {"subsystem": "support", "partial_test_credited": False}
"""What a word that the mapping lacks counts as. In any other column it counts as an empty cell."""


class RowReader(Struct):
    """Reads the rows of one file."""

    is_complete: bool
    """Whether the mapping is, so that all which it lacks is a doubt."""
    drafted: DraftDoubts
    gaps: dict[str, Doubt] = field(default_factory=dict)
    """The doubts about what the mapping does not cover, by their ids."""
    comments: dict[str, str] = field(default_factory=dict)
    """Those on the cells that are read, by the cell."""

    def rows(self, section: Section) -> Iterator[Row]:
        """The section's rows."""
        sheet, drafted = section.table.sheet, self.drafted
        plans: dict[str | None, _Plan] = {}
        of_all = (*self._header_comments(section), *_empty_target(section))
        for mapped in read_rows(section, () if section.is_lookup else _HELD_BACK):
            part, values = mapped.section, mapped.values
            plan = plans.get(part.block) or plans.setdefault(part.block, _plan(part))
            row = Row(mapped.number, part, values, lists=mapped.lists)
            findings = mapped.findings
            if values.pop(AS_STATED, None):
                row.as_stated = True
                findings = take_stated_texts(row, findings)
            for finding in findings:
                self._judge(finding, row)
            if of_all:
                row.queries += of_all
            for check in plan.checks:
                check.apply(row)
            if plan.others or plan.has_details:
                _take_the_rest(row, plan, findings)
            if drafted.of_rows:
                queries = drafted.of_rows.get((sheet, row.number), ())
                row.queries += tuple(
                    query for query in queries if query.block in (None, part.block)
                )
            if drafted.targets:
                row.targets = tuple(drafted.targets.get((sheet, row.number), ()))
            if plan.least_width:
                row.is_short = len(row.cells) < plan.least_width
            yield row

    def gap(self, where: str, what: str, mend: str, header: str | None = None) -> Query:
        """The doubt about something that the mapping does not cover."""
        found = replace(doubt(NOT_IN_MAPPING, where, what, mend), header=header)
        self.gaps.setdefault(found.id, found)
        return Query(found)

    def _judge(self, finding: CellFinding, row: Row) -> None:
        kind, column, where = finding.kind, finding.column, finding.where
        name = column.field.fills if column.field else ""
        if kind == "dropped":
            row.dropped_by = column
        elif kind == "fault" and name not in DETAILS:
            self._judge_fault(finding, name, row)
        elif kind == "unlisted":
            row.queries += (self._unlisted(finding),)
        elif kind == "unmapped" and self.is_complete:
            what = f"The column {column.key!r} is not in the mapping."
            row.queries += (
                self.gap(column.key, what, "Add the column to the mapping", column.key),
            )
        elif kind == "differs" and name in SPECS:
            what = f"{row.name} and {where} differ; the first is read."
            context = row.section.form | row.section.headings.get(row.number - 1, {})
            found = doubt("tables_differ", where, what, "Make them agree")
            row.queries += (Query(found, {name: context[name].value}),)
        elif kind == "too_wide":
            detail = (
                f"{row.name} has {len(row.cells)} cells, but the header has {row.section.width}. A "
                "value that holds the separator needs quotation marks."
            )
            row.faults += (Fault(f"/rows/{row.number}", detail),)
        elif kind == "comment":
            row.queries += self._judge_comment(finding.where, finding.comment)
        elif kind in ("struck", "stale") and name not in DETAILS:
            _judge_mark(finding, name, row)

    def _judge_fault(self, finding: CellFinding, name: str, row: Row) -> None:
        error, column = finding.error, finding.column
        if self.is_complete and isinstance(error, ChoiceError):
            row.queries += (self._unlisted(finding),)
            if name in _IF_UNKNOWN:
                row.values[name] = _IF_UNKNOWN[name]
            return
        advice = ""
        if isinstance(error, NoUnitError) and finding.is_in_row:
            advice = (
                f", or with a mapping such as {for_column(column.key, {'unit': '<its unit>'})}."
            )
        row.faults += (row.fault(name, f"The cell {error}{advice}"),)

    def _unlisted(self, finding: CellFinding) -> Query:
        column, text = finding.column, text_of(finding.cell)[:200]
        what = f"The value {text!r} under {column.key!r} is not in the mapping."
        is_of_filter = finding.kind == "unlisted" and column.is_filter
        mend = "List it under keep or drop" if is_of_filter else "List it under values"
        return self.gap(f"{column.key}={text}", what, mend)

    def _judge_comment(self, where: str, comment: str) -> tuple[Query, ...]:
        text = self.comments[where] = tidy(comment)
        if not self.is_complete:
            return ()
        what = f"Cell {where} is read, but has the comment {text[:200]!r}."
        # The id has the comment's text, so that a new comment is a new doubt.
        mend = "Put the comment's information into the columns"
        return (Query(doubt(NOT_IN_MAPPING, f"{where} {text[:200]}", what, mend)),)

    def _header_comments(self, section: Section) -> Iterator[Query]:
        """A comment on a header is about every cell under it."""
        comments = section.table.comments
        if comments:
            for column in section.columns:
                for row in range(section.top, section.top + section.header_rows):
                    comment = comments.get((row, column.index))
                    is_read = column.role in ("read", "units", "filter")
                    if comment and is_read and tidy(comment) not in starter_notes():
                        where = section.cell_name(row + 1, column.index)
                        yield from self._judge_comment(where, comment)


def _empty_target(section: Section) -> Iterator[Query]:
    """A form whose only place for a target is empty may have lost it. The highest SIL is tried."""
    places = [section.form.get(name) for name in TARGETS if name in section.gives]
    if places and places[0] and all(given and given.source.cell == "" for given in places):
        where = places[0].source.where
        what = f"Cell {where} should give the target, but is empty."
        found = doubt("target_not_read", where, what, "Fill it in, or write n/a")
        yield Query(found, {"target_sil": 4})


class _Plan(Struct):
    """What is to be done in each row of a section."""

    checks: list[UnitCheck]
    others: list[Column]
    """The columns whose cells may become notes or details."""
    has_details: bool
    least_width: int


def _plan(section: Section) -> _Plan:
    others = [
        column
        for column in section.columns
        if column.role in ("note", "unread", "filter")
        or (column.field and (column.field.fills in DETAILS or _empties_cells(column)))
    ]
    read = [column.index + 1 for name, column in section.named.items() if name in SPECS]
    least = max(read, default=0) if section.table.sheet is None else 0
    if least and all(len(section.table.rows[row]) >= least for row in section.body):
        least = 0
    return _Plan(unit_checks(section), others, not section.gives.isdisjoint(DETAILS), least)


def _empties_cells(column: Column) -> bool:
    return "" in map(scalar_text, (column.entry.values or {}).values())


def _take_the_rest(row: Row, plan: _Plan, findings: tuple[CellFinding, ...]) -> None:
    """Every filled cell that gives no value of a group or a device is kept as a note."""
    cells, label, of_block = row.cells, row.label, row.section.block
    notes: dict[str, Note] = {}
    for column in plan.others:
        cell = cell_at(cells, column.index)
        name = column.field.fills if column.field else ""
        if cell == "" or name == AS_STATED or (name in SPECS and name in row.values):
            continue
        subject = None if of_block and not column.entry.block else label
        note = notes[name] = Note(subject, column.key, text_of(cell))
        if not row.as_stated:
            row.notes += (note,)
        elif not name:
            header = row.values.get("note_header") or (column.key if label else "")
            row.notes += (
                Note(str(row.values.get("note_subject", "")) or label, str(header), note.text),
            )
    if plan.has_details:
        take_details(row, notes, findings)


def _judge_mark(finding: CellFinding, name: str, row: Row) -> None:
    """A cell that is struck through, or a formula whose stored value may be a stand-in."""
    where, is_figure = finding.where, name in SPECS and SPECS[name].is_figure
    counts = name in row.values or not name
    if finding.kind == "stale" and name in row.values and not is_figure:
        row.faults += (row.fault(name, f"The cell holds {NEVER_CALCULATED.what}."),)
    elif finding.kind == "stale" and (is_figure or not name):
        what = f"Cell {where} is a formula that may never have been calculated."
        mend = "Recalculate and save the workbook in a spreadsheet program"
        row.queries += (Query(doubt("formula_not_calculated", where, what, mend)),)
    elif finding.kind == "struck" and counts:
        what = f"Cell {where} is struck through, but is still read."
        found = doubt("struck_through", where, what, "Correct or delete it")
        if name in ("element", "tag"):
            row.struck_name = found
        else:
            row.queries += (Query(found),)
