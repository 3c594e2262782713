"""One function's review: its values as operated, and its verdict."""

from collections.abc import Sequence

from msgspec import Struct

from silcalc.calc.bands import rounded
from silcalc.calc.doubts import reopened
from silcalc.calc.plant.review.excess import Excess, Versions, excess_of
from silcalc.calc.plant.review.findings import CALCULATION_NOT_VALID, SHORTFALLS, of_outages
from silcalc.calc.plant.review.history import History
from silcalc.calc.plant.review.model import Finding, FunctionReview
from silcalc.calc.plant.review.operated import Operated
from silcalc.calc.plant.review.overdue import Late, added_by
from silcalc.calc.plant.review.past import Past, findings_of, outlived_certificates
from silcalc.calc.plant.review.spans import covered
from silcalc.calc.plant.times import DAY_H, Window
from silcalc.calc.sif.engine.methods.base import Solved
from silcalc.calc.sif.engine.resolve import OTHERS_CHECKED as STAGGERED_CHECKED
from silcalc.calc.sif.engine.timeline.timeline import SOURCE
from silcalc.calc.working import Working

OTHERS_CHECKED = (
    "When a test finds a failure in one channel, the other channels are checked for the same "
    "failure."
)
AGE_NOT_KNOWN = (
    "With no renewal on record, the failures that no test finds are averaged over the mission time."
)
AS_OLD_AS_ITS_RECORDS = (
    "With no renewal on record, a device is assumed to be as old as its first record."
)
DIAGNOSTICS_RAN = (
    "Diagnostics ran at their stated interval. Records are needed only where that is the interval "
    "of the group's partial tests."
)
REPAIRED_IN_TIME = "A failure with no repair date on record was repaired within the MRT."
UNTAGGED_FOLLOW = (
    "A device with no tag counts as tested when all the tagged devices of its channel have been "
    "tested."
)


class Calculated(Struct):
    """A function's past, with what has been calculated together with other functions."""

    past: Past
    late: list[Late]
    versions: list[Versions]
    """For each outermost group; empty at high demand."""
    values: list[list[Operated]]
    """For each of those, the values of its records."""

    @property
    def operated(self) -> list[Operated]:
        return [value[0] for value in self.values]


def judge(function: Calculated, solved: Solved, window: Window) -> FunctionReview:
    """Review a function."""
    past = function.past
    design, verification = past.design.result, past.design.verification
    work = Working(verification.work.explain)
    low, target = verification.mode == "low", verification.given_target
    work.adopt(design)
    stretched = past.design.figure + sum(added_by(late, solved, work) for late in function.late)
    mean = now = judged = None
    found = findings_of(past, window)
    if low:
        groups = list(zip(function.versions, function.values, strict=True))
        others = [outage for log in past.others for outage in log.outages()]
        excess = excess_of(groups, others, window.span)
        judged = _to_judge(design.pfd_avg or 0.0, excess, work)
        mean, now = _as_operated(function, window, work)
        if _outages_decide(past, excess):
            found += of_outages(past.adverse, excess.outages, window)

    shortfalls = [f"As designed: {text}" for text in design.shortfalls]
    for when, value in (("As operated", judged), ("With the overdue tests", stretched)):
        if target and value is not None and not design.shortfalls:
            shortfalls += [f"{when}: {text}" for text in target.shortfalls(value)]
    shortfalls += [finding.message for finding in found if finding.code in SHORTFALLS]
    codes = {finding.code for finding in found}
    doubts = list(design.doubts or ())
    worst = max(judged or 0.0, stretched)
    of_demands = verification.demand_doubts(worst, design.sil)
    is_worse = rounded(worst) > rounded(past.design.figure)
    of_notes = [doubt.as_result() for doubt in reopened(verification.sif.notes)] if is_worse else []
    for doubt in (*of_demands, *of_notes, *function.past.doubts):
        if doubt not in doubts:
            doubts.append(doubt)
            work.warn("open_doubt", doubt.message)
    if shortfalls:
        verdict = "missed"
    elif design.verdict == "unsure" or (target and doubts) or "no_record" in codes:
        verdict = "unsure"
    elif target is None:
        verdict = "no_target"
    else:
        is_valid = codes.isdisjoint(CALCULATION_NOT_VALID)
        is_valid = is_valid and not outlived_certificates(past, window)
        if "bypass_of_no_length" in codes:
            is_valid = is_valid and _survives_whole_days(past, judged, window)
        verdict = "met" if is_valid else "unsure"
    result = FunctionReview(
        verdict=verdict,
        pfd_avg=mean,
        pfd_now=now,
        design_pfd_avg=design.pfd_avg,
        stretched_pfd_avg=min(stretched, 1.0) if low else None,
        pfh=None if low else stretched,
        design_pfh=design.pfh,
        required_sil=design.required_sil,
        shortfalls=shortfalls,
        groups=[standing.in_summary(window) for standing in past.standings],
        findings=found + [Finding(doubt.code, doubt.message, []) for doubt in doubts],
        assumptions=design.assumptions + _assumptions(past, window),
        judged_pfd_avg=judged,
    )
    return work.close(result)


