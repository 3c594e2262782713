"""Titles, totals and footnotes: rows that hold no device, and what they could still say."""

from msgspec import Struct, field
from msgspec.structs import replace

from silcalc.calc.errors import Fault
from silcalc.calc.sif.engine.sharing import looks_like_a_tag
from silcalc.calc.sif.requirements import MOST_DEMANDS_AT_LOW_DEMAND
from silcalc.formats.register.draft.contents import Contents, spec_of
from silcalc.formats.register.draft.detail_names import limit_named_in
from silcalc.formats.register.draft.header_names import parse_header
from silcalc.formats.register.draft.sections import DraftSection
from silcalc.formats.register.draft.sentences import (
    sil_stated_in,
    states_a_figure,
    target_stated_in,
    units_stated_in,
)
from silcalc.formats.register.draft.spelling import looks_like_a_figure, voting_in
from silcalc.formats.register.draft.unread import could_matter, is_remark, is_total, labelled_figure
from silcalc.formats.register.draft.vocabulary import WORDS
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.register.fields.doubts import (
    DraftDoubts,
    PossibleTarget,
    Query,
    Remark,
    doubt,
)
from silcalc.formats.tables.fields import Values
from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.patterns import any_of
from silcalc.formats.tables.sections import is_skipped, row_text
from silcalc.formats.tables.table import Position, cell_at, text_of

_SENTENCE_WORDS = 5


class SetAside(Struct):
    """The rows of a section's body that hold no device."""

    totals: list[int] = field(default_factory=list)
    remarks: list[int] = field(default_factory=list)
    empty: list[int] = field(default_factory=list)
    """The remarks with nothing in the columns that are read. A mapping need not skip these."""


def aside(section: DraftSection, number: int, text: str, figure: str | None = None) -> Query | None:
    """The doubt about a remark in this row, where it states a figure, a unit or a SIL."""
    where, mend = section.row_name(number), "Put the comment's information into the columns"
    found = doubt(
        "row_not_read", where, f"{where} is not read, but says {figure or text[:200]!r}.", mend
    )
    if figure or states_a_figure(text) or any(map(section.overlooks, units_stated_in(text))):
        return Query(found)
    if states_a_limit(text):
        return Query(found)
    name = "sil_limit" if WORDS["capable"].any_in(text) else "target_sil"
    sil = sil_stated_in(text)
    return Query(found, {name: sil}) if sil else None


def states_a_limit(text: str) -> bool:
    """Whether a text has the name of a requirement's limit, and a number."""
    return any(map(str.isdigit, text)) and limit_named_in(text) is not None


class Sorter:
    """Tells a register's devices from its other rows."""

    def __init__(self, section: DraftSection, contents: Contents, doubts: DraftDoubts) -> None:
        self._section, self._contents, self._doubts = section, contents, doubts
        self._read = [(c, c.spec.name) for c in section.heading.columns if c.spec and spec_of(c)]
        self._found = SetAside()
        self._last: int | None = None
        """The last row that is a function's."""
        self._function = ""

    def set_aside(self) -> SetAside:
        """Take them out of the section's body."""
        section, waiting = self._section, list[int]()
        votings = [column.index for column, name in self._read if name == "architecture"]
        sif, skip = section.named.get("sif"), any_of(section.entry.skip or ())
        voted = {
            row
            for index in votings
            for row, voting in zip(section.body, map(voting_in, section.cells(index)), strict=True)
            if voting
        }
        if skip or len(voted) < len(section.body):
            for row in section.body:
                cells = section.table.rows[row]
                if not (row in voted or section.is_as_stated(cells)) and self._is_text(
                    row, waiting
                ):
                    continue
                if skip and is_skipped(cells, skip):
                    self._remark(row)
                    continue
                name = text_of(cell_at(cells, sif.index)) if sif else ""
                if waiting:
                    self._place_waiting(waiting, is_followed_by_a_name=bool(name))
                self._last, self._function = row, name or self._function
        for row in waiting:
            name = str(self._values(row)[0].get("sif", ""))
            if not name or _is_sentence(name):
                self._remark(row, is_empty=not name)
        gone = {*self._found.totals, *self._found.remarks, *self._found.empty}
        section.body = [row for row in section.body if row not in gone]
        return self._found

    def _values(self, row: int) -> tuple[Values, bool]:
        """A row's values, and whether any of its cells cannot be read."""
        cells, values, has_faults = self._section.table.rows[row], Values(), False
        for column, name in self._read:
            if (cell := cell_at(cells, column.index)) != "":
                value = self._contents.value(column, cell)
                if isinstance(value, CellError):
                    has_faults = True
                elif value is not None:
                    values[name] = value
        return values, has_faults

    def _is_text(self, row: int, waiting: list[int]) -> bool:
        """Deal with a row that may hold no device. Some must wait for the next to tell."""
        cells, (values, has_faults) = self._section.table.rows[row], self._values(row)
        texts = [text_of(cell) for cell in cells if cell != ""]
        figures = [cell for cell in cells if cell != "" and looks_like_a_figure(cell)]
        has_voting = any(map(voting_in, figures))
        if not (has_voting or "type" in values):
            last = {} if self._last is None else self._values(self._last)[0]
            names = [self._function, last.get("group"), values.get("sif")]
            if any(is_total(text, names) for text in texts[:3]):
                self._total(row)
                return True
        if "subsystem" in values or has_voting:
            return False
        if len(texts) == 2 and figures and _names_a_figure(texts[0]) and "element" not in values:
            self._remark(row, states_one=True)
        elif not figures and is_remark(texts[0]) and values.keys() != {"sif"}:
            self._remark(row)
        elif not (values or has_faults) or (len(texts) == 1 and "sif" in values):
            waiting.append(row)
        elif not figures and _is_sentence(texts[0]) and "element" not in values:
            self._remark(row)
        else:
            return False
        return True

    def _place_waiting(self, waiting: list[int], is_followed_by_a_name: bool) -> None:
        for row in waiting:
            name = self._values(row)[0].get("sif")
            if name is not None:
                is_heading = row == waiting[-1] and not is_followed_by_a_name
                if not is_heading and _is_sentence(str(name)):
                    self._remark(row)
                else:
                    self._last, self._function = row, str(name)
            elif self._last is None or self._has_only_notes(row):
                self._remark(row, is_empty=True)
        waiting.clear()

    def _has_only_notes(self, row: int) -> bool:
        pairs = zip(self._section.heading.columns, self._section.table.rows[row], strict=False)
        return all(c.spec or c.role == "ignored" for c, cell in pairs if cell != "")

    def _total(self, row: int) -> None:
        section, text = self._section, row_text(self._section.table.rows[row])
        self._found.totals.append(row)
        target = target_stated_in(text)
        if target and self._last is not None and (query := aside(section, row + 1, text)):
            possible = PossibleTarget(query.doubt, *target)
            self._doubts.targets.setdefault((section.table.sheet, self._last + 1), []).append(
                possible
            )
        if self._has_a_limit(row) and (query := aside(section, row + 1, text, text)):
            self._doubts.remarks.append(Remark(query, self._function, section.table.sheet))

    def _remark(self, row: int, states_one: bool = False, is_empty: bool = False) -> None:
        section, cells = self._section, self._section.table.rows[row]
        text = row_text(cells)
        (self._found.empty if is_empty else self._found.remarks).append(row)
        has_unread = not self._values(row)[0] and any(
            could_matter(cell, column.header)
            for column, cell in zip(section.heading.columns, cells, strict=False)
            if cell != "" and column.role in ("perhaps", "unread") and not column.detail
        )
        figure = text if states_one or has_unread or self._has_a_limit(row) else None
        if query := aside(section, row + 1, text, figure):
            self._doubts.remarks.append(Remark(query, text, section.table.sheet))

    def _has_a_limit(self, row: int) -> bool:
        """Whether it has a limit that some function could miss."""
        for column, cell in zip(
            self._section.heading.columns, self._section.table.rows[row], strict=False
        ):
            if cell == "" or not (column.detail and column.detail.spec.is_limit):
                continue
            value = self._contents.value(column, cell) if spec_of(column) else CellError()
            is_a_rate = column.detail.spec.name == "demands_per_year" and isinstance(value, float)
            if value is not None and not (
                is_a_rate and float(str(value)) <= MOST_DEMANDS_AT_LOW_DEMAND
            ):
                return True
        return False


