"""All that leaves the draft step: a mapping, its doubts, and how to tell the user of them."""

from msgspec import Struct, field

from silcalc.calc.errors import Fault
from silcalc.calc.working import ResultWarning
from silcalc.formats.register.fields.doubts import DraftDoubts, RowKey
from silcalc.formats.tables.mapping import TableMapping


class Draft(Struct):
    """A guess at how a file is to be read."""

    mapping: TableMapping
    doubts: DraftDoubts = field(default_factory=DraftDoubts)
    faults: list[Fault] = field(default_factory=list)
    """Why no guess is safe, where none is."""
    warnings: list[ResultWarning] = field(default_factory=list)
    roles: dict[tuple[str | None, int, int], str] = field(default_factory=dict)
    """How well each column that the mapping does not read is known: by sheet, row and place."""
    totals: set[RowKey] = field(default_factory=set)
    """The rows that it skips as totals, which are not worth a note."""
    idle_sheets: set[str | None] = field(default_factory=set)
    """The sheets that give no value of a group or a device, whatever their entries."""
    is_template: bool = False
    """Whether the file has silcalc's own headers, so that nothing had to be guessed."""
