"""An initiating event's initiators and probability, from its fault tree."""

from collections.abc import Collection, Sequence

import numpy as np

from silcalc.calc.defence.levels import SOURCE
from silcalc.calc.errors import NodeCapError
from silcalc.calc.trees.bdd.cut_sets import CutSets
from silcalc.calc.trees.bdd.diagram import Diagram
from silcalc.calc.trees.bdd.minimal import cut_set_diagram
from silcalc.calc.trees.fault_tree import SharedTree, read_shared_tree
from silcalc.calc.trees.model.tree import Place, Tree, listed
from silcalc.calc.trees.solution import Solution, probabilities_at
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.calc.working import Working


def from_tree(
    given: SharedTree, top: str, names: Sequence[str], max_nodes: int, work: Working
) -> tuple[dict[str, float], float]:
    """The probability of each initiator that is in a cut set, and that of the top."""
    tree, mission = read_shared_tree(given, work)
    tree.check([tree.need(top, Place("/top"))], work)
    if negated := tree.negated_events(top):
        raise Place("/top").refuse(f"The tree negates {listed(negated)}, so it has no cut sets.")
    keys = _initiators(given, tree, names)
    # An initiator occurs or not within the year. Only the failures to recover vary over it.
    tree.events |= probabilities_at(tree, keys, HOURS_PER_YEAR)
    tree.varying.update(tree.events)  # An initiator counts even if its recovery cannot fail.
    solution = Solution(tree, [top], mission, max_nodes, work)
    if not (sets := cut_set_diagram(solution.diagram, max_nodes)):
        raise NodeCapError("", f"The cut sets exceed the limit of {max_nodes:,} nodes.")
    _check_cut_sets(tree, sets, top, keys)
    if solution.curves:
        work.warn(
            "larger_of_end_and_average",
            "The tree depends on time. Each p(Df) is the larger of its value at the mission's "
            "end and its average.",
        )
    probability = max(*solution.at_end(), *solution.average())
    work.step("probability", "exact P(top)", SOURCE, {"events": len(sets.events)}, probability)
    values = sets.values(np.full(len(sets.events), 0.5))
    in_a_set = dict(zip(sets.events, sets.slopes(values, {sets.roots[top]: 1}), strict=True))
    for key in keys:
        if not in_a_set.get(key):
            work.unused(f"The initiator {tree.name_of(key)!r}", "it is in no minimal cut set")
    used = {tree.name_of(key): solution.probabilities[key] for key in keys if in_a_set.get(key)}
    return used, probability


def _initiators(given: SharedTree, tree: Tree, names: Sequence[str]) -> list[str]:
    """The keys of the events named, and of their common causes."""
    events = {event.name: event for event in given.events}
    for index, name in enumerate(names):
        place = Place(f"/initiators/{index}")
        event = events.get(tree.need(name, place))
        if event is None or isinstance(event.house, bool):
            raise place.refuse(f"{name!r} is not a basic event.")
        if event.proof_test_interval_h or isinstance(event.mttr_h, int | float):
            raise place.refuse(
                f"{name!r} is an initiator, which counts each time that it occurs. Give it a "
                "failure_rate alone, or its probability in a year."
            )
    return [
        key
        for key in tree.events
        if tree.name_of(key) in names or any(m in names for m in tree.common_causes.get(key, ()))
    ]


def _check_cut_sets(tree: Tree, sets: Diagram, top: str, initiators: Collection[str]) -> None:
    """With these weights, the likeliest set has the fewest initiators, and then the most."""
    is_initiator = np.array([key in initiators for key in sets.events], bool)
    for weight in (0.5, 2.0):
        for places, _ in CutSets(sets, top, np.where(is_initiator, weight, 1.0)).likeliest(1):
            if (count := is_initiator[places].sum()) != 1:
                events = listed([tree.name_of(sets.events[place]) for place in places])
                raise Place("/initiators").refuse(
                    f"A cut set needs exactly one initiator, but [{events}] has {count}."
                )
