"""One group's past, put together from the records that name it and its parts."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from math import ceil, inf

from msgspec import Struct, field
from msgspec.structs import replace

from silcalc.calc.errors import ImpossibleInputError, LimitError
from silcalc.calc.plant.records import Log, Logs, merged
from silcalc.calc.project.equipment import identity
from silcalc.calc.quadrature import MAX_TESTS
from silcalc.calc.sif.engine.timeline.calendar import Path, diagnoses_of, intervals_of
from silcalc.calc.sif.engine.timeline.recorded import Done, Record
from silcalc.calc.sif.engine.tree import Branch, Device, Vote


class Standing(Struct, gc=False):
    """How a group, or a device with its own interval, stands with its tests."""

    part: Vote | Device
    name: str
    log: Log | None
    needs_tests: bool
    last: float = inf
    """The last proof test or renewal of the channel tested longest ago; −inf where one has none."""
    last_of_any: float = inf
    """The same with partial tests."""
    renewed: float = inf
    """Its last renewal; with none on record, its first test, by when it was in place."""
    known_from_start: bool = True

    def take(self, dates: "_Dates") -> None:
        """Count one of its channels in."""
        self.last = min(self.last, max(dates.proof, default=-inf))
        self.last_of_any = min(self.last_of_any, max(dates.proof + dates.partial, default=-inf))
        first = min(dates.proof, default=inf)
        self.renewed = min(self.renewed, max(dates.renewals, default=first))
        self.known_from_start = self.known_from_start and first <= 0


class _Dates(Struct, gc=False):
    proof: list[float] = field(default_factory=list)
    """With the renewals."""
    partial: list[float] = field(default_factory=list)
    renewals: list[float] = field(default_factory=list)

    def with_own(self, log: Log | None, channel: int | None) -> "_Dates":
        if log is None:
            return self
        return _Dates(
            proof=self.proof + log.dates(("proof_test", "renewal"), channel),
            partial=self.partial + log.dates(("partial_test",), channel),
            renewals=self.renewals + log.dates(("renewal",), channel),
        )

    def bypasses(self, duration: float) -> list[tuple[float, float]]:
        """The planned bypass up to each proof test."""
        return [(date - duration, date) for date in set(self.proof) - set(self.renewals)]

    def renewals_alone(self) -> "_Dates":
        return _Dates(proof=self.renewals, renewals=self.renewals)


class History:
    """An outermost group's record, and the standing of each part that has tests of its own."""

    def __init__(self, root: Vote, function: str | None, logs: Logs, span: float) -> None:
        self._function, self._logs, self._span = function, logs, span
        self.standings: dict[str, Standing] = {}
        """By pointer; the group itself first."""
        self.devices = {
            device.at: log for device in root.all_devices() if (log := _log_of(device, root, logs))
        }
        """By pointer, the logs that name a device."""
        self._shared = [(d.shared, d.at) for d in root.all_devices() if d.shared]
        self.record = Record(vote=self._split(root), tests={}, bypasses={})
        self._spans: dict[Path, list[tuple[float, float]]] = defaultdict(list)
        self._paths_of_shared: dict[str, list[Path]] = defaultdict(list)
        self._spans_of_shared: dict[str, list[tuple[float, float]]] = defaultdict(list)
        self._follow(self.record.vote, (), _Dates())
        for key, paths in self._paths_of_shared.items():
            for path in paths:  # A shared device's test takes out every channel that it serves.
                self._spans[path] += self._spans_of_shared[key]
        for path, spans in self._spans.items():
            if edges := merged(spans, span + 1):
                self.record.bypasses[path] = edges

    def _split(self, vote: Vote) -> Vote:
        """The vote with a branch for each channel, wherever a record names one."""
        stated = vote.stated.name
        log = self._logs.of_equipment(stated) or (
            None if stated else self._logs.of_place(self._function, vote.name)
        )
        needs_tests = any(device.interval == vote.interval for device in vote.devices)
        needs_tests = needs_tests or bool(vote.test_error or vote.test_duration)
        self.standings[vote.at] = Standing(vote, vote.name or "", log, needs_tests)
        logs = [one for one in (log, *(self.devices.get(d.at) for d in vote.devices)) if one]
        for one in logs:
            _check(one, vote.n)
        by_channel = any(one.by_channel for one in logs)
        if not vote.inner and not by_channel:
            return vote
        inner = {id(one): self._split(one) for one in vote.inner}
        branches = [replace(b, votes=[inner[id(one)] for one in b.votes]) for b in vote.branches]
        copies = vote.copies if by_channel else 1
        return replace(vote, branches=branches * copies, inner=list(inner.values()))

    def _follow(self, vote: Vote, path: Path, inherited: _Dates) -> None:
        standing = self.standings[vote.at]
        for index, branch in enumerate(vote.branches):
            here, dates = (*path, index), inherited.with_own(standing.log, index)
            standing.take(dates)
            spans = standing.log.bypasses((None, index)) if standing.log else []
            spans += self._bypasses_of(branch, index) if self.devices else []
            if vote.test_duration:
                spans += dates.bypasses(vote.test_duration)
            self._spans[here] = spans
            for device in branch.devices:
                if device.test_duration:
                    self._bypass_for_tests(device, vote, here, dates)
            for interval in intervals_of(vote, branch):
                own = dates
                if interval != vote.interval:
                    own = self._of_devices(branch, interval, vote, index, dates)
                done = self.record.tests[here, interval] = _done(own, interval)
                for wait in diagnoses_of(branch, interval):
                    done.diagnoses[wait] = _diagnoses(done, wait, interval, vote, self._span)
            for place, inner in enumerate(branch.votes):
                # A named group on a schedule of its own needs records of its own.
                apart = inner.stated.name and inner.interval != vote.interval and vote.devices
                passed = (
                    dates.renewals_alone() if apart or inner.interval > vote.interval else dates
                )
                self._follow(inner, (*here, place), passed)

    def _bypass_for_tests(self, device: Device, vote: Vote, path: Path, dates: _Dates) -> None:
        """Bypass a channel for each recorded test of one of its devices."""
        if device.interval != vote.interval:
            dates = self._of_device(device, vote, path[-1], dates)
        spans = dates.bypasses(device.test_duration)
        if device.shared:
            self._paths_of_shared[device.shared].append(path)
            self._spans_of_shared[device.shared] += spans
        else:
            self._spans[path] += spans

    def _bypasses_of(self, branch: Branch, channel: int) -> Iterator[tuple[float, float]]:
        """Those of a channel's devices. A shared one is out wherever it stands."""
        for device in branch.devices:
            places = [at for key, at in self._shared if key == device.shared] or [device.at]
            for log in filter(None, map(self.devices.get, places)):
                yield from log.bypasses(None if device.shared else (None, channel))

    def _of_devices(
        self, branch: Branch, interval: float, vote: Vote, channel: int, dates: _Dates
    ) -> _Dates:
        """The dates that a channel's devices on this interval have in common."""
        each = []
        for device in (device for device in branch.devices if device.interval == interval):
            log, name = self.devices.get(device.at), device.stated.name
            standing = Standing(device, name or f"{vote.name}{device.at}", log, True)
            each.append(self._of_device(device, vote, channel, dates))
            self.standings.setdefault(device.at, standing).take(each[-1])
        kinds = zip(*((one.proof, one.partial, one.renewals) for one in each), strict=True)
        return _Dates(*(list(set(first).intersection(*others)) for first, *others in kinds))

    def _of_device(self, device: Device, vote: Vote, channel: int, dates: _Dates) -> _Dates:
        """The dates of a device with its own interval, given those of its channel."""
        passed = dates if device.interval < vote.interval else replace(dates, proof=dates.renewals)
        log = self.devices.get(device.at)
        return passed.with_own(log, channel if len(vote.branches) > 1 else -1)


