"""Holds a function against the limits of its requirements, and its devices' useful lives."""

from collections.abc import Sequence
from typing import Annotated

from msgspec import UNSET, Struct, UnsetType

from silcalc.calc.bands import rounded, told_apart
from silcalc.calc.sif.group import Prepared
from silcalc.calc.sif.model import DemandMode, Requirements, Sif
from silcalc.calc.sif.response_time import response_time
from silcalc.calc.units import HOURS_PER_YEAR, unit
from silcalc.calc.working import Working

MOST_DEMANDS_AT_LOW_DEMAND = 1.0
RequirementValue = Annotated[float, unit("as the name of the requirement says")]


class Check(Struct):
    """One limit, and whether the function keeps it."""

    requirement: str
    """`process_safety_time_s`, `max_spurious_trips_per_year`, `demands_per_year`, `max_bypass_h`
    or `useful_life_h`. New ones may be added."""
    limit: RequirementValue | None
    """What `value` must not exceed; null for the demand rate at high demand, which has no limit."""
    value: RequirementValue | None
    """The function's value, as far as it is known; null where nothing is."""
    holds: bool | None
    """Whether the limit is kept; null where an input is missing."""
    subject: str | None = None
    """The device whose useful life it is; null for the function as a whole."""


class Checker:
    """Gathers one function's checks, with a shortfall for each that does not hold."""

    def __init__(self, sif: Sif, groups: Sequence[Prepared], work: Working) -> None:
        self._sif, self._groups, self._work = sif, groups, work
        self._limits = sif.requirements or Requirements()
        self.checks: list[Check] = []
        self.shortfalls: list[str] = []

    def response_time(self) -> float | UnsetType | None:
        """Check and give the response time: None if partly known, and unset if not wanted."""
        limit, certified = self._limits.process_safety_time_s, self._sif.certified
        is_stated = any(group.vote.has_response_time for group in self._groups)
        is_stated = is_stated or any(part.response_time_s is not None for part in certified)
        if limit is None and not is_stated:
            return UNSET
        time = response_time(self._groups, certified, self._work)
        whole = None if time.missing else rounded(time.known)
        if limit is None:
            return whole
        lacking = None
        if time.missing:
            lacking = f"A device in {', '.join(time.missing)} has no response_time_s."
        check = Check("process_safety_time_s", limit, rounded(time.known), None)
        seconds, allowed = told_apart(time.known, limit)
        shortfall = (
            f"The response time is {'at least ' if time.missing else ''}{seconds} s, longer "
            f"than the process safety time of {allowed} s."
        )
        self._add(check, shortfall, "The process safety time", lacking)
        if check.holds is not False and rounded(time.known) > limit / 2:
            seconds = max(seconds, told_apart(time.known, limit / 2)[0], key=len)
            self._work.warn(
                "response_time_tight",
                f"The response time of {seconds} s is over half the process safety time of "
                f"{allowed} s.",
            )
        if check.holds is not False and rounded(time.in_series) > limit:
            seconds = told_apart(time.in_series, limit)[0]
            self._work.warn(
                "response_time_if_in_series",
                "The groups of a subsystem are assumed to act at the same time. If they act one "
                f"after another, they take {seconds} s, longer than the process safety time.",
            )
        return whole

    def spurious_trips(self, rate: float) -> None:
        """`rate` is per hour."""
        limit, per_year = self._limits.max_spurious_trips_per_year, rate * HOURS_PER_YEAR
        if limit is None:
            return
        stated = [
            (group.vote.name or "", not (d.stated.lambda_sd is d.stated.lambda_su is UNSET))
            for group in self._groups
            for d in group.vote.all_devices()
        ]
        for index, part in enumerate(self._sif.certified):
            stated.append(
                (part.name or f"certified[{index}]", part.spurious_trip_rate is not UNSET)
            )
        lacking = None
        if not any(is_stated for _, is_stated in stated):
            lacking = "No device has a safe failure rate."
        check = Check("max_spurious_trips_per_year", limit, per_year, None)
        trips, allowed = told_apart(per_year, limit, 3)
        shortfall = f"The spurious trip rate is {trips} a year, above the limit of {allowed}."
        self._add(check, shortfall, "The limit on spurious trips", lacking)
        unstated = dict.fromkeys(name for name, is_stated in stated if not is_stated)
        if check.holds and unstated:
            self._work.warn(
                "safe_rates_missing",
                f"A device in {', '.join(unstated)} has no safe failure rate, and counts as never "
                "tripping. The limit on spurious trips may be exceeded.",
            )

    def demand_rate(self, per_year: float | None, mode: DemandMode) -> None:
        """`per_year` is the highest that the requirements, the LOPA or the risk graph give."""
        if per_year is not None:
            limit = MOST_DEMANDS_AT_LOW_DEMAND if mode == "low" else None
            demands = told_apart(per_year, MOST_DEMANDS_AT_LOW_DEMAND, 3)[0]
            shortfall = (
                f"There are {demands} demands a year. That is high demand, but the function "
                "is verified at low demand."
            )
            self._add(Check("demands_per_year", limit, per_year, None), shortfall)

    def bypass_time(self) -> None:
        """The longest planned bypass of any channel."""
        if (limit := self._limits.max_bypass_h) is None:
            return
        durations = [
            (part.test_duration, group.vote.name or "")
            for group in self._groups
            for part in group.vote.parts()
        ]
        hours, name = max(durations, default=(0.0, ""))
        taken, allowed = told_apart(hours, limit, 6)
        shortfall = f"A test bypasses {name} for {taken} h, longer than the limit of {allowed} h."
        self._add(Check("max_bypass_h", limit, hours, None), shortfall)

    def useful_lives(self) -> None:
        """With no mission time, a device is at least known to stay until its proof test."""
        for group in self._groups:
            by_pointer = {d.at: (d, vote) for vote in group.vote.nested() for d in vote.devices}
            for device, vote in by_pointer.values():
                if life := device.stated.useful_life_h:
                    name = ", ".join(dict.fromkeys(device.stated.tags or ())) or device.stated.name
                    name = name or f"{vote.name}, device {int(device.at.rpartition('/')[2]) + 1}"
                    self._useful_life(name, life, group.vote.mission, device.interval)
        longest = max((group.vote.mission or 0.0 for group in self._groups), default=0.0)
        for index, part in enumerate(self._sif.certified):
            name = part.name or f"certified[{index}]"
            if part.useful_life_h:
                self._useful_life(name, part.useful_life_h, part.mission_time_h or longest, None)
            elif part.mission_time_h:
                self._work.about(name).unused("mission_time_h", "the part has no useful_life_h")

    def _useful_life(
        self, name: str, life: float, mission: float | None, interval: float | None
    ) -> None:
        hours = mission or (interval if interval and interval > life else None)
        years = told_apart((hours or 0) / HOURS_PER_YEAR, life / HOURS_PER_YEAR, 3)
        service, useful = ("1 year" if text == "1" else f"{text} years" for text in years)
        shortfall = (
            f"{name} stays in service for {service}, longer than its useful life of {useful}."
        )
        lacking = None if mission else "No mission_time_h is given."
        check = Check("useful_life_h", life, hours, None, name)
        self._add(check, shortfall, f"The useful life of {name}", lacking)

    def _add(
        self, check: Check, shortfall: str, what: str = "", lacking: str | None = None
    ) -> None:
        """Decide a check. What is known may already miss, though an input is `lacking`."""
        if check.limit is not None and rounded(check.value or 0.0) > rounded(check.limit):
            check.holds = False
            self.shortfalls.append(shortfall)
        elif lacking:
            self._work.warn("requirement_not_checked", f"{what} cannot be checked. {lacking}")
        else:
            check.holds = True
        inputs = {"value": check.value, "limit": check.limit}
        work = self._work.about(check.subject)
        work.step(check.requirement, "value ≤ limit", "the requirements", inputs, check.holds)
        self.checks.append(check)
