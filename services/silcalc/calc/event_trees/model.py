"""Event trees as the solver takes them, whatever they were read from."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from msgspec import Struct

from silcalc.calc.trees.delete_terms import Term
from silcalc.calc.trees.model.tree import Logic, Tree

MAX_PATHS = 5000
SequenceKey = tuple[str, str]
"""An initiating event's name, and a sequence's."""


class PathBranch(NamedTuple):
    """One function on a path, and what the path had collected when it came to that fork."""

    function: str
    state: str
    formulas_before: int
    factor_before: float = 1.0
    is_alone: bool = False
    """Whether its fork lists no other branch, so that the tree leaves some outcomes out."""


class EventPath(Struct):
    """One way from an initiating event to a sequence."""

    initiating_event: str
    frequency: float | None
    """With a `cause`, what that gate's probability is multiplied by to give the frequency."""
    sequence: str
    end_state: str
    branches: tuple[PathBranch, ...]
    formulas: tuple[str, ...]
    """The gates and events that all hold on it."""
    factor: float = 1.0
    """The product of its plain numbers."""
    cause: tuple[str, ...] = ()
    """The gate that is the initiating event, if there is one. `formulas` then starts with it."""
    terms: tuple[Term, ...] = ()
    """The delete terms, with the house events as this path sets them."""

    def up_to(self, branches: int) -> tuple[tuple[str, ...], float]:
        """The formulas and the factor after so many branches, and before the next fork."""
        if branches == len(self.branches):
            return self.formulas, self.factor
        following = self.branches[branches]
        return self.formulas[: following.formulas_before], following.factor_before


class EventModel(NamedTuple):
    """All the paths of a request, and the tree that they share."""

    tree: Tree
    paths: Sequence[EventPath]
    mission: float
    groups: Mapping[str, Sequence[SequenceKey]] = {}
    """Further end states, of sequences that already have one."""
    labels: Mapping[str, str] = {}
    """Descriptions of the functions."""
    also_used: Sequence[str] = ()
    """Events that have an effect although no path holds them, such as a frequency."""


def unproven_forks(tree: Tree, all_paths: Sequence[EventPath]) -> list[tuple[int, list[EventPath]]]:
    """The forks that list several branches, other than plainly a gate and its negation.

    Each comes as its place on its paths, and one path for each branch.
    """
    forks: dict[tuple[int, object], dict[str, EventPath]] = defaultdict(dict)
    for path in all_paths:
        for place, branch in enumerate(path.branches):
            fork = place, (path.initiating_event, path.branches[:place], branch.function)
            forks[fork].setdefault(branch.state, path)
    found = []
    for (place, _), by_state in forks.items():
        paths = list(by_state.values())
        if len(paths) > 1 and not _is_a_gate_and_its_negation(tree, place, paths):
            found.append((place, paths))
    return found


def _is_a_gate_and_its_negation(tree: Tree, place: int, paths: Sequence[EventPath]) -> bool:
    before, factor = paths[0].up_to(place)
    after = [path.up_to(place + 1) for path in paths]
    collected = [name for formulas, _ in after for name in formulas[len(before) :]]
    if len(paths) != 2 or len(collected) != 2 or any(later != factor for _, later in after):
        return False
    return any(
        tree.gates.get(name) == Logic("not", [other])
        for name, other in (collected, collected[::-1])
    )
