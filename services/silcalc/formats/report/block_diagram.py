"""A function's block diagram, for the report and for the workbench.

It is drawn from plain data, so a function that is still being entered has one too.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from markupsafe import Markup, escape
from msgspec import Struct

from silcalc.calc.sif.model import SUBSYSTEMS
from silcalc.calc.tags import tag_key
from silcalc.calc.voting import MAX_N
from silcalc.formats.report.chart import COLOURS
from silcalc.formats.report.wording.words import Words

PartJson = dict[str, Any]
MOST_IDENTICAL = 8
"""More identical channels with no tags are drawn as one."""
MOST_BOXES = 20_000
"""Channels multiply with each level of nesting. Past this count a group is drawn in part."""
_CHANNEL_COUNT = re.compile(r"[0-9]{1,2}oo([0-9]{1,2})D?")


class _Device(Struct):
    at: str
    label: str
    tag: str
    shared_as: str


class _Channel(Struct):
    devices: list[_Device]
    groups: list["_Group"]


class _Group(Struct):
    at: str
    name: str
    voting: str
    count: int
    channels: list[_Channel]
    is_cut: bool = False

    def all_channels(self) -> Iterator[_Channel]:
        for channel in self.channels:
            yield channel
            for inner in channel.groups:
                yield from inner.all_channels()


def block_diagram(sif: PartJson, words: Words, with_pointers: bool = False) -> Markup:
    """The parts in the order of the signal. `with_pointers` gives each its `data-at`."""
    drawing = _Drawing(words, with_pointers)
    fields = (*SUBSYSTEMS, "certified")
    parts = [(field, *placed) for field in fields for placed in _parts(sif, field, "")]
    stages = []
    for place, (field, at, part) in enumerate(parts):
        subsystem = _text(part, "subsystem") if field == "certified" else field
        order = SUBSYSTEMS.index(subsystem) if subsystem in SUBSYSTEMS else len(SUBSYSTEMS)
        stages.append((order, _stage(place, drawing.box(part, field, at))))
    stages.sort(key=lambda stage: stage[0])
    return _in_series(stage for _, stage in stages)


def machine_diagram(subsystems: list[PartJson], designs: list[str | None], words: Words) -> Markup:
    """A machine's function. `designs` has the category or architecture that each counts as."""
    stages = []
    for place, (subsystem, design) in enumerate(zip(subsystems, designs, strict=True)):
        name = escape(words.name(subsystem.get("name") or f"subsystems[{place}]"))
        kind = "architecture {}" if "architecture" in subsystem else "category {}"
        about = words.label(kind, design) if design else words.label("the maker's values")
        channels = [channel["components"] for channel in subsystem.get("channels") or ()]
        if elements := subsystem.get("elements"):
            channels = [[element] for element in elements] if design in ("B", "D") else [elements]
        rows = ["".join(_part_boxes(channel, words)) for channel in channels]
        if channels and design in ("2", "C"):
            rows.append(f'<span class="test">{words.label("test channel")}</span>')
        lines = "".join(f'<div class="channel">{row}</div>' for row in rows)
        stages.append(
            _stage(place, f'<div class="group"><b>{name}</b><small>{about}</small>{lines}</div>')
        )
    return _in_series(stages)


def _part_boxes(parts: list[PartJson], words: Words) -> Iterator[str]:
    for number, part in enumerate(parts, 1):
        quantity = f"{part['quantity']} × " if part.get("quantity", 1) > 1 else ""
        yield f"<span>{quantity}{escape(part.get('name') or words.label('part {}', number))}</span>"


def _stage(place: int, box: str) -> str:
    return f'<div class="stage c{place % len(COLOURS)}">{box}</div>'


def _in_series(stages: Iterable[str]) -> Markup:
    return Markup("\n".join(['<div class="diagram">', *stages, "</div>"]))


def _parts(holder: PartJson, field: str, at: str) -> list[tuple[str, PartJson]]:
    """The objects of a list, each with its pointer."""
    listed = holder.get(field)
    if not isinstance(listed, list):
        return []
    return [(f"{at}/{field}/{n}", part) for n, part in enumerate(listed) if isinstance(part, dict)]


def _text(part: PartJson, field: str) -> str:
    value = part.get(field)
    return value[:200] if isinstance(value, str) else ""


def _has_tags(part: PartJson) -> bool:
    fields = ("elements", "groups", "channels")
    inside = (inner for field in fields for _, inner in _parts(part, field, ""))
    return bool(part.get("tags")) or any(map(_has_tags, inside))


