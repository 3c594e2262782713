"""The SIL of a machine's safety function, by IEC 62061."""

from bisect import bisect_right
from typing import Annotated

from msgspec import UNSET, Meta, UnsetType, field

from silcalc.calc.bands import sil_of_pfh
from silcalc.calc.errors import ImpossibleInputError, RefusalError
from silcalc.calc.machinery.conditions import Condition, conditions_of
from silcalc.calc.machinery.diagnostics import TEST_RATE_NOT_STATED, lacks_test_rate
from silcalc.calc.machinery.mttfd import mission_of
from silcalc.calc.machinery.sil_subsystem import (
    HIGHEST_SIL,
    SOURCE,
    SilSubsystem,
    SilSubsystemResult,
    rate_sil_subsystem,
)
from silcalc.calc.machinery.unstated import DANGEROUS_FRACTION, Gap, warn_of_gaps
from silcalc.calc.units import Lifetime, Name, PerHour, SilLevel, unit
from silcalc.calc.working import Input, Result, Working

Score = Annotated[int, unit("points")]
_CLASS_EDGES = (5, 8, 11, 14)
_OTHER_MEASURES = -1
_ASSIGNED = {
    # By severity, for the classes 4, 5–7, 8–10, 11–13 and 14–15.
    4: (2, 2, 2, 3, 3),
    3: (0, _OTHER_MEASURES, 1, 2, 3),
    2: (0, 0, _OTHER_MEASURES, 1, 2),
    1: (0, 0, 0, _OTHER_MEASURES, 1),
}


class SilRisk(Input):
    """The risk that the function guards against, in points."""

    severity: Annotated[Score, Meta(ge=1, le=4)]
    """4, death or an eye or arm lost; 3, a lasting injury; 2, needs medical treatment; 1, first
    aid."""
    frequency: Annotated[Score, Meta(ge=2, le=5)]
    """Frequency of exposure: 5, at least daily; 4, every two weeks; 3, yearly; 2, less often."""
    probability: Annotated[Score, Meta(ge=1, le=5)]
    """Probability of the hazardous event, from 1, the least likely, to 5."""
    avoidance: Annotated[Score, Meta(ge=1, le=5)]
    """Possibility of avoiding the harm: 5, impossible; 3, rarely possible; 1, probable."""


class MachinerySilRequest(Input):
    """A safety function's subsystems, and optionally `required_sil` or `risk`."""

    subsystems: Annotated[list[SilSubsystem], Meta(min_length=1)]
    """The subsystems, in series."""
    name: Name | None = None
    """Tag or description."""
    required_sil: Annotated[int, unit("SIL"), Meta(ge=1, le=HIGHEST_SIL)] | None = None
    """The SIL that the function must reach."""
    risk: SilRisk | None = None
    """The scores from which the required SIL is read."""
    mission_time_years: Lifetime | UnsetType = UNSET
    """The time of use, against which each T10d is checked. Default 20."""


class MachinerySilResult(Result):
    """The function's SIL."""

    pfhd: PerHour
    """The sum over its subsystems."""
    sil: SilLevel
    """The lowest of the band that contains `pfhd`, and each subsystem's limit; at most 3."""
    reasons: list[str]
    """Why the SIL is lower than that band."""
    required_sil: SilLevel | None
    """The SIL required, 0 where the risk requires none; null where neither is given."""
    meets_target: bool | None
    """Whether `sil` reaches `required_sil`; null where neither it nor the risk is given."""
    subsystems: list[SilSubsystemResult]
    """The subsystems, in the order given."""
    conditions: list[Condition] = field(default_factory=list)
    """For each subsystem, the conditions that its result depends on, which silcalc cannot check."""


_TEST_RATE = Gap(
    "test_rate_not_stated",
    TEST_RATE_NOT_STATED,
    lambda part: (
        isinstance(part, SilSubsystem) and part.architecture == "C" and lacks_test_rate(part)
    ),
    {"tests_per_demand": 0.0},
)


def rate_machinery_sil(
    request: MachinerySilRequest, *, explain: bool = False
) -> MachinerySilResult:
    """Find a machine function's SIL, by the four architectures of IEC 62061:2005.

    The formulas and the assignment are taken from summaries, and the architectural limit is from
    recall. The standard's own text was not available.

    Units: PFHd is per hour, MTTFd is in years, and test intervals are in hours.
    Range: architectures A to D, up to SIL 3.
    """
    work = Working(explain)
    result = _rated(request, work)
    warn_of_gaps(request, [_TEST_RATE, DANGEROUS_FRACTION], _level, work)
    for given, subsystem in zip(request.subsystems, result.subsystems, strict=True):
        design = subsystem.architecture and f"architecture {subsystem.architecture}"
        unstated = ["test_rate"] if _TEST_RATE.is_in(given) else []
        result.conditions += conditions_of(subsystem.name, design, subsystem.elements, unstated)
    return work.close(result)


def _level(request: MachinerySilRequest) -> int:
    return _rated(request, Working()).sil


def _rated(request: MachinerySilRequest, work: Working) -> MachinerySilResult:
    required = _required(request, work)
    lives = (
        given.mission_time_years if given.stated_pfhd else None for given in request.subsystems
    )
    mission = mission_of(request.mission_time_years, lives, work)
    subsystems = []
    for index, given in enumerate(request.subsystems):
        name = given.name or f"subsystems[{index}]"
        try:
            subsystems.append(rate_sil_subsystem(given, name, mission, work.about(name)))
        except RefusalError as error:
            raise error.under(f"/subsystems/{index}") from None
    terms = {
        f"{place}. {subsystem.name}": subsystem.pfhd
        for place, subsystem in enumerate(subsystems, 1)
    }
    pfhd = work.step("PFHd", "sum over the subsystems", SOURCE, terms, sum(terms.values()))
    for subsystem in subsystems:
        subsystem.share = subsystem.pfhd / pfhd if pfhd else 0.0
    band, limit = (
        min(sil_of_pfh(pfhd), HIGHEST_SIL),
        min(subsystem.sil_limit for subsystem in subsystems),
    )
    inputs = {"by PFHd": band, "lowest limit": limit}
    sil = work.step("SIL", "the lower of the two", SOURCE, inputs, min(band, limit))
    reasons = [f"{s.name} allows SIL {s.sil_limit}." for s in subsystems if s.sil_limit < band]
    if any(subsystem.architecture for subsystem in subsystems):
        work.warn(
            "limit_from_recall",
            "The table of architectural limits is from recall. Check it against IEC 62061.",
        )
    meets = None if required is None else sil >= required
    return MachinerySilResult(pfhd, sil, reasons, required, meets, subsystems)


def _required(request: MachinerySilRequest, work: Working) -> int | None:
    if (risk := request.risk) is None:
        return request.required_sil
    if request.required_sil is not None:
        raise ImpossibleInputError("/risk", "Give required_sil or risk, not both.")
    if risk.avoidance % 2 == 0:
        raise ImpossibleInputError("/risk/avoidance", "avoidance is 1, 3 or 5.")
    points = risk.frequency + risk.probability + risk.avoidance
    assigned = _ASSIGNED[risk.severity][bisect_right(_CLASS_EDGES, points)]
    if assigned == _OTHER_MEASURES:
        work.warn("other_measures", "The risk requires no SIL, but it requires other measures.")
    inputs = {"Se": risk.severity, "Fr + Pr + Av": points}
    return work.step("required SIL", "by severity and class", SOURCE, inputs, max(assigned, 0))
