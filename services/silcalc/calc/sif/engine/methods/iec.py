"""The methods `iec_61508` and `kosha_x77`, on the formulas of `calc.sif.iec_61508`."""

from math import comb

from msgspec import UNSET

from silcalc.calc.bands import sil_of_pfh
from silcalc.calc.sif import iec_61508
from silcalc.calc.sif.engine.methods.base import Figure, Formula
from silcalc.calc.sif.engine.tree import Rates, Vote
from silcalc.calc.working import Value, Working

DEFAULT_K = 0.98
WELL_SHORT = 1.1
SWITCH_OVER = "The 1oo2D switch-over works on 98 % of detected failures, as k was not given."
_PRINTED = ("1oo1", "2oo2", "1oo2", "2oo3", "1oo3")
_BOTH_CHANNELS = "2(1−β)λDU · ((1−β)λDU + (1−βD)λDD + λSD)"
_COMMON = "βD·λDD·MTTR + β·λDU·(T/2 + MRT)"
_ALL_BUT_ONE = "N!/(M−1)! · ((1−βD)λDD + (1−β)λDU)^(r−1) · t_1···t_(r−1)"


class Iec61508(Formula):
    """IEC 61508-6 Annex B."""

    name = "iec_61508"
    gives_pfh = True
    clause = "IEC 61508-6:2010 Annex B"

    def check(self, vote: Vote, work: Working) -> None:
        self.require_beta(vote)
        super().check(vote, work)
        self.refuse_systematic(vote)
        if _is_1oo2d(vote):
            self.check_1oo2d(vote, work)

    def check_1oo2d(self, vote: Vote, work: Working) -> None:
        if vote.stated.k is UNSET:
            work.take(UNSET, DEFAULT_K, "k")
            vote.assumptions.append(SWITCH_OVER)

    def evaluate(self, vote: Vote, rates: Rates, t: float) -> Figure:
        if vote.mode == "high":
            return _pfh(vote, rates, t)
        du, dd, mrt, mttr = rates.du, rates.dd, vote.mrt, vote.mttr
        m, n, beta, beta_d = vote.m, vote.n, vote.beta, vote.beta_d
        if m == n:
            return Figure(iec_61508.pfd_noon(n, du, dd, t, mrt, mttr))
        if _is_1oo2d(vote):
            return self.pfd_1oo2d(vote, rates, t)
        independent, common = iec_61508.pfd_moon(
            m=m, n=n, du=du, dd=dd, beta=beta, beta_d=beta_d, t=t, mrt=mrt, mttr=mttr
        )
        return Figure(independent=independent, common=common)

    def pfd_1oo2d(self, vote: Vote, rates: Rates, t: float) -> Figure:
        return Figure(*iec_61508.pfd_1oo2d(sd=rates.sd, k=_k(vote), **_symbols(vote, rates, t)))

    def review(self, vote: Vote, rates: Rates, t: float, figure: Figure, work: Working) -> None:
        if vote.mode == "low" or vote.m == vote.n or not rates.dd or figure.total >= 1:
            return
        pfh, fuller = figure.total, _fuller_pfh(vote, rates, t)
        figure.left_out = max(fuller - pfh, 0.0)
        if fuller > WELL_SHORT * pfh or sil_of_pfh(fuller) < sil_of_pfh(pfh):
            advice = "" if _is_1oo2d(vote) else " Use the method time_dependent."
            work.warn(
                "pfh_formula_low",
                f"The formula gives {pfh:.3g}, but leaves out a detected failure that follows an "
                f"undetected one. With it the PFH is about {fuller:.3g}.{advice}",
            )

    def explain(self, vote: Vote, rates: Rates, t: float, figure: Figure, work: Working) -> None:
        if vote.mode == "high":
            _explain_pfh(vote, rates, t, figure, work)
            return
        clause = self.clause
        if _is_1oo2d(vote):
            inputs, independent, common = self.explain_1oo2d(vote, rates, t, work)
        else:
            inputs = _explain_down_times(vote, rates, t, vote.defeating, clause, work)
            independent, common = "N!/(M−1)! · ((1−βD)λDD + (1−β)λDU)^r · t_1···t_r", _COMMON
            if vote.m == vote.n:
                independent = "N · (λDU + λDD) · t_1"
            if vote.stated.architecture not in _PRINTED:
                clause += ", its pattern extended to this voting"
        work.step("PFD independent", independent, clause, inputs, figure.independent)
        if vote.m < vote.n:
            shared = {"β": vote.beta, "βD": vote.beta_d, **_times(vote, rates, t)}
            work.step("PFD common cause", common, clause, shared, figure.common)

    def explain_1oo2d(
        self, vote: Vote, rates: Rates, t: float, work: Working
    ) -> tuple[dict[str, Value], str, str]:
        """Record the down times; give the inputs, and the formulas of the two parts."""
        inputs = _explain_down_times(vote, rates, t, 1, self.clause, work)
        times = {"T": t, "MRT": vote.mrt}
        inputs["t′GE"] = work.step("t′GE", "T/3 + MRT", self.clause, times, t / 3 + vote.mrt)
        inputs["K"] = _k(vote)
        return inputs, f"{_BOTH_CHANNELS} · t′CE · t′GE + 2(1−K)·λDD·t′CE", "β·λDU·(T/2 + MRT)"


