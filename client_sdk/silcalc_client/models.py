# Generated from openapi/v1.json by `make generate`. Do not edit.
"""Requests and results."""

from __future__ import annotations

from typing import Any, Literal

from msgspec import UNSET, Struct, UnsetType, field

from silcalc_client._table import Table


class AvoidanceConditions(Struct, kw_only=True):
    """The three conditions of PA."""

    operator_alerted: bool
    """The operator is told that the function has failed."""
    independent_means: bool
    """People can shut down or escape by means independent of the function."""
    enough_time: bool
    """They have over an hour, or clearly enough time."""


class BandChance(Struct, kw_only=True):
    """The probability of one SIL band."""

    sil: int
    """The band. Unit: SIL from 0 (none) to 4."""
    probability: float
    """The share of the samples in it. Unit: fraction from 0 to 1."""


class BandShare(Struct, kw_only=True):
    """Time spent in one SIL band."""

    sil: int
    """The band. Unit: SIL from 0 (none) to 4."""
    share: float
    """The share of the horizon for which PFD(t) lies in it. Unit: fraction from 0 to 1."""


class BasicEvent(Struct, kw_only=True):
    """A failure. Give one of `probability`, `failure_rate` and `house`."""

    name: str
    """The name by which it is used."""
    label: str | UnsetType | None = UNSET
    """A description, which comes back with its importance."""
    probability: float | UnsetType = UNSET
    """A constant probability of being failed. Unit: fraction from 0 to 1."""
    failure_rate: float | UnsetType = UNSET
    """A constant rate, from new. Alone, it is a part that is never repaired. Unit: per hour."""
    mttr_h: float | UnsetType = UNSET
    """
    The mean time to restore it once the failure is known: at once, or for a tested part at
    its next test. Default for a tested part: 8. Unit: hours.
    """
    proof_test_interval_h: float | UnsetType = UNSET
    """The time between the tests, if only a test reveals the failure. Unit: hours."""
    first_test_h: float | UnsetType = UNSET
    """The time of the first test. Default: one interval. Unit: hours."""
    house: bool | UnsetType = UNSET
    """A switch: true for an event that has occurred, false for one that cannot."""


class Block(Struct, kw_only=True):
    """Components or other blocks that work together. One may be used in several blocks."""

    name: str
    """The name by which it is used."""
    type: Literal["m_of_n", "parallel", "series"]
    """It works while all of its inputs do, or one, or `m`."""
    inputs: list[str]
    """The names of components and blocks."""
    m: int | UnsetType = UNSET
    """For `m_of_n`: how many inputs must work. Unit: count."""


class Bounds(Struct, kw_only=True):
    """The exact probability lies between these."""

    lower: float
    """The lower bound. Unit: fraction from 0 to 1."""
    upper: float
    """The upper bound. Compare this one with a target. Unit: fraction from 0 to 1."""


class CatalogueEntry(Struct, kw_only=True):
    """A kind of part, with either an MTTFd or a B10d."""

    id: str
    """The value to give as a component's `catalogue`."""
    family: str
    """`mechanical`, a family of electronic parts, or `unknown`."""
    mttfd_years: float | None
    """Typical mean time to dangerous failure. Unit: years."""
    worst_case_years: float | None
    """For electronic parts, a tenth of the typical value. It is used by default. Unit: years."""
    b10d: float | None
    """Operations until a tenth of the parts have failed dangerously. Unit: operations."""
    conditions: str
    """The conditions under which the value is valid."""


class CertifiedPart(Struct, kw_only=True):
    """A part known only by its certificate, whose value is valid under the stated conditions."""

    sil_limit: int
    """
    The highest SIL that the certificate allows, for architecture and systematic capability.
    Unit: SIL from 0 (none) to 4.
    """
    name: str | UnsetType | None = UNSET
    """Tag or description. Default: its place in the function, such as `certified[0]`."""
    pfd_avg: float | UnsetType | None = UNSET
    """The certificate's PFDavg. Required at low demand. Unit: fraction from 0 to 1."""
    pfh: float | UnsetType | None = UNSET
    """The certificate's PFH. Required at high demand. Unit: per hour."""
    spurious_trip_rate: float | UnsetType = UNSET
    """The certificate's spurious trip rate. Default 0. Unit: per hour."""
    subsystem: (
        Literal["final_elements", "logic_solvers", "sensors", "support"] | UnsetType | None
    ) = UNSET
    """The subsystem that the part represents, which then does not count as missing."""
    source: str | UnsetType | None = UNSET
    """Where its values come from, such as a certificate's number. The report prints it."""
    tags: list[str] | UnsetType | None = UNSET
    """The tags of the physical devices in it."""
    model: str | UnsetType | None = UNSET
    """Its make and type."""
    response_time_s: float | UnsetType | None = UNSET
    """How long it takes to act, or to pass a demand on. Unit: seconds."""
    useful_life_h: float | UnsetType | None = UNSET
    """
    How long the certificate's values are valid. The mission time must be no longer. Unit:
    hours.
    """
    mission_time_h: float | UnsetType | None = UNSET
    """
    Time until it is renewed, to compare with `useful_life_h`. Default: the longest of the
    function's groups. Unit: hours.
    """


class Check(Struct, kw_only=True):
    """One limit, and whether the function keeps it."""

    requirement: str
    """
    `process_safety_time_s`, `max_spurious_trips_per_year`, `demands_per_year`,
    `max_bypass_h` or `useful_life_h`. New ones may be added.
    """
    limit: float | None
    """
    What `value` must not exceed; null for the demand rate at high demand, which has no
    limit. Unit: as the name of the requirement says.
    """
    value: float | None
    """
    The function's value, as far as it is known; null where nothing is. Unit: as the name of
    the requirement says.
    """
    holds: bool | None
    """Whether the limit is kept; null where an input is missing."""
    subject: str | None
    """The device whose useful life it is; null for the function as a whole."""


class ColumnReading(Struct, kw_only=True):
    """How one column was read."""

    sheet: str | None
    """Its sheet; null in a text file."""
    header: str
    """Its header, which names it in a `mapping`."""
    field_: str | None = field(name="field")
    """The column of silcalc's that it is read as; null where it is not read."""
    unit: str | None
    """
    The unit that its bare numbers are taken in; null where it has none, or has it in
    another column.
    """
    column: str
    """Its letter. In a sheet that is transposed, the number of its row."""
    role: str
    """
    `read`; `units`, of the column beside it; `note`; `ignored` by the mapping; `perhaps`,
    tried as a column to see if that matters; `filter`, of the rows to keep or drop; or
    `unread`. New roles may be added.
    """
    samples: list[str] | UnsetType = UNSET
    """Some of its values."""
    block: str | UnsetType = UNSET
    """Its block, where a row holds several groups."""


class CommonCauseGroup(Struct, kw_only=True):
    """Identical parts that one cause can fail together. Give `beta`, or `model` and `factors`."""

    name: str
    """The shared event appears in results as this name with ` (common cause)`."""
    members: list[str]
    """The events. They must be identical, except for `first_test_h`."""
    beta: float | UnsetType = UNSET
    """
    The share of each member's rate, or probability, that is common to all. Unit: fraction
    from 0 to 1.
    """
    model: Literal["alpha", "mgl", "phi"] | UnsetType = UNSET
    """A model in which each subset of up to 10 members may fail together."""
    factors: list[float] | UnsetType = UNSET
    """
    For `mgl`, ρ2, ρ3, …; for `alpha`, α1, α2, …; for `phi`, φ1, φ2, …. The rest are 0.
    Unit: fraction from 0 to 1.
    """


class Component(Struct, kw_only=True):
    """
    A part, with one of `mttfd_years`, `b10d`, `b10`, `lambda_d`, `t10d_years` and
    `catalogue`. A B10d also needs `operations_per_year`, or the three values of its duty
    cycle.
    """

    name: str | UnsetType | None = UNSET
    """Tag or description."""
    quantity: int | UnsetType = UNSET
    """How many such parts the channel has. Default 1. Unit: count."""
    mttfd_years: float | UnsetType | None = UNSET
    """Mean time to dangerous failure. Unit: years."""
    b10d: float | UnsetType | None = UNSET
    """Operations until a tenth of the parts have failed dangerously. Unit: operations."""
    b10: float | UnsetType | None = UNSET
    """
    Operations until a tenth have failed in any way. Give its `dangerous_fraction` too.
    Unit: operations.
    """
    lambda_d: float | UnsetType | None = UNSET
    """Rate of dangerous failures. Unit: per hour."""
    catalogue: str | UnsetType | None = UNSET
    """An id from /v1/mttfd/catalogue. `no_data` counts as 10 years."""
    catalogue_case: Literal["typical", "worst"] | UnsetType = UNSET
    """Which value of an electronic catalogue part to use. Default `worst`, a tenth of typical."""
    operations_per_year: float | UnsetType | None = UNSET
    """Mean number of operations. Unit: per year."""
    days_per_year: float | UnsetType | None = UNSET
    """Days of use in a year. Unit: days."""
    hours_per_day: float | UnsetType | None = UNSET
    """Time in use on such a day. Unit: hours."""
    cycle_time_s: float | UnsetType | None = UNSET
    """Mean time from the start of one operation to the start of the next. Unit: seconds."""
    t10d_years: float | UnsetType | None = UNSET
    """
    The time until a tenth of the parts have failed dangerously, by when it must be
    replaced. Unit: years.
    """
    dangerous_fraction: float | UnsetType = UNSET
    """
    The share of the failures in `b10` that are dangerous, which makers call RDF. Default
    0.5. Unit: fraction from 0 to 1.
    """
    mission_time_years: float | UnsetType | None = UNSET
    """How long the maker's values are valid. The part must be replaced by then. Unit: years."""
    source: str | UnsetType | None = UNSET
    """Where its values come from. The report prints it."""


class ComponentResult(Struct, kw_only=True):
    """What one component contributes."""

    name: str
    """Its name, or its place in the request where it has none."""
    quantity: int
    """How many such parts the channel has. Unit: count."""
    mttfd_years: float
    """MTTFd of one such part. Unit: years."""
    share: float
    """
    The share of the channel's dangerous failures that these parts cause. Unit: fraction
    from 0 to 1.
    """
    operations_per_year: float | None
    """Operations, for a part that wears. Unit: per year."""
    t10d_years: float | None
    """When a part that wears must be replaced. Unit: years."""
    life_years: float | None
    """The shorter of that and its maker's mission time; null with neither. Unit: years."""


class Condition(Struct, kw_only=True):
    """Something that a person must check before the result holds."""

    subsystem: str
    """The name of the subsystem that it is about."""
    code: str
    """Stable identifier of the condition. New codes may be added."""
    message: str
    """The condition in words."""


class ConsequenceLimits(Struct, kw_only=True):
    """Where the consequence classes meet."""

    cb_from: float
    """
    The least consequence in CB; less is CA. Unit: probable deaths per event, or the
    calibration's own measure.
    """
    cb_up_to: float
    """
    The greatest consequence in CB. Unit: probable deaths per event, or the calibration's
    own measure.
    """
    cc_up_to: float
    """
    The greatest consequence in CC; more is CD. Unit: probable deaths per event, or the
    calibration's own measure.
    """


class ConstraintElement(Struct, kw_only=True):
    """A device, known by its SFF or by its rates."""

    name: str | UnsetType | None = UNSET
    """Tag or description."""
    type: Literal["A", "B"] | UnsetType = UNSET
    """
    `A` only if every part's failure modes are well defined, its behaviour under a fault is
    fully known, and enough field data backs its rates. Else `B`, as is anything
    programmable. Default `B`.
    """
    sff: float | UnsetType = UNSET
    """
    Safe failure fraction. Default: from the rates. Route 1H needs one or the other. Unit:
    fraction from 0 to 1.
    """
    dc: float | UnsetType | None = UNSET
    """
    Diagnostic coverage, for Route 2H, where the rates are not given. Unit: fraction from 0
    to 1.
    """
    lambda_du: float | UnsetType = UNSET
    """Rate of dangerous undetected failures. Required with any other rate. Unit: per hour."""
    lambda_dd: float | UnsetType = UNSET
    """Rate of dangerous detected failures. Default 0. Unit: per hour."""
    lambda_sd: float | UnsetType = UNSET
    """Rate of safe detected failures. Default 0. Unit: per hour."""
    lambda_su: float | UnsetType = UNSET
    """Rate of safe undetected failures. Default 0. Unit: per hour."""


class ConstraintsRequest(Struct, kw_only=True):
    """One channel's devices, with a voting, a target SIL or both."""

    elements: list[ConstraintElement]
    """The devices of one channel."""
    architecture: str | UnsetType | None = UNSET
    """The voting whose highest SIL is asked for: `MooN` or `1oo2D`."""
    route: Literal["1H", "2H", "iec_61511"] | UnsetType = UNSET
    """Which table applies. Default `1H`."""
    demand_mode: Literal["high", "low"] | UnsetType = UNSET
    """`low` or `high`; Route 1H is the same for both. Default `low`."""
    target_sil: int | UnsetType | None = UNSET
    """The SIL whose fault tolerance is asked for. Unit: SIL from 0 (none) to 4."""


class CriticalFunction(Struct, kw_only=True):
    """A critical safety function other than heat removal."""

    systems: list[str]
    """The gates of the systems that each provide it. It is lost when all have failed."""
    name: str | UnsetType | None = UNSET
    """What it is."""


class CutSet(Struct, kw_only=True):
    """A minimal cut set: events that together cause the top event, all of which are needed."""

    events: list[str]
    """Their names."""
    probability: float | None
    """
    The product of their probabilities at the mission time; null where the model has none.
    Unit: fraction from 0 to 1.
    """
    share: float | None
    """Its share of `rare_event`; null where that is 0. Unit: fraction from 0 to 1."""


class DiagnosedComponent(Struct, kw_only=True):
    """A component as in /v1/mttfd, with its diagnostic coverage."""

    name: str | UnsetType | None = UNSET
    """Tag or description."""
    quantity: int | UnsetType = UNSET
    """How many such parts the channel has. Default 1. Unit: count."""
    mttfd_years: float | UnsetType | None = UNSET
    """Mean time to dangerous failure. Unit: years."""
    b10d: float | UnsetType | None = UNSET
    """Operations until a tenth of the parts have failed dangerously. Unit: operations."""
    b10: float | UnsetType | None = UNSET
    """
    Operations until a tenth have failed in any way. Give its `dangerous_fraction` too.
    Unit: operations.
    """
    lambda_d: float | UnsetType | None = UNSET
    """Rate of dangerous failures. Unit: per hour."""
    catalogue: str | UnsetType | None = UNSET
    """An id from /v1/mttfd/catalogue. `no_data` counts as 10 years."""
    catalogue_case: Literal["typical", "worst"] | UnsetType = UNSET
    """Which value of an electronic catalogue part to use. Default `worst`, a tenth of typical."""
    operations_per_year: float | UnsetType | None = UNSET
    """Mean number of operations. Unit: per year."""
    days_per_year: float | UnsetType | None = UNSET
    """Days of use in a year. Unit: days."""
    hours_per_day: float | UnsetType | None = UNSET
    """Time in use on such a day. Unit: hours."""
    cycle_time_s: float | UnsetType | None = UNSET
    """Mean time from the start of one operation to the start of the next. Unit: seconds."""
    t10d_years: float | UnsetType | None = UNSET
    """
    The time until a tenth of the parts have failed dangerously, by when it must be
    replaced. Unit: years.
    """
    dc: float | UnsetType = UNSET
    """
    The share of its dangerous failures that are detected. Default 0. Unit: fraction from 0
    to 1.
    """
    diagnosed_at_rest: bool | UnsetType = UNSET
    """
    Whether the diagnostics of a part that wears find its faults while it does not move. If
    not, PL e or SIL 3 needs an operation each month, and PL d or SIL 2 one each year.
    Default false.
    """
    dangerous_fraction: float | UnsetType = UNSET
    """
    The share of the failures in `b10` that are dangerous, which makers call RDF. Default
    0.5. Unit: fraction from 0 to 1.
    """
    mission_time_years: float | UnsetType | None = UNSET
    """How long the maker's values are valid. The part must be replaced by then. Unit: years."""
    source: str | UnsetType | None = UNSET
    """Where its values come from. The report prints it."""


class DiagramRequest(Struct, kw_only=True):
    """A function to draw."""

    sif: dict[str, Any]
    """The function. It is not checked, and may be incomplete."""


class Doubt(Struct, kw_only=True):
    """Something in the file that could make a function's result worse, or its target stricter."""

    code: str
    """Stable identifier of the kind of doubt. New codes may be added."""
    message: str
    """The doubt in words, with the cell and how to settle it."""
    id: str
    """To accept the reading as it is, list this id under `settled` in a `mapping`."""
    header: str | None
    """The header whose entry in a `mapping` would settle it; null where none would."""
    checksum: str | UnsetType = UNSET
    """
    Stands for the function's cells as they are now. List it under `checksums` in the
    `mapping`, and a settled doubt opens again when those cells change.
    """


