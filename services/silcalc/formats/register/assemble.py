"""Gathers a register's rows into functions, and traces each fault back to its cell."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from silcalc.calc.errors import Fault, InvalidInputError, RefusalError
from silcalc.calc.sif.model import Sif
from silcalc.calc.working import Working
from silcalc.formats.json.schema import convert
from silcalc.formats.register.cells import Value
from silcalc.formats.register.columns import SPECS, Level
from silcalc.formats.register.rows import Columns, Row, cell_fault

_LEVELS = {name: spec.level for name, spec in SPECS.items()}
_COLUMN_OF = {(spec.level, spec.field): name for name, spec in SPECS.items()}


class Function:
    """One function's rows, and the request that they make."""

    def __init__(self, name: str | None, columns: Columns) -> None:
        self.name = name
        self.rows: list[Row] = []
        self.work = Working()
        """Holds the warnings about how its rows were read."""
        self._columns = columns
        self._faults: list[Fault] = []
        self._sources: dict[str, tuple[Level, list[Row]]] = {}

    def request(self) -> Sif:
        """The function as a request. One row that cannot be read refuses all of it."""
        self._faults = [fault for row in self.rows for fault in row.faults]
        data = {} if self._faults else self._data()
        if self._faults:
            raise InvalidInputError.of(self._faults)
        try:
            return convert(data, Sif)
        except RefusalError as error:
            raise self.traced(error) from None

    def traced(self, error: RefusalError) -> RefusalError:
        """A refusal of the request, with rows and columns in place of its pointers."""
        return error.of([self._trace(fault) for fault in error.faults])

    def _trace(self, fault: Fault) -> Fault:
        parent, _, field = fault.pointer.rpartition("/")
        level, rows = self._sources.get(parent, ("function", self.rows))
        name = _COLUMN_OF.get((level, field)) if parent in self._sources else None
        if name is None:
            return Fault(f"/rows/{rows[0].number}", f"Row {rows[0].number}: {fault.detail}")
        row = next((row for row in rows if name in row.values), rows[0])
        return cell_fault(row.number, self._columns.get(name), name, fault.detail)

    def _fail(self, row: Row, name: str, detail: str) -> None:
        self._faults.append(cell_fault(row.number, self._columns.get(name), name, detail))

    def _data(self) -> dict[str, Any]:
        data = self._agreed(self.rows, "function", "")
        rows = self.rows
        if "sif" in rows[0].values and all(_LEVELS[name] == "function" for name in rows[0].values):
            rows = rows[1:]  # A heading, with the devices below it.
        if short := [str(row.number) for row in rows if row.short]:
            self.work.warn(
                "short_rows", f"Row {', '.join(short)} ends early; the rest counts as empty."
            )
        for subsystem, members in self._groups(rows):
            if subsystem == "certified" or any(map(_is_certified, members)):
                for row in members:
                    self._add_certified(data, subsystem, row)
                continue
            groups = data.setdefault(subsystem, [])
            at = f"/{subsystem}/{len(groups)}"
            devices = [
                self._agreed([row], "device", f"{at}/elements/{place}")
                for place, row in enumerate(members)
            ]
            groups.append(self._agreed(members, "group", at) | {"elements": devices})
            self._warn_of_gaps(members)
        return data

    def _groups(self, rows: list[Row]) -> list[tuple[str, list[Row]]]:
        groups: dict[str | int, tuple[str, list[Row]]] = {}
        key: str | int | None = None
        subsystem = None
        for row in rows:
            before, subsystem = subsystem, row.values.get("subsystem", subsystem)
            if (name := row.values.get("group")) is not None:
                key = _identity(name)
                if key in groups and "subsystem" not in row.values:
                    subsystem = groups[key][0]
            elif key is None or subsystem != before or _is_certified(row):
                key = row.number
            elif isinstance(key, int) and "architecture" in row.values and not row.merged:
                self._warn_of_split(groups[key][1][0], row)
                key = row.number
            if subsystem is None:
                self._fail(row, "subsystem", "The cell is empty, and no row above gives one.")
                key = None
                continue
            own, members = groups.setdefault(key, (str(subsystem), []))
            if own != subsystem:
                self._fail(
                    row,
                    "subsystem",
                    f"The group {name} is in {subsystem} here, but in {own} in row "
                    f"{members[0].number}. Give different groups different names.",
                )
            members.append(row)
        return list(groups.values())

    def _agreed(self, rows: list[Row], level: Level, at: str) -> dict[str, Any]:
        """The fields of one level, on which the rows must agree."""
        self._sources[at] = level, rows
        fields: dict[str, Any] = {}
        for row in rows:
            for name, value in row.values.items():
                if _LEVELS[name] != level:
                    continue
                field = SPECS[name].field
                if (known := fields.setdefault(field, value)) == value:
                    continue
                first = next(other.number for other in rows if name in other.values)
                if field == "name":
                    message = (
                        f"{value!r} in row {row.number} is taken for {known!r} in row {first}."
                    )
                    self.work.warn("names_joined", message)
                else:
                    detail = f"{value} disagrees with {known} in row {first} of the same {level}."
                    self._fail(row, name, detail)
        return fields

    def _add_certified(self, data: dict[str, Any], subsystem: str, row: Row) -> None:
        parts = data.setdefault("certified", [])
        part = self._agreed([row], "certified", f"/certified/{len(parts)}")
        part["name"] = row.values.get("group") or row.values.get("element")
        part["subsystem"] = None if subsystem == "certified" else subsystem
        parts.append(part)
        for name in row.values:
            if _LEVELS[name] in ("group", "device") and name not in ("group", "element"):
                self._fail(row, name, "A certified part takes no such value, nor shares a group.")

    def _warn_of_split(self, first: Row, row: Row) -> None:
        voting = str(row.values["architecture"])
        if voting == first.values.get("architecture") and voting[0] != voting[3]:
            self.work.warn(
                "rows_not_grouped",
                f"Rows {first.number} and {row.number} have no group name, so each is a {voting} "
                "group of its own. If they are one channel's devices the PFD is higher: give them "
                "one name.",
            )

    def _warn_of_gaps(self, members: list[Row]) -> None:
        for above, row in pairwise(members):
            if above.values.get("proof_test_coverage", 1) != 1 and (
                "proof_test_coverage" not in row.values
            ):
                self.work.warn(
                    "coverage_left_empty",
                    f"Row {row.number} has no proof_test_coverage, so its test counts as perfect. "
                    "A device's figures do not carry on from the row above.",
                )


