"""The result of a register."""

from msgspec import UNSET, UnsetType, field

from silcalc.calc.project.items import Item, Summary
from silcalc.calc.units import Count
from silcalc.calc.working import Result
from silcalc.formats.tables.unread import UnreadPart


class RegisterResult(Result):
    """An outcome for each function of a register."""

    summary: Summary
    """The counts."""
    items: list[Item]
    """The outcomes, in the order of the functions' first rows."""
    notes: list[str] = field(default_factory=list)
    """The titles and footnotes of the register's sheets."""
    mapping: list[str] = field(default_factory=list)
    """The `mapping` that was applied, in words."""
    reading: str | UnsetType = UNSET
    """`confirmed` where a complete `mapping` covers the file, or it is in the template's form with
    nothing unread. Otherwise `guessed`. A project has that of its `source`, if any."""
    unread: list[UnreadPart] | UnsetType = UNSET
    """For a reading that is guessed: each column, sheet and comment that gave no value."""
    rows_dropped: Count | UnsetType = UNSET
    """How many rows the `mapping` drops, if any."""
