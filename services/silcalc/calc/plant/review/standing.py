"""How a group, or a device with its own interval, stands with its tests and failures."""

from bisect import bisect_left
from math import inf, isfinite

from msgspec import Struct, field
from scipy.special import gammainc

from silcalc.calc.plant.records import Entry
from silcalc.calc.plant.review.logs import Log
from silcalc.calc.plant.review.model import GroupStanding
from silcalc.calc.plant.review.schedule import Dates
from silcalc.calc.plant.review.spans import covered
from silcalc.calc.plant.times import Window
from silcalc.calc.sif.engine.tree import Device, Vote
from silcalc.calc.sif.field_rates import DEFAULT_CONFIDENCE, upper_bound

UNLIKELY = 0.05


class Standing(Struct, gc=False):
    """One such part."""

    part: Vote | Device
    name: str
    needs_tests: bool
    entries: dict[int, Entry] = field(default_factory=dict)
    """The records of it and of its devices, by their place."""
    adverse: dict[int, Entry] = field(default_factory=dict)
    """The bypasses and failures among them."""
    tested: list[Dates] = field(default_factory=list)
    """The dates of its channels, and of the devices in them that have their own."""
    renewed: float = inf
    """The last renewal of its oldest device; with none on record, that device's first record."""
    channels: int = 0
    """How many there are in the outermost group."""
    rate: float = 0.0
    """The λDU of all its channels."""
    own_rate: float = 0.0
    """That without its inner groups."""
    revealed: float = 0.0
    """How many DU failures the proof tests in the time reviewed should have found."""

    def take_log(self, log: Log | None, of_outer_groups: frozenset[int]) -> None:
        """A failure that names a group further out counts there, and not here too."""
        if log:
            for entry in log.entries:
                if not (entry.place in of_outer_groups and entry.is_failure):
                    self.entries.setdefault(entry.place, entry)
                    if entry.is_failure or entry.kind == "bypass":
                        self.adverse.setdefault(entry.place, entry)

    def take_dates(self, dates: Dates, first_record: float) -> None:
        """Count in the tests of a channel or a device."""
        if dates not in self.tested[-1:]:
            self.tested.append(dates)
        self.renewed = min(self.renewed, max(dates.renewals, default=first_record))

    def take_device(self, device: Device, dates: Dates, count: int) -> None:
        """Count in so many devices. A DU failure shows only in the cycles that a test has ended."""
        self.own_rate += count * device.du
        if dates.proof and dates.proof[-1] >= 0:
            start = dates.proof[max(bisect_left(dates.proof, 0) - 1, 0)]
            self.revealed += count * device.du * device.coverage * (dates.proof[-1] - start)

    @property
    def last(self) -> float:
        """The last proof test or renewal of the device tested longest ago; −inf with none."""
        return min(dates.proof[-1] if dates.proof else -inf for dates in self.tested)

    @property
    def last_of_any(self) -> float:
        """The same with partial tests."""
        return min(
            max(dates.proof[-1:] + dates.partial[-1:], default=-inf) for dates in self.tested
        )

    @property
    def lacks_a_record(self) -> bool:
        """Whether some device has no proof test or renewal by the start of the time reviewed."""
        is_known = all(dates.proof and dates.proof[0] <= 0 for dates in self.tested)
        return self.needs_tests and not is_known

    def overdue_by(self, window: Window) -> float:
        """The hours since its proof test was due; 0 where it is not, or none is on record."""
        last = self.last
        if not (self.needs_tests and isfinite(last)):
            return 0.0
        return max(round(window.span - window.due(last, self.part.interval), 6), 0.0)

    def is_overdue(self, window: Window) -> bool:
        """Whether its proof test can no longer be done on time."""
        last, interval = self.last, self.part.interval
        return self.needs_tests and isfinite(last) and window.is_late(last, window.span, interval)

    def failures(self, start: float = 0.0) -> list[Entry]:
        """Its DU failures from a date on. A failed test with its own failure record is one."""
        found = [e for e in self.adverse.values() if e.is_du_failure and e.at >= start]
        reported = {(e.at, e.subject, e.record.channel) for e in found if not e.record.result}
        return [
            entry
            for entry in found
            if not (
                entry.record.result and (entry.at, entry.subject, entry.record.channel) in reported
            )
        ]

    def in_summary(self, window: Window) -> GroupStanding:
        """What the result says of it."""
        last, failures = self.last, len(self.failures())
        bound = None
        if self.revealed:
            channel_hours = self.revealed / (self.own_rate / self.channels)
            bound = upper_bound(failures, channel_hours, DEFAULT_CONFIDENCE)
        bypasses = [(e.at, e.until) for e in self.adverse.values() if e.kind == "bypass"]
        return GroupStanding(
            name=self.name,
            last_test=window.moment(last),
            due=window.moment(window.due(last, self.part.interval)) if self.needs_tests else None,
            overdue_h=self.overdue_by(window),
            bypassed_h=covered(bypasses, window.span),
            tests=min(map(_count_tests, self.tested)),
            failures=failures,
            lambda_du_upper_bound=bound,
        )


def probability_of(count: int, expected: float) -> float:
    """The probability of so many events or more, by Poisson.

    >>> round(probability_of(1, 0.1), 4)  # 1 − exp(−0.1)
    0.0952
    """
    return float(gammainc(count, expected)) if count else 1.0


def _count_tests(dates: Dates) -> int:
    return sum(date >= 0 and date not in dates.renewals for date in dates.proof)
