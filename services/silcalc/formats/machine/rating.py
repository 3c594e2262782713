"""A machine's function, rated by whichever standard its request follows."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any

from msgspec import Struct

from silcalc.calc.bands import rounded
from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.machinery.mttfd import DEFAULT_MISSION_YEARS
from silcalc.calc.machinery.performance_level import (
    PerformanceLevelRequest,
    PerformanceLevelResult,
    rate_performance,
)
from silcalc.calc.machinery.sil import MachinerySilRequest, MachinerySilResult, rate_machinery_sil
from silcalc.formats.json.schema import convert

Request = PerformanceLevelRequest | MachinerySilRequest
_OF_IEC_62061 = {"required_sil", "sil_limit", "architecture", "elements", "probability"}


class Line(Struct):
    """A subsystem."""

    name: str
    design: str | None
    """Its category or architecture; None where its maker states none."""
    level: str
    pfhd: float | None
    share: float | None
    mttfd_years: float | None = None
    dc_avg: float | None = None
    ccf_score: float | None = None


class Replacement(Struct):
    """A part that wears out within the mission, or whose maker's values end before it."""

    name: str
    years: float
    by: date | None


class Machine(Struct):
    """A rated function."""

    request: Request
    result: PerformanceLevelResult | MachinerySilResult
    standard: str
    level: str
    required: str | None
    lines: list[Line]
    replacements: list[Replacement]

    @property
    def verdict(self) -> str:
        return {True: "met", False: "missed", None: "no_target"}[self.result.meets_target]


def machine_request(data: Any) -> Request:
    """A request of either route, told apart by the fields that only IEC 62061's has."""
    holders = [data, data.get("risk")] if isinstance(data, dict) else []
    if holders and isinstance(data.get("subsystems"), list):
        holders += data["subsystems"]
    if any(isinstance(holder, dict) and _OF_IEC_62061 & holder.keys() for holder in holders):
        return convert(data, MachinerySilRequest)
    return convert(data, PerformanceLevelRequest)


def rated(request: Request, explain: bool = False, in_service: str | None = None) -> Machine:
    """Rate a function. `in_service` is the day from which its parts wear."""
    if isinstance(request, MachinerySilRequest):
        sil = rate_machinery_sil(request, explain=explain)
        lines = [
            Line(s.name, s.architecture, sil_in_words(s.sil_limit), s.pfhd, s.share)
            for s in sil.subsystems
        ]
        lives = [
            (f"{s.name}, {part.name}", part.life_years)
            for s in sil.subsystems
            for part in s.elements
        ]
        required = None if sil.required_sil is None else sil_in_words(sil.required_sil)
        worn = list(_replacements(request, lines, lives, in_service))
        return Machine(request, sil, "IEC 62061:2005", sil_in_words(sil.sil), required, lines, worn)
    pl = rate_performance(request, explain=explain)
    lines = [
        Line(
            s.name,
            s.category,
            pl_in_words(s.pl),
            s.pfhd,
            s.share,
            s.mttfd_years,
            s.dc_avg,
            s.ccf_score,
        )
        for s in pl.subsystems
    ]
    lives = [
        (f"{s.name}, {c.name}, {p.name}", p.life_years)
        for s in pl.subsystems
        for c in s.channels
        for p in c.components
    ]
    worn, standard = (
        list(_replacements(request, lines, lives, in_service)),
        f"ISO 13849-1, {pl.procedure}",
    )
    return Machine(
        request,
        pl,
        standard,
        pl_in_words(pl.pl),
        pl.required_pl and pl_in_words(pl.required_pl),
        lines,
        worn,
    )


def _replacements(
    request: Request,
    lines: list[Line],
    lives: list[tuple[str, float | None]],
    in_service: str | None,
) -> Iterator[Replacement]:
    mission = request.mission_time_years or DEFAULT_MISSION_YEARS
    stated = [(line.name, request.subsystems[n].mission_time_years) for n, line in enumerate(lines)]
    worn = [(years, name) for name, years in lives + stated if years]
    try:
        start = date.fromisoformat(in_service) if in_service else None
        for years, name in sorted(pair for pair in worn if rounded(pair[0]) < mission):
            yield Replacement(name, years, start and start + timedelta(days=int(years * 365)))
    except (ValueError, OverflowError):
        detail = f"in_service is {in_service!r}; expected a date such as 2026-03-04."
        raise ImpossibleInputError("", detail) from None


def pl_in_words(level: str | None) -> str:
    """Such as "PL d"."""
    return f"PL {level}" if level else "no PL"


def sil_in_words(level: int) -> str:
    """Such as "SIL 2"."""
    return f"SIL {level}" if level else "no SIL"
