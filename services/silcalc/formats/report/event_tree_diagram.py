"""One initiating event's tree: a column for each function, and a row for each path."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from silcalc.calc.bands import ratio
from silcalc.calc.event_trees.model import EventPath
from silcalc.calc.event_trees.paths import SolvedTrees
from silcalc.formats.report.strips import LINE, Drawing, DrawnText, Strip, width_of, wrapped
from silcalc.formats.text.figures import figure

_MARGIN, _GAP, _ROW, _RAIL = 12, 12, 34, 17
"""In pixels. `_RAIL` is how far down its row a path's line runs."""
_HEAD_LETTERS = 12


class _Fork(NamedTuple):
    """One branch as it is drawn."""

    column: int
    from_row: int
    row: int
    labels: tuple[str, ...]
    """Its state and its probability."""


def event_tree_drawing(
    solved: SolvedTrees, paths: Sequence[EventPath], headings: Sequence[str]
) -> Drawing:
    """`headings` are those of the sequence, the end state, the probability and the frequency."""
    functions = _functions(paths)
    rows: list[EventPath] = []
    forks = list(_forks(solved, functions, paths, rows, 0, -1))
    heads = [_head(function, solved.model.labels) for function in functions]
    cells = [[text for text, _ in head] for head in heads] or [[]]
    for fork in forks:
        cells[fork.column] += fork.labels
    ends = _ends(solved, rows, headings)
    cells += ends
    widths = (width_of(*column) + _GAP for column in cells)
    *xs, width = accumulate(widths, initial=float(_MARGIN))
    end_xs = xs[-len(ends) :]

    head = Strip(LINE * max(map(len, heads), default=1) + 8)
    for x, lines in zip(xs, heads, strict=False):
        head.texts += [DrawnText(x + 4, LINE * n, *line) for n, line in enumerate(lines, 1)]
    strips = [Strip(_ROW) for _ in rows]
    strips[0].lines = f"M0 {_RAIL}H{end_xs[0]}"
    for x, (heading, *values) in zip(end_xs, ends, strict=True):
        head.texts.append(DrawnText(x + 6, LINE, heading, "head"))
        for strip, value in zip(strips, values, strict=True):
            strip.texts.append(DrawnText(x + 6, _RAIL + 4, value))
    for column, from_row, row, labels in forks:
        x = xs[column]
        for y, label, style in zip((_RAIL - 4, _RAIL + 13), labels, ("", "faint"), strict=False):
            strips[row].texts.append(DrawnText(x + 4, y, label, style))
        if row > from_row:
            strips[from_row].lines += f"M{x} {_RAIL}V{_ROW}"
            for between in strips[from_row + 1 : row]:
                between.lines += f"M{x} 0V{_ROW}"
            strips[row].lines += f"M{x} 0V{_RAIL}H{end_xs[0]}"
    return Drawing(width, strips, head)


def _head(function: str, labels: Mapping[str, str]) -> list[tuple[str, str]]:
    name = [(line, "head") for line in wrapped(function, _HEAD_LETTERS)]
    return name + [(line, "faint") for line in wrapped(labels.get(function, ""), _HEAD_LETTERS)]


def _ends(
    solved: SolvedTrees, rows: Sequence[EventPath], headings: Sequence[str]
) -> list[list[str]]:
    """The columns right of the tree, each under its heading, but for those that add nothing."""
    sequences = {(s.initiating_event, s.name): s for s in solved.result.sequences}
    probabilities = []
    for path in rows:
        sequence, probability = (
            sequences[path.initiating_event, path.sequence],
            solved.quantified.whole(path),
        )
        probabilities.append(
            probability.average if sequence.judged > sequence.probability else probability.at_end
        )
    names, end_states = [path.sequence for path in rows], [path.end_state for path in rows]
    frequency = solved.quantified.frequency(rows[0])
    columns = (
        names,
        end_states if end_states != names else [],
        [figure(p) for p in probabilities],
        [] if frequency is None else [figure(frequency * p) for p in probabilities],
    )
    return [[heading, *values] for heading, values in zip(headings, columns, strict=True) if values]


def _functions(paths: Sequence[EventPath]) -> list[str]:
    """In an order that every path follows. A function comes twice only where there is none."""
    orders = list(dict.fromkeys(tuple(branch.function for branch in p.branches) for p in paths))
    functions = []
    while orders := [order for order in orders if order]:
        later = {name for order in orders for name in order[1:]}
        following = next((order[0] for order in orders if order[0] not in later), orders[0][0])
        functions.append(following)
        orders = [order[1:] if order[0] == following else order for order in orders]
    return functions


def _forks(
    solved: SolvedTrees,
    functions: list[str],
    paths: Sequence[EventPath],
    rows: list[EventPath],
    depth: int,
    column: int,
) -> Iterator[_Fork]:
    """The branches of the paths that are alike so far. Each path joins `rows` on the way."""
    alike: dict[tuple[str, str] | None, list[EventPath]] = {}
    for path in paths:
        step = path.branches[depth][:2] if depth < len(path.branches) else None
        alike.setdefault(step, []).append(path)
    start = len(rows)
    for step, event_paths in alike.items():
        if not step:
            for path in event_paths:
                yield _Fork(max(column, 0), start, len(rows), ())
                rows.append(path)
            continue
        function, state = step
        here = functions.index(function, column + 1)
        before, after = (
            max(solved.quantified.up_to(event_paths[0], n)) for n in (depth, depth + 1)
        )
        yield _Fork(here, start, len(rows), (state, figure(ratio(after, before))))
        yield from _forks(solved, functions, event_paths, rows, depth + 1, here)
