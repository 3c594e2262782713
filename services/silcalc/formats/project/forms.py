"""A project's results in each form that can be asked for."""

from typing import Any

from silcalc.calc.project.model import Project
from silcalc.formats.project.verify import ProjectResult, verified_project
from silcalc.formats.register.export import results_csv, results_xlsx
from silcalc.formats.report.page import register_page
from silcalc.formats.report.title import TitleBlock


def verify_project(project: Project, *, explain: bool = False, **title: Any) -> ProjectResult:
    """Verify every function of a project, and check the functions against one another.

    Each gets a result or a problem of its own. The results come as JSON, CSV, XLSX or an HTML
    report.
    """
    result = verified_project(project, explain).result
    assert isinstance(result, ProjectResult)
    return result


def as_csv(project: Project, **options: Any) -> bytes:
    """The results as CSV."""
    return results_csv(verify_project(project, **options))


def as_xlsx(project: Project, **options: Any) -> bytes:
    """The results as a workbook."""
    return results_xlsx(verify_project(project, **options))


def as_html(project: Project, *, explain: bool = False, **title: Any) -> bytes:
    """The results as a report."""
    return register_page(verified_project(project, explain), block=TitleBlock.taken_from(title))