class Element(Struct, kw_only=True):
    """One device."""

    lambda_du: float
    """Rate of dangerous undetected failures, λDU. Unit: per hour."""
    name: str | UnsetType | None = UNSET
    """Tag or description."""
    lambda_dd: float | UnsetType = UNSET
    """Rate of dangerous detected failures, λDD. Default 0. Unit: per hour."""
    lambda_sd: float | UnsetType = UNSET
    """Rate of safe detected failures, λSD. Default 0. Unit: per hour."""
    lambda_su: float | UnsetType = UNSET
    """Rate of safe undetected failures, λSU. Default 0. Unit: per hour."""
    type: Literal["A", "B"] | UnsetType = UNSET
    """
    `A` only if every part's failure modes are well defined, its behaviour under a fault is
    fully known, and enough field data backs its rates. Else `B`, as is anything
    programmable. Default `B`.
    """
    sff: float | UnsetType = UNSET
    """
    Safe failure fraction from a certificate. Default: from the four rates. Unit: fraction
    from 0 to 1.
    """
    systematic_capability: int | UnsetType | None = UNSET
    """
    The highest SIL that the device's systematic capability supports. Unit: SIL from 0
    (none) to 4.
    """
    proof_test_coverage: float | UnsetType = UNSET
    """
    Share of λDU that a proof test finds. Default 1, a perfect test. Unit: fraction from 0
    to 1.
    """
    partial_test_coverage: float | UnsetType = UNSET
    """
    Share of λDU that a partial test finds; at most `proof_test_coverage`. Default 0. Unit:
    fraction from 0 to 1.
    """
    proof_test_interval_h: float | UnsetType | None = UNSET
    """Time between this device's own proof tests. Default: its group's. Unit: hours."""
    shared: str | UnsetType | None = UNSET
    """
    A key. The elements of one outermost group with the same key are one physical device,
    such as a solenoid that vents both valves, and must agree in every value.
    """
    source: str | UnsetType | None = UNSET
    """Where its values come from, such as a certificate's number. The report prints it."""
    test_duration_h: float | UnsetType = UNSET
    """
    How long the channel is bypassed for each of this device's proof tests, ending at the
    test's date. Of bypasses that end on one date, the longest counts. Default 0. Unit:
    hours.
    """
    diagnostic_interval_h: float | UnsetType | None = UNSET
    """
    How often its diagnostics run. If that is longer than the MTTR, λDD counts as λDU that a
    partial test finds at this interval, in the SFF too. Default: within the MTTR. Unit:
    hours.
    """
    tags: list[str] | UnsetType | None = UNSET
    """
    One tag for each physical device that the element represents, in channel order. Case,
    spaces and the kind of dash do not count. A tag in several channels of one outermost
    group is a shared device.
    """
    model: str | UnsetType | None = UNSET
    """Its make and type."""
    category: str | UnsetType | None = UNSET
    """
    Its kind, as /v1/failure-rates/generic names it. λDU is then compared with the generic
    rates.
    """
    response_time_s: float | UnsetType | None = UNSET
    """How long it takes to act, or to pass a demand on. Unit: seconds."""
    useful_life_h: float | UnsetType | None = UNSET
    """
    How long its failure rates are valid. The group's `mission_time_h` must be no longer.
    Unit: hours.
    """


class ElementLimit(Struct, kw_only=True):
    """What one device allows."""

    name: str | None
    """The device's name, as given."""
    type: str
    """`A` or `B`."""
    sff: float | None
    """
    Safe failure fraction; null where neither it nor the rates were given. Unit: fraction
    from 0 to 1.
    """
    max_sil: int | None
    """
    The highest SIL that it allows in this voting; null without `architecture`. Unit: SIL
    from 0 (none) to 4.
    """
    required_hft: int | None
    """
    The fault tolerance that it needs; null without a target, or where none is enough. Unit:
    count.
    """


class EventFunction(Struct, kw_only=True):
    """Something that works or fails after the initiating event. Give `gate` or `probability`."""

    name: str
    """The name by which sequences use it."""
    gate: str | UnsetType = UNSET
    """The gate or event of `tree` that is its failure."""
    probability: float | UnsetType = UNSET
    """The probability that it fails, independently of all else. Unit: fraction from 0 to 1."""


class EventSequence(Struct, kw_only=True):
    """One path. A function that the path does not name is not demanded on it."""

    name: str
    """Its name. Paths with one name add up."""
    works: list[str] | UnsetType = UNSET
    """The functions that work."""
    fails: list[str] | UnsetType = UNSET
    """The functions that fail."""
    end_state: str | UnsetType | None = UNSET
    """What it ends in. Default: its name."""


class EventTree(Struct, kw_only=True):
    """An initiating event, and what may follow it."""

    name: str
    """The initiating event's name."""
    frequency_per_year: float
    """How often it occurs. Unit: per year."""
    functions: list[EventFunction]
    """The functions, in the order in which they are called on."""
    sequences: list[EventSequence]
    """The paths. They should exclude one another, and cover every outcome."""


class FailureRatesRequest(Struct, kw_only=True):
    """
    One of `lambda_du`, `lambda_d`, `mttfd_years`, `lambda_total`, `mttf_years` and
    `mttf_h`, with the values that go with it.
    """

    unit: Literal["fit", "per_hour", "per_year"] | UnsetType = UNSET
    """Unit of every `lambda_` value given. A FIT is 1e-9 per hour. Default `per_hour`."""
    lambda_du: float | UnsetType | None = UNSET
    """
    Dangerous undetected rate, where the datasheet gives the four rates. Unit: as `unit`
    says.
    """
    lambda_dd: float | UnsetType = UNSET
    """Dangerous detected rate, with `lambda_du`. Default 0. Unit: as `unit` says."""
    lambda_sd: float | UnsetType = UNSET
    """Safe detected rate, with `lambda_du`. Default 0. Unit: as `unit` says."""
    lambda_su: float | UnsetType = UNSET
    """Safe undetected rate, with `lambda_du`. Default 0. Unit: as `unit` says."""
    lambda_d: float | UnsetType | None = UNSET
    """Dangerous rate, λD. Unit: as `unit` says."""
    mttfd_years: float | UnsetType | None = UNSET
    """Mean time to dangerous failure, 1/λD. Unit: years."""
    lambda_s: float | UnsetType = UNSET
    """Safe rate, with `lambda_d` or `mttfd_years`. Default 0. Unit: as `unit` says."""
    lambda_total: float | UnsetType | None = UNSET
    """Rate of all failures, λ. Unit: as `unit` says."""
    mttf_years: float | UnsetType | None = UNSET
    """Mean time to any failure, 1/λ. Unit: years."""
    mttf_h: float | UnsetType | None = UNSET
    """Mean time to any failure, 1/λ. Unit: hours."""
    sff: float | UnsetType = UNSET
    """Safe failure fraction, with a total rate or an MTTF. Unit: fraction from 0 to 1."""
    dangerous_fraction: float | UnsetType = UNSET
    """
    Share of all failures that are dangerous, instead of `sff`. Default 1. Unit: fraction
    from 0 to 1.
    """
    dc: float | UnsetType = UNSET
    """Diagnostic coverage of dangerous failures. Default 0. Unit: fraction from 0 to 1."""
    dc_safe: float | UnsetType = UNSET
    """Diagnostic coverage of safe failures. Default 0. Unit: fraction from 0 to 1."""


class Fault(Struct, kw_only=True):
    """One thing wrong with a request."""

    pointer: str
    """JSON pointer (RFC 6901) to the input at fault; empty for the request as a whole."""
    detail: str
    """What is wrong, and the likely fix."""


class Finding(Struct, kw_only=True):
    """Something in the records that needs a person's attention."""

    code: str
    """Stable identifier of the kind of finding. New codes may be added."""
    message: str
    """The finding in words."""
    records: list[str] | UnsetType = UNSET
    """The records behind it, each by its `id`, or else by its place, such as `records/12`."""


class FunctionDoubt(Struct, kw_only=True):
    """An open doubt, as a register gives it. To settle it, correct the function and delete it."""

    code: str
    """The kind of doubt."""
    message: str
    """The doubt in words."""
    id: str | UnsetType | None = UNSET
    """Its id in the register that it came from."""
    header: str | UnsetType | None = UNSET
    """The header of the column that it is about."""


class FunctionNote(Struct, kw_only=True):
    """Text that is kept with a function, as a register gives it. No calculation uses it."""

    text: str
    """The note."""
    subject: str | UnsetType | None = UNSET
    """The device or group that it is about."""
    header: str | UnsetType | None = UNSET
    """What kind of note it is, such as the header of its column."""


class Gate(Struct, kw_only=True):
    """A gate. Gates and events may be the inputs of several."""

    name: str
    """The name by which it is used."""
    type: Literal["and", "atleast", "not", "or", "xor"]
    """Its logic. `not` takes one input, and `xor` two."""
    inputs: list[str]
    """The names of gates and events."""
    k: int | UnsetType = UNSET
    """
    For `atleast`: how many inputs must occur. A MooN group fails at k = N − M + 1. Unit:
    count.
    """


class GenericRate(Struct, kw_only=True):
    """Generic failure rates for one kind of device."""

    category: str
    """The name for an element's `category`."""
    typical: float | None
    """A typical λDU; null where the source gives none. Unit: per hour."""
    low: float | None
    """The lower end of the range of λDU; null where the source gives none. Unit: per hour."""
    high: float | None
    """Its upper end; null where the source gives none. Unit: per hour."""
    warned_below: float | None
    """
    A λDU below this gets `rate_below_experience`: `low`, or else a tenth of `typical`.
    Unit: per hour.
    """
    source: str
    """Who published the values."""
    seen: str
    """In what form that source was seen. None was seen at first hand."""


class GraphPath(Struct, kw_only=True):
    """One assessment's way through the graph."""

    category: str
    """What is harmed."""
    consequence: str
    """Consequence class."""
    occupancy: str
    """Occupancy class; CA does not branch on it."""
    avoidance: str
    """Avoidance class; CA does not branch on it."""
    row: int
    """The row reached, 1 to 6. Unit: count."""
    outcome: str
    """`none`, `a`, `1` to `4`, or `b`."""
    target_sil: int | None
    """The outcome as a SIL; null for `b`. Unit: SIL from 0 (none) to 4."""


class GraphTable(Struct, kw_only=True):
    """The outcomes of rows 1 to 6 at each demand rate."""

    W1: list[Literal["1", "2", "3", "4", "a", "b", "none"]]
    """Outcomes at the lowest demand rate."""
    W2: list[Literal["1", "2", "3", "4", "a", "b", "none"]]
    """Outcomes at the middle demand rate."""
    W3: list[Literal["1", "2", "3", "4", "a", "b", "none"]]
    """Outcomes at the highest demand rate."""


class GroupCurve(Struct, kw_only=True):
    """One group's PFD(t)."""

    name: str
    """Its name, or its place in the request where it has none."""
    flat: bool
    """Whether it is drawn flat at its average, because it has no time-dependent model."""
    pfd: list[float]
    """Its PFD at each of `time_h`. Unit: fraction from 0 to 1."""


class GroupStanding(Struct, kw_only=True):
    """The test status of one group."""

    name: str
    """Its name, or its place in the function where it has none."""
    last_test: str | None
    """The last proof test or renewal of the device tested longest ago; null with none."""
    due: str | None
    """
    When the next proof test is due; null with none on record. An interval of whole months
    ends by the calendar, if that is later than by its hours.
    """
    overdue_h: float
    """How long the proof test is overdue; 0 if it is not due yet. Unit: hours."""
    bypassed_h: float
    """
    How long the records show it, or any channel of it, bypassed in the time reviewed. Unit:
    hours.
    """
    tests: int | UnsetType = UNSET
    """
    Its proof tests in the time reviewed, counted on the device that had fewest. Unit:
    count.
    """
    failures: int | UnsetType = UNSET
    """Its DU failures in the time reviewed. Unit: count."""
    lambda_du_upper_bound: float | UnsetType | None = UNSET
    """
    The 90 % upper bound on one channel's λDU that these tests and failures give. It is null
    where no proof test ended a cycle in the time reviewed. Unit: per hour.
    """


class GroupTerms(Struct, kw_only=True):
    """What testing one group costs, and how often it can be done."""

    name: str
    """The group's name, as the function or the plan gives it; or one of its tags."""
    cost: float | UnsetType = UNSET
    """The cost of one proof test. Default 1. Unit: any unit of cost."""
    intervals_h: list[float] | UnsetType | None = UNSET
    """The intervals that it may have. Default: the plant's. Unit: hours."""


class Hazard(Struct, kw_only=True):
    """A hazard to look up."""

    severity: str
    """One of the matrix's severities."""
    likelihood: str
    """One of the matrix's likelihoods."""
    name: str | UnsetType | None = UNSET
    """Tag or description."""
    other_layers: int | UnsetType = UNSET
    """How many other independent layers protect against it. Default 0. Unit: count."""


class HazardResult(Struct, kw_only=True):
    """The cell that a hazard falls in."""

    name: str
    """Its name, or its place in the request where it has none."""
    target_sil: int | None
    """The cell's SIL; null where it has none. Unit: SIL from 0 (none) to 4."""
    risk_class: str | None
    """The cell's class; null where it has none."""
    layers_credited: int | None
    """
    The number of other layers of the cell used; null where the matrix has no such axis.
    Unit: count.
    """


class Importance(Struct, kw_only=True):
    """One event's measures at the mission time. A ratio that is infinite or undefined is null."""

    event: str
    """The event's name."""
    label: str | None
    """Its description, where it has one."""
    probability: float
    """Its own probability p. Unit: fraction from 0 to 1."""
    birnbaum: float
    """
    P(top | event) − P(top | no event). It is negative where the event protects. Unit:
    dimensionless.
    """
    criticality: float | None
    """
    Birnbaum · p / P(top): the share of P(top) that is removed if the event cannot occur.
    Unit: dimensionless.
    """
    fussell_vesely: float | None
    """
    The share of `rare_event` in the cut sets that hold the event; null without cut sets.
    Unit: fraction from 0 to 1.
    """
    raw: float | None
    """Risk achievement worth: P(top | event) / P(top). Unit: dimensionless."""
    rrw: float | None
    """Risk reduction worth: P(top) / P(top | no event). Unit: dimensionless."""


class InitiatorEvent(Struct, kw_only=True):
    """An upset, or a failure to recover from one."""

    name: str
    """The name by which the cut sets use it."""
    probability: float
    """
    For an initiator, the probability that it occurs in a year; otherwise the probability of
    the failure. Unit: fraction from 0 to 1.
    """
    initiator: bool | UnsetType = UNSET
    """Whether it is an upset of normal operation. Default false."""


class ItemScore(Struct, kw_only=True):
    """What an item is worth at full credit."""

    x: float
    """The score that diagnostics multiply. Unit: points."""
    y: float
    """The score that diagnostics do not multiply. Unit: points."""


class Layer(Struct, kw_only=True):
    """An independent protection layer, other than the function being sized."""

    pfd: float
    """Its probability of failure on demand. Unit: fraction from 0 to 1."""
    name: str | UnsetType | None = UNSET
    """Tag or description."""
    kind: (
        Literal["control_system", "operator", "other", "passive", "relief", "safety_function"]
        | UnsetType
        | None
    ) = UNSET
    """
    What it is, for the check of its credit. Default: detected from its name, where
    possible.
    """
    acts_before_function: bool | UnsetType = UNSET
    """
    Whether it stops the event before the function is called on. This lowers the demand
    rate, not the target. Default false.
    """
    tags: list[str] | UnsetType | None = UNSET
    """The equipment that it relies on. It gets no credit in a function that has any of it."""


class LeftOut(Struct, kw_only=True):
    """Rows that gave no record, for one reason."""

    reason: str
    """
    `dropped`, `skipped`, `outside`, `not_done`, `struck_through`, `in_doubt`, `no_name`,
    `repeated` or `not_read`. New reasons may be added.
    """
    message: str
    """The reason in words."""
    sheet: str | None
    """Their sheet; null in a text file."""
    rows: list[int]
    """Their numbers, from 1. Unit: count."""


class LevelResult(Struct, kw_only=True):
    """One level, or one layer of it."""

    level: int
    """The level's number. Unit: level of defence from 1 to 5."""
    layer: int | None
    """
    Its place among that level's layers, as in 3.2; null where the level has only one. Unit:
    count.
    """
    name: str | None
    """Its name."""
    conditional: float | None
    """
    The probability that it fails, given that all before it have; null where they cannot.
    Unit: dimensionless.
    """
    cumulative: float
    """p(Df): the probability that this level and all before it fail. Unit: per year."""
    cumulative_with_floor: float | None
    """
    The same with each conditional probability raised to the `floor`; null without one.
    Unit: per year.
    """
    toughness: float | None
    """log10(1/conditional). Unit: dimensionless."""
    cumulative_toughness: float | None
    """log10(1/cumulative). Unit: dimensionless."""
    programme_independence: float | None
    """
    p(Df) with every human error certain, over p(Df). 1 is no reliance on people. Unit:
    dimensionless.
    """


class LevelTotal(Struct, kw_only=True):
    """One level, over all the initiating events."""

    level: int
    """The level's number. Unit: level of defence from 1 to 5."""
    cumulative_failure_frequency: float
    """
    The sum of p(Df). An initiating event that lacks this level passes it unhindered. Unit:
    per year.
    """
    with_floor: float | None
    """The same with the `floor`; null without one. Unit: per year."""


class MachineRisk(Struct, kw_only=True):
    """The risk that the function guards against."""

    severity: Literal["S1", "S2"]
    """`S1`, an injury that heals; `S2`, a lasting injury or death."""
    frequency: Literal["F1", "F2"]
    """`F1`, seldom or briefly exposed; `F2`, often or for long."""
    avoidance: Literal["P1", "P2"]
    """`P1`, the harm can be avoided in some conditions; `P2`, hardly."""


class Margin(Struct, kw_only=True):
    """One input, and where it changes the verdict with all else unchanged."""

    pointer: str
    """JSON pointer to the input in the request. The field may be one that was left out."""
    value: float
    """Its value now, or its default. Unit: that of the field."""
    limit: float | None
    """
    The value furthest from it that still meets the target; for a function that misses, the
    nearest that does. Null where no value changes the verdict. For an interval of a
    function that meets its target, it is always the longest. Unit: that of the field.
    """
    subject: str
    """The group or the device that it belongs to."""
    moves_with: list[str]
    """The pointers of the same input in the other places of a shared device."""
    other_limit: float | UnsetType = UNSET
    """
    The other end of the range that meets the target, where there is one: tests with a
    bypass can also be too frequent. For a function that meets its target, it is the
    shortest interval. Unit: that of the field.
    """


class MatrixCell(Struct, kw_only=True):
    """One cell, with a SIL, a risk class or both."""

    severity: str
    """Its severity."""
    likelihood: str
    """Its likelihood."""
    other_layers: int | UnsetType | None = UNSET
    """
    The number of other layers that it is for. Give it in every cell, or in none. Unit:
    count.
    """
    sil: int | UnsetType | None = UNSET
    """
    The SIL that it calls for. Where one function is not enough, give a class alone. Unit:
    SIL from 0 (none) to 4.
    """
    risk_class: str | UnsetType | None = UNSET
    """Its class, one of `risk_classes`."""


