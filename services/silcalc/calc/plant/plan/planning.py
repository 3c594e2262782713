"""From a plant's functions to its plan."""

from collections import defaultdict
from collections.abc import Sequence

from msgspec import UNSET
from msgspec.structs import replace

from silcalc.calc.bands import rounded
from silcalc.calc.doubts import HARMLESS, FunctionDoubt, reopened
from silcalc.calc.plant.plan.candidates import (
    cap_intervals,
    keep,
    offer_intervals,
    settle_candidates,
)
from silcalc.calc.plant.plan.equipment import Equipment, Member, equipment_of, members_of
from silcalc.calc.plant.plan.experience import Experience, experience_of
from silcalc.calc.plant.plan.milp import Choice
from silcalc.calc.plant.plan.model import (
    PlannedFunction,
    PlannedGroup,
    PlanRequest,
    PlanResult,
    Unmet,
)
from silcalc.calc.plant.plan.schedule import Scheduler, shortfalls, verified_with
from silcalc.calc.plant.review.logs import UnreadableRecords
from silcalc.calc.project.across import Conflict, compare_across
from silcalc.calc.project.functions import (
    Designed,
    Refused,
    Track,
    check_count,
    designed,
    in_lots,
    label,
    warn_of_unlike_groups,
)
from silcalc.calc.project.model import FORMAT, Project
from silcalc.calc.sif.engine.measure import pfd_or_pfh
from silcalc.calc.sif.model import Sif
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.calc.working import ResultWarning, Working

SOLVING_SHARE = 0.4
"""The share of the deadline that the solver may take; the groups' results take the rest."""
_NOT_OF_THE_PLAN = {
    "systematic_capability_not_stated",
    "route_needs_evidence",
    "input_not_used",
    "no_common_cause_of_trips",
}


def plan_tests(
    request: PlanRequest,
    *,
    explain: bool = False,
    deadline_s: float = 60.0,
    track: Track = iter,
    unreadable: UnreadableRecords | None = None,
) -> PlanResult:
    """Find the cheapest proof-test intervals that meet every target of a plant.

    A tag is one device, which gets one interval for all the functions that have it. Where there are
    no tags, groups with the same name are the same equipment. The plan is verified as /v1/project
    would before it is given.

    Units: intervals are in hours. Costs are in your own unit, and are summed for one year.
    Source: a mixed-integer linear programme over the results of /v1/sif.
    Range: only the intervals that you offer. A search that runs out of time says so.
    """
    work = Working(explain)
    check_count(len(request.sifs), False, "/sifs")
    margin = work.take(request.margin, 1.0, "margin")
    warn_of_unlike_groups(request.sifs, work)
    outcomes = _designed(request.sifs)
    stated = {
        place: outcome for place, outcome in enumerate(outcomes) if isinstance(outcome, Designed)
    }
    refused = {
        place: outcome for place, outcome in enumerate(outcomes) if isinstance(outcome, Refused)
    }
    worse, in_doubt = _with_worse_data(request.sifs, stated)
    designs = stated | worse
    experience = experience_of(request, stated, unreadable, work)

    members = members_of(designs)
    equipment = equipment_of(members)
    offer_intervals(request, equipment, work)
    in_doubt |= experience.in_doubt if experience else set()
    cap_intervals(equipment, designs, list(refused.values()), in_doubt)
    if experience:
        experience.cap_by_age(equipment)
    settle_candidates(equipment, designs, work, track)
    scheduler, choice, verified = _solved(designs, equipment, margin, deadline_s * SOLVING_SHARE)
    own_data = {place: stated[place] for place in worse}
    verified |= verified_with(own_data, scheduler.intervals(choice.options))

    costs = {
        f"{number}. {unit.name}": _cost(unit, option)
        for number, (unit, option) in enumerate(zip(equipment, choice.options, strict=True), 1)
    }
    rule = "Σ cost · 8760 / interval"
    cost = work.step("cost_per_year", rule, "scipy's milp", costs, sum(costs.values()))
    if not choice.is_optimal:
        work.warn("plan_not_optimal", "The search did not finish, so a cheaper plan may exist.")
    groups = _planned_groups(members, equipment, choice, experience, work)
    planned = [
        verified[place].verification.sif if place in verified else sif
        for place, sif in enumerate(request.sifs)
    ]
    unsure = set(experience.unsure) if experience else set()
    for place, design in verified.items():
        doubts = reopened(design.verification.sif.notes)
        if doubts and rounded(design.figure) > rounded(stated[place].figure):
            planned[place] = _with_doubts(design.verification.sif, doubts, place, work)
            unsure.add(place)
    functions = _planned_functions(planned, verified, unsure, margin, work)
    unmet = {p: Unmet(label(r.name, p), r.problem.detail, r.problem) for p, r in refused.items()}
    unmet |= _unmet(verified, equipment, scheduler.blocked, margin)
    if refused:
        work.warn("functions_refused", "Some functions could not be verified; see unmet.")
    result = PlanResult(
        groups=groups,
        cost_per_year=cost,
        was_cost_per_year=sum(_cost(unit, None) for unit in equipment),
        optimal=choice.is_optimal,
        gap=min(choice.shortfall / cost, 1.0) if cost else 0.0,
        unmet=[unmet[place] for place in sorted(unmet)],
        functions=functions,
        project=Project(FORMAT, sifs=list(map(_for_project, planned))),
    )
    return work.close(result)


