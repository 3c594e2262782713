"""Event trees, as a request gives them."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np
from msgspec import UNSET, Meta, UnsetType, field

from silcalc.calc.errors import LimitError, suggest
from silcalc.calc.event_trees.model import MAX_PATHS, EventModel, EventPath, PathBranch
from silcalc.calc.event_trees.paths import (
    EventTreeResult,
    MostCutSets,
    SolvedTrees,
    Wanted,
    solve_paths,
)
from silcalc.calc.trees.bdd.build import MAX_NODES
from silcalc.calc.trees.fault_tree import SharedTree, read_shared_tree
from silcalc.calc.trees.model.tree import Logic, Place, Tree
from silcalc.calc.units import Fraction, Frequency, Name
from silcalc.calc.working import Input, Working

MAX_FUNCTIONS = 60


class EventFunction(Input):
    """Something that works or fails after the initiating event. Give `gate` or `probability`."""

    name: Name
    """The name by which sequences use it."""
    gate: Name | UnsetType = UNSET
    """The gate or event of `tree` that is its failure."""
    probability: Fraction | UnsetType = UNSET
    """The probability that it fails, independently of all else."""


class EventSequence(Input):
    """One path. A function that the path does not name is not demanded on it."""

    name: Name
    """Its name. Paths with one name add up."""
    works: list[Name] = field(default_factory=list)
    """The functions that work."""
    fails: list[Name] = field(default_factory=list)
    """The functions that fail."""
    end_state: Name | None = None
    """What it ends in. Default: its name."""


class EventTree(Input):
    """An initiating event, and what may follow it."""

    name: Name
    """The initiating event's name."""
    frequency_per_year: Frequency
    """How often it occurs."""
    functions: Annotated[list[EventFunction], Meta(max_length=MAX_FUNCTIONS)]
    """The functions, in the order in which they are called on."""
    sequences: Annotated[list[EventSequence], Meta(min_length=1)]
    """The paths. They should exclude one another, and cover every outcome."""


class EventTreeRequest(Input):
    """Initiating events, and the equipment that their functions share."""

    initiating_events: Annotated[list[EventTree], Meta(min_length=1)]
    """The initiating events."""
    tree: SharedTree | None = None
    """The tree whose gates the functions name."""
    include_cut_sets: bool | UnsetType = UNSET
    """Whether to give each sequence's cut sets, and each end state's importance. Default false."""
    max_cut_sets: MostCutSets | UnsetType = UNSET
    """How many of each sequence's most likely cut sets to list; all are counted. Default 10."""


def solve_event_trees(
    request: EventTreeRequest, *, explain: bool = False, max_nodes: int = MAX_NODES
) -> EventTreeResult:
    """Find the frequency of each sequence of an event tree.

    A sequence's probability is exact where functions share equipment: it is that of all its
    failures and successes together, not the product of its branches.

    Units: frequencies are per year, and failure rates are per hour.
    Source and range: as for /v1/fault-tree.
    """
    return event_paths(request, explain, max_nodes).result


def event_paths(
    request: EventTreeRequest, explain: bool, max_nodes: int, every_branch: bool = False
) -> SolvedTrees:
    """The same with its paths."""
    work, events = Working(explain), request.initiating_events
    if (count := sum(len(event.sequences) for event in events)) > MAX_PATHS:
        raise LimitError("", f"There are {count:,} sequences; the limit is {MAX_PATHS:,}.")
    tree, mission = read_shared_tree(request.tree, work)
    paths: dict[str, list[EventPath]] = {}
    for index, event in enumerate(events):
        place = Place(f"/initiating_events/{index}")
        if event.name in paths:
            raise place.refuse(f"{event.name!r} is given twice.", "/name")
        paths[event.name] = list(_paths(event, tree, place, is_the_only=len(events) == 1))
        _warn_of_overlap(event, paths[event.name], work.about(event.name))
    model = EventModel(
        tree, [path for event_paths in paths.values() for path in event_paths], mission
    )
    wanted = Wanted(request.include_cut_sets, request.max_cut_sets, every_branch)
    solved = solve_paths(model, wanted, max_nodes, work)
    work.close(solved.result)
    return solved


def _paths(event: EventTree, tree: Tree, place: Place, is_the_only: bool) -> Iterator[EventPath]:
    states: dict[str, dict[str, str]] = {}
    for index, function in enumerate(event.functions):
        here = Place(f"{place.pointer}/functions/{index}")
        if function.name in states:
            raise here.refuse(f"{function.name!r} is given twice.", "/name")
        if function.gate is not UNSET and function.probability is UNSET:
            fails = tree.need(function.gate, here, "/gate")
        elif function.gate is UNSET and function.probability is not UNSET:
            fails = tree.make(function.probability, here)
            tree.shown[fails] = function.name if is_the_only else f"{function.name} ({event.name})"
        else:
            raise here.refuse(f"{function.name!r} needs exactly one of gate and probability.")
        states[function.name] = {"fails": fails, "works": tree.make(Logic("not", [fails]), here)}
    ends: dict[str, str] = {}
    for index, sequence in enumerate(event.sequences):
        here, said = Place(f"{place.pointer}/sequences/{index}"), dict[str, str]()
        for state, name in ((s, name) for s in ("works", "fails") for name in getattr(sequence, s)):
            if name not in states:
                raise here.refuse(
                    f"There is no function {name!r}.{suggest(name, states)}", f"/{state}"
                )
            if said.setdefault(name, state) != state:
                raise here.refuse(f"{name!r} cannot both work and fail.", f"/{state}")
        if ends.setdefault(sequence.name, end := sequence.end_state or sequence.name) != end:
            raise here.refuse(
                f"{sequence.name!r} already ends in {ends[sequence.name]!r}.", "/end_state"
            )
        asked = [name for name in states if name in said]
        branches = tuple(PathBranch(name, said[name], before) for before, name in enumerate(asked))
        formulas = tuple(states[name][said[name]] for name in asked)
        yield EventPath(
            event.name, event.frequency_per_year, sequence.name, end, branches, formulas
        )


def _warn_of_overlap(event: EventTree, paths: list[EventPath], work: Working) -> None:
    bits = {function.name: 1 << place for place, function in enumerate(event.functions)}
    works, fails = (
        np.array(
            [sum(bits[b.function] for b in path.branches if b.state == state) for path in paths],
            np.int64,
        )
        for state in ("works", "fails")
    )
    for place, path in enumerate(paths):
        apart = (works[:place] & fails[place]) | (fails[:place] & works[place])
        if not apart.all():
            other = paths[int(np.argmax(apart == 0))]
            work.warn(
                "sequences_overlap",
                f"{other.sequence!r} and {path.sequence!r} can both occur, so that case is "
                "counted twice.",
            )
            break
