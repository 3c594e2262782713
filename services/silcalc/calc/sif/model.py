"""How a safety function is described: devices, in voted groups, in series."""

from collections.abc import Iterator
from typing import Annotated, Literal

from msgspec import UNSET, Meta, UnsetType, field

from silcalc.calc.common_cause.beta import BetaRequest
from silcalc.calc.doubts import FunctionDoubt, FunctionNote, Text
from silcalc.calc.tags import Tags
from silcalc.calc.targets.lopa import LopaRequest
from silcalc.calc.targets.risk_graph import RiskGraphRequest
from silcalc.calc.units import (
    LONGEST_H,
    Delay,
    Duration,
    Fraction,
    Frequency,
    Hours,
    Interval,
    Name,
    PerHour,
    Rate,
    Ratio,
    Seconds,
    Sil,
)
from silcalc.calc.voting import MAX_N, Architecture
from silcalc.calc.working import Input, required

Method = Literal["iec_61508", "kosha_x77", "isa_tr84", "simplified", "time_dependent"]
HftRoute = Literal["1H", "2H", "iec_61511"]
DemandMode = Literal["low", "high"]
OnDetectedFailure = Literal["repair", "trip", "degrade"]
ElementType = Literal["A", "B"]
VotingTable = Literal["none", "iec_61508", "pds"]
SafeFailuresFoundBy = Literal["alarm", "proof_test"]
Subsystem = Literal["sensors", "logic_solvers", "final_elements", "support"]
SUBSYSTEMS: tuple[Subsystem, ...] = ("sensors", "logic_solvers", "final_elements", "support")
DEFAULT_MTTR_H = 8.0


class Element(Input):
    """One device."""

    lambda_du: Rate
    """Rate of dangerous undetected failures, λDU."""
    name: Name | None = None
    """Tag or description."""
    lambda_dd: Rate | UnsetType = UNSET
    """Rate of dangerous detected failures, λDD. Default 0."""
    lambda_sd: Rate | UnsetType = UNSET
    """Rate of safe detected failures, λSD. Default 0."""
    lambda_su: Rate | UnsetType = UNSET
    """Rate of safe undetected failures, λSU. Default 0."""
    type: ElementType | UnsetType = UNSET
    """`A` only if every part's failure modes are well defined, its behaviour under a fault is fully
    known, and enough field data backs its rates. Else `B`, as is anything programmable. Default
    `B`."""
    sff: Fraction | UnsetType = UNSET
    """Safe failure fraction from a certificate. Default: from the four rates."""
    systematic_capability: Sil | None = None
    """The highest SIL that the device's systematic capability supports."""
    proof_test_coverage: Fraction | UnsetType = UNSET
    """Share of λDU that a proof test finds. Default 1, a perfect test."""
    partial_test_coverage: Fraction | UnsetType = UNSET
    """Share of λDU that a partial test finds; at most `proof_test_coverage`. Default 0."""
    proof_test_interval_h: Interval | None = None
    """Time between this device's own proof tests. Default: its group's."""
    shared: Name | None = None
    """A key. The elements of one outermost group with the same key are one physical device, such as
    a solenoid that vents both valves, and must agree in every value."""
    source: Name | None = None
    """Where its values come from, such as a certificate's number. The report prints it."""
    test_duration_h: Duration | UnsetType = UNSET
    """How long the channel is bypassed for each of this device's proof tests, ending at the test's
    date. Of bypasses that end on one date, the longest counts. Default 0."""
    diagnostic_interval_h: Annotated[Hours, Meta(gt=0, le=LONGEST_H)] | None = None
    """How often its diagnostics run. If that is longer than the MTTR, λDD counts as λDU that a
    partial test finds at this interval, in the SFF too. Default: within the MTTR."""
    tags: Tags | None = None
    """One tag for each physical device that the element represents, in channel order. Case, spaces
    and the kind of dash do not count. A tag in several channels of one outermost group is a shared
    device."""
    model: Name | None = None
    """Its make and type."""
    category: Name | None = None
    """Its kind, as /v1/failure-rates/generic names it. λDU is then compared with the generic
    rates."""
    response_time_s: Delay | None = None
    """How long it takes to act, or to pass a demand on."""
    useful_life_h: Interval | None = None
    """How long its failure rates are valid. The group's `mission_time_h` must be no longer."""


Elements = Annotated[list[Element], Meta(min_length=1)]


class Channel(Input):
    """How one channel differs from the rest of its group."""

    elements: Elements | None = None
    """This channel's devices, in series. Default: the group's `elements`."""
    test_offset_h: Duration | UnsetType = UNSET
    """When in the proof-test interval this channel is tested. Default 0."""
    groups: "Annotated[list[Group], Meta(min_length=1)] | None" = None
    """This channel's inner groups, in series with its devices. Default: the group's `groups`."""


