"""PFD(t) against the SIL bands, as inline SVG. It holds no text of the user's."""

import re
from math import ceil, floor, log10
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

import leather
import numpy as np
from markupsafe import Markup

from silcalc.calc.sif.curve import CurveResult
from silcalc.calc.units import HOURS_PER_YEAR

COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b8860b", "#56b4e9", "#6a3d9a", "#7f7f7f")
WIDTH, HEIGHT = 720, 280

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


def pfd_chart(curve: CurveResult) -> Markup:
    """The function in black, its verified PFDavg dashed, and each group in its colour."""
    high = min(0, ceil(log10(max(curve.peak_pfd, curve.verified_pfd_avg, 1e-5)) + 0.05))
    low = min(high - 4, max(high - 6, floor(log10(max(curve.pfd_avg, 1e-12))) - 2))
    unit, hours = ("years", HOURS_PER_YEAR) if curve.horizon_h >= HOURS_PER_YEAR else ("hours", 1)
    end, times = curve.horizon_h / hours, np.array(curve.time_h) / hours
    step = 10.0 ** floor(log10(end / 1.6))
    step *= next(factor for factor in (0.2, 0.5, 1, 2) if end / (step * factor) <= 10)

    chart = leather.Chart()
    chart.set_x_scale(_Scale(0, end))
    chart.set_y_scale(_Scale(low, high))
    ticks = np.arange(0, end * (1 + 1e-9), step).tolist()
    chart.add_x_axis(ticks, lambda value, *_: f"{value:g}", unit)
    chart.add_y_axis(list(range(low, high + 1)), lambda value, *_: f"1e{value}", "PFD")
    chart.add_series(leather.Series([(0, low), (end, high)]), _Bands())

    def draw(at: Any, values: list[float], colour: str, width: float, dashes: Any = None) -> None:
        if max(values) > 10.0**low:
            points = _thinned(np.asarray(at), np.log10(np.maximum(values, 10.0**low)), high - low)
            chart.add_series(leather.Series(points), _Line(colour, width, dashes))

    draw(times, curve.pfd, "#000", 2.6)
    for place, group in enumerate(curve.groups):
        draw(times, group.pfd, COLOURS[place % len(COLOURS)], 1)
    draw([0, end], [curve.verified_pfd_avg] * 2, "#000", 1, "6 4")
    drawing = tostring(chart.to_svg_group(WIDTH - 40, HEIGHT), encoding="unicode")
    drawing = re.sub(r"(\d\.\d)\d{3,}", r"\1", drawing)
    return Markup(
        f'<svg viewBox="0 0 {WIDTH} {HEIGHT + 10}" role="img" '
        f'aria-label="PFD over time against the SIL bands">{drawing}</svg>'
    )


def _thinned(x: Any, y: Any, decades: int) -> list[tuple[float, float]]:
    """Drop the points that would not show, but keep every peak and trough of a pixel column."""
    column = (x / x[-1] * WIDTH).astype(int)
    order = np.lexsort((y, column))
    starts = np.flatnonzero(np.diff(column[order], prepend=-1, append=WIDTH + 1))
    kept = np.unique(np.concatenate((order[starts[:-1]], order[starts[1:] - 1], [0, len(x) - 1])))
    level = np.diff((y[kept] / decades * HEIGHT * 10).round()) == 0
    kept = kept[~(np.append(level, False) & np.insert(level, 0, False))]
    return list(zip(x[kept].tolist(), y[kept].tolist(), strict=True))
