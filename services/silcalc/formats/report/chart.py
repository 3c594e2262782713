"""PFD(t) against the SIL bands, as inline SVG. It holds no text of the user's."""

from functools import lru_cache
from math import ceil, floor, log10
from typing import TYPE_CHECKING

import msgspec
import numpy as np
from markupsafe import Markup

from silcalc.calc.quadrature import Array
from silcalc.calc.sif.sketch import Sketch
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.formats.report.wording.words import Words
from silcalc.formats.text.figures import figure

if TYPE_CHECKING:  # A review's modules take long to load.
    from silcalc.calc.plant.review.pfd_curve import PfdCurve

COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b8860b", "#56b4e9", "#6a3d9a", "#7f7f7f")
Size = tuple[int, int]
"""The width and the height of a plot, without its axes."""
ACROSS_A_PAGE, BESIDE_A_FORM = (610, 150), (320, 140)
FINE = 5
"""Lines are drawn in whole steps, of which so many make a pixel."""
Ticks = tuple[tuple[float, str], ...]


class _Chart:
    """PFD on a logarithmic scale, over hours from 0 to `end`."""

    def __init__(self, end: float, peak: float, mean: float, size: Size = ACROSS_A_PAGE) -> None:
        self._end = end
        self._width, self._height = size
        self._high = high = min(0, ceil(log10(max(peak, 1e-5)) + 0.05))
        self._low = min(high - 4, max(high - 6, floor(log10(max(mean, 1e-12))) - 2))
        self._marks: list[str] = []
        self._lines: list[str] = []
        self._labels: list[str] = []

    def lines(self, times: Array, curves: Array, styles: list[str]) -> None:
        """Add a line for each row of `curves`, unless all of it lies below the scale."""
        floor_pfd, decades = 10.0**self._low, self._high - self._low
        x = (times * (self._width * FINE / self._end)).round().astype(int)
        heights = (self._high - np.log10(np.maximum(curves, floor_pfd))) * (
            self._height * FINE / decades
        )
        y, is_shown = heights.round().astype(int), (curves.max(axis=1) > floor_pfd).tolist()
        is_dense = len(x) > 2 * self._width
        paths = [_paths(*_thinned(x, row))[0] for row in y] if is_dense else _paths(x, y)
        for place, path in enumerate(paths):
            if is_shown[place]:
                self._lines.append(f'<path {styles[place]} d="{path}"/>')

    def level(self, pfd: float) -> None:
        """Add a dashed line across the chart."""
        if pfd > 10.0**self._low:
            y = (self._high - log10(pfd)) * self._height * FINE / (self._high - self._low)
            self._lines.append(f'<path class="mean" d="M0 {y:.0f}H{self._width * FINE}"/>')

    def target(self, pfd: float, label: str) -> None:
        """Add the line that the PFDavg must stay under, or an arrow where it is off the scale."""
        y = (self._high - log10(pfd)) * self._height / (self._high - self._low)
        if y <= self._height:
            self._lines.append(f'<path class="target" d="M0 {y * FINE:.0f}H{self._width * FINE}"/>')
        text, baseline = (
            (label, max(y - 4, 11)) if y <= self._height else (f"{label} ↓", self._height - 4)
        )
        self._labels.append(f'<text class="target" x="4" y="{baseline:.0f}">{text}</text>')

    def records(self, curve: "PfdCurve") -> None:
        """Mark tests along the time axis, and shade bypasses."""
        scale = self._width / self._end
        for start, end in zip(curve.bypasses[::2], curve.bypasses[1::2], strict=True):
            box = f'x="{start * scale - 3:.1f}" width="{(end - start) * scale + 6:.1f}"'
            self._marks.append(f'<rect class="bypass" {box} height="{self._height}"/>')
        for dates, mark, kind in (
            (curve.partial_tests, "v-5", "partial-test"),
            (curve.proof_tests, "l4 0l-4-8l-4 8z", "proof-test"),
        ):
            pixels = sorted({round(date * scale) for date in dates})
            path = "".join(f"M{x} {self._height}{mark}" for x in pixels)
            self._marks.append(f'<path class="{kind}" d="{path}"/>')

    def svg(self, ticks: Ticks, unit: str, words: Words) -> Markup:
        axes = _axes(
            self._low, self._high, self._end, (self._width, self._height), ticks, unit, words
        )
        box = f"-56 -8 {self._width + 110} {self._height + 40}"
        return Markup(
            f'<svg class="chart" viewBox="{box}" role="img" '
            f'aria-label="{words.label("PFD over time")}">{axes}{"".join(self._marks)}'
            f'<g class="lines" transform="scale({1 / FINE})">{"".join(self._lines)}</g>'
            f"{''.join(self._labels)}</svg>"
        )


