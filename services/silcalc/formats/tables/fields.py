"""What a kind of table has to say of its fields, so that a mapping can be applied."""

from collections.abc import Callable

from msgspec import Struct

from silcalc.formats.tables.numbers import Mark
from silcalc.formats.tables.table import Cell
from silcalc.formats.tables.units import Unit, UnitWords

CellValue = str | float | bool | None
"""None for an empty cell."""
Values = dict[str, CellValue]
"""By the fields' names, without the empty cells."""


class Field(Struct, frozen=True):
    """Something that a mapping may take a column for."""

    name: str
    read: Callable[[Cell, Unit | None, Mark, UnitWords], CellValue]
    """Reads a cell, given its column's unit. It raises `CellError`."""
    fills: str
    """The name that its values go by. Two fields may be two ways to give one value."""
    kind: str = "text"
    """`hours`, `rate` or `fraction` if it takes such units; `number` if it takes none."""
    is_brief: bool = False
    """Whether it is a time that may be in minutes or seconds."""
    may_split: bool = False
    """Whether one cell may list several of it."""
    allows: Callable[[CellValue], bool] | None = None
    """Whether a constant is within its range."""
    choices: tuple[str, ...] = ()
    """What its cells may stand for, where it is a choice."""

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("hours", "rate", "fraction", "number")

    def takes(self, unit: Unit | None) -> bool:
        """Whether this is one of its units."""
        return unit is not None and unit.kind == self.kind and (self.is_brief or not unit.is_brief)


Fields = dict[str, Field]
