"""The verified SIL of a whole safety function."""

from collections.abc import Iterable

from msgspec import UNSET

from silcalc.calc.bands import SIL_SOURCE, ratio, sil_of_pfd, sil_of_pfh
from silcalc.calc.doubts import Doubt
from silcalc.calc.errors import ImpossibleInputError, RefusalError
from silcalc.calc.sif.cautious import Comparison, Criteria, could_decide, warn_of_defaults
from silcalc.calc.sif.engine.measure import pfd_or_pfh
from silcalc.calc.sif.engine.methods import DEFAULT, METHODS
from silcalc.calc.sif.engine.methods.base import CalculationMethod, Solved
from silcalc.calc.sif.engine.sil_limits import warn_of_route
from silcalc.calc.sif.engine.spurious_trips import SOURCE as TRIPS_SOURCE
from silcalc.calc.sif.engine.target import Target, target_of
from silcalc.calc.sif.group import (
    GroupResult,
    Prepared,
    Setting,
    assess_group,
    lowest_stated,
    prepare_group,
    solve_together,
)
from silcalc.calc.sif.hazard import AssessedHazard, assess_hazard
from silcalc.calc.sif.model import SUBSYSTEMS, CertifiedPart, DemandMode, HftRoute, Sif
from silcalc.calc.sif.requirements import Checker
from silcalc.calc.sif.result import SifResult, SubsystemTotal, SubsystemTotals
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.calc.working import Working

__all__ = [
    "SifResult", "SubsystemTotal", "SubsystemTotals", "Verification", "verify_each", "verify_sif",
]  # fmt: skip

CERTIFICATE = (
    "The certificate's value is valid for the part as installed, at the test interval that the "
    "certificate assumes."
)
NO_TRIPS = "The part never causes a spurious trip, as spurious_trip_rate was not given."
LIMITS = ("probability", "architecture", "systematic")


def verify_sif(sif: Sif, *, explain: bool = False) -> SifResult:
    """Verify a safety function's SIL.

    The SIL is the lowest of what probability, architecture and stated systematic capability
    allow. The result says which of them limits it, and which group contributes most.
    The target may come from the function's own LOPA or risk graph. Its requirements are checked.

    Units: rates are per hour, times are in hours, and fractions run from 0 to 1.
    Source: IEC 61508-6 Annex B by default; KOSHA GUIDE X-77, ISA-TR84.00.02 or silcalc's time-
    dependent model by `method`. The SIL bands are those of IEC 61508-1.
    Range: the formulas hold while λDU·T is below about 0.1. The time-dependent model has no such
    limit. Failure rates are constant.
    """
    return Verification(sif, explain).whole_result()


def verify_each(sifs: Iterable[Sif], explain: bool) -> list[SifResult | RefusalError]:
    """`verify_sif` of each function, or its refusal.

    Each step is done for all before the next, so that groups of one shape are evaluated together.
    """
    outcomes: dict[int, SifResult | RefusalError] = {}
    waiting: dict[int, Verification] = {}
    for place, sif in enumerate(sifs):
        try:
            waiting[place] = Verification(sif, explain)
        except RefusalError as error:
            outcomes[place] = error
    solved = solve_together(
        group for verification in waiting.values() for group in verification.groups
    )
    comparisons = []
    for place, verification in waiting.items():
        try:
            outcomes[place] = result = verification.result(solved)
        except RefusalError as error:
            outcomes[place] = error
        else:
            comparisons.append(verification.comparison(result))
    warn_of_defaults(comparisons)
    return [outcomes[place] for place in range(len(outcomes))]


