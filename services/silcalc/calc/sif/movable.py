"""The inputs of a group whose margins are found, each with the range that it can take."""

from collections.abc import Iterator
from math import ceil, floor

from msgspec import UNSET, Struct, field

from silcalc.calc.bands import rounded
from silcalc.calc.sif.engine.tree import Device, Vote
from silcalc.calc.sif.group import Prepared
from silcalc.calc.sif.interval import SEARCHED_TESTS, SHORTEST_H, STEPS_TO_AN_INTERVAL
from silcalc.calc.sif.study import LONGEST_H

HIGHEST_RATE = 0.1


class Movable(Struct):
    """One input."""

    subject: str
    pointers: list[str]
    """In the outermost group; several for a shared device."""
    value: float
    best: float
    worst: float
    either_way: bool = False
    """Whether it can be too good as well, as an interval can whose tests need a bypass."""
    step: float = 0.0
    """What it must be a multiple of, if anything."""
    others: dict[str, object] = field(default_factory=dict)
    """The fields that must be set for it to be stated."""
    needs_mission: bool = False
    """Whether it cannot move, for want of a mission time."""

    def as_stated(self, value: float) -> float:
        """The value, rounded down to a multiple of its step if it has one."""
        return max(floor(value / self.step + 1e-9), 1) * self.step if self.step else value

    def values_at(self, value: float) -> dict[str, object]:
        """The fields that give it this value."""
        return self.others | dict.fromkeys(self.pointers, self.as_stated(value))


def movable_inputs(group: Prepared) -> Iterator[Movable]:
    """Each λDU, β, interval and test coverage that bears on the group."""
    for vote in {vote.at: vote for vote in group.vote.nested()}.values():
        yield from _of_group(vote, group)
    for devices, vote in _physical_devices(group.vote):
        yield from _of_device(devices, vote, group)


def _of_group(vote: Vote, group: Prepared) -> Iterator[Movable]:
    name, stated = vote.name or "", vote.stated
    if vote.m < vote.n:
        beta, beta_d = (rounded(share / vote.voting_factor) for share in (vote.beta, vote.beta_d))
        others: dict[str, object] = {}
        if vote.scored:
            fields = {"beta_scoring": None, "beta_d": beta_d, "voting_table": vote.voting_table}
            others = {f"{vote.at}/{name}": value for name, value in fields.items()}
        yield Movable(name, [f"{vote.at}/beta"], beta, 0.0, 1.0, others=others)
        if stated.beta_d is not UNSET:
            yield Movable(name, [f"{vote.at}/beta_d"], beta_d, 0.0, 1.0)
    on_its_interval = [device for device in vote.devices if not device.stated.proof_test_interval_h]
    if on_its_interval or vote.test_duration or vote.test_error:
        durations = [vote.test_duration, *(device.test_duration for device in on_its_interval)]
        offsets = [branch.offset for branch in vote.branches]
        shortest = max(2 * max(durations), vote.partial_interval or 0.0, *offsets)
        pointers = [f"{vote.at}/proof_test_interval_h"]
        yield _interval(name, pointers, vote.interval, shortest, group)
    if vote.partial_interval and any(device.partial_coverage for device in vote.devices):
        longest = min(vote.interval, *(d.interval for d in vote.devices if d.partial_coverage))
        best = min(_shortest_searched(group), vote.partial_interval)
        pointers = [f"{vote.at}/partial_test_interval_h"]
        yield Movable(name, pointers, vote.partial_interval, best, longest)


def _of_device(devices: list[Device], vote: Vote, group: Prepared) -> Iterator[Movable]:
    device = devices[0]
    name = ", ".join(dict.fromkeys(device.stated.tags or ())) or device.stated.name
    if name is None:
        name = f"{vote.name}, device {int(device.at.rpartition('/')[2]) + 1}"

    def pointers(field: str) -> list[str]:
        return list(dict.fromkeys(f"{device.at}/{field}" for device in devices))

    yield Movable(name, pointers("lambda_du"), device.du, 0.0, max(HIGHEST_RATE, device.du))
    coverage = Movable(
        name, pointers("proof_test_coverage"), device.coverage, 1.0, device.partial_coverage
    )
    if vote.mission is None:
        coverage.worst, coverage.needs_mission = device.coverage, True
    yield coverage
    if vote.partial_interval:
        partial = device.partial_coverage
        yield Movable(name, pointers("partial_test_coverage"), partial, device.coverage, 0.0)
    if device.stated.proof_test_interval_h:
        partial_interval = vote.partial_interval if device.partial_coverage else None
        shortest = max(2 * device.test_duration, partial_interval or 0.0)
        yield _interval(name, pointers("proof_test_interval_h"), device.interval, shortest, group)
    if device.diagnostic_interval and (stated := device.stated.diagnostic_interval_h):
        best, worst = min(_shortest_searched(group), stated), max(device.interval, stated)
        yield Movable(name, pointers("diagnostic_interval_h"), stated, best, worst)


def _interval(
    name: str, pointers: list[str], hours: float, shortest: float, group: Prepared
) -> Movable:
    root = group.vote
    movable = Movable(
        subject=name,
        pointers=pointers,
        value=hours,
        best=min(max(shortest, _shortest_searched(group)), hours),
        worst=max(min(root.mission or LONGEST_H, LONGEST_H), hours),
        either_way=any(vote.has_bypass for vote in root.nested()),
    )
    if group.method.follows_time and root.mission is None:
        # With no mission time, the intervals of one group must repeat together.
        moving = {pointer.rpartition("/")[0] for pointer in pointers}
        stating = [d for d in root.all_devices() if d.stated.proof_test_interval_h]
        others = [nested.interval for nested in root.nested() if nested.at not in moving]
        others += [device.interval for device in stating if device.at not in moving]
        if others:
            movable.step = min(others) / STEPS_TO_AN_INTERVAL / ceil(min(others) / hours)
            movable.best = min(ceil(movable.best / movable.step) * movable.step, hours)
    return movable


def _shortest_searched(group: Prepared) -> float:
    root = group.vote
    if not group.method.follows_time:
        return SHORTEST_H
    channels = sum(len(vote.branches) for vote in root.nested())
    span = root.mission or max(part.interval for part in root.parts())
    return max(SHORTEST_H, span * channels / SEARCHED_TESTS)


def _physical_devices(root: Vote) -> list[tuple[list[Device], Vote]]:
    """The elements that must move together, since a shared device is in each; and their group."""
    places = [(device, vote) for vote in root.nested() for device in vote.devices]
    sets: list[tuple[set[str], list[Device], Vote]] = []
    for device, vote in places:
        marks = {f"at {device.at}", *([f"key {device.shared}"] if device.shared else [])}
        joined = [candidate for candidate in sets if candidate[0] & marks]
        if not joined:
            sets.append((marks, [device], vote))
            continue
        first, *others = joined
        first[0].update(marks, *(other[0] for other in others))
        first[1].extend([device, *(device for other in others for device in other[1])])
        sets = [candidate for candidate in sets if all(candidate is not other for other in others)]
    return [(devices, vote) for _, devices, vote in sets]
