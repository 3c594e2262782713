"""Gauss quadrature between test dates, where a probability jumps and then settles."""

from collections.abc import Iterator
from functools import cache

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

Array = NDArray[np.float64]
Index = NDArray[np.intp]
EXACT_ORDER = 12
"""Nodes per panel that bring the error below 1e-12 of the result."""
MAX_TESTS = 50_000
"""The most test dates that one mean is taken between."""
_FADED = 32.0
"""After this many repair times, e^−32 of a repair is left."""


class Times(Struct):
    """Points in time as a table: a column for each of `starts`, a row for each of `later`."""

    starts: Array
    within: Array
    """For each start, a time between the same two test dates: it says which side is meant."""
    later: Array
    """Hours after the start, short of the next test date. One column may serve for all."""
    weights: Array
    """In the shape of `later`."""


def moments(times: Array, within: Array) -> Times:
    """These times alone, as one row."""
    return Times(starts=times, within=within, later=np.zeros((1, 1)), weights=np.ones((1, 1)))


def stretches_between(
    edges: Array, marks: list[float], order: int, most_nodes: int, left_out: Index | None = None
) -> Iterator[Times]:
    """Times and weights for a mean from the first edge to the last, in tables of `most_nodes`.

    `marks` cut each gap into panels. Gaps of one length share a column of `later`, so that what
    depends on it alone, every exponential among it, is worked out once for them all. The gaps
    that are `left_out` count as 0.

    >>> (one,) = stretches_between(np.array([0.0, 5.0, 10.0]), [0.0, 9.0], 2, 100)
    >>> one.later.shape, round(float((one.weights * (one.starts + one.later)).sum()), 12)
    ((2, 1), 5.0)
    """
    lengths = np.diff(edges)
    panels = np.searchsorted(marks, lengths)
    if left_out is not None:
        panels[left_out] = 0
    points, weights = (part[:, None] for part in gauss_rule(order))
    for count in sorted(set(panels.tolist()) - {0}):
        alike = np.flatnonzero(panels == count)
        step = max(most_nodes // (count * order), 1)
        for first in range(0, len(alike), step):
            gaps = alike[first : first + step]
            starts, spans = edges[gaps], lengths[gaps]
            within = starts + spans / 2
            if spans.max() - spans.min() <= 1e-13 * spans[0]:
                spans = spans[:1]
            bounds = np.minimum(np.array(marks[: count + 1])[:, None, None], spans)
            widths = bounds[1:] - bounds[:-1]
            yield Times(
                starts=starts,
                within=within,
                later=(bounds[:-1] + widths * points).reshape(-1, len(spans)),
                weights=(widths * weights).reshape(-1, len(spans)) / (edges[-1] - edges[0]),
            )


def panel_marks(
    longest: float, failure_rate: float, repair_times: list[float], repairs: int, order: int
) -> list[float]:
    """Where panels end after a test date. They grow fourfold, and skip ahead once repairs are over.

    `repairs` is how many repairs at once bear on the figure: their product fades that much faster.

    >>> panel_marks(8760, 2**-12, [8.0], 2, 12), panel_marks(8760, 2**-12, [], 2, 12)
    ([0.0, 64.0, 256.0, 24576.0], [0.0, 24576.0])
    """
    calm = order / 2 / failure_rate
    first = min(calm, order * 4 / 3 * min(repair_times, default=np.inf) / max(repairs, 2))
    marks = [0.0, max(first, longest * 1e-12)]
    while marks[-1] < longest:
        faded = marks[-1] >= _FADED * max(repair_times, default=0.0)
        marks.append(max(marks[-1] * 4, calm if faded else 0.0))
    return marks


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
    points, weights = gauss_rule(order)
    return (low + width * points).ravel(), (width * weights).ravel() / (edges[-1] - edges[0])


@cache
def gauss_rule(order: int) -> tuple[Array, Array]:
    """Points and weights for a mean from 0 to 1."""
    points, weights = np.polynomial.legendre.leggauss(order)
    return (points + 1) / 2, weights / 2
