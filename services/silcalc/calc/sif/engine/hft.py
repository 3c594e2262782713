"""Each device's hardware fault tolerance: the smallest minimal cut set that holds it, less one.

Common cause is left out. The smallest set of failures that defeats the group with a device, but
not without it, is always minimal; so that is what is sought, for each choice of failed shared
devices.
"""

from collections.abc import Iterator
from itertools import combinations
from math import inf

from silcalc.calc.sif.engine.sharing import shared_keys
from silcalc.calc.sif.engine.tree import Branch, Device, Vote

NEVER_DECIDES = 64
"""The tolerance of a device that is in no minimal cut set."""


def hft_of_devices(root: Vote) -> Iterator[tuple[Device, int]]:
    """Each device at any depth, with its HFT. In a flat group that is N − M."""
    keys = shared_keys(root)
    cuts: dict[frozenset[str], _Cuts] = {}

    def cuts_with(failed: frozenset[str]) -> "_Cuts":
        return cuts.setdefault(failed, _Cuts(failed))

    def of(device: Device) -> int:
        itself = frozenset([device.shared] if device.shared else [])
        best = inf
        for size in range(len(keys) + 1):
            if size < best:
                for others in combinations(set(keys) - itself, size):
                    before = frozenset(others)
                    needed = _deciding(root, device, cuts_with(before), cuts_with(before | itself))
                    best = min(best, size + needed)
        return NEVER_DECIDES if best == inf else int(best)

    # The unshared devices of one channel stand in the same cut sets.
    channel = {id(d): id(b.devices) for v in root.nested() for b in v.branches for d in b.devices}
    known: dict[str | int, int] = {}
    for device in root.all_devices():
        kind = device.shared or channel[id(device)]
        if kind not in known:
            known[kind] = of(device)
        yield device, known[kind]


class _Cuts:
    """How many unshared devices must fail to defeat a part, once these shared ones have."""

    def __init__(self, failed: frozenset[str]) -> None:
        self._failed = failed
        self._known: dict[int, list[float]] = {}

    def of_vote(self, vote: Vote) -> float:
        return sum(sorted(self.of_channels(vote))[: vote.defeating])

    def of_channels(self, vote: Vote) -> list[float]:
        if id(vote) not in self._known:
            self._known[id(vote)] = [self._of_branch(b) for b in vote.branches] * vote.copies
        return self._known[id(vote)]

    def _of_branch(self, branch: Branch) -> float:
        devices = (
            1 if device.shared is None else 0 if device.shared in self._failed else inf
            for device in branch.devices
        )
        return min([*devices, *map(self.of_vote, branch.votes)])


def _deciding(vote: Vote, device: Device, before: _Cuts, after: _Cuts) -> float:
    """The fewest other unshared failures with which the device's own defeats the vote."""
    if before.of_vote(vote) == 0 or not (device.shared or device.at.startswith(f"{vote.at}/")):
        return inf
    best, costs = inf, after.of_channels(vote)
    fewest = sum(sorted(costs)[: vote.defeating - 1])
    for index, branch in enumerate(vote.branches):
        if before.of_channels(vote)[index] == 0:
            continue
        if any(d is device or (d.shared and d.shared == device.shared) for d in branch.devices):
            failures: float = 0
        else:
            failures = min((_deciding(v, device, before, after) for v in branch.votes), default=inf)
        if failures < best:
            others = sorted(costs[:index] + costs[index + 1 :])
            best = min(best, failures + sum(others[: vote.defeating - 1]))
        if best == fewest < inf:
            break
    return best
