"""The page docs/validation.md, from a run of `silcalc selftest`."""

from collections import Counter
from pathlib import Path

import jinja2

from silcalc.selftest.run import HEADER, by_standing, run_cases

_LONG = 20
"""A source with more figures than this is summed up in one row."""


def validation_page() -> str:
    """The page, with the figures of the engine as it stands."""
    outcomes = run_cases()
    counts = Counter(outcome.case.source for outcome in outcomes)
    passed = Counter(outcome.case.source for outcome in outcomes if outcome.passed)
    template = Path(__file__).with_name("validation.md.jinja").read_text("utf-8")
    page: str = jinja2.Template(
        template, trim_blocks=True, keep_trailing_newline=True, undefined=jinja2.StrictUndefined
    ).render(
        standings=by_standing(outcomes),
        tables=[(source, n, passed[source]) for source, n in counts.items() if n > _LONG],
        header=HEADER,
        rows=[outcome.row() for outcome in outcomes if counts[outcome.case.source] <= _LONG],
    )
    return page
