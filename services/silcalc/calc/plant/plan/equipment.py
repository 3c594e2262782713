"""Which of a plant's groups are one thing, and which must have one interval."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence

import numpy as np
from msgspec import Struct, field
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from silcalc.calc.project.equipment import identity
from silcalc.calc.project.functions import Designed, label
from silcalc.calc.quadrature import Array
from silcalc.calc.sif.engine.retiming import Placed
from silcalc.calc.sif.engine.tree import Device
from silcalc.calc.sif.group import Prepared
from silcalc.calc.tags import tag_key


class Use(Struct):
    """An outermost group as one function has it."""

    function: int
    group: Prepared
    moved: list[str]
    """The pointers, within the group, of the groups that take its interval."""
    figures: Array = field(default_factory=lambda: np.empty(0))
    """Its PFDavg or PFH at each of its equipment's intervals; infinite at one that cannot be."""
    spurious_trips: Array = field(default_factory=lambda: np.empty(0))
    """Per hour, at each interval; empty where its function has no limit on them."""

    def moved_devices(self) -> Iterator[Device]:
        """The devices that take its interval."""
        for vote in self.group.vote.nested():
            if vote.at in self.moved:
                yield from (d for d in vote.devices if d.stated.proof_test_interval_h is None)


class Member(Struct):
    """One outermost group, in all the functions that have it by one name and with one set of tags.

    The plan has a line for each.
    """

    name: str
    stated_name: str
    tags: dict[str, str]
    """Those of the devices that take its interval, by their keys."""
    uses: list[Use] = field(default_factory=list)
    cost: float | None = None
    """That of one test, where it is stated."""

    @property
    def inner(self) -> list[str]:
        """The names of the inner groups that take its interval."""
        moved = (v for u in self.uses for v in u.group.vote.nested()[1:] if v.at in u.moved)
        return list(dict.fromkeys(vote.name or "" for vote in moved))

    @property
    def was(self) -> float:
        return min(use.group.vote.interval for use in self.uses)


class Equipment(Struct):
    """Groups that must have one interval, since they have a name or a device in common."""

    members: list[Member]
    intervals: list[float] = field(default_factory=list)
    """Those that it may have, the shortest first."""
    shortest_offered: float = 0.0
    is_kept: bool = False
    """Whether each of its groups stays as it is."""

    @property
    def name(self) -> str:
        return ", ".join(member.name for member in self.members)

    @property
    def uses(self) -> list[Use]:
        return [use for member in self.members for use in member.uses]

    @property
    def was(self) -> float:
        return min(member.was for member in self.members)

    def tests(self) -> list[tuple[float, float]]:
        """The cost and the present interval of each test that it needs.

        Groups of the same devices are tested once, whatever their names.
        """
        by_tags: dict[frozenset[str], list[Member]] = defaultdict(list)
        for member in self.members:
            by_tags[frozenset(member.tags or [tag_key(member.name)])].append(member)
        return [
            (
                max((member.cost for member in same if member.cost is not None), default=1.0),
                min(member.was for member in same),
            )
            for same in by_tags.values()
        ]


def members_of(designs: dict[int, Designed]) -> list[Member]:
    """The outermost groups, in order. One with no name and no tags is its function's own."""
    uses = [
        Use(place, group, _moved(group))
        for place, design in designs.items()
        for group in design.verification.groups
    ]
    tags = [
        {tag_key(tag): tag for device in use.moved_devices() for tag in device.stated.tags or ()}
        for use in uses
    ]
    tag_sets: dict[str, set[frozenset[str]]] = defaultdict(set)
    for use, tags_of_use in zip(uses, tags, strict=True):
        if tags_of_use and (name := use.group.vote.stated.name):
            tag_sets[identity(name)].add(frozenset(tags_of_use))

    members: dict[Hashable, Member] = {}
    taken: Counter[str] = Counter()
    for use, tags_of_use in zip(uses, tags, strict=True):
        vote = use.group.vote
        name, is_unique = vote.name or "", len(tag_sets[identity(vote.name)]) <= 1
        key: Hashable = (identity(name), None if is_unique else frozenset(tags_of_use))
        if not vote.stated.name:
            key = (use.function, use.group.at)
        if key not in members:
            if not vote.stated.name or (tags_of_use and not is_unique):
                name = f"{label(designs[use.function].result.name, use.function)}: {vote.name}"
                taken[identity(name)] += 1
                if taken[identity(name)] > 1:
                    place = f"{use.group.subsystem}[{use.group.index}]"
                    name = f"{label(None, use.function)}: {place}"
            members[key] = Member(name, vote.stated.name or name, {})
        members[key].tags = tags_of_use | members[key].tags
        members[key].uses.append(use)
    return list(members.values())


def equipment_of(members: Sequence[Member]) -> list[Equipment]:
    """Members that hold one device are joined. One with no tags is the device that it names."""
    if not members:
        return []
    holders = {key: place for place, member in enumerate(members) for key in member.tags}
    links = [
        (place, holders.get(key, place))
        for place, member in enumerate(members)
        for key in member.tags or [tag_key(member.name)]
    ]
    graph = coo_array((np.ones(len(links)), tuple(np.array(links).T)), shape=(len(members),) * 2)
    joined: dict[int, list[Member]] = defaultdict(list)
    for member, part in zip(members, connected_components(graph, directed=False)[1], strict=True):
        joined[part].append(member)
    return [Equipment(its_uses) for its_uses in joined.values()]


def _moved(group: Prepared) -> list[str]:
    placed = Placed(vote=group.vote, root=group.vote, root_at="", follows_time=False)
    moved = list(placed.tested_with())
    return (
        [placed.at for placed in moved]
        if any(placed.has_tested_devices for placed in moved)
        else []
    )
