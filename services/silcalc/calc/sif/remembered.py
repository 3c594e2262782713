"""Results of time-dependent groups, kept while a search tries one function in many variants."""

from collections.abc import Hashable, Iterable

from silcalc.calc.sif.engine.columns import fingerprint
from silcalc.calc.sif.engine.methods.base import Figure, Solved
from silcalc.calc.sif.group import Prepared, solve_together


class Remembered:
    """A variant changes one group or two. The others need no second calculation."""

    def __init__(self) -> None:
        self._figures: dict[Hashable, list[Figure | None]] = {}

    def solve(self, groups: Iterable[Prepared]) -> Solved:
        """As `solve_together`, but each distinct group is calculated only once."""
        timed = [(fingerprint(group.vote), group) for group in groups if group.method.follows_time]
        new = {key: group for key, group in timed if key not in self._figures}
        solved = solve_together(new.values())
        for key, group in new.items():
            self._figures[key] = [solved.get(id(vote)) for vote in group.vote.nested()]
        return {
            id(vote): figure
            for key, group in timed
            for vote, figure in zip(group.vote.nested(), self._figures[key], strict=True)
            if figure
        }