class Verification:
    """A function whose groups are checked and resolved, and wait for their figures."""

    def __init__(self, sif: Sif, explain: bool = False) -> None:
        self.sif, self.work = sif, Working(explain)
        self.route: HftRoute = self.work.take(sif.route, "1H", "route")
        self.mode: DemandMode = self.work.take(sif.demand_mode, "low", "demand_mode")
        named, stated = sif.method or None, sif.groups()
        if named and self.mode == "high" and not (stated and all(g.method for *_, g in stated)):
            METHODS[named].check_pfh()
        self.hazard: AssessedHazard | None = None
        if sif.lopa or sif.risk_graph:
            self.hazard = assess_hazard(sif, self.mode, self.work)
        self.given_target = target_of(sif, self.mode, self.hazard.targets if self.hazard else ())
        """A function that falls short of this is missed."""
        self.target = self.given_target
        """What it must reach to be met, and so what a study aims at. It is the higher of the two
        where the requirements state more demands than the LOPA or the risk graph."""
        if self.hazard:
            self._settle_targets(self.hazard)
        self.demands_per_year = _demand_rate(sif, self.hazard)
        self.unmet_requirements: list[str] = []
        """The shortfalls of its checks, once it has its result."""
        if not (stated or sif.certified):
            raise ImpossibleInputError(
                "",
                "The function is empty. Give sensors, logic_solvers, final_elements or certified.",
            )
        self.groups: list[Prepared] = []
        self.methods: set[CalculationMethod] = set()
        setting = Setting(named, self.route, self.mode, self.demands_per_year)
        for subsystem, index, name, group in stated:
            try:
                prepared = prepare_group(group, setting, Working(explain, name), subsystem, index)
            except RefusalError as error:
                raise error.under(f"/{subsystem}/{index}") from None
            self.groups.append(prepared)
            self.methods.add(prepared.method)

    def _settle_targets(self, hazard: AssessedHazard) -> None:
        if hazard.raised:
            sources = [*hazard.targets, *(raised.demanded for raised in hazard.raised)]
            self.target = target_of(self.sif, self.mode, sources)
        if self.target and self.target.sil:  # The LOPA's "no SIL is needed" does not govern.
            warnings = self.work.warnings
            warnings[:] = [warning for warning in warnings if warning.code != "gap_below_sil_1"]

    def whole_result(self, solved: Solved | None = None) -> SifResult:
        """`result`, with the warnings about defaults that decide the verdict."""
        result = self.result(solved or {})
        if comparison := self.comparison(result):
            comparison.warn({})
        return result

    def comparison(self, result: SifResult) -> Comparison | None:
        """Its result beside the cautious alternatives; None where the margin is plainly enough."""
        criteria = self.criteria
        if not could_decide(self.groups, result.groups, result.sil, criteria):
            return None
        return Comparison(self.groups, result.groups, criteria, result.warnings)

    @property
    def criteria(self) -> Criteria:
        """The limits that depend on its rates and its tests."""
        limits = self.sif.requirements
        return Criteria(
            self.mode, self.target, limits.max_spurious_trips_per_year if limits else None
        )

    def result(self, solved: Solved) -> SifResult:
        """Work out the figures that `solved` lacks, add them up, and judge. To be called once.

        It is enough for a search. A result that is shown needs its `comparison` too.
        """
        sif, work, low = self.sif, self.work, self.mode == "low"
        groups, left_out = self._assess_groups(solved)
        self._warn_of_gaps()
        figures = [pfd_or_pfh(group) for group in groups]
        total = sum(figures)
        for place, group in enumerate(groups):
            group.share = figures[place] / total if total else 0.0
        pfd = min(total, 1.0)
        by_probability = sil_of_pfd(pfd) if low else sil_of_pfh(total)
        by_architecture = min([group.sil_architecture for group in groups])
        systematic = lowest_stated([group.sil_systematic for group in groups])
        levels = (by_probability, by_architecture, systematic)
        sil = min(by_probability, by_architecture, 4 if systematic is None else systematic)
        limits = [limit for place, limit in enumerate(LIMITS) if levels[place] == sil]
        result = SifResult(
            name=sif.name,
            sil=sil,
            meets_target=None,
            pfd_avg=pfd if low else None,
            rrf=ratio(1, pfd) if low else None,
            pfh=None if low else total,
            sil_probability=by_probability,
            sil_architecture=by_architecture,
            sil_systematic=systematic,
            limited_by=limits[0],
            also_limited_by=limits[1:],
            dominant_group=groups[figures.index(max(figures))].name,
            required_sil=None,
            shortfalls=[],
            spurious_trip_rate=sum([group.spurious_trip_rate for group in groups]),
            method=sif.method
            or (next(iter(self.methods)) if len(self.methods) == 1 else DEFAULT).name,
            route=self.route,
            demand_mode=self.mode,
            groups=groups,
            subsystems=self._subsystems(figures, total),
        )
        result.mttf_spurious_years = ratio(1 / HOURS_PER_YEAR, result.spurious_trip_rate)
        if (restart := sif.restart_time_h) is not None:
            inputs = {"spurious trip rate": result.spurious_trip_rate, "restart_time_h": restart}
            share, rule = (
                1 / (1 + result.spurious_trip_rate * restart),
                "MTTF/(MTTF + restart time)",
            )
            result.availability = work.step("availability", rule, TRIPS_SOURCE, inputs, share)
        if self.given_target:
            _judge(result, self.given_target, work)
        if self._has_checks():
            self._check(result)
        if self.hazard or sif.doubts:
            self._add_hazard_and_doubts(result)
        if result.shortfalls:
            result.meets_target = False
        elif self.target and result.is_settled:
            result.meets_target = True
        if left_out:
            _warn_of_shortfall(total, total + left_out, self.target, work)
        if work.explain:
            _explain(result, work)
        return work.close(result)

    def demand_doubts(self, value: float, sil: int) -> list[Doubt]:
        """One for each target at the stated demand rate that this PFDavg or PFH and SIL miss."""
        raised = self.hazard.raised if self.hazard else ()
        return [doubt for target in raised if (doubt := target.doubt(self.mode, value, sil))]

    def _has_checks(self) -> bool:
        if self.sif.requirements or self.hazard or self.sif.certified:
            return True
        return any(g.vote.has_response_time or g.vote.has_useful_life for g in self.groups)

    def _check(self, result: SifResult) -> None:
        checker = Checker(self.sif, self.groups, self.work)
        result.response_time_s = checker.response_time()
        checker.spurious_trips(result.spurious_trip_rate)
        checker.demand_rate(self.demands_per_year, self.mode)
        checker.bypass_time()
        checker.useful_lives()
        if checker.checks or self.sif.requirements:
            result.checks = checker.checks
        self.unmet_requirements = checker.shortfalls
        result.shortfalls += checker.shortfalls

    def _add_hazard_and_doubts(self, result: SifResult) -> None:
        doubts = [doubt.as_result() for doubt in self.sif.doubts or ()]
        if self.hazard:
            result.lopa = self.hazard.lopa or UNSET
            result.risk_graph = self.hazard.risk_graph or UNSET
            doubts += self.hazard.doubts
            doubts += self.demand_doubts(pfd_or_pfh(result), result.sil)
        result.doubts = doubts or UNSET
        for doubt in doubts:  # The studies pass on a function's warnings, and so its doubts.
            self.work.warn("open_doubt", doubt.message)

    def _assess_groups(self, solved: Solved) -> tuple[list[GroupResult], float]:
        """The results of the groups and certified parts, and what PFH formulas leave out."""
        results, left_out = [], 0.0
        for group in self.groups:
            try:
                result, figure = assess_group(
                    group.vote, group.method, group.subsystem, solved, group.work
                )
            except RefusalError as error:
                raise error.under(group.at) from None
            self.work.adopt(group.work)
            results.append(result)
            left_out += figure.left_out
        for index, part in enumerate(self.sif.certified):
            results.append(_certified(part, index, self.mode, self.work))
        return results, left_out

    def _subsystems(self, figures: list[float], total: float) -> SubsystemTotals:
        sums: dict[str, float] = dict.fromkeys(SUBSYSTEMS, 0.0)
        parts: list[Prepared | CertifiedPart] = [*self.groups, *self.sif.certified]
        for place, part in enumerate(parts):
            if part.subsystem:
                sums[part.subsystem] += figures[place]
        whole = total or 1.0
        if self.mode == "low":
            subsystem_totals = [SubsystemTotal(pfd, None, pfd / whole) for pfd in sums.values()]
            if total > 1:
                for subtotal in subsystem_totals:
                    subtotal.pfd_avg = min(subtotal.pfd_avg or 0.0, 1.0)
        else:
            subsystem_totals = [SubsystemTotal(None, pfh, pfh / whole) for pfh in sums.values()]
        return SubsystemTotals(*subsystem_totals)

    def _warn_of_gaps(self) -> None:
        """Warn of what the verification has had to take on trust."""
        sif, work = self.sif, self.work
        whole = sif.sensors and sif.logic_solvers and sif.final_elements
        for subsystem in () if whole else SUBSYSTEMS[:3]:
            if not getattr(sif, subsystem) and all(p.subsystem != subsystem for p in sif.certified):
                work.warn(
                    "subsystem_missing",
                    f"The function has no {subsystem}, so their failures are not counted.",
                )
        unstated: dict[str, None] = {}
        routes: dict[HftRoute, None] = {} if self.groups else {self.route: None}
        for group in self.groups:
            for vote in group.vote.nested():
                routes[vote.route] = None
                for device in vote.devices:
                    if device.stated.systematic_capability is None:
                        unstated[vote.name or ""] = None
        if unstated:
            work.warn(
                "systematic_capability_not_stated",
                f"No systematic_capability is stated for a device in {', '.join(unstated)}. The "
                "SIL holds only if every device is capable of it.",
            )
        for route in routes:
            warn_of_route(route, work)


