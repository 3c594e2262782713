"""Gauss quadrature between test dates, where a probability jumps and then settles."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
EXACT_ORDER = 12
"""Nodes per panel that bring the error below 1e-12 of the result."""


def nodes_between(
    edges: Array, fastest_rate: float, order: int = EXACT_ORDER
) -> tuple[Array, Array]:
    """Times and weights for the mean of a function that is smooth between `edges`.

    After each edge the function may hold terms that fade at up to `fastest_rate` per hour, so
    the panels start short there and grow fourfold.

    >>> t, w = nodes_between(np.array([0.0, 1000.0]), 1.0)
    >>> round(float(w @ np.exp(-t)), 14)
    0.001
    """
    starts, lengths = edges[:-1, None], np.diff(edges)[:, None]
    longest = float(lengths.max())
    first = max(order / 2 / max(fastest_rate, 1e-300), longest * 1e-12)
    marks = [0.0]
    while marks[-1] < longest:
        marks.append(marks[-1] * 4 or first)
    bounds = np.minimum(marks, lengths)
    widths = np.diff(bounds)
    used = widths > 0
    low, width = (starts + bounds[:, :-1])[used][:, None], widths[used][:, None]
    points, weights = _rule(order)
    return (low + width * points).ravel(), (width * weights).ravel() / (edges[-1] - edges[0])


@cache
def _rule(order: int) -> tuple[Array, Array]:
    points, weights = np.polynomial.legendre.leggauss(order)
    return (points + 1) / 2, weights / 2
