"""A reliability block diagram, solved as the fault tree that is its dual."""

from collections import Counter
from typing import Annotated, Literal

from msgspec import UNSET, Meta, UnsetType

from silcalc.calc.trees.analysis import TopEvent, TreeOptions, TreeResult, analyse
from silcalc.calc.trees.bdd.bounds import TimeLeft
from silcalc.calc.trees.bdd.build import MAX_NODES
from silcalc.calc.trees.model.events import BasicEvent, CommonCauseGroup, add_events
from silcalc.calc.trees.model.tree import Logic, Place, Tree
from silcalc.calc.trees.solution import SOURCE
from silcalc.calc.units import Count, Interval, Name
from silcalc.calc.working import Input, Working


class Block(Input):
    """Components or other blocks that work together. One may be used in several blocks."""

    name: Name
    """The name by which it is used."""
    type: Literal["series", "parallel", "m_of_n"]
    """It works while all of its inputs do, or one, or `m`."""
    inputs: Annotated[list[Name], Meta(min_length=1)]
    """The names of components and blocks."""
    m: Annotated[Count, Meta(ge=1, le=100_000)] | UnsetType = UNSET
    """For `m_of_n`: how many inputs must work."""


class BlockDiagramRequest(TreeOptions):
    """A block diagram."""

    top: Name
    """The block that is the whole system."""
    blocks: list[Block]
    """The blocks, in any order."""
    components: list[BasicEvent]
    """The components, each given by how it fails."""
    common_cause_groups: list[CommonCauseGroup] | None = None
    """Common-cause groups of the components."""
    mission_time_h: Interval | UnsetType = UNSET
    """The period to calculate, starting from new equipment. Required where a component has a
    failure rate."""


def solve_block_diagram(
    request: BlockDiagramRequest,
    *,
    explain: bool = False,
    max_nodes: int = MAX_NODES,
    time_left: TimeLeft | None = None,
) -> TreeResult:
    """Solve a reliability block diagram exactly.

    The result is a fault tree's: `probability` is that of the system being failed.

    Units: rates are per hour, times are in hours, and fractions run from 0 to 1.
    Source and range: as for /v1/fault-tree.
    """
    work = Working(explain)
    return analyse(top_of_block_diagram(request, work), request, max_nodes, work, time_left)


def top_of_block_diagram(request: BlockDiagramRequest, work: Working) -> TopEvent:
    """The fault tree that is the diagram's dual."""
    tree = Tree()
    for index, block in enumerate(request.blocks):
        place = Place(f"/blocks/{index}")
        tree.define(block.name, _dual(block, place, work), place)
    groups, mission = request.common_cause_groups, request.mission_time_h
    end = add_events(tree, request.components, "components", groups, mission, work)
    return TopEvent(tree, tree.need(request.top, Place("/top")), end)


def _dual(block: Block, place: Place, work: Working) -> Logic:
    n = len(block.inputs)
    if (block.type == "m_of_n") == (block.m is UNSET):
        raise place.refuse(
            f"{block.name!r}: an m_of_n block needs m, and no other block may have it.", "/m"
        )
    if (m := block.m or (n if block.type == "series" else 1)) > n:
        raise place.refuse(f"{block.name!r} cannot need {m} of its {n} inputs.", "/m")
    if len(set(block.inputs)) < n:
        twice = Counter(block.inputs).most_common(1)[0][0]
        detail = f"{block.name!r} has {twice!r} twice. Give each part a name of its own."
        raise place.refuse(detail, "/inputs")
    work.subject, k = block.name, n - m + 1
    work.step("failures that defeat it", "N − M + 1", SOURCE, {"M": m, "N": n}, k)
    work.subject = None
    return Logic("or" if k == 1 else "and" if k == n else "atleast", block.inputs, k)
