"""The PFH of one voted group."""

from silcalc.calc.bands import SIL_SOURCE, sil_of_pfh
from silcalc.calc.sif.pfd import GroupRequest, assess_alone, warn_of_other_limits
from silcalc.calc.units import PerHour, SilLevel
from silcalc.calc.working import Result, Working


class PfhResult(Result):
    """A group's average frequency of dangerous failure."""

    pfh: PerHour
    """Average frequency of dangerous failure."""
    sil: SilLevel
    """The SIL band that contains `pfh`. It is not a verified SIL; /v1/sif gives that."""
    pfh_independent: PerHour
    """The part of `pfh` from channels that fail independently."""
    pfh_common_cause: PerHour
    """The part of `pfh` from common cause."""
    spurious_trip_rate: PerHour
    """How often the group trips the process with no demand."""
    method: str
    """The method used."""
    assumptions: list[str]
    """The assumptions made for the group."""


def calculate_pfh(request: GroupRequest, *, explain: bool = False) -> PfhResult:
    """Calculate the PFH of one voted group, for high or continuous demand.

    The methods are `iec_61508`, whose formulas are taken from summaries and can be very
    non-conservative, and `time_dependent`.

    Units: PFH and rates are per hour, and times are in hours.
    Source: IEC 61508-6 Annex B (second-hand), or silcalc's time-dependent model.
    Range: the formulas hold while λDU·T is below about 0.1.
    """
    work = Working(explain)
    group, figure = assess_alone(request, "high", work)
    pfh = group.pfh or 0.0
    sil = work.step("SIL", "the band that contains it", SIL_SOURCE, {"PFH": pfh}, sil_of_pfh(pfh))
    warn_of_other_limits(request, group, sil, work)
    result = PfhResult(
        pfh=pfh,
        sil=sil,
        pfh_independent=figure.independent,
        pfh_common_cause=figure.common,
        spurious_trip_rate=group.spurious_trip_rate,
        method=group.method or "",
        assumptions=group.assumptions,
    )
    return work.close(result)
