"""One function's review: its figures as operated, its verdict and its findings."""

from collections.abc import Sequence
from math import isfinite

from msgspec import Struct

from silcalc.calc.errors import ImpossibleInputError, RefusalError
from silcalc.calc.plant import findings
from silcalc.calc.plant.findings import Finding, Window, overdue_by
from silcalc.calc.plant.history import History, Standing
from silcalc.calc.plant.operated import Operated
from silcalc.calc.plant.overdue import Late, added_by, late_groups
from silcalc.calc.plant.records import Log, Logs, covered
from silcalc.calc.project.functions import (
    Designed,
    Refused,
    refused,
)
from silcalc.calc.sif.engine.methods.base import Solved
from silcalc.calc.sif.engine.timeline.timeline import SOURCE
from silcalc.calc.units import Hours, PerHour, Share, SilLevel
from silcalc.calc.working import Result, Working


class GroupStanding(Struct, gc=False):
    """How one group stands with its tests."""

    name: str
    """Its name, or its place in the function where it has none."""
    last_test: str | None
    """The last proof test or renewal of the channel tested longest ago; null with none."""
    due: str | None
    """When the next proof test is due; null with none on record."""
    overdue_h: Hours
    """How long ago that was; 0 where it is still to come."""
    bypassed_h: Hours
    """How long the records show it, or any channel of it, bypassed in the time reviewed."""


class FunctionReview(Result):
    """One function as it was operated."""

    verdict: str
    """`missed` if the design misses its target, or `pfd_avg` does, or the design does with every
    overdue test as late as it is, or a bypass lasted too long. Else `unsure` if a group has no
    record from before `since`, or the design is unsure. Else `met`, or `no_target`."""
    pfd_avg: Share | None
    """The mean PFD from `since` to `as_of`, bypasses included; null at high demand."""
    pfd_now: Share | None
    """The PFD at `as_of`; null at high demand."""
    design_pfd_avg: Share | None
    """The PFDavg that /v1/sif gives; null at high demand."""
    stretched_pfd_avg: Share | None
    """That with each overdue interval stretched to its present age; null at high demand."""
    pfh: PerHour | None
    """The PFH with the overdue intervals stretched; null at low demand."""
    design_pfh: PerHour | None
    """The PFH that /v1/sif gives; null at low demand."""
    required_sil: SilLevel | None
    """The SIL that its targets ask for."""
    shortfalls: list[str]
    """In words, each way in which it misses."""
    groups: list[GroupStanding]
    """Each group, followed by its inner groups and its devices with an interval of their own."""
    findings: list[Finding]
    """What needs attention."""
    assumptions: list[str]
    """What was assumed of it."""


class Past(Struct):
    """A function, and all that the records say of it."""

    design: Designed
    histories: list[History]
    """One for each outermost group."""
    own: Log | None
    others: list[Log]
    """The logs whose bypasses defeat it with no group's figure showing that: its own, and its
    certified parts'."""
    late: list[Late]


OTHERS_CHECKED = "A failure that a test finds in one channel has the other channels checked for it."
AGE_NOT_KNOWN = (
    "With no renewal on record, what no test finds counts at its mean over the mission time."
)
DIAGNOSTICS_RAN = (
    "Diagnostics ran at their stated interval. Records are needed only where that is the interval "
    "of the group's partial tests."
)


def past_of(design: Designed | Refused, logs: Logs, window: Window) -> Past | Refused:
    """What the records say of a function."""
    if isinstance(design, Refused):
        for name in design.groups:
            logs.of_equipment(name)
        logs.of_function(design.name)
        return design
    sif = design.verification.sif
    own = logs.of_function(sif.name)
    others = [log for log in (own, *(logs.of_equipment(p.name) for p in sif.certified)) if log]
    histories, faults = [], [fault for log in others for fault in log.faults]
    for group in design.verification.groups:
        try:
            histories.append(History(group.vote, sif.name, logs, window.span))
        except RefusalError as error:
            faults += error.faults
    if faults:
        return refused(sif, ImpossibleInputError.of(faults))
    try:
        late = list(late_groups(design, histories, window))
    except RefusalError as error:
        return refused(sif, error)
    return Past(design=design, histories=histories, own=own, others=others, late=late)