def pfd_chart(
    sketch: Sketch, pfd_avg: float, target: float | None, words: Words, size: Size
) -> Markup:
    """The function in black, its verified PFDavg dashed, each group in its colour, the target."""
    pfd = sketch.pfd
    chart = _Chart(sketch.horizon, max(float(pfd.max()), pfd_avg, target or 0.0), pfd_avg, size)
    styles = [f'stroke="{COLOURS[place % len(COLOURS)]}"' for place in range(len(sketch.groups))]
    chart.lines(
        sketch.times, np.concatenate((pfd[None], sketch.groups)), ['class="whole"', *styles]
    )
    chart.level(pfd_avg)
    if target:
        chart.target(target, f"{words.label('Target')} {figure(target)}")
    unit, ticks = _durations(sketch.horizon)
    return chart.svg(ticks, words.label(unit), words)


def review_chart(curve: "PfdCurve", since: float, words: Words) -> Markup:
    """A function as operated, in black, beside its design. `since` is in hours from 1970."""
    end, planned = float(curve.times[-1]), curve.planned
    peak = max(float(curve.pfd.max()), float(planned.pfd.max()) if planned else 0.0)
    chart = _Chart(end, peak, float(np.median(curve.pfd)))
    chart.records(curve)
    chart.lines(curve.times, curve.pfd[None], ['class="whole"'])
    if planned:
        chart.lines(planned.times, planned.pfd[None], ['class="planned"'])
    return chart.svg(_dates(since, end), "", words)


@lru_cache(maxsize=256)
def _axes(
    low: int, high: int, end: float, size: Size, ticks: Ticks, unit: str, words: Words
) -> str:
    """The SIL bands, the grid and the scales, which most of a plant's charts share."""
    width, height = size
    step, parts, grid = height / (high - low), [], ""
    for place, decade in enumerate(range(high, low - 1, -1)):
        y, sil = place * step, min(-decade, 4)
        grid += f"M0 {y:g}H{width}"
        parts.append(f'<text class="end" x="-6" y="{y + 4:g}">1e{decade}</text>')
        if decade > low and decade >= -4:
            middle = (y + height) / 2 if sil == 4 else y + step / 2  # All that is lower is SIL 4.
            parts.append(f'<text x="{width + 6}" y="{middle + 4:g}">{words.level(sil)}</text>')
        if decade > low and sil % 2:
            parts.append(f'<rect class="band" y="{y:g}" width="{width}" height="{step:g}"/>')
    for hours, text in ticks:
        x = round(hours / end * width, 1)
        grid += f"M{x:g} 0V{height + 3}"
        parts.append(f'<text class="mid" x="{x:g}" y="{height + 15}">{text}</text>')
    parts.append(f'<text class="mid" x="{width // 2}" y="{height + 29}">{unit}</text>')
    parts.append(f'<text class="mid" transform="rotate(-90)" x="{-height // 2}" y="-44">PFD</text>')
    return f'<path class="grid" d="{grid}"/>{"".join(parts)}'


@lru_cache(maxsize=256)
def _durations(horizon: float) -> tuple[str, Ticks]:
    """The unit of a time axis, and up to eleven round times."""
    unit, hours = ("years", HOURS_PER_YEAR) if horizon >= HOURS_PER_YEAR else ("hours", 1)
    end = horizon / hours
    step = 10.0 ** floor(log10(end / 1.6))
    step *= next(factor for factor in (0.2, 0.5, 1, 2) if end / (step * factor) <= 10)
    times = np.arange(0, end * (1 + 1e-9), step).tolist()
    return unit, tuple((time * hours, f"{time:g}") for time in times)


def _dates(since: float, span: float) -> Ticks:
    """Up to eight starts of a year, a month or a day, by their hours from `since`."""
    unit = "Y" if span > 3 * HOURS_PER_YEAR else "M" if span > 2200 else "D"
    first, last = (
        np.datetime64(round(h), "h").astype(f"M8[{unit}]") for h in (since, since + span)
    )
    dates = np.arange(first, last + 1)
    ticks = zip(
        (dates.astype("M8[h]").astype(float) - since).tolist(), map(str, dates), strict=True
    )
    within = [(hours, text) for hours, text in ticks if 0 <= hours <= span]
    return tuple(within[:: ceil(len(within) / 8) or 1]) or ((0.0, str(first)),)


def _paths(x: Array, y: Array) -> list[str]:
    """A line for each row of `y`, with each step written as its difference from the last."""
    steps = np.empty((len(y), len(x) - 1, 2), int)
    steps[:, :, 0], steps[:, :, 1] = x[1:] - x[:-1], y[:, 1:] - y[:, :-1]
    moves = (steps[:, :, 0] | steps[:, :, 1]) != 0
    lists = (
        msgspec.json.encode(of_row[moves[row]].ravel().tolist()) for row, of_row in enumerate(steps)
    )
    return [f"M{x[0]} {y[row, 0]}l{encoded[1:-1].decode()}" for row, encoded in enumerate(lists)]


def _thinned(x: Array, y: Array) -> tuple[Array, Array]:
    """Drop the points that would not show, but keep every peak and trough of a pixel column."""
    column = x // FINE
    order = np.lexsort((y, column))
    starts = np.flatnonzero(np.diff(column[order], prepend=-1, append=column.max() + 1))
    kept = np.unique(np.concatenate((order[starts[:-1]], order[starts[1:] - 1], [0, len(x) - 1])))
    return x[kept], y[None, kept]
