"""A tree as independent failure modes, with each common cause split off as a block of its own.

In a vote with M < N, every device at any depth gives up the share β (βD) of what the votes
further out have left it, and so does γ. The block in series with the vote fails at β times the
rate of one channel. A shared device gives up nothing, and is a block by itself.
"""

from collections import defaultdict
from functools import reduce
from math import inf
from typing import Literal

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.modes import Rate
from silcalc.calc.quadrature import Array
from silcalc.calc.sif.engine.timeline.calendar import Calendar, Path, Tests, channels_of
from silcalc.calc.sif.engine.tree import Branch, Device, Vote

Kind = Literal["hidden", "detected", "error"]
_NO_DATES: Array = np.empty(0)


class Wait(Struct, frozen=True, order=True):
    """The kind of test that a mode waits for. Of two, the greater is the worse."""

    step: float
    """Hours from one such test to the next."""
    interval: float
    """Hours after which its dates repeat."""
    found_by: Literal[
        "diagnostics", "diagnostics, for repair", "partial tests", "proof tests", "no test"
    ]


class Mode(Struct):
    """One way for a block to fail."""

    kind: Kind
    size: Rate
    """A rate; for an `error`, the chance that a test leaves the block dead."""
    wait: Wait
    dates: Array
    repair: float
    defeated_by: "tuple[int, list[Mode]] | None" = None
    """For a common cause: it holds while so many of these channels' modes do."""


class Leg(Struct):
    """A channel: its own modes, shared devices and inner votes, in series."""

    path: Path
    modes: list[Mode]
    shared: list[str]
    nodes: list["Node"]


class Node(Struct):
    """A vote over its legs, in series with its common cause."""

    vote: Vote
    legs: list[Leg]
    common: list[Mode]
    one_channel: list[Mode]
    """What the vote adds to a channel's rate in a common cause, before any share is taken."""


def node_of(
    vote: Vote, calendar: Calendar, path: Path = (), left: Rate = 1.0, left_d: Rate = 1.0
) -> Node:
    """A vote's blocks. `left` and `left_d` are the shares that the votes further out left it."""
    beta, beta_d = (vote.beta, vote.beta_d) if vote.m < vote.n else (0.0, 0.0)
    kept, kept_d = left * (1 - beta), left_d * (1 - beta_d)
    legs, whole = [], []
    for index, branch in enumerate(vote.branches):
        here = (*path, index)
        own = _branch_modes(vote, branch, here, calendar)
        nodes = [
            node_of(inner, calendar, (*here, place), kept, kept_d)
            for place, inner in enumerate(branch.votes)
        ]
        shared = list(dict.fromkeys(device.shared for device in branch.devices if device.shared))
        legs.append(Leg(path=here, modes=_scaled(own, kept, kept_d), shared=shared, nodes=nodes))
        whole.append(
            _merged(own + [m for node in nodes for m in node.one_channel]) if nodes else own
        )
    if vote.m == vote.n:
        every = _scaled([mode for modes in whole for mode in modes], vote.copies, vote.copies)
        return Node(vote=vote, legs=legs, common=[], one_channel=every)
    typical = whole[0] if len(whole) == 1 else _typical(whole, vote.defeating)
    common = _scaled(typical, left * beta, left_d * beta_d)
    if vote.action in ("trip", "degrade"):
        # The common detected share trips the process, but for that of inner groups under repair.
        common = [mode for mode in common if mode.wait.found_by != "diagnostics"]
    return Node(vote=vote, legs=legs, common=common, one_channel=typical)


def shared_blocks(root: Vote, calendar: Calendar) -> dict[str, list[Mode]]:
    """Each shared device's modes, tested and repaired as in the worst of its places."""
    places: dict[str, list[tuple[Device, Vote, Path]]] = defaultdict(list)
    for path, vote, branch, _ in channels_of(root):
        for device in branch.devices:
            if device.shared:
                places[device.shared].append((device, vote, path))
    blocks = {}
    for key, found in places.items():
        device, vote, path = max(found, key=lambda p: (p[0].interval, p[1].partial_interval or inf))
        slowest = replace(
            vote, mrt=max(v.mrt for _, v, _ in found), mttr=max(v.mttr for _, v, _ in found)
        )
        blocks[key] = _merged(_device_modes(device, slowest, calendar.tests[path, device.interval]))
    return blocks


def _branch_modes(vote: Vote, branch: Branch, path: Path, calendar: Calendar) -> list[Mode]:
    modes = [
        mode
        for device in branch.devices
        if not device.shared
        for mode in _device_modes(device, vote, calendar.tests[path, device.interval])
    ]
    if np.any(vote.test_error):
        dates = calendar.tests[path, vote.interval].proof
        if not calendar.repeats:
            dates = np.union1d(dates, [0.0])  # Commissioning counts as a test.
        wait = Wait(step=vote.interval, interval=vote.interval, found_by="proof tests")
        modes.append(Mode(kind="error", size=vote.test_error, wait=wait, dates=dates, repair=0.0))
    return _merged(modes)


def _device_modes(device: Device, vote: Vote, tests: Tests) -> list[Mode]:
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
    at_once = Wait(
        step=0.0,
        interval=0.0,
        found_by="diagnostics, for repair" if vote.action == "repair" else "diagnostics",
    )
    detected = Mode(
        kind="detected", size=device.dd, wait=at_once, dates=_NO_DATES, repair=vote.mttr
    )
    return [*modes, detected]


def _scaled(modes: list[Mode], share: Rate, share_d: Rate) -> list[Mode]:
    return [replace(m, size=m.size * (share_d if m.kind == "detected" else share)) for m in modes]


def _merged(modes: list[Mode]) -> list[Mode]:
    """Modes that differ only in size are one."""
    merged: dict[object, Mode] = {}
    for mode in modes:
        key = mode.kind, mode.wait, mode.repair, mode.dates.tobytes()
        merged[key] = replace(mode, size=merged[key].size + mode.size) if key in merged else mode
    return list(merged.values())


def _typical(channels: list[list[Mode]], defeating: int) -> list[Mode]:
    """The one channel that stands for unlike ones in their common cause."""
    kinds: tuple[Kind, ...] = ("hidden", "detected", "error")
    return [
        mode
        for kind in kinds
        for mode in _typical_of([[m for m in own if m.kind == kind] for own in channels], defeating)
    ]


def _typical_of(channels: list[list[Mode]], defeating: int) -> list[Mode]:
    """The geometric mean of the `defeating` highest totals, tested as the worst channel is.

    Going from the worst kind of test to the best, the share that waits at least so long is the
    highest of any channel's. Each share is found by that kind of test in whichever channel it
    comes first.
    """
    totals = [sum(mode.size for mode in modes) for modes in channels]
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
    waiting: list[Rate] = [0.0] * len(channels)
    worst: Rate = 0.0
    for (wait, place, _), members in sorted(by_class.items(), reverse=True):
        for channel, mode in members.items():
            waiting[channel] = waiting[channel] + mode.size / (totals[channel] + 1e-300)
        before, worst = worst, reduce(np.maximum, waiting)
        any_test = np.unique(np.concatenate(dates[wait, place]))
        held = min(defeating, len(members)), list(members.values())
        typical.append(
            replace(mode, size=mean * (worst - before), dates=any_test, defeated_by=held)
        )
    return typical
