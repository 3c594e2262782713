"""Finds the equipment that a record names, in every function that holds it.

Where a name could mean several things, a bypass or a failure counts against all of them. A test
counts only for the devices that they have in common. A test whose names contradict each other
counts nowhere.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from msgspec import Struct, field

from silcalc.calc.plant.parts import HeldTag, Key, Part, parts_of, parts_of_refused
from silcalc.calc.plant.records import is_a_place
from silcalc.calc.project.equipment import identity
from silcalc.calc.project.functions import Refused
from silcalc.calc.sif.model import Sif
from silcalc.calc.tags import tag_key

Spot = tuple[Key, int | None]
"""A piece of equipment, and its one channel that is concerned, if any."""


class Reach(Struct):
    """What a record with some names reaches."""

    tested: set[Spot] = field(default_factory=set)
    renewed: set[Spot] = field(default_factory=set)
    affected: set[Spot] = field(default_factory=set)
    """By a bypass or a failure."""
    is_ambiguous: bool = False
    is_contradictory: bool = False
    """Whether its tag is not in its group, its channel or its function."""
    is_not_in_function: bool = False
    within: frozenset[Key] | None = None
    """The groups that it names, or else those of its function; None if it names just a device."""


class _Namesakes(Struct):
    """The parts that have one name."""

    parts: dict[Part, None] = field(default_factory=dict)
    by_function: dict[str, list[Part]] = field(default_factory=dict)
    tag_sets: set[frozenset[str]] = field(default_factory=set)

    def add(self, part: Part, function: str) -> None:
        self.parts[part] = None
        self.by_function.setdefault(function, []).append(part)
        if part.tags:
            self.tag_sets.add(frozenset(tag.key for tag in part.tags))


def function_key(name: str) -> Key:
    """The key of a function as a whole."""
    return "function", identity(name)


def device_key(tag: str) -> Key:
    """The key of the device with this tag, which is given as `tag_key` makes it."""
    return "tag", tag


class Plant:
    """A plant's equipment, by its names and tags."""

    def __init__(self, sifs: Sequence[Sif | Refused]) -> None:
        self.names: dict[str, None] = {}
        """All that a record may name, as the functions spell it."""
        self._by_name: dict[tuple[str, str], _Namesakes] = defaultdict(_Namesakes)
        """By the function, where the name is only a place in it, and the name."""
        self._by_spelling: dict[str, _Namesakes] = defaultdict(_Namesakes)
        self._outermost: dict[str, list[list[Part]]] = defaultdict(list)
        """By name, each function's outermost groups."""
        self._tags: dict[str, list[tuple[str, Part]]] = {}
        """By tag, each part that holds it, with its function."""
        for sif in sifs:
            self._add(sif)
        self._untagged_twins: dict[str, set[Spot]] = defaultdict(set)
        for namesakes in self._by_name.values():
            if len(namesakes.tag_sets) == 1:
                self._add_twins(list(namesakes.parts))

    def reach(
        self, sif: str | None, group: str | None, tag: str | None, channel: int | None
    ) -> Reach:
        """What these names lead to. A tag may be given as a group's name, and a name as a tag."""
        function = identity(sif) if sif else None
        if tag is None and group is None:
            reach = self._of_function(sif or "")
            reach.within = self._groups_of(function)
            return reach
        of_group = None
        if group:
            of_group = self._of_name(group, function, channel)
            of_group = of_group or self._of_tag(group, function, channel)
        reach = of_group or Reach()
        if tag:
            of_tag = self._of_tag(tag, function, channel)
            reach = of_tag or self._of_name(tag, function, channel) or Reach()
        if tag and of_group:
            reach.within = of_group.within
            if not reach.affected & of_group.affected:
                reach.is_contradictory = bool(reach.affected)
                reach.affected |= of_group.affected
        if reach.within is None:
            reach.within = self._groups_of(function)
        if reach.is_contradictory:
            reach.is_ambiguous, reach.tested, reach.renewed = True, set(), set()
        return reach

    def _groups_of(self, function: str | None) -> frozenset[Key] | None:
        if function is None:
            return None
        return frozenset(part.key for parts in self._outermost.get(function, ()) for part in parts)

    def _add(self, sif: Sif | Refused) -> None:
        function = identity(sif.name or "")
        if isinstance(sif, Refused):
            named = list(parts_of_refused(sif))
        else:
            named = list(parts_of(sif))
            devices = [device for *_, group in sif.groups() for device in group.devices()]
            self.names |= {tag: None for device in devices for tag in device.tags or ()}
        if sif.name:
            self.names[sif.name] = None
            self._outermost[function].append(
                [named_part.part for named_part in named if named_part.is_outermost]
            )
        for name, part, is_place, _ in named:
            for key in {tag.key for tag in part.tags}:
                self._tags.setdefault(key, []).append((function, part))
            if is_place:
                self._by_name[function, identity(name)].add(part, function)
            elif name:
                self.names[name] = None
                self._by_name["", identity(name)].add(part, function)
                self._by_spelling[tag_key(name)].add(part, function)

    def _add_twins(self, parts: list[Part]) -> None:
        """A part with no tags may be the one with its name that has them."""
        for twin in (part for part in parts if not part.tags):
            for part in parts:
                for tag in part.tags:
                    channel = tag.channel if part.channels == twin.channels > 1 else None
                    self._untagged_twins[tag.key].add((twin.key, channel))

    def _of_function(self, name: str) -> Reach:
        functions = self._outermost.get(identity(name))
        if not functions:
            return Reach()
        reach = _in_common(
            [_together(self._of_part(p, None) for p in function) for function in functions]
        )
        reach.affected = {(function_key(name), None)}
        if not (reach.tested or len(functions) > 1):  # It has only certified parts, or is refused.
            reach.tested = reach.renewed = reach.affected
        return reach

    def _of_tag(self, tag: str, function: str | None, channel: int | None) -> Reach | None:
        key = tag_key(tag)
        if key not in self._tags:
            return None
        reach = self._of_device(key)
        reach.is_ambiguous = reach.tested != self._named_as(key)
        holders = [part for _, part in self._tags[key]]
        if function in self._outermost:
            parts = [part for name, part in self._tags[key] if name == function]
            namesakes = self._by_spelling.get(key)
            if not parts and not (namesakes and function in namesakes.by_function):
                reach.is_contradictory = reach.is_not_in_function = True
            holders = parts or holders
        places = {held.channel for part in holders for held in part.tags if held.key == key}
        if channel is not None and places.isdisjoint((None, channel)):
            reach.is_contradictory = True
            for part in holders:
                if channel < part.channels:
                    reach.affected |= self._of_part(part, channel).affected
        return reach

    def _of_device(self, key: str) -> Reach:
        """A part with no tags is the device whose tag is its name.

        If it has several channels, the device may be any of them, and its test counts for none.
        """
        spots = self._named_as(key)
        namesakes = self._by_spelling.get(key)
        parts = namesakes.parts if namesakes else ()
        credited = spots - {(part.key, None) for part in parts if part.channels > 1}
        return Reach(credited, set(credited), spots | self._untagged_twins.get(key, set()))

    def _named_as(self, key: str) -> set[Spot]:
        """The device with this tag, and the parts with no tags that have it as their name."""
        spots: set[Spot] = {(device_key(key), None)}
        if namesakes := self._by_spelling.get(key):
            spots |= {(part.key, None) for part in namesakes.parts if not part.tags}
        return spots

    def _of_name(self, name: str, function: str | None, channel: int | None) -> Reach | None:
        namesakes = self._by_name.get(("", identity(name))) or self._by_spelling.get(tag_key(name))
        if function and is_a_place(name):
            namesakes = self._by_name.get((function, identity(name))) or namesakes
        if namesakes is None:
            return None
        parts = namesakes.by_function.get(function, []) if function else list(namesakes.parts)
        if len(namesakes.parts) == len(parts) == 1 and tag_key(name) not in self._tags:
            reach = self._of_part(parts[0], channel)
            reach.within = None if parts[0].is_device else frozenset([parts[0].key])
            return reach
        if not parts and (of_tag := self._of_tag(name, function, channel)):
            return of_tag
        is_one_thing = len(namesakes.tag_sets) <= 1
        meant = parts or [part for part in namesakes.parts if not part.tags]
        meant = [part for part in meant if not part.is_device] or meant
        tagged = [part for part in meant if part.tags]
        untagged = [part for part in meant if not part.tags]
        is_a_tag = tag_key(name) in self._tags
        # A "Valve" with no tags may be the "Valve" that has them, or another one.
        may_be_two = bool(tagged and untagged) and not is_a_tag
        if is_one_thing and not may_be_two:
            tagged = [part for part in tagged if not part.is_refused] or tagged
            of_tagged = _in_common([self._of_part(part, channel) for part in tagged])
            reach = _together([of_tagged, *(self._of_part(part, channel) for part in untagged)])
        else:
            reach = _in_common([self._of_part(part, channel) for part in meant])
        concerned = namesakes.parts if is_one_thing or not parts else parts
        reach.affected = _together(self._of_part(part, channel) for part in concerned).affected
        if not parts:
            reach.is_ambiguous = bool(namesakes.tag_sets)
        elif may_be_two or not is_one_thing:
            reach.is_ambiguous = len({frozenset(t.key for t in part.tags) for part in meant}) > 1
        if is_a_tag and function is None and channel is None:
            self._doubt_several_channels(untagged, reach)
        if not is_a_tag:
            reach.within = frozenset(part.key for part in meant if not part.is_device) or None
        return reach

    def _doubt_several_channels(self, untagged: list[Part], reach: Reach) -> None:
        """The name of these parts is a tag too, so the record may mean just that one device."""
        if spots := {(part.key, None) for part in untagged if part.channels > 1}:
            reach.tested -= spots
            reach.renewed -= spots
            reach.is_ambiguous = True

    def _of_part(self, part: Part, channel: int | None) -> Reach:
        spot = (part.key, channel)
        reach = Reach(affected={spot})
        tags = part.tags or self._name_as_tag(part)
        if part.has_own_tests or tags:
            reach.tested, reach.renewed = {spot}, {spot}
        for tag in tags:
            if channel in (None, tag.channel):
                device = self._of_device(tag.key)
                reach.renewed |= device.renewed
                if tag.is_tested_with:
                    reach.tested |= device.tested
        for key in _out_with(tags, channel):
            reach.affected |= self._of_device(key).affected
        if channel is not None and not part.tags:  # Its name, as a tag, would lead to all of it.
            reach.affected.discard((part.key, None))
        return reach

    def _name_as_tag(self, part: Part) -> tuple[HeldTag, ...]:
        kind, name, *_ = part.key
        if kind != "name" or tag_key(name) not in self._tags:
            return ()
        return (HeldTag(tag_key(name), 0 if part.channels == 1 else None, True),)


def _out_with(tags: Sequence[HeldTag], channel: int | None) -> set[str]:
    """The devices that are out with a channel. One that also serves another channel still works."""
    if channel is None:
        return {tag.key for tag in tags}
    held = {tag.key for tag in tags if tag.channel in (None, channel)}
    elsewhere = {tag.key for tag in tags if tag.channel not in (None, channel)}
    return held - elsewhere or held


def _together(reaches: Iterable[Reach]) -> Reach:
    whole = Reach()
    for reach in reaches:
        whole.tested |= reach.tested
        whole.renewed |= reach.renewed
        whole.affected |= reach.affected
    return whole


def _in_common(reaches: list[Reach]) -> Reach:
    if not reaches:
        return Reach()
    return Reach(
        tested=set.intersection(*(reach.tested for reach in reaches)),
        renewed=set.intersection(*(reach.renewed for reach in reaches)),
    )
