"""Tables that the rows of a register name: of devices, of functions' targets, of tests by tag."""

from collections import defaultdict
from collections.abc import Iterator

from silcalc.calc.project.equipment import identity
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.fields.columns import KEYS, RATES, SPECS, TARGETS
from silcalc.formats.register.fields.doubts import Query, doubt
from silcalc.formats.tables.fields import Values
from silcalc.formats.tables.sections import Section

_OF_A_RATE = {
    name for name, spec in SPECS.items() if spec.kind == "rate" or spec.level == "datasheet"
}
_NOT_GIVEN = {*KEYS, "subsystem"} - {"model"}


class Lookup:
    """One table, by the names in its rows."""

    def __init__(self, section: Section, rows: list[Row]) -> None:
        gives = section.gives
        self.has_rates = not gives.isdisjoint(RATES)
        self._by_function = "sif" in gives
        self._keys = [name for name in KEYS[:-1] if name in gives]
        self._entries: dict[tuple[str, str], list[Row]] = defaultdict(list)
        self._used: set[int] = set()
        self._served: set[str] = set()
        functions = [""]
        for row in rows:
            functions = _names(row, "sif") or functions
            names = {name for key in self._keys for name in _names(row, key)}
            for function in () if row.dropped_by else functions:
                for name in names if self._keys else [""]:
                    self._entries[function, name].append(row)

    def stray_targets(self) -> Iterator[tuple[Row, Values]]:
        """The rows that state a target and were given to no function, each with that target."""
        rows = {id(row): row for entries in self._entries.values() for row in entries}
        for row in rows.values():
            stated = {name: row.values[name] for name in TARGETS if row.values.get(name)}
            if row.values.get("default_target_sil"):
                stated.setdefault("target_sil", row.values["default_target_sil"])
            if stated and id(row) not in self._used:
                yield row, stated

    def has(self, function: str | None) -> bool:
        """Whether it gave anything to this function."""
        return identity(function) in self._served

    def fill(self, row: Row, function: str | None) -> None:
        """Give a register's row what this table says of its device, its group or its function."""
        scope = identity(function) if self._by_function else ""
        names = [name for key in KEYS[:-1] if key in row.values for name in _names(row, key)]
        listed = {identity(name) for listed in (row.lists or {}).values() for name in listed}
        for name in names if self._keys else [""]:
            if entries := self._entries.get((scope, name)):
                if name in listed:  # Each name of a list may have an entry, and they must agree.
                    entries = [
                        row for name in names for row in self._entries.get((scope, name), ())
                    ]
                self._used.update(map(id, entries))
                self._served.add(identity(function))
                _take(row, *entries)
                return


def _names(row: Row, key: str) -> list[str]:
    if row.lists and key in row.lists:
        return [identity(name) for name in row.lists[key]]
    return [identity(row.values[key])] if key in row.values else []


def _take(row: Row, entry: Row, *namesakes: Row) -> None:
    given, has_rate = _given(entry), not row.values.keys().isdisjoint(RATES)
    differing = [other for other in namesakes if _given(other) != given]
    if not has_rate:
        row.faults += entry.faults
        if differing and not given.keys().isdisjoint(RATES):
            detail = f"{entry.name} and {differing[0].name} give it different values."
            row.faults += (row.fault("element", detail),)
    elif entry.faults:
        what = f"{entry.faults[0].detail} It is about the device of {row.name}."
        row.queries += (Query(doubt("row_not_read", entry.name, what, "Correct it")),)

    own_rates = has_rate and not given.keys().isdisjoint(RATES)
    new = {
        n: v
        for n, v in given.items()
        if n not in row.values and not (own_rates and n in _OF_A_RATE)
    }
    for other in (entry, *differing):
        stated = _given(other)
        figures = {n: v for n, v in stated.items() if SPECS[n].kind != "text"}
        if any((row.values | new).get(name) != value for name, value in figures.items()):
            cleared: Values = (
                dict.fromkeys(_OF_A_RATE) if not stated.keys().isdisjoint(RATES) else {}
            )
            what = f"{row.name} and {other.name} differ; the first is read."
            query = doubt("tables_differ", other.name, what, "Make them agree")
            row.queries += (Query(query, cleared | figures),)
    row.values |= new
    row.sources = (row.sources or {}) | dict.fromkeys(new, entry)
    row.queries += entry.queries
    row.notes += entry.notes
    row.targets += entry.targets


def _given(entry: Row) -> Values:
    return {name: value for name, value in entry.values.items() if name not in _NOT_GIVEN}