class Modifier(Struct, kw_only=True):
    """A condition that must also hold for the harm to follow, such as ignition."""

    probability: float
    """The probability that it holds. Unit: fraction from 0 to 1."""
    name: str | UnsetType | None = UNSET
    """What it is."""


class Move(Struct, kw_only=True):
    """What a test does to one state."""

    source: str
    """The state that the test finds."""
    target: str
    """The state that it leaves the system in."""
    probability: float | UnsetType = UNSET
    """
    The probability that it does; otherwise the state stays. Default 1. Unit: fraction from
    0 to 1.
    """


class MttfdChannel(Struct, kw_only=True):
    """Parts in series."""

    components: list[Component]
    """The channel's parts."""
    name: str | UnsetType | None = UNSET
    """Tag or description."""


class MttfdRequest(Struct, kw_only=True):
    """One channel, or two redundant ones."""

    channels: list[MttfdChannel]
    """The channels."""
    combine: Literal["lower", "symmetrised"] | UnsetType = UNSET
    """How two channels give one value. Default `symmetrised`."""
    mission_time_years: float | UnsetType = UNSET
    """The time of use, against which each T10d is checked. Default 20. Unit: years."""


class Note(Struct, kw_only=True):
    """Text that a register holds beside its values, such as a maker or a drawing."""

    subject: str | None
    """The device or group of its row; null where the row names none."""
    header: str
    """Its column's header."""
    text: str
    """The cell."""


class OpenItem(Struct, kw_only=True):
    """A checklist item that does not have full credit yet."""

    id: str
    """The item's id."""
    question: str
    """What it asks."""
    gain: float
    """What full credit would add to S, net of the items that it excludes. Unit: points."""
    beta: float
    """β with that gain alone. Unit: fraction from 0 to 1."""


class PeriodicTest(Struct, kw_only=True):
    """A test that recurs and takes no time."""

    interval_h: float
    """Time between tests. Unit: hours."""
    moves: list[Move]
    """Its effects, all at once."""
    name: str | UnsetType | None = UNSET
    """Tag or description."""
    first_h: float | UnsetType = UNSET
    """When it is first made. Default: `interval_h`. Unit: hours."""


class PlannedFunction(Struct, kw_only=True):
    """One function under the plan, as /v1/sif verifies it."""

    name: str
    """Its name, or its place in the request where it has none."""
    pfd_avg: float | None
    """Its PFDavg; null at high demand. Unit: fraction from 0 to 1."""
    pfh: float | None
    """Its PFH; null at low demand. Unit: per hour."""
    sil: int
    """Its verified SIL. Unit: SIL from 0 (none) to 4."""
    meets_target: bool | None
    """
    Whether it meets its target, with the margin; null if it has no target, or if only its
    doubts prevent that.
    """
    verdict: str | UnsetType = UNSET
    """`met`, `missed`, `unsure` or `no_target`."""


class PlannedGroup(Struct, kw_only=True):
    """One group's interval."""

    name: str
    """
    The group's name, or its place if it has no name. The function's name comes first if the
    group has no name, or if other equipment has the same name.
    """
    interval_h: float
    """The proof-test interval of the plan. Unit: hours."""
    was_h: float
    """The group's present proof-test interval. Unit: hours."""
    inner_groups: list[str]
    """The groups inside it that are tested with it, and so take the same interval."""
    tags: list[str] | UnsetType = UNSET
    """The tags of the devices that take this interval; absent with none."""
    last_test: str | UnsetType | None = UNSET
    """Its last proof test or renewal; null with none on record, and absent with no `records`."""
    due: str | UnsetType | None = UNSET
    """When its next proof test is due under the plan; null and absent as `last_test` is."""


class PlantRecord(Struct, kw_only=True):
    """One record: a test, renewal, bypass, failure, demand or doubt."""

    kind: Literal["bypass", "demand", "doubt", "failure", "partial_test", "proof_test", "renewal"]
    """
    `renewal`: commissioned or replaced, and so as new. `proof_test` and `partial_test` find
    what their coverage says. `bypass`: the equipment could not act. `failure`: a failure
    was found. `demand`: the function was called on. `doubt`: the file that the records come
    from leaves something open, so the functions that it names are unsure; with no name, all
    are.
    """
    at: str
    """
    When, in RFC 3339. A bare date is its midnight. A time that cannot be read affects only
    the functions that the record names. For a `doubt` it is empty.
    """
    group: str | UnsetType | None = UNSET
    """
    The name of the group, at any depth; of a certified part; or of a device, for its
    bypasses and failures, and for its tests if it has tags or its own interval. A record
    needs a `group`, a `tag` or a `sif`.
    """
    sif: str | UnsetType | None = UNSET
    """
    The function's name. Alone, it means all of the function. Beside `group`, it says which
    group is meant, and lets one that has no name be called by its place, such as
    `sensors[0]`.
    """
    until: str | UnsetType | None = UNSET
    """
    When a bypass ended, or a failure was repaired. With none, a bypass is still on, and a
    failure is repaired within the MRT. A `doubt` with an end has no effect after that time.
    """
    channel: int | UnsetType | None = UNSET
    """The one channel concerned, from 1. Default: all. Unit: count."""
    tag: str | UnsetType | None = UNSET
    """
    The device's tag, in place of `group` and `channel`. The record applies to every
    function that uses the device.
    """
    id: str | UnsetType | None = UNSET
    """Your number for it, such as that of the work order. Findings name it."""
    result: Literal["failed", "passed"] | UnsetType = UNSET
    """How a test or a demand turned out. A failed test is also a failure. Default `passed`."""
    failure_class: Literal["DD", "DU", "other", "safe"] | UnsetType = UNSET
    """The kind of failure. Only `DU` counts against λDU. Default `DU`."""
    doubt: FunctionDoubt | UnsetType | None = UNSET
    """What is left open, in a record of the kind `doubt`."""
    must_match: bool | UnsetType = UNSET
    """
    Whether every function is unsure if this bypass, failure or doubt names nothing in the
    plant. /v1/records/read sets it where its reading is guessed, or `strict`. Default
    false.
    """


class PreviewField(Struct, kw_only=True):
    """Something that a column may be."""

    name: str
    """Its name in a mapping."""
    label: str
    """Its name in words."""
    units: list[str]
    """The units that its bare numbers may have."""
    choices: list[str]
    """What its cells may stand for; empty if the field has no fixed choices."""
    may_split: bool
    """Whether one cell may list several."""


class PreviewRow(Struct, kw_only=True):
    """One row that is filled."""

    number: int
    """Its number, from 1. Unit: count."""
    cells: list[str]
    """Its cells as text."""
    role: str
    """`header`, `data`, or `other` for a title or a row that is skipped."""


class PreviewValue(Struct, kw_only=True):
    """One text of a column."""

    text: str
    """The cell."""
    key: str
    """The same as a key of `values`, `keep` or `drop`."""
    problem: str | None
    """Why it cannot be read, as the end of a sentence that starts with "The cell"."""


class Prior(Struct, kw_only=True):
    """What was believed of the rate before the counts, as a gamma distribution."""

    rate: float
    """The mean, such as a handbook's value. Unit: per hour."""
    shape: float | UnsetType = UNSET
    """The weight of the prior, as a number of failures. Default 1. Unit: dimensionless."""


class Problem(Struct, kw_only=True):
    """Why no result is given (RFC 9457)."""

    type: str
    """Stable identifier of the kind of problem. New kinds may be added."""
    title: str
    """The kind of problem in words."""
    status: int
    """
    400: does not match the schema. 413: exceeds a limit. 422: valid by the schema, but
    impossible. Unit: HTTP status.
    """
    detail: str
    """All that is wrong, in one text."""
    errors: list[Fault]
    """Each fault, with the input that it concerns."""


class ProjectSource(Struct, kw_only=True):
    """The register that a project was made from."""

    file: str | UnsetType | None = UNSET
    """Its file name."""
    sha256: str | UnsetType | None = UNSET
    """The SHA-256 of that file."""
    reading: str | UnsetType | None = UNSET
    """`confirmed` if a person confirmed how it was read; else `guessed`."""
    notes: list[str] | UnsetType | None = UNSET
    """Its titles and footnotes, its mapping in words, and the warnings about it."""


class Quantile(Struct, kw_only=True):
    """One point of the distribution."""

    probability: float
    """
    The probability that the PFDavg or PFH is no higher than `value`. Unit: fraction from 0
    to 1.
    """
    value: float
    """The PFDavg or PFH. Unit: as PFDavg, a fraction; as PFH, per hour."""


class ReadValue(Struct, kw_only=True):
    """How one text was read."""

    value: float | None
    """
    The number for the request; null where the text is empty or has a `problem`. Unit: that
    of the field.
    """
    problem: str | None
    """Why the text is not accepted."""


class RecordsColumn(Struct, kw_only=True):
    """How one column of a file of records was read."""

    sheet: str | None
    """Its sheet; null in a text file."""
    header: str
    """Its header, which names it in a `mapping`."""
    field_: str | None = field(name="field")
    """The field that it is read as; null where it is not read."""
    role: str
    """
    `read`; `filter`, of the rows to keep or drop; `units`; `note`; `ignored`; or `unread`.
    New roles may be added.
    """
    samples: list[str]
    """Some of its values."""


class ReleaseCategory(Struct, kw_only=True):
    """One outcome of core damage."""

    frequency_per_year: float
    """How often it occurs. Together the categories must cover all core damage. Unit: per year."""
    containment_fails: bool | UnsetType = UNSET
    """Whether the containment fails in it. Default true."""
    individual_risk: float | UnsetType = UNSET
    """
    An individual's probability of harm, given this release. Level 5 needs it. Unit:
    fraction from 0 to 1.
    """
    name: str | UnsetType | None = UNSET
    """What it is."""


class ReleaseShare(Struct, kw_only=True):
    """What one release category adds to level 5."""

    name: str
    """Its name, or its place in the list where it has none."""
    share: float
    """
    Its frequency times its individual risk, over the sum of those. Unit: fraction from 0 to
    1.
    """


class Requirements(Struct, kw_only=True):
    """What the safety requirements specification requires of a function, other than its SIL."""

    hazard: str | UnsetType | None = UNSET
    """What the function protects against. It is only printed."""
    safe_state: str | UnsetType | None = UNSET
    """What it brings the process to. It is only printed."""
    trip_point: str | UnsetType | None = UNSET
    """When it acts. It is only printed."""
    reset: str | UnsetType | None = UNSET
    """How it is reset. It is only printed."""
    reference: str | UnsetType | None = UNSET
    """The document that states these requirements. It is only printed."""
    process_safety_time_s: float | UnsetType | None = UNSET
    """
    The time from the trip point to the hazard. The response time must be no longer. Unit:
    seconds.
    """
    max_spurious_trips_per_year: float | UnsetType | None = UNSET
    """The spurious trip rate must be no higher. Unit: per year."""
    demands_per_year: float | UnsetType | None = UNSET
    """
    The demand rate on the function. Above 1 it must be verified at high demand. Unit: per
    year.
    """
    max_bypass_h: float | UnsetType | None = UNSET
    """
    No test may bypass the function, or a channel of it, for longer. A review compares each
    recorded bypass with this limit. Unit: hours.
    """


class ResultWarning(Struct, kw_only=True):
    """Something to know before relying on a result."""

    code: str
    """Stable identifier of the kind of warning. New codes may be added."""
    message: str
    """The warning in words."""


class ReviewSummary(Struct, kw_only=True):
    """The status of the plant."""

    met: int
    """The functions that meet their target. Unit: count."""
    missed: int
    """The functions that miss their target. Unit: count."""
    no_target: int
    """The functions reviewed with no target. Unit: count."""
    refused: int
    """The functions with a problem and no result. Unit: count."""
    unsure: int
    """The functions whose records or design leave the verdict open. Unit: count."""
    findings: int
    """The findings of all the functions. Unit: count."""
    records_not_used: int
    """
    The records that name nothing in the plant, and the tests that could be of several
    things. Unit: count.
    """
    needs_attention: bool
    """
    Whether any function is not met or has a finding, or a bypass or a failure could not be
    matched to equipment.
    """


class Revision(Struct, kw_only=True):
    """One line of a document's history."""

    revision: str
    """Its letter or number."""
    date: str | UnsetType | None = UNSET
    """Its date, printed as it is given."""
    change: str | UnsetType | None = UNSET
    """What it changed."""


class RiskGraphPath(Struct, kw_only=True):
    """A path through the risk graph, as far as it has been chosen."""

    consequence: Literal["CA", "CB", "CC", "CD"] | UnsetType | None = UNSET
    """The consequence class."""
    occupancy: Literal["FA", "FB"] | UnsetType | None = UNSET
    """The occupancy class."""
    avoidance: Literal["PA", "PB"] | UnsetType | None = UNSET
    """The avoidance class."""
    demand_rate: Literal["W1", "W2", "W3"] | UnsetType | None = UNSET
    """The demand class."""
    table: GraphTable | UnsetType | None = UNSET
    """The company's own outcomes, as in a calibration."""


class Scenario(Struct, kw_only=True):
    """One cause of the hazard."""

    initiating_per_year: float
    """How often the cause occurs. Unit: per year."""
    name: str | UnsetType | None = UNSET
    """What it is."""
    layers: list[Layer] | UnsetType | None = UNSET
    """The other protection layers against this cause."""
    modifiers: list[Modifier] | UnsetType | None = UNSET
    """Its conditional modifiers."""
    control_system_is_cause: bool | UnsetType = UNSET
    """
    Whether the cause is a failure of the control system. Default: true only if the
    scenario's name says so, as in "BPCS loop fails".
    """
    tags: list[str] | UnsetType | None = UNSET
    """The equipment whose failure is the cause."""


class ScenarioResult(Struct, kw_only=True):
    """What one scenario contributes."""

    name: str
    """Its name, or its place in the request where it has none."""
    mitigated_per_year: float
    """How often it leads to the harm without the function. Unit: per year."""
    share: float
    """Its share of the sum. Unit: fraction from 0 to 1."""
    demands_per_year: float
    """How often it places a demand on the function. Unit: per year."""


class Scores(Struct, kw_only=True):
    """Totals from a checklist that is already scored."""

    x: float
    """Sum of the X scores. Unit: points."""
    y: float
    """Sum of the Y scores. Unit: points."""


class SectionScore(Struct, kw_only=True):
    """What one section of the checklist scored."""

    name: str
    """The section."""
    x: float
    """Sum of its X scores. Unit: points."""
    y: float
    """Sum of its Y scores. Unit: points."""


class SequenceResult(Struct, kw_only=True):
    """One outcome of one initiating event."""

    initiating_event: str
    """The initiating event's name."""
    name: str
    """The sequence's name."""
    probability: float
    """
    Given the initiating event, at the mission time: the sum over its paths, each exact.
    Unit: dimensionless.
    """
    frequency_per_year: float | None
    """
    The event's frequency times `probability`, or times `average_probability` where that is
    higher; null where the model gives no frequency. Unit: per year.
    """
    end_state: str
    """What it ends in."""
    average_probability: float | None
    """Its mean over the mission; null where no event depends on time. Unit: dimensionless."""
    cut_set_count: int | None
    """
    With `include_cut_sets`: the number of minimal cut sets of its failures, less those that
    would also fail a function that works. Unit: count.
    """
    cut_sets: list[CutSet] | None
    """
    The most likely of them, in order. Each probability includes the path's constant
    factors.
    """
    rare_event: float | None
    """Σp over all of them. It is an upper bound on `probability`. Unit: dimensionless."""


class SharedTree(Struct, kw_only=True):
    """Gates and events, with no single top event."""

    gates: list[Gate]
    """The gates, in any order."""
    events: list[BasicEvent]
    """The basic events and house events."""
    common_cause_groups: list[CommonCauseGroup] | UnsetType | None = UNSET
    """Common-cause groups of the events."""
    mission_time_h: float | UnsetType = UNSET
    """
    The period to calculate, starting from new equipment. Required where an event has a
    failure rate. Unit: hours.
    """


class SilRisk(Struct, kw_only=True):
    """The risk that the function guards against, in points."""

    severity: int
    """
    4, death or an eye or arm lost; 3, a lasting injury; 2, needs medical treatment; 1,
    first aid. Unit: points.
    """
    frequency: int
    """
    Frequency of exposure: 5, at least daily; 4, every two weeks; 3, yearly; 2, less often.
    Unit: points.
    """
    probability: int
    """Probability of the hazardous event, from 1, the least likely, to 5. Unit: points."""
    avoidance: int
    """
    Possibility of avoiding the harm: 5, impossible; 3, rarely possible; 1, probable. Unit:
    points.
    """


class SilSubsystem(Struct, kw_only=True):
    """
    A subsystem, with either `architecture` and `elements`, or `stated_pfhd` and
    `sil_limit`.
    """

    name: str | UnsetType | None = UNSET
    """Tag or description."""
    stated_pfhd: float | UnsetType | None = UNSET
    """The PFHd that its maker states. Unit: per hour."""
    sil_limit: int | UnsetType | None = UNSET
    """
    The highest SIL that its maker allows. Required with `stated_pfhd`. Unit: SIL from 0
    (none) to 4.
    """
    architecture: Literal["A", "B", "C", "D"] | UnsetType | None = UNSET
    """`A`, one channel; `B`, two; `C`, one with diagnostics; `D`, two with diagnostics."""
    elements: list[DiagnosedComponent] | UnsetType | None = UNSET
    """For A and C, the parts in series. For B and D, two: one for each channel."""
    beta: float | UnsetType | None = UNSET
    """Common-cause share. Required for B and D. Unit: fraction from 0 to 1."""
    proof_test_interval_h: float | UnsetType = UNSET
    """
    T1 for B and D: the proof-test interval or the useful life, whichever is shorter.
    Default: the mission time. Unit: hours.
    """
    diagnostic_interval_h: float | UnsetType | None = UNSET
    """T2, the time between diagnostic tests. Required for D. Unit: hours."""
    sff: float | UnsetType = UNSET
    """
    Safe failure fraction. Default: the DC, which is 0 for A and B. Unit: fraction from 0 to
    1.
    """
    tests_per_demand: float | UnsetType | None = UNSET
    """
    For C, how often it is tested for each demand. With fewer than 100 it counts as A. Unit:
    dimensionless.
    """
    tested_on_demand: bool | UnsetType = UNSET
    """
    For C, whether it is tested at each demand, in time to reach a safe state. That counts
    as 100 tests. Default false.
    """
    mission_time_years: float | UnsetType | None = UNSET
    """How long the maker's values are valid. The part must be replaced by then. Unit: years."""
    source: str | UnsetType | None = UNSET
    """Where its values come from. The report prints it."""


