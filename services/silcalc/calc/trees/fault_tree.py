"""A fault tree, as a request gives it."""

from typing import Annotated

from msgspec import UNSET, Meta, UnsetType

from silcalc.calc.errors import RefusalError
from silcalc.calc.trees.analysis import TopEvent, TreeOptions, TreeResult, analyse
from silcalc.calc.trees.bdd.bounds import TimeLeft
from silcalc.calc.trees.bdd.build import MAX_NODES
from silcalc.calc.trees.model.events import BasicEvent, CommonCauseGroup, add_events
from silcalc.calc.trees.model.tree import GateType, Logic, Place, Tree
from silcalc.calc.units import Count, Interval, Name
from silcalc.calc.working import Input, Working


class Gate(Input):
    """A gate. Gates and events may be the inputs of several."""

    name: Name
    """The name by which it is used."""
    type: GateType
    """Its logic. `not` takes one input, and `xor` two."""
    inputs: Annotated[list[Name], Meta(min_length=1)]
    """The names of gates and events."""
    k: Annotated[Count, Meta(ge=1, le=100_000)] | UnsetType = UNSET
    """For `atleast`: how many inputs must occur. A MooN group fails at k = N − M + 1."""


class SharedTree(Input):
    """Gates and events, with no single top event."""

    gates: list[Gate]
    """The gates, in any order."""
    events: list[BasicEvent]
    """The basic events and house events."""
    common_cause_groups: list[CommonCauseGroup] | None = None
    """Common-cause groups of the events."""
    mission_time_h: Interval | UnsetType = UNSET
    """The period to calculate, starting from new equipment. Required where an event has a failure
    rate."""


class FaultTreeRequest(TreeOptions):
    """A fault tree."""

    top: Name
    """The gate whose probability is wanted."""
    gates: list[Gate]
    """The gates, in any order."""
    events: list[BasicEvent]
    """The basic events and house events."""
    common_cause_groups: list[CommonCauseGroup] | None = None
    """Common-cause groups of the events."""
    mission_time_h: Interval | UnsetType = UNSET
    """The period to calculate, starting from new equipment. Required where an event has a failure
    rate."""


def solve_fault_tree(
    request: FaultTreeRequest,
    *,
    explain: bool = False,
    max_nodes: int = MAX_NODES,
    time_left: TimeLeft | None = None,
) -> TreeResult:
    """Solve a fault tree exactly, with its minimal cut sets and importance measures.

    Units: rates are per hour, times are in hours, and fractions run from 0 to 1.
    Source: binary decision diagrams for the probability, and zero-suppressed diagrams for the cut
    sets.
    Range: events are independent outside common-cause groups. Only a coherent tree has cut sets.
    The diagram must stay within the limit on nodes.
    """
    work = Working(explain)
    return analyse(top_of_fault_tree(request, work), request, max_nodes, work, time_left)


def top_of_fault_tree(request: FaultTreeRequest, work: Working) -> TopEvent:
    """The request's model."""
    tree, mission = read_tree(request, work)
    return TopEvent(tree, tree.need(request.top, Place("/top")), mission)


def read_tree(given: FaultTreeRequest | SharedTree, work: Working) -> tuple[Tree, float]:
    """The tree, not yet checked, and its mission time."""
    tree = Tree()
    for index, gate in enumerate(given.gates):
        place = Place(f"/gates/{index}")
        if (gate.type == "atleast") == (gate.k is UNSET):
            raise place.refuse(
                f"{gate.name!r}: an atleast gate needs k, and no other gate may have it.", "/k"
            )
        tree.define(gate.name, Logic(gate.type, gate.inputs, gate.k or 0), place)
    groups = given.common_cause_groups
    return tree, add_events(tree, given.events, "events", groups, given.mission_time_h, work)


def read_shared_tree(given: SharedTree | None, work: Working) -> tuple[Tree, float]:
    """The same for a request's field `tree`, which may be left out."""
    try:
        tree, mission = read_tree(given, work) if given else (Tree(), 0.0)
    except RefusalError as error:
        raise error.under("/tree") from None
    tree.places = {name: Place(f"/tree{place.pointer}") for name, place in tree.places.items()}
    return tree, mission
