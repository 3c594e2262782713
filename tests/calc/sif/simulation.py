"""An event-by-event simulation of a voted group. It shares no code with the engine."""

import math
import random
from statistics import geometric_mean


def hidden_spells(rng, rate, tests, mrt, end):
    """The spans for which a hidden mode is down: from a failure to the end of its repair."""
    now = 0.0
    while rate > 0 and (now := now + rng.expovariate(rate)) < end:
        found = next((date for date in tests if date > now), math.inf)
        restored = found + (rng.expovariate(1 / mrt) if mrt else 0)
        yield now, restored
        now = restored


def detected_spells(rng, rate, mttr, end):
    now = 0.0
    while rate > 0 and (now := now + rng.expovariate(rate)) < end:
        restored = now + rng.expovariate(1 / mttr)
        yield now, restored
        now = restored


def _blocks(group, end):
    """For each channel and then the common-cause block: hidden (rate, tests) pairs, and λDD."""
    m, n = map(int, group["architecture"].split("oo"))
    beta, beta_d = (group["beta"], group["beta_d"]) if m < n else (0, 0)
    interval, step = group["proof_test_interval_h"], group["partial_test_interval_h"]
    channels = []
    for channel in group["channels"]:
        devices = channel.get("elements", group["elements"])
        du = sum(d["lambda_du"] for d in devices)
        partial = sum(d["lambda_du"] * d["partial_test_coverage"] for d in devices) / du
        proof = sum(d["lambda_du"] * d["proof_test_coverage"] for d in devices) / du
        proofs = [
            channel["test_offset_h"] + k * interval for k in range(-1, int(end / interval) + 2)
        ]
        every = [date + j * step for date in proofs for j in range(math.ceil(interval / step))]
        channels.append((du, sum(d["lambda_dd"] for d in devices), partial, proof, proofs, every))

    def block(du, dd, partial, proof, proofs, every):
        shares = [(partial, sorted(every)), (proof - partial, sorted(proofs)), (1 - proof, [])]
        return [(du * share, tests) for share, tests in shares], dd

    dus, dds, partials, proofs, proof_dates, all_dates = zip(*channels, strict=True)
    common = block(
        beta * geometric_mean(sorted(dus)[m - 1 :]), beta_d * geometric_mean(sorted(dds)[m - 1 :]),
        min(partials), min(proofs),
        [date for dates in proof_dates for date in dates],
        [d for dates in all_dates for d in dates],
    )  # fmt: skip
    own = [block((1 - beta) * du, (1 - beta_d) * dd, *rest) for du, dd, *rest in channels]
    return [*own, common], n - m + 1


def simulate(group, histories, seed):
    """Each history's share of time failed, and its dangerous failures per hour."""
    rng = random.Random(seed)
    interval = group["proof_test_interval_h"]
    # With no mission, a few cycles from new lead into the steady state.
    start = 0 if "mission_time_h" in group else 5 * interval
    end = group.get("mission_time_h", 6 * interval)
    blocks, defeating = _blocks(group, end)
    shares, frequencies = [], []
    for _ in range(histories):
        events = []
        for place, (hidden_modes, dd) in enumerate(blocks):
            spells = [(0, *spell) for spell in detected_spells(rng, dd, group["mttr_h"], end)]
            for rate, tests in hidden_modes:
                spells += [(1, *s) for s in hidden_spells(rng, rate, tests, group["mrt_h"], end)]
            for is_hidden, failure, restored in spells:
                events += [(failure, place, 1, is_hidden), (restored, place, -1, -is_hidden)]
        down, hidden, failed, since, total, count = [0] * len(blocks), 0, False, 0.0, 0.0, 0
        for time, place, change, hidden_change in sorted(events):
            if failed:
                total += max(0, min(time, end) - max(since, start))
            down[place] += change
            hidden += hidden_change
            now_failed = down[-1] > 0 or sum(map(bool, down[:-1])) >= defeating
            count += now_failed and not failed and hidden > 0 and start <= time < end
            failed, since = now_failed, time
        shares.append(total / (end - start))
        frequencies.append(count / (end - start))
    return shares, frequencies