class SilSubsystemResult(Struct, kw_only=True):
    """What one subsystem contributes."""

    name: str
    """Its name, or its place in the request where it has none."""
    architecture: str | None
    """
    The architecture used in the calculation, `A` to `D`; null where the values are the
    maker's.
    """
    pfhd: float
    """Its frequency of dangerous failure. Unit: per hour."""
    share: float
    """Its share of the function's PFHd. Unit: fraction from 0 to 1."""
    sil_limit: int
    """
    The highest SIL that its architecture, or its maker, allows. Unit: SIL from 0 (none) to
    4.
    """
    elements: list[ComponentResult]
    """Its parts, in the order given."""


class State(Struct, kw_only=True):
    """One state of the system."""

    name: str
    """Its name."""
    failed: bool
    """Whether the system would fail on a demand in this state."""
    initial_probability: float | UnsetType = UNSET
    """
    The probability of starting here. Default: the first state has all of it. Unit: fraction
    from 0 to 1.
    """


class StateResult(Struct, kw_only=True):
    """How likely one state is."""

    name: str
    """Its name."""
    average_probability: float
    """The share of the horizon spent in it. Unit: fraction from 0 to 1."""
    final_probability: float
    """
    The probability of being in it at the end, before any test due then. Unit: fraction from
    0 to 1.
    """


class Step(Struct, kw_only=True):
    """One line of the working."""

    kind: str
    """`default` for a default taken, `formula` for an equation or a table look-up."""
    subject: str | None
    """The part of the request that the step belongs to; null for the whole."""
    name: str
    """The quantity that the step gives."""
    formula: str
    """The equation or rule."""
    clause: str
    """Where the equation or rule comes from."""
    inputs: dict[str, float | str | bool | None]
    """The values put in: rates per hour and times in hours, unless the name says otherwise."""
    value: float | str | bool | None
    """The outcome, in the units of the inputs."""


class SubsystemTotal(Struct, kw_only=True):
    """The sum over one subsystem's groups, and the certified parts that name it."""

    pfd_avg: float | None
    """
    Its average probability of failure on demand; null at high demand. Unit: fraction from 0
    to 1.
    """
    pfh: float | None
    """Its average frequency of dangerous failure; null at low demand. Unit: per hour."""
    share: float
    """Its share of the function's PFDavg or PFH. Unit: fraction from 0 to 1."""


class SubsystemTotals(Struct, kw_only=True):
    """A function's PFDavg or PFH by subsystem. It omits certified parts with no `subsystem`."""

    sensors: SubsystemTotal
    """The total of the sensors."""
    logic_solvers: SubsystemTotal
    """The total of the logic solvers."""
    final_elements: SubsystemTotal
    """The total of the final elements."""
    support: SubsystemTotal
    """The total of the support groups, such as power supplies."""


class Summary(Struct, kw_only=True):
    """How many functions have each verdict."""

    met: int
    """The functions that meet their target. Unit: count."""
    missed: int
    """The functions that miss their target. Unit: count."""
    no_target: int
    """The functions verified with no target. Unit: count."""
    refused: int
    """The functions with a problem and no result. Unit: count."""
    unsure: int
    """The functions that would meet their target if they had no `doubts`. Unit: count."""


class Transition(Struct, kw_only=True):
    """A constant rate from one state to another. Rates between the same two add up."""

    source: str
    """The state left."""
    target: str
    """The state entered."""
    rate: float
    """How fast; a repair's rate is 1/MTTR. Unit: per hour."""


class TreeUncertainty(Struct, kw_only=True):
    """The distribution of the top's probability at the mission time."""

    mean: float
    """Its mean. Unit: fraction from 0 to 1."""
    p05: float
    """Its 5th percentile. Unit: fraction from 0 to 1."""
    p50: float
    """Its median. Unit: fraction from 0 to 1."""
    p95: float
    """Its 95th percentile. Unit: fraction from 0 to 1."""
    standard_error: float
    """
    The standard error of `mean`: the samples' standard deviation over √samples. Unit:
    fraction from 0 to 1.
    """


class TypedValue(Struct, kw_only=True):
    """The text in one field of a form."""

    field_: str = field(name="field")
    """A number of the contract, by its schema and its name, such as `Group.beta`."""
    text: str
    """
    Such as `10 %`, `2 years` or `650 FIT`. A bare number is in the field's `x-usual-unit`,
    or else in its unit in the contract.
    """


class Uncertain(Struct, kw_only=True):
    """One uncertain parameter, wherever it occurs in the groups and devices named."""

    parameter: Literal["beta", "beta_d", "lambda_dd", "lambda_du"]
    """What is uncertain. A `beta_d` that was not given follows `beta`."""
    groups: list[str] | UnsetType | None = UNSET
    """Names of the groups concerned. Default: all."""
    element: str | UnsetType | None = UNSET
    """For a rate, the name of the devices concerned. Default: all."""
    distribution: Literal["gamma", "lognormal", "triangular", "uniform"] | UnsetType = UNSET
    """
    The stated value is the median of `lognormal`, the mean of `gamma` and the peak of
    `triangular`; `uniform` replaces it. Default `lognormal`.
    """
    error_factor: float | UnsetType | None = UNSET
    """For `lognormal`: the 95th percentile over the median. Unit: dimensionless."""
    shape: float | UnsetType | None = UNSET
    """
    For `gamma`: about the number of failures that the value is based on. Unit:
    dimensionless.
    """
    low: float | UnsetType | None = UNSET
    """For `uniform` and `triangular`: the least value. Unit: that of the parameter."""
    high: float | UnsetType | None = UNSET
    """For `uniform` and `triangular`: the greatest value. Unit: that of the parameter."""
    independent: bool | UnsetType = UNSET
    """
    Whether each value concerned is drawn by itself. Default false: they rise and fall
    together, which gives the wider spread.
    """


class UncertaintyResult(Struct, kw_only=True):
    """The distribution of the PFDavg, or of the PFH at high demand."""

    measure: str
    """`pfd_avg` or `pfh`."""
    nominal: float
    """The PFDavg or PFH at the stated values. Unit: as PFDavg, a fraction; as PFH, per hour."""
    mean: float
    """The mean of the samples. Unit: as PFDavg, a fraction; as PFH, per hour."""
    standard_error: float
    """The sampling error of `mean`. Unit: as PFDavg, a fraction; as PFH, per hour."""
    quantiles: list[Quantile]
    """The quantiles asked for."""
    confidence: float | None
    """
    The share of the samples that meet the target; null where none is given. Unit: fraction
    from 0 to 1.
    """
    bands: list[BandChance]
    """SIL 0 to 4 by probability alone, each with its probability."""
    samples: int
    """How many draws were made. Unit: count."""
    assumptions: list[str]
    """The assumptions of /v1/sif for the function."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class Unmet(Struct, kw_only=True):
    """A function that misses its target under every plan."""

    name: str
    """Its name, or its place in the request where it has none."""
    why: str
    """Why no plan meets the function's target."""
    problem: Problem | UnsetType | None = UNSET
    """
    Why the function could not be verified, if it could not. Its groups then keep their
    intervals.
    """


class UnreadPart(Struct, kw_only=True):
    """A column, a sheet or a cell's comment that gave no value."""

    kind: str
    """`column`, `sheet` or `comment`. New kinds may be added."""
    sheet: str | None
    """Its sheet; null in a text file."""
    name: str
    """The column's header, the sheet's name, or the cell."""
    samples: list[str]
    """Some of its values. For a sheet, these are its first rows."""


class ValuesRequest(Struct, kw_only=True):
    """Texts to read."""

    values: list[TypedValue]
    """The texts, each with its field."""


class ValuesResult(Struct, kw_only=True):
    """How the texts were read."""

    values: list[ReadValue]
    """In the order of the request."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class WordingRequest(Struct, kw_only=True):
    """Messages of other routes."""

    messages: list[str]
    """Shortfalls, warnings, assumptions, findings, doubts or faults, as a result gives them."""


class WordingResult(Struct, kw_only=True):
    """The same messages as a report prints them."""

    messages: list[str]
    """In the order of the request."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class Assessment(Struct, kw_only=True):
    """One kind of harm from the hazard. Each parameter is a class or a number."""

    consequence: Literal["CA", "CB", "CC", "CD"] | float
    """
    A class, or for `safety` the probable deaths per event. By default, for `safety`: `CA`
    minor injury, `CB` 0.01 to 0.1 deaths, `CC` up to 1, `CD` more. For `environment`: `CA`
    minor but reportable; `CB` significant, inside the fence; `CC` major, outside, soon
    cleaned up; `CD` major, outside and lasting. Unit: probable deaths per event, or the
    calibration's own measure.
    """
    category: Literal["asset", "environment", "safety"] | UnsetType = UNSET
    """What is harmed. Default `safety`."""
    occupancy: Literal["FA", "FB"] | float | UnsetType = UNSET
    """
    The share of time that people are exposed, or its class: `FA` under 10 %, else `FB`.
    Default `FB`. Unit: fraction from 0 to 1.
    """
    avoidance: Literal["PA", "PB"] | float | UnsetType = UNSET
    """
    The probability that the harm is avoided, or its class. `PA` is over 90 %, and needs the
    operator to be alerted, to have independent means to shut down or escape, and to have
    enough time. Else `PB`. Default `PB`. Unit: fraction from 0 to 1.
    """
    avoidance_conditions: AvoidanceConditions | UnsetType | None = UNSET
    """Where given, PA is credited only if all three hold."""


class BetaRequest(Struct, kw_only=True):
    """A subsystem's checklist answers, or its scores, and its diagnostics."""

    subsystem: Literal["field", "logic"]
    """`logic` for a logic solver, `field` for sensors and final elements."""
    answers: dict[str, float] | UnsetType | None = UNSET
    """
    Credit for each item of /v1/beta/checklist, by id. An item left out gets none. Unit:
    fraction from 0 to 1.
    """
    scores: Scores | UnsetType | None = UNSET
    """The totals, instead of `answers`."""
    dc: float | UnsetType | None = UNSET
    """Diagnostic coverage. Unit: fraction from 0 to 1."""
    diagnostic_test_interval_s: float | UnsetType | None = UNSET
    """Time between diagnostic tests. Unit: seconds."""
    safe_state_on_detection: bool | UnsetType = UNSET
    """
    Whether a detected failure brings the process to a safe state before a common cause can
    reach every channel. Diagnostics earn credit only then. Default false.
    """
    architecture: str | UnsetType | None = UNSET
    """The voting to scale β for. The scores themselves are for 1oo2."""


class BetaResult(Struct, kw_only=True):
    """Common-cause factors."""

    x: float
    """Sum of the X scores. Unit: points."""
    y: float
    """Sum of the Y scores. Unit: points."""
    z: float
    """Credit for diagnostics. Unit: dimensionless."""
    s: float
    """X + Y. Unit: points."""
    s_d: float
    """X·(1 + Z) + Y. Unit: points."""
    beta: float
    """β for undetected failures in 1oo2. Unit: fraction from 0 to 1."""
    beta_d: float
    """βD for detected failures in 1oo2. Unit: fraction from 0 to 1."""
    voting_factor: float | None
    """
    The factor for `architecture`; null without one, or where the table has none. Unit:
    dimensionless.
    """
    beta_for_voting: float | None
    """
    `beta` times `voting_factor`. Give a group this with `voting_table: none`, or give it
    `beta` with `voting_table: iec_61508`. Unit: fraction from 0 to 1.
    """
    beta_d_for_voting: float | None
    """`beta_d` times `voting_factor`. Unit: fraction from 0 to 1."""
    open_items: list[OpenItem]
    """Up to ten items that would gain most; empty where `scores` were given."""
    sections: list[SectionScore]
    """X and Y for each of the eight sections; empty where `scores` were given."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class BlockDiagramRequest(Struct, kw_only=True):
    """A block diagram."""

    top: str
    """The block that is the whole system."""
    blocks: list[Block]
    """The blocks, in any order."""
    components: list[BasicEvent]
    """The components, each given by how it fails."""
    common_cause_groups: list[CommonCauseGroup] | UnsetType | None = UNSET
    """Common-cause groups of the components."""
    mission_time_h: float | UnsetType = UNSET
    """
    The period to calculate, starting from new equipment. Required where a component has a
    failure rate. Unit: hours.
    """
    include_average: bool | UnsetType = UNSET
    """Whether to average the probability over the mission. Default true."""
    include_cut_sets: bool | UnsetType = UNSET
    """Whether to count and rank the minimal cut sets. Default true."""
    include_importance: bool | UnsetType = UNSET
    """Whether to give each event's importance. Default true."""
    max_cut_sets: int | UnsetType = UNSET
    """How many of the most likely cut sets to list; all are counted. Default 100. Unit: count."""
    allow_bounds: bool | UnsetType = UNSET
    """
    Whether a tree that is too large to solve quickly gets `probability_bounds`, in place of
    a refusal. It may then take most of the deadline. Default false.
    """


class Calibration(Struct, kw_only=True):
    """A company's own thresholds and table. What is left out keeps its default."""

    safety: ConsequenceLimits | UnsetType | None = UNSET
    """Limits in probable deaths per event. Default 0.01, 0.1 and 1."""
    environment: ConsequenceLimits | UnsetType | None = UNSET
    """Limits in the company's own measure. Without them the category takes classes only."""
    asset: ConsequenceLimits | UnsetType | None = UNSET
    """Limits in the company's own measure. Without them the category takes classes only."""
    fa_below: float | UnsetType = UNSET
    """Occupancy below this is FA. Default 0.1. Unit: fraction from 0 to 1."""
    pa_above: float | UnsetType = UNSET
    """A probability of avoidance above this is PA. Default 0.9. Unit: fraction from 0 to 1."""
    w1_below_per_year: float | UnsetType = UNSET
    """Demands rarer than this are W1. Default 1/30. Unit: per year."""
    w2_below_per_year: float | UnsetType = UNSET
    """Other demands rarer than this are W2. Default 1/3. Unit: per year."""
    w3_below_per_year: float | UnsetType = UNSET
    """
    Other demands rarer than this are W3; the rest are outside the graph. Default 1/0.3.
    Unit: per year.
    """
    table: GraphTable | UnsetType | None = UNSET
    """
    The outcomes. CA is row 1; CB, CC and CD start at rows 2, 3 and 4; FB and PB each add
    one.
    """


class Catalogue(Table, kw_only=True):
    """The parts that /v1/mttfd knows."""

    entries: list[CatalogueEntry]
    """The parts, family by family."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""

    _listed = "entries"


class ChannelResult(Struct, kw_only=True):
    """One channel's MTTFd."""

    name: str
    """Its name, or its place in the request where it has none."""
    mttfd_years: float
    """MTTFd, capped at 100. Unit: years."""
    uncapped_years: float
    """MTTFd before the cap. Unit: years."""
    level: str
    """`unacceptable`, `low`, `medium` or `high`."""
    t10d_years: float | None
    """The shortest T10d among its parts; null where none wears. Unit: years."""
    components: list[ComponentResult]
    """Its parts, in the order given."""


class ChecklistItem(Struct, kw_only=True):
    """One defence against common cause."""

    id: str
    """The key to use in `answers`."""
    section: str
    """The section that the item is in."""
    question: str
    """The question about the design."""
    logic: ItemScore | None
    """Its score for a logic solver; null where it does not apply."""
    field_: ItemScore | None = field(name="field")
    """Its score for sensors and final elements; null where it does not apply."""
    exclusive_set: str | None
    """Items with the same value exclude one another."""


class ConstraintsResult(Struct, kw_only=True):
    """What the weakest device allows and needs."""

    hft: int | None
    """Hardware fault tolerance, N − M; null without `architecture`. Unit: count."""
    max_sil: int | None
    """The highest SIL allowed; null without `architecture`. Unit: SIL from 0 (none) to 4."""
    required_hft: int | None
    """
    The least fault tolerance for `target_sil`; null without one, or where none is enough.
    Unit: count.
    """
    meets_target: bool | None
    """Whether `max_sil` reaches `target_sil`; null unless both are known."""
    route: str
    """The route applied."""
    elements: list[ElementLimit]
    """Each device's own limit, in the order given."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class CurveResult(Struct, kw_only=True):
    """PFD(t). A test's time appears twice: with the value before the test, then after it."""

    pfd_avg: float
    """The curve's mean over the horizon. Unit: fraction from 0 to 1."""
    verified_pfd_avg: float
    """The PFDavg that /v1/sif gives, by the function's own method. Unit: fraction from 0 to 1."""
    peak_pfd: float
    """The curve's highest value. Unit: fraction from 0 to 1."""
    peak_time_h: float
    """When it is first reached. Unit: hours."""
    time_in_band: list[BandShare]
    """SIL 0 to 4, each with its share of the time."""
    horizon_h: float
    """The time shown. Unit: hours."""
    time_h: list[float]
    """The times, in order. Unit: hours."""
    pfd: list[float]
    """
    The function's PFD at each: the sum over its groups, at most 1. Unit: fraction from 0 to
    1.
    """
    groups: list[GroupCurve]
    """Each group's curve, in the order of /v1/sif."""
    assumptions: list[str]
    """The assumptions of /v1/sif for the function."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class DefenceLevel(Struct, kw_only=True):
    """Give one of `probability`, `gate`, `heat_removal_systems` and `release_categories`."""

    level: int | UnsetType = UNSET
    """
    Its number; entries with one number are that level's layers. Default: the next. Unit:
    level of defence from 1 to 5.
    """
    name: str | UnsetType | None = UNSET
    """What it is."""
    probability: float | UnsetType = UNSET
    """
    The probability that it fails, given that all before it have. Unit: fraction from 0 to
    1.
    """
    gate: str | UnsetType = UNSET
    """The gate or event of `tree` that is its failure."""
    heat_removal_systems: list[str] | UnsetType = UNSET
    """Gates, in the order in which the systems are called on. Each is a layer of level 3."""
    safety_functions: list[CriticalFunction] | UnsetType = UNSET
    """
    With `heat_removal_systems`: the other functions, of which the loss of any one fails
    every layer.
    """
    release_categories: list[ReleaseCategory] | UnsetType = UNSET
    """They give level 4, and with their risks level 5 too, unless `level` picks one."""


class DeferralResult(Struct, kw_only=True):
    """The function while the longer cycle lasts."""

    pfd_avg: float | None
    """PFDavg with the longer cycle; null at high demand. Unit: fraction from 0 to 1."""
    rrf: float | None
    """1/PFDavg; null at high demand or where it is infinite. Unit: dimensionless."""
    pfh: float | None
    """PFH with the longer cycle; null at low demand. Unit: per hour."""
    sil: int
    """The verified SIL with the longer cycle. Unit: SIL from 0 (none) to 4."""
    meets_target: bool | None
    """Whether the target is still met; null where none is given, or the function has doubts."""
    shortfalls: list[str]
    """Each reason why the target is missed, in words."""
    max_deferral_h: float | None
    """
    The longest deferral that meets the target; null with no target, or one missed on time.
    Unit: hours.
    """
    planned_pfd_avg: float | None
    """PFDavg with the test on time; null at high demand. Unit: fraction from 0 to 1."""
    assumptions: list[str]
    """
    The assumptions of /v1/sif for the function, and the intervals that were left as they
    are.
    """
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class DiagnosedChannel(Struct, kw_only=True):
    """Parts in series."""

    components: list[DiagnosedComponent]
    """The channel's parts."""
    name: str | UnsetType | None = UNSET
    """Tag or description."""


