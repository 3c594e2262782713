"""Gathers a register's rows into functions, and sets aside its totals and remarks."""

from collections.abc import Iterable

from msgspec import Struct, field

from silcalc.calc.errors import Fault, InvalidInputError
from silcalc.calc.project.equipment import identity
from silcalc.calc.sif.engine.sharing import looks_like_a_tag
from silcalc.formats.register.fields.cells import looks_like_a_figure, voting_in
from silcalc.formats.register.fields.columns import SPECS, parse_header
from silcalc.formats.register.fields.details import limit_named_in
from silcalc.formats.register.fields.doubts import doubt
from silcalc.formats.register.assemble.lookups import Lookup
from silcalc.formats.register.fields.namesakes import without_number
from silcalc.formats.register.assemble.rows import Query, Row
from silcalc.formats.register.draft.sections import Section
from silcalc.formats.register.draft.sentences import (
    sil_stated_in,
    states_a_figure,
    target_stated_in,
    units_stated_in,
)
from silcalc.formats.tables.table import text_of
from silcalc.formats.register.draft.unread import is_remark, is_total
from silcalc.formats.register.draft.vocabulary import WORDS

_OF_A_FUNCTION = {name for name, spec in SPECS.items() if spec.level == "function"}
_SENTENCE_WORDS = 5


class Function(Struct):
    """One function's rows."""

    name: str | None
    sheet: str | None
    rows: list[Row] = field(default_factory=list)
    queries: list[Query] = field(default_factory=list)
    """Doubts that are not about any one of its rows."""
    namesake: "Function | None" = None
    """A whole function of the same name, on another sheet."""


class Aside(Struct):
    """Text that is no part of any function: a title, a footnote, a sheet that is not read."""

    text: str
    query: Query | None = None


def aside(section: Section, number: int, text: str, figure: str | None = None) -> Aside:
    """A remark in this row, with its doubt where it states a figure, a unit or a SIL."""
    where, mend = section.row_name(number), "Put what it says into the columns"
    found = doubt(
        "row_not_read", where, f"{where} is not read, but says {figure or text[:200]!r}.", mend
    )
    if figure or states_a_figure(text) or any(map(section.overlooks, units_stated_in(text))):
        return Aside(text, Query(found))
    if states_a_limit(text):
        return Aside(text, Query(found))
    name = "sil_limit" if WORDS["capable"].any_in(text) else "target_sil"
    sil = sil_stated_in(text)
    return Aside(text, Query(found, {name: sil}) if sil else None)


def states_a_limit(text: str) -> bool:
    """Whether a text has the name of a requirement's limit, and a number."""
    return any(map(str.isdigit, text)) and limit_named_in(text) is not None