def _demand_rate(sif: Sif, hazard: AssessedHazard | None) -> float | None:
    """The highest that its requirements, its LOPA and its risk graph give."""
    rates = list(hazard.demands_per_year) if hazard else []
    if sif.requirements and sif.requirements.demands_per_year is not None:
        rates.append(sif.requirements.demands_per_year)
    return max(rates) if rates else None


def _certified(part: CertifiedPart, index: int, mode: DemandMode, work: Working) -> GroupResult:
    name = part.name or f"certified[{index}]"
    work = work.about(name)
    needed, other = ("pfd_avg", "pfh") if mode == "low" else ("pfh", "pfd_avg")
    figure: float | None = getattr(part, needed)
    if figure is None:
        raise ImpossibleInputError(
            f"/certified/{index}/{needed}", f"{needed} is required at {mode} demand."
        )
    if getattr(part, other) is not None:
        work.unused(other, f"the demand mode is {mode}")
    if figure == 0:
        work.warn("implausible_rate", f"{needed} is 0, which no real part achieves.")
    work.step(needed, "as stated", "the part's certificate", {"SIL limit": part.sil_limit}, figure)
    spurious_trips = work.take(part.spurious_trip_rate, 0.0, "spurious_trip_rate")
    return GroupResult(
        name=name,
        subsystem="certified",
        architecture=None,
        pfd_avg=figure if mode == "low" else None,
        pfh=None if mode == "low" else figure,
        share=0.0,
        common_cause_share=None,
        hft=None,
        sil_architecture=part.sil_limit,
        sil_systematic=part.sil_limit,
        spurious_trip_rate=spurious_trips,
        assumptions=[CERTIFICATE] if spurious_trips else [CERTIFICATE, NO_TRIPS],
    )


