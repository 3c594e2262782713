"""The physical devices of a group: where each stands, its tag, and when it is tested."""

from collections import Counter

from msgspec import Struct

from silcalc.calc.sif.engine.tagging import devices_by_channel, tagged_devices
from silcalc.calc.sif.engine.timeline.calendar import shared_places
from silcalc.calc.sif.engine.tree import ChannelPath, Device, Vote
from silcalc.calc.tags import tag_key

TagsByChannel = dict[tuple[str, ChannelPath], str]
"""By an element's pointer and the path to a channel, the tag of the device that stands there."""


class Installed(Struct):
    """One element in one channel."""

    device: Device
    vote: Vote
    channels: list[tuple[Vote, int]]
    """Each group that holds it, outermost first, with the number of its channel there from 1."""
    tag: str
    part: int
    """Its number among the elements with its tag or name in its channel: a valve, its actuator."""
    offset: float
    """Of its proof tests, within its interval."""
    bypass: float
    """The longest that the calculation counts for its proof test."""
    is_tested_here: bool = True
    """False for a shared device that is tested on another channel's dates."""


def _tags_of(root: Vote) -> TagsByChannel:
    """Those of an outermost group."""
    if not root.has_tags:
        return {}
    return {(placed.device.at, placed.path): placed.tag for placed in tagged_devices(root)}


def installed_in(root: Vote) -> list[Installed]:
    """Each element of an outermost group, once for every channel that it stands in."""
    tags, parts = _tags_of(root), Counter[tuple[str, ChannelPath]]()
    homes = (
        {} if root.flat else {key: places[0].path for key, places in shared_places(root).items()}
    )
    found = []
    for device, vote, path in devices_by_channel(root, ()):
        tag = tags.get((device.at, path), "")
        key = tag_key(tag or device.stated.name or device.at), path
        parts[key] += 1
        channels, offset = _way_to(root, path)
        bypass = device.test_duration
        if device.interval == vote.interval:
            bypass = max(bypass, vote.test_duration)
        here = Installed(device, vote, channels, tag, parts[key], offset % device.interval, bypass)
        here.is_tested_here = not device.shared or homes[device.shared] == path
        found.append(here)
    for shared in homes:
        _settle_shared([here for here in found if here.device.shared == shared])
    return found


def _way_to(vote: Vote, path: ChannelPath) -> tuple[list[tuple[Vote, int]], float]:
    """The channels along a path, and the sum of their offsets."""
    branch = vote.branches[path[0] % len(vote.branches)]
    channels, offset = _way_to(branch.votes[path[1]], path[2:]) if path[1:] else ([], 0.0)
    return [(vote, path[0] + 1), *channels], branch.offset + offset


def _settle_shared(places: list[Installed]) -> None:
    """Its bypass takes out every channel that it serves, so it must be counted in all at once."""
    tag = next((here.tag for here in places if here.tag), "")
    bypass = places[0].device.test_duration
    if len({(here.device.interval, here.offset) for here in places}) == 1:
        bypass = min(here.bypass for here in places)
    for here in places:
        here.tag, here.bypass = tag, bypass
