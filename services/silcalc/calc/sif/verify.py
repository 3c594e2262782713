"""The verified SIL of a whole safety function."""

from silcalc.calc.bands import SIL_SOURCE, ratio, rounded, sil_for_rrf, sil_of_pfd, sil_of_pfh
from silcalc.calc.errors import ImpossibleInputError, RefusalError
from silcalc.calc.sif.fault_tolerance import warn_of_route
from silcalc.calc.sif.group import GroupResult, assess_group
from silcalc.calc.sif.model import (
    SUBSYSTEMS,
    CertifiedPart,
    DemandMode,
    Group,
    HftRoute,
    Method,
    Sif,
)
from silcalc.calc.sif.scope import check_method
from silcalc.calc.units import PerHour, Ratio, Share, SilLevel
from silcalc.calc.working import Result, Working

CERTIFICATE = "The certificate's figure holds as installed, at the test interval that it assumes."
NO_TRIPS = "The part never causes a spurious trip, as spurious_trip_rate was not given."
LIMITS = ("probability", "architecture", "systematic")


class SifResult(Result):
    """A function's verified SIL, and what limits it."""

    name: str | None
    """The function's name, as given."""
    sil: SilLevel
    """The verified SIL: the lowest of the three limits."""
    meets_target: bool | None
    """Whether every target given is met; null where none is given."""
    pfd_avg: Share | None
    """Average probability of failure on demand, summed over the groups; null at high demand."""
    rrf: Ratio | None
    """Risk reduction factor, 1/PFDavg; null at high demand or where it is infinite."""
    pfh: PerHour | None
    """Average frequency of dangerous failure, summed over the groups; null at low demand."""
    sil_probability: SilLevel
    """The band that holds the PFDavg or PFH."""
    sil_architecture: SilLevel
    """The highest SIL that every group's architecture allows."""
    sil_systematic: SilLevel | None
    """The lowest systematic capability stated; null where none is."""
    limited_by: str
    """The first of `probability`, `architecture` and `systematic` that stands at `sil`."""
    also_limited_by: list[str]
    """The other limits that stand at `sil`, and must rise too before it does."""
    dominant_group: str
    """The group with the largest share."""
    required_sil: SilLevel | None
    """The SIL that the targets ask for: `target_sil`, or the band of `target_rrf` if higher."""
    shortfalls: list[str]
    """In words, each way in which the function misses its target."""
    spurious_trip_rate: PerHour
    """How often the function trips the process with no demand."""
    method: str
    """The method used."""
    route: str
    """The architectural constraints applied."""
    demand_mode: str
    """`low` or `high`."""
    groups: list[GroupResult]
    """Sensors, logic solvers, final elements, support and certified parts, in that order."""


def verify_sif(sif: Sif, *, explain: bool = False) -> SifResult:
    """Verify a safety function's SIL.

    The SIL is the lowest of what probability, architecture and stated systematic capability
    allow. The result says which of them limits it, and which group weighs most.
    """
    work = Working(explain)
    method, route, mode = sif.method or "iec_61508", sif.route or "1H", sif.demand_mode or "low"
    if explain:
        for name, default in (("method", method), ("route", route), ("demand_mode", mode)):
            work.take(getattr(sif, name), default, name)
    check_method(method, mode)
    if mode == "high" and sif.target_rrf is not None:
        raise ImpossibleInputError(
            "/target_rrf", "A risk reduction factor belongs to low demand. Give target_sil."
        )
    groups = _assess_groups(sif, method, route, mode, work)
    warn_of_route(route, work)

    total = trips = 0.0
    by_architecture, systematic, dominant, largest = 4, None, "", -1.0
    for group in groups:
        figure = group.pfd_avg or group.pfh or 0.0
        total += figure
        trips += group.spurious_trip_rate
        if figure > largest:
            dominant, largest = group.name, figure
        if group.sil_architecture < by_architecture:
            by_architecture = group.sil_architecture
        stated = group.sil_systematic
        if stated is not None and (systematic is None or stated < systematic):
            systematic = stated
    if total:
        for group in groups:
            group.share = (group.pfd_avg or group.pfh or 0.0) / total

    if mode == "low":
        pfd, pfh = total if total < 1 else 1.0, None
        rrf, by_probability = ratio(1, pfd), sil_of_pfd(pfd)
    else:
        pfd, pfh, rrf, by_probability = None, total, None, sil_of_pfh(total)
    sil, limits = by_probability, ["probability"]
    for limit, level in (("architecture", by_architecture), ("systematic", systematic)):
        if level == sil:
            limits.append(limit)
        elif level is not None and level < sil:
            sil, limits = level, [limit]
    result = SifResult(
        sif.name, sil, None, pfd, rrf, pfh, by_probability, by_architecture, systematic,
        limits.pop(0), limits, dominant, sif.target_sil, [], trips, method, route, mode, groups,
    )  # fmt: skip
    if sif.target_sil is not None or sif.target_rrf is not None:
        _judge(sif, result, work)
    if explain:
        _explain(result, work)
    return work.close(result)


