"""A group as the methods take it: valid, with every default taken, in plain numbers.

Rates are per hour and times in hours. A rate, a coverage, β or γ may also be a numpy column with
a row for each sample or each group of a batch, which every method lets through.
"""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct, field

from silcalc.calc.common_cause.beta import BetaResult
from silcalc.calc.sif.model import DemandMode, Element, Group, HftRoute

Action = Literal["repair", "trip", "degrade", "safe_state"]
"""What a detected failure does. `safe_state` is the default at high demand."""


class Device(Struct, gc=False):
    """One element of the request."""

    stated: Element
    at: str
    """Its pointer in the outermost group."""
    du: float
    dd: float
    sd: float
    su: float
    coverage: float
    partial_coverage: float
    interval: float
    shared: str | None
    """Its key, where it is one device in several channels."""
    hft: int
    """Its hardware fault tolerance within the outermost group."""
    test_duration: float = 0.0
    diagnostic_interval: float | None = None
    """How long λDD waits to be found, where it counts as λDU; None where it is found at once."""

    @property
    def label(self) -> str:
        """Its name, or else its place in the outermost group."""
        return self.stated.name or self.at[1:]

    @property
    def detected(self) -> float:
        """The rate of dangerous failures that count as detected."""
        return 0.0 if self.diagnostic_interval else self.dd


class Rates(Struct, gc=False):
    """The summed rates of devices in series."""

    du: float
    dd: float
    sd: float
    su: float
    found_late: float = 0.0
    """The λDD that counts as λDU. It is in `du`, and not in `dd`."""


class Branch(Struct, gc=False):
    """One channel: devices and inner votes, all in series."""

    devices: list[Device]
    votes: list["Vote"]
    offset: float
    rates: Rates
    """Those of `devices`."""


class Vote(Struct, gc=False):
    """One group of the request, at any depth."""

    stated: Group
    at: str
    """Its pointer in the outermost group."""
    name: str | None
    m: int
    n: int
    beta: float
    beta_d: float
    interval: float
    partial_interval: float | None
    mission: float | None
    mttr: float
    mrt: float
    action: Action
    mode: DemandMode
    route: HftRoute
    test_duration: float = 0.0
    test_error: float = 0.0
    has_bypass: bool = False
    """Whether any test of its own, or of its devices, takes a channel out of service."""
    has_imperfect_test: bool = False
    """Whether its proof test misses some λDU of its devices."""
    has_untimed_diagnostics: bool = False
    """Whether any of its devices has λDD, and no diagnostic interval."""
    longest_interval: float = 0.0
    """Of its own proof-test interval and its devices'."""
    has_tags: bool = False
    has_response_time: bool = False
    has_useful_life: bool = False
    """These three say whether any device at any depth states that field."""
    has_beta: bool = False
    """Whether β is stated or scored."""
    scored: BetaResult | None = None
    voting_table: str = "none"
    voting_factor: float = 1.0
    """What `beta` and `beta_d` have been multiplied by."""
    safe_failures_wait: bool = False
    """Whether λSU stays unfound until the proof test."""
    branches: list[Branch] = field(default_factory=list)
    """One for each channel, or one that stands for all N."""
    devices: list[Device] = field(default_factory=list)
    """The devices of all its branches, each once."""
    inner: list["Vote"] = field(default_factory=list)
    """The votes of all its branches, each once."""
    flat: bool = True
    """Whether it has no inner group and no shared device."""
    assumptions: list[str] = field(default_factory=list)
    late_cycle: float | None = None
    """The length of a late test's cycle, where the figure is to be that cycle's by itself."""

    @property
    def defeating(self) -> int:
        """How many failed channels defeat it."""
        return self.n - self.m + 1

    @property
    def copies(self) -> int:
        """How many channels each branch stands for."""
        return self.n // len(self.branches)

    def nested(self) -> list["Vote"]:
        """This vote and every one inside it, outermost first."""
        votes = [self]
        for inner in self.inner:
            votes += inner.nested()
        return votes

    def parts(self) -> "list[Vote | Device]":
        """This vote, and the votes and devices inside it."""
        return [*self.nested(), *self.all_devices()]

    def all_devices(self) -> list[Device]:
        """Its devices at every depth."""
        devices = list(self.devices)
        for inner in self.inner:
            devices += inner.all_devices()
        return devices


def rates_of(devices: list[Device]) -> Rates:
    """The rates of these devices in series."""
    du = dd = sd = su = found_late = 0.0
    for device in devices:
        du, sd, su = du + device.du, sd + device.sd, su + device.su
        if device.diagnostic_interval:
            du, found_late = du + device.dd, found_late + device.dd
        else:
            dd = dd + device.dd
    return Rates(du, dd, sd, su, found_late)


def channel_count(vote: Vote) -> int:
    """Its channels at every depth, an inner group's once for each channel that holds it."""
    sizes = {id(inner): channel_count(inner) for inner in vote.inner}
    held = sum(sizes[id(inner)] for branch in vote.branches for inner in branch.votes)
    return vote.n + vote.copies * held


ChannelPath = tuple[int, ...]
"""The way to a channel: its branch, then for each level the inner vote and its branch."""


def channels_of(
    vote: Vote, path: ChannelPath = (), offset: float = 0.0
) -> Iterator[tuple[ChannelPath, Vote, Branch, float]]:
    """Each branch at any depth, with its path, its vote and its offset from the outermost's."""
    for index, branch in enumerate(vote.branches):
        yield (*path, index), vote, branch, offset + branch.offset
        for place, inner in enumerate(branch.votes):
            yield from channels_of(inner, (*path, index, place), offset + branch.offset)
