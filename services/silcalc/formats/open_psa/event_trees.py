"""An Open-PSA model's event trees, as paths."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from msgspec import UNSET, Struct, UnsetType
from msgspec.structs import replace

from silcalc.calc.errors import ImpossibleInputError, LimitError
from silcalc.calc.event_trees.paths import MAX_PATHS, EventTreeResult, Path, Solved, solve_paths
from silcalc.calc.trees.bdd.build import MAX_NODES
from silcalc.calc.trees.model.chance import Curve
from silcalc.calc.trees.model.tree import Logic, bottom_up, house
from silcalc.calc.units import HOURS_PER_YEAR, Interval
from silcalc.calc.working import Input, Working
from silcalc.formats.open_psa.definitions import Definitions
from silcalc.formats.open_psa.document import Node, read_document
from silcalc.formats.open_psa.expressions import truth
from silcalc.formats.open_psa.model import ModelReader
from silcalc.formats.open_psa.solve import warn_of_mission

_DEEPEST = 200
_MOST_STEPS = 100 * MAX_PATHS
_PARTS = ("define-functional-event", "define-sequence", "define-branch", "initial-state")


class EventPsaOptions(Input):
    """What an Open-PSA file does not say itself."""

    mission_time_h: Interval | UnsetType = UNSET
    """The model's `system-mission-time`. Default 8760, with a warning."""


def solve_event_psa(
    body: bytes, *, explain: bool = False, max_nodes: int = MAX_NODES, **options: Any
) -> EventTreeResult:
    """Solve the event trees of a model in the Open-PSA Model Exchange Format.

    Whatever could change the answer and is not supported is refused by name, never skipped.
    """
    return psa_paths([read_document(body)], EventPsaOptions(**options), explain, max_nodes).result


def psa_paths(
    documents: Iterable[Node], options: EventPsaOptions, explain: bool, max_nodes: int
) -> Solved:
    """Solve the event trees that these files make up together."""
    work, definitions = Working(explain), Definitions(documents)
    mission = work.take(options.mission_time_h, HOURS_PER_YEAR, "mission_time_h")
    model = ModelReader(definitions, mission, work)
    walker = _Walker(definitions, model, mission)
    paths = [
        path for one in definitions.of_kind("initiating-event") for path in walker.of(one.node)
    ]
    if not paths:
        raise ImpossibleInputError("", "The model has no initiating event with an event tree.")
    reached = model.use([formula for path in paths for formula in path.formulas])
    for path in paths if model.substitutions else ():
        path.formulas += tuple(model.allowed(reached))
    solved = solve_paths(model.tree, paths, mission, max_nodes, work)
    if walker.curves:
        solved.result.mission_time_h = mission
    if any(len(curve.dates) for curve in walker.curves):
        work.warn(
            "end_is_not_average",
            "A collected expression has tested parts, and counts at the mission's end in every "
            "figure. That may be far below its average; collect it as a basic event instead.",
        )
    for one in definitions.of_kind("initiating-event"):
        if "event-tree" not in one.node.attributes:
            work.unused(f"The initiating event {one.name!r}", "it names no event tree")
    warn_of_mission(solved.result.mission_time_h, options.mission_time_h, work)
    work.close(solved.result)
    return solved


class _Way(Struct):
    """A path so far."""

    path: Path
    houses: dict[str, bool]
    depth: int = 0


