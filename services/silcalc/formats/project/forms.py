"""A project's results in each form that can be asked for."""

from typing import Unpack

from silcalc.calc.project.model import Project
from silcalc.formats.options import TitleOptions
from silcalc.formats.project.compare import CompareRequest
from silcalc.formats.project.page import comparison_page, project_page
from silcalc.formats.project.verify import ProjectResult, verified_project
from silcalc.formats.register.forms import check_report_size
from silcalc.formats.register.output.export import results_csv, results_xlsx
from silcalc.formats.report.title import TitleBlock


def verify_project(
    project: Project, *, explain: bool = False, strict: bool = False
) -> ProjectResult:
    """Verify every function of a project, and check the functions against one another.

    Each gets a result or a problem of its own. The results come as JSON, CSV, XLSX or an HTML
    report.
    """
    result = verified_project(project, explain, strict=strict).result
    assert isinstance(result, ProjectResult)
    return result


def as_csv(project: Project, *, explain: bool = False, strict: bool = False) -> bytes:
    """The results as CSV."""
    result = verify_project(project, explain=explain, strict=strict)
    return results_csv(result, result.machinery)


def as_xlsx(project: Project, *, explain: bool = False, strict: bool = False) -> bytes:
    """The results as a workbook."""
    result = verify_project(project, explain=explain, strict=strict)
    return results_xlsx(result, result.machinery)


def as_html(
    project: Project, *, explain: bool = False, strict: bool = False, **title: Unpack[TitleOptions]
) -> bytes:
    """The results as a report."""
    check_report_size(len(project.sifs))
    return project_page(
        verified_project(project, explain, strict=strict), TitleBlock.taken_from(title)
    )


def comparison_as_html(
    request: CompareRequest,
    *,
    explain: bool = False,
    strict: bool = False,
    **title: Unpack[TitleOptions],
) -> bytes:
    """A comparison as a report."""
    check_report_size(len(request.after.sifs))
    before = verified_project(request.before, strict=strict)
    after = verified_project(request.after, explain, strict=strict)
    return comparison_page(before, after, TitleBlock.taken_from(title))
