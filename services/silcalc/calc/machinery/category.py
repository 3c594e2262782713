"""The performance level of one subsystem, on the conditions of its category."""

from bisect import bisect_right

from msgspec import UNSET, Struct
from msgspec.structs import replace

from silcalc.calc.bands import COVERAGE_EDGES
from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.machinery import annex_k, diagnostics
from silcalc.calc.machinery.catalogue import ENTRIES
from silcalc.calc.machinery.component import warn_of_short_life
from silcalc.calc.machinery.levels import (
    BY_CATEGORY,
    CCF_POINTS,
    DC_LEVELS,
    HIGHEST_PL,
    LEAST_CCF_SCORE,
    PLS,
    SOURCE,
    Pl,
    Procedure,
)
from silcalc.calc.machinery.mttfd import (
    LEVELS,
    ChannelResult,
    combine_channels,
    level_of,
    rate_channel,
    symmetrised,
)
from silcalc.calc.machinery.subsystem import DiagnosedChannel, MachineSubsystem, SubsystemResult
from silcalc.calc.working import Value, Working

DC_TOLERANCE = 0.05
"""As a share of each limit, which so falls to 57 %, 85.5 % and 94.05 %."""
FOR_FEWER_TESTS = 1.1
_OF_A_TEST = ("test_channel_mttfd_years", "tests_per_demand", "tested_on_demand")
RatedChannels = list[tuple[DiagnosedChannel, ChannelResult]]


class Rules(Struct, frozen=True):
    """What a request says of all its subsystems."""

    mission_years: float
    procedure: Procedure
    interpolates: bool
    has_dc_tolerance: bool


def rate_subsystem(
    given: MachineSubsystem, name: str, rules: Rules, work: Working
) -> SubsystemResult:
    """A subsystem's PL, or the reasons why it has none."""
    warn_of_short_life(given.mission_time_years, rules.mission_years, work)
    if given.stated_pl is not None:
        return _as_stated(given, given.stated_pl, name, work)
    if given.stated_pfhd is not None:
        raise ImpossibleInputError("/stated_pl", "Give stated_pl beside stated_pfhd.")
    given = _with_ccf_score(given, work)
    if given.category is None or given.channels is None:
        raise ImpossibleInputError(
            "/channels" if given.category else "/category",
            "Give category and channels, or stated_pl.",
        )

    channels = [
        rate_channel(channel.name, channel.components, index, rules.mission_years, work)
        for index, channel in enumerate(given.channels)
    ]
    rated = list(zip(given.channels, channels, strict=True))
    for channel, channel_result in rated:
        for component, part in zip(channel.components, channel_result.components, strict=True):
            diagnostics.warn_of_implausible_dc(
                component, f"{channel_result.name}, {part.name}", work
            )
    category = _counted_category(given, work)
    years, dc_avg = _mttfd_and_dc(given, category, rated, work)
    level, dc_level = level_of(years), _dc_level(dc_avg, category, rules, work)
    pl, reasons = _look_up(category, level, dc_level)
    reasons += _unmet(given, category, channels, work)
    if pl is None and not reasons:
        reasons.append("The test channel limits the subsystem's MTTFd to under 3 years.")
    inputs: dict[str, Value] = {
        "category": category,
        "MTTFd": level,
        "DCavg": dc_level,
        "CCF": given.ccf_score,
    }
    pl = work.step("PL", "by category, DCavg and MTTFd", SOURCE, inputs, None if reasons else pl)
    result = SubsystemResult(name, pl, reasons, category, years, level, dc_avg, dc_level, channels)
    result.ccf_score = given.ccf_score
    if pl is None:
        return result

    if category == "4":
        capped = [min(channel.uncapped_years, annex_k.CATEGORY_4_CAP_YEARS) for channel in channels]
        years = min(capped) if given.combine == "lower" else symmetrised(*capped)
    pfhd = annex_k.pfhd_of(category, dc_level, years, work, dc_avg if rules.interpolates else None)
    if category == "2" and diagnostics.tests_per_demand(given) < diagnostics.ENOUGH_TESTS:
        rule, inputs = "1.1 times, with 25 to 100 tests for each demand", {"PFHd": pfhd}
        pfhd = work.step("PFHd", rule, diagnostics.SOURCE, inputs, FOR_FEWER_TESTS * pfhd)
    result.pfhd, by_pfhd = pfhd, annex_k.pl_of_pfhd(pfhd)
    if rules.procedure == "annex_k":
        result.mttfd_years = years
        result.pl = work.step(
            "PL", "the band that contains it", annex_k.SOURCE, {"PFHd": pfhd}, by_pfhd
        )
    elif (by_pfhd or "") < pl:
        work.warn(
            "annex_k_is_lower",
            f"The simplified table gives PL {pl}, but Annex K's PFHd of {pfhd:.3g} is in PL "
            f"{by_pfhd}.",
        )
    _hold_to_movement(result, rated, work)
    return result


