"""Event trees from files, and their results as text and as a page."""

from collections.abc import Mapping
from itertools import groupby
from typing import Unpack

from msgspec import UNSET, UnsetType

from silcalc.calc.event_trees.event_tree import EventTreeRequest, event_paths
from silcalc.calc.event_trees.paths import SolvedTrees
from silcalc.calc.trees.bdd.build import MAX_NODES
from silcalc.formats.json.schema import convert
from silcalc.formats.open_psa.document import read_document
from silcalc.formats.open_psa.event_trees import EventPsaOptions, psa_paths
from silcalc.formats.options import TitleOptions
from silcalc.formats.report.event_tree_diagram import event_tree_drawing
from silcalc.formats.report.frame import framed
from silcalc.formats.report.title import TitleBlock
from silcalc.formats.report.wording.words import words
from silcalc.formats.text.columns import aligned, printable
from silcalc.formats.text.figures import figure
from silcalc.formats.trees.files import are_json, merged
from silcalc.formats.trees.text import EVENTS_SHOWN, closing_lines, cut_set_lines, importance_lines


def solve_event_files(
    files: Mapping[str, bytes],
    options: Mapping[str, object],
    explain: bool,
    max_nodes: int,
    every_branch: bool = False,
) -> SolvedTrees:
    """The event trees that some files make up. The `options` replace what a JSON file says."""
    if not are_json(files):
        documents = [read_document(body, name) for name, body in files.items()]
        wanted = convert(options, EventPsaOptions)
        return psa_paths(documents, wanted, explain, max_nodes, every_branch)
    data = merged(files)[0] | dict(options)
    if "mission_time_h" in options:
        mission = data.pop("mission_time_h")
        if isinstance(data.get("tree"), dict):
            data["tree"]["mission_time_h"] = mission
    return event_paths(convert(data, EventTreeRequest), explain, max_nodes, every_branch)


def as_html(
    request: EventTreeRequest | bytes,
    *,
    explain: bool = False,
    max_nodes: int = MAX_NODES,
    mission_time_h: float | UnsetType = UNSET,
    include_cut_sets: bool | UnsetType = UNSET,
    max_cut_sets: int | UnsetType = UNSET,
    **title: Unpack[TitleOptions],
) -> bytes:
    """The page for a request, or for an Open-PSA file."""
    block = TitleBlock.taken_from(title)
    if isinstance(request, bytes):
        documents, wanted = (
            [read_document(request)],
            EventPsaOptions(mission_time_h, include_cut_sets, max_cut_sets),
        )
        solved = psa_paths(documents, wanted, explain, max_nodes, every_branch=True)
    else:
        solved = event_paths(request, explain, max_nodes, every_branch=True)
    return event_page(solved, block)


def event_page(solved: SolvedTrees, block: TitleBlock) -> bytes:
    """The end states, each tree drawn, and then the sequences."""
    wording = words(block.lang)
    headings = [wording.label(text) for text in ("Sequence", "End state", "Probability", "A year")]
    trees = []
    for name, group in groupby(solved.model.paths, key=lambda path: path.initiating_event):
        paths = list(group)
        frequency = solved.quantified.frequency(paths[0])
        trees.append((name, frequency, event_tree_drawing(solved, paths, headings)))
    terms = dict.fromkeys(term.name for path in solved.model.paths for term in path.terms)
    parts = {"result": solved.result, "judged": solved.judged, "most": EVENTS_SHOWN}
    return framed("event_tree", "Event trees", block, trees=trees, terms=terms, **parts)


def event_text(solved: SolvedTrees) -> str:
    """The sequences, the end states, any cut sets and importance, and the warnings."""
    result = solved.result
    sequences = [
        (s.initiating_event, s.name, s.end_state, figure(s.judged), figure(s.frequency_per_year))
        for s in result.sequences
    ]
    ends = [
        (
            f"{state.name} (also counted above)" if state.is_group else state.name,
            figure(solved.judged[state.name]),
            figure(state.frequency_per_year),
        )
        for state in result.end_states
    ]
    header = ("initiating event", "sequence", "end state", "probability", "a year")
    lines = aligned([header, *sequences])
    lines += ["", *aligned([("end state", "probability", "a year"), *ends])]
    if any(row[1:] == ("–", "–") for row in ends):
        lines.append("A sum over several initiating events needs the frequency of each.")
    if hours := result.mission_time_h:
        lines += [
            "",
            f"Each probability is the higher of its value at {hours:g} h and its average.",
        ]
    for sequence in result.sequences:
        if sequence.cut_sets:
            count, total = sequence.cut_set_count, figure(sequence.rare_event)
            name = f"{sequence.initiating_event}, {sequence.name}"
            lines += ["", f"{name}: {count:,} cut set(s), rare event {total}"]
            lines += cut_set_lines(sequence.cut_sets)
    for state in result.end_states:
        if state.importance:
            lines += ["", f"Importance to {state.name}", *importance_lines(state.importance)]
    return "\n".join(map(printable, lines + closing_lines(result)))
