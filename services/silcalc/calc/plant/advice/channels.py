"""Further channels for a group, with a cautious β and new tags."""

from collections import Counter
from copy import deepcopy
from functools import partial

from msgspec import UNSET

from silcalc.calc.bands import rounded
from silcalc.calc.common_cause.voting_factors import usual_factor, usual_table
from silcalc.calc.plant.advice.editing import SifJson, Steps, all_devices_of, stated_beta
from silcalc.calc.sif.engine.retiming import Placed
from silcalc.calc.sif.engine.tagging import tagged_devices
from silcalc.calc.sif.engine.tree import Vote
from silcalc.calc.tags import tag_key
from silcalc.calc.voting import MAX_N, voting

NEW_BETA = 0.1
_COPIED_INSIDE = (
    "proof_test_interval_h", "mttr_h", "mrt_h", "on_detected_failure", "trip_on_detected_failure",
)  # fmt: skip
_MOVED_INSIDE = ("partial_test_interval_h", "test_error_probability")


def must_all_act(group: Placed) -> bool:
    """Whether it is a NooN of final elements, such as two valves in different lines."""
    return group.vote.m == group.vote.n > 1 and group.root_at.startswith("/final_elements")


def further_channels(group: Placed) -> Steps:
    """The ways to add channels to a group."""
    if must_all_act(group):
        yield from _inside_each(group)
        return
    vote = group.vote
    m, n = vote.m, vote.n
    if vote.stated.architecture == "1oo2D" or n + 2 > MAX_N:
        return
    # The second has as much tolerance as the first, and fewer spurious trips.
    for more_m, more_n in ((0, 1), (1, 2), (0, 2)):
        new = f"{m + more_m}oo{n + more_n}"
        what = "an identical channel" if more_n == 1 else "two identical channels"
        fields = _common_cause_of(vote, m + more_m, n + more_n)
        words = f"Add {what} to {group.name}, to make it {new}, with "
        if vote.scored:
            words += "its scored β for that voting"
        else:
            words += f"a β of {fields['beta'] * 100:.3g}%"
            if (table := fields.get("voting_table", vote.voting_table)) != "none":
                words += f" times the voting factor of the table {table}"
        yield f"{words}.", [(group.at, partial(_add_channels, new, fields, m == n))]


def _common_cause_of(vote: Vote, m: int, n: int) -> SifJson:
    """The fields that give a group a cautious β for the new voting MooN."""
    if vote.scored:
        return {}
    beta, table = stated_beta(vote), vote.stated.voting_table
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


def _add_channels(architecture: str, fields: SifJson, is_new: bool, data: SifJson) -> None:
    was, n = voting(data["architecture"])[1], voting(architecture)[1]
    data |= {"architecture": architecture} | fields
    data.get("beta_scoring", {}).pop("architecture", None)
    if is_new:
        data.pop("beta_d", None)
    channels = data.get("channels") or [{} for _ in range(was)]
    worst = max(
        channels,
        key=lambda candidate: sum(
            d["lambda_du"] for d in candidate.get("elements", data.get("elements", ()))
        ),
    )
    for kind in ("elements", "groups"):
        if kind not in worst:  # The new channels take the group's own.
            users = sum(kind not in channel for channel in channels)
            for device in all_devices_of({kind: data.get(kind, [])}):
                _add_tags(device, users, n - was, len(channels))
    for number in range(was + 1, n + 1):
        channels.append(deepcopy(worst))
        for device in channels[-1].get("elements", ()):
            if "shared" not in device:
                device.pop("name", None)
        for device in all_devices_of(channels[-1]):
            if "tags" in device and "shared" not in device:
                device["tags"] = [_new_tag(tag, number) for tag in device["tags"]]


def _add_tags(device: SifJson, users: int, more: int, was: int) -> None:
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


def _inside_each(group: Placed) -> Steps:
    """A channel beside the others would let one of them fail, so each gets its own."""
    vote = group.vote
    if not vote.devices:
        return  # Its inner groups get their own further channels.
    places = Counter((tag_key(placed.tag), placed.path) for placed in tagged_devices(group.root))
    channels = Counter(key for key, _ in places)
    shared = {key for key, count in channels.items() if count > 1}
    beta = max(stated_beta(vote), NEW_BETA)
    for n in (2, 3):
        words = (
            f"Make each channel of {group.name} a 1oo{n} of identical devices, with a β of "
            f"{beta * 100:.3g}%. All its channels must still act. This needs the time-dependent "
            "method."
        )
        edit = partial(_make_redundant, n, beta, shared)
        yield words, [(group.at, edit), (group.root_at, _follow_time)]


def _follow_time(data: SifJson) -> None:
    data["method"] = "time_dependent"


def _make_redundant(n: int, beta: float, shared: set[str], data: SifJson) -> None:
    """Put each channel's devices and inner groups into a 1ooN of their own."""
    fields = {name: data[name] for name in _COPIED_INSIDE if name in data}
    fields |= {name: data.pop(name) for name in _MOVED_INSIDE if name in data}
    fields |= {"architecture": f"1oo{n}", "beta": beta}
    usual = {kind: data.pop(kind) for kind in ("elements", "groups") if kind in data}
    channels = data.get("channels", [])
    if not any("elements" in channel or "groups" in channel for channel in channels):
        data["groups"] = [fields | usual]
        holders = [data]
    else:
        for kind, parts in usual.items():
            _hand_out(parts, kind, [channel for channel in channels if kind not in channel])
        for channel in channels:
            contents = {
                kind: channel.pop(kind) for kind in ("elements", "groups") if kind in channel
            }
            channel["groups"] = [fields | contents]
        holders = channels
    for holder in holders:
        for device, count in _devices_per_channel(holder["groups"][0]):
            _tag_copies(device, count, n, shared)


def _hand_out(parts: list[SifJson], kind: str, channels: list[SifJson]) -> None:
    """Give each channel that takes the group's elements or inner groups its own, with its tags."""
    for number, channel in enumerate(channels):
        channel[kind] = deepcopy(parts)
        for device, count in _devices_per_channel({kind: channel[kind]}):
            if len(tags := device.get("tags", ())) > 1:
                runs = [tags[start : start + count] for start in range(0, len(tags), count)]
                device["tags"] = [tag for run in runs[number :: len(channels)] for tag in run]


def _devices_per_channel(holder: SifJson) -> list[tuple[SifJson, int]]:
    """Each element in a channel, with how many devices it stands for there."""
    found = [(device, 1) for device in holder.get("elements", ())]
    for group in holder.get("groups", ()):
        channels = group.get("channels") or [{}] * voting(group["architecture"])[1]
        for kind in ("elements", "groups"):
            users = sum(kind not in channel for channel in channels)
            usual = _devices_per_channel({kind: group.get(kind, ())}) if users else []
            found += [(device, count * users) for device, count in usual]
        found += [pair for channel in channels for pair in _devices_per_channel(channel)]
    return found


def _tag_copies(device: SifJson, count: int, n: int, shared: set[str]) -> None:
    """Each channel's `count` tags are followed by those of its new copies."""
    tags = device.get("tags")
    if not tags or (len(tags) == 1 and "shared" in device):
        return
    device["tags"] = [
        tag if copy == 1 or "shared" in device or tag_key(tag) in shared else _new_tag(tag, copy)
        for start in range(0, len(tags), count)
        for copy in range(1, n + 1)
        for tag in tags[start : start + count]
    ]
