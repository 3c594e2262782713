"""Levels 1 and 2 of defence in depth, from an initiating event's cut sets or fault tree."""

from collections import defaultdict
from collections.abc import Iterable
from math import prod
from typing import Annotated

from msgspec import UNSET, Meta, UnsetType
from msgspec.structs import astuple

from silcalc.calc.bands import ratio
from silcalc.calc.defence.initiator_tree import from_tree
from silcalc.calc.defence.levels import SOURCE
from silcalc.calc.errors import ImpossibleInputError, NodeCapError
from silcalc.calc.modes import either
from silcalc.calc.trees.bdd.build import MAX_NODES
from silcalc.calc.trees.fault_tree import SharedTree
from silcalc.calc.trees.model.tree import Logic, Place, Tree, listed
from silcalc.calc.trees.solution import Solution
from silcalc.calc.units import Fraction, Name, Ratio, Share
from silcalc.calc.working import Input, Result, Working

_EXACT_NODES = 3_000_000
"""A list of cut sets has none of a tree's structure, so more nodes seldom help."""


class InitiatorEvent(Input):
    """An upset, or a failure to recover from one."""

    name: Name
    """The name by which the cut sets use it."""
    probability: Fraction
    """For an initiator, the probability that it occurs in a year; otherwise the probability of the
    failure."""
    initiator: bool | UnsetType = UNSET
    """Whether it is an upset of normal operation. Default false."""


class InitiatorRequest(Input):
    """One initiating event. Give `events` and `cut_sets`, or `tree`, `top` and `initiators`."""

    events: list[InitiatorEvent] | UnsetType = UNSET
    """The events of the cut sets."""
    cut_sets: Annotated[list[list[Name]], Meta(min_length=1)] | UnsetType = UNSET
    """Each holds one initiator, and any failures to recover from it."""
    tree: SharedTree | UnsetType = UNSET
    """The initiating event's fault tree. Each of its minimal cut sets must hold one initiator."""
    top: Name | UnsetType = UNSET
    """The gate of `tree` that is the initiating event."""
    initiators: Annotated[list[Name], Meta(min_length=1)] | UnsetType = UNSET
    """The events of `tree` that are upsets of normal operation. A common cause that fails one of
    them is an initiator too."""


class InitiatorResult(Result):
    """How often each of the first two levels fails."""

    level_1: Share
    """The probability of any initiator: 1 − Π(1 − p)."""
    level_1_sum: Ratio
    """The initiators' plain sum, which is too high where they are frequent."""
    probability: Share
    """The probability of any cut set: both levels fail. It is exact unless a warning says
    otherwise."""
    level_2: Share | None
    """`probability` / `level_1`; null where no initiator can occur."""


def split_initiator(
    request: InitiatorRequest, *, explain: bool = False, max_nodes: int = MAX_NODES
) -> InitiatorResult:
    """Split an initiating event into levels 1 and 2 of defence in depth.

    Units: an initiator's probability is that of occurring in one year.
    Source: as for /v1/defence-in-depth.
    Range: each minimal cut set must hold exactly one initiator.
    """
    work = Working(explain)
    events, cut_sets, tree, top, initiators = astuple(request)
    if UNSET not in (tree, top, initiators) and events is cut_sets is UNSET:
        used, both = from_tree(tree, top, initiators, max_nodes, work)
    elif UNSET not in (events, cut_sets) and tree is top is initiators is UNSET:
        used, both = _from_cut_sets(events, cut_sets, max_nodes, work)
    else:
        raise ImpossibleInputError("", "Give events and cut_sets, or tree, top and initiators.")
    first = work.step("level_1", "1 − Π(1 − p)", SOURCE, used, _any(used.values()))
    second = ratio(min(both, first), first)
    inputs = {"probability": both, "level_1": first}
    work.step("level_2", "probability / level_1", SOURCE, inputs, second)
    return work.close(InitiatorResult(first, sum(used.values()), both, second))


def _from_cut_sets(
    events: list[InitiatorEvent], cut_sets: list[list[str]], max_nodes: int, work: Working
) -> tuple[dict[str, float], float]:
    """The probability of each initiator that is used, and that of any cut set."""
    tree, initiators = Tree(), {}
    for index, event in enumerate(events):
        tree.define(event.name, event.probability, Place(f"/events/{index}"))
        if work.take(event.initiator, False, f"{event.name}: initiator"):
            initiators[event.name] = event.probability
    probabilities = {event.name: event.probability for event in events}
    used, sets = {}, []
    recoveries = defaultdict(list)
    for index, names in enumerate(cut_sets):
        place = Place(f"/cut_sets/{index}")
        for position, name in enumerate(names):
            tree.need(name, place, f"/{position}")
        its_initiators = [name for name in names if name in initiators]
        if len(its_initiators) != 1:
            has = listed(its_initiators) or "none"
            raise place.refuse(f"A cut set needs exactly one initiator, but this has {has}.")
        used[its_initiators[0]] = initiators[its_initiators[0]]
        recoveries[its_initiators[0]].append(
            prod(probabilities[name] for name in dict.fromkeys(names) if name != its_initiators[0])
        )
        sets.append(tree.make(Logic("and", names), place))
    top = tree.make(Logic("or", sets), Place("/cut_sets"))
    tree.check([top], work)

    try:
        rule = "exact P(any cut set)"
        (both,) = Solution(tree, [top], 0.0, min(max_nodes, _EXACT_NODES), work).at_end()
    except NodeCapError:
        rule = "at most 1 − Π(1 − p(initiator)·MCUB of its recovery failures)"
        both = _any(used[name] * _any(failures) for name, failures in recoveries.items())
        work.warn(
            "upper_bound_used",
            "The cut sets share too many events to be solved exactly, so probability and level_2 "
            "are upper bounds.",
        )
    work.step("probability", rule, SOURCE, {"cut sets": len(sets)}, both)
    return used, both


def _any(probabilities: Iterable[float]) -> float:
    total = 0.0
    for p in probabilities:
        total = float(either(total, p))
    return total
