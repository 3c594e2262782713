"""The intervals that each piece of equipment could be tested at, and its results at each."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from contextlib import suppress
from math import inf

import msgspec
import numpy as np
from msgspec import UNSET

from silcalc.calc.errors import ImpossibleInputError, RefusalError
from silcalc.calc.plant.plan.equipment import Equipment, Member, Use
from silcalc.calc.plant.plan.model import PlanRequest
from silcalc.calc.plausible import warn_of_short_time
from silcalc.calc.project.equipment import identity
from silcalc.calc.project.functions import Designed, Refused, Track, in_lots
from silcalc.calc.sif.added_tests import with_group_charged
from silcalc.calc.sif.engine.measure import pfd_or_pfh
from silcalc.calc.sif.engine.retiming import retimed_group
from silcalc.calc.sif.engine.spurious_trips import trip_rate
from silcalc.calc.sif.group import Prepared, solve_together
from silcalc.calc.sif.study import blocked_by_design
from silcalc.calc.tags import tag_key
from silcalc.calc.working import Working


def offer_intervals(request: PlanRequest, equipment: Sequence[Equipment], work: Working) -> None:
    """Give each member its cost, and its equipment the intervals that all its members may have."""
    by_name: dict[str, list[Member]] = defaultdict(list)
    by_tag: dict[str, list[Member]] = defaultdict(list)
    for member in (member for unit in equipment for member in unit.members):
        for name in {identity(member.name), identity(member.stated_name)}:
            by_name[name].append(member)
        for key in member.tags:
            by_tag[key].append(member)
    own_intervals: dict[int, list[set[float]]] = defaultdict(list)
    given, shortest = set(), min(request.intervals_h)
    for place, terms in enumerate(request.groups or ()):
        if identity(terms.name) in given:
            raise ImpossibleInputError(f"/groups/{place}/name", f"{terms.name!r} is given twice.")
        given.add(identity(terms.name))
        members = by_name.get(identity(terms.name)) or by_tag.get(tag_key(terms.name), [])
        if not members:
            work.unused(f"groups/{place}", f"no function has an outermost group {terms.name!r}")
        shortest = min([shortest, *(terms.intervals_h or ())])
        for member in members:
            if terms.cost is not UNSET:
                member.cost = max(terms.cost, member.cost or 0.0)
            if terms.intervals_h:
                own_intervals[id(member)].append(set(terms.intervals_h))
    warn_of_short_time("One of intervals_h", shortest, work)
    for unit in equipment:
        stated = [
            interval for member in unit.members for interval in own_intervals.get(id(member), ())
        ]
        unit.intervals = sorted(set.intersection(*stated) if stated else set(request.intervals_h))
        unit.shortest_offered = min(unit.intervals, default=inf)


def cap_intervals(
    equipment: Sequence[Equipment],
    designs: dict[int, Designed],
    refused: Sequence[Refused],
    in_doubt: Collection[tuple[int, str]],
) -> None:
    """Allow no longer interval where the plan cannot tell what that would do.

    `in_doubt` has such groups by their function's place and their pointer in it.
    """
    names = {identity(name) for function in refused for name in function.groups}
    tags = {tag_key(name) for function in refused for name in function.groups}
    for design in designs.values():
        for part in design.verification.sif.certified:
            tags.update(map(tag_key, part.tags or ()))
    for use in (use for unit in equipment for use in unit.uses):
        root, moved = use.group.vote, {device.at for device in use.moved_devices()}
        inside = [vote.stated.name for vote in root.nested()[1:]]
        for device in root.all_devices():
            keys = set(map(tag_key, device.stated.tags or ()))
            if device.at not in moved:
                tags |= keys
            if device.stated.name and tag_key(device.stated.name) not in keys:
                inside.append(device.stated.name)
        others = [name for name in inside if name and identity(name) != identity(root.name)]
        names.update(map(identity, others))
        tags.update(map(tag_key, others))
    for unit in equipment:
        is_elsewhere = any(
            identity(member.stated_name) in names
            or not tags.isdisjoint(member.tags or [tag_key(member.name)])
            for member in unit.members
        )
        if is_elsewhere or any((use.function, use.group.at) in in_doubt for use in unit.uses):
            unit.intervals = [hours for hours in unit.intervals if hours <= unit.was] or [unit.was]


def settle_candidates(
    equipment: Sequence[Equipment], designs: dict[int, Designed], work: Working, track: Track
) -> None:
    """Leave each piece of equipment the intervals that all its functions can take."""
    deciding = {
        place
        for place, design in designs.items()
        if design.verification.target and not is_blocked(design)
    }
    free = []
    for unit in equipment:
        uses = unit.uses
        if any(use.function in deciding for use in uses) and all(use.moved for use in uses):
            free.append(unit)
        else:
            keep(unit, designs)
    for lot in in_lots(track(free)):
        _work_out(lot, designs)
    for unit in free:
        possible = np.isfinite(sum(use.figures for use in unit.uses))
        unit.intervals = [hours for hours, ok in zip(unit.intervals, possible, strict=True) if ok]
        for use in unit.uses:
            use.figures = use.figures[possible]
            if len(use.spurious_trips):
                use.spurious_trips = use.spurious_trips[possible]
        if not unit.intervals:
            work.warn(
                "no_interval_fits",
                f"{unit.name} cannot use any of the offered intervals, so it keeps its present "
                "interval.",
            )
            keep(unit, designs)


def is_blocked(design: Designed) -> bool:
    """Whether a function misses for a reason that no planned interval mends.

    With no mission time a useful life is held against the interval, which the plan can shorten.
    """
    result = design.result
    checks = result.checks or []
    too_old = [c for c in checks if c.requirement == "useful_life_h" and c.holds is False]
    if too_old:
        mendable = {
            (group.at, device.at)
            for group in design.verification.groups
            for device in group.vote.all_devices()
            if not (group.vote.mission or device.stated.proof_test_interval_h)
            and device.interval > (device.stated.useful_life_h or inf)
        }
        if len(mendable) == len(too_old):
            others = [check for check in checks if check not in too_old]
            result = msgspec.structs.replace(result, checks=others)
    return blocked_by_design(result)


def keep(equipment: Equipment, designs: dict[int, Designed]) -> None:
    """Leave its groups as they are."""
    equipment.intervals, equipment.is_kept = [equipment.was], True
    for use in equipment.uses:
        design = designs[use.function]
        result = design.result.groups[design.verification.groups.index(use.group)]
        use.figures = np.array([pfd_or_pfh(result)])
        use.spurious_trips = np.array([result.spurious_trip_rate])


def _work_out(equipment: Sequence[Equipment], designs: dict[int, Designed]) -> None:
    """Give each use its results. Uses that are the same in every field are worked out once."""
    alike: dict[tuple[object, ...], tuple[list[Use], list[Prepared | None]]] = {}
    for unit in equipment:
        for use in unit.uses:
            key = id(unit), msgspec.json.encode((use.group.setting, use.group.vote.stated))
            if key not in alike:
                alike[key] = [], [_at_interval(use, hours) for hours in unit.intervals]
            alike[key][0].append(use)
    solved = solve_together(g for _, groups in alike.values() for g in groups if g)
    for uses, groups in alike.values():
        figures = np.full(len(groups), inf)
        for place, group in enumerate(groups):
            with suppress(RefusalError):
                if group:
                    total = group.method.figure(group.vote, group.work, solved).total
                    figures[place] = min(total, 1)
        vote, possible = uses[0].group.vote, np.isfinite(figures)
        if vote.mode == "high" and not any(nested.test_error for nested in vote.nested()):
            # A PFH that falls with a longer wait only shows the group lying failed for longer.
            figures[possible] = np.maximum.accumulate(figures[possible])
        for use in uses:
            use.figures = figures
            limits = designs[use.function].verification.sif.requirements
            if limits and limits.max_spurious_trips_per_year is not None:
                rates = [trip_rate(group.vote, group.work) if group else inf for group in groups]
                use.spurious_trips = np.array(rates)


def _at_interval(use: Use, hours: float) -> Prepared | None:
    vote = use.group.vote
    lives = [device.stated.useful_life_h or inf for device in use.moved_devices()]
    if hours > min([vote.mission or inf, *lives]):
        return None
    stated = retimed_group(vote.stated, "", dict.fromkeys(use.moved, hours))
    try:
        return with_group_charged(use.group, use.group.changed_to(stated))
    except RefusalError:
        return None
