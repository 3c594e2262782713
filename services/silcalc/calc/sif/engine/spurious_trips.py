"""How often a group trips the process with no demand."""

from itertools import combinations
from math import inf, perm, prod

from silcalc.calc.sif.engine.sharing import keys_of_some_channels, shared_keys
from silcalc.calc.sif.engine.tree import Branch, Device, Vote, rates_of
from silcalc.calc.working import Working

SOURCE = "ISA-TR84.00.02, after Baghaei's Safety Integrity Levels, extended to any MooN"
_NONE: frozenset[str] = frozenset()


def in_turn(count: int, n: int, rate: float, mttr: float, latent: float = 0.0) -> float:
    """How often `count` of N channels fail within one another's repair: N!/(N−c)!·λ^c·MTTR^(c−1).

    `latent` is the probability that a channel holds a failure that waits for its proof test. It
    adds to λ·MTTR.

    >>> f"{in_turn(2, 3, 1e-5, 8):.1e}"
    '4.8e-09'
    """
    if count == 1:
        return n * rate
    return perm(n, count) * rate * min(rate * mttr + latent, 1.0) ** (count - 1)


def trip_rate(vote: Vote, work: Working) -> float:
    """Trips per hour."""
    if vote.flat and len(vote.branches) == 1:
        rates = vote.branches[0].rates
        safe = rates.sd + rates.su
        detected = rates.dd + rates.found_late if _acts_on_detected(vote) else 0.0
        latent = _latent(vote.branches[0], vote) if vote.safe_failures_wait else 0.0
        spurious_trips = _alone(vote, vote.m, vote.n, safe, detected, vote.mttr, latent)
        spurious_trips += _common(vote, vote.m, vote.n, safe, detected)
        spurious_trips += vote.stated.lambda_safe_systematic or 0.0
    else:
        spurious_trips = _with_shared(vote)
    if vote.m > 1 and not vote.has_beta and spurious_trips:
        work.warn(
            "no_common_cause_of_trips",
            "beta is not given, so the spurious trip rate leaves out common cause, which is "
            "usually the largest contributor.",
        )
    if work.explain:
        _explain(vote, spurious_trips, work)
    return spurious_trips


def _alone(
    vote: Vote, m: int, n: int, safe: float, detected: float, mttr: float, latent: float
) -> float:
    """The trips by like channels that fail independently."""
    spurious_trips = in_turn(m, n, safe + detected, mttr, latent)
    if vote.action == "degrade":
        # Channels that are out lower the vote, but trip it by themselves only when all are.
        spurious_trips = max(
            spurious_trips - in_turn(m, n, detected, mttr), in_turn(m, n, safe, mttr, latent)
        )
        spurious_trips += in_turn(n, n, detected, mttr)
    return spurious_trips


def _latent(branch: Branch, vote: Vote) -> float:
    """The probability that a channel holds a safe failure that waits for a proof test."""
    latent = sum(_latent_in(device, vote) for device in branch.devices if not device.shared)
    for inner in branch.votes:
        if inner.m == 1:
            latent += inner.copies * sum(_latent(channel, inner) for channel in inner.branches)
        elif inner.safe_failures_wait:
            longest = max(device.interval for device in inner.all_devices())
            latent += _of_vote(inner, _NONE) * longest / 2
    return latent


def _latent_in(device: Device, vote: Vote) -> float:
    return device.su * device.interval / 2 if vote.safe_failures_wait else 0.0


def _common(vote: Vote, m: int, n: int, safe: float, detected: float) -> float:
    """β·λS + βD·λDD, but for a share that trips the vote from any one channel, and is counted."""
    if m == 1:
        return vote.beta_d * detected if vote.action == "degrade" and n > 1 else 0.0
    beta_d = vote.beta_d if vote.action in ("trip", "degrade") else vote.beta
    return vote.beta * safe + beta_d * detected


def _of_vote(vote: Vote, tripped: frozenset[str]) -> float:
    """The trips that its unshared devices cause; infinite where the `tripped` ones have done it.

    Diverse channels count at their sum where one trips it, and else at the highest rate.
    """
    rates = [_of_branch(branch, vote, tripped) for branch in vote.branches] * vote.copies
    left = [pair for pair in rates if pair[0] < inf]
    m, n = vote.m - (vote.n - len(left)), len(left)
    if m < 1:
        return inf
    mttr = max(nested.mttr for nested in vote.nested())
    latent = max(_latent(branch, vote) for branch in vote.branches)
    each = [_alone(vote, m, n, safe, detected, mttr, latent) for safe, detected in left]
    exposed = {None, *keys_of_some_channels(vote)}
    common = max(_common(vote, m, n, *_exposed(branch, vote, exposed)) for branch in vote.branches)
    return (
        (sum(each) / n if m == 1 else max(each))
        + common
        + (vote.stated.lambda_safe_systematic or 0.0)
    )


def _of_branch(branch: Branch, vote: Vote, tripped: frozenset[str]) -> tuple[float, float]:
    """A channel's rate of safe failures, and of the detected ones that the vote acts on."""
    rates = branch.rates
    if keys := {device.shared for device in branch.devices if device.shared}:
        if keys & tripped:
            return inf, 0.0
        rates = rates_of([device for device in branch.devices if not device.shared])
    safe = rates.sd + rates.su
    for inner in branch.votes:
        safe += _of_vote(inner, tripped)
    return safe, rates.dd + rates.found_late if _acts_on_detected(vote) else 0.0


