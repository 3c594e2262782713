"""A review, a plan and advice as a workbook or a page."""

from typing import Any

from silcalc.calc.plant.course import courses
from silcalc.calc.plant.plan import PlanRequest, plan_tests
from silcalc.calc.plant.review import ReviewRequest, ReviewResult, review_plant, window_of
from silcalc.calc.project.functions import Track
from silcalc.calc.project.items import VERDICTS
from silcalc.formats.plant.tables import Tables, plan_tables, review_tables, tables_xlsx, verdict_of
from silcalc.formats.report.chart import course_chart
from silcalc.formats.report.page import templates


def tables_page(tables: Tables) -> bytes:
    """The tables as one HTML page."""
    return templates().get_template("tables.html").render(tables=tables).encode()


def review_page(request: ReviewRequest, result: ReviewResult, track: Track = iter) -> bytes:
    """The review's tables, then each function with PFD(t) as operated and as designed."""
    reviewed = [(place, item) for place, item in enumerate(result.items) if item.result]
    reviewed.sort(key=lambda pair: VERDICTS.index(verdict_of(pair[1])))
    drawn = courses(request, [p for p, item in reviewed if item.result and item.result.pfh is None])
    since = window_of(request).since
    functions = (
        (item, course_chart(next(drawn), since) if item.result.pfh is None else None)
        for _, item in track(reviewed)
    )
    tables = review_tables(result, request.since, request.as_of)
    return (
        templates().get_template("review.html").render(tables=tables, functions=functions).encode()
    )


def review_as_html(request: ReviewRequest, **options: Any) -> bytes:
    """The review as a page."""
    return review_page(request, review_plant(request, **options))


def review_as_xlsx(request: ReviewRequest, **options: Any) -> bytes:
    """The review as a workbook."""
    return tables_xlsx(
        review_tables(review_plant(request, **options), request.since, request.as_of)
    )


def plan_as_html(request: PlanRequest, **options: Any) -> bytes:
    """The plan as a page."""
    return tables_page(plan_tables(plan_tests(request, **options)))


def plan_as_xlsx(request: PlanRequest, **options: Any) -> bytes:
    """The plan as a workbook."""
    return tables_xlsx(plan_tables(plan_tests(request, **options)))
