"""One table's rows, to records.

A test earns credit only if its row leaves no doubt that it was done. A bypass or a failure lasts
until its row says that it ended.
"""

from collections.abc import Collection, Iterator
from datetime import datetime, timedelta
from itertools import product
from typing import cast

from msgspec import UNSET, Struct

from silcalc.calc.doubts import FunctionDoubt
from silcalc.calc.errors import Fault, InvalidInputError
from silcalc.calc.plant.records import EARN_CREDIT, FailureClass, Kind, PlantRecord, is_a_place
from silcalc.calc.plant.times import DAY_H, hours_at
from silcalc.formats.records.assemble.account import (
    EVERY_FUNCTION,
    Account,
    Names,
    RecordSource,
    Switch,
)
from silcalc.formats.records.assemble.credit import (
    TESTS,
    blank_outcomes,
    is_a_log_with_ends,
    is_not_done,
    of_a_heading,
    order_key,
)
from silcalc.formats.records.fields.dates import OrderError
from silcalc.formats.records.fields.doubts import NOT_IN_MAPPING, TableDoubt, doubt
from silcalc.formats.records.fields.table_fields import NAMES, OPEN, OUTCOMES, WITHIN_MRT
from silcalc.formats.tables.fields import Values
from silcalc.formats.tables.findings import CellFinding
from silcalc.formats.tables.numbers import CellError, ChoiceError
from silcalc.formats.tables.rows import MappedRow, read_rows
from silcalc.formats.tables.sections import Section, row_text
from silcalc.formats.tables.table import text_of

NOT_REPAIRED = "9999-12-31T00:00:00Z"
"""The `until` of a failure that still waits for its repair. It is after any `as_of`."""
_IN_FAVOUR = (*EARN_CREDIT, "bypass_off")
_LONGEST_TEST_H = 14 * DAY_H


class Terms(Struct, kw_only=True):
    """How far the user has vouched for a file, and what is asked of it."""

    is_complete: bool
    is_guessed: bool
    is_strict: bool
    mapped: Collection[str | None]
    """The fields to which the user's own mapping gives a column."""