class Group(Input):
    """A voted group: N channels, of which M must work."""

    architecture: Architecture
    """`MooN`, where M of N channels must work (N up to 64), or `1oo2D`."""
    elements: Elements = field(default_factory=list)
    """One channel's devices, in series. May be left out where there are `groups`, or where every
    channel has its own."""
    proof_test_interval_h: Interval = field(default_factory=required)
    """Time between proof tests."""
    name: Name | None = None
    """Tag or description. Default: its place in the function, such as `sensors[0]`."""
    beta: Fraction | None = None
    """Common-cause share of undetected failures, β. Required when M < N, unless there is
    a `beta_scoring`. It is used as given, unless there is a `voting_table`."""
    beta_d: Fraction | UnsetType = UNSET
    """Common-cause share of detected failures, βD. Default: `beta`."""
    mttr_h: Duration | UnsetType = UNSET
    """Mean time to restore a detected failure. Default 8."""
    mrt_h: Duration | UnsetType = UNSET
    """Mean time to repair a failure that a test finds. Default: `mttr_h`."""
    mission_time_h: Interval | None = None
    """Time until the devices are renewed. Required when a `proof_test_coverage` is below 1. The
    outermost group's value applies to all its inner groups."""
    partial_test_interval_h: Interval | None = None
    """Time between partial tests. Required when a `partial_test_coverage` is above 0."""
    k: Fraction | UnsetType = UNSET
    """For 1oo2D, the share of detected failures on which the switch-over works. Default 0.98."""
    lambda_systematic: Rate | UnsetType = UNSET
    """Rate of dangerous systematic failures, λF, for the method `isa_tr84`. Default 0."""
    trip_on_detected_failure: bool | UnsetType = UNSET
    """True adds dangerous detected failures to the spurious trips, for no credit in the PFDavg.
    False means `on_detected_failure: repair`. That field has more choices."""
    channels: Annotated[list[Channel], Meta(min_length=1, max_length=MAX_N)] | None = None
    """N entries, for diverse or staggered channels."""
    method: Method | UnsetType = UNSET
    """How this group's result is calculated. Default: the function's method, if the group is in a
    function. With neither it is `iec_61508`, or `time_dependent` for what the formulas cannot
    calculate: `channels`, `groups`, `shared`, `test_error_probability` and `degrade`."""
    route: HftRoute | UnsetType = UNSET
    """Which architectural constraints apply to this group. Default: those of the group or the
    function that contains it."""
    groups: "Annotated[list[Group], Meta(min_length=1)] | None" = None
    """Voted groups inside each channel, in series with its `elements`; up to four deep."""
    test_duration_h: Duration | UnsetType = UNSET
    """How long a channel is bypassed for each proof test, ending at the test's date. Channels with
    the same test date are bypassed together. Default 0."""
    test_error_probability: Fraction | UnsetType = UNSET
    """The probability that a proof test, or commissioning, leaves a channel unable to act until the
    next proof test. Default 0."""
    on_detected_failure: OnDetectedFailure | UnsetType = UNSET
    """What a channel with a dangerous detected failure does: `repair` waits for repair, `trip`
    votes to trip, and `degrade` is removed from the voting. Default: `repair` at low demand; at
    high demand a safe state, reached in time."""
    lambda_safe_systematic: Rate | UnsetType = UNSET
    """Rate of safe systematic failures, each of which trips the whole group. Default 0."""
    voting_table: VotingTable | UnsetType = UNSET
    """The table whose voting factor multiplies `beta` and `beta_d`, which are then those scored
    for a 1oo2: `iec_61508` (Table D.5) or `pds`. `none` says that they already suit this voting.
    Default `none`. With `beta_scoring` it only chooses the table, which is otherwise
    `iec_61508`."""
    safe_failures_found_by: SafeFailuresFoundBy | UnsetType = UNSET
    """What reveals a safe undetected failure that does not trip the process: an `alarm`, within the
    MTTR, or the `proof_test`. It affects the spurious trip rate. Default: that of the group that
    contains it, or else `alarm`."""
    beta_scoring: BetaRequest | None = None
    """A request of /v1/beta, in place of `beta` and `beta_d`. The group's voting gives the voting
    factor."""

    def devices(self) -> list[Element]:
        """Every device that some channel holds, at any depth."""
        return [element for group in self.nested() for element in group.own_devices()]

    def own_devices(self) -> list[Element]:
        """Every device that some channel holds outside its inner groups."""
        channels = self.channels or [Channel()]
        devices = [element for channel in channels for element in channel.elements or ()]
        return devices if all(channel.elements for channel in channels) else self.elements + devices

    def nested(self) -> Iterator["Group"]:
        """This group, and every group that some channel holds, at any depth."""
        yield self
        channels = self.channels or [Channel()]
        inherited = None if all(channel.groups for channel in channels) else self.groups
        for groups in (inherited, *(channel.groups for channel in channels)):
            for group in groups or ():
                yield from group.nested()


