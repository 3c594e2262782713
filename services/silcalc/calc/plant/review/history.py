"""One group's past, put together from the records of it, its parts and its tags."""

from collections import defaultdict
from collections.abc import Iterable
from math import inf

from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.plant.parts import is_tested_with, key_of
from silcalc.calc.plant.records import EARN_CREDIT
from silcalc.calc.plant.review.logs import Log, Logs
from silcalc.calc.plant.review.placement import device_key
from silcalc.calc.plant.review.schedule import Dates, Schedule, completed
from silcalc.calc.plant.review.spans import Span, at_least, merged
from silcalc.calc.plant.review.standing import Standing
from silcalc.calc.plant.times import Window
from silcalc.calc.sif.engine.tagging import tagged_devices
from silcalc.calc.sif.engine.timeline.calendar import intervals_of
from silcalc.calc.sif.engine.timeline.recorded import Record
from silcalc.calc.sif.engine.tree import Branch, ChannelPath, Device, Vote
from silcalc.calc.tags import tag_key


class Life(Struct, gc=False):
    """A device with a useful life, and what tells its age."""

    name: str
    useful_life_h: float
    renewals: list[float]
    first_record: float


class _Channel(Struct, gc=False):
    """What a channel takes over from the groups around it."""

    path: ChannelPath
    dates: Dates
    """Those of the records that name these groups."""
    with_tags: Dates
    """Those and the dates by which all tagged devices had been tested, for devices with no tag."""
    first_record: float = inf
    offset: float = 0.0
    count: int = 1
    """How many identical channels it stands for."""
    named: frozenset[int] = frozenset()
    """The places of the records that name these groups."""


