"""Reads one cell of a column of details."""

import re

import msgspec
from msgspec import Struct

from silcalc.calc.doubts import Doubt, Note
from silcalc.calc.sif.requirements import MOST_DEMANDS_AT_LOW_DEMAND
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.formats.register.fields.cells import has_own_unit, read_cell
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.register.fields.details import DetailSpec
from silcalc.formats.tables.fields import CellValue
from silcalc.formats.tables.numbers import CellError, Mark
from silcalc.formats.tables.table import Cell, Unreadable, text_of
from silcalc.formats.tables.units import Unit, UnitWords

_ONCE_IN = re.compile(r"(?:1|once)\s?(?:in|per|every|/)\s?(\d.*)", re.IGNORECASE)


class Detail(Struct, gc=False):
    """One filled cell of a column of details."""

    spec: DetailSpec
    value: CellValue
    """None where it cannot be read."""
    note: Note
    """The cell as it is written."""
    doubt: Doubt | None = None
    """For a limit or a score: what holds if the cell is not used."""
    why: str | None = None
    """Why it cannot be read."""

    @property
    def could_fail(self) -> bool:
        """Whether it is a limit that some function could miss."""
        if self.spec.name == "demands_per_year" and self.value is not None:
            return float(self.value) > MOST_DEMANDS_AT_LOW_DEMAND
        return self.spec.is_limit


def read_detail(
    cell: Cell, spec: DetailSpec, unit: Unit | None, mark: Mark, words: UnitWords
) -> CellValue:
    """The cell's value in the unit of its field; None where it says that there is none."""
    if isinstance(cell, Unreadable):
        raise CellError(f"holds {cell.what}.")
    value: CellValue
    if spec.cell.kind in ("hours", "rate"):
        value = _time_or_rate(cell, spec, unit, mark, words)
    else:
        plain_cell = text_of(cell) if spec.cell.kind == "text" else cell
        value = read_cell(plain_cell, spec.cell, unit, mark, words)
    return None if value is None else within_range(value, cell, spec)


def within_range(value: CellValue, cell: Cell, spec: DetailSpec) -> CellValue:
    """The value, if its field takes it."""
    try:
        msgspec.convert(value, spec.annotation)
    except msgspec.ValidationError:
        raise CellError(f"holds {text_of(cell)[:40]!r}, which is out of range.") from None
    return value


def _time_or_rate(
    cell: Cell, spec: DetailSpec, unit: Unit | None, mark: Mark, words: UnitWords
) -> float | None:
    if isinstance(cell, str):
        # A bound is read as its value only where that errs on the safe side.
        is_a_floor = spec.lower_is_worse and not spec.name.startswith("max_")
        cell = cell.lstrip(">≥= " if is_a_floor else "<≤= ") or cell
        if spec.cell.kind == "rate" and (hours := period_in(cell, mark, words)):
            return HOURS_PER_YEAR / hours
    value = read_cell(cell, spec.cell, unit, mark, words)
    if value is None:
        return None
    if unit is None and not has_own_unit(cell):
        raise CellError(f"holds {text_of(cell)} with no unit.")
    return float(f"{float(value) * in_field_units(spec):.15g}")


def period_in(text: str, mark: Mark, words: UnitWords) -> float | None:
    """The hours of a frequency that is written as "1 in 10 years"."""
    period = _ONCE_IN.fullmatch(text)
    if not (period and has_own_unit(period[1])):
        return None
    return float(read_cell(period[1], SPECS["mission_time_h"], None, mark, words) or 0) or None


def in_field_units(spec: DetailSpec) -> float:
    """What takes hours, or a rate per hour, to the unit of a detail's field."""
    if spec.name.endswith("_per_year"):
        return HOURS_PER_YEAR
    return 3600.0 if spec.name.endswith("_s") else 1.0
