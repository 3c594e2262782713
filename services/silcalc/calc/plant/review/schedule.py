"""The dates on which some devices were tested, and those on which the design asks for it."""

from bisect import bisect_right
from itertools import pairwise
from math import ceil, floor

from msgspec import Struct, field
from msgspec.structs import replace

from silcalc.calc.errors import LimitError
from silcalc.calc.plant.review.logs import Log
from silcalc.calc.plant.review.spans import Span
from silcalc.calc.plant.times import Window
from silcalc.calc.quadrature import MAX_TESTS
from silcalc.calc.sif.engine.timeline.recorded import Done
from silcalc.calc.sif.engine.tree import ChannelPath, Vote

CALENDAR_H = 72.0
"""By how much months and leap years move a date from where its interval in hours puts it."""
_INSTANT_H = 1e-3
"""A test at the very end of the time reviewed is within it, and so is its bypass."""


class Dates(Struct, gc=False):
    """In hours from the start of the time reviewed, each list in order."""

    proof: list[float] = field(default_factory=list)
    """With the renewals."""
    partial: list[float] = field(default_factory=list)
    renewals: list[float] = field(default_factory=list)

    def with_log(self, log: Log | None, channel: int | None = None) -> "Dates":
        if log is None:
            return self
        of_channel = Dates(
            proof=log.dates(("proof_test", "renewal"), channel),
            partial=log.dates(("partial_test",), channel),
            renewals=log.dates(("renewal",), channel),
        )
        return self.joined(of_channel)

    def joined(self, other: "Dates") -> "Dates":
        return Dates(
            proof=sorted({*self.proof, *other.proof}),
            partial=sorted({*self.partial, *other.partial}),
            renewals=sorted({*self.renewals, *other.renewals}),
        )

    def renewals_alone(self) -> "Dates":
        return Dates(proof=self.renewals, renewals=self.renewals)


def completed(devices: list[Dates]) -> Dates:
    """The dates on which the last of some devices got its test, so that all had had one."""
    if all(dates == devices[0] for dates in devices):
        return devices[0]
    return Dates(
        proof=_rounds([dates.proof for dates in devices]),
        partial=_rounds([[*dates.proof, *dates.partial] for dates in devices]),
        renewals=_rounds([dates.renewals for dates in devices]),
    )


def _rounds(devices: list[list[float]]) -> list[float]:
    """The end of each round in which every device has a date.

    >>> _rounds([[0, 10, 11, 20], [2, 12]])
    [2, 12]
    """
    ends: list[float] = []
    waiting = set(range(len(devices)))
    for date, device in sorted(
        (date, n) for n, of_device in enumerate(devices) for date in of_device
    ):
        waiting.discard(device)
        if not waiting:
            ends.append(date)
            waiting = set(range(len(devices)))
    return ends


