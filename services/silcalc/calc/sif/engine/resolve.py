"""From a group as it was sent to its tree. Each default is taken here, and only here."""

from msgspec import UNSET

from silcalc.calc.errors import ImpossibleInputError, LimitError
from silcalc.calc.sif.engine import checks
from silcalc.calc.sif.engine.beta import settle_beta
from silcalc.calc.sif.engine.diagnostics import (
    counted_as_undetected,
    settle_high_demand,
    waiting_time,
)
from silcalc.calc.sif.engine.hft import hft_of_devices
from silcalc.calc.sif.engine.sharing import settle_shared, warn_of_repeated_tags
from silcalc.calc.sif.engine.tagging import with_tags_placed
from silcalc.calc.sif.engine.tree import Action, Branch, Device, Vote, channel_count, rates_of
from silcalc.calc.sif.model import DEFAULT_MTTR_H, DemandMode, Element, Group, HftRoute
from silcalc.calc.voting import voting
from silcalc.calc.working import Working

MAX_DEPTH = 4
MAX_CHANNELS = 1024

PERFECT_TEST = (
    "A proof test finds every dangerous undetected failure, as proof_test_coverage was not given."
)
QUICK_REPAIR = "A repair takes 8 h, as mttr_h was not given."
NO_SAFE_RATES = "A device with no safe failure rate given never causes a spurious trip."
DETECTED_IS_SAFE = (
    "When detected failures make the group unable to act, it reaches a safe state in time."
)
OTHERS_CHECKED = (
    "When a staggered test finds a failure in one channel, the other channels are checked for the "
    "same failure."
)
_ELEMENT_DEFAULTS = {
    "lambda_dd": 0.0,
    "lambda_sd": 0.0,
    "lambda_su": 0.0,
    "proof_test_coverage": 1.0,
    "partial_test_coverage": 0.0,
}


def resolve(
    group: Group,
    mode: DemandMode,
    route: HftRoute,
    work: Working,
    demands_per_year: float | None = None,
) -> Vote:
    """Check an outermost group and take its defaults. Its name is the subject of `work`."""
    vote = _vote(group, "", mode, route, None, work)
    if not vote.flat:
        _check_size(vote)
    if vote.has_tags:
        vote = with_tags_placed(vote)
    if not vote.flat:
        settle_shared(vote, work)
        for device, hft in hft_of_devices(vote):
            device.hft = hft
    if mode == "high":
        settle_high_demand(vote, demands_per_year, work)
    return vote


def _check_size(vote: Vote) -> None:
    if (count := channel_count(vote)) > MAX_CHANNELS:
        raise LimitError(
            "/groups" if vote.stated.groups else "/channels",
            f"With its inner groups the group has {count:,} channels; the limit is "
            f"{MAX_CHANNELS:,}.",
        )


def _vote(
    group: Group, at: str, mode: DemandMode, route: HftRoute, outer: Vote | None, work: Working
) -> Vote:
    m, n = voting(group.architecture, at)
    beta = group.beta or 0.0
    mttr = DEFAULT_MTTR_H if group.mttr_h is UNSET else group.mttr_h
    vote = Vote(
        stated=group,
        at=at,
        name=work.subject,
        m=m,
        n=n,
        beta=beta,
        beta_d=beta if group.beta_d is UNSET else group.beta_d,
        interval=group.proof_test_interval_h,
        partial_interval=group.partial_test_interval_h,
        mission=outer.mission if outer else group.mission_time_h,
        mttr=mttr,
        mrt=mttr if group.mrt_h is UNSET else group.mrt_h,
        action=_action(group, at, mode),
        mode=mode,
        route=group.route or route,
    )
    vote.test_duration = group.test_duration_h or 0.0
    vote.has_bypass, vote.longest_interval = vote.test_duration > 0, vote.interval
    vote.test_error = group.test_error_probability or 0.0
    if group.safe_failures_found_by:
        vote.safe_failures_wait = group.safe_failures_found_by == "proof_test"
    elif outer:
        vote.safe_failures_wait = outer.safe_failures_wait
    if work.explain:
        _explain_defaults(vote, work)
    vote.has_beta = group.beta is not None
    if group.voting_table or group.beta_scoring:
        settle_beta(vote, work)
    if group.channels is None:
        vote.branches.append(_branch(vote, group.elements, group.groups, at, work))
    else:
        vote.branches = _unlike_branches(vote, work)
        warn_of_repeated_tags(vote, work)
    if group.mttr_h is UNSET:
        vote.assumptions.append(QUICK_REPAIR)
    for inner in vote.inner:
        vote.has_tags |= inner.has_tags
        vote.has_response_time |= inner.has_response_time
        vote.has_useful_life |= inner.has_useful_life
        vote.assumptions += [text for text in inner.assumptions if text not in vote.assumptions]
        if vote.action == "safe_state" and inner.action == "repair":
            vote.action = "repair"  # Or else the common share of its detected failures is lost.
    if vote.action == "safe_state" and any(device.detected for device in vote.all_devices()):
        _assume(vote, DETECTED_IS_SAFE)
    checks.check_vote(vote, work)
    return vote