def _to_judge(design: float, excess: Excess, work: Working) -> float:
    inputs = {"PFDavg as designed": design, "outages": excess.outages, "lateness": excess.lateness}
    judged = min(design + excess.outages + excess.lateness, 1.0)
    return work.step("PFDavg to judge", "design + outages + lateness", SOURCE, inputs, judged)


def _outages_decide(past: Past, excess: Excess) -> bool:
    """Whether they miss the target by themselves, or turn the lateness into a miss."""
    design, target = past.design.result.pfd_avg or 0.0, past.design.verification.given_target
    if target is None or not excess.outages:
        return False
    return any(
        target.shortfalls(value + excess.outages) and not target.shortfalls(value)
        for value in (design, design + excess.lateness)
    )


def _survives_whole_days(past: Past, judged: float | None, window: Window) -> bool:
    """Whether it is met even if each bypass within one bare date defeated it all that day."""
    verification = past.design.verification
    entries = [entry for entry in past.adverse if entry.has_no_length]
    days = [(entry.at, entry.at + DAY_H) for entry in entries if entry.is_at_midnight]
    if not (hours := covered(days, window.span)):
        return True
    requirements, target = verification.sif.requirements, verification.given_target
    limit = requirements.max_bypass_h if requirements else None
    if judged is None or (limit is not None and limit < DAY_H):
        return False
    return not (target and target.shortfalls(judged + hours / window.span))


def _assumptions(past: Past, window: Window) -> list[str]:
    assumed = []
    if past.design.verification.mode == "low":
        assumed += _of_the_model(past, window)
    if any(history.credits_untagged for history in past.histories):
        assumed.append(UNTAGGED_FOLLOW)
    failures = (entry for entry in past.adverse if entry.is_failure and entry.at >= 0)
    if any(entry.until == entry.at for entry in failures):
        assumed.append(REPAIRED_IN_TIME)
    return assumed


def _of_the_model(past: Past, window: Window) -> list[str]:
    schedules = [schedule for history in past.histories for schedule in history.schedules]
    assumed = []
    for schedule in schedules:
        renewals = schedule.dates.renewals
        if schedule.vote.has_imperfect_test and not (renewals and renewals[0] <= 0):
            is_dated = schedule.renewals(window.span) != renewals
            assumed.append(AS_OLD_AS_ITS_RECORDS if is_dated else AGE_NOT_KNOWN)
    is_said = any(STAGGERED_CHECKED in text for text in past.design.result.assumptions)
    if not is_said and any(history.has_channels_apart for history in past.histories):
        assumed.append(OTHERS_CHECKED)
    if any(schedule.diagnostic_intervals for schedule in schedules):
        assumed.append(DIAGNOSTICS_RAN)
    return list(dict.fromkeys(assumed))


def _as_operated(function: Calculated, window: Window, work: Working) -> tuple[float, float]:
    """The mean PFD, and the last one.

    Each is a sum over the groups. The time for which several are out at once counts once.
    """
    past, span = function.past, window.span
    certified = sum(part.pfd_avg or 0.0 for part in past.design.verification.sif.certified)
    of_groups = [history.defeated for history in past.histories]
    of_others = [outage for log in past.others for outage in log.outages()]
    in_all = covered(
        [*of_others, *(outage for outages_of_group in of_groups for outage in outages_of_group)],
        span,
    )
    not_in_groups = (
        in_all - sum(covered(outages_of_group, span) for outages_of_group in of_groups)
    ) / span
    mean = min(sum(group.mean for group in function.operated) + certified + not_in_groups, 1.0)
    is_out_now = any(end > span for _, end in of_others)
    now = min(sum(group.now for group in function.operated) + certified + is_out_now, 1.0)
    if work.explain:
        terms = {}
        for number, history in enumerate(past.histories, 1):
            name, operated = history.record.vote.name, function.operated[number - 1]
            _explain_record(history, operated, work.about(name))
            terms[f"{number}. {name}"] = operated.mean
        terms |= {"certified parts": certified, "other bypasses, less overlaps": not_in_groups}
        work.step("PFDavg as operated", "the sum, at most 1", SOURCE, terms, mean)
    return mean, now


def _explain_record(history: History, operated: Operated, work: Working) -> None:
    def listed(dates: Sequence[float]) -> str:
        return ", ".join(f"{date:.10g}" for date in dates)

    inputs = {}
    for schedule in history.schedules:
        path, done = schedule.path, history.record.tests[schedule.path, schedule.key]
        channel = f"channel {'.'.join(str(step + 1) for step in path)}"
        if isinstance(schedule.key, str):
            channel += f", {schedule.key[1:]}"
        channel += f", planned every {schedule.interval:g} h"
        inputs[f"{channel}: proof tests"] = listed(done.proof)
        inputs[f"{channel}: partial tests"] = listed(sorted({*done.every} - {*done.proof}))
        inputs[f"{channel}: renewals"] = listed(done.renewals)
        inputs[f"{channel}: bypassed from, to"] = listed(history.record.bypasses.get(path, ()))
    rule = f"mean by {operated.method.name}, on these dates in hours from since"
    stated = {name: dates for name, dates in inputs.items() if dates}
    work.step("PFDavg as operated", rule, SOURCE, stated, operated.mean)