def _with_doubts(sif: Sif, doubts: list[FunctionDoubt], place: int, work: Working) -> Sif:
    """Its present intervals survive the doubts among its notes, but longer ones may not."""
    for doubt in doubts:
        work.about(label(sif.name, place)).warn("open_doubt", doubt.message)
    notes = [note for note in sif.notes or () if note.header != HARMLESS]
    return replace(sif, doubts=[*(sif.doubts or ()), *doubts], notes=notes or None)


def _for_project(sif: Sif | Refused) -> Sif:
    """One that could not be read has no groups, so every route still refuses it."""
    if isinstance(sif, Sif):
        return sif
    message = f"The function could not be read. {sif.problem.detail[:10_000]}"
    return Sif((sif.name or "")[:200] or None, doubts=[FunctionDoubt("function_not_read", message)])


def _designed(sifs: Sequence[Sif | Refused]) -> list[Designed | Refused]:
    return [design for lot in in_lots(sifs) for design in designed(lot, in_search=True)]


def _with_worse_data(
    sifs: Sequence[Sif], stated: dict[int, Designed]
) -> tuple[dict[int, Designed], set[tuple[int, str]]]:
    """Where a tag has two sets of data, the plan must hold with the worse.

    This gives such functions with that data, and the groups of those that cannot take it.
    """
    conflicts = {}
    for place, conflict in compare_across(sifs, Working()).items():
        values = conflict.worse.items()
        fixed = {at: value for at, value in values if not at.endswith("/proof_test_interval_h")}
        if place in stated and (fixed or conflict.cannot_be_weighed):
            conflicts[place] = replace(conflict, worse=fixed)
    worse, in_doubt = {}, set[tuple[int, str]]()
    outcomes = _designed([conflict.worse_function() for conflict in conflicts.values()])
    for (place, conflict), outcome in zip(conflicts.items(), outcomes, strict=True):
        if isinstance(outcome, Designed):
            worse[place] = outcome
        if isinstance(outcome, Refused) or conflict.cannot_be_weighed:
            in_doubt.update((place, group.at) for group in stated[place].verification.groups)
    return worse, in_doubt


def _solved(
    designs: dict[int, Designed], equipment: list[Equipment], margin: float, seconds: float
) -> tuple[Scheduler, Choice, dict[int, Designed]]:
    scheduler = Scheduler(designs, equipment, margin)
    while idle := scheduler.idle():
        for unit in idle:
            keep(unit, designs)
        scheduler = Scheduler(designs, equipment, margin)
    choice, verified = scheduler.solve(seconds)
    if choice.is_optimal:
        return scheduler, choice, verified
    # The present intervals need not be among those offered, and may be better than what was found.
    cost = sum(_cost(unit, option) for unit, option in zip(equipment, choice.options, strict=True))
    saved = cost - sum(_cost(unit, None) for unit in equipment)
    missing = {place for place, design in designs.items() if shortfalls(design, margin)}
    if saved <= 0 or not missing <= scheduler.blocked:
        return scheduler, choice, verified
    for unit in equipment:
        keep(unit, designs)
    scheduler = Scheduler(designs, equipment, margin)
    present = Choice([0] * len(equipment), max(choice.shortfall - saved, 0.0), False)
    return scheduler, present, verified_with(designs, scheduler.intervals(present.options))


def _cost(equipment: Equipment, option: int | None) -> float:
    """For a year at this option, or with None as it is."""
    hours = None if option is None or equipment.is_kept else equipment.intervals[option]
    return sum(cost * HOURS_PER_YEAR / (hours or was) for cost, was in equipment.tests())


def _planned_groups(
    members: list[Member],
    equipment: list[Equipment],
    choice: Choice,
    experience: Experience | None,
    work: Working,
) -> list[PlannedGroup]:
    hours = {
        id(member): member.was if unit.is_kept else unit.intervals[option]
        for unit, option in zip(equipment, choice.options, strict=True)
        for member in unit.members
    }
    groups = []
    for member in members:
        tags = list(member.tags.values()) or UNSET
        group = PlannedGroup(member.name, hours[id(member)], member.was, member.inner, tags)
        groups.append(group)
        if experience:
            _set_dates(group, member, experience, work)
    return groups


