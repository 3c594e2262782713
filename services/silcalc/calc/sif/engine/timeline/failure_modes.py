"""A device as independent failure modes, each with the dates on which it is found."""

from collections import defaultdict
from functools import reduce
from math import inf
from typing import Literal

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.modes import NumberOrArray
from silcalc.calc.quadrature import Array
from silcalc.calc.sif.engine.timeline.calendar import Calendar, Tests
from silcalc.calc.sif.engine.tree import ChannelPath, Device, Vote

ModeKind = Literal["hidden", "detected", "error"]
_NO_DATES: Array = np.empty(0)


class Wait(Struct, frozen=True, order=True):
    """The kind of test that a mode waits for. Of two, the greater is the worse."""

    step: float
    """Hours from one such test to the next."""
    interval: float
    """Hours after which its dates repeat."""
    found_by: Literal[
        "diagnostics",
        "diagnostics, for repair",
        "periodic diagnostics",
        "partial tests",
        "proof tests",
        "no test",
    ]


class Mode(Struct):
    """One way for a block to fail."""

    kind: ModeKind
    size: NumberOrArray
    """A rate; for an `error`, the chance that a test leaves the block dead."""
    wait: Wait
    dates: Array
    repair: float
    defeated_by: "tuple[int, list[Mode]] | None" = None
    """For a common cause: it holds while so many of these channels' modes do."""


def device_modes(device: Device, vote: Vote, tests: Tests) -> list[Mode]:
    """Modes of size 0 stay in the list: their dates still reveal a common cause."""
    interval = device.interval
    shares = [
        (
            device.coverage - device.partial_coverage,
            Wait(interval, interval, "proof tests"),
            tests.proof,
        ),
    ]
    if vote.partial_interval:
        step = min(vote.partial_interval, interval)
        shares.append((device.partial_coverage, Wait(step, interval, "partial tests"), tests.every))
    if vote.mission:
        shares.append((1 - device.coverage, Wait(inf, inf, "no test"), tests.renewals))
    modes = [
        Mode(kind="hidden", size=device.du * share, wait=wait, dates=dates, repair=vote.mrt)
        for share, wait, dates in shares
    ]
    if apart := device.diagnostic_interval:
        wait, dates = Wait(apart, interval, "periodic diagnostics"), tests.diagnoses[apart]
        modes.append(Mode(kind="hidden", size=device.dd, wait=wait, dates=dates, repair=vote.mrt))
    at_once = Wait(
        step=0.0,
        interval=0.0,
        found_by="diagnostics, for repair" if vote.action == "repair" else "diagnostics",
    )
    detected = Mode(
        kind="detected", size=device.detected, wait=at_once, dates=_NO_DATES, repair=vote.mttr
    )
    return [*modes, detected]


def scaled(modes: list[Mode], share: NumberOrArray, share_d: NumberOrArray) -> list[Mode]:
    return [replace(m, size=m.size * (share_d if m.kind == "detected" else share)) for m in modes]


def merged(modes: list[Mode]) -> list[Mode]:
    """Modes that differ only in size are one."""
    by_key: dict[object, Mode] = {}
    for mode in modes:
        key = mode.kind, mode.wait, mode.repair, mode.dates.tobytes()
        by_key[key] = replace(mode, size=by_key[key].size + mode.size) if key in by_key else mode
    return list(by_key.values())


def typical_channel(
    channels: list[list[Mode]], defeating: int, tested_once: bool = False
) -> list[Mode]:
    """The one channel that stands for diverse ones in their common cause.

    With `tested_once` they are one thing in several places, and only the first one's dates count.
    """
    if len(channels) == 1:
        return channels[0]
    kinds: tuple[ModeKind, ...] = ("hidden", "detected", "error")
    modes = []
    for kind in kinds:
        of_kind = [[mode for mode in channel if mode.kind == kind] for channel in channels]
        totals = [sum(mode.size for mode in modes) for modes in of_kind]
        if kind == "detected":
            # A cause that one channel detects at once still fails another that finds it late.
            totals = [
                total + _found_late(modes) for total, modes in zip(totals, channels, strict=True)
            ]
        modes += _typical_of(of_kind, totals, defeating, tested_once)
    return modes


def _found_late(modes: list[Mode]) -> NumberOrArray:
    return sum(mode.size for mode in modes if mode.wait.found_by == "periodic diagnostics")


def _typical_of(
    channels: list[list[Mode]], totals: list[NumberOrArray], defeating: int, tested_once: bool
) -> list[Mode]:
    """The geometric mean of the `defeating` highest totals, tested as the worst channel is.

    Going from the worst kind of test to the best, the share that waits at least so long is the
    highest of any channel's. Each share is found by that kind of test in whichever channel it
    comes first.
    """
    highest = np.sort(np.broadcast_arrays(*totals), axis=0)[-defeating:]
    mean = reduce(np.multiply, np.power(highest, 1 / defeating))

    # Within a channel, one kind of test may fall on several sets of dates. These stay apart.
    dates: dict[tuple[Wait, int], list[Array]] = defaultdict(list)
    by_class: dict[tuple[Wait, int, float], dict[int, Mode]] = defaultdict(dict)
    for channel, modes in enumerate(channels):
        seen: dict[Wait, dict[bytes, int]] = defaultdict(dict)
        for mode in modes:
            place = seen[mode.wait].setdefault(mode.dates.tobytes(), len(seen[mode.wait]))
            dates[mode.wait, place].append(mode.dates)
            by_class[mode.wait, place, mode.repair][channel] = mode

    typical = []
    waiting: list[NumberOrArray] = [0.0] * len(channels)
    worst: NumberOrArray = 0.0
    for (wait, place, _), members in sorted(by_class.items(), reverse=True):
        for channel, mode in members.items():
            waiting[channel] = waiting[channel] + mode.size / (totals[channel] + 1e-300)
        before, worst = worst, reduce(np.maximum, waiting)
        counted = dates[wait, place][:1] if tested_once else dates[wait, place]
        any_test = np.unique(np.concatenate(counted))
        held = min(defeating, len(members)), list(members.values())
        typical.append(
            replace(mode, size=mean * (worst - before), dates=any_test, defeated_by=held)
        )
    return typical


def error_modes(vote: Vote, path: ChannelPath, calendar: Calendar) -> list[Mode]:
    """The mode by which a test leaves the channel at this path dead, if there is one."""
    if not np.any(vote.test_error):
        return []
    dates = calendar.tests[path, vote.interval].proof
    if not calendar.repeats:
        dates = np.union1d(dates, [0.0])  # Commissioning counts as a test.
    wait = Wait(step=vote.interval, interval=vote.interval, found_by="proof tests")
    return [Mode(kind="error", size=vote.test_error, wait=wait, dates=dates, repair=0.0)]
