"""One physical device in several channels: where it is said with `shared`, and where it is not."""

import re
from collections import Counter, defaultdict

from silcalc.calc.errors import ImpossibleInputError, LimitError
from silcalc.calc.sif.engine.tree import Branch, Device, Vote, channels_of
from silcalc.calc.sif.model import Element, Group
from silcalc.calc.working import Working

MAX_SHARED = 8
TESTED_ONCE = (
    "A shared device is tested on the dates of one of its channels: the first of those tested "
    "least often."
)
_TAG = re.compile(r"(\w{1,6}[-_.])*[A-Z]{1,5}[-_. ]?\d+[A-Z]{0,2}([-_./]\w{1,6})*|\d+[A-Z]+\d+\w*")
_DASHES = dict.fromkeys((*range(0x2010, 0x2016), 0x2212), "-")


def settle_shared(root: Vote, work: Working) -> None:
    """Check that the devices with one key agree. A key that only one device has is dropped."""
    by_key: dict[str, list[Device]] = defaultdict(list)
    for device in root.all_devices():
        if device.shared:
            by_key[device.shared].append(device)
    places = count_places(root)
    kept = 0
    for key, (first, *others) in by_key.items():
        for other in others:
            _check_agreement(key, first, other)
        if places[key] == 1:
            for device in (first, *others):
                device.shared = None
            work.unused(f"shared: {key!r}", "no other channel of this outermost group has that key")
        elif (kept := kept + 1) > MAX_SHARED:
            raise LimitError(
                f"{first.at}/shared",
                f"A group may have at most {MAX_SHARED} shared devices. Put those that serve "
                "every channel into a separate 1oo1 group.",
            )
    schedules = {
        (device.shared, device.interval, vote.partial_interval, offset % device.interval)
        for _, vote, branch, offset in channels_of(root)
        for device in branch.devices
        if device.shared
    }
    if len(schedules) > kept:
        root.assumptions.append(TESTED_ONCE)


def shared_keys(vote: Vote) -> list[str]:
    """The key of each shared device at any depth, once."""
    return list(dict.fromkeys(device.shared for device in vote.all_devices() if device.shared))


def keys_of_some_channels(vote: Vote) -> list[str]:
    """The keys of the shared devices that some of a vote's channels hold, and not all."""
    held = [
        {device.shared for device in branch.devices}.union(*map(shared_keys, branch.votes))
        for branch in vote.branches
    ]
    return [key for key in shared_keys(vote) if not all(key in keys for keys in held)]


def count_places(vote: Vote) -> Counter[str]:
    """How many times each key stands in the vote, with identical channels written out."""
    found: Counter[str] = Counter()
    for branch in vote.branches * vote.copies:
        found.update(list(dict.fromkeys(d.shared for d in branch.devices if d.shared)))
        for inner in branch.votes:
            found.update(count_places(inner))
    return found


def looks_like_a_tag(name: str) -> bool:
    """Whether a name is that of one physical device, and not of a kind.

    >>> [looks_like_a_tag(name) for name in ("SOV-1", "10-PT-101A", "Solenoid", "Rosemount 3051")]
    [True, True, False, False]
    """
    return len(name) < 40 and bool(_TAG.fullmatch(name.strip().upper().translate(_DASHES)))


def warn_of_repeated_tags(vote: Vote, work: Working) -> None:
    """Warn of a tag that is written in two channels, and so counts as two devices."""
    first_seen: dict[str, tuple[int, Element | Group]] = {}
    repeated: dict[str, str] = {}
    for index, branch in enumerate(vote.branches):
        for part in _parts(branch):
            for name in _names_as_tags(part):
                tag = re.sub(r"[\W_]", "", name).upper()
                channel, other = first_seen.setdefault(tag, (index, part))
                if channel != index and other is not part and not _said_to_be_one(part, other):
                    repeated.setdefault(tag, name)
    for name in repeated.values():
        work.warn(
            "same_device_twice",
            f"{name} appears in two channels, and counts as two devices that fail independently. "
            "If it is one device, give it the same `shared` key in both. The PFDavg or PFH is "
            "then higher.",
        )


def _check_agreement(key: str, first: Device, other: Device) -> None:
    ours, theirs = _figures(first), _figures(other)
    for name in ours:
        if ours[name] != theirs[name]:
            raise ImpossibleInputError(
                f"{other.at}/{name}",
                f"The devices shared as {key!r} are one device, but its {name} is {theirs[name]} "
                f"here and {ours[name]} at {first.at[1:]}.",
            )


def _figures(device: Device) -> dict[str, object]:
    stated = device.stated
    figures = {
        "lambda_du": device.du,
        "lambda_dd": device.dd,
        "lambda_sd": device.sd,
        "lambda_su": device.su,
        "proof_test_coverage": device.coverage,
        "partial_test_coverage": device.partial_coverage,
        "type": stated.type or "B",
        "sff": stated.sff,
        "systematic_capability": stated.systematic_capability,
        "proof_test_interval_h": stated.proof_test_interval_h,
        "test_duration_h": device.test_duration,
        "diagnostic_interval_h": stated.diagnostic_interval_h,
    }
    return {n: v if isinstance(v, float | int | str) else "not given" for n, v in figures.items()}


def _names_as_tags(part: Element | Group) -> list[str]:
    """A part's tags, or else its name if that looks like one."""
    if isinstance(part, Element) and part.tags:
        return part.tags
    return [part.name] if part.name and looks_like_a_tag(part.name) else []


def _parts(branch: Branch) -> list[Element | Group]:
    votes = [vote for inner in branch.votes for vote in inner.nested()]
    devices = branch.devices + [device for vote in votes for device in vote.devices]
    return [*(device.stated for device in devices), *(vote.stated for vote in votes)]


def _said_to_be_one(first: Element | Group, second: Element | Group) -> bool:
    if isinstance(first, Element) and isinstance(second, Element) and first.tags and second.tags:
        return True  # Their tags say which devices are one.
    keys = [
        [
            device.shared or device.tags
            for device in (part.devices() if isinstance(part, Group) else [part])
        ]
        for part in (first, second)
    ]
    return all(keys[0]) and keys[0] == keys[1]
