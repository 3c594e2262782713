"""Groups on the dates of their records, in place of the planned ones.

No two groups have the same dates, so they cannot share a table of times. Groups of one shape are
laid end to end instead: each has an epoch of one long calendar, and its own numbers within it.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct, field

from silcalc.calc.modes import HiddenMode, NumberOrArray
from silcalc.calc.quadrature import EXACT_ORDER, Array, Index, Times
from silcalc.calc.sif.engine.columns import stacked
from silcalc.calc.sif.engine.timeline.block import ModeBlock
from silcalc.calc.sif.engine.timeline.calendar import Calendar, Tests
from silcalc.calc.sif.engine.timeline.failure_modes import Mode
from silcalc.calc.sif.engine.timeline.timeline import Timeline
from silcalc.calc.sif.engine.tree import ChannelPath, Vote

_MOST_NODES = 2**14


class Done(Struct, gc=False):
    """What was done to some devices, in order, in hours from the start of the time reviewed.

    The first proof test is at or before 0, and the devices were sound after it.
    """

    proof: list[float]
    every: list[float]
    """Proof and partial tests."""
    renewals: list[float]
    diagnoses: dict[float, list[float]] = field(default_factory=dict)

    @property
    def dates(self) -> list[float]:
        """Those of every test and every run of diagnostics, in no order."""
        return [*self.every, *(date for runs in self.diagnoses.values() for date in runs)]


class Record(Struct, gc=False):
    """One group's past, laid out as a `Calendar` is."""

    vote: Vote
    tests: dict[tuple[ChannelPath, float | str], Done]
    bypasses: dict[ChannelPath, list[float]]

    @property
    def knows_its_age(self) -> bool:
        """Whether every device was renewed by the start."""
        return all(done.renewals and done.renewals[0] <= 0 for done in self.tests.values())


class _Epochs(Calendar):
    """A calendar of several groups, one after another."""

    epoch: float = 1.0

    def rows(self, times: Array) -> Index:
        """Whose epoch each of these times is in."""
        return (times / self.epoch).astype(np.intp)


class _RecordedBlock(ModeBlock):
    _calendar: _Epochs

    def _follow(self, mode: Mode) -> HiddenMode | None:
        if mode.wait.found_by == "no test":
            return None
        return HiddenMode(mode.size, mode.dates, mode.repair, None, self._calendar.rows(mode.dates))

    def _never_found(self, mode: Mode, times: Times) -> NumberOrArray:
        """It grows from the last renewal. Before the first on record, the age is not known."""
        last = self._renewed(mode, times)
        known = self._calendar.rows(last) == self._calendar.rows(times.within)
        age = times.starts - last + times.later
        if self._ages is not None and not known.all():
            age = np.where(known, age, self._ages) if known.any() else self._ages
        return -np.expm1(-self._size(mode, times) * age)

    def _renewed(self, mode: Mode, times: Times) -> Array:
        """A common cause outlasts the renewal of too few channels, which shows nothing of it."""
        if mode.defeated_by:
            count, modes = mode.defeated_by
            last: Array = np.sort([self._renewed(mode, times) for mode in modes], axis=0)[count - 1]
            return last
        renewals = np.concatenate(([-self._calendar.epoch], mode.dates))
        return renewals[renewals.searchsorted(times.within, "right") - 1]

    def _size(self, mode: Mode, times: Times) -> NumberOrArray:
        return np.ravel(mode.size)[self._calendar.rows(times.within)]


class RecordedTimeline(Timeline):
    """Groups of one shape, each from 0 to `span` on its own record."""

    block_kind = _RecordedBlock

    def __init__(self, records: Sequence[Record], span: float) -> None:
        vote = stacked([record.vote for record in records])
        earliest = min(
            min(done.proof[:1] + done.renewals[:1]) for r in records for done in r.tests.values()
        )
        lead = np.ceil(1 - earliest)
        epoch = np.ceil(lead + span + 2)
        self._starts = lead + epoch * np.arange(len(records))
        self._span = span

        def laid_out(by_row: list[list[float]]) -> Array:
            dates = np.array([date for of_row in by_row for date in of_row])
            shifted: Array = dates + np.repeat(self._starts, list(map(len, by_row)))
            return shifted

        tests = {}
        for key, first in records[0].tests.items():
            by_record = [record.tests[key] for record in records]
            tests[key] = Tests(
                proof=laid_out([done.proof for done in by_record]),
                every=laid_out([done.every for done in by_record]),
                renewals=laid_out([done.renewals for done in by_record]),
                diagnoses={
                    apart: laid_out([done.diagnoses[apart] for done in by_record])
                    for apart in first.diagnoses
                },
            )
        paths = dict.fromkeys(path for record in records for path in record.bypasses)
        self._epochs = _Epochs(
            horizon=epoch * len(records),
            repeats=True,
            tests=tests,
            bypasses={p: laid_out([r.bypasses.get(p, []) for r in records]) for p in paths},
            mission=None if all(record.knows_its_age for record in records) else vote.mission,
            epoch=epoch,
        )
        super().__init__(vote, self._epochs)
        self.edges = np.union1d(self.edges, np.concatenate((self._starts, self._starts + span)))

    def means(self) -> Array:
        """Each group's mean PFD."""
        middles = (self.edges[:-1] + self.edges[1:]) / 2
        since = middles - self._starts[self._epochs.rows(middles)]
        outside = np.flatnonzero((since < 0) | (since > self._span))
        stretches = list(self._stretches(EXACT_ORDER, _MOST_NODES, outside))
        self.check_work(
            "low", sum(len(stretch.later) * len(stretch.starts) for stretch in stretches)
        )
        total = np.zeros(len(self._starts))
        for times in stretches:
            weights = np.broadcast_to(times.weights, (len(times.later), len(times.starts)))
            by_gap = np.ravel((sum(self.pfd(times)) * weights).sum(axis=-2))
            total += np.bincount(self._epochs.rows(times.within), by_gap, len(total))
        means: Array = total * self._epochs.horizon / self._span
        return means

    def at_the_end(self) -> Array:
        """Each group's PFD at `span`, after what was done at that moment."""
        return self.pfd_at(self._starts + self._span, self._starts + self._span)

    def of_the_first(self, times: Array, within: Array) -> Array:
        """The first group's PFD at these times."""
        return self.pfd_at(times + self._starts[0], within + self._starts[0])
