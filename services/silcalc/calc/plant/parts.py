"""The parts of a function that a record can name, each with the tagged devices in it."""

from collections.abc import Iterator
from typing import NamedTuple

from silcalc.calc.errors import RefusalError
from silcalc.calc.project.equipment import identity
from silcalc.calc.project.functions import Refused
from silcalc.calc.sif.engine.resolve import resolve
from silcalc.calc.sif.engine.tagging import Tagged, tagged_devices
from silcalc.calc.sif.engine.tree import Vote
from silcalc.calc.sif.model import CertifiedPart, Element, Group, Sif
from silcalc.calc.tags import tag_key
from silcalc.calc.working import Working

Key = tuple[str, ...]
"""Tells one piece of equipment from all others."""


class HeldTag(NamedTuple):
    """A tagged device within a part."""

    key: str
    channel: int | None
    """The part's channel that holds it, from 0; None where that is not known."""
    is_tested_with: bool
    """Whether a test of the part is a test of the device."""


class Part(NamedTuple):
    """A group at any depth, a named device or a certified part."""

    key: Key
    tags: tuple[HeldTag, ...] = ()
    channels: int = 1
    is_device: bool = False
    has_own_tests: bool = True
    is_refused: bool = False
    """Whether its function could not be read, so that only its name and tags are known."""


class NamedPart(NamedTuple):
    """A part as one function has it."""

    name: str
    part: Part
    is_place: bool = False
    """Whether its name is only its place in the function, such as `sensors[0]`."""
    is_outermost: bool = False


def key_of(part: Group | Element | CertifiedPart, function: str | None = None, at: str = "") -> Key:
    """Parts with one name are one thing, unless their tags differ. `at` is a place's name."""
    devices = part.devices() if isinstance(part, Group) else [part]
    tags = [tag_key(tag) for device in devices for tag in device.tags or ()]
    if part.name:
        return ("name", identity(part.name), *tags)
    return ("place", identity(function or ""), identity(at), *tags)


def is_tested_with(outer: Vote, inner: Vote) -> bool:
    """An inner group needs records of its own if it waits longer, or has its own name and dates."""
    if inner.interval > outer.interval:
        return False
    return inner.interval == outer.interval or not (inner.stated.name and outer.devices)


def parts_of(sif: Sif) -> Iterator[NamedPart]:
    """All of a function's parts."""
    for *_, name, group in sif.groups():
        try:
            root = resolve(group, sif.demand_mode or "low", "1H", Working(subject=name))
        except RefusalError:
            yield from _of_refused_group(group, sif.name, name)
        else:
            yield from _of_group(root, sif.name)
    for certified in sif.certified:
        tags = tuple(HeldTag(tag_key(tag), None, True) for tag in certified.tags or ())
        yield NamedPart(certified.name or "", Part(key_of(certified), tags))


def parts_of_refused(function: Refused) -> Iterator[NamedPart]:
    """Those that can be told. Their devices may serve other functions."""
    for stated in function.parts:
        tags = tuple(HeldTag(tag_key(tag), None, False) for tag in stated.tags)
        name, keys = identity(stated.name), [tag.key for tag in tags]
        kind = ("place", identity(function.name or "")) if stated.is_place else ("name",)
        part = Part((*kind, name, *keys), tags, is_device=stated.is_device, is_refused=True)
        yield NamedPart(stated.name, part, stated.is_place)
    told = {name for stated in function.parts for name in (stated.name, *stated.tags)}
    for name in function.groups:
        if name not in told:
            yield NamedPart(name, Part(("name", identity(name)), is_refused=True))


def _of_group(root: Vote, function: str | None) -> Iterator[NamedPart]:
    tagged = tagged_devices(root) if root.has_tags else []
    for vote in {vote.at: vote for vote in root.nested()}.values():
        name, key = vote.name or "", key_of(vote.stated, function, vote.name or "")
        part = Part(key, _held_by(vote, tagged) if tagged else (), vote.n)
        yield NamedPart(name, part, not vote.stated.name, vote is root)
        for device in {device.at: device for device in vote.devices}.values():
            if device.stated.name:
                of_device = (placed for placed in tagged if placed.device.at == device.at)
                tags = tuple(
                    HeldTag(tag_key(placed.tag), placed.path[-1], True) for placed in of_device
                )
                has_tests = bool(tags) or device.interval != vote.interval
                part = Part(key_of(device.stated), tags, vote.n, True, has_tests)
                yield NamedPart(device.stated.name, part)


def _held_by(vote: Vote, tagged: list[Tagged]) -> tuple[HeldTag, ...]:
    step, tested = 2 * vote.at.count("/groups/"), set(_devices_tested_with(vote))
    return tuple(
        HeldTag(tag_key(placed.tag), placed.path[step], placed.device.at in tested)
        for placed in tagged
        if placed.device.at.startswith(f"{vote.at}/")
    )


def _devices_tested_with(vote: Vote) -> Iterator[str]:
    yield from (device.at for device in vote.devices if device.interval <= vote.interval)
    for inner in vote.inner:
        if is_tested_with(vote, inner):
            yield from _devices_tested_with(inner)


def _of_refused_group(root: Group, function: str | None, name: str) -> Iterator[NamedPart]:
    """Its devices may serve other functions, which its bypasses and failures must still reach."""
    stated: list[Group | Element] = [*root.nested(), *root.devices()]
    for part in stated:
        devices = part.devices() if isinstance(part, Group) else [part]
        tags = tuple(
            HeldTag(tag_key(t), None, False) for device in devices for t in device.tags or ()
        )
        new_part = Part(key_of(part, function, name), tags, is_device=isinstance(part, Element))
        if part is root:
            yield NamedPart(name, new_part, not root.name, True)
        else:
            yield NamedPart(part.name or "", new_part)
