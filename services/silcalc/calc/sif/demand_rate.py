"""The target of a LOPA or a risk graph, where the requirements state more demands than it does."""

from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.bands import rounded, told_apart
from silcalc.calc.doubts import DEMAND_RATES_DIFFER, Doubt
from silcalc.calc.sif.engine.target import Demanded, strictest
from silcalc.calc.sif.model import DemandMode
from silcalc.calc.targets.calibration import Calibration, calibrate
from silcalc.calc.targets.lopa import LopaRequest, LopaResult
from silcalc.calc.targets.risk_graph import RiskGraphRequest, RiskGraphResult, read_risk_graph
from silcalc.calc.working import Working

ROUNDED_UP = 1.05
"""A stated demand rate may be the LOPA's, rounded up by this much."""


class Raised(Struct):
    """A target at the stated demand rate."""

    demanded: Demanded
    message: str
    """What is said of a function that misses it."""

    def doubt(self, mode: DemandMode, value: float, sil: int) -> Doubt | None:
        """That of a function with this PFDavg or PFH and this SIL; None where it is good enough."""
        target = strictest(mode, [self.demanded])
        if sil >= target.sil and not target.shortfalls(value):
            return None
        key = f"{DEMAND_RATES_DIFFER}:{self.demanded.source}"
        return Doubt(DEMAND_RATES_DIFFER, self.message, key, None)


def raised_by_lopa(
    request: LopaRequest, result: LopaResult, stated: float, work: Working
) -> Raised | None:
    """The RRF grows with the demands. Where the LOPA has none, every demand counts as harm."""
    assumed = result.demands_per_year
    if stated <= assumed * ROUNDED_UP:
        return None
    _warn(assumed, stated, work)
    harm_per_demand = result.mitigated_per_year / assumed if assumed else 1.0
    rrf = rounded(stated * harm_per_demand / request.tolerable_per_year)
    if rrf <= 1:
        return None
    message = (
        f"At the stated demand rate of {stated:g} a year the LOPA requires an RRF of {rrf:.6g}, "
        "and the function misses that target."
    )
    return Raised(Demanded("LOPA", sil=0, rrf=rrf), message)


def raised_by_graph(
    request: RiskGraphRequest,
    result: RiskGraphResult,
    stated: float,
    mode: DemandMode,
    work: Working,
) -> Raised | None:
    """The graph, read again. Past its end W3 holds at high demand, and no SIL at low demand."""
    limits = calibrate(request.calibration or Calibration(), Working()).demand_limits
    column = int(result.demand_rate[1]) - 1
    passed = sum(rounded(stated) >= rounded(limit) for limit in limits)
    if mode == "high":
        passed = min(passed, 2)
    if passed <= column:
        return None
    _warn(limits[column], stated, work)
    sil = None
    if passed < len(limits):
        again = replace(request, demand_rate=f"W{passed + 1}", demands_per_year=None)
        sil = read_risk_graph(again).target_sil
    if sil is None:
        message = (
            f"At the stated demand rate of {stated:g} a year the risk graph gives no SIL that is "
            "enough."
        )
    else:
        message = (
            f"At the stated demand rate of {stated:g} a year the risk graph requires SIL {sil}, "
            "and the function misses that target."
        )
    return Raised(Demanded("risk graph", sil=sil, beyond_sil_4=sil is None), message)


def _warn(assumed: float, stated: float, work: Working) -> None:
    at_most, more = told_apart(assumed, stated, 3)
    work.warn(
        DEMAND_RATES_DIFFER,
        f"The target is set for a demand rate of at most {at_most} a year, but the requirements "
        f"state {more}. With that rate the target is higher.",
    )