def _with_ccf_score(given: MachineSubsystem, work: Working) -> MachineSubsystem:
    if not given.ccf_measures:
        return given
    if given.ccf_score is not None:
        raise ImpossibleInputError("/ccf_measures", "Give ccf_score or ccf_measures, not both.")
    points = {str(measure): CCF_POINTS[measure] for measure in given.ccf_measures}
    clause = "ISO 13849-1 Annex F (secondary)"
    score = work.step("CCF", "the sum of the points", clause, points, sum(points.values()))
    return replace(given, ccf_score=score)


def _counted_category(given: MachineSubsystem, work: Working) -> str:
    """A subsystem that fails a condition of category 1 or 2 counts as category B."""
    category = str(given.category)
    if category != "2":
        for field in _OF_A_TEST:
            if getattr(given, field) not in (None, UNSET):
                work.unused(field, f"category {category} has no test channel")
    elif (tests := diagnostics.tests_per_demand(given)) < diagnostics.FEWEST_TESTS:
        work.warn(
            "test_rate_too_low",
            f"With {tests:g} tests for each demand the diagnostics earn no credit, so it counts as "
            "category B.",
        )
        return "B"
    parts = (part for channel in given.channels or () for part in channel.components)
    electronic = [
        key for part in parts if (key := part.catalogue) and ENTRIES[key].worst_case_years
    ]
    if category == "1" and electronic:
        work.warn(
            "not_well_tried",
            f"{electronic[0]} is an electronic part, which is not well-tried. So the subsystem "
            "counts as category B.",
        )
        return "B"
    return category


def _mttfd_and_dc(
    given: MachineSubsystem, category: str, rated: RatedChannels, work: Working
) -> tuple[float, float]:
    """The MTTFd in years that stands for each channel, and the DCavg."""
    channels = [result for _, result in rated]
    if len(channels) == 2 and category not in ("3", "4"):
        work.warn(
            "second_channel_not_credited",
            f"Category {category} has one functional channel, so the lower MTTFd and the lower "
            "DCavg of the two are used.",
        )
        years = combine_channels(channels, "lower", work)
        dc_avg = min(_dc_avg([channel], work) for channel in rated)
    else:
        years, dc_avg = combine_channels(channels, given.combine, work), _dc_avg(rated, work)
        if len(channels) == 2:
            _warn_of_blind_channel(rated, category, dc_avg, work)
    if category == "2" and (of_test := given.test_channel_mttfd_years):
        inputs = {"MTTFd_years": years, "test channel": of_test}
        rule = "at most twice that of the test channel"
        years = work.step("MTTFd", rule, diagnostics.SOURCE, inputs, min(years, 2 * of_test))
    return years, dc_avg


def _dc_level(dc_avg: float, category: str, rules: Rules, work: Working) -> str:
    level = DC_LEVELS[bisect_right(COVERAGE_EDGES, dc_avg)]
    if not rules.has_dc_tolerance:
        return level
    tolerant = DC_LEVELS[bisect_right(COVERAGE_EDGES, dc_avg / (1 - DC_TOLERANCE))]
    if tolerant != level and tolerant in BY_CATEGORY[category]:
        work.warn(
            "dc_tolerance_used",
            f"A DCavg of {dc_avg:.1%} counts as {tolerant} only because of the 5 % tolerance on "
            "the limit.",
        )
        return tolerant
    return level


