"""A function's tightest margins, each as the range of the input that meets the target."""

from math import ceil, floor, log10

from silcalc.calc.project.labels import HOURS_PER_MONTH, label_of
from silcalc.calc.sif.margins import Margin, tightest_margins
from silcalc.calc.sif.verify import SifResult, Verification
from silcalc.calc.units import FIT
from silcalc.formats.report.table import ReportTable
from silcalc.formats.report.wording.words import Words

SHOWN = 3
DIGITS = 3
_UNITS = {"FIT": FIT, "%": 0.01, "months": HOURS_PER_MONTH}


def margins_table(verification: Verification, result: SifResult, words: Words) -> ReportTable:
    """The inputs that need move least to change the verdict."""
    meets = not result.to_mend
    limit = "Target is met at" if meets else "Target would be met at"
    table = ReportTable(
        [words.label(heading) for heading in ("Group or device", "Input", "Now", limit)]
    )
    for margin in tightest_margins(verification, result, SHOWN, DIGITS + 1):
        field = margin.pointer.rpartition("/")[2]
        unit = label_of(field).unit
        size = _UNITS.get(unit, 1)
        now = margin.value / size
        low, high = (None if end is None else end / size for end in _range(margin, meets))
        now_text, least, most = (
            "" if value is None else words.amount(f"{value:.6g} {unit}")
            for value in (now, *_narrowed(low, high, now if meets else None))
        )
        if least and most:
            span = words.label("from {} to {}", least, most)
        else:
            span = words.label("{} or more", least) if least else words.label("at most {}", most)
        table.rows.append([words.name(margin.subject), words.field(field), now_text, span])
    return table


def _range(margin: Margin, meets: bool) -> tuple[float | None, float | None]:
    """The least and the most that meet; None for an end that is open."""
    if meets:
        is_least = margin.pointer.endswith("coverage")
    else:
        is_least = margin.limit is not None and margin.limit > margin.value
    other = margin.other_limit or None
    return (margin.limit, other) if is_least else (other, margin.limit)


def _narrowed(
    least: float | None, most: float | None, now: float | None
) -> tuple[float | None, float | None]:
    """Both rounded inwards, but neither past the other, nor past a value that is known to meet.

    >>> _narrowed(1851.0, None, now=None), _narrowed(None, 18.59, now=18.55)
    ((1860.0, None), (None, 18.55))
    """
    low = None if least is None else _rounded_to_side(least, upwards=True)
    high = None if most is None else _rounded_to_side(most, upwards=False)
    if now is not None:
        return None if low is None else min(low, now), None if high is None else max(high, now)
    if low is not None and high is not None and low > high:
        return least, most
    return low, high


def _rounded_to_side(value: float, upwards: bool) -> float:
    if not value:
        return value
    step = 10.0 ** (floor(log10(value)) + 1 - DIGITS)
    return (ceil if upwards else floor)(round(value / step, 9)) * step
