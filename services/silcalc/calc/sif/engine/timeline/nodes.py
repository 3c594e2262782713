"""A tree as independent blocks, with each common cause split off as a block of its own.

In a vote with M < N, every device at any depth gives up the share β (βD) of what the votes
further out have left it, and so does γ. The block in series with the vote fails at β times the
rate of one channel.

A shared device is one block, whose state every channel that holds it sees. It gives up nothing to
a vote in which every channel holds it. Where it gives to a vote and also stands outside that
vote, the vote's common cause is a shared block too: it fails the device everywhere.
"""

from collections import defaultdict

from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.modes import NumberOrArray
from silcalc.calc.sif.engine.sharing import count_places, keys_of_some_channels
from silcalc.calc.sif.engine.timeline.calendar import Calendar, shared_places
from silcalc.calc.sif.engine.timeline.failure_modes import (
    Mode,
    device_modes,
    error_modes,
    merged,
    scaled,
    typical_channel,
)
from silcalc.calc.sif.engine.tree import Branch, ChannelPath, Vote

Shares = dict[str | None, tuple[NumberOrArray, NumberOrArray]]
"""The shares of λDU and of λDD that are left: by a shared device's key, and for all others."""


class SharedCause(Struct, frozen=True):
    """The one common cause of the inner groups that hold the same shared devices."""

    keys: tuple[str, ...]
    height: int
    """How many levels such a group has, which tells it from a group inside it."""


Event = str | SharedCause
"""A block that several channels see: a shared device by its key, or a shared common cause."""


class Leg(Struct):
    """A channel: its own modes, shared blocks and inner votes, in series."""

    path: ChannelPath
    modes: list[Mode]
    """What the common causes leave of the modes that are its alone."""
    shared: list[Event]
    nodes: list["VoteNode"]
    whole: dict[str | None, list[Mode]]
    """Its modes before any share is taken, by the keys of `Shares`."""


class VoteNode(Struct):
    """A vote over its legs, in series with its common cause."""

    vote: Vote
    legs: list[Leg]
    common: list[Mode]
    one_channel: list[Mode]
    """What `common` is a share of."""
    shared_cause: SharedCause | None = None


def blocks_of(root: Vote, calendar: Calendar) -> tuple[VoteNode, dict[Event, list[Mode]]]:
    """A tree's outermost node, and the modes of each shared block."""
    builder = _Builder(root, calendar)
    node = builder.node(root, (), dict.fromkeys([None, *builder.counts], (1.0, 1.0)))
    return node, builder.shared_blocks() if builder.counts else {}