class History:
    """An outermost group's record, and the standing of each part that has tests of its own."""

    def __init__(self, root: Vote, function: str | None, logs: Logs, window: Window) -> None:
        self._window, self._root, self._function = window, root, function
        self._of_parts = _logs_of_parts(root, function, logs)
        tagged = tagged_devices(root) if root.has_tags else []
        self._tags = {(placed.path, placed.device.at): placed.tag for placed in tagged}
        self._of_tags = {
            placed.tag: log
            for placed in tagged
            if (log := logs.of(device_key(tag_key(placed.tag))))
        }
        self.logs = [*self._of_parts.values(), *self._of_tags.values()]
        if faults := [fault for log in self.logs for fault in log.faults]:
            raise ImpossibleInputError.of(list({id(fault): fault for fault in faults}.values()))
        self.standings: dict[str, Standing] = {}
        """By pointer; the group itself first."""
        self.schedules: list[Schedule] = []
        self.lives: list[Life] = []
        self.credits_untagged = False
        """Whether a device with no tag has a test only because its tagged neighbours do."""
        self._outages: dict[ChannelPath, list[Span]] = defaultdict(list)
        self._outages_of_shared: dict[str, list[Span]] = defaultdict(list)
        self._paths_of_shared: dict[str, list[ChannelPath]] = defaultdict(list)
        self._vote = self._split(root, self._tags_differ())
        self._follow(self._vote, _Channel((), Dates(), Dates()))
        for key, spans in self._outages_of_shared.items():
            for path in self._paths_of_shared[key]:
                self._outages[path] += spans
        self.record = self._record(self.schedules, self._outages)
        self.defeated = self._defeated_by(self._outages)
        """When bypasses and failures on record left the group too few channels."""

    @property
    def has_channels_apart(self) -> bool:
        """Whether the channels of some group have different dates."""
        first: dict[tuple[str, float | str], Dates] = {}
        return any(
            first.setdefault((schedule.vote.at, schedule.key), schedule.dates) != schedule.dates
            for schedule in self.schedules
        )

    def defeated_by_tests(self) -> list[Span]:
        """When the bypasses that the design plans for its tests did."""
        return self._defeated_by(self._with_planned_bypasses(self.schedules, {}))

    def is_out_in_part(self) -> bool:
        """Whether some channel was out of service at a time when the group could still act."""
        outages = [outage for of_channel in self._outages.values() for outage in of_channel]
        if set(outages) <= set(self.defeated):
            return False
        span = self._window.span
        return merged([*outages, *self.defeated], span) != merged(self.defeated, span)

    def follows_the_design(self) -> bool:
        """Whether all tests and renewals were done on time."""
        start = self._start_of_stagger()
        return all(schedule.follows_the_design(self._window, start) for schedule in self.schedules)

    def without_outages(self) -> Record:
        """Its record had nothing been out of service."""
        return self._record(self.schedules, {})

    def late_alone(self) -> Record | None:
        """That with the design's dates for the devices that were tested early or on time.

        None unless it has both such devices and late ones.
        """
        if all(schedule.dates == self.schedules[0].dates for schedule in self.schedules):
            return None
        span, start = self._window.span, self._start_of_stagger()
        schedules, late = [], 0
        for schedule in self.schedules:
            designed = schedule.as_designed(span, start)
            is_followed = schedule.follows_the_design(self._window, start)
            if is_followed or schedule.waited(span) < designed.waited(span) - 1:
                schedules.append(designed)
            else:
                schedules.append(schedule)
                late += 1
        return self._record(schedules, {}) if 0 < late < len(schedules) else None

    def as_designed(self) -> Record:
        """Its record had the design been followed."""
        span, start = self._window.span, self._start_of_stagger()
        return self._record([schedule.as_designed(span, start) for schedule in self.schedules], {})

    def _start_of_stagger(self) -> float | None:
        """The date from which a staggered group's offsets count; None for any other group."""
        if len({schedule.offset for schedule in self.schedules}) == 1:
            return None
        longest = max(self.schedules, key=lambda schedule: schedule.interval)
        return longest.last_by_the_start() - longest.offset

    def _defeated_by(self, outages: dict[ChannelPath, list[Span]]) -> list[Span]:
        if not any(outages.values()):
            return []
        vote, end = self._vote, self._window.span + 1
        channels = [merged(outages.get((index,), ()), end) for index in range(len(vote.branches))]
        return at_least(vote.defeating, channels * vote.copies)

    def _with_planned_bypasses(
        self, schedules: list[Schedule], outages: dict[ChannelPath, list[Span]]
    ) -> dict[ChannelPath, list[Span]]:
        spans = {path: list(spans) for path, spans in outages.items()}
        for schedule in schedules:
            for key, duration in schedule.bypassed_for.items():
                # A shared device's test takes out every channel that it serves.
                for path in self._paths_of_shared[key] if key else [schedule.path]:
                    spans.setdefault(path, []).extend(schedule.bypasses(duration))
        return spans

    def _record(self, schedules: list[Schedule], outages: dict[ChannelPath, list[Span]]) -> Record:
        span, spans = self._window.span, self._with_planned_bypasses(schedules, outages)
        return Record(
            vote=self._vote,
            tests={(schedule.path, schedule.key): schedule.done(span) for schedule in schedules},
            bypasses={path: edges for path in spans if (edges := merged(spans[path], span + 1))},
        )

    def _tags_differ(self) -> bool:
        """Whether the devices that one element stands for have different pasts."""
        pasts: dict[str, set[tuple[object, ...]]] = {}
        for (_, at), tag in self._tags.items():
            entries = self._of_tags[tag].entries if tag in self._of_tags else []
            past = {(entry.kind, entry.at, entry.until) for entry in entries}
            if pasts.setdefault(at, set(past)) != past:
                return True
        return False

    def _split(self, vote: Vote, every: bool) -> Vote:
        """The vote with a branch for each channel, wherever the channels' records differ."""
        needs_tests = any(device.interval == vote.interval for device in vote.devices)
        needs_tests = needs_tests or bool(vote.test_error or vote.test_duration)
        self.standings[vote.at] = Standing(vote, vote.name or "", needs_tests)
        parts: list[Vote | Device] = [vote, *vote.devices]
        logs = [self._of_parts[part.at] for part in parts if part.at in self._of_parts]
        for log in logs:
            _check_channels(log, vote.n)
        by_channel = every or any(log.by_channel for log in logs)
        if not vote.inner and not by_channel:
            return vote
        inner = {id(inner): self._split(inner, every) for inner in vote.inner}
        branches = [replace(b, votes=[inner[id(vote)] for vote in b.votes]) for b in vote.branches]
        copies = vote.copies if by_channel else 1
        return replace(vote, branches=branches * copies, inner=list(inner.values()))

    def _follow(self, vote: Vote, outer: _Channel) -> None:
        standing, log = self.standings[vote.at], self._of_parts.get(vote.at)
        named = outer.named | {entry.place for entry in log.entries} if log else outer.named
        self._take_logs(vote, outer.named)
        first_record = min(outer.first_record, _first_record([log]))
        for index, branch in enumerate(vote.branches):
            dates = with_tags = outer.dates.with_log(log, index)
            if outer.with_tags != outer.dates:
                with_tags = outer.with_tags.with_log(log, index)
            channel = _Channel(
                path=(*outer.path, index),
                dates=dates,
                with_tags=with_tags,
                first_record=first_record,
                offset=outer.offset + branch.offset,
                count=outer.count * vote.copies,
                named=named,
            )
            standing.channels += channel.count
            standing.rate += channel.count * _rate_of(branch)
            if log:
                self._outages[channel.path] += log.outages(index)
            self._follow_devices(vote, branch, channel)
            for place, inner in enumerate(branch.votes):
                passed = replace(channel, path=(*channel.path, place))
                if not is_tested_with(vote, inner):
                    passed.dates = channel.dates.renewals_alone()
                    passed.with_tags = channel.with_tags.renewals_alone()
                self._follow(inner, passed)

    def _take_logs(self, vote: Vote, of_outer_groups: frozenset[int]) -> None:
        """Give the standings their records. A device on another interval has its own."""
        standing, log = self.standings[vote.at], self._of_parts.get(vote.at)
        standing.take_log(log, of_outer_groups)
        of_group = of_outer_groups | standing.entries.keys()
        for device in vote.devices:
            holder, counted = standing, of_outer_groups
            if device.interval != vote.interval:
                tags = ", ".join(dict.fromkeys(device.stated.tags or ()))
                name = device.stated.name or tags or f"{vote.name}{device.at}"
                holder = self.standings.setdefault(device.at, Standing(device, name, True))
                counted = of_group
            holder.take_log(self._of_parts.get(device.at), counted)
            for tag in device.stated.tags or ():
                holder.take_log(self._of_tags.get(tag), counted)

    def _follow_devices(self, vote: Vote, branch: Branch, channel: _Channel) -> None:
        """Give a channel's devices their dates, and complete the channel's `with_tags`."""
        tagged = [device for device in branch.devices if device.stated.tags]
        dates = {device.at: self._dates_of(device, vote, channel) for device in tagged}
        with_group = [device for device in tagged if device.interval == vote.interval]
        if with_group:
            before = channel.with_tags
            has_untagged = len(tagged) < len(branch.devices) or any(
                not device.stated.tags for inner in branch.votes for device in inner.all_devices()
            )
            if has_untagged:
                passed_on = [self._tests_of_channel(device, channel) for device in with_group]
            else:
                passed_on = [dates[device.at] for device in with_group]
            channel.with_tags = before.joined(completed(passed_on))
            self.credits_untagged |= has_untagged and channel.with_tags != before
            logs = [log for device in with_group for log in self._logs_of(device, channel)]
            first_of_tags = _first_record(logs)
        else:
            first_of_tags = inf
        first_of_channel = min(channel.first_record, first_of_tags)

        schedules: dict[float | str, Schedule] = {}

        def schedule_of(
            key: float | str, interval: float, test_dates: Dates, first: float
        ) -> Schedule:
            if key not in schedules:
                schedules[key] = Schedule(
                    channel.path, key, vote, interval, test_dates, first, channel.offset, [], {}
                )
            return schedules[key]

        if vote.interval in intervals_of(vote, branch):
            usual = schedule_of(vote.interval, vote.interval, channel.with_tags, first_of_channel)
            if vote.test_duration:
                usual.bypassed_for[None] = vote.test_duration
        if not any(device.interval == vote.interval for device in branch.devices):
            self.standings[vote.at].take_dates(channel.with_tags, first_of_channel)
        for device in branch.devices:
            logs = self._logs_of(device, channel)
            of_device = dates.get(device.at) or self._dates_of(device, vote, channel)
            first = channel.first_record if device.stated.tags else first_of_channel
            first = min(first, _first_record(logs))
            schedule = schedule_of(device.interval, device.interval, of_device, first)
            if schedule.dates != of_device or (
                device.coverage < 1 and schedule.first_record != first
            ):
                schedule = schedule_of(device.at, device.interval, of_device, first)
            self._add_device(device, vote, channel, schedule, first)
        channel.first_record = first_of_channel
        self.schedules += schedules.values()

    def _tests_of_channel(self, device: Device, channel: _Channel) -> Dates:
        """The tests of a tagged device that may have taken in its neighbours with no tag.

        Its renewal did not, nor did its test as a part of another group or function.
        """
        votes = self._root.nested()
        groups = {key_of(vote.stated, self._function, vote.name or "") for vote in votes}
        tests = [
            entry
            for log in self._logs_of(device, channel)
            for entry in log.entries
            if entry.kind != "renewal" and (entry.within is None or entry.within & groups)
        ]
        return channel.dates.with_log(Log(tests), channel.path[-1])

    def _add_device(
        self, device: Device, vote: Vote, channel: _Channel, schedule: Schedule, first: float
    ) -> None:
        if (wait := device.diagnostic_interval) and wait not in schedule.diagnostic_intervals:
            schedule.diagnostic_intervals.append(wait)
        if device.test_duration:
            longest = max(schedule.bypassed_for.get(device.shared, 0.0), device.test_duration)
            schedule.bypassed_for[device.shared] = longest
        for log in self._logs_of(device, channel):
            if device.shared:  # It is out wherever it stands.
                self._outages_of_shared[device.shared] += log.outages()
            else:
                self._outages[channel.path] += log.outages(channel.path[-1])
        if device.shared:
            self._paths_of_shared[device.shared].append(channel.path)
        standing = self.standings[vote.at if device.interval == vote.interval else device.at]
        standing.take_dates(schedule.dates, first)
        if device.shared and len(self._paths_of_shared[device.shared]) > 1:
            return  # Its other places add no time in service.
        standing.take_device(device, schedule.dates, 1 if device.shared else channel.count)
        if isinstance(standing.part, Device):
            standing.channels += channel.count
            standing.rate += channel.count * device.du
        if life := device.stated.useful_life_h:
            name = self._tags.get((channel.path, device.at)) or device.stated.name
            if channel.count > 1 and device.stated.tags:
                name = ", ".join(dict.fromkeys(device.stated.tags))
            self.lives.append(Life(name or standing.name, life, schedule.dates.renewals, first))

    def _logs_of(self, device: Device, channel: _Channel) -> list[Log]:
        """The records of a device's name, and of its tag in this channel."""
        tag = self._tags.get((channel.path, device.at), "")
        return [log for log in (self._of_parts.get(device.at), self._of_tags.get(tag)) if log]

    def _dates_of(self, device: Device, vote: Vote, channel: _Channel) -> Dates:
        dates = channel.dates if device.stated.tags else channel.with_tags
        if device.interval > vote.interval:
            dates = replace(dates, proof=dates.renewals)
        for log in self._logs_of(device, channel):
            dates = dates.with_log(log, channel.path[-1])
        return dates


