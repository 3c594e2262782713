"""A plant's records, filed under each piece of equipment that they reach."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from msgspec import Struct, field
from msgspec.structs import replace

from silcalc.calc.errors import (
    Fault,
    ImpossibleInputError,
    InvalidInputError,
    RefusalError,
    suggest,
)
from silcalc.calc.plant.parts import Key
from silcalc.calc.plant.records import (
    EARN_CREDIT,
    Entry,
    Kind,
    PlantRecord,
    described,
    entry_of,
    subject_of,
)
from silcalc.calc.plant.review.doubts import RecordDoubts
from silcalc.calc.plant.review.placement import Plant, Reach, Spot, function_key
from silcalc.calc.plant.review.spans import Span
from silcalc.calc.plant.times import Window
from silcalc.calc.project.functions import Refused
from silcalc.calc.sif.model import Sif
from silcalc.calc.working import Working

MOST_NAMED = 50
"""How many records or names one kind of warning lists."""
_ANY_NAME = "group", "a tag, a group or a sif"
_NAMES_NEEDED = {"demand": ("sif", "a sif"), "failure": ("group", "a tag or a group")}
UnreadableRecords = Mapping[str, Sequence[Fault]]
"""The faults of a file's rows that gave no record, by what each row names."""


class Log(Struct):
    """The records of one piece of equipment, or of a function as a whole."""

    entries: list[Entry] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    """With any, its past is not known, and no function that has it can be reviewed."""
    by_channel: bool = False
    unplaced: list[Entry] = field(default_factory=list)
    """For a function: its bypasses and failures of equipment that the plant does not have."""
    adverse: list[Entry] = field(default_factory=list)
    """The bypasses and failures among its entries."""

    def add(self, entry: Entry) -> None:
        self.entries.append(entry)
        if entry.is_failure or entry.kind == "bypass":
            self.adverse.append(entry)

    def dates(self, kinds: Iterable[Kind], channel: int | None = None) -> list[float]:
        """When such things were done to a channel, or with None to any."""
        return [
            entry.at
            for entry in self.entries
            if entry.kind in kinds and (channel is None or entry.channel in (None, channel))
        ]

    def outages(self, channel: int | None = None) -> list[Span]:
        """When a channel, or with None any, was bypassed or waited for its repair."""
        return [
            (entry.at, entry.until)
            for entry in self.adverse
            if entry.until > entry.at and (channel is None or entry.channel in (None, channel))
        ]


def entries_of(logs: Iterable[Log]) -> list[Entry]:
    """The records of some logs, each once."""
    return list({entry.place: entry for log in logs for entry in log.entries}.values())