class _Builder:
    """Makes the nodes, and gathers on the way what the shared blocks need."""

    def __init__(self, root: Vote, calendar: Calendar) -> None:
        self._calendar = calendar
        self.counts = {} if root.flat else count_places(root)
        self._legs: list[Leg] = []
        self._kept: dict[str, list[list[Mode]]] = defaultdict(list)
        """For each place of a shared device, what the common causes leave of it."""
        self._errors: dict[str, list[list[Mode]]] = defaultdict(list)
        self._causes: dict[SharedCause, list[list[Mode]]] = defaultdict(list)
        self._homes = {}
        for key, places in ({} if root.flat else shared_places(root)).items():
            # It is repaired as in the slowest of its places.
            slowest = replace(
                places[0].vote,
                mrt=max(place.vote.mrt for place in places),
                mttr=max(place.vote.mttr for place in places),
            )
            device = places[0].device
            tests = calendar.tests_of(places[0].path, device)
            self._homes[key] = merged(device_modes(device, slowest, tests))

    def node(self, vote: Vote, path: ChannelPath, left: Shares) -> VoteNode:
        """A vote's blocks, given the shares that the votes further out left."""
        giving: Shares = {}
        cause = None
        if vote.m < vote.n:
            keys = keys_of_some_channels(vote) if self.counts else []
            giving = {key: left[key] for key in (None, *keys)}
            cause = self._cause_of(vote, keys) if keys else None
        kept = left | {
            key: (share * (1 - vote.beta), share_d * (1 - vote.beta_d))
            for key, (share, share_d) in giving.items()
        }
        legs = [
            self._leg(vote, branch, (*path, index), kept, cause)
            for index, branch in enumerate(vote.branches)
        ]
        node = VoteNode(vote=vote, legs=legs, common=[], one_channel=[], shared_cause=cause)
        if cause:
            self._causes[cause].append(_common_cause(vote, _one_channel(node, giving, set())))
            # Devices that are not shared exist once in each place, and keep a cause in each too.
            giving = {None: left[None]}
        if giving:
            node.one_channel = _one_channel(node, giving, set())
            node.common = _common_cause(vote, node.one_channel)
        return node

    def shared_blocks(self) -> dict[Event, list[Mode]]:
        """Each shared block as in the worst of its places. To be called after `node`."""
        blocks: dict[Event, list[Mode]] = {}
        for key, places in self._kept.items():
            errors = self._errors.get(key, [[]])
            blocks[key] = _worst(places) + _worst(errors)
        for cause, places in self._causes.items():
            blocks[cause] = _worst(places)
            for leg in self._legs:
                if any(key in leg.whole for key in cause.keys):
                    leg.shared.append(cause)
        return blocks

    def _cause_of(self, vote: Vote, keys: list[str]) -> SharedCause | None:
        """The vote's common cause, if it fails shared devices that also stand outside it."""
        inside = count_places(vote)
        outside = sorted(key for key in keys if inside[key] < self.counts[key])
        return SharedCause(tuple(outside), _height(vote)) if outside else None

    def _leg(
        self, vote: Vote, branch: Branch, path: ChannelPath, kept: Shares, cause: SharedCause | None
    ) -> Leg:
        independent: list[Mode] = []
        whole: dict[str | None, list[Mode]] = {}
        for device in branch.devices:
            modes = device_modes(device, vote, self._calendar.tests_of(path, device))
            if device.shared:
                whole[device.shared] = modes
                places = self._kept[device.shared]
                places.append(scaled(self._homes[device.shared], *kept[device.shared]))
            else:
                independent += modes
        keys = [key for key in whole if key]
        errors = error_modes(vote, path, self._calendar)
        whole[None] = merged(independent + errors)
        modes = scaled(whole[None], *kept[None])
        of_cause = [key for key in keys if cause and key in cause.keys]
        if errors and of_cause and not (independent or branch.votes):
            # A channel of shared devices alone is one channel, and so its test errs everywhere.
            self._errors[of_cause[0]].append(scaled(errors, *kept[of_cause[0]]))
            whole[of_cause[0]], whole[None], modes = whole[of_cause[0]] + errors, [], []
        nodes = [self.node(inner, (*path, place), kept) for place, inner in enumerate(branch.votes)]
        self._legs.append(Leg(path=path, modes=modes, shared=[*keys], nodes=nodes, whole=whole))
        return self._legs[-1]


def _common_cause(vote: Vote, one_channel: list[Mode]) -> list[Mode]:
    common = scaled(one_channel, vote.beta, vote.beta_d)
    if vote.action in ("trip", "degrade"):
        # The common detected share trips the process, but for that of inner groups under repair.
        return [mode for mode in common if mode.wait.found_by != "diagnostics"]
    return common


def _one_channel(node: VoteNode, shares: Shares, counted: set[str]) -> list[Mode]:
    """What a vote adds to a channel's rate: one of its channels, or all those of a NooN.

    Only the devices in `shares` count. A shared one that is `counted` already is in series.
    """
    vote = node.vote
    if vote.m < vote.n:
        channels = [_in_series(leg, shares, set(counted)) for leg in node.legs]
        return typical_channel(channels, vote.defeating)
    modes = [mode for leg in node.legs for mode in _in_series(leg, shares, counted)]
    if (others := vote.copies - 1) > 0:
        modes += scaled(_in_series(node.legs[0], shares, counted), others, others)
    return modes


def _in_series(leg: Leg, shares: Shares, counted: set[str]) -> list[Mode]:
    modes = []
    for key, whole in leg.whole.items():
        if key in shares and key not in counted:
            modes += scaled(whole, *shares[key])
            if key:
                counted.add(key)
    if len(leg.whole) == 1 and not leg.nodes:
        return modes
    for node in leg.nodes:
        modes += _one_channel(node, shares, counted)
    return merged(modes)


def _worst(places: list[list[Mode]]) -> list[Mode]:
    return typical_channel(places, 1, tested_once=True)


def _height(vote: Vote) -> int:
    return 1 + max(map(_height, vote.inner), default=0)
