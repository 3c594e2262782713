"""A project as one machine: its `machinery` alone."""

from msgspec.structs import replace

from silcalc.calc.errors import InvalidInputError
from silcalc.calc.project.model import Project
from silcalc.calc.working import ResultWarning
from silcalc.formats.machine.rating import machine_request, rated
from silcalc.formats.machine.text import machine_text
from silcalc.formats.project.verify import machinery_of, verified_project
from silcalc.formats.register.output.text import counts_text
from silcalc.formats.register.verify import Verified
from silcalc.formats.text.columns import fault_text, printable


def verified_machinery(project: Project, explain: bool) -> Verified:
    """The project's result without its `sifs`, and with a warning if it has any."""
    if not project.machinery:
        raise InvalidInputError("/machinery", "The project has no machinery. Use `silcalc verify`.")
    verified = verified_project(replace(project, sifs=[]), explain)
    if count := len(project.sifs):
        message = (
            f"Safety instrumented functions of the project that are not verified here: {count}."
        )
        verified.result.warnings.append(ResultWarning("input_not_used", message))
    return verified


def machinery_text(verified: Verified, in_service: str | None) -> str:
    """Each function under its name, and then the counts."""
    assert verified.project and verified.project.machinery
    blocks, pairs = [], zip(machinery_of(verified.result), verified.project.machinery, strict=True)
    for number, (item, data) in enumerate(pairs, 1):
        if item.problem:
            text = "\n".join(f"Refused: {fault_text(fault)}" for fault in item.problem.errors)
        else:
            text = machine_text(rated(machine_request(data), in_service=in_service))
        blocks.append(f"== {printable(item.name or f'Function {number}')}\n{text}")
    warnings = (printable(f"Warning: {warning.message}") for warning in verified.result.warnings)
    return "\n\n".join([*blocks, "\n".join([*warnings, counts_text(verified.result.summary)])])