def _hold_to_movement(result: SubsystemResult, rated: RatedChannels, work: Working) -> None:
    parts = [
        pair
        for given, channel in rated
        for pair in zip(given.components, channel.components, strict=True)
    ]
    lost, part = diagnostics.levels_lost_at_rest(parts)
    highest = PLS[-1 - lost]
    if part and (result.pl or "") > highest:
        diagnostics.warn_of_rare_operation(part, f"PL {highest}", work)
        rule = "PL e needs an operation each month, and PL d one each year"
        inputs = {"n_op": part.operations_per_year}
        result.pl = work.step("PL", rule, diagnostics.SOURCE, inputs, highest)
    below_highest = sum(level > (result.pl or "") for level in PLS)
    diagnostics.warn_of_undiagnosed_rest(parts, below_highest, work)


def _as_stated(given: MachineSubsystem, stated: Pl, name: str, work: Working) -> SubsystemResult:
    for field in ("channels", "ccf_score", "ccf_measures", "combine", *_OF_A_TEST):
        if getattr(given, field) not in (None, UNSET, []):
            raise ImpossibleInputError(f"/{field}", f"Give stated_pl or {field}, not both.")
    pfhd, reasons = given.stated_pfhd, []
    category = None if given.category is None else str(given.category)
    pl: Pl | None = work.step("PL", "as stated", "the maker's declaration", {}, stated)
    if category and HIGHEST_PL[category] < stated:
        said = f"Category {category} does not reach PL {stated}."
        work.warn("stated_figures_differ", f"{said} The lower of the two is used.")
        pl = stated = HIGHEST_PL[category]
    if pfhd is not None and (annex_k.pl_of_pfhd(pfhd) or "") < stated:
        pl, said = annex_k.pl_of_pfhd(pfhd), f"A PFHd of {pfhd:.3g} does not reach PL {stated}."
        work.warn("stated_figures_differ", f"{said} The lower of the two is used.")
        reasons = [] if pl else [said]
    return SubsystemResult(name, pl, reasons, category, None, None, None, None, [], pfhd)


def _dc_avg(channels: RatedChannels, work: Working) -> float:
    detected = total = 0.0
    for given, result in channels:
        for component, part in zip(given.components, result.components, strict=True):
            rate = part.quantity / part.mttfd_years
            detected += rate * work.take(component.dc, 0.0, f"dc of {result.name}, {part.name}")
            total += rate
    inputs = {"Σ(DC/MTTFd)": detected, "Σ(1/MTTFd)": total}
    return work.step("DCavg", "Σ(DC/MTTFd) / Σ(1/MTTFd)", SOURCE, inputs, detected / total)


def _warn_of_blind_channel(
    rated: RatedChannels, category: str, dc_avg: float, work: Working
) -> None:
    """The average is weighed by rate, so a reliable channel's lack of diagnostics hides in it."""
    needed = COVERAGE_EDGES[DC_LEVELS.index(next(iter(BY_CATEGORY[category]))) - 1]
    for channel in rated:
        if (coverage := _dc_avg([channel], Working())) < needed <= dc_avg:
            work.warn(
                "weak_channel",
                f"{channel[1].name} has a DC of only {coverage:.0%}. Category {category} needs "
                "faults to be detected in each channel, whatever the average.",
            )


def _look_up(category: str, level: str, dc_level: str) -> tuple[Pl | None, list[str]]:
    columns = BY_CATEGORY[category]
    reached = [column for column in columns if DC_LEVELS.index(column) <= DC_LEVELS.index(dc_level)]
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
        if given.ccf_score is not None and category == str(given.category):
            work.unused("ccf_score", f"category {category} does not require it")
    elif (given.ccf_score or 0) < LEAST_CCF_SCORE:
        score = "none is given" if given.ccf_score is None else f"it is {given.ccf_score:g}"
        reasons.append(f"Category {category} needs a ccf_score of 65 or more; {score}.")
    if category == "4" and any(channel.level != "high" for channel in channels):
        work.warn(
            "weak_channel", "Category 4 expects a high MTTFd, but one channel does not have it."
        )
    return reasons
