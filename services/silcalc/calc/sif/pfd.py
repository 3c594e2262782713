"""The PFDavg of one voted group."""

from msgspec import UNSET

from silcalc.calc.bands import SIL_SOURCE, ratio, sil_of_pfd
from silcalc.calc.sif.cautious import Comparison, Criteria, could_decide, outcome_of
from silcalc.calc.sif.engine.methods.base import Figure
from silcalc.calc.sif.engine.sil_limits import warn_of_route
from silcalc.calc.sif.group import GroupResult, Setting, assess_group, prepare_group
from silcalc.calc.sif.model import DemandMode, Group
from silcalc.calc.units import HOURS_PER_YEAR, PerHour, Ratio, Share, SilLevel, Years
from silcalc.calc.working import Result, Working


class GroupRequest(Group):
    """One voted group, and the method for it."""


class PfdResult(Result):
    """A group's average probability of failure on demand."""

    pfd_avg: Share
    """Average probability of dangerous failure on demand."""
    rrf: Ratio | None
    """Risk reduction factor, 1/PFDavg; null where it is infinite."""
    sil: SilLevel
    """The SIL band that contains `pfd_avg`. It is not a verified SIL; /v1/sif gives that."""
    pfd_independent: Share
    """The part of `pfd_avg` from its channels: their own failures, inner groups, shared devices
    and bypasses."""
    pfd_common_cause: Share
    """The part of `pfd_avg` from common cause."""
    pfd_systematic: Share
    """The part of `pfd_avg` from `lambda_systematic`."""
    spurious_trip_rate: PerHour
    """How often the group trips the process with no demand."""
    method: str
    """The method used."""
    assumptions: list[str]
    """The assumptions made for the group."""
    mttf_spurious_years: Years | None = None
    """The mean time to a spurious trip; null where there is none."""


def calculate_pfd(request: GroupRequest, *, explain: bool = False) -> PfdResult:
    """Calculate the PFDavg and spurious trip rate of one voted group.

    Units: rates are per hour, times are in hours, and fractions run from 0 to 1.
    Source and range: as for /v1/sif.
    """
    work = Working(explain)
    group, figure = assess_alone(request, "low", work)
    pfd = group.pfd_avg or 0.0
    sil = work.step(
        "SIL", "the band that contains it", SIL_SOURCE, {"PFDavg": pfd}, sil_of_pfd(pfd)
    )
    warn_of_other_limits(request, group, sil, work)
    result = PfdResult(
        pfd_avg=pfd,
        rrf=ratio(1, pfd),
        sil=sil,
        pfd_independent=figure.independent,
        pfd_common_cause=figure.common,
        pfd_systematic=figure.systematic,
        spurious_trip_rate=group.spurious_trip_rate,
        method=group.method or "",
        assumptions=group.assumptions,
        mttf_spurious_years=ratio(1 / HOURS_PER_YEAR, group.spurious_trip_rate),
    )
    return work.close(result)


def assess_alone(request: Group, mode: DemandMode, work: Working) -> tuple[GroupResult, Figure]:
    """The result of a group that stands in no function."""
    group = prepare_group(request, Setting(mode=mode), work)
    for route in dict.fromkeys(vote.route for vote in group.vote.nested()):
        warn_of_route(route, work)
    result, figure = assess_group(group.vote, group.method, "", {}, work)
    if group.defaults:
        criteria = Criteria(mode, probability_alone=True)
        if could_decide([group], [result], criteria.sil(outcome_of([result])), criteria):
            Comparison([group], [result], criteria, work.warnings).warn({})
    return result, figure


def warn_of_other_limits(request: Group, group: GroupResult, sil: int, work: Working) -> None:
    """Warn where what the caller says of the devices holds the group below its band."""
    limits = []
    if group.sil_architecture < sil and (
        request.route or any(not (d.type is d.sff is UNSET) for d in request.devices())
    ):
        limits.append(f"Route {group.route} allows only SIL {group.sil_architecture}")
    if group.sil_systematic is not None and group.sil_systematic < sil:
        limits.append(f"systematic capability allows only SIL {group.sil_systematic}")
    if limits:
        work.warn(
            "sil_limited_elsewhere",
            f"SIL {sil} is the band of the probability alone; {' and '.join(limits)}. /v1/sif "
            "applies all three limits.",
        )
