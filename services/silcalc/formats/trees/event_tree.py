"""Event trees from files, and their results as text and as a drawing."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

from msgspec import Struct

from silcalc.calc.event_trees.event_tree import EventTreeRequest, event_paths
from silcalc.calc.event_trees.paths import EventTreeResult, Path, Solved
from silcalc.calc.trees.bdd.build import MAX_NODES
from silcalc.formats.json.schema import convert
from silcalc.formats.open_psa.document import read_document
from silcalc.formats.open_psa.event_trees import EventPsaOptions, psa_paths
from silcalc.formats.report.frame import framed
from silcalc.formats.report.title import TitleBlock
from silcalc.formats.text.columns import aligned, printable
from silcalc.formats.text.figures import figure
from silcalc.formats.trees.files import are_json, merged


class Drawing(Struct):
    """One initiating event's tree, in columns and rows."""

    name: str
    functions: list[str]
    paths: list[Path]
    """One for each row."""
    lines: list[tuple[int, int, int, str]]
    """Each branch: its function's column, the row that it leaves, its own row, and its state."""


def solve_event_files(
    files: Mapping[str, bytes], mission: float | None, explain: bool, max_nodes: int
) -> Solved:
    """The event trees that some files make up, in JSON or Open-PSA."""
    options = {} if mission is None else {"mission_time_h": mission}
    if are_json(files):
        data = merged(files)[0]
        if isinstance(data.get("tree"), dict):
            data["tree"] |= options
        return event_paths(convert(data, EventTreeRequest), explain=explain, max_nodes=max_nodes)
    documents = [read_document(body, name) for name, body in files.items()]
    return psa_paths(documents, convert(options, EventPsaOptions), explain, max_nodes)


def as_html(request: EventTreeRequest, **options: Any) -> bytes:
    """A request's trees as a page."""
    block = TitleBlock.taken_from(options)
    return event_page(event_paths(request, **options), block)


def psa_as_html(
    body: bytes, *, explain: bool = False, max_nodes: int = MAX_NODES, **options: Any
) -> bytes:
    """A file's trees as a page."""
    block = TitleBlock.taken_from(options)
    return event_page(
        psa_paths([read_document(body)], EventPsaOptions(**options), explain, max_nodes), block
    )


def event_page(solved: Solved, block: TitleBlock) -> bytes:
    """Each tree drawn with its paths' figures, then the sequences and the end states."""
    trees = groupby(solved.paths, key=lambda path: path.initiating_event)
    drawings = [_drawing(name, list(paths)) for name, paths in trees]
    return framed("event_tree", "Event trees", block, result=solved.result, drawings=drawings)


def event_text(result: EventTreeResult) -> str:
    """The sequences, the end states and the warnings."""
    sequences = [
        (
            s.initiating_event,
            s.name,
            s.end_state,
            figure(s.probability),
            figure(s.frequency_per_year),
        )
        for s in result.sequences
    ]
    ends = [
        (e.name, figure(e.probability), figure(e.frequency_per_year)) for e in result.end_states
    ]
    lines = aligned(
        [("initiating event", "sequence", "end state", "probability", "a year"), *sequences]
    )
    lines += ["", *aligned([("end state", "probability", "a year"), *ends])]
    if result.warnings:
        lines += ["", "Warnings", *(f"  {one.message}" for one in result.warnings)]
    lines += ["", f"Calculated by silcalc {result.engine_version}"]
    return "\n".join(map(printable, lines))


def _drawing(name: str, paths: list[Path]) -> Drawing:
    functions: list[str] = []
    for path in paths:
        column = -1
        for function, _ in path.branches:
            if function not in functions[column + 1 :]:
                functions.insert(column + 1, function)
            column = functions.index(function, column + 1)
    drawing = Drawing(name, functions, [], [])
    drawing.lines += _branches(drawing, paths, 0, -1)
    return drawing


def _branches(
    drawing: Drawing, paths: Sequence[Path], depth: int, column: int
) -> Iterator[tuple[int, int, int, str]]:
    """The branches of the paths that are alike so far. Each path gets its row on the way."""
    alike: dict[tuple[tuple[str, str], ...], list[Path]] = {}
    for path in paths:
        alike.setdefault(path.branches[depth : depth + 1], []).append(path)
    start = len(drawing.paths)
    for step, own in alike.items():
        for function, state in step:
            here = drawing.functions.index(function, column + 1)
            yield here, start, len(drawing.paths), state
            yield from _branches(drawing, own, depth + 1, here)
        for path in () if step else own:
            if len(drawing.paths) > start:
                yield max(column, 0), start, len(drawing.paths), ""
            drawing.paths.append(path)
