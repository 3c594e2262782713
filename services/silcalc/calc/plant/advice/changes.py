"""What an engineer would try on a group, each in steps from the mildest up.

Every figure that a change assumes is on the cautious side, and is named in its words.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

from msgspec import Struct

from silcalc.calc.plant.advice.channels import further_channels, must_all_act
from silcalc.calc.plant.advice.editing import Edits, SifJson, Steps, devices_of, stated_beta
from silcalc.calc.sif.engine.resolve import MAX_DEPTH
from silcalc.calc.sif.engine.retiming import Placed
from silcalc.calc.voting import voting

USUAL_INTERVALS_H = (43_800.0, 35_040.0, 26_280.0, 17_520.0, 8760.0, 4380.0, 2190.0, 730.0)
PARTIAL_INTERVALS_H = (2190.0, 730.0)
PARTIAL_COVERAGE = 0.5
BETTER_COVERAGES = (0.9, 0.95)
MISSIONS_H = (131_400.0, 87_600.0, 43_800.0)
LOWER_BETAS = (0.1, 0.05, 0.02)
"""The steps of IEC 61508-6 Annex D that a field device can reach with ordinary measures."""
KINDS = (
    "interval",
    "own interval",
    "stagger",
    "partial test",
    "coverage",
    "beta",
    "renewal",
    "channel",
)
"""From the least disruptive to the most."""


class Change(Struct):
    """One step of one kind of change."""

    kind: str
    root_at: str
    """The outermost group that it changes; empty where it changes several."""
    at: str
    step: int
    words: str
    edits: Edits
    turn: int = 2
    """Of several changes, the lower is made first. New channels come early, so that the rest takes
    them in. Those that move a group's devices into inner groups come last, the deepest first."""

    @property
    def disruption(self) -> float:
        return KINDS.index(self.kind) + 1 + self.step / 4 + (0 if self.root_at else 0.2)

    def apply(self, sif: SifJson) -> None:
        """Make the change in a function's JSON."""
        for at, edit in self.edits:
            part: Any = sif
            for step in at.split("/")[1:]:
                part = part[int(step) if step.isdigit() else step]
            edit(part)


def changes_of(group: Placed) -> Iterator[Change]:
    """Each change that this group could take."""
    kinds = (
        _shorter,
        _shorter_devices,
        _staggered,
        _partial,
        _better,
        _lower_beta,
        _renewed,
        _more_channels,
    )
    for kind, steps in zip(KINDS, kinds, strict=True):
        for step, (words, edits) in enumerate(steps(group)):
            change = Change(kind, group.root_at, group.at, step, words, edits)
            if kind == "channel":
                depth = group.at.count("/groups/")
                change.turn = 3 + MAX_DEPTH - depth if must_all_act(group) else 1
            yield change


def shorter_for_all(groups: list[Placed]) -> Iterator[Change]:
    """One shorter interval for every group that waits longer."""
    step = 0
    for hours in USUAL_INTERVALS_H:
        longer = [
            group
            for group in groups
            if group.vote.interval > hours >= (group.vote.partial_interval or 0)
        ]
        if len({placed.root_at for placed in longer}) > 1:
            names = ", ".join(placed.name for placed in longer)
            edits = [(placed.at, partial(_set_interval, hours)) for placed in longer]
            yield Change(
                "interval", "", "", step, f"Proof-test {names} every {_time(hours)}.", edits
            )
            step += 1


def _shorter(group: Placed) -> Steps:
    was = group.vote.interval
    for hours in (h for h in USUAL_INTERVALS_H if h < was):
        moved = [placed for placed in group.tested_with() if placed.vote.interval > hours]
        words = f"Proof-test {group.name} every {_time(hours)}, not every {_time(was)}."
        yield words, [(placed.at, partial(_set_interval, hours)) for placed in moved]


def _set_interval(hours: float, data: SifJson) -> None:
    for channel in data.get("channels", ()):
        if "test_offset_h" in channel:
            channel["test_offset_h"] *= hours / data["proof_test_interval_h"]
    for device in devices_of(data):
        if device.get("proof_test_interval_h") == data["proof_test_interval_h"]:
            device["proof_test_interval_h"] = hours
    data["proof_test_interval_h"] = hours
    if data.get("partial_test_interval_h", 0) > hours:
        data["partial_test_interval_h"] = hours


def _shorter_devices(group: Placed) -> Steps:
    def edit(hours: float, data: SifJson) -> None:
        for device in devices_of(data):
            if device.get("proof_test_interval_h", 0) > hours:
                device["proof_test_interval_h"] = hours

    devices = [device for device in group.vote.devices if device.interval != group.vote.interval]
    for hours in USUAL_INTERVALS_H:
        if longer := [device for device in devices if device.interval > hours]:
            names = ", ".join(dict.fromkeys(d.label for d in longer))
            words = f"Proof-test {names} of {group.name} every {_time(hours)}."
            yield words, [(group.at, partial(edit, hours))]