def _action(group: Group, at: str, mode: DemandMode) -> Action:
    stated, trips_on_detection = group.on_detected_failure, group.trip_on_detected_failure
    if stated is not UNSET:
        if trips_on_detection is not UNSET and stated != (
            "trip" if trips_on_detection else "repair"
        ):
            raise ImpossibleInputError(
                f"{at}/on_detected_failure",
                f"{stated} contradicts trip_on_detected_failure: "
                f"{str(trips_on_detection).lower()}. Give "
                "on_detected_failure alone.",
            )
        return stated
    return "repair" if mode == "low" or trips_on_detection is False else "safe_state"


def _branch(
    vote: Vote, elements: list[Element], groups: list[Group] | None, at: str, work: Working
) -> Branch:
    """The devices and groups that stand at `at`, which join those of the vote."""
    devices = []
    for index, element in enumerate(elements):
        devices.append(_device(element, f"{at}/elements/{index}", vote, work))
    vote.devices += devices
    branch = Branch(devices=devices, votes=[], offset=0.0, rates=rates_of(devices))
    if groups:
        branch.votes = _inner_votes(groups, at, vote, work)
        vote.inner += branch.votes
        vote.flat = False
    if work.explain:
        _explain_devices(branch, vote, work)
    return branch


def _unlike_branches(vote: Vote, work: Working) -> list[Branch]:
    group, channels = vote.stated, vote.stated.channels or []
    if len(channels) != vote.n:
        raise ImpossibleInputError(
            f"{vote.at}/channels",
            f"{group.architecture} has {vote.n} channels, but {len(channels)} are given.",
        )
    elements, groups = group.elements, group.groups
    if elements and all(channel.elements for channel in channels):
        work.unused("elements", "every channel has its own")
        elements = []
    if groups and all(channel.groups for channel in channels):
        work.unused("groups", "every channel has its own")
        groups = None
    usual = _branch(vote, elements, groups, vote.at, work)

    branches = []
    for index, channel in enumerate(channels):
        at = f"{vote.at}/channels/{index}"
        offset = work.take(channel.test_offset_h, 0.0, f"channels/{index}/test_offset_h")
        checks.check_offset(offset, index, vote, work)
        own = _branch(vote, channel.elements or [], channel.groups, at, work)
        devices, votes = own.devices or usual.devices, own.votes or usual.votes
        if not (devices or votes):
            raise ImpossibleInputError(
                f"{at}/elements", "Neither the channel nor its group has elements or groups."
            )
        branches.append(
            Branch(devices=devices, votes=votes, offset=offset, rates=rates_of(devices))
        )
    if vote.m < vote.n and len({branch.offset for branch in branches}) > 1:
        vote.assumptions.append(OTHERS_CHECKED)
    return branches


def _inner_votes(groups: list[Group], at: str, outer: Vote, work: Working) -> list[Vote]:
    if at.count("/groups/") >= MAX_DEPTH:
        raise LimitError(
            f"{at}/groups", f"Groups may be nested at most {MAX_DEPTH} deep in a group."
        )
    votes = []
    for index, group in enumerate(groups):
        here = f"{at}/groups/{index}"
        working = work.about(group.name or _place_name(outer, here))
        if group.mission_time_h not in (None, outer.mission):
            working.unused(
                "mission_time_h", "the outermost group's value applies to all its inner groups"
            )
        votes.append(_vote(group, here, outer.mode, outer.route, outer, working))
    return votes


