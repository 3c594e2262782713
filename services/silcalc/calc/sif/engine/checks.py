"""What cannot be in any method, and what is likely to be a slip."""

from msgspec import UNSET

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.plausible import (
    HIGHEST_LIKELY_RATE,
    LOWEST_LIKELY_BETA,
    LOWEST_LIKELY_RATE,
    SHORTEST_LIKELY_DELAY_H,
    SHORTEST_LIKELY_INTERVAL_H,
    warn_of_short_time,
)
from silcalc.calc.sif.engine.tree import Device, Vote
from silcalc.calc.sif.generic_rates import check_against_experience
from silcalc.calc.working import Working

USEFUL_LIFE_H = 87_600.0


def check_device(device: Device, vote: Vote, work: Working) -> None:
    """A device's rates, and its tests against those of its group."""
    total = device.du + device.dd + device.sd + device.su
    if device.du < LOWEST_LIKELY_RATE or total > HIGHEST_LIKELY_RATE:
        _warn_of_rates(device, work)
    if device.stated.category:
        check_against_experience(device.label, device.stated.category, device.du, work)
    if device.stated.proof_test_interval_h:
        _check_interval(f"{device.at[1:]}/proof_test_interval_h", device.interval, vote, work)
    if device.coverage < 1 and vote.mission is None and device.partial_coverage <= device.coverage:
        raise ImpossibleInputError(
            "/mission_time_h",
            f"mission_time_h is required{' of the outermost group' if vote.at else ''} when a "
            "proof_test_coverage is below 1: a failure that the test misses stays undetected "
            "until the device is renewed.",
        )
    if device.partial_coverage:
        _check_partial_test(device, vote)
    if device.test_duration:
        _check_duration(device, vote, work)


def check_vote(vote: Vote, work: Working) -> None:
    """A group's own figures, once its devices are known."""
    group = vote.stated
    if not (vote.devices or vote.inner):
        raise ImpossibleInputError(f"{vote.at}/elements", "Give elements, groups or channels.")
    if vote.m < vote.n:
        if group.beta == 0.0:
            work.warn("no_common_cause", "beta is 0, which no real redundant channels achieve.")
        elif group.beta and group.beta < LOWEST_LIKELY_BETA:
            work.warn(
                "implausible_beta",
                f"beta is {group.beta:g}, which is {group.beta * 100:g} %. The checklist gives "
                f"nothing below {LOWEST_LIKELY_BETA * 100:g} %, so check the unit.",
            )
    else:
        if vote.n == 1 and vote.has_beta:
            work.unused(
                "beta_scoring" if group.beta_scoring else "beta",
                "a single channel has no common cause",
            )
        if group.beta_d is not UNSET and (vote.n == 1 or vote.action in ("repair", "safe_state")):
            work.unused("beta_d", f"any single dangerous failure fails a {group.architecture}")
    if group.k is not UNSET and group.architecture != "1oo2D":
        work.unused("k", "it applies only to 1oo2D")
    if group.safe_failures_found_by == "proof_test" and vote.m == 1 and not (vote.at or vote.inner):
        work.unused(
            "safe_failures_found_by", f"any single safe failure trips a {group.architecture}"
        )
    if not SHORTEST_LIKELY_INTERVAL_H <= vote.interval <= USEFUL_LIFE_H:
        _check_interval("proof_test_interval_h", vote.interval, vote, work)
    if group.mission_time_h:
        warn_of_short_time("mission_time_h", group.mission_time_h, work)
    if vote.partial_interval is not None:
        _check_partial_interval(vote.partial_interval, vote, work)
    if vote.test_duration:
        _check_duration(vote, vote, work)
    for inner in vote.inner:
        _warn_of_inner_defaults(vote, inner, work)


def check_offset(offset: float, index: int, vote: Vote, work: Working) -> None:
    """A channel's test offset."""
    if offset > vote.interval:
        raise ImpossibleInputError(
            f"{vote.at}/channels/{index}/test_offset_h",
            f"The offset ({offset:g} h) must lie within the proof-test interval "
            f"({vote.interval:g} h).",
        )
    if not vote.test_duration:  # A few hours do keep two bypasses apart.
        warn_of_short_time(f"channels/{index}/test_offset_h", offset, work, SHORTEST_LIKELY_DELAY_H)


