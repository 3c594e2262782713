"""The planned bypasses of a channel: one for its group's tests, and one for each device's."""

from msgspec import UNSET, Struct

from silcalc.calc.sif.engine.tree import Branch, Device, Vote


class Bypass(Struct, frozen=True, order=True):
    """A channel is out for `duration` up to each of the dates that are `interval` apart."""

    interval: float
    duration: float


def bypasses_of(vote: Vote, branch: Branch) -> list[Bypass]:
    """Those of one channel, the most frequent first."""
    tested: list[Vote | Device] = [vote, *branch.devices]
    return sorted(
        {Bypass(part.interval, part.test_duration) for part in tested if part.test_duration}
    )


def with_no_duration(vote: Vote) -> list[Device | Vote]:
    """The devices and inner groups that state an interval and no bypass time.

    What stands in an inner group that has a bypass time is that group's concern.
    """
    parts: list[Device | Vote] = [
        device
        for device in vote.devices
        if device.stated.proof_test_interval_h and device.stated.test_duration_h is UNSET
    ]
    for inner in vote.inner:
        if inner.stated.test_duration_h is UNSET:
            parts += [inner, *with_no_duration(inner)]
    return parts


def share_bypassed(bypasses: list[Bypass]) -> float:
    """The share of the time in bypass, for bypasses that come the most frequent first.

    Where one interval is a multiple of another the dates coincide, and the longer bypass counts.
    Any others are added in full, which errs on the safe side.

    >>> share_bypassed([Bypass(100, 1), Bypass(400, 5)])  # 3 times 1 h and 5 h in each 400 h
    0.02
    """
    share = 0.0
    for place, bypass in enumerate(bypasses):
        counted = [
            earlier.duration
            for earlier in bypasses[:place]
            if is_multiple(bypass.interval, earlier.interval)
        ]
        share += max(bypass.duration - max(counted, default=0.0), 0.0) / bypass.interval
    return share


def is_multiple(longer: float, shorter: float) -> bool:
    """Whether every test on the longer interval falls on a date of the shorter one.

    >>> is_multiple(8760, 730), is_multiple(8760, 720), is_multiple(730, 8760)
    (True, False, False)
    """
    ratio = longer / shorter
    return abs(ratio - round(ratio)) < 1e-12 * ratio