class KoshaX77(Iec61508):
    """The same but for 1oo2D, which has an older form with no K, and with no PFH."""

    name = "kosha_x77"
    gives_pfh = False
    clause = "KOSHA GUIDE X-77-2018, after IEC 61508-6 Annex B"

    def check_1oo2d(self, vote: Vote, work: Working) -> None:
        if vote.stated.k is not UNSET:
            work.unused("k", "X-77's form of 1oo2D has no K; iec_61508 uses it")

    def pfd_1oo2d(self, vote: Vote, rates: Rates, t: float) -> Figure:
        return Figure(*iec_61508.pfd_1oo2d_x77(sd=rates.sd, **_symbols(vote, rates, t)))

    def review(self, vote: Vote, rates: Rates, t: float, figure: Figure, work: Working) -> None:
        if _is_1oo2d(vote) and (newer := super().pfd_1oo2d(vote, rates, t).total) > figure.total:
            work.warn(
                "older_1oo2d_form",
                "X-77's form of 1oo2D assumes a perfect switch-over and gives "
                f"{figure.total:.3g}; iec_61508, with K = {_k(vote):g}, gives {newer:.3g}.",
            )

    def explain_1oo2d(
        self, vote: Vote, rates: Rates, t: float, work: Working
    ) -> tuple[dict[str, Value], str, str]:
        inputs = _explain_down_times(vote, rates, t, 2, self.clause, work)
        return inputs, f"{_BOTH_CHANNELS} · t′CE · t′GE", _COMMON


def _is_1oo2d(vote: Vote) -> bool:
    return vote.stated.architecture == "1oo2D"


def _k(vote: Vote) -> float:
    return DEFAULT_K if vote.stated.k is UNSET else vote.stated.k


def _symbols(vote: Vote, rates: Rates, t: float) -> dict[str, float]:
    """The arguments that every formula of a redundant group takes."""
    return {
        "du": rates.du,
        "dd": rates.dd,
        "beta": vote.beta,
        "beta_d": vote.beta_d,
        "t": t,
        "mrt": vote.mrt,
        "mttr": vote.mttr,
    }


def _pfh(vote: Vote, rates: Rates, t: float) -> Figure:
    symbols = _symbols(vote, rates, t)
    if vote.m == vote.n:
        independent, common = vote.n * rates.du, 0.0
    elif _is_1oo2d(vote):
        independent, common = iec_61508.pfh_1oo2d(sd=rates.sd, k=_k(vote), **symbols)
    else:
        independent, common = iec_61508.pfh_moon(m=vote.m, n=vote.n, **symbols)
    if vote.action == "repair":
        more, more_common = iec_61508.pfh_detected(m=vote.m, n=vote.n, **symbols)
        independent, common = independent + more, common + more_common
    return Figure(independent=independent, common=common)


