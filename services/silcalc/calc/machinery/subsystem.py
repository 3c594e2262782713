"""The performance level of one subsystem of a machine's safety function."""

from bisect import bisect_right
from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType
from msgspec.structs import replace

from silcalc.calc.bands import COVERAGE_EDGES
from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.machinery import annex_k
from silcalc.calc.machinery.component import Component
from silcalc.calc.machinery.levels import (
    BY_CATEGORY,
    CCF_POINTS,
    DC_LEVELS,
    LEAST_CCF_SCORE,
    SOURCE,
    Measure,
    Pl,
    Procedure,
)
from silcalc.calc.machinery.mttfd import (
    LEVELS,
    ChannelResult,
    Combine,
    combine_channels,
    level_of,
    rate_channel,
    symmetrised,
)
from silcalc.calc.units import Fraction, Name, PerHour, Points, Share, Years, unit
from silcalc.calc.working import Input, Value, Working

StatedPfhd = Annotated[PerHour, Meta(ge=1e-15, lt=1)]
Category = Literal["B", "1", "2", "3", "4"] | Annotated[int, unit("category"), Meta(ge=1, le=4)]


class DiagnosedComponent(Component):
    """A component as in /v1/mttfd, with its diagnostic coverage."""

    dc: Fraction | UnsetType = UNSET
    """The share of its dangerous failures that are detected. Default 0."""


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
    """Its category: `B`, or 1 to 4."""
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
    ccf_measures: list[Measure] | None = None
    """In place of `ccf_score`, the measures of Annex F that it fully has: `separation` 15 points,
    `diversity` 20, `overload_protection` 15, `well_tried` 5, `fmea` 5, `training` 5, `emc` 25 and
    `environment` 10."""


class SubsystemResult(Struct):
    """One subsystem's performance level. Figures are null where the PL is the maker's."""

    name: str
    """Its name, or its place in the request where it has none."""
    pl: str | None
    """`a` to `e`; null where the standard does not cover the combination."""
    reasons: list[str]
    """Why it has no PL."""
    category: str | None
    """Its category."""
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


def rate_subsystem(
    given: MachineSubsystem,
    name: str,
    mission_years: float,
    work: Working,
    procedure: Procedure = "simplified",
) -> SubsystemResult:
    """A subsystem's PL, or the reasons why it has none."""
    if given.stated_pl is not None:
        return _as_stated(given, given.stated_pl, name, work)
    if given.stated_pfhd is not None:
        raise ImpossibleInputError("/stated_pl", "Give the maker's stated_pl beside stated_pfhd.")
    if given.ccf_measures:
        if given.ccf_score is not None:
            raise ImpossibleInputError("/ccf_measures", "Give ccf_score or ccf_measures, not both.")
        points = {str(measure): CCF_POINTS[measure] for measure in given.ccf_measures}
        clause = "ISO 13849-1 Annex F (secondary)"
        score = work.step("CCF", "the sum of the points", clause, points, sum(points.values()))
        given = replace(given, ccf_score=score)
    if given.category is None or given.channels is None:
        raise ImpossibleInputError(
            "/channels" if given.category else "/category",
            "Give category and channels, or stated_pl.",
        )

    category = str(given.category)
    channels = [
        rate_channel(channel.name, channel.components, index, mission_years, work)
        for index, channel in enumerate(given.channels)
    ]
    rated = list(zip(given.channels, channels, strict=True))
    if len(channels) == 2 and category not in ("3", "4"):
        work.warn(
            "second_channel_not_credited",
            f"Category {category} has one functional channel, so the lower MTTFd and the lower "
            "DCavg of the two are used.",
        )
        years = combine_channels(channels, "lower", work)
        dc_avg = min(_dc_avg([one], work) for one in rated)
    else:
        years, dc_avg = combine_channels(channels, given.combine, work), _dc_avg(rated, work)
        if len(channels) == 2:
            _warn_of_blind_channel(rated, category, dc_avg, work)

    level, dc_level = level_of(years), DC_LEVELS[bisect_right(COVERAGE_EDGES, dc_avg)]
    pl, reasons = _look_up(category, level, dc_level)
    reasons += _unmet(given, category, channels, work)
    inputs: dict[str, Value] = {
        "category": category,
        "MTTFd": level,
        "DCavg": dc_level,
        "CCF": given.ccf_score,
    }
    pl = work.step("PL", "by category, DCavg and MTTFd", SOURCE, inputs, None if reasons else pl)
    result = SubsystemResult(name, pl, reasons, category, years, level, dc_avg, dc_level, channels)
    if pl is None:
        return result
    if category == "4":
        each = [min(one.uncapped_years, annex_k.CATEGORY_4_CAP_YEARS) for one in channels]
        years = min(each) if given.combine == "lower" else symmetrised(*each)
    result.pfhd = annex_k.pfhd_of(category, dc_level, years, work)
    by_pfhd = annex_k.pl_of_pfhd(result.pfhd)
    if procedure == "annex_k":
        result.mttfd_years = years
        inputs = {"PFHd": result.pfhd}
        result.pl = work.step("PL", "the band that holds it", annex_k.SOURCE, inputs, by_pfhd)
    elif (by_pfhd or "") < pl:
        work.warn(
            "annex_k_is_lower",
            f"The simplified table gives PL {pl}, but Annex K's PFHd of {result.pfhd:.3g} is in PL "
            f"{by_pfhd}.",
        )
    return result


