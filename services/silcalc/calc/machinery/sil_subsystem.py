"""The PFHd of one subsystem by IEC 62061:2005, and the SIL that its architecture allows."""

from bisect import bisect_right
from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.bands import COVERAGE_EDGES
from silcalc.calc.errors import ImpossibleInputError, RefusalError
from silcalc.calc.machinery import diagnostics
from silcalc.calc.machinery.component import (
    ComponentResult,
    Source,
    rate_component,
    warn_of_short_life,
)
from silcalc.calc.machinery.diagnostics import DiagnosedComponent, TestsPerDemand
from silcalc.calc.machinery.subsystem import StatedPfhd
from silcalc.calc.plausible import warn_of_short_time
from silcalc.calc.sif.engine.sil_limits import ROUTE_1H
from silcalc.calc.units import (
    HOURS_PER_YEAR,
    Duration,
    Fraction,
    Interval,
    Lifetime,
    Name,
    PerHour,
    Share,
    Sil,
    SilLevel,
)
from silcalc.calc.working import Input, Working

SOURCE = "IEC 62061:2005 (secondary)"
HIGHEST_SIL = 3
_DESIGN = (
    "architecture",
    "elements",
    "beta",
    "proof_test_interval_h",
    "diagnostic_interval_h",
    "sff",
    "tests_per_demand",
    "tested_on_demand",
)
LOWEST_LIKELY_BETA = 0.01
"""The lowest that the standard's scoring gives, from recall."""


class SilSubsystem(Input):
    """A subsystem, with either `architecture` and `elements`, or `stated_pfhd` and `sil_limit`."""

    name: Name | None = None
    """Tag or description."""
    stated_pfhd: StatedPfhd | None = None
    """The PFHd that its maker states."""
    sil_limit: Sil | None = None
    """The highest SIL that its maker allows. Required with `stated_pfhd`."""
    architecture: Literal["A", "B", "C", "D"] | None = None
    """`A`, one channel; `B`, two; `C`, one with diagnostics; `D`, two with diagnostics."""
    elements: Annotated[list[DiagnosedComponent], Meta(min_length=1)] | None = None
    """For A and C, the parts in series. For B and D, two: one for each channel."""
    beta: Fraction | None = None
    """Common-cause share. Required for B and D."""
    proof_test_interval_h: Interval | UnsetType = UNSET
    """T1 for B and D: the proof-test interval or the useful life, whichever is shorter. Default:
    the mission time."""
    diagnostic_interval_h: Duration | None = None
    """T2, the time between diagnostic tests. Required for D."""
    sff: Fraction | UnsetType = UNSET
    """Safe failure fraction. Default: the DC, which is 0 for A and B."""
    tests_per_demand: TestsPerDemand | None = None
    """For C, how often it is tested for each demand. With fewer than 100 it counts as A."""
    tested_on_demand: bool | UnsetType = UNSET
    """For C, whether it is tested at each demand, in time to reach a safe state. That counts as 100
    tests. Default false."""
    mission_time_years: Lifetime | None = None
    """How long the maker's values are valid. The part must be replaced by then."""
    source: Source | None = None
    """Where its values come from. The report prints it."""


class SilSubsystemResult(Struct):
    """What one subsystem contributes."""

    name: str
    """Its name, or its place in the request where it has none."""
    architecture: str | None
    """The architecture used in the calculation, `A` to `D`; null where the values are the
    maker's."""
    pfhd: PerHour
    """Its frequency of dangerous failure."""
    share: Share
    """Its share of the function's PFHd."""
    sil_limit: SilLevel
    """The highest SIL that its architecture, or its maker, allows."""
    elements: list[ComponentResult]
    """Its parts, in the order given."""


def rate_sil_subsystem(
    given: SilSubsystem, name: str, mission_years: float, work: Working
) -> SilSubsystemResult:
    """A subsystem's figures, with its share still to be set."""
    warn_of_short_life(given.mission_time_years, mission_years, work)
    if given.stated_pfhd is not None:
        for field in (field for field in _DESIGN if getattr(given, field) not in (None, UNSET)):
            raise ImpossibleInputError(f"/{field}", f"Give stated_pfhd or {field}, not both.")
        if given.sil_limit is None:
            raise ImpossibleInputError("/sil_limit", "sil_limit is required with stated_pfhd.")
        work.step("PFHd", "as stated", "the maker's declaration", {}, given.stated_pfhd)
        limit = min(given.sil_limit, HIGHEST_SIL)
        return SilSubsystemResult(name, None, given.stated_pfhd, 0.0, limit, [])
    kind, elements = given.architecture, given.elements
    if kind is None or elements is None:
        at = "/elements" if kind else "/architecture"
        raise ImpossibleInputError(at, "Give architecture and elements, or stated_pfhd.")
    if kind in "BD" and len(elements) != 2:
        raise ImpossibleInputError("/elements", f"Architecture {kind} needs two elements.")

    parts = [
        _part(element, place, name, mission_years, work) for place, element in enumerate(elements)
    ]
    rates = [part.quantity / (part.mttfd_years * HOURS_PER_YEAR) for part in parts]
    for part, rate in zip(parts, rates, strict=True):
        part.share = rate / sum(rates)
    if kind in "AB" and any(element.dc for element in elements):
        work.unused("dc", f"architecture {kind} has no diagnostics")
    counted = _counted_architecture(given, kind, mission_years, work)
    dcs = [0.0] * len(elements)
    if counted in "CD":
        dcs = [min(element.dc or 0.0, diagnostics.HIGHEST_LIKELY_DC) for element in elements]
        for element, part in zip(elements, parts, strict=True):
            diagnostics.warn_of_implausible_dc(element, part.name, work)
    if counted in "BD":
        pfhd, dc = _redundant(given, rates, dcs, mission_years, work), min(dcs)
    else:
        pfhd = _single(given, counted, rates, dcs, work)
        dc = 1 - pfhd / sum(rates)
    sff = work.take(given.sff, dc, "sff", "not given; the DC")
    if counted != kind and sff:
        # The stated SFF counts the detected failures as safe.
        detected = sum(
            rate * (diagnosed_component.dc or 0.0)
            for rate, diagnosed_component in zip(rates, elements, strict=True)
        )
        inputs = {"stated": sff, "DC": detected / sum(rates)}
        without = max(1 - (1 - sff) / max(1 - inputs["DC"], 1e-12), 0.0)
        sff = work.step("SFF", "1 − (1 − stated)/(1 − DC)", "no credit for the DC", inputs, without)
    limit = _limit(sff, int(counted in "BD"), work)
    if counted in "CD":
        lost, rarest = diagnostics.levels_lost_at_rest(zip(elements, parts, strict=True))
        if rarest and limit > HIGHEST_SIL - lost:
            limit = HIGHEST_SIL - lost
            diagnostics.warn_of_rare_operation(rarest, f"SIL {limit}", work)
        pairs = zip(elements, parts, strict=True)
        diagnostics.warn_of_undiagnosed_rest(pairs, HIGHEST_SIL - limit, work)
    if given.sil_limit is not None:
        limit = min(limit, given.sil_limit)
    return SilSubsystemResult(name, counted, pfhd, 0.0, limit, parts)


