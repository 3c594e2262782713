"""From a project's bytes to its functions, of which one that is wrong costs only its own item."""

from typing import Any

from silcalc.calc.errors import RefusalError
from silcalc.calc.project.model import Project, check_format
from silcalc.calc.sif.model import Sif
from silcalc.formats.batch import with_functions
from silcalc.formats.json.reading import DEFAULT_NESTING, decode_clean, parse
from silcalc.formats.json.schema import convert


def read_project(body: bytes, max_nesting: int = DEFAULT_NESTING) -> Project:
    """A project, among whose `sifs` a `Refused` stands for one that is against the schema."""
    project = decode_clean(body, Project)
    if (
        project is None or project.machinery
    ):  # Only `parse` holds free objects to the nesting limit.
        return project_in(parse(body, max_nesting))
    check_format(project.format)
    return project


def project_in(data: Any, at: str = "") -> Project:
    """The same from plain data, which stands at the pointer `at` of its request."""
    if isinstance(data, dict):
        check_format(data.get("format"), at)
    try:
        return with_functions(data, Project)
    except RefusalError as error:
        raise error.under(at) from None


def is_a_project(data: Any) -> bool:
    """Whether plain data is a project, and not one function."""
    return isinstance(data, dict) and not data.keys().isdisjoint(("sifs", "machinery", "format"))


def read_project_or_function(body: bytes) -> Project:
    """A JSON file's project. A single function is a project of one."""
    data = parse(body)
    if is_a_project(data):
        return project_in(data)
    return Project(sifs=[convert(data, Sif)])
