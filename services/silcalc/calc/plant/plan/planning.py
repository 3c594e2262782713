"""The least testing that meets every target of a plant."""

from collections import defaultdict
from collections.abc import Container
from typing import Annotated

import numpy as np
from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.plant.candidates import Equipment, equipment_of, work_out_figures
from silcalc.calc.plant.schedule import Scheduler
from silcalc.calc.plausible import warn_of_short_time
from silcalc.calc.problems import Problem
from silcalc.calc.project.equipment import identity
from silcalc.calc.project.functions import (
    Designed,
    Refused,
    Sifs,
    Track,
    check_count,
    designed,
    in_lots,
    label,
    warn_of_unlike_groups,
)
from silcalc.calc.sif.study import blocked_by_design
from silcalc.calc.units import (
    HOURS_PER_YEAR,
    Hours,
    Interval,
    Name,
    PerHour,
    Ratio,
    Share,
    SilLevel,
    unit,
)
from silcalc.calc.working import Input, Result, ResultWarning, Working

Intervals = Annotated[list[Interval], Meta(min_length=1, max_length=24)]
Cost = Annotated[float, unit("any unit of cost")]
SOLVING_SHARE = 0.4
"""The share of the deadline that the solver may take; the figures take the rest."""
_NOT_OF_THE_PLAN = {
    "systematic_capability_not_stated",
    "route_needs_evidence",
    "input_not_used",
    "no_common_cause_of_trips",
}


class GroupTerms(Input):
    """What testing one group costs, and how often it can be done."""

    name: Name
    """The group's name."""
    cost: Annotated[Cost, Meta(ge=0, le=1e12)] | UnsetType = UNSET
    """The cost of one proof test. Default 1."""
    intervals_h: Intervals | None = None
    """The intervals that it may have. Default: the plant's."""


class PlanRequest(Input):
    """A plant's functions, and the intervals that it can work to."""

    sifs: Sifs
    """The functions, with their targets. One that is wrong costs only its own item."""
    intervals_h: Intervals
    """The intervals to choose from."""
    groups: list[GroupTerms] | None = None
    """The groups whose cost or intervals are not the usual ones."""
    margin: Annotated[Ratio, Meta(ge=1, le=1000)] | UnsetType = UNSET
    """Each PFDavg or PFH times this must still meet its target. Default 1."""


class PlannedGroup(Struct):
    """One group's interval."""

    name: str
    """Its name; with none, its function's and its place there."""
    interval_h: Hours
    """The proof-test interval of the plan."""
    was_h: Hours
    """The one that it has now."""
    inner_groups: list[str]
    """The groups inside it that are tested with it, and so take the same interval."""


class PlannedFunction(Struct):
    """One function under the plan, as /v1/sif verifies it."""

    name: str
    """Its name, or its place in the request where it has none."""
    pfd_avg: Share | None
    """Its PFDavg; null at high demand."""
    pfh: PerHour | None
    """Its PFH; null at low demand."""
    sil: SilLevel
    """Its verified SIL."""
    meets_target: bool | None
    """Whether it meets its target, with the margin; null where it has none, or would meet it but
    for its doubts."""


class Unmet(Struct, omit_defaults=True):
    """A function that no plan saves."""

    name: str
    """Its name, or its place in the request where it has none."""
    why: str
    """What stands in the way."""
    problem: Problem | None = None
    """Where it could not be verified at all, why. Its groups then keep their intervals."""


class PlanResult(Result):
    """An interval for each group."""

    groups: list[PlannedGroup]
    """The outermost groups, each once, in the order in which the functions name them."""
    cost_per_year: Cost
    """The sum of cost · 8760 / interval."""
    was_cost_per_year: Cost
    """The same at the present intervals."""
    optimal: bool
    """Whether no cheaper plan exists; false where the time ran out first."""
    gap: Share
    """The share of `cost_per_year` that a cheaper plan could save at most."""
    unmet: list[Unmet]
    """The functions that no plan saves. Their groups get the safest interval, as a rule the
    shortest."""
    functions: list[PlannedFunction]
    """The functions that could be verified, under the plan."""


def plan_tests(
    request: PlanRequest, *, explain: bool = False, deadline_s: float = 60.0, track: Track = iter
) -> PlanResult:
    """Find the cheapest proof-test intervals that meet every target of a plant.

    A group's name is its equipment, which gets one interval for all the functions that have it.
    The plan is verified as /v1/sif would before it is given.
    """
    work = Working(explain)
    check_count(len(request.sifs), False, "/sifs")
    margin = work.take(request.margin, 1.0, "margin")
    warn_of_unlike_groups(request.sifs, work)
    outcomes = [one for lot in in_lots(request.sifs) for one in designed(lot, in_search=True)]
    designs = {place: one for place, one in enumerate(outcomes) if isinstance(one, Designed)}
    refused = {place: one for place, one in enumerate(outcomes) if isinstance(one, Refused)}
    equipment = _candidates(request, designs, list(refused.values()), work, track)
    plant = Scheduler(designs, equipment, margin)
    choice, verified = plant.solve(deadline_s * SOLVING_SHARE)

    groups = [
        PlannedGroup(
            name=one.name, interval_h=one.intervals[option], was_h=one.was, inner_groups=one.inner
        )
        for one, option in zip(equipment, choice.options, strict=True)
    ]
    costs = {
        f"{n}. {g.name}": one.cost * HOURS_PER_YEAR / g.interval_h
        for n, (one, g) in enumerate(zip(equipment, groups, strict=True), 1)
    }
    cost = work.step(
        "cost_per_year", "Σ cost · 8760 / interval", "scipy's milp", costs, sum(costs.values())
    )
    unmet = {p: Unmet(label(r.name, p), r.problem.detail, r.problem) for p, r in refused.items()}
    stuck: dict[int, list[str]] = defaultdict(list)
    for one in (one for one in equipment if one.intervals[0] > one.shortest_offered):
        for use in one.uses:
            stuck[use.function].append(one.name)
    functions = []
    for place, design in verified.items():
        own, missed = design.result, plant.shortfalls(design)
        name, meets = label(own.name, place), False if missed else own.meets_target
        functions.append(PlannedFunction(name, own.pfd_avg, own.pfh, own.sil, meets))
        if missed:
            unmet[place] = Unmet(name, _why(design, missed, margin, stuck.get(place, [])))
        _explain_and_warn(name, design, margin, work)
    if refused:
        work.warn("functions_refused", "Some functions could not be verified; see unmet.")
    result = PlanResult(
        groups=groups,
        cost_per_year=cost,
        was_cost_per_year=sum(one.cost * HOURS_PER_YEAR / one.was for one in equipment),
        optimal=not choice.shortfall,
        gap=min(choice.shortfall / cost, 1.0) if cost else 0.0,
        unmet=[unmet[place] for place in sorted(unmet)],
        functions=functions,
    )
    return work.close(result)


