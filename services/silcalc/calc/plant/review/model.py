"""The request and the result of a review."""

from msgspec import UNSET, Struct, UnsetType

from silcalc.calc.doubts import DEMAND_RATES_DIFFER
from silcalc.calc.plant.records import Records
from silcalc.calc.plant.times import Moment
from silcalc.calc.problems import Problem
from silcalc.calc.project.functions import Sifs
from silcalc.calc.units import Count, Hours, Name, PerHour, Share, SilLevel
from silcalc.calc.working import Input, Result


class ReviewRequest(Input):
    """A plant's functions, and its records."""

    sifs: Sifs
    """The functions as designed. An invalid function is refused, and the others are still
    calculated."""
    since: Moment
    """The start of the time reviewed, in RFC 3339. A bare date is its midnight."""
    as_of: Moment
    """Its end."""
    records: Records
    """Tests, renewals, bypasses, failures and demands, in any order. Each group needs its last test
    from before `since` too. An invalid record affects only the functions that it names."""
    time_zone: Name | None = None
    """The zone of the times that have no offset, and of those in the result: a name such as
    `Asia/Seoul`, or an offset such as `+09:00`. With none they are in UTC."""


class Finding(Struct, gc=False):
    """Something in the records that needs a person's attention."""

    code: str
    """Stable identifier of the kind of finding. New codes may be added."""
    message: str
    """The finding in words."""
    records: list[str] | UnsetType = UNSET
    """The records behind it, each by its `id`, or else by its place, such as `records/12`."""


class GroupStanding(Struct, gc=False):
    """The test status of one group."""

    name: str
    """Its name, or its place in the function where it has none."""
    last_test: str | None
    """The last proof test or renewal of the device tested longest ago; null with none."""
    due: str | None
    """When the next proof test is due; null with none on record. An interval of whole months
    ends by the calendar, if that is later than by its hours."""
    overdue_h: Hours
    """How long the proof test is overdue; 0 if it is not due yet."""
    bypassed_h: Hours
    """How long the records show it, or any channel of it, bypassed in the time reviewed."""
    tests: Count | UnsetType = UNSET
    """Its proof tests in the time reviewed, counted on the device that had fewest."""
    failures: Count | UnsetType = UNSET
    """Its DU failures in the time reviewed."""
    lambda_du_upper_bound: PerHour | UnsetType | None = UNSET
    """The 90 % upper bound on one channel's λDU that these tests and failures give. It is null
    where no proof test ended a cycle in the time reviewed."""


class FunctionReview(Result):
    """One function as it was operated."""

    verdict: str
    """`missed` if the design misses its target, or `judged_pfd_avg` does, or the design does with
    every overdue test as late as it is, or a bypass or a useful life exceeded its limit. Else
    `unsure` if a group has no record from before `since`, the design is unsure, or a finding shows
    that the calculation does not hold. Else `met`, or `no_target`."""
    pfd_avg: Share | None
    """The mean PFD from `since` to `as_of`, bypasses included; null at high demand."""
    pfd_now: Share | None
    """The PFD at `as_of`; null at high demand."""
    design_pfd_avg: Share | None
    """The PFDavg that /v1/sif gives; null at high demand."""
    stretched_pfd_avg: Share | None
    """The design's PFDavg with each overdue interval extended to the time since the last test; null
    at high demand."""
    pfh: PerHour | None
    """The PFH with each overdue interval extended to the time since the last test; null at low
    demand."""
    design_pfh: PerHour | None
    """The PFH that /v1/sif gives; null at low demand."""
    required_sil: SilLevel | None
    """The SIL that its targets require."""
    shortfalls: list[str]
    """Each reason why the function misses its target, in words."""
    groups: list[GroupStanding]
    """Each group, followed by its inner groups and its devices with an interval of their own."""
    findings: list[Finding]
    """What needs attention."""
    assumptions: list[str]
    """The assumptions made for the function."""
    judged_pfd_avg: Share | UnsetType | None = UNSET
    """The value that is compared with the target: `design_pfd_avg`, plus what bypasses and repairs
    add, plus what each group's late tests add. Early tests do not reduce it. Null at high
    demand."""

    @property
    def falls_short(self) -> bool:
        """Whether it misses its target, or the one that the stated demand rate gives."""
        codes = [finding.code for finding in self.findings]
        return bool(self.shortfalls) or DEMAND_RATES_DIFFER in codes


class ReviewItem(Struct, omit_defaults=True):
    """One function's outcome: a `result` or a `problem`."""

    name: str | None
    """The function's name; null where it has none."""
    result: FunctionReview | None = None
    """Its review."""
    problem: Problem | None = None
    """Why the function has no result. Pointers lead into the function, or to one of the request's
    records."""

    @property
    def verdict(self) -> str:
        """That of its result, or `refused`."""
        return self.result.verdict if self.result else "refused"


class ReviewSummary(Struct):
    """The status of the plant."""

    met: Count
    """The functions that meet their target."""
    missed: Count
    """The functions that miss their target."""
    no_target: Count
    """The functions reviewed with no target."""
    refused: Count
    """The functions with a problem and no result."""
    unsure: Count
    """The functions whose records or design leave the verdict open."""
    findings: Count
    """The findings of all the functions."""
    records_not_used: Count
    """The records that name nothing in the plant, and the tests that could be of several things."""
    needs_attention: bool
    """Whether any function is not met or has a finding, or a bypass or a failure could not be
    matched to equipment."""


class ReviewResult(Result):
    """An outcome for each function."""

    items: list[ReviewItem]
    """The outcomes, in the order of the request."""
    summary: ReviewSummary | UnsetType = UNSET
    """The counts, and whether the plant needs attention."""
