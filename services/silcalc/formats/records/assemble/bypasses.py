"""Pairs the events that put a bypass on and take it off, for each tag."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

from silcalc.calc.plant.records import subject_of
from silcalc.calc.plant.times import hours_at
from silcalc.calc.project.equipment import identity
from silcalc.calc.tags import tag_key
from silcalc.formats.records.assemble.account import Switch
from silcalc.formats.records.fields.doubts import doubt

_WITH_NO_OFFSET = len("2026-01-01T00:00:00")


def pair_switches(switches: Iterable[Switch]) -> None:
    """Add each bypass to the account of the file in which it starts."""
    by_device: dict[tuple[object, ...], list[Switch]] = defaultdict(list)
    for switch in switches:
        record = switch.record
        device = tag_key(record.tag or record.group or "")
        # Several functions may each have a group of one name, but a tag is one device.
        group = identity(record.group) if record.tag and record.group else None
        by_device[device, group, identity(record.sif or ""), record.channel].append(switch)
    for own in by_device.values():
        _pair(_in_order(own))
        if len({len(switch.record.at) > _WITH_NO_OFFSET for switch in own}) > 1:
            name = subject_of(own[0].record)
            message = f"Only some events of {name} have a UTC offset, so their order is not known."
            _doubt(own[0], "bypass_not_paired", name, message, None)


def _in_order(switches: list[Switch]) -> list[Switch]:
    """Events at one time keep the journal's order. If it has none, the bypass is left on."""
    hours = [hours_at(switch.record.at, "") for switch in switches]
    if all(first <= second for first, second in pairwise(hours)):
        return switches
    if all(first >= second for first, second in pairwise(hours)):
        return switches[::-1]
    places = sorted(range(len(switches)), key=lambda place: (hours[place], switches[place].is_on))
    return [switches[place] for place in places]


def _pair(switches: list[Switch]) -> None:
    started: Switch | None = None
    for place, switch in enumerate(switches):
        account, record, source = switch.account, switch.record, switch.source
        if switch.is_on and started:
            account.leave_out(source, "repeated", "The bypass is on already.")
        elif switch.is_on:
            started = switch
            account.add(record, source)
        elif started:
            started.record.until, started = record.at, None
            account.use(source)
        elif place:
            account.leave_out(source, "repeated", "The bypass is off already.")
        else:
            name = subject_of(record)
            account.leave_out(source, "in_doubt", "It ends a bypass whose start is not on record.")
            message = (
                f"A bypass of {name} ends in {source.name}, and its start is not on record. "
                "Export the journal from an earlier date."
            )
            _doubt(switch, "bypass_not_paired", f"{name} {record.at}", message, record.at)


def _doubt(switch: Switch, code: str, about: str, message: str, until: str | None) -> None:
    record = switch.record
    names = (record.tag, record.group, record.sif)
    switch.account.doubt(doubt(code, about, message), names, switch.source, until=until)
