"""A fault tree or a block diagram as a page."""

from collections.abc import Sequence
from typing import Unpack, cast

from msgspec import UNSET, UnsetType

from silcalc.calc.errors import LimitError
from silcalc.calc.trees.analysis import NODES_BEFORE_BOUNDS, TopEvent, TreeResult
from silcalc.calc.trees.bdd.bounds import TimeLeft
from silcalc.calc.trees.bdd.build import MAX_NODES
from silcalc.calc.trees.block_diagram import BlockDiagramRequest
from silcalc.calc.trees.delete_terms import DeleteTerms
from silcalc.calc.trees.fault_tree import FaultTreeRequest
from silcalc.calc.trees.solution import Solution, probabilities_at
from silcalc.calc.working import Working
from silcalc.formats.open_psa.document import read_document
from silcalc.formats.open_psa.solve import OpenPsaKeywords, OpenPsaOptions, solve_model
from silcalc.formats.options import TitleOptions
from silcalc.formats.report.fault_tree_diagram import boxes_of, fault_tree_drawing
from silcalc.formats.report.frame import framed
from silcalc.formats.report.title import TitleBlock
from silcalc.formats.report.wording.words import words
from silcalc.formats.trees.files import solve_request

DEPTH = 3
ROWS_SHOWN = 20


class TreePageOptions(TitleOptions, OpenPsaKeywords, total=False):
    """The title block, and for a file how it is solved."""


def as_html(
    request: FaultTreeRequest | BlockDiagramRequest | bytes,
    *,
    explain: bool = False,
    max_nodes: int = MAX_NODES,
    time_left: TimeLeft | None = None,
    depth: int | UnsetType = UNSET,
    **options: Unpack[TreePageOptions],
) -> bytes:
    """The page for a request, or for an Open-PSA file."""
    block = TitleBlock.taken_from(options)
    if isinstance(request, bytes):
        documents, wanted = (
            [read_document(request)],
            OpenPsaOptions(**cast(OpenPsaKeywords, options)),
        )
        model, result = solve_model(documents, wanted, explain, max_nodes, time_left)
    else:
        model, result = solve_request(request, explain, max_nodes, time_left)
    return fault_tree_page(model, result, depth or DEPTH, max_nodes, block)


def fault_tree_page(
    model: TopEvent, result: TreeResult, depth: int, max_nodes: int, block: TitleBlock
) -> bytes:
    """The results, the tree down to a depth, the cut sets and the importance."""
    boxes = boxes_of(model.tree, model.top, depth)
    probabilities = {}
    if result.probability is not None:
        probabilities = _probabilities(model, [box.key for box in boxes], max_nodes)
    drawing = fault_tree_drawing(model.tree, boxes, probabilities, words(block.lang).label)
    return framed(
        "fault_tree",
        "Fault tree",
        block,
        result=result,
        drawing=drawing,
        most=ROWS_SHOWN,
        terms=[term.name for term in model.terms],
    )


def _probabilities(model: TopEvent, keys: Sequence[str], max_nodes: int) -> dict[str, float]:
    """The higher of the end and the average. Gates have none where they are too costly."""
    tree, work, keys = model.tree, Working(), list(dict.fromkeys(keys))
    terms = DeleteTerms(tree, model.terms, [model.top], model.mission, work)
    try:
        tops = [tree.all_of(terms.applied([key])) for key in keys]
        solution = Solution(tree, tops, model.mission, min(max_nodes, NODES_BEFORE_BOUNDS), work)
        return dict(zip(keys, map(max, solution.at_end(), solution.average()), strict=True))
    except LimitError:
        constant = [key for key in keys if isinstance(tree.events.get(key), float)]
        return probabilities_at(tree, constant, model.mission)
