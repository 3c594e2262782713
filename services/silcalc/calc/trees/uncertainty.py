"""A top's distribution, from the one diagram evaluated for all the samples."""

from collections.abc import Callable, Sequence

import numpy as np
from msgspec import Struct

from silcalc.calc.errors import LimitError
from silcalc.calc.quadrature import Array
from silcalc.calc.trees.bdd.diagram import Diagram
from silcalc.calc.units import Share
from silcalc.calc.working import Working

MAX_WORK = 3 * 10**9
"""Samples times nodes."""
_DRAWN_AT_ONCE = 2**22
_LARGEST_ERROR = 0.1
_FEW = 100
"""So many samples, or one in a hundred if that is fewer, must not carry most of the mean."""
Draw = Callable[[Sequence[str], int], Array]
"""So many new samples of these events' probabilities, with a row for each event."""


class TreeUncertainty(Struct):
    """The distribution of the top's probability at the mission time."""

    mean: Share
    """Its mean."""
    p05: Share
    """Its 5th percentile."""
    p50: Share
    """Its median."""
    p95: Share
    """Its 95th percentile."""
    standard_error: Share = 0.0
    """The standard error of `mean`: the samples' standard deviation over √samples."""


def sampled(diagram: Diagram, top: str, draw: Draw, samples: int, work: Working) -> TreeUncertainty:
    """The top's distribution."""
    per_sample = len(diagram.high) + 10 * len(diagram.events)
    if samples * per_sample > MAX_WORK:
        raise LimitError(
            "", f"This tree allows at most {MAX_WORK // per_sample:,} samples, not {samples:,}."
        )
    tops, cut, step = [], 0, max(_DRAWN_AT_ONCE // (len(diagram.events) + 1), 1)
    for start in range(0, samples, step):
        probabilities = draw(diagram.events, min(step, samples - start))
        cut += int(np.count_nonzero(((probabilities < 0) | (probabilities > 1)).any(axis=0)))
        probabilities = probabilities.clip(0, 1)
        for portion in diagram.portions(probabilities.shape[1]):
            tops.append(diagram.values(probabilities[:, portion])[diagram.roots[top]].copy())
    if cut > samples / 1000:
        work.warn(
            "samples_cut_off",
            f"In {cut:,} samples a probability was outside 0 to 1, and was limited to that range.",
        )
    found = np.concatenate(tops).clip(0, 1)
    mean, error = float(found.mean()), float(found.std(ddof=1) / np.sqrt(samples))
    largest = np.sort(found)[-max(min(_FEW, samples // 100), 1) :]
    if error > _LARGEST_ERROR * mean or largest.sum() > found.sum() / 2:
        work.warn(
            "mean_not_converged",
            f"The sampled mean, {mean:.3g}, depends on a few large samples, and has a standard "
            f"error of {error:.2g}. The true mean is probably higher. Use more samples.",
        )
    p05, p50, p95 = np.quantile(found, (0.05, 0.5, 0.95)).tolist()
    return TreeUncertainty(mean, p05, p50, p95, error)