def _set_dates(group: PlannedGroup, member: Member, experience: Experience, work: Working) -> None:
    """A renewal that is due before the next test takes its place."""
    window, last = experience.window, experience.last_test(member)
    due, renewal = window.due(last, group.interval_h), experience.renewal_due(member)
    if renewal < due:
        work.warn(
            "renewal_due",
            f"{group.name} must be renewed by {window.day(renewal)}, before its next proof test.",
        )
    group.last_test = window.moment(last)
    group.due = window.moment(renewal if last < renewal < due else due)
    if group.due is None:
        work.warn("no_record", f"{group.name} has no proof test on record, so it has no due date.")
    elif window.is_late(last, window.span, group.interval_h):
        day = window.due_day(last, group.interval_h)
        work.warn("overdue", f"Under the plan, the proof test of {group.name} was due on {day}.")


def _planned_functions(
    planned: Sequence[Sif],
    verified: dict[int, Designed],
    unsure: set[int],
    margin: float,
    work: Working,
) -> list[PlannedFunction]:
    """Each function under the plan, checked across the others too. `unsure` is by the records."""
    meeting = {
        place
        for place, design in verified.items()
        if design.result.meets_target and not shortfalls(design, margin)
    }
    conflicts = compare_across(planned, work)
    doubted = _doubted({p: c for p, c in conflicts.items() if p in meeting and c.tags}, margin)
    functions = []
    for place, design in verified.items():
        result, name = design.result, label(design.result.name, place)
        verdict = "missed" if _missed(design, margin) else result.verdict
        if place in doubted:
            verdict = "unsure"
            work.about(name).warn("open_doubt", conflicts[place].doubt().message)
        if place in unsure and verdict == "met":
            verdict = "unsure"
        meets = {"met": True, "missed": False}.get(verdict)
        functions.append(
            PlannedFunction(name, result.pfd_avg, result.pfh, result.sil, meets, verdict)
        )
        _explain_and_warn(name, design, margin, work)
    return functions


def _missed(design: Designed, margin: float) -> list[str]:
    """Its shortfalls. To miss only at the stated demand rate is none, but a doubt."""
    result, given = design.result, design.verification.given_target
    if given and result.to_mend and not result.shortfalls:
        return given.shortfalls(design.figure * margin)
    return shortfalls(design, margin)


def _doubted(conflicts: dict[int, Conflict], margin: float) -> set[int]:
    """The functions that the worse data of their tags would not leave met."""
    outcomes = _designed([conflict.worse_function() for conflict in conflicts.values()])
    doubted = set()
    for (place, conflict), worse in zip(conflicts.items(), outcomes, strict=True):
        is_met = (
            isinstance(worse, Designed)
            and worse.result.meets_target
            and not shortfalls(worse, margin)
        )
        if conflict.cannot_be_weighed or not is_met:
            doubted.add(place)
    return doubted


def _unmet(
    verified: dict[int, Designed], equipment: list[Equipment], blocked: set[int], margin: float
) -> dict[int, Unmet]:
    stuck: dict[int, list[str]] = defaultdict(list)
    for unit in equipment:
        if unit.intervals[0] > unit.shortest_offered:
            for use in unit.uses:
                stuck[use.function].append(unit.name)
    unmet = {}
    for place, design in verified.items():
        if not (missed := " ".join(_missed(design, margin))):
            continue
        why = missed if place in blocked else _why(design, missed, margin, stuck[place])
        unmet[place] = Unmet(label(design.result.name, place), why)
    return unmet


def _why(design: Designed, missed: str, margin: float, stuck: list[str]) -> str:
    with_margin = f", and a margin of {margin:g}" if margin > 1 else ""
    worst = f"{design.result.dominant_group} is the largest contributor."
    if stuck:
        worst += (
            f" The shorter intervals were not tried for {', '.join(stuck)}: they do not fit its "
            "offsets, partial tests or devices' own intervals."
        )
    return f"Even with the safest intervals{with_margin}: {missed} {worst}"


def _explain_and_warn(name: str, planned: Designed, margin: float, work: Working) -> None:
    """Pass on its warnings, but for those that no interval has a bearing on."""
    work.warnings += [
        ResultWarning(warning.code, f"{name}: {warning.message}")
        for warning in planned.result.warnings
        if warning.code not in _NOT_OF_THE_PLAN
    ]
    if work.explain and (target := planned.verification.target):
        terms = {f"{n}. {g.name}": pfd_or_pfh(g) for n, g in enumerate(planned.result.groups, 1)}
        inputs = terms | {"margin": margin, "limit": min(target.limit, 1.0)}
        rule = "margin · sum over the groups, against the limit"
        work.about(name).step(
            "figure with margin", rule, "as /v1/sif", inputs, margin * planned.figure
        )
