"""A fault tree from left to right: a column for each level, and a row for each end."""

from collections.abc import Callable, Iterator, Mapping
from itertools import accumulate
from typing import NamedTuple

from silcalc.calc.trees.model.tree import Logic, Tree
from silcalc.formats.report.strips import LINE, Drawing, DrawnText, Strip, width_of, wrapped
from silcalc.formats.text.figures import figure

MOST_BOXES = 2000
_LETTERS, _PAD, _RAIL, _SYMBOL = 20, 5, 16, 62
"""`_RAIL` is how far down its row a line runs, and `_SYMBOL` the room right of a box."""
_SHAPES = {
    "and": "m36 -11v22h-22a11 11 0 0 1 0 -22z",
    "or": "m40 -11q-7 11 0 22q-26 0 -38 -11q12 -11 38 -11z",
    "not": "m4 -9h32v18h-32z",
    "event": "m0 0a7 7 0 0 1 14 0a7 7 0 0 1 -14 0z",
    "house": "m0 -2l8 -7l8 7v10h-16z",
    "transfer": "m0 0l16 -9v18z",
}


class Box(NamedTuple):
    """A gate or an event where it stands in the drawing."""

    key: str
    level: int
    row: int
    parent_row: int
    state: str
    """`open` or `folded` for a gate; `again` for one that is open elsewhere; else `leaf`."""


def boxes_of(tree: Tree, top: str, depth: int) -> list[Box]:
    """The tree down to a depth, or to the deepest that is still small enough to draw."""
    opened_from: dict[str, tuple[str, int]] = {}
    level, count = [("", 0, top)], 1
    for _ in range(depth):
        new: dict[str, tuple[str, int]] = {}
        for parent, place, key in level:
            if tree.inputs_of(key) and key not in opened_from:
                new.setdefault(key, (parent, place))
        level = [(key, n, used) for key in new for n, used in enumerate(tree.inputs_of(key))]
        if opened_from and (count := count + len(level)) > MOST_BOXES:
            break
        opened_from |= new
    return list(_placed(tree, top, opened_from))


def _placed(tree: Tree, top: str, opened_from: Mapping[str, tuple[str, int]]) -> Iterator[Box]:
    row, pending = 0, [(top, ("", 0), 0, 0)]
    while pending:
        key, source, level, parent_row = pending.pop()
        inputs = tree.inputs_of(key)
        if opened_from.get(key) == source:
            yield Box(key, level, row, parent_row, "open")
            pending += reversed([(used, (key, n), level + 1, row) for n, used in enumerate(inputs)])
            continue
        closed = "again" if key in opened_from else "folded"
        yield Box(key, level, row, parent_row, closed if inputs else "leaf")
        row += 1


def fault_tree_drawing(
    tree: Tree, boxes: list[Box], probabilities: Mapping[str, float], label: Callable[[str], str]
) -> Drawing:
    """`label` gives a word in the report's language."""
    texts = [_texts(tree, box, probabilities.get(box.key), label) for box in boxes]
    widths = [0.0] * (max(box.level for box in boxes) + 1)
    strips = [Strip(2 * _RAIL) for _ in range(boxes[-1].row + 1)]
    for box, lines in zip(boxes, texts, strict=True):
        widths[box.level] = max(
            widths[box.level], width_of(*(text for text, _ in lines)) + 2 * _PAD
        )
        strips[box.row].height = max(strips[box.row].height, LINE * len(lines) + 14)
    *xs, width = accumulate((width + _SYMBOL for width in widths), initial=1.0)
    bus_ends: dict[tuple[int, int], int] = {}
    for box, lines in zip(boxes, texts, strict=True):
        strip, x, right = strips[box.row], xs[box.level], xs[box.level] + widths[box.level]
        if box.level:
            strip.lines += f"M{x - 10} {_RAIL}H{right}"
            bus_ends[box.level, box.parent_row] = box.row
        if lines:
            strip.shapes += f"M{x} 4H{right}v{max(LINE * len(lines) + 6, 24)}H{x}z"
            strip.texts += [
                DrawnText(x + _PAD, LINE * n + 4, *line) for n, line in enumerate(lines, 1)
            ]
        _add_symbol(strip, right, box, tree.gates.get(box.key))
    for (level, first), last in bus_ends.items():
        for row in range(first, last + 1):
            upper, lower = (
                _RAIL if row == first else 0,
                _RAIL if row == last else strips[row].height,
            )
            strips[row].lines += f"M{xs[level] - 10} {upper}V{lower}"
    return Drawing(width - _SYMBOL + 24, strips)


def _add_symbol(strip: Strip, x: float, box: Box, gate: Logic | None) -> None:
    if gate and box.state == "open":
        shape = _SHAPES.get(gate.type, _SHAPES["or"])
        word = f"{gate.k}/{len(gate.inputs)}" if gate.type == "atleast" else gate.type.upper()
        strip.lines += f"M{x} {_RAIL}h{_SYMBOL - 10}"
        strip.texts.append(DrawnText(x + 25, _RAIL + 3, word, "gate"))
    elif gate:
        shape = _SHAPES["transfer" if gate.inputs else "house"]
    else:
        shape = _SHAPES["event"]
    strip.lines += f"M{x} {_RAIL}h4"
    strip.shapes += f"M{x + 4} {_RAIL}{shape}"


def _texts(
    tree: Tree, box: Box, probability: float | None, label: Callable[[str], str]
) -> list[tuple[str, str]]:
    """A formula within a gate has no name, and so no box while it is open."""
    is_named = box.key not in tree.made or box.key in tree.shown
    if not is_named and box.state == "open":
        return []
    name = tree.name_of(box.key) if is_named else ""
    lines = [(line, "head") for line in wrapped(name, _LETTERS)]
    lines += [(line, "faint") for line in wrapped(tree.labels.get(name, ""), _LETTERS)]
    if (gate := tree.gates.get(box.key)) and not gate.inputs:
        return [*lines, (label("true") if gate.type == "and" else label("false"), "")]
    if probability is not None:
        lines.append((figure(probability), ""))
    if box.state == "again":
        lines.append((label("drawn elsewhere"), "faint"))
    return lines