def doubt_outside(
    sections: list[DraftSection], inside: set[int], taken: set[Position], doubts: DraftDoubts
) -> list[Fault]:
    """Judge the rows of a register's sheet that are in no table which is read, such as titles.

    The cells that are `taken` are accounted for. Gives the faults of rows that hold a device.
    """
    first, faults = sections[0], []
    table, voting = first.table, first.named.get("architecture")
    headers = [table.rows[section.top] for section in sections]
    if taken:
        table = replace(table, rows=list(table.rows))
        for row in {row for row, _ in taken if row < len(table.rows)}:
            table.rows[row] = [
                "" if (row, i) in taken else c for i, c in enumerate(table.rows[row])
            ]
    for row, cells in enumerate(table.rows):
        if row in inside or cells in headers or cells.count("") == len(cells):
            continue
        if voting and voting_in(cell_at(cells, voting.index)):
            place = "above the header" if row < first.top else "under a header that is not read"
            detail = f"{first.row_name(row + 1)} describes a device but is {place}."
            faults.append(Fault(f"/rows/{row + 1}", detail))
        near = [row] if row + 1 in inside or row + 1 == len(table.rows) else [row, row + 1]
        text = row_text(cells)
        figure = text if labelled_figure(table, near, [row]) else None
        if query := aside(first, row + 1, text, figure):
            doubts.remarks.append(Remark(query, text, table.sheet))
    return faults[:1]


def doubt_footnotes(section: DraftSection, doubts: DraftDoubts) -> SetAside:
    """Set aside the remarks among the rows of a table that is looked up."""
    found = SetAside()
    keys = {column.index for column in section.named.values()}
    for row in section.body:
        filled = [
            (i, text_of(cell)) for i, cell in enumerate(section.table.rows[row]) if cell != ""
        ]
        if len(filled) == 1 and " " in (text := filled[0][1]):
            if filled[0][0] not in keys or _is_sentence(text):
                found.remarks.append(row)
            if query := aside(section, row + 1, text):
                doubts.remarks.append(Remark(query, text))
    section.body = [row for row in section.body if row not in found.remarks]
    return found


def _is_sentence(text: str) -> bool:
    """Whether a text is too wordy for a function's name, and starts with no tag."""
    words = text.split()
    wordy = len(words) >= _SENTENCE_WORDS or text.endswith(".")
    wordy = wordy or bool(units_stated_in(text))
    return is_remark(text) or (wordy and not looks_like_a_tag(words[0]))


def _names_a_figure(text: str) -> bool:
    meaning = parse_header(text).meaning
    return bool(meaning and len(text) > 3 and SPECS[meaning.names[0]].is_figure)