def _assess_groups(
    sif: Sif, method: Method, route: HftRoute, mode: DemandMode, work: Working
) -> list[GroupResult]:
    groups = []
    unstated = []
    for subsystem, index, name, group in sif.groups():
        work.subject = name
        try:
            groups.append(assess_group(group, subsystem, method, route, mode, work)[0])
        except RefusalError as error:
            raise error.under(f"/{subsystem}/{index}") from None
        if groups[-1].sil_systematic is None or _any_unstated(group):
            unstated.append(name)
    for index, part in enumerate(sif.certified):
        groups.append(_certified(part, index, mode, work))
    work.subject = None

    if not groups:
        raise ImpossibleInputError(
            "", "The function is empty. Give sensors, logic_solvers, final_elements or certified."
        )
    if not (sif.sensors and sif.logic_solvers and sif.final_elements):
        for subsystem in SUBSYSTEMS[:3]:
            if not getattr(sif, subsystem) and all(p.subsystem != subsystem for p in sif.certified):
                work.warn(
                    "subsystem_missing",
                    f"The function has no {subsystem}, so their failures are not counted.",
                )
    if unstated:
        work.warn(
            "systematic_capability_not_stated",
            f"No systematic_capability is stated for a device in {', '.join(unstated)}. The SIL "
            "holds only if every device is capable of it.",
        )
    return groups


def _any_unstated(group: Group) -> bool:
    return any(device.systematic_capability is None for device in group.devices())


def _certified(part: CertifiedPart, index: int, mode: DemandMode, work: Working) -> GroupResult:
    work.subject = name = part.name or f"certified[{index}]"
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
    trips = work.take(part.spurious_trip_rate, 0.0, "spurious_trip_rate")
    pfd, pfh = (figure, None) if mode == "low" else (None, figure)
    return GroupResult(
        name, "certified", None, pfd, pfh, 0.0, None, None, part.sil_limit, part.sil_limit, trips,
        [CERTIFICATE] if trips else [CERTIFICATE, NO_TRIPS],
    )  # fmt: skip


def _judge(sif: Sif, result: SifResult, work: Working) -> None:
    required = sif.target_sil or 0
    missed = result.shortfalls
    if sif.target_rrf is not None:
        implied = sil_for_rrf(sif.target_rrf)
        if implied is None:
            missed.append("The target RRF is beyond SIL 4, more than one function may claim.")
        required = max(required, 4 if implied is None else implied)
        if result.rrf is not None and rounded(result.rrf) < rounded(sif.target_rrf):
            missed.append(f"The RRF is {result.rrf:.6g}, short of {sif.target_rrf:g}.")
        inputs = {"target_rrf": sif.target_rrf, "target_sil": sif.target_sil}
        rule = "the higher of target_sil and the band that holds 1/target_rrf"
        work.step("required SIL", rule, SIL_SOURCE, inputs, required)
    if result.sil < required:
        if result.sil_probability < required:
            missed.append(f"The probability reaches SIL {result.sil_probability}, not {required}.")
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
    result.meets_target = not missed


def _explain(result: SifResult, work: Working) -> None:
    low = result.demand_mode == "low"
    name, figure = ("PFDavg", result.pfd_avg) if low else ("PFH", result.pfh)
    labels = [f"{place}. {group.name}" for place, group in enumerate(result.groups, 1)]
    pairs = list(zip(labels, result.groups, strict=True))
    terms = {label: group.pfd_avg if low else group.pfh for label, group in pairs}
    work.step(name, "sum over the groups", "IEC 61508-6:2010 Annex B", terms, figure)
    trips = {label: group.spurious_trip_rate for label, group in pairs}
    work.step(
        "spurious trip rate", "sum over the groups", "groups in series", trips,
        result.spurious_trip_rate,
    )  # fmt: skip
    band = result.sil_probability
    work.step("SIL by probability", "the band that holds it", SIL_SOURCE, {name: figure}, band)
    levels = dict(zip(LIMITS, (band, result.sil_architecture, result.sil_systematic), strict=True))
    work.step("SIL", "the lowest of the three limits", "IEC 61508-2", levels, result.sil)
