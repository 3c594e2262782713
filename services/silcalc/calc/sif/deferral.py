"""The effect of a late proof test, and how late it may be."""

from math import inf

from msgspec import field

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.plausible import SHORTEST_LIKELY_DELAY_H, warn_of_short_time
from silcalc.calc.sif.engine import assumptions
from silcalc.calc.sif.engine.checks import warn_of_useful_life
from silcalc.calc.sif.engine.measure import pfd_or_pfh
from silcalc.calc.sif.engine.retiming import Placed, kept_in_words, left_as_planned, retimed
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.study import (
    SEARCH,
    groups_named,
    limit_reached,
    longest,
    placed_groups,
    upper_bound,
    verify_within,
    warn_of_reopened,
    within_sif,
)
from silcalc.calc.sif.verify import SifResult, Verification
from silcalc.calc.units import Duration, Hours, Name, PerHour, Ratio, Share, SilLevel
from silcalc.calc.working import Input, Result, Working

LEAST_DEFERRAL_H = 0.01


class DeferralRequest(Input):
    """A function, and a proof test that comes late."""

    sif: Sif
    """The function, as planned."""
    group: Name
    """Name of the group whose test is deferred, at any depth. Whatever in it has the same
    interval is deferred with it."""
    deferred_by_h: Duration
    """How much longer its test cycle lasts."""


class DeferralResult(Result):
    """The function while the longer cycle lasts."""

    pfd_avg: Share | None
    """PFDavg with the longer cycle; null at high demand."""
    rrf: Ratio | None
    """1/PFDavg; null at high demand or where it is infinite."""
    pfh: PerHour | None
    """PFH with the longer cycle; null at low demand."""
    sil: SilLevel
    """The verified SIL with the longer cycle."""
    meets_target: bool | None
    """Whether the target is still met; null where none is given, or the function has doubts."""
    shortfalls: list[str]
    """Each reason why the target is missed, in words."""
    max_deferral_h: Hours | None
    """The longest deferral that meets the target; null with no target, or one missed on time."""
    planned_pfd_avg: Share | None
    """PFDavg with the test on time; null at high demand."""
    assumptions: list[str] = field(default_factory=list)
    """The assumptions of /v1/sif for the function, and the intervals that were left as they are."""


def assess_deferral(request: DeferralRequest, *, explain: bool = False) -> DeferralResult:
    """Assess a late proof test, and find the longest deferral that meets the target.

    The result is for the longer cycle alone. It is not averaged with cycles that were on time.

    Units: the deferral is in hours.
    Source and range: as for /v1/sif. The longer cycle must lie within the group's mission time.
    """
    work, sif, delay = Working(explain), request.sif, request.deferred_by_h
    planned = verify_within(sif, explain)
    group, *namesakes = groups_named(placed_groups(Verification(sif)), [request.group], "/group")
    if namesakes:
        raise ImpossibleInputError(
            "/group", f"Several groups are named {request.group!r}; rename them."
        )
    due = intervals_due(group)
    if not due:
        raise ImpossibleInputError(
            "/group",
            "This group's proof test applies to no device, because each device has its own "
            "interval.",
        )
    interval, mission = max(due.values()), group.vote.mission
    if delay and mission and interval + delay > mission:
        raise ImpossibleInputError(
            "/deferred_by_h",
            f"A cycle of {interval + delay:g} h would be longer than the group's mission_time_h.",
        )
    warn_of_short_time("deferred_by_h", delay, work, SHORTEST_LIKELY_DELAY_H)
    high, end = max(upper_bound([group]), interval), max(mission or inf, interval)

    @within_sif()
    def late_by(hours: float, shown: bool = False) -> SifResult:
        cycles = {at: min(was + hours, end) for at, was in due.items()}
        verification = stretched(sif, cycles, explain and shown)
        late = verification.whole_result() if shown else verification.result({})
        # A late test earns no credit, as it might for a shorter bypass or for staggering.
        lower = pfd_or_pfh(late) < pfd_or_pfh(planned)
        return planned if lower and group.follows_time else late

    inputs = {"T": interval, "deferred_by_h": delay}
    work.step("test cycle", "T + deferred_by_h", "the longer cycle alone", inputs, interval + delay)
    late = late_by(delay, shown=True)
    work.adopt(late)

    most = None
    if planned.required_sil is not None and not planned.to_mend:
        room = high - interval
        least = min(LEAST_DEFERRAL_H, room)
        most = longest(lambda h: not late_by(h).to_mend, interval, least, room) or 0.0
        _warn_at_the_longest(late_by(most, shown=True), work)
        limit_reached(high if most == room else interval + most, high, work)
        if mission is None:
            warn_of_useful_life("The cycle with max_deferral_h", interval + most, work)
        work.step("max_deferral_h", SEARCH, "the target", inputs, most)
    elif planned.required_sil is None:
        work.warn("no_target", "With no target there is no longest deferral.")
    else:
        work.warn("target_missed_on_time", "The target is missed even with the test on time.")
    meets_target = late.meets_target
    if warn_of_reopened(sif, work) and meets_target and delay:
        meets_target = None
    result = DeferralResult(
        pfd_avg=late.pfd_avg,
        rrf=late.rrf,
        pfh=late.pfh,
        sil=late.sil,
        meets_target=meets_target,
        shortfalls=late.shortfalls,
        max_deferral_h=most,
        planned_pfd_avg=planned.pfd_avg,
        assumptions=late.assumptions + kept_in_words(left_as_planned([group], due)),
    )
    return work.close(result)


def _warn_at_the_longest(latest: SifResult, work: Working) -> None:
    """A default may decide the longest deferral, and not the verdict on the one asked about."""
    known = {warning.code for warning in work.warnings}
    for warning in latest.warnings:
        if warning.code in assumptions.CODES - known:
            work.warn(warning.code, f"With max_deferral_h: {warning.message}")


def stretched(sif: Sif, cycles: dict[str, float], explain: bool = False) -> Verification:
    """The function while the groups and devices at these pointers are in such long cycles."""
    verification = Verification(retimed(sif, cycles), explain)
    for group in verification.groups:
        if its_cycles := [
            hours for at, hours in cycles.items() if f"{at}/".startswith(f"{group.at}/")
        ]:
            for vote in group.vote.nested():
                vote.late_cycle = max(its_cycles)
    return verification


def intervals_due(group: Placed) -> dict[str, float]:
    """The intervals that a late test of this group stretches, by pointer; none where no device
    waits for it."""
    groups = list(group.tested_with())
    intervals = {group.vote.interval for group in groups}
    due_devices = [
        device
        for device in group.vote.all_devices()
        if device.stated.proof_test_interval_h in intervals
    ]
    keys = {device.shared for device in due_devices if device.shared}
    due_devices += [device for device in group.root.all_devices() if device.shared in keys]
    if not (due_devices or any(group.has_tested_devices for group in groups)):
        return {}
    devices = {group.root_at + device.at: device.interval for device in due_devices}
    return {group.at: group.vote.interval for group in groups} | devices
