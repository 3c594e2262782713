"""Builds a tree's decision diagrams with oxidd, within a cap on their nodes."""

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from operator import and_, or_, xor
from typing import Any

import numpy as np
from oxidd.bdd import BDDFunction, BDDManager
from oxidd.util import DDMemoryError

from silcalc.calc.errors import NodeCapError
from silcalc.calc.trees.bdd.diagram import FIRST_EVENT, Diagram, Level
from silcalc.calc.trees.bdd.modules import Modular, Modules
from silcalc.calc.trees.model.tree import Logic

MAX_NODES = 30_000_000
TRIAL_NODES = 500_000
"""Each order of the variables first gets this many nodes to show how far it comes."""
_WIDE = 8
_KEPT_SHARE = 0.2
"""A finished diagram may hold this share of the cap: a node read out takes five times the room."""


def binary_diagram(
    gates: Mapping[str, Logic], tops: Sequence[str], max_nodes: int, modules: Modules = "plain"
) -> Diagram:
    """The diagram that gives the exact probability of each top."""
    tree = Modular(gates, tops, modules)
    names, orders = tree.names(), tree.orders()
    for budget in sorted({min(TRIAL_NODES, max_nodes), max_nodes}):
        reached = []
        for order in orders:
            outcome = _attempt(tree, names, order, budget, max_nodes)
            if isinstance(outcome, Diagram):
                return outcome
            reached.append(outcome)
        # The first order tends to end with the smallest diagram, so another needs a clear lead.
        lead = np.multiply(reached, [-1.15, -1, -1])
        orders = [orders[place] for place in lead.argsort(kind="stable")]
    raise NodeCapError(
        "",
        f"The tree's decision diagram exceeds the limit of {max_nodes:,} nodes. Solve its parts "
        "separately, or raise the limit, SILCALC_MAX_NODES.",
    )


def new_manager(
    kind: Callable[[int, int, int], Any], variables: int, budget: int, size: int
) -> Any:
    """Room for `budget` nodes, with a cache that suits a diagram of `size`."""
    cache = min(1 << max(size, 1024).bit_length(), 2**22)
    manager = kind(int(budget * 1.1) + 3 * variables + 1000, cache, 1)
    manager.add_vars(variables)
    return manager


def is_spent(manager: Any, budget: int) -> bool:
    """Whether the budget is spent.

    oxidd collects garbage in a thread of its own when nearly full. A run that set it off counts
    as spent, or the order chosen, and so the last digits, would depend on timing.
    """
    return bool(manager.approx_num_inner_nodes() > budget or manager.gc_count())


def is_too_large(manager: Any, roots: Mapping[str, Any], max_nodes: int) -> bool:
    """Whether a finished diagram is too large to read out."""
    most = max_nodes * _KEPT_SHARE
    if manager.approx_num_inner_nodes() <= most:
        return False
    return bool(sum(root.node_count() for root in roots.values()) > most)


def _attempt(
    tree: Modular, names: list[str], order: list[str], budget: int, max_nodes: int
) -> Diagram | int:
    """The diagram in this order, or else how many of `names` were built within the budget."""
    manager = new_manager(BDDManager, len(order), budget, min(budget // 4, len(names) ** 3))
    ends = [manager.false(), manager.true()]
    built = {name: manager.var(place) for place, name in enumerate(order)}
    roots = {}
    for done, name in enumerate(names):
        if gate := tree.gates.get(name):
            try:
                whole = _apply(gate, [built[used] for used in gate.inputs], ends)
            except DDMemoryError:
                return done
            if is_spent(manager, budget):
                return done
            if name in tree.modules and whole not in ends:
                roots[name] = whole
            else:
                built[name] = whole
    roots = {top: built[top] for top in tree.tops} | roots
    if is_too_large(manager, roots, max_nodes):
        return len(names)
    events = [name for name in order if name not in tree.gates]
    return as_arrays(roots, ends, events, dict(enumerate(order)), sets=False)


def without(function: BDDFunction, *events: BDDFunction) -> BDDFunction:
    """A coherent function less its cut sets that hold all these events.

    Every other cut set lacks one of them, so it still holds with that event false.
    """
    return reduce(or_, ((function & ~event).exists(event) for event in events))


def _apply(gate: Logic, inputs: list[BDDFunction], ends: list[BDDFunction]) -> BDDFunction:
    if gate.type == "without":
        return without(*inputs)
    # From the lowest variable up, each input goes on top of what is built, and is cheap to add.
    inputs.sort(key=lambda function: function.node_level() or 0, reverse=True)
    if gate.type == "not":
        return ~inputs[0]
    if gate.type == "atleast":
        at_least = [ends[True], *[ends[False]] * gate.k]
        for seen, function in enumerate(inputs, 1):
            still_useful = max(gate.k - (len(inputs) - seen), 1)
            for count in range(min(seen, gate.k), still_useful - 1, -1):
                at_least[count] = function.ite(at_least[count - 1], at_least[count])
        return at_least[gate.k]
    operation = {"and": and_, "or": or_, "xor": xor}[gate.type]
    # Folding a wide gate one input at a time would rebuild its whole diagram at each.
    while len(inputs) > _WIDE:
        inputs = [reduce(operation, inputs[at : at + 2]) for at in range(0, len(inputs), 2)]
    return reduce(operation, inputs, ends[gate.type == "and"])


def as_arrays(
    roots: Mapping[str, Any],
    ends: list[Any],
    events: list[str],
    order: dict[int, str],
    sets: bool = False,
) -> Diagram:
    """These of oxidd's functions as one diagram."""
    first = FIRST_EVENT + len(events)
    index = {end: place for place, end in enumerate(ends)}
    found = [root for root in dict.fromkeys(roots.values()) if root not in index]
    index |= {root: place for place, root in enumerate(found, first)}
    edges, unseen = [], first + len(found)
    for node in found:
        for child in node.cofactors():
            place = index.setdefault(child, unseen)
            edges.append(place)
            if place == unseen:
                found.append(child)
                unseen += 1
    variables = np.array([node.node_var() for node in found], np.intp)

    upward = np.argsort(-variables, kind="stable")
    moved = np.arange(unseen)
    moved[first + upward] = np.arange(first, unseen)
    high, low = np.zeros((2, unseen), np.intp)
    high[first:], low[first:] = moved[np.array(edges, np.intp).reshape(-1, 2)[upward]].T
    root_nodes = {name: int(moved[index[root]]) for name, root in roots.items()}
    sources = root_nodes | {name: place for place, name in enumerate(events, FIRST_EVENT)}
    levels, start = [], first
    for variable, count in reversed(list(enumerate(np.bincount(variables).tolist()))):
        if count:
            levels.append(Level(variable, sources[order[variable]], slice(start, start + count)))
            start += count
    return Diagram(events, levels, high, low, root_nodes, sets)
