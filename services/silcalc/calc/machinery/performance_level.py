"""The performance level of a machine's safety function."""

from typing import Annotated, Literal

from msgspec import UNSET, Meta, UnsetType

from silcalc.calc.errors import ImpossibleInputError, RefusalError
from silcalc.calc.machinery import annex_k
from silcalc.calc.machinery.levels import PLS, REQUIRED, SOURCE, Pl, Procedure, pl_in_series
from silcalc.calc.machinery.mttfd import DEFAULT_MISSION_YEARS
from silcalc.calc.machinery.subsystem import MachineSubsystem, SubsystemResult, rate_subsystem
from silcalc.calc.units import Lifetime, Name, PerHour
from silcalc.calc.working import Input, Result, Working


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
    `annex_k` if any PFHd is stated, else `simplified`."""
    name: Name | None = None
    """Tag or description."""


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


def rate_performance(
    request: PerformanceLevelRequest, *, explain: bool = False
) -> PerformanceLevelResult:
    """Find a machine function's performance level and PFHd, by ISO 13849-1.

    The tables are second-hand, not from the standard's own text. That each subsystem meets the
    design rules of its category is not checked.
    """
    work = Working(explain)
    required = _required(request, work)
    mission = work.take(request.mission_time_years, DEFAULT_MISSION_YEARS, "mission_time_years")
    if mission > annex_k.MISSION_YEARS:
        work.warn(
            "mission_beyond_20_years",
            f"The tables, and as a rule makers' figures, hold for 20 years, not {mission:g}. Renew "
            "the parts by then.",
        )
    usual: Procedure = "annex_k" if any(s.stated_pfhd for s in request.subsystems) else "simplified"
    procedure: Procedure = work.take(request.procedure, usual, "procedure")
    subsystems = []
    for index, given in enumerate(request.subsystems):
        work.subject = name = given.name or f"subsystems[{index}]"
        try:
            subsystems.append(rate_subsystem(given, name, mission, work, procedure))
        except RefusalError as error:
            raise error.under(f"/subsystems/{index}") from None
    work.subject = None

    reasons = [f"{one.name}: {reason}" for one in subsystems for reason in one.reasons]
    pl, pfhd = None, None
    if not reasons:
        pfhd = _pfhd(subsystems, work)
        pl, reasons = _in_series(subsystems, pfhd is not None, procedure, work)
    if pl is None:
        work.warn("no_performance_level", " ".join(reasons))
    meets = None if required is None else pl is not None and pl >= required
    result = PerformanceLevelResult(pl, reasons, required, meets, subsystems, pfhd, procedure)
    return work.close(result)


def _pfhd(subsystems: list[SubsystemResult], work: Working) -> float | None:
    terms = {f"{n}. {one.name}": one.pfhd for n, one in enumerate(subsystems, 1) if one.pfhd}
    if len(terms) < len(subsystems):
        return None
    total = work.step("PFHd", "sum over the subsystems", annex_k.SOURCE, terms, sum(terms.values()))
    for one, own in zip(subsystems, terms.values(), strict=True):
        one.share = own / total
    return total


def _in_series(
    subsystems: list[SubsystemResult], all_known: bool, procedure: Procedure, work: Working
) -> tuple[Pl | None, list[str]]:
    """The PL of subsystems that each have one, and why it is lower than any of theirs."""
    pls = [level for one in subsystems for level in PLS if level == one.pl]
    known, lowest = sum(one.pfhd or 0.0 for one in subsystems), min(pls)
    by_sum, pl, reasons = annex_k.pl_of_pfhd(known), pl_in_series(pls), []
    inputs = {f"{place}. {one.name}": one.pl for place, one in enumerate(subsystems, 1)}
    if procedure == "annex_k" and all_known:
        pl = lowest
    else:
        rule = "the lowest PL while at most 3 (a, d, e) or 2 (b, c) have it; else one lower"
        work.step("PL of the series", rule, SOURCE, inputs, pl)
        if pl != lowest:
            reasons.append(f"{pls.count(lowest)} subsystems in series at PL {lowest} lose a level.")
    falls_short, said = (by_sum or "") < (pl or ""), f"The PFHd add up to {known:.3g}"
    if procedure == "simplified":
        if falls_short and "annex_k_is_lower" not in {one.code for one in work.warnings}:
            work.warn("annex_k_is_lower", f"{said}, which does not reach PL {pl}.")
        return pl, reasons
    if not all_known:
        work.warn(
            "pfhd_incomplete",
            f"{', '.join(one.name for one in subsystems if not one.pfhd)} has only a PL, so the "
            "subsystems are combined by the simplified rule. Give its stated_pfhd.",
        )
    if falls_short:
        pl, reasons = by_sum, [f"{said}, which does not reach PL {pl}."]
    rule = "the band that holds the PFHd, and no higher than any subsystem's"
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
