"""Defence in depth as a report."""

from math import ceil
from typing import Any

from silcalc.calc.defence.chain import DefenceRequest, assess_defence
from silcalc.calc.trees.bdd.build import MAX_NODES
from silcalc.formats.report.frame import framed
from silcalc.formats.report.title import TitleBlock


def defence_report(
    request: DefenceRequest, *, explain: bool = False, max_nodes: int = MAX_NODES, **title: Any
) -> bytes:
    """Write the assessment of defence in depth as one printable HTML page.

    It charts toughness against coverage number for all initiating events, and toughness by level
    for each.
    """
    block, result = (
        TitleBlock.taken_from(title),
        assess_defence(request, explain=explain, max_nodes=max_nodes),
    )
    toughness = [event.levels[-1].cumulative_toughness or 0.0 for event in result.initiating_events]
    levels = [one.toughness or 0.0 for event in result.initiating_events for one in event.levels]
    scales = {
        "low": -ceil(-min(*toughness, 0)),
        "high": ceil(max(*toughness, 1)),
        "bar": max(*levels, 1),
    }
    return framed("defence", "Defence in depth", block, result=result, **scales)
