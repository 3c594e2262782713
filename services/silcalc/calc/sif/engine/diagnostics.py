"""When diagnostics run too seldom for λDD to count as detected."""

from silcalc.calc.bands import rounded, told_apart
from silcalc.calc.sif.engine.tree import Device, Vote, rates_of
from silcalc.calc.sif.model import DEFAULT_MTTR_H
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.calc.working import Working

RUNS_PER_DEMAND = 100
"""What IEC 61508-2 asks at high demand with no fault tolerance (secondary)."""


def waiting_time(device: Device, vote: Vote, work: Working) -> float | None:
    """How long the λDD of a device with a diagnostic interval waits; None if within the MTTR.

    As with a partial test, a proof test finds all that the diagnostics would.
    """
    stated, label = device.stated.diagnostic_interval_h or 0.0, device.label
    if stated <= vote.mttr:
        return None
    if not device.dd:
        reason = "the device has no lambda_dd"
        if device.stated.sff:
            reason += ". Its stated SFF is too high if it counts what these diagnostics find"
        work.unused(f"The diagnostic_interval_h of {label}", reason)
        return None
    inputs = {"λDD": device.dd, "diagnostic_interval_h": stated, "MTTR": vote.mttr}
    rule = "longer than the MTTR, so λDD counts as λDU that a partial test finds"
    clause = "silcalc's own, in docs/assumptions.md"
    return work.step(f"wait of λDD of {label}", rule, clause, inputs, min(stated, device.interval))


def counted_as_undetected(device: Device) -> str:
    """The assumption of a device whose diagnostics are too slow."""
    return (
        f"The λDD of {device.label} counts as λDU, also in its SFF, because its diagnostics do "
        "not run often enough. Its proof test finds all of that λDD."
    )


def settle_high_demand(root: Vote, demands_per_year: float | None, work: Working) -> None:
    """With an HFT of 0, diagnostics earn credit only if they run 100 times for each demand."""
    for vote in root.nested():
        for device in vote.devices:
            interval = device.stated.diagnostic_interval_h
            if not (device.detected and device.hft == 0):
                continue
            if interval:
                _settle_credit(device, vote, interval, demands_per_year, work.about(vote.name))
            elif demands_per_year:
                _warn_of_default(device, vote, demands_per_year, work.about(vote.name))
    for vote in root.nested():
        late = [counted_as_undetected(d) for d in vote.all_devices() if d.diagnostic_interval]
        vote.assumptions += [text for text in dict.fromkeys(late) if text not in vote.assumptions]


def _warn_of_default(device: Device, vote: Vote, demands_per_year: float, work: Working) -> None:
    """By default diagnostics run within the MTTR, which may not be often enough."""
    needed = HOURS_PER_YEAR / demands_per_year / RUNS_PER_DEMAND
    if needed < max(vote.mttr, DEFAULT_MTTR_H):
        work.warn(
            "diagnostic_interval_not_stated",
            f"{device.label} has an HFT of 0, so its diagnostics must run at least every "
            f"{needed:.3g} h. They are credited, although no interval is stated for them.",
        )


def _settle_credit(
    device: Device, vote: Vote, interval: float, demands_per_year: float | None, work: Working
) -> None:
    most_demands = rounded(HOURS_PER_YEAR / interval / RUNS_PER_DEMAND)
    enough_for, demands = told_apart(most_demands, demands_per_year or 0.0)
    rule = (
        f"{device.label} has an HFT of 0, so its diagnostics must run {RUNS_PER_DEMAND} times for "
        f"each demand. Every {interval:g} h is enough for a demand rate of {enough_for} a year."
    )
    if demands_per_year is None:
        work.warn(
            "demand_rate_not_stated",
            f"{rule} No demand rate is stated, and the diagnostics are credited.",
        )
    elif rounded(demands_per_year) > most_demands:
        work.warn(
            "diagnostics_too_slow",
            f"{rule} The rate is {demands}, so its λDD counts as λDU.",
        )
        device.diagnostic_interval = device.interval
        for branch in vote.branches:
            branch.rates = rates_of(branch.devices)
