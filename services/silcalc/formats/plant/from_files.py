"""The plant's routes on the files that people have, with a register's doubts carried through."""

from collections.abc import Sequence
from typing import Any, cast

from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.errors import Fault, RefusalError
from silcalc.calc.plant.advice import AdviceRequest, advise
from silcalc.calc.plant.findings import Finding
from silcalc.calc.plant.plan import PlanRequest, PlanResult, plan_tests
from silcalc.calc.plant.review import ReviewRequest, ReviewResult, review_plant
from silcalc.calc.problems import problem, problem_of
from silcalc.calc.project.equipment import identity
from silcalc.calc.project.functions import Refused, Track
from silcalc.calc.sif.engine.retiming import retimed
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.study import placed_groups
from silcalc.calc.sif.verify import Verification, verify_sif
from silcalc.calc.working import Result, ResultWarning, Working
from silcalc.formats.json.schema import convert
from silcalc.formats.plant.records import Records
from silcalc.formats.plant.tables import AdviceItem, PlantAdvice
from silcalc.formats.register.verify import Verified

NO_DEADLINE_S = 600.0
UNSURE_UNDER_PLAN = "unsure_under_plan"


class Reviewed(Struct):
    """A review with the request behind it, which its page draws from."""

    request: ReviewRequest
    result: ReviewResult


def review_files(
    register: Verified, records: Records, times: dict[str, str], work: Working, **options: Any
) -> Reviewed:
    """Review a register's functions. `times` has `since` and `as_of`."""
    sifs = [_with_its_records(sif, records) for sif in _functions(register)]
    request = convert({"sifs": [], "records": [], **times}, ReviewRequest)
    request = replace(request, sifs=sifs, records=records.records)
    result = review_plant(request, **options)
    _weigh_doubts(register, request, result)
    for warning in result.warnings:
        warning.message = records.by_row(warning.message)
    for item in result.items:
        if item.problem and records.rows:
            faults = [Fault("", records.by_row(fault.detail)) for fault in item.problem.errors]
            item.problem = replace(
                item.problem, detail=" ".join(f.detail for f in faults), errors=faults
            )
    for faults in records.unreadable.values():
        work.warn("record_not_read", " ".join(fault.detail for fault in faults[:5]))
    if register.project and register.project.machinery:
        work.warn("machinery_not_reviewed", "The project's machine functions are not reviewed.")
    _pass_on(register, work, result)
    return Reviewed(request, result)


def functions_alone(register: Verified) -> set[str]:
    """The functions' names that are no group's too. A group's bypass reaches all who have it."""
    outermost = (group for sif in register.sifs if sif for *_, group in sif.groups())
    groups = {identity(inner.name) for group in outermost for inner in group.nested()}
    return {identity(item.name) for item in register.result.items if item.name} - groups


def plan_file(register: Verified, terms: dict[str, Any], **options: Any) -> PlanResult:
    """Plan a register's tests. `terms` has the request's other fields."""
    request = replace(convert({"sifs": [], **terms}, PlanRequest), sifs=_functions(register))
    result, work = plan_tests(request, deadline_s=NO_DEADLINE_S, **options), Working()
    for place, doubted in register.doubted.items():
        for doubt in doubted.doubts:
            work.about(register.result.items[place].name).warn("doubtful_reading", doubt.message)
    _weigh_doubts_under_plan(register, result, work)
    _pass_on(register, work, result)
    return result


def _weigh_doubts_under_plan(register: Verified, result: PlanResult, work: Working) -> None:
    """A reading that the present intervals survive may miss at the planned ones."""
    hours = {identity(group.name): group.interval_h for group in result.groups}
    places = [place for place, item in enumerate(register.result.items) if not item.problem]
    for place, planned in zip(places, result.functions, strict=True):
        if not planned.meets_target:
            continue
        doubted = register.doubted.get(place)
        is_unsure = register.result.items[place].verdict == "unsure"
        is_unsure = is_unsure or bool(doubted and doubted.stands)
        if is_unsure or (doubted and _misses_at(doubted.otherwise, planned.name, hours)):
            planned.meets_target = None
            message = "It meets its target under the plan only if its doubts are settled."
            work.about(planned.name).warn(UNSURE_UNDER_PLAN, message)