class _Drawing:
    def __init__(self, words: Words, with_pointers: bool) -> None:
        self._words, self._with_pointers = words, with_pointers
        self._boxes = 0
        self._tags_taken: Counter[str] = Counter()
        """By an element's pointer, how many of its tags have found their channel."""

    def box(self, part: PartJson, field: str, at: str) -> str:
        """An outermost group or a certified part."""
        name = escape(self._words.name(_text(part, "name") or at[1:]))
        start = f'<div class="group"><b{self._pointer(at)}>{name}</b>'
        kind = self._words.choice(field)
        if field == "certified":
            return f"{start}<small>{kind}</small></div>"
        group = self._group(part, at, _has_tags(part))
        channels = self._channels(group, _repeated_tags(group))
        return f"{start}<small>{kind} · {escape(group.voting)}</small>{channels}</div>"

    def _group(self, part: PartJson, at: str, has_tags: bool) -> _Group:
        voting, stated = _text(part, "architecture"), _parts(part, "channels", at)
        found = _CHANNEL_COUNT.fullmatch(voting)
        count = max(min(int(found[1]), MAX_N) if found else 1, len(stated), 1)
        group = _Group(at, _text(part, "name"), voting, count, [])
        is_drawn_once = count > MOST_IDENTICAL and not (stated or has_tags)
        for number in range(1 if is_drawn_once else count):
            if self._boxes > MOST_BOXES:
                group.is_cut = True
                break
            own_at, channel = stated[number] if number < len(stated) else ("", {})
            elements = _parts(channel, "elements", own_at) or _parts(part, "elements", at)
            groups = _parts(channel, "groups", own_at) or _parts(part, "groups", at)
            self._boxes += 1 + len(elements) + len(groups)
            devices = [self._device(element, where) for where, element in elements]
            inner_groups = [self._group(inner, where, has_tags) for where, inner in groups]
            group.channels.append(_Channel(devices, inner_groups))
        return group

    def _device(self, element: PartJson, at: str) -> _Device:
        tags, shared_as, tag = element.get("tags"), _text(element, "shared"), ""
        if isinstance(tags, list):
            place = 0 if shared_as and len(tags) == 1 else self._tags_taken[at]
            self._tags_taken[at] += 1
            if place < len(tags) and isinstance(tags[place], str):
                tag = tags[place][:200]
        number = int(at.rpartition("/")[2]) + 1
        label = tag or _text(element, "name") or self._words.label("device {}", number)
        return _Device(at, label, tag, shared_as)

    def _channels(self, group: _Group, repeated: set[str]) -> str:
        lines = []
        for channel in group.channels:
            boxes = [self._device_box(device, repeated) for device in channel.devices]
            for inner in channel.groups:
                name = f"<b>{escape(inner.name)}</b> · " if inner.name else ""
                title = f"<small{self._pointer(inner.at)}>{name}{escape(inner.voting)}</small>"
                boxes.append(f'<div class="inner">{title}{self._channels(inner, repeated)}</div>')
            lines.append(f'<div class="channel">{"".join(boxes)}</div>')
        if group.is_cut:
            lines.append("<small>…</small>")
        elif len(group.channels) < group.count:
            identical = self._words.label("{} identical channels", group.count)
            lines.append(f"<small>{identical}</small>")
        return "\n".join(lines)

    def _device_box(self, device: _Device, repeated: set[str]) -> str:
        pointer, label = self._pointer(device.at), escape(device.label)
        if not (device.shared_as or (device.tag and tag_key(device.tag) in repeated)):
            return f"<span{pointer}>{label}</span>"
        key = f": {escape(device.shared_as)}" if device.shared_as else ""
        note = f"<small>{self._words.label('shared')}{key}</small>"
        return f'<span class="shared"{pointer}>{label} {note}</span>'

    def _pointer(self, at: str) -> str:
        return f' data-at="{at}"' if self._with_pointers else ""


def _repeated_tags(group: _Group) -> set[str]:
    """The keys of the tags that stand in several channels, and so are shared devices."""
    channels: dict[str, set[int]] = defaultdict(set)
    for number, channel in enumerate(group.all_channels()):
        for device in channel.devices:
            if device.tag:
                channels[tag_key(device.tag)].add(number)
    return {key for key, numbers in channels.items() if len(numbers) > 1}
