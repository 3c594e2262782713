"""The report of a review, and that of a plan or of advice."""

from collections import Counter
from collections.abc import Iterator, Sequence

from markupsafe import Markup
from msgspec import Struct

from silcalc.calc.doubts import Note
from silcalc.calc.plant.records import PlantRecord, RefusedRecord
from silcalc.calc.plant.review import ReviewItem, ReviewRequest, ReviewResult, window_of
from silcalc.calc.plant.review.pfd_curve import pfd_curves
from silcalc.calc.project.functions import Track
from silcalc.calc.project.items import VERDICTS
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.verify import Verification
from silcalc.formats.plant.tables import Tables
from silcalc.formats.register.output.workbook import SheetRow
from silcalc.formats.report import frame
from silcalc.formats.report.basis import hazard_tables, stated_texts, target_in_words
from silcalc.formats.report.chart import review_chart
from silcalc.formats.report.checklist import Scorings
from silcalc.formats.report.inputs import Inputs, inputs_of
from silcalc.formats.report.section import NOT_CHECKED, open_doubts
from silcalc.formats.report.table import ReportTable
from silcalc.formats.report.title import TitleBlock
from silcalc.formats.report.wording.words import Words, words
from silcalc.formats.text.figures import shown

HEADINGS = {
    "sif": "Function", "group": "Group", "verdict": "Verdict", "sil": "SIL", "pfd_avg": "PFDavg",
    "pfh": "PFH", "interval_h": "Interval, h", "was_h": "Was, h", "months": "Interval, months",
    "was_months": "Was, months", "trips_per_year": "Spurious trips a year", "option": "Option",
    "why": "Why", "change": "Change", "obstacle": "Obstacle", "warning": "Warning",
    "last_test": "Last proof test", "due": "Due", "tags": "Tags",
}  # fmt: skip
"""The columns of a plan's or advice's tables that a report shows."""
_SENTENCES = ("why", "change", "obstacle", "warning")


class ReviewSection(Struct):
    """One function of a review."""

    anchor: str
    name: str
    verdict: str
    item: ReviewItem
    reasons: list[str]
    """Its shortfalls or faults, its findings and its doubts."""
    required: str = ""
    limit: float | None = None
    """The PFDavg or PFH that it may not pass."""


class Details(Struct):
    """What is shown of one that has a result."""

    texts: list[tuple[str, str]]
    chart: Markup | None
    inputs: Inputs
    tables: list[tuple[str, ReportTable]]
    """Its LOPA and its risk graph."""
    notes: list[Note]


def tables_page(tables: Tables, block: TitleBlock) -> bytes:
    """The report of a plan, or of advice."""
    wording = words(block.lang)
    sheets = {name: _in_words(rows, wording) for name, rows in tables.sheets.items() if rows[1:]}
    return frame.framed("tables", tables.title, block, tables=tables, sheets=sheets)


def review_page(
    request: ReviewRequest, result: ReviewResult, block: TitleBlock, track: Track = iter
) -> bytes:
    """A summary; each function, with PFD(t) as operated and as designed; and the records."""
    wording = words(block.lang)
    places = sorted(
        range(len(result.items)), key=lambda place: VERDICTS.index(result.items[place].verdict)
    )
    reviewed = {p: _reviewed(p + 1, result.items[p], request.sifs[p], wording) for p in places}

    scored = Scorings(wording)

    def with_details() -> Iterator[tuple[ReviewSection, Details | None]]:
        timed = [p for p in places if (found := result.items[p].result) and found.pfh is None]
        drawn, since = pfd_curves(request, timed), window_of(request).since
        for place in track(places):
            sif, review, details = request.sifs[place], result.items[place].result, None
            if review:
                chart = review_chart(next(drawn), since, wording) if review.pfh is None else None
                design, notes = Verification(sif), [note.as_result() for note in sif.notes or ()]
                texts, tables = _requirements(sif, wording), hazard_tables(design, wording)
                details = Details(texts, chart, inputs_of(sif, wording), tables, notes)
                scored.add(reviewed[place].name, design)
            yield reviewed[place], details

    return frame.framed(
        "review",
        "Review of operation",
        block,
        request=request,
        result=result,
        counts=Counter(review_section.verdict for review_section in reviewed.values()),
        listed=list(reviewed.values()),
        functions=with_details(),
        scored=scored,
        records=_records(request.records, wording),
    )


