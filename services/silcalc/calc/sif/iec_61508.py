"""The first-order formulas of IEC 61508-6 Annex B, and KOSHA X-77's form for 1oo2D.

Rates are per hour and times in hours. All hold for identical channels that are tested together,
while λDU·T stays below about 0.1. They use arithmetic alone, so arrays pass through them too.
"""

from math import perm

_TINY = 1e-300  # Keeps 0/0 at 0 for a channel that never fails.


def effective_interval(
    du: float, du_partial: float, du_mission: float, t_partial: float, t: float, t_mission: float
) -> float:
    """The interval T that stands for imperfect and partial tests in every formula below.

        T = (λpartial·Tpartial + (λDU − λpartial − λmission)·Tproof + λmission·Tmission) / λDU

    This equals splitting λDU wherever it multiplies a time. A yearly test that finds 90 %, over
    a mission of ten years:

    >>> round(effective_interval(1e-6, 0, 1e-7, 0, 8760, 87600))
    16644
    """
    return t + (du_partial * (t_partial - t) + du_mission * (t_mission - t)) / (du + _TINY)


def down_time(i: int, du: float, dd: float, t: float, mrt: float, mttr: float) -> float:
    """Equivalent mean down time t_i, where t_1 is tCE, t_2 is tGE and t_3 is tG2E.

        t_i = λDU/λD · (T/(i+1) + MRT) + λDD/λD · MTTR

    >>> round(down_time(1, 2e-6, 3e-6, 8760, 8, 8))
    1760
    """
    return (du * (t / (i + 1) + mrt) + dd * mttr) / (du + dd + _TINY)


def pfd_noon(n: int, du: float, dd: float, t: float, mrt: float, mttr: float) -> float:
    """PFDavg where all N channels are needed: N·λD·tCE.

    >>> f"{pfd_noon(1, 2e-6, 3e-6, 8760, 8, 8):.1e}"  # Table B.3
    '8.8e-03'
    """
    return n * (du * (t / 2.0 + mrt) + dd * mttr)


def pfd_moon(
    m: int, n: int, du: float, dd: float, beta: float, beta_d: float,
    t: float, mrt: float, mttr: float,
) -> tuple[float, float]:  # fmt: skip
    """The independent and common-cause parts of PFDavg for M < N, with r = N − M + 1.

        N!/(M−1)! · ((1−βD)λDD + (1−β)λDU)^r · t_1···t_r  +  βD·λDD·MTTR + β·λDU·(T/2 + MRT)

    The sources print 1oo2, 1oo3 and 2oo3; other votings follow the same pattern.

    >>> f"{sum(pfd_moon(1, 2, 2e-6, 3e-6, 0.1, 0.05, 8760, 8, 8)):.1e}"  # Table B.3
    '9.7e-04'
    """
    r = n - m + 1
    rate = (1.0 - beta_d) * dd + (1.0 - beta) * du
    independent = float(perm(n, r))
    for i in range(1, r + 1):
        independent = independent * rate * down_time(i, du, dd, t, mrt, mttr)
    return independent, beta_d * dd * mttr + beta * du * (t / 2.0 + mrt)


def pfd_1oo2d(
    du: float, dd: float, sd: float, beta: float, beta_d: float, k: float,
    t: float, mrt: float, mttr: float,
) -> tuple[float, float]:  # fmt: skip
    """The independent and common-cause parts of PFDavg for 1oo2D, by IEC 61508-6:2010.

        2(1−β)λDU · ((1−β)λDU + (1−βD)λDD + λSD) · t′CE · t′GE + 2(1−K)·λDD·t′CE
            +  β·λDU·(T/2 + MRT)

    t′CE is t_1 with λDD + λSD as the detected rate, and t′GE = T/3 + MRT.

    >>> f"{sum(pfd_1oo2d(2e-8, 3e-8, 5e-8, 0.1, 0.05, 0.98, 4380, 8, 8)):.1e}"  # Table B.2
    '4.9e-06'
    """
    t_ce = down_time(1, du, dd + sd, t, mrt, mttr)
    both = _both_channels(du, dd, sd, beta, beta_d) * t_ce * (t / 3.0 + mrt)
    return both + 2.0 * (1.0 - k) * dd * t_ce, beta * du * (t / 2.0 + mrt)