def _log_of(device: Device, root: Vote, logs: Logs) -> Log | None:
    if (name := device.stated.name) is None:
        return None
    vote = next(one for one in root.nested() if any(own is device for own in one.devices))
    if device.interval != vote.interval:
        return logs.of_equipment(name)
    return None if identity(name) == identity(vote.stated.name) else logs.of_device(name)


def _check(log: Log, channels: int) -> None:
    if log.faults:
        raise ImpossibleInputError.of(log.faults)
    for entry in log.entries if log.by_channel else ():
        if entry.channel is not None and entry.channel >= channels:
            raise ImpossibleInputError(
                f"/records/{entry.place}/channel",
                f"records/{entry.place} names channel {entry.channel + 1} of {log.name}, which has "
                f"{channels}.",
            )


def _diagnoses(done: Done, apart: float, interval: float, vote: Vote, span: float) -> list[float]:
    """When diagnostics that count as partial tests were run.

    On the interval of the group's partial tests or of the proof tests, they are those tests, and
    need their records. On any other they are taken to run by themselves, from each proof test.
    """
    if apart >= interval:
        return done.proof
    if apart == vote.partial_interval:
        return done.every
    if (span - done.proof[0]) / apart > MAX_TESTS:
        raise LimitError("/since", f"The diagnostics of {vote.name} run over {MAX_TESTS:,} times.")
    cycles = zip(done.proof, [*done.proof[1:], span], strict=True)
    runs = {start + apart * k for start, end in cycles for k in range(ceil((end - start) / apart))}
    return sorted(runs.union(done.proof))


def _done(dates: _Dates, interval: float) -> Done:
    """The dates that bear on the time reviewed.

    With no test by its start, one at the start is supposed. The last before it may have found
    something that was still under repair, so the one before that is needed too, or supposed.
    """
    proof, renewals = sorted(set(dates.proof)), sorted(set(dates.renewals))
    before = bisect_right(proof, 0)
    if before == 0:
        proof.insert(0, 0.0)
    elif proof[before - 1] in renewals:
        proof = proof[before - 1 :]
    else:
        proof = proof[before - 2 :] if before > 1 else [proof[0] - interval, *proof]
    every = sorted({*proof, *(date for date in dates.partial if date > proof[0])})
    return Done(proof, every, renewals[max(bisect_right(renewals, 0) - 1, 0) :])
