"""Values that may be in another unit than they are read in. No word is needed to see that."""

from contextlib import suppress

from silcalc.calc.doubts import Doubt
from silcalc.calc.plausible import LOWEST_LIKELY_RATE
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.fields.cells import has_own_unit
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.register.fields.doubts import Query, doubt
from silcalc.formats.tables.columns import CellReader, Column
from silcalc.formats.tables.mapping_text import for_column
from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.rows import unit_beside
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.table import Cell, cell_at, text_of
from silcalc.formats.tables.units import Unit

_LOWEST_LIKELY_FROM_YEARS = 1e-9
"""Per hour. A usual rate per hour is below this if it is read as per year."""
_TEN_YEARS_IN_DAYS = 3660
_TEST_INTERVALS = ("proof_test_interval_h", "element_proof_test_interval_h")
_MOST_DAYS = dict.fromkeys((*_TEST_INTERVALS, "diagnostic_interval_h"), _TEN_YEARS_IN_DAYS) | {
    "partial_test_interval_h": 730,
    "mission_time_h": 18_300,
    "mttr_h": 7,
    "mrt_h": 7,
    "test_duration_h": 7,
    "element_test_duration_h": 7,
}
"""A column with no unit could be in days while none of its values is above this."""


class UnitCheck:
    """Checks one column."""

    def __init__(self, name: str, column: Column, section: Section) -> None:
        self._name, self._column, self._section = name, column, section
        self._reader = CellReader(column, lambda: None, section.words)

    def apply(self, row: Row) -> None:
        """Add the doubt about the row's cell, if there is one."""
        raise NotImplementedError

    def _bare_value(self, cell: Cell) -> float | None:
        """The cell's value with no unit; None where it has one of its own."""
        with suppress(CellError):
            if not has_own_unit(self._reader.meant_by(cell)):
                return float(self._reader.read(cell, None) or 0)
        return None


class _TimeWithNoUnit(UnitCheck):
    def __init__(self, name: str, column: Column, section: Section) -> None:
        super().__init__(name, column, section)
        bare = {cell: self._bare_value(cell) for cell in section.texts(column.index)}
        longest = max(filter(None, bare.values()), default=0.0)
        self._may_be_weeks = name in _TEST_INTERVALS and longest * 7 <= _TEN_YEARS_IN_DAYS
        self.suspects = {cell: v for cell, v in bare.items() if v and self._fits_days(v, longest)}

    def _fits_days(self, value: float, longest: float) -> bool:
        """Even among hours, 365 or 180 is a count of days."""
        in_days = value % 730 == 365 or value in (180, 182, 183)
        return (value if in_days else longest) <= _MOST_DAYS[self._name]

    def apply(self, row: Row) -> None:
        column = self._column
        value = self.suspects.get(cell_at(row.cells, column.index))
        if not value or self._name not in row.values or unit_beside(row.cells, column, row.section):
            return
        mission = float(row.values.get("mission_time_h") or "inf")
        in_weeks = self._may_be_weeks and value * 168 <= mission
        key, cell = column.key, row.section.cell_name(row.number, column.index)
        message = f"Cell {cell} holds {value:g} under {key!r} with no unit. "
        if in_weeks:
            message += "It is read as hours, but could be days or weeks."
        else:
            message += "It is read as hours, but could be days."
        hint = for_column(key, {"unit": "<its unit>"})
        message += f" State the unit in the header, or with the mapping {hint}."
        found = Doubt("unit_missing", message, f"unit_missing:{key}", key)
        # Where weeks are impossible, days may still miss, so the doubt must not fall.
        row.queries += (
            Query(found, {self._name: value * (168 if in_weeks else 24)}, not in_weeks),
        )


class _RateTooLow(UnitCheck):
    def apply(self, row: Row) -> None:
        value = row.values.get(self._name)
        if not (isinstance(value, float) and 0 < abs(value) < _LOWEST_LIKELY_FROM_YEARS):
            return
        cell = cell_at(row.cells, self._column.index)
        unit = None if cell == "" else unit_beside(row.cells, self._column, row.section)
        if unit and abs(value) < _lowest_likely(unit):
            where = row.section.cell_name(row.number, self._column.index)
            what = (
                f"Cell {where} holds {text_of(cell)}, which in that unit is unusually low for a "
                "failure rate."
            )
            found = doubt("rate_too_low", where, what, "If it is per hour, write /h after it")
            per_hour = self._bare_value(cell)
            row.queries += (Query(found, {self._name: per_hour} if per_hour else None),)


def _lowest_likely(unit: Unit) -> float:
    """The rate per hour under which a number in this unit may be per hour itself."""
    if unit.by < 1:
        return LOWEST_LIKELY_RATE
    return _LOWEST_LIKELY_FROM_YEARS if unit.per == HOURS_PER_YEAR else 0.0


def unit_checks(section: Section) -> list[UnitCheck]:
    """The checks that could find something in a section."""
    checks: list[UnitCheck] = []
    for name, column in section.named.items():
        if name in _MOST_DAYS and column.unit is None:
            check = _TimeWithNoUnit(name, column, section)
            if check.suspects:
                checks.append(check)
        elif name in SPECS and SPECS[name].kind == "rate":
            is_scaled = column.unit is not None and _lowest_likely(column.unit) > 0
            if is_scaled or column.unit_column is not None:
                checks.append(_RateTooLow(name, column, section))
    return checks
