"""A plant's choice of intervals as a programme, and the check of its answer."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from silcalc.calc.plant.candidates import Equipment
from silcalc.calc.plant.programme import Choice, Row, cheapest
from silcalc.calc.project.functions import Designed, designed, in_lots
from silcalc.calc.quadrature import Array
from silcalc.calc.sif.added_tests import charged
from silcalc.calc.sif.engine.retiming import retimed
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.study import blocked_by_design
from silcalc.calc.units import HOURS_PER_YEAR

_TIGHTER = 1e-5
"""More than the solver's own tolerance."""


class Scheduler:
    """Chooses one interval for each piece of equipment."""

    def __init__(
        self, designs: dict[int, Designed], equipment: Sequence[Equipment], margin: float
    ) -> None:
        self._designs, self._equipment, self._margin = designs, equipment, margin
        self._safest = [
            int(np.sum([use.figures for use in one.uses], axis=0).argmin()) for one in equipment
        ]
        self._figures: dict[int, Row] = defaultdict(dict)
        """By function and item, the figure at each option."""
        for item, one in enumerate(equipment):
            for use in one.uses:
                row = self._figures[use.function]
                row[item] = row.get(item, 0.0) + use.figures

    def shortfalls(self, design: Designed, figure: float | None = None) -> list[str]:
        """How a function misses, with the margin; at another figure, if one is given."""
        target, unmet = design.verification.target, design.verification.unmet_requirements
        if target is None:
            return unmet
        if blocked_by_design(design.result):
            return design.result.shortfalls
        return (
            target.shortfalls((design.figure if figure is None else figure) * self._margin) + unmet
        )

    def solve(self, seconds: float) -> tuple[Choice, dict[int, Designed]]:
        """The choice, and each function verified under it."""
        costs = [one.cost * HOURS_PER_YEAR / np.array(one.intervals) for one in self._equipment]
        room: dict[int, float] = {}
        for place, design in self._designs.items():
            target, row = design.verification.target, self._figures[place]
            fixed = sum(
                part.pfd_avg or part.pfh or 0.0
                for part in design.result.groups[len(design.verification.groups) :]
            )
            if self.shortfalls(design, fixed + sum(row[item][self._safest[item]] for item in row)):
                self._hold(row, costs)
            elif target and row and target.limit < np.inf:
                reaches = not target.shortfalls(target.limit)
                room[place] = (
                    target.limit / self._margin * (1 + (1e-13 if reaches else -1e-11)) - fixed
                )
        for attempt in range(4):
            rows = [
                {i: f / max(room[place], 1e-300) for i, f in self._figures[place].items()}
                for place in room
            ]
            choice = cheapest(costs, rows, self._safest, seconds / 2**attempt / 2)
            verified = self._verified(choice.options)
            if not (missed := [place for place in room if self.shortfalls(verified[place])]):
                break
            for place in missed:  # The solver's tolerance let it a hair past its limit.
                room[place] *= 1 - _TIGHTER
                if attempt:
                    self._hold(self._figures[place], costs)
                    del room[place]
        return choice, verified

    def _hold(self, row: Row, costs: list[Array]) -> None:
        """Leave a function's groups no option but the safest."""
        for item in row:
            costs[item][np.arange(len(costs[item])) != self._safest[item]] = np.inf

    def _verified(self, options: list[int]) -> dict[int, Designed]:
        intervals: dict[int, dict[str, float]] = defaultdict(dict)
        for one, option in zip(self._equipment, options, strict=True):
            for use in one.uses:
                intervals[use.function] |= {
                    use.group.at + at: one.intervals[option] for at in use.moved
                }
        sifs: list[Sif] = [
            charged(design.verification, retimed(design.verification.sif, intervals[place]))[0]
            for place, design in self._designs.items()
        ]
        outcomes = [one for lot in in_lots(sifs) for one in designed(lot)]
        assert all(isinstance(one, Designed) for one in outcomes)
        return {
            p: one
            for p, one in zip(self._designs, outcomes, strict=True)
            if isinstance(one, Designed)
        }
