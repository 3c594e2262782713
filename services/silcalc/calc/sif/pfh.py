"""The PFH of one voted group."""

from silcalc.calc.bands import SIL_SOURCE, sil_of_pfh
from silcalc.calc.sif.group import assess_group
from silcalc.calc.sif.model import Method
from silcalc.calc.sif.pfd import GroupRequest, warn_of_other_limits
from silcalc.calc.sif.scope import check_method
from silcalc.calc.units import PerHour, SilLevel
from silcalc.calc.working import Result, Working


class PfhResult(Result):
    """A group's average frequency of dangerous failure."""

    pfh: PerHour
    """Average frequency of dangerous failure."""
    sil: SilLevel
    """The band that holds `pfh`. It is no verified SIL, which /v1/sif gives."""
    pfh_independent: PerHour
    """The part of `pfh` from channels that fail independently."""
    pfh_common_cause: PerHour
    """The part of `pfh` from common cause."""
    spurious_trip_rate: PerHour
    """How often the group trips the process with no demand."""
    method: str
    """The method used."""
    assumptions: list[str]
    """What was assumed in the group's favour."""


def calculate_pfh(request: GroupRequest, *, explain: bool = False) -> PfhResult:
    """Calculate the PFH of one voted group, for high or continuous demand.

    The methods are `iec_61508`, whose formulas are taken from summaries and can be well too low,
    and `time_dependent`.
    """
    work = Working(explain)
    method: Method = work.take(request.method, "iec_61508", "method")
    check_method(method, "high")
    group, (own, common, _) = assess_group(request, "", method, "1H", "high", work)
    pfh = group.pfh or 0.0
    sil = work.step("SIL", "the band that holds it", SIL_SOURCE, {"PFH": pfh}, sil_of_pfh(pfh))
    warn_of_other_limits(request, group, sil, work)
    return work.close(
        PfhResult(pfh, sil, own, common, group.spurious_trip_rate, method, group.assumptions)
    )
