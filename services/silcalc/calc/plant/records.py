"""What a plant has on record."""

from math import inf
from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.doubts import FunctionDoubt
from silcalc.calc.errors import Fault, ImpossibleInputError, InvalidInputError
from silcalc.calc.plant.parts import Key
from silcalc.calc.plant.times import Window, hours_at
from silcalc.calc.sif.model import SUBSYSTEMS
from silcalc.calc.units import Count, Name
from silcalc.calc.voting import MAX_N
from silcalc.calc.working import Input

Kind = Literal["renewal", "proof_test", "partial_test", "bypass", "failure", "demand", "doubt"]
FailureClass = Literal["DU", "DD", "safe", "other"]
EARN_CREDIT: tuple[Kind, ...] = ("renewal", "proof_test", "partial_test")
_HAVE_A_RESULT: tuple[Kind, ...] = ("proof_test", "partial_test", "demand")


class PlantRecord(Input):
    """One record: a test, renewal, bypass, failure, demand or doubt."""

    kind: Kind
    """`renewal`: commissioned or replaced, and so as new. `proof_test` and `partial_test` find what
    their coverage says. `bypass`: the equipment could not act. `failure`: a failure was found.
    `demand`: the function was called on. `doubt`: the file that the records come from leaves
    something open, so the functions that it names are unsure; with no name, all are."""
    at: str
    """When, in RFC 3339. A bare date is its midnight. A time that cannot be read affects only the
    functions that the record names. For a `doubt` it is empty."""
    group: Name | None = None
    """The name of the group, at any depth; of a certified part; or of a device, for its bypasses
    and failures, and for its tests if it has tags or its own interval. A record needs a `group`,
    a `tag` or a `sif`."""
    sif: Name | None = None
    """The function's name. Alone, it means all of the function. Beside `group`, it says which
    group is meant, and lets one that has no name be called by its place, such as `sensors[0]`."""
    until: str | None = None
    """When a bypass ended, or a failure was repaired. With none, a bypass is still on, and a
    failure is repaired within the MRT. A `doubt` with an end has no effect after that time."""
    channel: Annotated[Count, Meta(ge=1, le=MAX_N)] | None = None
    """The one channel concerned, from 1. Default: all."""
    tag: Name | None = None
    """The device's tag, in place of `group` and `channel`. The record applies to every function
    that uses the device."""
    id: Name | None = None
    """Your number for it, such as that of the work order. Findings name it."""
    result: Literal["passed", "failed"] | UnsetType = UNSET
    """How a test or a demand turned out. A failed test is also a failure. Default `passed`."""
    failure_class: FailureClass | UnsetType = UNSET
    """The kind of failure. Only `DU` counts against λDU. Default `DU`."""
    doubt: FunctionDoubt | None = None
    """What is left open, in a record of the kind `doubt`."""
    must_match: bool | UnsetType = UNSET
    """Whether every function is unsure if this bypass, failure or doubt names nothing in the plant.
    /v1/records/read sets it where its reading is guessed, or `strict`. Default false."""


Records = Annotated[list[PlantRecord], Meta(extra_json_schema={"x-each-answered": True})]


class RefusedRecord(PlantRecord):
    """The names of a record that is against the schema. It may stand among the `records`.

    Its `kind` is `bypass`, which is the worst that it could be.
    """

    faults: tuple[Fault, ...] = ()


class Entry(Struct, gc=False):
    """A record, in hours from the start of the time reviewed."""

    kind: Kind
    at: float
    until: float
    """Up to when the equipment could not act; `at` where it could."""
    channel: int | None
    """From 0."""
    place: int
    record: PlantRecord
    is_failure: bool
    within: frozenset[Key] | None = None
    """The groups in which the record says that a test was done; None if it names just a device."""

    @property
    def has_no_length(self) -> bool:
        """Whether it is a bypass that ends as it starts."""
        return self.kind == "bypass" and self.until == self.at

    @property
    def is_repaired_on_its_date(self) -> bool:
        """Whether it is a failure whose repair may have taken up to a day, but counts as 0 h."""
        has_an_end = self.is_failure and self.record.until is not None
        return has_an_end and self.until == self.at and self.is_at_midnight

    @property
    def is_at_midnight(self) -> bool:
        """As a bare date is, which then says nothing of the hour."""
        return self.record.at[11:16] in ("", "00:00")

    @property
    def is_du_failure(self) -> bool:
        return self.is_failure and self.record.failure_class in (UNSET, "DU")

    @property
    def subject(self) -> str:
        return subject_of(self.record)

    @property
    def label(self) -> str:
        """Its id, or else its place in the request."""
        return self.record.id or f"records/{self.place}"


def is_failure(record: PlantRecord) -> bool:
    """Whether it is a failure, a failed test or a failed demand."""
    return record.kind == "failure" or record.result == "failed"


def subject_of(record: PlantRecord) -> str:
    """What the record calls its equipment or function."""
    return record.tag or record.group or record.sif or ""


def is_a_place(group: str) -> bool:
    """Whether it calls a group by its place in a function, such as `sensors[0]`."""
    return group.endswith("]") and group.partition("[")[0] in SUBSYSTEMS


def described(record: PlantRecord, place: int) -> str:
    """A record in words."""
    subject = f"{subject_of(record)} ({record.id})" if record.id else subject_of(record)
    if isinstance(record, RefusedRecord):
        return f"records/{place}, of {subject}"
    return f"records/{place}, the {record.kind} of {subject} at {record.at[:40]}"


def entry_of(record: PlantRecord, place: int, window: Window) -> Entry:
    """A record that has been checked."""
    here = f"/records/{place}"
    if isinstance(record, RefusedRecord):
        raise InvalidInputError.of(list(record.faults)).under(here)
    _check(record, here)
    at = hours_at(record.at, f"{here}/at", window.zone)
    until = _end_of(record, at, here, window)
    channel = record.channel - 1 if record.channel else None
    since = window.since
    return Entry(record.kind, at - since, until - since, channel, place, record, is_failure(record))


def _end_of(record: PlantRecord, at: float, here: str, window: Window) -> float:
    if record.until is None:
        return inf if record.kind == "bypass" else at
    until = hours_at(record.until, f"{here}/until", window.zone, is_end=True)
    if until < at:
        raise ImpossibleInputError(
            f"{here}/until", f"The record ends before its start, which is {record.until}."
        )
    return until


def _check(record: PlantRecord, here: str) -> None:
    kind, names_equipment = record.kind, bool(record.group or record.tag)
    if (kind == "doubt") != (record.doubt is not None):
        raise ImpossibleInputError(
            f"{here}/doubt",
            "A record of the kind doubt needs this field, and no other record may have it.",
        )
    if record.result and kind not in _HAVE_A_RESULT:
        raise ImpossibleInputError(f"{here}/result", "Only a test or a demand has a result.")
    if record.until is not None and not (kind == "bypass" or is_failure(record)):
        raise ImpossibleInputError(f"{here}/until", "Only a bypass or a failure has an end.")
    if record.failure_class and not is_failure(record):
        raise ImpossibleInputError(
            f"{here}/failure_class", "Only a failure, or a test or demand that failed, has a class."
        )
    if kind == "demand" and names_equipment:
        raise ImpossibleInputError(
            f"{here}/{'group' if record.group else 'tag'}",
            "The record must name the function in sif, and must not name a group or tag.",
        )
    if kind == "failure" and not names_equipment:
        raise ImpossibleInputError(f"{here}/group", "The record must name a group or a tag.")
    if record.channel and not names_equipment:
        raise ImpossibleInputError(
            f"{here}/channel", "A record that names a channel must also name a group or a tag."
        )