def gather(columns: Columns, rows: Iterable[Row], work: Working) -> list[Function]:
    """The functions, in the order of their first rows."""
    functions: dict[str, Function] = {}
    current = None if "sif" in columns else functions.setdefault("", Function(None, columns))
    foreign: list[Row] = []
    for row in rows:
        if not row.values and not row.faults:
            foreign.append(row)
            continue
        # A row with text only in other columns may be a device without its figures.
        for odd in foreign if current else ():
            detail = f"Row {odd.number} has text, but none in the columns that are read."
            odd.faults.append(Fault(f"/rows/{odd.number}", detail))
        if current:
            current.rows += foreign
        name = row.values.get("sif")
        if name is not None:
            if (key := _identity(name)) not in functions:
                functions[key] = Function(str(name), columns)
            current = functions[key]
        elif current is None or any(fault.pointer.endswith("/sif") for fault in row.faults):
            detail = "No function can be told for this row, so any of them may lack a device."
            raise InvalidInputError.of([cell_fault(row.number, columns["sif"], "sif", detail)])
        current.rows.append(row)
        foreign = []
    if foreign:
        numbers = ", ".join(str(row.number) for row in foreign[:20])
        work.warn("rows_not_read", f"Row {numbers} has nothing in the columns that are read.")
    if current is None or not current.rows:
        raise InvalidInputError("", "The register has a header, but no rows.")
    return list(functions.values())


def _is_certified(row: Row) -> bool:
    return "certified" in map(_LEVELS.get, row.values)


def _identity(name: Value) -> str:
    """Names that differ only in case, spaces or the kind of dash are the same name."""
    return "".join(str(name).casefold().split()).translate(_DASHES)


_DASHES = dict.fromkeys(range(0x2010, 0x2016), "-")
