"""What an engineer would try on a group, each in steps from the mildest up.

Every figure that a change assumes is on the cautious side, and is named in its words.
"""

from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy
from functools import partial
from typing import Any

from msgspec import UNSET, Struct

from silcalc.calc.bands import rounded
from silcalc.calc.common_cause.voting_factors import usual_factor, usual_table
from silcalc.calc.sif.engine.retiming import Placed
from silcalc.calc.sif.engine.tree import Vote
from silcalc.calc.voting import MAX_N, voting

Data = dict[str, Any]
Edits = Sequence[tuple[str, Callable[[Data], None]]]
Steps = Iterator[tuple[str, Edits]]
USUAL_INTERVALS_H = (43_800.0, 35_040.0, 26_280.0, 17_520.0, 8760.0, 4380.0, 2190.0, 730.0)
PARTIAL_INTERVALS_H = (2190.0, 730.0)
PARTIAL_COVERAGE = 0.5
BETTER_COVERAGES = (0.9, 0.95)
MISSIONS_H = (131_400.0, 87_600.0, 43_800.0)
NEW_BETA = 0.1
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
    """What to do to the group at each pointer."""

    @property
    def disruption(self) -> float:
        return KINDS.index(self.kind) + 1 + self.step / 4 + (0 if self.root_at else 0.2)

    def apply(self, sif: Data) -> None:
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
        _further,
    )
    for kind, steps in zip(KINDS, kinds, strict=True):
        for step, (words, edits) in enumerate(steps(group)):
            yield Change(kind, group.root_at, group.at, step, words, edits)


def shorter_for_all(groups: list[Placed]) -> Iterator[Change]:
    """One shorter interval for every group that waits longer."""
    step = 0
    for hours in USUAL_INTERVALS_H:
        longer = [
            one for one in groups if one.vote.interval > hours >= (one.vote.partial_interval or 0)
        ]
        if len({one.root_at for one in longer}) > 1:
            names = ", ".join(one.name for one in longer)
            edits = [(one.at, partial(_set_interval, hours)) for one in longer]
            yield Change(
                "interval", "", "", step, f"Proof-test {names} every {_time(hours)}.", edits
            )
            step += 1


def _shorter(group: Placed) -> Steps:
    was = group.vote.interval
    for hours in (h for h in USUAL_INTERVALS_H if h < was):
        moved = [one for one in group.tested_with() if one.vote.interval > hours]
        words = f"Proof-test {group.name} every {_time(hours)}, not every {_time(was)}."
        yield words, [(one.at, partial(_set_interval, hours)) for one in moved]


def _set_interval(hours: float, data: Data) -> None:
    for channel in data.get("channels", ()):
        if "test_offset_h" in channel:
            channel["test_offset_h"] *= hours / data["proof_test_interval_h"]
    for device in _devices(data):
        if device.get("proof_test_interval_h") == data["proof_test_interval_h"]:
            device["proof_test_interval_h"] = hours
    data["proof_test_interval_h"] = hours
    if data.get("partial_test_interval_h", 0) > hours:
        data["partial_test_interval_h"] = hours


def _shorter_devices(group: Placed) -> Steps:
    def edit(hours: float, data: Data) -> None:
        for device in _devices(data):
            if device.get("proof_test_interval_h", 0) > hours:
                device["proof_test_interval_h"] = hours

    own = [device for device in group.vote.devices if device.interval != group.vote.interval]
    for hours in USUAL_INTERVALS_H:
        if longer := [device for device in own if device.interval > hours]:
            names = ", ".join(dict.fromkeys(d.label for d in longer))
            words = f"Proof-test {names} of {group.name} every {_time(hours)}."
            yield words, [(group.at, partial(edit, hours))]


