"""The performance level of a machine's safety function."""

from typing import Annotated, Literal, TypeGuard

from msgspec import UNSET, Meta, UnsetType, field
from msgspec.structs import replace

from silcalc.calc.errors import ImpossibleInputError, RefusalError
from silcalc.calc.machinery import annex_k
from silcalc.calc.machinery.category import Rules, rate_subsystem
from silcalc.calc.machinery.conditions import Condition, conditions_of
from silcalc.calc.machinery.diagnostics import TEST_RATE_NOT_STATED, lacks_test_rate
from silcalc.calc.machinery.levels import PLS, REQUIRED, SOURCE, Pl, Procedure, pl_in_series
from silcalc.calc.machinery.mttfd import mission_of
from silcalc.calc.machinery.subsystem import MachineSubsystem, SubsystemResult
from silcalc.calc.machinery.unstated import DANGEROUS_FRACTION, Gap, warn_of_gaps
from silcalc.calc.units import Lifetime, Name, PerHour
from silcalc.calc.working import Input, Result, Working

_BAND_STARTS: dict[str | None, float] = {"a": 1e-5, "b": 3e-6, "c": 1e-6, "d": 1e-7}
"""The lowest PFHd in the band of each PL."""


class MachineRisk(Input):
    """The risk that the function guards against."""

    severity: Literal["S1", "S2"]
    """`S1`, an injury that heals; `S2`, a lasting injury or death."""
    frequency: Literal["F1", "F2"]
    """`F1`, seldom or briefly exposed; `F2`, often or for long."""
    avoidance: Literal["P1", "P2"]
    """`P1`, the harm can be avoided in some conditions; `P2`, hardly."""


class PerformanceLevelRequest(Input):
    """A safety function's subsystems, and optionally `required_pl` or `risk`."""

    subsystems: Annotated[list[MachineSubsystem], Meta(min_length=1)]
    """The subsystems, in series."""
    required_pl: Pl | None = None
    """The PL that the function must reach."""
    risk: MachineRisk | None = None
    """S, F and P, from which the required PL is read."""
    mission_time_years: Lifetime | UnsetType = UNSET
    """The time of use, against which each T10d is checked. Default 20."""
    procedure: Procedure | UnsetType = UNSET
    """`simplified` reads PLs from tables; with `annex_k` they follow from the PFHd. Default:
    `annex_k` if any PFHd is stated, else `simplified`. With none named, the PL is also no higher
    than the known PFHds allow."""
    name: Name | None = None
    """Tag or description."""
    interpolate: bool | UnsetType = UNSET
    """Whether Annex K is read between its rows and columns. Default false."""
    dc_tolerance: bool | UnsetType = UNSET
    """Whether a DCavg may be below a limit by up to 5 % of that limit, with a warning. Default
    false."""


class PerformanceLevelResult(Result):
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
    pfhd: PerHour | None = None
    """The sum over the subsystems; null where one has only a PL, or no PL."""
    procedure: str = "simplified"
    """The procedure used."""
    conditions: list[Condition] = field(default_factory=list)
    """For each subsystem, the conditions that its result depends on, which silcalc cannot check."""


def _has_a_test(part: object) -> TypeGuard[MachineSubsystem]:
    return isinstance(part, MachineSubsystem) and str(part.category) == "2" and bool(part.channels)


_TEST_CHANNEL = Gap(
    "test_channel_not_stated",
    "The result holds only if the test channel has at least half the MTTFd of the functional "
    "channel. Give test_channel_mttfd_years.",
    lambda part: _has_a_test(part) and part.test_channel_mttfd_years is None,
    {"test_channel_mttfd_years": 1.0},
)
_TEST_RATE = Gap(
    "test_rate_not_stated",
    TEST_RATE_NOT_STATED,
    lambda part: _has_a_test(part) and lacks_test_rate(part),
    {"tests_per_demand": 0.0},
)


def rate_performance(
    request: PerformanceLevelRequest, *, explain: bool = False
) -> PerformanceLevelResult:
    """Find a machine function's performance level and PFHd, by ISO 13849-1.

    The tables are second-hand, not from the standard's own text. The result's `conditions` lists
    the design rules of each category that a person must check.

    Units: MTTFd and mission times are in years, PFHd is per hour, and DC runs from 0 to 1.
    Source: the simplified procedure and Annex K of ISO 13849-1, and IFA Report 2/2017.
    Range: categories B to 4, an MTTFd of 3 years or more, and a mission of 20 years.
    """
    work = Working(explain)
    result = _rated(request, work)
    if request.procedure is UNSET and result.procedure == "simplified":
        higher = _level(replace(request, procedure="annex_k"))
        if result.pl and higher > result.pl:
            work.warn(
                "annex_k_is_higher", f"With the procedure annex_k it would reach PL {higher}."
            )
    warn_of_gaps(request, [_TEST_CHANNEL, _TEST_RATE, DANGEROUS_FRACTION], _level, work)
    for given, subsystem in zip(request.subsystems, result.subsystems, strict=True):
        gaps = {"test_channel": _TEST_CHANNEL, "test_rate": _TEST_RATE}
        unstated = [
            code for code, gap in gaps.items() if subsystem.category == "2" and gap.is_in(given)
        ]
        parts = (part for channel in subsystem.channels for part in channel.components)
        design = None if given.stated_pl else f"category {subsystem.category}"
        result.conditions += conditions_of(subsystem.name, design, parts, unstated)
    return work.close(result)


