"""What a path of an Open-PSA event tree collects and sets on its way."""

from collections.abc import Mapping, Sequence
from operator import eq, ge, gt, le, lt, ne

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.errors import LimitError
from silcalc.calc.event_trees.model import MAX_PATHS, EventPath
from silcalc.calc.trees.model.probability import Curve
from silcalc.calc.trees.model.tree import Place, house
from silcalc.formats.open_psa.definitions import REFERENCES, Definitions
from silcalc.formats.open_psa.document import Node
from silcalc.formats.open_psa.expressions import truth
from silcalc.formats.open_psa.model import ModelReader

_DEEPEST = 200
_MOST_STEPS = 100 * MAX_PATHS
_COMPARISONS = {"eq": eq, "df": ne, "lt": lt, "gt": gt, "leq": le, "geq": ge}


class Way(Struct):
    """A path so far."""

    path: EventPath
    houses: dict[str, bool]
    """The events that it has set."""
    depth: int = 0


class Instructions:
    """Carries out the instructions of one model."""

    def __init__(self, definitions: Definitions, model: ModelReader, mission: float) -> None:
        self._definitions, self._model, self._mission = definitions, model, mission
        self._formulas: dict[Node, str] = {}
        self._variants: dict[frozenset[tuple[str, bool]], dict[str, str]] = {}
        self._acyclic: set[str] = set()
        self._steps = 0
        self.curves: list[Curve] = []
        """The collected expressions that depend on time."""
        self.tested: dict[str, None] = {}
        """The house events that a condition has read."""

    def deeper(self, node: Node, way: Way) -> Way:
        """The way one step further in."""
        self._steps += 1
        if self._steps > _MOST_STEPS:
            raise LimitError("", f"The event trees take over {_MOST_STEPS:,} steps to follow.")
        if way.depth >= _DEEPEST:
            raise node.refuse(
                f"Branches, rules or links form a cycle, or are nested more than {_DEEPEST} deep."
            )
        return replace(way, depth=way.depth + 1)

    def done(self, instructions: Sequence[Node], way: Way) -> Way:
        """The way once these instructions are carried out."""
        for node in instructions:
            path = way.path
            if node.tag == "collect-formula":
                formula = self.as_set(self._formula(node.holding(1)[0]), way.houses)
                way = replace(way, path=replace(path, formulas=(*path.formulas, formula)))
            elif node.tag == "collect-expression":
                way = replace(way, path=replace(path, factor=path.factor * self._number(node)))
            elif node.tag == "set-house-event":
                way = replace(way, houses=way.houses | self._setting(node))
            else:
                inner = self.done(self._body(node, way), self.deeper(node, way))
                way = replace(inner, depth=way.depth)
        return way

    def as_set(self, gate: str, houses: Mapping[str, bool]) -> str:
        """The gate, or a copy of it in which these events are set."""
        tree = self._model.tree
        if (states := frozenset(houses.items())) not in self._variants:
            self._variants[states] = {
                name: tree.make(house(state), Place()) for name, state in houses.items()
            }
        if houses and gate not in self._acyclic:
            self._acyclic.update(self._model.below([gate]))
        return tree.replaced(gate, self._variants[states])

    def _body(self, node: Node, way: Way) -> Sequence[Node]:
        if node.tag == "block":
            return node.children
        if node.tag == "rule":
            return self._definitions.named("rule", node.get("name")[0], "", node).node.children
        if node.tag == "if":
            condition, then, *otherwise = node.holding(2, 3)
            return [then] if self._value(condition, way) else otherwise
        raise node.unsupported()

    def _value(self, node: Node, way: Way) -> float:
        """A condition, or a number in one."""
        if node.tag in REFERENCES:
            return self._state(node, way)
        if node.tag == "constant":
            return truth(node)
        if node.tag == "not":
            return not self._value(node.holding(1)[0], way)
        if node.tag in ("and", "or"):
            values = [self._value(part, way) for part in node.holding(len(node.children) or 1)]
            return all(values) if node.tag == "and" else any(values)
        if compare := _COMPARISONS.get(node.tag):
            return bool(compare(*(self._value(part, way) for part in node.holding(2))))
        if node.tag == "test-initiating-event":
            event = self._definitions.named("initiating-event", node.get("name")[0], "", node)
            return event.name == way.path.initiating_event
        if node.tag == "test-functional-event":
            return self._has_passed(node, way)
        return self._model.expressions.constant(node, "")

    def _has_passed(self, node: Node, way: Way) -> bool:
        """A misspelt name or state would be false on every path, so it is refused."""
        function, state = node.get("name", "state")
        trees = [tree.node for tree in self._definitions.of_kind("event-tree")]
        known = {
            path.attributes.get("state")
            for tree in trees
            for fork in tree.descendants()
            if fork.tag == "fork" and fork.attributes.get("functional-event") == function
            for path in fork.children
        }
        if state not in known:
            raise node.refuse(f"No fork on {function!r} has the state {state!r}.")
        return any(branch[:2] == (function, state) for branch in way.path.branches)

    def _state(self, node: Node, way: Way) -> bool:
        event = self._definitions.find(node, "")
        if event.kind != "house-event":
            raise node.refuse(
                f"A condition can test a house event, but {event.name!r} is not a house event."
            )
        self._model.use([event.name])
        self.tested[event.name] = None
        return way.houses.get(event.name, self._model.tree.gates[event.name] == house(True))

    def _setting(self, node: Node) -> dict[str, bool]:
        (name,), (value,) = node.get("name", optional="direction"), node.holding(1)
        if node.attributes.get("direction", "forward") != "forward" or value.tag != "constant":
            raise node.refuse("A house event can only be set forward, to a constant.")
        return {self._definitions.named("house-event", name, "", node).name: truth(value)}

    def _number(self, holder: Node) -> float:
        value = self._model.expressions.value(holder.holding(1)[0], "")
        if isinstance(value, Curve):
            self.curves.append(value)
            value = float(value.at(np.array([self._mission]))[0])
        if not 0 <= value < 1e30:
            raise holder.refuse(f"The collected expression is {value:g}.")
        return value

    def _formula(self, node: Node) -> str:
        if node not in self._formulas:
            self._formulas[node] = self._model.input(node, "")
        return self._formulas[node]
