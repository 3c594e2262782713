"""The exact probabilities of a tree's tops, at the mission's end and averaged over it."""

from collections.abc import Collection, Sequence
from functools import cached_property

import numpy as np

from silcalc.calc.quadrature import Array, nodes_between
from silcalc.calc.trees.build import binary_diagram
from silcalc.calc.trees.chance import Curve, all_dates
from silcalc.calc.trees.tree import Tree, bottom_up
from silcalc.calc.working import Working

SOURCE = "silcalc's fault-tree method (docs/fault-trees.md)"


class Solution:
    """A checked tree with its diagram. `mission` is 0 where no event depends on time."""

    def __init__(
        self, tree: Tree, tops: Sequence[str], mission: float, max_nodes: int, work: Working
    ) -> None:
        self._tree, self._mission = tree, mission
        events = [key for key in bottom_up(tops, tree.inputs_of) if key in tree.events]
        chances = [tree.events[key] for key in events]
        self.curves = [chance for chance in chances if isinstance(chance, Curve)]
        # What can be refused is refused before the costly part.
        self._dates = all_dates([curve.dates for curve in self.curves], mission)
        at_end = self._chances(events, np.array([mission]))[:, 0].tolist()
        for key, chance, value in zip(events, chances, at_end, strict=True):
            if isinstance(chance, Curve):
                work.subject = tree.name_of(key)
                work.step("q", chance.formula, SOURCE, {**chance.inputs, "t": mission}, value)
        work.subject = None
        self.diagram = binary_diagram(tree.gates, tops, max_nodes)
        self._roots = [self.diagram.roots[top] for top in tops]

    @cached_property
    def events_at_end(self) -> Array:
        """The probability of each of the diagram's events at the mission's end."""
        return self._chances(self.diagram.events, np.array([self._mission]))[:, 0]

    def at_end(self, certain: Collection[str] = ()) -> list[float]:
        """Each top's probability, with the events named in `certain` set to 1."""
        return self._weighted(np.array([self._mission]), np.ones(1), certain)

    def average(self, certain: Collection[str] = ()) -> list[float]:
        """The same as a mean over the mission, by Gauss quadrature between test dates."""
        if not self.curves:
            return self.at_end(certain)
        edges = np.concatenate(([0.0], self._dates, [self._mission]))
        fastest = sum(curve.fastest_rate for curve in self.curves)
        return self._weighted(*nodes_between(edges, fastest), certain)

    def _weighted(self, times: Array, weights: Array, certain: Collection[str]) -> list[float]:
        events = self.diagram.events
        forced = [row for row, key in enumerate(events) if self._tree.name_of(key) in certain]
        total = np.zeros(len(self._roots))
        for portion in self.diagram.portions(len(times)):
            chances = self._chances(events, times[portion])
            chances[forced] = 1
            total += (self.diagram.values(chances)[self._roots] * weights[portion]).sum(axis=1)
        return [min(float(one), 1.0) for one in total]

    def _chances(self, events: Sequence[str], times: Array) -> Array:
        chances = np.empty((len(events), len(times)))
        with np.errstate(all="ignore"):
            for row, key in enumerate(events):
                chance = self._tree.events[key]
                chances[row] = chance.at(times) if isinstance(chance, Curve) else chance
        for row, column in np.argwhere(~((chances >= -1e-15) & (chances <= 1 + 1e-15)))[:1]:
            name, value = self._tree.name_of(events[row]), chances[row, column]
            raise self._tree.places[events[row]].refuse(
                f"The probability of {name!r} is {value:g} at {times[column]:g} h; "
                "it must lie from 0 to 1."
            )
        return chances.clip(0, 1)