class CertifiedPart(Input):
    """A part known only by its certificate, whose value is valid under the stated conditions."""

    sil_limit: Sil
    """The highest SIL that the certificate allows, for architecture and systematic capability."""
    name: Name | None = None
    """Tag or description. Default: its place in the function, such as `certified[0]`."""
    pfd_avg: Fraction | None = None
    """The certificate's PFDavg. Required at low demand."""
    pfh: Rate | None = None
    """The certificate's PFH. Required at high demand."""
    spurious_trip_rate: Rate | UnsetType = UNSET
    """The certificate's spurious trip rate. Default 0."""
    subsystem: Subsystem | None = None
    """The subsystem that the part represents, which then does not count as missing."""
    source: Name | None = None
    """Where its values come from, such as a certificate's number. The report prints it."""
    tags: Tags | None = None
    """The tags of the physical devices in it."""
    model: Name | None = None
    """Its make and type."""
    response_time_s: Delay | None = None
    """How long it takes to act, or to pass a demand on."""
    useful_life_h: Interval | None = None
    """How long the certificate's values are valid. The mission time must be no longer."""
    mission_time_h: Interval | None = None
    """Time until it is renewed, to compare with `useful_life_h`. Default: the longest of the
    function's groups."""


class Requirements(Input):
    """What the safety requirements specification requires of a function, other than its SIL."""

    hazard: Text | None = None
    """What the function protects against. It is only printed."""
    safe_state: Text | None = None
    """What it brings the process to. It is only printed."""
    trip_point: Text | None = None
    """When it acts. It is only printed."""
    reset: Text | None = None
    """How it is reset. It is only printed."""
    reference: Text | None = None
    """The document that states these requirements. It is only printed."""
    process_safety_time_s: Annotated[Seconds, Meta(gt=0, le=1e9)] | None = None
    """The time from the trip point to the hazard. The response time must be no longer."""
    max_spurious_trips_per_year: Frequency | None = None
    """The spurious trip rate must be no higher."""
    demands_per_year: Frequency | None = None
    """The demand rate on the function. Above 1 it must be verified at high demand."""
    max_bypass_h: Duration | None = None
    """No test may bypass the function, or a channel of it, for longer. A review compares each
    recorded bypass with this limit."""


class Sif(Input):
    """A safety instrumented function. All its groups and certified parts are in series."""

    name: Name | None = None
    """Tag or description."""
    sensors: list[Group] = field(default_factory=list)
    """Groups that detect the hazard."""
    logic_solvers: list[Group] = field(default_factory=list)
    """The logic solver groups."""
    final_elements: list[Group] = field(default_factory=list)
    """Groups that act on the process."""
    support: list[Group] = field(default_factory=list)
    """Groups without which the function cannot act, such as power for an energise-to-trip loop."""
    certified: list[CertifiedPart] = field(default_factory=list)
    """Parts known only by a certificate."""
    target_sil: Sil | None = None
    """The SIL that the function must reach."""
    target_rrf: Annotated[Ratio, Meta(gt=0, le=1e12)] | None = None
    """The risk reduction that the function must reach, at low demand. The function must also reach
    the SIL whose band contains this value."""
    method: Method | UnsetType = UNSET
    """How probabilities are calculated, in the groups that name no method. Default: `iec_61508`, or
    `time_dependent` for a group that the formulas cannot calculate."""
    route: HftRoute | UnsetType = UNSET
    """Which architectural constraints apply. Default `1H`."""
    demand_mode: DemandMode | UnsetType = UNSET
    """`low` judges by PFDavg, `high` by PFH. Default `low`."""
    target_pfh: Annotated[PerHour, Meta(ge=1e-15, lt=1)] | None = None
    """The PFH that the function must not exceed, at high demand. The function must also reach the
    SIL whose band contains this value."""
    restart_time_h: Duration | None = None
    """How long the process is shut down after a spurious trip, for the `availability`."""
    lopa: LopaRequest | None = None
    """A request of /v1/lopa. Its target counts beside any other, and the strictest governs."""
    risk_graph: RiskGraphRequest | None = None
    """A request of /v1/risk-graph. Its target counts in the same way."""
    requirements: Requirements | None = None
    """Limits that the function must keep, and texts for its report."""
    doubts: list[FunctionDoubt] | None = None
    """Open doubts. While there is a doubt, no route reports the function as met."""
    notes: list[FunctionNote] | None = None
    """Text that is kept with the function."""

    def groups(self) -> list[tuple[Subsystem, int, str, Group]]:
        """Each outermost group with its subsystem, its place there and its name."""
        found = []
        for subsystem in SUBSYSTEMS:
            for index, group in enumerate(getattr(self, subsystem)):
                found.append((subsystem, index, group.name or f"{subsystem}[{index}]", group))
        return found
