"""When a group's channels are tested."""

from math import ceil

import numpy as np
from msgspec import Struct

from silcalc.calc.errors import LimitError
from silcalc.calc.quadrature import Array
from silcalc.calc.sif.voted import Voted

MAX_TESTS = 50_000


class Tests(Struct):
    """Test dates within the time averaged over, in hours."""

    proof: Array
    every: Array
    """Proof and partial tests."""


def schedules(group: Voted) -> dict[float, Tests]:
    """The tests for each offset in the group, over its mission or else over one interval.

    Proof tests fall at the offset and every interval after it. Partial tests count from each
    proof test, so the pattern repeats with the interval.
    """
    interval, horizon = group.interval, group.mission or group.interval
    offsets = {offset for _, offset in group.channels} if group.channels else {0.0}
    step = group.partial_interval or interval
    per_cycle, cycles = ceil(interval / step * (1 - 1e-12)), ceil(horizon / interval)
    count = per_cycle * cycles * len(offsets)
    if count > MAX_TESTS:
        raise LimitError(
            "/partial_test_interval_h" if per_cycle > 1 else "/proof_test_interval_h",
            f"The group has {count:,} tests in {horizon:g} h; the limit is {MAX_TESTS:,}.",
        )
    found = {}
    for offset in offsets:
        proof = offset % interval + interval * np.arange(-1.0, cycles)
        every = (proof[:, None] + step * np.arange(per_cycle)).ravel()
        found[offset] = Tests(
            *(dates[(dates >= 0) & (dates < horizon)] for dates in (proof, every))
        )
    return found


def merged(schedule: list[Tests]) -> Tests:
    """The dates on which any channel is tested."""
    if len(schedule) == 1:
        return schedule[0]
    return Tests(
        np.unique(np.concatenate([tests.proof for tests in schedule])),
        np.unique(np.concatenate([tests.every for tests in schedule])),
    )
