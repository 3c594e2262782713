"""Trees whose numbers are numpy columns: many samples of one group, or many groups of one shape."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np
from msgspec.structs import replace

from silcalc.calc.sif.engine.tree import Device, Vote, rates_of

Numbers = Callable[[Device | Vote], dict[str, Any]]
"""Gives the fields to replace in a device or a vote."""
_NUMBERS = {
    Device: ("du", "dd", "coverage", "partial_coverage"),
    Vote: ("beta", "beta_d", "test_error"),
}


def renumbered(vote: Vote, numbers: Numbers) -> Vote:
    """The same tree with other numbers."""
    devices = {id(device): replace(device, **numbers(device)) for device in vote.devices}
    inner = {id(inner_vote): renumbered(inner_vote, numbers) for inner_vote in vote.inner}
    branches = []
    for branch in vote.branches:
        of_branch = [devices[id(device)] for device in branch.devices]
        votes = [inner[id(vote)] for vote in branch.votes]
        branches.append(replace(branch, devices=of_branch, votes=votes, rates=rates_of(of_branch)))
    return replace(
        vote,
        branches=branches,
        devices=list(devices.values()),
        inner=list(inner.values()),
        **numbers(vote),
    )


def shape_of(vote: Vote) -> Hashable:
    """All that a figure depends on, but for the numbers that `stacked` makes columns of."""
    devices = tuple(
        (
            (d.at, d.shared, d.interval, d.test_duration, d.diagnostic_interval),
            (bool(d.dd), d.coverage < 1, bool(d.partial_coverage)),
        )
        for d in vote.devices
    )
    return (
        (vote.at, vote.m, vote.n, vote.action, vote.mode, vote.late_cycle, bool(vote.test_error)),
        (vote.interval, vote.partial_interval, vote.mission, vote.test_duration),
        (vote.mttr, vote.mrt, *(branch.offset for branch in vote.branches)),
        devices,
        tuple(map(shape_of, vote.inner)),
    )


def fingerprint(vote: Vote) -> Hashable:
    """Equal for groups that have the same result."""
    numbers = (getattr(part, name) for part in vote.parts() for name in _NUMBERS[type(part)])
    return shape_of(vote), tuple(numbers)


def stacked(votes: Sequence[Vote]) -> Vote:
    """Votes of one shape as one tree, with a row for each."""
    alike = zip(*(vote.parts() for vote in votes), strict=True)
    parts = {id(same[0]): same for same in alike}

    def columns(first: Device | Vote) -> dict[str, Any]:
        return {
            name: column([getattr(part, name) for part in parts[id(first)]])
            for name in _NUMBERS[type(first)]
        }

    return renumbered(votes[0], columns)


def column(values: Any) -> Any:
    """Values as rows, with room beside each for a table of times."""
    return np.reshape(values, (-1, 1, 1))
