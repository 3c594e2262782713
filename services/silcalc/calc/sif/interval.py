"""How long a proof test can wait: the longest interval, and the effect of deferring one."""

from collections.abc import Collection
from typing import Annotated

from msgspec import UNSET, Meta, UnsetType
from msgspec.structs import replace

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.sif.model import SUBSYSTEMS, Group, Sif
from silcalc.calc.sif.study import blocked_by_design, check_group_names, longest, verify_within
from silcalc.calc.sif.verify import SifResult
from silcalc.calc.units import Duration, Hours, Name, PerHour, Ratio, Share, SilLevel
from silcalc.calc.working import Input, Result, Working

SHORTEST_H = 1.0
LEAST_DEFERRAL_H = 0.01
LONGEST_H = 876_000.0
SEARCHED_TESTS = 10_000
"""A time-dependent search goes no shorter than gives this many tests in a mission."""
_SEARCH = "bisection on the verification, rounded down to six digits"


class IntervalRequest(Input):
    """A function with a target, and the groups whose test interval is free."""

    sif: Sif
    """The function; it needs `target_sil` or `target_rrf`."""
    groups: Annotated[list[Name], Meta(min_length=1)] | None = None
    """Names of the groups that get the common interval. Default: all."""
    scale_offsets: bool | UnsetType = UNSET
    """Whether staggered channels' `test_offset_h` scale with the interval. Default false."""


class IntervalResult(Result):
    """The longest common proof-test interval."""

    interval_h: Hours | None
    """The longest interval that meets the target; null where none does."""
    limited_by: str | None
    """`target`, `mission_time` or `search_limit` (100 years); null where there is no interval."""
    obstacles: list[str]
    """Where there is no interval, what stands in the way."""
    groups: list[str]
    """The groups that the interval is for."""
    pfd_avg: Share | None
    """The function's PFDavg at that interval, or else at the shortest; null at high demand."""
    pfh: PerHour | None
    """The same for the PFH; null at low demand."""


class DeferralRequest(Input):
    """A function, and a proof test that comes late."""

    sif: Sif
    """The function, as planned."""
    group: Name
    """Name of the group whose test is deferred."""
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
    """Whether the target is still met; null where none is given."""
    shortfalls: list[str]
    """In words, each way in which it is missed."""
    max_deferral_h: Hours | None
    """The longest deferral that meets the target; null with no target, or one missed on time."""
    planned_pfd_avg: Share | None
    """PFDavg with the test on time; null at high demand."""


def longest_interval(request: IntervalRequest, *, explain: bool = False) -> IntervalResult:
    """Find the longest common proof-test interval that still meets the target."""
    work, sif = Working(explain), request.sif
    planned = verify_within(sif)
    if planned.meets_target is None:
        raise ImpossibleInputError("/sif/target_sil", "Give target_sil or target_rrf to solve for.")
    check_group_names(sif, request.groups or (), "/groups")
    if request.groups is None:
        work.take(UNSET, "all", "groups")
    chosen = [(n, g) for _, _, n, g in sif.groups() if n in (request.groups or (n,))]
    if not chosen:
        raise ImpossibleInputError("/sif", "Certified parts alone have no interval to solve for.")
    names, groups = [name for name, _ in chosen], [group for _, group in chosen]
    scale = work.take(request.scale_offsets, False, "scale_offsets")
    low, reason = max(bound for group in groups for bound in _lower_bounds(group, sif, scale))
    high = max(_upper_bound(groups), low)

    def at(hours: float, explain: bool = False) -> SifResult:
        return verify_within(_retimed(sif, names, hours, scale), explain)

    start = min(group.proof_test_interval_h for group in groups)
    found = None
    if not blocked_by_design(planned):
        found = longest(lambda hours: bool(at(hours).meets_target), start, low, high)
    reached = at(found or low, explain)
    work.step("interval_h", _SEARCH, "the target", {"from": low, "to": high}, found)
    limit, obstacles = None, []
    if found is None:
        obstacles = _obstacles(reached, names, low, reason)
        work.adopt(replace(reached, warnings=planned.warnings))
    else:
        limit = _limit(found, high, work)
        work.adopt(reached)
    return work.close(IntervalResult(found, limit, obstacles, names, reached.pfd_avg, reached.pfh))