def warn_of_useful_life(what: str, hours: float, work: Working) -> None:
    """Warn of a long wait for a test, in a group that states no mission time."""
    if hours > USEFUL_LIFE_H:
        work.warn(
            "beyond_useful_life",
            f"{what} is {hours:g} h, over 10 years, and no mission_time_h is given. Constant "
            "failure rates hold only within the devices' useful life.",
        )


def _check_interval(name: str, hours: float, vote: Vote, work: Working) -> None:
    warn_of_short_time(name, hours, work)
    if vote.mission is None:
        warn_of_useful_life(name, hours, work)


def _warn_of_rates(device: Device, work: Working) -> None:
    label = device.label
    if device.du < LOWEST_LIKELY_RATE:
        message = (
            f"{label} has a lambda_du of {device.du:g} per hour, lower than any real device's. "
            "Check the value and its unit."
        )
    else:
        message = (
            f"{label} fails more often than once in 1000 h. Rates are per hour: multiply FIT "
            "by 1e-9, and divide a yearly rate by 8760."
        )
    work.warn("implausible_rate", message)


def _check_partial_test(device: Device, vote: Vote) -> None:
    if device.partial_coverage > device.coverage:
        raise ImpossibleInputError(
            f"{device.at}/partial_test_coverage",
            f"A partial test cannot find more ({device.partial_coverage:g}) than the proof test "
            f"({device.coverage:g}).",
        )
    if vote.partial_interval is None:
        raise ImpossibleInputError(
            f"{vote.at}/partial_test_interval_h",
            "partial_test_interval_h is required when a partial_test_coverage is above 0.",
        )
    if device.stated.proof_test_interval_h and vote.partial_interval > device.interval:
        raise _rarer(f"{device.at}/proof_test_interval_h", vote.partial_interval, device.interval)


def _check_partial_interval(hours: float, vote: Vote, work: Working) -> None:
    if hours > vote.interval:
        raise _rarer(f"{vote.at}/partial_test_interval_h", hours, vote.interval)
    if any(d.partial_coverage or d.diagnostic_interval == hours for d in vote.devices):
        warn_of_short_time("partial_test_interval_h", hours, work)
    else:
        work.unused("partial_test_interval_h", "no device has a partial_test_coverage")


def _rarer(at: str, partial: float, proof: float) -> ImpossibleInputError:
    return ImpossibleInputError(
        at,
        f"Partial tests (every {partial:g} h) cannot be less frequent than proof tests (every "
        f"{proof:g} h).",
    )


def _check_duration(tested: Vote | Device, vote: Vote, work: Working) -> None:
    if tested.test_duration >= tested.interval:
        raise ImpossibleInputError(
            f"{tested.at}/test_duration_h",
            f"A test of {tested.test_duration:g} h must be shorter than the test interval "
            f"({tested.interval:g} h).",
        )
    is_repeated = tested is not vote and tested.test_duration == vote.test_duration
    if vote.mode == "high" and not is_repeated:
        work.warn(
            "bypass_not_in_pfh",
            f"A PFH counts failures, and not the {tested.test_duration:g} h for which a channel "
            "is bypassed at each test. Prevent demands by other means during that time.",
        )


def _warn_of_inner_defaults(vote: Vote, inner: Vote, work: Working) -> None:
    """An inner group takes its own defaults, which a user may not expect."""
    outer, group = vote.stated, inner.stated
    acts = vote.action in ("trip", "degrade") or outer.trip_on_detected_failure is True
    unsaid = group.on_detected_failure is group.trip_on_detected_failure is UNSET
    passed_over = {
        "what a detected failure does": acts and unsaid and any(d.dd for d in inner.devices),
        "mttr_h": group.mttr_h is UNSET and vote.mttr > inner.mttr,
        "mrt_h": group.mrt_h is group.mttr_h is UNSET and (outer.mrt_h or 0) > inner.mrt,
    }
    for name in (name for name, differs in passed_over.items() if differs):
        work.unused(
            f"For {inner.name}, {name}", "an inner group uses its own value, or else the default"
        )
