"""PFHd by ISO 13849-1 Annex K. The table is secondary, from one public transcription."""

from bisect import bisect_right
from itertools import pairwise
from math import expm1

from silcalc.calc.bands import edges, rounded
from silcalc.calc.machinery.levels import DC_LEVELS, PLS, Pl
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.calc.working import Working

SOURCE = "ISO 13849-1 Annex K (secondary)"
MISSION_YEARS = 20.0
CATEGORY_4_CAP_YEARS = 2500.0
_LOW_DC, _MEDIUM_DC = 0.6, 0.9
_PL_EDGES = edges(1e-7, 1e-6, 3e-6, 1e-5, 1e-4)
COLUMNS = (
    ("B", "none"), ("1", "none"), ("2", "low"), ("2", "medium"), ("3", "low"), ("3", "medium"),
    ("4", "high"),
)  # fmt: skip
TABLE: dict[float, tuple[float | None, ...]] = {
    3:   (3.80e-5,    None, 2.58e-5, 1.99e-5, 1.26e-5, 6.09e-6,    None),
    3.3: (3.46e-5,    None, 2.33e-5, 1.79e-5, 1.13e-5, 5.41e-6,    None),
    3.6: (3.17e-5,    None, 2.13e-5, 1.62e-5, 1.03e-5, 4.86e-6,    None),
    3.9: (2.93e-5,    None, 1.95e-5, 1.48e-5, 9.37e-6, 4.40e-6,    None),
    4.3: (2.65e-5,    None, 1.76e-5, 1.33e-5, 8.39e-6, 3.89e-6,    None),
    4.7: (2.43e-5,    None, 1.60e-5, 1.20e-5, 7.58e-6, 3.48e-6,    None),
    5.1: (2.24e-5,    None, 1.47e-5, 1.10e-5, 6.91e-6, 3.15e-6,    None),
    5.6: (2.04e-5,    None, 1.33e-5, 9.87e-6, 6.21e-6, 2.80e-6,    None),
    6.2: (1.84e-5,    None, 1.19e-5, 8.80e-6, 5.53e-6, 2.47e-6,    None),
    6.8: (1.68e-5,    None, 1.08e-5, 7.93e-6, 4.98e-6, 2.20e-6,    None),
    7.5: (1.52e-5,    None, 9.75e-6, 7.10e-6, 4.45e-6, 1.95e-6,    None),
    8.2: (1.39e-5,    None, 8.87e-6, 6.43e-6, 4.02e-6, 1.74e-6,    None),
    9.1: (1.25e-5,    None, 7.94e-6, 5.71e-6, 3.57e-6, 1.53e-6,    None),
    10:  (1.14e-5,    None, 7.18e-6, 5.14e-6, 3.21e-6, 1.36e-6,    None),
    11:  (1.04e-5,    None, 6.44e-6, 4.53e-6, 2.81e-6, 1.18e-6,    None),
    12:  (9.51e-6,    None, 5.84e-6, 4.04e-6, 2.49e-6, 1.04e-6,    None),
    13:  (8.78e-6,    None, 5.33e-6, 3.64e-6, 2.23e-6, 9.21e-7,    None),
    15:  (7.61e-6,    None, 4.53e-6, 3.01e-6, 1.82e-6, 7.44e-7,    None),
    16:  (7.13e-6,    None, 4.21e-6, 2.77e-6, 1.67e-6, 6.76e-7,    None),
    18:  (6.34e-6,    None, 3.68e-6, 2.37e-6, 1.41e-6, 5.67e-7,    None),
    20:  (5.71e-6,    None, 3.26e-6, 2.06e-6, 1.22e-6, 4.85e-7,    None),
    22:  (5.19e-6,    None, 2.93e-6, 1.82e-6, 1.07e-6, 4.21e-7,    None),
    24:  (4.76e-6,    None, 2.65e-6, 1.62e-6, 9.47e-7, 3.70e-7,    None),
    27:  (4.23e-6,    None, 2.32e-6, 1.39e-6, 8.04e-7, 3.10e-7,    None),
    30:  (   None, 3.80e-6, 2.06e-6, 1.21e-6, 6.94e-7, 2.65e-7, 9.54e-8),
    33:  (   None, 3.46e-6, 1.85e-6, 1.06e-6, 5.94e-7, 2.30e-7, 8.57e-8),
    36:  (   None, 3.17e-6, 1.67e-6, 9.39e-7, 5.16e-7, 2.01e-7, 7.77e-8),
    39:  (   None, 2.93e-6, 1.53e-6, 8.40e-7, 4.53e-7, 1.78e-7, 7.11e-8),
    43:  (   None, 2.65e-6, 1.37e-6, 7.34e-7, 3.87e-7, 1.54e-7, 6.37e-8),
    47:  (   None, 2.43e-6, 1.24e-6, 6.49e-7, 3.35e-7, 1.34e-7, 5.76e-8),
    51:  (   None, 2.24e-6, 1.13e-6, 5.80e-7, 2.93e-7, 1.19e-7, 5.26e-8),
    56:  (   None, 2.04e-6, 1.02e-6, 5.10e-7, 2.52e-7, 1.03e-7, 4.73e-8),
    62:  (   None, 1.84e-6, 9.06e-7, 4.43e-7, 2.13e-7, 8.84e-8, 4.22e-8),
    68:  (   None, 1.68e-6, 8.17e-7, 3.90e-7, 1.84e-7, 7.68e-8, 3.80e-8),
    75:  (   None, 1.52e-6, 7.31e-7, 3.40e-7, 1.57e-7, 6.62e-8, 3.41e-8),
    82:  (   None, 1.39e-6, 6.61e-7, 3.01e-7, 1.35e-7, 5.79e-8, 3.08e-8),
    91:  (   None, 1.25e-6, 5.88e-7, 2.61e-7, 1.14e-7, 4.94e-8, 2.74e-8),
    100: (   None, 1.14e-6, 5.28e-7, 2.29e-7, 1.01e-7, 4.29e-8, 2.47e-8),
}  # fmt: skip
"""By MTTFd in years, the PFHd for each category and DCavg of `COLUMNS`."""


