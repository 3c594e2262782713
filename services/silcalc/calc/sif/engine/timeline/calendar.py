"""When a group's channels are tested and bypassed. The model takes these dates as it finds them."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import ceil, inf, lcm

import numpy as np
from msgspec import Struct, field

from silcalc.calc.errors import ImpossibleInputError, LimitError
from silcalc.calc.quadrature import MAX_TESTS, Array
from silcalc.calc.sif.engine.tree import Branch, Vote

_MOST_CYCLES = 240
Path = tuple[int, ...]
"""The way to a channel: its branch, then for each level the inner vote and its branch."""


class Tests(Struct):
    """Test dates in hours, from 0 up to the horizon and in order."""

    proof: Array
    every: Array
    """Proof and partial tests."""
    renewals: Array = field(default_factory=lambda: np.empty(0))


class Calendar(Struct):
    """The time to average over, and what is done in it."""

    horizon: float
    repeats: bool
    """Whether the dates recur with the horizon, in the steady state. Else all is new at 0."""
    tests: dict[tuple[Path, float], Tests]
    """By channel, and by the proof-test interval of the devices that they are for."""
    bypasses: dict[Path, Array]
    """The start and end of each bypass in turn; they do not overlap."""
    mission: float | None = None
    """Where set, the devices' age is not known: what no test finds does not grow with the date,
    and the figure is averaged over every age up to this one."""

    def edges(self) -> Array:
        """Every date, with 0 and the horizon."""
        every = {id(tests): tests.every for tests in self.tests.values()}
        dates = [np.array([0.0, self.horizon]), *every.values(), *self.bypasses.values()]
        return np.unique(np.concatenate(dates))


def planned(root: Vote, period: float | None = None) -> Calendar:
    """The tests as planned: over the mission, or else until they repeat.

    Proof tests fall at a channel's offset and every interval after it. Partial tests count from
    each proof test. An inner group's offsets add to that of the channel that holds it.
    A `period` cuts the tests short there, as if they then began again.
    """
    plans, windows = {}, {}
    for path, vote, branch, offset in channels_of(root):
        for interval in intervals_of(vote, branch):
            step = min(vote.partial_interval or interval, interval)
            plans[path, interval] = interval, step, offset % interval
        if vote.test_duration:
            windows[path] = vote.interval, vote.test_duration, offset % vote.interval
    distinct = dict.fromkeys(plans.values())
    intervals = {interval for interval, _, _ in distinct}

    def tests_in(hours: float) -> int:
        return sum(_per_cycle(each, step) * ceil(hours / each) for each, step, _ in distinct)

    mission = None if root.late_cycle else root.mission
    if root.late_cycle:
        horizon = period or _near_period(intervals, MAX_TESTS // tests_in(max(intervals)))
    elif not (horizon := mission or common_period(intervals) or 0.0) or (
        not mission and len(intervals) > 1 and tests_in(horizon) > MAX_TESTS
    ):
        listed = ", ".join(f"{interval:.12g}" for interval in sorted(intervals))
        raise ImpossibleInputError(
            "/mission_time_h",
            f"Tests every {listed} h do not repeat within {MAX_TESTS:,} dates. Give "
            "mission_time_h, the time to average over.",
        )
    count = tests_in(horizon)
    if count > MAX_TESTS:
        raise LimitError(
            _most_frequent(root),
            f"The group has {count:,} tests in {horizon:,.0f} h; the limit is {MAX_TESTS:,}.",
        )
    dates = {plan: _tests(*plan, horizon) for plan in distinct}
    return Calendar(
        horizon=horizon,
        repeats=mission is None,
        tests={key: dates[plan] for key, plan in plans.items()},
        bypasses={path: _bypasses(*window, horizon) for path, window in windows.items()},
        mission=root.mission if root.late_cycle else None,
    )


def channels_of(
    vote: Vote, path: Path = (), offset: float = 0.0
) -> Iterator[tuple[Path, Vote, Branch, float]]:
    """Each branch at any depth, with its path, its vote and its offset from the outermost's."""
    for index, branch in enumerate(vote.branches):
        yield (*path, index), vote, branch, offset + branch.offset
        for place, inner in enumerate(branch.votes):
            yield from channels_of(inner, (*path, index, place), offset + branch.offset)


def intervals_of(vote: Vote, branch: Branch) -> list[float]:
    """The proof-test intervals that bear on a channel, outside its inner groups."""
    own = [vote.interval] if vote.test_duration or np.any(vote.test_error) else []
    return list(dict.fromkeys([*own, *(device.interval for device in branch.devices)]))


def common_period(intervals: Iterable[float]) -> float | None:
    """The least common multiple of the intervals; None where it holds too many tests.

    >>> common_period([17520, 4380]), common_period([8760, 720]), common_period([1, 2**0.5])
    (17520, 52560, None)
    """
    longest, *others = sorted(intervals, reverse=True)
    count = 1
    for interval in others:
        ratio = Fraction(longest / interval).limit_denominator(MAX_TESTS)
        count = lcm(count, ratio.denominator)
        if abs(ratio * interval / longest - 1) > 1e-12 or count > MAX_TESTS:
            return None
    return longest * count


def _most_frequent(root: Vote) -> str:
    """The pointer of the shortest interval."""
    votes = root.nested()
    stated = [(v.interval, f"{v.at}/proof_test_interval_h") for v in votes]
    stated += [(v.partial_interval or inf, f"{v.at}/partial_test_interval_h") for v in votes]
    stated += [(d.interval, f"{d.at}/proof_test_interval_h") for d in root.all_devices()]
    return min(stated, key=lambda pair: pair[0])[1]


def _near_period(intervals: set[float], most: int) -> float:
    """The multiple of the longest interval at which the others come nearest to repeating too.

    A late test makes intervals that have no common multiple, and is no reason to refuse.

    >>> _near_period({17520, 4380}, 1000), _near_period({1000, 1000 * 2**0.5}, 1000) // 1000
    (17520.0, 239.0)
    """
    spans = max(intervals) * np.arange(1.0, max(min(most, _MOST_CYCLES), 1) + 1)
    cycles = spans[:, None] / list(intervals)
    return float(spans[np.abs(cycles - cycles.round()).max(axis=1).round(9).argmin()])


def _per_cycle(interval: float, step: float) -> int:
    return ceil(interval / step * (1 - 1e-12))


def _tests(interval: float, step: float, offset: float, horizon: float) -> Tests:
    proof = offset + interval * np.arange(-1.0, ceil(horizon / interval))
    every = (proof[:, None] + step * np.arange(_per_cycle(interval, step))).ravel()
    proof, every = (dates[(dates >= 0) & (dates < horizon)] for dates in (proof, every))
    return Tests(proof=proof, every=every)


def _bypasses(interval: float, duration: float, offset: float, horizon: float) -> Array:
    ends = offset + interval * np.arange(ceil(horizon / interval) + 2.0)
    spans = np.column_stack((ends - duration, ends)).clip(0, horizon)
    kept: Array = spans[spans[:, 0] < spans[:, 1]].ravel()
    return kept
