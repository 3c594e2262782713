"""The SIL that a device allows at each hardware fault tolerance, by the standards' tables."""

from bisect import bisect_right
from typing import Protocol

from msgspec import UNSET, UnsetType

from silcalc.calc.bands import COVERAGE_EDGES
from silcalc.calc.sif.model import DemandMode, ElementType, HftRoute
from silcalc.calc.working import Working

SilByHft = tuple[int, int, int]
"""The highest SIL at HFT 0, 1, and 2 or more."""

SOURCES: dict[HftRoute, str] = {
    "1H": "IEC 61508-2 Route 1H",
    "2H": "IEC 61508-2 Route 2H (secondary)",
    "iec_61511": "IEC 61511-1:2016 Table 6 (secondary)",
}
ROUTE_1H: dict[ElementType, tuple[SilByHft, ...]] = {
    # SFF below 60 %, from 60 %, from 90 %, from 99 %
    "A": ((1, 2, 3), (2, 3, 4), (3, 4, 4), (3, 4, 4)),
    "B": ((0, 1, 2), (1, 2, 3), (2, 3, 4), (3, 4, 4)),
}
BY_DEMAND_MODE: dict[DemandMode, SilByHft] = {"low": (2, 3, 4), "high": (1, 3, 4)}
"""Route 2H and IEC 61511."""


class Rated(Protocol):
    """What the tables need to know of a device."""

    @property
    def name(self) -> str | None: ...
    @property
    def type(self) -> ElementType | UnsetType: ...
    @property
    def sff(self) -> float | UnsetType: ...
    @property
    def lambda_du(self) -> float | UnsetType: ...
    @property
    def lambda_dd(self) -> float | UnsetType: ...
    @property
    def lambda_sd(self) -> float | UnsetType: ...
    @property
    def lambda_su(self) -> float | UnsetType: ...


def safe_failure_fraction(du: float, dd: float, safe: float) -> float:
    """SFF = (λSD + λSU + λDD) / λ; 0 where there is no rate at all.

    >>> round(safe_failure_fraction(2e-6, 3e-6, 5e-6), 12)
    0.8
    """
    credited = dd + safe
    return credited / (credited + du) if credited else 0.0


def diagnostic_coverage(du: float, dd: float) -> float:
    """DC = λDD / λD; 0 where there is no dangerous rate at all.

    >>> round(diagnostic_coverage(2e-6, 3e-6), 12)
    0.6
    """
    return dd / (dd + du) if dd else 0.0


def device_limits(
    device: Rated,
    index: int,
    route: HftRoute,
    mode: DemandMode,
    work: Working,
    dc: float | None = None,
    found_late: bool = False,
) -> tuple[float, SilByHft]:
    """A device's SFF and the SILs that it allows.

    `dc` replaces the DC of its rates. With `found_late` its λDD counts as λDU. A stated SFF then
    loses λDD's share of the rates that are given, which errs low where safe rates are left out.
    """
    du, dd = device.lambda_du or 0.0, device.lambda_dd or 0.0
    safe = (device.lambda_sd or 0.0) + (device.lambda_su or 0.0)
    kind = device.type or "B"
    lost = 0.0
    if found_late:
        lost, du, dd = dd / (du + dd + safe), du + dd, 0.0
    sff = safe_failure_fraction(du, dd, safe)
    band = bisect_right(COVERAGE_EDGES, sff)
    if device.sff is not UNSET:
        stated = max(device.sff - lost, 0.0)
        stated_band = bisect_right(COVERAGE_EDGES, stated)
        if stated_band > band and sff and route == "1H":
            work.warn(
                "sff_above_rates",
                f"{_label(device, index)} is credited with its stated SFF of {stated:.4g}, "
                f"but its rates give only {sff:.4g}.",
            )
        sff, band = stated, stated_band
    if route == "1H":
        limits = ROUTE_1H[kind][band]
    else:
        limits = BY_DEMAND_MODE[mode]
        if dc is None:
            dc = diagnostic_coverage(du, dd)
        if route == "2H" and kind == "B" and dc < COVERAGE_EDGES[0]:
            limits = (0, 0, 0)
            work.warn(
                "low_diagnostic_coverage",
                f"{_label(device, index)} is of type B, and its diagnostic coverage is below 60 % "
                "or not stated, so Route 2H allows it no SIL.",
            )
    if work.explain:
        label = _label(device, index)
        work.take(device.type, kind, f"type of {label}")
        if device.sff is UNSET:
            rates = {"λDU": du, "λDD": dd, "λSD + λSU": safe}
            work.step(f"SFF of {label}", "(λSD + λSU + λDD) / λ", "IEC 61508-2", rates, sff)
        elif found_late:
            shares = {"stated": device.sff, "λDD / λ": lost}
            work.step(f"SFF of {label}", "stated − λDD / λ", "λDD counts as λDU", shares, sff)
        work.step(
            f"SIL limits of {label}",
            "highest SIL at HFT 0, 1 and 2",
            SOURCES[route],
            {"type": kind, "SFF": sff} if route == "1H" else {"type": kind, "DC": dc, "mode": mode},
            ", ".join(map(str, limits)),
        )
    return sff, limits


def warn_of_route(route: HftRoute, work: Working) -> None:
    """The routes that ask for no SFF ask for evidence instead, which no calculation can check."""
    if route != "1H":
        work.warn(
            "route_needs_evidence",
            f"{SOURCES[route]} does not use the SFF. It is valid only if the devices and their "
            "failure rates meet that standard's requirements for evidence. silcalc does not check "
            "these.",
        )


def _label(device: Rated, index: int) -> str:
    return device.name or f"device {index + 1}"