def _level(request: PerformanceLevelRequest) -> str:
    """Its PL; empty for none, which so is the lowest."""
    return _rated(request, Working()).pl or ""


def _rated(request: PerformanceLevelRequest, work: Working) -> PerformanceLevelResult:
    required = _required(request, work)
    lives = (given.mission_time_years if given.stated_pl else None for given in request.subsystems)
    mission = mission_of(request.mission_time_years, lives, work)
    usual: Procedure = "annex_k" if any(s.stated_pfhd for s in request.subsystems) else "simplified"
    procedure: Procedure = work.take(request.procedure, usual, "procedure")
    rules = Rules(mission, procedure, bool(request.interpolate), bool(request.dc_tolerance))
    subsystems = []
    for index, given in enumerate(request.subsystems):
        work.subject = name = given.name or f"subsystems[{index}]"
        try:
            subsystems.append(rate_subsystem(given, name, rules, work))
        except RefusalError as error:
            raise error.under(f"/subsystems/{index}") from None
    work.subject = None

    reasons = [
        f"{subsystem.name}: {reason}" for subsystem in subsystems for reason in subsystem.reasons
    ]
    pl, pfhd = None, None
    if not reasons:
        pfhd = _pfhd(subsystems, work)
        pl, reasons = _in_series(subsystems, procedure, request.procedure is not UNSET, work)
    if pl is None:
        work.warn("no_performance_level", " ".join(reasons))
    meets = None if required is None else pl is not None and pl >= required
    return PerformanceLevelResult(pl, reasons, required, meets, subsystems, pfhd, procedure)


def _pfhd(subsystems: list[SubsystemResult], work: Working) -> float | None:
    terms = {
        f"{n}. {subsystem.name}": subsystem.pfhd
        for n, subsystem in enumerate(subsystems, 1)
        if subsystem.pfhd
    }
    if len(terms) < len(subsystems):
        return None
    total = work.step("PFHd", "sum over the subsystems", annex_k.SOURCE, terms, sum(terms.values()))
    for subsystem, term in zip(subsystems, terms.values(), strict=True):
        subsystem.share = term / total
    return total


def _in_series(
    subsystems: list[SubsystemResult], procedure: Procedure, is_named: bool, work: Working
) -> tuple[Pl | None, list[str]]:
    """The PL of subsystems that each have one, and why it is lower than any of theirs.

    The simplified rule may contradict the PFHd only where the caller has named that procedure.
    """
    all_known = all(subsystem.pfhd for subsystem in subsystems)
    pls = [level for subsystem in subsystems for level in PLS if level == subsystem.pl]
    known, lowest = sum(subsystem.pfhd or 0.0 for subsystem in subsystems), min(pls)
    by_sum, pl, reasons = annex_k.pl_of_pfhd(known), pl_in_series(pls), []
    inputs = {
        f"{place}. {subsystem.name}": subsystem.pl for place, subsystem in enumerate(subsystems, 1)
    }
    if procedure == "annex_k" and all_known:
        pl = lowest
    else:
        rule = "the lowest PL while at most 3 (a, d, e) or 2 (b, c) have it; else one lower"
        work.step("PL of the series", rule, SOURCE, inputs, pl)
        if pl != lowest:
            reasons.append(
                f"{pls.count(lowest)} subsystems at PL {lowest} are in series, which lowers the "
                "PL by one level."
            )
    falls_short, said = (by_sum or "") < (pl or ""), f"The PFHd add up to {known:.3g}"
    likely = known + sum(
        _BAND_STARTS.get(subsystem.pl, 0.0) for subsystem in subsystems if not subsystem.pfhd
    )
    has_no_room = known and not falls_short and (annex_k.pl_of_pfhd(likely) or "") < (pl or "")
    if not all_known and (procedure == "annex_k" or has_no_room):
        lacking = ", ".join(subsystem.name for subsystem in subsystems if not subsystem.pfhd)
        work.warn(
            "pfhd_incomplete",
            f"{lacking} has only a PL, so the subsystems are combined by the simplified rule. "
            "Give its stated_pfhd.",
        )
    if procedure == "simplified":
        if falls_short and "annex_k_is_lower" not in {warning.code for warning in work.warnings}:
            work.warn("annex_k_is_lower", f"{said}, which does not reach PL {pl}.")
        if is_named or not falls_short:
            return pl, reasons
    if falls_short:
        pl, reasons = by_sum, [f"{said}, which does not reach PL {pl}."]
    rule = "the band that contains the PFHd, and no higher than any subsystem's"
    return work.step("PL", rule, annex_k.SOURCE, {**inputs, "PFHd": known}, pl), reasons


def _required(request: PerformanceLevelRequest, work: Working) -> Pl | None:
    risk = request.risk
    if risk is None:
        return request.required_pl
    if request.required_pl is not None:
        raise ImpossibleInputError("/risk", "Give required_pl or risk, not both.")
    key = risk.severity, risk.frequency, risk.avoidance
    inputs = dict(zip("SFP", key, strict=True))
    return work.step("required PL", "by S, F and P", SOURCE, inputs, REQUIRED[key])
