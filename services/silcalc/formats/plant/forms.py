"""A review, a plan and advice as a workbook or a page."""

from typing import Any

from silcalc.calc.plant.plan import PlanRequest, plan_tests
from silcalc.calc.plant.review import ReviewRequest, review_plant
from silcalc.formats.plant.page import review_page, tables_page
from silcalc.formats.plant.tables import plan_tables, review_tables, tables_xlsx
from silcalc.formats.report.title import TitleBlock


def review_as_html(request: ReviewRequest, **options: Any) -> bytes:
    """The review as a page."""
    block = TitleBlock.taken_from(options)
    return review_page(request, review_plant(request, **options), block)


def review_as_xlsx(request: ReviewRequest, **options: Any) -> bytes:
    """The review as a workbook."""
    return tables_xlsx(
        review_tables(review_plant(request, **options), request.since, request.as_of)
    )


def plan_as_html(request: PlanRequest, **options: Any) -> bytes:
    """The plan as a page."""
    block = TitleBlock.taken_from(options)
    return tables_page(plan_tables(plan_tests(request, **options)), block)


def plan_as_xlsx(request: PlanRequest, **options: Any) -> bytes:
    """The plan as a workbook."""
    return tables_xlsx(plan_tables(plan_tests(request, **options)))
