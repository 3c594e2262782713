"""What a review says of a function beside its figures."""

from collections.abc import Iterator
from math import inf, isfinite

from msgspec import Struct
from scipy.special import gammainc

from silcalc.calc.plant.history import Standing
from silcalc.calc.plant.records import Log
from silcalc.calc.plant.times import moment_at
from silcalc.calc.sif.engine.tree import Device, Vote
from silcalc.calc.units import HOURS_PER_YEAR

UNLIKELY = 0.05
PARTIAL_GRACE = 1.1
"""A calendar quarter may be a little longer than 2190 h."""


class Finding(Struct, gc=False):
    """Something in the records that needs a person's attention."""

    code: str
    """Stable identifier of the kind of finding. New codes may be added."""
    message: str
    """The finding in words."""


class Window(Struct):
    """The time reviewed, in hours."""

    since: float
    span: float

    def moment(self, hours: float) -> str | None:
        """A time within or about it, as text; None for one that is not known."""
        return moment_at(self.since + hours) if isfinite(hours) else None

    def day(self, hours: float) -> str:
        return moment_at(self.since + hours)[:10]

    def count(self, dates: list[float]) -> int:
        """How many of these dates fall within it."""
        return sum(date >= 0 for date in dates)


def overdue_by(standing: Standing, window: Window) -> float:
    """The hours since its proof test was due; 0 where it is not, or none is on record."""
    if not (standing.needs_tests and isfinite(standing.last)):
        return 0.0
    return max(round(window.span - standing.last - standing.part.interval, 6), 0.0)


def of_equipment(standing: Standing, window: Window) -> Iterator[Finding]:
    """The findings on one group, or one device with its own interval."""
    name, part = standing.name, standing.part
    if late := overdue_by(standing, window):
        due = window.day(standing.last + part.interval)
        yield Finding(
            "overdue", f"{name} is {_days(late)} overdue: its proof test was due on {due}."
        )
    if standing.needs_tests and not standing.known_from_start:
        yield Finding(
            "no_record",
            f"{name} has no proof test or renewal on record by {window.day(0)}. The figures "
            "suppose one on that day, and may be too low.",
        )
    if isinstance(part, Vote):
        idle = window.span - standing.last_of_any
        stroked = part.partial_interval and any(
            device.partial_coverage or device.diagnostic_interval == part.partial_interval
            for device in part.devices
        )
        if stroked and inf > idle > PARTIAL_GRACE * (part.partial_interval or 0):
            yield Finding("partial_test_overdue", f"{name} has had no test for {_days(idle)}.")
        if part.mission and not part.at and window.span - standing.renewed > part.mission:
            end = window.day(standing.renewed + part.mission)
            yield Finding("past_mission_time", f"{name} was due to be renewed by {end}.")
    if standing.log:
        yield from of_bypasses(name, standing.log, window)
        yield from _of_failures(name, standing.log, part, window)


def of_bypasses(name: str, log: Log, window: Window) -> Iterator[Finding]:
    """A bypass that is still on."""
    if starts := [start for start, end in log.bypasses() if end > window.span]:
        yield Finding(
            "bypass_open", f"{name} has been bypassed since {window.moment(min(starts))}."
        )


def of_long_bypasses(log: Log, limit: float, window: Window) -> Iterator[Finding]:
    """Each bypass in the time reviewed that lasted longer than the requirements allow.

    Bypasses that touch or overlap are one. One that is still on counts up to now.
    """
    joined: list[list[float]] = []
    for start, end in sorted(log.bypasses()):
        if joined and start <= joined[-1][1]:
            joined[-1][1] = max(joined[-1][1], end)
        else:
            joined.append([start, end])
    for start, end in joined:
        hours = round(min(end, window.span) - start, 6)
        if end > 0 and hours > limit:
            yield Finding(
                "bypass_too_long",
                f"{log.name} was bypassed for {hours:,.4g} h from {window.day(start)}, longer than "
                f"the limit of {limit:g} h.",
            )


def of_demands(log: Log, window: Window) -> Iterator[Finding]:
    """More than one demand a year, for a function that is judged at low demand."""
    count, years = window.count(log.dates(("demand",))), window.span / HOURS_PER_YEAR
    if count > max(years, 1):
        yield Finding(
            "high_demand",
            f"It was called on {count} times in {years:.3g} years. That is high demand, which is "
            "judged by PFH.",
        )


def _of_failures(name: str, log: Log, part: Vote | Device, window: Window) -> Iterator[Finding]:
    if count := window.count(log.dates(("failure",))):
        expected = (_hidden_rate(part) if isinstance(part, Vote) else part.du) * window.span
        if (chance := float(gammainc(count, expected))) < UNLIKELY:
            yield Finding(
                "fails_more_than_assumed",
                f"{name} failed {count} time{'s' * (count > 1)} where its λDU gives "
                f"{expected:.2g}: so many have a chance of {chance:.2g}. "
                "/v1/failure-rates/from-field gives a rate from them.",
            )


def _hidden_rate(vote: Vote) -> float:
    """λDU of all its channels."""
    return vote.copies * sum(b.rates.du + sum(map(_hidden_rate, b.votes)) for b in vote.branches)


def _days(hours: float) -> str:
    return f"{hours / 24:,.0f} days" if hours >= 48 else f"{hours:.3g} h"