def _judge(result: SifResult, target: Target, work: Working) -> None:
    required, missed = target.sil, result.shortfalls
    target.explain(work)
    missed += target.shortfalls(pfd_or_pfh(result))
    if result.sil < required:
        for group in result.groups:
            if group.sil_architecture < required:
                missed.append(
                    f"The {'architecture' if group.architecture else 'certificate'} of "
                    f"{group.name} allows SIL {group.sil_architecture}, not {required}."
                )
            stated = group.sil_systematic
            if group.architecture and stated is not None and stated < required:
                missed.append(
                    f"The systematic capability of {group.name} is {stated}, not {required}."
                )
    result.required_sil = required
    result.required_rrf, result.required_pfh = target.rrf or UNSET, target.pfh or UNSET


def _warn_of_shortfall(pfh: float, fuller: float, target: Target | None, work: Working) -> None:
    """Each group's formula may be only a little low, and all of them together too low."""
    misses = target and len(target.shortfalls(fuller)) > len(target.shortfalls(pfh))
    if misses or sil_of_pfh(fuller) < sil_of_pfh(pfh):
        work.warn(
            "pfh_formula_low",
            f"The formulas give {pfh:.3g}, but leave out a detected failure that follows an "
            f"undetected one. With it the PFH is about {fuller:.3g}, which "
            f"{'misses the target' if misses else 'is in a lower band'}. Use the method "
            "time_dependent.",
        )


def _explain(result: SifResult, work: Working) -> None:
    low = result.demand_mode == "low"
    name, figure = ("PFDavg", result.pfd_avg) if low else ("PFH", result.pfh)
    labels = [f"{place}. {group.name}" for place, group in enumerate(result.groups, 1)]
    pairs = list(zip(labels, result.groups, strict=True))
    terms = {label: group.pfd_avg if low else group.pfh for label, group in pairs}
    work.step(name, "sum over the groups", "IEC 61508-6:2010 Annex B", terms, figure)
    spurious_trips = {label: group.spurious_trip_rate for label, group in pairs}
    total = result.spurious_trip_rate
    work.step(
        "spurious trip rate", "sum over the groups", "groups in series", spurious_trips, total
    )
    band = result.sil_probability
    work.step("SIL by probability", "the band that contains it", SIL_SOURCE, {name: figure}, band)
    levels = dict(zip(LIMITS, (band, result.sil_architecture, result.sil_systematic), strict=True))
    work.step("SIL", "the lowest of the three limits", "IEC 61508-2", levels, result.sil)
