"""A voted group as independent failure modes, followed through time.

A channel works while none of its modes is failed or under repair. When M < N the shares β and βD
leave the channels and form one block in series with the vote. Only sums and products of positive
terms combine them, so small probabilities keep their accuracy.
"""

from collections.abc import Callable
from math import prod
from typing import Any

import numpy as np

from silcalc.calc.modes import INSTANT_H, HiddenMode, Rate, either, repaired
from silcalc.calc.quadrature import EXACT_ORDER, Array, nodes_between
from silcalc.calc.sif.formulas import Parts
from silcalc.calc.sif.model import DemandMode
from silcalc.calc.sif.schedule import Tests, merged, schedules
from silcalc.calc.sif.voted import Rates, Voted
from silcalc.calc.working import Working

SOURCE = "silcalc's time-dependent model (docs/time-dependent.md)"
_CHUNK = 2**15
Pair = tuple[Rate, Rate]


class _Block:
    """A channel, or the common-cause block: its modes in series."""

    def __init__(self, rates: Rates, du: Rate, dd: Rate, tests: Tests, group: Voted) -> None:
        """`du` and `dd` are the block's rates; `rates` says how `du` splits among the tests."""
        self.du, self.dd, self._group = du, dd, group
        period = None if group.mission else group.interval
        partial, never = _shares(rates)
        shares = (
            (partial, tests.every),
            (np.maximum(1 - partial - never, 0.0), tests.proof),
            (never, tests.proof[:0]),
        )
        self._hidden = [
            HiddenMode(du * share, dates, group.mrt, period)
            for share, dates in shares
            if np.count_nonzero(share)
        ]

    def down(self, times: Array, within: Array) -> Pair:
        """The probabilities of an undetected failure and of a detected one."""
        hidden: Rate = self._hidden[0].down(times, within)
        for mode in self._hidden[1:]:
            hidden = either(hidden, mode.down(times, within))
        return hidden, repaired(self.dd, self._group.mttr, times if self._group.mission else None)


