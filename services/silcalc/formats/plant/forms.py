"""A review, a plan and advice as a workbook or a page."""

from typing import Unpack

from silcalc.calc.plant.plan import PlanRequest, plan_tests
from silcalc.calc.plant.review import ReviewRequest, review_plant
from silcalc.formats.options import TitleOptions
from silcalc.formats.plant.page import review_page, tables_page
from silcalc.formats.plant.tables import plan_tables, review_tables, tables_xlsx
from silcalc.formats.report.title import TitleBlock


def review_as_html(
    request: ReviewRequest, *, explain: bool = False, **title: Unpack[TitleOptions]
) -> bytes:
    """The review as a page."""
    block = TitleBlock.taken_from(title)
    return review_page(request, review_plant(request, explain=explain), block)


def review_as_xlsx(request: ReviewRequest, *, explain: bool = False) -> bytes:
    """The review as a workbook."""
    return tables_xlsx(
        review_tables(review_plant(request, explain=explain), request.since, request.as_of)
    )


def plan_as_html(
    request: PlanRequest, *, deadline_s: float, explain: bool = False, **title: Unpack[TitleOptions]
) -> bytes:
    """The plan as a page."""
    block = TitleBlock.taken_from(title)
    return tables_page(
        plan_tables(plan_tests(request, explain=explain, deadline_s=deadline_s)), block
    )


def plan_as_xlsx(request: PlanRequest, *, deadline_s: float, explain: bool = False) -> bytes:
    """The plan as a workbook."""
    return tables_xlsx(plan_tables(plan_tests(request, explain=explain, deadline_s=deadline_s)))
