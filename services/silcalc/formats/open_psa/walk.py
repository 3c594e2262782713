"""Follows the forks, named branches and links of an Open-PSA model's event trees."""

from collections.abc import Iterator
from functools import cache

from msgspec.structs import replace

from silcalc.calc.errors import LimitError
from silcalc.calc.event_trees.model import MAX_PATHS, PathBranch
from silcalc.formats.open_psa.definitions import Definitions
from silcalc.formats.open_psa.document import Node
from silcalc.formats.open_psa.instructions import Instructions, Way

_NAMED_PARTS = ("define-functional-event", "define-sequence", "define-branch")


class Walker:
    """Gives each way from an initiating event to a sequence."""

    def __init__(self, definitions: Definitions, instructions: Instructions) -> None:
        self._definitions, self._instructions = definitions, instructions
        self._parts_of = cache(_parts_of)
        self._paths = 0
        self.labels: dict[str, str] = {}
        """The descriptions of the functions that were passed."""

    def through(self, use: Node, name: str, way: Way) -> Iterator[Way]:
        """The ways through the event tree of this name."""
        tree = self._definitions.named("event-tree", name, "", use).node
        self._parts_of(tree)
        starts = [part for part in tree.children if part.tag == "initial-state"]
        if len(starts) != 1:
            raise tree.refuse(f"The event tree {name!r} needs one <initial-state>.")
        yield from self._branch(starts[0], tree, way)

    def _branch(self, holder: Node, tree: Node, way: Way) -> Iterator[Way]:
        *instructions, last = holder.holding(len(holder.children) or 1)
        way = self._instructions.done(instructions, self._instructions.deeper(holder, way))
        if last.tag == "fork":
            yield from self._fork(last, tree, way)
        elif last.tag == "branch":
            named = self._part(tree, "define-branch", last.get("name")[0], last)
            yield from self._branch(named, tree, way)
        elif last.tag == "sequence":
            yield from self._sequence(last, tree, way)
        else:
            raise last.unsupported()

    def _fork(self, fork: Node, tree: Node, way: Way) -> Iterator[Way]:
        (function,), so_far = fork.get("functional-event"), way.path
        if label := self._part(tree, "define-functional-event", function, fork).label:
            self.labels.setdefault(function, label)
        states, is_alone = set(), len(fork.children) == 1
        for path in fork.holding(len(fork.children) or 1):
            if path.tag != "path":
                raise path.unsupported()
            if (state := path.get("state")[0]) in states:
                raise path.refuse(f"The fork on {function!r} has the state {state!r} twice.")
            states.add(state)
            branch = PathBranch(function, state, len(so_far.formulas), so_far.factor, is_alone)
            further = replace(so_far, branches=(*so_far.branches, branch))
            yield from self._branch(path, tree, replace(way, path=further))

    def _sequence(self, use: Node, tree: Node, way: Way) -> Iterator[Way]:
        (name,) = use.get("name")
        sequence = self._part(tree, "define-sequence", name, use)
        if sequence.children and (link := sequence.children[-1]).tag == "event-tree":
            way = self._instructions.done(sequence.children[:-1], way)
            yield from self.through(link, link.get("name")[0], way)
            return
        self._paths += 1
        if self._paths > MAX_PATHS:
            raise LimitError("", f"The event trees have over {MAX_PATHS:,} paths.")
        way = self._instructions.done(sequence.children, way)
        yield replace(way, path=replace(way.path, sequence=name, end_state=name))

    def _part(self, tree: Node, tag: str, name: str, use: Node) -> Node:
        """A tree's own; or, for a sequence, the one that the other trees define."""
        if element := self._parts_of(tree).get((tag, name)):
            return element
        trees = self._definitions.of_kind("event-tree") if tag == "define-sequence" else []
        others = [
            part
            for other in trees
            for part in other.node.children
            if part.tag == tag and part.get("name") == [name]
        ]
        if not others:
            raise use.refuse(f"The {tag.removeprefix('define-')} {name!r} is not defined.")
        for other in others:
            if not other.says_the_same_as(others[0]):
                raise _defined_twice(other, others[0])
        return others[0]


def _parts_of(tree: Node) -> dict[tuple[str, str], Node]:
    parts: dict[tuple[str, str], Node] = {}
    for part in tree.children:
        if part.tag in _NAMED_PARTS:
            first = parts.setdefault((part.tag, part.get("name")[0]), part)
            if first is not part and not part.says_the_same_as(first):
                raise _defined_twice(part, first)
        elif part.tag != "initial-state":
            raise part.unsupported()
    return parts


def _defined_twice(part: Node, first: Node) -> Exception:
    kind, name = part.tag.removeprefix("define-"), part.attributes["name"]
    return part.refuse(f"The {kind} {name!r} is defined twice; first at {first.place.line}.")
