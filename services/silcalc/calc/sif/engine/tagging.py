"""Gives each tag its channel. A tag that stands in several channels is one shared device."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.sif.engine.tree import ChannelPath, Device, Vote
from silcalc.calc.sif.model import Element
from silcalc.calc.tags import tag_key


class Tagged(Struct, gc=False):
    """One physical device in one channel."""

    tag: str
    device: Device
    vote: Vote
    path: ChannelPath


def repeats_a_tag(elements: list[Element]) -> bool:
    """Whether one tag stands in two channels of a flat group with these elements."""
    channels: dict[str, int] = {}
    return any(
        channels.setdefault(tag_key(tag), channel) != channel
        for element in elements
        for channel, tag in enumerate(element.tags or ())
    )


def tagged_devices(root: Vote) -> list[Tagged]:
    """Each tag of an outermost group, with where it stands."""
    places: dict[str, list[tuple[Device, Vote, ChannelPath]]] = defaultdict(list)
    for device, vote, path in devices_by_channel(root, ()):
        if device.stated.tags:
            places[device.at].append((device, vote, path))
    found = []
    for at, of_place in places.items():
        element = of_place[0][0].stated
        tags = element.tags or []
        for index, tag in enumerate(tags):
            if not any(map(str.isalnum, tag)):
                raise ImpossibleInputError(f"{at}/tags/{index}", "A tag needs a letter or a digit.")
        if element.shared and len(tags) == 1:
            tags = tags * len(of_place)
        if len(tags) != len(of_place):
            raise ImpossibleInputError(
                f"{at}/tags",
                f"The element stands for {len(of_place)} device{'s' * (len(of_place) > 1)}, "
                "but has "
                f"{len(tags)} tag{'s' * (len(tags) > 1)}. Give one tag for each channel, and "
                "repeat the tag of a device that serves several.",
            )
        found += [Tagged(tag, *place) for tag, place in zip(tags, of_place, strict=True)]
    return found


def with_tags_placed(root: Vote) -> Vote:
    """The same tree; or, where a tag repeats, one with each channel written out."""
    tagged = tagged_devices(root)
    # Within one channel, elements with one tag are the parts of one device, such as a valve and
    # its actuator. So the first of them is one with the first in another channel, and so on.
    parts: Counter[tuple[str, ChannelPath]] = Counter()
    same: dict[tuple[str, int], list[Tagged]] = defaultdict(list)
    for placed in tagged:
        parts[tag_key(placed.tag), placed.path] += 1
        same[tag_key(placed.tag), parts[tag_key(placed.tag), placed.path]].append(placed)
    _check_keys(tagged)
    keys: dict[tuple[str, ChannelPath], str] = {}
    for (_, number), places in same.items():
        stated = {place.device.shared for place in places}
        if len(places) > 1 and (len(stated) > 1 or stated == {None}):
            key = _one_key(places) or places[0].tag + (f" (part {number})" if number > 1 else "")
            keys |= {(place.device.at, place.path): key for place in places}
    return _written_out(root, (), keys) if keys else root


def devices_by_channel(vote: Vote, path: ChannelPath) -> Iterator[tuple[Device, Vote, ChannelPath]]:
    """Each device once for every channel that it stands in. `path` leads to the vote."""
    for index, branch in enumerate(vote.branches * vote.copies):
        for device in branch.devices:
            yield device, vote, (*path, index)
        for place, inner in enumerate(branch.votes):
            yield from devices_by_channel(inner, (*path, index, place))


def _check_keys(tagged: list[Tagged]) -> None:
    first: dict[str, str] = {}
    for placed in tagged:
        if (key := placed.device.shared) and tag_key(first.setdefault(key, placed.tag)) != tag_key(
            placed.tag
        ):
            raise ImpossibleInputError(
                f"{placed.device.at}/tags",
                f"The devices shared as {key!r} are one device, but it has the tags {first[key]} "
                f"and {placed.tag}.",
            )


def _one_key(places: list[Tagged]) -> str | None:
    """The `shared` key that any of one device's elements states."""
    keyed = [place for place in places if place.device.shared]
    for other in keyed[1:]:
        if other.device.shared != keyed[0].device.shared:
            raise ImpossibleInputError(
                f"{other.device.at}/shared",
                f"{other.tag} is one device, but is shared as both {keyed[0].device.shared!r} and "
                f"{other.device.shared!r}.",
            )
    return keyed[0].device.shared if keyed else None


def _written_out(vote: Vote, path: ChannelPath, keys: dict[tuple[str, ChannelPath], str]) -> Vote:
    """A copy with a branch for each channel. Its parts keep their pointers into the request."""
    branches = []
    for index, branch in enumerate(vote.branches * vote.copies):
        here = (*path, index)
        devices = [replace(d, shared=keys.get((d.at, here), d.shared)) for d in branch.devices]
        votes = [
            _written_out(vote, (*here, place), keys) for place, vote in enumerate(branch.votes)
        ]
        branches.append(replace(branch, devices=devices, votes=votes))
    return replace(
        vote,
        branches=branches,
        devices=[device for branch in branches for device in branch.devices],
        inner=[inner for branch in branches for inner in branch.votes],
        flat=False,
        assumptions=list(vote.assumptions),
    )
