"""The exact probabilities of a tree's tops, at the mission's end and averaged over it."""

from collections.abc import Collection, Sequence

import numpy as np

from silcalc.calc.errors import LimitError
from silcalc.calc.plausible import SHORTEST_LIKELY_INTERVAL_H
from silcalc.calc.quadrature import Array, nodes_between
from silcalc.calc.trees.bdd.build import MAX_NODES, binary_diagram
from silcalc.calc.trees.bdd.diagram import FIRST_EVENT
from silcalc.calc.trees.model.constants import folded
from silcalc.calc.trees.model.probability import Curve, all_dates
from silcalc.calc.trees.model.tree import Tree, bottom_up, listed
from silcalc.calc.working import Working

SOURCE = "silcalc's fault-tree method (docs/fault-trees.md)"
MAX_WORK = 10**10
"""Evaluations of a node, of which a core does about 200 million a second."""
_EARLY = np.geomspace(1e-12, 1e-3, 30)


class Solution:
    """A checked tree with its diagram. `mission` is 0 where no event depends on time."""

    def __init__(
        self,
        tree: Tree,
        tops: Sequence[str],
        mission: float,
        max_nodes: int,
        work: Working,
        successes: bool = False,
    ) -> None:
        """`successes` says that most gates are also negated, as in an event tree."""
        self._tree, self._mission, self._work = tree, mission, work
        # Whoever raises the cap on nodes has allowed for larger trees.
        self._most_work = MAX_WORK * max(max_nodes, MAX_NODES) // MAX_NODES
        events = [key for key in bottom_up(tops, tree.inputs_of) if key in tree.events]
        probabilities = [tree.events[key] for key in events]
        self.curves = [
            probability for probability in probabilities if isinstance(probability, Curve)
        ]
        # What can be refused is refused before the costly part.
        self._dates = all_dates([curve.dates for curve in self.curves], mission)
        members = [member for group in tree.exclusive for member in group.members]
        self.probabilities = probabilities_at(tree, [*events, *members], mission)
        """The probability of each event at the mission's end."""
        self.constants = tree.constants(events)
        """The events of probability 0 or 1, which are folded away."""
        intervals = []
        for key, probability in zip(events, probabilities, strict=True):
            if isinstance(probability, Curve):
                intervals += [(tree.name_of(key), hours) for hours in probability.intervals]
                work.subject = tree.name_of(key)
                inputs = {**probability.inputs, "t": mission}
                work.step("q", probability.formula, SOURCE, inputs, self.probabilities[key])
        work.subject = None
        _warn_of_intervals(intervals, mission, work)
        negate = successes and not self.curves
        gates = folded(tree.gates, tops, self.constants)
        self.diagram = binary_diagram(gates, tops, max_nodes, "negated" if negate else "plain")
        if negate and self._has_a_sure_module():
            self.diagram = binary_diagram(gates, tops, max_nodes)
        self._roots = [self.diagram.roots[top] for top in tops]

    def _has_a_sure_module(self) -> bool:
        """Whether one is so near 1 that its negation would lose over four digits."""
        diagram = self.diagram
        values = diagram.values(probabilities_of(self._tree, diagram.events, np.zeros(1))[:, 0])
        first_module = FIRST_EVENT + len(diagram.events)
        modules = [level.source for level in diagram.levels if level.source >= first_module]
        return bool((values[modules] > 1 - 1e-4).any())

    def at_end(self, certain: Collection[str] = ()) -> list[float]:
        """Each top's probability, with the events named in `certain` set to 1."""
        return self._weighted(np.array([self._mission]), np.ones(1), certain)

    def average(self, certain: Collection[str] = ()) -> list[float]:
        """The same as a mean over the mission, by Gauss quadrature between test dates."""
        if not self.curves:
            return self.at_end(certain)
        edges = np.concatenate(([0.0], self._dates, [self._mission]))
        fastest = sum(curve.fastest_rate for curve in self.curves)
        if not any(curve.free_form for curve in self.curves):
            return self._weighted(*nodes_between(edges, fastest), certain)
        # Nothing says how fast these move, so a fine grid is checked against a coarser one.
        coarse, fine = (
            self._weighted(
                *nodes_between(np.union1d(edges, grid * self._mission), fastest), certain
            )
            for grid in (np.append(np.linspace(0, 1, n), _EARLY) for n in (300, 1000))
        )
        if not np.allclose(coarse, fine, rtol=1e-6, atol=0):
            self._work.warn(
                "average_not_converged",
                "An expression changes so quickly with time that its average may be inaccurate.",
            )
        return fine

    def _weighted(self, times: Array, weights: Array, certain: Collection[str]) -> list[float]:
        self._check_work(len(times))
        events = self.diagram.events
        forced = [row for row, key in enumerate(events) if self._tree.name_of(key) in certain]
        total = np.zeros(len(self._roots))
        for portion in self.diagram.portions(len(times)):
            probabilities = probabilities_of(self._tree, events, times[portion])
            probabilities[forced] = 1
            total += (self.diagram.values(probabilities)[self._roots] * weights[portion]).sum(
                axis=1
            )
        return [min(float(value), 1.0) for value in total]

    def _check_work(self, times: int) -> None:
        """An event's curve costs as much as 8 nodes, or 20 if it has a repair to follow."""
        curves = sum(20 if curve.fastest_rate > 1e-3 else 8 for curve in self.curves)
        if (work := times * (curves + len(self.diagram.high))) > self._most_work:
            raise LimitError(
                "",
                f"The average of {len(self.curves):,} events over {len(self._dates):,} test dates "
                f"takes {work:,} operations; the limit is {self._most_work:,}. Let events share "
                "their dates, shorten the mission, or set include_average to false.",
            )


def probabilities_of(tree: Tree, events: Sequence[str], times: Array) -> Array:
    """The events' probabilities, with a column for each time."""
    probabilities = np.empty((len(events), len(times)))
    with np.errstate(all="ignore"):
        for row, key in enumerate(events):
            probability = tree.events[key]
            probabilities[row] = (
                probability.at(times) if isinstance(probability, Curve) else probability
            )
    for row, column in np.argwhere(~((probabilities >= -1e-15) & (probabilities <= 1 + 1e-15)))[:1]:
        name, value = tree.name_of(events[row]), probabilities[row, column]
        raise tree.places[events[row]].refuse(
            f"The probability of {name!r} is {value:g} at {times[column]:g} h; "
            "it must lie from 0 to 1."
        )
    return probabilities.clip(0, 1)


def probabilities_at(tree: Tree, events: Sequence[str], time: float) -> dict[str, float]:
    """The events' probabilities at one time."""
    return dict(
        zip(events, probabilities_of(tree, events, np.array([time]))[:, 0].tolist(), strict=True)
    )


def _warn_of_intervals(intervals: list[tuple[str, float]], mission: float, work: Working) -> None:
    """Times in the wrong unit would make the result non-conservative."""
    if often := [name for name, hours in intervals if hours < SHORTEST_LIKELY_INTERVAL_H]:
        work.warn(
            "implausible_interval",
            f"The test interval of {listed(often)} is under a week. If it is in years or months, "
            "the result is very non-conservative: a year is 8760 h.",
        )
    if untested := [name for name, hours in intervals if hours > mission]:
        work.warn(
            "mission_shorter_than_interval",
            f"The mission ({mission:g} h) is shorter than the test interval of {listed(untested)}, "
            "so the average is below the PFDavg of a whole interval.",
        )
