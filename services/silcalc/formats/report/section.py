"""All that a report shows of one function."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from markupsafe import Markup
from msgspec import Struct, to_builtins

from silcalc.calc.bands import told_apart
from silcalc.calc.doubts import Doubt, Note
from silcalc.calc.project.functions import Track
from silcalc.calc.project.items import Item, verdict_of
from silcalc.calc.sif.curve import time_of_peak
from silcalc.calc.sif.model import Requirements, Sif
from silcalc.calc.sif.sketch import Sketch, Sketched, sketched
from silcalc.calc.sif.verify import SifResult, Verification
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.calc.working import ResultWarning
from silcalc.formats.report import basis
from silcalc.formats.report.block_diagram import block_diagram
from silcalc.formats.report.chart import ACROSS_A_PAGE, Size, pfd_chart
from silcalc.formats.report.checklist import Scorings
from silcalc.formats.report.equipment import EquipmentList
from silcalc.formats.report.inputs import Inputs, inputs_of
from silcalc.formats.report.margins import margins_table
from silcalc.formats.report.table import ReportTable
from silcalc.formats.report.wording.words import Words
from silcalc.formats.text.figures import figure

NOT_CHECKED = "requirement_not_checked"
MARGIN_WORK = 2500
"""What one report may spend on the margins of time-dependent groups, so that it meets the deadline.
A group of n parts costs n², as each part is moved in turn and each try calculates them all."""


class FunctionOutcome(Struct):
    """A function's verdict, and all that is said against it."""

    anchor: str
    name: str
    item: Item
    sif: Sif | None
    verdict: str
    reasons: list[str] = []
    """Its shortfalls or faults, its doubts, and the requirements that could not be checked."""
    warnings: list[ResultWarning] = []
    """Those that are not among the reasons."""
    is_settled: bool = True
    required: str = ""
    value: str = ""
    """Its PFDavg or PFH."""


class FunctionSection(Struct):
    """The details of a function that has a result."""

    texts: list[tuple[str, str]]
    tables: list[tuple[str, ReportTable]]
    """The LOPA, the risk graph and the checks, each under its heading."""
    trips_per_year: str
    response_time: str
    diagram: Markup
    shares: ReportTable
    architecture: ReportTable
    margins: ReportTable | None
    """None where the report has no work left for them."""
    lacks_mission: bool
    inputs: Inputs
    assumptions: list[str]
    notes: list[Note]
    chart: Markup | None = None
    caption: str = ""
    """What is said of the chart, or of why there is none."""


def outcome_of(number: int, item: Item, sif: Sif | None, words: Words) -> FunctionOutcome:
    """`number` is its place in the input, from 1."""
    name = item.name or words.label("Function {}", number)
    outcome, result = FunctionOutcome(f"f{number}", name, item, sif, verdict_of(item)), item.result
    if result is None:
        outcome.reasons = [words.fault(f) for f in (item.problem.errors if item.problem else ())]
        outcome.reasons += open_doubts((doubt.message for doubt in item.doubts or ()), words)
        return outcome
    doubts: list[Doubt] = [*(item.doubts or ()), *(result.doubts or ())]
    unchecked = [warning for warning in result.warnings if warning.code == NOT_CHECKED]
    outcome.reasons = [words.message(text) for text in result.shortfalls]
    outcome.reasons += open_doubts((doubt.message for doubt in doubts), words)
    outcome.reasons += [words.message(warning.message) for warning in unchecked]
    outcome.warnings = [w for w in result.warnings if w.code not in ("open_doubt", NOT_CHECKED)]
    outcome.is_settled = not (doubts or unchecked)
    outcome.required = basis.required_in_words(result, words)
    outcome.value = basis.value_in_words(result)
    return outcome


def open_doubts(messages: Iterable[str], words: Words) -> list[str]:
    """Each once, and marked as a doubt."""
    return [words.label("Open doubt: {}", words.doubt(text)) for text in dict.fromkeys(messages)]


def common_assumptions(outcomes: Iterable[FunctionOutcome]) -> list[str]:
    """What is assumed in each of several functions, and so need stand only once."""
    assumed = [outcome.item.result.assumptions for outcome in outcomes if outcome.item.result]
    if len(assumed) < 2:
        return []
    shared = set(assumed[0]).intersection(*assumed)
    return [text for text in assumed[0] if text in shared]


