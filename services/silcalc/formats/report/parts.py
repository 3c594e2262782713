"""A report's drawings, tables and wording by themselves, for a page such as the workbench."""

from typing import Annotated, Any

from markupsafe import escape
from msgspec import UNSET, Meta, UnsetType

from silcalc.calc.doubts import Text
from silcalc.calc.project.items import Item
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.study import verify_within
from silcalc.calc.sif.verify import Verification
from silcalc.calc.working import Input, Result
from silcalc.formats.report import basis
from silcalc.formats.report.block_diagram import block_diagram
from silcalc.formats.report.chart import BESIDE_A_FORM
from silcalc.formats.report.constraint_tables import constraint_tables
from silcalc.formats.report.graph_diagram import RiskGraphPath, graph_diagram
from silcalc.formats.report.section import Sections, outcome_of
from silcalc.formats.report.wording import Language
from silcalc.formats.report.wording.words import words


class DiagramRequest(Input):
    """A function to draw."""

    sif: dict[str, Any]
    """The function. It is not checked, and may be incomplete."""


class DiagramResult(Result):
    """A drawing."""

    html: str
    """The drawing, for the style sheet /web/drawings.css. Its markup may change in any release."""


class ReportPartsRequest(Input):
    """A function to show."""

    sif: Sif
    """The function."""


class ReportPartsResult(Result):
    """Parts of a function's report, as HTML for the style sheet /web/drawings.css. A part that the
    function lacks is empty. The markup may change in any release."""

    chart: str
    """PFD(t), with the PFDavg and the target."""
    caption: str
    """What is said of the chart, or of why there is none."""
    margins: str
    """The table of its tightest margins."""
    checks: str
    """The table of its requirements."""
    constraints: dict[str, str]
    """By the pointer of each outermost group, the table of SFF and HFT with its place marked."""


class WordingRequest(Input):
    """Messages of other routes."""

    messages: Annotated[list[Text], Meta(max_length=200)]
    """Shortfalls, warnings, assumptions, findings, doubts or faults, as a result gives them."""


class WordingResult(Result):
    """The same messages as a report prints them."""

    messages: list[str]
    """In the order of the request."""


def draw_sif(request: DiagramRequest, *, lang: Language | UnsetType = UNSET) -> DiagramResult:
    """Draw a function's block diagram, as its report has it.

    Each group and device has its JSON pointer in the attribute `data-at`.
    """
    return DiagramResult(str(block_diagram(request.sif, words(lang or "en"), with_pointers=True)))


def draw_risk_graph(request: RiskGraphPath, *, lang: Language | UnsetType = UNSET) -> DiagramResult:
    """Draw the risk graph with one path marked.

    The default graph's layout is unconfirmed, as for /v1/risk-graph.
    """
    return DiagramResult(str(graph_diagram(request, words(lang or "en"))))


def report_parts(
    request: ReportPartsRequest, *, lang: Language | UnsetType = UNSET
) -> ReportPartsResult:
    """Give the chart and the tables of a function's report, for a page of your own."""
    wording, sif = words(lang or "en"), request.sif
    result = verify_within(sif)
    sections = Sections(wording, chart_size=BESIDE_A_FORM)
    ((_, section),) = sections.of([outcome_of(1, Item(sif.name, result), sif, wording)])
    assert section
    return ReportPartsResult(
        chart=str(section.chart or ""),
        caption=str(escape(section.caption)),
        margins=str(escape(section.margins or "")),
        checks=str(escape(basis.checks_table(result.checks or [], wording))),
        constraints={
            group.at: str(constraint_tables(group.vote, wording))
            for group in Verification(sif).groups
        },
        warnings=result.warnings,
    )


def word_messages(request: WordingRequest, *, lang: Language | UnsetType = UNSET) -> WordingResult:
    """Word messages as a report does: with no field names, and in English or Korean.

    A message that has no translation stays English.
    """
    return WordingResult([words(lang or "en").message(text) for text in request.messages])
