"""One tree of exceptions, all under `SilcalcError`."""

from typing import Any

import httpx
import msgspec

from silcalc_client._version import __version__
from silcalc_client.models import Fault, Problem

__all__ = [
    "AuthenticationError",
    "ImpossibleInputError",
    "InputTypeError",
    "InputVersionError",
    "InvalidInputError",
    "LimitError",
    "ProblemError",
    "ReplyVersionError",
    "RouteVersionError",
    "SilcalcError",
    "TransportError",
    "UnavailableError",
    "VersionError",
]


class SilcalcError(Exception):
    """A call gave no result."""


class TransportError(SilcalcError):
    """The service could not be reached, or its reply could not be read."""


class ProblemError(SilcalcError):
    """The service answered with a problem."""

    def __init__(
        self, problem: Problem, request_id: str | None = None, server_version: str | None = None
    ) -> None:
        super().__init__(problem, request_id)
        self.problem = problem
        """What is wrong; `problem.errors` names each input at fault."""
        self.status = problem.status
        """The HTTP status."""
        self.request_id = request_id
        """The id under which the service logged the call."""
        self.server_version = server_version
        """The release that refused; None where a proxy did."""

    def __str__(self) -> str:
        text = f"{self.status} {self.problem.title}: {self.problem.detail}"
        if self.server_version in (None, __version__):
            return text
        # Any refusal may come from the release: a later one can accept more.
        return f"{text} {_both_versions(self.server_version)}"


class InvalidInputError(ProblemError):
    """400: the request is against the schema."""


class InputTypeError(InvalidInputError, TypeError):
    """A value is of a type that cannot be sent. Nothing has gone to the service."""

    @classmethod
    def of(cls, pointer: str, value: object) -> "InputTypeError":
        """The error for the value at this JSON pointer."""
        detail = f"A value of the type {type(value).__name__} cannot be sent here."
        index: Any = getattr(value, "index", None)
        if not getattr(index, "is_unique", True) and not hasattr(value, "columns"):
            detail = f"The row has the field {index[index.duplicated()][0]!r} twice."
        problem = Problem(
            type="urn:silcalc:problem:invalid-input",
            title="Invalid input",
            status=400,
            detail=f"{pointer or 'The request'}: {detail}",
            errors=[Fault(pointer=pointer, detail=detail)],
        )
        return cls(problem)


class AuthenticationError(ProblemError):
    """401: the API key is missing or wrong."""


class LimitError(ProblemError):
    """413: the request is past a limit."""


class ImpossibleInputError(ProblemError):
    """422: the request is valid by the schema, but impossible."""


class UnavailableError(ProblemError):
    """429 or 503: the service was still busy after the last retry."""


class VersionError(SilcalcError):
    """The call failed because the server is of another release.

    Each kind is also the exception that the same failure has between equal releases.
    """

    client_version: str = __version__
    """The release of this SDK."""
    server_version: str | None
    """The release of the server that answered."""


class ReplyVersionError(VersionError, TransportError):
    """The server's result lacks a field that this release promises, or has another form."""

    def __init__(self, reason: str, server_version: str) -> None:
        super().__init__(reason, server_version)
        self.server_version = server_version

    def __str__(self) -> str:
        return f"{self.args[0]} {_both_versions(self.server_version)}"


class RouteVersionError(VersionError, ProblemError):
    """404 or 406: an older server lacks the route, or this form of its result."""


class InputVersionError(VersionError, InvalidInputError):
    """400: an older server does not know a field of the request, or one of its choices."""


def _both_versions(server_version: str | None) -> str:
    return f"The server is silcalc {server_version}, and this client is {__version__}."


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