def _staggered(group: Placed) -> Steps:
    def edit(data: Data) -> None:
        n = voting(data["architecture"])[1]
        channels = data.setdefault("channels", [{} for _ in range(n)])
        for place, channel in enumerate(channels):
            channel["test_offset_h"] = data["proof_test_interval_h"] * place / n
        data["method"] = "time_dependent"

    vote = group.vote
    if vote.m < vote.n <= 8 and not any(branch.offset for branch in vote.branches):
        words = (
            f"Stagger the tests of {group.name}'s channels evenly, and check the others whenever "
            "one is found failed. This takes the time-dependent method."
        )
        yield words, [(group.at, edit)]


def _partial(group: Placed) -> Steps:
    def edit(hours: float, coverage: float, data: Data) -> None:
        data["partial_test_interval_h"] = hours
        for device in _devices(data) if coverage else ():
            if "proof_test_interval_h" not in device:
                device["partial_test_coverage"] = min(
                    coverage, device.get("proof_test_coverage", 1)
                )

    vote = group.vote
    has_one = any(device.partial_coverage for device in vote.devices)
    if vote.devices and (has_one or group.root_at.startswith("/final_elements")):
        was = vote.partial_interval if has_one else None
        for hours in (h for h in PARTIAL_INTERVALS_H if h < (was or vote.interval)):
            words = f"Make the partial tests of {group.name} every {_time(hours)}."
            if not has_one:
                words = (
                    f"Add a partial test of {group.name} every {_time(hours)}, taken to find "
                    f"{PARTIAL_COVERAGE:.0%} of its hidden failures."
                )
            if vote.has_bypass:
                words += " A partial test must need no bypass."
            yield words, [(group.at, partial(edit, hours, 0 if has_one else PARTIAL_COVERAGE))]


def _better(group: Placed) -> Steps:
    def edit(coverage: float, data: Data) -> None:
        for device in _devices(data):
            if device.get("proof_test_coverage", 1) < coverage:
                device["proof_test_coverage"] = coverage

    worst = min((device.coverage for device in group.vote.devices), default=1.0)
    for coverage in (one for one in BETTER_COVERAGES if one > worst):
        words = (
            f"Improve the proof test of {group.name} until it finds at least {coverage:.0%} of "
            f"each device's hidden failures; now it finds {worst:.0%}."
        )
        yield words, [(group.at, partial(edit, coverage))]