def _fuller_pfh(vote: Vote, rates: Rates, t: float) -> float:
    """The time-dependent PFH to first order, for M < N.

    Unlike the standard's formula it counts a detected failure that follows a hidden one.
    """
    others = vote.n - vote.m
    du, dd = (1 - vote.beta) * rates.du, (1 - vote.beta_d) * rates.dd
    hidden, detected = min(du * t, 1.0), min(dd * vote.mttr, 1.0)
    repairing = min(du * vote.mrt + detected, 1.0)
    others_down = sum(
        comb(others, j) * hidden**j / (j + 1) * repairing ** (others - j) for j in range(others + 1)
    )
    last_failure, common_detected = (du + dd) * others_down, vote.beta_d * rates.dd
    if vote.action == "safe_state":
        last_failure = max(last_failure - dd * detected**others, 0.0)
        common_detected *= vote.n * du * (t / 2 + vote.mrt)
    switch_over = 2 * (1 - _k(vote)) * rates.dd if _is_1oo2d(vote) else 0.0
    common = vote.beta * rates.du + common_detected
    return vote.n * comb(vote.n - 1, others) * last_failure + common + switch_over


def _explain_pfh(vote: Vote, rates: Rates, t: float, figure: Figure, work: Working) -> None:
    clause, repair = f"{Iec61508.clause} (secondary)", vote.action == "repair"
    inputs = _explain_down_times(vote, rates, t, vote.n - vote.m, clause, work)
    if repair:
        clause += ", extended to detected failures that wait for repair"
    last = "(λDU + λDD)" if repair else "λDU"
    if vote.m == vote.n:
        work.step("PFH independent", f"N·{last}", clause, inputs, figure.independent)
        return
    formula = f"{_ALL_BUT_ONE} · {'((1−β)λDU + (1−βD)λDD)' if repair else '(1−β)λDU'}"
    if _is_1oo2d(vote):
        formula, inputs["K"] = f"{_BOTH_CHANNELS} · t′CE + 2(1−K)·λDD", _k(vote)
        if repair:
            formula += " + 2((1−β)λDU + (1−βD)λDD) · t_1 · (1−βD)λDD"
            inputs["t_1"] = iec_61508.down_time(1, rates.du, rates.dd, t, vote.mrt, vote.mttr)
    work.step("PFH independent", formula, clause, inputs, figure.independent)
    shared = {"β": vote.beta, "λDU": rates.du}
    if repair:
        shared |= {"βD": vote.beta_d, "λDD": rates.dd}
    common = "β·λDU + βD·λDD" if repair else "β·λDU"
    work.step("PFH common cause", common, clause, shared, figure.common)


def _explain_down_times(
    vote: Vote, rates: Rates, t: float, count: int, clause: str, work: Working
) -> dict[str, Value]:
    """Record the first `count` down times; give the inputs of the formula that uses them."""
    used: dict[str, Value] = {"M": vote.m, "N": vote.n, "λDU": rates.du, "λDD": rates.dd}
    if vote.m < vote.n:
        used |= {"r": vote.defeating, "β": vote.beta, "βD": vote.beta_d}
    inputs, detected, symbol = _times(vote, rates, t), rates.dd, "λDD"
    names = [f"t_{i + 1}" for i in range(count)]
    if _is_1oo2d(vote):
        inputs["λSD"] = used["λSD"] = rates.sd
        detected, symbol, names = rates.dd + rates.sd, "(λDD + λSD)", ["t′CE", "t′GE"][:count]
    for i, name in enumerate(names, 1):
        formula = f"(λDU·(T/{i + 1} + MRT) + {symbol}·MTTR) / (λDU + {symbol.strip('()')})"
        value = iec_61508.down_time(i, rates.du, detected, t, vote.mrt, vote.mttr)
        used[name] = work.step(name, formula, clause, inputs, value)
    return used


def _times(vote: Vote, rates: Rates, t: float) -> dict[str, float]:
    return {"λDU": rates.du, "λDD": rates.dd, "T": t, "MRT": vote.mrt, "MTTR": vote.mttr}
