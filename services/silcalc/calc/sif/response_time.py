"""How long a function takes to act."""

from collections import defaultdict
from collections.abc import Sequence

from msgspec import Struct

from silcalc.calc.sif.engine.tree import Vote
from silcalc.calc.sif.group import Prepared
from silcalc.calc.sif.model import CertifiedPart
from silcalc.calc.working import Working


class ResponseTime(Struct):
    """Times are in seconds, and count only the devices that state one."""

    known: float
    """The sum over the subsystems, each at its slowest channel."""
    in_series: float
    """The same if the groups of a subsystem act one after another."""
    missing: list[str]
    """The groups and parts in which a device states none."""


def response_time(
    groups: Sequence[Prepared], certified: Sequence[CertifiedPart], work: Working
) -> ResponseTime:
    """A certified part that names no subsystem is in series with all the rest."""
    times: dict[str, list[float]] = defaultdict(list)
    missing = []
    for group in groups:
        times[group.subsystem].append(_slowest_channel(group.vote))
        if any(device.stated.response_time_s is None for device in group.vote.all_devices()):
            missing.append(group.vote.name or "")
    for index, part in enumerate(certified):
        times[part.subsystem or f"certified[{index}]"].append(part.response_time_s or 0.0)
        if part.response_time_s is None:
            missing.append(part.name or f"certified[{index}]")
    slowest = {subsystem: max(seconds) for subsystem, seconds in times.items()}
    rule = "sum over the subsystems, each at its slowest channel, whose devices add up"
    known = work.step("response time, s", rule, "in series", slowest, sum(slowest.values()))
    return ResponseTime(known, sum(map(sum, times.values())), missing)


def _slowest_channel(vote: Vote) -> float:
    return max(
        sum(device.stated.response_time_s or 0.0 for device in branch.devices)
        + sum(map(_slowest_channel, branch.votes))
        for branch in vote.branches
    )