def _lower_beta(group: Placed) -> Steps:
    def edit(beta: float, data: Data) -> None:
        if data.pop("beta_scoring", None) and vote.scored:
            data |= {"beta_d": vote.scored.beta_d, "voting_table": vote.voting_table}
        data["beta"] = beta
        if "beta_d" in data:
            data["beta_d"] = min(data["beta_d"], beta)

    vote = group.vote
    stated = _stated_beta(vote)
    lower = [beta for beta in LOWER_BETAS if beta < stated]
    for beta in lower[:1] if vote.m < vote.n else ():
        words = (
            f"Lower the β of {group.name} from {stated * 100:.3g}% to {beta:.0%}, with βD no "
            "higher, by separation or diversity that /v1/beta scores as such."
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
            words = f"Renew or overhaul {group.name} every {_time(hours)}, to as good as new."
            yield words, [(group.at, partial(_set_mission, hours))]


def _set_mission(hours: float, data: Data) -> None:
    data["mission_time_h"] = hours


def _further(group: Placed) -> Steps:
    vote = group.vote
    m, n = vote.m, vote.n
    if vote.stated.architecture == "1oo2D" or n + 2 > MAX_N:
        return
    # The second has as much tolerance as the first, and fewer spurious trips.
    for more_m, more_n in ((0, 1), (1, 2), (0, 2)):
        new = f"{m + more_m}oo{n + more_n}"
        what = "a like channel" if more_n == 1 else "two like channels"
        fields = _common_cause_of(vote, m + more_m, n + more_n)
        words = f"Add {what} to {group.name}, to make it {new}, with "
        if vote.scored:
            words += "its scored β for that voting"
        else:
            words += f"a β of {fields['beta'] * 100:.3g}%"
            if (table := fields.get("voting_table", vote.voting_table)) != "none":
                words += f" times the voting factor of the table {table}"
        yield f"{words}.", [(group.at, partial(_add_channels, new, fields, m == n))]


def _stated_beta(vote: Vote) -> float:
    return rounded(vote.beta / vote.voting_factor)


def _common_cause_of(vote: Vote, m: int, n: int) -> Data:
    """The fields that give a group a cautious β for the new voting MooN."""
    if vote.scored:
        return {}
    beta, table = _stated_beta(vote), vote.stated.voting_table
    factor = usual_factor(m, n) or 1.0
    if vote.m == vote.n:
        beta = max(beta, NEW_BETA)
    elif table == "none":
        # The stated β suits the present voting, and the new one may need more.
        scale = max(factor / (usual_factor(vote.m, vote.n) or 1.0), 1.0)
        beta, beta_d = (min(rounded(share * scale), 1.0) for share in (beta, vote.beta_d))
        return {"beta": beta, "beta_d": beta_d}
    if factor > 1 and table in (UNSET, "none"):
        return {"beta": beta, "voting_table": usual_table(m, n)}
    return {"beta": beta}


def _add_channels(architecture: str, fields: Data, is_new: bool, data: Data) -> None:
    was, n = voting(data["architecture"])[1], voting(architecture)[1]
    data |= {"architecture": architecture} | fields
    data.get("beta_scoring", {}).pop("architecture", None)
    if is_new:
        data.pop("beta_d", None)
    channels = data.get("channels") or [{} for _ in range(was)]
    worst = max(
        channels,
        key=lambda one: sum(d["lambda_du"] for d in one.get("elements", data.get("elements", ()))),
    )
    for kind in ("elements", "groups"):
        if kind not in worst:  # The new channels take the group's own.
            users = sum(kind not in channel for channel in channels)
            for device in _devices_at_any_depth({kind: data.get(kind, [])}):
                _add_tags(device, users, n - was, len(channels))
    for number in range(was + 1, n + 1):
        channels.append(deepcopy(worst))
        for device in channels[-1].get("elements", ()):
            if "shared" not in device:
                device.pop("name", None)
        for device in _devices_at_any_depth(channels[-1]):
            if "tags" in device and "shared" not in device:
                device["tags"] = [_new_tag(tag, number) for tag in device["tags"]]


def _add_tags(device: Data, users: int, more: int, was: int) -> None:
    """Tag the new channels' devices. A device that serves every channel serves them too."""
    tags = device.get("tags")
    if not tags or (len(tags) == 1 and "shared" in device):
        return
    last = tags[-(len(tags) // users) :]
    for number in range(was + 1, was + more + 1):
        for tag in last:
            serves_all = "shared" in device or (users > 1 and tags.count(tag) >= users)
            device["tags"] = [*device["tags"], tag if serves_all else _new_tag(tag, number)]


def _new_tag(tag: str, channel: int) -> str:
    return f"{tag[:170]} (new, channel {channel})"


def _devices_at_any_depth(data: Data) -> list[Data]:
    holders = (data, *data.get("channels", ()))
    inner = [group for holder in holders for group in holder.get("groups", ())]
    return _devices(data) + [device for group in inner for device in _devices_at_any_depth(group)]


def _devices(data: Data) -> list[Data]:
    return [
        device
        for holder in (data, *data.get("channels", ()))
        for device in holder.get("elements", ())
    ]


def _time(hours: float) -> str:
    """In the unit that people would say it in.

    >>> _time(8760), _time(17520), _time(2190), _time(1000)
    ('year', '2 years', '3 months', '1,000 h')
    """
    for length, word in ((8760, "year"), (730, "month")):
        if hours % length == 0:
            return word if hours == length else f"{hours / length:g} {word}s"
    return f"{hours:,.6g} h"
