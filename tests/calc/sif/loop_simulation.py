"""An event-by-event simulation of a nested loop. It shares no code with the engine.

It takes channels that differ only in their offsets, a mission time, and an MRT of 0.
"""

import math
import random

from tests.calc.sif.simulation import detected_spells, hidden_spells


class Loop:
    """`sources` each give spells of (start, end, whether hidden); `root` says where they stand."""

    def __init__(self, group):
        self.end = group["mission_time_h"]
        self.sources, self.shared = [], {}
        self.root = self._vote(group, 0.0, 1.0, 1.0)

    def _dates(self, interval, offsets):
        cycles = range(int(self.end / interval) + 2)
        return sorted({offset % interval + k * interval for offset in offsets for k in cycles})

    def _add(self, source):
        self.sources.append(source)
        return [len(self.sources) - 1]

    def _device(self, device, group, offsets, share, share_d):
        interval = device.get("proof_test_interval_h", group["proof_test_interval_h"])
        dates, found = self._dates(interval, offsets), device.get("proof_test_coverage", 1)
        du, dd = device["lambda_du"] * share, device.get("lambda_dd", 0) * share_d

        def spells(rng):
            yield from ((*s, True) for s in hidden_spells(rng, du * found, dates, 0, self.end))
            yield from ((*s, True) for s in hidden_spells(rng, du * (1 - found), [], 0, self.end))
            yield from ((*s, False) for s in detected_spells(rng, dd, group["mttr_h"], self.end))

        return self._add(spells)

    def _errors(self, group, offsets, share):
        chance = group.get("test_error_probability", 0) * share
        dates = sorted({0.0, *self._dates(group["proof_test_interval_h"], offsets)})
        cycles = list(zip(dates, [*dates[1:], math.inf], strict=True))
        return self._add(lambda rng: [(*one, True) for one in cycles if rng.random() < chance])

    def _common(self, group, offsets, share, share_d, trips):
        """One channel's devices, at any depth, tested whenever any channel is."""
        tripped = trips and group.get("on_detected_failure", "repair") != "repair"
        found = self._errors(group, offsets, share)
        for device in group.get("elements", ()):
            if "shared" not in device:
                found += self._device(device, group, offsets, share, share_d * (not tripped))
        for inner in group.get("groups", ()):
            m, own = _channels(inner)
            for some in [[one] for one in own] if m == len(own) else [own]:
                found += self._common(
                    inner, [a + b for a in offsets for b in some], share, share_d, trips
                )
        return found

    def _vote(self, group, offset, left, left_d):
        m, offsets = _channels(group)
        offsets = [offset + own for own in offsets]
        action = group.get("on_detected_failure", "repair")
        beta, beta_d = (group["beta"], group["beta_d"]) if m < len(offsets) else (0, 0)
        kept, kept_d = left * (1 - beta), left_d * (1 - beta_d)
        channels = []
        for own in offsets:
            parts = self._errors(group, [own], kept)
            if hours := group.get("test_duration_h"):
                ends = self._dates(group["proof_test_interval_h"], [own])
                parts += self._add(lambda _, e=ends, h=hours: [(t - h, t, True) for t in e])
            for device in group.get("elements", ()):
                if (key := device.get("shared")) and key not in self.shared:
                    self.shared[key] = self._device(device, group, [own], 1, 1)
                parts += (
                    self.shared[key] if key else self._device(device, group, [own], kept, kept_d)
                )
            inner = [self._vote(one, own, kept, kept_d) for one in group.get("groups", ())]
            channels.append((parts, inner))
        common = self._common(group, offsets, left * beta, left_d * beta_d, action != "repair")
        return m, action, channels, common


def _channels(group):
    m, n = map(int, group["architecture"].split("oo"))
    return m, [one.get("test_offset_h", 0) for one in group.get("channels", [{}] * n)]


def _acts(vote, hidden, detected):
    m, action, channels, common = vote
    ok = out = 0
    for parts, inner in channels:
        if not any(hidden[i] for i in parts) and all(_acts(v, hidden, detected) for v in inner):
            is_out = any(detected[i] for i in parts)
            ok, out = ok + (not is_out), out + is_out
    if any(hidden[i] or detected[i] for i in common):
        return False
    if action == "degrade":
        return ok >= max(m - out, 1) or out == len(channels)
    return ok + out * (action == "trip") >= m


def simulate_loop(group, histories, seed):
    """Each history's share of time failed, and its failures per hour."""
    rng, loop = random.Random(seed), Loop(group)
    shares, frequencies = [], []
    for _ in range(histories):
        changes = {}
        for place, source in enumerate(loop.sources):
            for start, end, is_hidden in source(rng):
                if start < loop.end and end > 0:
                    changes.setdefault((max(start, 0), 1), []).append((place, is_hidden))
                    changes.setdefault((min(end, loop.end), -1), []).append((place, is_hidden))
        down = {True: [0] * len(loop.sources), False: [0] * len(loop.sources)}
        failed, since, total, count = False, 0.0, 0.0, 0
        # At one date a test first restores, and then makes its errors.
        for (time, step), places in sorted(changes.items()):
            total += failed * (time - since)
            for place, is_hidden in places:
                down[is_hidden][place] += step
            was, failed, since = failed, not _acts(loop.root, down[True], down[False]), time
            count += failed and not was
        shares.append(total / loop.end)
        frequencies.append(count / loop.end)
    return shares, frequencies
