"""Gathers a register's rows into functions."""

from collections.abc import Iterable

from msgspec import Struct, field
from msgspec.structs import replace

from silcalc.calc.errors import Fault, InvalidInputError, LimitError
from silcalc.calc.project.equipment import identity
from silcalc.calc.sif.engine.sharing import looks_like_a_tag
from silcalc.formats.register.assemble.lookups import Lookup
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.register.fields.doubts import Query
from silcalc.formats.register.fields.namesakes import without_number
from silcalc.formats.tables.table import MAX_ROWS, text_of

EVERY_FUNCTION = "*"
MAX_COPIES = 2 * MAX_ROWS
"""How many rows those that serve several functions may come to."""
OF_A_FUNCTION = frozenset(name for name, spec in SPECS.items() if spec.level == "function")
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
    fragments: "list[Function] | None" = None
    """Functions that lack an end, and whose rows may be common to this one."""

    @property
    def is_needed_by_others(self) -> bool:
        """Whether the other reading of another function may take its rows."""
        return self.namesake is not None or not is_whole(self)


class Gatherer:
    """Takes the rows of one sheet after another."""

    def __init__(self, lookups: list[Lookup]) -> None:
        self._lookups = lookups
        self._functions: dict[tuple[str | None, str], Function] = {}
        self._current: Function | None = None
        self._sharing: tuple[str, ...] | None = None
        """The functions that the row above serves, where it serves several."""
        self._shared: list[tuple[tuple[str, ...], Row]] = []
        self._subsystem: object = None
        self._is_dropping = False
        """Whether the mapping drops the function that is named above."""
        self.remarks: list[Row] = []
        """The rows that can hold no device."""
        self.not_read: list[Row] = []
        """Those of them that end a sheet, and have nothing in the columns that are read."""
        self.dropped: list[Row] = []

    def take(self, sheet: str | None, rows: Iterable[Row]) -> None:
        """Add a sheet's rows."""
        self._current, self._sharing, self._is_dropping = None, None, False
        waiting: list[Row] = []
        for row in rows:
            if (row.dropped_by or self._is_dropping) and self._leaves_out(row):
                continue
            if "architecture" not in row.values and not row.as_stated and _may_be_text(row):
                waiting.append(row)
                continue
            if waiting:
                self._place_waiting(waiting, row)
            self._add(row, sheet)
        self._place_waiting(waiting, None)

    def functions(self) -> list[Function]:
        """The functions, in the order of their first rows.

        One name on two sheets is one function, unless it is whole on both.
        """
        found: list[Function] = []
        first: dict[str, Function] = {}
        for (_, key), function in self._functions.items():
            earlier = first.setdefault(key, function) if key else function
            if earlier is not function and not (is_whole(earlier) and is_whole(function)):
                earlier.rows += function.rows
                continue
            if earlier is not function:
                earlier.namesake, function.namesake = function, earlier
            found.append(function)
        if self._shared:
            self._share_out(found)
        for function in found:
            if function.name and any(row.as_stated for row in function.rows):
                function.name = without_number(function.name)
        return found

    def _leaves_out(self, row: Row) -> bool:
        """Whether a row is dropped with no trace. Any other may still name its function."""
        is_by_name = row.dropped_by is not None and row.dropped_by is row.section.named.get("sif")
        if is_by_name:
            # A total does not take the unnamed rows under it along, as a function does.
            self._is_dropping = not {"subsystem", "architecture", "target_sil"}.isdisjoint(
                row.values.keys() & row.section.named.keys()
            )
        elif "sif" in row.values or _lost_its_name(row):
            self._is_dropping = False
        if row.dropped_by is None and not self._is_dropping:
            return False
        self.dropped.append(row)
        has_no_place = (
            "sif" not in row.values and self._current is None and "sif" in row.section.gives
        )
        has_no_place = has_no_place or _lost_its_name(row)
        return is_by_name or self._is_dropping or has_no_place or _may_be_text(row)

    def _place_waiting(self, waiting: list[Row], following: Row | None) -> None:
        for row in waiting:
            text = _only_text(row)
            is_a_name = text is not None and "sif" in row.section.named and "sif" in row.values
            heads_rows = following and row is waiting[-1] and "sif" not in following.values
            if is_a_name and (heads_rows or not _is_a_sentence(str(text))):
                self._add(row, row.section.table.sheet)
            elif row.values or row.faults or not (following and self._current and _has_text(row)):
                self.remarks.append(row)
                if not (following or row.values or row.faults):
                    self.not_read.append(row)
            else:
                # A row with text only in other columns may be a device without its values.
                detail = f"{row.name} has text, but none in the columns that are read."
                row.faults += (Fault(f"/rows/{row.number}", detail),)
                self._current.rows.append(row)
        waiting.clear()

    def _add(self, row: Row, sheet: str | None) -> None:
        name, section = row.values.get("sif"), row.section
        if row.faults and _lost_its_name(row):
            raise _no_function(row)
        if name is not None:
            self._sharing = _several(row) if row.lists or name == EVERY_FUNCTION else None
            if not self._sharing:
                self._current = self._function(sheet, str(name))
        elif "sif" not in section.named and "sif" not in section.gives:
            self._current = self._function(sheet, sheet if section.among_sheets else None)
        elif "sif" in section.form and "sif" not in section.named:
            raise _no_function(row)
        self._subsystem = row.values.get("subsystem", self._subsystem)
        if self._sharing:
            if isinstance(self._subsystem, str) and not OF_A_FUNCTION.issuperset(row.values):
                row.values["subsystem"] = self._subsystem
            self._shared.append((self._sharing, row))
        elif self._current is None:
            raise _no_function(row)
        else:
            for lookup in self._lookups:
                lookup.fill(row, self._current.name)
            self._current.rows.append(row)

    def _function(self, sheet: str | None, name: str | None) -> Function:
        current = self._current
        if current and current.name == name:
            return current
        return self._functions.setdefault((sheet, identity(name or "")), Function(name, sheet))

    def _share_out(self, functions: list[Function]) -> None:
        """Give each function a copy of the rows that serve it. Its own target comes first."""
        by_name: dict[str, list[Function]] = {}
        for function in functions:
            by_name.setdefault(identity(function.name), []).append(function)
        for names, row in self._shared:
            for name in names:
                if name != EVERY_FUNCTION and identity(name) not in by_name:
                    functions.append(Function(name, row.section.table.sheet))
                    by_name[identity(name)] = functions[-1:]
        fields_used = {
            id(function): {name for row in function.rows for name in row.values}
            for function in functions
        }
        count = 0
        for names, row in self._shared:
            served = functions
            if EVERY_FUNCTION not in names:
                served = [
                    function
                    for key in dict.fromkeys(map(identity, names))
                    for function in by_name[key]
                ]
            if (count := count + len(served)) > MAX_COPIES:
                detail = f"The rows that serve several functions number more than {MAX_COPIES:,}."
                raise LimitError("", detail)
            for function in served:
                stated = OF_A_FUNCTION & fields_used[id(function)] | {"sif"}
                copy = replace(row, values={n: v for n, v in row.values.items() if n not in stated})
                for lookup in self._lookups:
                    lookup.fill(copy, function.name)
                function.rows.append(copy)


