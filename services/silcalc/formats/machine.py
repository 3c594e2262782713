"""A machine's function, by either standard, as people read it."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any

from msgspec import Struct

from silcalc.calc.bands import rounded, sil_of_pfh, told_apart
from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.machinery.component import ComponentResult
from silcalc.calc.machinery.mttfd import DEFAULT_MISSION_YEARS
from silcalc.calc.machinery.performance_level import (
    PerformanceLevelRequest,
    PerformanceLevelResult,
    rate_performance,
)
from silcalc.calc.machinery.sil import MachinerySilRequest, MachinerySilResult, rate_machinery_sil
from silcalc.formats.json.reading import parse
from silcalc.formats.json.schema import convert
from silcalc.formats.report.frame import framed
from silcalc.formats.report.inputs import given, in_words, machine_inputs
from silcalc.formats.report.machine import MachineSection
from silcalc.formats.report.table import Table
from silcalc.formats.report.title import TitleBlock
from silcalc.formats.report.wording.words import Words, words
from silcalc.formats.text.columns import aligned, printable
from silcalc.formats.text.figures import figure

Request = PerformanceLevelRequest | MachinerySilRequest
_OF_IEC_62061 = {"required_sil", "sil_limit", "architecture", "elements", "probability"}
_MTTFD_EDGES = (3, 10, 30)
_COVERAGE_EDGES = (60, 90, 99)


class Line(Struct):
    """A subsystem."""

    name: str
    design: str | None
    """Its category or architecture; None where the figures are the maker's."""
    level: str
    pfhd: float | None
    share: float | None
    mttfd_years: float | None = None
    dc_avg: float | None = None


class Replacement(Struct):
    """A part that wears out within the mission."""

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


def read_machine(body: bytes) -> Request:
    """A request of either route, told apart by the fields that only IEC 62061's has."""
    return machine_request(parse(body))


def machine_request(data: Any) -> Request:
    """The same from plain data."""
    holders = [data, data.get("risk")] if isinstance(data, dict) else []
    if holders and isinstance(data.get("subsystems"), list):
        holders += data["subsystems"]
    if any(isinstance(one, dict) and _OF_IEC_62061 & one.keys() for one in holders):
        return convert(data, MachinerySilRequest)
    return convert(data, PerformanceLevelRequest)


def rated(request: Request, explain: bool = False, in_service: str | None = None) -> Machine:
    """Rate a function. `in_service` is the day from which its parts wear."""
    mission = request.mission_time_years or DEFAULT_MISSION_YEARS
    if isinstance(request, MachinerySilRequest):
        sil = rate_machinery_sil(request, explain=explain)
        lines = [
            Line(s.name, s.architecture, _sil(s.sil_limit), s.pfhd, s.share) for s in sil.subsystems
        ]
        parts = [(s.name, part) for s in sil.subsystems for part in s.elements]
        required = None if sil.required_sil is None else _sil(sil.required_sil)
        worn = list(_replacements(parts, mission, in_service))
        return Machine(request, sil, "IEC 62061:2005", _sil(sil.sil), required, lines, worn)
    pl = rate_performance(request, explain=explain)
    lines = [
        Line(s.name, s.category, _pl(s.pl), s.pfhd, s.share, s.mttfd_years, s.dc_avg)
        for s in pl.subsystems
    ]
    parts = [
        (f"{s.name}, {c.name}", p) for s in pl.subsystems for c in s.channels for p in c.components
    ]
    worn, standard = list(_replacements(parts, mission, in_service)), f"ISO 13849-1, {pl.procedure}"
    return Machine(
        request, pl, standard, _pl(pl.pl), pl.required_pl and _pl(pl.required_pl), lines, worn
    )


def machine_report(request: Request, *, explain: bool = False, **options: Any) -> bytes:
    """Write a machine function's rating as one printable HTML page.

    Under a title block it holds the verdict, each subsystem's share of the PFHd, the parts to
    replace with their dates, and the inputs. `explain` adds the working as an appendix.
    """
    machine = rated(request, explain, options.get("in_service") or None)
    return machine_page(machine, TitleBlock.taken_from(options))


def machine_page(machine: Machine, block: TitleBlock) -> bytes:
    """The report of a function that is rated."""
    section = machine_section(machine, 1, words(block.lang))
    return framed("machine", "Machine safety function", block, machine=section)


