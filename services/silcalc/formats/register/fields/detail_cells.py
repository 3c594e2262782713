"""Reads one cell of a column of details."""

import re

import msgspec
from msgspec import Struct

from silcalc.calc.sif.generic_rates import GENERIC_RATES
from silcalc.calc.sif.requirements import MOST_DEMANDS_AT_LOW_DEMAND
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.formats.register.fields.cells import CellError, Mark, Value, has_own_unit, read_cell
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.register.fields.details import DetailColumn, DetailSpec
from silcalc.formats.register.fields.doubts import Doubt, Note
from silcalc.formats.tables.table import Cell, Unreadable, text_of
from silcalc.formats.register.draft.vocabulary import WORDS

_ONCE_IN = re.compile(r"(?:1|once)\s?(?:in|per|every|/)\s?(\d.*)", re.IGNORECASE)


class Detail(Struct, gc=False):
    """One filled cell of a column of details."""

    spec: DetailSpec
    value: Value
    """None where it cannot be read."""
    note: Note
    """The cell as it is written."""
    doubt: Doubt | None = None
    """For a limit or a score: what holds if the cell is not used."""

    @property
    def could_fail(self) -> bool:
        """Whether it is a limit that some function could miss."""
        if self.spec.name == "demands_per_year" and self.value is not None:
            return float(self.value) > MOST_DEMANDS_AT_LOW_DEMAND
        return self.spec.is_limit


def read_detail(cell: Cell, column: DetailColumn, mark: Mark, as_stated: bool) -> Value:
    """The cell's value in the unit of its field; None where it says that there is none."""
    spec = column.spec
    if isinstance(cell, Unreadable):
        raise CellError(f"holds {cell.what}.")
    value: Value
    if spec.cell.kind == "text" and as_stated:
        value = text_of(cell)
    elif spec.cell.kind in ("hours", "rate"):
        value = _time_or_rate(cell, column, mark)
    else:
        plain_cell = text_of(cell) if spec.cell.kind == "text" else cell
        value = read_cell(plain_cell, spec.cell, column.unit, mark)
    if value is None:
        return None
    is_loose = spec.name == "category" and not (as_stated or column.is_named)
    if is_loose and re.sub(r"[\s-]+", "_", str(value).casefold()) not in GENERIC_RATES:
        raise CellError("names no category of the generic rates.")
    try:
        msgspec.convert(value, spec.annotation)
    except msgspec.ValidationError:
        raise CellError(f"holds {text_of(cell)[:40]!r}, which is out of range.") from None
    return value


def _time_or_rate(cell: Cell, column: DetailColumn, mark: Mark) -> float | None:
    spec = column.spec
    if isinstance(cell, str):
        if spec.name == "demands_per_year" and cell in WORDS["low_demand"]:
            return None
        # A bound is read as its value only where that errs on the safe side.
        is_a_floor = spec.lower_is_worse and not spec.name.startswith("max_")
        cell = cell.lstrip(">≥= " if is_a_floor else "<≤= ") or cell
        period = _ONCE_IN.fullmatch(cell) if spec.cell.kind == "rate" else None
        if period and has_own_unit(period[1]):
            hours = read_cell(period[1], SPECS["mission_time_h"], None, mark)
            if hours:
                return HOURS_PER_YEAR / float(hours)
    value = read_cell(cell, spec.cell, column.unit, mark)
    if value is None:
        return None
    if not column.is_clear:
        raise CellError("stands under a header that is not wholly known.")
    if column.unit is None and not has_own_unit(cell):
        raise CellError(f"holds {text_of(cell)} with no unit.")
    return float(f"{float(value) * in_field_units(spec):.15g}")


def in_field_units(spec: DetailSpec) -> float:
    """What takes hours, or a rate per hour, to the unit of a detail's field."""
    if spec.name.endswith("_per_year"):
        return HOURS_PER_YEAR
    return 3600.0 if spec.name.endswith("_s") else 1.0
