"""Gives some of a function's groups other test intervals, for a study or a plan."""

from collections.abc import Iterator, Mapping
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.sif.engine.tree import Vote
from silcalc.calc.sif.model import SUBSYSTEMS, Channel, Group, Sif


class Placed(Struct):
    """A group at any depth of a function."""

    vote: Vote
    root: Vote
    """The outermost group that holds it, or itself."""
    root_at: str
    """The pointer of `root` in the function."""
    follows_time: bool
    """Whether its method works date by date."""

    @property
    def at(self) -> str:
        return self.root_at + self.vote.at

    @property
    def name(self) -> str:
        return self.vote.name or ""

    @property
    def has_tested_devices(self) -> bool:
        """Whether any device waits for this group's own proof test."""
        return any(device.stated.proof_test_interval_h is None for device in self.vote.devices)

    def tested_with(self) -> Iterator["Placed"]:
        """This group, and the inner groups whose tests move with its own.

        Those are the ones on the same interval; or all, where it has no devices of its own to test.
        """
        yield self
        for inner in self.vote.inner:
            if inner.interval == self.vote.interval or not self.has_tested_devices:
                yield from replace(self, vote=inner).tested_with()


def retimed(sif: Sif, intervals: Mapping[str, float], scale_offsets: bool = False) -> Sif:
    """The function with new intervals for the groups and devices at these pointers."""
    lists = {
        name: [
            retimed_group(group, f"/{name}/{index}", intervals, scale_offsets)
            for index, group in enumerate(getattr(sif, name))
        ]
        for name in SUBSYSTEMS
    }
    return replace(sif, **lists)


def retimed_group(
    group: Group, at: str, intervals: Mapping[str, float], scale_offsets: bool = False
) -> Group:
    """The same for the group at the pointer `at`."""

    def parts(holder: Group | Channel, here: str) -> dict[str, Any]:
        elements = [
            replace(element, proof_test_interval_h=hours)
            if (hours := intervals.get(f"{here}/elements/{index}"))
            else element
            for index, element in enumerate(holder.elements or ())
        ]
        groups = [
            retimed_group(group, f"{here}/groups/{index}", intervals, scale_offsets)
            for index, group in enumerate(holder.groups or ())
        ]
        return {"elements": elements or holder.elements, "groups": groups or None}

    was, channels = group.proof_test_interval_h, []
    hours = intervals.get(at, was)
    for index, channel in enumerate(group.channels or ()):
        if scale_offsets and channel.test_offset_h and hours != was:
            channel = replace(channel, test_offset_h=channel.test_offset_h / was * hours)
        channels.append(replace(channel, **parts(channel, f"{at}/channels/{index}")))
    return replace(
        group, proof_test_interval_h=hours, channels=channels or None, **parts(group, at)
    )


def left_as_planned(moved: list[Placed], pointers: Mapping[str, float]) -> dict[str, float]:
    """The intervals that stay in the outermost groups of `moved`, by the name of what has them."""
    kept = {}
    for placed in moved:
        for vote in placed.root.nested():
            if placed.root_at + vote.at not in pointers:
                kept[vote.name or ""] = vote.interval
            for device in vote.devices:
                if (
                    device.stated.proof_test_interval_h
                    and placed.root_at + device.at not in pointers
                ):
                    label = device.stated.name or f"{placed.root.name}{device.at}"
                    kept[label] = device.interval
    return kept


def kept_in_words(kept: Mapping[str, float]) -> list[str]:
    """The assumption that a study makes of each interval that it leaves alone."""
    return [f"{name} is still tested every {hours:g} h." for name, hours in kept.items()]
