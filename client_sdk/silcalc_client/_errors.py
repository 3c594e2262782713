"""One tree of exceptions, all under `SilcalcError`."""

import httpx
import msgspec

from silcalc_client.models import Fault, Problem

__all__ = [
    "AuthenticationError",
    "ImpossibleInputError",
    "InvalidInputError",
    "LimitError",
    "ProblemError",
    "SilcalcError",
    "TransportError",
    "UnavailableError",
]


class SilcalcError(Exception):
    """A call gave no result."""


class TransportError(SilcalcError):
    """The service could not be reached, or its reply could not be read."""


class ProblemError(SilcalcError):
    """The service answered with a problem."""

    def __init__(self, problem: Problem, request_id: str | None = None) -> None:
        super().__init__(problem, request_id)
        self.problem = problem
        """What is wrong; `problem.errors` names each input at fault."""
        self.status = problem.status
        """The HTTP status."""
        self.request_id = request_id
        """The id under which the service logged the call."""

    def __str__(self) -> str:
        return f"{self.status} {self.problem.title}: {self.problem.detail}"


class InvalidInputError(ProblemError):
    """400: the request is against the schema."""


class AuthenticationError(ProblemError):
    """401: the API key is missing or wrong."""


class LimitError(ProblemError):
    """413: the request is past a limit."""


class ImpossibleInputError(ProblemError):
    """422: the request is valid by the schema, but impossible."""


class UnavailableError(ProblemError):
    """429 or 503: the service was still busy after the last retry."""


_BY_STATUS = {
    400: InvalidInputError,
    401: AuthenticationError,
    413: LimitError,
    422: ImpossibleInputError,
    429: UnavailableError,
    503: UnavailableError,
}


def error_of(response: httpx.Response) -> ProblemError:
    """The exception for a refusal, which may also be a proxy's and then holds no problem."""
    try:
        problem = msgspec.json.decode(response.content, type=Problem)
    except (msgspec.DecodeError, UnicodeDecodeError):
        detail = response.text[:500]
        problem = Problem(
            type="about:blank",
            title=response.reason_phrase,
            status=response.status_code,
            detail=detail,
            errors=[Fault(pointer="", detail=detail)],
        )
    kind = _BY_STATUS.get(response.status_code, ProblemError)
    return kind(problem, response.headers.get("x-request-id"))
