"""The performance level of a machine's safety function."""

from typing import Annotated, Literal

from msgspec import UNSET, Meta, UnsetType

from silcalc.calc.errors import ImpossibleInputError, RefusalError
from silcalc.calc.machinery.levels import PLS, REQUIRED, SOURCE, Pl, pl_in_series
from silcalc.calc.machinery.mttfd import DEFAULT_MISSION_YEARS
from silcalc.calc.machinery.subsystem import MachineSubsystem, SubsystemResult, rate_subsystem
from silcalc.calc.units import Lifetime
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


def rate_performance(
    request: PerformanceLevelRequest, *, explain: bool = False
) -> PerformanceLevelResult:
    """Find a machine function's performance level, by the simplified procedure of ISO 13849-1.

    The tables are taken from summaries, not from the standard's own text. That each subsystem
    meets the design rules of its category is not checked, and no PFHd is given.
    """
    work = Working(explain)
    required = _required(request, work)
    mission = work.take(request.mission_time_years, DEFAULT_MISSION_YEARS, "mission_time_years")
    subsystems = []
    for index, given in enumerate(request.subsystems):
        work.subject = name = given.name or f"subsystems[{index}]"
        try:
            subsystems.append(rate_subsystem(given, name, mission, work))
        except RefusalError as error:
            raise error.under(f"/subsystems/{index}") from None
    work.subject = None

    reasons = [f"{one.name}: {reason}" for one in subsystems for reason in one.reasons]
    pl = None
    if not reasons:
        pls = [level for one in subsystems for level in PLS if level == one.pl]
        pl, lowest = pl_in_series(pls), min(pls)
        if pl != lowest:
            reasons.append(f"{pls.count(lowest)} subsystems in series at PL {lowest} lose a level.")
    if pl is None:
        work.warn("no_performance_level", " ".join(reasons))
    rule = "the lowest PL while at most 3 (a, d, e) or 2 (b, c) have it; else one lower"
    inputs = {f"{place}. {one.name}": one.pl for place, one in enumerate(subsystems, 1)}
    work.step("PL of the series", rule, SOURCE, inputs, pl)
    meets = None if required is None else pl is not None and pl >= required
    return work.close(PerformanceLevelResult(pl, reasons, required, meets, subsystems))


def _required(request: PerformanceLevelRequest, work: Working) -> Pl | None:
    risk = request.risk
    if risk is None:
        return request.required_pl
    if request.required_pl is not None:
        raise ImpossibleInputError("/risk", "Give required_pl or risk, not both.")
    key = risk.severity, risk.frequency, risk.avoidance
    inputs = dict(zip("SFP", key, strict=True))
    return work.step("required PL", "by S, F and P", SOURCE, inputs, REQUIRED[key])
