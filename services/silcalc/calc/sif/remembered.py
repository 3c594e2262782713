"""Results of time-dependent groups, kept while a search tries one function in many variants."""

from collections.abc import Hashable, Iterable
from contextlib import suppress

import numpy as np

from silcalc.calc.errors import RefusalError
from silcalc.calc.sif.engine.columns import fingerprint
from silcalc.calc.sif.engine.methods.base import Figure, Solved
from silcalc.calc.sif.group import Prepared, solve_together


class Remembered:
    """A variant changes one group or two. The others need no second calculation."""

    def __init__(self) -> None:
        self._figures: dict[Hashable, list[Figure | None]] = {}
        self._is_rough = False

    def rough(self) -> "Remembered":
        """A copy that calculates new groups on a coarser grid, to about 1e-5 of their value."""
        other = Remembered()
        other._figures, other._is_rough = dict(self._figures), True
        return other

    def solve(self, groups: Iterable[Prepared]) -> Solved:
        """As `solve_together`, but each distinct group is calculated only once."""
        timed = [(fingerprint(group.vote), group) for group in groups if group.method.follows_time]
        new = {key: group for key, group in timed if key not in self._figures}
        solved = _roughly(new.values()) if self._is_rough else solve_together(new.values())
        for key, group in new.items():
            self._figures[key] = [solved.get(id(vote)) for vote in group.vote.nested()]
        return {
            id(vote): figure
            for key, group in timed
            for vote, figure in zip(group.vote.nested(), self._figures[key], strict=True)
            if figure
        }


def _roughly(groups: Iterable[Prepared]) -> Solved:
    solved = {}
    for group in groups:
        with suppress(RefusalError):  # It is refused again, with its pointer, when it is used.
            for vote in group.vote.nested():
                total = float(np.max(group.method.sampled(vote, rows=1)))
                solved[id(vote)] = Figure(independent=total, common=0.0)
    return solved
