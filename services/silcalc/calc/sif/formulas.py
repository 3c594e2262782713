"""Picks the closed formula for a group's PFDavg, and writes out its working."""

from silcalc.calc.sif import iec_61508, isa_tr84
from silcalc.calc.sif.model import Method
from silcalc.calc.sif.voted import Voted
from silcalc.calc.working import Value, Working

Parts = tuple[float, float, float]
"""The independent, common-cause and systematic parts of a figure."""

IEC = "IEC 61508-6:2010 Annex B"
X77 = "KOSHA GUIDE X-77-2018, after IEC 61508-6 Annex B"
BOTH_CHANNELS = "2(1−β)λDU · ((1−β)λDU + (1−βD)λDD + λSD)"
_COMMON = "βD·λDD·MTTR + β·λDU·(T/2 + MRT)"


def interval_of(group: Voted) -> float:
    """The T of the formulas: the proof-test interval, weighted for other tests."""
    if group.partial_interval is None and group.mission is None:
        return group.interval
    rates = group.rates
    return iec_61508.effective_interval(
        rates.du, rates.du_partial, rates.du_mission,
        group.partial_interval or 0.0, group.interval, group.mission or 0.0,
    )  # fmt: skip


def pfd_parts(group: Voted, method: Method, t: float) -> Parts:
    """The parts of PFDavg by a closed formula, not yet capped, with `t` from `interval_of`."""
    du, dd, mrt, mttr = group.rates.du, group.rates.dd, group.mrt, group.mttr
    if method == "simplified":
        return isa_tr84.pfd_simplified(group.architecture, du, t), 0.0, 0.0
    if method == "isa_tr84":
        own, common = isa_tr84.pfd_full(group.architecture, du, dd, group.beta, t, mttr)
        return own, common, group.lambda_systematic * t / 2
    if group.m == group.n:
        return iec_61508.pfd_noon(group.n, du, dd, t, mrt, mttr), 0.0, 0.0
    beta, beta_d, sd = group.beta, group.beta_d, group.rates.sd
    if group.architecture != "1oo2D":
        own, common = iec_61508.pfd_moon(group.m, group.n, du, dd, beta, beta_d, t, mrt, mttr)
    elif method == "kosha_x77":
        own, common = iec_61508.pfd_1oo2d_x77(du, dd, sd, beta, beta_d, t, mrt, mttr)
    else:
        own, common = iec_61508.pfd_1oo2d(du, dd, sd, beta, beta_d, group.k, t, mrt, mttr)
    return own, common, 0.0


def explain_pfd(group: Voted, method: Method, t: float, parts: Parts, work: Working) -> None:
    """Record the steps by which `pfd_parts` came to `parts`."""
    if method in ("simplified", "isa_tr84"):
        _explain_isa(group, method, parts, work)
        return
    clause = X77 if method == "kosha_x77" else IEC
    r = group.n - group.m + 1
    if group.architecture == "1oo2D":
        inputs = explain_down_times(group, t, 2 if method == "kosha_x77" else 1, clause, work)
        own, common = f"{BOTH_CHANNELS} · t′CE · t′GE", _COMMON
        if method != "kosha_x77":
            times = {"T": t, "MRT": group.mrt}
            inputs["t′GE"] = work.step("t′GE", "T/3 + MRT", clause, times, t / 3 + group.mrt)
            inputs["K"] = group.k
            own, common = f"{own} + 2(1−K)·λDD·t′CE", "β·λDU·(T/2 + MRT)"
    else:
        inputs = explain_down_times(group, t, r, clause, work)
        own, common = "N!/(M−1)! · ((1−βD)λDD + (1−β)λDU)^r · t_1···t_r", _COMMON
        if r == 1:
            own = "N · (λDU + λDD) · t_1"
        if group.architecture not in ("1oo1", "2oo2", "1oo2", "2oo3", "1oo3"):
            clause += ", its pattern extended to this voting"
    work.step("PFD independent", own, clause, inputs, parts[0])
    if r > 1:
        shared = {"β": group.beta, "βD": group.beta_d, **_times(group, t)}
        work.step("PFD common cause", common, clause, shared, parts[1])


def explain_down_times(
    group: Voted, t: float, count: int, clause: str, work: Working
) -> dict[str, Value]:
    """Record T and the first `count` down times; give the inputs of the formula that uses them."""
    rates = group.rates
    if rates.du_partial or rates.du_mission:
        work.step(
            "T",
            "(λpartial·Tpartial + (λDU − λpartial − λmission)·Tproof + λmission·Tmission) / λDU",
            f"{clause}, with λDU split by the test that finds it",
            {
                "λDU": rates.du, "λpartial": rates.du_partial, "λmission": rates.du_mission,
                "Tpartial": group.partial_interval, "Tproof": group.interval,
                "Tmission": group.mission,
            },
            t,
        )  # fmt: skip
    r = group.n - group.m + 1
    used: dict[str, Value] = {"M": group.m, "N": group.n, "λDU": rates.du, "λDD": rates.dd}
    if r > 1:
        used |= {"r": r, "β": group.beta, "βD": group.beta_d}
    inputs, detected, symbol = _times(group, t), rates.dd, "λDD"
    names = [f"t_{i + 1}" for i in range(count)]
    if group.architecture == "1oo2D":
        inputs["λSD"] = used["λSD"] = rates.sd
        detected, symbol, names = rates.dd + rates.sd, "(λDD + λSD)", ["t′CE", "t′GE"][:count]
    for i, name in enumerate(names, 1):
        formula = f"(λDU·(T/{i + 1} + MRT) + {symbol}·MTTR) / (λDU + {symbol.strip('()')})"
        value = iec_61508.down_time(i, rates.du, detected, t, group.mrt, group.mttr)
        used[name] = work.step(name, formula, clause, inputs, value)
    return used


def _times(group: Voted, t: float) -> dict[str, float]:
    rates = group.rates
    return {"λDU": rates.du, "λDD": rates.dd, "T": t, "MRT": group.mrt, "MTTR": group.mttr}


def _explain_isa(group: Voted, method: Method, parts: Parts, work: Working) -> None:
    source, inputs = isa_tr84.SOURCE, {"λ": group.rates.du, "T": group.interval}
    if method == "simplified":
        formula = isa_tr84.SIMPLIFIED_FORMULAS[group.architecture]
        work.step("PFD independent", formula, source, inputs, parts[0])
        return
    own, common = isa_tr84.FULL_FORMULAS[group.architecture]
    inputs |= {"λDD": group.rates.dd, "MTTR": group.mttr, "β": group.beta}
    work.step("PFD independent", own, source, inputs, parts[0])
    work.step("PFD common cause", common, source, inputs, parts[1])
    inputs = {"λF": group.lambda_systematic, "T": group.interval}
    work.step("PFD systematic", "λF·T/2", source, inputs, parts[2])