class DiagramResult(Struct, kw_only=True):
    """A drawing."""

    html: str
    """
    The drawing, for the style sheet /web/drawings.css. Its markup may change in any
    release.
    """
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class EndState(Struct, kw_only=True):
    """What several sequences end in."""

    name: str
    """Its name."""
    probability: float | None
    """
    The sum over its sequences; null where there are several initiating events. Unit:
    dimensionless.
    """
    frequency_per_year: float | None
    """The sum of their frequencies; null where one has none. Unit: per year."""
    average_probability: float | None
    """
    The sum of their `average_probability`; also null where no event depends on time. Unit:
    dimensionless.
    """
    importance: list[Importance] | None
    """
    With `include_cut_sets`: the events that affect its frequency at the mission time, the
    most critical first. With no frequency it is of `probability`, and null if that is null
    too.
    """
    is_group: bool
    """
    Whether its sequences also count in other end states, as in an Open-PSA consequence
    group. Leave such rows out of a total.
    """


class EventTreeRequest(Struct, kw_only=True):
    """Initiating events, and the equipment that their functions share."""

    initiating_events: list[EventTree]
    """The initiating events."""
    tree: SharedTree | UnsetType | None = UNSET
    """The tree whose gates the functions name."""
    include_cut_sets: bool | UnsetType = UNSET
    """
    Whether to give each sequence's cut sets, and each end state's importance. Default
    false.
    """
    max_cut_sets: int | UnsetType = UNSET
    """
    How many of each sequence's most likely cut sets to list; all are counted. Default 10.
    Unit: count.
    """


class EventTreeResult(Table, kw_only=True):
    """The sequences of each initiating event."""

    sequences: list[SequenceResult]
    """The sequences, in the order of their first paths."""
    end_states: list[EndState]
    """The end states, in the same order, and then any groups of them."""
    mission_time_h: float | None
    """The mission time; null where no event depends on time. Unit: hours."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""

    _listed = "sequences"


class FailureRatesResult(Struct, kw_only=True):
    """The rates as an element takes them."""

    lambda_du: float
    """Rate of dangerous undetected failures. Unit: per hour."""
    lambda_dd: float
    """Rate of dangerous detected failures. Unit: per hour."""
    lambda_sd: float
    """Rate of safe detected failures. Unit: per hour."""
    lambda_su: float
    """Rate of safe undetected failures. Unit: per hour."""
    dc: float
    """Diagnostic coverage of dangerous failures. Unit: fraction from 0 to 1."""
    sff: float
    """Safe failure fraction. Unit: fraction from 0 to 1."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class FaultTreeRequest(Struct, kw_only=True):
    """A fault tree."""

    top: str
    """The gate whose probability is wanted."""
    gates: list[Gate]
    """The gates, in any order."""
    events: list[BasicEvent]
    """The basic events and house events."""
    common_cause_groups: list[CommonCauseGroup] | UnsetType | None = UNSET
    """Common-cause groups of the events."""
    mission_time_h: float | UnsetType = UNSET
    """
    The period to calculate, starting from new equipment. Required where an event has a
    failure rate. Unit: hours.
    """
    include_average: bool | UnsetType = UNSET
    """Whether to average the probability over the mission. Default true."""
    include_cut_sets: bool | UnsetType = UNSET
    """Whether to count and rank the minimal cut sets. Default true."""
    include_importance: bool | UnsetType = UNSET
    """Whether to give each event's importance. Default true."""
    max_cut_sets: int | UnsetType = UNSET
    """How many of the most likely cut sets to list; all are counted. Default 100. Unit: count."""
    allow_bounds: bool | UnsetType = UNSET
    """
    Whether a tree that is too large to solve quickly gets `probability_bounds`, in place of
    a refusal. It may then take most of the deadline. Default false.
    """


class FieldRatesRequest(Struct, kw_only=True):
    """Failures of one kind, counted over identical devices."""

    failures: int
    """How many were recorded; 0 is allowed. Unit: count."""
    operating_h: float
    """
    Time in service, summed over the devices. For undetected failures, count only up to each
    device's last test. Unit: hours.
    """
    confidence: float | UnsetType = UNSET
    """One-sided confidence of `upper_bound`. Default 0.9. Unit: fraction from 0 to 1."""
    prior: Prior | UnsetType | None = UNSET
    """An earlier estimate of the rate, to update."""


class FieldRatesResult(Struct, kw_only=True):
    """The rate that the counts support."""

    estimate: float
    """Failures over hours; with a prior, the updated mean. Unit: per hour."""
    upper_bound: float
    """
    The rate is no higher than this, at the confidence. Use this value to verify. Unit: per
    hour.
    """
    confidence: float
    """The confidence used. Unit: fraction from 0 to 1."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class FunctionReview(Struct, kw_only=True):
    """One function as it was operated."""

    verdict: str
    """
    `missed` if the design misses its target, or `judged_pfd_avg` does, or the design does
    with every overdue test as late as it is, or a bypass or a useful life exceeded its
    limit. Else `unsure` if a group has no record from before `since`, the design is unsure,
    or a finding shows that the calculation does not hold. Else `met`, or `no_target`.
    """
    pfd_avg: float | None
    """
    The mean PFD from `since` to `as_of`, bypasses included; null at high demand. Unit:
    fraction from 0 to 1.
    """
    pfd_now: float | None
    """The PFD at `as_of`; null at high demand. Unit: fraction from 0 to 1."""
    design_pfd_avg: float | None
    """The PFDavg that /v1/sif gives; null at high demand. Unit: fraction from 0 to 1."""
    stretched_pfd_avg: float | None
    """
    The design's PFDavg with each overdue interval extended to the time since the last test;
    null at high demand. Unit: fraction from 0 to 1.
    """
    pfh: float | None
    """
    The PFH with each overdue interval extended to the time since the last test; null at low
    demand. Unit: per hour.
    """
    design_pfh: float | None
    """The PFH that /v1/sif gives; null at low demand. Unit: per hour."""
    required_sil: int | None
    """The SIL that its targets require. Unit: SIL from 0 (none) to 4."""
    shortfalls: list[str]
    """Each reason why the function misses its target, in words."""
    groups: list[GroupStanding]
    """Each group, followed by its inner groups and its devices with an interval of their own."""
    findings: list[Finding]
    """What needs attention."""
    assumptions: list[str]
    """The assumptions made for the function."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    judged_pfd_avg: float | UnsetType | None = UNSET
    """
    The value that is compared with the target: `design_pfd_avg`, plus what bypasses and
    repairs add, plus what each group's late tests add. Early tests do not reduce it. Null
    at high demand. Unit: fraction from 0 to 1.
    """
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class GenericRates(Table, kw_only=True):
    """Generic failure rates. All are second-hand."""

    items: list[GenericRate]
    """One for each category."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class GroupResult(Struct, kw_only=True):
    """What one group, or one certified part, contributes."""

    name: str
    """Its name, or its place in the request where it has none."""
    subsystem: str
    """`sensors`, `logic_solvers`, `final_elements`, `support` or `certified`."""
    architecture: str | None
    """Its voting; null for a certified part."""
    pfd_avg: float | None
    """
    Its average probability of failure on demand; null at high demand. Unit: fraction from 0
    to 1.
    """
    pfh: float | None
    """Its average frequency of dangerous failure; null at low demand. Unit: per hour."""
    share: float
    """
    Its share of the function's PFDavg, or of the PFH at high demand. 0 for an inner group,
    whose result is not a separate term of that sum. Unit: fraction from 0 to 1.
    """
    common_cause_share: float | None
    """
    The share of the group's own PFDavg or PFH that comes from its own common cause; null
    for a certified part. Unit: fraction from 0 to 1.
    """
    hft: int | None
    """
    The lowest hardware fault tolerance of its devices, within the outermost group; null for
    a certified part. Unit: count.
    """
    sil_architecture: int
    """The highest SIL that its architecture allows. Unit: SIL from 0 (none) to 4."""
    sil_systematic: int | None
    """
    The lowest systematic capability stated in it; null where none is. Unit: SIL from 0
    (none) to 4.
    """
    spurious_trip_rate: float
    """How often it trips the process with no demand. Unit: per hour."""
    assumptions: list[str]
    """The assumptions made for the function."""
    method: str | None
    """The method used for it; null for a certified part."""
    route: str | None
    """The architectural constraints applied to it; null for a certified part."""
    groups: list[GroupResult]
    """
    Its inner groups, each with the results that it would have by itself: first those of
    `groups`, then each channel's own.
    """
    beta_scoring: BetaResult | UnsetType = UNSET
    """The result of its `beta_scoring`, where it has one."""


class InitiatingEvent(Struct, kw_only=True):
    """An initiating event and its defences."""

    levels: list[DefenceLevel]
    """Its levels, in order."""
    name: str | UnsetType | None = UNSET
    """What it is."""
    frequency_per_year: float | UnsetType = UNSET
    """
    Where levels 1 and 2 cannot be told apart, how often both fail. Each takes the square
    root, up to once a year, and `levels` starts at 3. Unit: per year.
    """


class InitiatingEventResult(Struct, kw_only=True):
    """The defence against one initiating event."""

    name: str
    """Its name, or its place in the request where it has none."""
    coverage_number: int
    """
    How many levels defend against the event, with a conditional probability below 1. Levels
    1 and 2 count as one where they cannot be told apart. Unit: count.
    """
    levels: list[LevelResult]
    """Its levels and layers, in order."""
    release_shares: list[ReleaseShare]
    """Each release category's share of level 5; empty where no categories give it."""


class InitiatorRequest(Struct, kw_only=True):
    """One initiating event. Give `events` and `cut_sets`, or `tree`, `top` and `initiators`."""

    events: list[InitiatorEvent] | UnsetType = UNSET
    """The events of the cut sets."""
    cut_sets: list[list[str]] | UnsetType = UNSET
    """Each holds one initiator, and any failures to recover from it."""
    tree: SharedTree | UnsetType = UNSET
    """The initiating event's fault tree. Each of its minimal cut sets must hold one initiator."""
    top: str | UnsetType = UNSET
    """The gate of `tree` that is the initiating event."""
    initiators: list[str] | UnsetType = UNSET
    """
    The events of `tree` that are upsets of normal operation. A common cause that fails one
    of them is an initiator too.
    """


class InitiatorResult(Struct, kw_only=True):
    """How often each of the first two levels fails."""

    level_1: float
    """The probability of any initiator: 1 − Π(1 − p). Unit: fraction from 0 to 1."""
    level_1_sum: float
    """
    The initiators' plain sum, which is too high where they are frequent. Unit:
    dimensionless.
    """
    probability: float
    """
    The probability of any cut set: both levels fail. It is exact unless a warning says
    otherwise. Unit: fraction from 0 to 1.
    """
    level_2: float | None
    """
    `probability` / `level_1`; null where no initiator can occur. Unit: fraction from 0 to
    1.
    """
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class IntervalResult(Struct, kw_only=True):
    """The longest common proof-test interval."""

    interval_h: float | None
    """The longest interval that meets the target; null where none does. Unit: hours."""
    limited_by: str | None
    """`target`, `mission_time` or `search_limit` (100 years); null where there is no interval."""
    obstacles: list[str]
    """If no interval meets the target, the reasons."""
    groups: list[str]
    """The groups that the interval is for."""
    pfd_avg: float | None
    """
    The function's PFDavg at that interval, or else at the shortest; null at high demand.
    Unit: fraction from 0 to 1.
    """
    pfh: float | None
    """The same for the PFH; null at low demand. Unit: per hour."""
    assumptions: list[str]
    """
    The assumptions of /v1/sif for the function, and the intervals that were left as they
    are.
    """
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class LopaRequest(Struct, kw_only=True):
    """The scenarios that one function protects against."""

    tolerable_per_year: float
    """The tolerable frequency of the harm, for all these scenarios together. Unit: per year."""
    scenarios: list[Scenario]
    """The scenarios; their frequencies add up."""


class LopaResult(Struct, kw_only=True):
    """What the function must achieve."""

    target_sil: int | None
    """
    The SIL band that contains 1/RRF; null where one function is not enough. Unit: SIL from
    0 (none) to 4.
    """
    required_rrf: float
    """
    The risk reduction still needed. Verify against this, because the SIL alone is a weaker
    target. Unit: dimensionless.
    """
    required_pfd_avg: float
    """1/RRF, at most 1. Unit: fraction from 0 to 1."""
    mitigated_per_year: float
    """
    How often the harm occurs with the other layers but without the function. Unit: per
    year.
    """
    demands_per_year: float
    """The demand rate on the function. Unit: per year."""
    scenarios: list[ScenarioResult]
    """The scenarios, in the order given."""
    required_pfh: float | None
    """
    Above one demand a year, the PFH that the function must not exceed; verify against it as
    `target_pfh`. Null at low demand, or where the harm cannot follow. Unit: per hour.
    """
    target_sil_high_demand: int | None
    """
    The SIL band that contains `required_pfh`; null at low demand, or where one function is
    not enough. Unit: SIL from 0 (none) to 4.
    """
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    required_rrf_if_dependent: float | UnsetType = UNSET
    """
    `required_rrf` if this function and the other safety functions among the layers are 1oo1
    functions that are tested on the same date; absent where no layer is a safety function.
    Unit: dimensionless.
    """
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class MachineSubsystem(Struct, kw_only=True):
    """A subsystem, with either `category` and `channels`, or `stated_pl`."""

    name: str | UnsetType | None = UNSET
    """Tag or description."""
    category: Literal["1", "2", "3", "4", "B"] | int | UnsetType | None = UNSET
    """
    Its category: `B`, or 1 to 4. Beside `stated_pl`, the one that its maker states. Unit:
    category.
    """
    channels: list[DiagnosedChannel] | UnsetType | None = UNSET
    """Its functional channels: two for categories 3 and 4, else one."""
    ccf_score: float | UnsetType | None = UNSET
    """
    Its score for measures against common cause. Categories 2 to 4 need 65 or more. Unit:
    points.
    """
    combine: Literal["lower", "symmetrised"] | UnsetType = UNSET
    """How two channels give one MTTFd. Default `symmetrised`."""
    stated_pl: Literal["a", "b", "c", "d", "e"] | UnsetType | None = UNSET
    """The PL that its maker states."""
    stated_pfhd: float | UnsetType | None = UNSET
    """The PFHd that its maker states, beside `stated_pl`. Unit: per hour."""
    ccf_measures: (
        list[
            Literal[
                "diversity",
                "emc",
                "environment",
                "fmea",
                "overload_protection",
                "separation",
                "training",
                "well_tried",
            ]
        ]
        | UnsetType
        | None
    ) = UNSET
    """
    In place of `ccf_score`, the measures of Annex F that it fully has: `separation` 15
    points, `diversity` 20, `overload_protection` 15, `well_tried` 5, `fmea` 5, `training`
    5, `emc` 25 and `environment` 10.
    """
    test_channel_mttfd_years: float | UnsetType | None = UNSET
    """
    For category 2, the MTTFd of the test channel. The functional channel's counts as at
    most twice this. Unit: years.
    """
    tests_per_demand: float | UnsetType | None = UNSET
    """
    For category 2, how often it is tested for each demand. The tables hold from 100. From
    25 the PFHd is 10 % higher. With fewer it counts as category B. Unit: dimensionless.
    """
    tested_on_demand: bool | UnsetType = UNSET
    """
    For category 2, whether it is tested at each demand, in time to reach a safe state. That
    counts as 100 tests. Default false.
    """
    mission_time_years: float | UnsetType | None = UNSET
    """How long the maker's values are valid. The part must be replaced by then. Unit: years."""
    source: str | UnsetType | None = UNSET
    """Where its values come from. The report prints it."""


class MachinerySilRequest(Struct, kw_only=True):
    """A safety function's subsystems, and optionally `required_sil` or `risk`."""

    subsystems: list[SilSubsystem]
    """The subsystems, in series."""
    name: str | UnsetType | None = UNSET
    """Tag or description."""
    required_sil: int | UnsetType | None = UNSET
    """The SIL that the function must reach. Unit: SIL."""
    risk: SilRisk | UnsetType | None = UNSET
    """The scores from which the required SIL is read."""
    mission_time_years: float | UnsetType = UNSET
    """The time of use, against which each T10d is checked. Default 20. Unit: years."""