def is_heading(row: Row) -> bool:
    """Whether a row only speaks of its function, with the devices below it."""
    return "sif" in row.values and OF_A_FUNCTION.issuperset(row.values)


def says_only_of_function(row: Row) -> bool:
    """Whether a row has nothing of a group or a device, as one with a note or a doubt."""
    of_parts = any(detail.spec.owner in ("part", "scoring") for detail in row.details)
    return OF_A_FUNCTION.issuperset(row.values) and not of_parts


def is_whole(function: Function) -> bool:
    """Whether it has a sensor and a final element."""
    return {"sensors", "final_elements"} <= {row.values.get("subsystem") for row in function.rows}


def _several(row: Row) -> tuple[str, ...] | None:
    """The functions that a row serves, where the mapping has it serve more than one."""
    names = (row.lists or {}).get("sif", (str(row.values["sif"]),))
    column = row.section.named.get("sif")
    is_for_all = EVERY_FUNCTION in names and (column is None or column.entry.values is not None)
    return names if is_for_all or len(names) > 1 else None


def _may_be_text(row: Row) -> bool:
    """Whether a row has no value, or only a function's name or a sentence."""
    if not row.values and not row.faults:
        return True
    text = _only_text(row)
    if text is None:
        return False
    column = row.section.named.get("sif")
    if column and column.index < len(row.cells) and row.cells[column.index] != "":
        return "sif" in row.values
    return _is_a_sentence(text) and row.values.keys().isdisjoint(("element", "tag", "model"))


def _only_text(row: Row) -> str | None:
    cells = row.cells
    if cells.count("") != len(cells) - 1:
        return None
    return next(text_of(cell) for cell in cells if cell != "")


def _is_a_sentence(text: str) -> bool:
    """Whether a text is too wordy for a name, and starts with no tag."""
    words = text.split()
    is_wordy = len(words) >= _SENTENCE_WORDS or text.endswith(".")
    return is_wordy and not looks_like_a_tag(words[0])


def _has_text(row: Row) -> bool:
    """Whether a row has anything under a header that is neither read nor ignored."""
    cells = row.cells
    return any(
        column.role not in ("read", "ignored") and cells[column.index] != ""
        for column in row.section.columns
        if column.index < len(cells)
    )


def _lost_its_name(row: Row) -> bool:
    return any(fault.pointer.endswith("/sif") for fault in row.faults)


def _no_function(row: Row) -> InvalidInputError:
    detail = (
        "It is not clear which function this row belongs to, so any function may lack a device."
    )
    causes = [fault for fault in row.faults if fault.pointer.endswith("/sif")]
    return InvalidInputError.of([*causes, row.fault("sif", detail)])
