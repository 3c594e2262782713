"""Proven bounds on a tree whose exact diagram is too large.

Each gate gets a diagram that implies it, or one that it implies. Whenever one grows past a size,
the nodes that matter least become false, or true. The size doubles for as long as time allows.
"""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from msgspec import Struct
from oxidd.bdd import BDDFunction, BDDManager
from oxidd.util import DDMemoryError

from silcalc.calc.trees.bdd.build import as_arrays, without
from silcalc.calc.trees.bdd.diagram import FIRST_EVENT
from silcalc.calc.trees.bdd.modules import Modular
from silcalc.calc.trees.model.tree import Logic
from silcalc.calc.units import Share

TimeLeft = Callable[[], bool]
_FIRST_SIZE = 250
_ROOM = 2**24
"""Nodes for one attempt. oxidd collects those that are no longer used."""
_ROUNDING = 1e-10
_NARROW_ENOUGH = 1 + 1e-6


class Bounds(Struct):
    """The exact probability lies between these."""

    lower: Share
    """The lower bound."""
    upper: Share
    """The upper bound. Compare this one with a target."""


class _OutOfTimeError(Exception):
    pass


def bounds_of(
    gates: Mapping[str, Logic], top: str, probabilities: Mapping[str, float], time_left: TimeLeft
) -> Bounds:
    """The narrowest bounds that the time allows."""
    tree, best = Modular(gates, [top]), [0.0, 1.0]
    orders = {upper: tree.orders() for upper in (True, False)}
    size = _FIRST_SIZE
    while orders and best[1] > best[0] * _NARROW_ENOUGH:
        for upper in list(orders):
            found = []
            try:
                for order in orders[upper]:
                    found.append(_Attempt(tree, order, probabilities, size, time_left).bound(upper))
                    best[upper] = (min if upper else max)(best[upper], found[-1])
            except (DDMemoryError, _OutOfTimeError):
                del orders[upper]
            else:
                orders[upper] = [orders[upper][int((np.argmin if upper else np.argmax)(found))]]
        size *= 2
    return Bounds(best[0] * (1 - _ROUNDING), min(best[1] * (1 + _ROUNDING), 1.0))


class _Attempt:
    """One bound, in one order of the variables and at one size."""

    def __init__(
        self,
        tree: Modular,
        order: list[str],
        probabilities: Mapping[str, float],
        size: int,
        time_left: TimeLeft,
    ) -> None:
        self._tree, self._order, self._size, self._time_left = tree, order, size, time_left
        self._manager = manager = BDDManager(_ROOM, 2**20, 1)
        manager.add_vars(len(order))
        self._ends = [manager.false(), manager.true()]
        self._variables = [manager.var(place) for place in range(len(order))]
        self._weights = np.array([probabilities.get(name, 0.0) for name in order])

    def bound(self, upper: bool) -> float:
        """No module is negated, so a bound on one serves as its probability in the same sense."""
        tree, places = self._tree, {name: place for place, name in enumerate(self._order)}
        built = {(n, side): self._variables[p] for n, p in places.items() for side in (False, True)}
        names, (top,) = tree.names(), tree.tops
        for name, side in self._needed(names, upper):
            whole = self._gate(tree.gates[name], side, built)
            if name in tree.modules:
                self._weights[places[name]] = self._evaluated(whole)[0]
            else:
                built[name, side] = whole
        return min(self._evaluated(built[top, upper])[0], 1.0)

    def _needed(self, names: list[str], upper: bool) -> list[tuple[str, bool]]:
        """Each gate with the sides from which it must be bounded, after its inputs."""
        needed = {(self._tree.tops[0], upper)}
        for name in reversed(names):
            gate = self._tree.gates.get(name, Logic("or", ()))
            for side in [side for side in (False, True) if (name, side) in needed]:
                sides = {"not": [not side], "xor": [False, True]}.get(gate.type, [side])
                needed |= {(used, side) for used in gate.inputs for side in sides}
        gates = (name for name in names if name in self._tree.gates)
        return [(name, side) for name in gates for side in (False, True) if (name, side) in needed]

    def _gate(
        self, gate: Logic, upper: bool, built: Mapping[tuple[str, bool], BDDFunction]
    ) -> BDDFunction:
        def cut(function: BDDFunction) -> BDDFunction:
            return self._pruned(function, upper)

        if gate.type == "not":
            return ~built[gate.inputs[0], not upper]
        if gate.type == "xor":
            a, b = gate.inputs
            only_a, only_b = (built[x, upper] & ~built[y, not upper] for x, y in ((a, b), (b, a)))
            return cut(cut(only_a) | cut(only_b))
        inputs = [built[used, upper] for used in gate.inputs]
        if gate.type == "without":
            return cut(without(*inputs))
        inputs.sort(key=lambda function: function.node_level() or 0, reverse=True)
        if gate.type != "atleast":
            whole = self._ends[gate.type == "and"]
            for operand in inputs:
                whole = cut(whole & operand if gate.type == "and" else whole | operand)
            return whole
        at_least = [self._ends[True], *[self._ends[False]] * gate.k]
        for seen, operand in enumerate(inputs, 1):
            for count in range(min(seen, gate.k), max(gate.k - (len(inputs) - seen), 1) - 1, -1):
                at_least[count] = cut(at_least[count] | cut(operand & at_least[count - 1]))
        return at_least[gate.k]

    def _evaluated(self, function: BDDFunction) -> tuple[float, Any, Any]:
        diagram = as_arrays({"": function}, self._ends, self._order, dict(enumerate(self._order)))
        values = diagram.values(self._weights)
        return float(values[diagram.roots[""]]), diagram, values

    def _pruned(self, function: BDDFunction, upper: bool) -> BDDFunction:
        if not self._time_left():
            raise _OutOfTimeError
        if (count := function.node_count()) <= 2 * self._size:
            return function
        if count > _ROOM // 8:
            raise DDMemoryError
        _, diagram, values = self._evaluated(function)
        root, high, low = diagram.roots[""], diagram.high, diagram.low
        reach = np.zeros(len(values))
        reach[root] = 1
        for _, source, nodes in reversed(diagram.levels):
            np.add.at(reach, high[nodes], reach[nodes] * values[source])
            np.add.at(reach, low[nodes], reach[nodes] * (1 - values[source]))
        loss = reach * (1 - values if upper else values)
        loss[: FIRST_EVENT + len(self._order)] = -1
        kept = np.sort(np.argpartition(loss, -self._size)[-self._size :])
        starts = [level.nodes.start for level in diagram.levels]
        made: dict[int, BDDFunction] = dict(enumerate(self._ends))
        rest = self._ends[upper]
        levels = np.searchsorted(starts, kept, "right") - 1
        for node, level, h, lo in zip(
            *(a.tolist() for a in (kept, levels, high[kept], low[kept])), strict=True
        ):
            variable = self._variables[diagram.levels[level].variable]
            made[node] = variable.ite(made.get(h, rest), made.get(lo, rest))
        return made.get(root, rest)
