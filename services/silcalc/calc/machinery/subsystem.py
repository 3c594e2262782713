"""One subsystem of a machine's safety function, by ISO 13849-1."""

from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.machinery.component import Source
from silcalc.calc.machinery.diagnostics import DiagnosedComponent, TestsPerDemand
from silcalc.calc.machinery.levels import (
    CcfMeasure,
    Pl,
)
from silcalc.calc.machinery.mttfd import (
    ChannelResult,
    Combine,
)
from silcalc.calc.units import Lifetime, Name, PerHour, Points, Share, Years, unit
from silcalc.calc.working import Input

__all__ = [
    "DiagnosedChannel",
    "DiagnosedComponent",
    "MachineSubsystem",
    "StatedPfhd",
    "SubsystemResult",
]

StatedPfhd = Annotated[PerHour, Meta(ge=1e-15, lt=1)]
Category = Literal["B", "1", "2", "3", "4"] | Annotated[int, unit("category"), Meta(ge=1, le=4)]


class DiagnosedChannel(Input):
    """Parts in series."""

    components: Annotated[list[DiagnosedComponent], Meta(min_length=1)]
    """The channel's parts."""
    name: Name | None = None
    """Tag or description."""


class MachineSubsystem(Input):
    """A subsystem, with either `category` and `channels`, or `stated_pl`."""

    name: Name | None = None
    """Tag or description."""
    category: Category | None = None
    """Its category: `B`, or 1 to 4. Beside `stated_pl`, the one that its maker states."""
    channels: Annotated[list[DiagnosedChannel], Meta(min_length=1, max_length=2)] | None = None
    """Its functional channels: two for categories 3 and 4, else one."""
    ccf_score: Annotated[Points, Meta(ge=0, le=100)] | None = None
    """Its score for measures against common cause. Categories 2 to 4 need 65 or more."""
    combine: Combine | UnsetType = UNSET
    """How two channels give one MTTFd. Default `symmetrised`."""
    stated_pl: Pl | None = None
    """The PL that its maker states."""
    stated_pfhd: StatedPfhd | None = None
    """The PFHd that its maker states, beside `stated_pl`."""
    ccf_measures: list[CcfMeasure] | None = None
    """In place of `ccf_score`, the measures of Annex F that it fully has: `separation` 15 points,
    `diversity` 20, `overload_protection` 15, `well_tried` 5, `fmea` 5, `training` 5, `emc` 25 and
    `environment` 10."""
    test_channel_mttfd_years: Lifetime | None = None
    """For category 2, the MTTFd of the test channel. The functional channel's counts as at most
    twice this."""
    tests_per_demand: TestsPerDemand | None = None
    """For category 2, how often it is tested for each demand. The tables hold from 100. From 25 the
    PFHd is 10 % higher. With fewer it counts as category B."""
    tested_on_demand: bool | UnsetType = UNSET
    """For category 2, whether it is tested at each demand, in time to reach a safe state. That
    counts as 100 tests. Default false."""
    mission_time_years: Lifetime | None = None
    """How long the maker's values are valid. The part must be replaced by then."""
    source: Source | None = None
    """Where its values come from. The report prints it."""


class SubsystemResult(Struct):
    """One subsystem's performance level. Values are null where the PL is the maker's."""

    name: str
    """Its name, or its place in the request where it has none."""
    pl: str | None
    """`a` to `e`; null where the standard does not cover the combination."""
    reasons: list[str]
    """Why it has no PL."""
    category: str | None
    """The category that it counts as, which is B where a condition of its own is not met."""
    mttfd_years: Years | None
    """The MTTFd of each channel."""
    mttfd_level: str | None
    """`unacceptable`, `low`, `medium` or `high`."""
    dc_avg: Share | None
    """Average diagnostic coverage."""
    dc_level: str | None
    """`none`, `low`, `medium` or `high`."""
    channels: list[ChannelResult]
    """Its channels, as /v1/mttfd gives them."""
    pfhd: PerHour | None = None
    """Its maker's PFHd, or else Annex K's; null where it has only a PL, or no PL."""
    share: Share | None = None
    """Its share of the function's PFHd; null where that is not known."""
    ccf_score: Points | None = None
    """Its score for measures against common cause; null where none is given."""
