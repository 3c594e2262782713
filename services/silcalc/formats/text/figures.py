"""Figures as people read them."""

from decimal import ROUND_DOWN, Context
from math import floor, log10

from silcalc.calc.bands import rounded, side_of


def figure(value: float | None, *limits: float | None) -> str:
    """Three digits. A value is never rounded up onto a power of ten, which is a band's edge.

    It has more digits where three would not show on which side of a limit it lies.

    >>> figure(0.013429), figure(0.0099999), figure(74.46), figure(99.99), figure(2345.6)
    ('1.34e-02', '9.99e-03', '74.5', '99.9', '2,350')
    >>> figure(199.974, 200), figure(0.0050007, 0.005), figure(1752.4, 1751)
    ('199.97', '5.001e-03', '1,752')
    """
    if value is None:
        return "–"
    if value == 0:
        return "0"
    value = rounded(value)
    shown = float(f"{value:.3g}")
    if floor(log10(shown)) > floor(log10(value)):
        shown = float(Context(3, ROUND_DOWN).create_decimal(repr(value)))
    digits = 3
    if limits:
        edges = [rounded(limit) for limit in limits if limit]
        while any(side_of(shown, edge) != side_of(value, edge) for edge in edges):
            digits += 1
            shown = float(f"{value:.{digits}g}")
    return f"{shown:,.12g}" if 1 <= shown < 1e7 else f"{shown:.{digits - 1}e}"


def shown(value: object) -> str:
    """A table's cell as text: a probability to three digits, and a time or a cost in full."""
    if isinstance(value, float):
        return f"{value:,.10g}" if value >= 1 else figure(value)
    return "–" if value is None else str(value)