def _staggered(group: Placed) -> Steps:
    vote = group.vote
    if vote.m < vote.n <= 8 and not any(branch.offset for branch in vote.branches):
        yield _staggering_of(group), [(group.at, _stagger)]


def _staggering_of(group: Placed) -> str:
    return (
        f"Stagger the tests of {group.name}'s channels evenly, and check the others whenever "
        "one is found failed. This needs the time-dependent method."
    )


def _stagger(data: SifJson) -> None:
    n = voting(data["architecture"])[1]
    channels = data.setdefault("channels", [{} for _ in range(n)])
    for place, channel in enumerate(channels):
        channel["test_offset_h"] = data["proof_test_interval_h"] * place / n
    data["method"] = "time_dependent"


def _more_channels(group: Placed) -> Steps:
    """Channels that are bypassed together gain little, so with a bypass try them staggered too."""
    yield from (steps := list(further_channels(group)))
    if group.vote.has_bypass and group.vote.m == group.vote.n and not must_all_act(group):
        for words, edits in steps:
            yield f"{words} {_staggering_of(group)}", [*edits, (group.at, _stagger)]


def _partial(group: Placed) -> Steps:
    def edit(hours: float, coverage: float, data: SifJson) -> None:
        data["partial_test_interval_h"] = hours
        if coverage:
            for device in devices_of(data):
                if "proof_test_interval_h" not in device:
                    device["partial_test_coverage"] = min(
                        coverage, device.get("proof_test_coverage", 1)
                    )

    vote = group.vote
    has_one = any(device.partial_coverage for device in vote.devices)
    if vote.devices and (has_one or group.root_at.startswith("/final_elements")):
        was = vote.partial_interval if has_one else None
        for hours in (h for h in PARTIAL_INTERVALS_H if h < (was or vote.interval)):
            words = f"Do the partial tests of {group.name} every {_time(hours)}."
            if not has_one:
                words = (
                    f"Add a partial test of {group.name} every {_time(hours)}, assumed to find "
                    f"{PARTIAL_COVERAGE:.0%} of its dangerous undetected failures."
                )
            if vote.has_bypass:
                words += " The partial test must be done without a bypass."
            yield words, [(group.at, partial(edit, hours, 0 if has_one else PARTIAL_COVERAGE))]


def _better(group: Placed) -> Steps:
    def edit(coverage: float, data: SifJson) -> None:
        for device in devices_of(data):
            if device.get("proof_test_coverage", 1) < coverage:
                device["proof_test_coverage"] = coverage

    worst = min((device.coverage for device in group.vote.devices), default=1.0)
    for coverage in (
        better_coverage for better_coverage in BETTER_COVERAGES if better_coverage > worst
    ):
        words = (
            f"Improve the proof test of {group.name} until it finds at least {coverage:.0%} of "
            f"each device's dangerous undetected failures; now it finds {worst:.0%}."
        )
        yield words, [(group.at, partial(edit, coverage))]


def _lower_beta(group: Placed) -> Steps:
    def edit(beta: float, data: SifJson) -> None:
        if data.pop("beta_scoring", None) and vote.scored:
            data |= {"beta_d": vote.scored.beta_d, "voting_table": vote.voting_table}
        data["beta"] = beta
        if "beta_d" in data:
            data["beta_d"] = min(data["beta_d"], beta)

    vote = group.vote
    stated = stated_beta(vote)
    lower = [beta for beta in LOWER_BETAS if beta < stated]
    if vote.m < vote.n:
        for beta in lower[:1]:
            words = (
                f"Lower the β of {group.name} from {stated * 100:.3g}% to {beta:.0%}, with βD no "
                "higher, by separation or diversity. Confirm the new β with /v1/beta."
            )
            yield words, [(group.at, partial(edit, beta))]


def _renewed(group: Placed) -> Steps:
    vote, devices = group.vote, group.vote.all_devices()
    if vote is not group.root:
        return
    missions = set(MISSIONS_H if any(device.coverage < 1 for device in devices) else ())
    if lives := [device.stated.useful_life_h for device in devices if device.stated.useful_life_h]:
        missions.add(min(lives))
    longest = max(device.interval for device in devices)
    for hours in sorted(missions, reverse=True):
        if longest <= hours < (vote.mission or 0):
            words = (
                f"Renew or overhaul {group.name} every {_time(hours)}, so that it is as good as "
                "new."
            )
            yield words, [(group.at, partial(_set_mission, hours))]


def _set_mission(hours: float, data: SifJson) -> None:
    data["mission_time_h"] = hours


def _time(hours: float) -> str:
    """In the unit that people would say it in.

    >>> _time(8760), _time(17520), _time(2190), _time(1000)
    ('year', '2 years', '3 months', '1,000 h')
    """
    for length, word in ((8760, "year"), (730, "month")):
        if hours % length == 0:
            return word if hours == length else f"{hours / length:g} {word}s"
    return f"{hours:,.6g} h"
