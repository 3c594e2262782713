"""Defence in depth: the chain of levels against each initiating event, and its measures."""

from collections import Counter
from collections.abc import Sequence
from math import log10
from typing import Annotated

from msgspec import UNSET, Meta, Struct, UnsetType, field

from silcalc.calc.bands import ratio, rounded
from silcalc.calc.defence.levels import (
    SOURCE,
    Barrier,
    InitiatingEvent,
    LevelNumber,
    ReleaseShare,
    barriers_of,
)
from silcalc.calc.trees.bdd.build import MAX_NODES
from silcalc.calc.trees.fault_tree import SharedTree, read_shared_tree
from silcalc.calc.trees.model.tree import Logic, Place, Tree
from silcalc.calc.trees.solution import Solution
from silcalc.calc.units import HOURS_PER_YEAR, Count, Fraction, Name, PerYear, Ratio
from silcalc.calc.working import Input, Result, Working


class DefenceRequest(Input):
    """Initiating events, and the equipment that their levels share."""

    initiating_events: Annotated[list[InitiatingEvent], Meta(min_length=1)]
    """The initiating events."""
    tree: SharedTree | None = None
    """The tree whose gates the levels name."""
    human_error_events: list[Name] | None = None
    """The tree's events that are human errors, for the programme independence."""
    floor: Fraction | UnsetType = UNSET
    """The least probability credited to any level or layer, for the results `with_floor`."""


class LevelResult(Struct):
    """One level, or one layer of it."""

    level: LevelNumber
    """The level's number."""
    layer: Count | None
    """Its place among that level's layers, as in 3.2; null where the level has only one."""
    name: str | None
    """Its name."""
    conditional: Ratio | None
    """The probability that it fails, given that all before it have; null where they cannot."""
    cumulative: PerYear
    """p(Df): the probability that this level and all before it fail."""
    cumulative_with_floor: PerYear | None
    """The same with each conditional probability raised to the `floor`; null without one."""
    toughness: Ratio | None
    """log10(1/conditional)."""
    cumulative_toughness: Ratio | None
    """log10(1/cumulative)."""
    programme_independence: Ratio | None
    """p(Df) with every human error certain, over p(Df). 1 is no reliance on people."""


class InitiatingEventResult(Struct):
    """The defence against one initiating event."""

    name: str
    """Its name, or its place in the request where it has none."""
    coverage_number: Count
    """How many levels defend against the event, with a conditional probability below 1. Levels 1
    and 2 count as one where they cannot be told apart."""
    levels: list[LevelResult]
    """Its levels and layers, in order."""
    release_shares: list[ReleaseShare] = field(default_factory=list)
    """Each release category's share of level 5; empty where no categories give it."""


class LevelTotal(Struct):
    """One level, over all the initiating events."""

    level: LevelNumber
    """The level's number."""
    cumulative_failure_frequency: PerYear
    """The sum of p(Df). An initiating event that lacks this level passes it unhindered."""
    with_floor: PerYear | None
    """The same with the `floor`; null without one."""


class DefenceResult(Result):
    """The depth of the defence."""

    initiating_events: list[InitiatingEventResult]
    """Each initiating event, in the order given."""
    totals: list[LevelTotal]
    """Each level that any of them has."""


Exact = dict[str | None, tuple[float, float | None]]
"""For each conjunction of gates, its probability, and that with every human error certain."""


def assess_defence(
    request: DefenceRequest, *, explain: bool = False, max_nodes: int = MAX_NODES
) -> DefenceResult:
    """Quantify the five levels of defence in depth against each initiating event.

    Units: p(Df) is per year, and toughness is log10(1/p).
    Source: a conference talk on the levels of IAEA INSAG-10 (second-hand). It is not a standard.
    Range: levels 4 and 5 are taken as independent.
    """
    work = Working(explain)
    tree, mission = read_shared_tree(request.tree, work)
    humans = request.human_error_events or []
    for index, name in enumerate(humans):
        place = Place(f"/human_error_events/{index}")
        if tree.need(name, place) not in tree.events and name not in tree.shown.values():
            raise place.refuse(f"{name!r} is not a basic event.")
    tree.varying.update(key for key in tree.events if tree.name_of(key) in humans)

    chains = []
    for index, event in enumerate(request.initiating_events):
        at = f"/initiating_events/{index}"
        work.subject = name = event.name or f"initiating_events[{index}]"
        barriers = barriers_of(event, tree, at, work)
        _warn_of_start(barriers[0], mission, work)
        chains.append((name, barriers, _conjunctions(barriers, tree, Place(at))))
    work.subject = None
    tops = list(dict.fromkeys(top for _, _, conjunctions in chains for top in conjunctions if top))
    tree.check(tops, work)
    exact: Exact = {None: (1.0, 1.0 if humans else None)}
    if tops:
        solution = Solution(tree, tops, mission, max_nodes, work)
        if solution.curves:
            work.warn(
                "larger_of_end_and_average",
                "The tree depends on time. Each p(Df) is the larger of its value at the mission's "
                "end and its average.",
            )
        helpless = _worse(solution, humans) if humans else [None] * len(tops)
        exact |= zip(tops, zip(_worse(solution, []), helpless, strict=True), strict=True)

    floor = None if request.floor is UNSET else request.floor
    results = [_chain(*chain, exact, floor, work) for chain in chains]
    work.subject = None
    numbers = sorted({level.level for result in results for level in result.levels})
    return work.close(DefenceResult(results, [_total(n, results, floor, work) for n in numbers]))


