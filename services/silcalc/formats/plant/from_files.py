"""The plant's routes on the files that people have, with a register's doubts carried through."""

from typing import Any, cast

from msgspec import Struct, to_builtins
from msgspec.structs import replace

from silcalc.calc.bands import rounded
from silcalc.calc.doubts import Doubt
from silcalc.calc.errors import Fault, RefusalError
from silcalc.calc.plant.advice import AdviceRequest, AdviceResult, advise
from silcalc.calc.plant.plan import PlanRequest, PlanResult, plan_tests
from silcalc.calc.plant.review import ReviewRequest, ReviewResult, review_plant
from silcalc.calc.plant.review.model import Finding
from silcalc.calc.plant.review.plant import review_some, summary_of
from silcalc.calc.problems import problem_of
from silcalc.calc.project.across import Conflict, compare_across
from silcalc.calc.project.equipment import identity
from silcalc.calc.project.functions import Refused, Track
from silcalc.calc.project.model import FORMAT, Project, ProjectSource
from silcalc.calc.sif.engine.measure import pfd_or_pfh
from silcalc.calc.sif.engine.retiming import retimed
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.study import placed_groups
from silcalc.calc.sif.verify import Verification, verify_sif
from silcalc.calc.working import Result, ResultWarning, Working
from silcalc.formats.batch import parts_in
from silcalc.formats.json.schema import convert
from silcalc.formats.plant.tables import AdviceItem, PlantAdvice
from silcalc.formats.records.reading import RecordsOfFiles
from silcalc.formats.register.fields.doubts import doubt_of_target
from silcalc.formats.register.output.as_project import with_doubts
from silcalc.formats.register.verify import Verified

NO_DEADLINE_S = 600.0
UNSURE_UNDER_PLAN = "unsure_under_plan"


class Reviewed(Struct):
    """A review with the request behind it, which its page draws from."""

    request: ReviewRequest
    result: ReviewResult


def review_files(
    register: Verified,
    records: RecordsOfFiles,
    times: dict[str, str],
    work: Working,
    explain: bool = False,
    track: Track = iter,
) -> Reviewed:
    """Review a register's functions. `times` has `since`, `as_of` and perhaps `time_zone`."""
    request = convert({"sifs": [], "records": [], **times}, ReviewRequest)
    request = replace(request, sifs=_functions(register), records=records.records)
    result = review_plant(request, unreadable=records.unreadable, explain=explain, track=track)
    _weigh_doubts(register, request, result)
    for warning in result.warnings:
        warning.message = records.by_row(warning.message)
    for item in result.items:
        if item.result:
            for finding in item.result.findings:
                finding.records = list(dict.fromkeys(map(records.by_row, finding.records or ())))
        if item.problem and records.sources:
            faults = [Fault("", records.by_row(fault.detail)) for fault in item.problem.errors]
            item.problem = replace(
                item.problem, detail=" ".join(f.detail for f in faults), errors=faults
            )
    _warn_of_unreadable(records, work)
    _pass_on(register, work, result)
    assert result.summary
    if any(warning.code == "no_records" for warning in result.warnings):
        result.summary.needs_attention = True  # The export may have failed.
    return Reviewed(request, result)


def plan_file(
    register: Verified,
    terms: dict[str, Any],
    records: RecordsOfFiles | None,
    work: Working,
    explain: bool = False,
    track: Track = iter,
) -> PlanResult:
    """Plan a register's tests. `terms` has the request's other fields."""
    request = replace(convert({"sifs": [], **terms}, PlanRequest), sifs=_functions(register))
    if records:
        request.records = records.records
    unreadable = records.unreadable if records else None
    result = plan_tests(
        request, explain=explain, deadline_s=NO_DEADLINE_S, track=track, unreadable=unreadable
    )
    if records:
        for warning in result.warnings:
            warning.message = records.by_row(warning.message)
        _warn_of_unreadable(records, work)
    for place, doubted in register.doubted.items():
        for doubt in doubted.doubts:
            work.about(register.result.items[place].name).warn("doubtful_reading", doubt.message)
    assert result.project
    _weigh_doubts_under_plan(register, result, result.project, work)
    if register.project:
        result.project = replace(register.project, format=FORMAT, sifs=result.project.sifs)
    elif register.result.reading:
        result.project = replace(
            result.project, source=ProjectSource(reading=register.result.reading)
        )
    _pass_on(register, work, result)
    return result


def _weigh_doubts_under_plan(
    register: Verified, result: PlanResult, project: Project, work: Working
) -> None:
    """A reading that the present intervals survive may miss at the planned ones.

    The planned function then carries the doubts. A project's functions already carry theirs, but
    for the one that `strict` gives.
    """
    places = [place for place, item in enumerate(register.result.items) if not item.problem]
    for place, planned in zip(places, result.functions, strict=True):
        item, sif = register.result.items[place], project.sifs[place]
        doubted = register.doubted.get(place)
        if planned.verdict == "missed" or (register.project and not doubted):
            continue
        is_unsure = item.verdict == "unsure" and not register.project
        doubts = list(item.doubts or ()) if is_unsure else []
        if (
            doubted
            and planned.meets_target
            and (doubted.stands or _misses_at(doubted.otherwise, sif))
        ):
            doubts += doubted.doubts
        # The plan has weighed the tags anew, at its own intervals.
        if doubts := [doubt for doubt in dict.fromkeys(doubts) if doubt.code != "tag_differs"]:
            planned.meets_target, planned.verdict = None, "unsure"
            message = "The function meets its target under the plan only if its doubts are settled."
            work.about(planned.name).warn(UNSURE_UNDER_PLAN, message)
            if item.result and item.result.required_sil is None:
                doubts.append(doubt_of_target())
            project.sifs[place] = with_doubts(sif, doubts)


