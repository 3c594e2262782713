"""The analysis of one top event, whether it came as a tree, a block diagram or a file."""

from collections.abc import Sequence
from functools import partial
from itertools import repeat
from math import isfinite
from typing import Annotated, NamedTuple

from msgspec import UNSET, Meta, UnsetType

from silcalc.calc.bands import rounded
from silcalc.calc.errors import NodeCapError
from silcalc.calc.trees.bdd.bounds import Bounds, TimeLeft, bounds_of
from silcalc.calc.trees.bdd.cut_sets import CutSets
from silcalc.calc.trees.bdd.diagram import FALSE, TRUE
from silcalc.calc.trees.delete_terms import DeleteTerms, Term
from silcalc.calc.trees.importance import FORMULAS, Importance
from silcalc.calc.trees.model.constants import folded
from silcalc.calc.trees.model.probability import Curve
from silcalc.calc.trees.model.tree import Tree, bottom_up, listed
from silcalc.calc.trees.ranking import CutSet, Ranking, listed_cut_sets
from silcalc.calc.trees.solution import SOURCE, Solution, probabilities_at
from silcalc.calc.trees.uncertainty import Draw, TreeUncertainty, sampled
from silcalc.calc.units import Count, Hours, Ratio, Share
from silcalc.calc.working import Input, Result, Working

__all__ = ["CutSet", "TopEvent", "TreeOptions", "TreeResult", "analyse"]

LISTED_CUT_SETS = 100
NODES_BEFORE_BOUNDS = 4_000_000
"""The whole cap would use up the time that the bounds need."""
_CONSTANT = {
    0.0: "No event has any effect: the top event never occurs.",
    1.0: "No event has any effect: the top event always occurs.",
}


class TreeOptions(Input, kw_only=True):
    """Which of the costly parts to work out."""

    include_average: bool | UnsetType = UNSET
    """Whether to average the probability over the mission. Default true."""
    include_cut_sets: bool | UnsetType = UNSET
    """Whether to count and rank the minimal cut sets. Default true."""
    include_importance: bool | UnsetType = UNSET
    """Whether to give each event's importance. Default true."""
    max_cut_sets: Annotated[Count, Meta(ge=0, le=100_000)] | UnsetType = UNSET
    """How many of the most likely cut sets to list; all are counted. Default 100."""
    allow_bounds: bool | UnsetType = UNSET
    """Whether a tree that is too large to solve quickly gets `probability_bounds`, in place of a
    refusal. It may then take most of the deadline. Default false."""


class TreeResult(Result):
    """The top event's results. A part that was left out, or that does not apply, is null."""

    top: str
    """The top event's name."""
    probability: Share | None
    """Its exact probability at the mission time, just before any test that is due then. Null only
    with `probability_bounds`, or for an Open-PSA model with no probabilities."""
    average_probability: Share | None
    """Its mean over the mission. For tested parts this is the PFDavg."""
    mission_time_h: Hours | None
    """The mission time; null where no event depends on time."""
    coherent: bool
    """Whether no event reaches the top through a negation. Only then are there cut sets."""
    cut_set_count: Count | None
    """The number of minimal cut sets, exactly. It can exceed 2^64."""
    cut_sets: list[CutSet] | None
    """The most likely of them, in order."""
    rare_event: Ratio | None
    """Σp over all the cut sets; it can exceed 1."""
    mcub: Share | None
    """The minimal-cut upper bound, 1 − Π(1 − p) over all the cut sets."""
    importance: list[Importance] | None
    """Each event's measures, the most critical first."""
    probability_bounds: Bounds | None = None
    """With `allow_bounds`, for a tree too large to solve: proven bounds on `probability`."""
    uncertainty: TreeUncertainty | None = None
    """With `samples`: the distribution of `probability`."""


class TopEvent(NamedTuple):
    """A top with its model, as it was read and not yet checked."""

    tree: Tree
    top: str
    mission: float
    terms: Sequence[Term] = ()


