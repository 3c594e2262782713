"""Defence in depth as a report."""

from itertools import groupby
from math import ceil
from typing import NamedTuple, Unpack

from silcalc.calc.defence.chain import DefenceRequest, DefenceResult, assess_defence
from silcalc.calc.trees.bdd.build import MAX_NODES
from silcalc.formats.options import TitleOptions
from silcalc.formats.report.frame import framed
from silcalc.formats.report.strips import LINE
from silcalc.formats.report.title import TitleBlock

_TOP, _LEAST_HEIGHT, _NUMBERS_IN_A_LABEL = 20, 180, 3


class Point(NamedTuple):
    """Initiating events with one coverage number and about one toughness."""

    coverage: int
    y: float
    label_y: float
    label: str


def defence_report(
    request: DefenceRequest,
    *,
    explain: bool = False,
    max_nodes: int = MAX_NODES,
    **title: Unpack[TitleOptions],
) -> bytes:
    """Write the assessment of defence in depth as one printable HTML page.

    It charts toughness against coverage number for all initiating events, and toughness by level
    for each.
    """
    block = TitleBlock.taken_from(title)
    result = assess_defence(request, explain=explain, max_nodes=max_nodes)
    events = result.initiating_events
    toughness = [event.levels[-1].cumulative_toughness or 0.0 for event in events]
    levels = [level.toughness or 0.0 for event in events for level in event.levels]
    low, high = -ceil(-min(*toughness, 0)), ceil(max(*toughness, 1))
    labels = _labels(result, (high - low) / _LEAST_HEIGHT)
    height = max(_LEAST_HEIGHT, *(LINE * len(of_coverage) for of_coverage in labels.values()), 0)
    points = [
        point
        for coverage, of_coverage in labels.items()
        for point in _spread(
            coverage,
            [(_TOP + height * (high - value) / (high - low), text) for value, text in of_coverage],
            _TOP + height,
        )
    ]
    scales = {"low": low, "high": high, "height": height, "bar": max(*levels, 1)}
    return framed("defence", "Defence in depth", block, result=result, points=points, **scales)


def _labels(result: DefenceResult, pixel: float) -> dict[int, list[tuple[float, str]]]:
    """By coverage number, each toughness with the numbers of its events, the toughest first."""
    places = sorted(
        (event.coverage_number, -round(toughness / pixel), number)
        for number, event in enumerate(result.initiating_events, 1)
        if (toughness := event.levels[-1].cumulative_toughness) is not None
    )
    labels: dict[int, list[tuple[float, str]]] = {}
    for (coverage, depth), same in groupby(places, key=lambda place: place[:2]):
        numbers = [str(number) for *_, number in same]
        for start in range(0, len(numbers), _NUMBERS_IN_A_LABEL):
            text = ", ".join(numbers[start : start + _NUMBERS_IN_A_LABEL])
            labels.setdefault(coverage, []).append((-depth * pixel, text))
    return labels


def _spread(coverage: int, labels: list[tuple[float, str]], bottom: float) -> list[Point]:
    """Each label as near its point as it can be, with a line's room to the next."""
    points, lowest_so_far = [], float(-LINE)
    for place, (y, text) in enumerate(labels, 1):
        room_for_the_rest = bottom - LINE * (len(labels) - place)
        lowest_so_far = max(min(y, room_for_the_rest), lowest_so_far + LINE)
        points.append(Point(coverage, round(y, 1), round(lowest_so_far, 1), text))
    return points