def _misses_at(sif: Sif | None, planned: Sif) -> bool:
    """Whether another reading of a function misses, or may, with its planned intervals."""
    if sif is None:
        return False
    hours = {identity(name): group.proof_test_interval_h for *_, name, group in planned.groups()}
    try:
        intervals: dict[str, float] = {}
        for group in placed_groups(Verification(sif)):
            if group.vote is group.root and (interval := hours.get(identity(group.name))):
                intervals |= {placed.at: interval for placed in group.tested_with()}
        return bool(verify_sif(retimed(sif, intervals)).to_mend)
    except RefusalError:
        return True


def advise_file(register: Verified, explain: bool, track: Track) -> PlantAdvice:
    """Advise on each of a register's functions that misses its target."""
    items, work = [], Working()
    conflicts = compare_across(register.sifs, Working())
    functions = enumerate(zip(register.result.items, register.sifs, strict=True))
    for place, (item, sif) in track(list(functions)):
        for doubt in item.doubts or ():
            work.about(item.name).warn("doubtful_reading", doubt.message)
        if item.problem:
            items.append(AdviceItem(item.name, problem=item.problem))
        elif item.verdict == "missed":
            try:
                advice = advise(AdviceRequest(sif), explain=explain)
            except RefusalError as error:
                items.append(AdviceItem(item.name, problem=problem_of(error)))
                continue
            doubts = list(register.doubted[place].doubts) if place in register.doubted else []
            if place in conflicts and _is_worse_elsewhere(conflicts[place]):
                doubts.append(conflicts[place].doubt())
                work.about(item.name).warn("doubtful_reading", doubts[-1].message)
            _add_doubts(advice, doubts)
            items.append(AdviceItem(item.name, advice))
    _pass_on(register, work, result := PlantAdvice(items))
    return result


def _is_worse_elsewhere(conflict: Conflict) -> bool:
    """Whether its tags' data in other functions would give it a worse result."""
    try:
        own, worse = verify_sif(conflict.sif), verify_sif(conflict.worse_function())
    except RefusalError:
        return True
    is_higher = rounded(pfd_or_pfh(worse)) > rounded(pfd_or_pfh(own))
    has_lower_limits = worse.sil_architecture < own.sil_architecture or (
        worse.sil_systematic != own.sil_systematic
    )
    misses_more = len(worse.shortfalls) > len(own.shortfalls)
    return conflict.cannot_be_weighed or is_higher or has_lower_limits or misses_more


def _add_doubts(advice: AdviceResult, doubts: list[Doubt]) -> None:
    """No change to a design settles a doubt about its data, so no option is met."""
    if doubts:
        for option in advice.options:
            option.meets_target, option.sif = None, with_doubts(option.sif, doubts)


def _functions(register: Verified) -> list[Sif | Refused]:
    functions: list[Sif | Refused] = []
    for place, (item, sif) in enumerate(zip(register.result.items, register.sifs, strict=True)):
        if item.problem is None:
            functions.append(cast(Sif, sif))
            continue
        stated = register.project.sifs[place] if register.project else sif
        parts = stated.parts if isinstance(stated, Refused) else parts_in(to_builtins(stated))
        functions.append(Refused(item.name, item.problem, register.groups.get(place, []), parts))
    return functions


def _weigh_doubts(register: Verified, request: ReviewRequest, result: ReviewResult) -> None:
    """A reading that the design survives may still miss as operated, so review that too."""
    passing = {
        place: (doubted, review)
        for place, doubted in register.doubted.items()
        if (review := result.items[place].result)
        and review.verdict in ("met", "no_target", "unsure")
    }
    others = {
        place: doubted.otherwise for place, (doubted, _) in passing.items() if doubted.otherwise
    }
    read_otherwise = [others.get(place, sif) for place, sif in enumerate(request.sifs)]
    again = review_some(replace(request, sifs=read_otherwise), others) if others else []
    missing = {
        p for p, item in zip(others, again, strict=True) if item.result and item.result.falls_short
    }
    for place, (doubted, review) in passing.items():
        is_in_doubt = doubted.stands and review.verdict == "met"
        if place in missing or is_in_doubt or register.result.items[place].verdict == "unsure":
            review.verdict = "unsure"
            found = [Finding(doubt.code, doubt.message, []) for doubt in doubted.doubts]
            found = [finding for finding in found if finding not in review.findings]
            review.findings += found
            review.warnings += [ResultWarning("open_doubt", finding.message) for finding in found]
    assert result.summary
    before = result.summary
    result.summary = summary_of(result.items, before.records_not_used, before.needs_attention)


def _warn_of_unreadable(records: RecordsOfFiles, work: Working) -> None:
    for faults in records.unreadable.values():
        work.warn("record_not_read", " ".join(fault.detail for fault in faults[:5]))


def _pass_on(register: Verified, work: Working, result: Result) -> None:
    """Add the warnings about the files."""
    if register.project and register.project.machinery:
        work.warn("machinery_not_reviewed", "The project's machine functions are not reviewed.")
    said = {"functions_refused", *(warning.code for warning in result.warnings)}
    warnings = [warning for warning in register.result.warnings if warning.code not in said]
    result.warnings[:0] = warnings + work.warnings