def machine_section(machine: Machine, number: int, own: Words) -> MachineSection:
    """What a report shows of it. `number` is its place among a project's, from 1."""
    result = machine.result
    headings = ("Subsystem", "Category or architecture", "MTTFd, years", "DCavg", "Allows")
    subsystems = Table([own.label(heading) for heading in (*headings, "PFHd", "Share")])
    subsystems.rows = [
        (
            own.name(line.name),
            line.design or own.label("the maker's values"),
            "" if line.mttfd_years is None else figure(line.mttfd_years, *_MTTFD_EDGES),
            "" if line.dc_avg is None else _coverage(line.dc_avg),
            own.label(line.level),
            figure(line.pfhd),
            "–" if line.share is None else f"{line.share * 100:.1f} %",
        )
        for line in machine.lines
    ]
    replacements = Table([own.label(heading) for heading in ("Part", "T10d, years", "Replace by")])
    replacements.rows = [
        (own.name(part.name), f"{part.years:.3g}", str(part.by or own.label("no start date given")))
        for part in machine.replacements
    ]
    largest = max(machine.lines, key=lambda line: line.share or 0.0)
    standard, _, procedure = machine.standard.partition(", ")
    return MachineSection(
        anchor=f"m{number}",
        name=machine.request.name or own.label("Machine function {}", number),
        verdict=machine.verdict,
        reasons=[*map(own.message, result.reasons), *_shortfalls(machine, own)],
        warnings=[one for one in result.warnings if one.code != "no_performance_level"],
        standard=f"{standard}, {own.choice(procedure)}" if procedure else standard,
        level=own.label(machine.level),
        required=own.label(machine.required or ""),
        pfhd=result.pfhd,
        largest=own.name(largest.name) if largest.share else "",
        texts=_requirements(machine, own),
        subsystems=subsystems,
        replacements=replacements,
        inputs=machine_inputs(machine.request, own),
        steps=result.steps or [],
    )


def _shortfalls(machine: Machine, own: Words) -> list[str]:
    """Why it misses its target, where the result's own reasons do not say."""
    result, found = machine.result, []
    if isinstance(result, MachinerySilResult):
        band, required = sil_of_pfh(result.pfhd), result.required_sil or 0
        if band < required:
            pfhd = figure(result.pfhd)
            found.append(own.label("The PFHd of {} is too high for {}.", pfhd, machine.required))
        low = [
            (s.name, _sil(s.sil_limit)) for s in result.subsystems if band <= s.sil_limit < required
        ]
    else:
        needed = result.required_pl or ""
        low = [(s.name, _pl(s.pl)) for s in result.subsystems if s.pl and s.pl < needed]
    for name, level in low:
        found.append(own.label("{} allows only {}.", own.name(name), own.label(level)))
    return found


def _coverage(share: float) -> str:
    percent = share * 100
    nearest = min(_COVERAGE_EDGES, key=lambda edge: abs(edge - percent))
    return f"{told_apart(percent, nearest)[0]} %"


def _requirements(machine: Machine, own: Words) -> list[tuple[str, str]]:
    request, sources = machine.request, []
    if isinstance(request, MachinerySilRequest):
        stated = request.required_sil and _sil(request.required_sil)
    else:
        stated = request.required_pl and _pl(request.required_pl)
    if stated:
        sources.append(own.label("Stated: {}.", stated))
    if request.risk:
        sources.append(own.label("From the risk ({}).", in_words(given(request.risk), own)))
    mission = request.mission_time_years or DEFAULT_MISSION_YEARS
    return [
        (own.label("Target"), " ".join(sources) or own.label("not stated")),
        (own.label("Mission"), own.amount(f"{mission:g} years")),
    ]


def machine_text(machine: Machine) -> str:
    """The same for a terminal."""
    result = machine.result
    rows = [
        (one.name, one.level, figure(one.pfhd), "–" if one.share is None else f"{one.share:.1%}")
        for one in machine.lines
    ]
    lines = [*aligned([("subsystem", "allows", "PFHd", "share"), *rows]), ""]
    lines += [
        f"Replace {one.name} within {one.years:.3g} years{f', by {one.by}' if one.by else ''}."
        for one in machine.replacements
    ]
    shown = (one for one in result.warnings if one.code != "replace_before_mission_ends")
    lines += [*result.reasons, *(f"Warning: {one.message}" for one in shown)]
    target = f"{machine.required} required: {machine.verdict}" if machine.required else "no target"
    verdict = f"{machine.level}, PFHd {figure(result.pfhd)} ({machine.standard}); {target}"
    lines.append(f"{verdict} (silcalc {result.engine_version})")
    return "\n".join(map(printable, lines))


def _replacements(
    parts: list[tuple[str, ComponentResult]], mission: float, in_service: str | None
) -> Iterator[Replacement]:
    worn = [(part.t10d_years, f"{where}, {part.name}") for where, part in parts if part.t10d_years]
    try:
        start = date.fromisoformat(in_service) if in_service else None
        for years, name in sorted(one for one in worn if rounded(one[0]) < mission):
            yield Replacement(name, years, start and start + timedelta(days=int(years * 365)))
    except (ValueError, OverflowError):
        detail = f"in_service is {in_service!r}; expected a date such as 2026-03-04."
        raise ImpossibleInputError("", detail) from None


def _pl(level: str | None) -> str:
    return f"PL {level}" if level else "no PL"


def _sil(level: int) -> str:
    return f"SIL {level}" if level else "no SIL"