def _counted_architecture(
    given: SilSubsystem, kind: str, mission_years: float, work: Working
) -> str:
    if kind != "C":
        for field in ("tests_per_demand", "tested_on_demand"):
            if getattr(given, field) not in (None, UNSET):
                work.unused(field, f"architecture {kind}'s formula has no such term")
    elif (tests := diagnostics.tests_per_demand(given)) < diagnostics.ENOUGH_TESTS:
        work.warn(
            "test_rate_too_low",
            f"With {tests:g} tests for each demand the diagnostics earn no credit, so it counts as "
            "architecture A.",
        )
        return "A"
    t1 = given.proof_test_interval_h or mission_years * HOURS_PER_YEAR
    if kind == "D" and (given.diagnostic_interval_h or 0.0) >= t1:
        work.warn(
            "test_rate_too_low",
            "The diagnostics run no more often than the proof test, so it counts as "
            "architecture B.",
        )
        return "B"
    return kind


def _part(
    given: DiagnosedComponent, place: int, subsystem: str, mission_years: float, work: Working
) -> ComponentResult:
    name = given.name or f"elements[{place}]"
    try:
        part = rate_component(given, mission_years, work.about(f"{subsystem}, {name}"))
    except RefusalError as error:
        raise error.under(f"/elements/{place}") from None
    part.name = name
    return part


def _single(
    given: SilSubsystem, counted: str, rates: list[float], dcs: list[float], work: Working
) -> float:
    for field in ("beta", "proof_test_interval_h", "diagnostic_interval_h"):
        if getattr(given, field) not in (None, UNSET):
            work.unused(field, f"architecture {given.architecture}'s formula has no such term")
    terms = {
        f"{n}.": rate * (1 - dc) for n, (rate, dc) in enumerate(zip(rates, dcs, strict=True), 1)
    }
    formula = "Σλ" if counted == "A" else "Σλ·(1 − DC)"
    return work.step("PFHd", formula, SOURCE, terms, sum(terms.values()))


def _redundant(
    given: SilSubsystem, rates: list[float], dcs: list[float], mission_years: float, work: Working
) -> float:
    """B is D with no diagnostics."""
    beta, t2, is_d = given.beta, given.diagnostic_interval_h, given.architecture == "D"
    if beta is None or (is_d and t2 is None):
        field = "beta" if beta is None else "diagnostic_interval_h"
        raise ImpossibleInputError(f"/{field}", f"Architecture {given.architecture} needs {field}.")
    t1 = work.take(
        given.proof_test_interval_h, mission_years * HOURS_PER_YEAR, "proof_test_interval_h"
    )
    warn_of_short_time("proof_test_interval_h", t1, work)
    if beta == 0:
        work.warn("no_common_cause", "beta is 0, which no real redundant channels achieve.")
    if beta < LOWEST_LIKELY_BETA:
        work.warn(
            "implausible_beta", "beta is below 1 %, the lowest that the standard's scoring gives."
        )
    if t2 is not None and not is_d:
        work.unused("diagnostic_interval_h", "architecture B has no diagnostics")
    inputs = {"λ1": rates[0], "λ2": rates[1], "β": beta, "T1": t1}
    wait = "T1"
    if is_d:
        inputs |= {"DC1": dcs[0], "DC2": dcs[1], "T2": t2 or 0.0}
        wait = "((DC1 + DC2)·T2/2 + (2 − DC1 − DC2)·T1/2)"
    hours = sum(dcs) * (t2 or 0.0) / 2 + (2 - sum(dcs)) * t1 / 2
    pfhd = (1 - beta) ** 2 * rates[0] * rates[1] * hours + beta * sum(rates) / 2
    return work.step("PFHd", f"(1 − β)²·λ1·λ2·{wait} + β·(λ1 + λ2)/2", SOURCE, inputs, pfhd)


def _limit(sff: float, hft: int, work: Working) -> int:
    limit = min(ROUTE_1H["B"][bisect_right(COVERAGE_EDGES, sff)][hft], HIGHEST_SIL)
    rule = "as Route 1H for type B, up to SIL 3"
    return work.step(
        "SIL limit", rule, "IEC 62061:2005 (from recall)", {"SFF": sff, "HFT": hft}, limit
    )
