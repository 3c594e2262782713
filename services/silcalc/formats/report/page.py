"""One self-contained HTML page for a function, or for a whole register."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from operator import attrgetter
from typing import Any

import jinja2
from markupsafe import Markup
from msgspec import UNSET, Struct
from msgspec.structs import asdict

from silcalc import __version__
from silcalc.calc.errors import LimitError
from silcalc.calc.project.functions import Track
from silcalc.calc.project.items import VERDICTS, verdict_of
from silcalc.calc.sif.curve import CurveResult, curve_of
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.study import verify_within
from silcalc.calc.units import Interval
from silcalc.calc.voting import voting
from silcalc.calc.working import Input, ResultWarning, Step, Working
from silcalc.formats.batch import Item
from silcalc.formats.register.verify import Verified
from silcalc.formats.report.chart import COLOURS, pfd_chart
from silcalc.formats.report.inputs import COLUMNS, input_rows
from silcalc.formats.report.title import Language, TitleBlock, labels
from silcalc.formats.text.figures import figure, shown

CHART_POINTS = 60
_VERDICTS = {
    "missed": "Target missed", "unsure": "Unsure", "refused": "Not verified",
    "no_target": "No target given", "met": "Target met",
}  # fmt: skip
_HEADINGS = {
    "sif": "Function", "sil": "SIL", "required_sil": "Needs SIL", "pfd_avg": "PFDavg",
    "pfd_now": "PFD now", "design_pfd_avg": "As designed", "pfh": "PFH",
    "design_pfh": "PFH as designed", "interval_h": "Interval, h", "was_h": "Was, h",
    "was_months": "Was, months", "trips_per_year": "Spurious trips a year",
}  # fmt: skip


class ReportRequest(Input):
    """A function to report on."""

    sif: Sif
    """The function."""
    horizon_h: Interval | None = None
    """The time that the chart shows. Default: as in /v1/sif/curve."""


class Section(Struct):
    """All that the page shows of one function."""

    number: int
    item: Item
    verdict: str
    sif: Sif | None
    curve: CurveResult | None = None
    chart: Markup | None = None
    notes: Sequence[ResultWarning] = ()
    """The warnings about the chart."""


def function_page(request: ReportRequest, *, explain: bool = False, **title: Any) -> bytes:
    """Write a function's verification as one printable HTML page.

    Under a title block it holds the verdict and warnings, a block diagram, each group's share,
    PFD(t) against the SIL bands and the inputs. `explain` adds the working as an appendix.
    """
    block, item = (
        TitleBlock.taken_from(title),
        Item(request.sif.name, verify_within(request.sif, explain)),
    )
    section = _drawn(Section(1, item, verdict_of(item), request.sif), request.horizon_h, block.lang)
    template = templates(block.lang).get_template("function.html")
    return template.render(section=section, block=block).encode()


def register_page(
    verified: Verified, track: Track = iter, block: TitleBlock | None = None
) -> bytes:
    """The report of many functions, with any working as an appendix. Those that miss come first."""
    block, pairs = block or TitleBlock(), zip(verified.result.items, verified.sifs, strict=True)
    sections = sorted(
        (Section(n, item, verdict_of(item), sif) for n, (item, sif) in enumerate(pairs, 1)),
        key=lambda section: VERDICTS.index(section.verdict),
    )
    assumed = [item.result.assumptions for item in verified.result.items if item.result]
    common = [text for own in assumed[:1] for text in own if all(text in one for one in assumed)]
    # Each chart is drawn as the page reaches it, so that only one curve is held at a time.
    drawn = (_drawn(section, None, block.lang) for section in track(sections))
    parts = {"sections": sections, "drawn": drawn, "common": common, "block": block}
    template = templates(block.lang).get_template("register.html")
    return template.render(register=verified.result, **parts).encode()


def _drawn(section: Section, horizon: float | None, lang: Language) -> Section:
    sif, result, work = section.sif, section.item.result, Working()
    if sif is None or result is None:
        return section
    curve = None
    if result.pfd_avg is not None:
        try:
            curve = curve_of(sif, result, horizon, CHART_POINTS, work)
        except LimitError as error:
            work.warn("no_chart", f"PFD(t) is not drawn. {error.faults[0].detail}")
    elif horizon is not None:
        work.unused("horizon_h", "there is no PFD(t) at high demand")
    chart = pfd_chart(curve, labels(lang)) if curve else None
    return Section(section.number, section.item, section.verdict, sif, curve, chart, work.warnings)


def _plain_fields(part: Struct) -> dict[str, Any]:
    """The fields that were given, but for its name and its lists of parts."""
    found: dict[str, Any] = {}
    for name, value in asdict(part).items():
        if isinstance(value, Struct):
            found |= _plain_fields(value)
        elif isinstance(value, list):
            found |= {name: ", ".join(value)} if value and isinstance(value[0], str) else {}
        elif name != "name" and value is not UNSET and value is not None:
            found[name] = value
    return found


def _by_subject(steps: list[Step]) -> Iterator[tuple[str | None, list[Step], list[Step]]]:
    """Each run of steps on one subject, as its defaults and its formulas."""
    for subject, run in groupby(steps, key=lambda step: step.subject):
        own = list(run)
        yield (
            subject,
            [s for s in own if s.kind == "default"],
            [s for s in own if s.kind != "default"],
        )


def _exact(value: object, digits: int = 12) -> str:
    if isinstance(value, float):
        return f"{value:.{digits}g}"
    return "–" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


@cache
def templates(lang: Language = "en") -> jinja2.Environment:
    """The pages' templates."""
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.filters.update(
        plain_fields=_plain_fields,
        figure=figure,
        exact=_exact,
        runs=lambda parts, name: groupby(parts, attrgetter(name)),
        by_subject=_by_subject,
        shown=shown,
    )
    templates.globals.update(
        version=__version__, colours=COLOURS, voting=voting, zip=zip, headings=_HEADINGS
    )
    templates.globals.update(
        lang=lang, t=labels(lang), verdicts=_VERDICTS, columns=COLUMNS, input_rows=input_rows
    )
    return templates
