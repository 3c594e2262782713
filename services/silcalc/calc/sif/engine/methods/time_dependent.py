"""The method `time_dependent`, on the model of `engine.timeline`."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from contextlib import suppress
from functools import reduce
from typing import Any

import numpy as np
from msgspec.structs import replace

from silcalc.calc.errors import ImpossibleInputError, RefusalError
from silcalc.calc.quadrature import EXACT_ORDER
from silcalc.calc.sif.engine.columns import shape_of, stacked
from silcalc.calc.sif.engine.methods.base import CalculationMethod, Figure, Solved, short_mission
from silcalc.calc.sif.engine.timeline.calendar import planned
from silcalc.calc.sif.engine.timeline.timeline import Timeline, pace_of
from silcalc.calc.sif.engine.timeline.working import explain_timeline
from silcalc.calc.sif.engine.tree import Vote
from silcalc.calc.working import Working

MOSTLY_FAILED = 0.1
SAMPLING_ORDER = 4
"""Gauss nodes per panel for samples: the error, about 1e-5, is far below that of sampling."""
_SMALL_VOTE = 3000
"""Up to this cost, which covers every flat group of 8 channels, only the blocks are counted."""
_TO_A_VALUE = 25
"""About how many operations one block takes at one time."""
_TOGETHER = 48
"""How many groups are evaluated at once: enough to share the set-up, few enough for the cache."""


class TimeDependent(CalculationMethod):
    """Each failure mode followed through time, with no first-order approximation."""

    name = "time_dependent"
    gives_pfh = True
    follows_time = True

    def check(self, vote: Vote, work: Working) -> None:
        for nested in vote.nested():
            self.require_beta(nested)
            self.refuse_systematic(nested)
            if nested.stated.architecture == "1oo2D":
                raise ImpossibleInputError(
                    f"{nested.at}/architecture",
                    "time_dependent has no model of 1oo2D. Give an outermost group of identical "
                    "channels its own method, iec_61508 or kosha_x77; or write it as 1oo2 with "
                    "on_detected_failure: degrade, which assumes a perfect switch-over.",
                )
            if (nested.stated.method or self.name) != self.name and nested is not vote:
                raise ImpossibleInputError(
                    f"{nested.at}/method", "An inner group can only use the method time_dependent."
                )
            if message := short_mission(nested):
                work.about(nested.name).warn("mission_shorter_than_interval", message)

    def figure(self, vote: Vote, work: Working, solved: Solved) -> Figure:
        figure = solved.get(id(vote)) or _figures(vote, rows=1)[0]
        if figure.down > MOSTLY_FAILED:
            work.warn(
                "mostly_failed",
                f"The group is in a failed state for {figure.down:.0%} of the time. It cannot "
                "fail again in that state, so its PFH understates the danger.",
            )
        if work.explain:
            highest, *others = _timelines(vote)
            if others:
                highest = max(
                    highest, *others, key=lambda timeline: float(sum(timeline.mean(vote.mode)))
                )
            explain_timeline(highest, figure.independent, figure.common, work)
        return figure

    def sampled(self, vote: Vote, rows: int) -> Any:
        totals = [
            sum(timeline.mean(vote.mode, SAMPLING_ORDER, most_nodes=2**15 // rows))
            for timeline in _timelines(vote)
        ]
        return reduce(np.maximum, totals)

    def sampling_cost(self, vote: Vote) -> int:
        timeline = _timelines(vote)[0]
        blocks = sum(len(nested.stated.channels or ()) + 2 for nested in vote.nested())
        if (cost := timeline.cost(vote.mode)) > _SMALL_VOTE:
            blocks = max(blocks, cost // _TO_A_VALUE)
        return timeline.node_count(SAMPLING_ORDER) * blocks

    def operations(self, vote: Vote) -> int:
        """About how many it takes to find a group's result."""
        timelines = _timelines(vote)
        return sum(
            timeline.work(vote.mode, timeline.node_count(EXACT_ORDER)) for timeline in timelines
        )

    def solve_together(self, votes: Sequence[Vote]) -> Solved:
        alike: dict[Hashable, list[Vote]] = defaultdict(list)
        for root in votes:
            for vote in root.nested():
                alike[shape_of(vote), pace_of(vote)].append(vote)
        solved: dict[int, Figure] = {}
        for same in alike.values():
            with suppress(RefusalError):  # Each is then refused by itself, with its own pointer.
                for start in range(0, len(same), _TOGETHER):
                    some = same[start : start + _TOGETHER]
                    figures = _figures(some[0] if len(some) == 1 else stacked(some), len(some))
                    solved.update(zip(map(id, some), figures, strict=True))
        return solved


def _timelines(vote: Vote) -> list[Timeline]:
    """The timelines of which the highest figure counts."""
    calendars = [planned(vote)]
    if vote.late_cycle and calendars[0].horizon > vote.late_cycle:
        # Over many cycles a late test drifts past the others, as if staggered. It starts in step.
        in_step = planned(vote, vote.late_cycle)
        calendars += [in_step] if all(len(tests.proof) for tests in in_step.tests.values()) else []
    if vote.mode == "high":
        # A bypassed group cannot fail, but that must not lower its PFH.
        calendars += [replace(calendar, bypasses={}) for calendar in calendars if calendar.bypasses]
    return [Timeline(vote, calendar) for calendar in calendars]


def _figures(vote: Vote, rows: int) -> list[Figure]:
    def listed(column: Any) -> list[float]:
        values: list[float] = np.broadcast_to(np.ravel(column), rows).tolist()
        return values

    candidates = []
    for timeline in _timelines(vote):
        independent, common = timeline.mean(vote.mode)
        down = sum(timeline.mean("low")) if vote.mode == "high" else 0.0
        parts = zip(listed(independent), listed(common), listed(down), strict=True)
        candidates.append([Figure(independent=i, common=c, down=d) for i, c, d in parts])
    return [max(same, key=lambda figure: figure.total) for same in zip(*candidates, strict=True)]
