"""PFD(t) against the SIL bands, as inline SVG. It holds no text of the user's."""

import re
from collections.abc import Callable
from math import ceil, floor, log10
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

import leather
import numpy as np
from markupsafe import Markup

from silcalc.calc.plant.course import Course
from silcalc.calc.sif.curve import CurveResult
from silcalc.calc.units import HOURS_PER_YEAR

COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b8860b", "#56b4e9", "#6a3d9a", "#7f7f7f")
WIDTH, HEIGHT = 720, 200

# leather takes its style from this module alone.
leather.theme.background_color = "none"
leather.theme.margin = 0.015
leather.theme.label_color = leather.theme.axis_title_color = "#444"
leather.theme.tick_color = leather.theme.zero_color = "#ddd"
leather.theme.tick_font_family = leather.theme.axis_title_font_family = "inherit"
leather.theme.tick_font_size = leather.theme.axis_title_font_size = 11
leather.theme.axis_title_gap = 6


class _Scale(leather.Scale):  # type: ignore[misc]
    """A linear scale that ends where the data does; leather's own stretches to round ticks."""

    def __init__(self, low: float, high: float) -> None:
        self._low, self._high = low, high

    def contains(self, _: float) -> bool:
        return True

    def project(self, value: float, start: float, end: float) -> float:
        return start + (end - start) * (value - self._low) / (self._high - self._low)


class _Line(leather.Line):  # type: ignore[misc]
    """A line with no legend; the table of shares beside the chart is that."""

    def legend_to_svg(self, *_: object) -> list[Any]:
        return []


class _Bands(_Line):
    """Shades and names the SIL bands. The vertical scale is log10 of the PFD."""

    def to_svg(
        self, width: float, height: float, _: Any, scale: Any, series: Any, __: Any
    ) -> Element:
        group = Element("g")
        low, high = (int(point.y) for point in series.data())
        for decade in range(low, high):
            top, bottom = scale.project(decade + 1, height, 0), scale.project(decade, height, 0)
            sil = min(-decade - 1, 4)
            if sil % 2:
                box = {"y": str(top), "width": str(width), "height": str(bottom - top)}
                SubElement(group, "rect", box | {"class": "band"})
            place = {"x": str(width + 6), "y": str((top + bottom) / 2 + 4), "class": "band-name"}
            SubElement(group, "text", place).text = f"SIL {sil}" if sil else "no SIL"
        return group


class _Marks(_Line):
    """Marks tests along the time axis, and shades bypasses."""

    def __init__(self, course: Course) -> None:
        super().__init__()
        self._course = course

    def to_svg(self, width: float, height: float, scale: Any, *_: Any) -> Element:
        group, course = Element("g"), self._course
        for start, end in zip(course.bypasses[::2], course.bypasses[1::2], strict=True):
            left, right = scale.project(start, 0, width), scale.project(end, 0, width)
            box = {"x": str(left - 3), "width": str(right - left + 6), "height": str(height)}
            SubElement(group, "rect", box | {"class": "bypass"})
        for dates, mark, kind in (
            (course.partial_tests, "v-5", "partial-test"),
            (course.proof_tests, "l4 0l-4-8l-4 8z", "proof-test"),
        ):
            pixels = sorted({round(scale.project(date, 0, width)) for date in dates})
            path = "".join(f"M{x} {height}{mark}" for x in pixels)
            SubElement(group, "path", {"d": path, "class": kind})
        return group


