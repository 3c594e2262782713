"""Finds the equipment that a record names, in every function that holds it.

Where a name could mean several things, a bypass or a failure counts against all of them. A test
counts only for the devices that they have in common.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from msgspec import Struct, field

from silcalc.calc.plant.parts import HeldTag, Key, NamedPart, Part, parts_of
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
        self._tags: set[str] = set()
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
            return self._of_function(sif or "")
        of_group = None
        if group:
            of_group = self._of_name(group, function, channel) or self._of_tag(group)
        if tag is None:
            return of_group or Reach()
        reach = self._of_tag(tag) or self._of_name(tag, function, channel) or Reach()
        is_in_group = of_group and reach.affected & of_group.affected
        if of_group and not is_in_group:
            reach.is_ambiguous = bool(reach.affected)
            reach.affected |= of_group.affected
        return reach

    def _add(self, sif: Sif | Refused) -> None:
        function = identity(sif.name or "")
        if isinstance(sif, Refused):
            named = [NamedPart(name, Part(("name", identity(name)))) for name in sif.groups]
        else:
            named = list(parts_of(sif))
            devices = [device for *_, group in sif.groups() for device in group.devices()]
            self.names |= {tag: None for device in devices for tag in device.tags or ()}
        if sif.name:
            self.names[sif.name] = None
            self._outermost[function].append([one.part for one in named if one.is_outermost])
        for name, part, is_place, _ in named:
            self._tags.update(tag.key for tag in part.tags)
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
        reach = _in_common([_together(self._of_part(p, None) for p in own) for own in functions])
        reach.affected = {(function_key(name), None)}
        if not (reach.tested or len(functions) > 1):  # It has only certified parts, or is refused.
            reach.tested = reach.renewed = reach.affected
        return reach

    def _of_tag(self, tag: str) -> Reach | None:
        return self._of_device(tag_key(tag)) if tag_key(tag) in self._tags else None

    def _of_device(self, key: str) -> Reach:
        """A part with no tags is the device whose tag is its name."""
        spots: set[Spot] = {(device_key(key), None)}
        if namesakes := self._by_spelling.get(key):
            spots |= {(part.key, None) for part in namesakes.parts if not part.tags}
        return Reach(spots, set(spots), spots | self._untagged_twins.get(key, set()))

    def _of_name(self, name: str, function: str | None, channel: int | None) -> Reach | None:
        namesakes = self._by_name.get(("", identity(name))) or self._by_spelling.get(tag_key(name))
        if function and is_a_place(name):
            namesakes = self._by_name.get((function, identity(name))) or namesakes
        if namesakes is None:
            return None
        own = namesakes.by_function.get(function, []) if function else list(namesakes.parts)
        if not own and (of_tag := self._of_tag(name)):
            return of_tag
        is_one_thing = len(namesakes.tag_sets) <= 1
        meant = own or [part for part in namesakes.parts if not part.tags]
        meant = [part for part in meant if not part.is_device] or meant
        if is_one_thing:
            tagged = [self._of_part(part, channel) for part in meant if part.tags]
            untagged = [self._of_part(part, channel) for part in meant if not part.tags]
            reach = _together([_in_common(tagged), *untagged])
        else:
            reach = _in_common([self._of_part(part, channel) for part in meant])
        concerned = namesakes.parts if is_one_thing or not own else own
        reach.affected = _together(self._of_part(part, channel) for part in concerned).affected
        if not own:
            reach.is_ambiguous = bool(namesakes.tag_sets)
        elif not is_one_thing:
            reach.is_ambiguous = len({frozenset(t.key for t in part.tags) for part in meant}) > 1
        return reach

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