def _logs_of_parts(root: Vote, function: str | None, logs: Logs) -> dict[str, Log]:
    """By pointer, the records that name a group or a device."""
    found = {}
    for vote in root.nested():
        key = key_of(vote.stated, function, vote.name or "")
        if (vote.stated.name or function) and (log := logs.of(key)):
            found[vote.at] = log
        for device in vote.devices:
            if not device.stated.name or not (log := logs.of(key_of(device.stated))):
                continue
            if device.stated.tags or device.interval != vote.interval:
                found[device.at] = log
            elif log is not found.get(vote.at):
                found[device.at] = _without_credit(log)
    return found


def _without_credit(log: Log) -> Log:
    """A device with no tag is tested with its group. A test of something of its name is not."""
    entries = [
        replace(entry, kind="failure") if entry.kind in EARN_CREDIT else entry
        for entry in log.adverse
    ]
    by_channel = any(entry.channel is not None for entry in entries)
    return Log(entries, log.faults, by_channel, adverse=entries)


def _first_record(logs: Iterable[Log | None]) -> float:
    return min([entry.at for log in logs if log for entry in log.entries], default=inf)


def _rate_of(branch: Branch) -> float:
    """The λDU of a channel, with all the channels of its inner groups."""
    inner = sum(
        vote.copies * _rate_of(inner_branch)
        for vote in branch.votes
        for inner_branch in vote.branches
    )
    return branch.rates.du + inner


def _check_channels(log: Log, channels: int) -> None:
    if log.by_channel:
        for entry in log.entries:
            if entry.channel is not None and entry.channel >= channels:
                raise ImpossibleInputError(
                    f"/records/{entry.place}/channel",
                    f"records/{entry.place} names channel {entry.channel + 1} of {entry.subject}, "
                    f"which has {channels}.",
                )
