"""The frame that every report shares: title block, signatures, and the line on each page."""

from collections.abc import Iterator
from functools import cache
from itertools import groupby
from operator import attrgetter

import jinja2
from markupsafe import Markup

from silcalc import __version__
from silcalc.calc.working import Step, Value
from silcalc.formats.report.chart import COLOURS
from silcalc.formats.report.table import cells
from silcalc.formats.report.title import Language, TitleBlock
from silcalc.formats.report.wording.words import words
from silcalc.formats.text.figures import figure, shown

VERDICTS = {
    "missed": "Target missed", "unsure": "Unsure", "refused": "Not verified",
    "no_target": "No target given", "met": "Target met",
}  # fmt: skip
"""Their headings, in the order in which they need attention."""


def framed(template: str, kind: str, block: TitleBlock, **parts: object) -> bytes:
    """One self-contained page. `kind` says in English what kind of report it is."""
    page = _templates(block.lang).get_template(f"{template}.html")
    return page.render(kind=words(block.lang).label(kind), block=block, **parts).encode()


def moment(text: str) -> str:
    """A date or a time, as people write it.

    >>> moment("2026-03-04T00:00:00Z"), moment("2026-03-04T08:30:00Z")
    ('2026-03-04', '2026-03-04 08:30:00 UTC')
    """
    return text.removesuffix("T00:00:00Z").replace("T", " ").replace("Z", " UTC")


def _by_subject(
    steps: list[Step],
) -> Iterator[tuple[str | None, list[tuple[str, Value]], list[Step]]]:
    """Each run of steps on one subject, as its defaults and its formulas."""
    for subject, run in groupby(steps, key=lambda step: step.subject):
        of_subject = list(run)
        defaults = [(step.name, step.value) for step in of_subject if step.kind == "default"]
        yield subject, defaults, [step for step in of_subject if step.kind != "default"]


def _exact(value: object, digits: int = 12) -> str:
    if isinstance(value, float):
        return f"{value:.{digits}g}"
    return "–" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def _css_string(text: str) -> Markup:
    r"""Text for a style sheet, in which nothing can end the string or the sheet.

    >>> print(_css_string('A "1"</style>'))
    "A \000022 1\000022 \00003c \00002f style\00003e "
    """
    letters = (c if c.isalnum() or c in " -.·" else f"\\{ord(c):06x} " for c in text)
    return Markup(f'"{"".join(letters)}"')


@cache
def _templates(lang: Language) -> jinja2.Environment:
    wording = words(lang)
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    # As a filter, a label is translated once, when its template is compiled.
    templates.filters.update(
        t=wording.label,
        name=wording.name,
        choice=wording.choice,
        message=wording.message,
        note=wording.note,
        note_of_file=wording.note_of_file,
        header=wording.header,
        plain=wording.plain,
        quantity=wording.quantity,
        level=wording.level,
        mapped=wording.mapped,
        cells=cells,
        moment=moment,
        figure=figure,
        exact=_exact,
        shown=shown,
        css_string=_css_string,
        runs=lambda parts, name: groupby(parts, attrgetter(name)),
        by_subject=_by_subject,
    )
    templates.globals.update(version=__version__, colours=COLOURS, lang=lang, verdicts=VERDICTS)
    return templates
