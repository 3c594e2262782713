"""The analysis of one top event, whether it came as a tree, a block diagram or a file."""

from functools import partial
from itertools import repeat
from math import isfinite
from typing import Annotated

import numpy as np
from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.bands import ratio, rounded
from silcalc.calc.errors import NodeCapError
from silcalc.calc.trees.bdd.bounds import Bounds, TimeLeft, bounds_of
from silcalc.calc.trees.bdd.build import cut_set_diagram
from silcalc.calc.trees.bdd.cut_sets import CutSets
from silcalc.calc.trees.bdd.diagram import FALSE, TRUE
from silcalc.calc.trees.importance import FORMULAS, Importance, importances
from silcalc.calc.trees.model.chance import Curve
from silcalc.calc.trees.model.tree import Tree, bottom_up, listed
from silcalc.calc.trees.solution import SOURCE, Solution, chances_of
from silcalc.calc.trees.uncertainty import Draw, TreeUncertainty, sampled
from silcalc.calc.units import Count, Hours, Ratio, Share
from silcalc.calc.working import Input, Result, Working

LISTED_CUT_SETS = 100
NODES_BEFORE_BOUNDS = 4_000_000
"""The whole cap would use up the time that the bounds need."""
_FATE = {0.0: "never", 1.0: "always"}


class TreeOptions(Input, kw_only=True):
    """Which of the costly parts to work out."""

    include_average: bool | UnsetType = UNSET
    """Whether to average the probability over the mission. Default true."""
    include_cut_sets: bool | UnsetType = UNSET
    """Whether to count and rank the minimal cut sets. Default true."""
    include_importance: bool | UnsetType = UNSET
    """Whether to give each event's importance. Default true."""
    max_cut_sets: Annotated[Count, Meta(ge=0, le=100_000)] | UnsetType = UNSET
    """How many of the likeliest cut sets to list; all are counted. Default 100."""
    allow_bounds: bool | UnsetType = UNSET
    """Whether a tree that is too large to solve soon gets `probability_bounds`, in place of a
    refusal. It may then take most of the deadline. Default false."""


class CutSet(Struct):
    """Events that together bring about the top, of which none can be spared."""

    events: list[str]
    """Their names."""
    probability: Share | None
    """The product of their probabilities at the mission time; null where the model has none."""
    share: Share | None
    """Its share of `rare_event`; null where that is 0."""


class TreeResult(Result):
    """The top event's figures. A part that was left out, or that does not apply, is null."""

    top: str
    """The top's name."""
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
    """The number of minimal cut sets, exactly. It can pass 2^64."""
    cut_sets: list[CutSet] | None
    """The likeliest of them, in order."""
    rare_event: Ratio | None
    """Σp over all the cut sets; it can pass 1."""
    mcub: Share | None
    """The minimal-cut upper bound, 1 − Π(1 − p) over all the cut sets."""
    importance: list[Importance] | None
    """Each event's measures, the most critical first."""
    probability_bounds: Bounds | None = None
    """With `allow_bounds`, for a tree too large to solve: proven bounds on `probability`."""
    uncertainty: TreeUncertainty | None = None
    """With `samples`: the distribution of `probability`."""


