"""The longest proof-test interval that meets a target."""

from collections.abc import Callable
from math import ceil, exp, floor, log
from typing import Annotated

import scipy  # It loads `optimize` on first use, which spares a report half a second.
from msgspec import UNSET, Meta, UnsetType, field
from msgspec.structs import replace

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.sif.added_tests import charged
from silcalc.calc.sif.deferral import DeferralRequest, DeferralResult, assess_deferral
from silcalc.calc.sif.engine.measure import pfd_or_pfh
from silcalc.calc.sif.engine.retiming import Placed, kept_in_words, left_as_planned, retimed
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.study import (
    SEARCH,
    blocked_by_design,
    groups_named,
    limit_reached,
    longest,
    placed_groups,
    require_target,
    upper_bound,
    verify_in_search,
    verify_within,
    warn_of_reopened,
    within_sif,
)
from silcalc.calc.sif.verify import SifResult, Verification
from silcalc.calc.units import Hours, Name, PerHour, Share
from silcalc.calc.working import Input, Result, Working

__all__ = [
    "DeferralRequest",
    "DeferralResult",
    "IntervalRequest",
    "IntervalResult",
    "assess_deferral",
    "longest_interval",
]

SHORTEST_H = 1.0
SEARCHED_TESTS = 10_000
"""A time-dependent search goes no shorter than gives this many tests in a mission."""
STEPS_TO_AN_INTERVAL = 60
MOST_IN_STEP = 12


class IntervalRequest(Input):
    """A function with a target, and the groups whose test interval may be varied."""

    sif: Sif
    """The function; it needs a target."""
    groups: Annotated[list[Name], Meta(min_length=1)] | None = None
    """Names of the groups that get the common interval, at any depth. An inner group with the same
    interval as the group around it changes with that group. Default: all the outermost."""
    scale_offsets: bool | UnsetType = UNSET
    """Whether staggered channels' `test_offset_h` scale with the interval. Default false."""


class IntervalResult(Result):
    """The longest common proof-test interval."""

    interval_h: Hours | None
    """The longest interval that meets the target; null where none does."""
    limited_by: str | None
    """`target`, `mission_time` or `search_limit` (100 years); null where there is no interval."""
    obstacles: list[str]
    """If no interval meets the target, the reasons."""
    groups: list[str]
    """The groups that the interval is for."""
    pfd_avg: Share | None
    """The function's PFDavg at that interval, or else at the shortest; null at high demand."""
    pfh: PerHour | None
    """The same for the PFH; null at low demand."""
    assumptions: list[str] = field(default_factory=list)
    """The assumptions of /v1/sif for the function, and the intervals that were left as they are."""


def longest_interval(request: IntervalRequest, *, explain: bool = False) -> IntervalResult:
    """Find the longest common proof-test interval that still meets the target.

    Units: the interval is in hours.
    Source and range: as for /v1/sif. The function needs a target.
    """
    work, sif = Working(explain), request.sif
    planned = verify_within(sif)
    require_target(planned)
    design = Verification(sif)
    moved = _moved(request, design, work)
    names = [group.name for group in moved]
    pointers = dict.fromkeys((group.at for group in moved), 0.0)
    scale = work.take(request.scale_offsets, False, "scale_offsets")
    low, reason = max(bound for group in moved for bound in _lower_bounds(group, scale))
    start = min(group.vote.interval for group in moved)
    step = _step(moved, pointers, start, work)
    if step:
        low = ceil(low / step) * step
    high = max(upper_bound(moved), low)

    def usable(hours: float) -> float:
        return floor(hours / step + 1e-9) * step if step else hours

    @within_sif()
    def tested_every(hours: float) -> tuple[Sif, list[str]]:
        return charged(design, retimed(sif, dict.fromkeys(pointers, usable(hours)), scale))

    def at(hours: float) -> SifResult:
        return verify_in_search(tested_every(hours)[0])

    best, found = low, None
    is_blocked = blocked_by_design(planned, design.target.sil if design.target else None)
    if not is_blocked:
        if any(vote.has_bypass for group in moved for vote in group.root.nested()):
            start = best = usable(_lowest(at, low, high))
            reason = "the best possible, as more tests also mean more time in bypass"
        found = longest(lambda hours: not at(hours).to_mend, start, low, high)
        for hours in _in_step_with_others(moved, pointers):
            is_longer = max(low, found or 0.0) <= hours <= high and usable(hours) == hours
            if is_longer and not at(hours).to_mend:
                found = hours
                break
    changed, bypasses = tested_every(found or best)
    reached = verify_within(changed, explain)
    limit, obstacles = None, []
    if found is None:
        roots = [group.root.name for group in moved]
        obstacles = reached.to_mend if is_blocked else _obstacles(reached, roots, best, reason)
        reached = replace(reached, warnings=planned.warnings)
    else:
        limit, found = limit_reached(found, high, work), usable(found)
    work.step("interval_h", SEARCH, "the target", {"from": low, "to": high}, found)
    work.adopt(reached)
    warn_of_reopened(sif, work)
    result = IntervalResult(
        interval_h=found,
        limited_by=limit,
        obstacles=obstacles,
        groups=names,
        pfd_avg=reached.pfd_avg,
        pfh=reached.pfh,
        assumptions=reached.assumptions
        + bypasses
        + kept_in_words(left_as_planned(moved, pointers)),
    )
    return work.close(result)