class MachinerySilResult(Struct, kw_only=True):
    """The function's SIL."""

    pfhd: float
    """The sum over its subsystems. Unit: per hour."""
    sil: int
    """
    The lowest of the band that contains `pfhd`, and each subsystem's limit; at most 3.
    Unit: SIL from 0 (none) to 4.
    """
    reasons: list[str]
    """Why the SIL is lower than that band."""
    required_sil: int | None
    """
    The SIL required, 0 where the risk requires none; null where neither is given. Unit: SIL
    from 0 (none) to 4.
    """
    meets_target: bool | None
    """Whether `sil` reaches `required_sil`; null where neither it nor the risk is given."""
    subsystems: list[SilSubsystemResult]
    """The subsystems, in the order given."""
    conditions: list[Condition]
    """
    For each subsystem, the conditions that its result depends on, which silcalc cannot
    check.
    """
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class MarginsResult(Struct, kw_only=True):
    """How far each input can change before the function's verdict changes."""

    meets_target: bool | None
    """As /v1/sif gives it."""
    pfd_avg: float | None
    """The function's PFDavg; null at high demand. Unit: fraction from 0 to 1."""
    pfh: float | None
    """Its PFH; null at low demand. Unit: per hour."""
    shortfalls: list[str]
    """Each reason why the function misses its target, in words."""
    margins: list[Margin]
    """
    Each λDU, β, interval and test coverage. First come those whose limit is the smallest
    factor away from their value.
    """
    assumptions: list[str]
    """The assumptions of /v1/sif for the function."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class MarkovRequest(Struct, kw_only=True):
    """States, rates and periodic tests."""

    states: list[State]
    """The states; up to 256."""
    transitions: list[Transition]
    """The rates between them."""
    horizon_h: float
    """The time to average over, from the start. Unit: hours."""
    tests: list[PeriodicTest] | UnsetType | None = UNSET
    """The tests. Those due at the same time act in this order."""
    points: int | UnsetType = UNSET
    """Evenly spaced times of the curve; each test adds two. Default 200. Unit: count."""


class MarkovResult(Struct, kw_only=True):
    """
    The model's unavailability. In the curve a test's time appears twice: before, then
    after.
    """

    pfd_avg: float
    """The share of the horizon spent in failed states. Unit: fraction from 0 to 1."""
    rrf: float | None
    """1/PFDavg; null where it is infinite. Unit: dimensionless."""
    sil: int
    """
    The SIL band that contains `pfd_avg`. It is not a verified SIL. Unit: SIL from 0 (none)
    to 4.
    """
    failure_frequency: float
    """
    The mean rate of going from working to failed, by transitions and by tests. Unit: per
    hour.
    """
    peak_pfd: float
    """The highest value among `pfd`. Unit: fraction from 0 to 1."""
    states: list[StateResult]
    """The states, in the order given."""
    time_h: list[float]
    """The curve's times. Unit: hours."""
    pfd: list[float]
    """The probability of a failed state at each. Unit: fraction from 0 to 1."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class Matrix(Struct, kw_only=True):
    """Severity by likelihood, and optionally by the number of other layers."""

    severities: list[str]
    """The severities, from the least to the worst."""
    likelihoods: list[str]
    """The likelihoods, from the rarest to the most frequent."""
    cells: list[MatrixCell]
    """One cell for every combination."""
    risk_classes: list[str] | UnsetType | None = UNSET
    """The classes that the cells use, from the lowest risk to the highest."""


class MttfdResult(Struct, kw_only=True):
    """Mean time to dangerous failure."""

    mttfd_years: float
    """MTTFd of each channel, as it enters the performance level; at most 100. Unit: years."""
    level: str
    """`unacceptable` under 3 years, `low` from 3, `medium` from 10, `high` from 30."""
    channels: list[ChannelResult]
    """The channels, in the order given."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class PerformanceLevelRequest(Struct, kw_only=True):
    """A safety function's subsystems, and optionally `required_pl` or `risk`."""

    subsystems: list[MachineSubsystem]
    """The subsystems, in series."""
    required_pl: Literal["a", "b", "c", "d", "e"] | UnsetType | None = UNSET
    """The PL that the function must reach."""
    risk: MachineRisk | UnsetType | None = UNSET
    """S, F and P, from which the required PL is read."""
    mission_time_years: float | UnsetType = UNSET
    """The time of use, against which each T10d is checked. Default 20. Unit: years."""
    procedure: Literal["annex_k", "simplified"] | UnsetType = UNSET
    """
    `simplified` reads PLs from tables; with `annex_k` they follow from the PFHd. Default:
    `annex_k` if any PFHd is stated, else `simplified`. With none named, the PL is also no
    higher than the known PFHds allow.
    """
    name: str | UnsetType | None = UNSET
    """Tag or description."""
    interpolate: bool | UnsetType = UNSET
    """Whether Annex K is read between its rows and columns. Default false."""
    dc_tolerance: bool | UnsetType = UNSET
    """
    Whether a DCavg may be below a limit by up to 5 % of that limit, with a warning. Default
    false.
    """


class PfdResult(Struct, kw_only=True):
    """A group's average probability of failure on demand."""

    pfd_avg: float
    """Average probability of dangerous failure on demand. Unit: fraction from 0 to 1."""
    rrf: float | None
    """Risk reduction factor, 1/PFDavg; null where it is infinite. Unit: dimensionless."""
    sil: int
    """
    The SIL band that contains `pfd_avg`. It is not a verified SIL; /v1/sif gives that.
    Unit: SIL from 0 (none) to 4.
    """
    pfd_independent: float
    """
    The part of `pfd_avg` from its channels: their own failures, inner groups, shared
    devices and bypasses. Unit: fraction from 0 to 1.
    """
    pfd_common_cause: float
    """The part of `pfd_avg` from common cause. Unit: fraction from 0 to 1."""
    pfd_systematic: float
    """The part of `pfd_avg` from `lambda_systematic`. Unit: fraction from 0 to 1."""
    spurious_trip_rate: float
    """How often the group trips the process with no demand. Unit: per hour."""
    method: str
    """The method used."""
    assumptions: list[str]
    """The assumptions made for the group."""
    mttf_spurious_years: float | None
    """The mean time to a spurious trip; null where there is none. Unit: years."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class PfhResult(Struct, kw_only=True):
    """A group's average frequency of dangerous failure."""

    pfh: float
    """Average frequency of dangerous failure. Unit: per hour."""
    sil: int
    """
    The SIL band that contains `pfh`. It is not a verified SIL; /v1/sif gives that. Unit:
    SIL from 0 (none) to 4.
    """
    pfh_independent: float
    """The part of `pfh` from channels that fail independently. Unit: per hour."""
    pfh_common_cause: float
    """The part of `pfh` from common cause. Unit: per hour."""
    spurious_trip_rate: float
    """How often the group trips the process with no demand. Unit: per hour."""
    method: str
    """The method used."""
    assumptions: list[str]
    """The assumptions made for the group."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class PreviewColumn(Struct, kw_only=True):
    """One column, and how it is read."""

    index: int
    """Its place in a row's `cells`, from 0. Unit: count."""
    place: str
    """Such as `column H`."""
    header: str
    """Its header; empty where it has none."""
    entry: str
    """The JSON pointer to its entry in the `mapping`, or to where that would stand."""
    role: str
    """As in `columns`."""
    field_: str | None = field(name="field")
    """The field that it is read as."""
    unit: str | None
    """The unit of its bare numbers, where its header or its entry gives one."""
    is_known: bool
    """False where it holds something, and neither the mapping nor the draft can tell what."""
    values: list[PreviewValue]
    """
    Up to 40 of its different texts. Those that cannot be read come first; in a column that
    gives no value, those with most words.
    """


class PreviewTable(Struct, kw_only=True):
    """One table of a sheet."""

    header_row: int
    """The row in which its header starts, from 1. Unit: count."""
    is_lookup: bool
    """Whether its rows only give values to other tables."""
    columns: list[PreviewColumn]
    """Its columns."""


class ProjectTitle(Struct, kw_only=True):
    """What the report's title block says. The query's fields take the place of these."""

    title: str | UnsetType | None = UNSET
    """The document's title."""
    document: str | UnsetType | None = UNSET
    """Its number."""
    revision: str | UnsetType | None = UNSET
    """Its present revision."""
    scope: str | UnsetType | None = UNSET
    """What it covers, and what it does not."""
    revisions: list[Revision] | UnsetType | None = UNSET
    """Its history."""
    prepared_by: str | UnsetType | None = UNSET
    """Who prepared it."""
    date: str | UnsetType | None = UNSET
    """Its date, printed as it is given."""


class ReportPartsResult(Struct, kw_only=True):
    """
    Parts of a function's report, as HTML for the style sheet /web/drawings.css. A part that
    the function lacks is empty. The markup may change in any release.
    """

    chart: str
    """PFD(t), with the PFDavg and the target."""
    caption: str
    """What is said of the chart, or of why there is none."""
    margins: str
    """The table of its tightest margins."""
    checks: str
    """The table of its requirements."""
    constraints: dict[str, str]
    """By the pointer of each outermost group, the table of SFF and HFT with its place marked."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class ReviewItem(Struct, kw_only=True):
    """One function's outcome: a `result` or a `problem`."""

    name: str | None
    """The function's name; null where it has none."""
    result: FunctionReview | UnsetType | None = UNSET
    """Its review."""
    problem: Problem | UnsetType | None = UNSET
    """
    Why the function has no result. Pointers lead into the function, or to one of the
    request's records.
    """


class ReviewResult(Table, kw_only=True):
    """An outcome for each function."""

    items: list[ReviewItem]
    """The outcomes, in the order of the request."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    summary: ReviewSummary | UnsetType = UNSET
    """The counts, and whether the plant needs attention."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class RiskGraphRequest(Struct, kw_only=True):
    """A hazard, with either `demand_rate` or `demands_per_year`."""

    assessments: list[Assessment]
    """The kinds of harm; the strictest governs."""
    demand_rate: Literal["W1", "W2", "W3"] | UnsetType | None = UNSET
    """
    How often the hazard would occur without the function. By default `W1` is rarer than
    once in 30 years, `W2` once in over 3 to 30, and `W3` once in over 0.3 to 3.
    """
    demands_per_year: float | UnsetType | None = UNSET
    """The demand rate as a number. Unit: per year."""
    calibration: Calibration | UnsetType | None = UNSET
    """The company's own thresholds and table."""


class RiskGraphResult(Struct, kw_only=True):
    """The SIL that a hazard calls for."""

    outcome: str
    """`none`; `a`, no special requirement; `1` to `4`; or `b`, one function is not enough."""
    target_sil: int | None
    """The outcome as a SIL; null for `b`. Unit: SIL from 0 (none) to 4."""
    governing_category: str
    """The category of the first assessment with the strictest outcome."""
    demand_rate: str
    """The demand class used."""
    paths: list[GraphPath]
    """Each assessment's path, in the order given."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class RiskMatrixRequest(Struct, kw_only=True):
    """A matrix, and the hazards to look up in it."""

    matrix: Matrix
    """The company's matrix."""
    hazards: list[Hazard]
    """The hazards; none, to check the matrix alone."""


class RiskMatrixResult(Struct, kw_only=True):
    """Each hazard's SIL or risk class."""

    hazards: list[HazardResult]
    """The hazards, in the order given."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class SifResult(Struct, kw_only=True):
    """A function's verified SIL, and what limits it."""

    name: str | None
    """The function's name, as given."""
    sil: int
    """The verified SIL: the lowest of the three limits. Unit: SIL from 0 (none) to 4."""
    meets_target: bool | None
    """
    Whether every target is met and every check holds. It is null where there is no target,
    and where only `doubts` or a check that lacks an input prevent it from being true.
    """
    pfd_avg: float | None
    """
    Average probability of failure on demand, summed over the groups; null at high demand.
    Unit: fraction from 0 to 1.
    """
    rrf: float | None
    """
    Risk reduction factor, 1/PFDavg; null at high demand or where it is infinite. Unit:
    dimensionless.
    """
    pfh: float | None
    """
    Average frequency of dangerous failure, summed over the groups; null at low demand.
    Unit: per hour.
    """
    sil_probability: int
    """The SIL band that contains the PFDavg or PFH. Unit: SIL from 0 (none) to 4."""
    sil_architecture: int
    """The highest SIL that every group's architecture allows. Unit: SIL from 0 (none) to 4."""
    sil_systematic: int | None
    """
    The lowest systematic capability stated; null where none is. Unit: SIL from 0 (none) to
    4.
    """
    limited_by: str
    """The first of `probability`, `architecture` and `systematic` whose limit equals `sil`."""
    also_limited_by: list[str]
    """The other limits that equal `sil`. They must also rise before the SIL can."""
    dominant_group: str
    """The largest contributor: the group with the largest share of the PFDavg or PFH."""
    required_sil: int | None
    """
    The SIL that the targets require: `target_sil`, or the band of `target_rrf` or
    `target_pfh` if higher, or what the LOPA or the risk graph requires. Null where there is
    no target. Unit: SIL from 0 (none) to 4.
    """
    shortfalls: list[str]
    """Each reason why the function misses its target, in words."""
    spurious_trip_rate: float
    """How often the function trips the process with no demand. Unit: per hour."""
    method: str
    """
    The function's method; if it names none and all its groups used the same method, that
    method. Each group names its own.
    """
    route: str
    """The function's architectural constraints. Each group names its own."""
    demand_mode: str
    """`low` or `high`."""
    groups: list[GroupResult]
    """Sensors, logic solvers, final elements, support and certified parts, in that order."""
    subsystems: SubsystemTotals
    """The PFDavg or PFH of each subsystem, and its share."""
    mttf_spurious_years: float | None
    """The mean time to a spurious trip; null where there is none. Unit: years."""
    availability: float | None
    """
    The share of time for which the process is not shut down by a spurious trip; null with
    no `restart_time_h`. Unit: fraction from 0 to 1.
    """
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    required_rrf: float | UnsetType = UNSET
    """
    The higher of `target_rrf` and what the LOPA requires; absent with neither. Unit:
    dimensionless.
    """
    required_pfh: float | UnsetType = UNSET
    """
    The lower of `target_pfh` and what the LOPA requires; absent with neither. Unit: per
    hour.
    """
    lopa: LopaResult | UnsetType = UNSET
    """The result of the function's `lopa`, with every layer as stated."""
    risk_graph: RiskGraphResult | UnsetType = UNSET
    """The result of its `risk_graph`."""
    checks: list[Check] | UnsetType = UNSET
    """Its requirements and its devices' useful lives; absent where there is nothing to check."""
    response_time_s: float | UnsetType | None = UNSET
    """
    The sum over the subsystems, each at its slowest channel. It is null where a device
    states none, and absent where none does and there is no limit. Unit: seconds.
    """
    doubts: list[Doubt] | UnsetType = UNSET
    """Its open doubts; absent where there are none."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class SubsystemResult(Struct, kw_only=True):
    """One subsystem's performance level. Values are null where the PL is the maker's."""

    name: str
    """Its name, or its place in the request where it has none."""
    pl: str | None
    """`a` to `e`; null where the standard does not cover the combination."""
    reasons: list[str]
    """Why it has no PL."""
    category: str | None
    """The category that it counts as, which is B where a condition of its own is not met."""
    mttfd_years: float | None
    """The MTTFd of each channel. Unit: years."""
    mttfd_level: str | None
    """`unacceptable`, `low`, `medium` or `high`."""
    dc_avg: float | None
    """Average diagnostic coverage. Unit: fraction from 0 to 1."""
    dc_level: str | None
    """`none`, `low`, `medium` or `high`."""
    channels: list[ChannelResult]
    """Its channels, as /v1/mttfd gives them."""
    pfhd: float | None
    """
    Its maker's PFHd, or else Annex K's; null where it has only a PL, or no PL. Unit: per
    hour.
    """
    share: float | None
    """
    Its share of the function's PFHd; null where that is not known. Unit: fraction from 0 to
    1.
    """
    ccf_score: float | None
    """Its score for measures against common cause; null where none is given. Unit: points."""


class TreeResult(Struct, kw_only=True):
    """The top event's results. A part that was left out, or that does not apply, is null."""

    top: str
    """The top event's name."""
    probability: float | None
    """
    Its exact probability at the mission time, just before any test that is due then. Null
    only with `probability_bounds`, or for an Open-PSA model with no probabilities. Unit:
    fraction from 0 to 1.
    """
    average_probability: float | None
    """
    Its mean over the mission. For tested parts this is the PFDavg. Unit: fraction from 0 to
    1.
    """
    mission_time_h: float | None
    """The mission time; null where no event depends on time. Unit: hours."""
    coherent: bool
    """Whether no event reaches the top through a negation. Only then are there cut sets."""
    cut_set_count: int | None
    """The number of minimal cut sets, exactly. It can exceed 2^64. Unit: count."""
    cut_sets: list[CutSet] | None
    """The most likely of them, in order."""
    rare_event: float | None
    """Σp over all the cut sets; it can exceed 1. Unit: dimensionless."""
    mcub: float | None
    """
    The minimal-cut upper bound, 1 − Π(1 − p) over all the cut sets. Unit: fraction from 0
    to 1.
    """
    importance: list[Importance] | None
    """Each event's measures, the most critical first."""
    probability_bounds: Bounds | None
    """With `allow_bounds`, for a tree too large to solve: proven bounds on `probability`."""
    uncertainty: TreeUncertainty | None
    """With `samples`: the distribution of `probability`."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class Checklist(Table, kw_only=True):
    """The questions that /v1/beta scores."""

    items: list[ChecklistItem]
    """The items, section by section."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class DefenceRequest(Struct, kw_only=True):
    """Initiating events, and the equipment that their levels share."""

    initiating_events: list[InitiatingEvent]
    """The initiating events."""
    tree: SharedTree | UnsetType | None = UNSET
    """The tree whose gates the levels name."""
    human_error_events: list[str] | UnsetType | None = UNSET
    """The tree's events that are human errors, for the programme independence."""
    floor: float | UnsetType = UNSET
    """
    The least probability credited to any level or layer, for the results `with_floor`.
    Unit: fraction from 0 to 1.
    """