def assess_deferral(request: DeferralRequest, *, explain: bool = False) -> DeferralResult:
    """Assess a late proof test, and find the longest deferral that meets the target.

    The figure is that of the longer cycle itself. It is not diluted by cycles that were on time.
    """
    work, sif, name = Working(explain), request.sif, request.group
    planned = verify_within(sif)
    check_group_names(sif, [name], "/group")
    group, *namesakes = (group for _, _, own, group in sif.groups() if own == name)
    if namesakes:
        raise ImpossibleInputError("/group", f"Several groups are named {name!r}; rename them.")
    interval = group.proof_test_interval_h
    cycle = interval + request.deferred_by_h
    if request.deferred_by_h and cycle > (group.mission_time_h or cycle):
        raise ImpossibleInputError(
            "/deferred_by_h", f"A cycle of {cycle:g} h would outlast the group's mission_time_h."
        )
    inputs = {"T": interval, "deferred_by_h": request.deferred_by_h}
    work.step("test cycle", "T + deferred_by_h", "the longer cycle, verified", inputs, cycle)
    late = verify_within(_retimed(sif, [name], cycle), explain)
    work.adopt(late)

    most = None
    if planned.meets_target:
        high = max(_upper_bound([group]), interval)

        def meets(late_by: float) -> bool:
            hours = min(interval + late_by, high)
            return bool(verify_within(_retimed(sif, [name], hours)).meets_target)

        room = high - interval
        most = longest(meets, interval, min(LEAST_DEFERRAL_H, room), room) or 0.0
        _limit(high if most == room else interval + most, high, work)
        work.step("max_deferral_h", _SEARCH, "the target", inputs, most)
    elif planned.meets_target is None:
        work.warn("no_target", "With no target_sil or target_rrf there is no longest deferral.")
    else:
        work.warn("target_missed_on_time", "The target is missed even with the test on time.")
    return work.close(
        DeferralResult(
            late.pfd_avg, late.rrf, late.pfh, late.sil, late.meets_target, late.shortfalls,
            most, planned.pfd_avg,
        )
    )  # fmt: skip


def _retimed(sif: Sif, names: Collection[str], hours: float, scale: bool = False) -> Sif:
    lists: dict[str, list[Group]] = {subsystem: [] for subsystem in SUBSYSTEMS}
    for subsystem, _, name, group in sif.groups():
        if name in names:
            channels = group.channels
            if scale and channels:
                was = group.proof_test_interval_h
                channels = [
                    replace(one, test_offset_h=(one.test_offset_h or 0.0) / was * hours)
                    for one in channels
                ]
            group = replace(group, proof_test_interval_h=hours, channels=channels)
        lists[subsystem].append(group)
    return replace(sif, **lists)


def _lower_bounds(group: Group, sif: Sif, scale: bool) -> list[tuple[float, str]]:
    searched = "the shortest that is searched"
    bounds = [(SHORTEST_H, searched)]
    if group.partial_test_interval_h:
        bounds.append((group.partial_test_interval_h, "that of the partial tests"))
    if group.channels and not scale:
        latest = max(channel.test_offset_h or 0.0 for channel in group.channels)
        bounds.append((latest, "the latest test_offset_h, which scale_offsets would move"))
    if sif.method == "time_dependent" and group.mission_time_h:
        channels = len(group.channels or ()) or 1
        bounds.append((group.mission_time_h * channels / SEARCHED_TESTS, searched))
    return bounds


def _upper_bound(groups: list[Group]) -> float:
    return min(LONGEST_H, *(group.mission_time_h or LONGEST_H for group in groups))


def _limit(found: float, high: float, work: Working) -> str:
    if found < high:
        return "target"
    end = "the end of the search" if high >= LONGEST_H else "the mission time"
    work.warn(
        "target_sets_no_limit",
        f"The target is still met at {high:g} h, {end}. Constant failure rates hold only within "
        "the devices' useful life, so set the interval on other grounds.",
    )
    return "search_limit" if high >= LONGEST_H else "mission_time"


def _obstacles(best: SifResult, names: list[str], low: float, reason: str) -> list[str]:
    if blocked_by_design(best):
        return best.shortfalls
    worst = max(best.groups, key=lambda group: group.share)
    cause = (
        "what more frequent proof tests do not shorten: repair, and failures that they miss"
        if worst.name in names
        else "outside the groups solved for"
    )
    return [
        f"The target is missed even at an interval of {low:g} h, {reason}.",
        *best.shortfalls,
        f"Of what remains, {worst.share:.0%} is in {worst.name}, and is {cause}.",
    ]
