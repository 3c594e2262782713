"""Solves the fault tree of an Open-PSA model."""

from collections.abc import Iterable
from typing import Any

from msgspec import UNSET, UnsetType

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.trees.analysis import TreeOptions, TreeResult, analyse
from silcalc.calc.trees.build import MAX_NODES
from silcalc.calc.trees.tree import Place, Tree, listed
from silcalc.calc.units import HOURS_PER_YEAR, Interval, Name
from silcalc.calc.working import Working
from silcalc.formats.open_psa.definitions import Definitions
from silcalc.formats.open_psa.document import Node, read_document
from silcalc.formats.open_psa.model import ModelReader


class OpenPsaOptions(TreeOptions):
    """What an Open-PSA file does not say itself."""

    top: Name | UnsetType = UNSET
    """The gate whose probability is wanted. Default: the only one that no other uses."""
    mission_time_h: Interval | UnsetType = UNSET
    """The model's `system-mission-time`. Default 8760, with a warning."""


def solve_open_psa(
    body: bytes, *, explain: bool = False, max_nodes: int = MAX_NODES, **options: Any
) -> TreeResult:
    """Solve a fault tree in the Open-PSA Model Exchange Format.

    Whatever could change the answer and is not supported is refused by name, never skipped.
    """
    return solve_model([read_document(body)], OpenPsaOptions(**options), explain, max_nodes)


def solve_model(
    documents: Iterable[Node], options: OpenPsaOptions, explain: bool, max_nodes: int
) -> TreeResult:
    """Solve the model that these files make up together."""
    work, definitions = Working(explain), Definitions(documents)
    mission = work.take(options.mission_time_h, HOURS_PER_YEAR, "mission_time_h")
    tree = ModelReader(definitions, mission, work).tree
    if options.top is UNSET:
        top = work.take(UNSET, _only_top(tree, definitions), "top", "the gate that no other uses")
    else:
        top = tree.need(options.top, Place(line="top"))
    result = analyse(tree, top, mission, options, max_nodes, work)
    if result.mission_time_h is None and options.mission_time_h is not UNSET:
        work.unused("mission_time_h", "no event depends on the mission time")
    elif result.mission_time_h is not None and options.mission_time_h is UNSET:
        work.warn(
            "mission_time_assumed",
            "No mission time was given, so it is one year. A longer one can give a worse figure.",
        )
    return work.close(result)


def _only_top(tree: Tree, definitions: Definitions) -> str:
    gates = [one.name for one in definitions.all if one.kind == "gate"]
    if not gates:
        raise ImpossibleInputError("", "The model defines no gate.")
    used = {name for gate in tree.gates.values() for name in gate.inputs}
    tops = [name for name in gates if name not in used]
    if len(tops) > 1:
        raise ImpossibleInputError("", f"Name the top; it could be any of {listed(tops)}.")
    return (tops or gates)[0]  # With no top there is a cycle, which the check will name.
