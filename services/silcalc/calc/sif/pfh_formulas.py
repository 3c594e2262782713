"""A group's PFH by formula, and a check of how much the formula leaves out."""

from math import comb

from silcalc.calc.bands import sil_of_pfh
from silcalc.calc.sif import iec_61508
from silcalc.calc.sif.formulas import BOTH_CHANNELS, IEC, Parts, explain_down_times
from silcalc.calc.sif.voted import Voted
from silcalc.calc.working import Working

CLAUSE = f"{IEC} (secondary)"
WELL_SHORT = 1.1


def pfh_parts(group: Voted, t: float) -> Parts:
    """The parts of PFH by IEC 61508-6, with `t` from `interval_of`."""
    rates, betas, times = group.rates, (group.beta, group.beta_d), (t, group.mrt, group.mttr)
    if group.m == group.n:
        return group.n * rates.du, 0.0, 0.0
    if group.architecture == "1oo2D":
        return *iec_61508.pfh_1oo2d(rates.du, rates.dd, rates.sd, *betas, group.k, *times), 0.0
    return *iec_61508.pfh_moon(group.m, group.n, rates.du, rates.dd, *betas, *times), 0.0


def fuller_pfh(group: Voted, t: float) -> float:
    """The time-dependent PFH to first order, for M < N.

    Unlike the standard's formula it counts a detected failure that follows a hidden one.
    """
    rates, others = group.rates, group.n - group.m
    du, dd = (1 - group.beta) * rates.du, (1 - group.beta_d) * rates.dd
    repairing = du * group.mrt + dd * group.mttr
    others_down = sum(
        comb(others, j) * (du * t) ** j / (j + 1) * repairing ** (others - j)
        for j in range(others + 1)
    )
    last_failure = (du + dd) * others_down - dd * (dd * group.mttr) ** others
    common = group.beta * rates.du + group.beta_d * rates.dd * group.n * du * (t / 2 + group.mrt)
    switch_over = 2 * (1 - group.k) * rates.dd if group.architecture == "1oo2D" else 0.0
    return group.n * comb(group.n - 1, others) * last_failure + common + switch_over


def pfh_by_formula(group: Voted, t: float, work: Working) -> Parts:
    """`pfh_parts`, with its warning and its working."""
    parts = pfh_parts(group, t)
    pfh = parts[0] + parts[1]
    if group.m < group.n and group.rates.dd:
        fuller = fuller_pfh(group, t)
        if fuller > WELL_SHORT * pfh or sil_of_pfh(fuller) < sil_of_pfh(pfh):
            advice = "" if group.architecture == "1oo2D" else " Use the method time_dependent."
            work.warn(
                "pfh_formula_low",
                f"The formula gives {pfh:.3g}, but leaves out a detected failure that follows a "
                f"hidden one. With it the PFH is about {fuller:.3g}.{advice}",
            )
    if work.explain:
        _explain(group, t, parts, work)
    return parts


def _explain(group: Voted, t: float, parts: Parts, work: Working) -> None:
    inputs = explain_down_times(group, t, group.n - group.m, CLAUSE, work)
    if group.m == group.n:
        work.step("PFH independent", "N·λDU", CLAUSE, inputs, parts[0])
        return
    formula = "N!/(M−1)! · ((1−βD)λDD + (1−β)λDU)^(r−1) · (1−β)λDU · t_1···t_(r−1)"
    if group.architecture == "1oo2D":
        formula, inputs["K"] = f"{BOTH_CHANNELS} · t′CE + 2(1−K)·λDD", group.k
    work.step("PFH independent", formula, CLAUSE, inputs, parts[0])
    shared = {"β": group.beta, "λDU": group.rates.du}
    work.step("PFH common cause", "β·λDU", CLAUSE, shared, parts[1])