class _Walker:
    """Follows forks, named branches and links."""

    def __init__(self, definitions: Definitions, model: ModelReader, mission: float) -> None:
        self._definitions, self._model, self._mission = definitions, model, mission
        self._formulas: dict[tuple[int, frozenset[tuple[str, bool]]], str] = {}
        self._variants: dict[frozenset[tuple[str, bool]], dict[str, str]] = {}
        self._paths = self._steps = 0
        self.curves: list[Curve] = []
        """The collected expressions that depend on time."""
        trees = [one.node for one in definitions.of_kind("event-tree")]
        self._sequences: dict[str, Node] = {}
        for part in (part for tree in trees for part in tree.children):
            if part.tag == "define-sequence":
                self._sequences.setdefault(part.get("name")[0], part)

    def of(self, event: Node) -> Iterator[Path]:
        """An initiating event's paths."""
        event.holding(0)
        if "event-tree" in event.attributes:
            start = Path(event.attributes["name"], None, "", "", (), ())
            yield from self._tree(event, event.attributes["event-tree"], _Way(start, {}))

    def _tree(self, use: Node, name: str, way: _Way) -> Iterator[Path]:
        tree = self._definitions.named("event-tree", name, "", use).node
        for part in (part for part in tree.children if part.tag not in _PARTS):
            raise part.unsupported()
        starts = [part for part in tree.children if part.tag == "initial-state"]
        if len(starts) != 1:
            raise tree.refuse(f"The event tree {name!r} needs one <initial-state>.")
        yield from self._branch(starts[0], tree, way)

    def _branch(self, holder: Node, tree: Node, way: _Way) -> Iterator[Path]:
        *instructions, last = holder.holding(len(holder.children) or 1)
        way = self._done(instructions, self._deeper(holder, way))
        if last.tag == "fork":
            (function,) = last.get("functional-event")
            self._part(tree, "define-functional-event", function, last)
            for one in last.holding(len(last.children) or 1):
                if one.tag != "path":
                    raise one.unsupported()
                branches = (*way.path.branches, (function, one.get("state")[0]))
                yield from self._branch(
                    one, tree, replace(way, path=replace(way.path, branches=branches))
                )
        elif last.tag == "branch":
            yield from self._branch(
                self._part(tree, "define-branch", last.get("name")[0], last), tree, way
            )
        elif last.tag == "sequence":
            yield from self._sequence(last, tree, way)
        else:
            raise last.unsupported()

    def _sequence(self, use: Node, tree: Node, way: _Way) -> Iterator[Path]:
        (name,) = use.get("name")
        sequence = self._part(tree, "define-sequence", name, use, self._sequences.get(name))
        if sequence.children and (link := sequence.children[-1]).tag == "event-tree":
            yield from self._tree(
                link, link.get("name")[0], self._done(sequence.children[:-1], way)
            )
            return
        self._paths += 1
        if self._paths > MAX_PATHS:
            raise LimitError("", f"The event trees have over {MAX_PATHS:,} paths.")
        yield replace(self._done(sequence.children, way).path, sequence=name, end_state=name)

    def _part(self, tree: Node, tag: str, name: str, use: Node, other: Node | None = None) -> Node:
        own = (part for part in tree.children if part.tag == tag and part.get("name") == [name])
        if found := next(own, other):
            return found
        raise use.refuse(f"The {tag.removeprefix('define-')} {name!r} is not defined.")

    def _deeper(self, node: Node, way: _Way) -> _Way:
        self._steps += 1
        if self._steps > _MOST_STEPS:
            raise LimitError("", f"The event trees take over {_MOST_STEPS:,} steps to follow.")
        if way.depth >= _DEEPEST:
            raise node.refuse(
                f"Branches, rules or links form a cycle, or lie over {_DEEPEST} deep."
            )
        return replace(way, depth=way.depth + 1)

    def _done(self, instructions: list[Node], way: _Way) -> _Way:
        """The way once these instructions are carried out."""
        for one in instructions:
            path = way.path
            if one.tag == "collect-formula":
                formula = self._formula(one.holding(1)[0], way.houses)
                way = replace(way, path=replace(path, formulas=(*path.formulas, formula)))
            elif one.tag == "collect-expression":
                way = replace(way, path=replace(path, factor=path.factor * self._number(one)))
            elif one.tag == "set-house-event":
                (name,), (value,) = one.get("name", optional="direction"), one.holding(1)
                if (
                    one.attributes.get("direction", "forward") != "forward"
                    or value.tag != "constant"
                ):
                    raise one.refuse("A house event can only be set forward, to a constant.")
                key = self._definitions.named("house-event", name, "", one).name
                way = replace(way, houses=way.houses | {key: truth(value)})
            elif one.tag in ("block", "rule"):
                body = one
                if one.tag == "rule":
                    body = self._definitions.named("rule", one.get("name")[0], "", one).node
                way = replace(self._done(body.children, self._deeper(one, way)), depth=way.depth)
            else:
                raise one.unsupported()
        return way

    def _number(self, holder: Node) -> float:
        value = self._model.expressions.value(holder.holding(1)[0], "")
        if isinstance(value, Curve):
            self.curves.append(value)
            value = float(value.at(np.array([self._mission]))[0])
        if not 0 <= value < 1e30:
            raise holder.refuse(f"The collected expression is {value:g}.")
        return value

    def _formula(self, node: Node, houses: dict[str, bool]) -> str:
        """The gate for a formula, with copies of the gates that hold a house event which is set."""
        tree, states = self._model.tree, frozenset(houses.items())
        if (key := (id(node), states)) not in self._formulas:
            plain = self._model.input(node, "")
            self._model.use([plain], quiet=True)
            if states not in self._variants:
                self._variants[states] = {
                    n: tree.make(house(s), node.place) for n, s in houses.items()
                }
            copies = self._variants[states]
            for name in bottom_up([plain], tree.inputs_of) if houses else ():
                if name not in copies and not copies.keys().isdisjoint(tree.inputs_of(name)):
                    gate = tree.gates[name]
                    inputs = [copies.get(used, used) for used in gate.inputs]
                    copies[name] = tree.make(Logic(gate.type, inputs, gate.k), tree.places[name])
            self._formulas[key] = copies.get(plain, plain)
        return self._formulas[key]
