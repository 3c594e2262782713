"""The diagram of minimal cut sets, from a binary diagram."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from oxidd.bdd import BDDManager
from oxidd.util import DDMemoryError
from oxidd.zbdd import ZBDDManager

from silcalc.calc.errors import NodeCapError
from silcalc.calc.trees.bdd.build import (
    as_arrays,
    binary_diagram,
    is_spent,
    is_too_large,
    new_manager,
)
from silcalc.calc.trees.bdd.diagram import FIRST_EVENT, Diagram
from silcalc.calc.trees.model.tree import Logic

Join = Callable[[Any, Any], Any]
"""Makes a node of the new diagram from its two children."""


def cut_set_diagram(binary: Diagram, max_nodes: int) -> Diagram | None:
    """The minimal cut sets of a coherent tree; None past the cap.

    M(node) = M(low) ∪ x·(M(high) \\ M(low))
    """

    def join_at(manager: Any, variable: int) -> Join:
        make_node = manager.singleton(variable).make_node
        return lambda high, low: make_node(high - low, low)

    return _rebuilt(binary, join_at, max_nodes, sets=True)


def minimal_solutions(
    gates: Mapping[str, Logic], tops: Sequence[str], max_nodes: int
) -> Diagram | None:
    """The smallest sets of failures that make each top true with all else working.

    For "failed and not S" these are the failure's cut sets, less those that imply S. They are the
    cut sets of the coherent function U(node) = U(low) or (x and U(high)). None past the cap.
    """

    def join_at(manager: Any, variable: int) -> Join:
        if_then_else = manager.var(variable).ite
        return lambda high, low: if_then_else(high | low, low)

    try:
        binary = binary_diagram(gates, tops, max_nodes, "coherent")
    except NodeCapError:
        return None
    coherent = _rebuilt(binary, join_at, max_nodes, sets=False)
    return coherent and cut_set_diagram(coherent, max_nodes)


def _rebuilt(
    binary: Diagram, join_at: Callable[[Any, int], Join], max_nodes: int, sets: bool
) -> Diagram | None:
    count = binary.levels[0].variable + 1 if binary.levels else 0
    try:
        kind = ZBDDManager if sets else BDDManager
        manager = new_manager(kind, count, max_nodes, len(binary.high))
        ends = [manager.empty(), manager.base()] if sets else [manager.false(), manager.true()]
        built = [*ends, *[None] * len(binary.events)]
        for variable, _, nodes in binary.levels:
            join = join_at(manager, variable)
            pairs = zip(binary.high[nodes].tolist(), binary.low[nodes].tolist(), strict=True)
            built += [join(built[high], built[low]) for high, low in pairs]
            if is_spent(manager, max_nodes):
                return None
    except DDMemoryError:
        return None
    names = {node: name for name, node in binary.roots.items()}
    names |= dict(enumerate(binary.events, FIRST_EVENT))
    order = {level.variable: names[level.source] for level in binary.levels}
    roots = {name: built[node] for name, node in binary.roots.items()}
    if is_too_large(manager, roots, max_nodes):
        return None
    return as_arrays(roots, ends, binary.events, order, sets)