class Sections:
    """Makes each section as the page reaches it, and gathers what the appendices need."""

    def __init__(
        self,
        words: Words,
        common: Iterable[str] = (),
        horizon: float | None = None,
        track: Track = iter,
        chart_size: Size = ACROSS_A_PAGE,
    ) -> None:
        self._chart_size = chart_size
        self._words, self._horizon, self._track = words, horizon, track
        self._message = cache(words.message)  # Most functions have the same few.
        self._margin_work = MARGIN_WORK
        self.common = list(common)
        self.equipment = EquipmentList(words)
        self.scorings = Scorings(words)

    def of(
        self, outcomes: Sequence[FunctionOutcome]
    ) -> Iterator[tuple[FunctionOutcome, FunctionSection | None]]:
        """Each outcome with its section; one that is refused has none."""
        verified = (
            (Verification(o.sif), o.item.result) for o in outcomes if o.sif and o.item.result
        )
        drawn = sketched(verified, self._horizon)
        for outcome in self._track(outcomes):
            result = outcome.item.result
            yield outcome, self._section(outcome, next(drawn), result) if result else None

    def _section(
        self, outcome: FunctionOutcome, drawn: Sketched, result: SifResult
    ) -> FunctionSection:
        words, verification, sif = self._words, drawn.verification, drawn.verification.sif
        self.equipment.add(outcome.name, verification)
        self.scorings.add(outcome.name, verification)
        tables = basis.hazard_tables(verification, words)
        if result.checks:
            tables.append(("Checks", basis.checks_table(result.checks, words)))
        notes = [*(outcome.item.notes or ()), *(note.as_result() for note in sif.notes or ())]
        limits = sif.requirements or Requirements()
        spurious_trips, seconds = (
            result.spurious_trip_rate * HOURS_PER_YEAR,
            result.response_time_s or 0.0,
        )
        section = FunctionSection(
            texts=basis.requirement_texts(sif, result, words),
            tables=tables,
            trips_per_year=told_apart(spurious_trips, limits.max_spurious_trips_per_year or 0.0, 3)[
                0
            ],
            response_time=told_apart(seconds, limits.process_safety_time_s or 0.0)[0],
            diagram=block_diagram(to_builtins(sif), words),
            shares=basis.shares_table(verification, result, words),
            architecture=basis.architecture_table(verification, words),
            margins=self._margins(verification, result),
            lacks_mission=any(group.vote.mission is None for group in verification.groups),
            inputs=inputs_of(sif, words),
            assumptions=self._assumptions(result),
            notes=list(dict.fromkeys(notes)),
        )
        captions = [self._message(warning.message) for warning in drawn.warnings]
        if drawn.sketch and result.pfd_avg is not None:
            target = _target_pfd(result)
            section.chart = pfd_chart(drawn.sketch, result.pfd_avg, target, words, self._chart_size)
            captions.insert(0, _caption(drawn.sketch, words))
        section.caption = " ".join(captions)
        return section

    def _margins(self, verification: Verification, result: SifResult) -> ReportTable | None:
        timed = [group.vote for group in verification.groups if group.method.follows_time]
        if timed and result.required_sil is not None:
            if self._margin_work <= 0:
                return None
            self._margin_work -= sum(len(vote.parts()) ** 2 for vote in timed)
        return margins_table(verification, result, self._words)

    def _assumptions(self, result: SifResult) -> list[str]:
        lines = []
        for text in result.assumptions:
            if text not in self.common:
                groups = ", ".join(g.name for g in result.groups if text in g.assumptions)
                lines.append(f"{self._words.name(groups)}: {self._message(text)}")
        return lines


def _target_pfd(result: SifResult) -> float | None:
    """The PFDavg that the function must stay under."""
    limits = [10.0**-result.required_sil] if result.required_sil else []
    if result.required_rrf:
        limits.append(min(1 / result.required_rrf, 1.0))
    return min(limits, default=None)


def _caption(sketch: Sketch, words: Words) -> str:
    """The curve's peak, and its time in each band."""
    bands = [
        f"{words.level(sil)}: {f'{share * 100:.0f}' if share >= 0.005 else '<1'}\u00a0%"
        for sil, share in enumerate(sketch.time_in_band())
        if share
    ]
    pfd = sketch.pfd
    peak, hours = figure(float(pfd.max())), f"{time_of_peak(sketch.times, pfd):.0f}"
    return words.label("Peak {} at {} h. Time in each band: {}.", peak, hours, ", ".join(bands))