class Gatherer:
    """Takes the rows of one sheet after another."""

    def __init__(self, lookups: list[Lookup]) -> None:
        self._lookups = lookups
        self._functions: dict[tuple[str | None, str], Function] = {}
        self._current: Function | None = None
        self.asides: dict[str | None, list[Aside]] = {}
        """By sheet."""
        self.not_read: list[Row] = []

    def take(self, sheet: str | None, rows: Iterable[Row]) -> None:
        """Add a sheet's rows."""
        self._current, waiting = None, list[Row]()
        for row in rows:
            may_be_text = "architecture" not in row.values and not row.as_stated
            if may_be_text and self._set_aside(row, waiting):
                continue
            if waiting:
                self._place_waiting(waiting, row)
            self._add(row, sheet)
        for row in waiting:
            if "sif" in row.values and not _is_sentence(str(row.values["sif"])):
                self._add(row, sheet)
            else:
                self._remark(row)
                self.not_read += [row] if not row.values else []

    def functions(self) -> list[Function]:
        """The functions, in the order of their first rows.

        One name on two sheets is one function, unless it is whole on both.
        """
        found: list[Function] = []
        first: dict[str, Function] = {}
        for (_, key), function in self._functions.items():
            earlier = first.setdefault(key, function) if key else function
            if earlier is not function and not (_is_whole(earlier) and _is_whole(function)):
                earlier.rows += function.rows
                continue
            if earlier is not function:
                earlier.namesake, function.namesake = function, earlier
            found.append(function)
        for function in found:
            if function.name and any(row.as_stated for row in function.rows):
                function.name = without_number(function.name)
        return found

    def _set_aside(self, row: Row, waiting: list[Row]) -> bool:
        """Deal with a row that may hold no device. Some must wait for the next to tell."""
        texts = [text_of(cell) for cell in row.cells if cell != ""]
        figures = [cell for cell in row.cells if cell != "" and looks_like_a_figure(cell)]
        last = self._current.rows[-1].values if self._current else {}
        names = [self._current and self._current.name, last.get("group"), row.values.get("sif")]
        is_device = any(map(voting_in, figures)) or "type" in row.values
        if not is_device and any(is_total(text, names) for text in texts[:3]):
            if self._current and (target := target_stated_in(" ".join(texts))):
                found = aside(row.section, row.number, " ".join(texts)).query
                self._current.queries += [Query(found.doubt, dict([target]))] if found else []
            if self._current:
                of_function = [d for d in row.details if d.spec.owner == "requirements"]
                self._current.rows[0].details += tuple(of_function)
            return True
        if "subsystem" in row.values or any(map(voting_in, figures)):
            return False
        if (
            len(texts) == 2
            and figures
            and _names_a_figure(texts[0])
            and "element" not in row.values
        ):
            self._remark(row, states_one=True)
        elif not figures and is_remark(texts[0]) and row.values.keys() != {"sif"}:
            self._remark(row)
        elif (not row.values and not row.faults) or (len(texts) == 1 and "sif" in row.values):
            waiting.append(row)
        elif not figures and _is_sentence(texts[0]) and "element" not in row.values:
            self._remark(row)
        else:
            return False
        return True

    def _place_waiting(self, waiting: list[Row], following: Row) -> None:
        for row in waiting:
            sheet = row.section.table.sheet
            if "sif" in row.values:
                is_heading = row is waiting[-1] and "sif" not in following.values
                if is_heading or not _is_sentence(str(row.values["sif"])):
                    self._add(row, sheet)
                else:
                    self._remark(row)
            elif self._current is None or _only_notes(row):
                self._remark(row)
            else:
                # A row with text only in other columns may be a device without its figures.
                detail = f"{row.name} has text, but none in the columns that are read."
                row.faults += (Fault(f"/rows/{row.number}", detail),)
                self._current.rows.append(row)
        waiting.clear()

    def _remark(self, row: Row, states_one: bool = False) -> None:
        text = " ".join(text_of(cell) for cell in row.cells if cell != "")
        states_one = states_one or any(detail.could_fail for detail in row.details)
        figure = text if states_one or (row.queries and not row.values) else None
        found = aside(row.section, row.number, text, figure)
        self.asides.setdefault(row.section.table.sheet, []).append(found)

    def _add(self, row: Row, sheet: str | None) -> None:
        name = row.values.get("sif")
        if "sif" not in row.section.named:
            self._current = self._function(sheet, sheet if row.section.among_sheets else None)
        elif name is not None and not (row.faults and _lost_its_name(row)):
            self._current = self._function(sheet, str(name))
        elif self._current is None or _lost_its_name(row):
            detail = "No function can be told for this row, so any of them may lack a device."
            raise InvalidInputError.of([row.fault("sif", detail)])
        for lookup in self._lookups:
            lookup.fill(row, self._current.name)
        self._current.rows.append(row)

    def _function(self, sheet: str | None, name: str | None) -> Function:
        current = self._current
        if current and current.name == name:
            return current
        return self._functions.setdefault((sheet, identity(name or "")), Function(name, sheet))


def is_heading(row: Row) -> bool:
    """Whether a row only speaks of its function, with the devices below it."""
    return "sif" in row.values and _OF_A_FUNCTION.issuperset(row.values)


def says_only_of_function(row: Row) -> bool:
    """Whether a row has nothing of a group or a device, as one with a note or a doubt."""
    of_parts = any(detail.spec.owner in ("part", "scoring") for detail in row.details)
    return _OF_A_FUNCTION.issuperset(row.values) and not of_parts


def _is_sentence(text: str) -> bool:
    """Whether a text is too wordy for a function's name, and starts with no tag."""
    words = text.split()
    wordy = len(words) >= _SENTENCE_WORDS or text.endswith(".")
    wordy = wordy or bool(units_stated_in(text))
    return is_remark(text) or (wordy and not looks_like_a_tag(words[0]))


def _names_a_figure(text: str) -> bool:
    meaning = parse_header(text).meaning
    return bool(meaning and len(text) > 3 and SPECS[meaning.names[0]].is_figure)


def _only_notes(row: Row) -> bool:
    columns = row.section.heading.columns
    return all(
        c.spec or c.role == "ignored"
        for c, cell in zip(columns, row.cells, strict=False)
        if cell != ""
    )


def _lost_its_name(row: Row) -> bool:
    return any(fault.pointer.endswith("/sif") for fault in row.faults)


def _is_whole(function: Function) -> bool:
    return {"sensors", "final_elements"} <= {row.values.get("subsystem") for row in function.rows}