def _reviewed(number: int, item: ReviewItem, sif: Sif, wording: Words) -> ReviewSection:
    name = item.name or wording.label("Function {}", number)
    reviewed = ReviewSection(f"f{number}", name, item.verdict, item, [])
    if item.result is None:
        reviewed.reasons = [wording.fault(f) for f in (item.problem.errors if item.problem else ())]
        return reviewed
    findings, warnings = item.result.findings, item.result.warnings
    doubts = [warning.message for warning in warnings if warning.code == "open_doubt"]
    said = [*item.result.shortfalls, *(finding.message for finding in findings)]
    reviewed.reasons = [wording.message(text) for text in dict.fromkeys(said) if text not in doubts]
    reviewed.reasons += open_doubts(doubts, wording)
    reviewed.reasons += [
        wording.message(warning.message) for warning in warnings if warning.code == NOT_CHECKED
    ]
    target = Verification(sif).given_target
    if target:
        reviewed.required = target_in_words(
            target.sil, target.rrf, target.pfh, wording, target.beyond_sil_4
        )
        reviewed.limit = 1 / target.rrf if target.rrf else target.pfh
    return reviewed


def _requirements(sif: Sif, wording: Words) -> list[tuple[str, str]]:
    texts = stated_texts(sif, wording)
    if sif.requirements and (hours := sif.requirements.max_bypass_h) is not None:
        texts.append((wording.label("Bypass, at most"), wording.value("max_bypass_h", hours)))
    return texts


def _records(records: Sequence[PlantRecord], wording: Words) -> ReportTable:
    headings = (
        "No.", "Reference", "Kind", "Function", "Group or device", "Tag", "Channel", "When",
        "Until", "Outcome", "Class of failure",
    )  # fmt: skip
    table = ReportTable([wording.label(heading) for heading in headings], style="listed")
    for number, record in enumerate(records, 1):
        if record.kind == "doubt":  # It stands with the functions that it touches.
            continue
        kind = wording.choice(record.kind)
        still_on = wording.label("still on") if record.kind == "bypass" else ""
        if isinstance(record, RefusedRecord):
            kind, still_on = wording.label("cannot be read"), ""
        table.rows.append(
            (
                str(number),
                record.id or "",
                kind,
                record.sif or "",
                wording.name(record.group),
                record.tag or "",
                str(record.channel or ""),
                frame.moment(record.at),
                frame.moment(record.until) if record.until else still_on,
                wording.choice(record.result) if record.result else "",
                wording.label(record.failure_class) if record.failure_class else "",
            )
        )
    return table


def _in_words(rows: Sequence[SheetRow], wording: Words) -> ReportTable:
    fields = [str(field) for field in rows[0]]

    def cell(field: str, value: object) -> str:
        if value is None:
            return ""
        if field == "verdict":
            return wording.label(frame.VERDICTS[str(value)])
        if field in _SENTENCES:
            return wording.message(str(value))
        if field == "option":
            return wording.label(str(value))
        return wording.subject(value) if isinstance(value, str) else shown(value)

    table = ReportTable([wording.label(HEADINGS[field]) for field in fields if field in HEADINGS])
    for row in rows[1:]:
        cells = dict(zip(fields, row, strict=True))
        texts = {field: cell(field, cells[field]) for field in fields if field in HEADINGS}
        if cells.get("code") in ("open_doubt", "doubtful_reading"):
            texts["warning"] = wording.label("Open doubt: {}", wording.doubt(str(cells["warning"])))
        table.rows.append(list(texts.values()))
        table.row_styles.append(str(cells.get("verdict", "")))
    return table