class TableReader:
    """Reads one section into an account."""

    def __init__(
        self,
        section: Section,
        doubts: list[TableDoubt],
        account: Account,
        terms: Terms,
    ) -> None:
        self._section, self._doubts, self._account = section, doubts, account
        self._is_complete, self._is_guessed = terms.is_complete, terms.is_guessed
        self._terms = terms
        self._struck = {row + 1 for row, _ in section.table.struck}
        self._has_repairs = not section.gives.isdisjoint(("until", "duration_h"))
        self._expected: list[str] = []
        self._tests_have_ends = False
        self._blanks: dict[str, dict[str, FunctionDoubt]] = {}
        self._not_done: set[tuple[object, ...]] = set()
        self._heading = account.headings.get(section.table.sheet)

    def read(self) -> None:
        rows, headings, sheet = [], {}, self._section.table.sheet
        for row in read_rows(self._section):
            for found in self._unless_settled(*of_a_heading(row)):
                headings[row.number] = self._account.headings[sheet] = found
            if "id" in row.values and is_not_done(row):
                self._not_done.update(order_key(row, names) for names in _names_in(row))
            dropped = next((finding for finding in row.findings if finding.kind == "dropped"), None)
            if dropped:
                message = f"The mapping drops the row because of the column {dropped.column.key!r}."
                self._account.leave_out(RecordSource(row.section, row.number), "dropped", message)
            else:
                rows.append(row)
        self._expected = list(self._expected_of_tests(rows))
        self._tests_have_ends = is_a_log_with_ends(rows)
        self._blanks = blank_outcomes(self._section, rows, self._terms.mapped)
        above = sorted(headings, reverse=True)
        for row in rows:
            while above and above[-1] < row.number:
                self._heading = headings[above.pop()]
            source = RecordSource(row.section, row.number)
            for names in _names_in(row):
                self._read_row(row, names, source)

    def _expected_of_tests(self, rows: list[MappedRow]) -> Iterator[str]:
        """The values that some tests have, so that a test with none may not have been done."""
        tests = [row.values for row in rows if row.values.get("kind") in TESTS]
        for name in OUTCOMES:
            if name in self._section.gives and any(name in values for values in tests):
                yield name
        ended = (values for values in tests if "until" in values and not _has_failed(values))
        if self._is_guessed and any(ended):
            yield "until"

    def _read_row(self, row: MappedRow, names: Names, source: RecordSource) -> None:
        values, account = row.values, self._account
        kind = values.get("kind")
        is_adverse = kind not in _IN_FAVOUR or _has_failed(values)
        if names == EVERY_FUNCTION:
            self._without_a_name(row, source, is_adverse)
            return
        is_an_outage = is_adverse and (kind != "demand" or _has_failed(values))
        must_match = is_an_outage and (self._is_guessed or self._terms.is_strict)
        doubts = []
        try:
            if row.findings:
                doubts = list(self._doubts_of(row, names))
            self._add(row, names, source, doubts, must_match)
        except CellError as error:
            self._refuse(row, names, source, error, must_match)
        for found in doubts:
            account.doubt(found, names, source, must_match)
        for of_table in self._doubts:
            is_of_row = of_table.rows is None or row.number in of_table.rows
            if of_table.is_of_bare_tests:
                is_of_row &= kind in EARN_CREDIT and {"passed", "failed"}.isdisjoint(
                    _outcomes(values)
                )
            if is_of_row and (_has_failed(values) or not of_table.is_of_failures):
                account.doubt(of_table.doubt, names, source)

    def _without_a_name(self, row: MappedRow, source: RecordSource, is_adverse: bool) -> None:
        self._account.leave_out(source, "no_name", "The row names no tag, group or function.")
        has_own_kind = "kind" in row.values and "kind" not in row.section.constants
        is_like_a_record = has_own_kind or "at" in row.values or len(row.findings) > 1
        # Any other text may be all that a failed export wrote.
        if is_adverse and (is_like_a_record or self._terms.is_strict):
            message = f"The record in {source.name} names no tag, group or function."
            about = row.values.get("at") or row_text(row.section.table.rows[row.number - 1])
            about = f"{row.values.get('id', '')} {about}".strip()
            self._account.doubt(doubt("record_not_named", about, message), source=source)

    def _doubts_of(self, row: MappedRow, names: Names) -> Iterator[FunctionDoubt]:
        """Those about a row's cells. It raises `CellError` for a cell that the record needs."""
        for finding in row.findings:
            key, text = finding.column.key, text_of(finding.cell)[:100]
            is_a_word = isinstance(finding.error, ChoiceError)
            if finding.kind == "fault" and not _is_needed(finding, row.values):
                continue
            if finding.kind == "fault" and not (is_a_word and self._may_doubt(finding, row)):
                raise _error_of(finding, row)
            if finding.kind in ("fault", "unlisted"):
                message = (
                    f"The mapping does not say what {text!r} means in cell {finding.where}. "
                    "Add it under values, keep or drop."
                )
                yield doubt(NOT_IN_MAPPING, f"{key}={text}", message, key)
            elif finding.kind == "comment":
                comment = finding.comment[:100]
                message = f"Cell {finding.where} has the comment {comment!r}, which is not read."
                about = f"{_about(row, names)} {comment}"
                yield from self._unless_settled(doubt(NOT_IN_MAPPING, about, message, key))
            elif finding.kind in ("stale", "differs", "too_wide") or _is_struck_end(finding, row):
                message = _what_is_wrong(finding)
                about = f"{_about(row, names)} {key}"
                yield from self._unless_settled(doubt("cell_in_doubt", about, message, key))

    def _unless_settled(self, *doubts: FunctionDoubt) -> list[FunctionDoubt]:
        """Once such a doubt is settled, its row counts as it is written."""
        return [found for found in doubts if not self._account.is_settled(found)]

    def _may_doubt(self, finding: CellFinding, row: MappedRow) -> bool:
        """Whether a word that is not known leaves the row in doubt, and does not refuse it."""
        is_its_status = _field_of(finding) != "kind" and row.values.get("kind") not in EARN_CREDIT
        return self._is_complete or is_its_status or _field_of(finding) == "failure_class"

    def _refuse(
        self, row: MappedRow, names: Names, source: RecordSource, error: CellError, must_match: bool
    ) -> None:
        account, (tag, group, sif) = self._account, names
        subject = tag or group or sif or ""
        owner = sif if sif and is_a_place(subject) else subject
        fault = Fault("", f"The record of {subject} in {account.place(source)} {error}")
        account.unreadable.setdefault(owner, []).append(fault)
        account.leave_out(source, "not_read", f"It {error}")
        cells = row.section.table.rows[row.number - 1]
        if len(cells) - cells.count("") == 1:  # A total or a footnote, unless it names a device.
            must_match = False
        # A name that the mapping could not take apart may be that of any device.
        must_match |= any(finding.error and _field_of(finding) in NAMES for finding in row.findings)
        message = f"The record of {subject} in {source.name} {error}"
        account.doubt(doubt("record_not_read", source.name, message), names, source, must_match)

    def _add(
        self,
        row: MappedRow,
        names: Names,
        source: RecordSource,
        doubts: list[FunctionDoubt],
        must_match: bool,
    ) -> None:
        """Add the row's record, or say why it has none. This may add to its `doubts`."""
        values, account = row.values, self._account
        kind, has_failed = values.get("kind"), _has_failed(values)
        if kind is None and doubts:
            account.leave_out(source, "in_doubt", "The kind of record is not known.")
            return
        if kind is None:
            raise CellError("has no kind.")
        if kind in _IN_FAVOUR and (why_not := self._why_no_credit(row, names, source, doubts)):
            if not has_failed or kind == "bypass_off":
                account.leave_out(source, *why_not)
                return
            kind = "failure"
        if "at" not in values:
            raise CellError("has no date.")

        record = _record_of(str(kind), values, names)
        if must_match:
            record.must_match = True
        if kind in ("bypass_on", "bypass_off"):
            account.switches.append(Switch(kind == "bypass_on", record, source, account))
            return
        if kind == "bypass":
            record.until = _end_of(values, record.at)
        elif has_failed:
            if kind == "renewal":
                record.kind = "failure"
            record.until = self._repair_of(values, record.at)
            record.failure_class = cast(FailureClass, values.get("failure_class", UNSET))
        if record.kind in (*TESTS, "demand") and (has_failed or "passed" in _outcomes(values)):
            record.result = "failed" if has_failed else "passed"
        account.add(record, source)

    def _why_no_credit(
        self, row: MappedRow, names: Names, source: RecordSource, doubts: list[FunctionDoubt]
    ) -> tuple[str, str] | None:
        """The reason and its words, for a row that would count in the plant's favour."""
        values, outcomes = row.values, _outcomes(row.values)
        has_failed = _has_failed(values)
        if row.number in self._struck:
            return "struck_through", "The row is struck through."
        if "not_done" in outcomes or OPEN in outcomes:
            return "not_done", "The work is planned, open or cancelled."
        if "at" not in values:
            return "not_done", "The row has no date."
        if values["kind"] == "bypass_off" and has_failed:
            return "not_done", "The work failed."
        may_be_long = self._has_repairs and values["kind"] != "bypass_off" and not has_failed
        if may_be_long and not self._is_complete:
            doubts += self._unless_settled(*_of_a_long_test(row, names, source))
        elif may_be_long:
            doubts += self._unless_settled(*self._of_a_late_end(row, names, source))
        if values.get("until") == OPEN and not has_failed:
            return "not_done", "The work has not ended."
        if not doubts:
            doubts += self._unless_settled(*self._of_its_table(row, names, source))
        lacking = [name for name in self._expected if name not in values]
        if lacking and values["kind"] in TESTS and not (has_failed or doubts):
            if self._is_guessed:
                message = (
                    f"The test in {source.name} has no result or end, although other tests have "
                    "one."
                )
                doubts.append(doubt("result_missing", _about(row, names), message))
            return "in_doubt", "The test has no result or end, although other tests have one."
        return ("in_doubt", "The row has a doubt.") if doubts else None

    def _of_a_late_end(
        self, row: MappedRow, names: Names, source: RecordSource
    ) -> Iterator[FunctionDoubt]:
        """A result may be as left, and the end that of a repair. Only a failure keeps its end."""
        longest = _LONGEST_TEST_H if self._tests_have_ends else DAY_H
        waits = row.values.get("until") == OPEN and "passed" in _outcomes(row.values)
        if row.values["kind"] in TESTS and (waits or _hours_of(row.values) > longest):
            message = (
                f"The test in {source.name} has not failed, but it ends over a day later, as a "
                "repair or a bypass would. Correct its result or its end."
            )
            yield doubt("may_be_a_bypass", _about(row, names), message)

    def _of_its_table(
        self, row: MappedRow, names: Names, source: RecordSource
    ) -> Iterator[FunctionDoubt]:
        """The doubts that other rows cast on one that would count in the plant's favour."""
        values = row.values
        if self._heading:
            yield self._heading
        for name, found in self._blanks.get(str(values["kind"]), {}).items():
            if name not in values and not _has_failed(values):
                yield found
        if self._not_done and order_key(row, names) in self._not_done:
            message = (
                f"The order {values['id']!r} is done in {source.name}, but is not done in another "
                "row."
            )
            yield doubt("cell_in_doubt", f"{_about(row, names)} {values['id']}", message)

    def _repair_of(self, values: Values, start: str) -> str | None:
        if end := _end_of(values, start):
            return end
        if OPEN in (values.get("until"), values.get("repair"), *_outcomes(values)):
            return NOT_REPAIRED
        return NOT_REPAIRED if self._has_repairs and values.get("repair") != WITHIN_MRT else None


