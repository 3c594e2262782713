"""A change as edits to a function's JSON."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from silcalc.calc.bands import rounded
from silcalc.calc.sif.engine.tree import Vote

SifJson = dict[str, Any]
Edits = Sequence[tuple[str, Callable[[SifJson], None]]]
"""What to do to the group at each pointer."""
Steps = Iterator[tuple[str, Edits]]
"""The steps of one kind of change, each with its words."""


def stated_beta(vote: Vote) -> float:
    """A group's β before its voting factor."""
    return rounded(vote.beta / vote.voting_factor)


def devices_of(data: SifJson) -> list[SifJson]:
    """The devices of a group or a channel, outside its inner groups."""
    holders = (data, *data.get("channels", ()))
    return [device for holder in holders for device in holder.get("elements", ())]


def all_devices_of(data: SifJson) -> list[SifJson]:
    """Its devices at any depth."""
    holders = (data, *data.get("channels", ()))
    inner = [group for holder in holders for group in holder.get("groups", ())]
    return devices_of(data) + [device for group in inner for device in all_devices_of(group)]
