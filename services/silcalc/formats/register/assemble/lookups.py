"""Tables that the rows of a register name: of devices, of functions' targets, of tests by tag."""

from collections import defaultdict

from silcalc.calc.project.equipment import identity
from silcalc.formats.register.fields.columns import RATES, SPECS
from silcalc.formats.register.fields.doubts import doubt
from silcalc.formats.register.assemble.rows import Query, Row, Values, read_rows
from silcalc.formats.register.draft.sections import KEYS, Section

_OF_A_RATE = {
    name for name, spec in SPECS.items() if spec.kind == "rate" or spec.level == "datasheet"
}
_NOT_GIVEN = {*KEYS, "subsystem"} - {"model"}


class Lookup:
    """One table, by the names in its rows."""

    def __init__(self, section: Section) -> None:
        self.section = section
        self.has_rates = not section.named.keys().isdisjoint(RATES)
        self.used = False
        self._by_function = "sif" in section.named
        self._keys = [name for name in KEYS[:-1] if name in section.named]
        self._entries: dict[tuple[str, str], list[Row]] = defaultdict(list)
        function = ""
        for row in read_rows(section):
            function = identity(row.values["sif"]) if "sif" in row.values else function
            names = {identity(row.values[key]) for key in self._keys if key in row.values}
            for name in names if self._keys else [""]:
                self._entries[function, name].append(row)

    def fill(self, row: Row, function: str | None) -> None:
        """Give a register's row what this table says of its device, its group or its function."""
        scope = identity(function) if self._by_function else ""
        names = [identity(row.values[key]) for key in KEYS[:-1] if key in row.values]
        for name in names if self._keys else [""]:
            if entries := self._entries.get((scope, name)):
                self.used = True
                _take(row, *entries)
                return


def _take(row: Row, entry: Row, *namesakes: Row) -> None:
    given, has_rate = _given(entry), not row.values.keys().isdisjoint(RATES)
    differing = [other for other in namesakes if _given(other) != given]
    if not has_rate:
        row.faults += entry.faults
        if differing and not given.keys().isdisjoint(RATES):
            detail = f"{entry.name} and {differing[0].name} give it different figures."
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