def _as_stated(given: MachineSubsystem, stated: Pl, name: str, work: Working) -> SubsystemResult:
    for field in ("category", "channels", "ccf_score", "ccf_measures", "combine"):
        if getattr(given, field) not in (None, UNSET, []):
            raise ImpossibleInputError(f"/{field}", f"Give stated_pl or {field}, not both.")
    pfhd, reasons = given.stated_pfhd, []
    pl: Pl | None = work.step("PL", "as stated", "the maker's declaration", {}, stated)
    if pfhd is not None and (annex_k.pl_of_pfhd(pfhd) or "") < stated:
        pl, said = annex_k.pl_of_pfhd(pfhd), f"A PFHd of {pfhd:.3g} does not reach PL {stated}."
        work.warn("stated_figures_differ", f"{said} The lower of the two counts.")
        reasons = [] if pl else [said]
    return SubsystemResult(name, pl, reasons, None, None, None, None, None, [], pfhd)


def _dc_avg(channels: list[tuple[DiagnosedChannel, ChannelResult]], work: Working) -> float:
    detected = total = 0.0
    for given, result in channels:
        for component, part in zip(given.components, result.components, strict=True):
            rate = part.quantity / part.mttfd_years
            detected += rate * work.take(component.dc, 0.0, f"dc of {result.name}, {part.name}")
            total += rate
    inputs = {"Σ(DC/MTTFd)": detected, "Σ(1/MTTFd)": total}
    return work.step("DCavg", "Σ(DC/MTTFd) / Σ(1/MTTFd)", SOURCE, inputs, detected / total)


def _warn_of_blind_channel(
    rated: list[tuple[DiagnosedChannel, ChannelResult]], category: str, dc_avg: float, work: Working
) -> None:
    """The average is weighed by rate, so a reliable channel's lack of diagnostics hides in it."""
    needed = COVERAGE_EDGES[DC_LEVELS.index(next(iter(BY_CATEGORY[category]))) - 1]
    for one in rated:
        if (own := _dc_avg([one], Working())) < needed <= dc_avg:
            work.warn(
                "weak_channel",
                f"{one[1].name} has a DC of only {own:.0%}. Category {category} needs faults to be "
                "detected in each channel, whatever the average.",
            )


def _look_up(category: str, level: str, dc_level: str) -> tuple[Pl | None, list[str]]:
    columns = BY_CATEGORY[category]
    reached = [own for own in columns if DC_LEVELS.index(own) <= DC_LEVELS.index(dc_level)]
    if not reached:
        least = next(iter(columns))
        return None, [f"Category {category} needs a DCavg of {least} or better, not {dc_level}."]
    if level == "unacceptable":
        return None, []  # `_unmet` names the channel.
    pl = columns[reached[-1]][LEVELS.index(level) - 1]
    return pl, [] if pl else [f"Category {category} needs a high MTTFd, not {level}."]


def _unmet(
    given: MachineSubsystem, category: str, channels: list[ChannelResult], work: Working
) -> list[str]:
    reasons = [
        f"{channel.name} has an MTTFd under 3 years."
        for channel in channels
        if channel.level == "unacceptable"
    ]
    if category in ("3", "4") and len(channels) < 2:
        reasons.append(f"Category {category} needs two channels.")
    if category in ("B", "1"):
        if given.ccf_score is not None:
            work.unused("ccf_score", f"category {category} asks for none")
    elif (given.ccf_score or 0) < LEAST_CCF_SCORE:
        score = "none is given" if given.ccf_score is None else f"it is {given.ccf_score:g}"
        reasons.append(f"Category {category} needs a ccf_score of 65 or more; {score}.")
    if category == "4" and any(channel.level != "high" for channel in channels):
        work.warn("weak_channel", "Category 4 expects a high MTTFd, which one channel lacks.")
    return reasons