class _Chart:
    """PFD on a logarithmic scale, over hours from 0 to `end`."""

    def __init__(
        self, end: float, peak: float, mean: float, ticks: dict[float, str], unit: str
    ) -> None:
        self._high = high = min(0, ceil(log10(max(peak, 1e-5)) + 0.05))
        self._low = low = min(high - 4, max(high - 6, floor(log10(max(mean, 1e-12))) - 2))
        self._extent = leather.Series([(0, low), (end, high)])
        self._chart = leather.Chart()
        self._chart.set_x_scale(_Scale(0, end))
        self._chart.set_y_scale(_Scale(low, high))
        self._chart.add_x_axis(list(ticks), lambda value, *_: ticks[value], unit or None)
        self._chart.add_y_axis(list(range(low, high + 1)), lambda value, *_: f"1e{value}", "PFD")
        self.add(_Bands())

    def add(self, shape: _Line) -> None:
        """Add a shape that draws itself across the whole chart."""
        self._chart.add_series(self._extent, shape)

    def line(self, at: Any, values: Any, colour: str, width: float, dashes: Any = None) -> None:
        """Add a line, unless all of it lies below the scale."""
        if max(values) > 10.0**self._low:
            decades = np.log10(np.maximum(values, 10.0**self._low))
            points = _thinned(np.asarray(at), decades, self._high - self._low)
            self._chart.add_series(leather.Series(points), _Line(colour, width, dashes))

    def svg(self) -> Markup:
        drawing = tostring(self._chart.to_svg_group(WIDTH - 40, HEIGHT), encoding="unicode")
        drawing = re.sub(r"(\d\.\d)\d{3,}", r"\1", drawing)
        return Markup(
            f'<svg viewBox="0 0 {WIDTH} {HEIGHT + 10}" role="img" '
            f'aria-label="PFD over time against the SIL bands">{drawing}</svg>'
        )


def pfd_chart(curve: CurveResult, label: Callable[[str], str] = str) -> Markup:
    """The function in black, its verified PFDavg dashed, and each group in its colour."""
    unit, hours = ("years", HOURS_PER_YEAR) if curve.horizon_h >= HOURS_PER_YEAR else ("hours", 1)
    end = curve.horizon_h / hours
    step = 10.0 ** floor(log10(end / 1.6))
    step *= next(factor for factor in (0.2, 0.5, 1, 2) if end / (step * factor) <= 10)
    ticks = {tick * hours: f"{tick:g}" for tick in np.arange(0, end * (1 + 1e-9), step).tolist()}
    peak = max(curve.peak_pfd, curve.verified_pfd_avg)
    chart = _Chart(curve.horizon_h, peak, curve.pfd_avg, ticks, label(unit))
    chart.line(curve.time_h, curve.pfd, "#000", 2.6)
    for place, group in enumerate(curve.groups):
        chart.line(curve.time_h, group.pfd, COLOURS[place % len(COLOURS)], 1)
    chart.line([0, curve.horizon_h], [curve.verified_pfd_avg] * 2, "#000", 1, "6 4")
    return chart.svg()


def course_chart(course: Course, since: float) -> Markup:
    """A function as operated, in black, beside its design. `since` is in hours from 1970."""
    end, planned = float(course.times[-1]), course.planned
    peak = max(float(course.pfd.max()), planned.peak_pfd if planned else 0.0)
    chart = _Chart(end, peak, float(np.median(course.pfd)), _dates(since, end), "")
    chart.add(_Marks(course))
    chart.line(course.times, course.pfd, "#000", 2.2)
    if planned:
        chart.line(planned.time_h, planned.pfd, COLOURS[0], 1.3, "5 3")
    return chart.svg()


def _dates(since: float, span: float) -> dict[float, str]:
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
    return dict(within[:: ceil(len(within) / 8) or 1]) or {0.0: str(first)}


def _thinned(x: Any, y: Any, decades: int) -> list[tuple[float, float]]:
    """Drop the points that would not show, but keep every peak and trough of a pixel column."""
    column = (x / x[-1] * WIDTH).astype(int)
    order = np.lexsort((y, column))
    starts = np.flatnonzero(np.diff(column[order], prepend=-1, append=WIDTH + 1))
    kept = np.unique(np.concatenate((order[starts[:-1]], order[starts[1:] - 1], [0, len(x) - 1])))
    level = np.diff((y[kept] / decades * HEIGHT * 10).round()) == 0
    kept = kept[~(np.append(level, False) & np.insert(level, 0, False))]
    return list(zip(x[kept].tolist(), y[kept].tolist(), strict=True))