def _names_in(row: MappedRow) -> list[Names]:
    """What a row is about: several things, where a cell is split."""
    values = row.values
    if not (row.lists or row.findings or values.get("sif") == "*"):
        return [cast(Names, (values.get("tag"), values.get("group"), values.get("sif")))]
    as_written = {
        _field_of(finding): text_of(finding.cell)[:200] for finding in row.findings if finding.error
    }
    listed = [
        (row.lists or {}).get(name) or (values.get(name) or as_written.get(name),) for name in NAMES
    ]
    found = [(tag, group, None if sif == "*" else sif) for tag, group, sif in product(*listed)]
    return cast(list[Names], found)


def _record_of(kind: str, values: Values, names: Names) -> PlantRecord:
    tag, group, sif = names
    channel = int(values["channel"] or 0) if "channel" in values else None
    if kind == "demand":
        tag, group, sif, channel = None, None, sif or tag or group, None
    own_kind = cast(Kind, "bypass" if kind.startswith("bypass") else kind)
    label = cast(str | None, values.get("id"))
    return PlantRecord(own_kind, _moment(values, "at"), group, sif, None, channel, tag, label)


def _moment(values: Values, name: str) -> str:
    moment = str(values[name])
    return moment if "T" in moment else f"{moment}{values.get(f'{name}_time', '')}"


