"""The PFDavg of one voted group."""

from msgspec import UNSET, UnsetType

from silcalc.calc.bands import SIL_SOURCE, ratio, sil_of_pfd
from silcalc.calc.sif.group import GroupResult, assess_group
from silcalc.calc.sif.model import Group, Method
from silcalc.calc.units import PerHour, Ratio, Share, SilLevel
from silcalc.calc.working import Result, Working


class GroupRequest(Group):
    """One voted group, and the method for it."""

    method: Method | UnsetType = UNSET
    """How the figure is calculated. Default `iec_61508`."""


class PfdResult(Result):
    """A group's average probability of failure on demand."""

    pfd_avg: Share
    """Average probability of dangerous failure on demand."""
    rrf: Ratio | None
    """Risk reduction factor, 1/PFDavg; null where it is infinite."""
    sil: SilLevel
    """The band that holds `pfd_avg`. It is no verified SIL, which /v1/sif gives."""
    pfd_independent: Share
    """The part of `pfd_avg` from channels that fail independently."""
    pfd_common_cause: Share
    """The part of `pfd_avg` from common cause."""
    pfd_systematic: Share
    """The part of `pfd_avg` from `lambda_systematic`."""
    spurious_trip_rate: PerHour
    """How often the group trips the process with no demand."""
    method: str
    """The method used."""
    assumptions: list[str]
    """What was assumed in the group's favour."""


def calculate_pfd(request: GroupRequest, *, explain: bool = False) -> PfdResult:
    """Calculate the PFDavg and spurious trip rate of one voted group."""
    work = Working(explain)
    method: Method = work.take(request.method, "iec_61508", "method")
    group, (own, common, systematic) = assess_group(request, "", method, "1H", "low", work)
    total = own + common + systematic
    pfd = min(total, 1.0)
    if total > 1:
        own, common, systematic = own / total, common / total, systematic / total
    sil = work.step("SIL", "the band that holds it", SIL_SOURCE, {"PFDavg": pfd}, sil_of_pfd(pfd))
    warn_of_other_limits(request, group, sil, work)
    return work.close(
        PfdResult(
            pfd, ratio(1, pfd), sil, own, common, systematic,
            group.spurious_trip_rate, method, group.assumptions,
        )
    )  # fmt: skip


def warn_of_other_limits(request: Group, group: GroupResult, sil: int, work: Working) -> None:
    """Warn where what the caller says of the devices holds the group below its band."""
    limits = []
    if group.sil_architecture < sil:
        for device in request.devices():
            if device.type is not UNSET or device.sff is not UNSET:
                limits.append(f"Route 1H allows only SIL {group.sil_architecture}")
                break
    if group.sil_systematic is not None and group.sil_systematic < sil:
        limits.append(f"systematic capability allows only SIL {group.sil_systematic}")
    if limits:
        work.warn(
            "sil_limited_elsewhere",
            f"SIL {sil} is the band of the probability alone; {' and '.join(limits)}. /v1/sif "
            "applies all three limits.",
        )
