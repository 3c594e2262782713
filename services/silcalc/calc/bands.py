"""Bands, and the rounding that keeps floating-point noise from crossing a band's edge."""

from bisect import bisect_right
from math import isfinite, nextafter


def rounded(value: float) -> float:
    """The value to 12 significant digits, as it is compared with an edge.

    >>> rounded(0.8999999999999999)
    0.9
    """
    return float(f"{value:.12g}")


def told_apart(value: float, limit: float, digits: int = 4) -> tuple[str, str]:
    """Both as text, with as many digits as show on which side of the limit the value lies.

    >>> told_apart(30.004, 30), told_apart(7.12345, 30), told_apart(30, 30)
    (('30.004', '30'), ('7.123', '30'), ('30', '30'))
    """
    value, limit = rounded(value), rounded(limit)
    for count in range(digits, 12):
        texts = f"{value:.{count}g}", f"{limit:.{max(count, 6)}g}"
        shown, shown_limit = map(float, texts)
        if side_of(value, limit) == side_of(shown, limit) == side_of(shown, shown_limit):
            return texts
    return f"{value:.12g}", f"{limit:.12g}"


def side_of(value: float, limit: float) -> int:
    """1 above the limit, -1 below it, and 0 on it."""
    return (value > limit) - (value < limit)


def edges(*values: float) -> tuple[float, ...]:
    """For each edge, the least number that rounds to it, so `bisect_right` needs no rounding.

    >>> bisect_right(edges(0.6, 0.9), 0.8999999999999999)
    2
    """
    found = []
    for edge in values:
        below, reaching = edge * (1 - 1e-10), edge
        while nextafter(below, edge) < reaching:
            middle = (below + reaching) / 2
            below, reaching = (below, middle) if rounded(middle) >= edge else (middle, reaching)
        found.append(reaching)
    return tuple(found)


SIL_SOURCE = "IEC 61508-1 SIL bands (those for PFH are secondary)"
PFD_EDGES = edges(1e-4, 1e-3, 1e-2, 1e-1)
PFH_EDGES = edges(1e-8, 1e-7, 1e-6, 1e-5)
COVERAGE_EDGES = edges(0.6, 0.9, 0.99)
"""The edges that diagnostic coverage and safe failure fraction share."""


def sil_of_pfd(pfd_avg: float) -> int:
    """SIL n holds for 10^-(n+1) ≤ PFDavg < 10^-n; better than SIL 4 is SIL 4.

    >>> sil_of_pfd(9.9e-3), sil_of_pfd(1e-2), sil_of_pfd(0.1)
    (2, 1, 0)
    """
    if not pfd_avg >= 0:
        raise ValueError(f"a PFDavg of {pfd_avg} has no SIL")
    return 4 - bisect_right(PFD_EDGES, pfd_avg)


def sil_of_pfh(pfh: float) -> int:
    """SIL n holds for 10^-(n+5) ≤ PFH < 10^-(n+4) per hour.

    >>> sil_of_pfh(9.9e-8), sil_of_pfh(1e-7)
    (3, 2)
    """
    if not pfh >= 0:
        raise ValueError(f"a PFH of {pfh} has no SIL")
    return 4 - bisect_right(PFH_EDGES, pfh)


def sil_for_rrf(required_rrf: float) -> int | None:
    """The band that holds 1/RRF, for a required risk reduction; None beyond SIL 4.

    >>> [sil_for_rrf(rrf) for rrf in (10, 25, 100, 101, 1e5, 2e5)]
    [0, 1, 1, 2, 4, None]
    """
    passed = sum(rounded(required_rrf) > edge for edge in (1e1, 1e2, 1e3, 1e4, 1e5))
    return passed if passed <= 4 else None


def sil_for_pfh(required_pfh: float) -> int | None:
    """The band that holds a required PFH; None beyond SIL 4.

    >>> [sil_for_pfh(pfh) for pfh in (1e-5, 2.3e-7, 1e-7, 1e-9, 9e-10)]
    [0, 2, 2, 4, None]
    """
    return sil_of_pfh(required_pfh) if rounded(required_pfh) >= 1e-9 else None


def ratio(numerator: float, denominator: float) -> float | None:
    """The quotient, or None where it is infinite or undefined.

    >>> ratio(1, 0.01), ratio(1, 0)
    (100.0, None)
    """
    if not denominator:
        return None
    quotient = numerator / denominator
    return quotient if isfinite(quotient) else None