def _worse(solution: Solution, certain: list[str]) -> Sequence[float]:
    at_end = solution.at_end(certain)
    return list(map(max, at_end, solution.average(certain))) if solution.curves else at_end


def _warn_of_start(first: Barrier, mission: float, work: Working) -> None:
    """Every p(Df) is per year only because the chain starts with a yearly figure."""
    if first.level > 1:
        work.warn(
            "no_initiating_frequency",
            f"The chain starts at level {first.level} with no frequency_per_year, so the event is "
            "assumed to occur once a year.",
        )
    elif first.gate and mission and mission != HOURS_PER_YEAR:
        work.warn(
            "level_1_not_per_year",
            f"Level 1 is a gate, and any rate in it counts over {mission:g} h, not a year. Give "
            "initiators as yearly probabilities.",
        )


def _conjunctions(barriers: list[Barrier], tree: Tree, place: Place) -> list[str | None]:
    """For each barrier, the gate that all gates so far have failed; None before the first."""
    found: list[str | None] = []
    so_far = None
    for barrier in barriers:
        if barrier.gate:
            so_far = tree.make(Logic("and", [*filter(None, [so_far]), barrier.gate]), place)
        found.append(so_far)
    return found


def _chain(
    name: str,
    barriers: list[Barrier],
    tops: list[str | None],
    exact: Exact,
    floor: float | None,
    work: Working,
) -> InitiatingEventResult:
    work.subject = name
    layers, seen = Counter(barrier.level for barrier in barriers), Counter[int]()
    given = before = floored = 1.0
    levels = []
    for barrier, top in zip(barriers, tops, strict=True):
        seen[barrier.level] += 1
        layer = seen[barrier.level] if layers[barrier.level] > 1 else None
        label = f"level {barrier.level}" + (f".{layer}" if layer else "")
        joint, helpless = exact[top]
        conditional: float | None = barrier.factor
        if barrier.gate:
            conditional = ratio(min(joint, before), before)
            rule = "P(this gate and those before) / P(those before)"
            work.step(label, rule, SOURCE, {"these": joint, "before": before}, conditional)
        else:
            work.step(label, barrier.rule, SOURCE, {}, conditional)
        given, before = given * barrier.factor, joint
        inputs = {"given probabilities": given, "gates": joint}
        rule = "product of the given probabilities · exact P(every gate so far)"
        cumulative = work.step(f"p(Df) of {label}", rule, SOURCE, inputs, given * joint)
        floored *= 1.0 if conditional is None else max(conditional, floor or 0.0)
        levels.append(
            LevelResult(
                barrier.level, layer, barrier.name, conditional, cumulative,
                None if floor is None else floored, _toughness(conditional),
                _toughness(cumulative), None if helpless is None else ratio(helpless, joint),
            )
        )  # fmt: skip
    if not levels[-1].cumulative:
        work.warn(
            "cannot_fail",
            "With these values a level can never fail. That is not realistic, so check the values.",
        )
    standing = {
        level.level
        for level in levels
        if level.conditional is not None and rounded(level.conditional) < 1
    }
    if barriers[0].is_both:
        standing = standing - {2} | {1}
    return InitiatingEventResult(name, len(standing), levels, list(barriers[-1].shares))


def _toughness(p: float | None) -> float | None:
    return 0.0 - log10(p) if p else None


def _total(
    number: int, results: list[InitiatingEventResult], floor: float | None, work: Working
) -> LevelTotal:
    terms, floored = {}, 0.0
    for place, result in enumerate(results, 1):
        passed = [level for level in result.levels if level.level <= number]
        terms[f"{place}. {result.name}"] = passed[-1].cumulative if passed else 1.0
        floored += (passed[-1].cumulative_with_floor or 0.0) if passed else 1.0
    name = f"cumulative failure frequency of level {number}"
    total = work.step(name, "Σ p(Df)", SOURCE, terms, sum(terms.values()))
    return LevelTotal(number, total, None if floor is None else floored)