class GroupModel:
    """One group over its mission from new, or else over one interval in the steady state."""

    def __init__(self, group: Voted) -> None:
        self.period = group.mission or group.interval
        self._defeating = group.n - group.m + 1
        schedule = schedules(group)
        any_test = merged(list(schedule.values()))
        self.edges = np.unique(np.concatenate(([0.0], any_test.every, [self.period])))
        """The test dates, with the start and the end."""
        beta, beta_d = (group.beta, group.beta_d) if group.m < group.n else (0.0, 0.0)
        unlike = group.channels or [(group.rates, 0.0)]
        self._blocks = [
            _Block(rates, (1 - beta) * rates.du, (1 - beta_d) * rates.dd, schedule[offset], group)
            for rates, offset in unlike
        ]
        self._copies = group.n // len(unlike)
        shared = _common_rates([rates for rates, _ in unlike])
        self.common = _Block(shared, beta * shared.du, beta_d * shared.dd, any_test, group)
        self.repair_times = [time for time in (group.mrt, group.mttr) if time >= INSTANT_H]
        failing = float(np.max(sum(rates.du + rates.dd for rates, _ in unlike)))
        self.fastest_rate = (group.n + 1) * (failing + 1 / min(self.repair_times, default=np.inf))

    def pfd(self, times: Array, within: Array) -> Pair:
        """The independent and common-cause parts of PFD(t)."""
        down = [either(*block.down(times, within)) for block in self._blocks]
        # exactly[k]: k of the channels so far are down.
        exactly: list[Rate] = [float(k == 0) for k in range(self._defeating)]
        defeated: Rate = 0.0
        for q in down * self._copies:
            defeated = defeated + exactly[-1] * q
            exactly = _advance(exactly, 1 - q, exactly, q)
        common = either(*self.common.down(times, within))
        return (1 - common) * defeated, common

    def pfh(self, times: Array, within: Array) -> Pair:
        """The rate of going from working to a failed state that holds an undetected failure."""
        states = [(block, *block.down(times, within)) for block in self._blocks]
        # By the number of channels down: the probability that none of them holds an undetected
        # failure (plain) or that one does (hidden), and each times the working channels' rates.
        nothing: list[Rate] = [0.0] * self._defeating
        plain, hidden = [1.0, *nothing[1:]], nothing
        any_du = plain_dd = hidden_dd = nothing
        for block, h, detected in states * self._copies:
            d, up = (1 - h) * detected, (1 - h) * (1 - detected)
            any_du = _advance(_add(any_du, _add(plain, hidden), block.du), up, any_du, h + d)
            hidden_dd = _advance(
                _add(hidden_dd, hidden, block.dd),
                up,
                _add(_add(nothing, hidden_dd, h + d), plain_dd, h),
                1.0,
            )
            plain_dd = _advance(_add(plain_dd, plain, block.dd), up, plain_dd, d)
            hidden = _advance(hidden, up, _add(_add(nothing, hidden, h + d), plain, h), 1.0)
            plain = _advance(plain, up, plain, d)
        intact = 1 - either(*self.common.down(times, within))
        common = self.common.du * (sum(plain) + sum(hidden)) + self.common.dd * sum(hidden)
        return intact * (any_du[-1] + hidden_dd[-1]), intact * common

    def nodes(self, order: int = EXACT_ORDER) -> tuple[Array, Array]:
        """Times and weights for a mean over the period."""
        return nodes_between(self.edges, self.fastest_rate, order)

    def mean(self, mode: DemandMode, nodes: tuple[Array, Array], rows: int = 1) -> tuple[Any, Any]:
        """The parts of PFDavg or PFH, for each of `rows` samples."""
        figure: Callable[[Array, Array], Pair] = self.pfd if mode == "low" else self.pfh
        own: Rate = 0.0
        common: Rate = 0.0
        step = max(_CHUNK // rows, 16)
        for start in range(0, len(nodes[0]), step):
            times, weights = (part[start : start + step] for part in nodes)
            parts = figure(times, times)
            own = own + (parts[0] * weights).sum(axis=-1)
            common = common + (parts[1] * weights).sum(axis=-1)
        return own, common


def time_dependent_parts(group: Voted, mode: DemandMode, work: Working) -> Parts:
    """The parts of a group's PFDavg or PFH."""
    model = GroupModel(group)
    nodes = model.nodes()
    own, common = map(float, model.mean(mode, nodes))
    if mode == "high" and (down := float(sum(model.mean("low", nodes)))) > 0.1:
        work.warn(
            "mostly_failed",
            f"The group lies failed for {down:.0%} of the time. It cannot fail again while it "
            "does, so its PFH understates the danger.",
        )
    if work.explain:
        _explain(group, model, mode, (own, common), work)
    return own, common, 0.0


def _advance(kept: list[Rate], stay: Rate, moved: list[Rate], move: Rate) -> list[Rate]:
    """Take in one more channel: entry k comes from `kept[k]`, or from `moved[k − 1]`."""
    return [
        kept[0] * stay,
        *(same * stay + fewer * move for same, fewer in zip(kept[1:], moved, strict=False)),
    ]


def _add(first: list[Rate], second: list[Rate], factor: Rate = 1.0) -> list[Rate]:
    return [a + b * factor for a, b in zip(first, second, strict=True)]


def _shares(rates: Rates) -> tuple[float, float]:
    """The shares of λDU that a partial test finds, and that no test finds."""
    whole = rates.du + 1e-300
    return rates.du_partial / whole, rates.du_mission / whole


def _common_rates(channels: list[Rates]) -> Rates:
    """The geometric mean of the channels' rates, tested only as well as the worst of them."""
    if len(channels) == 1:
        return channels[0]
    du = prod(rates.du ** (1 / len(channels)) for rates in channels)
    dd = prod(rates.dd ** (1 / len(channels)) for rates in channels)
    partials, nevers = zip(*map(_shares, channels), strict=True)
    partial, never = (
        np.min(np.broadcast_arrays(*partials), 0),
        np.max(np.broadcast_arrays(*nevers), 0),
    )
    return Rates(du, dd, 0.0, 0.0, du * partial, du * never)


def _explain(
    group: Voted, model: GroupModel, mode: DemandMode, parts: tuple[float, float], work: Working
) -> None:
    span = "from new over the mission" if group.mission else "one interval, in the steady state"
    tests = {"T": group.interval, "Tpartial": group.partial_interval, "dates": len(model.edges) - 1}
    work.step("averaging time", span, SOURCE, tests, model.period)
    for number, (rates, offset) in enumerate(group.channels or [(group.rates, 0.0)], 1):
        work.step(
            f"λDU of channel {number}" if group.channels else "λDU of each channel",
            "each share: q(t) = 1 − e^−λt + r·(e^−μt − λ(e^−λt − e^−μt)/(μ − λ)), t since its "
            "test, r = q at that test, μ = 1/MRT; λDD: q(t) = λ/(λ+μ)·(1 − e^−(λ+μ)t), μ = 1/MTTR",
            SOURCE,
            {
                "λpartial": rates.du_partial, "λmission": rates.du_mission, "λDD": rates.dd,
                "test offset": offset, "MRT": group.mrt, "MTTR": group.mttr,
            },
            rates.du,
        )  # fmt: skip
    name, own, common = (
        ("PFD", "(1 − q_common(t)) · P(over N − M channels down at t)", "q_common(t)")
        if mode == "low"
        else ("PFH", "the rate at which a channel's failure defeats the vote", "the same for it")
    )
    how = "mean by Gauss quadrature between test dates"
    work.step(
        f"{name} independent", f"{own}; {how}", SOURCE, {"M": group.m, "N": group.n}, parts[0]
    )
    if group.m < group.n:
        inputs = {"β": group.beta, "βD": group.beta_d}
        inputs |= {"β·λDU": float(model.common.du), "βD·λDD": float(model.common.dd)}
        work.step(
            f"{name} common cause", f"one block in series: {common}", SOURCE, inputs, parts[1]
        )