class Schedule(Struct, gc=False):
    """The tests of one channel's devices on one interval, or of one device with its own dates."""

    path: ChannelPath
    key: float | str
    """The interval, or the device's pointer."""
    vote: Vote
    interval: float
    dates: Dates
    first_record: float
    """By when the devices were in place."""
    offset: float
    diagnostic_intervals: list[float]
    bypassed_for: dict[str | None, float]
    """How long each proof test bypasses its channel, or by its key a shared device's channels."""

    def bypasses(self, duration: float) -> list[Span]:
        """The planned bypass up to each proof test."""
        tests = set(self.dates.proof) - set(self.dates.renewals)
        return [(date - duration, date) for date in tests]

    def done(self, span: float) -> Done:
        """The dates that bear on the time reviewed.

        With no test by its start, one at the start is supposed. The last before it may have found
        something that was still under repair, so the one before that is needed too, or supposed.
        """
        proof, renewals = self.dates.proof, self.renewals(span)
        before = bisect_right(proof, 0)
        if before == 0:
            proof = [0.0, *proof]
        elif proof[before - 1] in self.dates.renewals:
            proof = proof[before - 1 :]
        else:
            proof = proof[before - 2 :] if before > 1 else [proof[0] - self.interval, *proof]
        every = sorted({*proof, *(date for date in self.dates.partial if date > proof[0])})
        done = Done(proof, every, renewals)
        for apart in self.diagnostic_intervals:
            done.diagnoses[apart] = self._diagnoses(done, apart, span)
        return done

    def renewals(self, span: float) -> list[float]:
        """From the last one before the time reviewed.

        With none on record the age is not known, and counts at its mean over the mission. But the
        devices are at least as old as their first record, which stands in if that gives more.
        """
        renewals, mission = self.dates.renewals, self.vote.mission
        before = bisect_right(renewals, 0)
        if before or not mission:
            return renewals[max(before - 1, 0) :]
        in_place = min(self.first_record, 0.0)
        mean_age = min(renewals, default=span) / 2 - in_place
        return [in_place, *renewals] if mean_age >= mission / 2 else renewals

    def follows_the_design(self, window: Window, start: float | None) -> bool:
        """Whether no test or renewal was late. `start` is as in `as_designed`."""
        proof = _from_the_start(self.dates.proof)
        checks = [(proof, self.interval)]
        if step := self.vote.partial_interval:
            partial = [date for date in self.dates.partial if date > proof[0]]
            checks.append((_from_the_start(sorted([*proof, *partial])), step))
        if self.vote.mission and self.vote.has_imperfect_test:
            checks.append((self.renewals(window.span), self.vote.mission))
        for dates, interval in checks:
            if any(window.is_late(*gap, interval) for gap in pairwise([*dates, window.span])):
                return False
        if start is not None and abs(self._start_in_step(start) - proof[0]) > CALENDAR_H:
            return False
        if start is not None or self.bypassed_for:  # An early test then does harm too.
            shortest = self.interval - min(CALENDAR_H, self.interval / 10)
            return all(later - earlier >= shortest for earlier, later in pairwise(proof))
        return True

    def as_designed(self, span: float, start: float | None) -> "Schedule":
        """The same had every test and renewal been on time, from the last before the review.

        In a staggered group the channels keep their offsets from `start`.
        """
        renewals, mission = self.renewals(span), self.vote.mission
        if mission:
            cycles = pairwise([*renewals, span])
            renewals = [date for cycle in cycles for date in self._every(mission, *cycle)]
        last = self.last_by_the_start()
        first = last if start is None else self._start_in_step(start)
        new = [date for date in renewals if date > first]
        starts = [first, *(new if start is None else ())]
        cycles = pairwise([*starts, span + _INSTANT_H])
        proof = {date for cycle in cycles for date in self._every(self.interval, *cycle)}
        tests = sorted({*proof, *new})
        partial = []
        if step := self.vote.partial_interval:
            partial = [d for cycle in pairwise([*tests, span]) for d in self._every(step, *cycle)]
        earlier = [date for date in self.dates.proof if date < first]
        return replace(self, dates=Dates([*earlier, *tests], partial, renewals))

    def waited(self, span: float) -> float:
        """The time since the last proof test, integrated over the time reviewed."""
        cycles = pairwise([*_from_the_start(self.dates.proof), span])
        return sum((end - last) ** 2 - min(last, 0.0) ** 2 for last, end in cycles) / 2

    def last_by_the_start(self) -> float:
        """The last proof test by the start of the time reviewed, as recorded or supposed."""
        return _from_the_start(self.dates.proof)[0]

    def _start_in_step(self, start: float) -> float:
        """The last date by 0 that keeps this channel's offset from `start`."""
        planned = start + self.offset
        return planned + self.interval * floor(round(-planned / self.interval, 9))

    def _every(self, interval: float, start: float, end: float) -> list[float]:
        """`start`, and the dates that follow it before `end`; of those before 0, the last two."""
        skipped = max(floor((min(end, 0.0) - start) / interval) - 1, 0)
        count = max(ceil(round((end - start) / interval, 9)), 1)
        if count - skipped > MAX_TESTS:
            raise LimitError(
                "/since",
                f"{self.vote.name} has more than {MAX_TESTS:,} tests due in the time reviewed.",
            )
        return [start + interval * number for number in range(skipped, count)]

    def _diagnoses(self, done: Done, apart: float, span: float) -> list[float]:
        """When diagnostics that count as partial tests were run.

        On the interval of the group's partial tests or of the proof tests, they are those tests,
        and need their records. On any other they run by themselves, from each proof test.
        """
        if apart >= self.interval:
            return done.proof
        if apart == self.vote.partial_interval:
            return done.every
        if (span - done.proof[0]) / apart > MAX_TESTS:
            raise LimitError(
                "/since", f"The diagnostics of {self.vote.name} run more than {MAX_TESTS:,} times."
            )
        cycles = pairwise([*done.proof, span])
        runs = {a + apart * k for a, b in cycles for k in range(ceil((b - a) / apart))}
        return sorted(runs.union(done.proof))


def _from_the_start(dates: list[float]) -> list[float]:
    """The last of some dates by 0, or else 0, and all later ones."""
    before = bisect_right(dates, 0)
    return dates[before - 1 :] if before else [0.0, *dates]
