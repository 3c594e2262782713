"""When a group's channels are tested and bypassed. The model takes these dates as it finds them."""

from collections.abc import Iterable
from fractions import Fraction
from math import ceil, inf, lcm

import numpy as np
from msgspec import Struct, field

from silcalc.calc.errors import ImpossibleInputError, LimitError
from silcalc.calc.quadrature import MAX_TESTS, Array
from silcalc.calc.sif.engine.tree import Branch, ChannelPath, Device, Vote, channels_of

_MOST_CYCLES = 240
_Window = tuple[float, float, float]
"""A recurring bypass: its interval, its duration, and when the first one ends."""


class Tests(Struct):
    """Test dates in hours, from 0 up to the horizon and in order."""

    proof: Array
    every: Array
    """Proof and partial tests."""
    renewals: Array = field(default_factory=lambda: np.empty(0))
    diagnoses: dict[float, Array] = field(default_factory=dict)
    """By their interval, the runs of diagnostics that count as partial tests; with `proof`."""


class Calendar(Struct):
    """The time to average over, and what is done in it."""

    horizon: float
    repeats: bool
    """Whether the dates recur with the horizon, in the steady state. Else all is new at 0."""
    tests: dict[tuple[ChannelPath, float | str], Tests]
    """By channel, and by the proof-test interval of the devices that they are for. A device that
    the records show tested on other dates has them under its pointer."""
    bypasses: dict[ChannelPath, Array]
    """The start and end of each bypass in turn; they do not overlap."""
    mission: float | None = None
    """Where set, the devices' age is not known: what no test finds does not grow with the date,
    and the figure is averaged over every age up to this one."""

    def tests_of(self, path: ChannelPath, device: Device) -> Tests:
        """Those of a device in the channel at this path."""
        return self.tests.get((path, device.at)) or self.tests[path, device.interval]

    def edges(self) -> Array:
        """Every date, with 0 and the horizon."""
        dates = [np.array([0.0, self.horizon]), *self.bypasses.values()]
        for tests in {id(tests): tests for tests in self.tests.values()}.values():
            dates += [tests.every, *tests.diagnoses.values()]
        return np.unique(np.concatenate(dates))


class DevicePlace(Struct):
    """Where a device stands."""

    device: Device
    vote: Vote
    path: ChannelPath
    offset: float


def planned(root: Vote, period: float | None = None) -> Calendar:
    """The tests as planned: over the mission, or else until they repeat.

    Proof tests fall at a channel's offset and every interval after it. Partial tests count from
    each proof test. An inner group's offsets add to that of the channel that holds it.
    A `period` cuts the tests short there, as if they then began again.
    """
    plans, windows = {}, {}
    homes = {} if root.flat else {key: places[0] for key, places in shared_places(root).items()}
    for path, vote, branch, offset in channels_of(root):
        for interval in intervals_of(vote, branch):
            step = min(vote.partial_interval or interval, interval)
            plans[path, interval] = (
                interval,
                step,
                offset % interval,
                diagnoses_of(branch, interval),
            )
        if vote.has_bypass:
            windows[path] = _windows(vote, branch, offset, homes)
    distinct = dict.fromkeys(plans.values())
    intervals = {interval for interval, *_ in distinct}

    def tests_in(hours: float) -> int:
        return sum(
            sum(_per_cycle(interval, spacing) for spacing in {step, *diagnoses})
            * ceil(hours / interval)
            for interval, step, _, diagnoses in distinct
        )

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
        bypasses={
            path: _bypasses(of_channel, horizon)
            for path, of_channel in windows.items()
            if of_channel
        },
        mission=root.mission if root.late_cycle else None,
    )


def shared_places(root: Vote) -> dict[str, list[DevicePlace]]:
    """Where each shared device stands. It counts as tested in the first, the least often tested."""
    places: dict[str, list[DevicePlace]] = {}
    for path, vote, branch, offset in channels_of(root):
        for device in branch.devices:
            if device.shared:
                places.setdefault(device.shared, []).append(DevicePlace(device, vote, path, offset))

    def waits(place: DevicePlace) -> tuple[float, float, float]:
        device, partial = place.device, place.vote.partial_interval
        return device.interval, partial or inf, device.diagnostic_interval or 0.0

    return {
        key: sorted(device_places, key=waits, reverse=True) for key, device_places in places.items()
    }


def diagnoses_of(branch: Branch, interval: float) -> tuple[float, ...]:
    """How long λDD waits in those of a channel's devices that have this proof-test interval."""
    waits = {device.diagnostic_interval for device in branch.devices if device.interval == interval}
    return tuple(sorted(filter(None, waits)))


def intervals_of(vote: Vote, branch: Branch) -> list[float]:
    """The proof-test intervals that bear on a channel, outside its inner groups."""
    bypassed_at = [vote.interval] if vote.test_duration or np.any(vote.test_error) else []
    return list(dict.fromkeys([*bypassed_at, *(device.interval for device in branch.devices)]))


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
    stated += [
        (device.diagnostic_interval or inf, f"{device.at}/diagnostic_interval_h")
        for device in root.all_devices()
    ]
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


def _tests(
    interval: float, step: float, offset: float, diagnoses: tuple[float, ...], horizon: float
) -> Tests:
    proof = offset + interval * np.arange(-1.0, ceil(horizon / interval))

    def from_each_proof_test(apart: float) -> Array:
        dates = (proof[:, None] + apart * np.arange(_per_cycle(interval, apart))).ravel()
        return dates[(dates >= 0) & (dates < horizon)]

    return Tests(
        proof=proof[(proof >= 0) & (proof < horizon)],
        every=from_each_proof_test(step),
        diagnoses={apart: from_each_proof_test(apart) for apart in diagnoses},
    )


def _windows(
    vote: Vote, branch: Branch, offset: float, homes: dict[str, DevicePlace]
) -> set[_Window]:
    """A shared device's test takes out every channel that it serves, at the same time."""
    windows = {(vote.interval, vote.test_duration, offset % vote.interval)}
    for device in branch.devices:
        home = homes.get(device.shared or "")
        interval, start = (home.device.interval, home.offset) if home else (device.interval, offset)
        windows.add((interval, device.test_duration, start % interval))
    return {window for window in windows if window[1]}


def _bypasses(windows: set[_Window], horizon: float) -> Array:
    pieces = []
    for interval, duration, offset in sorted(windows):
        ends = offset + interval * np.arange(ceil(horizon / interval) + 2.0)
        pieces.append(np.column_stack((ends - duration, ends)))
    spans = np.concatenate(pieces).clip(0, horizon)
    spans = spans[spans[:, 0] < spans[:, 1]]
    starts, ends = np.sort(spans, axis=0).T
    # With starts and ends each in order, a bypass joins the last if it starts before that ends.
    is_first, is_last = np.ones((2, len(starts)), dtype=bool)
    is_first[1:] = is_last[:-1] = starts[1:] > ends[:-1]
    joined: Array = np.column_stack((starts[is_first], ends[is_last])).ravel()
    return joined
