"""The MTTFd of one or two channels, by the parts-count method."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.bands import edges
from silcalc.calc.errors import RefusalError
from silcalc.calc.machinery.catalogue import SOURCE
from silcalc.calc.machinery.component import Component, ComponentResult, rate_component
from silcalc.calc.machinery.unstated import DANGEROUS_FRACTION, warn_of_gaps
from silcalc.calc.units import Lifetime, Name, Years
from silcalc.calc.working import Input, Result, Working

CAP_YEARS = 100.0
DEFAULT_MISSION_YEARS = 20.0
LEVELS = ("unacceptable", "low", "medium", "high")
LEVEL_EDGES = edges(3, 10, 30)
Combine = Literal["symmetrised", "lower"]


class MttfdChannel(Input):
    """Parts in series."""

    components: Annotated[list[Component], Meta(min_length=1)]
    """The channel's parts."""
    name: Name | None = None
    """Tag or description."""


class MttfdRequest(Input):
    """One channel, or two redundant ones."""

    channels: Annotated[list[MttfdChannel], Meta(min_length=1, max_length=2)]
    """The channels."""
    combine: Combine | UnsetType = UNSET
    """How two channels give one value. Default `symmetrised`."""
    mission_time_years: Lifetime | UnsetType = UNSET
    """The time of use, against which each T10d is checked. Default 20."""


class ChannelResult(Struct):
    """One channel's MTTFd."""

    name: str
    """Its name, or its place in the request where it has none."""
    mttfd_years: Years
    """MTTFd, capped at 100."""
    uncapped_years: Years
    """MTTFd before the cap."""
    level: str
    """`unacceptable`, `low`, `medium` or `high`."""
    t10d_years: Years | None
    """The shortest T10d among its parts; null where none wears."""
    components: list[ComponentResult]
    """Its parts, in the order given."""


class MttfdResult(Result):
    """Mean time to dangerous failure."""

    mttfd_years: Years
    """MTTFd of each channel, as it enters the performance level; at most 100."""
    level: str
    """`unacceptable` under 3 years, `low` from 3, `medium` from 10, `high` from 30."""
    channels: list[ChannelResult]
    """The channels, in the order given."""


def symmetrised(c1: float, c2: float) -> float:
    """The MTTFd that stands for each of two unlike channels: 2/3·(C1 + C2 − 1/(1/C1 + 1/C2)).

    >>> round(symmetrised(3, 100), 1)
    66.7
    """
    return 2 / 3 * (c1 + c2 - 1 / (1 / c1 + 1 / c2))


def level_of(years: float) -> str:
    """The level that holds an MTTFd.

    >>> level_of(2.99), level_of(3), level_of(30)
    ('unacceptable', 'low', 'high')
    """
    return LEVELS[bisect_right(LEVEL_EDGES, years)]


def mission_of(
    stated: float | UnsetType, makers_missions: Iterable[float | None], work: Working
) -> float:
    """A function's mission in years. Each subsystem whose maker states none rests on 20."""
    mission = work.take(stated, DEFAULT_MISSION_YEARS, "mission_time_years")
    if mission > DEFAULT_MISSION_YEARS and not all(
        makers_mission and makers_mission >= mission for makers_mission in makers_missions
    ):
        work.warn(
            "mission_beyond_20_years",
            "The tables, and usually the makers' values, are valid for 20 years, not "
            f"{mission:g}. Renew the parts by then.",
        )
    return mission


def calculate_mttfd(request: MttfdRequest, *, explain: bool = False) -> MttfdResult:
    """Calculate the mean time to dangerous failure of a machine's safety channels.

    Units: MTTFd and T10d are in years, and B10d is in operations.
    Source: the parts-count method of KOSHA GUIDE M-191-2017, after ISO 13849-1.
    Range: one or two channels. Each channel counts as at most 100 years.
    """
    work = Working(explain)
    result = _calculated(request, work)
    warn_of_gaps(request, [DANGEROUS_FRACTION], _level, work)
    return work.close(result)


def _level(request: MttfdRequest) -> int:
    return LEVELS.index(_calculated(request, Working()).level)


def _calculated(request: MttfdRequest, work: Working) -> MttfdResult:
    mission = work.take(request.mission_time_years, DEFAULT_MISSION_YEARS, "mission_time_years")
    channels = [
        rate_channel(channel.name, channel.components, index, mission, work)
        for index, channel in enumerate(request.channels)
    ]
    years = combine_channels(channels, request.combine, work)
    return MttfdResult(years, level_of(years), channels)


def rate_channel(
    name: str | None, components: Sequence[Component], index: int, mission: float, work: Working
) -> ChannelResult:
    """One channel's MTTFd: 1/MTTFd = Σ quantity/MTTFd."""
    outer, name = work.subject, name or f"channels[{index}]"
    label = f"{outer}, {name}" if outer else name
    parts = []
    for place, component in enumerate(components):
        part_name = component.name or f"components[{place}]"
        work.subject = f"{label}, {part_name}"
        try:
            parts.append(rate_component(component, mission, work))
        except RefusalError as error:
            raise error.under(f"/channels/{index}/components/{place}") from None
        parts[-1].name = part_name
    work.subject = label
    rates = {
        f"{i}. {part.name}": part.quantity / part.mttfd_years for i, part in enumerate(parts, 1)
    }
    years = 1 / sum(rates.values())
    for part, rate in zip(parts, rates.values(), strict=True):
        part.share = rate * years
    work.step("uncapped MTTFd", "1 / Σ(quantity/MTTFd), in years", SOURCE, rates, years)
    capped = min(years, CAP_YEARS)
    work.step("MTTFd", "at most 100 years", SOURCE, {"uncapped": years}, capped)
    if level_of(years) == "unacceptable":
        work.warn(
            "channel_unacceptable",
            f"An MTTFd of {years:.3g} years is below the minimum of 3 years.",
        )
    work.subject = outer
    t10d = min((part.t10d_years for part in parts if part.t10d_years), default=None)
    return ChannelResult(name, capped, years, level_of(years), t10d, parts)


def combine_channels(
    channels: list[ChannelResult], combine: Combine | UnsetType, work: Working
) -> float:
    """The one figure that stands for the channels."""
    years = channels[0].mttfd_years
    if len(channels) == 2:
        inputs = {"C1": years, "C2": channels[1].mttfd_years}
        if work.take(combine, "symmetrised", "combine") == "lower":
            formula, years = "the lower of C1 and C2", min(inputs.values())
        else:
            formula, years = "2/3·(C1 + C2 − 1/(1/C1 + 1/C2))", symmetrised(*inputs.values())
        work.step("MTTFd", formula, SOURCE, inputs, years)
    elif combine is not UNSET:
        work.unused("combine", "there is one channel")
    rule = "low from 3 years, medium from 10, high from 30"
    work.step("level", rule, SOURCE, {"MTTFd_years": years}, level_of(years))
    return years