def _moved(request: IntervalRequest, design: Verification, work: Working) -> list[Placed]:
    """The groups that get the interval."""
    named = groups_named(placed_groups(design), request.groups, "/groups")
    if request.groups is None:
        work.take(UNSET, "all", "groups")
    if not named:
        raise ImpossibleInputError("/sif", "Certified parts alone have no interval to solve for.")
    moved = list({placed.at: placed for group in named for placed in group.tested_with()}.values())
    if not any(group.has_tested_devices for group in moved):
        raise ImpossibleInputError(
            "/groups",
            "Every device here has its own proof_test_interval_h, so the group's interval has no "
            "effect.",
        )
    return moved


def _in_step_with_others(moved: list[Placed], pointers: dict[str, float]) -> list[float]:
    """The intervals at which bypasses overlap with those that stay as planned, the longest first.

    The result dips at each of them, and a search would pass the dips by.
    """
    bypassed = [placed for placed in moved if any(vote.has_bypass for vote in placed.root.nested())]
    kept = set(left_as_planned(bypassed, pointers).values())
    counts = range(1, MOST_IN_STEP + 1)
    intervals = {hours * k for hours in kept for k in counts}
    return sorted(intervals | {hours / k for hours in kept for k in counts}, reverse=True)


def _step(moved: list[Placed], pointers: dict[str, float], start: float, work: Working) -> float:
    """What the answer must be a multiple of, or 0.

    With no mission time, /v1/sif takes only intervals that repeat together with the others in
    their group.
    """
    steady = [group for group in moved if group.follows_time and group.vote.mission is None]
    if not (kept := left_as_planned(steady, pointers)):
        return 0.0
    shortest = min(kept.values())
    step = shortest / STEPS_TO_AN_INTERVAL / ceil(shortest / start)
    work.warn(
        "interval_in_steps",
        "With no mission_time_h the interval must form a repeating schedule with the intervals of "
        f"{', '.join(kept)}, so it is rounded down to a multiple of {step:.6g} h.",
    )
    return step


def _lower_bounds(group: Placed, scale: bool) -> list[tuple[float, str]]:
    vote, searched = group.vote, "the shortest interval that is tried"
    around = [outer for outer in group.root.nested() if f"{vote.at}/".startswith(f"{outer.at}/")]
    durations = [outer.test_duration for outer in around]
    durations += [d.test_duration for d in vote.devices if not d.stated.proof_test_interval_h]
    bounds = [(max(SHORTEST_H, 2 * max(durations)), searched)]
    if vote.partial_interval:
        bounds.append((vote.partial_interval, "which is the partial-test interval"))
    if not scale:
        latest = max(branch.offset for branch in vote.branches)
        bounds.append((latest, "the latest test_offset_h, which scale_offsets would move"))
    if group.follows_time and vote.mission:
        channels = sum(len(nested.branches) for nested in group.root.nested())
        bounds.append((vote.mission * channels / SEARCHED_TESTS, searched))
    return bounds


def _lowest(at: Callable[[float], SifResult], low: float, high: float) -> float:
    """The interval with the lowest figure, where tests take time and so can be too frequent."""

    def figure(logarithm: float) -> float:
        result = at(min(max(exp(logarithm), low), high))
        return pfd_or_pfh(result)

    found = scipy.optimize.minimize_scalar(
        figure, bounds=(log(low), log(high)), options={"xatol": 1e-3}
    )
    return min(max(exp(found.x), low), high)


def _obstacles(best: SifResult, names: list[str | None], low: float, reason: str) -> list[str]:
    if blocked_by_design(best):
        return best.to_mend
    worst = max(best.groups, key=lambda group: group.share)
    cause = (
        "not reduced by more frequent proof tests: it comes from repair time, and from failures "
        "that the tests miss"
        if worst.name in names
        else "outside the groups whose interval is varied"
    )
    return [
        f"The target is missed even at an interval of {low:g} h, {reason}.",
        *best.to_mend,
        f"Of the remaining PFDavg or PFH, {worst.share:.0%} comes from {worst.name}, and is "
        f"{cause}.",
    ]
