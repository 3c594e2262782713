"""Layer of protection analysis, after IEC 61511-3."""

import re
from collections import Counter
from math import prod
from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.bands import SIL_SOURCE, ratio, rounded, sil_for_pfh, sil_for_rrf
from silcalc.calc.tags import Tags, tag_key
from silcalc.calc.units import (
    HOURS_PER_YEAR,
    Fraction,
    Frequency,
    Name,
    PerHour,
    PerYear,
    Ratio,
    Share,
    SilLevel,
)
from silcalc.calc.working import Input, Result, Working

SOURCE = "IEC 61511-3 LOPA, after Baghaei's Safety Integrity Levels"
LayerKind = Literal["control_system", "operator", "relief", "passive", "safety_function", "other"]
LEAST_PFD: dict[LayerKind, float] = {"control_system": 0.1, "operator": 0.1}
LEAST_PFD_OF_ANY = 1e-3
LEAST_MODIFIERS = 0.01
"""Credit beyond these is doubtful. Only that for a control system is the source's own limit."""
LEAST_CONTROL_FAILURES = 1e-5 * HOURS_PER_YEAR
"""Per year. IEC 61511's limit for a control system as a cause, from recall."""
_CONTROL_FAILS = re.compile(
    r"bpcs|(?<![a-z])dcs(?![a-z])|control (loop|system)|제어", re.IGNORECASE
)
_NAMED: dict[LayerKind, re.Pattern[str]] = {
    "operator": re.compile(r"alarm|operator|경보|알람|운전원", re.IGNORECASE),
    "control_system": re.compile(r"bpcs|(?<![a-z])dcs(?![a-z])|control|제어", re.IGNORECASE),
    "safety_function": re.compile(
        r"(?<![a-z])(sif|sis|esd|hipps|trip)(?![a-z])|interlock|인터록|트립", re.IGNORECASE
    ),
}


class Layer(Input):
    """An independent protection layer, other than the function being sized."""

    pfd: Fraction
    """Its probability of failure on demand."""
    name: Name | None = None
    """Tag or description."""
    kind: LayerKind | None = None
    """What it is, for the check of its credit. Default: detected from its name, where possible."""
    acts_before_function: bool | UnsetType = UNSET
    """Whether it stops the event before the function is called on. This lowers the demand rate,
    not the target. Default false."""
    tags: Tags | None = None
    """The equipment that it relies on. It gets no credit in a function that has any of it."""


class Modifier(Input):
    """A condition that must also hold for the harm to follow, such as ignition."""

    probability: Fraction
    """The probability that it holds."""
    name: Name | None = None
    """What it is."""


class Scenario(Input):
    """One cause of the hazard."""

    initiating_per_year: Frequency
    """How often the cause occurs."""
    name: Name | None = None
    """What it is."""
    layers: list[Layer] | None = None
    """The other protection layers against this cause."""
    modifiers: list[Modifier] | None = None
    """Its conditional modifiers."""
    control_system_is_cause: bool | UnsetType = UNSET
    """Whether the cause is a failure of the control system. Default: true only if the scenario's
    name says so, as in "BPCS loop fails"."""
    tags: Tags | None = None
    """The equipment whose failure is the cause."""


class LopaRequest(Input):
    """The scenarios that one function protects against."""

    tolerable_per_year: Annotated[PerYear, Meta(ge=1e-15, le=1e3)]
    """The tolerable frequency of the harm, for all these scenarios together."""
    scenarios: Annotated[list[Scenario], Meta(min_length=1)]
    """The scenarios; their frequencies add up."""


class ScenarioResult(Struct):
    """What one scenario contributes."""

    name: str
    """Its name, or its place in the request where it has none."""
    mitigated_per_year: PerYear
    """How often it leads to the harm without the function."""
    share: Share
    """Its share of the sum."""
    demands_per_year: PerYear
    """How often it places a demand on the function."""


class LopaResult(Result):
    """What the function must achieve."""

    target_sil: SilLevel | None
    """The SIL band that contains 1/RRF; null where one function is not enough."""
    required_rrf: Ratio
    """The risk reduction still needed. Verify against this, because the SIL alone is a weaker
    target."""
    required_pfd_avg: Share
    """1/RRF, at most 1."""
    mitigated_per_year: PerYear
    """How often the harm occurs with the other layers but without the function."""
    demands_per_year: PerYear
    """The demand rate on the function."""
    scenarios: list[ScenarioResult]
    """The scenarios, in the order given."""
    required_pfh: PerHour | None = None
    """Above one demand a year, the PFH that the function must not exceed; verify against it as
    `target_pfh`. Null at low demand, or where the harm cannot follow."""
    target_sil_high_demand: SilLevel | None = None
    """The SIL band that contains `required_pfh`; null at low demand, or where one function is not
    enough."""
    required_rrf_if_dependent: Ratio | UnsetType = UNSET
    """`required_rrf` if this function and the other safety functions among the layers are 1oo1
    functions that are tested on the same date; absent where no layer is a safety function."""