def judge(past: Past, figures: list[Operated], solved: Solved, window: Window) -> FunctionReview:
    """Review a function, given its groups' figures as operated."""
    design, verification = past.design.result, past.design.verification
    work = Working(verification.work.explain)
    low, target = verification.mode == "low", verification.target
    work.adopt(design)
    standings = [standing for history in past.histories for standing in history.standings.values()]
    stretched = past.design.figure + sum(added_by(late, solved, work) for late in past.late)
    mean, now = _as_operated(past, figures, window, work) if low else (None, None)

    shortfalls = [f"As designed: {text}" for text in design.shortfalls]
    for when, figure in (("As operated", mean), ("With the overdue tests", stretched)):
        if target and figure is not None and not design.shortfalls:
            shortfalls += [f"{when}: {text}" for text in target.shortfalls(figure)]
    found = _findings(past, standings, window)
    shortfalls += [finding.message for finding in found if finding.code == "bypass_too_long"]
    found += [Finding(doubt.code, doubt.message) for doubt in design.doubts or ()]
    unsure = design.verdict == "unsure" or any(
        one.needs_tests and not one.known_from_start for one in standings
    )
    ageless = any(
        not history.record.knows_its_age
        and any(d.coverage < 1 for d in history.record.vote.all_devices())
        for history in past.histories
    )
    apart = any(one.log and one.log.by_channel for one in standings)
    apart = apart and not any("other channels checked" in text for text in design.assumptions)
    periodic = any(
        done.diagnoses for history in past.histories for done in history.record.tests.values()
    )
    assumed = ((AGE_NOT_KNOWN, ageless), (OTHERS_CHECKED, apart), (DIAGNOSTICS_RAN, periodic))
    passed = "met" if target else "no_target"
    result = FunctionReview(
        verdict="missed" if shortfalls else "unsure" if unsure else passed,
        pfd_avg=mean,
        pfd_now=now,
        design_pfd_avg=design.pfd_avg,
        stretched_pfd_avg=min(stretched, 1.0) if low else None,
        pfh=None if low else stretched,
        design_pfh=design.pfh,
        required_sil=design.required_sil,
        shortfalls=shortfalls,
        groups=[_standing(one, window) for one in standings],
        findings=found,
        assumptions=design.assumptions + [text for text, holds in assumed if holds and low],
    )
    return work.close(result)


def _findings(past: Past, standings: list[Standing], window: Window) -> list[Finding]:
    low = past.design.verification.mode == "low"
    found = [finding for one in standings for finding in findings.of_equipment(one, window)]
    devices = {
        id(log): log
        for history in past.histories
        for at, log in history.devices.items()
        if at not in history.standings
    }
    others = [*past.others, *devices.values()]
    found += [finding for log in others for finding in findings.of_bypasses(log.name, log, window)]
    if low and past.own:
        found += findings.of_demands(past.own, window)
    logs = [*others, *(one.log for one in standings if one.log)]
    limits = past.design.verification.sif.requirements
    if limits and (limit := limits.max_bypass_h) is not None:
        for log in {id(log): log for log in logs}.values():
            found += findings.of_long_bypasses(log, limit, window)
    if not low and (hours := covered((s for log in logs for s in log.bypasses()), window.span)):
        message = f"A bypass was on for {hours:,.4g} h, which a PFH does not count."
        found.append(Finding("bypass_not_in_pfh", message))
    return found


def _as_operated(
    past: Past, figures: list[Operated], window: Window, work: Working
) -> tuple[float, float]:
    """The sum over the groups. The time for which several are bypassed at once counts once."""
    span = window.span
    certified = sum(part.pfd_avg or 0.0 for part in past.design.verification.sif.certified)
    of_groups = [log.bypasses((None,)) for h in past.histories if (log := h.standings[""].log)]
    of_others = [one for log in past.others for one in log.bypasses()]
    in_all = covered([*of_others, *(one for own in of_groups for one in own)], span)
    not_in_groups = (in_all - sum(covered(own, span) for own in of_groups)) / span
    mean = min(sum(one.mean for one in figures) + certified + not_in_groups, 1.0)
    now = sum(one.now for one in figures) + certified + any(end > span for _, end in of_others)
    if work.explain:
        for history, figure in zip(past.histories, figures, strict=True):
            _explain_record(history, figure, work.about(history.record.vote.name))
        terms = {
            f"{n}. {h.record.vote.name}": f.mean
            for n, (h, f) in enumerate(zip(past.histories, figures, strict=True), 1)
        }
        terms |= {"certified parts": certified, "other bypasses, less overlaps": not_in_groups}
        work.step("PFDavg as operated", "the sum, at most 1", SOURCE, terms, mean)
    return mean, min(now, 1.0)


def _explain_record(history: History, figure: Operated, work: Working) -> None:
    def listed(dates: Sequence[float]) -> str:
        return ", ".join(f"{date:.10g}" for date in dates)

    inputs = {}
    for (path, interval), done in history.record.tests.items():
        channel = (
            f"channel {'.'.join(str(step + 1) for step in path)}, planned every {interval:g} h"
        )
        inputs[f"{channel}: proof tests"] = listed(done.proof)
        inputs[f"{channel}: partial tests"] = listed(sorted({*done.every} - {*done.proof}))
        inputs[f"{channel}: renewals"] = listed(done.renewals)
        inputs[f"{channel}: bypassed from, to"] = listed(history.record.bypasses.get(path, ()))
    rule = f"mean by {figure.method.name}, on these dates in hours from since"
    work.step(
        "PFDavg as operated", rule, SOURCE, {k: v for k, v in inputs.items() if v}, figure.mean
    )


def _standing(standing: Standing, window: Window) -> GroupStanding:
    tested = standing.needs_tests and isfinite(standing.last)
    return GroupStanding(
        name=standing.name,
        last_test=window.moment(standing.last),
        due=window.moment(standing.last + standing.part.interval) if tested else None,
        overdue_h=overdue_by(standing, window),
        bypassed_h=covered(standing.log.bypasses(), window.span) if standing.log else 0.0,
    )
