"""A group checked, with its defaults taken and its devices summed: what the methods work on."""

from msgspec import UNSET, Struct

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.sif.model import Element, Group, Method
from silcalc.calc.voting import voting
from silcalc.calc.working import Working

DEFAULT_MTTR_H = 8.0
DEFAULT_K = 0.98
LOWEST_LIKELY_RATE = 1e-12
HIGHEST_LIKELY_RATE = 1e-3
SHORTEST_LIKELY_INTERVAL_H = 168.0

PERFECT_TEST = "A proof test finds every hidden failure, as proof_test_coverage was not given."
QUICK_REPAIR = "A repair takes 8 h, as mttr_h was not given."
NO_SAFE_RATES = "A device with no safe failure rate given never causes a spurious trip."
SWITCH_OVER = "The 1oo2D switch-over works on 98 % of detected failures, as k was not given."


class Rates(Struct, gc=False):
    """One channel's failure rates, per hour."""

    du: float
    dd: float
    sd: float
    su: float
    du_partial: float
    """The part of `du` that a partial test finds."""
    du_mission: float
    """The part of `du` that no test finds."""


class Voted(Struct, gc=False):
    """A valid group in plain numbers; times are in hours."""

    architecture: str
    m: int
    n: int
    rates: Rates
    beta: float
    beta_d: float
    interval: float
    partial_interval: float | None
    mission: float | None
    mttr: float
    mrt: float
    k: float
    lambda_systematic: float
    channels: list[tuple[Rates, float]] | None
    """Each channel's rates and test offset, where they differ."""
    assumptions: list[str]


def resolve(group: Group, method: Method, work: Working) -> Voted:
    """Check a group, take its defaults and sum its devices."""
    m, n = voting(group.architecture)
    interval = group.proof_test_interval_h
    assumptions: list[str] = []
    rates = _sum_channel(group.elements, group, "/elements", assumptions, work)
    channels = group.channels and _channels(group, n, rates, assumptions, work)

    beta = group.beta
    if beta is None:
        if m < n and method != "simplified":
            raise ImpossibleInputError(
                "/beta",
                f"beta is required for {group.architecture}, since common cause usually "
                "outweighs all else. /v1/beta scores it.",
            )
        beta = 0.0
    elif beta == 0.0 and m < n:
        work.warn("no_common_cause", "beta is 0, which no real redundant channels achieve.")

    mttr, mrt, beta_d, k = group.mttr_h, group.mrt_h, group.beta_d, group.k
    if mttr is UNSET:
        mttr = DEFAULT_MTTR_H
        assumptions.append(QUICK_REPAIR)
    if mrt is UNSET:
        mrt = mttr
    if beta_d is UNSET:
        beta_d = beta
    if k is UNSET:
        k = DEFAULT_K
        if group.architecture == "1oo2D" and method == "iec_61508":
            work.take(group.k, k, "k")
            assumptions.append(SWITCH_OVER)
    if work.explain:
        work.take(group.mttr_h, mttr, "mttr_h")
        work.take(group.mrt_h, mrt, "mrt_h", "not given; equal to mttr_h")
        if m < n:
            work.take(group.beta_d, beta_d, "beta_d", "not given; equal to beta")

    if interval < SHORTEST_LIKELY_INTERVAL_H:
        work.warn(
            "implausible_interval",
            f"proof_test_interval_h is {interval:g} hours, under a week. If it is in years or "
            "months, the result is far too favourable: a year is 8760 h.",
        )
    partial, mission = group.partial_test_interval_h, group.mission_time_h
    if partial is not None or mission is not None:
        _check_schedule(group, rates, method, work)
    return Voted(
        group.architecture, m, n, rates, beta, beta_d, interval, partial, mission,
        mttr, mrt, k, group.lambda_systematic or 0.0, channels or None, assumptions,
    )  # fmt: skip


def _sum_channel(
    elements: list[Element], group: Group, at: str, assumptions: list[str], work: Working
) -> Rates:
    du = dd = sd = su = du_partial = du_mission = 0.0
    for index, element in enumerate(elements):
        own_du, own_dd = element.lambda_du, element.lambda_dd or 0.0
        own_sd, own_su = element.lambda_sd or 0.0, element.lambda_su or 0.0
        du += own_du
        dd += own_dd
        sd += own_sd
        su += own_su
        if own_du < LOWEST_LIKELY_RATE or own_du + own_dd + own_sd + own_su > HIGHEST_LIKELY_RATE:
            _warn_of_rates(element, f"{at}/{index}", work)
        coverage = element.proof_test_coverage
        if coverage is UNSET:
            coverage = 1.0
            if PERFECT_TEST not in assumptions:
                assumptions.append(PERFECT_TEST)
        if coverage < 1.0 or element.partial_test_coverage:
            partial = element.partial_test_coverage or 0.0
            _check_coverage(coverage, partial, group, f"{at}/{index}")
            du_partial += own_du * partial
            du_mission += own_du * (1 - coverage)
        if element.lambda_sd is element.lambda_su is UNSET and NO_SAFE_RATES not in assumptions:
            assumptions.append(NO_SAFE_RATES)
    if work.explain:
        _explain_channel(elements, at, {"DU": du, "DD": dd, "SD": sd, "SU": su}, work)
    return Rates(du, dd, sd, su, du_partial, du_mission)


