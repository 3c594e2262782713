"""The page of a machine's function in a report."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, Unpack

from msgspec import to_builtins

from silcalc.calc.bands import sil_of_pfh, told_apart
from silcalc.calc.machinery.conditions import Condition
from silcalc.calc.machinery.mttfd import DEFAULT_MISSION_YEARS
from silcalc.calc.machinery.sil import MachinerySilRequest, MachinerySilResult
from silcalc.formats.machine.rating import Line, Machine, Request, pl_in_words, rated, sil_in_words
from silcalc.formats.options import OptionalText, TitleOptions
from silcalc.formats.report.block_diagram import machine_diagram
from silcalc.formats.report.frame import framed
from silcalc.formats.report.inputs import given, in_words, machine_inputs
from silcalc.formats.report.machine import MachineSection
from silcalc.formats.report.table import ReportTable
from silcalc.formats.report.title import TitleBlock
from silcalc.formats.report.wording.words import Words, words
from silcalc.formats.text.figures import figure

_MTTFD_EDGES = (3, 10, 30)
_COVERAGE_EDGES = (60, 90, 99)


def machine_report(
    request: Request,
    *,
    explain: bool = False,
    in_service: OptionalText = None,
    **title: Unpack[TitleOptions],
) -> bytes:
    """Write a machine function's rating as one printable HTML page.

    Under a title block it holds the verdict, a block diagram, each subsystem's values, the parts to
    replace with their dates, the conditions to check, and the inputs.
    `explain` adds the working as an appendix.
    """
    machine = rated(request, explain, in_service or None)
    return machine_page(machine, TitleBlock.taken_from(title))


def machine_page(machine: Machine, block: TitleBlock) -> bytes:
    """The report of a function that is rated."""
    section = machine_section(machine, 1, words(block.lang))
    return framed("machine", "Machine safety function", block, machine=section)


def machine_section(machine: Machine, number: int, wording: Words) -> MachineSection:
    """What a report shows of it. `number` is its place among a project's, from 1."""
    result, stated = machine.result, to_builtins(machine.request.subsystems)
    headings = (
        "Subsystem",
        "Category or architecture",
        "MTTFd, years",
        "DCavg",
        "CCF score",
        "Allows",
    )
    subsystems = ReportTable([wording.label(heading) for heading in (*headings, "PFHd", "Share")])
    subsystems.style = "subsystems"
    subsystems.rows = [
        (
            wording.name(line.name),
            _design(line, given_part, wording),
            "" if line.mttfd_years is None else figure(line.mttfd_years, *_MTTFD_EDGES),
            "" if line.dc_avg is None else _coverage(line.dc_avg),
            "" if line.ccf_score is None else f"{line.ccf_score:g}",
            wording.label(line.level),
            figure(line.pfhd),
            "–" if line.share is None else f"{line.share * 100:.1f} %",
        )
        for line, given_part in zip(machine.lines, stated, strict=True)
    ]
    replacements = ReportTable(
        [wording.label(heading) for heading in ("Part", "Replace within, years", "Replace by")]
    )
    replacements.rows = [
        (
            wording.name(part.name),
            f"{part.years:.3g}",
            str(part.by or wording.label("no start date given")),
        )
        for part in machine.replacements
    ]
    largest = max(machine.lines, key=lambda line: line.share or 0.0)
    standard, _, procedure = machine.standard.partition(", ")
    return MachineSection(
        anchor=f"m{number}",
        name=machine.request.name or wording.label("Machine function {}", number),
        verdict=machine.verdict,
        reasons=[*map(wording.message, result.reasons), *_shortfalls(machine, wording)],
        warnings=[warning for warning in result.warnings if warning.code != "no_performance_level"],
        standard=f"{standard}, {wording.choice(procedure)}" if procedure else standard,
        level=wording.label(machine.level),
        required=wording.label(machine.required or ""),
        pfhd=result.pfhd,
        largest=wording.name(largest.name) if largest.share else "",
        texts=_requirements(machine, wording),
        subsystems=subsystems,
        replacements=replacements,
        diagram=machine_diagram(stated, [line.design for line in machine.lines], wording),
        conditions=_conditions(result.conditions, wording),
        inputs=machine_inputs(machine.request, wording),
        steps=result.steps or [],
    )


def _design(line: Line, stated: dict[str, Any], wording: Words) -> str:
    is_stated = stated.get("stated_pl") or stated.get("stated_pfhd")
    return ", ".join(filter(None, [line.design, is_stated and wording.label("the maker's values")]))


def _conditions(conditions: list[Condition], wording: Words) -> ReportTable:
    """Each condition once, with a box for each subsystem that has it."""
    boxes: dict[str, list[str]] = defaultdict(list)
    for condition in conditions:
        boxes[condition.message].append(f"☐\u00a0{wording.name(condition.subsystem)}")
    rows: list[Sequence[str]] = [
        (wording.message(text), "\n".join(names)) for text, names in boxes.items()
    ]
    return ReportTable([wording.label("Condition"), wording.label("Holds for")], rows, "conditions")


def _shortfalls(machine: Machine, wording: Words) -> list[str]:
    """Why it misses its target, where the result's own reasons do not say."""
    result, found = machine.result, []
    if isinstance(result, MachinerySilResult):
        band, required = sil_of_pfh(result.pfhd), result.required_sil or 0
        if band < required:
            pfhd = figure(result.pfhd)
            found.append(
                wording.label("The PFHd of {} is too high for {}.", pfhd, machine.required)
            )
        low = [
            (s.name, sil_in_words(s.sil_limit))
            for s in result.subsystems
            if band <= s.sil_limit < required
        ]
    else:
        needed = result.required_pl or ""
        low = [(s.name, pl_in_words(s.pl)) for s in result.subsystems if s.pl and s.pl < needed]
    for name, level in low:
        found.append(wording.label("{} allows only {}.", wording.name(name), wording.label(level)))
    return found


def _coverage(share: float) -> str:
    percent = share * 100
    nearest = min(_COVERAGE_EDGES, key=lambda edge: abs(edge - percent))
    return f"{told_apart(percent, nearest)[0]} %"


def _requirements(machine: Machine, wording: Words) -> list[tuple[str, str]]:
    request, sources = machine.request, []
    if isinstance(request, MachinerySilRequest):
        stated = request.required_sil and sil_in_words(request.required_sil)
    else:
        stated = request.required_pl and pl_in_words(request.required_pl)
    if stated:
        sources.append(wording.label("Stated: {}.", stated))
    if request.risk:
        sources.append(wording.label("From the risk ({}).", in_words(given(request.risk), wording)))
    mission = request.mission_time_years or DEFAULT_MISSION_YEARS
    required = "Required SIL" if isinstance(request, MachinerySilRequest) else "Required PL (PLr)"
    return [
        (wording.label(required), " ".join(sources) or wording.label("not stated")),
        (wording.label("Mission"), wording.amount(f"{mission:g} years")),
    ]
