"""Solves the event trees of an Open-PSA model."""

from collections.abc import Iterable

from msgspec import UNSET, UnsetType
from msgspec.structs import replace

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.event_trees.model import EventModel
from silcalc.calc.event_trees.paths import (
    EventTreeResult,
    MostCutSets,
    SolvedTrees,
    Wanted,
    solve_paths,
)
from silcalc.calc.trees.bdd.build import MAX_NODES
from silcalc.calc.trees.delete_terms import Term
from silcalc.calc.units import HOURS_PER_YEAR, Interval
from silcalc.calc.working import Input, Working
from silcalc.formats.open_psa.consequences import name_end_states
from silcalc.formats.open_psa.definitions import Definitions
from silcalc.formats.open_psa.document import Node, read_document
from silcalc.formats.open_psa.frequencies import LIKELY, Frequencies, warn_of_saturation
from silcalc.formats.open_psa.instructions import Instructions, Way
from silcalc.formats.open_psa.model import ModelReader
from silcalc.formats.open_psa.solve import warn_of_mission
from silcalc.formats.open_psa.walk import Walker


class EventPsaOptions(Input):
    """What an Open-PSA file does not say itself."""

    mission_time_h: Interval | UnsetType = UNSET
    """The model's `system-mission-time`. Default 8760, with a warning."""
    include_cut_sets: bool | UnsetType = UNSET
    """Whether to give each sequence's cut sets, and each end state's importance. Default false,
    unless a delete term makes the result inexact."""
    max_cut_sets: MostCutSets | UnsetType = UNSET
    """How many of each sequence's most likely cut sets to list; all are counted. Default 10."""


def solve_event_psa(
    body: bytes,
    *,
    explain: bool = False,
    max_nodes: int = MAX_NODES,
    mission_time_h: float | UnsetType = UNSET,
    include_cut_sets: bool | UnsetType = UNSET,
    max_cut_sets: int | UnsetType = UNSET,
) -> EventTreeResult:
    """Solve the event trees of a model in the Open-PSA Model Exchange Format.

    Whatever could change the answer and is not supported is refused by name, never skipped.
    """
    options = EventPsaOptions(mission_time_h, include_cut_sets, max_cut_sets)
    return psa_paths([read_document(body)], options, explain, max_nodes).result


def psa_paths(
    documents: Iterable[Node],
    options: EventPsaOptions,
    explain: bool,
    max_nodes: int,
    every_branch: bool = False,
) -> SolvedTrees:
    """Solve the event trees that these files make up together."""
    work, definitions = Working(explain), Definitions(documents)
    mission = work.take(options.mission_time_h, HOURS_PER_YEAR, "mission_time_h")
    reader = ModelReader(definitions, mission, work, gates_on_demand=True)
    instructions = Instructions(definitions, reader, mission)
    frequencies = Frequencies(definitions, reader, mission, work)
    walker = Walker(definitions, instructions)
    ways: list[Way] = []
    for event in definitions.of_kind("initiating-event"):
        if name := event.node.attributes.get("event-tree"):
            ways += walker.through(event.node, name, frequencies.start_of(event))
        else:
            work.unused(f"The initiating event {event.name!r}", "it names no event tree")
    if not ways:
        raise ImpossibleInputError("", "The model has no initiating event with an event tree.")

    reached = reader.use([formula for way in ways for formula in way.path.formulas])
    terms = reader.terms(reached | {name for way in ways for name in way.houses})
    reader.warn(reached)
    paths = []
    for way in ways:
        as_set = (Term(name, instructions.as_set(gate, way.houses)) for name, gate in terms)
        paths.append(replace(way.path, terms=tuple(as_set)))
    groups = name_end_states(definitions, paths, work)
    also_used = [*frequencies.used, *instructions.tested]
    model = EventModel(reader.tree, paths, mission, groups, walker.labels, also_used)
    wanted = Wanted(options.include_cut_sets, options.max_cut_sets, every_branch)
    solved = solve_paths(model, wanted, max_nodes, work)

    if instructions.curves or frequencies.is_timed:
        solved.result.mission_time_h = mission
    if any(len(curve.dates) for curve in instructions.curves):
        work.warn(
            "end_is_not_average",
            "A collected expression has tested parts, and counts at the mission's end in every "
            "result. That may be far below its average; collect it as a basic event instead.",
        )
    _warn_of_likely_causes(solved, work)
    warn_of_mission(solved.result.mission_time_h, options.mission_time_h, work)
    work.close(solved.result)
    return solved


def _warn_of_likely_causes(solved: SolvedTrees, work: Working) -> None:
    caused = {path.initiating_event: path for path in solved.model.paths if path.cause}
    for event, path in caused.items():
        probability = max(solved.quantified.of_cause(path))
        if probability > LIKELY:
            warn_of_saturation(probability, work.about(event))
        elif not probability:
            work.about(event).warn(
                "cannot_fail", "Its frequency is 0, so none of its sequences can occur."
            )