def _end_of(values: Values, start: str) -> str | None:
    """None unless the row says that it has ended."""
    if OPEN in (values.get("until"), *_outcomes(values)):
        return None
    if "until" in values:
        return _moment(values, "until")
    if "duration_h" not in values:
        return None
    try:
        end = datetime.fromisoformat(start) + timedelta(hours=float(values["duration_h"] or 0))
    except OverflowError:
        raise CellError("ends after the year 9999.") from None
    return end.isoformat(timespec="seconds")


def _hours_of(values: Values) -> float:
    """How long the work took; 0 if the row gives no end."""
    start = _moment(values, "at")
    end = _end_of(values, start)
    return hours_at(end, "") - hours_at(start, "") if end else 0.0


def _of_a_long_test(row: MappedRow, names: Names, source: RecordSource) -> list[FunctionDoubt]:
    """In a log of bypasses, Test is the reason for one. Such a row is long, or has not ended."""
    values, hours = row.values, _hours_of(row.values)
    if hours > _LONGEST_TEST_H:
        raise CellError(f"lasts {hours / DAY_H:.0f} days, as a bypass might.")
    if values.get("until") == OPEN or (hours > DAY_H and values["kind"] != "renewal"):
        message = f"The test in {source.name} lasts over a day, and may be a bypass."
        return [doubt("may_be_a_bypass", _about(row, names), message)]
    return []


def _outcomes(values: Values) -> tuple[object, object]:
    return values.get("result"), values.get("status")


def _has_failed(values: Values) -> bool:
    return values.get("kind") == "failure" or "failed" in _outcomes(values)


def _field_of(finding: CellFinding) -> str | None:
    return finding.column.field.fills if finding.column.field else None


def _is_needed(finding: CellFinding, values: Values) -> bool:
    """Whether a cell that cannot be read has a bearing on its row's record."""
    name, kind = _field_of(finding), values.get("kind")
    if name == "failure_class":
        return _has_failed(values)
    if name == "duration_h":
        return "until" not in values and (kind == "bypass" or _has_failed(values))
    is_not_done = kind in EARN_CREDIT and not {"not_done", OPEN}.isdisjoint(_outcomes(values))
    return name != "id" and (_has_failed(values) or name in OUTCOMES or not is_not_done)


def _what_is_wrong(finding: CellFinding) -> str:
    if finding.kind == "too_wide":
        return f"Cell {finding.where} is beyond the last header. The row may have shifted."
    if finding.kind == "differs":
        return f"Cell {finding.where} contradicts a row that it applies to."
    return f"Cell {finding.where} is struck through, or is out of date."


def _is_struck_end(finding: CellFinding, row: MappedRow) -> bool:
    is_an_end = _field_of(finding) in ("until", "duration_h")
    return finding.kind == "struck" and is_an_end and row.values.get("kind") not in EARN_CREDIT


def _about(row: MappedRow, names: Names) -> str:
    return " ".join(filter(None, (*names, str(row.values.get("at", "")))))


def _error_of(finding: CellFinding, row: MappedRow) -> CellError | InvalidInputError:
    """A date that could be either of two refuses the file, since its other dates could be too."""
    if isinstance(finding.error, OrderError):
        return InvalidInputError(
            "",
            f"The date in {RecordSource(row.section, row.number).name} {finding.error} "
            "Write the dates "
            "as 2026-04-03, or give --date-order, or date_order in a mapping.",
        )
    return CellError(f"cannot be read: cell {finding.where} {finding.error}")
