"""Solves the paths through event trees, and adds them up to sequences and end states."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Annotated, NamedTuple

from msgspec import UNSET, Meta, UnsetType

from silcalc.calc.event_trees.checks import check_branches
from silcalc.calc.event_trees.contributors import Contributors
from silcalc.calc.event_trees.model import EventModel, EventPath, SequenceKey
from silcalc.calc.event_trees.quantified import Quantified
from silcalc.calc.event_trees.results import EndState, EventTreeResult, SequenceResult
from silcalc.calc.trees.importance import FORMULAS
from silcalc.calc.trees.solution import SOURCE
from silcalc.calc.units import Count
from silcalc.calc.working import Working

__all__ = ["EndState", "EventTreeResult", "SequenceResult", "SolvedTrees", "Wanted", "solve_paths"]

LISTED_CUT_SETS = 10
MostCutSets = Annotated[Count, Meta(ge=0, le=1000)]


class Wanted(NamedTuple):
    """What to work out besides the sequences."""

    include_cut_sets: bool | UnsetType = UNSET
    max_cut_sets: int | UnsetType = UNSET
    every_branch: bool = False


class SolvedTrees(NamedTuple):
    """A result with what a drawing needs."""

    result: EventTreeResult
    model: EventModel
    quantified: Quantified
    judged: Mapping[str, float | None]
    """For each end state, the sum of the probabilities that its frequency uses."""


def solve_paths(model: EventModel, wanted: Wanted, max_nodes: int, work: Working) -> SolvedTrees:
    """Solve all paths on one diagram. The result is still to be closed."""
    solved = Quantified(model, max_nodes, work, wanted.every_branch)
    curves = solved.solution.curves
    if any(len(curve.dates) for curve in curves):
        work.warn(
            "end_is_not_average",
            "The model has tested parts, so a probability at the mission's end may be far below "
            "its average_probability.",
        )
    check_branches(model, solved, work)
    paths: dict[SequenceKey, list[EventPath]] = defaultdict(list)
    for path in model.paths:
        paths[path.initiating_event, path.sequence].append(path)
    sequences = {key: _sequence(event_paths, solved, work) for key, event_paths in paths.items()}

    members: dict[str, list[SequenceKey]] = defaultdict(list)
    for key, sequence in sequences.items():
        members[sequence.end_state].append(key)
    members |= {name: list(keys) for name, keys in model.groups.items()}
    has_one_event = len({event for event, _ in sequences}) == 1
    end_states, judged = [], {}
    for name, keys in members.items():
        sequence_results = [sequences[key] for key in keys]
        end_states.append(_end_state(name, sequence_results, has_one_event, name in model.groups))
        judged[name] = (
            sum(sequence.judged for sequence in sequence_results) if has_one_event else None
        )

    # A probability that is not exact needs its upper bound beside it.
    if work.take(wanted.include_cut_sets, not solved.is_exact, "include_cut_sets"):
        contributors = Contributors(model, paths, solved, max_nodes, work)
        most = work.take(wanted.max_cut_sets, LISTED_CUT_SETS, "max_cut_sets")
        for sequence in sequences.values():
            contributors.add_cut_sets(sequence, most)
        for state in end_states:
            by_frequency = state.frequency_per_year is not None
            if by_frequency or has_one_event:
                state.importance = contributors.importance(members[state.name], by_frequency)
        work.step("importance", FORMULAS, SOURCE, {}, None)
    elif wanted.max_cut_sets:
        work.unused("max_cut_sets", "the cut sets are left out")
    mission = model.mission if curves else None
    result = EventTreeResult(list(sequences.values()), end_states, mission)
    return SolvedTrees(result, model, solved, judged)


def _sequence(paths: Sequence[EventPath], solved: Quantified, work: Working) -> SequenceResult:
    first, probabilities = paths[0], [solved.whole(path) for path in paths]
    work = work.about(f"{first.initiating_event}, {first.sequence}")
    terms = {f"path {number}": p.at_end for number, p in enumerate(probabilities, 1)}
    rule = "the sum of each path's exact P(all its formulas), times its constant factors"
    at_end = work.step("probability", rule, SOURCE, terms, sum(terms.values()))
    average = sum(p.average for p in probabilities) if solved.solution.curves else None
    result = SequenceResult(
        first.initiating_event, first.sequence, at_end, None, first.end_state, average
    )
    if (frequency := solved.frequency(first)) is not None:
        rule = "initiating frequency · the higher of the probability and its average"
        inputs = {"frequency": frequency, "probability": at_end, "average": average}
        value = frequency * result.judged
        result.frequency_per_year = work.step("frequency_per_year", rule, SOURCE, inputs, value)
    return result


def _end_state(
    name: str, sequences: Sequence[SequenceResult], has_one_event: bool, is_group: bool
) -> EndState:
    frequency = _total([sequence.frequency_per_year for sequence in sequences])
    state = EndState(name, None, frequency, is_group=is_group)
    if has_one_event:
        state.probability = _total([sequence.probability for sequence in sequences])
        state.average_probability = _total([sequence.average_probability for sequence in sequences])
    return state


def _total(values: Sequence[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return sum(known) if len(known) == len(values) else None
