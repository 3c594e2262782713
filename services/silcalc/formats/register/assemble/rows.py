"""A mapped row with its faults, doubts, notes and details."""

from msgspec import Struct

from silcalc.calc.doubts import Doubt, Note
from silcalc.calc.errors import Fault
from silcalc.formats.register.fields.columns import GROUP_OR_TAG
from silcalc.formats.register.fields.detail_cells import Detail
from silcalc.formats.register.fields.doubts import PossibleTarget, Query
from silcalc.formats.register.fields.namesakes import without_number
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.fields import Values
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.table import Cell


class Row(Struct, gc=False):
    """One row that is not empty. Its tuples grow, which in most rows they never do."""

    number: int
    section: Section
    values: Values
    faults: tuple[Fault, ...] = ()
    queries: tuple[Query, ...] = ()
    notes: tuple[Note, ...] = ()
    targets: tuple[PossibleTarget, ...] = ()
    sources: "dict[str, Row] | None" = None
    """The rows of other tables that some of its values come from."""
    details: tuple[Detail, ...] = ()
    lists: dict[str, tuple[str, ...]] | None = None
    """The names in each of its cells that the mapping splits."""
    struck_name: Doubt | None = None
    """It counts only in a redundant vote, where the device may be a channel that is gone."""
    dropped_by: Column | None = None
    as_stated: bool = False
    """Whether it says that nothing is to be guessed about it."""
    is_short: bool = False
    """Whether it is a line of text that ends before the last column that is read."""

    @property
    def name(self) -> str:
        return self.section.row_name(self.number)

    @property
    def cells(self) -> list[Cell]:
        return self.section.table.rows[self.number - 1]

    @property
    def label(self) -> str | None:
        """What it calls its device, or else its group."""
        values = self.values
        name = values.get("tag") or values.get("element") or values.get("group")
        if name is None:
            return None
        return without_number(str(name)) if self.as_stated else str(name)

    @property
    def group_may_be_a_tag(self) -> bool:
        """Whether its column of groups also holds the tags of devices."""
        column = self.section.named.get("group")
        return bool(column and column.entry.field == GROUP_OR_TAG)

    def fault(self, name: str, detail: str) -> Fault:
        """A fault that names the cell of this column."""
        if self.sources and name in self.sources:
            return self.sources[name].fault(name, detail)
        section = self.section
        if name in section.named:
            label = section.named[name].label
        elif name in section.form:
            label = section.form[name].source.column.label
        elif name in section.constants:
            label = f"{name} (a constant of the mapping)"
        else:
            label = f"column {name} (not in the file)"
        return Fault(f"/rows/{self.number}/{name}", f"{self.name}, {label}: {detail}")
