"""Architectural constraints both ways: the SIL allowed, and the fault tolerance needed."""

from typing import Annotated

from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.sif.engine.sil_limits import SOURCES, device_limits, warn_of_route
from silcalc.calc.sif.model import DemandMode, ElementType, HftRoute
from silcalc.calc.units import Count, Fraction, Name, Rate, Share, Sil, SilLevel
from silcalc.calc.voting import Architecture, voting
from silcalc.calc.working import Input, Result, Working


class ConstraintElement(Input):
    """A device, known by its SFF or by its rates."""

    name: Name | None = None
    """Tag or description."""
    type: ElementType | UnsetType = UNSET
    """`A` only if every part's failure modes are well defined, its behaviour under a fault is fully
    known, and enough field data backs its rates. Else `B`, as is anything programmable. Default
    `B`."""
    sff: Fraction | UnsetType = UNSET
    """Safe failure fraction. Default: from the rates. Route 1H needs one or the other."""
    dc: Fraction | None = None
    """Diagnostic coverage, for Route 2H, where the rates are not given."""
    lambda_du: Rate | UnsetType = UNSET
    """Rate of dangerous undetected failures. Required with any other rate."""
    lambda_dd: Rate | UnsetType = UNSET
    """Rate of dangerous detected failures. Default 0."""
    lambda_sd: Rate | UnsetType = UNSET
    """Rate of safe detected failures. Default 0."""
    lambda_su: Rate | UnsetType = UNSET
    """Rate of safe undetected failures. Default 0."""


class ConstraintsRequest(Input):
    """One channel's devices, with a voting, a target SIL or both."""

    elements: Annotated[list[ConstraintElement], Meta(min_length=1)]
    """The devices of one channel."""
    architecture: Architecture | None = None
    """The voting whose highest SIL is asked for: `MooN` or `1oo2D`."""
    route: HftRoute | UnsetType = UNSET
    """Which table applies. Default `1H`."""
    demand_mode: DemandMode | UnsetType = UNSET
    """`low` or `high`; Route 1H is the same for both. Default `low`."""
    target_sil: Sil | None = None
    """The SIL whose fault tolerance is asked for."""


class ElementLimit(Struct):
    """What one device allows."""

    name: str | None
    """The device's name, as given."""
    type: str
    """`A` or `B`."""
    sff: Share | None
    """Safe failure fraction; null where neither it nor the rates were given."""
    max_sil: SilLevel | None
    """The highest SIL that it allows in this voting; null without `architecture`."""
    required_hft: Count | None
    """The fault tolerance that it needs; null without a target, or where none is enough."""


class ConstraintsResult(Result):
    """What the weakest device allows and needs."""

    hft: Count | None
    """Hardware fault tolerance, N − M; null without `architecture`."""
    max_sil: SilLevel | None
    """The highest SIL allowed; null without `architecture`."""
    required_hft: Count | None
    """The least fault tolerance for `target_sil`; null without one, or where none is enough."""
    meets_target: bool | None
    """Whether `max_sil` reaches `target_sil`; null unless both are known."""
    route: str
    """The route applied."""
    elements: list[ElementLimit]
    """Each device's own limit, in the order given."""


def check_constraints(request: ConstraintsRequest, *, explain: bool = False) -> ConstraintsResult:
    """Find the SIL that a voting allows and the fault tolerance that a SIL needs.

    Covers Routes 1H and 2H of IEC 61508-2 and Table 6 of IEC 61511-1. The last two are taken
    from summaries, not from the standards' own texts.

    Units: SFF runs from 0 to 1, and HFT is a count of faults.
    Range: SIL 1 to 4, for devices of type A or B.
    """
    work = Working(explain)
    target = request.target_sil
    if request.architecture is None and target is None:
        raise ImpossibleInputError("/architecture", "Give architecture, target_sil or both.")
    route: HftRoute = work.take(request.route, "1H", "route")
    mode: DemandMode = work.take(request.demand_mode, "low", "demand_mode")
    warn_of_route(route, work)
    hft = None
    if request.architecture is not None:
        m, n = voting(request.architecture)
        hft = work.step("HFT", "N − M", SOURCES[route], {"M": m, "N": n}, n - m)

    def allowed(limits: tuple[int, ...]) -> int | None:
        return None if hft is None else limits[min(hft, 2)]

    def needed(limits: tuple[int, ...]) -> int | None:
        enough = (h for h, sil in enumerate(limits) if target is not None and sil >= target)
        return next(enough, None)

    elements = []
    weakest: tuple[int, ...] = (4, 4, 4)
    for index, element in enumerate(request.elements):
        _check_element(element, f"/elements/{index}", route, work)
        sff, limits = device_limits(element, index, route, mode, work, element.dc)
        weakest = tuple(map(min, weakest, limits))
        known = None if element.sff is element.lambda_du is UNSET else sff
        elements.append(
            ElementLimit(element.name, element.type or "B", known, allowed(limits), needed(limits))
        )

    max_sil, required = allowed(weakest), needed(weakest)
    by_hft = {f"SIL at HFT {h}": sil for h, sil in enumerate(weakest)}
    if max_sil is not None:
        work.step("max_sil", "the weakest device's limit", SOURCES[route], by_hft, max_sil)
    if target is not None:
        work.step("required_hft", f"least HFT for SIL {target}", SOURCES[route], by_hft, required)
        if required is None:
            work.warn(
                "target_out_of_reach",
                f"No fault tolerance brings these devices to SIL {target}: the highest that they "
                f"allow is SIL {weakest[2]}.",
            )
    meets = None if max_sil is None or target is None else max_sil >= target
    return work.close(ConstraintsResult(hft, max_sil, required, meets, route, elements))


def _check_element(element: ConstraintElement, at: str, route: HftRoute, work: Working) -> None:
    if element.lambda_du is UNSET:
        if not (element.lambda_dd is element.lambda_sd is element.lambda_su is UNSET):
            raise ImpossibleInputError(
                f"{at}/lambda_du", "lambda_du is required with the other rates."
            )
        if element.sff is UNSET and route == "1H":
            raise ImpossibleInputError(f"{at}/sff", "Route 1H needs sff or the failure rates.")
    elif element.dc is not None:
        raise ImpossibleInputError(
            f"{at}/dc", "Give dc or the rates, not both. The rates determine the DC."
        )
    elif element.lambda_du == 0:
        work.warn("implausible_rate", f"{at[1:]} has a lambda_du of 0, which is not realistic.")
    if element.dc is not None and route != "2H":
        work.unused(f"{at[1:]}/dc", "only Route 2H needs it")
