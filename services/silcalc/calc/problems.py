"""Refusals as RFC 9457 problem details."""

from http import HTTPStatus
from typing import Annotated

from msgspec import Struct

from silcalc.calc.errors import (
    Fault,
    ImpossibleInputError,
    InvalidInputError,
    LimitError,
    RefusalError,
)
from silcalc.calc.units import unit

PROBLEM_JSON = "application/problem+json"
_KINDS = {
    400: ("invalid-input", "Invalid input"),
    401: ("unauthorized", "Unauthorized"),
    404: ("not-found", "Not found"),
    405: ("method-not-allowed", "Method not allowed"),
    406: ("not-acceptable", "Not acceptable"),
    408: ("request-timeout", "Request timeout"),
    413: ("past-a-limit", "Past a limit"),
    415: ("unsupported-encoding", "Unsupported encoding"),
    422: ("impossible-input", "Impossible input"),
    499: ("caller-gone", "Caller gone"),
    500: ("internal-error", "Internal error"),
    503: ("unavailable", "Unavailable"),
}
_STATUS = {InvalidInputError: 400, LimitError: 413, ImpossibleInputError: 422}


class Problem(Struct):
    """Why no result is given (RFC 9457)."""

    type: str
    """Stable identifier of the kind of problem. New kinds may be added."""
    title: str
    """The kind of problem in words."""
    status: Annotated[int, unit("HTTP status")]
    """400: does not match the schema. 413: exceeds a limit. 422: valid by the schema, but
    impossible."""
    detail: str
    """All that is wrong, in one text."""
    errors: list[Fault]
    """Each fault, with the input that it concerns."""


def problem(status: int, detail: str, errors: list[Fault] | None = None) -> Problem:
    """A problem of the kind that belongs to an HTTP status."""
    kind, title = _KINDS.get(status) or (f"http-{status}", HTTPStatus(status).phrase)
    return Problem(
        f"urn:silcalc:problem:{kind}", title, status, detail, errors or [Fault("", detail)]
    )


def problem_of(error: RefusalError) -> Problem:
    """The problem that reports a refusal."""
    status = next(status for kind, status in _STATUS.items() if isinstance(error, kind))
    return problem(status, str(error), error.faults)