class DefenceResult(Struct, kw_only=True):
    """The depth of the defence."""

    initiating_events: list[InitiatingEventResult]
    """Each initiating event, in the order given."""
    totals: list[LevelTotal]
    """Each level that any of them has."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class Item(Struct, kw_only=True):
    """One function's outcome: a `result` or a `problem`."""

    name: str | None
    """The function's name; null where it has none."""
    result: SifResult | UnsetType | None = UNSET
    """Its verification."""
    problem: Problem | UnsetType | None = UNSET
    """
    Why the function has no result. Pointers lead into the function, or into the register's
    rows.
    """
    verdict: str | UnsetType = UNSET
    """
    For a register or a project: `met`, `missed`, `unsure`, `no_target` or `refused`. An
    `unsure` function meets its target as calculated, but has `doubts` or a check that lacks
    an input. Its `meets_target` is null.
    """
    doubts: list[Doubt] | UnsetType = UNSET
    """For a register or a project: what could make the function worse than it was read."""
    notes: list[Note] | UnsetType = UNSET
    """For a register or a project: the text that is kept with the function, if any."""
    sheet: str | UnsetType = UNSET
    """For a workbook of which several sheets are read: the one that the function starts on."""
    stated_pfd_avg: float | UnsetType = UNSET
    """
    For a register that has one: the plant's own PFDavg for the function. Unit: fraction
    from 0 to 1.
    """


class LibraryEntry(Struct, kw_only=True):
    """One use case of one device."""

    number: int
    """Its place among all the file's use cases, from 1. Unit: count."""
    maker: str
    """The maker's name."""
    part_number: str
    """The maker's number for the device."""
    name: str
    """The device's name."""
    use: str
    """The use for which its values hold, with the device's revision if the maker names one."""
    description: str
    """What kind of device it is."""
    source: str
    """The library with its version, the part number and the use."""
    is_archived: bool
    """Whether the maker lists it as no longer current."""
    subsystem: MachineSubsystem | UnsetType = UNSET
    """For /v1/performance-level, where the maker states a PL."""
    sil_subsystem: SilSubsystem | UnsetType = UNSET
    """For /v1/machinery-sil, where the maker states a SIL and a PFHd."""
    component: DiagnosedComponent | UnsetType = UNSET
    """
    For a channel or an element, where the maker states an MTTFd or a B10d. Add its `dc`. If
    it has a B10d, add its number of operations too.
    """
    problem: str | UnsetType = UNSET
    """Why the entry has no `subsystem`, `sil_subsystem` or `component`."""


class LibraryResult(Table, kw_only=True):
    """What a library holds."""

    entries: list[LibraryEntry]
    """Those that match the search, in the file's order."""
    total: int
    """How many use cases the file has. Unit: count."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""

    _listed = "entries"


class PerformanceLevelResult(Struct, kw_only=True):
    """The function's performance level."""

    pl: str | None
    """`a` to `e`; null where the standard does not cover the combination."""
    reasons: list[str]
    """Why there is no PL, or why it is lower than any subsystem's."""
    required_pl: str | None
    """The PL required; null where neither it nor the risk is given."""
    meets_target: bool | None
    """Whether `pl` reaches `required_pl`; null where none is required."""
    subsystems: list[SubsystemResult]
    """The subsystems, in the order given."""
    pfhd: float | None
    """The sum over the subsystems; null where one has only a PL, or no PL. Unit: per hour."""
    procedure: str
    """The procedure used."""
    conditions: list[Condition]
    """
    For each subsystem, the conditions that its result depends on, which silcalc cannot
    check.
    """
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class PreviewSheet(Struct, kw_only=True):
    """One sheet. One that is transposed is shown with its rows and columns exchanged."""

    name: str | None
    """Its name; null in a text file."""
    entry: str
    """The JSON pointer to its entry in the `mapping`, or to where that would stand."""
    is_transposed: bool
    """Whether its headers run down a column."""
    rows: list[PreviewRow]
    """Its first rows, and the first of each table."""
    has_more_rows: bool
    """Whether some of its rows are not shown."""
    tables: list[PreviewTable]
    """Its tables; none where it is not read."""


class RegisterResult(Table, kw_only=True):
    """An outcome for each function of a register."""

    summary: Summary
    """The counts."""
    items: list[Item]
    """The outcomes, in the order of the functions' first rows."""
    notes: list[str]
    """The titles and footnotes of the register's sheets."""
    mapping: list[str]
    """The `mapping` that was applied, in words."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    reading: str | UnsetType = UNSET
    """
    `confirmed` where a complete `mapping` covers the file, or it is in the template's form
    with nothing unread. Otherwise `guessed`. A project has that of its `source`, if any.
    """
    unread: list[UnreadPart] | UnsetType = UNSET
    """For a reading that is guessed: each column, sheet and comment that gave no value."""
    rows_dropped: int | UnsetType = UNSET
    """How many rows the `mapping` drops, if any. Unit: count."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class BatchResult(Table, kw_only=True):
    """An outcome for each function."""

    items: list[Item]
    """The outcomes, in the order of the request."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class ComparedItem(Struct, kw_only=True):
    """One function in both versions."""

    name: str | None
    """Its name; null where it has none."""
    changes: list[str]
    """In words, each input that differs. A verdict may change with none, through a shared tag."""
    before: Item | None
    """Its outcome as it is; null for a new function."""
    after: Item | None
    """Its outcome as proposed; null for one that is removed."""


class MachineItem(Struct, kw_only=True):
    """The outcome of one function of a machine: the result of its route, or a `problem`."""

    name: str | None
    """The function's name; null where it has none."""
    verdict: str
    """`met`, `missed`, `no_target` or `refused`."""
    performance_level: PerformanceLevelResult | UnsetType | None = UNSET
    """Its result, where it is a request of /v1/performance-level."""
    machinery_sil: MachinerySilResult | UnsetType | None = UNSET
    """Its result, where it is a request of /v1/machinery-sil."""
    problem: Problem | UnsetType | None = UNSET
    """Why the function has no result. Pointers lead into the function."""


class Preview(Struct, kw_only=True):
    """A file's cells, and how they are read."""

    sheets: list[PreviewSheet]
    """The sheets that hold anything."""
    fields: list[PreviewField]
    """What a column may be, other than `note`, `ignore` or a filter of rows."""


class ProjectResult(Table, kw_only=True):
    """An outcome for each function of a project. The `summary` counts its `machinery` too."""

    summary: Summary
    """The counts."""
    items: list[Item]
    """The outcomes, in the order of the functions' first rows."""
    notes: list[str]
    """The titles and footnotes of the register's sheets."""
    mapping: list[str]
    """The `mapping` that was applied, in words."""
    machinery: list[MachineItem]
    """The outcomes of its `machinery`, in order."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    reading: str | UnsetType = UNSET
    """
    `confirmed` where a complete `mapping` covers the file, or it is in the template's form
    with nothing unread. Otherwise `guessed`. A project has that of its `source`, if any.
    """
    unread: list[UnreadPart] | UnsetType = UNSET
    """For a reading that is guessed: each column, sheet and comment that gave no value."""
    rows_dropped: int | UnsetType = UNSET
    """How many rows the `mapping` drops, if any. Unit: count."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class RecordsReading(Struct, kw_only=True):
    """A file's records, and an account of its other rows."""

    records: list[PlantRecord]
    """
    The records for /v1/plant/review and /v1/plant/test-plan. Pass on all of them: the
    doubts are among them, with the kind `doubt`.
    """
    sources: list[str]
    """For each record, the row that it comes from, such as `row 5 of Tests`."""
    reading: str
    """
    `confirmed` if a complete mapping was sent, or if the file has only silcalc's own
    headers and words. Else `guessed`.
    """
    mapping: dict[str, Any]
    """
    The mapping that was applied. Unless a complete one was sent, it is a draft with
    `complete` false. A column that is `{}`, a sheet that is null and each line of `open`
    are still to be decided.
    """
    columns: list[RecordsColumn]
    """The columns of each table that is read."""
    rows_used: int
    """
    How many rows went into a record. Each other row that is filled, and is no header or
    heading, is under `left_out`. Unit: count.
    """
    left_out: list[LeftOut]
    """The rows that gave no record, by their reason."""
    doubts: list[Doubt]
    """The doubts among the `records`, each once."""
    unread: list[UnreadPart]
    """Each column and sheet that gave no value, unless the mapping ignores it."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    preview: Preview | UnsetType = UNSET
    """The file's first cells, and how they are read. Present only with `preview=true`."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class ComparedMachine(Struct, kw_only=True):
    """One function of a machine in both versions."""

    name: str | None
    """Its name; null where it has none."""
    changes: list[str]
    """In words, each input that differs."""
    before: MachineItem | None
    """Its outcome as it is; null for a new function."""
    after: MachineItem | None
    """Its outcome as proposed; null for one that is removed."""


class CompareResult(Table, kw_only=True):
    """Every function of either version. The warnings are those of the proposed project."""

    items: list[ComparedItem]
    """In the order of `after`, and then those that are removed."""
    before: Summary
    """The counts as the project is."""
    after: Summary
    """The counts as it is proposed."""
    machinery: list[ComparedMachine]
    """The same as `items`, for the projects' `machinery`."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class AdviceRequest(Struct, kw_only=True):
    """A function that may miss its target."""

    sif: Sif
    """The function; it needs a target."""


class AdviceResult(Struct, kw_only=True):
    """What would meet the target."""

    meets_target: bool | None
    """
    Whether the function already meets its target, in which case there are no options. Null
    if only its doubts prevent that.
    """
    pfd_avg: float | None
    """Its PFDavg as it is; null at high demand. Unit: fraction from 0 to 1."""
    pfh: float | None
    """Its PFH as it is; null at low demand. Unit: per hour."""
    spurious_trip_rate: float
    """Its spurious trip rate as it is. Unit: per hour."""
    shortfalls: list[str]
    """Each reason why the function misses its target, in words."""
    options: list[Option]
    """Up to ten, the least disruptive first: single changes, or pairs where none is enough."""
    obstacles: list[str]
    """If there are no options, the reasons."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class BatchRequest(Struct, kw_only=True):
    """Functions to verify."""

    sifs: list[Sif]
    """
    Up to 20,000 functions, or 3,000 with `explain`. One that does not match the schema gets
    its own problem too.
    """


class Channel(Struct, kw_only=True):
    """How one channel differs from the rest of its group."""

    elements: list[Element] | UnsetType | None = UNSET
    """This channel's devices, in series. Default: the group's `elements`."""
    test_offset_h: float | UnsetType = UNSET
    """When in the proof-test interval this channel is tested. Default 0. Unit: hours."""
    groups: list[Group] | UnsetType | None = UNSET
    """This channel's inner groups, in series with its devices. Default: the group's `groups`."""


class CompareRequest(Struct, kw_only=True):
    """Two versions of a project. Functions are paired by name, or else by their order."""

    before: Project
    """The project as it is."""
    after: Project
    """The project as it is proposed."""


class CurveRequest(Struct, kw_only=True):
    """A low-demand function, and the period to calculate."""

    sif: Sif
    """The function. The curve is always time-dependent, whatever its `method`."""
    horizon_h: float | UnsetType | None = UNSET
    """
    The time shown. Default: the longest mission time, or else until the tests repeat. Unit:
    hours.
    """
    points: int | UnsetType = UNSET
    """Evenly spaced times; more are added at and after each test. Default 200. Unit: count."""


class DeferralRequest(Struct, kw_only=True):
    """A function, and a proof test that comes late."""

    sif: Sif
    """The function, as planned."""
    group: str
    """
    Name of the group whose test is deferred, at any depth. Whatever in it has the same
    interval is deferred with it.
    """
    deferred_by_h: float
    """How much longer its test cycle lasts. Unit: hours."""


class Group(Struct, kw_only=True, omit_defaults=True):
    """A voted group: N channels, of which M must work."""

    architecture: str
    """`MooN`, where M of N channels must work (N up to 64), or `1oo2D`."""
    proof_test_interval_h: float
    """Time between proof tests. Unit: hours."""
    elements: list[Element] = field(default_factory=list)
    """
    One channel's devices, in series. May be left out where there are `groups`, or where
    every channel has its own.
    """
    name: str | UnsetType | None = UNSET
    """Tag or description. Default: its place in the function, such as `sensors[0]`."""
    beta: float | UnsetType | None = UNSET
    """
    Common-cause share of undetected failures, β. Required when M < N, unless there is a
    `beta_scoring`. It is used as given, unless there is a `voting_table`. Unit: fraction
    from 0 to 1.
    """
    beta_d: float | UnsetType = UNSET
    """
    Common-cause share of detected failures, βD. Default: `beta`. Unit: fraction from 0 to
    1.
    """
    mttr_h: float | UnsetType = UNSET
    """Mean time to restore a detected failure. Default 8. Unit: hours."""
    mrt_h: float | UnsetType = UNSET
    """Mean time to repair a failure that a test finds. Default: `mttr_h`. Unit: hours."""
    mission_time_h: float | UnsetType | None = UNSET
    """
    Time until the devices are renewed. Required when a `proof_test_coverage` is below 1.
    The outermost group's value applies to all its inner groups. Unit: hours.
    """
    partial_test_interval_h: float | UnsetType | None = UNSET
    """
    Time between partial tests. Required when a `partial_test_coverage` is above 0. Unit:
    hours.
    """
    k: float | UnsetType = UNSET
    """
    For 1oo2D, the share of detected failures on which the switch-over works. Default 0.98.
    Unit: fraction from 0 to 1.
    """
    lambda_systematic: float | UnsetType = UNSET
    """
    Rate of dangerous systematic failures, λF, for the method `isa_tr84`. Default 0. Unit:
    per hour.
    """
    trip_on_detected_failure: bool | UnsetType = UNSET
    """
    True adds dangerous detected failures to the spurious trips, for no credit in the
    PFDavg. False means `on_detected_failure: repair`. That field has more choices.
    """
    channels: list[Channel] | UnsetType | None = UNSET
    """N entries, for diverse or staggered channels."""
    method: (
        Literal["iec_61508", "isa_tr84", "kosha_x77", "simplified", "time_dependent"] | UnsetType
    ) = UNSET
    """
    How this group's result is calculated. Default: the function's method, if the group is
    in a function. With neither it is `iec_61508`, or `time_dependent` for what the formulas
    cannot calculate: `channels`, `groups`, `shared`, `test_error_probability` and
    `degrade`.
    """
    route: Literal["1H", "2H", "iec_61511"] | UnsetType = UNSET
    """
    Which architectural constraints apply to this group. Default: those of the group or the
    function that contains it.
    """
    groups: list[Group] | UnsetType | None = UNSET
    """Voted groups inside each channel, in series with its `elements`; up to four deep."""
    test_duration_h: float | UnsetType = UNSET
    """
    How long a channel is bypassed for each proof test, ending at the test's date. Channels
    with the same test date are bypassed together. Default 0. Unit: hours.
    """
    test_error_probability: float | UnsetType = UNSET
    """
    The probability that a proof test, or commissioning, leaves a channel unable to act
    until the next proof test. Default 0. Unit: fraction from 0 to 1.
    """
    on_detected_failure: Literal["degrade", "repair", "trip"] | UnsetType = UNSET
    """
    What a channel with a dangerous detected failure does: `repair` waits for repair, `trip`
    votes to trip, and `degrade` is removed from the voting. Default: `repair` at low
    demand; at high demand a safe state, reached in time.
    """
    lambda_safe_systematic: float | UnsetType = UNSET
    """
    Rate of safe systematic failures, each of which trips the whole group. Default 0. Unit:
    per hour.
    """
    voting_table: Literal["iec_61508", "none", "pds"] | UnsetType = UNSET
    """
    The table whose voting factor multiplies `beta` and `beta_d`, which are then those
    scored for a 1oo2: `iec_61508` (Table D.5) or `pds`. `none` says that they already suit
    this voting. Default `none`. With `beta_scoring` it only chooses the table, which is
    otherwise `iec_61508`.
    """
    safe_failures_found_by: Literal["alarm", "proof_test"] | UnsetType = UNSET
    """
    What reveals a safe undetected failure that does not trip the process: an `alarm`,
    within the MTTR, or the `proof_test`. It affects the spurious trip rate. Default: that
    of the group that contains it, or else `alarm`.
    """
    beta_scoring: BetaRequest | UnsetType | None = UNSET
    """
    A request of /v1/beta, in place of `beta` and `beta_d`. The group's voting gives the
    voting factor.
    """


