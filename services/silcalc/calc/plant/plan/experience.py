"""What a plant's records mean for its plan: the last tests, and what speaks against it."""

from collections.abc import Iterator, Sequence
from math import inf

from msgspec import Struct

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.plant.plan.equipment import Equipment, Member
from silcalc.calc.plant.plan.model import PlanRequest
from silcalc.calc.plant.review.findings import (
    CALCULATION_NOT_VALID,
    SHORTFALLS,
    not_placed,
    of_failures,
)
from silcalc.calc.plant.review.history import History
from silcalc.calc.plant.review.logs import Logs, UnreadableRecords
from silcalc.calc.plant.review.model import Finding
from silcalc.calc.plant.review.past import Past, findings_of, outlived_certificates, past_of
from silcalc.calc.plant.times import Window, hours_at, zone_of
from silcalc.calc.project.functions import Designed, Refused, label
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.calc.working import Working


class Experience(Struct):
    """Groups are given by their function's place and their pointer in it."""

    window: Window
    """The year up to `as_of`."""
    histories: dict[tuple[int, str], History] = {}
    in_doubt: set[tuple[int, str]] = set()
    """The groups that must get no longer interval."""
    unsure: set[int] = set()
    """The functions whose records speak against their calculation."""

    def last_test(self, member: Member) -> float:
        """That of its device tested longest ago; −inf where one has none, or it is not known."""
        dates = []
        for use in member.uses:
            if (history := self.histories.get((use.function, use.group.at))) is None:
                return -inf
            standings = [history.standings[at] for at in use.moved or [""]]
            dates += [standing.last for standing in standings if standing.needs_tests]
        return min(dates, default=-inf)

    def renewal_due(self, member: Member) -> float:
        """When the first of its useful lives or its mission time ends; inf if none is known to."""
        ends = [inf]
        for use in member.uses:
            if (history := self.histories.get((use.function, use.group.at))) is None:
                continue
            for life in history.lives:
                start = max(life.renewals, default=life.first_record)
                ends.append(self.window.due(start, life.useful_life_h))
            if mission := use.group.vote.mission:
                ends.append(self.window.due(history.standings[""].renewed, mission))
        return min(ends)

    def cap_by_age(self, equipment: Sequence[Equipment]) -> None:
        """Allow no longer interval that would put the next test after a renewal is due."""
        for unit in equipment:
            left = min(self.renewal_due(member) - self.last_test(member) for member in unit.members)
            longest = max(left, unit.was)
            if unit.intervals and longest < unit.intervals[-1]:
                unit.intervals = [hours for hours in unit.intervals if hours <= longest] or [
                    unit.was
                ]


def experience_of(
    request: PlanRequest,
    designs: dict[int, Designed],
    unreadable: UnreadableRecords | None,
    work: Working,
) -> Experience | None:
    """None where the request has no records."""
    zone = zone_of(request.time_zone)
    if request.as_of is None and request.records:
        raise ImpossibleInputError("/as_of", "as_of is required with records.")
    if request.records is None or request.as_of is None:
        for name in ("as_of", "time_zone"):
            if getattr(request, name):
                work.unused(name, "there are no records")
        return None
    window = Window(hours_at(request.as_of, "/as_of", zone) - HOURS_PER_YEAR, HOURS_PER_YEAR, zone)
    logs, experience = Logs(request.sifs, request.records, window, unreadable), Experience(window)
    logs.warn(work)
    warned = set[tuple[str, str]]()
    for place, design in designs.items():
        past, name = past_of(design, logs, window), label(design.result.name, place)
        groups = [(place, group.at) for group in design.verification.groups]
        if isinstance(past, Refused):
            experience.in_doubt.update(groups)
            experience.unsure.add(place)
            for fault in past.problem.errors:
                work.about(name).warn("record_not_read", fault.detail)
            continue
        for code, message in _against_the_function(past, window):
            experience.in_doubt.update(groups)
            experience.unsure.add(place)
            work.about(name).warn(code, message)
        for group, history in zip(groups, past.histories, strict=True):
            experience.histories[group] = history
            for finding in _too_many_failures(history, window):
                experience.in_doubt.add(group)
                experience.unsure.add(place)
                if (finding.code, finding.message) not in warned:
                    warned.add((finding.code, finding.message))
                    work.warn(
                        finding.code, f"{finding.message} The plan does not extend its interval."
                    )
    return experience


def _against_the_function(past: Past, window: Window) -> Iterator[tuple[str, str]]:
    """The code and the message of each finding with which a review would not give `met`.

    A failure on demand, or one that could not be placed, counts however long ago it was.
    """
    codes = {*CALCULATION_NOT_VALID, *SHORTFALLS} - {"fails_more_than_assumed", "failed_on_demand"}
    found = [finding for finding in findings_of(past, window) if finding.code in codes]
    found += outlived_certificates(past, window)
    if past.own:
        found += [not_placed(e) for e in past.own.unplaced if e.is_failure and e.until < 0]
        if any(entry.is_failure for entry in past.own.entries):
            message = (
                "The function has failed on a demand, so the plan does not extend the intervals "
                "of its groups."
            )
            yield "failed_on_demand", message
    found += [Finding(doubt.code, doubt.message) for doubt in past.doubts]
    for finding in found:
        yield (
            finding.code,
            f"{finding.message} The plan does not extend the intervals of the function's groups.",
        )


def _too_many_failures(history: History, window: Window) -> Sequence[Finding]:
    """In the last year, as a review finds them; or else since its first record."""
    found: list[Finding] = []
    for standing in history.standings.values():
        first = min((entry.at for entry in standing.entries.values()), default=0.0)
        recent = list(of_failures(standing, window))
        found += recent or of_failures(standing, window, min(first, 0.0))
    return found