def _check_coverage(coverage: float, partial: float, group: Group, at: str) -> None:
    if partial > coverage:
        raise ImpossibleInputError(
            f"{at}/partial_test_coverage",
            f"A partial test cannot find more ({partial:g}) than the proof test ({coverage:g}).",
        )
    if coverage < 1 and group.mission_time_h is None:
        raise ImpossibleInputError(
            "/mission_time_h",
            "mission_time_h is required when a proof_test_coverage is below 1: what the test "
            "misses stays hidden until the device is renewed.",
        )
    if partial and group.partial_test_interval_h is None:
        raise ImpossibleInputError(
            "/partial_test_interval_h",
            "partial_test_interval_h is required when a partial_test_coverage is above 0.",
        )


def _warn_of_rates(element: Element, at: str, work: Working) -> None:
    device = element.name or at[1:]
    if element.lambda_du < LOWEST_LIKELY_RATE:
        message = (
            f"{device} has a lambda_du of {element.lambda_du:g} per hour, lower than any real "
            "device's. Check the figure and its unit."
        )
    else:
        message = (
            f"{device} fails more often than once in 1000 h. Rates are per hour: multiply FIT "
            "by 1e-9, and divide a yearly rate by 8760."
        )
    work.warn("implausible_rate", message)


def _check_schedule(group: Group, rates: Rates, method: Method, work: Working) -> None:
    interval, partial = group.proof_test_interval_h, group.partial_test_interval_h
    mission = group.mission_time_h
    if partial is not None:
        if partial > interval:
            raise ImpossibleInputError(
                "/partial_test_interval_h",
                f"Partial tests (every {partial:g} h) cannot be rarer than proof tests "
                f"(every {interval:g} h).",
            )
        if not any(element.partial_test_coverage for element in group.devices()):
            work.unused("partial_test_interval_h", "no device has a partial_test_coverage")
    if mission is None:
        return
    if method != "time_dependent" and not rates.du_mission:
        work.unused("mission_time_h", "no device has a proof_test_coverage below 1")
    elif mission < interval:
        message = (
            f"The mission time ({mission:g} h) ends before the first proof test ({interval:g} h). "
            "It is in hours: 15 years are 131400."
        )
        if method != "time_dependent":
            raise ImpossibleInputError("/mission_time_h", message)
        work.warn("mission_shorter_than_interval", message)


def _channels(
    group: Group, n: int, shared: Rates, assumptions: list[str], work: Working
) -> list[tuple[Rates, float]]:
    given = group.channels or []
    if len(given) != n:
        raise ImpossibleInputError(
            "/channels", f"{group.architecture} has {n} channels, but {len(given)} are given."
        )
    if all(channel.elements for channel in given):
        work.unused("elements", "every channel has its own")
    channels = []
    for index, channel in enumerate(given):
        at = f"/channels/{index}"
        offset = work.take(channel.test_offset_h, 0.0, f"{at[1:]}/test_offset_h")
        if offset > group.proof_test_interval_h:
            raise ImpossibleInputError(
                f"{at}/test_offset_h",
                f"The offset ({offset:g} h) must lie within the proof-test interval "
                f"({group.proof_test_interval_h:g} h).",
            )
        rates = shared
        if channel.elements:
            rates = _sum_channel(channel.elements, group, f"{at}/elements", assumptions, work)
        channels.append((rates, offset))
    return channels


_ELEMENT_DEFAULTS = {
    "lambda_dd": 0.0,
    "lambda_sd": 0.0,
    "lambda_su": 0.0,
    "proof_test_coverage": 1.0,
    "partial_test_coverage": 0.0,
}


def _explain_channel(
    elements: list[Element], at: str, sums: dict[str, float], work: Working
) -> None:
    labelled = {f"{at[1:]}/{index}": element for index, element in enumerate(elements)}
    for label, element in labelled.items():
        for name, default in _ELEMENT_DEFAULTS.items():
            work.take(getattr(element, name), default, f"{label}/{name}")
    for kind, total in sums.items() if len(elements) > 1 else ():
        name = f"lambda_{kind.lower()}"
        inputs = {label: getattr(element, name) or 0.0 for label, element in labelled.items()}
        work.step(f"λ{kind}", "sum over the channel's devices", "devices in series", inputs, total)