def _misses_at(sif: Sif | None, function: str, hours: dict[str, float]) -> bool:
    """Whether a function misses, or may, with these intervals for its groups."""
    if sif is None:
        return False
    try:
        intervals: dict[str, float] = {}
        for group in placed_groups(Verification(sif)):
            name = group.vote.stated.name or f"{function}: {group.name}"
            if group.vote is group.root and identity(name) in hours:
                intervals |= {one.at: hours[identity(name)] for one in group.tested_with()}
        return bool(verify_sif(retimed(sif, intervals)).to_mend)
    except RefusalError:
        return True


def advise_file(register: Verified, explain: bool, track: Track) -> PlantAdvice:
    """Advise on each of a register's functions that misses its target."""
    items, work = [], Working()
    for item, sif in track(list(zip(register.result.items, register.sifs, strict=True))):
        for doubt in item.doubts or ():
            work.about(item.name).warn("doubtful_reading", doubt.message)
        if item.problem:
            items.append(AdviceItem(item.name, problem=item.problem))
        elif item.verdict == "missed":
            try:
                items.append(AdviceItem(item.name, advise(AdviceRequest(sif), explain=explain)))
            except RefusalError as error:
                items.append(AdviceItem(item.name, problem=problem_of(error)))
    _pass_on(register, work, advice := PlantAdvice(items))
    return advice


def _functions(register: Verified) -> list[Sif | Refused]:
    return [
        Refused(item.name, item.problem, register.groups.get(place, []))
        if item.problem
        else cast(Sif, sif)
        for place, (item, sif) in enumerate(zip(register.result.items, register.sifs, strict=True))
    ]


def _with_its_records(sif: Sif | Refused, records: Records) -> Sif | Refused:
    """A row that cannot be read may be a bypass, so it refuses whatever it names."""
    if isinstance(sif, Refused) or not records.unreadable:
        return sif
    groups = [inner for *_, group in sif.groups() for inner in group.nested()]
    parts: Sequence[Any] = [
        sif,
        *groups,
        *sif.certified,
        *(device for group in groups for device in group.own_devices()),
    ]
    names = dict.fromkeys(identity(part.name) for part in parts if part.name)
    if not (faults := [fault for name in names for fault in records.unreadable.get(name, ())]):
        return sif
    detail = " ".join(fault.detail for fault in faults)
    return Refused(sif.name, problem(422, detail, faults), [g.name for g in groups if g.name])


def _weigh_doubts(register: Verified, request: ReviewRequest, result: ReviewResult) -> None:
    """A reading that the design survives may still miss as operated, so review that too."""
    passing = {
        place: (doubted, own)
        for place, doubted in register.doubted.items()
        if (own := result.items[place].result) and own.verdict in ("met", "no_target", "unsure")
    }
    others = {
        place: doubted.otherwise for place, (doubted, _) in passing.items() if doubted.otherwise
    }
    again = review_plant(replace(request, sifs=list(others.values()))).items if others else []
    missing = {
        p for p, item in zip(others, again, strict=True) if item.result and item.result.falls_short
    }
    for place, (doubted, own) in passing.items():
        is_in_doubt = doubted.stands and own.verdict == "met"
        if place in missing or is_in_doubt or register.result.items[place].verdict == "unsure":
            own.verdict = "unsure"
            found = [Finding(doubt.code, doubt.message) for doubt in doubted.doubts]
            found = [finding for finding in found if finding not in own.findings]
            own.findings += found
            own.warnings += [ResultWarning("open_doubt", finding.message) for finding in found]


def _pass_on(register: Verified, work: Working, result: Result) -> None:
    """Add the warnings about the files."""
    said = {"functions_refused", *(warning.code for warning in result.warnings)}
    own = [warning for warning in register.result.warnings if warning.code not in said]
    result.warnings[:0] = own + work.warnings