def pl_of_pfhd(pfhd: float) -> Pl | None:
    """The PL whose band holds a PFHd.

    >>> [pl_of_pfhd(pfhd) for pfhd in (9.9e-8, 1e-7, 3e-6, 1e-4)]
    ['e', 'd', 'b', None]
    """
    place = 4 - bisect_right(_PL_EDGES, pfhd)
    return PLS[place] if place >= 0 else None


def category_4(years: float) -> float:
    """Category 4's PFHd past the table, at a DC of 99 % and a β of 2 % over 20 years."""
    rate = 1 / years
    first = 2 * 0.98 * 0.01 * rate
    x = MISSION_YEARS * (first + rate)
    one_hidden = first / (first + rate) * (1 + expm1(-x) / x)
    return rate * (one_hidden + 0.02 * (1 - one_hidden)) / HOURS_PER_YEAR


def pfhd_of(
    category: str, dc_level: str, years: float, work: Working, dc_avg: float | None = None
) -> float:
    """The PFHd of a subsystem that has a PL: from the row and the column at or below its own.

    With `dc_avg` it is read on straight lines between the rows, and between the category's columns.
    """
    inputs: dict[str, str | float] = {"category": category, "DCavg": dc_level, "MTTFd_years": years}
    if category == "4" and rounded(years) > max(TABLE):
        rule = (
            "l·(P + 0.02·(1 − P))/8760, with l = 1/MTTFd and P the mean probability of an "
            "undetected fault"
        )
        source = "silcalc's model (docs/machinery.md)"
        return work.step("PFHd", rule, source, inputs, category_4(years))
    column = max(
        place
        for place, (of_column, level) in enumerate(COLUMNS)
        if of_column == category and DC_LEVELS.index(level) <= DC_LEVELS.index(dc_level)
    )
    if dc_avg is None:
        row, pfhd = max(cell for cell in _cells(column) if cell[0] <= rounded(years))
        return work.step("PFHd", f"the table's row for {row:g} years", SOURCE, inputs, pfhd)
    pfhd = _between(_cells(column), years)
    if COLUMNS[column][1] == "low":
        medium = _between(_cells(column + 1), years)
        pfhd = _between([(_LOW_DC, pfhd), (_MEDIUM_DC, medium)], dc_avg)
    inputs["DCavg"] = dc_avg
    return work.step("PFHd", "between the table's rows and columns", SOURCE, inputs, pfhd)


def _cells(column: int) -> list[tuple[float, float]]:
    """Each row that has a PFHd in a column, with that PFHd."""
    return [(row, pfhd) for row, cells in TABLE.items() if (pfhd := cells[column])]


def _between(points: list[tuple[float, float]], x: float) -> float:
    """The value on the straight line between two points. Past either end it is that end's.

    >>> _between([(10, 4.0), (20, 2.0)], 12.5), _between([(10, 4.0), (20, 2.0)], 30)
    (3.5, 2.0)
    """
    for (left, at_left), (right, at_right) in pairwise(points):
        if x <= right:
            return at_left + (at_right - at_left) * max(x - left, 0) / (right - left)
    return points[-1][1]