class Logs:
    """All the records."""

    def __init__(
        self,
        sifs: Sequence[Sif | Refused],
        records: Sequence[PlantRecord],
        window: Window,
        unreadable: UnreadableRecords | None = None,
    ) -> None:
        self._plant, self._records, self._window = Plant(sifs), records, window
        self._logs: dict[Key, Log] = {}
        self._late: list[int] = []
        self._empty: list[int] = []
        self._unknown: Counter[str] = Counter()
        self._ambiguous: Counter[str] = Counter()
        self.same_day_repairs: list[Entry] = []
        self.not_used = 0
        self.has_unplaced = False
        """Whether some bypass or failure names nothing or several things, or some record's names
        contradict each other."""
        self._against_schema: set[str] = set()
        self.doubts = RecordDoubts(self._plant, window)
        reaches: dict[tuple[object, ...], Reach] = {}
        for place, record in enumerate(records):
            if record.doubt and record.kind == "doubt":
                self.doubts.add(record, record.doubt.as_result())
                continue
            names = record.sif, record.group, record.tag, record.channel
            if (reach := reaches.get(names)) is None:
                reach = reaches[names] = self._reach_of(record, place)
            if record.kind == "bypass" and not (reach.affected or record.sif or record.channel):
                # A journal has one column for tags, in which a function's name may stand.
                reach = self._plant.reach(subject_of(record), None, None, None)
            self._add(record, place, reach)
        for subject, faults in (unreadable or {}).items():
            spots = self._plant.reach(None, subject, None, None).affected
            self._add_faults(faults, spots | self._plant.reach(subject, None, None, None).affected)

    def of(self, key: Key) -> Log | None:
        """The records of a piece of equipment."""
        return self._logs.get(key)

    def of_function(self, name: str | None) -> Log | None:
        """A function's demands, and the bypasses of all of it."""
        return self._logs.get(function_key(name)) if name else None

    def refusal(self, faults: list[Fault]) -> RefusalError:
        """That of a function whose records have these faults."""
        faults = list({id(fault): fault for fault in faults}.values())
        if any(fault.pointer in self._against_schema for fault in faults):
            return InvalidInputError.of(faults)
        return ImpossibleInputError.of(faults)

    def warn(self, work: Working) -> None:
        """Warn of each record that does not count as it was meant to."""
        for code, places, what in (
            ("record_after_as_of", self._late, "The record is after as_of, and is not counted."),
            (
                "bypass_of_no_length",
                self._empty,
                "The bypass has the same start and end. Give the times of day.",
            ),
        ):
            for place in places[:MOST_NAMED]:
                work.warn(code, f"{described(self._records[place], place)}: {what}")
            if places[MOST_NAMED:]:
                work.warn(code, f"The same applies to {len(places) - MOST_NAMED:,} more records.")
        for number, (name, count) in enumerate(list(self._unknown.items())[:MOST_NAMED]):
            others = (known for known in self._plant.names if known != name)
            hint = suggest(name, others, 0.8) if number < 5 else ""
            work.warn(
                "record_not_used",
                f"{name!r} is in {count} record{'s' * (count != 1)}, but matches no tag, no group "
                f"with its own tests, and no function.{hint}",
            )
        for name in list(self._ambiguous)[:MOST_NAMED]:
            work.warn(
                "record_ambiguous",
                f"The records of {name!r} do not say which equipment they mean. A test counts "
                "only for equipment that it certainly means. A bypass or failure counts for all "
                "equipment that it may mean. Give the tag, or give both the function and the "
                "group.",
            )
        for code, names in (
            ("record_not_used", self._unknown),
            ("record_ambiguous", self._ambiguous),
        ):
            if more := list(names)[MOST_NAMED:]:
                work.warn(code, f"The same applies to {', '.join(more)}.")

    def _reach_of(self, record: PlantRecord, place: int) -> Reach:
        if not subject_of(record):
            name, needed = _NAMES_NEEDED.get(record.kind, _ANY_NAME)
            raise ImpossibleInputError(
                f"/records/{place}/{name}", f"A {record.kind} needs {needed}."
            )
        channel = record.channel - 1 if record.channel else None
        return self._plant.reach(record.sif, record.group, record.tag, channel)

    def _add(self, record: PlantRecord, place: int, reach: Reach) -> None:
        try:
            entry = entry_of(record, place, self._window)
        except RefusalError as error:
            named = described(record, place)
            faults = [Fault(fault.pointer, f"{named}: {fault.detail}") for fault in error.faults]
            if isinstance(error, InvalidInputError):
                self._against_schema.update(fault.pointer for fault in faults)
            spots = reach.affected
            if reach.is_not_in_function or not spots:
                spots = spots | self._plant.reach(record.sif, None, None, None).affected
            if not self._add_faults(faults, spots):
                self._unknown[subject_of(record)] += 1
                if record.must_match:
                    self.doubts.add_unmatched(record)
            return
        if entry.at > self._window.span:
            self._late.append(place)
            return
        credited = set[Spot]()
        if entry.kind in EARN_CREDIT:
            self._window.note_offset(entry.at, record.at)
            entry.within = reach.within
            credited = reach.renewed if entry.kind == "renewal" else reach.tested
            self._file(entry, credited)
            if credited and not (entry.is_failure or reach.is_ambiguous):
                return
        if entry.has_no_length:
            self._empty.append(place)
        if entry.is_repaired_on_its_date and entry.at >= 0:
            self.same_day_repairs.append(entry)
        is_adverse = entry.kind == "bypass" or entry.is_failure
        affected = reach.affected if is_adverse or entry.kind == "demand" else set()
        if entry.kind in EARN_CREDIT and affected:
            # A failed test of a whole function may be a failure of any of its groups.
            failed = affected if record.group or record.tag else credited or affected
            self._file(replace(entry, kind="failure"), failed - credited)
        elif affected:
            self._file(entry, affected)
        if reach.is_ambiguous:
            self._ambiguous[subject_of(record)] += 1
        if not (credited or affected):
            self.not_used += 1
            if not reach.is_ambiguous:
                self._unknown[subject_of(record)] += 1
            if is_adverse and record.must_match and entry.until >= 0:
                self.doubts.add_unmatched(record)
        if is_adverse and record.sif and (reach.is_not_in_function or not (credited or affected)):
            self._log(function_key(record.sif)).unplaced.append(entry)
        if reach.is_contradictory or (is_adverse and (reach.is_ambiguous or not affected)):
            self.has_unplaced = True

    def _file(self, entry: Entry, spots: set[Spot]) -> None:
        for key, channel in spots:
            if channel is None:
                for_all_channels = entry if entry.channel is None else replace(entry, channel=None)
                self._log(key).add(for_all_channels)
            elif (key, None) not in spots:
                self._log(key).add(replace(entry, channel=channel))
                self._log(key).by_channel = True

    def _add_faults(self, faults: Sequence[Fault], spots: set[Spot]) -> bool:
        """What cannot be read may be a bypass. Says whether it could be placed."""
        for key in {key for key, _ in spots}:
            self._log(key).faults += faults
        if not spots:
            self.not_used += len(faults)
            self.has_unplaced = True
        return bool(spots)

    def _log(self, key: Key) -> Log:
        if (log := self._logs.get(key)) is None:
            log = self._logs[key] = Log()
        return log