def analyse(
    model: TopEvent,
    options: TreeOptions,
    max_nodes: int,
    work: Working,
    time_left: TimeLeft | None = None,
    sampling: tuple[Draw, int] | None = None,
) -> TreeResult:
    """Check the tree, and work out what the options ask for.

    With no `time_left`, bounds get a fixed amount of work.
    """
    tree, mission = model.tree, model.mission
    tree.check([model.top, *(term.gate for term in model.terms)], work)
    negated = tree.negated_events(model.top)
    terms = DeleteTerms(tree, model.terms, [model.top], mission, work)
    top = tree.all_of(terms.applied([model.top]))
    cap = min(max_nodes, NODES_BEFORE_BOUNDS) if options.allow_bounds else max_nodes
    result = TreeResult(model.top, None, None, None, not negated, *[None] * 7)
    try:
        solution = Solution(tree, [top], mission, cap, work)
    except NodeCapError as error:
        if not options.allow_bounds:
            raise NodeCapError("", f"{error.faults[0].detail} allow_bounds gives bounds.") from None
        fixed_work = partial(next, repeat(True, 50_000), False)
        _add_bounds(result, TopEvent(tree, top, mission), time_left or fixed_work, work)
        return work.close(result)
    diagram = solution.diagram
    size = {"events": len(diagram.events), "nodes": len(diagram.high)}
    rule = "on a binary decision diagram, P(node) = p·P(high) + (1 − p)·P(low)"
    (probability,) = solution.at_end()
    result.probability = work.step("probability", rule, SOURCE, size, probability)
    result.mission_time_h = mission if solution.curves else None
    ranking = Ranking(tree, top, solution, cap, work)
    has_cut_sets = options.include_cut_sets is not False and not negated
    is_ranked = has_cut_sets or options.include_importance is not False
    if (ranking.diagram if is_ranked else diagram).roots[top] in (FALSE, TRUE):
        work.warn("top_is_constant", _CONSTANT[probability])
    _add_average(result, solution, options, work)

    cut_sets, cut_top = None, tree.all_of([model.top, *terms.allowed])
    if not work.take(options.include_cut_sets, True, "include_cut_sets"):
        if options.max_cut_sets:
            work.unused("max_cut_sets", "the cut sets are left out")
    elif negated:
        work.warn(
            "not_coherent",
            f"The tree negates {listed(negated)}, so it has no cut sets. Its probability is exact.",
        )
    elif cut_sets := ranking.cut_sets(cut_top, max_nodes):
        most = work.take(options.max_cut_sets, LISTED_CUT_SETS, "max_cut_sets")
        _add_cut_sets(result, tree, cut_sets, most, work)

    if work.take(options.include_importance, True, "include_importance"):
        result.importance = ranking.importance(cut_sets, cut_top)
        work.step("importance", FORMULAS, SOURCE, {"P(top)": probability}, None)
    if sampling:
        result.uncertainty = sampled(diagram, top, *sampling, work)
    return work.close(result)


def _add_average(
    result: TreeResult, solution: Solution, options: TreeOptions, work: Working
) -> None:
    if work.take(options.include_average, True, "include_average"):
        (result.average_probability,) = (average,) = solution.average()
        rule = "mean of P(t) over the mission, by Gauss quadrature between test dates"
        work.step("average_probability", rule, SOURCE, {"T": result.mission_time_h}, average)
        if rounded(probability := result.probability or 0.0) < rounded(average):
            work.warn(
                "end_below_average",
                f"The probability at the mission's end, {probability:.3g}, is below its average, "
                f"{average:.3g}, as it is soon after a test. For a PFDavg use average_probability.",
            )
    elif any(len(curve.dates) for curve in solution.curves):
        work.warn(
            "average_left_out",
            "The tree has tested parts, so its probability at one moment can be far below its "
            "PFDavg, which is the average that was left out.",
        )


def _add_bounds(result: TreeResult, model: TopEvent, time_left: TimeLeft, work: Working) -> None:
    tree, top = model.tree, model.top
    events = [key for key in bottom_up([top], tree.inputs_of) if key in tree.events]
    gates = folded(tree.gates, [top], tree.constants(events))
    bounds = bounds_of(gates, top, probabilities_at(tree, events, model.mission), time_left)
    rule = "on diagrams whose least likely nodes are made false, or true"
    work.step("upper bound", rule, SOURCE, {"lower bound": bounds.lower}, bounds.upper)
    message = (
        f"The tree is too large to solve exactly. Its probability lies from {bounds.lower:.3g} to "
        f"{bounds.upper:.3g}."
    )
    if any(isinstance(tree.events[key], Curve) for key in events):
        result.mission_time_h = model.mission
        message += " That is at the end of the mission; its average may be higher."
    work.warn("only_bounds", message)
    result.probability_bounds = bounds


def _add_cut_sets(
    result: TreeResult, tree: Tree, cut_sets: CutSets, most: int, work: Working
) -> None:
    result.cut_set_count = cut_sets.count()
    result.rare_event = cut_sets.rare_event if isfinite(cut_sets.rare_event) else None
    result.mcub = cut_sets.upper_bound()
    result.cut_sets = listed_cut_sets(tree, [(cut_sets, 1.0)], most)
    rule = "on a zero-suppressed diagram, M(node) = M(low) ∪ x·(M(high) \\ M(low))"
    work.step("cut_set_count", rule, SOURCE, {}, f"{result.cut_set_count:,}")
    work.step("rare_event", "Σp over all minimal cut sets", SOURCE, {}, result.rare_event)
    work.step("mcub", "1 − Π(1 − p) over all minimal cut sets", SOURCE, {}, result.mcub)
