"""The report of one function, and that of a register or a project."""

from collections.abc import Sequence
from typing import Unpack

from msgspec import Struct

from silcalc.calc.project.functions import Track
from silcalc.calc.project.items import VERDICTS, Item, Summary
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.study import verify_within
from silcalc.calc.units import Interval
from silcalc.calc.working import Input, ResultWarning
from silcalc.formats.options import TitleOptions
from silcalc.formats.report.frame import framed
from silcalc.formats.report.machine import MachineSection
from silcalc.formats.report.section import Sections, common_assumptions, outcome_of
from silcalc.formats.report.title import TitleBlock
from silcalc.formats.report.wording.words import words


class ReportRequest(Input):
    """A function to report on."""

    sif: Sif
    """The function."""
    horizon_h: Interval | None = None
    """The time that the chart shows. Default: as in /v1/sif/curve."""


class Listing(Struct):
    """The functions of a register or a project, and what is said of their file."""

    items: Sequence[Item]
    sifs: Sequence[Sif | None]
    summary: Summary
    warnings: Sequence[ResultWarning]
    mapping: Sequence[str]
    notes: Sequence[str]
    machines: Sequence[MachineSection]
    rows_dropped: int = 0


def function_page(
    request: ReportRequest, *, explain: bool = False, **title: Unpack[TitleOptions]
) -> bytes:
    """Write a function's verification as one printable HTML page.

    Under a title block it holds the verdict, the requirements and their checks, a block diagram,
    each group's share, the tightest margins, PFD(t), the inputs, the devices and their tests.
    `explain` adds the working as an appendix.
    """
    block, sif = TitleBlock.taken_from(title), request.sif
    outcome = outcome_of(1, Item(sif.name, verify_within(sif, explain)), sif, words(block.lang))
    sections = Sections(words(block.lang), horizon=request.horizon_h)
    return framed("function", "SIL verification", block, outcomes=[outcome], sections=sections)


def listing_page(listing: Listing, block: TitleBlock, track: Track = iter) -> bytes:
    """The report of many functions. Those that miss come first."""
    wording, pairs = words(block.lang), zip(listing.items, listing.sifs, strict=True)
    outcomes = [
        outcome_of(number, item, sif, wording) for number, (item, sif) in enumerate(pairs, 1)
    ]
    outcomes.sort(key=lambda outcome: VERDICTS.index(outcome.verdict))
    sections = Sections(wording, common_assumptions(outcomes), track=track)
    kind = "SIL verification"
    if listing.machines:
        kind = "Verification of safety functions" if outcomes else "Machine safety functions"
    return framed("listing", kind, block, listing=listing, outcomes=outcomes, sections=sections)