def _candidates(
    request: PlanRequest,
    designs: dict[int, Designed],
    refused: list[Refused],
    work: Working,
    track: Track,
) -> list[Equipment]:
    """The equipment, with only the intervals that all its functions can take."""
    by_name = equipment_of(designs)
    terms = _terms(request, by_name, work)
    capped = _seen_elsewhere(designs, refused)
    free = []
    for key, one in by_name.items():
        own = terms.get(key, GroupTerms(one.name))
        one.cost = 1.0 if own.cost is UNSET else own.cost
        one.intervals = sorted(set(own.intervals_h or request.intervals_h))
        one.shortest_offered = one.intervals[0]
        if key in capped:
            one.intervals = [hours for hours in one.intervals if hours <= one.was] or [one.was]
        aimed = any(designs[use.function].verification.target for use in one.uses)
        if aimed and all(use.moved for use in one.uses):
            free.append(one)
    work_out_figures(free, track)
    for one in free:
        possible = np.isfinite(sum(use.figures for use in one.uses))
        one.intervals = [hours for hours, ok in zip(one.intervals, possible, strict=True) if ok]
        for use in one.uses:
            use.figures = use.figures[possible]
        if not one.intervals:
            work.warn(
                "no_interval_fits", f"{one.name} can have none of the intervals, and keeps its own."
            )
    for one in by_name.values():
        if not len(one.uses[0].figures):
            _keep(one, designs)
    return list(by_name.values())


def _seen_elsewhere(designs: dict[int, Designed], refused: list[Refused]) -> set[str]:
    """The names that also stand where the plan cannot tell what a longer wait would do."""
    names = {identity(name) for one in refused for name in one.groups}
    for root in (group.vote for one in designs.values() for group in one.verification.groups):
        inside = [v.stated.name for v in root.nested()] + [
            d.stated.name for d in root.all_devices()
        ]
        names |= {identity(name) for name in inside if name} - {identity(root.name)}
    return names


def _terms(request: PlanRequest, known: Container[str], work: Working) -> dict[str, GroupTerms]:
    terms: dict[str, GroupTerms] = {}
    for place, one in enumerate(request.groups or ()):
        if terms.setdefault(identity(one.name), one) is not one:
            raise ImpossibleInputError(f"/groups/{place}/name", f"{one.name!r} is given twice.")
        if identity(one.name) not in known:
            work.unused(f"groups/{place}", f"no function has an outermost group {one.name!r}")
    offered = [*request.intervals_h, *(h for one in terms.values() for h in one.intervals_h or ())]
    warn_of_short_time("One of intervals_h", min(offered), work)
    return terms


def _keep(equipment: Equipment, designs: dict[int, Designed]) -> None:
    equipment.intervals = [equipment.was]
    for use in equipment.uses:
        design = designs[use.function]
        result = design.result.groups[design.verification.groups.index(use.group)]
        use.moved, use.figures = [], np.array([result.pfd_avg or result.pfh or 0.0])


def _why(design: Designed, missed: list[str], margin: float, stuck: list[str]) -> str:
    if blocked_by_design(design.result):
        return " ".join(missed)
    with_margin = f", and a margin of {margin:g}" if margin > 1 else ""
    worst = f"{design.result.dominant_group} is the largest contributor."
    if stuck:
        worst += (
            f" The shorter intervals were not tried for {', '.join(stuck)}: they do not fit its "
            "offsets, partial tests or devices' own intervals."
        )
    return f"Even with the safest intervals{with_margin}: {' '.join(missed)} {worst}"


def _explain_and_warn(name: str, planned: Designed, margin: float, work: Working) -> None:
    """Pass on its warnings, but for those that no interval has a bearing on."""
    work.warnings += [
        ResultWarning(one.code, f"{name}: {one.message}")
        for one in planned.result.warnings
        if one.code not in _NOT_OF_THE_PLAN
    ]
    if work.explain and (target := planned.verification.target):
        terms = {
            f"{n}. {g.name}": g.pfd_avg or g.pfh or 0.0
            for n, g in enumerate(planned.result.groups, 1)
        }
        inputs = terms | {"margin": margin, "limit": min(target.limit, 1.0)}
        rule = "margin · sum over the groups, against the limit"
        work.about(name).step(
            "figure with margin", rule, "as /v1/sif", inputs, margin * planned.figure
        )