def analyse_layers(request: LopaRequest, *, explain: bool = False) -> LopaResult:
    """Find a function's target from a layer of protection analysis.

    Units: frequencies are per year. A layer's PFD and a modifier are probabilities.
    Source: the LOPA of IEC 61511-3, after Baghaei's Safety Integrity Levels (second-hand).
    Range: low demand, and layers that are independent.
    """
    work = Working(explain)
    scenarios = [
        _scenario(scenario, index, work) for index, scenario in enumerate(request.scenarios)
    ]
    work.subject = None
    terms = {
        f"{n}. {scenario.name}": scenario.mitigated_per_year
        for n, scenario in enumerate(scenarios, 1)
    }
    total = work.step(
        "mitigated_per_year", "sum of the scenarios", SOURCE, terms, sum(terms.values())
    )
    for scenario in scenarios:
        scenario.share = scenario.mitigated_per_year / total if total else 0.0
    inputs = {"mitigated_per_year": total, "tolerable_per_year": request.tolerable_per_year}
    rrf = rounded(total / request.tolerable_per_year)
    work.step("required RRF", "mitigated / tolerable", SOURCE, inputs, rrf)
    sil = work.step(
        "target SIL", "the band that contains 1/RRF", SIL_SOURCE, {"RRF": rrf}, sil_for_rrf(rrf)
    )
    demands = sum(scenario.demands_per_year for scenario in scenarios)

    if sil is None:
        work.warn("beyond_sil_4", "One function is not enough: reduce the risk by other means too.")
    elif sil == 0 and rrf > 1:
        work.warn(
            "gap_below_sil_1",
            f"No SIL is needed, but the risk must still be reduced by a factor of {rrf:.3g}.",
        )
    result = LopaResult(
        target_sil=sil,
        required_rrf=rrf,
        required_pfd_avg=1 / max(rrf, 1.0),
        mitigated_per_year=total,
        demands_per_year=demands,
        scenarios=scenarios,
    )
    result.required_rrf_if_dependent = _with_dependent_layers(request, result, work)
    if rounded(demands) > 1:
        work.warn(
            "high_demand",
            f"The function has {demands:.3g} demands a year. That is high demand: verify against "
            "required_pfh, not an RRF. Only layers marked acts_before_function lower this rate.",
        )
        result.required_pfh, result.target_sil_high_demand = at_high_demand(request, work)
    return work.close(result)


def dependence_factor(count: int) -> float:
    """How many times as often n 1oo1 trips that are tested on one date fail together as the
    product of their PFDavg says: the mean of (λt)^n over (λT/2)^n, which is 2^n/(n + 1).

    >>> dependence_factor(1), round(dependence_factor(2), 3), dependence_factor(3)
    (1.0, 1.333, 2.0)
    """
    return 2.0 ** min(count, 500) / (count + 1)


def _with_dependent_layers(
    request: LopaRequest, result: LopaResult, work: Working
) -> float | UnsetType:
    counts = [
        1
        + sum(
            _kind(layer) == "safety_function" and layer.pfd < 1 for layer in scenario.layers or ()
        )
        for scenario in request.scenarios
    ]
    if max(counts) == 1:
        return UNSET
    terms = {
        f"{place}. {scenario.name}, n = {n}": scenario.mitigated_per_year * dependence_factor(n)
        for place, (scenario, n) in enumerate(zip(result.scenarios, counts, strict=True), 1)
    }
    rrf = rounded(sum(terms.values()) / request.tolerable_per_year)
    rule = "Σ mitigated · 2^n/(n + 1) / tolerable, for n safety functions with this one"
    work.step("required RRF if dependent", rule, "silcalc's own, in docs/targets.md", terms, rrf)
    work.warn(
        "dependent_layers",
        "One of the layers is another safety function. Functions that are tested on the same date "
        "fail together more often than the product of their PFDavg values suggests. For 1oo1 "
        f"functions the required RRF is {rrf:.4g}, not {result.required_rrf:.4g}.",
    )
    return rrf


def at_high_demand(request: LopaRequest, work: Working) -> tuple[float | None, int | None]:
    """The harm follows each failure of the function, unless what comes after it holds."""
    follows = max(
        prod(layer.pfd for layer in scenario.layers or () if layer.acts_before_function is not True)
        * prod(modifier.probability for modifier in scenario.modifiers or ())
        for scenario in request.scenarios
    )
    pfh = ratio(request.tolerable_per_year, HOURS_PER_YEAR * follows)
    rule = "tolerable / (8760 · c), c the largest product of modifiers and later layers"
    inputs = {"tolerable_per_year": request.tolerable_per_year, "c": float(follows)}
    work.step("required PFH", rule, "silcalc's own, in docs/targets.md", inputs, pfh)
    if pfh is None:
        return None, 0
    sil = sil_for_pfh(pfh)
    work.step(
        "target SIL at high demand", "the band that contains it", SIL_SOURCE, {"PFH": pfh}, sil
    )
    if sil is None:
        work.warn("beyond_sil_4", "The PFH needed is beyond SIL 4: one function is not enough.")
    return pfh, sil


