"""The record of one attempt to make a request of a function's rows."""

from collections.abc import Collection, Iterable
from typing import Any

from silcalc.calc.doubts import Doubt, Note
from silcalc.calc.errors import Fault, RefusalError
from silcalc.calc.working import Working
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.fields.columns import SPECS, FieldLevel
from silcalc.formats.register.fields.detail_cells import Detail

Data = dict[str, Any]
ROWS = "rows"
"""The key under which a group or a part keeps its rows, until their details are added."""
_NAMING = frozenset({"tag", "model"})
_FIELDS: dict[FieldLevel, dict[str, str]] = {
    level: {name: spec.field for name, spec in SPECS.items() if spec.level == level}
    for level in ("function", "group", "channel", "device", "certified")
}
_COLUMN_OF = {
    (level, field): name for level, of_level in _FIELDS.items() for name, field in of_level.items()
}


class Attempt:
    """What was wrong or doubtful on the way, and which row each part of the request came from."""

    def __init__(self, rows: list[Row], otherwise: Collection[str] = ()) -> None:
        """`otherwise` has the ids of the doubts that are to be read the other way."""
        self.faults: list[Fault] = []
        self.work = Working()
        self.doubts: dict[str, Doubt] = {}
        self.two_ways: dict[str, bool] = {}
        """The doubts that have another reading; True where they fall if it is impossible."""
        self.names: set[str] = set().union(*(row.values for row in rows))
        """The columns that any row fills. Most steps are for columns that few registers have."""
        self.as_stated = self.has_details = False
        for row in rows:
            self.as_stated |= row.as_stated
            self.has_details |= bool(row.details) or row.group_may_be_a_tag
        self.has_details |= self.as_stated or not _NAMING.isdisjoint(self.names)
        self.used_details: set[int] = set()
        """The ids of the details that fill a field."""
        self.used_notes: set[Note] = set()
        """The same as they are written."""
        self.group_tags: dict[tuple[str, int], str] = {}
        """The one tag of each whole vote that has no name, by its subsystem and its place."""
        self.stated_pfd_avg: float | None = None
        """The plant's own result for the function."""
        self._rows, self._otherwise = rows, otherwise
        self._sources: dict[str, tuple[FieldLevel, list[Row]]] = {}

    def fail(self, row: Row, name: str, detail: str) -> None:
        """Note a fault in a row's cell."""
        self.faults.append(row.fault(name, detail))

    def doubt(self, doubt: Doubt) -> None:
        """Note a doubt that no calculation can settle."""
        self.doubts.setdefault(doubt.id, doubt)

    def either(self, doubt: Doubt, if_possible: bool = False) -> bool:
        """Note a doubt with two readings, and say whether this attempt takes the other."""
        if doubt.id not in self.doubts:
            self.doubts[doubt.id], self.two_ways[doubt.id] = doubt, if_possible
        return doubt.id in self._otherwise

    def use(self, details: Iterable[Detail]) -> None:
        """Note that these details fill a field."""
        for detail in details:
            self.used_details.add(id(detail))
            if not self.as_stated:
                self.used_notes.add(detail.note)

    def with_rows(self, part: Data, rows: list[Row]) -> Data:
        """A group or a part that knows its rows, if the function has details to add."""
        return {ROWS: rows} | part if self.has_details else part

    def group_fields(
        self, rows: list[Row], names_of_group: list[str], free: Collection[str] = ()
    ) -> Data:
        """A group's fields. `own` has the function's settings that differ from group to group."""
        data = self.agreed(rows, "group", free)
        for name, value in rows[0].section.constants.items():
            is_idle = name == "partial_test_interval_h" and not any(
                row.values.get("partial_test_coverage") for row in rows
            )
            if name in _FIELDS["group"] and not is_idle:
                data.setdefault(_FIELDS["group"][name], value)
        for name in names_of_group:
            stating = [row for row in rows if name in row.values]
            if stating:
                data.setdefault(name, self.agreed(stating, "function")[name])
        return data

    def fields(self, row: Row, level: FieldLevel) -> Data:
        """One row's fields of a level."""
        of_level = _FIELDS[level]
        return {of_level[name]: value for name, value in row.values.items() if name in of_level}

    def agreed(self, rows: list[Row], level: FieldLevel, free: Collection[str] = ()) -> Data:
        """The fields of a level, on which the rows must agree, but for those that are `free`."""
        fields, of_level = self.fields(rows[0], level), _FIELDS[level]
        for row in rows[1:]:
            for name, value in row.values.items():
                if (
                    name in of_level
                    and (known := fields.setdefault(of_level[name], value)) != value
                ):
                    self._disagree(rows, row, name, known, free)
        return fields

    def place(self, at: str, level: FieldLevel, rows: list[Row]) -> None:
        """Note which rows the part at this pointer comes from."""
        self._sources[at] = level, rows

    def traced(self, error: RefusalError) -> RefusalError:
        """A refusal of the request, with rows and columns in place of its pointers."""
        faults = [self._trace(fault) for fault in error.faults]
        if any(fault.pointer.endswith("/beta") for fault in faults):
            # A score that cannot be read is the likely reason why β is lacking.
            faults[:0] = [
                row.fault(detail.spec.name, f"The cell {detail.why}")
                for row in self._rows
                for detail in row.details
                if detail.why and detail.spec.owner == "scoring"
            ]
        return error.of(faults)

    def _disagree(
        self, rows: list[Row], row: Row, name: str, known: object, free: Collection[str]
    ) -> None:
        if name in free:
            return
        value, first = row.values[name], next(row.number for row in rows if name in row.values)
        if SPECS[name].field == "name":
            message = f"{value!r} in row {row.number} is read as {known!r} in row {first}."
            self.work.warn("names_joined", message)
        else:
            level = SPECS[name].level
            self.fail(
                row, name, f"{value} disagrees with {known} in row {first} of the same {level}."
            )

    def _trace(self, fault: Fault) -> Fault:
        parent, _, field = fault.pointer.rpartition("/")
        at = fault.pointer if fault.pointer in self._sources else parent
        while at and at not in self._sources:
            at = at.rpartition("/")[0]
        level, rows = self._sources.get(at, ("function", self._rows))
        name = _COLUMN_OF.get((level, field)) if at == parent else None
        if level == "device" and field == "tags":
            return rows[0].fault("tags", fault.detail)
        if name is None:
            return Fault(f"/rows/{rows[0].number}", f"{rows[0].name}: {fault.detail}")
        holding = [row for row in rows if name in row.values]
        if not holding and name.startswith("element_"):
            name = name.removeprefix("element_")  # The device's value stood in the group's column.
        return (holding or rows)[0].fault(name, fault.detail)