def analyse(
    tree: Tree,
    top: str,
    mission: float,
    options: TreeOptions,
    max_nodes: int,
    work: Working,
    time_left: TimeLeft | None = None,
    sampling: tuple[Draw, int] | None = None,
) -> TreeResult:
    """Check the tree, and work out what the options ask for.

    With no `time_left`, bounds get a fixed amount of work.
    """
    tree.check([top], work)
    cap = min(max_nodes, NODES_BEFORE_BOUNDS) if options.allow_bounds else max_nodes
    try:
        solution = Solution(tree, [top], mission, cap, work)
    except NodeCapError:
        if not options.allow_bounds:
            raise
        return _bounded(
            tree, top, mission, time_left or partial(next, repeat(True, 50_000), False), work
        )
    diagram, negated = solution.diagram, tree.negated_events(top)
    size = {"events": len(diagram.events), "nodes": len(diagram.high)}
    rule = "on a binary decision diagram, P(node) = p·P(high) + (1 − p)·P(low)"
    (probability,) = solution.at_end()
    work.step("probability", rule, SOURCE, size, probability)
    result = TreeResult(
        top, probability, None, mission if solution.curves else None, not negated, *[None] * 7
    )
    if diagram.roots[top] in (FALSE, TRUE):
        work.warn(
            "top_is_constant", f"No event has any effect: the top {_FATE[probability]} occurs."
        )

    if work.take(options.include_average, True, "include_average"):
        (result.average_probability,) = (average,) = solution.average()
        rule = "mean of P(t) over the mission, by Gauss quadrature between test dates"
        work.step("average_probability", rule, SOURCE, {"T": result.mission_time_h}, average)
        if rounded(probability) < rounded(average):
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

    cut_sets = None
    if not work.take(options.include_cut_sets, True, "include_cut_sets"):
        if options.max_cut_sets:
            work.unused("max_cut_sets", "the cut sets are left out")
    elif negated:
        work.warn(
            "not_coherent",
            f"The tree negates {listed(negated)}, so it has no cut-set figures. "
            "Its probability is exact.",
        )
    elif sets := cut_set_diagram(diagram, max_nodes):
        cut_sets = CutSets(sets, top, solution.events_at_end)
        most = work.take(options.max_cut_sets, LISTED_CUT_SETS, "max_cut_sets")
        _add_cut_sets(result, cut_sets, [tree.name_of(key) for key in sets.events], most, work)
    else:
        work.warn(
            "cut_sets_not_finished",
            f"The cut sets passed the cap of {max_nodes:,} nodes. The probability is exact.",
        )

    if work.take(options.include_importance, True, "include_importance"):
        result.importance = importances(tree, diagram, top, solution.events_at_end, cut_sets)
        work.step("importance", FORMULAS, SOURCE, {"P(top)": probability}, None)
    if sampling:
        result.uncertainty = sampled(diagram, top, *sampling, work)
    return work.close(result)


def _bounded(
    tree: Tree, top: str, mission: float, time_left: TimeLeft, work: Working
) -> TreeResult:
    events = [key for key in bottom_up([top], tree.inputs_of) if key in tree.events]
    chances = chances_of(tree, events, np.array([mission]))[:, 0].tolist()
    bounds = bounds_of(tree.gates, top, dict(zip(events, chances, strict=True)), time_left)
    rule = "on diagrams whose least likely nodes are made false, or true"
    work.step("upper bound", rule, SOURCE, {"lower bound": bounds.lower}, bounds.upper)
    timed = any(isinstance(tree.events[key], Curve) for key in events)
    work.warn(
        "only_bounds",
        f"The tree is too large to solve exactly. Its probability lies from {bounds.lower:.3g} to "
        f"{bounds.upper:.3g}{' at the end of the mission; its average may be higher' * timed}.",
    )
    coherent, hours = not tree.negated_events(top), mission if timed else None
    result = TreeResult(top, None, None, hours, coherent, None, None, None, None, None, bounds)
    return work.close(result)


def _add_cut_sets(
    result: TreeResult, cut_sets: CutSets, names: list[str], most: int, work: Working
) -> None:
    result.cut_set_count = cut_sets.count()
    result.rare_event = cut_sets.rare_event if isfinite(cut_sets.rare_event) else None
    result.mcub = cut_sets.upper_bound()
    result.cut_sets = [
        CutSet(sorted(names[event] for event in events), p, ratio(p, result.rare_event or 0))
        for events, p in cut_sets.likeliest(most)
    ]
    result.cut_sets.sort(key=lambda one: (-(one.probability or 0), len(one.events), one.events))
    rule = "on a zero-suppressed diagram, M(node) = M(low) ∪ x·(M(high) \\ M(low))"
    work.step("cut_set_count", rule, SOURCE, {}, f"{result.cut_set_count:,}")
    work.step("rare_event", "Σp over all minimal cut sets", SOURCE, {}, result.rare_event)
    work.step("mcub", "1 − Π(1 − p) over all minimal cut sets", SOURCE, {}, result.mcub)
