"""How often a group trips the process with no demand."""

from math import perm

from msgspec import UNSET

from silcalc.calc.sif.model import Group
from silcalc.calc.sif.voted import Voted
from silcalc.calc.working import Working

SOURCE = "ISA-TR84.00.02, after Baghaei's Safety Integrity Levels, extended to any MooN"


def spurious_trip_rate(m: int, n: int, rate: float, beta: float, mttr: float) -> float:
    """Trips per hour, where each channel trips at `rate` and M of them trip the group.

        1ooN:  N·λ            otherwise:  N!/(N−M)! · λ^M · MTTR^(M−1) + β·λ

    >>> f"{spurious_trip_rate(2, 3, 1e-5, 0.02, 8):.4e}"
    '2.0480e-07'
    """
    if m == 1:
        return n * rate
    return perm(n, m) * rate**m * mttr ** (m - 1) + beta * rate


def group_trip_rate(group: Group, voted: Voted, work: Working) -> float:
    """A group's spurious trip rate. Diverse channels of a vote count at the highest rate."""
    detected = 1.0 if group.trip_on_detected_failure is True else 0.0
    m, n, own = voted.m, voted.n, voted.rates
    if voted.channels is None:
        rate = own.sd + own.su + detected * own.dd
    else:
        each = [rates.sd + rates.su + detected * rates.dd for rates, _ in voted.channels]
        rate = sum(each) / n if m == 1 else max(each)
    trips = spurious_trip_rate(m, n, rate, voted.beta, voted.mttr)
    if m > 1 and group.beta is None and rate:
        work.warn(
            "no_common_cause_of_trips",
            "beta is not given, so the spurious trip rate leaves out common cause, which usually "
            "outweighs the rest.",
        )
    if work.explain:
        if group.trip_on_detected_failure is UNSET:
            work.take(UNSET, False, "trip_on_detected_failure")
        formula = "N·λ" if m == 1 else "N!/(N−M)! · λ^M · MTTR^(M−1) + β·λ"
        formula += ", with λ = λSD + λSU" + (" + λDD" if detected else "")
        inputs = {"M": m, "N": n, "λ": rate, "β": voted.beta, "MTTR": voted.mttr}
        work.step("spurious trip rate", formula, SOURCE, inputs, trips)
    return trips