class GroupRequest(Struct, kw_only=True, omit_defaults=True):
    """One voted group, and the method for it."""

    architecture: str
    """`MooN`, where M of N channels must work (N up to 64), or `1oo2D`."""
    proof_test_interval_h: float
    """Time between proof tests. Unit: hours."""
    elements: list[Element] = field(default_factory=list)
    """
    One channel's devices, in series. May be left out where there are `groups`, or where
    every channel has its own.
    """
    name: str | UnsetType | None = UNSET
    """Tag or description. Default: its place in the function, such as `sensors[0]`."""
    beta: float | UnsetType | None = UNSET
    """
    Common-cause share of undetected failures, β. Required when M < N, unless there is a
    `beta_scoring`. It is used as given, unless there is a `voting_table`. Unit: fraction
    from 0 to 1.
    """
    beta_d: float | UnsetType = UNSET
    """
    Common-cause share of detected failures, βD. Default: `beta`. Unit: fraction from 0 to
    1.
    """
    mttr_h: float | UnsetType = UNSET
    """Mean time to restore a detected failure. Default 8. Unit: hours."""
    mrt_h: float | UnsetType = UNSET
    """Mean time to repair a failure that a test finds. Default: `mttr_h`. Unit: hours."""
    mission_time_h: float | UnsetType | None = UNSET
    """
    Time until the devices are renewed. Required when a `proof_test_coverage` is below 1.
    The outermost group's value applies to all its inner groups. Unit: hours.
    """
    partial_test_interval_h: float | UnsetType | None = UNSET
    """
    Time between partial tests. Required when a `partial_test_coverage` is above 0. Unit:
    hours.
    """
    k: float | UnsetType = UNSET
    """
    For 1oo2D, the share of detected failures on which the switch-over works. Default 0.98.
    Unit: fraction from 0 to 1.
    """
    lambda_systematic: float | UnsetType = UNSET
    """
    Rate of dangerous systematic failures, λF, for the method `isa_tr84`. Default 0. Unit:
    per hour.
    """
    trip_on_detected_failure: bool | UnsetType = UNSET
    """
    True adds dangerous detected failures to the spurious trips, for no credit in the
    PFDavg. False means `on_detected_failure: repair`. That field has more choices.
    """
    channels: list[Channel] | UnsetType | None = UNSET
    """N entries, for diverse or staggered channels."""
    method: (
        Literal["iec_61508", "isa_tr84", "kosha_x77", "simplified", "time_dependent"] | UnsetType
    ) = UNSET
    """
    How this group's result is calculated. Default: the function's method, if the group is
    in a function. With neither it is `iec_61508`, or `time_dependent` for what the formulas
    cannot calculate: `channels`, `groups`, `shared`, `test_error_probability` and
    `degrade`.
    """
    route: Literal["1H", "2H", "iec_61511"] | UnsetType = UNSET
    """
    Which architectural constraints apply to this group. Default: those of the group or the
    function that contains it.
    """
    groups: list[Group] | UnsetType | None = UNSET
    """Voted groups inside each channel, in series with its `elements`; up to four deep."""
    test_duration_h: float | UnsetType = UNSET
    """
    How long a channel is bypassed for each proof test, ending at the test's date. Channels
    with the same test date are bypassed together. Default 0. Unit: hours.
    """
    test_error_probability: float | UnsetType = UNSET
    """
    The probability that a proof test, or commissioning, leaves a channel unable to act
    until the next proof test. Default 0. Unit: fraction from 0 to 1.
    """
    on_detected_failure: Literal["degrade", "repair", "trip"] | UnsetType = UNSET
    """
    What a channel with a dangerous detected failure does: `repair` waits for repair, `trip`
    votes to trip, and `degrade` is removed from the voting. Default: `repair` at low
    demand; at high demand a safe state, reached in time.
    """
    lambda_safe_systematic: float | UnsetType = UNSET
    """
    Rate of safe systematic failures, each of which trips the whole group. Default 0. Unit:
    per hour.
    """
    voting_table: Literal["iec_61508", "none", "pds"] | UnsetType = UNSET
    """
    The table whose voting factor multiplies `beta` and `beta_d`, which are then those
    scored for a 1oo2: `iec_61508` (Table D.5) or `pds`. `none` says that they already suit
    this voting. Default `none`. With `beta_scoring` it only chooses the table, which is
    otherwise `iec_61508`.
    """
    safe_failures_found_by: Literal["alarm", "proof_test"] | UnsetType = UNSET
    """
    What reveals a safe undetected failure that does not trip the process: an `alarm`,
    within the MTTR, or the `proof_test`. It affects the spurious trip rate. Default: that
    of the group that contains it, or else `alarm`.
    """
    beta_scoring: BetaRequest | UnsetType | None = UNSET
    """
    A request of /v1/beta, in place of `beta` and `beta_d`. The group's voting gives the
    voting factor.
    """


class IntervalRequest(Struct, kw_only=True):
    """A function with a target, and the groups whose test interval may be varied."""

    sif: Sif
    """The function; it needs a target."""
    groups: list[str] | UnsetType | None = UNSET
    """
    Names of the groups that get the common interval, at any depth. An inner group with the
    same interval as the group around it changes with that group. Default: all the
    outermost.
    """
    scale_offsets: bool | UnsetType = UNSET
    """Whether staggered channels' `test_offset_h` scale with the interval. Default false."""


class MarginsRequest(Struct, kw_only=True):
    """A function with a target."""

    sif: Sif
    """The function; it needs a target."""


class Option(Struct, kw_only=True):
    """One way to meet the target."""

    description: str
    """What to change, with each value that the change assumes."""
    sif: Sif
    """The whole function with that change."""
    pfd_avg: float | None
    """Its PFDavg; null at high demand. Unit: fraction from 0 to 1."""
    pfh: float | None
    """Its PFH; null at low demand. Unit: per hour."""
    sil: int
    """Its verified SIL. Unit: SIL from 0 (none) to 4."""
    meets_target: bool | None
    """True, as only options that meet the target are offered; null while it has doubts."""
    spurious_trip_rate: float
    """How often it would trip the process with no demand. Unit: per hour."""
    warnings: list[ResultWarning]
    """
    The warnings that the change causes, and the warnings about defaults that decide its
    verdict.
    """


class PlanRequest(Struct, kw_only=True):
    """A plant's functions, and the proof-test intervals that the plant can use."""

    sifs: list[Sif]
    """
    The functions, with their targets. An invalid function is refused, and the others are
    still calculated.
    """
    intervals_h: list[float]
    """The intervals to choose from. Unit: hours."""
    groups: list[GroupTerms] | UnsetType | None = UNSET
    """The groups whose cost or intervals are not the usual ones."""
    margin: float | UnsetType = UNSET
    """
    Each PFDavg or PFH, multiplied by this factor, must still meet its target. Default 1.
    Unit: dimensionless.
    """
    records: list[PlantRecord] | UnsetType | None = UNSET
    """
    The records, as for a review. Each group then gets its `due` date, and the interval of a
    group that fails more often than assumed is not extended. A function whose records
    contradict its calculation is `unsure`.
    """
    as_of: str | UnsetType | None = UNSET
    """The date up to which the records count. Required with `records`."""
    time_zone: str | UnsetType | None = UNSET
    """The zone of the times that have no offset, as for a review. With none they are in UTC."""


class PlanResult(Struct, kw_only=True):
    """An interval for each group."""

    groups: list[PlannedGroup]
    """The outermost groups, each once, in the order in which the functions name them."""
    cost_per_year: float
    """The sum of cost · 8760 / interval. Unit: any unit of cost."""
    was_cost_per_year: float
    """The same at the present intervals. Unit: any unit of cost."""
    optimal: bool
    """Whether no cheaper plan exists; false where the time ran out first."""
    gap: float
    """
    The share of `cost_per_year` that a cheaper plan could save at most. Unit: fraction from
    0 to 1.
    """
    unmet: list[Unmet]
    """
    The functions that miss their target under every plan. If they miss only because of
    their PFDavg or PFH, their groups get the safest interval, which is usually the
    shortest.
    """
    functions: list[PlannedFunction]
    """The functions that could be verified, under the plan."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    project: Project | UnsetType = UNSET
    """
    The functions with the planned intervals. One that was refused is in it unchanged; if it
    does not match the schema, the project has only its name and a doubt.
    """
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class Project(Struct, kw_only=True):
    """A plant's functions. A saved batch is a project."""

    format: int | UnsetType = UNSET
    """The version of the file's format, which is 2. A newer one is refused. Unit: none."""
    title: ProjectTitle | UnsetType | None = UNSET
    """What its report's title block says."""
    source: ProjectSource | UnsetType | None = UNSET
    """The register that it was made from."""
    sifs: list[Sif] | UnsetType = UNSET
    """
    Up to 20,000 functions. An invalid function is refused, and the others are still
    calculated.
    """
    machinery: list[dict[str, Any]] | UnsetType | None = UNSET
    """
    Requests of /v1/performance-level or /v1/machinery-sil. An invalid function is refused,
    and the others are still calculated.
    """


class ReadItem(Struct, kw_only=True):
    """One function as it was read: a `sif` or a `problem`."""

    name: str | None
    """The function's name; null where it has none."""
    doubts: list[Doubt]
    """
    All that the reading is unsure of. /v1/register keeps those that could change the
    verdict.
    """
    sif: Sif | UnsetType = UNSET
    """
    The function, as every other route takes it. It holds the doubts that could change its
    verdict.
    """
    problem: Problem | UnsetType = UNSET
    """Why it cannot be read."""
    notes: list[Note] | UnsetType = UNSET
    """What its rows hold beside their values."""
    warnings: list[ResultWarning] | UnsetType = UNSET
    """What to know of how its rows were read."""


class RegisterReading(Table, kw_only=True):
    """A register's columns and functions."""

    columns: list[ColumnReading]
    """The columns of each table that is read."""
    items: list[ReadItem]
    """
    The functions, in the order of their first rows. Where the header is not recognised, one
    item with that problem.
    """
    notes: list[str]
    """The titles and footnotes of the register's sheets."""
    warnings: list[ResultWarning]
    """What to know before relying on the result."""
    engine_version: str
    """Version of the engine that gave the result."""
    project: Project | UnsetType = UNSET
    """
    The register as a project, which gives the same verdicts. A function that cannot be read
    appears in it with no groups and a doubt. Absent where the header is not recognised.
    """
    mapping: dict[str, Any] | UnsetType = UNSET
    """
    The mapping that was applied. Unless a complete one was sent, it is a draft with an
    entry for every sheet and column, and `complete` false. Check it, and set `complete` to
    true. A column that is `{}`, a sheet that is null and each line of `open` are still to
    be decided.
    """
    reading: str | UnsetType = UNSET
    """`confirmed` or `guessed`, as for /v1/register."""
    unread: list[UnreadPart] | UnsetType = UNSET
    """For a reading that is guessed: each column, sheet and comment that gave no value."""
    preview: Preview | UnsetType = UNSET
    """The file's first cells, and how they are read. Present only with `preview=true`."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


class ReportPartsRequest(Struct, kw_only=True):
    """A function to show."""

    sif: Sif
    """The function."""


class ReportRequest(Struct, kw_only=True):
    """A function to report on."""

    sif: Sif
    """The function."""
    horizon_h: float | UnsetType | None = UNSET
    """The time that the chart shows. Default: as in /v1/sif/curve. Unit: hours."""


class ReviewRequest(Struct, kw_only=True):
    """A plant's functions, and its records."""

    sifs: list[Sif]
    """
    The functions as designed. An invalid function is refused, and the others are still
    calculated.
    """
    since: str
    """The start of the time reviewed, in RFC 3339. A bare date is its midnight."""
    as_of: str
    """Its end."""
    records: list[PlantRecord]
    """
    Tests, renewals, bypasses, failures and demands, in any order. Each group needs its last
    test from before `since` too. An invalid record affects only the functions that it
    names.
    """
    time_zone: str | UnsetType | None = UNSET
    """
    The zone of the times that have no offset, and of those in the result: a name such as
    `Asia/Seoul`, or an offset such as `+09:00`. With none they are in UTC.
    """


class Sif(Struct, kw_only=True):
    """A safety instrumented function. All its groups and certified parts are in series."""

    name: str | UnsetType | None = UNSET
    """Tag or description."""
    sensors: list[Group] | UnsetType = UNSET
    """Groups that detect the hazard."""
    logic_solvers: list[Group] | UnsetType = UNSET
    """The logic solver groups."""
    final_elements: list[Group] | UnsetType = UNSET
    """Groups that act on the process."""
    support: list[Group] | UnsetType = UNSET
    """
    Groups without which the function cannot act, such as power for an energise-to-trip
    loop.
    """
    certified: list[CertifiedPart] | UnsetType = UNSET
    """Parts known only by a certificate."""
    target_sil: int | UnsetType | None = UNSET
    """The SIL that the function must reach. Unit: SIL from 0 (none) to 4."""
    target_rrf: float | UnsetType | None = UNSET
    """
    The risk reduction that the function must reach, at low demand. The function must also
    reach the SIL whose band contains this value. Unit: dimensionless.
    """
    method: (
        Literal["iec_61508", "isa_tr84", "kosha_x77", "simplified", "time_dependent"] | UnsetType
    ) = UNSET
    """
    How probabilities are calculated, in the groups that name no method. Default:
    `iec_61508`, or `time_dependent` for a group that the formulas cannot calculate.
    """
    route: Literal["1H", "2H", "iec_61511"] | UnsetType = UNSET
    """Which architectural constraints apply. Default `1H`."""
    demand_mode: Literal["high", "low"] | UnsetType = UNSET
    """`low` judges by PFDavg, `high` by PFH. Default `low`."""
    target_pfh: float | UnsetType | None = UNSET
    """
    The PFH that the function must not exceed, at high demand. The function must also reach
    the SIL whose band contains this value. Unit: per hour.
    """
    restart_time_h: float | UnsetType | None = UNSET
    """
    How long the process is shut down after a spurious trip, for the `availability`. Unit:
    hours.
    """
    lopa: LopaRequest | UnsetType | None = UNSET
    """A request of /v1/lopa. Its target counts beside any other, and the strictest governs."""
    risk_graph: RiskGraphRequest | UnsetType | None = UNSET
    """A request of /v1/risk-graph. Its target counts in the same way."""
    requirements: Requirements | UnsetType | None = UNSET
    """Limits that the function must keep, and texts for its report."""
    doubts: list[FunctionDoubt] | UnsetType | None = UNSET
    """Open doubts. While there is a doubt, no route reports the function as met."""
    notes: list[FunctionNote] | UnsetType | None = UNSET
    """Text that is kept with the function."""


class UncertaintyRequest(Struct, kw_only=True):
    """A function, and the uncertainty of its values."""

    sif: Sif
    """The function, at its stated values."""
    uncertain: list[Uncertain] | UnsetType | None = UNSET
    """The uncertain parameters."""
    error_factor: float | UnsetType | None = UNSET
    """
    Makes every `lambda_du` that `uncertain` leaves out lognormal about its stated median,
    all rising and falling together. Default: 3 where `uncertain` is not given, else none.
    Unit: dimensionless.
    """
    samples: int | UnsetType = UNSET
    """How many draws to make. Default 10,000. Unit: count."""
    seed: int | UnsetType = UNSET
    """Seed of the draws. Default 0. Unit: none."""
    quantiles: list[float] | UnsetType | None = UNSET
    """The quantiles wanted. Default 0.05, 0.5, 0.7, 0.9 and 0.95. Unit: fraction from 0 to 1."""


__all__ = [
    "AdviceRequest",
    "AdviceResult",
    "Assessment",
    "AvoidanceConditions",
    "BandChance",
    "BandShare",
    "BasicEvent",
    "BatchRequest",
    "BatchResult",
    "BetaRequest",
    "BetaResult",
    "Block",
    "BlockDiagramRequest",
    "Bounds",
    "Calibration",
    "Catalogue",
    "CatalogueEntry",
    "CertifiedPart",
    "Channel",
    "ChannelResult",
    "Check",
    "Checklist",
    "ChecklistItem",
    "ColumnReading",
    "CommonCauseGroup",
    "CompareRequest",
    "CompareResult",
    "ComparedItem",
    "ComparedMachine",
    "Component",
    "ComponentResult",
    "Condition",
    "ConsequenceLimits",
    "ConstraintElement",
    "ConstraintsRequest",
    "ConstraintsResult",
    "CriticalFunction",
    "CurveRequest",
    "CurveResult",
    "CutSet",
    "DefenceLevel",
    "DefenceRequest",
    "DefenceResult",
    "DeferralRequest",
    "DeferralResult",
    "DiagnosedChannel",
    "DiagnosedComponent",
    "DiagramRequest",
    "DiagramResult",
    "Doubt",
    "Element",
    "ElementLimit",
    "EndState",
    "EventFunction",
    "EventSequence",
    "EventTree",
    "EventTreeRequest",
    "EventTreeResult",
    "FailureRatesRequest",
    "FailureRatesResult",
    "Fault",
    "FaultTreeRequest",
    "FieldRatesRequest",
    "FieldRatesResult",
    "Finding",
    "FunctionDoubt",
    "FunctionNote",
    "FunctionReview",
    "Gate",
    "GenericRate",
    "GenericRates",
    "GraphPath",
    "GraphTable",
    "Group",
    "GroupCurve",
    "GroupRequest",
    "GroupResult",
    "GroupStanding",
    "GroupTerms",
    "Hazard",
    "HazardResult",
    "Importance",
    "InitiatingEvent",
    "InitiatingEventResult",
    "InitiatorEvent",
    "InitiatorRequest",
    "InitiatorResult",
    "IntervalRequest",
    "IntervalResult",
    "Item",
    "ItemScore",
    "Layer",
    "LeftOut",
    "LevelResult",
    "LevelTotal",
    "LibraryEntry",
    "LibraryResult",
    "LopaRequest",
    "LopaResult",
    "MachineItem",
    "MachineRisk",
    "MachineSubsystem",
    "MachinerySilRequest",
    "MachinerySilResult",
    "Margin",
    "MarginsRequest",
    "MarginsResult",
    "MarkovRequest",
    "MarkovResult",
    "Matrix",
    "MatrixCell",
    "Modifier",
    "Move",
    "MttfdChannel",
    "MttfdRequest",
    "MttfdResult",
    "Note",
    "OpenItem",
    "Option",
    "PerformanceLevelRequest",
    "PerformanceLevelResult",
    "PeriodicTest",
    "PfdResult",
    "PfhResult",
    "PlanRequest",
    "PlanResult",
    "PlannedFunction",
    "PlannedGroup",
    "PlantRecord",
    "Preview",
    "PreviewColumn",
    "PreviewField",
    "PreviewRow",
    "PreviewSheet",
    "PreviewTable",
    "PreviewValue",
    "Prior",
    "Problem",
    "Project",
    "ProjectResult",
    "ProjectSource",
    "ProjectTitle",
    "Quantile",
    "ReadItem",
    "ReadValue",
    "RecordsColumn",
    "RecordsReading",
    "RegisterReading",
    "RegisterResult",
    "ReleaseCategory",
    "ReleaseShare",
    "ReportPartsRequest",
    "ReportPartsResult",
    "ReportRequest",
    "Requirements",
    "ResultWarning",
    "ReviewItem",
    "ReviewRequest",
    "ReviewResult",
    "ReviewSummary",
    "Revision",
    "RiskGraphPath",
    "RiskGraphRequest",
    "RiskGraphResult",
    "RiskMatrixRequest",
    "RiskMatrixResult",
    "Scenario",
    "ScenarioResult",
    "Scores",
    "SectionScore",
    "SequenceResult",
    "SharedTree",
    "Sif",
    "SifResult",
    "SilRisk",
    "SilSubsystem",
    "SilSubsystemResult",
    "State",
    "StateResult",
    "Step",
    "SubsystemResult",
    "SubsystemTotal",
    "SubsystemTotals",
    "Summary",
    "Transition",
    "TreeResult",
    "TreeUncertainty",
    "TypedValue",
    "Uncertain",
    "UncertaintyRequest",
    "UncertaintyResult",
    "Unmet",
    "UnreadPart",
    "ValuesRequest",
    "ValuesResult",
    "WordingRequest",
    "WordingResult",
]
