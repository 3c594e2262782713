"""What a plant has on record, sorted by the equipment or function that it names."""

from collections.abc import Iterable, Sequence
from math import inf
from typing import Annotated, Literal

from msgspec import Meta, Struct, field

from silcalc.calc.errors import Fault, ImpossibleInputError, RefusalError
from silcalc.calc.plant.times import Moment, hours_at
from silcalc.calc.project.equipment import identity
from silcalc.calc.sif.model import SUBSYSTEMS
from silcalc.calc.units import Count, Name
from silcalc.calc.voting import MAX_N
from silcalc.calc.working import Input, Working

Kind = Literal["renewal", "proof_test", "partial_test", "bypass", "failure", "demand"]
MOST_NAMED = 50
"""How many records or names one kind of warning lists."""


class PlantRecord(Input):
    """One thing that was done or found."""

    kind: Kind
    """`renewal`: commissioned or replaced, and so as new. `proof_test` and `partial_test` find
    what their coverage says. `bypass`: it could not act. `failure`: a dangerous failure was found.
    `demand`: the function was called on."""
    at: Moment
    """When, in RFC 3339. A bare date is its midnight in UTC."""
    group: Name | None = None
    """The name of the group, at any depth; of a certified part; or of a device, for its
    bypasses, and for its tests if it has its own interval.
    Required, but for a demand, or a bypass of a whole function."""
    sif: Name | None = None
    """The function's name, for a demand or a bypass of all of it. With `group`, it lets a group
    that has no name be called by its place, such as `sensors[0]`."""
    until: Moment | None = None
    """When a bypass ended. With none it is still on."""
    channel: Annotated[Count, Meta(ge=1, le=MAX_N)] | None = None
    """The one channel concerned, from 1. Default: all."""


class Entry(Struct, gc=False):
    """A record, in hours from the start of the time reviewed."""

    kind: Kind
    at: float
    until: float
    channel: int | None
    """From 0."""
    place: int


class Log(Struct):
    """The records that bear one name."""

    name: str
    entries: list[Entry] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    """With any, its past is not known, and no function that has it can be reviewed."""
    by_channel: bool = False
    used: bool = False

    def dates(self, kinds: Iterable[Kind], channel: int | None = None) -> list[float]:
        """When such things were done to a channel, or with None to any."""
        return [
            entry.at
            for entry in self.entries
            if entry.kind in kinds and (channel is None or entry.channel in (None, channel))
        ]

    def bypasses(self, channels: Iterable[int | None] | None = None) -> list[tuple[float, float]]:
        """The bypasses of these channels, where None stands for the whole; by default, all."""
        return [
            (entry.at, entry.until)
            for entry in self.entries
            if entry.kind == "bypass" and (channels is None or entry.channel in channels)
        ]


class Logs:
    """All the records."""

    def __init__(
        self, records: Sequence[PlantRecord], since: float, span: float, work: Working
    ) -> None:
        self._logs: dict[tuple[str, str], Log] = {}
        by_names: dict[tuple[str | None, str | None], Log] = {}
        late, empty = [], []
        for place, record in enumerate(records):
            if (log := by_names.get((record.sif, record.group))) is None:
                log = by_names[record.sif, record.group] = self._log_of(record, place)
            try:
                entry = _entry(record, place, since)
            except RefusalError as error:
                log.faults += [
                    Fault(f.pointer, f"{described(record, place)}: {f.detail}")
                    for f in error.faults
                ]
                continue
            if entry.at > span:
                late.append(place)
                continue
            if entry.until == entry.at:
                empty.append(place)
            log.entries.append(entry)
            log.by_channel = log.by_channel or entry.channel is not None
        for code, places, what in (
            ("record_after_as_of", late, "It is after as_of, and is not counted."),
            ("bypass_of_no_length", empty, "It ends as it starts: give the times of day."),
        ):
            for place in places[:MOST_NAMED]:
                work.warn(code, f"{described(records[place], place)}: {what}")
            if places[MOST_NAMED:]:
                work.warn(code, f"So it is with {len(places) - MOST_NAMED:,} more records.")

    def of_equipment(self, name: str | None) -> Log | None:
        """The records of a named group, device or certified part."""
        return self._take("", name) if name else None

    def of_device(self, name: str | None) -> Log | None:
        """Those of a device that is tested with its group, if they could defeat it."""
        log = self._logs.get(("", identity(name))) if name else None
        return self.of_equipment(name) if log and (log.faults or log.bypasses()) else None

    def of_place(self, function: str | None, place: str | None) -> Log | None:
        """Those of a group that has no name."""
        return self._take(identity(function), place) if function and place else None

    def of_function(self, name: str | None) -> Log | None:
        """A function's demands, and the bypasses of all of it."""
        return self._take(identity(name), "") if name else None

    def unused(self) -> list[Log]:
        """The logs that nothing has asked for."""
        return [log for log in self._logs.values() if not log.used]

    def _take(self, scope: str, name: str) -> Log | None:
        if log := self._logs.get((scope, identity(name))):
            log.used = True
        return log

    def _log_of(self, record: PlantRecord, place: int) -> Log:
        if record.group is None and record.sif is None:
            name = "sif" if record.kind == "demand" else "group"
            raise ImpossibleInputError(
                f"/records/{place}/{name}", f"A {record.kind} needs a {name}."
            )
        # Only a place, such as sensors[0], is its function's own.
        own = record.group is None or is_a_place(record.group)
        key = identity(record.sif) if own and record.sif else "", identity(record.group or "")
        return self._logs.setdefault(key, Log(record.group or record.sif or ""))


def is_a_place(group: str) -> bool:
    """Whether it calls a group by its place in a function, such as `sensors[0]`."""
    return group.endswith("]") and group.partition("[")[0] in SUBSYSTEMS


def described(record: PlantRecord, place: int) -> str:
    """A record in words."""
    return f"records/{place}, the {record.kind} of {record.group or record.sif} at {record.at}"


def _entry(record: PlantRecord, place: int, since: float) -> Entry:
    kind, here = record.kind, f"/records/{place}"
    at, until = hours_at(record.at, f"{here}/at") - since, inf
    if record.until is not None:
        if kind != "bypass":
            raise ImpossibleInputError(f"{here}/until", "Only a bypass has an end.")
        if (until := hours_at(record.until, f"{here}/until") - since) < at:
            raise ImpossibleInputError(
                f"{here}/until", f"It ends before it starts, at {record.until}."
            )
    if (record.group is None) != (kind == "demand") and kind != "bypass":
        needs = "the function as sif, and no group" if kind == "demand" else "a group"
        raise ImpossibleInputError(f"{here}/group", f"It must name {needs}.")
    if record.channel and record.group is None:
        raise ImpossibleInputError(f"{here}/channel", "A channel is that of a group.")
    return Entry(kind, at, until, record.channel and record.channel - 1, place)


def merged(spans: Iterable[tuple[float, float]], end: float) -> list[float]:
    """The starts and ends, in turn, of the time that any span covers between 0 and `end`.

    >>> merged([(5, 9), (-3, 1), (6, 7), (9, inf)], 20)
    [0.0, 1, 5, 20]
    """
    edges: list[float] = []
    for start, stop in sorted((max(start, 0.0), min(stop, end)) for start, stop in spans):
        if edges and start <= edges[-1]:
            edges[-1] = max(edges[-1], stop)
        elif start < stop:
            edges += (start, stop)
    return edges


def covered(spans: Iterable[tuple[float, float]], end: float) -> float:
    """How long that time is."""
    edges = merged(spans, end)
    return sum(edges[1::2], 0.0) - sum(edges[::2])