def _acts_on_detected(vote: Vote) -> bool:
    return vote.action in ("trip", "degrade") or vote.stated.trip_on_detected_failure is True


def _exposed(
    branch: Branch, vote: Vote, keys: set[str | None], acted_on: bool = False
) -> tuple[float, float]:
    """The rates of a channel that a common cause takes its share of, inner groups included.

    An inner 1ooN counts all its channels and any other counts one: the mirror of the PFD's rule.
    Of shared devices, only those with these `keys` count.
    """
    acted_on = acted_on or _acts_on_detected(vote)
    rates = rates_of([device for device in branch.devices if device.shared in keys])
    safe, detected = rates.sd + rates.su, rates.dd + rates.found_late if acted_on else 0.0
    for inner in branch.votes:
        channels = [
            _exposed(branch, inner, keys, acted_on) for branch in inner.branches
        ] * inner.copies
        inner_safe, inner_detected = (
            sum(kind) if inner.m == 1 else max(kind) for kind in zip(*channels, strict=True)
        )
        safe, detected = safe + inner_safe, detected + inner_detected
    return safe, detected


def _with_shared(vote: Vote) -> float:
    """The sum over each set of shared devices that can be tripped while the group is not."""
    rate = dict.fromkeys(shared_keys(vote), 0.0)
    latent = dict(rate)
    for nested in vote.nested():
        for device in nested.devices:
            if device.shared:
                device_rate = (
                    device.sd + device.su + (device.dd if _acts_on_detected(nested) else 0.0)
                )
                rate[device.shared] = max(rate[device.shared], device_rate)
                latent[device.shared] = max(latent[device.shared], _latent_in(device, nested))
    mttr = max(nested.mttr for nested in vote.nested())
    sets = [keys for size in range(len(rate) + 1) for keys in combinations(rate, size)]
    given = {frozenset(keys): _of_vote(vote, frozenset(keys)) for keys in sets}
    spurious_trips = 0.0
    for keys in sets:
        if (device_rate := given[frozenset(keys)]) < inf:
            last = sum(rate[key] for key in rate if given[frozenset((*keys, key))] == inf)
            # The factor 2 counts the order in which the unshared devices come first.
            probability = prod(min(rate[key] * mttr + latent[key], 1.0) for key in keys)
            spurious_trips += probability * (device_rate * (2 if keys else 1) + last)
            if not keys:
                spurious_trips += _after_latent(vote, rate, given)
    return spurious_trips


def _after_latent(vote: Vote, rate: dict[str, float], given: dict[frozenset[str], float]) -> float:
    """The trips by a shared device that fails while another channel's safe failure is latent."""
    if not any(nested.safe_failures_wait for nested in vote.nested()):
        return 0.0
    longest = max(device.interval for device in vote.all_devices())
    unshared = {key: given[frozenset([key])] for key in rate}
    return sum(
        rate[key] * min(spurious_trips * longest / 2, 1.0)
        for key, spurious_trips in unshared.items()
        if spurious_trips < inf
    )


def _explain(vote: Vote, spurious_trips: float, work: Working) -> None:
    channels = [_of_branch(branch, vote, _NONE) for branch in vote.branches]
    by_channel = list(map(sum, channels))
    rate = sum(by_channel) / len(by_channel) if vote.m == 1 else max(by_channel)
    inputs = {"M": vote.m, "N": vote.n, "λ": rate, "β": vote.beta, "MTTR": vote.mttr}
    formula = "N·λ" if vote.m == 1 else "N!/(N−M)! · λ^M · MTTR^(M−1) + β·λ"
    if vote.action in ("trip", "degrade"):
        inputs |= {"λDD": max(detected for _, detected in channels), "βD": vote.beta_d}
        formula = formula.replace("β·λ", "β·(λ − λDD)")
        if vote.action == "degrade":
            formula += " − N!/(N−M)! · λDD^M · MTTR^(M−1) + N! · λDD^N · MTTR^(N−1)"
        if vote.m > 1 or (vote.action == "degrade" and vote.n > 1):
            formula += " + βD·λDD"
    formula += ", with λ = λSD + λSU" + (" + λDD" if _acts_on_detected(vote) else "")
    if systematic := vote.stated.lambda_safe_systematic:
        formula, inputs["λ safe systematic"] = (
            formula.replace(", with", " + λ safe systematic, with"),
            systematic,
        )
    if vote.m > 1 and (latent := max(_latent(branch, vote) for branch in vote.branches)):
        inputs["λSU·T/2"] = latent
        formula = formula.replace("· λ^M · MTTR^(M−1)", "· λ · (λ·MTTR + λSU·T/2)^(M−1)")
    if vote.inner:
        formula += " + the inner groups' trips; β takes its share of their devices' rates"
    if shared_keys(vote):
        formula += "; plus the trips of the shared devices, each counted once"
    work.step("spurious trip rate", formula, SOURCE, inputs, spurious_trips)