def pfd_1oo2d_x77(
    du: float, dd: float, sd: float, beta: float, beta_d: float, t: float, mrt: float, mttr: float
) -> tuple[float, float]:
    """The same by the older form that KOSHA GUIDE X-77-2018's tables follow, which has no K.

        2(1−β)λDU · ((1−β)λDU + (1−βD)λDD + λSD) · t′CE · t′GE
            +  βD·λDD·MTTR + β·λDU·(T/2 + MRT)

    t′CE and t′GE are t_1 and t_2 with λDD + λSD as the detected rate.

    >>> f"{sum(pfd_1oo2d_x77(5e-8, 4.95e-6, 4.95e-6, 0.02, 0.01, 8760, 8, 8)):.1e}"  # §5.3
    '4.8e-06'
    """
    t_ce = down_time(1, du, dd + sd, t, mrt, mttr)
    t_ge = down_time(2, du, dd + sd, t, mrt, mttr)
    both = _both_channels(du, dd, sd, beta, beta_d) * t_ce * t_ge
    return both, beta_d * dd * mttr + beta * du * (t / 2.0 + mrt)


def _both_channels(du: float, dd: float, sd: float, beta: float, beta_d: float) -> float:
    return 2.0 * (1.0 - beta) * du * ((1.0 - beta) * du + (1.0 - beta_d) * dd + sd)


def pfh_moon(
    m: int, n: int, du: float, dd: float, beta: float, beta_d: float,
    t: float, mrt: float, mttr: float,
) -> tuple[float, float]:  # fmt: skip
    """The independent and common-cause parts of PFH for M < N (secondary); NooN is N·λDU.

        N!/(M−1)! · ((1−βD)λDD + (1−β)λDU)^(r−1) · (1−β)λDU · t_1···t_(r−1)  +  β·λDU

    >>> f"{sum(pfh_moon(2, 3, 2e-6, 3e-6, 0, 0, 4380, 8, 8)):.3e}"  # Omeiri, Innal and Liu
    '5.304e-08'
    """
    r = n - m + 1
    rate = (1.0 - beta_d) * dd + (1.0 - beta) * du
    independent = float(perm(n, r)) * (1.0 - beta) * du
    for i in range(1, r):
        independent = independent * rate * down_time(i, du, dd, t, mrt, mttr)
    return independent, beta * du


def pfh_1oo2d(
    du: float, dd: float, sd: float, beta: float, beta_d: float, k: float,
    t: float, mrt: float, mttr: float,
) -> tuple[float, float]:  # fmt: skip
    """The independent and common-cause parts of PFH for 1oo2D (secondary).

        2(1−β)λDU · ((1−β)λDU + (1−βD)λDD + λSD) · t′CE + 2(1−K)·λDD  +  β·λDU

    >>> f"{sum(pfh_1oo2d(0, 1e-6, 0, 0.1, 0.05, 0.98, 8760, 8, 8)):.1e}"
    '4.0e-08'
    """
    t_ce = down_time(1, du, dd + sd, t, mrt, mttr)
    return _both_channels(du, dd, sd, beta, beta_d) * t_ce + 2.0 * (1.0 - k) * dd, beta * du


def pfh_detected(
    m: int, n: int, du: float, dd: float, beta: float, beta_d: float,
    t: float, mrt: float, mttr: float,
) -> tuple[float, float]:  # fmt: skip
    """What detected failures add to both parts of the PFH where they only wait for repair.

        NooN:  N·λDD
        MooN:  N!/(M−1)! · ((1−βD)λDD + (1−β)λDU)^(r−1) · (1−βD)λDD · t_1···t_(r−1)  +  βD·λDD

    The standard assumes a safe state instead, so this is our own extension of `pfh_moon`.

    >>> f"{pfh_detected(1, 2, 0, 1e-5, 0, 0, 8760, 8, 8)[0]:.1e}"  # 2·λDD²·MTTR
    '1.6e-09'
    """
    if m == n:
        return n * dd, 0.0
    r = n - m + 1
    rate = (1.0 - beta_d) * dd + (1.0 - beta) * du
    independent = float(perm(n, r)) * (1.0 - beta_d) * dd
    for i in range(1, r):
        independent = independent * rate * down_time(i, du, dd, t, mrt, mttr)
    return independent, beta_d * dd
