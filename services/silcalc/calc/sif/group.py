"""Everything that one voted group contributes to its function."""

from msgspec import Struct

from silcalc.calc.sif import formulas
from silcalc.calc.sif.fault_tolerance import SOURCES, device_limits
from silcalc.calc.sif.model import DemandMode, Group, HftRoute, Method
from silcalc.calc.sif.pfh_formulas import pfh_by_formula
from silcalc.calc.sif.scope import check_scope
from silcalc.calc.sif.spurious import group_trip_rate
from silcalc.calc.sif.time_dependent import time_dependent_parts
from silcalc.calc.sif.voted import Voted, resolve
from silcalc.calc.units import Count, PerHour, Share, SilLevel
from silcalc.calc.working import Working

FIRST_ORDER_LIMIT = 0.1


class GroupResult(Struct, gc=False):
    """What one group, or one certified part, contributes."""

    name: str
    """Its name, or its place in the request where it has none."""
    subsystem: str
    """`sensors`, `logic_solvers`, `final_elements`, `support` or `certified`."""
    architecture: str | None
    """Its voting; null for a certified part."""
    pfd_avg: Share | None
    """Its average probability of failure on demand; null at high demand."""
    pfh: PerHour | None
    """Its average frequency of dangerous failure; null at low demand."""
    share: Share
    """Its share of the function's PFDavg, or of the PFH at high demand."""
    common_cause_share: Share | None
    """The share of its own figure that is common cause; null for a certified part."""
    hft: Count | None
    """Hardware fault tolerance; null for a certified part."""
    sil_architecture: SilLevel
    """The highest SIL that its architecture allows."""
    sil_systematic: SilLevel | None
    """The lowest systematic capability stated in it; null where none is."""
    spurious_trip_rate: PerHour
    """How often it trips the process with no demand."""
    assumptions: list[str]
    """What was assumed in its favour."""


def assess_group(
    group: Group, subsystem: str, method: Method, route: HftRoute, mode: DemandMode, work: Working
) -> tuple[GroupResult, formulas.Parts]:
    """A group's result, with its share still to be set, and the parts of its figure."""
    voted = resolve(group, method, work)
    check_scope(group, voted, method, mode, work)
    if method == "time_dependent":
        parts = time_dependent_parts(voted, mode, work)
    else:
        t = formulas.interval_of(voted)
        hidden, detected = voted.rates.du * t, voted.rates.dd * voted.mttr
        if hidden > FIRST_ORDER_LIMIT or detected > FIRST_ORDER_LIMIT:
            _warn_of_order(hidden, detected, work)
        if mode == "high":
            parts = pfh_by_formula(voted, t, work)
        else:
            parts = formulas.pfd_parts(voted, method, t)
            if method == "kosha_x77" and voted.architecture == "1oo2D":
                _warn_of_older_form(voted, t, sum(parts), work)
            if work.explain:
                formulas.explain_pfd(voted, method, t, parts, work)
    total = parts[0] + parts[1] + parts[2]
    figure = total if total < 1.0 else 1.0
    if work.explain:
        inputs = dict(zip(("independent", "common cause", "systematic"), parts, strict=True))
        name = "PFDavg" if mode == "low" else "PFH"
        work.step(name, "sum of the parts, at most 1", f"method {method}", inputs, figure)

    hft = voted.n - voted.m
    column = hft if hft < 2 else 2
    by_architecture, systematic = 4, None
    for index, device in enumerate(group.devices()):
        limit = device_limits(device, index, route, mode, work)[1][column]
        if limit < by_architecture:
            by_architecture = limit
        stated = device.systematic_capability
        if stated is not None and (systematic is None or stated < systematic):
            systematic = stated
    if work.explain:
        rule = "the weakest device's limit at HFT = N − M"
        work.step("SIL by architecture", rule, SOURCES[route], {"HFT": hft}, by_architecture)

    low = mode == "low"
    result = GroupResult(
        work.subject or "", subsystem, group.architecture,
        figure if low else None, None if low else figure, 0.0,
        parts[1] / total if total else 0.0, hft, by_architecture, systematic,
        group_trip_rate(group, voted, work), voted.assumptions,
    )  # fmt: skip
    return result, parts


def _warn_of_older_form(voted: Voted, t: float, older: float, work: Working) -> None:
    newer = sum(formulas.pfd_parts(voted, "iec_61508", t))
    if newer > older:
        work.warn(
            "older_1oo2d_form",
            f"X-77's form of 1oo2D takes the switch-over as perfect and gives {older:.3g}; "
            f"iec_61508, with K = {voted.k:g}, gives {newer:.3g}.",
        )


def _warn_of_order(hidden: float, detected: float, work: Working) -> None:
    term, size = ("λDU·T", hidden) if hidden > detected else ("λDD·MTTR", detected)
    work.warn(
        "outside_first_order",
        f"{term} is {size:.3g}, but the formulas hold only up to about {FIRST_ORDER_LIMIT}, "
        "and their result is capped at 1. Use the method time_dependent.",
    )
