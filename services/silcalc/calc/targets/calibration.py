"""A risk graph's calibration: the default one, and the check of a company's own."""

from itertools import pairwise
from typing import Annotated, Literal, get_args

from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.units import Fraction, Frequency, unit
from silcalc.calc.working import Input, Working

GraphOutcome = Literal["none", "a", "1", "2", "3", "4", "b"]
OUTCOMES: tuple[GraphOutcome, ...] = get_args(GraphOutcome)
"""From the mildest to the strictest."""
GraphColumn = Annotated[list[GraphOutcome], Meta(min_length=6, max_length=6)]
Severity = Annotated[
    float, unit("probable deaths per event, or the calibration's own measure"), Meta(ge=0, le=1e15)
]


class ConsequenceLimits(Input):
    """Where the consequence classes meet."""

    cb_from: Severity
    """The least consequence in CB; less is CA."""
    cb_up_to: Severity
    """The greatest consequence in CB."""
    cc_up_to: Severity
    """The greatest consequence in CC; more is CD."""


class GraphTable(Input):
    """The outcomes of rows 1 to 6 at each demand rate."""

    W1: GraphColumn
    """Outcomes at the lowest demand rate."""
    W2: GraphColumn
    """Outcomes at the middle demand rate."""
    W3: GraphColumn
    """Outcomes at the highest demand rate."""


class Calibration(Input):
    """A company's own thresholds and table. What is left out keeps its default."""

    safety: ConsequenceLimits | None = None
    """Limits in probable deaths per event. Default 0.01, 0.1 and 1."""
    environment: ConsequenceLimits | None = None
    """Limits in the company's own measure. Without them the category takes classes only."""
    asset: ConsequenceLimits | None = None
    """Limits in the company's own measure. Without them the category takes classes only."""
    fa_below: Fraction | UnsetType = UNSET
    """Occupancy below this is FA. Default 0.1."""
    pa_above: Fraction | UnsetType = UNSET
    """A probability of avoidance above this is PA. Default 0.9."""
    w1_below_per_year: Frequency | UnsetType = UNSET
    """Demands rarer than this are W1. Default 1/30."""
    w2_below_per_year: Frequency | UnsetType = UNSET
    """Other demands rarer than this are W2. Default 1/3."""
    w3_below_per_year: Frequency | UnsetType = UNSET
    """Other demands rarer than this are W3; the rest are outside the graph. Default 1/0.3."""
    table: GraphTable | None = None
    """The outcomes. CA is row 1; CB, CC and CD start at rows 2, 3 and 4; FB and PB each add one."""


class Graph(Struct):
    """A calibration with every default taken."""

    consequence: dict[str, ConsequenceLimits | None]
    fa_below: float
    pa_above: float
    demand_limits: list[float]
    table: GraphTable


DEFAULT_DEATHS = ConsequenceLimits(0.01, 0.1, 1.0)
DEFAULT_DEMAND_LIMITS = {
    "w1_below_per_year": 1 / 30,
    "w2_below_per_year": 1 / 3,
    "w3_below_per_year": 1 / 0.3,
}
DEFAULT_TABLE = GraphTable(
    W1=["none", "none", "a", "1", "2", "3"],
    W2=["none", "a", "1", "2", "3", "4"],
    W3=["a", "1", "2", "3", "4", "b"],
)
"""After IEC 61511-3. Unconfirmed: the figure was not legible in the source."""


def calibrate(given: Calibration, work: Working) -> Graph:
    """Check a calibration and fill in its defaults."""
    if given.safety is None:
        work.take(UNSET, "CB from 0.01 to 0.1 deaths, CC up to 1", "calibration/safety")
    consequence = {
        "safety": given.safety or DEFAULT_DEATHS,
        "environment": given.environment,
        "asset": given.asset,
    }
    for category, limits in consequence.items():
        if limits and not limits.cb_from <= limits.cb_up_to < limits.cc_up_to:
            raise ImpossibleInputError(
                f"/calibration/{category}", "The limits must rise: cb_from, cb_up_to, cc_up_to."
            )
    demands = [
        work.take(getattr(given, name), default, f"calibration/{name}")
        for name, default in DEFAULT_DEMAND_LIMITS.items()
    ]
    if not demands[0] < demands[1] < demands[2]:
        raise ImpossibleInputError(
            "/calibration",
            "The demand limits must rise from W1 to W3, but with the defaults they are "
            f"{', '.join(f'{limit:.3g}' for limit in demands)} per year.",
        )
    if given.table is None:
        work.warn(
            "layout_unconfirmed",
            "The default graph's layout is unconfirmed. Check it against IEC 61511-3, or send "
            "your own as calibration.table.",
        )
    elif not _monotonic(given.table):
        work.warn(
            "not_monotonic",
            "Somewhere in calibration.table a higher row or demand rate requires a lower SIL. "
            "Check the table.",
        )
    fa_below = work.take(given.fa_below, 0.1, "calibration/fa_below")
    pa_above = work.take(given.pa_above, 0.9, "calibration/pa_above")
    return Graph(consequence, fa_below, pa_above, demands, given.table or DEFAULT_TABLE)


def _monotonic(table: GraphTable) -> bool:
    columns = [[OUTCOMES.index(cell) for cell in c] for c in (table.W1, table.W2, table.W3)]
    lines = [*columns, *zip(*columns, strict=True)]
    return all(a <= b for line in lines for a, b in pairwise(line))
