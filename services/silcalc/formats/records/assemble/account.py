"""A file's records, its doubts, and the rows that gave no record."""

from collections import Counter, defaultdict

from msgspec import UNSET, Struct
from msgspec.structs import replace

from silcalc.calc.doubts import FunctionDoubt
from silcalc.calc.errors import Fault
from silcalc.calc.plant.records import PlantRecord
from silcalc.calc.units import Count
from silcalc.formats.tables.sections import Section

MOST_DOUBTS = 5
"""Of one code, for one device. One is enough to make its functions unsure."""
NEVER_SETTLED = ("record_not_read", "reading_not_confirmed")
Names = tuple[str | None, str | None, str | None]
"""A tag, a group and a function."""
EVERY_FUNCTION: Names = (None, None, None)


class LeftOut(Struct):
    """Rows that gave no record, for one reason."""

    reason: str
    """`dropped`, `skipped`, `outside`, `not_done`, `struck_through`, `in_doubt`, `no_name`,
    `repeated` or `not_read`. New reasons may be added."""
    message: str
    """The reason in words."""
    sheet: str | None
    """Their sheet; null in a text file."""
    rows: list[Count]
    """Their numbers, from 1."""


class RecordSource(Struct, gc=False):
    """One row of a file."""

    section: Section
    number: int

    @property
    def name(self) -> str:
        """Such as `row 5 of Tests`."""
        name = self.section.row_name(self.number)
        return name[0].lower() + name[1:]


class Switch(Struct, gc=False):
    """An event that puts a bypass on or takes it off."""

    is_on: bool
    record: PlantRecord
    source: RecordSource
    account: "Account"


class Account:
    """Collects what one file gives. `name` is the file's, where messages must tell it."""

    def __init__(self, settled: list[str], name: str | None = None) -> None:
        self.records: list[PlantRecord] = []
        self.sources: list[str] = []
        self.switches: list[Switch] = []
        self.unreadable: dict[str, list[Fault]] = {}
        """The faults of the rows that cannot be read, by what each row names."""
        self.headings: dict[str | None, FunctionDoubt] = {}
        """By sheet, the doubt about the last heading so far that the mapping does not cover."""
        self.name, self._settled = name, set(settled)
        self._used: dict[str | None, set[int]] = defaultdict(set)
        self._left_out: dict[tuple[str, str, str | None], list[int]] = defaultdict(list)
        self._doubted: set[tuple[object, ...]] = set()
        self._counts = Counter[tuple[object, ...]]()

    @property
    def rows_used(self) -> int:
        return sum(map(len, self._used.values()))

    def place(self, source: RecordSource) -> str:
        """A row's name, with that of the file."""
        return f"{source.name} of {self.name}" if self.name else source.name

    def add(self, record: PlantRecord, source: RecordSource) -> None:
        self.records.append(record)
        self.sources.append(self.place(source))
        self.use(source)

    def use(self, source: RecordSource) -> None:
        """Count a row as one that went into a record."""
        self._used[source.section.table.sheet].add(source.number)

    def leave_out(self, source: RecordSource, reason: str, message: str) -> None:
        self._left_out[reason, message, source.section.table.sheet].append(source.number)

    def left_out(self) -> list[LeftOut]:
        """A row with several tags or blocks is here if any of them gave no record."""
        return [LeftOut(*key, sorted(set(rows))) for key, rows in self._left_out.items()]

    def is_settled(self, doubt: FunctionDoubt) -> bool:
        """Whether the mapping accepts it."""
        is_listed = doubt.id in self._settled or doubt.code in self._settled
        return is_listed and doubt.code not in NEVER_SETTLED

    def doubt(
        self,
        doubt: FunctionDoubt,
        names: Names = EVERY_FUNCTION,
        source: RecordSource | None = None,
        must_match: bool = False,
        until: str | None = None,
    ) -> None:
        """Add a record that makes the functions with these names unsure."""
        key = (names, must_match, doubt.code)
        if self.is_settled(doubt) or (key, doubt.id) in self._doubted:
            return
        # One with an end may be over before the time reviewed, and so stands for no other.
        if until is None:
            if self._counts[key] >= MOST_DOUBTS:
                return
            self._counts[key] += 1
        self._doubted.add((key, doubt.id))
        if self.name:
            doubt = replace(doubt, message=f"{self.name}: {doubt.message}")
        tag, group, sif = names
        record = PlantRecord("doubt", "", group, sif, until, tag=tag, doubt=doubt)
        record.must_match = must_match or UNSET
        self.records.append(record)
        self.sources.append(self.place(source) if source else self.name or "the file")
