"""The calibrated risk graph, after IEC 61511-3."""

from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.bands import rounded
from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.targets.calibration import (
    OUTCOMES,
    Calibration,
    Graph,
    GraphOutcome,
    Severity,
    calibrate,
)
from silcalc.calc.units import Count, Fraction, Frequency, SilLevel
from silcalc.calc.working import Input, Result, Working

SOURCE = "IEC 61511-3 risk graph, after Baghaei's Safety Integrity Levels"
FIRST_ROW = {"CA": 1, "CB": 2, "CC": 3, "CD": 4}


class AvoidanceConditions(Input):
    """The three conditions of PA."""

    operator_alerted: bool
    """The operator is told that the function has failed."""
    independent_means: bool
    """People can shut down or escape by means independent of the function."""
    enough_time: bool
    """They have over an hour, or clearly enough time."""


class Assessment(Input):
    """One kind of harm from the hazard. Each parameter is a class or a number."""

    consequence: Literal["CA", "CB", "CC", "CD"] | Severity
    """A class, or for `safety` the probable deaths per event. By default, for `safety`: `CA` minor
    injury, `CB` 0.01 to 0.1 deaths, `CC` up to 1, `CD` more. For `environment`: `CA` minor but
    reportable; `CB` significant, inside the fence; `CC` major, outside, soon cleaned up; `CD`
    major, outside and lasting."""
    category: Literal["safety", "environment", "asset"] | UnsetType = UNSET
    """What is harmed. Default `safety`."""
    occupancy: Literal["FA", "FB"] | Fraction | UnsetType = UNSET
    """The share of time that people are exposed, or its class: `FA` under 10 %, else `FB`. Default
    `FB`."""
    avoidance: Literal["PA", "PB"] | Fraction | UnsetType = UNSET
    """The probability that the harm is avoided, or its class. `PA` is over 90 %, and needs the
    operator to be alerted, to have independent means to shut down or escape, and to have enough
    time. Else `PB`. Default `PB`."""
    avoidance_conditions: AvoidanceConditions | None = None
    """Where given, PA is credited only if all three hold."""


class RiskGraphRequest(Input):
    """A hazard, with either `demand_rate` or `demands_per_year`."""

    assessments: Annotated[list[Assessment], Meta(min_length=1)]
    """The kinds of harm; the strictest governs."""
    demand_rate: Literal["W1", "W2", "W3"] | None = None
    """How often the hazard would occur without the function. By default `W1` is rarer than once in
    30 years, `W2` once in over 3 to 30, and `W3` once in over 0.3 to 3."""
    demands_per_year: Frequency | None = None
    """The demand rate as a number."""
    calibration: Calibration | None = None
    """The company's own thresholds and table."""


class GraphPath(Struct):
    """One assessment's way through the graph."""

    category: str
    """What is harmed."""
    consequence: str
    """Consequence class."""
    occupancy: str
    """Occupancy class; CA does not branch on it."""
    avoidance: str
    """Avoidance class; CA does not branch on it."""
    row: Count
    """The row reached, 1 to 6."""
    outcome: str
    """`none`, `a`, `1` to `4`, or `b`."""
    target_sil: SilLevel | None
    """The outcome as a SIL; null for `b`."""


class RiskGraphResult(Result):
    """The SIL that a hazard calls for."""

    outcome: str
    """`none`; `a`, no special requirement; `1` to `4`; or `b`, one function is not enough."""
    target_sil: SilLevel | None
    """The outcome as a SIL; null for `b`."""
    governing_category: str
    """The category of the first assessment with the strictest outcome."""
    demand_rate: str
    """The demand class used."""
    paths: list[GraphPath]
    """Each assessment's path, in the order given."""


def read_risk_graph(request: RiskGraphRequest, *, explain: bool = False) -> RiskGraphResult:
    """Find a hazard's target SIL on the risk graph.

    The default graph's layout is unconfirmed, as its figure was not legible in our source. Check
    it against IEC 61511-3, or send your company's own calibration.

    Units: the demand rate is per year, and a safety consequence is in probable deaths per event.
    Source: IEC 61511-3, after Baghaei's Safety Integrity Levels (second-hand).
    Range: from no requirement to beyond SIL 4.
    """
    work = Working(explain)
    graph = calibrate(request.calibration or Calibration(), work)
    demand = _demand_class(request, graph, work)
    paths = [
        _walk(assessment, i, demand, graph, work)
        for i, assessment in enumerate(request.assessments)
    ]
    work.subject = None
    worst = max(paths, key=lambda path: OUTCOMES.index(path.outcome))
    outcomes = {f"assessments[{index}]": path.outcome for index, path in enumerate(paths)}
    work.step("outcome", "the strictest", SOURCE, outcomes, worst.outcome)
    if worst.target_sil is None:
        work.warn("beyond_sil_4", "One function is not enough: reduce the risk by other means too.")
    return work.close(
        RiskGraphResult(worst.outcome, worst.target_sil, worst.category, demand, paths)
    )


