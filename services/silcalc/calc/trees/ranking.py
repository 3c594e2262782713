"""What contributes most to a top: its cut sets, and the importance of its events."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from math import isfinite

import numpy as np
from msgspec import Struct

from silcalc.calc.bands import ratio
from silcalc.calc.errors import NodeCapError
from silcalc.calc.trees.bdd.build import TRIAL_NODES, binary_diagram
from silcalc.calc.trees.bdd.cut_sets import CutSets
from silcalc.calc.trees.bdd.diagram import Diagram
from silcalc.calc.trees.bdd.minimal import cut_set_diagram, minimal_solutions
from silcalc.calc.trees.importance import Importance, importances
from silcalc.calc.trees.model.constants import folded
from silcalc.calc.trees.model.tree import Tree, listed
from silcalc.calc.trees.solution import Solution
from silcalc.calc.units import Share
from silcalc.calc.working import Working

_MANY_FLAGS = 0.1
"""Where the folding drops this share of the events, the whole tree may be far harder to solve."""
_SHARE_OF_CAP = 8
"""Such a tree gets an eighth of the cap. All of it would use up the deadline."""


class CutSet(Struct):
    """A minimal cut set: events that together cause the top event, all of which are needed."""

    events: list[str]
    """Their names."""
    probability: Share | None
    """The product of their probabilities at the mission time; null where the model has none."""
    share: Share | None
    """Its share of `rare_event`; null where that is 0."""


class Ranking:
    """Ranks on the whole tree, so that events of probability 0 or 1 have their place too.

    Where that tree is too large, it ranks on the folded one, and says so.
    """

    def __init__(
        self, tree: Tree, top: str, solution: Solution, max_nodes: int, work: Working
    ) -> None:
        self._tree, self._top, self._solution, self._work = tree, top, solution, work
        self._max_nodes = max_nodes

    @cached_property
    def diagram(self) -> Diagram:
        """The binary diagram of the whole tree, or else of the folded one."""
        solution, cap = self._solution, self._max_nodes
        if not solution.constants:
            return solution.diagram
        if len(solution.diagram.events) < (1 - _MANY_FLAGS) * len(solution.probabilities):
            cap = min(cap, max(cap // _SHARE_OF_CAP, TRIAL_NODES))
        try:
            return binary_diagram(folded(self._tree.gates, [self._top], {}), [self._top], cap)
        except NodeCapError:
            warn_of_folding(self._tree, solution.constants, self._work)
            return solution.diagram

    @property
    def _folded_away(self) -> Mapping[str, bool]:
        return self._solution.constants if self.diagram is self._solution.diagram else {}

    def cut_sets(self, cut_top: str, max_nodes: int) -> CutSets | None:
        """Those of the top, or of `cut_top` where delete terms make that another gate."""
        if cut_top == self._top:
            sets = cut_set_diagram(self.diagram, max_nodes)
        else:
            gates = folded(self._tree.gates, [cut_top], self._folded_away)
            sets = minimal_solutions(gates, [cut_top], max_nodes)
        return with_probabilities(sets, cut_top, self._solution, max_nodes, self._work)

    def importance(self, cut_sets: CutSets | None, cut_top: str) -> list[Importance]:
        """Every event's measures."""
        probabilities = {
            key: p
            for key, p in self._solution.probabilities.items()
            if key not in self._folded_away
        }
        share_of = cut_sets.fussell_vesely({cut_top: 1.0}) if cut_sets else lambda _: None
        return importances(self._tree, self.diagram, {self._top: 1.0}, probabilities, share_of)


def with_probabilities(
    sets: Diagram | None, top: str, solution: Solution, max_nodes: int, work: Working
) -> CutSets | None:
    """The cut sets of a diagram, or a warning that there is none."""
    if sets:
        return CutSets(sets, top, np.array([solution.probabilities[key] for key in sets.events]))
    work.warn(
        "cut_sets_not_finished",
        f"The cut sets exceed the limit of {max_nodes:,} nodes. The probability does not need "
        "them.",
    )
    return None


def warn_of_folding(tree: Tree, constants: Mapping[str, bool], work: Working) -> None:
    """Say which events the cut sets and the importance lack."""
    work.warn(
        "constants_folded",
        "The cut sets and the importance leave out the events of probability 0 or 1: "
        f"{listed([tree.name_of(key) for key in constants])}. The probability counts them.",
    )


def listed_cut_sets(tree: Tree, parts: Sequence[tuple[CutSets, float]], most: int) -> list[CutSet]:
    """The likeliest cut sets of these tops together. Each top's count times its factor."""
    whole = sum(factor * cut_sets.rare_event for cut_sets, factor in parts)
    found = []
    for cut_sets, factor in parts:
        for places, p in cut_sets.likeliest(most):
            names = sorted(tree.name_of(cut_sets.events[place]) for place in places)
            share = ratio(factor * p, whole) if isfinite(whole) else None
            found.append(CutSet(names, factor * p, share))
    found.sort(
        key=lambda cut_set: (-(cut_set.probability or 0), len(cut_set.events), cut_set.events)
    )
    return found[:most]