def _place_name(outer: Vote, at: str) -> str:
    """Such as `XV-1.channels[0].groups[1]`."""
    steps = at.removeprefix(outer.at).split("/")[1:]
    places = [f"{field}[{index}]" for field, index in zip(steps[::2], steps[1::2], strict=True)]
    return ".".join([outer.name, *places] if outer.name else places)


def _device(element: Element, at: str, vote: Vote, work: Working) -> Device:
    coverage = element.proof_test_coverage
    device = Device(
        stated=element,
        at=at,
        du=element.lambda_du,
        dd=element.lambda_dd or 0.0,
        sd=element.lambda_sd or 0.0,
        su=element.lambda_su or 0.0,
        coverage=1.0 if coverage is UNSET else coverage,
        partial_coverage=element.partial_test_coverage or 0.0,
        interval=element.proof_test_interval_h or vote.interval,
        shared=element.shared,
        hft=vote.n - vote.m,
        test_duration=element.test_duration_h or 0.0,
    )
    if device.test_duration:
        vote.has_bypass = True
    if element.tags:
        vote.has_tags = True
    if element.useful_life_h:
        vote.has_useful_life = True
    if element.response_time_s is not None:
        vote.has_response_time = True
    if element.diagnostic_interval_h:
        device.diagnostic_interval = waiting_time(device, vote, work)
        if device.diagnostic_interval:
            _assume(vote, counted_as_undetected(device))
    elif device.dd:
        vote.has_untimed_diagnostics = True
    if device.du and device.coverage < 1:
        vote.has_imperfect_test = True
    if device.interval > vote.longest_interval:
        vote.longest_interval = device.interval
    if device.shared:
        vote.flat = False
    checks.check_device(device, vote, work)
    if coverage is UNSET:
        _assume(vote, PERFECT_TEST)
    if element.lambda_sd is element.lambda_su is UNSET:
        _assume(vote, NO_SAFE_RATES)
    return device


def _assume(vote: Vote, text: str) -> None:
    if text not in vote.assumptions:
        vote.assumptions.append(text)


def _explain_defaults(vote: Vote, work: Working) -> None:
    group = vote.stated
    work.take(group.mttr_h, vote.mttr, "mttr_h")
    work.take(group.mrt_h, vote.mrt, "mrt_h", "not given; equal to mttr_h")
    if vote.m < vote.n and not group.beta_scoring:
        work.take(group.beta_d, vote.beta_d, "beta_d", "not given; equal to beta")
        work.take(group.voting_table, "none", "voting_table")
    if vote.m > 1:
        found_by = "proof_test" if vote.safe_failures_wait else "alarm"
        work.take(group.safe_failures_found_by, found_by, "safe_failures_found_by")
    work.take(group.test_duration_h, vote.test_duration, "test_duration_h")
    work.take(group.test_error_probability, vote.test_error, "test_error_probability")
    work.take(group.on_detected_failure, vote.action, "on_detected_failure")


def _explain_devices(branch: Branch, vote: Vote, work: Working) -> None:
    labelled = {device.at.removeprefix(f"{vote.at}/"): device for device in branch.devices}
    for label, device in labelled.items():
        for name, default in _ELEMENT_DEFAULTS.items():
            work.take(getattr(device.stated, name), default, f"{label}/{name}")
        if device.stated.proof_test_interval_h:
            work.take(device.stated.test_duration_h, 0.0, f"{label}/test_duration_h")
        if device.dd and device.stated.diagnostic_interval_h is None:
            work.take(UNSET, "within mttr_h", f"{label}/diagnostic_interval_h")
    if len(labelled) > 1:
        for kind in ("du", "dd", "sd", "su"):
            inputs = {label: getattr(device, kind) for label, device in labelled.items()}
            rule = "sum over the channel's devices"
            if branch.rates.found_late and kind in ("du", "dd"):
                inputs["λDD found late"] = branch.rates.found_late
                rule += ", plus λDD found late" if kind == "du" else ", less λDD found late"
            work.step(
                f"λ{kind.upper()}", rule, "devices in series", inputs, getattr(branch.rates, kind)
            )