def row_of(consequence: str, occupancy: str, avoidance: str) -> int:
    """The row of the graph's table, from 1. CA does not branch.

    >>> row_of("CA", "FB", "PB"), row_of("CC", "FA", "PB")
    (1, 4)
    """
    if consequence == "CA":
        return FIRST_ROW[consequence]
    return FIRST_ROW[consequence] + (occupancy == "FB") + (avoidance == "PB")


def _demand_class(request: RiskGraphRequest, graph: Graph, work: Working) -> str:
    rate = request.demands_per_year
    if rate is None and request.demand_rate is not None:
        return request.demand_rate
    if rate is None or request.demand_rate is not None:
        raise ImpossibleInputError("/demand_rate", "Give either demand_rate or demands_per_year.")
    if rate > 1:
        work.warn(
            "high_demand", "More than one demand a year is high demand: verify by PFH, not PFDavg."
        )
    for number, limit in enumerate(graph.demand_limits, 1):
        if rounded(rate) < rounded(limit):
            inputs = {"demands_per_year": rate, "below_per_year": limit}
            return work.step("demand class", "the first that holds", SOURCE, inputs, f"W{number}")
    raise ImpossibleInputError(
        "/demands_per_year",
        f"{rate:g} demands a year are outside the risk graph, which ends below "
        f"{graph.demand_limits[2]:.3g}. Treat the function as high demand.",
    )


def _walk(given: Assessment, index: int, demand: str, graph: Graph, work: Working) -> GraphPath:
    work.subject = f"assessments[{index}]"
    category: str = work.take(given.category, "safety", "category")
    consequence = _consequence_class(given, category, index, graph, work)
    occupancy: str | float = "FB" if given.occupancy is UNSET else given.occupancy
    work.take(given.occupancy, "FB", "occupancy")
    if not isinstance(occupancy, str):
        inputs = {"occupancy": occupancy, "fa_below": graph.fa_below}
        found = "FA" if rounded(occupancy) < graph.fa_below else "FB"
        occupancy = work.step("occupancy class", "FA below the limit", SOURCE, inputs, found)
    if occupancy == "FA" and category != "safety" and consequence != "CA":
        work.warn(
            "doubtful_credit",
            f"FA lowers the target, but the {category} is exposed whether or not people are there.",
        )
    avoidance = _avoidance_class(given, graph, work)

    row = row_of(consequence, occupancy, avoidance)
    outcome: GraphOutcome = getattr(graph.table, demand)[row - 1]
    classes = {"C": consequence, "F": occupancy, "P": avoidance}
    rule = "CA is row 1; CB, CC and CD start at 2, 3 and 4; FB and PB each add one"
    work.step("row", rule, f"{SOURCE} (layout unconfirmed)", classes, row)
    work.step("outcome", "the graph's table", SOURCE, {"row": row, "W": demand}, outcome)
    sil = None if outcome == "b" else int(outcome) if outcome.isdigit() else 0
    return GraphPath(category, consequence, occupancy, avoidance, row, outcome, sil)


def _consequence_class(
    given: Assessment, category: str, index: int, graph: Graph, work: Working
) -> str:
    if isinstance(given.consequence, str):
        return given.consequence
    limits, figure = graph.consequence[category], rounded(given.consequence)
    if limits is None:
        raise ImpossibleInputError(
            f"/assessments/{index}/consequence",
            f"A number has no meaning for {category} until calibration.{category} gives its "
            "limits. Give a class, CA to CD.",
        )
    passed = (figure >= limits.cb_from) + (figure > limits.cb_up_to) + (figure > limits.cc_up_to)
    if category == "safety" and figure and not passed:
        work.warn(
            "death_in_lowest_class",
            f"{figure:g} probable deaths fall in CA, which is meant for minor injury. If a death "
            "or lasting injury is credible, give CB.",
        )
    inputs = {name: getattr(limits, name) for name in limits.__struct_fields__}
    inputs["consequence"] = figure
    return work.step("consequence class", "by its limits", SOURCE, inputs, list(FIRST_ROW)[passed])


def _avoidance_class(given: Assessment, graph: Graph, work: Working) -> str:
    avoidance: str | float = "PB" if given.avoidance is UNSET else given.avoidance
    work.take(given.avoidance, "PB", "avoidance")
    if not isinstance(avoidance, str):
        inputs = {"avoidance": avoidance, "pa_above": graph.pa_above}
        found = "PA" if rounded(avoidance) > graph.pa_above else "PB"
        avoidance = work.step("avoidance class", "PA above the limit", SOURCE, inputs, found)
    held = given.avoidance_conditions
    if avoidance == "PB":
        if held and given.avoidance is UNSET:
            work.unused("avoidance_conditions", "avoidance is not given, so it counts as PB")
    elif held is None:
        work.warn(
            "avoidance_conditions_not_stated",
            "PA holds only if the operator is alerted, can shut down or escape independently, "
            "and has over an hour or clearly enough time. State them in avoidance_conditions.",
        )
    elif not (held.operator_alerted and held.independent_means and held.enough_time):
        work.warn("avoidance_not_credited", "Not all three conditions of PA hold, so PB is used.")
        return "PB"
    return avoidance