def _scenario(given: Scenario, index: int, work: Working) -> ScenarioResult:
    work.subject = name = given.name or f"scenarios[{index}]"
    layers = {_label("layers", i, layer.name): layer for i, layer in enumerate(given.layers or ())}
    modifiers = {
        _label("modifiers", i, modifier.name): modifier.probability
        for i, modifier in enumerate(given.modifiers or ())
    }
    start = {"initiating_per_year": given.initiating_per_year}
    factors = start | {label: layer.pfd for label, layer in layers.items()} | modifiers
    rule = "initiating frequency · layers' PFDs · modifiers"
    frequency = work.step("mitigated_per_year", rule, SOURCE, factors, prod(factors.values()))
    earlier = start | {
        label: layer.pfd
        for label, layer in layers.items()
        if work.take(layer.acts_before_function, False, f"{label}: acts_before_function")
    }
    rule = "initiating frequency · PFDs of the layers that act first"
    demands = work.step("demands_per_year", rule, SOURCE, earlier, prod(earlier.values()))
    for doubt in _doubts(given, layers, prod(modifiers.values())):
        work.warn("doubtful_credit", doubt)
    return ScenarioResult(name, frequency, 0.0, demands)


def _label(field: str, index: int, name: str | None) -> str:
    return f"{field}[{index}] ({name})" if name else f"{field}[{index}]"


def _kind(layer: Layer) -> LayerKind:
    named = [kind for kind, words in _NAMED.items() if words.search(layer.name or "")]
    return layer.kind or (named[0] if named else "other")


def _uses_control_system(layer: Layer) -> bool:
    """An alarm that the control system raises is an operator's layer, and fails with it too."""
    named = _kind(layer) == "operator" and _NAMED["control_system"].search(layer.name or "")
    return bool(named) or _kind(layer) == "control_system"


def _doubts(given: Scenario, layers: dict[str, Layer], modifiers: float) -> list[str]:
    doubts = []
    for label, layer in layers.items():
        least = LEAST_PFD.get(kind := _kind(layer), LEAST_PFD_OF_ANY)
        if rounded(layer.pfd) < least:
            what = f"a layer of the kind {kind}" if kind in LEAST_PFD else "one layer"
            doubts.append(
                f"{label} has a PFD of {layer.pfd:g}; {what} can rarely be credited with less "
                f"than {least:g}."
            )
    credited: list[Layer | Modifier] = [*layers.values(), *(given.modifiers or ())]
    names = Counter(layer.name.casefold() for layer in credited if layer.name)
    doubts += [f"{name!r} is credited twice." for name, n in names.items() if n > 1]
    holders: list[Scenario | Layer] = [
        given,
        *(layer for layer in layers.values() if layer.pfd < 1),
    ]
    tags = [{tag_key(tag): tag for tag in holder.tags or ()} for holder in holders]
    uses = Counter(key for tag in tags for key in tag)
    spelt = {key: tag for by_key in tags for key, tag in by_key.items()}
    doubts += [
        f"{spelt[key]} is used more than once among the initiating cause and the layers, so these "
        "are not independent."
        for key, count in uses.items()
        if count > 1
    ]
    controls = sum(map(_uses_control_system, layers.values()))
    by_control = given.control_system_is_cause
    if by_control is UNSET:
        by_control = bool(_CONTROL_FAILS.search(given.name or ""))
    if controls + by_control > 1:
        doubts.append(
            "The control system is counted more than once. These uses are not independent of each "
            "other."
        )
    if by_control and rounded(given.initiating_per_year) < rounded(LEAST_CONTROL_FAILURES):
        doubts.append(
            f"A control system that fails {given.initiating_per_year:g} times a year is better "
            f"than the {LEAST_CONTROL_FAILURES:g} (1e-5 an hour) that may be claimed for a "
            "control system."
        )
    if (
        people := sum(_kind(layer) == "operator" and layer.pfd < 1 for layer in layers.values())
    ) > 1:
        doubts.append(f"{people} layers rely on operators, who rarely fail independently.")
    if rounded(modifiers) < LEAST_MODIFIERS:
        doubts.append(
            f"The product of the modifiers is {modifiers:.3g}. Such a low value needs evidence."
        )
    if given.initiating_per_year == 0:
        doubts.append("An initiating frequency of 0 removes the scenario from the result.")
    return doubts
