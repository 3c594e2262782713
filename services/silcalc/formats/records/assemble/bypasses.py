"""Pairs the events that put a bypass on and take it off, for each tag."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby, pairwise

from silcalc.calc.plant.records import subject_of
from silcalc.calc.plant.times import hours_at
from silcalc.calc.project.equipment import identity
from silcalc.calc.tags import tag_key
from silcalc.formats.records.assemble.account import Switch
from silcalc.formats.records.fields.doubts import doubt

_WITH_NO_OFFSET = len("2026-01-01T00:00:00")
_REPEAT_S = 60
"""An off this soon after the one that ended a bypass only repeats it."""


def pair_switches(switches: Iterable[Switch]) -> None:
    """Add each bypass to the account of the file in which it starts."""
    by_device: dict[tuple[object, ...], list[Switch]] = defaultdict(list)
    for switch in switches:
        record = switch.record
        device = tag_key(record.tag or record.group or "")
        # Several functions may each have a group of one name, but a tag is one device.
        group = identity(record.group) if record.tag and record.group else None
        by_device[device, group, identity(record.sif or ""), record.channel].append(switch)
    for of_device in by_device.values():
        ordered, is_the_files_order = _in_order(of_device)
        _pair(ordered)
        _doubt_the_order(ordered, is_the_files_order)
        if len({len(switch.record.at) > _WITH_NO_OFFSET for switch in of_device}) > 1:
            name = subject_of(of_device[0].record)
            message = f"Only some events of {name} have a UTC offset, so their order is not known."
            _doubt(of_device[0], "bypass_not_paired", name, message, None)


def _in_order(switches: list[Switch]) -> tuple[list[Switch], bool]:
    """The events by their times, and whether the journal has them so, from either end.

    Events at one time keep the journal's order. If it has none, the bypass is left on.
    """
    hours = [hours_at(switch.record.at, "") for switch in switches]
    if all(first <= second for first, second in pairwise(hours)):
        return switches, True
    if all(first >= second for first, second in pairwise(hours)):
        return switches[::-1], True
    places = sorted(range(len(switches)), key=lambda place: (hours[place], switches[place].is_on))
    return [switches[place] for place in places], False


def _doubt_the_order(switches: list[Switch], is_the_files_order: bool) -> None:
    """An on that seems to repeat another may in truth have come after the off."""
    runs = [list(run) for _, run in groupby(switches, key=lambda switch: switch.is_on)]
    for place, (ons, offs) in enumerate(pairwise(runs)):
        if not ons[0].is_on or len(ons) <= len(offs):
            continue
        end = offs[0].record.at
        lacks_its_time = "T" in end and any(on.record.at == end[:10] for on in ons)
        if is_the_files_order and not lacks_its_time:
            continue
        name = subject_of(offs[0].record)
        message = (
            f"The order of the events of {name} is not certain, so its bypass may be on after "
            f"{offs[0].source.name}. Give each event its time and UTC offset, in order."
        )
        until = runs[place + 2][0].record.at if place + 2 < len(runs) else None
        _doubt(offs[0], "bypass_not_paired", f"{name} {end}", message, until)


def _pair(switches: list[Switch]) -> None:
    """An off that has the id of an on ends only that one."""
    ids = {switch.record.id for switch in switches if switch.is_on and switch.record.id}
    still_on: set[str] = set()
    started: Switch | None = None
    ended: Switch | None = None
    of_another: Switch | None = None
    for switch in switches:
        account, record, source = switch.account, switch.record, switch.source
        if switch.is_on and record.id:
            still_on.add(record.id)
        if switch.is_on and started:
            account.leave_out(source, "repeated", "The bypass is on already.")
        elif switch.is_on:
            started = switch
            account.add(record, source)
        elif started and record.id in ids and still_on - {record.id}:
            still_on -= {record.id}
            of_another = switch
            account.use(source)
        elif started:
            started.record.until = record.at
            started, ended, of_another, still_on = None, switch, None, set()
            account.use(source)
        elif ended and _seconds_between(ended, switch) <= _REPEAT_S:
            account.leave_out(source, "repeated", "The bypass is off already.")
        else:
            _without_a_start(switch)
    if of_another:
        name, label = subject_of(of_another.record), min(still_on)
        message = (
            f"The bypass {label!r} of {name} has no end: {of_another.source.name} ends a "
            "different bypass."
        )
        _doubt(of_another, "bypass_not_paired", f"{name} {label}", message, None)


def _seconds_between(first: Switch, second: Switch) -> int:
    return round((hours_at(second.record.at, "") - hours_at(first.record.at, "")) * 3600)


def _without_a_start(off: Switch) -> None:
    name, end = subject_of(off.record), off.record.at
    off.account.leave_out(
        off.source, "in_doubt", "The row ends a bypass whose start is not on record."
    )
    message = (
        f"A bypass of {name} ends in {off.source.name}, and its start is not on record. "
        "Add the start, or export the journal from an earlier date."
    )
    _doubt(off, "bypass_not_paired", f"{name} {end}", message, end)


def _doubt(switch: Switch, code: str, about: str, message: str, until: str | None) -> None:
    record = switch.record
    names = (record.tag, record.group, record.sif)
    switch.account.doubt(doubt(code, about, message), names, switch.source, until=until)
